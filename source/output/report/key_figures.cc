#include "foilfem/output/report/key_figures.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "foilfem/output/files/heat_files.h"
#include "foilfem/output/files/stray_files.h"
#include "foilfem/output/report/markup.h"
#include "foilfem/output/report/page.h"
#include "foilfem/physics/constants.h"
#include "foilfem/results/format.h"
#include "foilfem/results/headline.h"
#include "results/sheet_lines.h"

namespace foilfem::html {
namespace {

std::string at_frequency(const SweepPoint& point) {
  return "at " + format_quantity(point.frequency, "Hz");
}

std::string resistance_and_inductance(const ModelResults& model, std::size_t entry) {
  if (model.sweep.empty()) {
    return cell("–") + cell("–");
  }
  const SweepPoint& point = model.sweep.front();
  const Complex impedance = point.impedance[entry];
  const bool is_dc = point.frequency == 0 || std::abs(impedance.imag()) < 0.01 * impedance.real();
  return cell(format_quantity(impedance.real(), "Ω"),
              is_dc ? "DC resistance" : at_frequency(point)) +
         cell(format_quantity(point.inductance[entry], "H"), at_frequency(point));
}

/// At a tenth of the resonance, the capacitance changes X/ω by only 1%.
std::string self_capacitance(const std::vector<SweepPoint>& sweep, double resonance) {
  const auto nearest =
      std::min_element(sweep.begin(), sweep.end(), [&](const SweepPoint& a, const SweepPoint& b) {
        return std::abs(a.frequency - resonance / 10) < std::abs(b.frequency - resonance / 10);
      });
  if (nearest == sweep.end() || !(nearest->inductance[0] > 0)) {
    return cell("–");
  }
  const double omega = 2 * pi * resonance;
  return cell(format_quantity(1 / (omega * omega * nearest->inductance[0]), "F"),
              "with L " + at_frequency(*nearest));
}

std::string resonance_and_capacitance(const ModelResults& model, std::size_t winding) {
  if (winding > 0) {
    return cell("–", "sought for the first winding") + cell("–");
  }
  if (model.resonances.empty()) {
    return cell("–", has_capacitance(model.model) ? "none in the sweep" : "no capacitance") +
           cell("–");
  }
  return cell(format_quantity(model.resonances.front(), "Hz")) +
         self_capacitance(model.sweep, model.resonances.front());
}

std::string estimated_error(const ModelResults& model) {
  if (model.cycles.empty()) {
    return cell("–");
  }
  const Cycle& last = model.cycles.back();
  return cell(format_share(last.error()), format_count(last.unknowns) + " unknowns");
}

std::string model_error(const ModelResults& model, std::size_t winding) {
  const int meshed = winding < model.meshed_turns.size() ? model.meshed_turns[winding] : 0;
  return cell(format_share(model.model_error),
              meshed > 0 ? "in R; turns meshed: " + std::to_string(meshed) : "in R");
}

std::string warnings(const Results& results) {
  std::vector<std::string> all = results.warnings;
  if (results.limit_reached && !results.runs_away()) {
    all.emplace_back("The results do not meet the tolerance.");
  }
  return warning_box(all);
}

/// Without the columns that no row has.
std::string table_of(const SheetTable& table) {
  const auto row_of = [&](const std::vector<std::string>& cells, bool is_heading) {
    std::string html = "<tr>";
    for (std::size_t k = 0; k < cells.size(); ++k) {
      if (std::any_of(table.rows.begin(), table.rows.end(),
                      [k](const auto& row) { return !row[k].empty(); })) {
        std::string text = cells[k].empty() ? "–" : cells[k];
        text[0] = is_heading ? static_cast<char>(std::toupper(text[0])) : text[0];
        html += is_heading ? text_element("th", text) : cell(text);
      }
    }
    return html + "</tr>\n";
  };
  std::string html = "<table>" + row_of(table.columns, true);
  for (const std::vector<std::string>& row : table.rows) {
    html += row_of(row, false);
  }
  return table.rows.empty() ? "" : html + "</table><p></p>";
}

std::string headlines(const Results& results) {
  std::string cards;
  for (const auto& [title, value, details] : headlines_of(results)) {
    cards += concat({"<div>", text_element("small", title), text_element("b", value)});
    for (const std::string& detail : details) {
      cards += text_element("small", detail);
    }
    cards += "</div>";
  }
  const bool needs_model = !cards.empty() && results.models.size() > 1;
  return (needs_model
              ? text_element("p", "By the " + name_of(results.main_model().model) + " model:")
              : "") +
         (!results.models.empty() && results.main_model().data_sheet
              ? table_of(winding_table(*results.main_model().data_sheet))
              : "") +
         grid("headlines", cards);
}

std::string sections_note(const Results& results) {
  const std::optional<SectionsError> error =
      results.models.empty() ? std::nullopt : results.main_model().sections_error;
  return error ? concat({" The core is solved in sections, which may put L ",
                         format_share(error->inductance, 2), " and R ",
                         format_share(error->resistance, 2), " from 3D."})
               : "";
}

}  // namespace

std::string key_figures(const Results& results) {
  return headlines(results) + warnings(results);
}

std::string forces_table(const ModelResults& model) {
  return table_of(force_table(model));
}

std::string open_circuit_table(const Results& results) {
  const std::size_t count = results.windings.size();
  std::string rows;
  for (const ModelResults& model : results.models) {
    for (std::size_t k = 0; k < count; ++k) {
      rows += concat({"<tr>", cell(name_of(model.model)), cell(results.windings[k]),
                      resistance_and_inductance(model, k * count + k),
                      resonance_and_capacitance(model, k), estimated_error(model),
                      model_error(model, k), "</tr>\n"});
    }
  }
  return concat(
      {"<table><tr><th>Model</th><th>Winding</th><th>Resistance</th><th>Inductance</th>"
       "<th>First resonance</th><th>Self-capacitance</th><th>Estimated error</th><th>Model "
       "error</th></tr>\n",
       rows,
       "</table><p>Each winding is seen with the others open. The self-capacitance is 1/(ω₀²L), "
       "with L from the sweep point nearest to a tenth of the resonance. The estimated error is "
       "that of the "
       "discretization. The model error is how far R may be from a mesh of every conductor, off "
       "the resonance peaks. Both are the worst over the sweep.",
       sections_note(results), "</p>"});
}

std::string temperature_table(const HeatingResults& heating) {
  std::string rows;
  for (const HeatingResults::Part& part : heating.parts) {
    rows += concat({"<tr>", cell(part.name),
                    cell(format_temperature(part.highest), describe_place(part.hot_spot)),
                    cell(format_temperature(part.mean)), cell(format_quantity(part.loss, "W")),
                    "</tr>\n"});
  }
  return concat({"<table><tr><th>Part</th><th>Highest</th><th>Mean</th><th>Loss</th></tr>\n", rows,
                 "</table><p>", format_quantity(heating.heat_to_air, "W"), " go to the air at ",
                 format_temperature(heating.ambient), ", through ",
                 format_number(1e4 * heating.cooled_area, 4), " cm²",
                 heating.heat_to_plate != 0
                     ? ", and " + format_quantity(heating.heat_to_plate, "W") + " to the cold plate"
                     : "",
                 heating.loss > 0 ? ". The hot spot's thermal resistance is " +
                                        format_number(heating.thermal_resistance(), 3) + " K/W"
                                  : "",
                 ".</p>"});
}

std::string neighbour_table(const ModelResults& model) {
  std::string rows;
  for (const NeighbourVoltage& pair : neighbour_voltages(model)) {
    const double in_time = std::max(pair.transient.value_or(0), pair.periodic.value_or(0));
    rows += concat(
        {"<tr>", cell(pair.first + " and " + pair.second),
         cell(format_quantity(pair.capacitance, "F")),
         cell(format_quantity(pair.sweep, "V"), "at " + format_quantity(pair.frequency, "Hz")),
         cell(pair.transient || pair.periodic ? format_quantity(in_time, "V") : "–"), "</tr>\n"});
  }
  return rows.empty() ? ""
                      : concat({"<table><tr><th>Between</th><th>Capacitance</th><th>Highest "
                                "voltage in the sweep</th><th>Under the waveforms</th></tr>\n",
                                rows, "</table><p></p>"});
}

}  // namespace foilfem::html
