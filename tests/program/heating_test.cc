#include <gtest/gtest.h>

#include "support/cases.h"
#include "support/program.h"

namespace foilfem {
namespace {

using testing::IsSubstring;

ProgramRun run_buck(const TemporaryFolder& out, const std::vector<std::string>& overrides,
                    int ranks = 1) {
  std::vector<std::string> arguments = {FOILFEM_SOURCE_DIR "/prm/buck_inductor.prm", "--output",
                                        out.path(), "--set=Frequency sweep/To=500 kHz",
                                        "--set=Refinement/Tolerance=1e-2"};
  for (const std::string& text : overrides) {
    arguments.push_back("--set=" + text);
  }
  return run_foilfem(arguments, ranks);
}

TEST(HeatingFiles, AreAlikeOnOneRankAndOnTwo) {
  const TemporaryFolder one;
  const TemporaryFolder two;
  ASSERT_EQ(run_buck(one, {}).status, 0);
  ASSERT_EQ(run_buck(two, {}, 2).status, 0);
  const std::vector<double> first =
      csv_column(read_text(one / "temperatures_wideband.csv"), "temperature_C");
  const std::vector<double> second =
      csv_column(read_text(two / "temperatures_wideband.csv"), "temperature_C");
  ASSERT_EQ(first.size(), 20);
  for (std::size_t k = 0; k < first.size(); ++k) {
    EXPECT_TRUE(is_close(second.at(k) - 40, first[k] - 40, 5e-3));
  }
  EXPECT_PRED_FORMAT2(IsSubstring, "highest_temperature_C", read_text(two / "summary.json"));
  EXPECT_PRED_FORMAT2(IsSubstring, "temperature_C", read_text(one / "fields_wideband_heating.vtu"));
  EXPECT_PRED_FORMAT2(IsSubstring, "<figcaption>Temperature", read_text(two / "report.html"));
}

TEST(HeatingFiles, AreAlikeOnTwoRanksInSections) {
  const auto temperatures = [](int ranks) {
    const TemporaryFolder out;
    const ProgramRun run =
        run_foilfem({FOILFEM_SOURCE_DIR "/tests/studies/cores/hot_choke.prm", "--output",
                     out.path(), "--set=Winding coil/Terminals/Bias current=0"},
                    ranks);
    EXPECT_EQ(run.status, 0) << run.errors;
    return csv_column(read_text(out / "temperatures_wideband.csv"), "temperature_C");
  };
  EXPECT_TRUE(is_close(temperatures(2).at(0) - 25, temperatures(1).at(0) - 25, 5e-3));
}

TEST(HeatingFiles, HoldNoTemperatureAfterARunawayOnTwoRanks) {
  const TemporaryFolder out;
  const ProgramRun run = run_buck(out,
                                  {"Winding coil/Waveform/Offset=100 A",
                                   "Heating/Heat transfer coefficient=5", "Signals=small"},
                                  2);
  EXPECT_EQ(run.status, 3);
  EXPECT_PRED_FORMAT2(IsSubstring, "there is no steady state", run.output);
  for (const auto& [name, text] : contents_of(out.path())) {
    EXPECT_EQ(text.find("temperature_C"), std::string::npos) << name;
  }
}

TEST(HeatingRunaway, NamesAPartOfTheDeviceAndNotTheAirBesideIt) {
  const TemporaryFolder out;
  const ProgramRun run = run_buck(out, {"Winding coil/Waveform/Offset=200 A"});
  EXPECT_EQ(run.status, 3);
  EXPECT_PRED_FORMAT2(IsSubstring, "until 'coil' passes 1000 °C", run.output);
}

TEST(HeatingInput, NeedsThermalConductivitiesAndAWayToLoseHeat) {
  const TemporaryFolder out;
  const ProgramRun lacking = run_buck(out, {"Material ferrite/Thermal conductivity="});
  EXPECT_EQ(lacking.status, 2);
  EXPECT_PRED_FORMAT2(IsSubstring, "Thermal conductivity of 'ferrite'", lacking.errors);
  const ProgramRun sealed = run_buck(out, {"Heating/Heat transfer coefficient=0 W/(m² K)"});
  EXPECT_EQ(sealed.status, 2);
  EXPECT_PRED_FORMAT2(IsSubstring, "no way to lose heat", sealed.errors);
}

}  // namespace
}  // namespace foilfem
