#include "foilfem/input/materials/number_table.h"
#include "foilfem/physics/constants.h"
#include "input/material_tables.h"

namespace foilfem::material_tables {
namespace {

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
}  // namespace foilfem::material_tables
