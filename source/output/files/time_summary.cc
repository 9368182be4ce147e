#include "foilfem/output/files/time_summary.h"

#include <algorithm>
#include <cmath>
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

/// By the trapezoidal rule.
double integral_of(const std::vector<double>& times, const std::vector<double>& values, int power) {
  double sum = 0;
  for (std::size_t n = 1; n < times.size(); ++n) {
    sum += (times[n] - times[n - 1]) *
           (std::pow(values[n - 1], power) + std::pow(values[n], power)) / 2;
  }
  return sum;
}

double peak_of(const std::vector<double>& values) {
  const auto [lowest, highest] = std::minmax_element(values.begin(), values.end());
  return values.empty() ? 0 : std::max(-*lowest, *highest);
}

/// The peak and the RMS currents, and then the rest.
std::string with_currents(const Waveforms& waveforms, const std::vector<std::string>& windings,
                          json::Members rest) {
  json::Members peaks;
  json::Members roots;
  for (std::size_t k = 0; k < std::min(windings.size(), waveforms.currents.size()); ++k) {
    peaks.emplace_back(windings[k], json::number(peak_of(waveforms.currents[k])));
    roots.emplace_back(
        windings[k], json::number(std::sqrt(integral_of(waveforms.times, waveforms.currents[k], 2) /
                                            waveforms.times.back())));
  }
  rest.insert(rest.begin(),
              {{"peak_current_A", json::object(peaks)}, {"rms_current_A", json::object(roots)}});
  return json::object(rest);
}

std::string transient_as_json(const TransientResults& transient,
                              const std::vector<std::string>& windings) {
  const std::vector<double>& times = transient.waveforms.times;
  return with_currents(transient.waveforms, windings,
                       {{"loss_energy_J", json::number(integral_of(times, transient.losses, 1))},
                        {"steps", json::number(static_cast<double>(times.size()) - 1)},
                        {"estimated_time_error", json::number(transient.time_error)}});
}

std::string peak_current_text(const Waveforms& waveforms) {
  double highest = 0;
  for (const std::vector<double>& currents : waveforms.currents) {
    highest = std::max(highest, peak_of(currents));
  }
  return "highest current " + format_quantity(highest, "A");
}

std::string periodic_as_json(const PeriodicResults& periodic,
                             const std::vector<std::string>& windings) {
  return with_currents(periodic.waveforms, windings,
                       {{"mean_losses", losses_as_json(periodic.mean_losses)},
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
    return "no Transient or Periodic steady state gives it a duration";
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
  return time_summary_as_json(model, {});
}

json::Members time_summary_as_json(const ModelResults& model,
                                   const std::vector<std::string>& windings) {
  json::Members members;
  if (model.transient || model.periodic) {
    members.emplace_back("signals", json::text(model.large_signals ? "large" : "small"));
  }
  if (model.large_signals) {
    members.emplace_back("estimated_large_signal_error", json::number(model.large_signals->error));
  }
  if (model.transient) {
    members.emplace_back("transient", transient_as_json(*model.transient, windings));
  }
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
    members.emplace_back("periodic", periodic_as_json(*model.periodic, windings));
  }
  if (model.circuit) {
    members.emplace_back("circuit", circuit_as_json(*model.circuit));
  }
  return members;
}

std::string time_summary_as_text(const ModelResults& model) {
  std::ostringstream out;
  if (model.large_signals) {
    out << "  large signals: saturation is followed in time, with an estimated error of "
        << format_share(model.large_signals->error) << '\n';
  }
  if (const std::optional<TransientResults>& transient = model.transient) {
    out << "  transient: " << peak_current_text(transient->waveforms) << ", estimated time error "
        << format_share(transient->time_error) << '\n';
  }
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
        << format_quantity(total_of(model.periodic->mean_losses), "W") << ", "
        << peak_current_text(model.periodic->waveforms) << '\n';
  }
  if (model.circuit) {
    out << "  circuit: off by " << format_share(model.circuit->impedance_error) << " in Z and "
        << format_share(model.circuit->resistance_error) << " in R\n";
  }
  return out.str();
}

}  // namespace foilfem
