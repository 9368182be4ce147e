#include "input/validation/validate_shape.h"

#include <algorithm>

#include "foilfem/input/validation/validation.h"
#include "foilfem/physics/constants.h"
#include "foilfem/results/format.h"
#include "physics/cores/core.h"

namespace foilfem {
namespace {

class ShapeCheck {
 public:
  ShapeCheck(const Geometry& geometry, Faults& faults)
      : geometry_(geometry),
        core_(half_section_of(geometry).value_or(PotCore())),
        slack_(slack_of(geometry)),
        faults_(faults) {}

  bool run() {
    check_depth();
    switch (geometry_.shape) {
      case Shape::box:
        return check_type() && check_box();
      case Shape::pot_core:
        return check_pot_core();
      case Shape::e_core:
        return check_e_core();
      case Shape::catalogue:
        return check_catalogue_core();
      case Shape::limbs:
        return check_limbs();
      default:
        return check_type();
    }
  }

 private:
  [[nodiscard]] bool is(GeometryType type) const { return geometry_.type == type; }
  [[nodiscard]] bool has_axis() const { return is(GeometryType::axisymmetric); }
  [[nodiscard]] bool is_true_to_shape() const {
    return is(GeometryType::sections) || is(GeometryType::three_dimensional);
  }

  /// Gives `condition`, and reports the message if it is false.
  template <typename T>
  bool require(bool condition, const T& member, const std::string& message) {
    if (!condition) {
      faults_.report(member, message);
    }
    return condition;
  }

  bool check_type() {
    return require(
        !is(GeometryType::sections), geometry_.type,
        "Type = sections needs a core; set Shape = catalogue, e core or limbs, or another Type");
  }

  bool check_box() {
    const Box& box = geometry_.box;
    if (!faults_.is_sound(box.extent)) {
      return false;
    }
    const std::vector<Side>& walls = box.magnetic_walls;
    const bool left_is_axis = has_axis() && std::abs(box.extent.x.from) <= slack_;
    if (left_is_axis && std::count(walls.begin(), walls.end(), Side::left) > 0) {
      faults_.report(walls, "the axis cannot be a magnetic wall; remove 'left'");
    } else if (walls.size() == 4) {
      faults_.report(walls, "the box needs at least one flux wall; remove a magnetic wall");
    }
    return require(!has_axis() || box.extent.x.from >= 0, box.extent,
                   "the box reaches r < 0; start it at x = 0 or beyond, or set Type = planar");
  }

  void check_depth() {
    const bool is_planar = is(GeometryType::planar);
    const bool is_prism = geometry_.shape == Shape::e_core || geometry_.shape == Shape::limbs ||
                          (geometry_.shape == Shape::box && !is(GeometryType::sections));
    require(!(is_planar || (is_prism && !has_axis())) || geometry_.depth > 0 ||
                !faults_.is_sound(geometry_.depth),
            geometry_.depth,
            std::string("Geometry lacks 'Depth', which is needed with ") +
                (is_planar                    ? "Type = planar"
                 : is(GeometryType::sections) ? "this shape in sections"
                                              : "this shape in 3d") +
                "; give the length along z");
  }

  bool check_catalogue_core() {
    const CatalogueCore& given = geometry_.catalogue;
    const CoreShape& shape = given.shape;
    if (!require(!is(GeometryType::planar), geometry_.type,
                 "a catalogue core has no planar model; set Type = sections or 3d") ||
        !faults_.is_sound(given) ||
        !require(!has_axis() || shape.has_centre_limb(), geometry_.type,
                 shape.name + " is not axisymmetric; set Type = sections or 3d")) {
      return false;
    }
    if (has_axis()) {
      faults_.warn(shape, approximation(), "stand_in_core");
    }
    return require(given.stacks == 1 || !shape.has_round_limb(), given.stacks,
                   "the limb of " + shape.name +
                       " is round, so no turn fits round several; set Stacks = 1, or take an E, U "
                       "or C core") &&
           check_gaps(given.air_gap, given.gaps, given.spacer);
  }

