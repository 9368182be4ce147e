#include "output/files/sheet_files.h"

#include "foilfem/output/files/csv_table.h"

namespace foilfem {
namespace {

std::string winding_as_json(const DataSheet::Winding& winding) {
  json::Members members = {{"turns", json::number(winding.turns)},
                           {"dc_resistance_ohm", json::number(winding.dc_resistance)},
                           {"ac_resistance_ratio", json::number(winding.resistance_ratio)},
                           {"rms_current_A", json::number(winding.rms_current)},
                           {"loss_W", json::number(winding.loss)}};
  json::Members paths;
  for (const DataSheet::Path& path : winding.paths) {
    paths.emplace_back(path.name, json::object({{"rms_current_A", json::number(path.rms_current)},
                                                {"current_share", json::number(path.share)},
                                                {"loss_W", json::number(path.loss)}}));
  }
  if (!paths.empty()) {
    members.emplace_back("paths", json::object(paths));
  }
  return json::object(members);
}

std::string data_sheet_as_json(const DataSheet& sheet) {
  json::Members windings;
  for (const DataSheet::Winding& winding : sheet.windings) {
    windings.emplace_back(winding.name, winding_as_json(winding));
  }
  json::Members members = {{"frequency_Hz", json::number(sheet.frequency)},
                           {"windings", json::object(windings)}};
  if (const std::optional<DataSheet::Transformer>& figures = sheet.transformer) {
    members.emplace_back(
        "transformer",
        json::object({{"primary", json::text(figures->primary)},
                      {"secondary", json::text(figures->secondary)},
                      {"turns_ratio", json::number(figures->turns_ratio)},
                      {"voltage_ratio", json::number(figures->voltage_ratio)},
                      {"magnetizing_inductance_H", json::number(figures->magnetizing_inductance)},
                      {"leakage_inductance_H", json::number(figures->leakage_inductance)},
                      {"coupling_factor", json::number(figures->coupling_factor)},
                      {"transferred_power_W", json::number(figures->transferred_power)}}));
  } else {
    json::Members inductances;
    for (const auto& [winding, value] : sheet.inductances) {
      inductances.emplace_back(winding, json::number(value));
    }
    members.emplace_back("terminal_inductance_H", json::object(inductances));
  }
  return json::object(members);
}

std::string nameplate_as_json(const Nameplate& plate) {
  json::Members members = {{"power_VA", json::number(plate.power)},
                           {"frequency_Hz", json::number(plate.frequency)},
                           {"winding", json::text(plate.winding)},
                           {"rated_current_A", json::number(plate.rated_current)},
                           {"short_circuit_voltage", json::number(plate.short_circuit_voltage)},
                           {"load_loss_W", json::number(plate.load_loss)},
                           {"eddy_loss_W", json::number(plate.eddy_loss)},
                           {"stray_loss_W", json::number(plate.stray_loss)}};
  for (const auto& [key, value] : {std::pair{"no_load_loss_W", plate.no_load_loss},
                                   {"no_load_current", plate.no_load_current},
                                   {"short_circuit_peak_A", plate.short_circuit_peak},
                                   {"harmonic_loss_factor", plate.harmonic_loss_factor}}) {
    if (value) {
      members.emplace_back(key, json::number(*value));
    }
  }
  return json::object(members);
}

json::Members members_of(const Force& force) {
  return {{"axial", json::number(force.axial)}, {"radial", json::number(force.radial)}};
}

std::string forces_as_json(const std::vector<CoilForces>& coils) {
  json::Members windings;
  for (const CoilForces& sum : by_winding(coils)) {
    json::Members own;
    for (const CoilForces& coil : coils) {
      if (coil.winding == sum.winding) {
        own.emplace_back(coil.coil, json::object(members_of(coil.whole)));
      }
    }
    json::Members members = members_of(sum.whole);
    if (own.size() > 1) {
      members.emplace_back("coils", json::object(own));
    }
    windings.emplace_back(sum.winding, json::object(members));
  }
  return json::object(windings);
}

}  // namespace

json::Members sheet_as_json(const ModelResults& model) {
  json::Members members;
  if (model.data_sheet) {
    members.emplace_back("data_sheet", data_sheet_as_json(*model.data_sheet));
  }
  if (model.nameplate) {
    members.emplace_back("nameplate", nameplate_as_json(*model.nameplate));
  }
  if (!model.forces.empty()) {
    members.emplace_back("forces_N", forces_as_json(model.forces));
  }
  if (!model.short_circuit_forces.empty()) {
    members.emplace_back("short_circuit_forces_N", forces_as_json(model.short_circuit_forces));
  }
  return members;
}

std::string table_as_text(const SheetTable& table, const std::string& prefix) {
  std::string text;
  for (const std::vector<std::string>& row : table.rows) {
    std::string line;
    for (std::size_t k = 1; k < row.size(); ++k) {
      line += row[k].empty() ? "" : (line.empty() ? ": " : ", ") + table.columns[k] + ' ' + row[k];
    }
    text.append(row[1].empty() ? "    " : "  ").append(prefix).append(row.front()).append(line) +=
        '\n';
  }
  return text;
}

std::string turn_force_table(const ModelResults& model) {
  const bool has_peaks = !model.short_circuit_forces.empty();
  CsvTable table;
  table.text("winding").text("coil").text("turn").text("axial_force_N").text("radial_force_N");
  if (has_peaks) {
    table.text("short_circuit_axial_force_N").text("short_circuit_radial_force_N");
  }
  table.end_row();
  for (std::size_t number = 0; number < model.forces.size(); ++number) {
    const CoilForces& coil = model.forces[number];
    for (std::size_t turn = 0; turn < std::max<std::size_t>(coil.turns.size(), 1); ++turn) {
      const auto add = [&](const CoilForces& forces) {
        const Force& force = forces.turns.empty() ? forces.whole : forces.turns[turn];
        table.number(force.axial).number(force.radial);
      };
      table.text(coil.winding).text(coil.coil).number(static_cast<double>(turn + 1));
      add(coil);
      if (has_peaks) {
        add(model.short_circuit_forces[number]);
      }
      table.end_row();
    }
  }
  return table.contents();
}

}  // namespace foilfem
