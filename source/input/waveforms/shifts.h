#pragma once

#include <cmath>

#include "foilfem/physics/case.h"

namespace foilfem {

inline double fractional_part(double value) {
  return value - std::floor(value);
}

/// A waveform that repeats comes earlier by its phase, as a sine does.
Waveform with_phase(Waveform waveform, double degrees);

}  // namespace foilfem
