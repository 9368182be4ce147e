#include <gtest/gtest.h>

#include "foilfem/input/read_case.h"
#include "foilfem/physics/input_error.h"
#include "support/builds.h"
#include "support/program.h"

namespace foilfem {
namespace {

using testing::IsSubstring;

std::string fault_with(const std::string& name, const Lines& overrides) {
  return fault_of([&] { build_case(name, overrides); });
}

TEST(BuildKeys, AreRefusedWithTheirCause) {
  const std::string mains = "distribution_transformer";
  const std::vector<std::tuple<std::string, Lines, std::string>> faults = {
      {"fourteen_coils",
       {"Winding discs/Turns=281"},
       "281 turns do not divide among 14 coils; set Turns to 280 or 294"},
      {"fourteen_coils", {"Winding discs/Coil spacing="}, "lacks 'Coil spacing'"},
      {"fourteen_coils", {"Winding discs/Coil spacing=20 mm"}, "lower the Coil spacing below 13.8"},
      {"fourteen_coils",
       {"Winding discs/Coils=280", "Winding discs/Parallel=2"},
       "more than 500 coils"},
      {"wound_together",
       {"Winding secondary/Turns=7"},
       "has 7 turns, but 'primary', with which it is wound, has 8"},
      {"wound_together", {"Winding primary/Wound with=secondary"}, "Wound with forms a circle"},
      {"wound_together", {"Winding secondary/Wound with=primry"}, "there is no winding 'primry'"},
      {"wound_together", {"Winding secondary/Foil thickness=2 mm"}, "of the window is left"},
      {"split_primary",
       {"Winding primary/Part of=outer half"},
       "Part of forms a circle, from 'primary' to 'outer half'"},
      {"split_primary",
       {"Winding secondary/Terminals/Drive=series",
        "Winding secondary/Terminals/Partner=outer half"},
       "has no terminals"},
      {"split_primary", {"Winding primary/Offset=3 mm"}, "keep its Offset within 2 mm"},
      {"parallel_foils", {"Rating/Power=1 kVA", "Rating/Frequency=1 kHz"}, "set Rated voltage"},
      {mains, {"Winding high/Limbs=1, 2"}, "a delta needs three limbs"},
      {mains, {"Winding high/Connection="}, "set its Connection"},
      {mains,
       {"Winding high/Extent=140 mm, 190 mm, -25 cm, 25 cm"},
       "its own coil on the next limb"},
      {mains, {"Winding high/Part of=low"}, "a part has the phases of its winding"},
      {mains, {"Winding low/Terminals/Bias current=1 A"}, "carries no direct current"},
      {mains,
       winding("extra",
               {"Type=solid", "Extent=92 mm, 96 mm, 0, 9 mm", "Part of=low", "Limbs=2, 3, 1"}),
       "for a zigzag"},
      {mains, winding("low U", {"Type=solid", "Extent=92 mm, 96 mm, 0, 9 mm"}),
       "is also a phase of 'low'"},
      {mains,
       {"Winding high/Terminals/Drive=current", "Winding high/Waveform/Shape=step"},
       "a delta has no neutral"},
      {mains, {"Rating/Frequency=0"}, "lacks 'Frequency'"},
      {mains, {"Rating/Harmonics=5, 7"}, "as in 5: 20 %"}};
  for (const auto& [name, overrides, cause] : faults) {
    EXPECT_PRED_FORMAT2(IsSubstring, cause, fault_with(name, overrides));
  }
}

TEST(BuildKeys, WarnOfWhatThreeLinesCannotCarry) {
  const auto codes_with = [](const Lines& waveform) {
    return read_case(build_file("distribution_transformer"),
                     Lines{"Winding low/Terminals/Drive=voltage"} + waveform)
        .warning_codes;
  };
  EXPECT_EQ(
      codes_with({"Winding low/Waveform/Shape=triangle", "Winding low/Waveform/Frequency=50 Hz"}),
      Lines{"zero_sequence"});
  EXPECT_EQ(
      codes_with({"Winding low/Waveform/Shape=expression", "Winding low/Waveform/Expression=t"}),
      Lines{"single_line"});
  EXPECT_EQ(codes_with({"Winding low/Waveform/Shape=impulse"}), Lines());
}

TEST(BuildKeys, StayAsGivenInTheResolvedFile) {
  for (const std::string name : {"fourteen_coils", "parallel_foils", "wound_together",
                                 "split_primary", "distribution_transformer"}) {
    const Input input = read_case(build_file(name), {});
    const Input again = read_case(
        "again.prm", {}, [&](const std::filesystem::path& /*file*/) { return input.resolved; });
    EXPECT_EQ(again.resolved, input.resolved);
    EXPECT_EQ(again.warnings, Lines());
    EXPECT_EQ(again.problem.coils.back().turns, input.problem.coils.back().turns);
    EXPECT_EQ(again.problem.coils.back().extent.y.to, input.problem.coils.back().extent.y.to);
  }
}

TEST(BuildKeys, TheCheckShowsHowTheCoilsAreJoined) {
  const ProgramRun run =
      run_foilfem({build_file("split_primary"), "--check", "--set=Winding primary/Parallel=2"});
  EXPECT_PRED_FORMAT2(
      IsSubstring,
      "12 turns in series\n  from p to n: (primary foil 1 || primary foil 2) + outer half",
      run.output);
}

TEST(Program, OpensATransformersResultsWithItsDataSheetAlsoOnTwoRanks) {
  const TemporaryFolder out;
  const Lines arguments = {build_file("split_primary"),
                           "--set=Winding secondary/Parallel=2",
                           "--set=Winding secondary/Terminals/Drive=short",
                           "--set=Frequency sweep/Frequencies=20 kHz",
                           "--set=Refinement/Tolerance=1e-2",
                           "--output"};
  const ProgramRun run = run_foilfem(arguments + Lines{out / "one"});
  const std::string report = read_text(out / "one/report.html");
  for (const std::string* text : {&run.output, &report}) {
    std::size_t last = 0;
    for (const char* words : {"DC resistance", "path through secondary foil 2", "Turns ratio",
                              "leakage inductance", "transferred power", "Peak flux", "esonance"}) {
      last = text->find(words, last);
      ASSERT_NE(last, std::string::npos) << words;
    }
  }
  EXPECT_LT(report.find("Loss density"), report.find("Impedance of primary, with the others open"));
  ASSERT_EQ(run_foilfem(arguments + Lines{out / "two"}, 2).status, 0);
  const auto forces_of = [&](const std::string& folder) {
    return csv_column(read_text(out / folder / "forces_wideband.csv"), "radial_force_N");
  };
  ASSERT_EQ(forces_of("one").size(), 18);
  EXPECT_NEAR(forces_of("two")[13] / forces_of("one")[13], 1, 5e-3);
}

}  // namespace
}  // namespace foilfem
