#pragma once

#include <vector>

#include "foilfem/fem/core_points.h"
#include "foilfem/physics/constants.h"

namespace foilfem {

/// By cell, the mean of the differential reluctivity over the initial one, with B at the
/// CorePoints.
inline std::vector<double> stiffenings_at(const Discretization& discretization,
                                          const VectorFields& flux) {
  std::vector<double> factors(discretization.cells().size(), 1);
  const CorePoints points(discretization);
  const auto count = static_cast<double>(CellValues::default_rule(discretization).points.size());
  for (std::size_t q = 0; q < points.size(); ++q) {
    factors[points.cell(q)] += points.stiffening(q, norm(vector_at(flux, q, 0))).differential *
                               vacuum_permeability * points.material(q).relative_permeability /
                               count;
  }
  return factors;
}

}  // namespace foilfem
