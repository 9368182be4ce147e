#include "foilfem/program/write_results.h"

#include <chrono>
#include <map>

#include "foilfem/numerics/threads.h"
#include "foilfem/output/files/core_files.h"
#include "foilfem/output/files/heat_files.h"
#include "foilfem/output/files/manifest.h"
#include "foilfem/output/files/netlist.h"
#include "foilfem/output/files/output_folder.h"
#include "foilfem/output/files/stray_files.h"
#include "foilfem/output/files/summary.h"
#include "foilfem/output/files/tables.h"
#include "foilfem/output/files/time_tables.h"
#include "foilfem/output/files/touchstone.h"
#include "foilfem/output/files/vtu.h"
#include "foilfem/output/report/report.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/program/gather_rasters.h"
#include "foilfem/results/format.h"
#include "output/files/sheet_files.h"

namespace foilfem {
namespace {

namespace fs = std::filesystem;

constexpr const char* parameters_name = "parameters.prm";
constexpr const char* json_parameters_name = "parameters.json";
constexpr const char* summary_name = StagedResults::summary_name;

/// "standard_2000Hz". It has no SI prefix, as some file systems cannot tell mHz from MHz.
std::string label_of(const ModelResults& model, const Snapshot& snapshot) {
  return name_of(model.model) + "_" + format_number(snapshot.frequency) + "Hz";
}

/// By the stem of their file, in the same order on all ranks. Times that fall on one step share it.
std::map<std::string, const FieldPatches*> fields_of(const ModelResults& model) {
  std::map<std::string, const FieldPatches*> fields;
  for (const Snapshot& snapshot : model.snapshots) {
    fields["fields_" + label_of(model, snapshot)] = &snapshot.fields;
  }
  if (model.periodic && !model.periodic->loss_map.arrays.empty()) {
    fields["fields_" + name_of(model.model) + "_periodic"] = &model.periodic->loss_map;
  }
  if (!model.operating_map.arrays.empty() && (model.nameplate || !model.snapshots.empty())) {
    fields["fields_" + name_of(model.model) + "_forces"] = &model.operating_map;
  }
  if (model.heating) {
    fields["fields_" + name_of(model.model) + "_heating"] = &model.heating->map;
  }
  if (model.transient) {
    for (const TimedFields& timed : model.transient->fields) {
      fields["fields_" + name_of(model.model) + "_" + format_number(timed.time) + "s"] =
          &timed.fields;
    }
  }
  return fields;
}

/// This rank's share of a field file.
struct Piece {
  std::string stem;
  const FieldPatches* fields = nullptr;
  std::string text{};  // none on a rank without cells: VTK complains of a piece without points
};

/// Compressing them takes long, so the threads share that and `other_work`.
std::vector<Piece> pieces_of(const Results& results, const std::function<void()>& other_work) {
  std::vector<Piece> pieces;
  for (const ModelResults& model : results.models) {
    for (const auto& [stem, fields] : fields_of(model)) {
      pieces.push_back({stem, fields});
    }
  }
  in_parallel(pieces.size() + 1, [&](std::size_t k) {
    if (k == 0) {
      other_work();
    } else if (Piece& piece = pieces[k - 1]; !piece.fields->points.empty()) {
      piece.text = vtu_piece(*piece.fields);
    }
  });
  return pieces;
}

void add_fields(StagedResults& files, const Piece& own, const Ranks& ranks) {
  if (ranks.count() == 1) {
    files.add(own.stem + ".vtu", own.text);
    return;
  }
  std::vector<std::string> names;
  for (int rank = 0; rank < ranks.count(); ++rank) {
    const std::string text = rank == 0 ? own.text : ranks.receive_from(rank);
    if (!text.empty()) {
      names.push_back(own.stem + "." + std::to_string(rank) + ".vtu");
      files.add(names.back(), text);
    }
  }
  files.add(own.stem + ".pvtu", pvtu_record(*own.fields, names));
}

void add_time_studies(StagedResults& files, const ModelResults& model, std::size_t windings) {
  const std::string ending = name_of(model.model) + ".csv";
  if (model.transient) {
    files.add("transient_" + ending, transient_table(*model.transient));
    if (!model.transient->turns.empty()) {
      files.add("turn_voltages_" + ending, turn_voltage_table(*model.transient));
      files.add("insulation_peaks_" + ending, insulation_peak_table(*model.transient));
    }
    if (!model.transient->coil_gaps.empty()) {
      files.add("coil_peaks_" + ending, coil_gap_table(*model.transient));
    }
  }
  if (model.periodic) {
    files.add("harmonics_" + ending, harmonic_table(*model.periodic, windings));
    files.add("periodic_" + ending, period_table(*model.periodic));
  }
}

void add_circuit_files(StagedResults& files, const ModelResults& model,
                       const std::vector<std::string>& windings, const std::string& circuit_name) {
  const std::string name = name_of(model.model);
  files.add("impedance_" + name + ".s" + std::to_string(windings.size()) + "p",
            touchstone_file(model, windings.size()));
  if (model.circuit) {
    files.add("circuit_" + name + ".cir",
              spice_netlist(*model.circuit, model.model, windings, circuit_name));
  }
  if (model.saturating_circuit) {
    files.add("saturating_" + name + ".cir", saturating_netlist(*model.saturating_circuit, windings,
                                                                circuit_name + "_saturating"));
  }
}

void add_stray_files(StagedResults& files, const ModelResults& model, std::size_t windings,
                     const std::string& circuit_name) {
  const std::string name = name_of(model.model);
  files.add("stray_" + name + ".csv", stray_table(*model.stray, model.sweep));
  if (model.periodic) {
    files.add("stray_harmonics_" + name + ".csv",
              stray_table(*model.stray, model.periodic->harmonics));
  }
  if (const std::optional<TerminalModel>& terminals = model.stray->terminals) {
    const std::vector<std::string> pins = pin_descriptions(*model.stray, windings);
    files.add("terminals_" + name + ".s" + std::to_string(pins.size()) + "p",
              terminal_touchstone_file(model, pins));
    files.add("terminals_" + name + ".cir", terminal_netlist(*terminals, model.model, windings,
                                                             pins, circuit_name + "_terminals"));
  }
}

void add_model(StagedResults& files, const ModelResults& model, std::size_t windings) {
  files.add("impedance_" + name_of(model.model) + ".csv", impedance_table(model, windings));
  files.add("losses_" + name_of(model.model) + ".csv", loss_table(model, windings));
  if (!model.forces.empty()) {
    files.add("forces_" + name_of(model.model) + ".csv", turn_force_table(model));
  }
  if (!model.inductance_curve.empty()) {
    files.add("inductance_" + name_of(model.model) + ".csv",
              inductance_table(model.inductance_curve));
  }
  if (!model.bias_probes.empty()) {
    files.add("probes_" + name_of(model.model) + "_bias.csv", bias_probe_table(model.bias_probes));
  }
  if (model.heating && !model.heating->turns.empty()) {
    files.add("temperatures_" + name_of(model.model) + ".csv",
              turn_temperature_table(*model.heating));
  }
  for (const Snapshot& snapshot : model.snapshots) {
    if (!snapshot.profiles.empty()) {
      files.add("profile_" + label_of(model, snapshot) + ".csv", profile_table(snapshot));
      files.add("turns_" + label_of(model, snapshot) + ".csv", turn_table(snapshot));
    }
    if (!snapshot.layers.empty()) {
      files.add("layers_" + label_of(model, snapshot) + ".csv", layer_table(snapshot));
    }
    if (!snapshot.probes.empty()) {
      files.add("probes_" + label_of(model, snapshot) + ".csv", probe_table(snapshot));
    }
  }
}

}  // namespace

void check_destination(const fs::path& folder, const fs::path& case_file) {
  inspect_output_folder(folder);
  std::error_code ignored;
  // A folder of the first release has a summary, but no parameters.json of ours.
  const bool is_users_prm = fs::equivalent(case_file, folder / parameters_name, ignored) &&
                            !fs::exists(folder / summary_name, ignored);
  const bool is_users_json = fs::equivalent(case_file, folder / json_parameters_name, ignored) &&
                             !Manifest::read(folder).lists(json_parameters_name);
  if (is_users_prm || is_users_json) {
    throw InputError("the results would replace the parameter file '" + case_file.string() +
                     "'. Rename it, or choose another output folder.");
  }
}

void write_results(const Case& problem, Results& results, const std::string& parameters,
                   const fs::path& folder, const Ranks& ranks, const std::string& parameters_json) {
  const auto start = std::chrono::steady_clock::now();
  const html::Rasters rasters = gather_rasters(results, ranks);
  std::string report;
  const std::vector<Piece> pieces = pieces_of(
      results, [&] { report = ranks.is_first() ? html::report(problem, results, rasters) : ""; });
  if (!ranks.is_first()) {
    for (const Piece& piece : pieces) {
      ranks.send_to_first(piece.text);
    }
    return;
  }
  StagedResults files(folder);
  for (const ModelResults& model : results.models) {
    add_model(files, model, results.windings.size());
    add_time_studies(files, model, results.windings.size());
    add_circuit_files(files, model, results.windings, problem.output.circuit_name);
    if (model.stray) {
      add_stray_files(files, model, results.windings.size(), problem.output.circuit_name);
    }
  }
  for (const Piece& piece : pieces) {
    add_fields(files, piece, ranks);
  }
  files.add("convergence.csv", convergence_table(results));
  files.add("report.html", report);
  files.add(parameters_name, parameters);
  if (!parameters_json.empty()) {
    files.add(json_parameters_name, parameters_json);
  }

  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  results.timings.push_back({"output", elapsed.count()});
  files.add(summary_name, summary_as_json(results));
  files.commit();
}

}  // namespace foilfem
