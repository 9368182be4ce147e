#include <algorithm>

#include "foilfem/input/validation/validation.h"
#include "foilfem/physics/wiring.h"
#include "input/windings/builds.h"
#include "input/windings/ports.h"
#include "physics/cores/core.h"

namespace foilfem {
namespace {

constexpr double ferrite_permeability = 500;  // NiZn ferrites mostly lie below

void warn_of_idle_dielectric(const Material& material, bool is_dielectric, Faults& faults) {
  if (material.dielectric_loss_tangent > 0 && !is_dielectric &&
      !material.has_displacement_current()) {
    faults.warn(material,
                "the Dielectric loss tangent of " + in_quotes(material.name) +
                    " is ignored here; it applies only in a winding's insulation, in a core "
                    "and, with the stray capacitance, in a dielectric");
  }
}

void check_dielectrics(const Settings& settings, bool has_stray, Faults& faults) {
  const Geometry& geometry = settings.problem.geometry;
  warn_of_idle_dielectric(geometry.pot_core.material,
                          has_stray && geometry.pot_core.potential == Potential::dielectric,
                          faults);
  warn_of_idle_dielectric(geometry.e_core.material,
                          has_stray && geometry.e_core.potential == Potential::dielectric, faults);
  warn_of_idle_dielectric(geometry.limbs.material,
                          has_stray && geometry.limbs.potential == Potential::dielectric, faults);
  warn_of_idle_dielectric(geometry.filling, has_stray, faults);
  if (geometry.filling.conductivity > 0) {
    faults.report(geometry.filling,
                  "the Filling " + in_quotes(geometry.filling.name) +
                      " conducts, and would short the windings; choose an insulator");
  }
  for (const Region& region : settings.regions) {
    const bool is_dielectric = has_stray && region.potential_or_default() == Potential::dielectric;
    warn_of_idle_dielectric(region.material, is_dielectric, faults);
    if (is_dielectric && !region.potential &&
        region.material.relative_permeability > ferrite_permeability) {
      faults.warn(region.material,
                  "region " + in_quotes(region.name) +
                      " counts as a dielectric, but MnZn ferrite and steel are "
                      "conductors; set its Potential",
                  "dielectric_core");
    }
  }
}

void check_grounds(const Settings& settings, Faults& faults) {
  std::vector<const WindingSettings*> owners;  // by port
  for (const WindingSettings& given : settings.windings) {
    const std::optional<std::size_t> partner = partner_of(given, settings);
    if (given.winding.terminals.is_joined() &&
        (!partner || !settings.windings[*partner].part_of.empty() ||
         is_three_phase(settings.windings[*partner]) != is_three_phase(given))) {
      return;
    }
    owners.insert(owners.end(), port_count_of(given), &given);
  }
  const std::vector<Winding> windings = bare_ports_of(settings);
  const Wiring wiring(windings);
  if (const std::optional<std::size_t> second = wiring.second_ground) {
    faults.report(owners[*second]->winding.grounded_terminal,
                  in_quotes(windings[*second].name) + " is joined to " +
                      in_quotes(windings[wiring.leaders[*second]].name) +
                      ", which is grounded at another node, so ground would short the turns "
                      "between them; keep one Grounded terminal");
  }
}

/// The results name the conductors.
void check_names(const Settings& settings, Faults& faults) {
  Words taken;
  if (core_of(settings.problem.geometry)) {
    taken.emplace_back("core");
  }
  if (settings.problem.stray.grounded_walls) {
    taken.emplace_back("walls");
  }
  const auto take = [&](const std::string& name, const auto& member) {
    if (std::find(taken.begin(), taken.end(), name) != taken.end()) {
      faults.report(member, "two conductors are called " + in_quotes(name) + "; rename this one");
    }
    taken.push_back(name);
  };
  for (const Region& region : settings.regions) {
    if (region.potential_or_default() != Potential::dielectric) {
      take(region.name, region.material);
    }
  }
  for (const WindingSettings& given : settings.windings) {
    take(given.winding.name, given.winding.conductor);
  }
}

}  // namespace

void validate_stray_capacitance(const Settings& settings, Faults& faults) {
  const Case& problem = settings.problem;
  const bool is_wanted = problem.stray.is_wanted == true;
  check_dielectrics(settings, is_wanted, faults);
  if (!is_wanted) {
    return;
  }
  if (std::none_of(problem.models.begin(), problem.models.end(),
                   [&](Model model) { return has_stray_capacitance(problem, model); })) {
    faults.warn(problem.stray.is_wanted,
                "'Compute' is ignored; it applies only in the wideband and the resolved model");
  }
  check_names(settings, faults);
  if (settings.windings.size() <= most_windings) {
    check_grounds(settings, faults);
  }
}

}  // namespace foilfem
