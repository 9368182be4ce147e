#include "physics/cores/sections.h"

#include <algorithm>
#include <cmath>

#include "foilfem/physics/constants.h"

namespace foilfem {
namespace {

// These were chosen against 3D on 42 seeded designs, none of which is the benchmark's.
constexpr double arc_share = 0.55;    // of the turns' corners that the window's field takes in,
constexpr double window_reach = 3;    // but no more than so many window heights
constexpr double tall_window = 1.8;   // height over width
constexpr double front_share = 0.35;  // of the yokes' fronts, from which flux leaves to the outside
constexpr double used_girth = 0.9;    // of a round limb, since its flux heads for the legs

constexpr double doubt_in_core = 0.04;
constexpr double doubt_in_gaps = 0.005;
constexpr double doubt_near_turns = 0.03;
constexpr double doubt_in_open = 0.25;

constexpr double least_share = 0.02;  // of a turn on either side, so that no depth is zero

/// One side of a limb, and the part of each turn about it that lies there.
class LimbSide {
 public:
  LimbSide(const Core& core, std::size_t limb, bool is_right)
      : plan_(core.plan.value()),
        face_(is_right ? core.limbs[limb].x.to : core.limbs[limb].x.from),
        direction_(is_right ? 1 : -1),
        height_(core.limbs[limb].y.length()),
        is_middle_(limb > 0 && limb + 1 < core.limbs.size()),
        is_window_(is_middle_ || is_right == (limb == 0)) {}

  [[nodiscard]] bool is_window() const { return is_window_; }
  [[nodiscard]] double place_of(double clearance) const { return face_ + direction_ * clearance; }

  /// Of the whole turn through x.
  [[nodiscard]] double length_at(double x) const { return plan_.turn_length(clearance_at(x)); }

  /// The share of that turn which truly lies on this side, if the window takes in so much of its
  /// corners.
  [[nodiscard]] double true_share_at(double x, double corners = 0) const {
    const double clearance = std::min(clearance_at(x), plan_.window_width());
    const double covered = (plan_.beneath_yoke(clearance) + corners) / plan_.turn_length(clearance);
    const double share =
        std::clamp(covered / (plan_.has_centre_limb() ? 1 : 2), least_share, 1 - least_share);
    return is_window_ ? share : 1 - share;
  }

  /// The share that this side stands for.
  [[nodiscard]] double share_at(double x) const {
    if (is_middle_) {  // it has no outside
      return 0.5;
    }
    if (!plan_.has_round_limb()) {
      const double arcs = arc_share * 2 * pi * std::min(clearance_at(x), plan_.window_width());
      return true_share_at(x, arcs / (1 + arcs / (window_reach * height_)));
    }
    // In a tall window the field is alike all round the limb. One share, that at the leg, keeps it
    // so.
    const double tallness = std::pow(height_ / (tall_window * plan_.window_width()), 4);
    return (true_share_at(x) + tallness * true_share_at(place_of(plan_.window_width()))) /
           (1 + tallness);
  }

 private:
  [[nodiscard]] double clearance_at(double x) const {
    return std::max(direction_ * (x - face_), 0.0);
  }

