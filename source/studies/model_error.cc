#include "foilfem/studies/model_error.h"

#include <algorithm>

#include "foilfem/fem/assembly.h"
#include "foilfem/fem/homogenization_error.h"
#include "foilfem/physics/laminate.h"
#include "foilfem/solvers/perturbation.h"
#include "physics/coil_network.h"
#include "physics/device_state.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

constexpr std::size_t depths = 256;
constexpr std::size_t most_states = 32;
constexpr double states_per_decade = 3;
constexpr double wave_share =
    0.05;  // of the change that a wave makes to the capacitance, and (k b)²
constexpr double least_phase = 0.03;   // k b, below which that is nothing
constexpr double weak_coupling = 0.5;  // a mutual resistance counts as at least this share
constexpr double vanishing_share = 1e-6;
constexpr double published_margin = 1.2;  // the basis was not made for the reference

/// Some of the ascending frequencies, from the highest down, and evenly spread in log f.
std::vector<double> thinned(const std::vector<double>& frequencies, double lowest,
                            std::size_t most) {
  const double top = std::max(frequencies.back(), lowest);
  const double decades = std::log10(top / std::max(frequencies.front(), lowest));
  const double ratio =
      std::pow(10, std::max(1 / states_per_decade, decades / static_cast<double>(most)));
  std::vector<double> kept = {top};
  for (auto next = frequencies.rbegin(); next != frequencies.rend() && *next >= lowest; ++next) {
    if (*next * ratio <= kept.back()) {
      kept.push_back(*next);
    }
  }
  return kept;
}

Complex seen_by(const ComplexMatrix& currents, const ComplexMatrix& impedance) {
  ComplexMatrix conjugate = currents.transposed();
  for (Complex& current : conjugate.entries()) {
    current = std::conj(current);
  }
  return product(conjugate, product(impedance, currents))(0, 0);
}

/// The wideband model on some discretization.
struct Wideband {
  const Geometry& geometry;
  const Discretization& discretization;
  const Formulation& formulation;
  std::size_t model;
  Response response;
};

/// What the errors of a state count against.
struct Scales {
  double impedance = 0;
  double resistance = 0;
  double frequency = 0;
};

/// Of the k-th current pattern. With one port driven, an error also shows in the mutual
/// resistances, which may be smaller than its own.
Scales scales_of(const ComplexMatrix& patterns, std::size_t k, const Response::Solution& solution) {
  const ComplexMatrix& z = solution.impedance;
  const Complex seen = seen_by(patterns.slice(k, 1), z);
  double mutual = 1;
  for (std::size_t j = 0; k < z.rows() && j < z.rows(); ++j) {
    mutual = std::min(mutual, std::abs(z(k, j).real()) /
                                  std::sqrt(resistance_scale(z(k, k)) * resistance_scale(z(j, j))));
  }
  return {std::abs(seen), resistance_scale(seen) * std::max(mutual, weak_coupling),
          solution.frequency};
}

void include(ModelError& worst, const HomogenizationError& error, const Scales& scales) {
  double sum = 0;
  for (std::size_t winding = 0; winding < error.resistance.size(); ++winding) {
    for (std::size_t depth = 0; depth < depths; ++depth) {
      const double share = error.resistance[winding][depth] / scales.resistance;
      worst.by_depth[winding][depth] = std::max(worst.by_depth[winding][depth], share);
      sum += share;
    }
  }
  worst.frequency = sum > worst.resistance ? scales.frequency : worst.frequency;
  worst.resistance = std::max(worst.resistance, sum);
  worst.impedance = std::max(worst.impedance, error.impedance / scales.impedance);
}

/// The error in the eddy currents. It varies slowly with the frequency.
ModelError field_error(const Wideband& wideband, const std::vector<double>& frequencies) {
  const Subspace& subspace = wideband.response.subspace();
  const std::size_t ports = subspace.ports().columns();
  const Parts& parts = wideband.formulation.parts;
  RealMatrix to_wires = CoilNetwork(parts).ports.transposed();  // parallel paths count as alike
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    to_wires(k, parts.windings()[k].link.port) /= parts.windings()[k].wires_in_hand;
  }
  std::vector<FieldState> states;
  std::vector<Scales> scales;
  for (const double frequency : thinned(frequencies, 100 * subspace.system().quasi_static_limit,
                                        std::max<std::size_t>(2, most_states / (2 * ports)))) {
    const Response::Solution solution =
        wideband.response.solve(std::min(frequency, frequencies.back()));
    const Complex s = laplace_variable(solution.frequency);
    const ComplexMatrix patterns = current_patterns(solution.impedance);
    const RealMatrix gathered =
        wideband.discretization.field().gather(subspace.expand(product(solution.y, patterns)));
    for (std::size_t k = 0; k < patterns.columns(); ++k) {
      states.push_back({gathered.slice(2 * k, 2), s, wideband.formulation.media(wideband.model, s),
                        product(to_complex(to_wires), patterns.slice(k, 1)).entries()});
      scales.push_back(scales_of(patterns, k, solution));
    }
  }
  ModelError worst;
  worst.by_depth.assign(parts.coil_count(), std::vector<double>(depths));
  auto next = scales.begin();
  for (const HomogenizationError& error :
       homogenization_errors(wideband.discretization, states, depths)) {
    include(worst, error, *next++);
  }
  return worst;
}

