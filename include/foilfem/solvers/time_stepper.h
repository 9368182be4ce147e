#pragma once

#include <array>
#include <vector>

#include "foilfem/solvers/passive_model.h"
#include "foilfem/solvers/subspace.h"

namespace foilfem {

/// A backward difference: the rate of a quantity at the new step is
/// `now` × its new value + history(its last two).
struct BackwardDifference {
  /// Order 1 is implicit Euler, and order 2 is BDF2. Both are L-stable.
  BackwardDifference(int order, double step);

  double now;
  double last;
  double before_last;
};

/// The last two values of some column vectors, which start at rest.
class Past {
 public:
  Past(std::size_t rows, const BackwardDifference& rule)
      : rule_(rule), values_{RealMatrix(rows, 1), RealMatrix(rows, 1)}, history_(rows, 1) {}

  [[nodiscard]] const RealMatrix& last() const { return values_[0]; }
  [[nodiscard]] const RealMatrix& history() const { return history_; }
  void push(RealMatrix value);
  /// Adds the same to both values.
  void shift(const RealMatrix& change);
  /// Moves them by `factor` times the difference of two others.
  void add_difference(double factor, const Past& plus, const Past& minus);

 private:
  void sum_up();

  BackwardDifference rule_;
  std::array<RealMatrix, 2> values_;
  RealMatrix history_;
};

/// Steps a reduced model in time, with one factorization for all steps. To the circuit around it,
/// a step is V = impedance() I + open_voltages().
class TimeStepper {
 public:
  /// The subspace must outlive it.
  TimeStepper(const Subspace& subspace, const PassiveModel& model, const BackwardDifference& rule);

  [[nodiscard]] const RealMatrix& impedance() const { return impedance_; }

  /// Starts the next step.
  [[nodiscard]] RealMatrix open_voltages();

  /// In between, a force may act on y beside the currents. This gives the open voltages anew.
  [[nodiscard]] RealMatrix apply(const RealMatrix& force);
  /// Then y = open_state() + compliance() B I, where the force has taken compliance() × itself off
  /// the first.
  [[nodiscard]] const RealMatrix& open_state() const { return open_state_; }
  [[nodiscard]] const RealMatrix& compliance() const { return inverse_; }
  /// Ends it, with these currents.
  void advance(const RealMatrix& currents);

  /// Adds a constant to y, as if it had always been there.
  void shift(const RealMatrix& change);
  /// The others are copies of this one, at any time.
  void add_difference(double factor, const TimeStepper& plus, const TimeStepper& minus);

  /// y and its rate, in the subspace.
  [[nodiscard]] const RealMatrix& state() const { return state_.last(); }
  [[nodiscard]] const RealMatrix& rate() const { return rate_.last(); }

  /// A term's weight applied to y.
  [[nodiscard]] RealMatrix flow(std::size_t term) const;

  [[nodiscard]] double loss() const { return loss_; }      // W
  [[nodiscard]] double energy() const { return energy_; }  // J

 private:
  /// A series branch of a term: L u′ + R u + K q = y′ and q′ = u, and A_i u is its force. Each
  /// vector x is stacked on A_i x, which follows the same law and spares a product for each branch.
  struct Branch {
    SeriesBranch elements;
    Past flow;    // u
    Past charge;  // q
  };

  [[nodiscard]] RealMatrix flow_in(const Branch& branch, RealMatrix rate) const;
  [[nodiscard]] RealMatrix rate_of(const RealMatrix& value, const Past& past) const;
  void advance_term(std::size_t term, const RealMatrix& rate);

  const Subspace& subspace_;
  double s_;  // what the rule makes of s, for the new value
  RealMatrix inverse_;
  RealMatrix port_states_;  // y for unit currents
  RealMatrix impedance_;
  Past state_;
  Past rate_;
  std::vector<std::vector<Branch>> branches_;  // by term
  RealMatrix open_state_;
  double loss_ = 0;
  double energy_ = 0;
};

}  // namespace foilfem
