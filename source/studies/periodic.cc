#include "foilfem/studies/periodic.h"

#include <algorithm>

#include "foilfem/numerics/threads.h"
#include "foilfem/physics/waveform.h"
#include "foilfem/studies/cores/core_flux.h"
#include "foilfem/studies/cores/core_losses.h"
#include "foilfem/studies/field_patches.h"
#include "foilfem/studies/loss_density.h"
#include "foilfem/studies/stray/stray_meter.h"
#include "numerics/fourier.h"
#include "studies/cores/flux_course.h"
#include "studies/direct_currents.h"
#include "studies/harmonics.h"
#include "studies/signals/large_signals.h"
#include "studies/tally.h"

namespace foilfem {
namespace {

constexpr double steps_per_cycle = 16;
constexpr std::size_t batch = 256;  // harmonics between two reports

std::vector<OperatingPoint> solve_harmonics(const Case& problem, const Level& level,
                                            std::size_t model, const Harmonics& harmonics,
                                            const Progress& progress) {
  if (const LargeSignalModel* large = level.large_signals(model)) {
    return large->harmonics;
  }
  const std::vector<std::size_t>& numbers = harmonics.numbers;
  std::vector<OperatingPoint> states(numbers.size(), direct_state(level, model));
  Tally tally(progress, "harmonics", numbers.size());
  for (std::size_t first = 1; first < numbers.size(); first += batch) {
    tally.reach(first);
    in_parallel(std::min(batch, numbers.size() - first), [&](std::size_t k) {
      const std::size_t number = numbers[first + k];
      std::vector<Winding> windings(problem.windings.size());
      for (std::size_t i = 0; i < windings.size(); ++i) {
        windings[i].phase = problem.windings[i].phase;
        windings[i].terminals = problem.windings[i].terminals;
        windings[i].terminals.source = harmonics.spectra[i]->phasors[number];
      }
      states[first + k] = {level.response(model), level.formulation(), windings,
                           static_cast<double>(number) / period_of(problem)};
    });
  }
  return states;
}

/// At enough steps to show the fastest ripple of any terminal.
Waveforms one_period(const std::vector<OperatingPoint>& harmonics, double period) {
  const std::vector<std::size_t> numbers = numbers_of(harmonics);
  const std::size_t windings = harmonics.front().point.currents.size();
  std::vector<std::vector<Complex>> signals(2 * windings);
  for (const OperatingPoint& harmonic : harmonics) {
    for (std::size_t k = 0; k < windings; ++k) {
      signals[k].push_back(harmonic.point.voltages[k]);
      signals[windings + k].push_back(harmonic.point.currents[k]);
    }
  }
  std::size_t steps = 0;
  for (const std::vector<Complex>& phasors : signals) {
    std::vector<double> powers(phasors.size());
    std::transform(phasors.begin() + 1, phasors.end(), powers.begin() + 1,
                   [](Complex phasor) { return std::norm(phasor); });
    steps = std::max(steps, samples_to_follow(numbers, powers, steps_per_cycle));
  }
  Waveforms result;
  for (std::size_t k = 0; k <= steps; ++k) {
    result.times.push_back(period * static_cast<double>(k) / static_cast<double>(steps));
  }
  for (std::size_t k = 0; k < signals.size(); ++k) {
    std::vector<double> values = sum_of_harmonics(numbers, signals[k], steps);
    values.push_back(values.front());
    (k < windings ? result.voltages : result.currents).push_back(std::move(values));
  }
  return result;
}

}  // namespace

std::vector<double> harmonic_frequencies(const Case& problem) {
  const double period = period_of(problem);
  std::vector<double> frequencies(highest_harmonic(problem) + 1);
  for (std::size_t n = 0; n < frequencies.size(); ++n) {
    frequencies[n] = static_cast<double>(n) / period;
  }
  return frequencies;
}

std::vector<OperatingPoint> harmonic_states(const Case& problem, const Level& level,
                                            std::size_t model) {
  return solve_harmonics(problem, level, model, Harmonics(problem, level, model), {});
}

PeriodicResults periodic_steady_state(const Case& problem, const Level& level, std::size_t model,
                                      Warnings& warnings, const Progress& progress) {
  const Harmonics harmonics(problem, level, model);
  const std::vector<OperatingPoint> states =
      solve_harmonics(problem, level, model, harmonics, progress);
  const Response response = level.response(model);
  const StrayMeter meter(level.stray(model), response.subspace());
  PeriodicResults results;
  results.harmonics.resize(states.size());
  in_parallel(states.size(),
              [&](std::size_t n) { results.harmonics[n] = meter.read(states[n], response); });
  for (const OperatingPoint& state : states) {
    for (const Loss& loss : state.point.losses) {
      add_loss(results.mean_losses, loss);
    }
  }
  results.waveforms = one_period(states, period_of(problem));
  meter.record(states, response, results.waveforms);
  apply_core_losses(level, states, results.mean_losses, warnings, progress);
  list_with_fundamental(level.formulation().parts, results);
  if (!problem.output.is_brief) {
    const LossDensity density(level, model, states);
    results.loss_map =
        scalar_patches(level.discretization(), {"loss_density_W_per_m3"},
                       [&](const CellValues& values) { return density.totals(values); });
  }
  results.core_flux = core_flux_in_period(level, model, states);
  Warnings doubts;
  harmonics.warn_of_the_rest(problem, level.formulation().parts, results.mean_losses, doubts);
  for (Warning& doubt : doubts) {
    doubt.model = level.formulation().models[model];
    warnings.push_back(doubt);
  }
  return results;
}

}  // namespace foilfem
