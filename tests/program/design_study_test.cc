#include <gtest/gtest.h>

#include <sstream>

#include "foilfem/physics/constants.h"
#include "support/cases.h"
#include "support/program.h"

namespace foilfem {
namespace {

using testing::IsSubstring;

// At 0 Hz, its R has a closed form, and its L goes with the square of the turns.
constexpr const char* inductor = R"(
set Models = standard
subsection Geometry
  set Type  = axisymmetric
  set Shape = pot core
  subsection Pot core
    set Outer radius   = 25 mm
    set Height         = 36 mm
    set Limb radius    = 10 mm
    set Wall thickness = 4 mm
    set Air gap        = 1 mm
    set Material       = ferrite
  end
end
subsection Material ferrite
  set Relative permeability = 2000
end
subsection Material foil
  set Conductivity = 50 MS/m
end
subsection Winding coil
  set Extent      = 12 mm, 18 mm, -10 mm, 10 mm
  set Turns       = 40
  set Fill factor = 0.5
  set Conductor   = foil
end
subsection Frequency sweep
  set Frequencies = 0 Hz
end
subsection Refinement
  set Tolerance = 1e-2
end
)";

/// N turns of the mean length 2π · 15 mm, which share a section of 6 mm × 20 mm.
double resistance_of(double turns, double fill_factor) {
  return turns * turns * 2 * pi * 15 * mm / (50e6 * fill_factor * 6 * mm * 20 * mm);
}

std::string variation(const std::string& name, const std::string& key, const std::string& values) {
  return "subsection Variation " + name + "\nset Key = " + key + "\nset Values = " + values +
         "\nend\n";
}

std::string target(const std::string& key, const std::string& from, const std::string& to,
                   const std::string& figure, const std::string& value) {
  return "subsection Target\nset Key = " + key + "\nset From = " + from + "\nset To = " + to +
         "\nset Figure = " + figure + "\nset Value = " + value + "\nend\n";
}

class Study : public testing::Test {
 protected:
  ProgramRun solve(const std::string& sections, std::vector<std::string> options = {},
                   int ranks = 1) {
    write_text(folder / "case.prm", inductor + sections);
    options.insert(options.end(), {folder / "case.prm", "--output", folder / "out"});
    return run_foilfem(options, ranks);
  }

  [[nodiscard]] std::string result(const std::string& name) const {
    return read_text(folder / "out" / name);
  }

  /// Of the given designs, counted from 1, whose cells must hold no commas.
  [[nodiscard]] std::vector<double> column(const std::string& header,
                                           const std::vector<int>& designs) const {
    std::string table = row(0) + '\n';
    for (const int design : designs) {
      table += row(design).substr(0, row(design).find('"')) + '\n';
    }
    return csv_column(table, header);
  }

  [[nodiscard]] std::string row(int number) const {
    std::istringstream lines(result("study.csv"));
    std::string line;
    for (int k = 0; k <= number; ++k) {
      std::getline(lines, line);
    }
    return line;
  }

  TemporaryFolder folder;
  std::string grid = variation("turns", "Winding coil/Turns", "20; 40") +
                     "subsection Variation fill\nset Key = Winding coil/Fill factor\n"
                     "set From = 0.3\nset To = 0.9\nset Points = 3\nend\n";
};

const std::string second_winding =
    "subsection Winding a=b\nset Extent = 18.5 mm, 20 mm, -10 mm, 10 mm\nset Turns = 40\n"
    "set Fill factor = 0.5\nset Conductor = foil\nend\n";
const std::vector<std::string> in_series = {"--set", "Winding a=b/Terminals/Drive=series", "--set",
                                            "Winding a=b/Terminals/Partner=coil"};

TEST_F(Study, ATargetOnAPartOfAWindingNamesTheFigureOfTheWhole) {
  const auto aim_at = [&](const std::string& figure) {
    return solve(
        second_winding + target("Geometry/Pot core/Air gap", "0.1 mm", "6 mm", figure, "2 mH"),
        in_series);
  };
  EXPECT_PRED_FORMAT2(IsSubstring, "set Figure = terminal_inductance_H",
                      aim_at("inductance_H").output);
  EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "set Figure",
                      aim_at("terminal_inductance_H").output);
  const double whole = column("terminal_inductance_H", {1})[0];
  EXPECT_TRUE(is_close(whole, 2e-3, 1e-2));
  EXPECT_TRUE(is_close(whole, 4 * column("inductance_H", {1})[0], 0.1));
  const double outer = 40 * 40 * 2 * pi * 19.25 * mm / (50e6 * 0.5 * 1.5 * mm * 20 * mm);
  EXPECT_TRUE(
      is_close(column("terminal_resistance_ohm", {1})[0], resistance_of(40, 0.5) + outer, 1e-3));
}

