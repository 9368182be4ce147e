#include "foilfem/physics/formulation.h"

#include <algorithm>

#include <cassert>
#include <map>
#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/saturation.h"
#include "foilfem/physics/laminate.h"
#include "physics/cores/core.h"
#include "physics/device_state.h"
#include "physics/media/winding_medium.h"
#include "physics/terms.h"

namespace foilfem {
namespace {

void add_block(Formulation& formulation, std::size_t part) {
  const Material& material = formulation.parts[part].material;
  add_reluctivity(formulation, {part},
                  [material](Complex s) { return 1.0 / bulk_permeability(material, s); });
  if (material.bulk_conductivity() > 0) {
    add_term(formulation, Form::conduction, {part}, "conduction",
             [&](Model /*model*/) { return constant(material.conductivity); });
  }
  if (material.has_displacement_current() && !formulation.parts.is_of_winding(part)) {
    add_term(formulation, Form::displacement, {part},
             material.dielectric_loss_tangent > 0 ? "dielectric" : "", [&](Model /*model*/) {
               return [material](Complex s) { return permittivity(material.at(s)); };
             });
  }
}

/// One term for all lossless dielectrics, and one for each lossy one of a winding or region.
void add_stray_capacitance(Formulation& formulation, const Case& problem) {
  const Parts& parts = formulation.parts;
  const auto where_wanted = [&](const Coefficient& coefficient) {
    return
        [&](Model model) { return has_stray_capacitance(problem, model) ? coefficient : nullptr; };
  };
  const std::size_t lossless = formulation.terms.size();
  add_term(formulation, Form::stray_capacitance, {}, "",
           where_wanted(constant(vacuum_permittivity)));
  if (formulation.terms.size() == lossless) {
    return;
  }
  formulation.terms[lossless].shares.clear();
  std::map<std::pair<std::string, std::string>, std::size_t> lossy;  // by owner and material
  for (std::size_t part = 0; part < parts.size(); ++part) {
    const Material* film = parts.dielectric_of(part);
    if (film == nullptr) {
      continue;
    }
    const std::size_t term =
        film->dielectric_loss_tangent == 0
            ? lossless
            : lossy.try_emplace({parts[part].name, film->name}, formulation.terms.size())
                  .first->second;
    if (term < formulation.terms.size()) {
      formulation.terms[term].shares.push_back({part});
    } else {
      add_term(formulation, Form::stray_capacitance, {part}, "dielectric",
               where_wanted([film = *film](Complex s) {
                 return permittivity(film.at(s)) / film.relative_permittivity;
               }));
    }
  }
}

/// Eddy currents decay with time constants τ below about μσS/10, S being the conductor's cross
/// section, and add a share of about (ωτ)² to R. A causal law's slowest term is weak, and counts
/// less.
double quasi_static_limit_of(const Case& problem, const Parts& parts) {
  const auto time_constant = [](double mu, double sigma, const Extent& extent) {
    return mu * sigma * extent.x.length() * extent.y.length() / 10;
  };
  double slowest = 0;
  for (const Winding& winding : parts.coils()) {
    slowest =
        std::max(slowest, time_constant(1 / std::abs(reluctivity_along(winding, 0)),
                                        conductivity_along(winding, 0).real(), winding.extent));
  }
  // A conducting region may be a shorted turn around the core, and then sees the core's μ. So may
  // two parallel paths. That bound is so generous that a twentieth of it will do.
  std::vector<Region> blocks = problem.regions;
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    blocks[k].material = parts[Parts::of_region(k)].material;
  }
  if (const std::optional<Core> core = core_of(problem.geometry)) {
    blocks.push_back({"", parts[Parts::core].material, core->domain});
  }
  double highest = vacuum_permeability;
  for (const Region& block : blocks) {
    highest = std::max(highest, std::abs(permeability(block.material)) / 20);
  }
  for (const Winding& coil : parts.coils()) {
    if (coil.link.path > 0) {
      slowest = std::max(slowest, time_constant(highest, coil.conductor.conductivity, coil.extent));
    }
  }
  for (const Region& block : blocks) {
    slowest =
        std::max(slowest, time_constant(highest, block.material.bulk_conductivity(), block.extent));
    const Interval sheet{0, block.material.lamination_thickness};
    slowest = std::max(slowest, time_constant(std::abs(permeability(block.material)),
                                              block.material.conductivity, {sheet, sheet}));
    if (block.material.has_displacement_current()) {
      slowest = std::max(
          slowest,
          std::sqrt(time_constant(highest, std::abs(permittivity(block.material)), block.extent)));
    }
    if (const Material& core = block.material;
        core.magnetic_loss_tangent > 0 && core.loss_frequency > 0) {
      slowest = std::max(slowest, loss_span / (2 * pi * core.loss_frequency) / 30);
    }
  }
  return 1e-3 / (2 * pi * slowest);
}

}  // namespace

