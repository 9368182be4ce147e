#pragma once

#include "support/cases.h"

// Two chokes on a core that saturates.
namespace foilfem::simple_cores {

// Of the closed core.
inline constexpr double height = 20 * mm;
inline constexpr double width = 15 * mm;
inline constexpr double depth = 10 * mm;
inline constexpr double saturation = 0.4;

Material ferrite();

/// The ferrite's curve, in closed form.
double flux_density_at(double field);

/// Two magnetic walls close the core into a ring, in which H is even. The winding is a thin sheet
/// of 10 turns.
Case closed_core(GeometryType type, const Material& material);

Case gapped_choke(double bias);

}  // namespace foilfem::simple_cores