TEST_F(Study, VariesAWindingWithAnEqualsSignInItsNameAndGivesTheLeakage) {
  const ProgramRun run = solve(second_winding + variation("n", "Winding a=b/Turns", "10; 20"));
  ASSERT_EQ(run.status, 0) << run.errors;
  // Ampere's law bounds it: the field spans more than the windings' 20 mm, and less than the
  // window's 28 mm.
  const double section = 2 * pi * (16.5 * 6 / 3 + 18.25 * 0.5 + 18.9 * 1.5 / 3) * mm * mm;
  const std::vector<double> leakage = column("leakage_inductance_H", {1, 2});
  EXPECT_LT(leakage[0], vacuum_permeability * 40 * 40 * section / (20 * mm));
  EXPECT_GT(leakage[0], vacuum_permeability * 40 * 40 * section / (28 * mm));
  EXPECT_TRUE(is_close(leakage[1], leakage[0], 1e-2));
}

TEST_F(Study, CommasBetweenValuesGetAHintWithTheirLine) {
  for (const auto& [key, values] : {std::pair("Winding coil/Turns", "20, 40"),
                                    std::pair("Winding coil/Conductor", "foil, copper"),
                                    std::pair("Frequency sweep/Frequencies", "1 Hz, 2 Hz")}) {
    const ProgramRun run = solve(variation("v", key, values), {"--check"});
    EXPECT_PRED_FORMAT2(IsSubstring, "case.prm:35: Values: '", run.output + run.errors);
    EXPECT_PRED_FORMAT2(IsSubstring, "by semicolons", run.output + run.errors);
  }
}

TEST_F(Study, AListInJsonIsAListOfValues) {
  write_text(folder / "list.json", R"({"Variation f": {"Key": "Frequency sweep/Frequencies",
                                                      "Values": [1, "2 Hz", [3, 4]]}})");
  ASSERT_EQ(solve("include list.json\n").status, 0);
  EXPECT_EQ(column("design", {1, 2, 3}).size(), 3);
  EXPECT_PRED_FORMAT2(IsSubstring, "3, 4", row(3));
}

TEST_F(Study, CheckShowsTheCircuitWithItsGround) {
  std::vector<std::string> options = in_series;
  options.insert(options.end(), {"--check", "--set", "Winding coil/Grounded terminal=n", "--set",
                                 "Stray capacitance/Compute=true", "--set", "Models=wideband"});
  EXPECT_PRED_FORMAT2(IsSubstring,
                      "  node 1: p of coil\n  node 2, grounded: n of coil, p of a=b\n"
                      "  node 3: n of a=b\n  between node 1 and node 3: source of 1 A peak\n",
                      solve(second_winding, options).output);
}

TEST_F(Study, SolvesEveryPointOfTheGridOnCoresAndOnRanks) {
  for (const int ranks : {1, 2}) {
    std::filesystem::remove_all(folder / "out");
    const ProgramRun run = solve(grid, {}, ranks);
    ASSERT_EQ(run.status, 0) << run.errors;
    const std::vector<int> all = {1, 2, 3, 4, 5, 6};
    EXPECT_EQ(column("turns", all), (std::vector<double>{20, 20, 20, 40, 40, 40}));
    EXPECT_EQ(column("fill", all), (std::vector<double>{0.3, 0.6, 0.9, 0.3, 0.6, 0.9}));
    for (const int k : all) {
      EXPECT_TRUE(is_close(column("resistance_ohm", {k})[0],
                           resistance_of(column("turns", {k})[0], column("fill", {k})[0]), 1e-3));
    }
    EXPECT_TRUE(is_close(column("inductance_H", {4})[0], 4 * column("inductance_H", {1})[0], 1e-3));
    EXPECT_EQ(column("unbeaten", all), (std::vector<double>{0, 0, 1, 0, 0, 0}));
    EXPECT_PRED_FORMAT2(IsSubstring, "<svg", result("report.html"));
  }
}

// A taller winding has less loss and more volume. A wider core only adds volume.
TEST_F(Study, MarksTheDesignsThatNoOtherBeats) {
  const ProgramRun run =
      solve(variation("radius", "Geometry/Pot core/Outer radius", "24 mm; 30 mm") +
            variation("extent", "Winding coil/Extent",
                      "12 mm, 18 mm, -10 mm, 10 mm; 12 mm, 18 mm, -13 mm, 13 mm"));
  ASSERT_EQ(run.status, 0) << run.errors;
  std::string summary = result("summary.json");
  summary.erase(std::remove_if(summary.begin(), summary.end(), ::isspace), summary.end());
  EXPECT_PRED_FORMAT2(IsSubstring, R"("unbeaten":[1,2])", summary);
}

