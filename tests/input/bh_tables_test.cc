#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/bh_curve.h"
#include "input/material_tables.h"

namespace foilfem::material_tables {
namespace {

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

}  // namespace
}  // namespace foilfem::material_tables
