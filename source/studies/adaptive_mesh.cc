#include "studies/adaptive_mesh.h"
#include <algorithm>
#include <cassert>
#include <cmath>
#include <set>
#include <utility>
#include "foilfem/fem/refinement.h"
#include "foilfem/geometry/shapes/shapes.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/solvers/perturbation.h"
#include "studies/signals/large_signals.h"

namespace foilfem {
namespace {

constexpr int default_degree = 3;
constexpr int highest_edge_degree = 2;
constexpr std::size_t least_mixed_size = 100'000;
constexpr double electric_margin_2d = 6;  // a capacitance's error shows five times beside a peak

int degree_for(const Case& problem) {
  if (problem.geometry.type == GeometryType::three_dimensional) {
    return problem.refinement.degree.value_or(highest_edge_degree);
  }
  int degree = default_degree;
  for (const Winding& winding : coils_of(problem)) {
    degree = std::max(degree, winding.voltage_function.degree.value_or(1));
  }
  return problem.refinement.degree.value_or(degree);
}

/// A conductor without cells would leave its voltage undetermined.
void refuse_hidden_conductors(const CoarseMesh& mesh, const Parts& parts) {
  std::set<std::size_t> used;
  for (const CoarseCell& cell : mesh.cells) {
    used.insert(cell.part);
  }
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (parts[part].winding >= parts.coil_count() && used.count(part) == 0) {
      throw InputError("later regions cover all of the conducting region '" + parts[part].name +
                       "'; remove it");
    }
  }
}

/// Amesos and the iterative solver leave no unknowns out. The jumps of H know no saturation.
bool allows_mixed_order(const Case& problem, const Formulation& formulation) {
  return !problem.refinement.degree && !problem.refinement.cycles &&
         problem.solver.method != SolverMethod::iterative &&
         problem.solver.direct != DirectSolver::amesos && !formulation.is_biased() &&
         !can_have_large_signals(problem);
}

/// Each split of the cells at a corner takes 60% off its error, and costs a dozen cells.
int corner_splits(const Refinement& settings) {
  if (settings.cycles || settings.strategy == RefinementStrategy::uniform) {
    return 0;  // a refinement study wants to watch this happen
  }
  return std::max(0, static_cast<int>(std::lround(std::log(1e-1 / settings.tolerance))));
}

}  // namespace

AdaptiveMesh::AdaptiveMesh(const Case& problem, Parts parts, MPI_Comm communicator)
    : problem_(problem),
      parts_(std::move(parts)),
      communicator_(communicator),
      degree_(degree_for(problem)) {}

// Where the mesh that the band needs is too large, one for a lower frequency still gives a result.
std::unique_ptr<Discretization> AdaptiveMesh::start(const std::shared_ptr<CoarseMesh>& given_mesh,
                                                    const Formulation& formulation,
                                                    double highest_frequency,
                                                    Stopwatch& stopwatch) {
  const Refinement& settings = problem_.refinement;
  const std::vector<Model>& models = formulation.models;
  const auto has_stray = [&](Model model) { return has_stray_capacitance(problem_, model); };
  Resolution resolution{highest_frequency, degree_,
                        std::any_of(models.begin(), models.end(), has_capacitance)};
  for (int splits = corner_splits(settings);; splits = 0, resolution.frequency /= 16) {
    mesh_ = given_mesh ? std::make_unique<Mesh>(given_mesh, communicator_)
                       : std::make_unique<Mesh>(make_coarse_mesh(problem_, parts_, resolution),
                                                communicator_);
    refuse_hidden_conductors(mesh_->coarse(), parts_);
    mesh_->refine_sharp_corners(splits);
    edges_ = mesh_->coarse().slab_edges;
    fit_to_slabs(*mesh_, edges_, parts_);
    std::unique_ptr<Discretization> discretization = discretize(formulation.parts, {});
    if (discretization->size() <= settings.maximum_unknowns) {
      if (std::any_of(models.begin(), models.end(), has_stray)) {
        stopwatch.start("electric field");
        stray_ = std::make_unique<StrayField>(problem_, mesh_->coarse(), parts_, communicator_);
        stray_->converge(settings.tolerance / (mesh_->dimension() == 2 ? electric_margin_2d : 1));
      }
      may_mix_orders_ = given_mesh != nullptr && has_lower_companion() &&
                        discretization->size() >= least_mixed_size &&
                        allows_mixed_order(problem_, formulation);
      return discretization;
    }
    if (given_mesh != nullptr ||
        (splits == 0 && resolution.frequency < 100 * formulation.quasi_static_limit)) {
      throw InputError("the coarsest mesh of this case has " +
                       std::to_string(discretization->size()) +
                       " unknowns; raise Refinement/Maximum unknowns, or lower Refinement/Degree");
    }
  }
}

