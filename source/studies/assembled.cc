#include "studies/assembled.h"
#include <algorithm>
#include "foilfem/fem/assembly.h"
#include "foilfem/fem/auxiliary_spaces.h"
#include "foilfem/fem/conformity.h"
#include "foilfem/fem/gauge.h"
#include "foilfem/numerics/threads.h"
#include "foilfem/solvers/parallel.h"
#include "solvers/direct_solver.h"
#include "solvers/loop_solver.h"

namespace foilfem {
namespace {

// Factorizing is the faster way for as long as the factors fit in a few gigabytes.
constexpr std::size_t largest_direct_2d = 10'000'000;
constexpr std::size_t largest_direct_3d = 900'000;  // without the redundant ones

bool chooses_iterative(const Solver& settings, const BlockSystem& system) {
  if (settings.method == SolverMethod::automatic) {
    const std::size_t redundant =
        std::count(system.roles.begin(), system.roles.end(), BlockSystem::Role::redundant);
    return system.size() - redundant >
           (system.is_three_dimensional ? largest_direct_3d : largest_direct_2d);
  }
  return settings.method == SolverMethod::iterative;
}

/// Such factors are small, so each solver has its own, and threads can use them side by side.
bool chooses_cholmod_in_2d(const Solver& settings, const BlockSystem& system) {
  return !chooses_iterative(settings, system) && settings.direct == DirectSolver::automatic &&
         suits_cholmod(system.size(), system.is_three_dimensional, system.communicator);
}

std::unique_ptr<RealSolver> make_solver(const AuxiliarySpaces& spaces, const BlockSystem& system,
                                        const Solver& settings,
                                        std::shared_ptr<SharedFactors> factors) {
  if (chooses_iterative(settings, system)) {
    return make_iterative_solver(system, spaces);
  }
  if (chooses_cholmod_in_2d(settings, system)) {
    return make_cholmod_solver(system);
  }
  return settings.direct == DirectSolver::amesos ? make_amesos_solver(system)
                                                 : make_direct_solver(system, std::move(factors));
}

}  // namespace

std::unique_ptr<Assembled> assemble_system(const Mesh& mesh,
                                           std::unique_ptr<Discretization> discretization,
                                           const Formulation& formulation, const Solver& settings,
                                           std::shared_ptr<const ElectricField> electric) {
  auto assembled = std::make_unique<Assembled>(Assembled{std::move(discretization), formulation});
  const FieldSpace& field = assembled->discretization->field();
  BlockSystem& system = assembled->system;
  if (mesh.dimension() == 3) {
    require_conforming_edge_element(field.degree());
  }
  system = assemble(*assembled->discretization, formulation, settings.regularization,
                    [&](const BlockSystem& sized) {
                      return !chooses_iterative(settings, sized) &&
                             settings.direct != DirectSolver::amesos;
                    });
  if (electric) {
    const StrayCoupling& stray =
        assembled->stray.emplace(std::move(electric), *assembled->discretization, formulation);
    for (const auto& [term, form] : stray.forms) {
      system.terms[term].dense = congruent(form, stray.connection.of_voltages);
    }
  }
  const auto spaces = std::make_shared<const AuxiliarySpaces>(chooses_iterative(settings, system) &&
                                                                      system.is_three_dimensional
                                                                  ? auxiliary_spaces(mesh, field)
                                                                  : AuxiliarySpaces());
  assembled->factors = std::make_shared<SharedFactors>(settings.direct == DirectSolver::automatic
                                                           ? direct_library_for(system)
                                                           : SharedFactors::Library::mumps);
  assembled->make_solver = [spaces, settings,
                            factors = assembled->factors](const BlockSystem& given) {
    return with_loops(make_solver(*spaces, given, settings, factors), given);
  };
  assembled->solves_without_mpi = chooses_cholmod_in_2d(settings, system);
  return assembled;
}

// With fewer conductors the tree keeps its edges, whose entries were not assembled, and gains more.
BlockSystem static_system(const Assembled& assembled) {
  BlockSystem system = assembled.system;
  if (!system.has_tree_gauge()) {
    return system;
  }
  std::set<std::size_t> windings;
  for (const std::size_t part : parts_with_currents(assembled.formulation)) {
    if (assembled.formulation.parts[part].winding) {
      windings.insert(part);
    }
  }
  system.roles = roles_of_unknowns(*assembled.discretization, windings);
  add_tree_gauge(*assembled.discretization, windings, system);
  return system;
}

void linearize_at_bias(Assembled& assembled, BlockSystem system, double accuracy,
                       const std::optional<CoreField>& guess) {
  if (const std::optional<std::size_t> term = assembled.formulation.saturation_term()) {
    Bias bias(*assembled.discretization, assembled.formulation, std::move(system),
              assembled.make_solver, guess ? guess->on(*assembled.discretization) : VectorFields());
    bias.solve(1, std::min(accuracy, coarsest_bias));
    assembled.system.terms[*term].matrix = bias.saturation();
    assembled.bias_solution = bias.state();
    assembled.bias_signals = bias.last_signals();
    assembled.bias_flux = bias.flux_densities();
  }
}

void free_factors(const Assembled& assembled) {
  assembled.factors->clear();
}

bool can_solve_side_by_side(const Discretization& discretization, const Solver& settings) {
  return thread_count() > 1 && size_of(discretization.communicator()) == 1 &&
         discretization.coarse().dimension() == 2 && settings.method != SolverMethod::iterative &&
         settings.direct != DirectSolver::amesos && discretization.size() < largest_direct_2d / 10;
}

}  // namespace foilfem
