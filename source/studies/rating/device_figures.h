#pragma once

#include "foilfem/results/results.h"
#include "foilfem/results/warnings.h"
#include "foilfem/studies/level.h"

namespace foilfem {

/// Adds the data sheet, the nameplate, the forces and their map. Collective.
void add_device_figures(const Case& problem, const Level& level, std::size_t model,
                        ModelResults& results, Warnings& warnings);

}  // namespace foilfem
