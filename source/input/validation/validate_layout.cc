#include <algorithm>
#include <array>
#include <cmath>

#include "foilfem/input/validation/validation.h"
#include "foilfem/physics/constants.h"
#include "foilfem/results/format.h"
#include "input/validation/validate_shape.h"
#include "input/windings/builds.h"
#include "physics/cores/core.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

std::string extent_text(const Extent& e) {
  return "x from " + length_text(e.x.from) + " to " + length_text(e.x.to) + " and y from " +
         length_text(e.y.from) + " to " + length_text(e.y.to);
}

/// The squares that hold the arcs of the rounded corners: four in the window, two outside.
std::array<Extent, 6> corner_squares(const PotCore& core) {
  const double radius = core.corner_radius;
  const Extent window = core.window();
  const auto start = [=](const Interval& i) { return Interval{i.from, i.from + radius}; };
  const auto end = [=](const Interval& i) { return Interval{i.to - radius, i.to}; };
  const Extent outside{{0, core.outer_radius}, {-core.height / 2, core.height / 2}};
  return {{{start(window.x), start(window.y)},
           {start(window.x), end(window.y)},
           {end(window.x), start(window.y)},
           {end(window.x), end(window.y)},
           {end(outside.x), start(outside.y)},
           {end(outside.x), end(outside.y)}}};
}

/// How far `part` reaches into the strip of width `radius` at either end of `whole`.
double reach_into_ends(const Interval& part, const Interval& whole, double radius) {
  return std::max({0.0, whole.from + radius - part.from, part.to - (whole.to - radius)});
}

/// Negative where the two are apart.
double depth_of_overlap(const Extent& a, const Extent& b) {
  const auto shared = [](const Interval& i, const Interval& j) {
    return std::min(i.to, j.to) - std::max(i.from, j.from);
  };
  return std::min(shared(a.x, b.x), shared(a.y, b.y));
}

/// Where extents may lie. The side behind a centre limb only mirrors them.
Extent domain_of(const Geometry& geometry) {
  Extent domain = geometry.domain();
  domain.x.from = core_of(geometry).value_or(Core()).limbs.size() == 1 ? 0 : domain.x.from;
  return domain;
}

/// A winding on one of its limbs.
struct Placed {
  const WindingSettings* given = nullptr;
  std::size_t limb = 0;
  std::vector<Extent>
      sides;  // of all its coils in the plane z = 0, but those that only mirror others
};

class LayoutCheck {
 public:
  LayoutCheck(const Settings& settings, Faults& faults)
      : settings_(settings),
        geometry_(settings.problem.geometry),
        core_(half_section_of(geometry_).value_or(PotCore())),
        described_(core_of(geometry_)),
        domain_(domain_of(geometry_)),
        slack_(slack_of(geometry_)),
        faults_(faults) {}

  void run() {
    for (const Region& region : settings_.regions) {
      check_region(region);
    }
    for (const WindingSettings& given : settings_.windings) {
      if (given.wound_with.empty() && faults_.is_sound(given.winding.extent) &&
          has_room_for_coils(given)) {
        check_winding(given);
      }
    }
  }

 private:
  [[nodiscard]] bool has_core() const { return described_.has_value(); }
  [[nodiscard]] bool has_e_core() const { return geometry_.shape == Shape::e_core; }
  [[nodiscard]] bool has_plan() const {
    return has_core() && described_->plan && geometry_.type != GeometryType::planar;
  }
  [[nodiscard]] bool has_axis() const { return geometry_.type == GeometryType::axisymmetric; }

  [[nodiscard]] bool overlap(const Extent& a, const Extent& b) const {
    return depth_of_overlap(a, b) > slack_;
  }

  [[nodiscard]] bool touch(const Extent& a, const Extent& b) const {
    return std::abs(depth_of_overlap(a, b)) <= slack_;
  }

  [[nodiscard]] bool lies_in(const Extent& part, const Extent& whole) const {
    return reach_into_ends(part.x, whole.x, 0) <= slack_ &&
           reach_into_ends(part.y, whole.y, 0) <= slack_;
  }

  /// Gives `condition`, and reports the message if it is false.
  template <typename T>
  bool require(bool condition, const T& member, const std::string& message) {
    if (!condition) {
      faults_.report(member, message);
    }
    return condition;
  }

  /// `given` is the key's own value, which may count from a limb's axis.
  template <typename T>
  bool check_in_domain(const Extent& extent, const T& given, const std::string& title) {
    return faults_.is_sound(given) &&
           require(!has_axis() || extent.x.from >= -slack_, given,
                   title + " reaches r < 0; in an axisymmetric case, x is the radius") &&
           require(lies_in(extent, domain_), given,
                   title + " leaves the domain; keep it within " + extent_text(domain_)) &&
           require(overlap(extent, domain_), given,
                   title + " is too thin to mesh in this domain; check the units of both");
  }