  [[nodiscard]] std::string approximation() const {
    const CoreShape shape = true_shape_of(geometry_).value();
    const double middle = core_.window().x.length() / 2;
    const double shortfall = 1 - 2 * pi * (core_.limb_radius + middle) / shape.turn_length(middle);
    return "in an axisymmetric case, " + shape.name +
           " is approximated by a pot core with the same limb, window, yoke and legs" +
           (shape.has_round_limb()
                ? ""
                : ", whose turns are " + format_share(shortfall) + " too short") +
           ". That typically puts L and R some 5 % off, and at times 25 %; Type = sections has its "
           "true shape, and is nearly as quick";
  }

  bool check_limbs() {
    const LimbCore& given = geometry_.limbs;
    return require(!has_axis(), geometry_.type,
                   "limbs are not axisymmetric; set Type = sections, planar or 3d") &&
           faults_.is_sound(given) && geometry_.depth > 0 &&
           require(given.section == LimbSection::rectangular ||
                       geometry_.depth <= given.limb_width + slack_,
                   geometry_.depth,
                   "the yokes are deeper than the round limbs; make the Depth at most " +
                       length_text(given.limb_width)) &&
           check_gaps(given.air_gap, given.gaps);
  }

  bool check_e_core() {
    const ECore& given = geometry_.e_core;
    require(is_true_to_shape(), geometry_.type,
            "an E core has no planar or axisymmetric model; set Type = sections or 3d");
    return faults_.is_sound(given) &&
           check_window(given.width, "Width larger than Limb width plus twice the", given.height) &&
           check_gaps(given.air_gap);
  }

  bool check_pot_core() {
    const PotCore& given = geometry_.pot_core;
    require(has_axis() || is(GeometryType::three_dimensional), geometry_.type,
            "a pot core is axisymmetric; set Type = axisymmetric or 3d");
    return faults_.is_sound(given) &&
           check_window(given.outer_radius, "Outer radius larger than Limb radius plus",
                        given.height) &&
           check_gaps(given.air_gap) && check_corner_radius(given.corner_radius);
  }

  bool check_window(const double& width, const std::string& remedy, const double& height) {
    const Extent window = core_.window();
    const bool has_width = require(window.x.length() > slack_, width,
                                   "the core has no window; make " + remedy + " Wall thickness");
    const bool has_height =
        require(window.y.length() > slack_, height,
                "the core has no window; make Height larger than twice the Wall thickness");
    return has_width && has_height;
  }

  bool check_gaps(const double& gap, const int& count = 1, double spacer = 0) {
    if (count > 1 && gap == 0) {
      faults_.warn(count, "'Gaps' is ignored; it applies only with an Air gap");
    }
    const double limb = core_.window().y.length() - spacer;
    return require(gap <= limb + slack_, gap,
                   "the Air gap of " + length_text(gap) +
                       " is longer than the limb; make it at most " + length_text(limb));
  }

  bool check_corner_radius(const double& radius) {
    const Extent window = core_.window();
    const auto [largest, bound] = std::min<std::pair<double, std::string>>(
        {{core_.wall_thickness, "the wall's thickness"},
         {window.x.length() / 2, "half the window's width"},
         {(window.y.length() - core_.air_gap) / 2, "the limb's length beside the gap"}});
    return require(
        radius <= largest + slack_, radius,
        "the Corner radius exceeds " + bound + "; make it at most " + length_text(largest));
  }

  const Geometry& geometry_;
  PotCore core_;
  double slack_;
  Faults& faults_;
};

}  // namespace

double slack_of(const Geometry& geometry) {
  const Extent domain = geometry.domain();
  return 1e-9 * std::max(domain.x.length(), domain.y.length());
}

bool validate_shape(const Geometry& geometry, Faults& faults) {
  return ShapeCheck(geometry, faults).run();
}

}  // namespace foilfem
