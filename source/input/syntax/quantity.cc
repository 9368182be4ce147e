#include "foilfem/input/syntax/quantity.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "foilfem/physics/constants.h"
#include "foilfem/physics/input_error.h"

namespace foilfem {

namespace dimensions {
const Dimension number{"a number", {{""}}, {}};
const Dimension fraction{"a fraction", {{""}}, {{"%", -2}}};
const Dimension length{
    "a length",
    {{"nm", -9}, {"um", -6}, {"mm", -3}, {"m"}},
    {{"cm", -2}, {"mil", -6, 25.4}, {"mils", -6, 25.4}, {"in", -3, 25.4}, {"inch", -3, 25.4}}};
const Dimension frequency{
    "a frequency", {{"uHz", -6}, {"mHz", -3}, {"Hz"}, {"kHz", 3}, {"MHz", 6}, {"GHz", 9}}, {}};
const Dimension conductivity{"a conductivity",
                             {{"uS/m", -6}, {"mS/m", -3}, {"S/m"}, {"kS/m", 3}, {"MS/m", 6}},
                             {{"S/cm", 2}, {"%IACS", 4, 58}}};
const Dimension current{"a current", {{"uA", -6}, {"mA", -3}, {"A"}, {"kA", 3}}, {}};
const Dimension voltage{"a voltage", {{"uV", -6}, {"mV", -3}, {"V"}, {"kV", 3}}, {}};
const Dimension resistance{
    "a resistance", {{"uohm", -6}, {"mohm", -3}, {"ohm"}, {"kohm", 3}, {"Mohm", 6}}, {{"ohms"}}};
const Dimension inductance{
    "an inductance", {{"pH", -12}, {"nH", -9}, {"uH", -6}, {"mH", -3}, {"H"}}, {}};
const Dimension capacitance{
    "a capacitance", {{"pF", -12}, {"nF", -9}, {"uF", -6}, {"mF", -3}, {"F"}}, {}};
const Dimension flux_density{"a flux density", {{"mT", -3}, {"T"}}, {}};
const Dimension thermal_conductivity{
    "a thermal conductivity", {{"W/(m K)"}}, {{"W/mK"}, {"W/m/K"}, {"W/(m*K)"}, {"W/(m·K)"}}};
const Dimension heat_transfer{"a heat transfer coefficient",
                              {{"W/(m2 K)"}},
                              {{"W/m2K"}, {"W/m2/K"}, {"W/(m2*K)"}, {"W/(m2·K)"}}};
const Dimension per_kelvin{
    "a temperature coefficient", {{"/K"}}, {{"%/K", -2}, {"ppm/K", -6}, {"/°C"}}};
const Dimension power{"a power", {{"uW", -6}, {"mW", -3}, {"W"}, {"kW", 3}}, {}};
const Dimension apparent_power{
    "an apparent power", {{"VA"}, {"kVA", 3}, {"MVA", 6}}, {{"W"}, {"kW", 3}, {"MW", 6}}};
const Dimension volume{
    "a volume", {{"mm3", -9}, {"cm3", -6}, {"m3"}}, {{"mm³", -9}, {"cm³", -6}, {"m³"}}};
const Dimension duration{"a time", {{"ps", -12}, {"ns", -9}, {"us", -6}, {"ms", -3}, {"s"}}, {}};
const Dimension angle{"an angle", {{"deg"}}, {{"°"}, {"degrees"}, {"rad", 0, 180 / pi}}, true};
}  // namespace dimensions

namespace {

constexpr auto npos = std::string::npos;
constexpr const char* digits = "0123456789";

/// A quantity taken apart: "-1.5e3 mm" is {"-1.5", 3, "mm"}.
struct Parts {
  std::string mantissa;
  int exponent = 0;
  std::string unit;
};

std::string with_ascii_signs(std::string text) {
  for (const char* minus : {"\u2212", "\u2013", "\u2010", "\u2011"}) {
    text = replace_all(text, minus, "-");
  }
  for (const char* micro : {"\u00B5", "\u03BC"}) {
    text = replace_all(text, micro, "u");
  }
  text = replace_all(replace_all(replace_all(text, "m\u00B2", "m2"), "m^2", "m2"), " 1/K", " /K");
  for (const char* ohm : {"\u03A9", "\u2126", "Ohm"}) {
    text = replace_all(text, ohm, "ohm");
  }
  return text;
}

/// Removes and returns the leading characters that are among `wanted`, but no more than `most`.
std::string take(std::string& text, const char* wanted, std::size_t most = npos) {
  std::string taken = text.substr(0, std::min(text.find_first_not_of(wanted), most));
  text.erase(0, taken.size());
  return taken;
}

std::string take_sign(std::string& text) {
  return take(text, "+-", 1) == "-" ? "-" : "";
}

/// Removes an exponent such as "E-3", and returns its value.
int take_exponent(std::string& text) {
  std::string rest = text;
  const bool is_marked = !take(rest, "eE", 1).empty();
  const bool is_negative = take_sign(rest) == "-";
  const std::string magnitude = take(rest, digits);
  if (!is_marked || magnitude.empty()) {
    return 0;
  }
  int exponent = 0;
  for (const char digit : magnitude) {
    exponent = std::min(10 * exponent + (digit - '0'), 100'000'000);  // far beyond any double
  }
  text = rest;
  return is_negative ? -exponent : exponent;
}

Parts take_apart(const std::string& text) {
  std::string rest = trim(with_ascii_signs(text));
  Parts parts;
  parts.mantissa = take_sign(rest);
  parts.mantissa += take(rest, "0123456789.,");
  if (parts.mantissa.find_first_of(digits) == npos) {
    throw InputError(text.empty()
                         ? "a value is missing; give a number"
                         : in_quotes(text) + " is not a number; write it like 2.5 or 1e-3");
  }
  parts.exponent = take_exponent(rest);
  parts.unit = replace_all(rest, " ", "");
  return parts;
}

/// Whether a mantissa reads like 1,000 or 12,500,000, with `mark` between the thousands.
bool could_group_thousands(const std::string& mantissa, char mark) {
  const Words groups = split(mantissa.substr(starts_with(mantissa, "-") ? 1 : 0), mark);
  const auto has_three = [](const std::string& group) { return group.size() == 3; };
  return groups.size() > 1 && !groups[0].empty() && groups[0].size() <= 3 && groups[0][0] != '0' &&
         std::all_of(groups.begin() + 1, groups.end(), has_three);
}

void refuse_unclear_marks(const std::string& text, const Parts& parts) {
  const std::string& mantissa = parts.mantissa;
  const auto next = parts.unit.find_first_not_of("'_");
  const bool goes_on = next != npos && is_digit(parts.unit[next]);  // 1 000 or 1'000
  if (mantissa.find_first_of(".,") != mantissa.find_last_of(".,") || goes_on) {
    throw InputError(in_quotes(text) + " is not one plain number; write it without thousands " +
                     "separators, and put commas between the items of a list");
  }
  if (could_group_thousands(mantissa, ',')) {
    throw InputError("the comma in " + in_quotes(text) +
                     " could be a decimal comma or a thousands separator; write " +
                     replace_all(mantissa, ",", ".") + " or " + replace_all(mantissa, ",", ""));
  }
}

/// Letter case is all that tells milli from mega, so units with these prefixes must be exact.
bool is_spelling_of(const std::string& symbol, const Unit& unit) {
  const bool is_milli_or_mega =
      unit.exponent != 0 && unit.factor == 1 && starts_with(lower_case(unit.symbol), "m");
  return is_milli_or_mega ? symbol == unit.symbol
                          : lower_case(symbol) == lower_case(replace_all(unit.symbol, " ", ""));
}

Unit find_unit(const std::string& symbol, const Dimension& dimension) {
  if (symbol.empty()) {
    return {};
  }
  Words known;
  for (const auto* units : {&dimension.written, &dimension.accepted}) {
    for (const Unit& unit : *units) {
      if (is_spelling_of(symbol, unit)) {
        return unit;
      }
      known.push_back(unit.symbol.empty() ? "no unit" : unit.symbol);
    }
  }
  throw InputError(in_quotes(symbol) + " is not a unit of " + dimension.name + "; use " +
                   join(known, ", "));
}

/// Moves the point of "-1.25" to the right: by 1 place to "-12.5", by 3 to "-1250".
std::string shift_point(const std::string& mantissa, int places) {
  std::string text = replace_all(mantissa, ".", "");
  const std::size_t point = text.find_first_of(digits) + 1 + places;
  return point < text.size() ? text.insert(point, ".") : text.append(point - text.size(), '0');
}

std::string shortest_digits(double value, std::chars_format format) {
  std::array<char, 32> buffer{};
  return {buffer.data(), std::to_chars(buffer.begin(), buffer.end(), value, format).ptr};
}

/// Whether "left,right" could be one number or a part of one: 1,5 or 1,000.5 or 1.000,5.
bool could_be_one_number(const std::string& left, std::string right) {
  const std::string before = trim(left);
  const std::string after = take(right, digits);
  if (left.empty() || !is_digit(left.back()) || after.empty() ||
      before.find_first_not_of("+-.0123456789") != npos) {
    return false;
  }
  if (starts_with(right, ".")) {
    return after.size() == 3 && before.find('.') == npos;
  }
  return before.find('.') == npos || could_group_thousands(before, '.');
}

/// Splits only at those commas that cannot belong to a number.
Words split_at_clear_commas(const std::string& text) {
  Words items;
  std::string previous;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(',', start), text.size());
    const std::string piece = text.substr(start, end - start);
    if (could_be_one_number(previous, piece)) {
      items.back() += "," + piece;
    } else {
      items.push_back(trim(piece));
    }
    previous = piece;
    start = end + 1;
  }
  return items;
}

