#include <algorithm>
#include "foilfem/physics/comb.h"
#include "foilfem/physics/laminate.h"
#include "foilfem/results/format.h"
#include "physics/media/winding_medium.h"
#include "physics/terms.h"

namespace foilfem {
namespace {

void add_edges(Formulation& formulation, std::size_t part, const Winding& winding,
               double frequency) {
  if (const std::optional<PassiveWeight> sheet = edge_sheet(winding, frequency)) {
    const Coefficient conductance = [weight = *sheet](Complex s) {
      return s == 0.0 ? 0 : weight(s) / s;
    };
    add_term(formulation, Form::edge_conduction, {part}, "conduction",
             [&](Model model) { return model == Model::wideband ? conductance : nullptr; });
  }
}

void add_laminate(Formulation& formulation, std::size_t part, const Winding& winding,
                  double frequency) {
  const auto of_medium = [&](Complex (*property)(const Winding&, Complex)) {
    return [&winding, property](Model model) {
      return model == Model::wideband ? of_materials(winding, property)
                                      : of_thin_foils(winding, property);
    };
  };
  const std::vector<Model>& models = formulation.models;
  const bool has_thick_foils = std::count(models.begin(), models.end(), Model::wideband) > 0;
  add_reluctivity(formulation, {part, 1, 0},
                  of_materials(winding, [](const Winding& frozen, Complex /*s*/) {
                    return reluctivity_across(frozen);
                  }));
  if (has_thick_foils) {
    add_term(formulation, Form::reluctance, {part, 0, 1}, "proximity",
             of_medium(reluctivity_along));
  } else {  // apart from the rest, which the wideband model that checks these can then share
    const Coefficient thin = of_thin_foils(winding, reluctivity_along);
    add_term(formulation, Form::reluctance, {part, 0, 1},
             thin({0, 1}).imag() == 0 ? "" : "magnetic", [&](Model /*model*/) { return thin; });
  }
  add_term(formulation, Form::conduction, {part, 0, 1}, "conduction",
           of_medium(conductivity_along));
  if (has_thick_foils) {
    add_edges(formulation, part, winding, frequency);
  }
}

bool has_capacitance_form(const Case& problem, Model model, Form form) {
  if (model == Model::capacitive) {
    return form == Form::capacitance || form == Form::capacitance_slope;
  }
  // The stray field takes in the gaps beside resolved turns.
  const bool has_stray = has_stray_capacitance(problem, model);
  return has_capacitance(model) &&
         form == (has_stray ? Form::capacitance_within_block : Form::capacitance_of_gaps);
}

void add_capacitance(Formulation& formulation, std::size_t number, const Case& problem) {
  const Winding& winding = formulation.parts.windings()[number];
  const Share share{formulation.parts.of_winding(number)};
  const Coefficient permittivity = of_materials(winding, [](const Winding& frozen, Complex /*s*/) {
    return homogenized_permittivity(frozen);
  });
  const auto add = [&](Form form, const std::string& cause) {
    add_term(formulation, form, share, cause, [&](Model model) {
      return has_capacitance_form(problem, model, form) ? permittivity : nullptr;
    });
  };
  const std::string cause = winding.insulation.dielectric_loss_tangent > 0 ? "dielectric" : "";
  add(Form::capacitance, cause);
  // P is not symmetric, so it takes or gives power even where nothing is lossy.
  add(Form::capacitance_slope, "asymmetry");
  add(Form::capacitance_of_gaps, cause);
  if (formulation.parts.homogenized(number).length() > 0) {
    add(Form::capacitance_within_block, cause);
  }
}

/// The stray field takes in these gaps, since the foils beside them are meshed.
void add_capacitance_to_next(Formulation& formulation, std::size_t number, const Case& problem) {
  const Material& film = formulation.parts.windings()[number].insulation;
  const Coefficient coefficient = [film](Complex s) { return permittivity(film.at(s)); };
  add_term(formulation, Form::capacitance_of_layers, {formulation.parts.of_insulation(number)},
           film.dielectric_loss_tangent > 0 ? "dielectric" : "", [&](Model model) {
             return has_capacitance(model) && !has_stray_capacitance(problem, model) ? coefficient
                                                                                     : nullptr;
           });
}

/// Foils with insulation between them. physics/laminate.h has the formulas.
class Foil : public WindingMedium {
 public:
  [[nodiscard]] const char* name() const override { return "foil"; }

  [[nodiscard]] Description describe(const Winding& winding, const Words& words) const override {
    const double insulation = winding.interleaving
                                  ? winding.interleaving->insulation * winding.pitch()
                                  : winding.pitch() - winding.foil_thickness();
    return {std::to_string(winding.turns) + " turns of " + words.conductor + words.stacking,
            ", pitch " + format_quantity(winding.pitch(), "m") + ", foil thickness " +
                format_quantity(winding.foil_thickness(), "m"),
            "  insulation: " + format_quantity(insulation, "m") + " of " + words.insulation + '\n'};
  }

  [[nodiscard]] Part::Kind bulk() const override { return Part::Kind::laminate; }
  [[nodiscard]] int foil_count(const Winding& winding) const override { return winding.turns; }

  void add_bulk_terms(Formulation& formulation, std::size_t part,
                      const Case& problem) const override {
    add_laminate(formulation, part, formulation.parts.winding_of(part), highest_frequency(problem));
  }

  void add_winding_terms(Formulation& formulation, std::size_t winding,
                         const Case& problem) const override {
    (formulation.parts.windings()[winding].interleaving
         ? add_capacitance_to_next
         : add_capacitance)(formulation, winding, problem);
  }

  [[nodiscard]] ThermalConductivity thermal_conductivity(const Parts& parts,
                                                         std::size_t part) const override {
    const double share = parts.winding_of(part).fill_factor;
    const double metal = thermal_conductivity_of(parts[part].material);
    const double film = thermal_conductivity_of(parts.winding_of(part).insulation);
    const double along = share * metal + (1 - share) * film;
    return {1 / (share / metal + (1 - share) / film), along, along};
  }

  [[nodiscard]] WireCover cover(const Winding& winding) const override {
    const double half_gap = (winding.pitch() - winding.foil_thickness()) / 2;
    return {half_gap, half_gap};
  }

  [[nodiscard]] double wave_number(const Winding& winding, double turn_length,
                                   double frequency) const override {
    return voltage_wave_number(winding, turn_length, frequency);
  }
};

}  // namespace

const WindingMedium& foil_medium() {
  static const Foil medium;
  return medium;
}

}  // namespace foilfem