std::unique_ptr<Discretization> AdaptiveMesh::discretize(const Parts& parts,
                                                         const Temperatures& temperatures) const {
  assert(parts.size() == parts_.size());
  auto result = std::make_unique<Discretization>(*mesh_, parts, edges_, degree_, 0, temperatures);
  result->keep_first_order(mixed_.is_first_order);
  return result;
}

void AdaptiveMesh::mix_orders(Discretization& discretization, const Level& companion,
                              const std::vector<double>& frequencies) {
  mixed_ = mixed_order_for(companion, frequencies, problem_.refinement.tolerance);
  discretization.keep_first_order(mixed_.is_first_order);
}

bool AdaptiveMesh::has_lower_companion() const {
  return mesh_->dimension() == 3 && degree_ == highest_edge_degree;
}

std::unique_ptr<Discretization> AdaptiveMesh::companion_of(
    const Discretization& discretization) const {
  return std::make_unique<Discretization>(*mesh_, discretization.parts(), edges_, degree_,
                                          has_lower_companion() ? -1 : 1,
                                          discretization.temperatures());
}

ErrorEstimate AdaptiveMesh::estimate(const Level& level, const Level& companion,
                                     const std::vector<double>& frequencies) const {
  ErrorEstimate estimate =
      estimate_error(level, companion, frequencies, problem_.refinement.tolerance);
  mixed_.add_error_to(estimate);
  estimate.magnetic_share = estimate.worst();
  for (std::size_t model = 0; model < estimate.models.size(); ++model) {
    if (const StrayCoupling* coupling = level.stray(model)) {
      const ImpedanceError error =
          effect_of_capacitance(
              level.response(model), coupling->on_voltages(stray_->energy_error()),
              [](double /*frequency*/) { return vacuum_permittivity; }, frequencies, true)
              .error;
      estimate.models[model].error.impedance += error.impedance;
      estimate.models[model].error.resistance += error.resistance;
      estimate.electric_share = std::max(estimate.electric_share, error.combined());
    }
  }
  return estimate;
}

void AdaptiveMesh::refine(const ErrorEstimate& estimate) {
  const Refinement& settings = problem_.refinement;
  if (std::exchange(mixed_, {}).error > 0) {
    return;
  }
  if (estimate.electric_share > settings.tolerance / 3 &&
      stray_->converge(stray_->error() * settings.tolerance / 4 / estimate.electric_share) &&
      estimate.magnetic_share < 2 * settings.tolerance / 3 && !settings.cycles) {
    return;
  }
  if (settings.strategy == RefinementStrategy::uniform) {
    refine_uniformly(*mesh_, edges_);
    return;
  }
  const double excess = 1 - 0.6 * settings.tolerance / estimate.worst();
  const double share = settings.cycles ? 0.8 : std::clamp(excess / 0.7, 0.6, 0.95);
  refine_adaptively(*mesh_, edges_, parts_, estimate.indicators, share);
}

}  // namespace foilfem
