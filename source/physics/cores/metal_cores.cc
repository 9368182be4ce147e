#include <algorithm>
#include <cmath>

#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/bh_curve.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "physics/cores/core_materials.h"

namespace foilfem {
namespace {

constexpr double oersted = 250 / pi;  // A/m
constexpr double fitted_share = 0.3;  // of a powder's permeability, where its maker's fit ends
constexpr double typical_permeability = 5000;

/// The integral of the differential permeability, μi/(a + b H^c) in per cent, with H in Oe.
void add_powder_curve(const TableRow& row, Material& powder) {
  const auto permeability = [&](double field) {
    return row.number(1) / 100 /
           (row.number(2) + row.number(3) * std::pow(field / oersted, row.number(4)));
  };
  std::vector<BhCurve::Point> curve = {{10, vacuum_permeability * permeability(5) * 10}};
  while (permeability(curve.back().field) > 1) {
    const auto [field, flux_density] = curve.back();
    const double step = 0.04 * field;
    const double mean =
        (permeability(field) + 4 * permeability(field + step / 2) + permeability(field + step)) / 6;
    curve.push_back({field + step, flux_density + vacuum_permeability * mean * step});
    powder.trusted_flux_density = mean > fitted_share * row.number(1) ? curve.back().flux_density
                                                                      : powder.trusted_flux_density;
  }
  powder.bh_curve = std::make_shared<BhCurve>(curve);
  powder.relative_permeability = powder.bh_curve->initial_permeability();
}

/// A loss that is known at one frequency is hysteresis, as f, and the classical eddy loss, as f².
std::vector<LossFit::Cycle> loss_cycles_of(const Material& steel, double density) {
  const std::vector<TableRow> rows = built_in_table("steel_losses", steel.name);
  const bool has_one_frequency = std::all_of(rows.begin(), rows.end(), [&](const TableRow& row) {
    return row.number(1) == rows.front().number(1);
  });
  std::vector<LossFit::Cycle> cycles;
  for (const TableRow& row : rows) {
    const double eddy =
        steel.conductivity *
        std::pow(pi * steel.lamination_thickness * row.number(1) * row.number(2), 2) / 6;
    for (const double factor :
         has_one_frequency ? std::vector{0.5, 1.0, 2.0, 4.0} : std::vector{1.0}) {
      const LossFit::Conditions at{factor * row.number(1), row.number(2), steel.temperature};
      cycles.push_back(
          {{at, at}, {0.5, 0.5}, factor * (density * row.number(3) + (factor - 1) * eddy)});
    }
  }
  return cycles;
}

}  // namespace

std::string powder_name(const TableRow& row) {
  return row.cells[0] + ' ' + row.cells[1];
}

// Its maker's loss is in mW/cm³, with f in kHz.
Material powder_of(const TableRow& row) {
  Material powder;
  powder.name = powder_name(row);
  add_powder_curve(row, powder);
  powder.steinmetz = {1e3 * row.number(5) * std::pow(1e-3, row.number(7)), row.number(7),
                      row.number(6)};
  powder.has_loss_free_of_bias = true;
  return powder;
}

Material steel_of(const TableRow& row) {
  Material steel;
  steel.name = row.cells[0];
  steel.lamination_thickness = 1e-3 * row.number(1);
  steel.conductivity = 1e6 * row.number(3);
  std::vector<BhCurve::Point> curve;
  for (const TableRow& point : built_in_table("steel_jh", steel.name)) {
    const BhCurve::Point next{point.number(1),
                              point.number(2) + vacuum_permeability * point.number(1)};
    if (next.field > (curve.empty() ? 0 : curve.back().field)) {
      curve.push_back(next);
    }
  }
  steel.bh_curve = curve.empty() ? nullptr : std::make_shared<BhCurve>(curve);
  steel.relative_permeability =
      curve.empty() ? typical_permeability : steel.bh_curve->initial_permeability();
  const std::vector<LossFit::Cycle> cycles = loss_cycles_of(steel, row.number(2));
  steel.loss_fit = cycles.empty() ? nullptr : std::make_shared<LossFit>(LossFit::of_cycles(cycles));
  steel.lacks = curve.empty() ? "BH curve" : cycles.empty() ? "loss data" : "";
  return steel;
}

}  // namespace foilfem
