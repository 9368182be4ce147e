#pragma once

#include <mpi.h>

#include <functional>
#include <vector>

namespace foilfem {

/// The place of each unknown in an order of elimination, on rank 0. All numbers count from 1, as
/// MUMPS has them, and the entries are those of one triangle. Collective.
///
/// The first `field_size` unknowns go by METIS's nested dissection. The others come last: each is
/// coupled to a whole slab, and would hide the mesh's separators.
///
/// METIS sees only the unknowns of the lowest order, which `is_basic` tells, counted from 0. Each
/// other one goes just before the first of those that has all its basic neighbours too.
std::vector<int> nested_dissection(const std::vector<int>& rows, const std::vector<int>& columns,
                                   int field_size, int size, MPI_Comm communicator,
                                   const std::function<bool(int)>& is_basic = {});

}  // namespace foilfem