/// Whether the text reads like "20,50,1e3": no units or spaces, and too many commas for a number.
bool is_compact_list(const std::string& text) {
  const Words items = split(text, ',');
  const auto is_padded = [](const std::string& item) {
    return item.size() > 1 && item[0] == '0' && is_digit(item[1]);
  };
  return text.find_first_not_of("0123456789+-.,eE") == npos && items.size() > 2 &&
         std::none_of(items.begin(), items.end(), is_padded) &&
         !could_group_thousands(text.substr(0, text.find('.')), ',');
}

}  // namespace

double parse_quantity(const std::string& text, const Dimension& dimension) {
  const Parts parts = take_apart(text);
  refuse_unclear_marks(text, parts);
  const Unit unit = find_unit(parts.unit, dimension);
  const std::string number =
      replace_all(parts.mantissa, ",", ".") + "e" + std::to_string(parts.exponent + unit.exponent);
  double value = 0;
  const auto result = std::from_chars(number.data(), number.data() + number.size(), value);
  if (result.ec != std::errc() || !std::isfinite(value * unit.factor)) {
    throw InputError(in_quotes(text) + " is too large or too small to store; check its exponent");
  }
  if (dimension.needs_unit && parts.unit.empty() && value != 0) {
    throw InputError(in_quotes(text) + " needs a unit; write, for example, " +
                     format_quantity(value, dimension));
  }
  return value == 0 ? 0 : value * unit.factor;  // never -0
}

