#include "foilfem/geometry/shapes/section_grid.h"

#include <algorithm>

#include "foilfem/geometry/shapes/core_plan.h"
#include "foilfem/geometry/shapes/grid_lines.h"
#include "foilfem/physics/laminate.h"
#include "foilfem/physics/wire_layers.h"
#include "geometry/shapes/block_frame.h"
#include "physics/cores/core.h"
#include "physics/cores/sections.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

using Axes = std::array<GridLines, 2>;

Interval side_of(const Extent& extent, int axis) {
  return axis == 0 ? extent.x : extent.y;
}

/// Grades towards those ends of an interval that are not on the domain's boundary.
void grade_towards_ends(GridLines& lines, Interval interval, Interval domain, double size) {
  for (const double end : {interval.from, interval.to}) {
    if (domain.from < end && end < domain.to) {
      lines.limit_size({end, end}, size);
    }
  }
}

void resolve_block(Axes& axes, const Extent& extent, const Extent& domain, double share) {
  const double thinnest = std::min(extent.x.length(), extent.y.length());
  for (int axis = 0; axis < 2; ++axis) {
    const Interval side = side_of(extent, axis);
    axes.at(axis).require(side.from);
    axes.at(axis).require(side.to);
    grade_towards_ends(axes.at(axis), side, side_of(domain, axis), share * thinnest);
  }
}

/// Lines at the edges of all the coils of a stack would be too many. They begin coarser, and
/// refinement splits the cells that need it.
void resolve_skin(Axes& axes, const Extent& extent, double depth, bool is_in_stack) {
  constexpr double stack_factor = 3;
  for (int axis = 0; axis < 2; ++axis) {
    for (const double face : {side_of(extent, axis).from, side_of(extent, axis).to}) {
      axes.at(axis).limit_size({face, face}, (is_in_stack && axis == 1 ? stack_factor : 1) * depth);
    }
  }
}

/// Lines for each turn that is not homogenized: at its pitch's ends, and at its foil's faces.
void resolve_foils(GridLines& lines, const Winding& winding, Interval homogenized,
                   const Resolution& resolution) {
  const double pitch = winding.pitch();
  const double half = winding.foil_thickness() / 2;
  const double skin = 0.5 * resolution.degree * skin_depth(winding.conductor, resolution.frequency);
  for (int k = 0; k < winding.turns; ++k) {
    if (homogenized.contains((k + 0.5) * pitch)) {
      continue;
    }
    const double start = winding.across().from + k * pitch;
    const double middle = start + winding.foil_start() * pitch + half;
    for (const double side : {-1, 1}) {
      lines.require(start + (1 + side) * pitch / 2);
      lines.require(middle + side * half);
      if (skin < half) {
        lines.limit_size({middle + side * half, middle + side * half}, skin);
      }
    }
  }
}

void resolve_voltage_function(GridLines& lines, const Winding& winding, const Geometry& geometry,
                              const Resolution& resolution) {
  const Interval across = winding.across();
  const VoltageFunction& function = winding.voltage_function;
  if (function.basis == VoltageBasis::b_spline) {
    const int degree = function.degree.value_or(2);
    const int spans = *function.functions - degree;
    for (int k = 1; k < spans; ++k) {
      const double knot = across.from + across.length() * k / spans;
      lines.require(knot);
      // Standing waves make the current density jump at a knot, within a skin depth.
      if (resolution.voltage_waves) {
        lines.limit_size({knot, knot}, 1.5 * resolution.degree *
                                           skin_depth(winding.conductor, resolution.frequency));
      }
    }
    // Elements of a lower degree need several cells to a span to tell the splines apart.
    if (degree >= resolution.degree) {
      lines.limit_size(across, across.length() / spans / (degree - resolution.degree + 2));
    }
    return;
  }
  const int degree = function.degree.value_or(resolution.degree);
  const int slabs = std::max(2, (function.functions.value_or(1) + degree - 2) / degree);
  lines.limit_size(across, across.length() / (slabs + 0.25));
  if (resolution.voltage_waves) {
    const double turn_length = turn_length_of(winding, geometry, winding.extent.x.to);
    const double wave_number = voltage_wave_number(winding, turn_length, resolution.frequency);
    // Waves shorter than a few turns mean nothing.
    lines.limit_size(across, std::max(0.45 * degree / wave_number, winding.pitch() / 2));
  }
}

