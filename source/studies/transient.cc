#include "foilfem/studies/transient.h"

#include <algorithm>

#include "foilfem/fem/weak_forms.h"
#include "foilfem/physics/constants.h"
#include "foilfem/results/format.h"
#include "foilfem/studies/cores/core_flux.h"
#include "foilfem/studies/field_patches.h"
#include "foilfem/studies/snapshot.h"
#include "foilfem/studies/stray/stray_meter.h"
#include "foilfem/studies/timed_terminals.h"
#include "studies/coil_states.h"
#include "studies/direct_currents.h"
#include "studies/signals/driven_model.h"
#include "studies/signals/large_signals.h"
#include "studies/tally.h"
#include "studies/turn_recorder.h"

namespace foilfem {
namespace {

constexpr double steps_per_cycle = 30;  // with fewer, BDF2 shifts a resonance by over 1.5%
constexpr int probes_per_step = 8;
constexpr double doubtful_time_error = 0.05;
constexpr double missed_ripple = 5e-3;  // of a waveform's range
constexpr double missed_pulse = 0.1;

/// Keeps the states in which the flux is the highest, and the furthest from that of the bias.
class FluxRecorder {
 public:
  FluxRecorder(const Level& level, std::size_t model)
      : energy_(level.reduction().subspace.term(0)),
        start_(energy_.rows(), 1),
        bias_(start_),
        swings_(energy_.rows(), 2) {
    if (const LargeSignalModel* large = level.large_signals(model)) {
      start_.set_block(0, 0, large->transient_start);
    } else if (level.formulation().is_biased()) {
      // The bias holds the waveforms' means, which the steps take in again.
      const RealMatrix first = bias_currents(level.formulation().parts.ports(),
                                             direct_resistances(level.response(model)));
      bias_ = instants_of({direct_state(level, model)}, energy_.rows(), 1);
      start_ = instants_of({direct_state(level, model, first)}, energy_.rows(), 1);
    }
  }

  void record(const RealMatrix& state) {
    RealMatrix whole = state;
    whole.add(1.0, start_);
    RealMatrix swing = whole;
    swing.add(-1.0, bias_);
    for (const std::size_t k : {0, 1}) {
      if (const double energy = congruent(energy_, k == 0 ? whole : swing)(0, 0);
          energy > most_.at(k)) {
        most_.at(k) = energy;
        swings_.set_block(0, k, swing);
      }
    }
  }

  /// As columns, on top of the bias.
  [[nodiscard]] const RealMatrix& swings() const { return swings_; }

