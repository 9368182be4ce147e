#include "studies/solved_mesh.h"
#include <algorithm>
#include "foilfem/numerics/threads.h"
#include "studies/assembled.h"
#include "studies/reduction_goal.h"
#include "studies/signals/saturated_error.h"

namespace foilfem {
namespace {

/// It is yet to be reduced.
std::unique_ptr<Level> level_on(std::unique_ptr<Discretization> discretization,
                                const SolvedMesh& solved, const Formulation& formulation,
                                const Case& problem, const ReductionGoal& goal,
                                Stopwatch& stopwatch) {
  const StrayField* electric = solved.mesh->electric();
  stopwatch.start("assembly");
  std::unique_ptr<Assembled> assembled =
      assemble_system(solved.mesh->magnetic(), std::move(discretization), formulation,
                      problem.solver, electric != nullptr ? electric->field() : nullptr);
  if (formulation.is_biased()) {
    stopwatch.start("bias");
    linearize_at_bias(
        *assembled, problem.transient.end_time > 0 ? assembled->system : static_system(*assembled),
        goal.bias_accuracy, solved.last_bias);
  }
  stopwatch.start("solving");
  return std::make_unique<Level>(std::move(assembled), goal);
}

std::unique_ptr<Level> companion_of(const SolvedMesh& solved, const Case& problem,
                                    Stopwatch& stopwatch) {
  stopwatch.start("meshing");
  return level_on(solved.mesh->companion_of(solved.level->discretization()), solved,
                  solved.level->formulation(), problem, for_companion(solved.goal), stopwatch);
}

void reduce_alone(Level& level, Stopwatch& stopwatch) {
  level.solve();
  stopwatch.start("resonances");
  level.locate_resonances();
}

/// The level is the smaller of the two, so its thread has time left for the models' errors.
void reduce_side_by_side(SolvedMesh& solved, const Case& problem, Stopwatch& stopwatch) {
  in_parallel(2, [&](std::size_t thread) {
    if (thread == 0) {
      solved.companion->solve();
      return;
    }
    solved.level->solve();
    solved.level->locate_resonances();
    if (solved.companion->assembled().solves_without_mpi) {
      require_model_errors(solved, problem);
    }
  });
  stopwatch.start("resonances");
  solved.companion->locate_resonances();
}

}  // namespace

void solve_level(SolvedMesh& solved, std::unique_ptr<Discretization> discretization,
                 const Formulation& formulation, const Case& problem, Stopwatch& stopwatch) {
  stopwatch.set_context("cycle " + std::to_string(solved.cycle_count() + 1) + ", " +
                        std::to_string(discretization->size()) + " unknowns");
  solved.goal = with_accuracies(
      solved.goal, problem.refinement,
      solved.cycles.empty() ? std::nullopt : std::optional(solved.estimate.worst()));
  // A bias or the heating would often have prepared the companion in vain.
  const bool has_both = !problem.heating.is_wanted && !formulation.is_biased() &&
                        can_solve_side_by_side(*discretization, problem.solver);
  solved.model_errors.clear();
  solved.level.reset();
  solved.level =
      level_on(std::move(discretization), solved, formulation, problem, solved.goal, stopwatch);
  if (formulation.is_biased()) {
    solved.last_bias.emplace(solved.level->discretization(), solved.level->bias_flux());
  }
  if (has_both) {
    solved.companion = companion_of(solved, problem, stopwatch);
    reduce_side_by_side(solved, problem, stopwatch);
  } else {
    reduce_alone(*solved.level, stopwatch);
  }
}

void keep_as_companion(SolvedMesh& solved, Discretization& next, Stopwatch& stopwatch) {
  solved.companion = std::move(solved.level);
  free_factors(solved.companion->assembled());
  if (solved.mesh->may_mix_orders()) {
    stopwatch.start("estimating");
    solved.mesh->mix_orders(next, *solved.companion, solved.goal.frequencies);
  }
}

const std::vector<ModelError>& require_model_errors(SolvedMesh& solved, const Case& problem) {
  if (solved.model_errors.empty()) {
    solved.model_errors = estimate_model_errors(problem, *solved.level, solved.goal.frequencies);
  }
  return solved.model_errors;
}

void estimate_level(SolvedMesh& solved, const Case& problem, double started, Stopwatch& stopwatch) {
  const Level& level = *solved.level;
  std::unique_ptr<Level> companion = std::move(solved.companion);
  if (!companion) {
    companion = companion_of(solved, problem, stopwatch);
    reduce_alone(*companion, stopwatch);
  }
  stopwatch.start("estimating");
  solved.estimate = solved.mesh->estimate(level, *companion, solved.goal.frequencies);
  if (solved.peak_currents.columns() > 0) {
    add_saturated_error(solved.estimate, level, *companion, solved.peak_currents,
                        problem.refinement.tolerance, solved.last_peak);
  }
  solved.cycles.resize(solved.estimate.models.size());
  for (std::size_t model = 0; model < solved.cycles.size(); ++model) {
    const auto& [error, frequency] = solved.estimate.models[model];
    solved.cycles[model].push_back(
        {solved.mesh->magnetic().global_cell_count(), level.system().size(),
         level.system().voltage_size, error.impedance, error.resistance, frequency,
         level.response(model).impedance(frequency)(0, 0), stopwatch.elapsed() - started});
  }
}

std::unique_ptr<Discretization> refine_level(SolvedMesh& solved, const Refinement& settings,
                                             Stopwatch& stopwatch) {
  if (settings.cycles ? solved.cycle_count() >= *settings.cycles
                      : solved.estimate.worst() <= settings.tolerance) {
    return nullptr;
  }
  if (!settings.cycles && solved.cycle_count() >= settings.maximum_cycles) {
    solved.limit_reached = "Maximum cycles";
    return nullptr;
  }
  stopwatch.start("meshing");
  solved.mesh->refine(solved.estimate);
  const Discretization& last = solved.level->discretization();
  std::unique_ptr<Discretization> next = solved.mesh->discretize(last.parts(), last.temperatures());
  if (next->size() > settings.maximum_unknowns) {
    solved.limit_reached = "Maximum unknowns";
    return nullptr;
  }
  return next;
}

}  // namespace foilfem
