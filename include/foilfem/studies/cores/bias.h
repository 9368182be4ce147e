#pragma once

#include "foilfem/fem/core_points.h"
#include "foilfem/physics/formulation.h"
#include "foilfem/results/results.h"
#include "foilfem/solvers/real_solver.h"

namespace foilfem {

/// The field of the direct currents, by Newton's method. All is collective.
///
/// It solves the block system at a real s so small that the currents are direct ones. That has an
/// energy, which is convex, so a line search on it always makes progress.
class Bias {
 public:
  using SolverFactory = std::function<std::unique_ptr<RealSolver>(const BlockSystem&)>;

  /// It starts without current. The first two must outlive it.
  Bias(const Discretization& discretization, const Formulation& formulation, BlockSystem system,
       const SolverFactory& make_solver);
  /// It starts from a guess of B at the CorePoints, which spares `solve` half of its steps. An
  /// empty one is no guess.
  Bias(const Discretization& discretization, const Formulation& formulation, BlockSystem system,
       const SolverFactory& make_solver, const VectorFields& guess);
  Bias(const Bias&) = delete;
  Bias& operator=(const Bias&) = delete;

  /// Takes this column for the direct currents. A point's current is then the share of them, and
  /// its linkage Σ I ψ.
  void aim_at(const RealMatrix& currents);

  /// The differential ones between the ports, in H.
  [[nodiscard]] RealMatrix inductances();

  /// The small signal's field, for the current that the points refer to.
  [[nodiscard]] RealMatrix signal();

  /// Moves to a share of the direct currents, to this relative accuracy in the inductances. Throws
  /// if Newton's method does not converge.
  void solve(double share, double accuracy);

  /// The own linkage and inductances of the first winding that has a direct current. Where others
  /// have one too, take the points in small steps from 0 A on.
  [[nodiscard]] BiasPoint point();

  /// The matrix of Form::saturation, and B at the core's points.
  [[nodiscard]] SparseMatrix saturation() const { return system_.terms[saturation_term_].matrix; }
  [[nodiscard]] const VectorFields& flux_densities() const { return flux_; }
  [[nodiscard]] const RealMatrix& state() const { return state_; }

  /// Of that winding: by its own current, and by all. Slopes are by its current.
  struct Linkages {
    /// `fluxes` are the linkages of the two small signals and of the state, which is at a share of
    /// the whole current.
    Linkages(const RealMatrix& fluxes, double whole_current, double share);

    double current;
    double own = 0;
    double own_slope;
    double whole;
    double whole_slope;

    /// Works out `own`, from the last point if there is one.
    BiasPoint follow(const std::optional<Linkages>& before);
  };

  /// For a reduced model: the linear terms' weights, and the loads of all the direct currents and
  /// of 1 A at that winding, which carries `current`.
  [[nodiscard]] std::vector<double> linear_weights() const {
    return {weights_.begin(), weights_.end() - 1};
  }
  [[nodiscard]] const RealMatrix& loads() const { return loads_; }
  [[nodiscard]] double current() const { return current_; }

  /// The small signals of those two, or of one if they are parallel: at the present state, and as
  /// `solve` has left them.
  [[nodiscard]] RealMatrix signals() { return solver_->solve(distinct_loads()); }
  [[nodiscard]] const RealMatrix& last_signals() const { return signals_; }

  /// Moves to a state, and gives Newton's step from there to a share of the currents, and the small
  /// signals of both loads.
  [[nodiscard]] RealMatrix responses_at(const RealMatrix& state, double share);

  // Kept for earlier releases, in source/compat.
  /// Takes Newton's step to the full currents from their state in another discretization of the
  /// same cells.
  void start_from(const RealMatrix& state, const Discretization& other);

 private:
  [[nodiscard]] RealMatrix resistances() const;
  void linearize();
  void leave_guess(double share);
  [[nodiscard]] RealMatrix distinct_loads() const;
  [[nodiscard]] RealMatrix linear_residual(double share) const;
  [[nodiscard]] RealMatrix responses_to(RealMatrix residual);
  [[nodiscard]] RealMatrix apply(const RealMatrix& x, bool is_linear, int highest_order) const;
  [[nodiscard]] double dot(const RealMatrix& a, const RealMatrix& b) const;
  [[nodiscard]] double step_length(const RealMatrix& direction, const VectorFields& change,
                                   const RealMatrix& linear_residual) const;

  CorePoints points_;
  BlockSystem system_;
  std::size_t saturation_term_;
  std::vector<double> weights_;
  std::unique_ptr<RealSolver> solver_;
  RealMatrix loads_;    // of all the direct currents, and of 1 A at the first one's terminals
  double current_ = 0;  // A, there
  double share_ = 0;
  bool can_saturate_ = false;
  bool is_guessed_;  // then `flux_` is not yet that of the state
  RealMatrix state_;
  VectorFields flux_;
  RealMatrix forces_;
  RealMatrix signals_;
  std::optional<Linkages> last_;
};

}  // namespace foilfem
