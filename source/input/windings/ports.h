#pragma once

#include <vector>

#include "foilfem/input/keys/settings.h"

// From valid settings to the windings and the coils of a Case.
namespace foilfem {

/// One for each subsection that is no part of another, or three with its phases.
std::vector<Winding> ports_of(const Settings& settings);

/// The same with only their names and their terminals, for which the rest need not be valid.
std::vector<Winding> bare_ports_of(const Settings& settings);

/// None if each port is one coil.
std::vector<Winding> coils_of(const Settings& settings);

/// 0 for a part, and 3 for three phases.
std::size_t port_count_of(const WindingSettings& given);

}  // namespace foilfem
