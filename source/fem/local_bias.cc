#include "fem/local_bias.h"

#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/core_loss.h"
#include "foilfem/physics/cores/saturation.h"

namespace foilfem {
namespace {

// A gap sets B. A ferrite reaches that with less H than its initial permeability suggests: its
// amplitude permeability is about the initial one at 100 °C.
auto field_law(const Material& material) {
  const double initial =
      1 /
      (vacuum_permeability * (1 + material.stacking_factor * (material.relative_permeability - 1)));
  return [&material, initial, factor = material.permeability_factor(FerriteTrend::hot)](
             const Vector3& flux_density, double saturation_factor) {
    return (initial + stiffening_of(material, norm(flux_density) / saturation_factor).secant) /
           factor * flux_density;
  };
}

}  // namespace

double LocalBias::field_with(const Material& material, const Vector3& offset) const {
  if (norm(offset) == 0) {
    return field;
  }
  const auto field_at = field_law(material);
  return std::abs(field + norm(field_at(flux_density + offset, saturation_factor)) -
                  norm(field_at(flux_density, saturation_factor)));
}

std::vector<LocalBias> local_biases(const CellValues& values, const RealMatrix& instants) {
  std::vector<LocalBias> biases(values.points().size());
  const Material& material = values.material();
  if (instants.columns() == 0 || !loss_follows_bias(material)) {
    return biases;
  }
  const VectorFields flux = values.curls(values.coefficients_in(instants));
  const auto field_at = field_law(material);
  const double share = 1 / static_cast<double>(flux.columns());
  for (std::size_t q = 0; q < biases.size(); ++q) {
    LocalBias& bias = biases[q];
    bias.saturation_factor = material.saturation_factor(values.temperature(q));
    Vector3 field;
    for (std::size_t j = 0; j < flux.columns(); ++j) {
      bias.flux_density += share * vector_at(flux, q, j);
      field += share * field_at(vector_at(flux, q, j), bias.saturation_factor);
    }
    bias.field = norm(field);
  }
  return biases;
}

}  // namespace foilfem