/// The lines that a core's plan needs. Those to the right of a limb go all round it.
void require_rings(GridLines& lines, const Core& core, const CrossSection& section) {
  std::vector<double> rings = CorePlan(*core.plan, section.parts.windings()).rings();
  rings.push_back(0);
  for (const auto& [extent, part] : section.blocks) {
    const bool is_region = part >= Parts::of_region(0) && !section.parts.is_of_winding(part);
    for (std::size_t limb = 0; is_region && limb < core.limbs.size(); ++limb) {
      for (const double edge : {extent.x.from, extent.x.to}) {
        if (const double ring = std::abs(edge - core.axis_of(limb));
            ring < core.plan->limb_width / 2 + core.plan->window_width()) {
          rings.push_back(ring);
        }
      }
    }
  }
  for (std::size_t limb = 0; limb < core.limbs.size(); ++limb) {
    for (const double ring : rings) {
      lines.require(core.axis_of(limb) + ring);
    }
  }
}

/// A winding's further blocks get the lines of its first, since they share its slabs.
void repeat_lines(Axes& axes, const Winding& winding) {
  const BlockFrame first{winding, {winding.extent}};
  GridLines& lines = axes.at(first.axis());
  for (const double line : winding.further_blocks.empty() ? std::vector<double>() : lines.place()) {
    for (const WindingBlock& block :
         first.across().contains(line) ? winding.blocks() : std::vector<WindingBlock>()) {
      lines.require(BlockFrame{winding, block}.place_of(first.alpha_at(line)));
    }
  }
}

}  // namespace

Grid section_grid(const CrossSection& section, const Geometry& geometry,
                  const Resolution& resolution) {
  // In 2D, splitting the cells at a corner is cheap. Along an edge in 3D, thin cells are cheaper.
  const bool is_3d = geometry.type == GeometryType::three_dimensional;
  // Several limbs have too many edges to begin with those.
  const std::optional<Core> core = core_of(geometry);
  const double corner_share = is_3d && (!core || core->limbs.size() == 1) ? 0.1 : 0.5;
  const double ratio = std::clamp(resolution.degree + (is_3d ? 1 : 0), 2, 4);
  Axes axes = {GridLines(section.domain.x, ratio), GridLines(section.domain.y, ratio)};
  for (const auto& [extent, part] : section.blocks) {
    resolve_block(axes, extent, section.domain, section.parts[part].winding ? 0.5 : corner_share);
    const Part& medium = section.parts[part];
    if (medium.material.bulk_conductivity() > 0 && medium.kind != Part::Kind::strands) {
      const double depth = skin_depth(medium.material, resolution.frequency);
      resolve_skin(axes, extent, 0.5 * resolution.degree * depth,
                   medium.winding && section.parts.stack_size(*medium.winding) > 1);
    }
  }
  for (std::size_t k = 0; k < section.parts.coil_count(); ++k) {
    const Winding& winding = section.parts.windings()[k];
    const Interval homogenized = section.parts.homogenized(k);
    GridLines& lines = axes.at(winding.stacking == Stacking::x ? 0 : 1);
    if (medium_of(winding).foil_count(winding) > 0) {
      resolve_foils(lines, winding, homogenized, resolution);
      if (homogenized.length() > 0) {
        resolve_voltage_function(lines, winding, geometry, resolution);
      }
    }
    for (const LayerRun& run : medium_of(winding).layers(winding)) {
      lines.require(winding.across().from + run.across.to);
    }
  }
  if (core && core->plan && is_3d) {
    require_rings(axes[0], *core, section);
  }
  for (const double jump : section.sections ? section.sections->jumps() : std::vector<double>()) {
    axes[0].require(jump);
  }
  for (const Extent& joint : section.joints) {
    axes[1].require(joint.y.from);
    axes[1].require(joint.y.to);
  }
  for (const Fillet& fillet : section.fillets) {
    for (int axis = 0; axis < 2; ++axis) {
      for (const double line : fillet.lines(axis)) {
        axes.at(axis).require(line);
      }
    }
  }
  for (const Winding& winding : section.parts.windings()) {
    repeat_lines(axes, winding);
  }
  return {axes[0].place(), axes[1].place()};
}

}  // namespace foilfem
