#include "foilfem/input/syntax/kinds.h"

#include <cmath>
#include <regex>

#include "foilfem/input/syntax/text_file.h"
#include "input/syntax/material_suggestion.h"

namespace foilfem::kinds {
namespace {

constexpr double longest = 1000;  // m

std::string describe(const Range& range, const Dimension& dimension) {
  return (range.includes_lowest ? "from " : "above ") + format_quantity(range.lowest, dimension) +
         (range.includes_lowest ? " to " : " and up to ") +
         format_quantity(range.highest, dimension);
}

void require_within(const Range& range, double value, const std::string& text,
                    const std::string& description) {
  const bool is_too_low = range.includes_lowest ? value < range.lowest : value <= range.lowest;
  if (is_too_low || value > range.highest) {
    throw InputError(in_quotes(text) + " is out of range; give " + description);
  }
}

/// A separator after the last item is harmless.
Words items_of(const std::string& text, std::optional<std::size_t> length = {}) {
  const bool ends_in_separator = !text.empty() && (text.back() == ',' || text.back() == ';');
  return split_quantities(ends_in_separator ? text.substr(0, text.size() - 1) : text, length);
}

std::vector<double> parse_items(const Words& items, const Dimension& dimension, Range range,
                                const RawValue& raw) {
  const Kind<double> kind = quantity(dimension, range);
  std::vector<double> values;
  for (const std::string& item : items) {
    values.push_back(kind.parse({item, {}, {}}));
  }
  if (only_last_has_unit(items, dimension)) {
    raw.warn("only the last item has a unit, and the others are read as SI; give each its own");
  }
  return values;
}

std::string format_items(const std::vector<double>& values, const Dimension& dimension) {
  Words items;
  for (const double value : values) {
    items.push_back(format_quantity(value, dimension));
  }
  return join(items, ", ");
}

Interval ascending_interval(double from, double to, const std::string& axis) {
  if (from >= to) {
    throw InputError(axis + " runs from " + format_quantity(from, dimensions::length) + " to " +
                     format_quantity(to, dimensions::length) +
                     ", but must ascend; the order is x from, x to, y from, y to");
  }
  return {from, to};
}

const BuiltInMaterial* find_built_in(const std::string& name) {
  for (std::size_t number = 0; number < built_in_material_names().size(); ++number) {
    const auto& [own, other] = built_in_material_names()[number];
    if (same_keyword(name, own) || (!other.empty() && same_keyword(name, other))) {
      return &built_in_material(number);
    }
  }
  return nullptr;
}

Words built_in_names() {
  Words names;
  for (const auto& [own, other] : built_in_material_names()) {
    names.push_back(own);
  }
  return names;
}

}  // namespace

Kind<double> quantity(const Dimension& dimension, Range range) {
  const std::string description = dimension.name + " " + describe(range, dimension);
  const auto parse = [=, &dimension](const RawValue& raw) {
    const double value = parse_quantity(raw.text, dimension);
    require_within(range, value, raw.text, description);
    return value;
  };
  return {description, parse,
          [&dimension](double value) { return format_quantity(value, dimension); }};
}

Kind<int> whole_number(int lowest, int highest) {
  const Range range{static_cast<double>(lowest), static_cast<double>(highest)};
  const std::string description = "a whole number " + describe(range, dimensions::number);
  const auto parse = [=](const RawValue& raw) {
    const double value = parse_whole_number(raw.text);
    require_within(range, value, raw.text, description);
    return static_cast<int>(value);
  };
  return {description, parse, [](int value) { return std::to_string(value); }};
}

Kind<bool> boolean() {
  const auto parse = [](const RawValue& raw) {
    return index_of_choice(raw.text, {"true", "false", "yes", "no", "on", "off"}) % 2 == 0;
  };
  return {"true | false", parse, [](bool value) { return value ? "true" : "false"; }};
}

Kind<std::vector<double>> quantities(const Dimension& dimension, Range range, std::size_t most) {
  const std::string limit = "at most " + std::to_string(most) + " items";
  const auto parse = [=, &dimension](const RawValue& raw) {
    const Words items = means_none(raw.text) ? Words{} : items_of(raw.text);
    if (items.size() > most) {
      throw InputError("the list is too long; give " + limit);
    }
    std::vector<double> values = parse_items(items, dimension, range, raw);
    std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
  };
  return {"a list of " + limit + ", each " + quantity(dimension, range).description, parse,
          [&dimension](const std::vector<double>& list) { return format_items(list, dimension); }};
}

Kind<double> size() {
  return quantity(dimensions::length, {1e-9, longest});
}

Kind<double> size_or_zero() {
  return quantity(dimensions::length, {0, longest});
}

Kind<double> wire_diameter() {
  Kind<double> kind = size();
  kind.description += ", or a gauge such as AWG 18";
  kind.parse = [length = kind.parse](const RawValue& raw) {
    const std::regex word("awg", std::regex::icase);
    if (!std::regex_search(raw.text, word)) {
      return length(raw);
    }
    const std::string number = replace_all(std::regex_replace(raw.text, word, ""), " ", "");
    if (!std::regex_match(number, std::regex("[1-5]?[0-9]"))) {
      throw InputError(in_quotes(raw.text) + " is no gauge; give AWG 0 to AWG 59, or a length");
    }
    return 0.127e-3 * std::pow(92, (36 - std::stoi(number)) / 39.0);
  };
  return kind;
}

Kind<Extent> rectangle() {
  const Range coordinates{-longest, longest};
  const std::string description = "four lengths: x from, x to, y from, y to";
  const auto parse = [=](const RawValue& raw) {
    const Words items = items_of(raw.text, 4);
    if (items.size() != 4) {
      throw InputError(in_quotes(raw.text) + " is not a list of four items; give " + description);
    }
    const std::vector<double> ends = parse_items(items, dimensions::length, coordinates, raw);
    return Extent{ascending_interval(ends[0], ends[1], "x"),
                  ascending_interval(ends[2], ends[3], "y")};
  };
  const auto format = [](const Extent& e) {
    return format_items({e.x.from, e.x.to, e.y.from, e.y.to}, dimensions::length);
  };
  return {description, parse, format};
}

Kind<Position> position() {
  const std::string description = "two or three lengths: x, y, z";
  const auto parse = [=](const RawValue& raw) {
    const Words items = items_of(raw.text);
    if (items.size() != 2 && items.size() != 3) {
      throw InputError(in_quotes(raw.text) + " is not a point; give " + description);
    }
    const std::vector<double> x = parse_items(items, dimensions::length, {-longest, longest}, raw);
    return Position{x[0], x[1], x.size() == 3 ? x[2] : 0};
  };
  const auto format = [](const Position& x) {
    return format_items({x.begin(), x.end() - (x[2] == 0 ? 1 : 0)}, dimensions::length);
  };
  return {description, parse, format};
}

Kind<double> length_unit() {
  Kind<double> kind = size();
  kind.description = "m, cm, mm, um, nm, inch, mil, or " + kind.description;
  kind.parse = [parse = kind.parse](RawValue raw) {
    if (!raw.text.empty() && std::none_of(raw.text.begin(), raw.text.end(), is_digit)) {
      raw.text.insert(0, "1 ");
    }
    return parse(raw);
  };
  return kind;
}

Kind<double> temperature(Range range) {
  // A Unit has no offset, so that of the kelvin is applied here.
  static const Dimension degrees{"a temperature", {{"°C"}}, {{"degC"}, {"C"}, {"K"}}};
  const std::string description = degrees.name + " " + describe(range, degrees);
  const auto parse = [=](const RawValue& raw) {
    const std::string text = replace_all(replace_all(raw.text, "℃", "°C"), "º", "°");
    const double number = parse_quantity(text, degrees);
    const char scale = lower_case(trim(text)).back();
    if (scale != 'c' && scale != 'k') {
      throw InputError(in_quotes(raw.text) + " needs a unit; add °C, degC or K");
    }
    const double celsius = scale == 'k' ? number - 273.15 : number;
    require_within(range, celsius, raw.text, description);
    return celsius;
  };
  return {description, parse, [](double value) { return format_quantity(value, degrees); }};
}

Kind<std::string> name_of_a(const std::string& thing) {
  return {"the name of a " + thing,
          [thing](const RawValue& raw) {
            if (raw.text.empty()) {
              throw InputError("the name is missing; give that of a " + thing +
                               ", or remove this line");
            }
            return raw.text;
          },
          [](const std::string& name) { return name; }};
}

Kind<Material> material(const std::deque<Material>& defined) {
  const auto parse = [&defined](const RawValue& raw) {
    Material air;
    if (same_name(raw.text, air.name)) {
      return air;
    }
    Words names = {air.name};
    for (const Material& material : defined) {
      if (same_name(raw.text, material.name)) {
        return material;
      }
      names.push_back(material.name);
    }
    if (const BuiltInMaterial* built_in = find_built_in(raw.text)) {
      // The resolved file keeps the spelling, as the other one may name a material of the user's.
      Material material = built_in->material;
      material.name = collapse_spaces(raw.text);
      return material;
    }
    const Words others = built_in_names();
    names.insert(names.end(), others.begin(), others.end());
    throw InputError("there is no subsection " + in_quotes("Material " + raw.text) + "; " +
                     material_suggestion(raw.text, names));
  };
  return {"the name of a material", parse, [](const Material& material) { return material.name; }};
}

Kind<const BuiltInMaterial*> preset() {
  const auto parse = [](const RawValue& raw) {
    const BuiltInMaterial* built_in = find_built_in(raw.text);
    if (built_in == nullptr && !means_none(raw.text)) {
      throw InputError("no built-in material is called " + in_quotes(raw.text) + "; " +
                       material_suggestion(raw.text, built_in_names()));
    }
    return built_in;
  };
  return {join(built_in_names(), " | ") + ", or empty", parse, [](const BuiltInMaterial* built_in) {
            return built_in == nullptr ? "" : built_in->material.name;
          }};
}

Kind<std::filesystem::path> output_folder() {
  const auto parse = [](const RawValue& raw) {
    if (raw.text.empty() || raw.text == "\"\"") {
      throw InputError("the path is empty; name a folder, or remove the line");
    }
    return parse_path(raw.text, raw.folder);
  };
  return {"a path", parse, [](const std::filesystem::path&) { return ""; }};
}

Kind<std::filesystem::path> input_file() {
  namespace fs = std::filesystem;
  const auto parse = [](const RawValue& raw) {
    if (raw.text.empty() || raw.text == "\"\"") {
      throw InputError("the path is empty; name a file");
    }
    // Links are followed in the folder only: the extension that the user wrote says how to read it.
    const fs::path given = fs::absolute(parse_path(raw.text, raw.folder));
    std::error_code error;
    const fs::path folder = fs::weakly_canonical(given.parent_path(), error);
    fs::path file = error ? given : folder / given.filename();
    if (parse_path(plain_text(file.string()), {}) != file) {
      raw.warn(
          "the resolved parameter file cannot spell the folder of this file, and will not find "
          "it; remove backslashes and unusual blanks from the folder's name");
    }
    return file;
  };
  return {"a path", parse,
          [](const fs::path& file) { return file.empty() ? "" : '"' + file.string() + '"'; }};
}

std::size_t index_of_choice(const std::string& word, const Words& words) {
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (same_keyword(word, words[i])) {
      return i;
    }
  }
  throw InputError("unknown choice " + in_quotes(word) + "; " + suggestion(word, words));
}

bool means_none(const std::string& text) {
  return text.empty() || same_keyword(text, "none");
}

}  // namespace foilfem::kinds
