#pragma once

#include <array>
#include <memory>
#include <vector>

#include "foilfem/solvers/block_system.h"

namespace foilfem {

/// Solves with a positive definite sum of a block system's symmetric terms, such as K + ωM. All
/// complex solves are built from these, which cost a fraction of a complex factorization.
class RealSolver {
 public:
  virtual ~RealSolver() = default;

  /// Prepares to solve with Σ weight_i A_i. The same weights must be zero in every call.
  void prepare(const std::vector<double>& weights) {
    if (weights != weights_) {
      weights_ = weights;
      set_up();
    }
  }

  /// Prepares again, after a term has got new entries in the same places.
  void refresh() { set_up(); }

  /// Solves for each column. The callers iterate, so a few correct digits will do.
  virtual RealMatrix solve(const RealMatrix& right_hand_sides) = 0;

  /// Whether preparing takes as long as dozens of solves.
  [[nodiscard]] virtual bool is_slow_to_prepare() const { return false; }

  /// Of an iterative method, in all solves so far.
  [[nodiscard]] virtual std::size_t iterations() const { return 0; }

  /// Γ, with Γᵀ L = 1: it reads the loops' currents from a residual. None without loops.
  [[nodiscard]] virtual RealMatrix loop_meters() const { return {}; }

 protected:
  virtual void set_up() = 0;

  std::vector<double> weights_;
};

/// Maps from a nodal space to the field's edge elements; empty if the field is nodal itself.
struct AuxiliarySpaces {
  std::shared_ptr<const Epetra_CrsMatrix> gradient;
  std::array<std::shared_ptr<const Epetra_CrsMatrix>, 3> components;  // φ → φ e_d
};

// The system must outlive its solver.

/// MUMPS through Trilinos Amesos.
std::unique_ptr<RealSolver> make_amesos_solver(const BlockSystem& system);

/// MUMPS itself, which unlike Amesos can use symmetry and solve for blocks of vectors.
std::unique_ptr<RealSolver> make_mumps_solver(const BlockSystem& system);

/// SuiteSparse's CHOLMOD, for one rank. Unlike MUMPS, several threads may each use one at once.
std::unique_ptr<RealSolver> make_cholmod_solver(const BlockSystem& system);

/// Whether CHOLMOD can solve such a system, and is the faster, without BlockSystem::stages.
bool suits_cholmod(std::size_t size, bool is_three_dimensional, MPI_Comm communicator);

/// Conjugate gradients with algebraic multigrid. Its memory grows in step with the unknowns.
std::unique_ptr<RealSolver> make_iterative_solver(const BlockSystem& system,
                                                  AuxiliarySpaces spaces);

}  // namespace foilfem
