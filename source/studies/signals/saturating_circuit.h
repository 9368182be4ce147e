#pragma once

#include <optional>

#include "foilfem/results/results.h"
#include "foilfem/studies/level.h"

namespace foilfem {

/// It follows the static curve at the first source's terminals, with the others open, into full
/// saturation. There is none for a linear core, nor for three phases, whose limbs saturate one by
/// one. Collective.
std::optional<SaturatingCircuit> saturating_circuit(const Case& problem, const Level& level,
                                                    std::size_t model);

}  // namespace foilfem
