#include "foilfem/output/report/result_charts.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "foilfem/output/report/chart.h"
#include "foilfem/output/report/markup.h"
#include "foilfem/physics/constants.h"

namespace foilfem::html {
namespace {

template <typename Item, typename SampleOf>
Series series_of(const std::string& name, std::size_t colour, const std::vector<Item>& items,
                 const SampleOf& sample_of) {
  Series series{name, colour};
  series.samples.reserve(items.size());
  for (const Item& item : items) {
    series.samples.push_back(sample_of(item));
  }
  return series;
}

/// Over the numbers from 1 on.
template <typename Item, typename ValueOf>
Series numbered(const std::string& name, std::size_t colour, const std::vector<Item>& items,
                const ValueOf& value_of) {
  double number = 0;
  return series_of(name, colour, items, [&](const Item& item) {
    return Sample{++number, std::invoke(value_of, item)};
  });
}

Series over_time(const std::string& name, std::size_t colour, const std::vector<double>& times,
                 const std::vector<double>& values) {
  std::size_t step = 0;
  return series_of(name, colour, values, [&](double value) {
    return Sample{times.at(step++), value};
  });
}

/// A model has the same colour in every report.
std::size_t colour_of(const ModelResults& model) {
  return static_cast<std::size_t>(model.model);
}

std::string sweep_chart(const Results& results, std::size_t winding, const std::string& title,
                        const Scale& scale, double (*value_of)(Complex, double),
                        bool spikes = false) {
  const std::size_t entry = winding * results.windings.size() + winding;
  Chart chart{title, {"Frequency", "Hz", true}, scale};
  for (const ModelResults& model : results.models) {
    if (model.sweep.empty()) {
      continue;
    }
    Series series = series_of(
        name_of(model.model), colour_of(model), model.sweep, [&](const SweepPoint& point) {
          return Sample{point.frequency, value_of(point.impedance[entry], point.inductance[entry])};
        });
    // 0 Hz has no place on a logarithmic axis, and the key figures give its values.
    if (model.sweep.size() > 2 && model.sweep.front().frequency == 0) {
      series.samples.erase(series.samples.begin());
    }
    if (winding == 0) {
      series.marks = model.resonances;
    }
    // At this share of the resonance, L has doubled.
    const double limit =
        spikes && !model.resonances.empty() ? std::sqrt(0.5) * model.resonances.front() : 0;
    if (series.samples.size() > 1 && series.samples[1].x < limit) {
      chart.scaled_up_to = std::min(chart.scaled_up_to, limit);
    }
    chart.series.push_back(std::move(series));
  }
  return chart_figure(std::move(chart));
}

std::string phasor_chart(const WindingProfile& profile, const std::string& title,
                         const Scale& scale, Complex ProfilePoint::*phasor) {
  const auto real = [&](const ProfilePoint& point) {
    return Sample{point.position, (point.*phasor).real()};
  };
  const auto imaginary = [&](const ProfilePoint& point) {
    return Sample{point.position, (point.*phasor).imag()};
  };
  Chart chart{concat({title, " of ", profile.winding}), {"Position across the turns", "m"}, scale};
  chart.series = {series_of("real part", 0, profile.points, real),
                  series_of("imaginary part", 1, profile.points, imaginary)};
  return chart_figure(std::move(chart));
}

std::string turn_loss_chart(const WindingProfile& profile) {
  Chart chart{"Losses by turn of " + profile.winding, {"Turn", ""}, {"Loss", "W"}};
  if (!profile.turns.empty()) {
    chart.series.push_back(numbered("conductor", 0, profile.turns, &Turn::conductor_loss));
  }
  if (std::any_of(profile.turns.begin(), profile.turns.end(),
                  [](const Turn& turn) { return turn.dielectric_loss != 0; })) {
    chart.series.push_back(numbered("dielectric", 1, profile.turns, &Turn::dielectric_loss));
  }
  return chart_figure(std::move(chart));
}

std::string waveform_charts(const Waveforms& waveforms, const std::vector<std::string>& windings) {
  Chart voltages{"Terminal voltage", {"Time", "s"}, {"Voltage", "V"}};
  Chart currents{"Terminal current", {"Time", "s"}, {"Current", "A"}};
  for (std::size_t k = 0; k < waveforms.voltages.size(); ++k) {
    voltages.series.push_back(over_time(windings.at(k), k, waveforms.times, waveforms.voltages[k]));
    currents.series.push_back(over_time(windings.at(k), k, waveforms.times, waveforms.currents[k]));
  }
  Chart grounds{"Current from ground", {"Time", "s"}, {"Current", "A"}};
  for (std::size_t k = 0; k < waveforms.grounds.size(); ++k) {
    grounds.series.push_back(
        over_time(waveforms.grounds[k], k, waveforms.times, waveforms.ground_currents[k]));
  }
  return concat({chart_figure(std::move(voltages)), chart_figure(std::move(currents)),
                 chart_figure(std::move(grounds))});
}

std::string harmonic_chart(const PeriodicResults& periodic) {
  Series series = series_of("all parts", 0, periodic.harmonics, [](const SweepPoint& point) {
    Sample sample{point.frequency, 0};
    for (const Loss& loss : point.losses) {
      sample.y += loss.power;
    }
    return sample;
  });
  series.is_joined = false;
  // Harmonics that the waveform lacks hold rounding errors, which would stretch the scale.
  std::vector<Sample>& samples = series.samples;
  double highest = 0;
  for (const Sample& sample : samples) {
    highest = std::max(highest, sample.y);
  }
  samples.erase(std::remove_if(samples.begin(), samples.end(),
                               [&](const Sample& sample) { return sample.y < 1e-9 * highest; }),
                samples.end());
  return chart_figure({"Loss by harmonic", {"Frequency", "Hz"}, {"Loss", "W", true}, {series}});
}

}  // namespace

std::string sweep_charts(const Results& results, std::size_t winding) {
  return concat({sweep_chart(results, winding, "Magnitude", {"|Z|", "Ω", true},
                             [](Complex z, double) { return std::abs(z); }),
                 sweep_chart(results, winding, "Phase", {"arg Z", "°"},
                             [](Complex z, double) { return std::arg(z) * 180 / pi; }),
                 sweep_chart(results, winding, "Resistance", {"R", "Ω", true},
                             [](Complex z, double) { return z.real(); }),
                 sweep_chart(
                     results, winding, "Inductance", {"L = X/ω", "H"},
                     [](Complex, double inductance) { return inductance; }, true),
                 sweep_chart(
                     results, winding, "Quality factor", {"Q = X/R", ""},
                     [](Complex z, double) { return z.imag() / z.real(); }, true)});
}

std::string ground_chart(const ModelResults& model) {
  Chart chart{"Current from ground", {"Frequency", "Hz", true}, {"Current", "A", true}};
  const std::vector<std::size_t>& grounds = model.stray->grounds;
  for (std::size_t k = 0; k < grounds.size() && grounds.size() > 1; ++k) {  // one alone has none
    chart.series.push_back(series_of(
        model.stray->conductors[grounds[k]], k, model.sweep, [&](const SweepPoint& point) {
          return Sample{point.frequency, std::abs(point.ground_currents[k])};
        }));
  }
  return chart_figure(std::move(chart));
}

std::string convergence_charts(const Results& results) {
  Chart chart{"Estimated error by cycle", {"Unknowns", "", true}, {"Error", "%", true}};
  for (const ModelResults& model : results.models) {
    if (model.cycles.size() > 1) {
      chart.series.push_back(
          series_of(name_of(model.model), colour_of(model), model.cycles, [](const Cycle& cycle) {
            return Sample{static_cast<double>(cycle.unknowns), 100 * cycle.error()};
          }));
    }
  }
  return chart_figure(std::move(chart));
}

std::string profile_charts(const WindingProfile& profile) {
  std::string figures =
      phasor_chart(profile, "Voltage function", {"Φ", "V"}, &ProfilePoint::voltage);
  figures += phasor_chart(profile, "Conductive current", {"Current", "A"},
                          &ProfilePoint::conductive_current);
  if (std::any_of(profile.points.begin(), profile.points.end(),
                  [](const ProfilePoint& point) { return point.capacitive_current != 0.0; })) {
    figures += phasor_chart(profile, "Capacitive current", {"Current", "A"},
                            &ProfilePoint::capacitive_current);
  }
  return figures + turn_loss_chart(profile);
}

std::string inductance_chart(const std::vector<BiasPoint>& curve) {
  Chart chart{"Inductance against DC bias", {"Current", "A"}, {"L", "H"}};
  for (const auto& [name, member] : {std::pair{"flux linkage / current", &BiasPoint::inductance},
                                     {"differential", &BiasPoint::differential_inductance}}) {
    chart.series.push_back(
        series_of(name, chart.series.size(), curve, [value = member](const BiasPoint& point) {
          return Sample{std::abs(point.current), point.*value};
        }));
  }
  return chart_figure(std::move(chart));
}

std::string layer_chart(const WindingLayers& winding) {
  return chart_figure({"Losses by layer of " + winding.winding,
                       {"Layer", ""},
                       {"Loss", "W"},
                       {numbered("conduction", 0, winding.layers, &Layer::conduction_loss),
                        numbered("skin", 1, winding.layers, &Layer::skin_loss),
                        numbered("proximity", 2, winding.layers, &Layer::proximity_loss)}});
}

std::string turn_temperature_chart(const HeatingResults& heating) {
  Chart chart{
      "Mean temperature of each turn", {"Turn, or layer of wire", ""}, {"Temperature", "°C"}};
  for (const auto& [winding, temperatures] : heating.turns) {
    chart.series.push_back(
        numbered(winding, chart.series.size(), temperatures, [](double value) { return value; }));
  }
  return chart_figure(std::move(chart));
}

std::string transient_charts(const TransientResults& transient,
                             const std::vector<std::string>& windings) {
  Chart losses{"Loss", {"Time", "s"}, {"Power", "W"}};
  losses.series.push_back(over_time("all parts", 0, transient.waveforms.times, transient.losses));
  Chart peaks{"Highest voltage between turns", {"After turn", ""}, {"Voltage", "V"}};
  for (const TurnHistory& history : transient.turns) {
    const auto own = std::find(windings.begin(), windings.end(), history.winding);
    const std::size_t colour = own == windings.end() ? peaks.series.size() : own - windings.begin();
    peaks.series.push_back(numbered(history.winding, colour, history.insulation_peaks,
                                    [](double peak) { return peak; }));
  }
  Chart coils{
      "Highest voltage between coils", {"Gap, in the order of the coils", ""}, {"Voltage", "V"}};
  if (!transient.coil_gaps.empty()) {
    coils.series.push_back(numbered("all stacks", 0, transient.coil_gaps, &CoilGap::voltage));
  }
  return concat({waveform_charts(transient.waveforms, windings), chart_figure(std::move(losses)),
                 chart_figure(std::move(peaks)), chart_figure(std::move(coils))});
}

std::string periodic_charts(const PeriodicResults& periodic,
                            const std::vector<std::string>& windings) {
  return waveform_charts(periodic.waveforms, windings) + harmonic_chart(periodic);
}

}  // namespace foilfem::html
