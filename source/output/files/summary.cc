#include "foilfem/output/files/summary.h"

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <sstream>

#include "foilfem/output/files/core_files.h"
#include "foilfem/output/files/heat_files.h"
#include "foilfem/output/files/json.h"
#include "foilfem/output/files/stray_files.h"
#include "foilfem/output/files/time_summary.h"
#include "foilfem/output/winding_pair.h"
#include "foilfem/results/format.h"
#include "foilfem/results/headline.h"
#include "output/files/sheet_files.h"

namespace foilfem {
namespace {

/// Rises when a key of summary.json or a column of a table goes, or changes its meaning.
constexpr int format_version = 1;

const Cycle& last_cycle(const ModelResults& model) {
  return model.cycles.at(model.cycles.size() - 1);
}

template <typename Item, typename ToJson>
std::string json_array_of(const std::vector<Item>& items, ToJson to_json) {
  std::vector<std::string> texts(items.size());
  std::transform(items.begin(), items.end(), texts.begin(), to_json);
  return json::array(texts);
}

std::string inductances_as_json(const SweepPoint& point, const std::vector<std::string>& windings) {
  json::Members rows;
  for (std::size_t i = 0; i < windings.size(); ++i) {
    json::Members row;
    for (std::size_t j = 0; j < windings.size(); ++j) {
      row.emplace_back(windings[j], json::number(point.inductance.at(i * windings.size() + j)));
    }
    rows.emplace_back(windings[i], json::object(row));
  }
  return json::object(rows);
}

std::string model_as_json(const ModelResults& model, const std::vector<std::string>& windings) {
  const Cycle& cycle = last_cycle(model);
  json::Members members = {{"resonances_Hz", json_array_of(model.resonances, json::number)},
                           {"unknowns", json::number(cycle.unknowns)},
                           {"cells", json::number(cycle.cells)},
                           {"cycles", json::number(model.cycles.size())},
                           {"estimated_error", json::number(cycle.error())},
                           {"estimated_Z_error", json::number(cycle.impedance_error)},
                           {"estimated_R_error", json::number(cycle.resistance_error)},
                           {"estimated_model_error", json::number(model.model_error)},
                           {"meshed_turns", json_array_of(model.meshed_turns, json::number)}};
  const json::Members sheet = sheet_as_json(model);
  members.insert(members.begin(), sheet.begin(), sheet.end());
  if (const std::optional<SectionsError>& error = model.sections_error) {
    members.emplace_back("estimated_sections_error",
                         json::object({{"L", json::number(error->inductance)},
                                       {"R", json::number(error->resistance)}}));
  }
  if (!model.sweep.empty()) {
    members.emplace_back("inductance_H", inductances_as_json(model.sweep.front(), windings));
  }
  const json::Members further = time_summary_as_json(model, windings);
  members.insert(members.end(), further.begin(), further.end());
  if (model.operating) {
    members.emplace_back(
        "operating_point",
        json::object({{"frequency_Hz", json::number(model.operating->frequency.value_or(NAN))},
                      {"losses", losses_as_json(model.operating->losses)},
                      {"total_loss_W", json::number(total_of(model.operating->losses))}}));
  }
  json::Members laws;
  for (const LossLaw& law : model.loss_laws) {
    laws.emplace_back(law.part, json::object({{"error", json::number(law.error.value_or(NAN))},
                                              {"bias", json::text(law.bias)}}));
  }
  if (!laws.empty()) {
    members.emplace_back("core_loss_law", json::object(laws));
  }
  if (!model.core_flux.peaks.empty()) {
    members.emplace_back("peak_flux_density_T", peak_flux_as_json(model.core_flux));
  }
  const json::Members heating = heating_as_json(model);
  members.insert(members.end(), heating.begin(), heating.end());
  if (model.stray) {
    const json::Members stray = stray_summary_as_json(model);
    members.insert(members.end(), stray.begin(), stray.end());
  }
  return json::object(members);
}

std::string difference_as_json(const ModelDifference& difference) {
  return json::object({{"model", json::text(name_of(difference.model))},
                       {"reference", json::text(name_of(difference.reference))},
                       {"Z", json::number(difference.impedance)},
                       {"Z_frequency_Hz", json::number(difference.impedance_frequency)},
                       {"R", json::number(difference.resistance)},
                       {"R_frequency_Hz", json::number(difference.resistance_frequency)}});
}

/// Where the first winding is most nearly an ideal inductor; nullptr if the sweep has no such
/// point.
const SweepPoint* highest_quality_point(const ModelResults& model) {
  const auto quality = [](const SweepPoint& point) {
    return point.impedance.at(0).imag() / point.impedance.at(0).real();
  };
  const SweepPoint* best = nullptr;
  for (const SweepPoint& point : model.sweep) {
    const bool is_below = model.resonances.empty() || point.frequency < model.resonances.front();
    if (is_below && (best == nullptr || quality(point) > quality(*best))) {
      best = &point;
    }
  }
  return best;
}

void print_pair(std::ostream& out, const SweepPoint& point,
                const std::vector<std::string>& windings) {
  const WindingPair pair = winding_pair(point, windings.size(), 0, 1);
  out << "  " << windings[0] << " with " << windings[1] << " at "
      << format_quantity(point.frequency, "Hz") << ":\n";
  if (std::isfinite(pair.coupling_factor)) {
    out << "    coupling factor " << format_number(pair.coupling_factor, 6)
        << ", leakage inductance " << format_quantity(pair.leakage_inductance, "H") << '\n';
  }
  out << "    short-circuit impedance: R = "
      << format_quantity(pair.short_circuit_impedance.real(), "Ω")
      << ", X = " << format_quantity(pair.short_circuit_impedance.imag(), "Ω") << '\n';
}

void print_difference(std::ostream& out, const ModelDifference& difference) {
  out << "Largest difference of " << name_of(difference.model) << " from "
      << name_of(difference.reference) << ": " << format_share(difference.impedance, 3)
      << " in Z at " << format_quantity(difference.impedance_frequency, "Hz") << ", "
      << format_share(difference.resistance, 3) << " in R at "
      << format_quantity(difference.resistance_frequency, "Hz") << '\n';
}

void print_windings(std::ostream& out, const SweepPoint& point,
                    const std::vector<std::string>& windings) {
  for (std::size_t i = 0; i < windings.size(); ++i) {
    const std::size_t diagonal = i * windings.size() + i;
    out << "  " << windings[i] << " at " << format_quantity(point.frequency, "Hz")
        << ": R = " << format_quantity(point.impedance.at(diagonal).real(), "Ω")
        << ", L = " << format_quantity(point.inductance.at(diagonal), "H") << '\n';
  }
}

void print_resonances(std::ostream& out, const std::vector<double>& resonances) {
  constexpr std::size_t most_shown = 6;
  out << "  resonances: " << (resonances.empty() ? "none in the swept band" : "");
  for (std::size_t i = 0; i < std::min(resonances.size(), most_shown); ++i) {
    out << (i > 0 ? ", " : "") << format_quantity(resonances[i], "Hz");
  }
  if (resonances.size() > most_shown) {
    out << " and " << resonances.size() - most_shown << " more";
  }
  out << '\n';
}

void print_model(std::ostream& out, const ModelResults& model,
                 const std::vector<std::string>& windings) {
  const Cycle& cycle = last_cycle(model);
  out << "Model " << name_of(model.model) << ": " << format_count(cycle.unknowns)
      << " unknowns, estimated error " << format_share(cycle.error()) << ", model error in R "
      << format_share(model.model_error) << '\n';
  if (const std::optional<SectionsError>& error = model.sections_error) {
    out << "  sections against 3D: L within " << format_share(error->inductance, 2) << ", R within "
        << format_share(error->resistance, 2) << '\n';
  }
  if (!model.sweep.empty()) {
    print_windings(out, model.sweep.front(), windings);
  }
  if (const SweepPoint* best = highest_quality_point(model);
      best != nullptr && windings.size() > 1 &&
      !(model.data_sheet && model.data_sheet->windings.front().is_a_phase)) {
    print_pair(out, *best, windings);
  }
  print_resonances(out, model.resonances);
  out << core_summary_as_text(model) << (model.stray ? stray_summary_as_text(model) : "")
      << time_summary_as_text(model) << heating_as_text(model);
}

void print_headlines(std::ostream& out, const Results& results) {
  if (!results.name.empty()) {
    out << results.name
        << (results.models.size() > 1
                ? ", by the " + name_of(results.main_model().model) + " model\n"
                : "\n");
  }
  if (!results.models.empty() && results.main_model().data_sheet) {
    out << table_as_text(winding_table(*results.main_model().data_sheet));
  }
  for (const auto& [title, value, details] : headlines_of(results)) {
    out << "  " << title << ": " << value << '\n';
    for (const std::string& detail : details) {
      out << "    " << detail << '\n';
    }
  }
  if (!results.models.empty() && !results.main_model().short_circuit_forces.empty()) {
    out << table_as_text(force_table(results.main_model()), "Force on ");
  }
}

void print_timings(std::ostream& out, const std::vector<Timing>& timings) {
  out << "Time:" << std::fixed << std::setprecision(2);
  for (const Timing& timing : timings) {
    out << (&timing == &timings.front() ? " " : ", ") << timing.phase << ' ' << timing.seconds
        << " s";
  }
  out << '\n';
}

}  // namespace

int summary_format_version() {
  return format_version;
}

std::string program_version() {
  return FOILFEM_VERSION;
}

std::string summary_as_json(const Results& results) {
  json::Members timings;
  for (const Timing& timing : results.timings) {
    timings.emplace_back(timing.phase, json::number(timing.seconds));
  }
  json::Members models;
  for (const ModelResults& model : results.models) {
    models.emplace_back(name_of(model.model), model_as_json(model, results.windings));
  }
  const json::Members summary = {
      {"format_version", json::number(format_version)},
      {"program_version", json::text(program_version())},
      {"case", json::text(results.name)},
      {"volume_m3", json::number(results.volume)},
      {"windings", json_array_of(results.windings, json::text)},
      {"waveforms", waveforms_as_json(results.waveforms)},
      {"limit_reached", json::boolean(results.limit_reached)},
      {"warnings", json_array_of(results.warnings, json::text)},
      {"warning_codes", json_array_of(results.warning_codes, json::text)},
      {"timings", json::object(timings)},
      {"models", json::object(models)},
      {"differences", json_array_of(results.differences, difference_as_json)}};
  return json::object(summary) + '\n';
}

std::string summary_as_text(const Results& results, const std::filesystem::path& directory) {
  std::ostringstream out;
  print_headlines(out, results);
  out << waveforms_as_text(results.waveforms);
  for (const ModelResults& model : results.models) {
    print_model(out, model, results.windings);
  }
  for (const ModelDifference& difference : results.differences) {
    print_difference(out, difference);
  }
  for (const std::string& warning : results.warnings) {
    out << "Warning: " << warning << '\n';
  }
  print_timings(out, results.timings);
  out << "Results are in " << directory.string()
      << (results.runs_away()     ? ", but the device has no steady state\n"
          : results.limit_reached ? ", but they do not meet the tolerance\n"
                                  : "\n");
  return out.str();
}

}  // namespace foilfem
