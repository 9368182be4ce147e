#include "physics/cores/tabulated_curve.h"

#include <algorithm>

#include "foilfem/physics/cores/bh_curve.h"

namespace foilfem {
namespace {

double reach_of(const Material& material) {
  const double saturation = material.bh_curve ? material.bh_curve->highest_flux_density()
                                              : material.saturation_flux_density;
  return 1.1 * (saturates(material) ? saturation : 1) * material.stacking_factor;
}

}  // namespace

TabulatedCurve::TabulatedCurve(const Material& material)
    : step_(reach_of(material) / pieces), per_tesla_(1 / step_) {
  for (std::size_t k = 1; k <= pieces; ++k) {
    const double size = start_of(k);
    fields_.push_back(std::max(stiffening_of(material, size).secant * size, fields_.back()));
    energies_.push_back(energies_.back() + step_ * (fields_[k - 1] + fields_[k]) / 2);
  }
}

double TabulatedCurve::energy(double size) const {
  const std::size_t k = piece_at(size);
  return energies_[k] + (size - start_of(k)) * (fields_[k] + stiffening(size).secant * size) / 2;
}

}  // namespace foilfem
