#include "foilfem/input/read_case.h"
#include "support/cases.h"
#include "support/program.h"

namespace foilfem {
namespace {

const std::string folder = FOILFEM_SOURCE_DIR "/tests/studies/tetrahedra/";

Results solved(const std::string& name, const std::vector<std::string>& overrides) {
  return run(read_case(folder + name, overrides).problem);
}

void expect_within(const Cycle& estimate, Complex value, Complex expected) {
  EXPECT_TRUE(is_close(value, expected, estimate.impedance_error));
  EXPECT_TRUE(is_close(value.real(), expected.real(), estimate.resistance_error));
}

TEST(Tetrahedra, MixTheirOrdersWithinTheEstimate) {
  const Complex exact = impedance_of(solved("round.prm", {"Refinement/Tolerance=1e-4"}));
  const Results mixed = solved("sector.prm", {});
  ASSERT_EQ(mixed.models[0].cycles.size(), 1U);
  const Cycle& estimate = mixed.models[0].cycles[0];
  expect_within(estimate, impedance_of(mixed), exact);
  EXPECT_LT(estimate.error(), 4 * std::abs(impedance_of(mixed) / exact - 1.0));
}

// The cells of first order use up a little more than this tolerance.
TEST(Tetrahedra, GetTheSecondOrderEverywhereBeforeTheyAreSplit) {
  const std::vector<Cycle> cycles =
      solved("sector.prm", {"Refinement/Tolerance=4e-3"}).models[0].cycles;
  ASSERT_EQ(cycles.size(), 2U);
  EXPECT_EQ(cycles[1].cells, cycles[0].cells);
  EXPECT_LT(cycles[1].error(), cycles[0].error() / 2);
}

// On a closed core, A cancels all but a thousandth of the turns' voltage.
TEST(Tetrahedra, WithFlatFacesKeepTheResistanceOfAHighQ) {
  const TemporaryFolder files;
  write_text(files / "flat.geo", "Include \"" + folder +
                                     "sector.geo\";\nMesh.ElementOrder = 1; "
                                     "Mesh.MeshSizeFactor = 2;\n");
  const Results flat =
      solved("sector.prm", {"Geometry/File/Name=" + (files / "flat.geo").string(),
                            "Region core/Groups=core, gap", "Refinement/Cycles=1"});
  const Complex exact =
      impedance_of(solved("round.prm", {"Region core/Extent=2 mm, 8 mm, 0, 9 mm"}));
  ASSERT_GT(exact.imag(), 500 * exact.real());
  EXPECT_TRUE(is_close(impedance_of(flat).real(), exact.real(), 0.03));
}

}  // namespace
}  // namespace foilfem