TEST_F(Study, FindsTheTargetInEachDesign) {
  const ProgramRun run =
      solve(variation("turns", "Winding coil/Turns", "30; 40; 400") +
            target("Winding coil/Fill factor", "0.1", "0.95", "resistance_ohm", "40 mohm"));
  ASSERT_EQ(run.status, 0) << run.errors;
  EXPECT_TRUE(is_close(column("target", {1})[0], resistance_of(30, 1) / 0.04, 3e-3));
  EXPECT_TRUE(is_close(column("target", {2})[0], resistance_of(40, 1) / 0.04, 3e-3));
  EXPECT_PRED_FORMAT2(IsSubstring, "off target: resistance_ohm came no nearer than", row(3));
}

TEST_F(Study, RepeatsADesignInFull) {
  const std::string sections =
      variation("turns", "Winding coil/Turns", "20; 30") +
      target("Geometry/Pot core/Air gap", "0.2 mm", "8 mm", "inductance_H", "200 uH");
  ASSERT_EQ(solve(sections).status, 0);
  const std::string table = result("study.csv");
  ASSERT_EQ(solve(sections, {"--design", "2"}).status, 0);
  const std::string impedance = result("design_2/impedance_standard.csv");
  EXPECT_TRUE(is_close(csv_column(impedance, "L_1_1_H").at(0), 200e-6, 3e-3));
  EXPECT_TRUE(is_close(csv_column(impedance, "R_1_1_ohm").at(0), resistance_of(30, 0.5), 1e-3));
  EXPECT_EQ(result("study.csv"), table);
  EXPECT_EQ(solve(sections, {"--design", "3"}).status, 2);
}

TEST_F(Study, GoesOnPastAnImpossibleDesign) {
  const ProgramRun run = solve(variation("core", "Geometry/Pot core/Material", "ferite; ferrite"));
  ASSERT_EQ(run.status, 0) << run.errors;
  EXPECT_PRED_FORMAT2(IsSubstring, "invalid: ", row(1));
  EXPECT_PRED_FORMAT2(IsSubstring, "did you mean 'ferrite'", row(1));
  EXPECT_PRED_FORMAT2(IsSubstring, "2,ferrite,ok,", row(2));
  EXPECT_PRED_FORMAT2(IsSubstring, "Warning: design 1: invalid", run.output);
}

TEST_F(Study, SaysWhereTheCausesAreIfNoDesignIsOk) {
  const ProgramRun run =
      solve(target("Winding coil/Fill factor", "0.5", "0.9", "resistance_ohm", "100 ohm"));
  EXPECT_EQ(run.status, 1);
  EXPECT_PRED_FORMAT2(IsSubstring, "foilfem: no design of the study is ok", run.errors);
  EXPECT_PRED_FORMAT2(IsSubstring, "study.csv", run.errors);
  EXPECT_PRED_FORMAT2(IsSubstring, "off target", row(1));
}

TEST_F(Study, GoesOnAfterAKill) {
  const std::string sections =
      "subsection Variation turns\nset Key = Winding coil/Turns\n"
      "set From = 10\nset To = 69\nset Points = 60\nend\n";
  write_text(folder / "case.prm", inductor + sections);
  const char* kill_once_a_design_is_done =
      R"(sh -c '"$0" "$1" --output "$2" --threads 1 &
      while kill -0 $! && [ ! -e "$2/study.csv" ]; do sleep 0.01; done; kill -9 $!; wait')";
  run_command(kill_once_a_design_is_done, {FOILFEM_PROGRAM, folder / "case.prm", folder / "out"});
  ASSERT_FALSE(std::filesystem::exists(folder / "out" / "summary.json"));
  const std::string first = row(1);

  const ProgramRun run = solve(sections);
  EXPECT_PRED_FORMAT2(IsSubstring, "60 of 60 designs are ok", run.output);
  EXPECT_PRED_FORMAT2(IsSubstring, "kept from an earlier run", run.output);
  EXPECT_EQ(row(1), first);
  EXPECT_TRUE(is_close(column("resistance_ohm", {60})[0], resistance_of(69, 0.5), 1e-3));
}

TEST_F(Study, KeepsOnlyThoseDesignsWhoseInputIsTheSame) {
  ASSERT_EQ(solve(variation("turns", "Winding coil/Turns", "20; 40")).status, 0);
  const std::string wider = variation("turns", "Winding coil/Turns", "10; 20; 40");
  EXPECT_PRED_FORMAT2(IsSubstring, "2 of them were kept", solve(wider).output);
  EXPECT_TRUE(is_close(column("resistance_ohm", {3})[0], resistance_of(40, 0.5), 1e-3));
  const ProgramRun changed = solve(wider, {"--set", "Winding coil/Fill factor=0.8"});
  EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "kept", changed.output);
  EXPECT_TRUE(is_close(column("resistance_ohm", {3})[0], resistance_of(40, 0.8), 1e-3));
}

