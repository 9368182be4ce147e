#pragma once

#include <cmath>

#include "foilfem/fem/core_points.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {

/// How far to go along a step of Newton's method on a convex energy, from its rising slope, which
/// is −`descent` at the start. It tries the whole step first.
template <typename Slope>
double step_length(const Slope& slope_at, double descent, double flatness) {
  Interval range{0, 2};
  for (int halvings = 0; halvings < 30; ++halvings) {
    const double here = slope_at(range.centre());
    if (std::abs(here) < flatness * std::abs(descent)) {
      break;
    }
    (here < 0 ? range.from : range.to) = range.centre();
  }
  return range.centre();
}

/// What saturation adds to that slope, at the flux densities `flux` + t `change`. Collective.
inline double saturation_slope(const CorePoints& points, const VectorFields& flux,
                               const VectorFields& change, double t, MPI_Comm communicator) {
  double sum = 0;
  for (std::size_t q = 0; q < points.size(); ++q) {
    const Vector3 b = vector_at(flux, q, 0) + t * vector_at(change, q, 0);
    sum +=
        points.volume(q) * points.stiffening(q, norm(b)).secant * dot(b, vector_at(change, q, 0));
  }
  return sum_over_ranks(sum, communicator);
}

}  // namespace foilfem
