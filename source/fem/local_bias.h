#pragma once

#include <vector>

#include "foilfem/fem/cell_values.h"

namespace foilfem {

/// The means over time at a point of a core.
struct LocalBias {
  Vector3 flux_density;
  double field = 0;              // A/m
  double saturation_factor = 1;  // at the point's temperature

  /// The direct field beneath a loop whose middle lies so far from the mean.
  [[nodiscard]] double field_with(const Material& material, const Vector3& offset) const;
};

/// At the points of the cell on which the values stand. `instants` are gathered fields, evenly
/// spread in time; without any there is no bias. It is zero where the loss does not follow it.
std::vector<LocalBias> local_biases(const CellValues& values, const RealMatrix& instants);

}  // namespace foilfem
