#include <regex>

#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/studies/cores/core_ranges.h"
#include "input/material_tables.h"
#include "support/program.h"

namespace foilfem::material_tables {
namespace {

double loss_at(double frequency, double peak) {
  return 2 * std::pow(frequency, 1.5) * std::pow(peak, 2.5);
}

/// With f in kHz, and B and the loss in units of these sizes.
std::string loss_rows(double flux_unit = 1e-3, double loss_unit = 1e3,
                      const std::string& end = "") {
  std::string rows;
  for (const double f : {50e3, 100e3, 200e3}) {
    for (const double b : {0.05, 0.1, 0.2}) {
      rows += row_of({f / 1e3, b / flux_unit, loss_at(f, b) / loss_unit});
    }
  }
  return replace_all(rows, "\n", end + "\n");
}

/// In kW/m³, for 50, 100 and 200 kHz and as many mT.
std::string matrix_rows(bool are_frequencies) {
  std::string rows;
  for (const double down : {50.0, 100.0, 200.0}) {
    const auto loss = [&](double across) {
      return (are_frequencies ? loss_at(1e3 * down, across / 1e3)
                              : loss_at(1e3 * across, down / 1e3)) /
             1e3;
    };
    rows += row_of({down, loss(50), loss(100), loss(200)});
  }
  return rows;
}

void expect_losses(const Examples& examples) {
  expect_read(apply_loss_table, examples, [](const Material& material) {
    EXPECT_TRUE(is_close((*material.loss_fit)({70e3, 0.15, 25}), loss_at(70e3, 0.15), 1e-4));
  });
}

const std::string losses = "f (kHz),B (mT),Pv (kW/m3)";

TEST(LossTables, TellPeakFromPeakToPeakAndRms) {
  Examples examples;
  const auto add = [&](const Words& headings, double unit, const std::string& warning = "") {
    for (const std::string& heading : headings) {
      examples.push_back({"f (kHz)," + heading + ",Pv (kW/m3)\n" + loss_rows(unit), warning});
    }
  };
  add({"Bpk (mT)", "B_m (mT)", "B̂ [mT]", "Bmax/mT", "Peak flux density (mT)", "Bac (mT)"}, 1e-3);
  add({"Bpp (mT)", "Bp-p (mT)", "B pk-pk (mT)", "B (mTpp)", "\"B (mT, peak-to-peak)\"", "B_pp_mT"},
      0.5e-3);
  add({"B rms (mT)", "Brms (mT)", "B (mT RMS)", "Beff [mT]", "B (mTrms)"}, std::sqrt(2) * 1e-3);
  add({"ΔB (mT)", "dB (mT)", "Flux swing (mT)"}, 0.5e-3, "is read as peak to peak");
  add({"ΔB/2 (mT)"}, 1e-3, "is read as the peak");
  add({"B avg (mT)"}, 1e-3, "'avg' in it is not understood");
  examples.push_back({"f,Bpp,Pv\nkHz,mT,kW/m3\n" + loss_rows(0.5e-3), ""});
  examples.push_back({"# B is peak to peak\n" + losses + "\n" + loss_rows(), "in spite of"});
  expect_losses(examples);
}

TEST(LossTables, AreReadInTheirWholeUnits) {
  const auto table = [](const std::string& heading, double unit) {
    return "f (kHz),B (mT)," + heading + "\n" + loss_rows(1e-3, unit);
  };
  expect_losses({{table("Core loss (mW/cc)", 1e3), ""},
                 {table("Pcv [kW·m⁻³]", 1e3), ""},
                 {table("P (10^3 W/m^3)", 1e3), ""},
                 {table("P (MW/m3)", 1e6), ""},
                 {table("P (mW/m3)", 1e-3), ""},
                 {table("p (mw/m3)", 1e6), "is read in MW/m3"},
                 {table("P (mW/mm³)", 1e6), ""},
                 {losses + "\n50,0,0\n" + loss_rows(), "a loss of 0"},
                 {losses + ",Hdc (A/m)\n" + loss_rows(1e-3, 1e3, ",20"), "'Hdc (A/m)'"}});
  expect_faults(apply_loss_table, {{table("P (W)", 1), "the unit of 'P (W)' is unknown"},
                                   {table("P (W/m3/Hz)", 1), "'P (W/m3/Hz)' is unknown"},
                                   {table("P (W/lb)", 1), "set its Density"}});
}

TEST(LossTables, ByMassTakeTheDensity) {
  const TemporaryFolder folder;
  write_text(folder / "loss.csv", "f (kHz),J (T),Ps (W/kg)\n" + loss_rows(1, 7650));
  const Input input =
      read_case(FOILFEM_SOURCE_DIR "/prm/etd_inductor.prm",
                {"Material own/Loss table=" + (folder / "loss.csv").string(),
                 "Material own/Density=7.65 g/cm3", "Geometry/Catalogue core/Material=own"});
  const LossFit& fit = *input.problem.geometry.catalogue.material.loss_fit;
  EXPECT_TRUE(is_close(fit({70e3, 0.15, 25}), loss_at(70e3, 0.15), 1e-4));
}

TEST(LossTables, MayBeAMatrix) {
  const std::string by_f = matrix_rows(true);
  const std::string by_b = matrix_rows(false);
  expect_losses(
      {{"Pv (kW/m3): f (kHz) \\ B (mT),50,100,200\n" + by_f, "a row for each 'f (kHz)'"},
       {"Pv in mW/cm3\nB [mT] / f [kHz],50,100,200\n" + by_b, "a row for each 'B [mT]'"},
       {"Pv (kW/m3)\nf (kHz) \\ Bpp (mT),100,200,400\n" + by_f, "a column for each 'Bpp (mT)'"},
       {"Loss (kW/m3)\nf (kHz),50 mT,100 mT,0.2 T\n" + by_f, ""},
       {"Loss (kW/m3)\nf (kHz),50 mT,100 mT,0.2 T,note\n" + by_f, "column 5 ('note') is not used"},
       {"Loss (kW/m3); B peak to peak\nf (kHz),100 mT,200 mT,400 mT\n" + by_f,
        "read as peak to peak"},
       {"Pv (kW/m3),50 mT,100 mT,200 mT" +
            std::regex_replace("\n" + by_f, std::regex("\n\\d+"), "$& kHz"),
        ""},
       {"Loss (kW/m3)\nf (kHz),Bpp=100 mT,Bpp=200 mT,Bpp=400 mT\n" + by_f, ""},
       {"B (mT),P at 50 kHz (kW/m3),P at 100 kHz (kW/m3),P at 200 kHz (kW/m3)\n" + by_b, ""},
       {"B,50 kHz,100 kHz,200 kHz\nmT,kW/m3,kW/m3,kW/m3\n" + by_b + "300,-,,\n", ""}});
  expect_faults(apply_loss_table, {{"f (kHz),50 mT,100 mT,200 mT\n" + by_f, "gives no unit"},
                                   {"f\\B,50,100,200\n" + by_f, "which of its axes is f"},
                                   {"0,50,100,200\n" + by_f, "looks like a matrix"},
                                   {",50,100,200\n" + by_f, "which of its axes is f"}});
}

TEST(LossTables, KnowTheUsualSpellingsOfTheTemperature) {
  for (const auto& [heading, cold, hot] :
       std::initializer_list<std::tuple<std::string, std::string, std::string>>{
           {"Temp. (℃)", "25", "100"},
           {"T [K]", "298.15", "373.15"},
           {"T/°F", "77", "212"},
           {"ϑ in º C", "25", "100"},
           {"Core temperature (deg. C)", "25", "100"},
           {"temp_C", "25", "100"},
           {"TempK", "298.15", "373.15"}}) {
    expect_read(
        apply_loss_table,
        {{losses + "," + heading + "\n" + loss_rows(1e-3, 1e3, "," + cold) +
              loss_rows(1e-3, 2e3, "," + hot),
          ""}},
        [](const Material& material) {
          EXPECT_TRUE(is_close((*material.loss_fit)({1e5, 0.1, 100}), loss_at(1e5, 0.1) / 2, 1e-4));
        });
  }
}

TEST(LossTables, MayHaveABlockOrAColumnForEachTemperature) {
  const std::string blocks = losses + "\n" + loss_rows() + "# T = 100 °C\n" + loss_rows(1e-3, 2e3);
  std::string side_by_side = "f (Hz),B (T),Pv at 25 °C (W/m3),Pv at 100 °C (kW/m3)\n";
  for (const double f : {50e3, 200e3}) {
    for (const double b : {0.05, 0.2}) {
      side_by_side += row_of({f, b, loss_at(f, b), loss_at(f, b) / 2e3});
    }
  }
  expect_read(
      apply_loss_table, {{"# T = 25 °C\n" + blocks, ""}, {side_by_side, ""}},
      [](const Material& material) {
        EXPECT_TRUE(is_close((*material.loss_fit)({1e5, 0.1, 25}), loss_at(1e5, 0.1), 1e-4));
        EXPECT_TRUE(is_close((*material.loss_fit)({1e5, 0.1, 100}), loss_at(1e5, 0.1) / 2, 1e-4));
      });
  EXPECT_TRUE(says(read(apply_loss_table, blocks).warnings, "row 11 names a temperature"));
}

std::string warnings_at(double celsius, const std::string& table) {
  const Outcome outcome = read(apply_loss_table, table);
  Words warnings;
  warn_of_temperatures(outcome.material, {celsius, celsius}, warnings);
  return outcome.fault + join(warnings, "\n");
}

TEST(LossTables, ForOneTemperatureBringAWarningAtAnother) {
  for (const std::string& table :
       {losses + ",T (°C)\n" + loss_rows(1e-3, 1e3, ",100"),
        losses + ",T (°C)\n" + loss_rows(1e-3, 1e3, ",100") + loss_rows(1e-3, 1e3, ",99.6"),
        losses + " at 100 °C\n" + loss_rows(), "# N87, 100°C\n" + losses + "\n" + loss_rows(),
        "Temperature (°C),100\n" + losses + "\n" + loss_rows()}) {
    EXPECT_TRUE(says(warnings_at(25, table), "are for 100 °C alone")) << table;
    EXPECT_EQ(warnings_at(100, table), "") << table;
  }
  EXPECT_TRUE(says(warnings_at(25, losses + ",T (°C)\n" + loss_rows(1e-3, 1e3, ",0")), "for 0 °C"));
  EXPECT_EQ(warnings_at(25, losses + "\n" + loss_rows()), "");
}

}  // namespace
}  // namespace foilfem::material_tables
