#pragma once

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
