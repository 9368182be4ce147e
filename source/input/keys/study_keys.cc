#include "foilfem/input/keys/keys.h"
#include "foilfem/results/designs.h"
#include "foilfem/results/format.h"

namespace foilfem {
namespace {

using namespace kinds;

Kind<std::string> text(const std::string& description) {
  const auto parse = [description](const RawValue& raw) {
    if (raw.text.empty()) {
      throw InputError("it is empty; give " + description);
    }
    return raw.text;
  };
  return {description, parse, [](const std::string& value) { return value; }};
}

Kind<std::string> key_path() {
  return text("a path as for --set, such as Geometry/Pot core/Air gap");
}

void declare_variation(Section& s, VariationSettings& variation) {
  variation.name = s.name;
  const Kind<std::string> number = text("a number, as that key takes it");
  s.key("Key", variation.range.key, key_path(), "What is varied.").required();
  Key& list = s.key("Values", variation.values, text("values of that key, separated by semicolons"),
                    "Numbers, names or whatever it takes.");
  s.key("From", variation.range.from, number, "The first value.").required().instead_of(list);
  s.key("To", variation.range.to, number, "The last value.").required().instead_of(list);
  s.key("Points", variation.points, whole_number(2, DesignStudy::most_designs), "Both ends count.")
      .required()
      .instead_of(list);
  s.key("Spacing", variation.spacing,
        choice<Spacing>({{"linear", Spacing::linear}, {"logarithmic", Spacing::logarithmic}}),
        "Of the points.")
      .unless(list);
}

void declare_target(Section& s, TargetSettings& target) {
  std::vector<std::pair<std::string, std::size_t>> figures;
  for (const DesignFigure& figure : design_figures()) {
    figures.emplace_back(figure.column, figures.size());
  }
  const Clauses has_no_key = {
      {&s.key("Key", target.range.key, key_path(), "Whose value is sought. It must take a number."),
       {}}};
  const Kind<std::string> number = text("a number, as that key takes it");
  s.key("From", target.range.from, number, "One end of the search.")
      .required()
      .except_if(has_no_key);
  s.key("To", target.range.to, number, "The other end.").required().except_if(has_no_key);
  s.key("Figure", target.figure, choice(figures), "A column of study.csv.")
      .required()
      .except_if(has_no_key);
  s.key("Value", target.value, text("a number with the figure's unit"),
        "The value that the Figure should reach.")
      .required()
      .except_if(has_no_key);
  s.key("Tolerance", target.tolerance, quantity(dimensions::fraction, {1e-6, 0.5}),
        "How near the Figure has to come to the Value.")
      .except_if(has_no_key);
}

}  // namespace

void declare_study(Section& root, Settings& settings) {
  root.family(
      "Variation",
      "Each gives the values of one key. A run solves all their combinations, up to " +
          format_count(DesignStudy::most_designs) + ". See doc/studies.md.",
      [&settings](Section& s) { declare_variation(s, settings.variations.emplace_back()); });
  declare_target(
      root.subsection("Target",
                      "Finds the value of one key at which a figure is met, in each design."),
      settings.target);
}

}  // namespace foilfem
