#include "physics/terms.h"
#include <algorithm>
#include <array>
#include "physics/media/winding_medium.h"

namespace foilfem {

namespace {

bool have_same_coefficients(const Term& a, const Term& b) {
  for (std::size_t model = 0; model < a.coefficients.size(); ++model) {
    const Coefficient& first = a.coefficients[model];
    const Coefficient& second = b.coefficients[model];
    for (const double omega : {1e1, 1e4, 1e7, 1e10}) {
      const Complex s(0, omega);
      if (first && second ? std::abs(first(s) - second(s)) > 1e-9 * std::abs(first(s))
                          : first || second) {
        return false;
      }
    }
  }
  return true;
}

/// The port, the section and the path of a term that may take in other coils.
std::optional<std::array<std::size_t, 3>> path_of(const Term& term, const Parts& parts) {
  if (term.form == Form::capacitance_of_layers || !parts.is_of_winding(term.shares.front().part)) {
    return std::nullopt;
  }
  const Winding& coil = parts.winding_of(term.shares.front().part);
  if (medium_of(coil).foil_count(coil) == 0) {
    return std::nullopt;
  }
  return {{coil.link.port, coil.link.section, coil.link.path}};
}

}  // namespace

void merge_alike_terms(Formulation& formulation) {
  const Parts& parts = formulation.parts;
  std::vector<Term> kept = {formulation.terms.front()};
  for (auto term = formulation.terms.begin() + 1; term != formulation.terms.end(); ++term) {
    const auto path = path_of(*term, parts);
    const auto alike = std::find_if(kept.begin() + 1, kept.end(), [&](const Term& other) {
      return path && other.form == term->form && other.cause == term->cause &&
             path_of(other, parts) == path &&
             parts[other.shares.back().part].winding != parts[term->shares.front().part].winding &&
             have_same_coefficients(other, *term);
    });
    if (alike == kept.end()) {
      kept.push_back(std::move(*term));
    } else {
      alike->shares.push_back(term->shares.front());
    }
  }
  formulation.terms = std::move(kept);
}

Coefficient constant(Complex value) {
  return [value](Complex /*s*/) { return value; };
}

void add_term(Formulation& formulation, Form form, const Share& share, const std::string& cause,
              const std::function<Coefficient(Model)>& coefficient_in) {
  Term term{form, {share}, cause, {}};
  for (const Model model : formulation.models) {
    term.coefficients.push_back(coefficient_in(model));
  }
  if (std::any_of(term.coefficients.begin(), term.coefficients.end(),
                  [](const Coefficient& coefficient) { return bool(coefficient); })) {
    formulation.terms.push_back(std::move(term));
  }
}

void add_reluctivity(Formulation& formulation, const Share& directions, const Coefficient& value) {
  if (const Complex any = value({0, 1}); any.imag() == 0) {
    formulation.terms.front().shares.push_back(
        {directions.part, any.real() * directions.across, any.real() * directions.along});
  } else {
    add_term(formulation, Form::reluctance, directions, "magnetic",
             [&](Model /*model*/) { return value; });
  }
}

Coefficient of_materials(const Winding& winding,
                         const std::function<Complex(const Winding&, Complex)>& property) {
  return [winding, property](Complex s) {
    Winding frozen = winding;
    frozen.conductor = winding.conductor.at(s);
    frozen.insulation = winding.insulation.at(s);
    return property(frozen, s);
  };
}

Coefficient of_thin_foils(const Winding& winding, Complex (*property)(const Winding&, Complex)) {
  return of_materials(
      winding, [property](const Winding& frozen, Complex /*s*/) { return property(frozen, 0); });
}

}  // namespace foilfem
