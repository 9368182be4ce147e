#include "foilfem/output/report/study_report.h"

#include <map>

#include "foilfem/output/files/study_files.h"
#include "foilfem/output/report/chart.h"
#include "foilfem/output/report/markup.h"
#include "foilfem/output/report/page.h"
#include "foilfem/results/format.h"

namespace foilfem::html {
namespace {

constexpr std::size_t most_curves = 5;
constexpr std::size_t most_rows = 50;

/// What an axis shows of a design.
struct Coordinate {
  Scale scale;
  std::function<double(const Design&)> of;
};

Coordinate figure_coordinate(std::size_t place) {
  const DesignFigure& figure = design_figures()[place];
  const bool is_volume = figure.unit == "m³";
  return {{figure.title, is_volume ? "cm³" : figure.unit, true},
          [=](const Design& design) { return (is_volume ? 1e6 : 1) * design.figures[place]; }};
}

Coordinate variation_coordinate(const DesignStudy& study, std::size_t number) {
  const Variation& variation = study.variations[number];
  const bool has_numbers = std::any_of(variation.numbers.begin(), variation.numbers.end(),
                                       [](double value) { return std::isfinite(value); });
  return {{variation.name, variation.unit, false,
           has_numbers ? std::vector<std::string>() : variation.values},
          [&, number, has_numbers](const Design& design) {
            const std::size_t place = study.value_in(design.number, number);
            return has_numbers ? variation.numbers[place] : static_cast<double>(place);
          }};
}

class Charts {
 public:
  Charts(const DesignStudy& study, const std::vector<Design>& designs)
      : study_(study), designs_(designs), is_unbeaten_(find_unbeaten(designs)) {}

  /// Against a variation, with a curve for each setting of the others if those are few.
  [[nodiscard]] std::string over(std::size_t variation, const Coordinate& y) const {
    const Coordinate x = variation_coordinate(study_, variation);
    const bool has_curves =
        study_.size() <= most_curves * study_.variations[variation].values.size();
    return chart(y.scale.name, x, y, has_curves ? std::optional(variation) : std::nullopt);
  }

  [[nodiscard]] std::string chart(const std::string& title, const Coordinate& x,
                                  const Coordinate& y, std::optional<std::size_t> along) const {
    Chart chart{title, x.scale, y.scale};
    std::map<std::string, std::size_t> places;
    Series unbeaten{"unbeaten", most_curves, {}, {}, false, true};
    for (std::size_t k = 0; k < designs_.size(); ++k) {
      const Design& design = designs_[k];
      const auto [entry, is_new] = places.try_emplace(curve_of(design, along), places.size());
      if (is_new) {
        chart.series.push_back(
            {entry->first, entry->second, {}, {}, along && x.scale.labels.empty()});
      }
      const Sample sample{x.of(design), design.is_ok() ? y.of(design) : NAN, design.number + 1};
      chart.series[entry->second].samples.push_back(sample);
      unbeaten.samples.insert(unbeaten.samples.end(), is_unbeaten_[k] ? 1 : 0, sample);
    }
    chart.series.push_back(unbeaten);
    return chart_figure(std::move(chart));
  }

  [[nodiscard]] std::string table() const {
    const std::vector<std::size_t> figures = figures_among(designs_);
    std::string rows = "<table class='dense'><tr><th>Design</th>";
    for (const std::size_t figure : figures) {
      rows += text_element("th", design_figures()[figure].title);
    }
    for (std::size_t k = 0, shown = 0; k < designs_.size() && shown < most_rows; ++k) {
      if (is_unbeaten_[k]) {
        ++shown;
        rows += "</tr>\n<tr>" +
                cell(std::to_string(designs_[k].number + 1), describe_design(study_, designs_[k]));
        for (const std::size_t figure : figures) {
          rows += cell(describe_figure(design_figures()[figure], designs_[k].figures[figure]));
        }
      }
    }
    return rows + "</tr></table>";
  }

 private:
  [[nodiscard]] std::string curve_of(const Design& design, std::optional<std::size_t> along) const {
    std::string name;
    for (std::size_t k = 0; along && k < study_.variations.size(); ++k) {
      if (k != *along) {
        name += (name.empty() ? "" : ", ") +
                study_.variations[k].values[study_.value_in(design.number, k)];
      }
    }
    return name.empty() ? "designs" : name;
  }

  const DesignStudy& study_;
  const std::vector<Design>& designs_;
  std::vector<bool> is_unbeaten_;
};

}  // namespace

std::string study_report(const std::string& name, const DesignStudy& study,
                         const std::vector<Design>& designs) {
  const Charts charts(study, designs);
  std::string content =
      concat({"<p>Of ", format_count(designs.size()),
              " designs, these are Pareto-optimal: no other is better in both loss and volume. "
              "study.csv has all, and --design N repeats one in full.</p>",
              charts.table(), "<p></p>", warning_box(warnings_among(designs))});
  if (designs.size() > 1) {
    content +=
        section("Loss against size",
                grid("charts",
                     charts.chart("Total loss", figure_coordinate(figure_named("volume_m3")),
                                  figure_coordinate(figure_named("total_loss_W")), std::nullopt)));
  }
  for (std::size_t k = 0; k < study.variations.size(); ++k) {
    std::string figures;
    if (study.target) {
      figures += charts.over(
          k, {{study.target->key.substr(study.target->key.rfind('/') + 1), study.target->unit},
              [](const Design& design) { return design.sought; }});
    }
    for (const std::size_t figure : figures_among(designs)) {
      figures += charts.over(k, figure_coordinate(figure));
    }
    content += section("Against " + study.variations[k].name, grid("charts", figures));
  }
  return page(name, content);
}

}  // namespace foilfem::html