  CoreShape plan_;
  double face_;
  double direction_;
  double height_;
  bool is_middle_;
  bool is_window_;
};

/// The windings, and the regions that go round a limb, each by its side to the right.
std::vector<Extent> rings_of(const Core& core, const Case& problem) {
  std::vector<Extent> rings;
  for (const Region& region : problem.regions) {
    if (core.sides_of(region).size() > 1) {
      rings.push_back(region.extent);
    }
  }
  for (const Winding& winding : coils_of(problem)) {
    rings.push_back(winding.extent);
  }
  return rings;
}

/// From a limb to the outside of the last ring in its window.
double build_on(const Core& core, std::size_t limb, const std::vector<Extent>& rings) {
  double build = 0;
  for (const Extent& ring : rings) {
    const double reach = ring.x.to - core.limbs[limb].x.to;
    if (core.limb_before(ring.x.from) == limb && reach <= core.plan->window_width()) {
      build = std::max(build, reach);
    }
  }
  return build;
}

/// The mean of |A|²/B² over a bar, by Saint-Venant's torsion constant. A slab has a twelfth of its
/// thickness squared.
double eddy_moment(double width, double depth) {
  const auto [thin, thick] = std::minmax(width, depth);
  const double ratio = thin / thick;
  return thin * thin / 12 * (1 - 0.63 * ratio * (1 - std::pow(ratio, 4) / 12));
}

double eddy_moment_of_limb(const CoreShape& plan) {
  if (!plan.has_round_limb()) {
    return eddy_moment(plan.limb_width, plan.depth);
  }
  // From R²/8 for a rod to t²/3 for a thin tube.
  return std::pow((plan.limb_width - plan.hole_diameter) / 2, 2) / 8 *
         (1 + 5.0 / 3 * plan.hole_diameter / plan.limb_width);
}

Interval spanning(double a, double b) {
  return {std::min(a, b), std::max(a, b)};
}

Sections::Profile varying(const std::function<double(double)>& depth_at, double doubt,
                          double open_faces = 0) {
  return [=](double x) {
    const double depth = depth_at(x);
    return Depth{depth, depth, open_faces, doubt};
  };
}

Sections::Profile uniform(double depth, double doubt, double open_faces = 0) {
  return varying([depth](double /*x*/) { return depth; }, doubt, open_faces);
}

/// Of a yoke. A centre limb's two are folded onto each other, and a pot is closed all round.
double open_faces_of(const CoreShape& plan) {
  return plan.family == CoreFamily::p ? 0 : plan.has_centre_limb() ? 4 : 2;
}

Depth leg_of(const CoreShape& plan) {
  const double width = (plan.width - plan.window_span) / 2;
  const double depth = plan.leg_area() / width;
  return {depth, depth, open_faces_of(plan), doubt_in_core,
          eddy_moment(width, depth / 2) / (width * width / 12)};
}

/// Beyond the last winding, or above and below the outer sides of the coils.
Sections::Profile beyond_turns(const Core& core, const LimbSide& side) {
  const double open_faces = open_faces_of(*core.plan);
  if (side.is_window()) {
    return [=](double x) {
      return Depth{side.length_at(x) * side.share_at(x), side.length_at(x) * side.true_share_at(x),
                   open_faces, doubt_near_turns};
    };
  }
  const double fronts =
      core.limbs.size() == 1 ? open_faces * (core.outline.x.to - core.limbs[0].x.to) : 0;
  return varying(
      [=](double x) { return side.length_at(x) * side.share_at(x) + front_share * fronts; },
      doubt_in_open);
}

}  // namespace

Sections::Sections(const Core& core, const Case& problem) {
  const CoreShape& plan = core.plan.value();
  if (problem.geometry.type == GeometryType::planar) {
    pieces_.push_back({core.domain, uniform(plan.depth, 0)});
    return;
  }
  const std::vector<Extent> rings = rings_of(core, problem);
  add_air(core, rings);
  add_core(core);
  for (const Region& region : core.regions_go_round ? std::vector<Region>() : problem.regions) {
    pieces_.push_back(
        {region.extent, uniform(plan.yoke_girth(0), doubt_in_open, open_faces_of(plan))});
  }
  add_rings(core, rings);
}

void Sections::add_air(const Core& core, const std::vector<Extent>& rings) {
  const CoreShape& plan = core.plan.value();
  const double margin = core.domain.y.to - core.outline.y.to;
  pieces_.push_back(
      {core.domain, uniform(plan.yoke_girth(plan.window_width() / 2) + margin, doubt_in_open)});

  for (std::size_t limb = 0; limb < core.limbs.size(); ++limb) {
    const double build = build_on(core, limb, rings);
    for (const bool is_right : {false, true}) {
      const LimbSide side(core, limb, is_right);
      double end = is_right ? core.domain.x.to : core.domain.x.from;
      if (side.is_window() && plan.has_centre_limb()) {
        end = core.windows.front().x.to;
      } else if (side.is_window()) {  // two limbs share it, halfway between their coils
        const double other = build_on(core, is_right ? limb + 1 : limb - 1, rings);
        end = jumps_.emplace_back(side.place_of((plan.window_width() + build - other) / 2));
      }
      const Interval height = core.limbs[limb].y;
      pieces_.push_back(
          {{spanning(side.place_of(0), end), side.is_window() ? height : core.domain.y},
           beyond_turns(core, side)});
      pieces_.push_back({{spanning(side.place_of(0), side.place_of(build)), height},
                         varying([side](double x) { return side.length_at(x) * side.share_at(x); },
                                 doubt_near_turns)});
    }
  }

  if (plan.has_centre_limb()) {  // behind the legs, their share of a ring about the core
    const double back = core.outline.x.to;
    const double girth = plan.girth_behind_legs();
    const double growth = 2 * pi * LimbSide(core, 0, true).share_at(back);
    pieces_.push_back(
        {{{back, core.domain.x.to}, core.domain.y},
         varying([=](double x) { return girth + growth * (x - back); }, doubt_in_open)});
  }
}

void Sections::add_core(const Core& core) {
  const CoreShape& plan = core.plan.value();
  const double hole = plan.hole_diameter / 2;
  const double width = core.limbs.front().x.length() - hole;
  const double depth = plan.limb_area() / width;
  const Depth limb{depth, depth, 0, doubt_in_core,
                   eddy_moment_of_limb(plan) / (width * width / 12)};
  add_yoke(core, {core.outline.y.from, core.limbs.front().y.from}, limb);
  add_yoke(core, {core.limbs.front().y.to, core.outline.y.to}, limb);
  for (const Extent& extent : core.limbs) {
    pieces_.push_back({extent, [limb](double /*x*/) { return limb; }});
  }
  if (plan.has_centre_limb()) {
    pieces_.push_back({{{core.windows.front().x.to, core.outline.x.to}, core.limbs.front().y},
                       [leg = leg_of(plan)](double /*x*/) { return leg; }});
  }
  if (hole > 0) {  // its two faces have its girth
    pieces_.push_back({core.openings.back(), uniform(pi * hole, doubt_in_core)});
  }
}

void Sections::add_yoke(const Core& core, Interval height, const Depth& limb) {
  const CoreShape plan = core.plan.value();
  const double face = core.limbs.front().x.to;
  const auto yoke = [=](double x) {
    const double clearance = plan.has_centre_limb() ? std::max(x - face, 0.0) : 0;
    const double share = plan.has_round_limb() && plan.family != CoreFamily::p ? used_girth : 1;
    const double girth = std::min(plan.yoke_girth(clearance), share * plan.turn_length(clearance));
    const double folds = plan.has_centre_limb() ? 2 : 1;
    return Depth{
        girth, plan.has_centre_limb() ? plan.beneath_yoke(clearance) : girth, open_faces_of(plan),
        doubt_in_core,
        eddy_moment(height.length(), girth / folds) / (height.length() * height.length() / 12)};
  };
  pieces_.push_back({{core.outline.x, height}, yoke});
  if (!plan.has_centre_limb()) {
    return;
  }
  pieces_.push_back(
      {{{0, face}, height}, [=](double x) {  // the limb's flux spreads into the yoke's girth
         return Depth{limb.flux + (yoke(face).flux - limb.flux) * x / face, plan.limb_area() / face,
                      0, doubt_in_core, limb.eddy_share};
       }});
  CoreShape plate = plan;  // a plate also covers the corners between the turns and flat legs
  plate.slot_width = plan.family == CoreFamily::er ? 0 : plan.slot_width;
  Depth corner = leg_of(plan);
  corner.solid = leg_of(plate).solid;
  pieces_.push_back({{{core.windows.front().x.to, core.outline.x.to}, height},
                     [corner](double /*x*/) { return corner; }});
}

// One share for the whole ring keeps the current's spread across a disk, and so its resistance.
void Sections::add_rings(const Core& core, const std::vector<Extent>& rings) {
  for (const Extent& ring : rings) {
    for (const bool is_right : {false, true}) {
      const Extent extent = is_right ? ring : core.behind_limb(ring);
      const LimbSide side(core, core.limb_before(ring.x.from), is_right);
      const double share = side.share_at(extent.x.centre());
      pieces_.push_back(
          {extent, varying([=](double x) { return share * side.length_at(x); }, doubt_near_turns)});
    }
  }
}

double Sections::doubt_at(double x, double y, bool is_in_core) const {
  const double doubt = around(x, y)(x).doubt;
  return doubt == doubt_in_core && !is_in_core ? doubt_in_gaps : doubt;
}

const Sections::Profile& Sections::around(double x, double y) const {
  const auto top = std::find_if(pieces_.rbegin(), pieces_.rend(), [&](const Piece& piece) {
    return piece.extent.x.contains(x) && piece.extent.y.contains(y);
  });
  return (top == pieces_.rend() ? pieces_.front() : *top).profile;
}

}  // namespace foilfem
