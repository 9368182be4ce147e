#pragma once

#include "foilfem/input/keys/settings.h"

namespace foilfem {

/// Makes a port one of three phases. Its source is given as that of the first line: its current, or
/// its voltage against the second. The port gets its own line's, against the neutral.
///
/// Each line lags the one before by a third of the period, which gives the harmonics their
/// sequence. A waveform that does not repeat acts on the first line alone.
void make_phase(Winding& port, const WindingSettings& given, std::size_t number);

}  // namespace foilfem
