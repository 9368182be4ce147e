#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include <sstream>
#include "support/program.h"

namespace foilfem {
namespace {

namespace fs = std::filesystem;
using testing::IsSubstring;

fs::path in_project(const std::string& path) {
  return fs::path(FOILFEM_SOURCE_DIR) / path;
}

fs::path example(const std::string& name) {
  return in_project("prm/" + name + ".prm");
}

/// Relative to the project's folder.
std::set<std::string> example_files() {
  std::set<std::string> files;
  for (const char* folder : {"prm", "meshes"}) {
    for (const fs::path& file : fs::directory_iterator(in_project(folder))) {
      if (file.extension() == ".prm") {
        files.insert(folder / file.filename());
      }
    }
  }
  return files;
}

/// CMake gives the label "slow" to tests with Slow in their names.
std::string test_name_of(const fs::path& file) {
  const bool is_slow = file.stem() == "e_core_inductor" || file.stem() == "impulse_test" ||
                       file == "meshes/team7.prm" || file == "meshes/pot_inductor_3d.prm";
  return (is_slow ? "Slow_" : "") + file.parent_path().string() + "_" + file.stem().string();
}

ProgramRun run_case(const fs::path& file, const fs::path& output,
                    const std::vector<std::string>& overrides = {}, int ranks = 1) {
  std::vector<std::string> arguments = {file, "--output", output};
  for (const std::string& text : overrides) {
    arguments.push_back("--set=" + text);
  }
  return run_foilfem(arguments, ranks);
}

testing::AssertionResult ends_with_status(int status, const ProgramRun& run) {
  return testing::AssertionResult(run.status == status) << "status " << run.status << '\n'
                                                        << run.output << run.errors;
}

void expect_same_impedance(const std::string& table, const std::string& reference,
                           double tolerance) {
  const std::vector<double> magnitudes = csv_column(reference, "abs_Z_1_1_ohm");
  ASSERT_FALSE(magnitudes.empty());
  for (const char* header : {"R_1_1_ohm", "X_1_1_ohm"}) {
    const std::vector<double> found = csv_column(table, header);
    const std::vector<double> expected = csv_column(reference, header);
    ASSERT_EQ(found.size(), expected.size());
    for (std::size_t row = 0; row < found.size(); ++row) {
      EXPECT_NEAR(found[row], expected[row], tolerance * magnitudes[row]) << header << ' ' << row;
    }
  }
}

/// Compares a run's tables with the rows "table,column,row,value,tolerance" of the example's
/// reference.
void expect_reference_figures(const fs::path& example, const fs::path& output) {
  std::istringstream lines(
      read_text(example.parent_path() / "reference" / (example.stem().string() + ".csv")));
  std::string line;
  std::getline(lines, line);
  int count = 0;
  for (; std::getline(lines, line); ++count) {
    std::replace(line.begin(), line.end(), ',', ' ');
    std::string table;
    std::string column;
    std::size_t row = 0;
    double value = 0;
    double tolerance = 0;
    ASSERT_TRUE(std::istringstream(line) >> table >> column >> row >> value >> tolerance) << line;
    EXPECT_NEAR(csv_column(read_text(output / table), column).at(row - 1), value,
                tolerance * std::abs(value))
        << line;
  }
  EXPECT_GE(count, 2);
}

class Example : public testing::TestWithParam<std::string> {};

TEST_P(Example, Runs) {
  const TemporaryFolder out;
  ASSERT_TRUE(ends_with_status(0, run_case(in_project(GetParam()), out.path())));
  expect_reference_figures(in_project(GetParam()), out.path());
  if (fs::exists(out / "study.csv")) {
    EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "off target", read_text(out / "study.csv"));
    EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "invalid", read_text(out / "study.csv"));
    // A corner's tip saturates in some of these designs, all of which are far below the knee.
    EXPECT_PRED_FORMAT2(testing::IsNotSubstring, "linear range", read_text(out / "study.csv"));
    return;
  }
  EXPECT_PRED_FORMAT2(IsSubstring, "resonances_Hz", read_text(out / "summary.json"));
  EXPECT_FALSE(csv_column(read_text(out / "convergence.csv"), "unknowns").empty());
}

