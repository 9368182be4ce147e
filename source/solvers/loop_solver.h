#pragma once

#include <memory>

#include "foilfem/solvers/real_solver.h"

namespace foilfem {

/// Makes a solver keep to the system's loops: it solves A x = r + L j with Lᵀ x = 0. That costs one
/// solve for each loop whenever it is prepared. Without loops, the solver comes back as it is.
std::unique_ptr<RealSolver> with_loops(std::unique_ptr<RealSolver> solver,
                                       const BlockSystem& system);

}  // namespace foilfem
