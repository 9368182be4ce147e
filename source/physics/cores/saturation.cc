#include "foilfem/physics/cores/saturation.h"

#include <algorithm>
#include <cmath>

#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/bh_curve.h"
#include "foilfem/physics/cores/core_loss.h"
#include "foilfem/physics/waveform.h"
#include "physics/cores/core.h"

namespace foilfem {

namespace {

bool has_material(const Case& problem, bool (*is_such)(const Material&)) {
  const std::optional<Core> core = core_of(problem.geometry);
  return (core && is_such(core->material)) || is_such(problem.geometry.filling) ||
         std::any_of(problem.regions.begin(), problem.regions.end(),
                     [&](const Region& region) { return is_such(region.material); });
}

}  // namespace

bool saturates(const Material& material) {
  return material.has_saturation_law() && material.relative_permeability > 1;
}

double trusted_flux_density(const Material& material) {
  return material.trusted_flux_density > 0 ? material.trusted_flux_density
                                           : material.bh_curve->highest_flux_density();
}

// B/B_s = u/χ + tanh u is concave in u, so Newton's method rises to the root from any point below.
Stiffening stiffening_of(const Material& material, double flux_density) {
  if (!saturates(material) || flux_density == 0) {
    return {};
  }
  if (const BhCurve* curve = material.bh_curve.get()) {
    const double in_sheets = flux_density / material.stacking_factor;
    const double initial = curve->slope_at(0);
    return {
        std::max(curve->field_at(in_sheets) / in_sheets - initial, 0.0) / material.stacking_factor,
        std::max(curve->slope_at(in_sheets) - initial, 0.0) / material.stacking_factor};
  }
  const double chi = material.stacking_factor * (material.relative_permeability - 1);
  const double b = flux_density / (material.stacking_factor * material.saturation_flux_density);
  double u = std::max(b / (1 + 1 / chi), chi * (b - 1));
  double slope = 1;
  for (double step = u; step > 1e-12 * u; u += step) {
    const double tanh = std::tanh(u);
    slope = 1 / chi + (1 - tanh * tanh);
    step = (b - u / chi - tanh) / slope;
  }
  const double initial = 1 / (1 + chi);
  return {std::max(u / (chi * b) - initial, 0.0) / vacuum_permeability,
          std::max(1 / (chi * slope) - initial, 0.0) / vacuum_permeability};
}

double direct_current(const Terminals& terminals) {
  return terminals.bias_current +
         (terminals.drive == Drive::current ? mean_of(terminals.waveform) : 0);
}

bool has_direct_current(const Terminals& terminals) {
  return direct_current(terminals) != 0 || terminals.mean_voltage != 0;
}

bool can_saturate(const Case& problem) {
  return has_material(problem, saturates);
}

bool has_bias(const Case& problem) {
  const bool matters = can_saturate(problem) || has_material(problem, loss_follows_bias);
  return std::any_of(problem.windings.begin(), problem.windings.end(), [&](const Winding& winding) {
    return (matters || winding.terminals.bias_current != 0) &&
           has_direct_current(winding.terminals);
  });
}

}  // namespace foilfem
