#pragma once

#include "foilfem/input/keys/settings.h"
#include "foilfem/input/validation/faults.h"

// Windings in several parts, in the order of these calls.
namespace foilfem {

/// The first winding that has terminals is driven by default, even if a part comes before it.
void drive_first_port(Settings& settings, const Faults& faults);

/// Checks Part of, Wound with, Coils and Connection. A winding takes from another what it shares
/// with it, and its turns become the conductors in one coil.
void validate_builds(Settings& settings, Faults& faults);

/// Once they have been placed, the windings' extents become those of their lowest coils.
void cut_into_coils(Settings& settings, Faults& faults);

}  // namespace foilfem
