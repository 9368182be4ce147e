#pragma once

#include <set>
#include <vector>

#include "foilfem/fem/discretization.h"
#include "foilfem/physics/formulation.h"
#include "foilfem/solvers/block_system.h"

namespace foilfem {

/// BlockSystem::roles. Empty unless the field has edge elements of degree 2. Collective.
///
/// Each edge, face and cell has a quadratic bubble, whose gradient has no curl. Outside conductors,
/// adding that gradient can cancel one of its unknowns, which is therefore redundant. So count the
/// higher orders that lie among cells of the first order.
std::vector<BlockSystem::Role> roles_of_unknowns(const Discretization& discretization,
                                                 const Formulation& formulation);
std::vector<BlockSystem::Role> roles_of_unknowns(const Discretization& discretization,
                                                 const std::set<std::size_t>& conductors);

/// The parts in which currents flow, and where A therefore has no gauge.
std::set<std::size_t> parts_with_currents(const Formulation& formulation);

/// Makes the first order redundant on a spanning tree of the edges, as the vertices' gradients
/// allow. The tree prefers late stages, where the factors are dense. Collective.
///
/// A then gathers whole fluxes on single edges, which the regularization must not penalize.
void add_tree_gauge(const Discretization& discretization, const std::set<std::size_t>& conductors,
                    BlockSystem& system);

/// A cell's unknowns without the redundant ones. Empty roles keep them all.
std::vector<unsigned int> gauged(const std::vector<unsigned int>& unknowns,
                                 const std::vector<BlockSystem::Role>& roles,
                                 const FieldSpace& space);

/// Their coefficients among all the cell's unknowns: a column of the identity for each.
RealMatrix gauged_functions(const std::vector<unsigned int>& unknowns,
                            const std::vector<BlockSystem::Role>& roles, const FieldSpace& space);

// Kept for earlier releases, in source/compat.
/// Those rows and columns of the cell's matrix.
RealMatrix gauged(const RealMatrix& entries, const std::vector<unsigned int>& unknowns,
                  const std::vector<BlockSystem::Role>& roles, const FieldSpace& space);

}  // namespace foilfem
