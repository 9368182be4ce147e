#pragma once

#include "foilfem/input/keys/settings.h"
#include "foilfem/input/validation/faults.h"

namespace foilfem {

/// Checks the sources and partners of three-phase windings. Their waveforms must have been built.
void validate_phases(const Settings& settings, Faults& faults);

/// Checks that a Rating has its frequency and a rated winding.
void validate_rating(const Settings& settings, Faults& faults);

}  // namespace foilfem