  void check_region(const Region& region) {
    const std::string title = "region " + in_quotes(region.name);
    if (!check_in_domain(region.extent, region.extent, title) || !has_core()) {
      return;
    }
    for (const Extent& square : corner_squares(core_)) {
      if (overlap(region.extent, square)) {
        faults_.report(region.extent, title + " reaches into a rounded corner; keep it out of " +
                                          extent_text(square) + ", or set Corner radius = 0");
        return;
      }
    }
  }

  bool has_room_for_coils(const WindingSettings& given) {
    const double height = given.winding.extent.y.length();
    if (given.coils == 1 || stack_in(given.winding.extent, given).front().y.length() > slack_) {
      return true;
    }
    faults_.report(given.coil_spacing,
                   "the spacings leave no room for the coils; lower the Coil spacing below " +
                       length_text(height / (given.coils - 1)) + ", or raise the height");
    faults_.discard(given.winding.extent);
    return false;
  }

  [[nodiscard]] Placed place(const WindingSettings& given, std::size_t limb) const {
    Placed placed{&given, limb, stack_in(on_limb(given.winding.extent, limb, geometry_), given)};
    for (int k = 0; k < given.coils; ++k) {
      if (has_core() && described_->limbs.size() > 1) {
        placed.sides.push_back(described_->behind_limb(placed.sides[k]));
      } else if (given.return_extent) {
        placed.sides.push_back(stack_in(*given.return_extent, given)[k]);
      }
    }
    return placed;
  }

  void check_winding(const WindingSettings& given) {
    const std::string title = "winding " + in_quotes(given.winding.name);
    const bool is_inside =
        check_air_margin(given, title) &&
        check_in_domain(extent_of(given, geometry_), given.winding.extent, title);
    if (is_inside) {
      check_alone(given, title);
    }
    for (const std::size_t limb : limbs_of(given, geometry_)) {
      const Placed own = place(given, limb);
      if (is_inside) {
        check_neighbours(own, title);
      }
      placed_.push_back(own);
    }
  }

  void check_alone(const WindingSettings& given, const std::string& title) {
    const Extent& extent = given.winding.extent;
    require(!has_axis() || extent.x.from > slack_, extent,
            title + " touches the axis, where a turn has no length; start it at x > 0");
    if (has_core()) {
      check_in_window(extent, title);
    }
    check_return(given, title);
  }

  void check_neighbours(const Placed& own, const std::string& title) {
    for (const Region& region : settings_.regions) {
      check_apart(own, {region.extent}, "region " + in_quotes(region.name));
    }
    for (const Placed& other : placed_) {
      if (other.limb == own.limb) {
        check_apart(own, other.sides, "winding " + in_quotes(other.given->winding.name));
      } else if (other.limb + 1 == own.limb || own.limb + 1 == other.limb) {
        check_shared_window(*own.given, *other.given);
      }
    }
    if (has_plan() && geometry_.type == GeometryType::three_dimensional) {
      check_insulated(own, title);
    }
  }

  bool check_air_margin(const WindingSettings& given, const std::string& title) {
    if (!has_core() || described_->limbs.size() == 1 ||
        !lies_in(given.winding.extent, core_.window())) {
      return true;
    }
    const double build = given.winding.extent.x.to - core_.limb_radius;
    return require(build < domain_.x.to - described_->outline.x.to - slack_, given.winding.extent,
                   title + " reaches the wall around the core; " + described_->more_air +
                       " above " + length_text(build));
  }

  void check_return(const WindingSettings& given, const std::string& title) {
    const std::optional<Extent>& other = given.return_extent;
    if (!other || !check_in_domain(*other, other, "the return side of " + title)) {
      return;
    }
    const auto& [x, y] = given.winding.extent;
    const auto is_alike = [](Interval a, Interval b) {
      return std::abs(a.length() / b.length() - 1) < 1e-9;
    };
    require(is_alike(x, other->x) && is_alike(y, other->y), other,
            "the two sides of " + title + " differ in size; make the Return extent " +
                length_text(x.length()) + " wide and " + length_text(y.length()) + " high");
    require(!overlap(*other, given.winding.extent), other,
            "the two sides of " + title + " overlap; keep the Return extent out of " +
                extent_text(given.winding.extent));
  }

