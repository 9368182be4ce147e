#include "foilfem/input/read_case.h"
#include "foilfem/studies/operating_point.h"
#include "support/builds.h"
#include "support/cases.h"

namespace foilfem {
namespace {

Lines choke_on(const std::string& preset, const std::string& terminals) {
  return Lines{"Material metal/Preset=" + preset, "Geometry/Pot core/Material=metal",
               "Frequency sweep/Frequencies=400 Hz", "Refinement/Tolerance=2e-2"} +
         winding("coil", {"Extent=12 mm, 16 mm, -10 mm, 10 mm", "Turns=20", "Fill factor=0.7",
                          "Insulation=film", "Terminals/" + terminals});
}

double core_loss_of(const Lines& overrides) {
  double sum = 0;
  const Results results = run(build_case("pot", overrides));
  for (const Loss& loss : results.main_model().operating->losses) {
    sum += loss.part == "core" ? loss.power : 0;
  }
  return sum;
}

// The gap sets B, so the measured law gives the same loss whether or not the sheets conduct.
TEST(Steels, CountTheEddyCurrentsInTheirSheetsOnce) {
  const Lines steel = choke_on("M330-35A", "Current=30 A");
  const double loss = core_loss_of(steel);
  EXPECT_GT(loss, 0);
  EXPECT_TRUE(
      is_close(core_loss_of(steel + Lines{"Material metal/Conductivity=1 S/m"}), loss, 2e-2));
}

TEST(Steels, SayWhatTheirDataLack) {
  int lacking = 0;
  for (const char* grade : {"M330-35A", "M235-35A", "M270-50A", "M530-65A", "HP210-35A"}) {
    const Input input = read_case(build_file("pot"), choke_on(grade, "Current=1 A"));
    const Material& steel = input.problem.geometry.pot_core.material;
    const bool warns =
        std::any_of(input.warnings.begin(), input.warnings.end(), [](const std::string& text) {
          return text.find("has no BH curve") != std::string::npos ||
                 text.find("has no loss data") != std::string::npos;
        });
    EXPECT_EQ(warns, !steel.has_loss_law() || !steel.has_saturation_law()) << grade;
    lacking += warns ? 1 : 0;
  }
  EXPECT_GT(lacking, 0);
}

TEST(Powders, WarnBeyondTheRangeOfTheirMakersFit) {
  const auto warns_at = [](const std::string& bias) {
    return warns_of(run(build_case("pot", choke_on("Kool Mu 60", "Bias current=" + bias))),
                    "is extrapolated beyond");
  };
  EXPECT_FALSE(warns_at("5 A"));
  EXPECT_TRUE(warns_at("200 A"));
}

}  // namespace
}  // namespace foilfem
