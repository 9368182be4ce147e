#include "foilfem/output/files/tables.h"

#include <cmath>

#include "foilfem/output/files/csv_table.h"
#include "foilfem/output/winding_pair.h"
#include "foilfem/physics/constants.h"

namespace foilfem {
namespace {

/// One entry of the impedance matrix.
struct Entry {
  std::size_t index = 0;
  std::string label;  // "1_2"
  std::size_t row = 0;
  std::size_t column = 0;

  [[nodiscard]] bool is_diagonal() const { return row == column; }
};

std::vector<Entry> matrix_entries(std::size_t windings) {
  std::vector<Entry> entries;
  for (std::size_t i = 1; i <= windings; ++i) {
    for (std::size_t j = 1; j <= windings; ++j) {
      entries.push_back(
          {entries.size(), std::to_string(i) + "_" + std::to_string(j), i - 1, j - 1});
    }
  }
  return entries;
}

void add_impedance_header(CsvTable& table, const std::vector<Entry>& entries) {
  table.text("frequency_Hz");
  for (const Entry& entry : entries) {
    table.text("R_" + entry.label + "_ohm").text("X_" + entry.label + "_ohm");
  }
  for (const Entry& entry : entries) {
    table.text("abs_Z_" + entry.label + "_ohm").text("phase_" + entry.label + "_deg");
    table.text("L_" + entry.label + "_H");
    if (entry.is_diagonal()) {
      table.text("Q_" + entry.label);
    }
  }
}

void add_impedance_row(CsvTable& table, const std::vector<Entry>& entries,
                       const SweepPoint& point) {
  table.number(point.frequency);
  for (const Entry& entry : entries) {
    table.phasor(point.impedance.at(entry.index));
  }
  for (const Entry& entry : entries) {
    const Complex impedance = point.impedance.at(entry.index);
    table.number(std::abs(impedance)).number(std::arg(impedance) * 180 / pi);
    table.number(point.inductance.at(entry.index));
    if (entry.is_diagonal()) {
      table.number(impedance.imag() / impedance.real());
    }
  }
}

void add_pair_header(CsvTable& table, const std::vector<Entry>& entries) {
  for (const Entry& entry : entries) {
    if (!entry.is_diagonal()) {
      table.text("R_short_" + entry.label + "_ohm").text("X_short_" + entry.label + "_ohm");
      table.text("L_leakage_" + entry.label + "_H");
    }
    if (entry.row < entry.column) {
      table.text("k_" + entry.label);
    }
  }
}

void add_pair_row(CsvTable& table, const std::vector<Entry>& entries, const SweepPoint& point,
                  std::size_t windings) {
  for (const Entry& entry : entries) {
    if (entry.is_diagonal()) {
      continue;
    }
    const WindingPair pair = winding_pair(point, windings, entry.row, entry.column);
    table.finite_phasor(pair.short_circuit_impedance).finite_number(pair.leakage_inductance);
    if (entry.row < entry.column) {
      table.finite_number(pair.coupling_factor);
    }
  }
}

void add_source_header(CsvTable& table, const SweepPoint& point) {
  for (const SourceImpedance& source : point.sources) {
    const std::string label = std::to_string(source.winding + 1);
    table.text("R_source_" + label + "_ohm").text("X_source_" + label + "_ohm");
  }
}

void add_source_row(CsvTable& table, const SweepPoint& point) {
  for (const SourceImpedance& source : point.sources) {
    table.finite_phasor(source.impedance);
  }
}

/// ½ Re(V I*), summed over the windings. At 0 Hz the sources are constants, so there is no ½.
double terminal_power(const SweepPoint& point) {
  double sum = 0;
  for (std::size_t i = 0; i < point.voltages.size(); ++i) {
    sum += std::real(point.voltages[i] * std::conj(point.currents.at(i)));
  }
  return point.frequency > 0 ? sum / 2 : sum;
}

void add_loss_header(CsvTable& table, const std::vector<SweepPoint>& points, std::size_t windings) {
  table.text("frequency_Hz");
  for (std::size_t i = 1; i <= windings; ++i) {
    table.phasor_header("V_" + std::to_string(i), "V").phasor_header("I_" + std::to_string(i), "A");
  }
  table.text("terminal_power_W");
  if (!points.empty()) {
    for (const Loss& loss : points.front().losses) {
      table.text("loss_" + loss.part + "_" + loss.cause + "_W");
    }
  }
  table.text("total_loss_W").text("magnetic_energy_J").text("electric_energy_J").end_row();
}

void add_loss_row(CsvTable& table, const SweepPoint& point, std::size_t windings) {
  table.number(point.frequency);
  for (std::size_t i = 0; i < windings; ++i) {
    table.phasor(point.voltages.at(i)).phasor(point.currents.at(i));
  }
  table.number(terminal_power(point));
  double total = 0;
  for (const Loss& loss : point.losses) {
    table.number(loss.power);
    total += loss.power;
  }
  table.number(total).number(point.magnetic_energy).number(point.electric_energy).end_row();
}

std::string losses_at(const std::vector<SweepPoint>& points, std::size_t windings) {
  CsvTable table;
  add_loss_header(table, points, windings);
  for (const SweepPoint& point : points) {
    add_loss_row(table, point, windings);
  }
  return table.contents();
}

void add_place(CsvTable& table, const std::string& probe, const ProbePoint& point) {
  table.text(probe);
  for (const double coordinate : point.position) {
    table.number(coordinate);
  }
}

void add_probe_row(CsvTable& table, const std::string& probe, const ProbePoint& point) {
  add_place(table, probe, point);
  const bool is_outside = std::isnan(point.flux_density[0].real());
  for (const auto* field : {&point.flux_density, &point.current_density}) {
    for (const Complex component : *field) {
      table.finite_phasor(is_outside ? point.flux_density[0] : component);
    }
  }
  table.end_row();
}

}  // namespace

std::string impedance_table(const ModelResults& model, std::size_t windings) {
  const std::vector<Entry> entries = matrix_entries(windings);
  CsvTable table;
  const bool has_sources =
      windings > 1 && !model.sweep.empty();  // a lone winding's source sees Z_1_1
  add_impedance_header(table, entries);
  add_pair_header(table, entries);
  if (has_sources) {
    add_source_header(table, model.sweep.front());
  }
  table.end_row();
  for (const SweepPoint& point : model.sweep) {
    add_impedance_row(table, entries, point);
    add_pair_row(table, entries, point, windings);
    if (has_sources) {
      add_source_row(table, point);
    }
    table.end_row();
  }
  return table.contents();
}

std::string loss_table(const ModelResults& model, std::size_t windings) {
  return losses_at(model.sweep, windings);
}

std::string harmonic_table(const PeriodicResults& periodic, std::size_t windings) {
  return losses_at(periodic.harmonics, windings);
}

std::string profile_table(const Snapshot& snapshot) {
  CsvTable table;
  table.text("winding").text("position_m").phasor_header("turn_voltage", "V");
  table.phasor_header("conductive_current", "A").phasor_header("capacitive_current", "A").end_row();
  for (const WindingProfile& profile : snapshot.profiles) {
    for (const ProfilePoint& point : profile.points) {
      table.text(profile.winding).number(point.position).phasor(point.voltage);
      table.phasor(point.conductive_current).phasor(point.capacitive_current).end_row();
    }
  }
  return table.contents();
}

std::string turn_table(const Snapshot& snapshot) {
  CsvTable table;
  table.text("winding").text("turn").phasor_header("turn_voltage", "V");
  table.text("conductor_loss_W").text("dielectric_loss_W").text("insulation_voltage_V").end_row();
  for (const WindingProfile& profile : snapshot.profiles) {
    int number = 0;
    for (const Turn& turn : profile.turns) {
      table.text(profile.winding).number(++number).phasor(turn.voltage);
      table.number(turn.conductor_loss).number(turn.dielectric_loss);
      table.number(turn.insulation_voltage).end_row();
    }
  }
  return table.contents();
}

std::string layer_table(const Snapshot& snapshot) {
  CsvTable table;
  table.text("winding").text("layer").text("turns").text("conduction_loss_W");
  table.text("skin_loss_W").text("proximity_loss_W").end_row();
  for (const auto& [winding, layers] : snapshot.layers) {
    int number = 0;
    for (const Layer& layer : layers) {
      table.text(winding).number(++number).number(layer.turns).number(layer.conduction_loss);
      table.number(layer.skin_loss).number(layer.proximity_loss).end_row();
    }
  }
  return table.contents();
}

std::string probe_table(const Snapshot& snapshot) {
  CsvTable table;
  table.text("probe").text("x_m").text("y_m").text("z_m");
  for (const char* component : {"B_x", "B_y", "B_z"}) {
    table.phasor_header(component, "T");
  }
  for (const char* component : {"J_x", "J_y", "J_z"}) {
    table.phasor_header(component, "A_per_m2");
  }
  table.end_row();
  for (const ProbeValues& values : snapshot.probes) {
    for (const ProbePoint& point : values.points) {
      add_probe_row(table, values.probe, point);
    }
  }
  return table.contents();
}

std::string bias_probe_table(const std::vector<ProbeValues>& probes) {
  CsvTable table;
  for (const char* header : {"probe", "x_m", "y_m", "z_m", "B_x_T", "B_y_T", "B_z_T"}) {
    table.text(header);
  }
  table.end_row();
  for (const ProbeValues& values : probes) {
    for (const ProbePoint& point : values.points) {
      add_place(table, values.probe, point);
      for (const Complex component : point.flux_density) {
        std::isnan(component.real()) ? table.text("") : table.number(component.real());
      }
      table.end_row();
    }
  }
  return table.contents();
}

std::string convergence_table(const Results& results) {
  CsvTable table;
  for (const char* header : {"model", "cycle", "cells", "unknowns", "voltage_functions",
                             "estimated_error", "estimated_Z_error", "estimated_R_error",
                             "worst_frequency_Hz", "R_1_1_ohm", "X_1_1_ohm", "time_s"}) {
    table.text(header);
  }
  table.end_row();
  for (const ModelResults& model : results.models) {
    int number = 0;
    for (const Cycle& cycle : model.cycles) {
      table.text(name_of(model.model)).number(++number);
      table.number(cycle.cells).number(cycle.unknowns).number(cycle.voltage_functions);
      table.number(cycle.error()).number(cycle.impedance_error).number(cycle.resistance_error);
      table.number(cycle.worst_frequency).phasor(cycle.worst_impedance);
      table.number(cycle.seconds).end_row();
    }
  }
  return table.contents();
}

}  // namespace foilfem
