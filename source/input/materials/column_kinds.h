#pragma once

#include <optional>

#include "foilfem/input/materials/number_table.h"

// The columns of material tables, and all their spellings.
namespace foilfem {

struct ColumnKind : ColumnRule {
  Words fillers{};             // words that may stand in its heading, and change nothing
  bool is_amplitude = false;   // it may be given as peak, peak to peak or RMS
  bool needs_heading = false;  // it has no place in a table without headings
};

/// The columns of one form of a table, in the order that holds without headings.
using ColumnKinds = std::vector<ColumnKind>;

namespace columns {

ColumnKind frequency();
ColumnKind temperature();

ColumnKind field_strength();
ColumnKind bias();            // the direct field beneath a loss
ColumnKind field_in_tesla();  // μ0 H, read as H
ColumnKind flux_density();
ColumnKind polarization();  // J, or M read as μ0 M

/// B or J, which differ little where losses are measured.
ColumnKind peak_flux_density();

/// Without a density in kg/m³, the factors of the units by mass are not numbers.
ColumnKind loss_density(std::optional<double> density);

enum class Circuit { series, parallel };
ColumnKind real_permeability(Circuit circuit);
ColumnKind imaginary_permeability(Circuit circuit);
ColumnKind loss_tangent();

}  // namespace columns
}  // namespace foilfem
