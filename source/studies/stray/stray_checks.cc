#include "studies/stray/stray_checks.h"

#include <algorithm>

#include "foilfem/fem/weak_forms.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/results/format.h"
#include "foilfem/solvers/perturbation.h"

namespace foilfem {
namespace {

constexpr double harmless_change = 0.01;
constexpr std::size_t most_electrodes = 500;  // more would cost as much as the study

/// From elements of the first degree, which overrate a capacitance, with every body grounded and
/// the windings grounded at either end.
Difference omitted_effect(const Case& problem, const SolvedMesh& solved, std::size_t model,
                          const Electrodes& electrodes) {
  const Parts& parts = electrodes.parts();
  const ElectricField field(solved.mesh->magnetic(), electrodes, 1);
  const ElectrodePotentials potentials(electrodes, solved.level->discretization());
  const RealMatrix form =
      potentials.form_of(field.energies([&](std::size_t part) { return !parts[part].winding; }));
  RealMatrix of_wires(potentials.ports.columns(), potentials.ports.columns());
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    if (parts.has_layers(parts.of_winding(k))) {
      of_wires.add(1.0, wire_capacitance_form(solved.level->discretization(), k));
    }
  }
  Difference worst;
  for (const Terminal terminal : {Terminal::p, Terminal::n}) {
    std::vector<Winding> windings(parts.port_count());
    for (Winding& winding : windings) {
      winding.grounded_terminal = terminal;
    }
    const Connection connection(form, potentials.ports, Wiring(windings),
                                std::vector<bool>(electrodes.conductors().size(), true));
    RealMatrix omitted = congruent(form, connection.of_voltages);
    omitted.add(1.0, of_wires);
    const Difference effect = effect_of_capacitance(
        solved.level->response(model), omitted,
        [&](double frequency) {
          return frequency < problem.frequencies.front() ? 0 : vacuum_permittivity;
        },
        solved.goal.frequencies, false);
    worst = effect.error.resistance > worst.error.resistance
                ? Difference{effect.frequency, worst.error}
                : worst;
    worst.error.include(effect.error);
  }
  return worst;
}

void warn_if_omitted(const Case& problem, const SolvedMesh& solved, std::size_t model,
                     Warnings& warnings) {
  std::optional<Electrodes> electrodes;
  try {
    electrodes.emplace(electrodes_of(problem, solved.mesh->magnetic().coarse(),
                                     solved.level->formulation().parts));
  } catch (const InputError&) {
    return;  // foils that touch a conductor are an idealization, and have no such capacitance
  }
  if (electrodes->size() > most_electrodes) {
    warnings.push_back(
        {"stray_capacitance_unchecked",
         "the stray capacitance, to the core and between windings, is left out, and with so many "
         "turns its effect was not checked",
         "set Stray capacitance/Compute = true, or false to silence this warning"});
    return;
  }
  const auto [frequency, error] = omitted_effect(problem, solved, model, *electrodes);
  if (std::max(error.impedance, error.resistance) > harmless_change) {
    warnings.push_back({"stray_capacitance_omitted",
                        "the stray capacitance, to the core and between windings, is left out, and "
                        "may move Z or R "
                        "by over 1 %, most of all at " +
                            format_quantity(frequency, "Hz"),
                        "set Stray capacitance/Compute = true, or false to silence this warning"});
  }
}

void warn_if_doubtful(const Case& problem, const StrayField& stray, Warnings& warnings) {
  for (const std::string& contact : stray.field()->electrodes().conductors().warnings) {
    warnings.push_back({"grounded_by_contact", contact});
  }
  if (stray.error() > problem.refinement.tolerance) {
    warnings.push_back({"capacitance_error",
                        "the mutual capacitances have an estimated error of " +
                            format_share(stray.error()) + ", above the tolerance",
                        "raise Refinement/Maximum unknowns or the tolerance"});
  }
}

}  // namespace

void check_stray_capacitance(const Case& problem, const SolvedMesh& solved, Warnings& warnings) {
  const auto first = std::find_if(problem.models.begin(), problem.models.end(), [](Model model) {
    return model == Model::wideband || model == Model::resolved;
  });
  const std::vector<Model>& group = solved.level->formulation().models;
  const auto here =
      first == problem.models.end() ? group.end() : std::find(group.begin(), group.end(), *first);
  if (here == group.end()) {
    return;
  }
  if (solved.mesh->electric() != nullptr) {
    warn_if_doubtful(problem, *solved.mesh->electric(), warnings);
  } else if (!problem.stray.is_wanted) {
    warn_if_omitted(problem, solved, here - group.begin(), warnings);
  }
}

}  // namespace foilfem
