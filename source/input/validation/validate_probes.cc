#include <algorithm>

#include "foilfem/input/validation/validation.h"

namespace foilfem {
namespace {

void check_probe_points(const ProbeSettings& probe, Faults& faults) {
  if (!probe.to && probe.count() > 1) {
    faults.report(probe.points, "several Points need a line; set To, or remove Points");
  } else if (probe.to && *probe.to != probe.from && probe.count() == 1) {
    faults.report(probe.points, "one point cannot span From and To; set Points to at least 2");
  }
}

/// Someone who writes r, 0, z about an axis would otherwise get the field at another point.
void refuse_third_coordinate(const ProbeSettings& probe, Faults& faults) {
  const std::string message =
      "a point in 2D has two coordinates; give x, y, or r, z if it is axisymmetric";
  if (probe.from[2] != 0) {
    faults.report(probe.from, message);
  }
  if (probe.to && (*probe.to)[2] != 0) {
    faults.report(probe.to, message);
  }
}

void check_probe_frequencies(const Settings& settings, Faults& faults) {
  const std::vector<double>& frequencies = settings.problem.output.field_frequencies;
  std::size_t values = 0;
  for (const ProbeSettings& probe : settings.probes) {
    values += probe.count() * frequencies.size();
  }
  const bool has_bias = std::any_of(
      settings.windings.begin(), settings.windings.end(),
      [](const WindingSettings& own) { return own.winding.terminals.bias_current != 0; });
  if (values > most_probe_values) {
    faults.report(frequencies,
                  "the probes' Points times the Field frequencies exceed the limit of " +
                      std::to_string(most_probe_values) + "; lower one of them");
  } else if (!settings.probes.empty() && frequencies.empty() && !has_bias) {
    faults.warn(settings.probes.front().from,
                "probes are written only at field frequencies; set Output/Field frequencies");
  }
}

}  // namespace

void validate_probes(const Settings& settings, Faults& faults) {
  const GeometryType& type = settings.problem.geometry.type;
  const bool is_2d = faults.is_sound(type) && type != GeometryType::three_dimensional;
  for (const ProbeSettings& probe : settings.probes) {
    if (faults.is_sound(probe)) {
      check_probe_points(probe, faults);
    }
    if (is_2d) {
      refuse_third_coordinate(probe, faults);
    }
  }
  check_probe_frequencies(settings, faults);
}

}  // namespace foilfem
