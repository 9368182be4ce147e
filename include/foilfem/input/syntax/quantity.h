#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "foilfem/input/syntax/text.h"

// Numbers with units. Parsing throws an InputError of the form "cause; remedy".
namespace foilfem {

/// One unit is factor · 10^exponent base units. The exponent is applied to the decimal digits, so
/// that "14 mm" and "0.014" give the same double.
struct Unit {
  std::string symbol;
  int exponent = 0;
  double factor = 1;
};

struct Dimension {
  std::string name;            // with its article: "a length"
  std::vector<Unit> written;   // ascending powers of ten, the base unit among them
  std::vector<Unit> accepted;  // further units, which are read but never written
  bool needs_unit = false;     // a bare number other than 0 would be ambiguous
};

namespace dimensions {
extern const Dimension number, fraction, length, frequency, conductivity, current, voltage;
extern const Dimension resistance, inductance, capacitance, duration, flux_density;
extern const Dimension thermal_conductivity, heat_transfer, per_kelvin, power, volume;
extern const Dimension apparent_power;
extern const Dimension angle;  // its base unit is the degree
}  // namespace dimensions

/// Reads "14 mm", "1E-3" or "0,95", and gives a finite number of base units.
double parse_quantity(const std::string& text, const Dimension& dimension);

/// Reads "500" or "1e6". The result is a double so that its range can be checked before a cast.
double parse_whole_number(const std::string& text);

/// The shortest text that parse_quantity reads as exactly this value.
std::string format_quantity(double value, const Dimension& dimension);

/// For messages. It is rounded to picometres, which hides the rounding error of a computed length.
std::string length_text(double length);

/// Splits a list of quantities at its semicolons, or else at its commas. A comma that could also
/// be a decimal mark is refused, unless the known `length` of the list settles the matter.
Words split_quantities(const std::string& text, std::optional<std::size_t> length = {});

/// Whether the list reads like "1, 2, 5 kHz", whose writer may expect the unit to hold for all.
bool only_last_has_unit(const Words& quantities, const Dimension& dimension);

}  // namespace foilfem
