#pragma once

#include <array>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "foilfem/input/syntax/text_file.h"
#include "foilfem/physics/case.h"
#include "foilfem/physics/materials.h"

// What a parameter file says, where that differs in form from a Case.
namespace foilfem {

inline constexpr std::size_t most_windings = 32;
inline constexpr int most_resolved_turns = 2000;  // of one foil winding
inline constexpr int default_line_points = 101;
inline constexpr std::size_t most_probe_values = 1'000'000;  // points times field frequencies

enum class Spacing { logarithmic, linear };

/// Either a list or a range.
struct Sweep {
  std::vector<double> frequencies;  // Hz
  double from = 0;                  // Hz
  double to = 0;                    // Hz
  int points = 0;
  Spacing spacing = Spacing::logarithmic;
};

enum class Amplitude { peak, rms };

/// What a material starts from: a built-in one, and the files of its tables.
struct Preset {
  const BuiltInMaterial* base = nullptr;
  std::optional<double> temperature;  // °C
  std::filesystem::path permeability_table{};
  std::filesystem::path bh_curve{};
  std::filesystem::path loss_table{};
  std::optional<double> temperature_coefficient{};
  std::optional<double> density{};  // kg/m³
};

enum class WaveShape { none, sine, step, pwm, triangle, expression, file, impulse };

struct WaveformSettings {
  WaveShape shape = WaveShape::none;
  double frequency = 0;  // Hz, or 0 if it does not repeat
  double duty = 0.5;
  double rise_time = 0;  // s
  double delay = 0;      // s
  double offset = 0;     // A or V
  std::string expression;
  std::filesystem::path file;
  int time_column = 1;  // if their keys are not set, the file's header decides instead
  int value_column = 2;
  std::optional<double> scale{};
};

/// How the coils of a winding are joined.
enum class Joining { series, parallel, star, delta };

struct WindingSettings {
  /// Complete but for its fill factor, source and partner, which the rest gives. Once it has been
  /// validated it is the lowest coil, and each foil or wire in hand counts as a turn.
  Winding winding;
  std::optional<double> fill_factor;
  std::optional<double> foil_thickness;        // m
  std::optional<double> insulation_thickness;  // m
  std::string partner;
  double current = 1;  // A
  double voltage = 1;  // V
  Amplitude amplitude = Amplitude::peak;
  double phase = 0;  // degrees
  WaveformSettings waveform;
  std::optional<double> clearance{};  // m; with the height, it gives the extent
  std::optional<double> height{};
  std::vector<int> limbs{};  // from 1; the extent counts from the axis of its limb
  std::optional<Extent> return_extent{};
  double offset = 0;                    // m
  std::optional<Joining> connection{};  // of its limbs
  std::string part_of{};
  std::string wound_with{};
  int coils = 1;
  std::optional<double> coil_spacing{};  // m
  Joining coil_connection = Joining::series;
  int parallel = 1;
  std::optional<bool> neutral{};
};

struct ProbeSettings {
  std::string name;
  std::array<double, 3> from{};
  std::optional<std::array<double, 3>> to;
  std::optional<int> points;

  [[nodiscard]] int count() const { return points.value_or(to ? default_line_points : 1); }
};

/// Values stay text here, since their kind is that of the key which is varied.
struct RangeSettings {
  std::string key;
  std::string from;
  std::string to;
};

struct VariationSettings {
  std::string name;
  RangeSettings range;
  std::string values;
  int points = 0;
  Spacing spacing = Spacing::linear;
};

struct TargetSettings {
  RangeSettings range;
  std::size_t figure = 0;
  std::string value;
  double tolerance = 2e-3;
};

/// Keys refer to these members, so the growing lists are deques, whose items stay in place.
struct Settings {
  Settings() { problem.models = {Model::wideband}; }

  Case problem;  // complete but for what the rest gives
  std::deque<Material> materials;
  std::deque<Preset> presets;  // one for each material
  std::deque<Region> regions;
  std::deque<WindingSettings> windings;
  std::deque<ProbeSettings> probes;
  Sweep sweep;
  TextReader read = read_text_file;  // for the materials' tables
  std::deque<VariationSettings> variations;
  TargetSettings target;
};

/// From whichever keys give it. It lies outside (0, 1] where a thickness does not fit the pitch.
double fill_factor_of(const WindingSettings& given);

/// From 0. Without a given one it is the first of two limbs, and the middle one of three.
std::size_t limb_of(const WindingSettings& given, const Geometry& geometry);

/// In the whole device, on its first limb.
Extent extent_of(const WindingSettings& given, const Geometry& geometry);

/// The number of the winding that `given` is joined to, if it is joined and that winding exists.
std::optional<std::size_t> partner_of(const WindingSettings& given, const Settings& settings);

// Released names for the members of Terminals.
inline bool is_driven(const Terminals& terminals) {
  return terminals.is_driven();
}
inline bool is_joined(const Terminals& terminals) {
  return terminals.is_joined();
}

/// The case that valid settings describe.
Case to_case(const Settings& settings);

}  // namespace foilfem
