#pragma once

#include <functional>
#include <stdexcept>
#include <vector>

#include "foilfem/studies/timed_terminals.h"
#include "studies/signals/reduced_core.h"

namespace foilfem {

/// A time step whose solution Newton's method did not find.
struct StepFailure : std::runtime_error {
  explicit StepFailure(double time);
};

/// Tries the work with so many steps, and then with shorter ones for as long as one fails. At last
/// that failure is passed on.
void with_halved_steps(int steps, const std::function<void(int steps)>& work);

/// A reduced model in its circuit, stepped in time. It can be copied.
///
/// With the circuit closed, a force λ of the core gives y = y₀ − C λ, and C is positive
/// semidefinite. So λ = g(y) is where a convex energy is least, and Newton's method with a line
/// search finds it.
class DrivenModel {
 public:
  /// It starts at rest. Without a core it is linear. All but the rule and the weights must outlive
  /// it.
  DrivenModel(const Subspace& subspace, const PassiveModel& weights,
              const std::vector<Winding>& windings, const BackwardDifference& rule,
              const ReducedCore* core);

  /// Throws a StepFailure. It is collective if there is a core.
  void step(double time);

  [[nodiscard]] const TimeStepper& stepper() const { return stepper_; }
  [[nodiscard]] const TimedTerminals& terminals() const { return terminals_; }
  [[nodiscard]] const RealMatrix& voltages() const { return voltages_; }
  [[nodiscard]] const RealMatrix& currents() const { return currents_; }
  /// The core's force, and its tangent at one of the last steps.
  [[nodiscard]] const RealMatrix& force() const { return forces_[0]; }
  [[nodiscard]] const RealMatrix& tangent() const { return tangent_; }
  /// The linear reluctance, at the quasi-static limit.
  [[nodiscard]] const RealMatrix& stiffness() const { return stiffness_; }

  /// Adds constants to y, and to what the terminals store.
  void shift(const RealMatrix& state, const RealMatrix& stored);
  /// The others are copies of this one, at any time.
  void add_difference(double factor, const DrivenModel& plus, const DrivenModel& minus);

 private:
  /// Gives λ.
  RealMatrix settle(double time, const RealMatrix& unloaded);
  void linearize_at(const RealMatrix& y);
  void forget_trend();

  const Subspace& subspace_;
  const ReducedCore* core_;
  TimeStepper stepper_;
  TimedTerminals terminals_;
  RealMatrix voltages_;
  RealMatrix currents_;

  RealMatrix port_states_;  // y for unit currents
  RealMatrix compliance_;   // C
  RealMatrix stiffness_;
  RealMatrix tangent_;
  RealMatrix newton_;                 // (1 + T C)⁻¹
  std::array<RealMatrix, 2> states_;  // of the last two steps
  std::array<RealMatrix, 2> forces_;
  double peak_energy_ = 0;
};

}  // namespace foilfem
