#include "foilfem/geometry/shapes/cross_section.h"

#include <algorithm>
#include "geometry/shapes/block_frame.h"
#include "physics/cores/core.h"
#include "physics/cores/sections.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

void add_box(CrossSection& section, const Box& box) {
  for (const Side side : box.magnetic_walls) {
    section.flux_walls.reset(static_cast<std::size_t>(side));
  }
}

void add_fillets(CrossSection& section, const Core& core, const std::vector<Winding>& windings) {
  std::vector<Extent> obstacles;
  obstacles.reserve(windings.size());
  for (const Winding& winding : windings) {
    obstacles.push_back(winding.extent);
  }
  const Extent& window = core.windows.front();
  const double radius = core.corner_radius;
  const double reach = std::min(core.outline.x.to - window.x.to, window.x.from);
  for (const int up : {-1, 1}) {
    section.fillets.emplace_back(Vector3(window.x.from, up * window.y.to, 0), -1, up, radius, reach,
                                 obstacles);
    section.fillets.emplace_back(Vector3(window.x.to, up * window.y.to, 0), 1, up, radius, reach,
                                 obstacles);
    section.fillets.emplace_back(Vector3(core.outline.x.to, up * core.outline.y.to, 0), 1, up,
                                 radius, 0, std::vector<Extent>());
  }
}

void add_core(CrossSection& section, const Core& core, const std::vector<Winding>& windings) {
  section.blocks.push_back({core.outline, Parts::core});
  for (const std::vector<Extent>* cuts : {&core.windows, &core.openings}) {
    for (const Extent& cut : *cuts) {
      section.blocks.push_back({cut, Parts::air});
    }
  }
  section.joints = core.joints;
  if (core.corner_radius > 0) {
    add_fillets(section, core, windings);
  }
}