int order_of(Form form) {
  if (form == Form::reluctance || form == Form::saturation) {
    return 0;
  }
  const bool conducts =
      form == Form::conduction || form == Form::edge_conduction || form == Form::strand_conduction;
  return conducts ? 1 : 2;
}

Formulation::Formulation(const Case& problem, std::vector<Model> chosen_models)
    : Formulation(problem, std::move(chosen_models), {}) {}

Formulation::Formulation(const Case& problem, std::vector<Model> chosen_models,
                         const DeviceState& state)
    : models(std::move(chosen_models)),
      parts(problem, models.front(), state),
      quasi_static_limit(quasi_static_limit_of(problem, parts)) {
  terms.push_back({Form::reluctance, {}, "", {models.size(), constant(1)}});
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (parts[part].kind == Part::Kind::block) {
      add_block(*this, part);
    } else if (parts[part].kind != Part::Kind::unused) {
      medium_of(parts.winding_of(part)).add_bulk_terms(*this, part, problem);
    }
  }
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    medium_of(parts.windings()[k]).add_winding_terms(*this, k, problem);
  }
  merge_alike_terms(*this);
  add_stray_capacitance(*this, problem);
  if (has_bias(problem)) {
    terms.push_back({Form::saturation, {}, "", {models.size(), constant(1)}});
  }
}

std::vector<Model> sharing_a_mesh(Model first, const std::vector<Model>& models,
                                  const Case& problem, const DeviceState& state) {
  const auto layout_of = [&](Model model) {
    const Parts parts(problem, model, state);
    std::vector<int> layout;
    for (std::size_t k = 0; k < parts.coil_count(); ++k) {
      layout.push_back(parts.meshed_turns(k));
    }
    return layout;
  };
  std::vector<Model> group;
  // With heating, each model has its own temperatures.
  std::copy_if(models.begin(), models.end(), std::back_inserter(group), [&](Model model) {
    return model == first || (!problem.heating.is_wanted && layout_of(model) == layout_of(first));
  });
  return group;
}

std::vector<Coefficient> Formulation::coefficients(std::size_t model) const {
  assert(model < models.size());
  std::vector<Coefficient> result;
  result.reserve(terms.size());
  for (const Term& term : terms) {
    result.push_back(term.coefficients[model]);
  }
  return result;
}

std::vector<Medium> Formulation::media(std::size_t model, Complex s) const {
  assert(model < models.size());
  std::vector<Medium> result(parts.size());
  for (const Term& term : terms) {
    const bool is_displacement = term.form == Form::displacement;
    if ((order_of(term.form) == 2 && !is_displacement) || term.form == Form::saturation ||
        !term.coefficients[model]) {
      continue;
    }
    const Complex value = term.coefficients[model](s) * (is_displacement ? s : 1.0);
    for (const Share& share : term.shares) {
      Medium& medium = result[share.part];
      if (term.form == Form::edge_conduction) {
        medium.edge_conductance += value;
        continue;
      }
      if (term.form == Form::strand_conduction) {
        medium.wire_resistivity = 1.0 / (value * share.along);
        continue;
      }
      auto& tensor = term.form == Form::reluctance ? medium.reluctivity : medium.conductivity;
      tensor.across += value * share.across;
      tensor.along += value * share.along;
    }
  }
  return result;
}

std::optional<std::size_t> Formulation::saturation_term() const {
  const auto found = std::find_if(terms.begin(), terms.end(),
                                  [](const Term& term) { return term.form == Form::saturation; });
  return found == terms.end() ? std::nullopt : std::optional<std::size_t>(found - terms.begin());
}

}  // namespace foilfem
