#include "foilfem/input/syntax/quantity.h"
#include "foilfem/input/validation/validation.h"
#include "foilfem/physics/wire_layers.h"
#include "input/windings/builds.h"
#include "physics/cores/core.h"

#include <algorithm>
#include <map>
#include <utility>

namespace foilfem {
namespace {

constexpr double rounding = 1e-12;  // m

bool is_foil(const Winding& winding) {
  return winding.type == WindingType::foil;
}

bool is_wire(const Winding& winding) {
  return winding.type == WindingType::round || is_litz(winding);
}

/// From the extent's outline to the conductors, across the turns.
double margin_of(const WindingSettings& given, const Settings& settings) {
  const Winding& winding = given.winding;
  if (winding.stacking == Stacking::y) {
    return 0;
  }
  if (is_wire(winding)) {
    return (winding.across().length() / winding.wire.layers - winding.wire.diameter) / 2;
  }
  if (const auto foils = wound_together(given, settings); foils.size() > 1) {
    return foils.back()->insulation_thickness.value_or(0) / 2;
  }
  return is_foil(winding) ? winding.pitch() * (1 - fill_factor_of(given)) / 2 : 0;
}

bool has_its_limb(const WindingSettings& given, const Geometry& geometry, Faults& faults) {
  if (given.limbs.empty() || !faults.is_sound(geometry)) {
    return faults.is_sound(given.limbs) && given.limbs.empty();
  }
  const int count = static_cast<int>(core_of(geometry).value().limbs.size());
  const int highest = *std::max_element(given.limbs.begin(), given.limbs.end());
  if (highest > count) {
    faults.report(given.limbs,
                  "there is no limb " + std::to_string(highest) + "; " +
                      (count == 1   ? "only the centre limb is wound, so remove this line"
                       : count == 2 ? "the core has limbs 1 and 2"
                                    : "the core has limbs 1, 2 and 3"));
  }
  return highest <= count;
}

/// What the winding lacks to be placed by its build; empty if nothing.
std::string obstacle_for(const WindingSettings& given, const Geometry& geometry) {
  if (!core_of(geometry)) {
    return "a Clearance counts from a core's limb, and this shape has none";
  }
  if ((!is_foil(given.winding) && !is_wire(given.winding)) ||
      given.winding.stacking == Stacking::y) {
    return "a Clearance is for foil, round wire or litz with Stacking = x";
  }
  return is_foil(given.winding) && !(given.foil_thickness && given.insulation_thickness)
             ? "with a Clearance, foil needs both Foil thickness and Insulation thickness"
             : "";
}

Interval height_of(const WindingSettings& given) {
  return {given.offset - *given.height / 2, given.offset + *given.height / 2};
}

/// Whether an Offset has put two windings beside each other.
bool lie_side_by_side(const WindingSettings& given, const WindingSettings& other) {
  if (given.offset == 0 && other.offset == 0) {
    return false;
  }
  for (const Extent& own : stack_in({{}, height_of(given)}, given)) {
    for (const Extent& coil : stack_in(other.winding.extent, other)) {
      if (std::min(own.y.to, coil.y.to) - std::max(own.y.from, coil.y.from) > rounding) {
        return false;
      }
    }
  }
  return true;
}

/// The windings on which it lies: on each of its limbs the last, and any that are beside that one.
std::vector<const WindingSettings*> bases_of(
    const WindingSettings& given,
    const std::map<std::size_t, std::vector<const WindingSettings*>>& on_limbs,
    const Geometry& geometry) {
  std::vector<const WindingSettings*> bases;
  for (const std::size_t limb : limbs_of(given, geometry)) {
    const std::vector<const WindingSettings*>& all = on_limbs.at(limb);
    for (auto other = all.rbegin() + 1; other != all.rend(); ++other) {
      if (!lie_side_by_side(given, **other)) {
        bases.push_back(*other);
      }
      if (!bases.empty() && bases.back() == *other && (*other)->offset == 0 &&
          (other + 1 == all.rend() || other[1]->offset == 0)) {
        break;
      }
    }
  }
  return bases;
}

/// Gives whether it fits.
bool place(WindingSettings& given, const std::vector<const WindingSettings*>& bases,
           const Settings& settings, Faults& faults) {
  const Extent window = half_section_of(settings.problem.geometry)->window();
  Winding& winding = given.winding;
  const int layers = is_foil(winding) ? winding.turns / given.parallel : winding.wire.layers;
  const double width = is_foil(winding)
                           ? build_of(given, settings)
                           : layers * given.insulation_thickness.value_or(0) + least_width(winding);
  winding.extent = {{0, width}, height_of(given)};
  const auto outermost = std::max_element(
      bases.begin(), bases.end(),
      [](const auto* a, const auto* b) { return a->winding.extent.x.to < b->winding.extent.x.to; });
  const double base = bases.empty() ? window.x.from : (*outermost)->winding.extent.x.to;
  const double least =
      margin_of(given, settings) + (bases.empty() ? 0 : margin_of(**outermost, settings));
  const double start = base + std::max(*given.clearance - least, 0.0);
  winding.extent.x = {start, start + width};

  const std::string title = "winding " + in_quotes(winding.name);
  const double room = std::max(window.x.to - start, 0.0);
  if (*given.clearance < least - rounding) {
    faults.report(given.clearance, "the Clearance of " + title +
                                       " leaves no room for its insulation; make it at least " +
                                       length_text(least));
  } else if (width > room + rounding) {
    faults.report(given.clearance, title + " is " + length_text(width) + " thick, but only " +
                                       length_text(room) + " of the window is left; that holds " +
                                       std::to_string(static_cast<int>(layers * room / width)) +
                                       (is_foil(winding) ? " turns" : " layers") +
                                       ", so use fewer, thinner ones or a larger core");
  } else if (*given.height > window.y.length() + rounding) {
    faults.report(given.height, title + " is higher than the window; lower its Height to at most " +
                                    length_text(window.y.length()));
  } else if (const double spare = (window.y.length() - *given.height) / 2;
             std::abs(given.offset) > spare + rounding) {
    faults.report(given.offset, title + " reaches into the yoke; keep its Offset within " +
                                    length_text(spare) + ", or lower its Height");
  } else {
    return true;
  }
  return false;
}

}  // namespace

void place_windings(Settings& settings, Faults& faults) {
  const Geometry& geometry = settings.problem.geometry;
  std::map<std::size_t, std::vector<const WindingSettings*>> on_limbs;
  for (WindingSettings& given : settings.windings) {
    if (!given.wound_with.empty()) {
      continue;
    }
    if (!has_its_limb(given, geometry, faults)) {
      faults.discard(given.winding.extent);
      continue;
    }
    for (const std::size_t limb : limbs_of(given, geometry)) {
      on_limbs[limb].push_back(&given);
    }
    if (given.clearance || !faults.is_sound(given.clearance)) {
      const bool is_sound = faults.is_sound(geometry) && faults.is_sound(given);
      const std::vector<const WindingSettings*> bases =
          is_sound ? bases_of(given, on_limbs, geometry) : std::vector<const WindingSettings*>();
      const bool is_known =
          is_sound && std::all_of(bases.begin(), bases.end(), [&](const WindingSettings* base) {
            return faults.is_sound(*base);
          });
      const std::string obstacle = is_known ? obstacle_for(given, geometry) : "";
      if (!obstacle.empty()) {
        faults.report(given.clearance, obstacle + "; change that, or give an Extent instead");
      }
      if (!is_known || !obstacle.empty() || !place(given, bases, settings, faults)) {
        faults.discard(given.winding.extent);
      }
    } else if (given.insulation_thickness && is_wire(given.winding)) {
      faults.warn(given.insulation_thickness,
                  "'Insulation thickness' is ignored; for wire it applies only with a Clearance");
    }
  }
}

}  // namespace foilfem
