#include "foilfem/studies/cores/bias.h"

#include "foilfem/physics/cores/saturation.h"
#include "foilfem/solvers/parallel.h"
#include "foilfem/studies/network.h"
#include "studies/cores/line_search.h"
#include "studies/direct_currents.h"

namespace foilfem {
namespace {

constexpr int most_steps = 100;
constexpr double cancelled = 0.02;       // of a linkage, when opposed currents leave only noise
constexpr double rounding = 1e-10;       // of the energy
constexpr double last_gain = 0.03;       // of the energy, over the accuracy
constexpr double without_eddies = 1e-4;  // of the conductivity of what is no winding

std::vector<double> direct_weights(const BlockSystem& system, const Formulation& formulation) {
  std::vector<double> weights;
  for (const Complex weight :
       system.weights(formulation.coefficients(0), laplace_variable(system.quasi_static_limit))) {
    const Term& term = formulation.terms[weights.size()];
    const int order = order_of(term.form);
    const bool is_left_out = order == 2 && term.form != Form::displacement;
    const bool is_eddy = order == 1 && !formulation.parts.is_of_winding(term.shares.front().part);
    weights.push_back(is_left_out ? 0 : std::abs(weight) * (is_eddy ? without_eddies : 1));
  }
  return weights;
}

/// The first pair of terminals with a direct current, or else the first of all.
Network::Branch first_biased(const std::vector<Winding>& windings) {
  const std::vector<Network::Branch> branches = Network(windings, windings.size()).branches;
  const auto found =
      std::find_if(branches.begin(), branches.end(), [&](const Network::Branch& branch) {
        return has_direct_current(windings[branch.winding].terminals);
      });
  return found == branches.end() ? branches.front() : *found;
}

}  // namespace

Bias::Bias(const Discretization& discretization, const Formulation& formulation, BlockSystem system,
           const SolverFactory& make_solver)
    : Bias(discretization, formulation, std::move(system), make_solver, {}) {}

Bias::Bias(const Discretization& discretization, const Formulation& formulation, BlockSystem system,
           const SolverFactory& make_solver, const VectorFields& guess)
    : points_(discretization),
      system_(std::move(system)),
      saturation_term_(formulation.saturation_term().value_or(system_.terms.size())),
      weights_(direct_weights(system_, formulation)),
      is_guessed_(guess.columns() > 0),
      state_(system_.ports.rows(), 1),
      flux_(is_guessed_ ? guess : VectorFields(3 * points_.size(), 1)) {
  system_.terms.resize(saturation_term_ + 1);
  weights_.resize(system_.terms.size(), 1);
  std::tie(forces_, system_.terms[saturation_term_].matrix) = points_.saturation_terms(flux_);
  for (std::size_t part = 0; part < formulation.parts.size(); ++part) {
    can_saturate_ = can_saturate_ || saturates(formulation.parts[part].material);
  }
  solver_ = make_solver(system_);
  solver_->prepare(weights_);

  std::vector<Winding> windings = formulation.parts.ports();
  const Network::Branch first = first_biased(windings);
  const RealMatrix own = resistances();
  const RealMatrix currents = direct_currents(windings, own);
  current_ = product(first.current.slice(windings.size(), windings.size()), currents)(0, 0);
  for (std::size_t k = 0; k < windings.size(); ++k) {
    windings[k].terminals.bias_current = k == first.winding ? 1 : 0;
  }
  loads_ = product(system_.ports, currents);
  loads_.append_columns(product(system_.ports, bias_currents(windings, own)));
}

void Bias::aim_at(const RealMatrix& currents) {
  loads_ = product(system_.ports, currents);
  loads_.append_columns(product(system_.ports, currents));
  current_ = 1;
}

RealMatrix Bias::inductances() {
  const RealMatrix signals = solver_->solve(system_.ports);
  return inner_products(signals, apply(signals, false, 0), system_.communicator);
}

RealMatrix Bias::signal() {
  return solver_->solve(loads_.slice(1, 1));
}

// Z = s xᵀ A x, of which the terms of order 0 are sL. On a closed core that outweighs R.
RealMatrix Bias::resistances() const {
  const RealMatrix states = solver_->solve(system_.ports);
  RealMatrix conduction = apply(states, true, 2);
  conduction.add(-1.0, apply(states, true, 0));
  const double s = laplace_variable(system_.quasi_static_limit).imag();
  RealMatrix result(states.columns(), states.columns());
  for (std::size_t k = 0; k < states.columns(); ++k) {
    result(k, k) = s * dot(states.slice(k, 1), conduction.slice(k, 1));
  }
  return result;
}

void Bias::linearize() {
  if (!can_saturate_) {
    return;
  }
  std::tie(forces_, system_.terms[saturation_term_].matrix) = points_.saturation_terms(flux_);
  solver_->refresh();
}

void Bias::leave_guess(double share) {
  is_guessed_ = false;
  RealMatrix load = loads_.slice(0, 1);
  load.scale(share);
  load.add(-1.0, points_.tangent_intercept(flux_));
  state_ = solver_->solve(load);
  flux_ = points_.flux_densities(state_);
  linearize();
}

RealMatrix Bias::apply(const RealMatrix& x, bool is_linear, int highest_order) const {
  RealMatrix sum(x.rows(), x.columns());
  for (std::size_t i = 0; i + (is_linear ? 1 : 0) < weights_.size(); ++i) {
    if (weights_[i] != 0 && system_.terms[i].order <= highest_order) {
      sum.add(weights_[i], system_.times(i, x));
    }
  }
  return sum;
}

double Bias::dot(const RealMatrix& a, const RealMatrix& b) const {
  return inner_products(a, b, system_.communicator)(0, 0);
}

double Bias::step_length(const RealMatrix& direction, const VectorFields& change,
                         const RealMatrix& linear_residual) const {
  const double start = -dot(direction, linear_residual);
  const double curvature = dot(direction, apply(direction, true, 2));
  const auto slope = [&](double t) {
    return start + t * curvature +
           saturation_slope(points_, flux_, change, t, system_.communicator);
  };
  return foilfem::step_length(slope, start + dot(direction, forces_), 0.1);
}

// With one direct current, the second signal would differ from the first only by rounding.
RealMatrix Bias::distinct_loads() const {
  const RealMatrix products = inner_products(loads_, loads_, system_.communicator);
  const bool are_parallel =
      std::pow(products(0, 1), 2) > (1 - rounding) * products(0, 0) * products(1, 1);
  return loads_.slice(0, are_parallel ? 1 : 2);
}

RealMatrix Bias::linear_residual(double share) const {
  RealMatrix residual = loads_.slice(0, 1);
  residual.scale(share);
  residual.add(-1.0, apply(state_, true, 2));
  return residual;
}

RealMatrix Bias::responses_to(RealMatrix residual) {
  residual.append_columns(distinct_loads());
  return solver_->solve(residual);
}

// The differential inductance is the last figure to settle, long after the energy. The last step
// keeps its tangent.
void Bias::solve(double share, double accuracy) {
  share_ = share;
  const auto inductance_of = [&](const RealMatrix& signal) {
    return dot(signal, apply(signal, false, 0));
  };
  double before = 0;
  if (is_guessed_) {
    before = inductance_of(solver_->solve(loads_.slice(0, 1)));
    leave_guess(share);
  }
  for (int steps = 0; steps < most_steps; ++steps) {
    const RealMatrix linear = linear_residual(share);
    RealMatrix residual = linear;
    residual.add(-1.0, forces_);
    const RealMatrix answers = responses_to(residual);
    const RealMatrix direction = answers.slice(0, 1);
    const double gain = dot(direction, residual) / dot(state_, apply(state_, true, 0));
    const double inductance = inductance_of(answers.slice(1, 1));
    const VectorFields change = points_.flux_densities(direction);
    if (gain <= rounding ||
        (gain <= last_gain * accuracy && std::abs(inductance - before) <= accuracy * inductance)) {
      signals_ = answers.slice(1, answers.columns() - 1);
      state_.add(1.0, direction);
      flux_.add(1.0, change);
      forces_.add(1.0, system_.times(saturation_term_, direction));
      return;
    }
    before = inductance;
    const double length = step_length(direction, change, linear);
    state_.add(length, direction);
    flux_.add(length, change);
    linearize();
  }
  throw std::runtime_error(
      "Newton's method found no operating point for the direct currents; lower them, or check the "
      "Saturation flux density");
}

RealMatrix Bias::responses_at(const RealMatrix& state, double share) {
  state_ = state;
  flux_ = points_.flux_densities(state);
  linearize();
  RealMatrix residual = linear_residual(share);
  residual.add(-1.0, forces_);
  return responses_to(std::move(residual));
}

Bias::Linkages::Linkages(const RealMatrix& fluxes, double whole_current, double share)
    : current(share * whole_current),
      own_slope(fluxes(1, 0)),
      whole(fluxes(2, 0)),
      whole_slope(whole_current != 0 ? fluxes(0, 0) / whole_current : 0) {}

// The winding's own linkage is ∫ L_d dI, by trapezoids. The whole linkage, which the other currents
// add to, is known exactly, and so tells how far those are off.
BiasPoint Bias::Linkages::follow(const std::optional<Linkages>& before) {
  Linkages origin = *this;
  origin.current = origin.own = origin.whole = 0;
  const Linkages last = before.value_or(origin);
  const double step = current - last.current;
  const double mean_own = (last.own_slope + own_slope) / 2;
  const double mean_whole = (last.whole_slope + whole_slope) / 2;
  const double missed = whole - last.whole - step * mean_whole;
  own = last.own + step * mean_own +
        missed * mean_own * mean_whole /
            std::pow(std::max(std::abs(mean_whole), cancelled * mean_own), 2);
  return {current, own, current != 0 ? own / current : own_slope, own_slope};
}

// The reluctance of the small signal for 1 A is that current's load, which measures a flux.
BiasPoint Bias::point() {
  RealMatrix signals = solver_->solve(loads_);
  RealMatrix residuals = loads_;
  residuals.add(-1.0, apply(signals, false, 2));
  signals.add(1.0, solver_->solve(residuals));
  const RealMatrix unit_load = apply(signals.slice(1, 1), false, 0);
  signals.append_columns(state_);
  Linkages now(inner_products(signals, unit_load, system_.communicator), current_, share_);
  const BiasPoint point = now.follow(last_);
  last_ = now;
  return point;
}

}  // namespace foilfem