  // Each limb's coils keep to their own part of the window, whatever their heights.
  void check_shared_window(const WindingSettings& given, const WindingSettings& other) {
    const double room = core_.window().x.to - other.winding.extent.x.to;
    const double build = given.winding.extent.x.to - core_.limb_radius;
    const std::string message =
        "winding " + in_quotes(given.winding.name) + " collides with " +
        (&other == &given ? "its own coil on the next limb" : in_quotes(other.winding.name)) +
        " in the window that they share: it reaches " + length_text(build) +
        " from its limb, but only " + length_text(std::max(room, 0.0)) +
        " is left; make one of them thinner, or the window wider";
    if (build > room - slack_) {
      given.clearance ? faults_.report(given.clearance, message)
                      : faults_.report(given.winding.extent, message);
    }
  }

  /// In 3D, current can cross from one conductor to the next wherever the two meet.
  void check_insulated(const Placed& own, const std::string& title) {
    const Winding& winding = own.given->winding;
    const auto touches_any = [&](const std::vector<Extent>& others) {
      return std::any_of(own.sides.begin(), own.sides.end(), [&](const Extent& side) {
        return std::any_of(others.begin(), others.end(),
                           [&](const Extent& other) { return touch(side, other); });
      });
    };
    const Extent& extent = winding.extent;
    const auto refuse_if = [&](bool touches, const std::string& other) {
      require(!touches, extent,
              title + " touches " + other + ", and in " + (has_e_core() ? "an " : "a ") +
                  described_->title + " nothing would insulate them; leave a gap");
    };
    const Extent window = core_.window();
    const bool reaches_core =
        window.x.to - extent.x.to <= slack_ || reach_into_ends(extent.y, window.y, slack_) > 0;
    refuse_if(core_.material.conductivity > 0 && lies_in(extent, window) && reaches_core,
              "the conducting core");
    for (const Region& region : settings_.regions) {
      refuse_if(region.material.conductivity > 0 && touches_any({region.extent}),
                "the conducting region " + in_quotes(region.name));
    }
    for (const Placed& placed : placed_) {
      const Winding& other = placed.given->winding;
      const bool one_is_solid = medium_of(winding).bulk() == Part::Kind::block ||
                                medium_of(other).bulk() == Part::Kind::block;
      refuse_if(one_is_solid && placed.limb == own.limb && touches_any(placed.sides),
                "winding " + in_quotes(other.name) + ", one of the two is solid");
    }
  }

  void check_in_window(const Extent& extent, const std::string& title) {
    const Extent window = core_.window();
    const double radius = core_.corner_radius;
    const double from_arc_centre = std::hypot(reach_into_ends(extent.x, window.x, radius),
                                              reach_into_ends(extent.y, window.y, radius));
    if (!lies_in(extent, window)) {
      faults_.report(extent, title + " overlaps the core or its gap; keep it within the window, " +
                                 extent_text(window));
    } else if (has_plan() && extent.x.from < window.x.from + 1e-3 * window.x.length()) {
      faults_.report(extent, title + " touches the " + described_->title + "'s limb" +
                                 (described_->plan->has_round_limb()
                                      ? ""
                                      : ", which leaves its turns no radius to bend") +
                                 "; leave room for a bobbin");
    } else if (has_plan() && !has_e_core() &&
               extent.x.to > window.x.to - 1e-3 * window.x.length()) {
      faults_.report(extent, title +
                                 (described_->limbs.size() == 1 ? " touches the outer legs"
                                                                : " touches the next limb") +
                                 "; leave a gap");
    } else if (radius > 0 && from_arc_centre > radius + slack_) {
      faults_.report(extent, title + " overlaps the core in a rounded corner of the window; make " +
                                 "the winding or the Corner radius smaller");
    }
  }

  void check_apart(const Placed& own, const std::vector<Extent>& others,
                   const std::string& other_title) {
    const WindingSettings& given = *own.given;
    for (const Extent& side : own.sides) {
      for (const Extent& other : others) {
        if (overlap(side, other)) {
          faults_.report(given.winding.extent, "winding " + in_quotes(given.winding.name) +
                                                   " overlaps " + other_title +
                                                   "; keep it out of " + extent_text(other));
          return;
        }
      }
    }
  }

  const Settings& settings_;
  const Geometry& geometry_;
  PotCore core_;
  std::optional<Core> described_;
  Extent domain_;
  double slack_;  // edges nearer than this touch each other
  Faults& faults_;
  std::vector<Placed> placed_;  // so far
};

}  // namespace

void validate_layout(const Settings& settings, Faults& faults) {
  const Geometry& geometry = settings.problem.geometry;
  // FileCase checks a mesh file's layout, once it has the mesh.
  if (faults.is_sound(geometry.type) && faults.is_sound(geometry.shape) &&
      validate_shape(geometry, faults) && !geometry.is_file()) {
    LayoutCheck(settings, faults).run();
  }
}

}  // namespace foilfem