double parse_whole_number(const std::string& text) {
  const double value = parse_quantity(text, dimensions::number);
  if (could_group_thousands(text, '.') && text.find_first_of("eE") == npos) {
    throw InputError("the point in " + in_quotes(text) +
                     " could be a thousands separator; write the number without it");
  }
  if (value != std::floor(value)) {
    throw InputError(in_quotes(text) + " is not a whole number; round it");
  }
  return value;
}

std::string format_quantity(double value, const Dimension& dimension) {
  const Parts parts = take_apart(shortest_digits(value, std::chars_format::scientific));
  Unit unit = dimension.written.front();
  for (const Unit& larger : dimension.written) {
    if (larger.exponent <= parts.exponent) {
      unit = larger;
    }
  }
  const int places = parts.exponent - unit.exponent;
  std::string number = parts.mantissa + "e" + std::to_string(places);
  if (0 <= places && places < 6) {
    number = shift_point(parts.mantissa, places);
  } else if (-4 < places && places < 0 && unit.exponent == 0) {
    number = shortest_digits(value, std::chars_format::fixed);
  }
  return trim(number + " " + unit.symbol);
}

std::string length_text(double length) {
  return format_quantity(std::round(length * 1e12) / 1e12, dimensions::length);
}

Words split_quantities(const std::string& text, std::optional<std::size_t> length) {
  if (text.find(';') != npos) {
    return split(text, ';');
  }
  const std::string plain = with_ascii_signs(text);
  Words items = split_at_clear_commas(plain);
  if (items.size() == length) {
    return items;
  }
  if (is_compact_list(plain)) {
    return split(plain, ',');
  }
  for (const std::string& item : items) {
    if (item.find(',') != npos) {
      throw InputError("a comma in " + in_quotes(item) + " could be a decimal comma, a thousands " +
                       "separator or the end of an item; use a decimal point, no thousands " +
                       "separators, and a space after each comma of the list");
    }
  }
  return items;
}

bool only_last_has_unit(const Words& quantities, const Dimension& dimension) {
  const auto has_unit = [](const std::string& text) { return !take_apart(text).unit.empty(); };
  const auto is_zero = [&](const std::string& text) {
    return parse_quantity(text, dimension) == 0;
  };
  return quantities.size() > 1 &&
         find_unit(take_apart(quantities.back()).unit, dimension).exponent != 0 &&
         std::none_of(quantities.begin(), quantities.end() - 1, has_unit) &&
         !std::all_of(quantities.begin(), quantities.end() - 1, is_zero);
}

}  // namespace foilfem
