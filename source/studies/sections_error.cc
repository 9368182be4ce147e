#include "studies/sections_error.h"

#include <algorithm>
#include <numeric>

#include "foilfem/fem/cell_values.h"
#include "foilfem/results/format.h"
#include "foilfem/solvers/impedance_error.h"
#include "foilfem/solvers/parallel.h"
#include "foilfem/studies/terminals.h"
#include "physics/cores/sections.h"
#include "studies/rating/test_circuits.h"

namespace foilfem {
namespace {

constexpr double doubt_in_eddy_loss = 0.05;
constexpr double doubt_in_core_loss = 0.08;
constexpr double doubt_in_core_currents = 0.3;
constexpr double doubt_between_three_limbs = 3;  // a current may go down one, and return in another
constexpr double least_error = 0.003;

constexpr double doubt_of_a_closed_field = 0.04;  // the most that the core and its windows give
constexpr double doubtful_inductance = 0.06;
constexpr double doubtful_resistance = 0.2;

/// Each winding with the others open, and all as their terminals drive them. Separate windings with
/// one source may be a transformer's, so each also counts with the others shorted. Three phases do
/// so with a balanced source.
ComplexMatrix patterns_of(const Case& problem, const Response::Solution& solution) {
  const auto has_current = [](const Winding& winding) {
    return winding.terminals.is_driven() || winding.terminals.is_joined();
  };
  ComplexMatrix patterns =
      std::count_if(problem.windings.begin(), problem.windings.end(), has_current) > 1
          ? ComplexMatrix::identity(problem.windings.size())
          : current_patterns(solution.impedance);
  if (const std::vector<TerminalSet> sides = terminal_sets_of(problem.windings);
      sides.size() > 1 && sides[0].size() == 3) {
    patterns.append_columns(
        solve_terminals(solution.impedance,
                        test_circuit(problem.windings, sides[0], Drive::voltage, sides[1]),
                        solution.frequency)
            .currents);
  }
  patterns.append_columns(
      solve_terminals(solution.impedance, problem.windings, solution.frequency).currents);
  return patterns;
}

/// Σ u_k W_k / Σ W_k for each column of y.
std::vector<double> energy_doubts(const Case& problem, const Level& level, std::size_t model,
                                  double frequency, const ComplexMatrix& y) {
  const Discretization& discretization = level.discretization();
  const Sections sections(core_of(problem.geometry).value(), problem);
  const std::vector<Medium> media = level.formulation().media(model, laplace_variable(frequency));
  const std::vector<double> stiffenings = level.stiffenings();
  const RealMatrix gathered =
      discretization.field().gather(level.response(model).subspace().expand(y));
  std::vector<double> energies(y.columns());
  std::vector<double> doubts(y.columns());
  CellValues values(discretization, gauss_rule(2, 2));
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    values.move_to(cell);
    const Vector3& at = values.points().front().position;
    const std::size_t part = discretization.part_of(cell);
    const double doubt = sections.doubt_at(at[0], at[1], part == Parts::core);
    const double reluctivity = stiffenings[cell] * media[part].reluctivity.along.real();
    const VectorFields curls = values.curls(values.coefficients_in(gathered));
    for (std::size_t j = 0; j < curls.columns(); ++j) {
      for (std::size_t row = 0; row < curls.rows(); ++row) {
        const double energy =
            values.volumes()[row / 3] * reluctivity * curls(row, j) * curls(row, j);
        energies[j / 2] += energy;
        doubts[j / 2] += doubt * energy;
      }
    }
  }
  sum_over_ranks(energies, discretization.communicator());
  sum_over_ranks(doubts, discretization.communicator());
  for (std::size_t k = 0; k < doubts.size(); ++k) {
    doubts[k] = energies[k] > 0 ? doubts[k] / energies[k] : 0;
  }
  return doubts;
}

/// What the losses and the currents within the core add to the doubt about the field, in one state.
SectionsError with_losses(const Case& problem, const Level& level, std::size_t model,
                          double frequency, const ComplexMatrix& currents, double field_doubt) {
  const Response response = level.response(model);
  const std::vector<Complex> powers =
      response.powers(frequency, product(response.solve(frequency).y, currents));
  const double in_core = core_of(problem.geometry)->limbs.size() == 3 ? doubt_between_three_limbs
                                                                      : doubt_in_core_currents;
  double loss = 0;
  double in_windings = 0;  // beyond that of a direct current
  double stored = 0;
  SectionsError doubt;
  for (std::size_t i = 0; i < powers.size(); ++i) {
    const Term& term = level.formulation().terms[i];
    loss += powers[i].real();
    stored += order_of(term.form) == 0 ? powers[i].imag() : 0;
    if (i > 0 && !term.shares.empty() && term.shares.front().part == Parts::core &&
        term.form != Form::stray_capacitance) {
      const bool is_current = term.form != Form::reluctance;
      doubt.resistance += (is_current ? in_core : doubt_in_core_loss) * std::abs(powers[i].real());
      doubt.inductance += is_current ? in_core * std::abs(powers[i].imag()) : 0;
    } else {
      in_windings += powers[i].real();
    }
  }
  const ComplexMatrix direct = response.impedance(0);

  for (std::size_t k = 0; k < currents.rows(); ++k) {
    in_windings -= direct(k, k).real() * std::norm(currents(k, 0));
  }
  if (!(loss > 0 && stored > 0)) {
    return {};
  }
  doubt.resistance += (doubt_in_eddy_loss + 2 * field_doubt) * std::max(in_windings, 0.0);
  return {least_error + field_doubt + doubt.inductance / stored,
          least_error + doubt.resistance / loss};
}

void warn_of(const SectionsError& error, double field_doubt, const Case& problem,
             Warnings& warnings) {
  if (error.inductance <= doubtful_inductance && error.resistance <= doubtful_resistance) {
    return;
  }
  const std::string figures = "L may be " + format_share(error.inductance, 2) + " and R " +
                              format_share(error.resistance, 2) + " from 3D";
  if (field_doubt > doubt_of_a_closed_field) {
    const bool has_limbs = core_of(problem.geometry)->limbs.size() > 1;
    warnings.push_back(
        {"field_outside_core",
         std::string("much of the flux returns through the air around the core, as ") +
             (has_limbs ? "a zero-sequence field or the leakage between limbs"
                        : "that of a wide spacer or of a powder core") +
             " does, so " + figures,
         "check them with Type = 3d"});
  } else {
    warnings.push_back(
        {"currents_in_core",
         "sections only approximate the currents within a core, so at the highest frequencies " +
             figures,
         "check those with Type = 3d"});
  }
}

}  // namespace

SectionsError estimate_sections_error(const Case& problem, const Level& level, std::size_t model,
                                      Warnings& warnings) {
  SectionsError worst;
  double worst_field = 0;
  for (const double frequency : std::set{problem.frequencies.front(), problem.frequencies.back()}) {
    const Response::Solution solution = level.response(model).solve(frequency);
    const ComplexMatrix patterns = patterns_of(problem, solution);
    const std::vector<double> doubts =
        energy_doubts(problem, level, model, solution.frequency, product(solution.y, patterns));
    for (std::size_t k = 0; k < doubts.size(); ++k) {
      const SectionsError error =
          with_losses(problem, level, model, solution.frequency, patterns.slice(k, 1), doubts[k]);
      worst = {std::max(worst.inductance, error.inductance),
               std::max(worst.resistance, error.resistance)};
      worst_field = std::max(worst_field, doubts[k]);
    }
  }
  warn_of(worst, worst_field, problem, warnings);
  return worst;
}

}  // namespace foilfem
