// The forms in which makers, digitizers and other programs write the tables of a material.
#include "foilfem/input/materials/material_tables.h"

#include <regex>

#include "foilfem/input/materials/number_table.h"
#include "foilfem/input/read_case.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/bh_curve.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/results/format.h"
#include "foilfem/studies/cores/core_ranges.h"
#include "support/cases.h"
#include "support/program.h"

namespace foilfem {
namespace {

using Apply = void (*)(const Words&, Material&, const Warn&);

struct Outcome {
  Material material;
  std::string warnings;
  std::string fault;
};

Outcome read(Apply apply, const std::string& table) {
  Outcome outcome;
  Words lines;
  for_each_line(table, [&](std::string_view line) { lines.emplace_back(line); });
  try {
    apply(lines, outcome.material,
          [&](const std::string& text) { outcome.warnings += text + "\n"; });
  } catch (const InputError& error) {
    outcome.fault = error.what();
  }
  return outcome;
}

testing::AssertionResult says(const std::string& text, const std::string& words) {
  const bool holds = words.empty() ? text.empty() : text.find(words) != std::string::npos;
  return holds ? testing::AssertionSuccess() : testing::AssertionFailure() << "'" << text << "'";
}

std::string row_of(std::initializer_list<double> numbers) {
  Words cells;
  for (const double number : numbers) {
    cells.push_back(format_number(number));
  }
  return join(cells, ",") + "\n";
}

/// A table, and some words of the warning or the fault that it brings. Without any, it brings none.
using Examples = std::vector<std::pair<std::string, std::string>>;

void expect_faults(Apply apply, const Examples& examples) {
  for (const auto& [table, words] : examples) {
    EXPECT_TRUE(says(read(apply, table).fault, words)) << table;
  }
}

template <typename Check>
void expect_read(Apply apply, const Examples& examples, Check check) {
  for (const auto& [table, words] : examples) {
    SCOPED_TRACE(table.substr(0, 200));
    const Outcome outcome = read(apply, table);
    EXPECT_EQ(outcome.fault, "");
    if (outcome.fault.empty()) {
      EXPECT_TRUE(says(outcome.warnings, words));
      check(outcome.material);
    }
  }
}

const std::vector<BhCurve::Point> ferrite = {{25.5, 0.075}, {50, 0.145},  {100, 0.265},
                                             {200, 0.385},  {400, 0.445}, {1200, 0.485},
                                             {5000, 0.505}};

/// In units of these sizes. With a `vacuum` of 1, the second column is J.
std::string curve_rows(double field_unit = 1, double flux_unit = 1, double vacuum = 0) {
  std::string rows;
  for (const auto& [h, b] : ferrite) {
    rows += row_of({h / field_unit, (b - vacuum * vacuum_permeability * h) / flux_unit});
  }
  return rows;
}

void expect_ferrite(const Examples& examples) {
  expect_read(apply_bh_table, examples, [](const Material& material) {
    EXPECT_TRUE(is_close(material.relative_permeability, 0.075 / 25.5 / vacuum_permeability, 1e-6));
    for (const auto& [h, b] : ferrite) {
      EXPECT_TRUE(is_close(material.bh_curve->field_at(b), h, 1e-6));
    }
  });
}

const std::string bh = "H (A/m),B (T)\n";

TEST(BhTables, AreReadInTheirWholeUnits) {
  const double mu0 = vacuum_permeability;
  expect_ferrite(
      {{"H (Oersted),B (Gauss)\n" + curve_rows(250 / pi, 1e-4), ""},
       {"H [kOe],B [kGs]\n" + curve_rows(250e3 / pi, 0.1), ""},
       {"H (10^3 A/m),B (10^-3 T)\n" + curve_rows(1e3, 1e-3), ""},
       {"H / 10² A·m⁻¹,B / 10⁻⁴ T\n" + curve_rows(100, 1e-4), ""},
       {"H (1e3 A/m),B (0.1 T)\n" + curve_rows(1e3, 0.1), ""},
       {"H/1000 (A/m),B (T)\n" + curve_rows(1e3), ""},
       {"H (A/m x1000),B (T)\n" + curve_rows(1e3), "multiplied by 1000"},
       {"H (×10³ A/m),B (T)\n" + curve_rows(1e3), "multiplied by 10^3"},
       {"H (MA/m),B (µT)\n" + curve_rows(1e6, 1e-6), ""},
       {"H (mA/m),B (Wb/m²)\n" + curve_rows(1e-3), ""},
       {"H(t) [A/m],B(t) [T]\n" + curve_rows(), ""},
       {"H, kA/m,B, T\n" + curve_rows(1e3), ""},
       {"H (A/m);B (T)\n" + replace_all(replace_all(curve_rows(), ",", ";"), "5000", "5 000"), ""},
       {"H rms (A/m),B (T)\n" + curve_rows(std::sqrt(2)), "its true peak is higher"},
       {"H_kA_per_m,B_mT\n" + curve_rows(1e3, 1e-3), ""},
       {"Hpp (A/m),Bpp (T)\n" + curve_rows(0.5, 0.5), ""},
       {"Field strength,Flux density\nH,B\n[A/cm],[mT]\n" + curve_rows(100, 1e-3), ""},
       {"H kA/m B mT\n" + replace_all(curve_rows(1e3, 1e-3), ",", " "), ""},
       {"µ0H (mT),B (T)\n" + curve_rows(1e-3 / mu0), ""},
       {"H (A/m),Polarization J [T]\n" + curve_rows(1, 1, 1), ""},
       {"H (A/m),µ0·M (mT)\n" + curve_rows(1, 1e-3, 1), ""},
       {"H (A/m),M (kA/m)\n" + curve_rows(1, 1e3 * mu0, 1), ""},
       {"H (Oe),4πM (G)\n" + curve_rows(250 / pi, 1e-4, 1), ""},
       {"H (A/m),Intrinsic induction (T)\n" + curve_rows(1, 1, 1), ""}});
}

TEST(BhTables, NameEachHeadingThatIsNotUnderstood) {
  expect_ferrite(
      {{"H (A/m),Indukcja (T)\n" + curve_rows(), "'Indukcja' in it is not understood"},
       {"H,B\n" + curve_rows(), "'H' has no unit"},
       {"x,y\n" + curve_rows(), "no heading is understood ('x', 'y')"},
       {"H (A/m),B (T),J (T)\n" + replace_all(curve_rows(), "\n", ",1\n"), "('J (T)') is not used"},
       {"grade,H (A/m),B (T)\nA,0,0" + replace_all("\n" + curve_rows(), "\n", "\nA,") + "6e3,0.507",
        "('grade') is not used"}});
  expect_faults(apply_bh_table,
                {{"H (A/ft),B (T)\n" + curve_rows(), "the unit of 'H (A/ft)' is unknown"},
                 {"H (103 A/m),B (T)\n" + curve_rows(), "the unit of 'H (103 A/m)' is unknown"},
                 {"H (10E3 A/m),B (T)\n" + curve_rows(), "'H (10E3 A/m)' is unknown"},
                 {"H (1,000 A/m),B (T)\n" + curve_rows(), "'H (1,000 A/m)' is unknown"},
                 {"H (k A/m),B (T)\n" + curve_rows(), "the unit of 'H (k A/m)' is unknown"},
                 {"H x 10^3 (A/m),B (T)\n" + curve_rows(), "could be meant either way"},
                 {"H (A/m),B (T),T (°C)\n10,0.1,25\n10,0.09,100\n", "row 3: it is for 100"}});
}

TEST(BhTables, AreSortedMergedAndCleaned) {
  const Words rows = split(curve_rows(), '\n');
  std::string swapped;
  for (const auto& [h, b] : ferrite) {
    swapped += format_number(b) + "\t" + format_number(h) + "\n";
  }
  expect_ferrite(
      {{bh + join({rows.rbegin(), rows.rend()}, "\n"), "sorted by H"},
       {bh + curve_rows(-1, -1) + "0,0\n" + curve_rows(), "are mirrored"},
       {bh + curve_rows() + "100,0.264\n100,0.266\n", "merged into their mean"},
       {bh + curve_rows() + "8000,0.505\n10000,0.505\n", "flat or dips in rows 9 and 10"},
       {bh + curve_rows() + "8000,0.495\n12000,0.506\n", "flat or dips in rows 9 and 10"},
       {bh + curve_rows() + "Source: a data sheet\n", "the text below the table"},
       {swapped, "its first column is B"}});
  expect_faults(apply_bh_table,
                {{bh + curve_rows() + "100,0.33\n0,0.15\n-20,0\n", "row 10: B is 150 mT at 0"},
                 {bh + curve_rows() + "400,0.46\n100,0.35\n30,0.2\n", "not monotonic"},
                 {bh + "100,0\n200,0\n", "no more than that of a vacuum"}});
}

TEST(BhTables, TakeTheirPermeabilityFromNoStrayPointNearTheOrigin) {
  Examples examples;
  for (const char* start : {"0.05,0.002", "0,0.002", "-0.3,0.001", "0.4,-0.002", "2,0.008",
                            "1,0.03", "0.05,0.002\n0.8,0.006", "0,0\n1e-9,1e-9"}) {
    examples.push_back({bh + start + "\n" + curve_rows(), "the origin takes the place of row"});
  }
  expect_ferrite(examples);
  EXPECT_TRUE(says(read(apply_bh_table, bh + "3,0.06\n" + curve_rows()).warnings,
                   "row 2 alone sets the permeability"));
}

TEST(BhTables, KeepTruePointsNearTheOrigin) {
  std::string rows;
  for (const double h : {0.1, 10.0, 100.0, 1000.0, 10000.0}) {
    rows += row_of({h, h / (200 + h) + vacuum_permeability * h});
  }
  expect_read(apply_bh_table, {{bh + rows, ""}}, [](const Material& material) {
    EXPECT_TRUE(is_close(material.relative_permeability, 1 / (200 * vacuum_permeability), 1e-3));
  });
}

TEST(BhTables, OfDenseNoisyPointsKeepTheirSlope) {
  const auto exact = [](double h) { return 0.5 * std::tanh(h / 200) + vacuum_permeability * h; };
  Examples examples;
  for (unsigned seed = 0; seed < 10; ++seed) {
    std::mt19937 random(seed);
    std::string rows;
    for (int h = 1; h < 1500; ++h) {
      rows += row_of({1.0 * h, exact(h) + 0.002 * (2.0 * random() / std::mt19937::max() - 1)});
    }
    examples.push_back({bh + rows, "B is noisy"});
  }
  expect_read(apply_bh_table, examples, [&](const Material& material) {
    EXPECT_TRUE(is_close(material.relative_permeability * vacuum_permeability, exact(1), 0.03));
    for (const double h : {100.0, 200.0, 300.0}) {
      EXPECT_TRUE(is_close(material.bh_curve->field_at(exact(h)), h, 0.02));
      EXPECT_TRUE(is_close(1 / material.bh_curve->slope_at(exact(h)),
                           exact(h + 0.5) - exact(h - 0.5), 0.2));
    }
  });
}

TEST(BhTables, HaveUpToTwentyThousandRowsBelowTheirHeadings) {
  std::string table = "a title\n" + bh;
  for (int h = 1; h <= 20'000; ++h) {
    table += row_of({1.0 * h, 2.0 * h / (h + 2e3)});
  }
  const Words lines =
      rows_of_table("table.csv", [&](const std::filesystem::path&) { return table; });
  EXPECT_EQ(read(apply_bh_table, join(lines, "\n")).fault, "");
  EXPECT_TRUE(says(read(apply_bh_table, table + "3e4,1.9\n").fault, "over 20,000 rows"));
}

/// A Debye relaxation at 1 MHz, with the two columns that `parts` makes of μ′ − jμ″.
std::string permeability_rows(const std::function<std::pair<double, double>(Complex)>& parts =
                                  [](Complex mu) { return std::pair(mu.real(), -mu.imag()); }) {
  std::string rows;
  for (const double megahertz : {0.01, 0.03, 0.1, 0.3, 1.0, 3.0}) {
    const auto [first, second] = parts(2200.0 / Complex(1, megahertz));
    rows += row_of({megahertz, first, second});
  }
  return rows;
}

void expect_relaxation(const Examples& examples) {
  expect_read(apply_permeability_table, examples, [](const Material& material) {
    EXPECT_TRUE(is_close(material.relative_permeability, 2200, 5e-3));
    EXPECT_TRUE(is_close(material.at({0, 2 * pi * 5e5}).magnetic_loss_tangent, 0.5, 2e-2));
  });
}

TEST(PermeabilityTables, AreReadInTheUsualSpellings) {
  Examples examples;
  for (const char* parts :
       {"µ's,µ''s", "μs′,μs″", "mu_r',mu_r''", "µ’,µ”", "u',u\"", R"("mu'","mu""")", "µ´,µ´´",
        "Re(mu),Im(mu)", "mu_real,mu_imag", "mu prime,mu double prime", "mu_p,mu_pp", "mu1,mu2",
        "Real part (-),Imaginary part (-)", "permeabilityReal,permeabilityImaginary",
        R"($\mu^{\prime}$,$\mu^{\prime\prime}$)"}) {
    examples.push_back({"f / MHz," + std::string(parts) + "\n" + permeability_rows(), ""});
  }
  expect_relaxation(examples);
}

TEST(PermeabilityTables, AreReadInOtherForms) {
  const std::string heading = "f (MHz),mu',mu''\n";
  const auto parallel = [](Complex mu) {
    return std::pair(1 / (1.0 / mu).real(), 1 / (1.0 / mu).imag());
  };
  const auto tangent = [](Complex mu) {
    return std::pair(mu.real(), -100 * mu.imag() / mu.real());
  };
  const auto thousands = [](Complex mu) { return std::pair(mu.real() / 1e3, mu.imag()); };
  expect_relaxation(
      {{"f (MHz),µp',µp''\n" + permeability_rows(parallel), ""},
       {"f (MHz),µr,tan δ (%)\n" + permeability_rows(tangent), ""},
       {"f (10^6 Hz),mu' (10^3),mu''\n" + permeability_rows(thousands), ""},
       {"my ferrite,,\nmu_i,Br,Hc\n2200,1100,1.5\n" + heading + permeability_rows(), ""},
       {heading + "0,2200,0\n" + permeability_rows(), "a frequency of 0"},
       {heading + "0.001,4000,2\n" + permeability_rows(), "the point at 1 kHz is ignored"},
       {"f (mHz),mu',mu''\n" + permeability_rows(), "is read in MHz"}});
  expect_faults(apply_permeability_table,
                {{"f (MHz),mu' (H/m),mu'' (H/m)\n" + permeability_rows(), "'mu' (H/m)' is unknown"},
                 {"f (MHz),mu',tan δ/µi\n" + permeability_rows(), "'tan δ/µi'"}});
}

TEST(PermeabilityTables, KeepAFirstPointThatARelaxationExplains) {
  const auto exact = [](double f) { return 2000.0 + 500.0 / Complex(1, f / 1e3); };
  std::string table = "f (Hz),mu',mu''\n";
  for (const double f : {1e2, 1e4, 1e5, 1e6}) {
    table += row_of({f, exact(f).real(), -exact(f).imag()});
  }
  expect_read(apply_permeability_table, {{table, ""}}, [](const Material& material) {
    EXPECT_TRUE(is_close(material.relative_permeability, 2500, 0.02));
  });
}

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

TEST(NumberTables, FollowTheRulesOfTheirCaller) {
  const std::vector<ColumnRule> rules = {{"gap", {"gap"}, {{"m"}, {"mm", 1e-3}}},
                                         {"loss", {"mu''"}, {}}};
  const auto rows = read_number_table({"mu'',gap (mm)", "7,2"}, rules,
                                      [](const std::string& warning) { ADD_FAILURE() << warning; });
  ASSERT_EQ(rows.size(), 1U);
  EXPECT_TRUE(is_close(rows[0].values[0], 2e-3, 1e-12));
  EXPECT_EQ(rows[0].values[1], 7);
}

}  // namespace
}  // namespace foilfem
