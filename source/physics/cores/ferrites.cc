#include "foilfem/physics/cores/ferrites.h"

#include <cmath>
#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/built_in_table.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/physics/cores/permeability_law.h"
#include "physics/cores/core_materials.h"

namespace foilfem {
namespace {

constexpr double plotted_resolution = 5;  // of μ″ in a data sheet

constexpr double highest_plotted_loss = 3e6;  // W/m³

enum Column {
  name,
  cold_mu,
  hot_mu,
  cold_saturation,
  hot_saturation,
  curie,
  measured_at,
  epsilon,
  sigma
};

PermeabilityLaw permeability_of(const std::string& ferrite) {
  std::vector<PermeabilityLaw::Point> table;
  for (const TableRow& row : built_in_table("ferrite_permeability", ferrite)) {
    table.push_back({row.number(1), {row.number(2), -row.number(3)}});
  }
  return {table, plotted_resolution};
}

/// B rises for the first duty, pauses, falls for the second, and pauses again. With d the duties'
/// difference, the slopes are as 1 − d, −d and −1 − d. Each ramp counts as in add_period.
LossFit::Cycle cycle_of(const TableRow& row) {
  const LossFit::Conditions at{row.number(2), row.number(3), row.number(1), row.number(4)};
  LossFit::Cycle cycle{{at, at}, {0.5, 0.5}, row.number(7)};
  const double rise = row.number(5);
  const double fall = row.number(6);
  const double d = rise - fall;
  std::array<double, 2> weights{};
  double height = 0;
  for (const auto& [slope, share] :
       {std::pair{1 - d, rise}, {-d, 1 - rise - fall}, {-1 - d, fall}}) {
    weights.at(slope > 0 ? 0 : 1) += slope * slope * share;
    height += std::abs(slope) * share / 2;
  }
  for (std::size_t k = 0; k < 2 && rise > 0; ++k) {
    const double pace = 4 * weights.at(k) / (pi * pi * height * height);
    cycle.halves.at(k).frequency *= pace;
    cycle.shares.at(k) = 0.5 / pace;
  }
  return cycle;
}

/// Samples of a maker's law, k f^α B^β (c0 − c1 T + c2 T²), where its data sheets have curves.
void add_samples(const TableRow& law, std::vector<LossFit::Cycle>& cycles) {
  const double lowest = std::max(law.number(1), 25e3);
  for (const double way : {0.0, 0.33, 0.67, 1.0}) {
    const double frequency = lowest * std::pow(law.number(2) / lowest, way);
    for (const double peak : {0.025, 0.05, 0.1, 0.2, 0.3}) {
      for (const double celsius : {25, 50, 70, 85, 100, 120}) {
        const LossFit::Conditions at{frequency, peak, celsius};
        const double loss =
            law.number(3) * std::pow(frequency, law.number(4)) * std::pow(peak, law.number(5)) *
            (law.number(6) - law.number(7) * celsius + law.number(8) * celsius * celsius);
        if (loss < highest_plotted_loss) {
          cycles.push_back({{at, at}, {0.5, 0.5}, loss});
        }
      }
    }
  }
}

LossFit loss_of(const std::string& ferrite) {
  std::vector<LossFit::Point> table;
  for (const TableRow& row : built_in_table("ferrite_losses", ferrite)) {
    table.push_back({{row.number(2), row.number(3), row.number(1)}, row.number(4)});
  }
  if (!table.empty()) {
    return LossFit(table);
  }
  std::vector<LossFit::Cycle> cycles;
  for (const TableRow& row : built_in_table("more_ferrite_losses", ferrite)) {
    cycles.push_back(cycle_of(row));
  }
  for (const TableRow& law : built_in_table("ferrite_steinmetz", ferrite)) {
    add_samples(law, cycles);
  }
  return LossFit::of_cycles(cycles);
}

}  // namespace

Material ferrite_of(const TableRow& row) {
  Material ferrite;
  ferrite.name = row.cells[name];
  ferrite.temperature = FerriteTrend::cold;
  ferrite.conductivity = row.number(sigma);
  ferrite.relative_permittivity = row.number(epsilon);
  ferrite.saturation_flux_density = row.number(cold_saturation);
  ferrite.permeability_law = std::make_shared<PermeabilityLaw>(permeability_of(ferrite.name));
  ferrite.relative_permeability = ferrite.permeability_law->static_permeability;
  ferrite.loss_fit = std::make_shared<LossFit>(loss_of(ferrite.name));
  ferrite.ferrite_trend = {row.number(hot_mu) / row.number(cold_mu),
                           row.number(hot_saturation) / row.number(cold_saturation),
                           row.number(curie)};
  return ferrite;
}

std::vector<Material> built_in_ferrites() {
  std::vector<Material> ferrites;
  for (const TableRow& row : built_in_table("ferrites")) {
    ferrites.push_back(ferrite_of(row));
  }
  return ferrites;
}

}  // namespace foilfem