/// Whether the device is its own mirror image about the domain's middle. Blocks may swap places,
/// unless they have results of their own, such as a loss or a peak flux density.
bool is_symmetric(const CrossSection& section, const Case& problem) {
  const bool has_electric_field = problem.stray.is_wanted == true;
  const Heating& heating = problem.heating;
  if (heating.is_wanted &&
      (heating.plate_side == Side::bottom || heating.plate_side == Side::top)) {
    return false;
  }
  const Parts& parts = section.parts;
  const Extent& domain = section.domain;
  if (section.flux_walls[static_cast<std::size_t>(Side::bottom)] !=
          section.flux_walls[static_cast<std::size_t>(Side::top)] ||
      std::any_of(parts.windings().begin(), parts.windings().end(), [&](const Winding& winding) {
        const auto is_shifted = [&](const WindingBlock& block) {
          return block.extent.y.from != winding.extent.y.from;
        };
        return winding.stacking == Stacking::y ||
               std::any_of(winding.further_blocks.begin(), winding.further_blocks.end(),
                           is_shifted) ||
               (has_electric_field && medium_of(winding).turns_before(winding, 0, 0, false));
      })) {
    return false;
  }
  const auto is_plain = [&](std::size_t part) {
    const Material& material = parts[part].material;
    return !parts[part].winding && material.conductivity == 0 &&
           material.relative_permeability <= 1 && material.magnetic_loss_tangent == 0 &&
           !material.has_displacement_current() && !material.has_saturation_law() &&
           !material.has_loss_law() && !material.permeability_law && material.stacking_factor == 1;
  };
  const auto are_alike_dielectrics = [&](std::size_t a, std::size_t b) {
    const Material* first = parts.dielectric_of(a);
    const Material* second = parts.dielectric_of(b);
    return first != nullptr && second != nullptr &&
           first->relative_permittivity == second->relative_permittivity &&
           first->dielectric_loss_tangent == 0 && second->dielectric_loss_tangent == 0;
  };
  const auto are_alike = [&](std::size_t a, std::size_t b) {
    return a == b ||
           (!heating.is_wanted && is_plain(a) && is_plain(b) &&
            parts[a].material.relative_permeability == parts[b].material.relative_permeability &&
            (!has_electric_field || are_alike_dielectrics(a, b)));
  };
  // Any difference shows just inside or outside an edge of some block.
  const double nudge = 1e-8 * domain.y.length();
  std::vector<double> xs;
  std::vector<double> ys;
  for (const auto& [extent, part] : section.blocks) {
    xs.insert(xs.end(), {extent.x.from + nudge, extent.x.to + nudge});
    for (const double edge : {extent.y.from, extent.y.to}) {
      ys.insert(ys.end(), {edge - nudge, edge + nudge});
    }
  }
  for (const Extent& joint : section.joints) {
    ys.push_back(joint.y.centre());
  }
  for (const double x : xs) {
    for (const double y : ys) {
      if (!are_alike(section.part_at(x, y), section.part_at(x, 2 * domain.y.centre() - y))) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

CrossSection::CrossSection(const Case& problem, const Parts& all_parts)
    : parts(all_parts), domain(problem.geometry.domain()) {
  flux_walls.set();
  const std::optional<Core> core = core_of(problem.geometry);
  if (core) {
    add_core(*this, *core, coils_of(problem));
  } else {
    add_box(*this, problem.geometry.box);
  }
  if (core && core->shows_both_sides) {
    sections = std::make_shared<const Sections>(*core, problem);
  }
  for (std::size_t k = 0; k < problem.regions.size(); ++k) {
    const Region& region = problem.regions[k];
    for (const Extent& side : core ? core->sides_of(region) : std::vector{region.extent}) {
      blocks.push_back({side, Parts::of_region(k)});
    }
  }
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    for (const WindingBlock& block : parts.windings()[k].blocks()) {
      blocks.push_back({block.extent, parts.of_winding(k)});
    }
  }
  if (problem.geometry.use_symmetry && is_symmetric(*this, problem)) {
    mirrored = true;
    domain.y.from = domain.y.centre();
    flux_walls.reset(static_cast<std::size_t>(Side::bottom));  // flux crosses it at right angles
  }
}

std::size_t CrossSection::part_at(double x, double y) const {
  const auto holds = [&](const Extent& extent) {
    return extent.x.contains(x) && extent.y.contains(y);
  };
  const auto top = std::find_if(blocks.rbegin(), blocks.rend(),
                                [&](const Block& block) { return holds(block.extent); });
  if (top == blocks.rend() ||
      (top->part == Parts::core && std::any_of(joints.begin(), joints.end(), holds))) {
    return Parts::air;
  }
  const std::optional<std::size_t> winding = parts[top->part].winding;
  if (winding && *winding < parts.coil_count()) {
    return parts.of_winding(*winding, alpha_at(top->part, x, y));
  }
  return top->part;
}

std::size_t CrossSection::block_at(std::size_t part, double x, double y) const {
  if (!parts[part].winding) {
    return 0;
  }
  const std::vector<WindingBlock> all = parts.winding_of(part).blocks();
  const auto distance = [&](const Extent& extent) {
    return std::max(std::abs(x - extent.x.centre()) / extent.x.length(),
                    std::abs(y - extent.y.centre()) / extent.y.length());
  };
  return std::min_element(all.begin(), all.end(),
                          [&](const auto& a, const auto& b) {
                            return distance(a.extent) < distance(b.extent);
                          }) -
         all.begin();
}

double CrossSection::alpha_at(std::size_t part, double x, double y) const {
  if (!parts[part].winding) {
    return 0;
  }
  const BlockFrame frame{parts.winding_of(part),
                         parts.winding_of(part).blocks()[block_at(part, x, y)]};
  return frame.alpha_at(frame.axis() == 0 ? x : y);
}

double CrossSection::gamma_at(std::size_t part, double x, double y) const {
  if (!parts[part].winding) {
    return y;
  }
  const BlockFrame frame{parts.winding_of(part),
                         parts.winding_of(part).blocks()[block_at(part, x, y)]};
  return frame.gamma_at(frame.axis() == 0 ? y : x);
}

Vector3 CrossSection::rounded(double x, double y) const {
  Vector3 point(x, y, 0);
  for (const Fillet& fillet : fillets) {
    point += fillet.displacement({x, y, 0});
  }
  return point;
}

}  // namespace foilfem