TEST_F(Study, SolvesAgainOnceATableHasChanged) {
  const std::string sections = variation("turns", "Winding coil/Turns", "20; 40");
  std::vector<double> inductances;
  for (const char* table : {"0,0\n100,0.25\n1000,0.5\n", "0,0\n10000,0.25\n100000,0.5\n"}) {
    write_text(folder / "curve.csv", table);
    const ProgramRun run =
        solve(sections + "subsection Material steel\nset BH curve = curve.csv\nend\n",
              {"--set", "Geometry/Pot core/Material=steel"});
    ASSERT_EQ(run.status, 0) << run.errors;
    inductances.push_back(column("inductance_H", {1})[0]);
  }
  EXPECT_LT(inductances[1], inductances[0] / 2);
}

// At 20 kHz, R falls with the fill factor at first, and then rises with the eddy currents.
TEST_F(Study, FindsATargetNearTheTurnOfAFigure) {
  const std::vector<std::string> options = {"--set=Models=wideband",
                                            "--set=Frequency sweep/Frequencies=20 kHz"};
  std::vector<std::string> at_one_point = options;
  at_one_point.emplace_back("--set=Winding coil/Fill factor=0.22");
  ASSERT_EQ(solve("", at_one_point).status, 0);
  const double resistance = csv_column(result("impedance_wideband.csv"), "R_1_1_ohm").at(0);
  const ProgramRun run = solve(target("Winding coil/Fill factor", "0.001", "0.95", "resistance_ohm",
                                      std::to_string(resistance)),
                               options);
  ASSERT_EQ(run.status, 0) << run.output;
  EXPECT_TRUE(is_close(column("resistance_ohm", {1})[0], resistance, 2e-3));
}

TEST_F(Study, WarnsOfWhatHasNoEffectOrCannotBeSolved) {
  const std::string idle = "subsection Material spare\nset Conductivity = 1\nend\n" +
                           variation("spare", "Material spare/Conductivity", "1; 2") +
                           variation("turns", "Winding coil/Turns", "10; 20; ten");
  const ProgramRun run = solve(idle);
  EXPECT_PRED_FORMAT2(IsSubstring, "variation 'spare' changes no figure", run.output);
  EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "variation 'turns'", run.output);
  EXPECT_PRED_FORMAT2(IsSubstring, "design 3, and likewise 6: invalid",
                      solve(idle, {"--check"}).output);
  EXPECT_PRED_FORMAT2(IsSubstring, "the study sets this key",
                      solve(idle, {"--set=Winding coil/Turns=5"}).errors);
}

TEST_F(Study, TakesTheFluxDensityAtTheOperatingPoint) {
  const std::string sections = variation("turns", "Winding coil/Turns", "40");
  std::vector<double> peaks;
  for (const char* sweep : {"100 kHz", "10 Hz, 100 kHz"}) {
    ASSERT_EQ(solve(sections, {"--set=Output/Field frequencies=100 kHz",
                               std::string("--set=Frequency sweep/Frequencies=") + sweep})
                  .status,
              0);
    peaks.push_back(column("peak_flux_density_T", {1})[0]);
  }
  EXPECT_TRUE(is_close(peaks[1], peaks[0], 1e-2));
}

TEST_F(Study, RefusesABadPlanBeforeItSolves) {
  const auto range = [](const std::string& name, const std::string& key) {
    return "subsection Variation " + name + "\nset Key = " + key +
           "\nset From = 0.1\nset To = 0.9\nset Points = 200\nend\n";
  };
  const std::vector<std::pair<std::string, std::string>> faults = {
      {range("a", "Winding coil/Fill factor") + range("b", "Material foil/Conductivity"),
       "40,000 designs, and the limit is 10,000"},
      {variation("a", "Winding coil/Turnz", "1; 2"), "'Turns'"},
      {variation("a", "Winding coil/Turns", "1") + variation("b", "Winding coil/Turns", "2"),
       "is varied already"},
      {range("a", "Winding coil/Conductor"), "takes no single number"},
      {target("Winding coil/Turns", "1", "9", "inductance_H", "1 mm"), "Value"}};
  for (const auto& [sections, cause] : faults) {
    const ProgramRun run = solve(sections);
    EXPECT_EQ(run.status, 2) << sections;
    EXPECT_PRED_FORMAT2(IsSubstring, "case.prm:", run.errors);
    EXPECT_PRED_FORMAT2(IsSubstring, cause, run.errors);
    EXPECT_FALSE(std::filesystem::exists(folder / "out"));
  }
}

}  // namespace
}  // namespace foilfem