 private:
  const RealMatrix& energy_;
  RealMatrix start_;
  RealMatrix bias_;
  RealMatrix swings_;
  std::array<double, 2> most_{-1, -1};
};

// With a direct current I beside i, a winding loses R I (I + 2i) more, and the field takes up
// I (v − R i) more.
void add_bias_currents(const Case& problem, const RealMatrix& resistances,
                       TransientResults& results) {
  const RealMatrix direct = bias_currents(problem.windings, resistances);
  Waveforms& waveforms = results.waveforms;
  for (std::size_t k = 0; k < direct.rows(); ++k) {
    const double drop = resistances(k, k) * direct(k, 0);
    double linkage = 0;
    double last = 0;
    for (std::size_t n = 0; n < waveforms.times.size() && drop != 0; ++n) {
      double& current = waveforms.currents[k][n];
      const double induced = waveforms.voltages[k][n] - resistances(k, k) * current;
      linkage += (std::exchange(last, induced) + induced) / 2 * waveforms.times[1];
      results.losses[n] += drop * (direct(k, 0) + 2 * current);
      results.energies[n] += direct(k, 0) * linkage;
      waveforms.voltages[k][n] += drop;
      current += direct(k, 0);
    }
  }
}

// As the phasor y − j y′ at s = j, the real parts of B and of E = −sF are the present values.
FieldPatches present_fields(const Level& level, std::size_t model, const TimeStepper& stepper,
                            const std::vector<double>& indicators) {
  ComplexMatrix y = to_complex(stepper.state());
  y.add(Complex(0, -1), stepper.rate());
  const RealMatrix solution = level.reduction().subspace.expand(y);
  const FieldState state{
      level.discretization().field().gather(solution), Complex(0, 1),
      level.formulation().media(model, 0),
      wire_currents(level, [&](std::size_t term) { return to_complex(stepper.flow(term)); })};
  return real_parts(field_patches(level.discretization(), state, 0, indicators,
                                  extra_fields(level, model, solution, state.s)));
}

/// By Richardson's rule, from the same run with steps twice as long: the RMS error of the worst
/// voltage or current, over its RMS value. One that is only noise counts against the largest of its
/// kind.
double time_error_of(const Waveforms& fine, DrivenModel coarse, int order) {
  const std::size_t count = fine.voltages.size();
  RealMatrix squares(count, 2);
  RealMatrix errors(count, 2);
  try {
    for (std::size_t n = 2; n < fine.times.size(); n += 2) {
      coarse.step(fine.times[n]);
      for (std::size_t k = 0; k < 2 * count; ++k) {
        const double value = (k < count ? fine.voltages : fine.currents)[k % count][n];
        squares.entries()[k] += value * value;
        errors.entries()[k] +=
            std::pow((k < count ? coarse.voltages() : coarse.currents())(k % count, 0) - value, 2);
      }
    }
  } catch (const StepFailure&) {
    return 1;
  }
  double worst = fine.times.size() > 2 ? 0 : 1;
  for (std::size_t k = 0; k < 2 * count; ++k) {
    const double largest =
        *std::max_element(squares.column(k / count), squares.column(k / count + 1));
    worst = std::max(worst, largest > 0 ? std::sqrt(errors.entries()[k] /
                                                    (squares.entries()[k] + 1e-12 * largest)) /
                                              ((1 << order) - 1)
                                        : 0);
  }
  return worst;
}

/// The frequency of the sine that is as steep as a waveform, at the same swing.
double bandwidth_of(const Waveform& waveform, const Transient& settings) {
  const double step = settings.end_time / settings.steps;
  Interval range;
  double steepest = 0;
  double last = 0;
  for (int n = 1; waveform.value && n <= settings.steps; ++n) {
    const double value = waveform.value(n * step);
    range = {std::min(range.from, value), std::max(range.to, value)};
    steepest = std::max(steepest, std::abs(value - last) / step);
    last = value;
  }
  return range.length() > 0 ? steepest / (pi * range.length()) : 0;
}

/// Whether a ripple or a pulse lies between the steps. An edge there stays within their values.
bool slips_through(const Waveform& waveform, const Transient& settings) {
  const double step = settings.end_time / settings.steps;
  const double golden = (std::sqrt(5.0) - 1) / 2;  // so that the probes keep step with nothing
  Interval range;
  double mean_square = 0;
  double largest = 0;
  double place = 0;
  double last = waveform.value(1e-9 * step);
  for (int n = 1; n <= settings.steps; ++n) {
    const double next = waveform.value(n * step);
    double excess = 0;
    for (int k = 0; k < probes_per_step; ++k) {
      place = std::fmod(place + golden, 1);
      const double value = waveform.value((n - place) * step);
      excess = std::max({excess, value - std::max(last, next), std::min(last, next) - value});
      range = {std::min(range.from, value), std::max(range.to, value)};
    }
    mean_square += excess * excess / settings.steps;
    largest = std::max(largest, excess);
    last = next;
  }
  return std::sqrt(mean_square) > missed_ripple * range.length() ||
         largest > missed_pulse * range.length();
}

}  // namespace

TransientResults run_transient(const Case& problem, const Level& level, std::size_t model,
                               const PassiveFit& fit, const std::vector<double>& indicators,
                               const Progress& progress) {
  const Transient& settings = problem.transient;
  const double step = settings.end_time / settings.steps;
  const Subspace& subspace = level.reduction().subspace;
  const LargeSignalModel* large = level.large_signals(model);
  std::optional<ReducedCore> core;
  if (large != nullptr) {
    core.emplace(level.discretization(), subspace, large->transient_origin);
  }
  const auto at_rest = [&](double length) {
    return DrivenModel(subspace, large != nullptr ? large->weights : fit.weights, problem.windings,
                       {order_of(settings.method), length}, core ? &*core : nullptr);
  };
  DrivenModel device = at_rest(step);
  const TimeStepper& stepper = device.stepper();

  TransientResults results;
  Waveforms& waveforms = results.waveforms;
  waveforms.voltages.resize(problem.windings.size());
  waveforms.currents.resize(problem.windings.size());
  TurnRecorder turns(level, results);
  const StrayMeter meter(level.stray(model), level.reduction().subspace);
  const int stride = (settings.steps - 1) / std::max(settings.turn_samples, 1) + 1;
  const RealMatrix& voltages = device.voltages();
  const RealMatrix& currents = device.currents();
  FluxRecorder flux(level, model);
  Tally tally(progress, "time steps", settings.steps);
  for (int n = 0; n <= settings.steps; ++n) {
    tally.reach(n);
    if (n > 0) {
      device.step(n * step);
    }
    if (!std::isfinite(stepper.energy())) {
      throw std::runtime_error("the transient has no finite value at " +
                               format_number(n * step, 3) +
                               " s; check the waveforms, and use a passive model such as wideband");
    }
    waveforms.times.push_back(n * step);
    for (std::size_t k = 0; k < voltages.rows(); ++k) {
      waveforms.voltages[k].push_back(voltages(k, 0));
      waveforms.currents[k].push_back(currents(k, 0));
    }
    meter.record(stepper, waveforms);
    flux.record(stepper.state());
    results.losses.push_back(stepper.loss());
    results.energies.push_back(stepper.energy() + (core ? core->energy(stepper.state()) : 0));
    turns.record(n * step, stepper.rate(), settings.turn_samples > 0 && n % stride == 0);
    if (std::any_of(settings.field_times.begin(), settings.field_times.end(),
                    [&](double time) { return std::lround(time / step) == n; })) {
      results.fields.push_back({n * step, present_fields(level, model, stepper, indicators)});
    }
  }
  results.time_error = time_error_of(waveforms, at_rest(2 * step), order_of(settings.method));
  results.core_flux = core_flux(level, model, flux.swings());
  add_bias_currents(problem, direct_resistances(level.response(model)), results);
  return results;
}

void warn_of_transient(const Case& problem, const ModelResults& results, Warnings& warnings) {
  const Transient& settings = problem.transient;

  double fastest = results.resonances.empty() ? 0 : results.resonances.front();
  for (const Winding& winding : problem.windings) {
    const Waveform& waveform = winding.terminals.waveform;
    fastest = std::max(fastest, waveform.period > 0 ? 1 / waveform.period : 0);
    if (const double bandwidth = bandwidth_of(waveform, settings);
        bandwidth > 1.01 * problem.frequencies.back()) {
      warnings.push_back({"fast_waveform",
                          "the waveform of winding '" + winding.name + "' reaches " +
                              format_quantity(bandwidth, "Hz") +
                              ", but the mesh was made for the sweep's " +
                              format_quantity(problem.frequencies.back(), "Hz"),
                          "sweep higher, or slow its edges", results.model});
    }
    if (waveform.value && slips_through(waveform, settings)) {
      warnings.push_back({"missed_ripple",
                          "a ripple or a pulse in the waveform of winding '" + winding.name +
                              "' falls between the time steps",
                          "raise Transient/Steps", results.model});
    }
  }
  if (const double needed = steps_per_cycle * fastest * settings.end_time;
      settings.steps < needed) {
    warnings.push_back({"long_time_steps",
                        "the time steps are too long to follow " + format_quantity(fastest, "Hz"),
                        "raise Transient/Steps to at least " +
                            format_count(static_cast<std::size_t>(std::ceil(needed))),
                        results.model});
  }
  if (const double error = results.transient ? results.transient->time_error : 0;
      error > settings.tolerance.value_or(doubtful_time_error)) {
    warnings.push_back(
        {"time_error",
         "the time steps leave an estimated error of " + format_share(error) + " at the terminals",
         settings.tolerance ? "raise Transient/Tolerance, or give sharp edges a rise time"
                            : "raise Transient/Steps, or set Transient/Tolerance",
         results.model});
  }
  if (results.model == Model::capacitive) {
    warnings.push_back({"not_passive", "the model is not passive, so its transient can gain energy",
                        "", results.model});
  }
}

}  // namespace foilfem