INSTANTIATE_TEST_SUITE_P(Program, Example, testing::ValuesIn(example_files()),
                         [](const auto& test) { return test_name_of(test.param); });

// Even its coarsest mesh has some 100,000 unknowns, so only the slow test solves it.
TEST(Program, ChecksTheECore) {
  const ProgramRun run = run_foilfem({example("e_core_inductor"), "--check"});
  EXPECT_TRUE(ends_with_status(0, run));
  EXPECT_PRED_FORMAT2(IsSubstring, "E core of ferrite", run.output);
}

struct Fault {
  std::string name;
  std::string example;
  std::string override_text;
  std::string cause;  // part of the message
};

std::ostream& operator<<(std::ostream& out, const Fault& fault) {
  return out << fault.name;
}

class BadInput : public testing::TestWithParam<Fault> {};

TEST_P(BadInput, IsNamedAndLeavesEarlierResultsUntouched) {
  const Fault& fault = GetParam();
  const TemporaryFolder out;
  write_text(out / "summary.json", "earlier");
  const ProgramRun run = run_case(example(fault.example), out.path(), {fault.override_text});
  EXPECT_TRUE(ends_with_status(2, run));
  EXPECT_PRED_FORMAT2(IsSubstring, fault.cause, run.errors);
  EXPECT_EQ(contents_of(out.path()), (FolderContents{{"summary.json", "earlier"}}));
}

std::vector<Fault> faults() {
  return {{"UnknownKey", "cartesian", "Winding coil/Trns=5", "Turns"},
          {"WrongUnit", "cartesian", "Geometry/Depth=30 kHz", "length"},
          {"FillFactorOfZero", "cartesian", "Winding coil/Fill factor=0", "Fill factor"},
          {"FillFactorAboveOne", "cartesian", "Winding coil/Fill factor=1.2", "Fill factor"},
          {"NoInsulationForCapacitance", "cartesian", "Winding coil/Fill factor=1", "insulation"},
          {"WindingLeavesTheDomain", "cartesian", "Winding coil/Extent=-5 mm, 1 m, -1 cm, 1 cm",
           "leaves the domain"},
          {"WindingOverlapsTheCore", "pot_inductor", "Winding coil/Extent=5 mm, 2 cm, -1 cm, 1 cm",
           "core"},
          {"GapLongerThanTheLimb", "pot_inductor", "Geometry/Pot core/Air gap=70 mm", "limb"}};
}

INSTANTIATE_TEST_SUITE_P(Program, BadInput, testing::ValuesIn(faults()),
                         testing::PrintToStringParamName());

TEST(Program, RefusesAnUnwritableFolderOnceOnTwoRanks) {
  const TemporaryFolder folder;
  write_text(folder / "file", "mine");
  const ProgramRun run = run_case(example("cartesian"), folder / "file/out", {}, 2);
  EXPECT_TRUE(ends_with_status(2, run));
  EXPECT_PRED_FORMAT2(IsSubstring, "is not a folder", run.errors);
  EXPECT_EQ(run.errors.find("output folder"), run.errors.rfind("output folder"));
  EXPECT_EQ(contents_of(folder.path()), (FolderContents{{"file", "mine"}}));
}

TEST(Program, RefusesToReplaceTheUsersParameterFile) {
  const TemporaryFolder folder;
  fs::copy_file(example("cartesian"), folder / "parameters.prm");
  EXPECT_TRUE(ends_with_status(2, run_case(folder / "parameters.prm", folder.path())));
  EXPECT_EQ(read_text(folder / "parameters.prm"), read_text(example("cartesian")));
}

