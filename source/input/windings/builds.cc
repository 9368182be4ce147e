#include "input/windings/builds.h"

#include "foilfem/input/syntax/text.h"
#include "physics/cores/core.h"

namespace foilfem {
namespace {

void add_followers(const WindingSettings& leader, const Settings& settings,
                   std::vector<const WindingSettings*>& all) {
  std::vector<const WindingSettings*> waiting = {&leader};
  while (!waiting.empty() && all.size() < settings.windings.size()) {
    all.push_back(waiting.back());
    waiting.pop_back();
    for (auto other = settings.windings.rbegin(); other != settings.windings.rend(); ++other) {
      if (same_name(other->wound_with, all.back()->winding.name)) {
        waiting.push_back(&*other);
      }
    }
  }
}

}  // namespace

std::optional<std::size_t> winding_named(const std::string& name, const Settings& settings) {
  for (std::size_t k = 0; k < settings.windings.size(); ++k) {
    if (same_name(name, settings.windings[k].winding.name)) {
      return k;
    }
  }
  return std::nullopt;
}

const WindingSettings& end_of_chain(const WindingSettings& given,
                                    std::string WindingSettings::*name, const Settings& settings) {
  const WindingSettings* end = &given;
  for (std::size_t steps = 0; !(end->*name).empty(); ++steps) {
    const std::optional<std::size_t> next = winding_named(end->*name, settings);
    if (!next || steps == settings.windings.size()) {
      return given;
    }
    end = &settings.windings[*next];
  }
  return *end;
}

std::vector<const WindingSettings*> wound_together(const WindingSettings& given,
                                                   const Settings& settings) {
  std::vector<const WindingSettings*> all;
  add_followers(end_of_chain(given, &WindingSettings::wound_with, settings), settings, all);
  return all;
}

double build_of(const WindingSettings& given, const Settings& settings) {
  double build = 0;
  for (const WindingSettings* foil : wound_together(given, settings)) {
    build += foil->winding.turns *
             (foil->foil_thickness.value_or(0) + foil->insulation_thickness.value_or(0));
  }
  return build;
}

bool is_three_phase(const WindingSettings& given) {
  return given.connection == Joining::star || given.connection == Joining::delta;
}

std::vector<std::size_t> limbs_of(const WindingSettings& given, const Geometry& geometry) {
  std::vector<std::size_t> limbs = {limb_of(given, geometry)};
  for (std::size_t k = 1; k < given.limbs.size(); ++k) {
    limbs.push_back(given.limbs[k] - 1);
  }
  return limbs;
}

std::vector<Extent> stack_in(const Extent& whole, const WindingSettings& given) {
  const double spacing = given.coil_spacing.value_or(0);
  const double step = (whole.y.length() + spacing) / given.coils;
  std::vector<Extent> coils;
  coils.reserve(given.coils);
  for (int k = 0; k < given.coils; ++k) {
    coils.push_back(
        {whole.x, {whole.y.from + k * step, whole.y.to - (given.coils - 1 - k) * step}});
  }
  return coils;
}

Extent on_limb(const Extent& extent, std::size_t limb, const Geometry& geometry) {
  const std::optional<Core> core = core_of(geometry);
  const double axis = core ? core->axis_of(limb) : 0;
  return {{extent.x.from + axis, extent.x.to + axis}, extent.y};
}

}  // namespace foilfem
