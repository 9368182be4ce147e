#include <gtest/gtest.h>

#include "foilfem/input/read_case.h"
#include "foilfem/physics/input_error.h"
#include "support/program.h"

namespace foilfem {
namespace {

using testing::IsSubstring;
using Overrides = std::vector<std::string>;

std::string file_of(const std::string& name) {
  return FOILFEM_SOURCE_DIR "/tests/studies/cores/" + name + ".prm";
}

std::string fault_with(const std::string& name, const Overrides& overrides) {
  return fault_of([&] { read_case(file_of(name), overrides); });
}

TEST(LimbKeys, CoilsThatCollideAreToldTheRoomThatIsLeft) {
  const std::string fault = fault_with("three_limbs", {"Winding b/Turns=50"});
  EXPECT_PRED_FORMAT2(IsSubstring, "three_limbs.prm:", fault);
  EXPECT_PRED_FORMAT2(IsSubstring, "'b' collides with 'a'", fault);
  EXPECT_PRED_FORMAT2(IsSubstring, "only 19.05 mm is left", fault);
}

TEST(LimbKeys, AreRefusedWhereTheyCannotHold) {
  const std::vector<std::tuple<std::string, Overrides, std::string>> faults = {
      {"two_limbs", {"Winding b/Limbs=3"}, "there is no limb 3; the core has limbs 1 and 2"},
      {"two_limbs", {"Winding b/Limbs=1, 2"}, "set its Connection"},
      {"two_limbs", {"Geometry/Type=axisymmetric"}, "limbs are not axisymmetric"},
      {"two_limbs", {"Geometry/Limbs/Air margin=3 mm"}, "raise Geometry/Limbs/Air margin"},
      {"two_limbs", {"Geometry/Limbs/Air gap=70 mm"}, "longer than the limb"},
      {"three_limbs", {"Geometry/Limbs/Limb section=round"}, "make the Depth at most 30 mm"},
      {"three_limbs", {"Geometry/Depth=0"}, "lacks 'Depth'"},
      {"three_limbs",
       {"Region r/Material=copper", "Region r/Extent=-25 mm, -20 mm, 0, 1 mm"},
       "overlaps region 'r'"},
      {"e_choke", {"Winding w1/Limbs=2"}, "only the centre limb is wound"},
      {"e_choke",
       {"Geometry/Catalogue core/Name=ETD 44", "Geometry/Catalogue core/Stacks=2"},
       "is round"},
      {"e_choke",
       {"Geometry/Catalogue core/Name=C 25", "Geometry/Type=axisymmetric"},
       "is not axisymmetric"}};
  for (const auto& [name, overrides, cause] : faults) {
    EXPECT_PRED_FORMAT2(IsSubstring, cause, fault_with(name, overrides));
  }
}

TEST(LimbKeys, AnExtentCountsFromItsLimbAndStaysSoInTheResolvedFile) {
  const Input input =
      read_case(file_of("three_limbs"), {"Winding c/Extent=18 mm, 26 mm, -4 cm, 4 cm"});
  EXPECT_NEAR(input.problem.windings[2].extent.x.from, 0.078, 1e-12);
  const Input again = read_case(
      "again.prm", {}, [&](const std::filesystem::path& /*file*/) { return input.resolved; });
  EXPECT_NEAR(again.problem.windings[2].extent.x.from, 0.078, 1e-12);
}

TEST(LimbKeys, TheCheckGivesTheEffectiveSizes) {
  const ProgramRun run =
      run_foilfem({file_of("e_choke"), "--check", "--set=Geometry/Catalogue core/Name=U 93/76/30"});
  EXPECT_PRED_FORMAT2(IsSubstring, "Ae 840 mm², le 354 mm", run.output);
}

TEST(ReturnExtent, MustMatchTheExtent) {
  const std::string example = FOILFEM_SOURCE_DIR "/prm/cartesian.prm";
  EXPECT_THROW(read_case(example, {"Winding coil/Return extent=-1 mm, 0, 0, 1 mm"}), InputError);
}

}  // namespace
}  // namespace foilfem