TEST(Program, AFailureOnOneRankEndsBoth) {
  const TemporaryFolder out;
  fs::create_directory(out / "impedance_standard.csv");
  const ProgramRun run = run_case(example("cartesian"), out.path(), {"Models=standard"}, 2);
  EXPECT_TRUE(ends_with_status(1, run));
  EXPECT_PRED_FORMAT2(IsSubstring, "impedance_standard.csv", run.errors);
  EXPECT_EQ(contents_of(out.path()), (FolderContents{{"impedance_standard.csv", ""}}));
}

TEST(Program, BadInputOnOneRankEndsAll) {
  const TemporaryFolder out;
  // After the colon, mpiexec starts a third rank with arguments of its own.
  const ProgramRun run = run_foilfem({example("cartesian"), "--output", out.path(), ":", "-n", "1",
                                      FOILFEM_PROGRAM, out / "missing.prm"},
                                     2);
  EXPECT_TRUE(ends_with_status(2, run));
  EXPECT_PRED_FORMAT2(IsSubstring, "cannot be read", run.errors);
  EXPECT_EQ(run.errors.find("cannot be read"), run.errors.rfind("cannot be read"));
  EXPECT_TRUE(fs::is_empty(out.path()));
}

TEST(Program, CheckDescribesAMeshFile) {
  const TemporaryFolder folder;
  write_text(folder / "two cells.msh",
             "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n6\n"
             "1 1 0 0\n2 2 0 0\n3 4 0 0\n4 1 5 0\n5 2 5 0\n6 4 5 0\n$EndNodes\n$Elements\n3\n"
             "1 1 2 9 1 2 5\n2 3 2 7 1 1 2 5 4\n3 3 2 8 2 2 3 6 5\n$EndElements\n");
  const ProgramRun run =
      run_foilfem({example("cartesian"), "--check", "--set=Geometry/Shape=file",
                   "--set=Geometry/File/Name=" + (folder / "two cells.msh").string(),
                   "--set=Geometry/File/Unit=mm", "--set=Winding coil/Groups=8"});
  EXPECT_TRUE(ends_with_status(0, run));
  for (const char* part : {"bounding box: x from 1 mm to 4 mm",
                           "dimension 1, number 9, no name: 1 faces", "x from 2 mm to 4 mm"}) {
    EXPECT_PRED_FORMAT2(IsSubstring, part, run.output);
  }
}

TEST(Program, WritesProbes) {
  const TemporaryFolder out;
  ASSERT_TRUE(ends_with_status(
      0, run_case(example("cartesian"), out.path(),
                  {"Models=standard", "Output/Field frequencies=2 kHz", "Probe line/From=-10 mm, 0",
                   "Probe line/To=10 mm, 0", "Probe line/Points=3"})));
  const std::string table = read_text(out / "probes_standard_2000Hz.csv");
  EXPECT_EQ(csv_column(table, "x_m"), (std::vector<double>{-0.01, 0, 0.01}));
  const std::vector<double> flux = csv_column(table, "B_y_real_T");
  EXPECT_LT(flux.at(0) * flux.at(2), 0);  // it circles the winding
}

TEST(Program, AnswersQueries) {
  for (const auto& [option, part] : {std::pair{"--help", "Usage"},
                                     {"--version", "foilfem "},
                                     {"--print-parameters", "Tolerance"}}) {
    const ProgramRun run = run_foilfem({option});
    EXPECT_TRUE(ends_with_status(0, run));
    EXPECT_PRED_FORMAT2(IsSubstring, part, run.output);
  }
}

TEST(Program, CheckDescribesTheCaseAndWritesNothing) {
  const TemporaryFolder folder;
  const ProgramRun run =
      run_foilfem({example("pot_inductor"), "--check", "--output", folder / "out"});
  EXPECT_TRUE(ends_with_status(0, run));
  EXPECT_PRED_FORMAT2(IsSubstring, "pitch 28 µm", run.output);
  EXPECT_TRUE(fs::is_empty(folder.path()));
}

