#pragma once

#include <memory>
#include <optional>
#include "fem/core_field.h"
#include "foilfem/studies/level.h"

namespace foilfem {

class SharedFactors;

// The steps from a discretization to a Level. All are collective.

/// The block system of one discretization. Its members refer to each other, so it stays where it
/// was made.
struct Assembled {
  std::unique_ptr<Discretization> discretization;
  const Formulation& formulation;
  BlockSystem system{};
  std::optional<StrayCoupling> stray{};
  Bias::SolverFactory make_solver{};
  std::shared_ptr<SharedFactors> factors{};  // which those solvers share
  bool solves_without_mpi = false;
  RealMatrix bias_solution{};  // these three are empty without a direct current
  RealMatrix bias_signals{};
  VectorFields bias_flux{};
};

/// The mesh is the one that was discretized. The stray capacitance needs an electric field.
std::unique_ptr<Assembled> assemble_system(const Mesh& mesh,
                                           std::unique_ptr<Discretization> discretization,
                                           const Formulation& formulation, const Solver& settings,
                                           std::shared_ptr<const ElectricField> electric);

/// The system with fewer unknowns, for a static field: only the windings conduct. Its B is the
/// same, but a transient cannot start from its A.
BlockSystem static_system(const Assembled& assembled);

/// Finds the field of the direct currents with that system or the whole one, and linearizes the
/// whole one there. A guess, if there is one, gives Newton's method a start.
void linearize_at_bias(Assembled& assembled, BlockSystem system, double accuracy,
                       const std::optional<CoreField>& guess);

/// Its solvers make them again if they need them.
void free_factors(const Assembled& assembled);

/// Whether another thread may solve another level meanwhile. In 3D, BLAS uses the threads.
bool can_solve_side_by_side(const Discretization& discretization, const Solver& settings);

/// Beyond it, a stall of Newton's method could pass for convergence.
constexpr double coarsest_bias = 3e-3;

}  // namespace foilfem
