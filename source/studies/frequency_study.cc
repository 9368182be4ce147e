#include "foilfem/studies/frequency_study.h"
#include <algorithm>
#include <map>
#include <utility>
#include <variant>
#include "foilfem/geometry/files/file_case.h"
#include "foilfem/results/waveform_summaries.h"
#include "foilfem/studies/cores/core_flux.h"
#include "foilfem/studies/model_differences.h"
#include "foilfem/studies/resolved_turns.h"
#include "foilfem/studies/validity.h"
#include "physics/device_state.h"
#include "studies/assembled.h"
#include "studies/evaluation.h"
#include "studies/harmonics.h"
#include "studies/reduction_goal.h"
#include "studies/signals/large_signals.h"

namespace foilfem {
namespace {

/// The wideband model needs more of its turns meshed as foils.
struct MoreFoils {
  DeviceState state;
};

using Outcome = std::variant<SolvedMesh, MoreFoils, NoSteadyState>;

void follow_large_signals(SolvedMesh& solved, const Case& problem, Stopwatch& stopwatch) {
  stopwatch.start("large signals");
  follow_saturation(problem, *solved.level, stopwatch.reporter());
  solved.peak_currents =
      solved.level->large_signals(solved.formulation->models.size() - 1)->peak_currents;
}

/// Whether some model's signals, which looked small on the first level, have turned out large.
bool needs_large_signals(const Case& problem, const Results& results,
                         const std::vector<Model>& models) {
  return problem.signals == Signals::automatic && can_have_large_signals(problem) &&
         std::any_of(results.models.begin(), results.models.end(), [&](const ModelResults& model) {
           return std::count(models.begin(), models.end(), model.model) > 0 &&
                  !model.large_signals &&
                  ((model.periodic && is_large_swing(model.periodic->core_flux)) ||
                   (model.transient && is_large_swing(model.transient->core_flux)));
         });
}

/// Solves some models that share a mesh: discretize, find the operating point, reduce, estimate,
/// refine.
Outcome solve(const Case& problem, const std::vector<Model>& models, DeviceState state,
              const std::shared_ptr<CoarseMesh>& given_mesh, MPI_Comm communicator,
              Stopwatch& stopwatch) {
  const std::size_t wideband =
      std::find(models.begin(), models.end(), Model::wideband) - models.begin();
  stopwatch.start("meshing");
  auto cold = std::make_unique<const Formulation>(problem, models, state);
  SolvedMesh solved{std::make_unique<AdaptiveMesh>(problem, cold->parts, communicator),
                    std::move(cold), frequencies_to_solve(problem)};
  solved.heat = problem.heating.is_wanted ? std::make_unique<HeatIteration>(problem) : nullptr;
  std::unique_ptr<Discretization> next = solved.mesh->start(
      given_mesh, *solved.formulation, solved.goal.frequencies.back(), stopwatch);

  bool is_undecided = !state.has_large_signals && problem.signals == Signals::automatic &&
                      can_have_large_signals(problem);
  // Where the companion is ten times cheaper, it finds the operating point roughly first.
  bool is_scouting =
      solved.mesh->has_lower_companion() &&
      (solved.heat || solved.formulation->is_biased() || solved.mesh->may_mix_orders());
  for (double started = stopwatch.elapsed(); next;) {
    solve_level(solved,
                is_scouting ? solved.mesh->companion_of(*next) : std::exchange(next, nullptr),
                *solved.formulation, problem, stopwatch);

    if (wideband < models.size()) {
      stopwatch.start("estimating");
      const ModelError& error = require_model_errors(solved, problem)[wideband];
      if (auto finer = more_foils(problem, solved.formulation->parts, error)) {
        return MoreFoils{*finer};
      }
    }

    if (is_undecided && !is_scouting) {
      stopwatch.start("checking");
      state.has_large_signals = swings_far(problem, *solved.level);
      is_undecided = false;
    }
    if (state.has_large_signals && solved.heat && problem.periodic.is_wanted) {
      follow_large_signals(solved, problem, stopwatch);
    }

    if (solved.heat) {
      stopwatch.start("heating");
      const HeatOutcome heat = solved.heat->step(*solved.level, solved.mesh->magnetic());
      if (const auto* failure = std::get_if<NoSteadyState>(&heat);
          failure != nullptr && !is_scouting) {
        return *failure;
      }
      if (const auto* temperatures = std::get_if<NewTemperatures>(&heat)) {
        state.mean_temperatures = temperatures->means;
        solved.level.reset();
        solved.companion.reset();
        solved.formulation = std::make_unique<const Formulation>(problem, models, state);
        next = solved.mesh->discretize(solved.formulation->parts, temperatures->field);
        continue;
      }
    }

    if (std::exchange(is_scouting, false)) {
      keep_as_companion(solved, *next, stopwatch);
      continue;
    }

    // The refinement needs only the peak currents, which the first level gives well enough.
    if (state.has_large_signals && solved.peak_currents.columns() == 0) {
      stopwatch.start("large signals");
      solved.peak_currents = rough_peak_currents(problem, *solved.level, stopwatch.reporter());
    }

    estimate_level(solved, problem, started, stopwatch);
    next = refine_level(solved, problem.refinement, stopwatch);
    started = stopwatch.elapsed();
  }

  if (state.has_large_signals && solved.level->large_signals(0) == nullptr) {
    follow_large_signals(solved, problem, stopwatch);
  }
  if (solved.level->reduction().is_full_solve) {  // which needs no check against another
    free_factors(solved.level->assembled());
  }
  stopwatch.set_context("");
  stopwatch.start("checking");
  require_model_errors(solved, problem);
  return solved;
}

/// Solves and evaluates every model. One that has no steady temperatures is solved without heating.
void study_models(const Case& problem, const std::shared_ptr<CoarseMesh>& given_mesh,
                  MPI_Comm communicator, Stopwatch& stopwatch, Results& results,
                  Warnings& warnings) {
  Case unheated = problem;
  unheated.heating.is_wanted = false;
  DeviceState state;
  state.has_large_signals = problem.signals == Signals::large && can_have_large_signals(problem);

  std::map<Model, std::string> failures;  // of the heating
  for (std::vector<Model> waiting = problem.models; !waiting.empty();) {
    // Wideband goes first, since the turns that it meshes decide with which models it shares a
    // mesh.
    const Model first = std::count(waiting.begin(), waiting.end(), Model::wideband) > 0
                            ? Model::wideband
                            : waiting.front();
    const std::vector<Model> models = sharing_a_mesh(first, waiting, problem, state);
    const Case& device = failures.count(first) > 0 ? unheated : problem;
    const Outcome outcome = solve(device, models, state, given_mesh, communicator, stopwatch);

    if (const auto* finer = std::get_if<MoreFoils>(&outcome)) {
      state.face_turns = finer->state.face_turns;
    } else if (const auto* failure = std::get_if<NoSteadyState>(&outcome)) {
      failures[first] = failure->cause;
    } else {
      Warnings own;
      const bool was_limited = results.limit_reached;
      evaluate(device, std::get<SolvedMesh>(outcome), stopwatch, results, own);
      if (!state.has_large_signals && needs_large_signals(problem, results, models)) {
        state.has_large_signals = true;
        results.limit_reached = was_limited;
        failures.erase(first);
        continue;
      }
      if (failures.count(first) > 0) {
        results.limit_reached = true;
        warnings.push_back(
            {"thermal_runaway", failures[first],
             "lower the losses, or cool it better. All results are those without Heating"});
      }
      warnings.insert(warnings.end(), own.begin(), own.end());
      for (const Model model : models) {
        waiting.erase(std::find(waiting.begin(), waiting.end(), model));
      }
    }
  }
  for (ModelResults& model : results.models) {
    model.runs_away = failures.count(model.model) > 0;
    warn_of_validity(problem, model, warnings);
  }
}

}  // namespace

Results run_frequency_study(const Case& problem, MPI_Comm communicator, const Progress& progress) {
  Stopwatch stopwatch(progress);
  stopwatch.start("meshing");
  // A mesh file gives the windings their extents, and a waveform's spectrum is taken once.
  std::optional<FileCase> file;
  std::shared_ptr<CoarseMesh> given_mesh;
  Warnings of_mesh;
  if (problem.geometry.is_file()) {
    warn_of_mesh(file.emplace(problem, communicator), of_mesh);
    given_mesh = std::make_shared<CoarseMesh>(std::move(file->file.mesh));
  }
  const Case whole = with_spectra(file ? file->problem : problem);

  Results results;
  Warnings warnings;
  results.name = whole.name;
  for (const Winding& winding : whole.windings) {
    results.windings.push_back(winding.name);
  }
  results.waveforms = summarize_waveforms(whole);
  results.models.resize(whole.models.size());
  study_models(whole, given_mesh, communicator, stopwatch, results, warnings);
  results.differences = model_differences(results.models);

  warn_of_windings(whole, warnings);
  warnings.insert(warnings.end(), of_mesh.begin(), of_mesh.end());
  add_warnings(results, merged(warnings));
  results.timings = stopwatch.timings();
  return results;
}

}  // namespace foilfem
