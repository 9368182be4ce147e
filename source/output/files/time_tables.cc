#include "foilfem/output/files/time_tables.h"

#include "foilfem/output/files/csv_table.h"

namespace foilfem {
namespace {

void add_terminal_header(CsvTable& table, const Waveforms& waveforms) {
  table.text("time_s");
  for (std::size_t i = 1; i <= waveforms.voltages.size(); ++i) {
    table.text("voltage_" + std::to_string(i) + "_V").text("current_" + std::to_string(i) + "_A");
  }
}

void add_terminal_row(CsvTable& table, const Waveforms& waveforms, std::size_t k) {
  table.number(waveforms.times[k]);
  for (std::size_t i = 0; i < waveforms.voltages.size(); ++i) {
    table.number(waveforms.voltages[i].at(k)).number(waveforms.currents.at(i).at(k));
  }
}

void end_header(CsvTable& table, const Waveforms& waveforms) {
  for (const std::string& ground : waveforms.grounds) {
    table.text("ground_current_" + ground + "_A");
  }
  table.end_row();
}

void end_row(CsvTable& table, const Waveforms& waveforms, std::size_t k) {
  for (const std::vector<double>& currents : waveforms.ground_currents) {
    table.number(currents.at(k));
  }
  table.end_row();
}

}  // namespace

std::string transient_table(const TransientResults& transient) {
  CsvTable table;
  add_terminal_header(table, transient.waveforms);
  end_header(table.text("loss_W").text("energy_J"), transient.waveforms);
  for (std::size_t k = 0; k < transient.waveforms.times.size(); ++k) {
    add_terminal_row(table, transient.waveforms, k);
    end_row(table.number(transient.losses.at(k)).number(transient.energies.at(k)),
            transient.waveforms, k);
  }
  return table.contents();
}

std::string turn_voltage_table(const TransientResults& transient) {
  CsvTable table;
  table.text("winding").text("time_s").text("turn").text("turn_voltage_V").end_row();
  for (const TurnHistory& history : transient.turns) {
    for (std::size_t k = 0; k < history.voltages.size(); ++k) {
      int turn = 0;
      for (const double voltage : history.voltages[k]) {
        table.text(history.winding).number(transient.turn_times.at(k));
        table.number(++turn).number(voltage).end_row();
      }
    }
  }
  return table.contents();
}

std::string insulation_peak_table(const TransientResults& transient) {
  CsvTable table;
  table.text("winding").text("after_turn").text("peak_voltage_V").end_row();
  for (const TurnHistory& history : transient.turns) {
    int turn = 0;
    for (const double peak : history.insulation_peaks) {
      table.text(history.winding).number(++turn).number(peak).end_row();
    }
  }
  return table.contents();
}

std::string coil_gap_table(const TransientResults& transient) {
  CsvTable table;
  table.text("lower_coil").text("upper_coil").text("peak_voltage_V").end_row();
  for (const CoilGap& gap : transient.coil_gaps) {
    table.text(gap.lower).text(gap.upper).number(gap.voltage).end_row();
  }
  return table.contents();
}

std::string period_table(const PeriodicResults& periodic) {
  CsvTable table;
  add_terminal_header(table, periodic.waveforms);
  end_header(table, periodic.waveforms);
  for (std::size_t k = 0; k < periodic.waveforms.times.size(); ++k) {
    add_terminal_row(table, periodic.waveforms, k);
    end_row(table, periodic.waveforms, k);
  }
  return table.contents();
}

}  // namespace foilfem
