#include <gtest/gtest.h>

#include <algorithm>

#include "support/cases.h"
#include "support/program.h"

namespace foilfem {
namespace {

TEST(Program, FollowsSaturationAlikeOnTwoRanks) {
  const auto peak_and_flux = [](int ranks) {
    const TemporaryFolder out;
    const ProgramRun run = run_foilfem(
        {FOILFEM_SOURCE_DIR "/tests/benchmarks/signals/saturating_ripple.prm", "--output",
         out.path(), "--set=Refinement/Tolerance=1e-2", "--set=Probe gap/From=1 mm, 0"},
        ranks);
    EXPECT_EQ(run.status, 0) << run.errors;
    const std::vector<double> currents =
        csv_column(read_text(out / "periodic_wideband.csv"), "current_1_A");
    return std::pair{*std::max_element(currents.begin(), currents.end()),
                     csv_column(read_text(out / "probes_wideband_bias.csv"), "B_y_T").at(0)};
  };
  const auto [peak, flux] = peak_and_flux(2);
  const auto [alone, flux_alone] = peak_and_flux(1);
  EXPECT_TRUE(is_close(peak, alone, 1e-2));
  EXPECT_TRUE(is_close(peak, 28.23, 3e-2));  // from a separate solver that meshes every foil
  EXPECT_TRUE(is_close(flux, flux_alone, 1e-2));
}

}  // namespace
}  // namespace foilfem