/// The error of a winding whose standing waves span few turns.
Difference wave_error(const Wideband& wideband, std::size_t winding,
                      const std::vector<double>& frequencies) {
  const Winding& coil = wideband.formulation.parts.windings()[winding];
  const auto permittivity = [&](double frequency) {
    const double phase =
        voltage_wave_number(coil, turn_length_of(coil, wideband.geometry, coil.extent.x.to),
                            frequency) *
        coil.pitch();
    return phase < least_phase
               ? 0
               : std::min(wave_share + phase * phase, 2.0) * homogenized_permittivity(coil);
  };
  return effect_of_capacitance(wideband.response,
                               capacitance_excess(wideband.discretization, winding), permittivity,
                               frequencies, true);
}

ModelError wideband_error(const Wideband& wideband, const std::vector<double>& frequencies) {
  ModelError error = field_error(wideband, frequencies);
  const Parts& parts = wideband.formulation.parts;
  for (std::size_t winding = 0; winding < parts.coil_count(); ++winding) {
    if (parts[parts.of_winding(winding)].kind == Part::Kind::laminate) {
      const auto [frequency, waves] = wave_error(wideband, winding, frequencies);
      error.frequency = waves.resistance > error.resistance ? frequency : error.frequency;
      error.resistance += waves.resistance;
      error.impedance += waves.impedance;
      error.by_depth[winding].back() += waves.resistance;  // it lasts while any turn is homogenized
    }
  }
  error.resistance += least_model_error;
  return error;
}

/// A published model is as far off as it is from the wideband one, and that one from the foils.
ModelError published_error(const Response& published, const Wideband& wideband, ModelError error,
                           const std::vector<double>& frequencies) {
  double worst = 0;
  for (const Difference& difference :
       compare({published, {}}, {wideband.response, {}}, frequencies, 1e-2)) {
    error.frequency = difference.error.resistance > std::max(worst, error.resistance)
                          ? difference.frequency
                          : error.frequency;
    worst = std::max(worst, difference.error.resistance);
  }
  error.resistance += published_margin * worst;
  return error;
}

std::vector<ModelError> errors_against(const Wideband& wideband, const Level& level,
                                       const std::vector<double>& frequencies) {
  const ModelError own = wideband_error(wideband, frequencies);
  std::vector<ModelError> errors;
  for (const Model model : level.formulation().models) {
    errors.push_back(model == Model::wideband ? own
                                              : published_error(level.response(errors.size()),
                                                                wideband, own, frequencies));
  }
  return errors;
}

/// Without homogenized foils only wires are left, which all models treat alike.
ModelError error_of_wires(const Case& problem, const Level& level,
                          const std::vector<double>& frequencies) {
  if (std::none_of(coils_of(problem).begin(), coils_of(problem).end(), [](const Winding& winding) {
        return !medium_of(winding).layers(winding).empty();
      })) {
    return {};
  }
  return wideband_error(
      {problem.geometry, level.discretization(), level.formulation(), 0, level.response(0)},
      frequencies);
}

}  // namespace

std::vector<ModelError> estimate_model_errors(const Case& problem, const Level& level,
                                              const std::vector<double>& frequencies) {
  const Formulation& formulation = level.formulation();
  const std::vector<Model>& models = formulation.models;
  if (!formulation.parts.has(Part::Kind::laminate)) {
    return std::vector<ModelError>(models.size(), error_of_wires(problem, level, frequencies));
  }
  if (const std::size_t model =
          std::find(models.begin(), models.end(), Model::wideband) - models.begin();
      model < models.size()) {
    return errors_against(
        {problem.geometry, level.discretization(), formulation, model, level.response(model)},
        level, frequencies);
  }
  // The wideband model on the published ones' mesh and basis costs no solve.
  Case homogenized = problem;
  for (Winding& winding : coils_of(homogenized)) {
    winding.face_turns = 0;
    if (winding.fill_factor == 1) {  // the insulation is too thin to count, and so is left out
      winding.fill_factor -= vanishing_share;
      winding.insulation.relative_permittivity = vanishing_share;
    }
  }
  const Formulation reference(homogenized, {Model::wideband},
                              {{}, formulation.parts.mean_temperatures()});
  BlockSystem system = assemble(level.discretization(), reference, problem.solver.regularization,
                                formulation, level.system());
  if (const std::optional<std::size_t> term = reference.saturation_term()) {
    system.terms[*term] = level.system().terms[*formulation.saturation_term()];
  }
  const Subspace subspace(system, level.reduction().subspace);
  const Coefficients coefficients = reference.coefficients(0);
  return errors_against(
      {problem.geometry, level.discretization(), reference, 0, {subspace, coefficients}}, level,
      frequencies);
}

}  // namespace foilfem
