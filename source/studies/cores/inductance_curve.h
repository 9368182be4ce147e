#pragma once

#include <vector>

#include "foilfem/studies/level.h"

// L against the current, at even steps from 0 A to a level's bias. Both are collective.
namespace foilfem {

/// With Newton's method at each step, which takes some forty factorizations.
std::vector<BiasPoint> solved_inductance_curve(const Level& level, double accuracy);

/// From a reduced model, with a fifth of those. The full system corrects it at the step that is the
/// least like those corrected so far, until that changes no inductance by more than `accuracy`.
std::vector<BiasPoint> reduced_inductance_curve(const Level& level, double accuracy);

}  // namespace foilfem
