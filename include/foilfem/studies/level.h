#pragma once

#include <memory>
#include <vector>

#include "foilfem/fem/discretization.h"
#include "foilfem/physics/formulation.h"
#include "foilfem/solvers/reduction.h"
#include "foilfem/solvers/response.h"
#include "foilfem/studies/cores/bias.h"
#include "foilfem/studies/stopwatch.h"
#include "foilfem/studies/stray/stray_coupling.h"

namespace foilfem {

struct Assembled;
struct LargeSignalModel;
struct OperatingPoint;

/// The models of a formulation, solved over a band on one discretization. Its members refer to each
/// other, so it stays where it was made.
class Level {
 public:
  /// It holds no solution yet.
  Level(std::unique_ptr<Assembled> assembled, ReductionGoal goal);
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;

  // In this order. Collective.
  void solve();
  void locate_resonances();

  [[nodiscard]] const Assembled& assembled() const { return *assembled_; }

  [[nodiscard]] const Discretization& discretization() const { return discretization_; }
  [[nodiscard]] const Formulation& formulation() const { return formulation_; }
  [[nodiscard]] const BlockSystem& system() const { return system_; }
  [[nodiscard]] const Reduction& reduction() const { return *reduction_; }
  [[nodiscard]] Response response(std::size_t model) const {
    return {reduction_->subspace, models_[model]};
  }

  /// Those in the band for which the level was solved.
  [[nodiscard]] const std::vector<double>& resonances(std::size_t model) const {
    return resonances_[model];
  }

  /// nullptr unless the model has the stray capacitance.
  [[nodiscard]] const StrayCoupling* stray(std::size_t model) const;

  /// A reduced model of a system that differs from this one in its ports and its capacitance alone.
  /// Collective.
  [[nodiscard]] Reduction reduce_variant(const BlockSystem& variant, std::size_t model) const;

  /// A solution that owes nothing to the reduced model. Collective.
  [[nodiscard]] Subspace full_solve(std::size_t model, double frequency) const;

  /// Adds vectors that only large signals use, and returns how many were new. Collective.
  std::size_t extend_subspace(const RealMatrix& fields);
  /// One for each model, in their order.
  void keep_large_signals(std::shared_ptr<const LargeSignalModel> signals) {
    large_signals_.push_back(std::move(signals));
  }
  /// nullptr while its signals are small.
  [[nodiscard]] const LargeSignalModel* large_signals(std::size_t model) const {
    return model < large_signals_.size() ? large_signals_[model].get() : nullptr;
  }

  /// The field beneath some harmonics, as local_biases takes it. Collective.
  [[nodiscard]] RealMatrix direct_field(const std::vector<OperatingPoint>& harmonics) const;

  /// Those of its solver.
  [[nodiscard]] RealMatrix loop_meters() const { return solver_->loop_meters(); }

  /// B of the bias at the CorePoints; empty without one.
  [[nodiscard]] const VectorFields& bias_flux() const;

  /// By cell, the mean of the differential reluctivity over the initial one.
  [[nodiscard]] std::vector<double> stiffenings() const;

  /// From 0 A to the bias. Collective.
  [[nodiscard]] std::vector<BiasPoint> inductance_curve() const;

  // Kept for earlier releases, in source/compat.
  enum class Start { solved, assembled };
  Level(const Mesh& mesh, std::unique_ptr<Discretization> discretization,
        const Formulation& formulation, const Solver& settings, const ReductionGoal& goal,
        Stopwatch& stopwatch, std::shared_ptr<const ElectricField> electric = {},
        Start start = Start::solved, const Level* alike = nullptr);
  [[nodiscard]] static bool can_solve_in_a_thread(const Discretization& discretization,
                                                  const Solver& settings);
  [[nodiscard]] bool solves_without_mpi() const;

 private:
  std::shared_ptr<const Assembled> assembled_;
  const Discretization& discretization_;
  const Formulation& formulation_;
  const BlockSystem& system_;
  std::vector<Coefficients> models_;
  ReductionGoal goal_;
  std::unique_ptr<RealSolver> solver_;
  std::unique_ptr<Reduction> reduction_;
  std::vector<std::vector<double>> resonances_;
  std::vector<std::shared_ptr<const LargeSignalModel>> large_signals_;
};

}  // namespace foilfem
