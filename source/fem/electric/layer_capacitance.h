#pragma once

#include <map>

#include "foilfem/fem/discretization.h"
#include "foilfem/physics/formulation.h"

namespace foilfem {

/// By term, the matrices of Form::capacitance_of_layers on the voltage block. Foils of two windings
/// see each other's potentials: windings are joined and grounded as their terminals say, and
/// otherwise float. Collective.
std::map<std::size_t, RealMatrix> layer_capacitances(const Discretization& discretization,
                                                     const Formulation& formulation);

}  // namespace foilfem
