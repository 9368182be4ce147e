#pragma once

#include <vector>

#include "foilfem/fem/discretization.h"
#include "foilfem/physics/formulation.h"

namespace foilfem {

/// By this rank's cell, the error δZ/s = ∫ δH · μ δH dV of a complex solution with first-order edge
/// elements. Collective.
///
/// The true H has one component along an edge in all cells around it. For δH we take what a cell's
/// differs from their mean.
std::vector<Complex> field_jumps(const Discretization& first_order, const RealMatrix& solution,
                                 const std::vector<Medium>& media);

}  // namespace foilfem
