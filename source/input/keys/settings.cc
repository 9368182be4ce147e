#include "foilfem/input/keys/settings.h"

#include <algorithm>
#include <cmath>

#include "foilfem/input/syntax/text.h"
#include "foilfem/physics/constants.h"
#include "input/windings/builds.h"
#include "input/windings/ports.h"
#include "physics/cores/core.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

/// Multiplying before dividing keeps round values, such as the decades, exact.
double interpolate(double from, double to, int step, int steps) {
  return from + (to - from) * step / steps;
}

double inner_frequency(const Sweep& sweep, int step) {
  const int steps = sweep.points - 1;
  if (sweep.spacing == Spacing::linear) {
    return interpolate(sweep.from, sweep.to, step, steps);
  }
  return std::pow(10.0, interpolate(std::log10(sweep.from), std::log10(sweep.to), step, steps));
}

std::vector<double> frequencies_of(const Sweep& sweep) {
  if (!sweep.frequencies.empty()) {
    return sweep.frequencies;
  }
  std::vector<double> frequencies = {sweep.from};
  for (int step = 1; step < sweep.points - 1; ++step) {
    frequencies.push_back(std::clamp(inner_frequency(sweep, step), frequencies.back(), sweep.to));
  }
  frequencies.push_back(sweep.to);
  frequencies.erase(std::unique(frequencies.begin(), frequencies.end()), frequencies.end());
  return frequencies;
}

}  // namespace

double fill_factor_of(const WindingSettings& given) {
  const std::optional<double>& foil = given.foil_thickness;
  const std::optional<double>& insulation = given.insulation_thickness;
  if (foil && insulation) {
    return *foil / (*foil + *insulation);
  }
  if (!foil && !insulation) {
    return given.fill_factor.value_or(1);
  }
  const double pitch = given.winding.pitch();
  double share = (foil ? *foil : *insulation) / pitch;
  if (std::abs(share - 1) < 1e-9) {  // the pitch has a rounding error
    share = 1;
  }
  return foil ? share : 1 - share;
}

std::size_t limb_of(const WindingSettings& given, const Geometry& geometry) {
  const std::size_t count = core_of(geometry).value_or(Core()).limbs.size();
  return given.limbs.empty() ? count / 3 : given.limbs.front() - 1;
}

Extent extent_of(const WindingSettings& given, const Geometry& geometry) {
  return on_limb(given.winding.extent, limb_of(given, geometry), geometry);
}

std::optional<std::size_t> partner_of(const WindingSettings& given, const Settings& settings) {
  return given.winding.terminals.is_joined() ? winding_named(given.partner, settings)
                                             : std::nullopt;
}

Case to_case(const Settings& settings) {
  Case problem = settings.problem;
  problem.regions.assign(settings.regions.begin(), settings.regions.end());
  problem.windings = ports_of(settings);
  problem.coils = coils_of(settings);
  for (const ProbeSettings& given : settings.probes) {
    problem.output.probes.push_back(
        {given.name, given.from, given.to.value_or(given.from), given.count()});
  }
  problem.frequencies = frequencies_of(settings.sweep);
  return problem;
}

}  // namespace foilfem
