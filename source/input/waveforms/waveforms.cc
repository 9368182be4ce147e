#include "foilfem/input/waveforms/waveforms.h"

#include <algorithm>
#include <cmath>
#include <memory>

#include "foilfem/input/waveforms/expression.h"
#include "foilfem/input/waveforms/waveform_file.h"
#include "foilfem/physics/constants.h"
#include "input/waveforms/shifts.h"

namespace foilfem {
namespace {

using Function = std::function<double(double)>;

/// From 0 to 1, as x runs from 0 to `width`.
double ramp(double x, double width) {
  if (x >= width) {
    return 1;
  }
  return x <= 0 ? 0 : x / width;
}

/// The lightning impulse of IEC 60060-1, with a front time of 1.2 µs and half its peak at 50 µs.
double lightning_impulse(double time) {
  constexpr double tail = 68.2e-6;  // s
  constexpr double front = 0.405e-6;
  const auto shape = [&](double t) { return std::exp(-t / tail) - std::exp(-t / front); };
  return shape(std::max(time, 0.0)) / shape(std::log(tail / front) / (1 / front - 1 / tail));
}

/// The built-in shapes for an amplitude of 1, without their offset.
double unit_shape(const WaveformSettings& wave, double time) {
  if (wave.shape == WaveShape::sine) {
    return std::sin(2 * pi * wave.frequency * time);
  }
  if (wave.shape == WaveShape::impulse) {
    return lightning_impulse(time - wave.delay);
  }
  if (wave.shape == WaveShape::step) {
    return ramp(time - wave.delay, wave.rise_time);
  }
  const double periods = (time - wave.delay) * wave.frequency;
  if (wave.shape == WaveShape::pwm) {
    const double share = fractional_part(periods);
    const double edge = wave.rise_time * wave.frequency;
    return ramp(share, edge) - ramp(share - wave.duty, edge);
  }
  const double share = fractional_part(periods + wave.duty / 2);  // from the lowest point
  return 2 * (ramp(share, wave.duty) - ramp(share - wave.duty, 1 - wave.duty)) - 1;
}

Function built_in(const WindingSettings& given) {
  double amplitude =
      given.winding.terminals.drive == Drive::current ? given.current : given.voltage;
  if (given.waveform.shape == WaveShape::sine && given.amplitude == Amplitude::rms) {
    amplitude *= std::sqrt(2.0);
  }
  return [wave = given.waveform, amplitude](double time) {
    return wave.offset + amplitude * unit_shape(wave, time);
  };
}

/// Where the linear pieces of a built-in shape meet.
std::shared_ptr<const std::vector<double>> corners_of(const WaveformSettings& wave, double period) {
  const double delay = wave.delay;
  const double high = wave.duty * period;
  std::vector<double> corners = {delay, delay + wave.rise_time};
  if (wave.shape == WaveShape::sine || wave.shape == WaveShape::impulse) {
    return nullptr;
  }
  if (wave.shape == WaveShape::pwm) {
    corners.insert(corners.end(), {delay + high, delay + high + wave.rise_time});
  } else if (wave.shape == WaveShape::triangle) {
    corners = {delay + high / 2, delay + period - high / 2};
  }
  for (double& corner : corners) {
    corner = period > 0 ? std::fmod(corner, period) : corner;
  }
  std::sort(corners.begin(), corners.end());
  return std::make_shared<const std::vector<double>>(std::move(corners));
}

Function repeated(Function once, double period) {
  if (period == 0) {
    return once;
  }
  return [once = std::move(once), period](double time) { return once(std::fmod(time, period)); };
}

TableRequest request_of(const WindingSettings& given, const Faults& faults) {
  const auto chosen = [&](const int& column) {
    return faults.is_set(column) ? std::optional<std::size_t>(column - 1) : std::nullopt;
  };
  return {{chosen(given.waveform.time_column), chosen(given.waveform.value_column)},
          given.winding.terminals.drive == Drive::voltage ? Measure::voltage : Measure::current,
          given.waveform.scale};
}

Waveform recorded(const WindingSettings& given, RecordUse use, Faults& faults,
                  const TextReader& read) {
  const std::filesystem::path& file = given.waveform.file;
  try {
    TableRecord record = read_table([&](const LineTaker& take) { read_lines(file, read, take); },
                                    request_of(given, faults), Recorder(use));
    for (const std::string& warning : record.warnings) {
      faults.warn(file, "File: " + file.string() + ": " + warning, "waveform_file");
    }
    const auto samples = std::make_shared<const Samples>(std::move(record.samples));
    return {repeated([samples](double time) { return samples->at(time); }, use.period),
            use.period,
            {samples, &samples->times},
            record.figures,
            record.column + " of " + file.filename().string()};
  } catch (const InputError& error) {
    throw InputError(file.string() + ": " + error.what());
  }
}

Waveform waveform_of(const WindingSettings& given, double end_time, Faults& faults,
                     const TextReader& read) {
  const WaveformSettings& wave = given.waveform;
  const double period = wave.frequency > 0 ? 1 / wave.frequency : 0;
  if (wave.shape == WaveShape::expression) {
    return {repeated(parse_expression(wave.expression), period), period};
  }
  if (wave.shape == WaveShape::file) {
    return recorded(given, {period, end_time}, faults, read);
  }
  return {built_in(given), period, corners_of(wave, period)};
}

void check_keys(const WaveformSettings& wave, Faults& faults) {
  const bool has_duty = wave.shape == WaveShape::pwm || wave.shape == WaveShape::triangle;
  if ((has_duty || wave.shape == WaveShape::sine) && wave.frequency == 0) {
    faults.report(wave.frequency, "this Shape repeats; give a Frequency above 0 Hz");
  }
  if (wave.shape == WaveShape::pwm &&
      wave.rise_time * wave.frequency > std::min(wave.duty, 1 - wave.duty) * (1 + 1e-9)) {
    faults.report(wave.rise_time,
                  "the edges overlap; shorten the Rise time, or bring the Duty nearer to 0.5");
  }
  if (wave.time_column == wave.value_column && faults.is_set(wave.time_column) &&
      faults.is_set(wave.value_column)) {
    faults.report(wave.value_column, "Time column and Value column are the same; change one");
  }
}

}  // namespace

bool has_waveform(const WindingSettings& given) {
  return is_driven(given.winding.terminals) && given.waveform.shape != WaveShape::none;
}

void build_waveforms(Settings& settings, Faults& faults, const TextReader& read) {
  for (WindingSettings& given : settings.windings) {
    const WaveformSettings& wave = given.waveform;
    if (!has_waveform(given) || !faults.is_sound(wave)) {
      continue;
    }
    check_keys(wave, faults);
    try {
      given.winding.terminals.waveform = with_phase(
          waveform_of(given, settings.problem.transient.end_time, faults, read), given.phase);
    } catch (const InputError& error) {
      if (wave.shape == WaveShape::file) {
        faults.report(wave.file, std::string("File: ") + error.what());
      } else {
        faults.report(wave.expression, std::string("Expression: ") + error.what());
      }
    }
  }
}

}  // namespace foilfem
