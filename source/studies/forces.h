#pragma once

#include <vector>

#include "foilfem/fem/local_field.h"
#include "foilfem/results/results.h"
#include "foilfem/studies/level.h"
#include "foilfem/studies/operating_point.h"

namespace foilfem {

/// The mean Lorentz forces of some harmonics together. Of many, it takes those with the most
/// ampere-turns, and scales them up to all. All is collective.
class MeanForces {
 public:
  /// The level must outlive it.
  MeanForces(const Level& level, std::size_t model, const std::vector<OperatingPoint>& harmonics);

  [[nodiscard]] std::vector<CoilForces> on_coils(const Geometry& geometry) const;

  /// In N/m³, at the points of the cell on which the values stand. It is not collective.
  [[nodiscard]] std::vector<Vector3> densities(const CellValues& values) const;

  /// In W/m³, likewise, of the harmonics that it took. The dielectric loss is left out.
  [[nodiscard]] std::vector<double> losses(const CellValues& values) const;

 private:
  const Discretization& discretization_;
  std::vector<FieldState> states_;
  std::vector<double> weights_;
};

/// For plots: the density of the loss, if it is wanted, and those of the forces.
FieldPatches operating_map(const Discretization& discretization, bool has_loss,
                           const MeanForces& operating,
                           const std::optional<MeanForces>& short_circuit);

}  // namespace foilfem
