#include <algorithm>
#include <cmath>

#include "foilfem/input/validation/validation.h"
#include "foilfem/input/waveforms/waveforms.h"

namespace foilfem {
namespace {

void require_waveform(const Settings& settings, Faults& faults) {
  const auto may_have_one = [&](const WindingSettings& given) {
    return has_waveform(given) || !faults.is_sound(given.waveform.shape) ||
           !faults.is_sound(given.winding.terminals.drive);
  };
  if (std::any_of(settings.windings.begin(), settings.windings.end(), may_have_one)) {
    return;
  }
  const std::string remedy = " needs a waveform; set Waveform/Shape in a driven winding";
  if (settings.problem.transient.end_time > 0) {
    faults.report(settings.problem.transient.end_time, "a transient study" + remedy);
  }
  if (settings.problem.periodic.is_wanted) {
    faults.report(settings.problem.periodic.is_wanted, "the periodic steady state" + remedy);
  }
}

void check_periods(const Settings& settings, Faults& faults) {
  double common = 0;
  for (const WindingSettings& given : settings.windings) {
    const WaveformSettings& wave = given.waveform;
    if (!has_waveform(given) || !faults.is_sound(wave)) {
      continue;
    }
    const std::string subject = "the waveform of " + in_quotes("Winding " + given.winding.name);
    if (wave.frequency == 0) {
      faults.report(wave.shape, subject +
                                    " does not repeat, as the periodic steady state needs; give "
                                    "it a Frequency, or choose another Shape");
    } else if (common == 0) {
      common = wave.frequency;
    } else if (std::abs(wave.frequency - common) > 1e-9 * common) {
      faults.report(wave.frequency, subject +
                                        " differs in its period from an earlier one; give all the "
                                        "same Frequency for the periodic steady state");
    }
  }
}

void check_field_times(const Transient& transient, Faults& faults) {
  if (faults.is_sound(transient) && !transient.field_times.empty() &&
      transient.field_times.back() > transient.end_time) {
    faults.report(
        transient.field_times,
        "Field times: " + format_quantity(transient.field_times.back(), dimensions::duration) +
            " lies after the End time; remove it, or raise the End time");
  }
}

}  // namespace

void validate_time_studies(const Settings& settings, Faults& faults) {
  require_waveform(settings, faults);
  check_field_times(settings.problem.transient, faults);
  if (const Case& problem = settings.problem; problem.signals == Signals::large &&
                                              problem.transient.end_time == 0 &&
                                              !problem.periodic.is_wanted) {
    faults.warn(problem.signals,
                "'Signals' is ignored; it applies only to a Transient or a Periodic steady state");
  }
  if (settings.problem.periodic.is_wanted) {
    check_periods(settings, faults);
  }
}

}  // namespace foilfem
