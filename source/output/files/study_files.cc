#include "foilfem/output/files/study_files.h"

#include "foilfem/output/files/csv_table.h"
#include "foilfem/output/files/json.h"
#include "foilfem/output/files/summary.h"
#include "foilfem/results/format.h"

namespace foilfem {
namespace {

constexpr std::size_t most_listed = 12;

std::size_t count_ok(const std::vector<Design>& designs) {
  return std::count_if(designs.begin(), designs.end(),
                       [](const Design& design) { return design.is_ok(); });
}

void add_design(CsvTable& table, const DesignStudy& study, const Design& design) {
  table.number(static_cast<double>(design.number + 1));
  for (std::size_t k = 0; k < study.variations.size(); ++k) {
    const std::size_t place = study.value_in(design.number, k);
    const double number = study.variations[k].numbers[place];
    std::isfinite(number) ? table.number(number) : table.text(study.variations[k].values[place]);
  }
  if (study.target) {
    table.finite_number(design.sought);
  }
  table.text(design.status);
}

std::string last_word_of(const std::string& key) {
  return key.substr(key.rfind('/') + 1);
}

}  // namespace

std::string study_table(const DesignStudy& study, const std::vector<Design>& designs) {
  // R, L and the first resonance always have their columns.
  std::vector<std::size_t> figures = {0, 1, 2};
  for (const std::size_t figure : figures_among(designs)) {
    figures.insert(figures.end(), figure > figures.back() ? 1 : 0, figure);
  }
  CsvTable table;
  table.text("design");
  for (const Variation& variation : study.variations) {
    table.text(variation.name);
  }
  if (study.target) {
    table.text("target");
  }
  table.text("status");
  for (const std::size_t figure : figures) {
    table.text(design_figures()[figure].column);
  }
  table.text("unbeaten").text("warnings").end_row();

  const std::vector<bool> is_unbeaten = find_unbeaten(designs);
  for (std::size_t k = 0; k < designs.size(); ++k) {
    add_design(table, study, designs[k]);
    for (const std::size_t figure : figures) {
      table.finite_number(designs[k].figures[figure]);
    }
    std::string warnings;
    for (const std::string& warning : designs[k].warnings) {
      warnings += (warnings.empty() ? "" : " | ") + warning;
    }
    table.number(is_unbeaten[k] ? 1 : 0).text(warnings).end_row();
  }
  return table.contents();
}

std::string study_summary_as_json(const std::string& name, const std::vector<Design>& designs) {
  std::vector<std::string> unbeaten;
  const std::vector<bool> is_unbeaten = find_unbeaten(designs);
  for (std::size_t k = 0; k < designs.size(); ++k) {
    unbeaten.insert(unbeaten.end(), is_unbeaten[k] ? 1 : 0,
                    json::number(static_cast<double>(designs[k].number + 1)));
  }
  std::vector<std::string> warnings;
  std::vector<std::string> codes;
  for (const Warning& warning : coded_warnings_among(designs)) {
    warnings.push_back(json::text(warning.sentence()));
    codes.push_back(json::text(warning.code));
  }
  return json::object(
             {{"format_version", json::number(summary_format_version())},
              {"program_version", json::text(program_version())},
              {"case", json::text(name)},
              {"warnings", json::array(warnings)},
              {"warning_codes", json::array(codes)},
              {"study",
               json::object({{"designs", json::number(static_cast<double>(designs.size()))},
                             {"ok", json::number(static_cast<double>(count_ok(designs)))},
                             {"unbeaten", json::array(unbeaten)}})}}) +
         '\n';
}

std::string describe_design(const DesignStudy& study, const Design& design) {
  std::string text;
  for (std::size_t k = 0; k < study.variations.size(); ++k) {
    const Variation& variation = study.variations[k];
    text += (k > 0 ? ", " : "") + variation.name + " = " +
            variation.values[study.value_in(design.number, k)];
  }
  if (study.target && std::isfinite(design.sought)) {
    const double shown =
        std::strtod(format_number(design.sought, study.target->is_whole ? 12 : 4).c_str(), nullptr);
    text += (text.empty() ? "" : ", ") + last_word_of(study.target->key) + " = " +
            study.target->text_of(shown);
  }
  return text;
}

std::string describe_figure(const DesignFigure& figure, double value) {
  if (!std::isfinite(value)) {
    return "–";
  }
  if (figure.unit == "m³") {
    return format_number(1e6 * value, value < 1e-2 ? 4 : 9) + " cm³";
  }
  return figure.unit == "°C" ? format_temperature(value) : format_quantity(value, figure.unit);
}

std::string study_summary_as_text(const DesignStudy& study, const std::vector<Design>& designs) {
  std::string text = format_count(count_ok(designs)) + " of " + format_count(designs.size()) +
                     " designs are ok.\n";
  const std::vector<bool> is_unbeaten = find_unbeaten(designs);
  for (std::size_t k = 0, listed = 0; k < designs.size() && listed < most_listed; ++k) {
    if (is_unbeaten[k]) {
      text += listed++ == 0 ? "Pareto-optimal in loss and volume:\n" : "";
      text +=
          "  " + std::to_string(designs[k].number + 1) + ": " + describe_design(study, designs[k]);
      for (const std::size_t figure : {figure_named("total_loss_W"), figure_named("volume_m3")}) {
        text += "; " + describe_figure(design_figures()[figure], designs[k].figures[figure]);
      }
      text += '\n';
    }
  }
  for (const std::string& warning : warnings_among(designs)) {
    text += "Warning: " + warning + '\n';
  }
  return text;
}

std::string describe_study(const DesignStudy& study) {
  std::string text =
      "Study of " + format_count(study.size()) + " designs, one of which is described above\n";
  for (const Variation& variation : study.variations) {
    text += "  " + variation.name + ": " + std::to_string(variation.values.size()) + " values of " +
            variation.key + ", from " + variation.values.front() + " to " +
            variation.values.back() + '\n';
  }
  if (const std::optional<Target>& target = study.target) {
    const DesignFigure& figure = design_figures()[target->figure];
    text += "  target: " + figure.column + " = " + describe_figure(figure, target->value) +
            ", by " + target->key + " from " + target->text_of(target->range.from) + " to " +
            target->text_of(target->range.to) + '\n';
  }
  return text;
}

}  // namespace foilfem
