#pragma once

#include <vector>

#include "foilfem/studies/error_estimate.h"

namespace foilfem {

/// The cells that need no second-order elements. In a mesh of tetrahedra, those are most.
struct MixedOrder {
  std::vector<bool> is_first_order;  // by this rank's cell; empty if all have the second
  double error = 0;                  // that they leave, by the jumps of H
  double share = 0;                  // the same, over the error in the other cells

  void add_error_to(ErrorEstimate& estimate) const;
};

/// Takes as many cells as a part of the tolerance allows, by a level of first order. If those are
/// few, it takes none. Collective.
MixedOrder mixed_order_for(const Level& first_order, const std::vector<double>& frequencies,
                           double tolerance);

}  // namespace foilfem
