#include <gtest/gtest.h>

#include "support/program.h"

namespace foilfem {
namespace {

TEST(Program, MixesTheOrdersOfTetrahedraAlikeOnTwoRanks) {
  const auto inductance = [](int ranks) {
    const TemporaryFolder out;
    const ProgramRun run = run_foilfem(
        {FOILFEM_SOURCE_DIR "/tests/studies/tetrahedra/sector.prm", "--output", out.path()}, ranks);
    EXPECT_EQ(run.status, 0) << run.errors;
    return csv_column(read_text(out / "impedance_standard.csv"), "X_1_1_ohm").at(0);
  };
  EXPECT_NEAR(inductance(2) / inductance(1), 1, 2e-4);
}

}  // namespace
}  // namespace foilfem
