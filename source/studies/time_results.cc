#include "studies/time_results.h"

#include <algorithm>
#include <cmath>
#include "foilfem/results/format.h"
#include "foilfem/studies/circuit.h"
#include "foilfem/studies/periodic.h"
#include "foilfem/studies/stray/terminal_model.h"
#include "foilfem/studies/transient.h"
#include "studies/signals/driven_model.h"
#include "studies/signals/large_signals.h"
#include "studies/signals/saturating_circuit.h"

namespace foilfem {

namespace {

constexpr int most_steps = 2'000'000;
constexpr int most_tries = 6;

/// With a tolerance, it raises the case's steps until that is met.
TransientResults step_through(Case& problem, const SolvedMesh& solved, std::size_t model,
                              const PassiveFit& fit, Stopwatch& stopwatch) {
  Transient& settings = problem.transient;
  TransientResults results;
  for (int tries = 1;; ++tries) {
    with_halved_steps(settings.steps, [&](int steps) {
      settings.steps = steps;
      results = run_transient(problem, *solved.level, model, fit, solved.estimate.indicators.cells,
                              stopwatch.reporter());
    });
    const double excess = results.time_error / settings.tolerance.value_or(HUGE_VAL);
    if (excess <= 1 || settings.steps >= most_steps || tries == most_tries) {
      return results;
    }
    const double factor =
        std::clamp(std::ceil(1.2 * std::pow(excess, 1.0 / order_of(settings.method))), 2.0, 8.0);
    settings.steps = static_cast<int>(std::min<double>(factor * settings.steps, most_steps));
  }
}

void warn_of_mean_voltages(const Case& problem, const PeriodicResults& periodic,
                           Warnings& warnings) {
  for (std::size_t k = 0; k < problem.windings.size(); ++k) {
    const Terminals& terminals = problem.windings[k].terminals;
    const double driven = periodic.harmonics.front().currents[k].real() - terminals.bias_current;
    double ripple = 0;
    for (auto harmonic = periodic.harmonics.begin() + 1; harmonic != periodic.harmonics.end();
         ++harmonic) {
      ripple = std::hypot(ripple, std::abs(harmonic->currents[k]));
    }
    if (terminals.mean_voltage != 0 && terminals.load.resistance == 0 &&
        std::abs(driven) > ripple / 2) {
      warnings.push_back({"unlimited_mean_voltage",
                          "no Source resistance limits the mean voltage of " +
                              format_quantity(terminals.mean_voltage, "V") + " on winding '" +
                              problem.windings[k].name +
                              "', so there is no steady state short of the " +
                              format_quantity(driven, "A") + " that its own resistance allows",
                          "make the mean zero with an Offset, and give the load as Bias current"});
    }
  }
}

}  // namespace

void add_time_results(const Case& problem, const SolvedMesh& solved, std::size_t model,
                      Stopwatch& stopwatch, ModelResults& results, Warnings& warnings) {
  const Level& level = *solved.level;
  if (problem.periodic.is_wanted) {
    stopwatch.start("harmonics");
    results.periodic = periodic_steady_state(problem, level, model, warnings, stopwatch.reporter());
    warn_of_mean_voltages(problem, *results.periodic, warnings);
  }
  if (const LargeSignalModel* large = level.large_signals(model)) {
    results.large_signals = large->figures;
    if (large->figures.error > problem.refinement.tolerance) {
      warnings.push_back({"large_signal_error",
                          "the large-signal results have an estimated error of " +
                              format_share(large->figures.error) + ", above the tolerance",
                          "raise Refinement/Tolerance, or sweep higher", results.model});
    }
  }
  if (problem.output.is_brief || (problem.transient.end_time == 0 && !problem.output.spice)) {
    return;
  }
  stopwatch.start("fitting");
  const PassiveFit fit(problem, level, model);
  const auto report = [&](const std::string& what, const ImpedanceError& error,
                          const std::vector<std::string>& remarks) {
    if (!remarks.empty() || error.combined() > problem.refinement.tolerance) {
      std::string causes;
      for (const std::string& remark : remarks) {
        causes += (causes.empty() ? "" : "; ") + remark;
      }
      warnings.push_back(
          {"fit_error", what + " is off by up to " + describe(error), causes, results.model});
    }
  };
  if (problem.output.spice) {
    const Circuit& circuit =
        results.circuit.emplace(equivalent_circuit(problem, level, model, fit));
    report("the circuit", {circuit.impedance_error, circuit.resistance_error}, circuit.remarks);
    results.saturating_circuit = saturating_circuit(problem, level, model);
    if (results.stray) {
      const Circuit& whole =
          results.stray->terminals.emplace(terminal_model(problem, level, model, fit)).circuit;
      report("the circuit with all terminals", {whole.impedance_error, whole.resistance_error}, {});
    }
  }
  if (problem.transient.end_time > 0) {
    stopwatch.start("time steps");
    Case stepped = problem;
    results.transient = step_through(stepped, solved, model, fit, stopwatch);
    report("the time-domain model", fit.error,
           std::vector<std::string>(
               fit.has_loss_tangent ? 1 : 0,
               "a constant loss tangent is not causal; give the material a Loss frequency"));
    warn_of_transient(stepped, results, warnings);
  }
}

}  // namespace foilfem
