#include <algorithm>
#include <map>
#include "compat/sentences.h"
#include "foilfem/studies/heat/heat_coupling.h"
#include "foilfem/studies/refinement_loop.h"
#include "foilfem/studies/resolved_turns.h"
#include "foilfem/studies/stray/stray_warnings.h"
#include "foilfem/studies/time_studies.h"
#include "physics/device_state.h"
#include "studies/assembled.h"
#include "studies/reduction_goal.h"
#include "studies/solved_mesh.h"
#include "studies/stray/stray_checks.h"
#include "studies/time_results.h"

namespace foilfem {
namespace {

std::unique_ptr<Assembled> at_its_bias(std::unique_ptr<Assembled> assembled, double accuracy,
                                       const Level* alike) {
  std::optional<CoreField> guess;
  if (alike != nullptr && alike->formulation().is_biased()) {
    guess.emplace(alike->discretization(), alike->bias_flux());
  }
  linearize_at_bias(*assembled, assembled->system, accuracy, guess);
  return assembled;
}

}  // namespace

Level::Level(const Mesh& mesh, std::unique_ptr<Discretization> discretization,
             const Formulation& formulation, const Solver& settings, const ReductionGoal& goal,
             Stopwatch& stopwatch, std::shared_ptr<const ElectricField> electric, Start start,
             const Level* alike)
    : Level(at_its_bias(assemble_system(mesh, std::move(discretization), formulation, settings,
                                        std::move(electric)),
                        goal.bias_accuracy, alike),
            goal) {
  stopwatch.start("solving");
  if (start == Start::solved) {
    solve();
    locate_resonances();
  }
}

bool Level::can_solve_in_a_thread(const Discretization& discretization, const Solver& settings) {
  return can_solve_side_by_side(discretization, settings);
}

bool Level::solves_without_mpi() const {
  return assembled_->solves_without_mpi;
}

RefinementLoop::RefinementLoop(const Case& problem, const CoarseMesh* given_mesh,
                               const Formulation& formulation, MPI_Comm communicator,
                               Stopwatch& stopwatch, Inspector inspector, HeatCoupling* heat)
    : solved_(
          new SolvedMesh{std::make_unique<AdaptiveMesh>(problem, formulation.parts, communicator),
                         nullptr, frequencies_to_solve(problem)}) {
  const Inspector is_wanted = std::move(inspector);
  std::unique_ptr<Discretization> next = solved_->mesh->start(
      given_mesh != nullptr ? std::make_shared<CoarseMesh>(*given_mesh) : nullptr, formulation,
      frequencies().back(), stopwatch);
  while (next) {
    const double started = stopwatch.elapsed();
    solve_level(*solved_, std::move(next), formulation, problem, stopwatch);
    if (is_wanted && !is_wanted(level(), frequencies())) {
      break;
    }
    if (heat != nullptr && !heat->agrees_with(level(), mesh())) {
      solved_->level.reset();
      heat->adopt();
      next = solved_->mesh->discretize(formulation.parts, heat->temperatures());
    } else {
      estimate_level(*solved_, problem, started, stopwatch);
      next = refine_level(*solved_, problem.refinement, stopwatch);
    }
  }
  stopwatch.set_context("");
}

const Level& RefinementLoop::level() const {
  return *solved_->level;
}

const ErrorEstimate& RefinementLoop::estimate() const {
  return solved_->estimate;
}

const std::vector<Cycle>& RefinementLoop::cycles(std::size_t model) const {
  static const std::vector<Cycle> none;
  return solved_->cycles.empty() ? none : solved_->cycles[model];
}

const Mesh& RefinementLoop::mesh() const {
  return solved_->mesh->magnetic();
}

const StrayField* RefinementLoop::stray_field() const {
  return solved_->mesh->electric();
}

const std::vector<double>& RefinementLoop::frequencies() const {
  return solved_->goal.frequencies;
}

const std::string& RefinementLoop::limit_reached() const {
  return solved_->limit_reached;
}

void add_time_studies(const Case& problem, const RefinementLoop& loop, std::size_t model,
                      Stopwatch& stopwatch, ModelResults& results,
                      std::vector<std::string>& warnings) {
  add_time_results(problem, loop.solved(), model, stopwatch, results, Sentences(warnings).values());
}

void warn_of_stray_capacitance(const Case& problem, const RefinementLoop& loop,
                               std::vector<std::string>& warnings) {
  check_stray_capacitance(problem, loop.solved(), Sentences(warnings).values());
}

HeatCoupling::HeatCoupling(Case& problem, Formulation& formulation)
    : problem_(problem),
      formulation_(formulation),
      iteration_(std::make_shared<HeatIteration>(problem)) {}

bool HeatCoupling::agrees_with(const Level& level, const Mesh& mesh) {
  const HeatOutcome outcome = iteration_->step(level, mesh);
  if (const auto* failure = std::get_if<NoSteadyState>(&outcome)) {
    throw Runaway(failure->cause);
  }
  if (const auto* next = std::get_if<NewTemperatures>(&outcome)) {
    means_ = next->means;
    temperatures_ = next->field;
  }
  return std::holds_alternative<Steady>(outcome);
}

void HeatCoupling::adopt() {
  const Parts parts(problem_, formulation_.models.front(), {{}, means_});
  Geometry& geometry = problem_.geometry;
  for (Material* core :
       {&geometry.pot_core.material, &geometry.e_core.material, &geometry.catalogue.material}) {
    *core = core->at_temperature(means_[Parts::core]);
  }
  for (std::size_t k = 0; k < problem_.regions.size(); ++k) {
    problem_.regions[k].material = parts[Parts::of_region(k)].material;
  }
  problem_.windings = parts.ports();
  formulation_ = Formulation(problem_, formulation_.models);
}

HeatingResults HeatCoupling::results(const Level& level, std::vector<std::string>& warnings) const {
  return iteration_->results(level, Sentences(warnings).values());
}

std::optional<Case> with_more_foils(const Case& problem, const ModelError& error) {
  const std::optional<DeviceState> state = more_foils(problem, {problem, Model::wideband}, error);
  if (!state) {
    return std::nullopt;
  }
  Case finer = problem;
  finer.windings = Parts(problem, Model::wideband, *state).ports();
  return finer;
}

std::vector<std::vector<Model>> model_groups(const Case& problem) {
  std::map<std::pair<std::vector<int>, Model>, std::vector<Model>> by_layout;
  for (const Model model : problem.models) {
    const std::vector<Model> group = sharing_a_mesh(model, problem.models, problem, {});
    std::vector<int> layout;
    for (const Winding& winding : problem.windings) {
      layout.push_back(resolved_turns(group.front(), winding, problem.geometry));
    }
    by_layout[{layout, group.front()}] = group;
  }
  std::vector<std::vector<Model>> groups;
  groups.reserve(by_layout.size());
  for (const auto& [layout, group] : by_layout) {
    groups.push_back(group);
  }
  return groups;
}

void Bias::start_from(const RealMatrix& state, const Discretization& other) {
  flux_ = points_.flux_densities(state, other);
  linearize();
  leave_guess(1);
}

}  // namespace foilfem
