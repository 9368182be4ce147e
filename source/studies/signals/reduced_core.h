#pragma once

#include <map>
#include <memory>
#include <vector>

#include "foilfem/fem/core_points.h"
#include "foilfem/solvers/subspace.h"

namespace foilfem {

/// What saturation adds to a reduced model, about the field B₀ of some direct currents:
///
///     g(y) = ∫ (h(B₀ + b) − h(B₀)) · curl Q dV        b = curl Q y
///
/// h is what H has beyond the initial reluctivity. It rises with B, so g is the gradient of a
/// convex energy. All is collective.
class ReducedCore {
 public:
  /// `origin` is the solution whose field is B₀; it is empty for none. The subspace must not grow
  /// meanwhile.
  ReducedCore(const Discretization& discretization, const Subspace& subspace,
              const RealMatrix& origin, int points_per_axis);

  /// From now on it keeps to its tangent at the origin.
  void linearize() { linear_ = tangent({basis_flux_.columns(), 1}); }

  [[nodiscard]] RealMatrix force(const RealMatrix& y) const;
  [[nodiscard]] RealMatrix tangent(const RealMatrix& y) const;
  [[nodiscard]] double energy(const RealMatrix& y) const;  // J

  /// g for other test fields than the basis, and for each column of y.
  [[nodiscard]] RealMatrix forces_on(const RealMatrix& tests, const RealMatrix& y) const;

 private:
  class Curve;

  [[nodiscard]] RealMatrix in_plane(const VectorFields& fields) const;
  [[nodiscard]] RealMatrix flux_at(const RealMatrix& y) const;
  [[nodiscard]] double size_at(const RealMatrix& flux, std::size_t point) const;
  /// h dV
  [[nodiscard]] RealMatrix strengths(RealMatrix flux) const;

  CorePoints points_;
  MPI_Comm communicator_;
  std::size_t axes_;
  std::vector<std::shared_ptr<const Curve>> curves_;  // by point
  RealMatrix basis_flux_;  // these three have `axes_` rows for each point
  RealMatrix origin_flux_;
  RealMatrix origin_strengths_;
  RealMatrix linear_;
};

}  // namespace foilfem
