#include <algorithm>
#include <numeric>

#include "foilfem/input/materials/material_tables.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/bh_curve.h"
#include "foilfem/physics/cores/built_in_table.h"
#include "foilfem/physics/cores/core_loss.h"
#include "foilfem/physics/materials.h"
#include "foilfem/results/format.h"
#include "support/cases.h"
#include "support/program.h"

namespace foilfem {
namespace {

const Material& named(const std::string& name) {
  const auto& names = built_in_material_names();
  const auto found =
      std::find_if(names.begin(), names.end(), [&](const auto& pair) { return pair[0] == name; });
  return built_in_material(found - names.begin()).material;
}

double sine_loss(const Material& material, double frequency, double peak, double celsius,
                 double bias = 0) {
  return core_loss(material, {{frequency, peak, 1, 0, bias}}, celsius);
}

/// One period of the flux that biased_losses.csv describes: a rise, a pause, a fall and a pause.
std::vector<double> trapezoid(double peak, double rise, double fall) {
  constexpr int count = 1000;
  const double pause = (1 - rise - fall) / 2;
  std::vector<double> flux = {0};
  for (int n = 1; n < count; ++n) {
    const double t = (n - 0.5) / count;
    const double slope = t < rise ? 1 : t > rise + pause && t < 1 - pause ? -1 : 0;
    flux.push_back(flux.back() + slope - (rise - fall));
  }
  const auto [lowest, highest] = std::minmax_element(flux.begin(), flux.end());
  const double factor = 2 * peak / (*highest - *lowest);
  for (double& value : flux) {
    value *= factor;
  }
  return flux;
}

/// Of the rows with a bias, by material and shape.
std::map<std::string, std::vector<double>> errors_under_bias() {
  std::istringstream lines(read_text(FOILFEM_SOURCE_DIR "/tests/physics/biased_losses.csv"));
  std::map<std::string, std::vector<double>> errors;
  std::string line;
  for (std::getline(lines, line); std::getline(lines, line);) {
    TableRow row;
    std::istringstream cells(line);
    for (std::string cell; std::getline(cells, cell, ',');) {
      row.cells.push_back(cell);
    }
    const double rise = row.number(5);
    const double fall = row.number(6);
    if (row.number(4) == 0) {
      continue;
    }
    const Material& ferrite = named(row.cells[0]);
    Swings swings;
    if (rise == 0) {
      swings.push_back({row.number(2), row.number(3)});
    } else {
      add_period(ferrite, 1 / row.number(2), trapezoid(row.number(3), rise, fall), swings);
    }
    for (Swing& swing : swings) {
      swing.bias = row.number(4);
    }
    const char* shape = rise == 0 ? " sines" : rise + fall > 0.999 ? " triangles" : " trapezoids";
    errors[row.cells[0] + shape].push_back(
        std::abs(core_loss(ferrite, swings, row.number(1)) / row.number(7) - 1));
  }
  return errors;
}

// Measured by the MagNet project. No law was fitted to these rows.
TEST(CoreLoss, UnderABiasFollowsTheMeasurements) {
  std::map<std::string, double> means;
  for (auto& [set, errors] : errors_under_bias()) {
    std::sort(errors.begin(), errors.end());
    means[set] = std::accumulate(errors.begin(), errors.end(), 0.0) / errors.size();
    std::printf("%-16s %3zu rows: mean %.1f%%, 95th percentile %.1f%%\n", set.c_str(),
                errors.size(), 100 * means[set], 100 * errors[errors.size() * 95 / 100]);
  }
  EXPECT_LT(means.at("N49 sines"), 0.10);
  EXPECT_LT(means.at("N49 triangles"), 0.15);
  for (const std::string ferrite : {"N87", "3C90", "3C94"}) {
    EXPECT_LT(means.at(ferrite + " sines"), 0.2) << ferrite;
    EXPECT_LT(means.at(ferrite + " triangles"), 0.2) << ferrite;
  }
}

TEST(CoreLoss, OfASampledSineIsThatOfTheSine) {
  std::vector<double> samples(1000);
  for (std::size_t n = 0; n < samples.size(); ++n) {
    samples[n] = 0.2 * std::sin(2 * pi * static_cast<double>(n) / 1000);
  }
  Swings swings;
  add_period(named("3C90"), 1e-6, samples, swings);
  EXPECT_TRUE(
      is_close(core_loss(named("3C90"), swings, 90), sine_loss(named("3C90"), 1e6, 0.2, 90), 1e-3));
}

// The makers' curves rise by a third for 3C90, and 1.7 times for N49.
TEST(CoreLoss, AboveTheDatasTemperaturesRisesAsTheMakersSay) {
  const auto rise = [](const std::string& name, double frequency, double from, double to) {
    return sine_loss(named(name), frequency, 0.1, to) /
           sine_loss(named(name), frequency, 0.1, from);
  };
  EXPECT_TRUE(is_close(rise("3C90", 1e5, 100, 140), 1.33, 0.25));
  EXPECT_TRUE(is_close(rise("N49", 3e5, 80, 120), 1.7, 0.25));
}

TEST(CoreLoss, OfEveryPresetRisesWithTheFluxAndStaysFiniteFarFromItsData) {
  for (const BuiltInMaterial& preset : built_in_materials()) {
    const Material& material = preset.material;
    if (!material.has_loss_law()) {
      continue;
    }
    for (const double bias : {0.0, 1e5}) {
      const double weak = sine_loss(material, 1e4, 0.01, 150, bias);
      EXPECT_GT(weak, 0) << material.name;
      EXPECT_GT(sine_loss(material, 1e4, 0.2, 150, bias), 20 * weak) << material.name;
      EXPECT_LT(weak, 30 * sine_loss(material, 1e4, 0.01, 25)) << material.name;
    }
  }
}

TEST(CoreLoss, FollowsATablesColumnForTheBias) {
  const auto law = [](double frequency, double peak, double bias) {
    return 3 * std::pow(frequency, 1.5) * std::pow(peak, 2.8) * std::exp(bias / 60);
  };
  Words lines = {"f (Hz),B (T),Pv (W/m3),Hdc (A/m)"};
  for (const double frequency : {5e4, 1e5, 2e5}) {
    for (const double peak : {0.05, 0.1, 0.2}) {
      for (const double bias : {0, 20, 40}) {
        lines.push_back(join({format_number(frequency), format_number(peak),
                              format_number(law(frequency, peak, bias)), format_number(bias)},
                             ","));
      }
    }
  }
  Material material;
  apply_loss_table_with_density(lines, {}, material,
                                [](const std::string& text) { ADD_FAILURE() << text; });
  EXPECT_TRUE(is_close(sine_loss(material, 7e4, 0.13, 20, 30), law(7e4, 0.13, 30), 1e-2));
}

TEST(Powders, KoolMu60KeepsTheMakersShareOfItsPermeabilityAt100Oersted) {
  const BhCurve& curve = *named("Kool Mu 60").bh_curve;
  double flux_density = 0;
  while (curve.field_at(flux_density) < 100 * 250 / pi) {
    flux_density += 1e-5;
  }
  EXPECT_TRUE(is_close(1 / (curve.slope_at(flux_density) * vacuum_permeability * 60), 0.476, 2e-3));
}

// A grade's name gives its highest loss at 1.5 T and 50 Hz, in W/kg.
TEST(Steels, LoseSomewhatLessThanTheirGradeAllows) {
  for (const auto& [name, limit] : {std::pair{"M400-50A", 4.0}, {"M330-35A", 3.3}}) {
    const double loss = sine_loss(named(name), 50, 1.5, 20) / 7650;
    EXPECT_LT(loss, 1.05 * limit) << name;
    EXPECT_GT(loss, 0.75 * limit) << name;
  }
}

}  // namespace
}  // namespace foilfem
