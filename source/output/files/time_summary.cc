#include "foilfem/output/files/time_summary.h"

#include <algorithm>
#include <sstream>

#include "foilfem/results/format.h"

namespace foilfem {
namespace {

struct InsulationPeak {
  std::string winding;
  int after_turn = 0;
  double voltage = 0;
};

std::optional<InsulationPeak> highest_peak(const ModelResults& model) {
  std::optional<InsulationPeak> highest;
  if (!model.transient) {
    return highest;
  }
  for (const TurnHistory& history : model.transient->turns) {
    int turn = 0;
    for (const double voltage : history.insulation_peaks) {
      ++turn;
      if (!highest || voltage > highest->voltage) {
        highest = InsulationPeak{history.winding, turn, voltage};
      }
    }
  }
  return highest;
}

const CoilGap* highest_coil_gap(const ModelResults& model) {
  if (!model.transient || model.transient->coil_gaps.empty()) {
    return nullptr;
  }
  const std::vector<CoilGap>& gaps = model.transient->coil_gaps;
  return &*std::max_element(gaps.begin(), gaps.end(), [](const CoilGap& a, const CoilGap& b) {
    return a.voltage < b.voltage;
  });
}

std::string periodic_as_json(const PeriodicResults& periodic) {
  return json::object({{"mean_losses", losses_as_json(periodic.mean_losses)},
                       {"total_loss_W", json::number(total_of(periodic.mean_losses))}});
}

std::string circuit_as_json(const Circuit& circuit) {
  return json::object({{"Z_error", json::number(circuit.impedance_error)},
                       {"R_error", json::number(circuit.resistance_error)}});
}

std::string waveform_as_json(const WaveformSummary& waveform) {
  json::Members members = {{"unit", json::text(waveform.unit)},
                           {"period_s", json::number(waveform.period)}};
  if (const auto& figures = waveform.figures) {
    members.insert(members.end(), {{"duration_s", json::number(figures->duration)},
                                   {"minimum", json::number(figures->range.from)},
                                   {"maximum", json::number(figures->range.to)},
                                   {"mean", json::number(figures->mean)}});
  }
  if (!waveform.origin.empty()) {
    members.emplace_back("origin", json::text(waveform.origin));
  }
  return json::object(members);
}

std::string describe(const WaveformSummary& waveform) {
  if (!waveform.figures) {
    return "no study in time gives it a duration";
  }
  const auto& [duration, range, mean] = *waveform.figures;
  const std::string period = format_quantity(waveform.period, "s");
  const bool is_cut = waveform.period > 0 && duration > 1.001 * waveform.period;
  return "duration " + format_quantity(duration, "s") +
         (is_cut ? "; the first " + period + " repeat, with range " : ", range ") +
         format_quantity(range.from, waveform.unit) + " to " +
         format_quantity(range.to, waveform.unit) + ", mean " +
         format_quantity(mean, waveform.unit) +
         (waveform.period > 0 && !is_cut ? ", repeated every " + period : "");
}

}  // namespace

std::string losses_as_json(const std::vector<Loss>& losses) {
  std::vector<std::string> items;
  items.reserve(losses.size());
  for (const Loss& loss : losses) {
    items.push_back(json::object({{"part", json::text(loss.part)},
                                  {"cause", json::text(loss.cause)},
                                  {"power_W", json::number(loss.power)}}));
  }
  return json::array(items);
}

std::string waveforms_as_json(const std::vector<WaveformSummary>& waveforms) {
  json::Members members;
  for (const WaveformSummary& waveform : waveforms) {
    members.emplace_back(waveform.winding, waveform_as_json(waveform));
  }
  return json::object(members);
}

std::string waveforms_as_text(const std::vector<WaveformSummary>& waveforms) {
  std::ostringstream out;
  for (const WaveformSummary& waveform : waveforms) {
    out << "Waveform of " << waveform.winding << ": " << describe(waveform) << '\n';
    if (!waveform.origin.empty()) {
      out << "  from " << waveform.origin << '\n';
    }
  }
  return out.str();
}

json::Members time_summary_as_json(const ModelResults& model) {
  json::Members members;
  if (const auto peak = highest_peak(model)) {
    members.emplace_back("insulation_peak",
                         json::object({{"winding", json::text(peak->winding)},
                                       {"after_turn", json::number(peak->after_turn)},
                                       {"voltage_V", json::number(peak->voltage)}}));
  }
  if (const CoilGap* gap = highest_coil_gap(model)) {
    members.emplace_back(
        "coil_voltage_peak",
        json::object({{"between", json::array({json::text(gap->lower), json::text(gap->upper)})},
                      {"voltage_V", json::number(gap->voltage)}}));
  }
  if (model.periodic) {
    members.emplace_back("periodic", periodic_as_json(*model.periodic));
  }
  if (model.circuit) {
    members.emplace_back("circuit", circuit_as_json(*model.circuit));
  }
  return members;
}

std::string time_summary_as_text(const ModelResults& model) {
  std::ostringstream out;
  if (const auto peak = highest_peak(model)) {
    out << "  highest insulation voltage: " << format_quantity(peak->voltage, "V") << " in "
        << peak->winding << ", after turn " << peak->after_turn << '\n';
  }
  if (const CoilGap* gap = highest_coil_gap(model)) {
    out << "  highest voltage between coils: " << format_quantity(gap->voltage, "V") << ", from "
        << gap->lower << " to " << gap->upper << '\n';
  }
  if (model.periodic) {
    out << "  mean loss in the periodic steady state: "
        << format_quantity(total_of(model.periodic->mean_losses), "W") << '\n';
  }
  if (model.circuit) {
    out << "  circuit: off by " << format_share(model.circuit->impedance_error) << " in Z and "
        << format_share(model.circuit->resistance_error) << " in R\n";
  }
  return out.str();
}

}  // namespace foilfem
