#include "input/waveforms/shifts.h"

#include <algorithm>

namespace foilfem {

Waveform with_phase(Waveform waveform, double degrees) {
  const double period = waveform.period;
  const double lead = period * fractional_part(degrees / 360);
  if (lead == 0) {
    return waveform;
  }
  waveform.value = [value = waveform.value, lead](double time) { return value(time + lead); };
  if (waveform.corners) {
    std::vector<double> corners = {period - lead};  // where a record starts again
    for (const double corner : *waveform.corners) {
      if (corner < period) {
        corners.push_back(corner - lead + (corner < lead ? period : 0));
      }
    }
    std::sort(corners.begin(), corners.end());
    waveform.corners = std::make_shared<const std::vector<double>>(std::move(corners));
  }
  return waveform;
}

}  // namespace foilfem
