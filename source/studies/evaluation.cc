#include "studies/evaluation.h"
#include <algorithm>
#include <cassert>
#include "foilfem/numerics/threads.h"
#include "foilfem/results/format.h"
#include "foilfem/studies/close_walls.h"
#include "foilfem/studies/cores/core_flux.h"
#include "foilfem/studies/cores/core_losses.h"
#include "foilfem/studies/cores/core_ranges.h"
#include "foilfem/studies/device_shape.h"
#include "foilfem/studies/operating_losses.h"
#include "foilfem/studies/operating_point.h"
#include "foilfem/studies/snapshot.h"
#include "foilfem/studies/stray/stray_meter.h"
#include "foilfem/studies/terminals.h"
#include "studies/cores/loss_laws.h"
#include "studies/rating/device_figures.h"
#include "studies/sections_error.h"
#include "studies/stray/stray_checks.h"
#include "studies/time_results.h"

namespace foilfem {
namespace {

ModelResults swept(const Case& problem, const SolvedMesh& solved, std::size_t model,
                   Stopwatch& stopwatch) {
  const Level& level = *solved.level;
  const Response response = level.response(model);
  ModelResults results;
  results.model = level.formulation().models[model];
  results.cycles = solved.cycles[model];

  stopwatch.start("sweeping");
  const auto point_at = [&](double frequency, const Response& own, const StrayMeter& meter) {
    return meter.read(OperatingPoint(own, level.formulation(), problem.windings, frequency), own);
  };
  const StrayMeter meter(level.stray(model), response.subspace());
  const std::vector<double>& frequencies = problem.frequencies;
  if (problem.solver.sweep == SweepMethod::full) {
    for (const double frequency : frequencies) {
      stopwatch.report("solving at " + format_quantity(frequency, "Hz"));
      const Subspace solution = level.full_solve(model, frequency);
      results.sweep.push_back(
          point_at(frequency, {solution, response.model()}, {level.stray(model), solution}));
    }
  } else {
    results.sweep.resize(frequencies.size());
    in_parallel(frequencies.size(), [&](std::size_t k) {
      results.sweep[k] = point_at(frequencies[k], response, meter);
    });
  }
  results.leakage_inductance = leakage_inductance(results.sweep.front(), problem.windings);
  if (const StrayCoupling* coupling = level.stray(model)) {
    results.stray = stray_results(*coupling);
  }
  // Field frequencies may have widened the level's band.
  for (const double resonance : level.resonances(model)) {
    if (Interval{problem.frequencies.front(), problem.frequencies.back()}.contains(resonance)) {
      results.resonances.push_back(resonance);
    }
  }

  for (const double frequency :
       problem.output.is_brief ? std::vector<double>() : problem.output.field_frequencies) {
    stopwatch.start("fields");
    results.snapshots.push_back(take_snapshot(
        level, model, frequency, solved.estimate.indicators.cells, problem.output.probes));
  }
  return results;
}

/// How far the reduced model is from a full solve. At its last shift that needs no new factors.
double checked_reduction_error(const Level& level, const Case& problem) {
  const Reduction& reduction = level.reduction();
  if (reduction.is_full_solve) {
    return reduction.estimated_error;
  }
  const std::size_t model = level.formulation().models.size() - 1;
  const Response reduced = level.response(model);
  const double frequency = std::min(reduction.last_shift, problem.frequencies.back());
  const Subspace solution = level.full_solve(model, frequency);
  const ImpedanceError error = relative_error(
      reduced.impedance(frequency), Response(solution, reduced.model()).impedance(frequency));
  return std::max(reduction.estimated_error, error.combined());
}

void report_accuracy(const SolvedMesh& solved, const Case& problem, Results& results,
                     Warnings& warnings) {
  const double tolerance = problem.refinement.tolerance;
  const double error = solved.estimate.worst();
  if (!solved.limit_reached.empty()) {
    results.limit_reached = true;
    warnings.push_back({"refinement_limit",
                        "Refinement/" + solved.limit_reached +
                            " stopped the refinement at an estimated error of " +
                            format_share(error) + ", with a tolerance of " +
                            format_share(tolerance),
                        "raise the limit or the tolerance"});
  } else if (error > tolerance) {
    warnings.push_back({"too_few_cycles", "after Refinement/Cycles the estimated error is " +
                                              format_share(error) + ", above the tolerance of " +
                                              format_share(tolerance)});
  }
  const double solver_error = checked_reduction_error(*solved.level, problem);
  if (solver_error > tolerance) {
    results.limit_reached = true;
    warnings.push_back({"solver_error",
                        "the solver reached an error of only " + format_share(solver_error),
                        "raise Refinement/Tolerance above that, or narrow the sweep"});
  }
}

void add_core_results(const Case& problem, const Level& level, std::size_t model,
                      Stopwatch& stopwatch, ModelResults& results, Warnings& warnings) {
  stopwatch.start("checking");
  apply_core_losses(problem, level, model, results.sweep, stopwatch.reporter());
  results.core_flux = results.periodic ? results.periodic->core_flux
                      : results.transient
                          ? results.transient->core_flux
                          : core_flux_of_sweep(problem, level, model, results.sweep);
  if (level.formulation().is_biased() && !problem.output.is_brief) {
    stopwatch.start("bias");
    results.inductance_curve = level.inductance_curve();
  }
  if (level.formulation().is_biased() && !problem.output.probes.empty()) {
    results.bias_probes = bias_probes(level, problem.output.probes);
  }
  warn_of_swing(results, warnings);
  warn_of_core_ranges(problem, level.formulation().parts, results.core_flux, warnings);
}

ModelResults evaluate_model(const Case& problem, const SolvedMesh& solved, std::size_t model,
                            Stopwatch& stopwatch, Warnings& warnings) {
  const Level& level = *solved.level;
  const Parts& parts = level.formulation().parts;
  ModelResults results = swept(problem, solved, model, stopwatch);
  results.model_error = solved.model_errors[model].resistance;
  results.model_error_frequency = solved.model_errors[model].frequency;
  results.meshed_turns.resize(parts.port_count());
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    results.meshed_turns[parts.windings()[k].link.port] += parts.meshed_turns(k);
  }
  if (problem.geometry.type == GeometryType::sections) {
    results.sections_error = estimate_sections_error(problem, level, model, warnings);
  }
  add_time_results(problem, solved, model, stopwatch, results, warnings);
  add_core_results(problem, level, model, stopwatch, results, warnings);
  results.operating = operating_losses(problem, level, model, results.periodic, warnings);
  results.operating_flux = results.core_flux;
  if (results.core_flux.frequency && results.core_flux.frequency != results.operating->frequency) {
    std::vector<SweepPoint> alone(1);
    alone.front().frequency = *results.operating->frequency;
    results.operating_flux = core_flux_of_sweep(problem, level, model, alone);
  }
  results.loss_laws = loss_laws_of(level, model, results, warnings);
  add_device_figures(problem, level, model, results, warnings);
  if (solved.heat) {
    stopwatch.start("heating");
    results.heating = solved.heat->results(level, warnings);
  }
  return results;
}

}  // namespace

void evaluate(const Case& problem, const SolvedMesh& solved, Stopwatch& stopwatch, Results& results,
              Warnings& warnings) {
  assert(solved.model_errors.size() == solved.cycles.size());
  const Formulation& formulation = solved.level->formulation();
  report_accuracy(solved, problem, results, warnings);
  check_stray_capacitance(problem, solved, warnings);
  if (formulation.models.front() == problem.models.front()) {  // these are the same for all models
    const CoarseMesh& mesh = solved.mesh->magnetic().coarse();
    warn_of_close_walls(problem, *solved.level, warnings);
    results.volume = device_volume(mesh, formulation.parts);
    if (mesh.dimension() == 3 && !problem.output.is_brief) {
      results.surface = device_surface(mesh, formulation.parts);
    }
  }
  for (std::size_t k = 0; k < formulation.models.size(); ++k) {
    const auto place =
        std::find(problem.models.begin(), problem.models.end(), formulation.models[k]);
    results.models[place - problem.models.begin()] =
        evaluate_model(problem, solved, k, stopwatch, warnings);
  }
}

}  // namespace foilfem
