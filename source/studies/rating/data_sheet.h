#pragma once

#include <vector>

#include "foilfem/results/results.h"
#include "foilfem/studies/level.h"
#include "foilfem/studies/operating_point.h"
#include "studies/rating/test_circuits.h"

namespace foilfem {

/// From the harmonics of the operating point, and the windings' DC resistances. Collective.
DataSheet data_sheet(const Case& problem, const Level& level, std::size_t model,
                     const std::vector<OperatingPoint>& harmonics,
                     const std::vector<double>& resistances);

/// Those that are no shield, which is one open, grounded turn. One with a source comes first.
std::vector<TerminalSet> working_terminals(const std::vector<Winding>& windings);

/// A winding's name, without the letter of its phase.
std::string name_of(const TerminalSet& side, const std::vector<Winding>& windings);

/// Of all that is in series between a side's terminals, or in its first phase.
double turns_of(const TerminalSet& side, std::vector<Winding> windings);

}  // namespace foilfem
