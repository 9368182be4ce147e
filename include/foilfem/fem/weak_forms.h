#pragma once

#include <functional>
#include <vector>

#include "foilfem/fem/cell_values.h"
#include "foilfem/fem/sparse_sum.h"
#include "foilfem/physics/formulation.h"

namespace foilfem {

/// The unknowns that a reluctance or conduction term couples on a cell.
std::vector<unsigned int> coupled_unknowns(const Discretization& discretization, Form form,
                                           std::size_t cell);

/// A reluctance or conduction term on the cell on which the values stand, between
/// the functions with these coefficients of the coupled unknowns.
RealMatrix cell_matrix(const CellValues& values, Form form, const Share& share,
                       const RealMatrix& functions);

/// A capacitance term of a winding, slab by slab. Collective.
std::vector<LocalMatrix> capacitance_matrices(const Discretization& discretization, Form form,
                                              std::size_t winding);

/// The sum of w over some of a winding's turns, counted from its first face, as a row on the
/// voltage block.
RealMatrix voltage_of(Interval turns, const Discretization& discretization, std::size_t winding);

/// Form::wire_capacitance on the voltage block, linkages included. Collective.
RealMatrix wire_capacitance_form(const Discretization& discretization, std::size_t winding);

/// The mean over each turn of the voltage functions in gathered vectors: a row for each turn.
RealMatrix turn_means(const Discretization& discretization, std::size_t winding,
                      const RealMatrix& gathered);

/// J for 1 A in a stranded winding. As ∇α × ∇γ it is free of divergence on any mesh, which the
/// gauge in 3D needs.
Vector3 strand_current_density(const MappedPoint& point, const Winding& winding);

// Kept for earlier releases, in source/compat.
RealMatrix cell_matrix(const CellValues& values, Form form, const Share& share);
/// c_j = ∫ p_j dα / b, which adds the turns' voltages up to the winding's.
std::vector<double> port_vector(const Discretization& discretization, std::size_t winding);

}  // namespace foilfem
