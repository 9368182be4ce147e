#include "foilfem/input/keys/keys.h"

namespace foilfem {
namespace {

using namespace kinds;

constexpr Range time_range{0, 1e9};

/// A current or a voltage, as `drive` says once it has been read.
Kind<double> source_level(const Drive& drive) {
  const auto kind = [&drive] {
    return quantity(drive == Drive::voltage ? dimensions::voltage : dimensions::current,
                    {-1e9, 1e9});
  };
  return {"a current or a voltage, like the Drive",
          [kind](const RawValue& raw) { return kind().parse(raw); },
          [kind](double value) { return kind().format(value); }};
}

/// It is parsed when the waveform is built.
Kind<std::string> formula() {
  return {"a formula", [](const RawValue& raw) { return raw.text; },
          [](const std::string& text) { return text; }};
}

void declare_own_shapes(Section& s, WaveformSettings& wave, const Key& shape) {
  s.key("Expression", wave.expression, formula(),
        "In A or V, of the time t in s, in muParser's syntax: 2 * sin(2 * pi * 50 * t).")
      .required()
      .only_if(shape, {"expression"});
  const Key& file = s.key("File", wave.file, input_file(),
                          "A table of times and values; see doc/waveforms.md. The path is relative "
                          "to the file that sets this key, or with --set to the working folder.")
                        .required()
                        .only_if(shape, {"file"});
  s.key("Time column", wave.time_column, whole_number(1, 1000),
        "Counted from 1. By default, the one that the header names as the time, or else the first.")
      .only_if(shape, {"file"})
      .default_follows(file);
  s.key("Value column", wave.value_column, whole_number(1, 1000),
        "Counted from 1. By default, the one after the time, or 2 if Time column is set and 2 "
        "holds values.")
      .only_if(shape, {"file"})
      .default_follows(file);
  s.key("Scale", wave.scale, maybe(quantity(dimensions::number, {-1e12, 1e12})),
        "Multiplies the values, once they are in A or V: 10 for a current probe of 0.1 V/A. With "
        "it, values of an unknown unit are taken as they stand.")
      .only_if(shape, {"file"});
}

}  // namespace

void declare_waveform(Section& s, WaveformSettings& wave, const Drive& drive) {
  const Key& shape = s.key(
      "Shape", wave.shape,
      choice<WaveShape>({{"none", WaveShape::none},
                         {"sine", WaveShape::sine},
                         {"step", WaveShape::step},
                         {"pwm", WaveShape::pwm},
                         {"triangle", WaveShape::triangle},
                         {"expression", WaveShape::expression},
                         {"file", WaveShape::file},
                         {"impulse", WaveShape::impulse}}),
      "With A the Current or Voltage of the Terminals, step and pwm go from Offset to Offset + A, "
      "and sine and triangle swing by A about Offset. Only sine follows their Amplitude. "
      "Impulse is the standard lightning impulse, 1.2/50 us, with the peak A. "
      "With none, the source is zero.");
  s.key("Frequency", wave.frequency, quantity(dimensions::frequency, {0, 1e12}),
        "At which it repeats. With 0 Hz, an expression or a file does not.")
      .required_if(shape, {"sine", "pwm", "triangle"})
      .only_if(shape, {"sine", "pwm", "triangle", "expression", "file"});
  s.key("Duty", wave.duty, quantity(dimensions::fraction, {1e-6, 0.999999}),
        "The share of a period for which pwm is high, at half its height, or a triangle rises.")
      .only_if(shape, {"pwm", "triangle"});
  s.key("Rise time", wave.rise_time, quantity(dimensions::duration, time_range),
        "The whole duration of each linear edge.")
      .only_if(shape, {"step", "pwm"});
  s.key("Delay", wave.delay, quantity(dimensions::duration, time_range),
        "When it starts to rise from Offset. A shape that repeats is shifted as a whole.")
      .only_if(shape, {"step", "pwm", "triangle", "impulse"});
  s.key("Offset", wave.offset, source_level(drive), "A constant that is added: the DC bias.")
      .only_if(shape, {"sine", "step", "pwm", "triangle"});
  declare_own_shapes(s, wave, shape);
}

void declare_transient(Section& s, Transient& transient) {
  s.key("End time", transient.end_time, quantity(dimensions::duration, time_range),
        "With 0 s there is no transient.");
  s.key("Steps", transient.steps, whole_number(1, 2'000'000), "They are of equal length.");
  s.key("Tolerance", transient.tolerance, maybe(quantity(dimensions::fraction, {1e-6, 1})),
        "Of the time error at the terminals. With it, Steps is only the first try, and the program "
        "takes as many as it needs.");
  s.key("Method", transient.method,
        choice<TimeMethod>(
            {{"implicit euler", TimeMethod::implicit_euler}, {"bdf2", TimeMethod::bdf2}}),
        "Implicit Euler is of first order, and damps ringing. BDF2 is of second order.");
  s.key("Turn samples", transient.turn_samples, whole_number(1, 10'000),
        "At so many times the voltage of every turn is written.");
  s.key("Field times", transient.field_times, quantities(dimensions::duration, time_range, 1000),
        "When to write fields. Each is taken at the nearest step.");
}

void declare_periodic(Section& s, Periodic& periodic) {
  s.key("Compute", periodic.is_wanted, boolean(), "All waveforms must have the same Frequency.");
  s.key("Harmonics", periodic.harmonics, maybe(whole_number(1, Periodic::most_harmonics)),
        "By default, as many as lie in the band of the sweep.");
}

}  // namespace foilfem