TEST(Program, ALimitGivesStatusThreeWithResults) {
  const TemporaryFolder out;
  const ProgramRun run = run_case(example("cartesian"), out.path(),
                                  {"Refinement/Maximum cycles=1", "Refinement/Tolerance=1e-7"});
  ASSERT_TRUE(ends_with_status(3, run));
  EXPECT_GT(csv_column(read_text(out / "impedance_standard.csv"), "R_1_1_ohm").at(0), 0);
  EXPECT_PRED_FORMAT2(IsSubstring, R"("limit_reached": true)", read_text(out / "summary.json"));
}

TEST(Program, TheResolvedParametersRepeatTheRunInTheSameFolder) {
  const TemporaryFolder out;
  ASSERT_TRUE(ends_with_status(0, run_case(example("cartesian"), out.path(),
                                           {"Models=standard", "Winding coil/Turns=321"})));
  const std::string first = read_text(out / "impedance_standard.csv");
  fs::remove(out / "impedance_standard.csv");

  ASSERT_TRUE(ends_with_status(0, run_case(out / "parameters.prm", out.path())));
  expect_same_impedance(read_text(out / "impedance_standard.csv"), first, 1e-9);
}

TEST(Program, OnlyFoilWindingsGiveProfilesAndTurns) {
  const TemporaryFolder out;
  std::vector<std::string> overrides = {"Models=standard", "Winding coil/Turns=30",
                                        "Output/Field frequencies=2 kHz"};
  ASSERT_TRUE(ends_with_status(0, run_case(example("cartesian"), out.path(), overrides)));
  EXPECT_EQ(csv_column(read_text(out / "turns_standard_2000Hz.csv"), "turn").size(), 30U);

  overrides.emplace_back("Winding coil/Type=stranded");
  ASSERT_TRUE(ends_with_status(0, run_case(example("cartesian"), out.path(), overrides)));
  EXPECT_TRUE(fs::exists(out / "fields_standard_2000Hz.vtu"));
  EXPECT_FALSE(fs::exists(out / "profile_standard_2000Hz.csv"));
  EXPECT_FALSE(fs::exists(out / "turns_standard_2000Hz.csv"));
}

TEST(Program, WritesTheSameInductanceAgainstCurrentOnTwoRanks) {
  const TemporaryFolder out;
  const auto last_inductance = [&](int ranks) {
    EXPECT_TRUE(ends_with_status(
        0, run_case(example("saturating_inductor"), out.path(),
                    {"Refinement/Cycles=1", "Frequency sweep/Frequencies=1 kHz"}, ranks)));
    return csv_column(read_text(out / "inductance_wideband.csv"), "L_differential_H").back();
  };
  EXPECT_NEAR(last_inductance(2) / last_inductance(1), 1, 1e-4);
  EXPECT_PRED_FORMAT2(IsSubstring, "peak_flux_density_T", read_text(out / "summary.json"));
}

TEST(Program, TwoRanksGiveTheResultsOfOne) {
  const TemporaryFolder out;
  const std::vector<std::string> overrides = {"Models=capacitive",
                                              "Output/Field frequencies=2 kHz"};
  ASSERT_TRUE(ends_with_status(0, run_case(example("cartesian"), out.path(), overrides)));
  const std::string serial = read_text(out / "impedance_capacitive.csv");
  EXPECT_TRUE(fs::exists(out / "profile_capacitive_2000Hz.csv"));
  EXPECT_TRUE(fs::exists(out / "fields_capacitive_2000Hz.vtu"));

  const ProgramRun run = run_case(example("cartesian"), out.path(), overrides, 2);
  ASSERT_TRUE(ends_with_status(0, run));
  expect_same_impedance(read_text(out / "impedance_capacitive.csv"), serial, 1e-5);
  EXPECT_EQ(run.output.find("Results are in"), run.output.rfind("Results are in"));
  EXPECT_FALSE(fs::exists(out / "fields_capacitive_2000Hz.vtu"));
  EXPECT_TRUE(fs::exists(out / "fields_capacitive_2000Hz.1.vtu"));
  EXPECT_PRED_FORMAT2(IsSubstring, "fields_capacitive_2000Hz.1.vtu",
                      read_text(out / "fields_capacitive_2000Hz.pvtu"));
}

}  // namespace
}  // namespace foilfem
