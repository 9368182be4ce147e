#include "studies/signals/corrector.h"

#include <algorithm>
#include <utility>

#include "studies/assembled.h"
#include "studies/cores/line_search.h"

namespace foilfem {
namespace {

constexpr int most_steps = 30;
constexpr double small_gain = 1e-2;  // of all before it

}  // namespace

Corrector::Corrector(const Level& level, std::size_t model, const RealMatrix& origin, double pace)
    : subspace_(level.reduction().subspace),
      points_(level.discretization()),
      system_(level.system()),
      origin_flux_(origin.columns() > 0 ? points_.flux_densities(origin)
                                        : VectorFields(3 * points_.size(), 1)) {
  const std::vector<Complex> weights = system_.weights(level.response(model).model(), {0, pace});
  const std::size_t linear_terms = level.formulation().saturation_term().value_or(weights.size());
  for (std::size_t i = 0; i < linear_terms; ++i) {
    const BlockSystem::Term& term = system_.terms[i];
    weights_.push_back(term.order < 2 || term.is_displacement ? std::abs(weights[i]) : 0);
  }
  weights_.push_back(1);
  system_.terms.resize(weights_.size());
  std::tie(origin_forces_, system_.terms.back().matrix) = points_.saturation_terms(origin_flux_);
  const std::vector<Winding> ports = level.formulation().parts.ports();
  if (std::any_of(ports.begin(), ports.end(),
                  [](const Winding& port) { return port.terminals.drive == Drive::voltage; })) {
    system_.loops.append_columns(system_.ports);
  }
  solver_ = level.assembled().make_solver(system_);
}

double Corrector::dot(const RealMatrix& a, const RealMatrix& b) const {
  return inner_products(a, b, system_.communicator)(0, 0);
}

RealMatrix Corrector::linear_part(const RealMatrix& x, bool only_conduction) const {
  RealMatrix sum(x.rows(), 1);
  for (std::size_t i = 0; i + 1 < weights_.size(); ++i) {
    if (weights_[i] != 0 && (!only_conduction || system_.terms[i].order == 1)) {
      sum.add(weights_[i], system_.times(i, x));
    }
  }
  return sum;
}

RealMatrix Corrector::linearize_at(const VectorFields& flux) {
  RealMatrix forces;
  std::tie(forces, system_.terms.back().matrix) = points_.saturation_terms(flux);
  std::exchange(is_prepared_, true) ? solver_->refresh() : solver_->prepare(weights_);
  return forces;
}

Corrector::Correction Corrector::correct(const Course::Instant& instant, double negligible) {
  VectorFields flux = points_.flux_densities(product(subspace_.basis(), instant.state));
  flux.add(1.0, origin_flux_);
  RealMatrix linear_residual = subspace_.residual(instant.currents, instant.flows);
  linear_residual.add(1.0, origin_forces_);
  Correction correction{{linear_residual.rows(), 1}};
  for (int steps = 0; steps < most_steps; ++steps) {
    RealMatrix residual = linear_residual;
    residual.add(-1.0, linearize_at(flux));
    const RealMatrix direction = solver_->solve(residual);
    const double gain = dot(direction, residual);
    if (gain < negligible) {
      correction.field.add(1.0, direction);
      correction.energy += std::abs(gain);
      break;
    }
    const VectorFields change = points_.flux_densities(direction);
    const RealMatrix push = linear_part(direction);
    const double start = -dot(direction, linear_residual);
    const double curvature = dot(direction, push);
    const double length = step_length(
        [&](double t) {
          return start + t * curvature +
                 saturation_slope(points_, flux, change, t, system_.communicator);
        },
        gain, 0.1);
    correction.field.add(length, direction);
    correction.energy += length * gain;
    flux.add(length, change);
    linear_residual.add(-length, push);
    if (gain < small_gain * correction.energy) {
      break;
    }
  }
  correction.eddy_energy = dot(correction.field, linear_part(correction.field, true));
  return correction;
}

}  // namespace foilfem
