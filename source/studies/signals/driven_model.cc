#include "studies/signals/driven_model.h"

#include <cmath>

#include "foilfem/results/format.h"
#include "studies/cores/line_search.h"

namespace foilfem {
namespace {

constexpr int most_halvings = 4;
constexpr int most_iterations = 60;
constexpr double settled = 1e-9;  // of the peak energy
constexpr double slow_progress =
    0.03;  // in energy; then a new tangent costs less than more iterations

double dot(const RealMatrix& a, const RealMatrix& b) {
  return transposed_product(a, b)(0, 0);
}

RealMatrix plus(RealMatrix a, double factor, const RealMatrix& b) {
  a.add(factor, b);
  return a;
}

RealMatrix extrapolated(const std::array<RealMatrix, 2>& last) {
  return plus(last[0], 1, plus(last[0], -1, last[1]));
}

}  // namespace

StepFailure::StepFailure(double time)
    : std::runtime_error(
          "the time step to " + format_quantity(time, "s") +
          " has no solution that Newton's method could find, even with shorter steps; "
          "check the waveforms and the core's curve, and use a passive model such as wideband") {}

void with_halved_steps(int steps, const std::function<void(int steps)>& work) {
  for (int halvings = 0;; ++halvings) {
    try {
      return work(steps << halvings);
    } catch (const StepFailure&) {
      if (halvings == most_halvings) {
        throw;
      }
    }
  }
}

DrivenModel::DrivenModel(const Subspace& subspace, const PassiveModel& weights,
                         const std::vector<Winding>& windings, const BackwardDifference& rule,
                         const ReducedCore* core)
    : subspace_(subspace),
      core_(core),
      stepper_(subspace, weights, rule),
      terminals_(windings, stepper_.impedance(), rule),
      voltages_(windings.size(), 1),
      currents_(voltages_) {
  if (core == nullptr) {
    return;
  }
  port_states_ = product(stepper_.compliance(), subspace.ports());
  compliance_ = plus(stepper_.compliance(), rule.now,
                     product(product(port_states_, terminals_.admittance()),
                             transposed_product(subspace.ports(), stepper_.compliance())));
  stiffness_ = RealMatrix(subspace.size(), subspace.size());
  const double slowest = laplace_variable(subspace.system().quasi_static_limit).imag();
  for (std::size_t i = 0; i < weights.size(); ++i) {
    stiffness_.add(subspace.system().terms[i].order == 0 ? weights[i](slowest).real() : 0,
                   subspace.term(i));
  }
  forget_trend();
}

void DrivenModel::step(double time) {
  voltages_ = stepper_.open_voltages();
  if (core_ != nullptr) {
    const RealMatrix unloaded = plus(
        stepper_.open_state(), 1, product(port_states_, terminals_.currents_at(time, voltages_)));
    forces_ = {settle(time, unloaded), forces_[0]};
    voltages_ = stepper_.apply(forces_[0]);
  }
  currents_ = terminals_.step(time, voltages_);
  voltages_.add(1.0, product(stepper_.impedance(), currents_));
  stepper_.advance(currents_);
  if (core_ != nullptr) {
    states_ = {stepper_.state(), states_[0]};
  }
}

void DrivenModel::linearize_at(const RealMatrix& y) {
  tangent_ = core_->tangent(y);
  const RealMatrix identity = RealMatrix::identity(tangent_.rows());
  newton_ = solve(plus(product(tangent_, compliance_), 1, identity), identity);
}

RealMatrix DrivenModel::settle(double time, const RealMatrix& unloaded) {
  RealMatrix force = product(
      newton_,
      plus(extrapolated(forces_), 1, product(tangent_, plus(unloaded, -1, extrapolated(states_)))));
  RealMatrix y = plus(unloaded, -1, product(compliance_, force));
  RealMatrix excess = plus(core_->force(y), -1, force);
  double last_gain = HUGE_VAL;
  for (int iteration = 0; iteration < most_iterations && std::isfinite(dot(excess, excess));
       ++iteration) {
    RealMatrix direction = product(newton_, excess);
    double gain = dot(excess, product(compliance_, direction));
    const double energy =
        std::max(peak_energy_, std::abs(dot(y, plus(product(stiffness_, y), 1, force))));
    if (std::abs(gain) <= settled * energy) {
      peak_energy_ = energy;
      return plus(force, 1, direction);
    }
    if (gain > slow_progress * last_gain) {
      linearize_at(y);
      direction = product(newton_, excess);
      gain = dot(excess, product(compliance_, direction));
    }
    last_gain = gain;
    const RealMatrix change = product(compliance_, direction);
    double length = 0;
    const auto slope = [&](double t) {
      length = t;
      excess = plus(core_->force(plus(y, -t, change)), -1, plus(force, t, direction));
      return std::max(-dot(excess, change),
                      t == 1 ? 0 : -HUGE_VAL);  // a step that falls short will do
    };
    step_length(slope, gain, 0.5);
    force.add(length, direction);
    y.add(-length, change);
  }
  throw StepFailure(time);
}

void DrivenModel::forget_trend() {
  states_ = {stepper_.state(), stepper_.state()};
  forces_.fill(core_->force(stepper_.state()));
  linearize_at(stepper_.state());
}

void DrivenModel::shift(const RealMatrix& state, const RealMatrix& stored) {
  stepper_.shift(state);
  terminals_.shift(stored);
  forget_trend();
}

void DrivenModel::add_difference(double factor, const DrivenModel& plus, const DrivenModel& minus) {
  stepper_.add_difference(factor, plus.stepper_, minus.stepper_);
  terminals_.add_difference(factor, plus.terminals_, minus.terminals_);
  forget_trend();
}

}  // namespace foilfem
