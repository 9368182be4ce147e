#include "foilfem/studies/circuit.h"

#include <algorithm>
#include <cmath>

#include "foilfem/solvers/state_space.h"

namespace foilfem {
namespace {

constexpr std::size_t most_interpolation_points = 40;
constexpr int patience = 8;  // points that bring no gain

std::vector<ComplexMatrix> impedances_of(const Response& response,
                                         const std::vector<double>& frequencies) {
  std::vector<ComplexMatrix> impedances;
  impedances.reserve(frequencies.size());
  for (const double frequency : frequencies) {
    impedances.push_back(response.impedance(frequency));
  }
  return impedances;
}

/// Interpolates where the error is the largest, until it is small or stops falling.
StateSpace reduce_further(const Subspace& subspace, const PassiveModel& model,
                          const std::vector<double>& frequencies, double accuracy) {
  const Coefficients coefficients = coefficients_of(subspace.system(), model);
  const std::vector<ComplexMatrix> wanted = impedances_of({subspace, coefficients}, frequencies);
  const double limit = subspace.system().quasi_static_limit;
  const double top = *std::max_element(frequencies.begin(), frequencies.end());
  StateSpaceBuilder builder(subspace, model, std::sqrt(100 * limit * top));
  builder.interpolate_at(limit);

  StateSpace best;
  double least = std::numeric_limits<double>::infinity();
  std::vector<double> used = {top};
  for (int idle = 0;
       used.size() < most_interpolation_points && idle < patience && least > accuracy;) {
    builder.interpolate_at(std::max(used.back(), 2 * limit));
    StateSpace candidate = builder.build();
    double worst = 0;
    std::pair<double, double> next;  // the error and its frequency
    for (std::size_t k = 0; k < frequencies.size(); ++k) {
      const double error =
          relative_error(candidate.impedance(frequencies[k]), wanted[k]).combined();
      worst = std::max(worst, error);
      if (std::find(used.begin(), used.end(), frequencies[k]) == used.end()) {
        next = std::max(next, {error, frequencies[k]});
      }
    }
    used.push_back(next.second);
    idle = worst < least || least > 100 * accuracy ? 0 : idle + 1;
    if (worst < least) {
      least = worst;
      best = std::move(candidate);
    }
  }
  return best;
}

Circuit as_circuit(const StateSpace& model) {
  Circuit circuit;
  circuit.ports = model.ports.columns();
  circuit.capacitances.resize(circuit.ports);
  circuit.conductances.resize(circuit.ports);
  for (std::size_t i = 0; i < model.storage.size(); ++i) {
    circuit.capacitances.push_back(model.storage[i]);
    circuit.conductances.push_back(model.dissipation[i]);
    for (std::size_t k = 0; k < circuit.ports; ++k) {
      circuit.gyrators.push_back({circuit.ports + i, k, model.ports(i, k)});
    }
    for (std::size_t j = 0; j < i; ++j) {
      circuit.gyrators.push_back({circuit.ports + i, circuit.ports + j, model.exchange(i, j)});
    }
  }
  return circuit;
}

}  // namespace

Circuit equivalent_circuit(const Case& problem, const Response& response, const PassiveFit& fit,
                           const std::vector<double>& frequencies) {
  const StateSpace reduced = reduce_further(response.subspace(), fit.weights, frequencies,
                                            problem.refinement.tolerance / 2);
  ImpedanceError error;
  for (const double frequency : frequencies) {
    error.include(relative_error(reduced.impedance(frequency), response.impedance(frequency)));
  }
  Circuit circuit = as_circuit(reduced);
  circuit.band = {problem.frequencies.front(), problem.frequencies.back()};
  circuit.impedance_error = error.impedance;
  circuit.resistance_error = error.resistance;
  if (fit.has_loss_tangent) {
    circuit.remarks.emplace_back(
        "a constant loss tangent is not causal, so no circuit can match it; give the material a "
        "Loss frequency");
  }
  return circuit;
}

Circuit equivalent_circuit(const Case& problem, const Level& level, std::size_t model,
                           const PassiveFit& fit) {
  std::vector<double> frequencies = fit.frequencies;
  frequencies.push_back(0);
  Circuit circuit = equivalent_circuit(problem, level.response(model), fit, frequencies);
  if (level.formulation().models[model] == Model::capacitive) {
    circuit.remarks.emplace_back(
        "the capacitive model is not passive, so no passive circuit can match it");
  }
  return circuit;
}

}  // namespace foilfem
