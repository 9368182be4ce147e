#include "input/validation/validate_phases.h"

#include <cmath>

#include "foilfem/input/syntax/text.h"
#include "foilfem/physics/waveform.h"
#include "foilfem/results/format.h"
#include "input/windings/builds.h"

namespace foilfem {
namespace {

constexpr double harmless_share = 0.01;

/// The RMS share of the mean and of every third harmonic, which are alike in the three lines.
double zero_sequence_of(const Waveform& waveform) {
  constexpr std::size_t harmonics = 1000;
  const Spectrum spectrum = spectrum_of(waveform, waveform.period, harmonics);
  const double mean = std::norm(spectrum.phasors.front());
  double sum = mean;
  for (std::size_t n = 3; n < harmonics; n += 3) {
    sum += std::norm(spectrum.phasors[n]) / 2;
  }
  return sum > 0 ? std::sqrt(sum / (mean + spectrum.variance)) : 0;
}

void check_source(const WindingSettings& given, Faults& faults) {
  const Terminals& terminals = given.winding.terminals;
  const Waveform& waveform = terminals.waveform;
  const WaveShape& shape = given.waveform.shape;
  if (terminals.bias_current != 0) {
    faults.report(terminals.bias_current,
                  "a balanced three-phase system carries no direct current; remove this line, or "
                  "give each limb a winding of its own");
  }
  if (!waveform.value) {
    return;
  }
  if (waveform.period == 0 && shape != WaveShape::impulse && shape != WaveShape::step) {
    faults.warn(
        shape,
        "a non-periodic waveform acts on line U alone; give it a Frequency for three balanced ones",
        "single_line");
  }
  const bool is_voltage = terminals.drive == Drive::voltage;
  if (waveform.period == 0 && !is_voltage && given.connection == Joining::delta) {
    faults.report(shape,
                  "a current that does not repeat enters line U alone, and a delta has no neutral "
                  "to return it; give the waveform a Frequency, or set Drive = voltage");
  }
  if (waveform.period > 0 && (is_voltage || given.connection == Joining::delta)) {
    if (const double share = zero_sequence_of(waveform); share > harmless_share) {
      faults.warn(shape,
                  std::string(is_voltage ? "the voltages between three lines"
                                         : "the currents into a delta") +
                      " add up to zero, so the waveform's mean and every third harmonic are left "
                      "out; they are " +
                      format_share(share) + " of its RMS value",
                  "zero_sequence");
    }
  }
}

void check_joint(const WindingSettings& given, const WindingSettings& partner, Faults& faults) {
  if (!partner.part_of.empty()) {
    faults.report(given.partner, in_quotes(partner.winding.name) + " is a Part of " +
                                     in_quotes(partner.part_of) +
                                     ", and has no terminals; make that winding the Partner");
  } else if ((is_three_phase(given) || is_three_phase(partner)) &&
             given.connection != partner.connection) {
    faults.report(given.partner,
                  "three phases are joined phase by phase; give this winding and its Partner the "
                  "same Connection");
  }
}

}  // namespace

void validate_phases(const Settings& settings, Faults& faults) {
  for (const WindingSettings& given : settings.windings) {
    if (is_three_phase(given)) {
      check_source(given, faults);
      for (const char* phase : {" U", " V", " W"}) {
        if (const std::optional<std::size_t> other =
                winding_named(given.winding.name + phase, settings)) {
          faults.report(settings.windings[*other].winding.conductor,
                        in_quotes(given.winding.name + phase) + " is also a phase of " +
                            in_quotes(given.winding.name) + "; rename this winding");
        }
      }
    }
    if (const std::optional<std::size_t> partner = partner_of(given, settings)) {
      check_joint(given, settings.windings[*partner], faults);
    }
  }
}

void validate_rating(const Settings& settings, Faults& faults) {
  const Rating& rating = settings.problem.rating;
  if (!faults.is_sound(rating)) {
    return;
  }
  std::size_t rated = 0;
  for (const WindingSettings& given : settings.windings) {
    const std::optional<double>& voltage = given.winding.rated_voltage;
    rated += voltage || !faults.is_sound(voltage) ? 1 : 0;
    if (voltage && given.winding.terminals.is_joined()) {
      faults.report(voltage,
                    "a Rated voltage is that of all joined windings; move it to the Partner");
    } else if (voltage && rating.power == 0) {
      faults.warn(voltage, "'Rated voltage' is ignored; it applies only with a Rating/Power");
    } else if (voltage && rated > 2) {
      faults.warn(
          voltage,
          "'Rated voltage' is ignored; the nameplate is that of the first two rated windings");
    }
  }
  if (rating.power == 0 && (rating.frequency > 0 || !rating.harmonics.empty())) {
    faults.report(rating.power, "the Rating lacks 'Power'; set it, as in 400 kVA");
  } else if (rating.power > 0 && rating.frequency == 0) {
    faults.report(rating.frequency, "the Rating lacks 'Frequency'; set it, as in 50 Hz");
  } else if (rating.power > 0 && rated == 0) {
    faults.report(rating.power, "a Rating needs a voltage; set Rated voltage in the windings");
  }
}

}  // namespace foilfem
