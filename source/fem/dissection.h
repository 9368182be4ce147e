#pragma once

#include <vector>

#include "foilfem/fem/field_space.h"
#include "foilfem/solvers/block_system.h"

namespace foilfem {

/// BlockSystem::stages in 3D, from the system's sizes and roles. Collective.
///
/// METIS dissects the mesh's vertices, which are far fewer than the unknowns. Those of an edge, a
/// face or a cell go with the first of its vertices. The voltage block comes last: each of its
/// unknowns is coupled to a whole slab.
std::vector<int> dissection_stages(const FieldSpace& space, const BlockSystem& system);

}  // namespace foilfem
