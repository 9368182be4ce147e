#pragma once

#include <memory>

#include "foilfem/fem/cell_values.h"
#include "foilfem/physics/cores/core_loss.h"
#include "foilfem/studies/operating_point.h"

namespace foilfem {

struct LocalBias;

/// What some harmonics together do to a core, point by point.
///
/// Along each of its two main axes, B at a point is a mix of a few courses in time. Points with
/// nearly the same mix have the same loops but for a factor, so those are counted once.
class CoreSwings {
 public:
  /// Their states are on a basis of this size. The lowest above 0 Hz sets the period.
  CoreSwings(const std::vector<OperatingPoint>& harmonics, std::size_t size);
  /// The same, and faster with a metric on that basis that gives the mean of B² in the cores.
  CoreSwings(const std::vector<OperatingPoint>& harmonics, const RealMatrix& metric);

  /// At a point at which the basis has these flux densities, as three rows.
  [[nodiscard]] Swings at(const Material& material, const RealMatrix& basis_flux) const;
  [[nodiscard]] Swings at(const Material& material, const RealMatrix& basis_flux,
                          const LocalBias& bias) const;

 private:
  class Loops;

  double frequency_ = 0;
  RealMatrix states_;             // of a sine, its two parts; otherwise the courses' shapes
  std::shared_ptr<Loops> loops_;  // none for a sine
};

}  // namespace foilfem
