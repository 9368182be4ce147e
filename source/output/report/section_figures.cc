#include "foilfem/output/report/section_figures.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "foilfem/output/report/axes.h"
#include "foilfem/output/report/bitmap.h"
#include "foilfem/output/report/contours.h"
#include "foilfem/output/report/markup.h"
#include "foilfem/physics/parts.h"
#include "foilfem/results/format.h"
#include "geometry/shapes/block_frame.h"
#include "physics/cores/core.h"
#include "physics/media/winding_medium.h"

namespace foilfem::html {
namespace {

constexpr double geometry_size = 340;  // pixels
constexpr double map_size = 260;

// No mesh, air and the core; then six shades for windings, and seven for regions.
constexpr Palette part_palette = {0xffffff, 0xf3f6f9, 0xb9c1ca, 0xecbf94, 0xa9c8e6, 0xa8d5c5,
                                  0xd0b8dc, 0xe6aeab, 0xe3d795, 0xcfd6dd, 0x9fabb8, 0xc9cfbd,
                                  0xd9d2c7, 0xb4c4c9, 0xc6c3d4, 0xaeb5a6};
constexpr int air_shade = 1;
constexpr int core_shade = 2;

// No mesh and no loss; then the scale, from light to dark.
constexpr Palette scale_palette = {0xffffff, 0xf3f6f9, 0xfdf3c8, 0xfce6a4, 0xfbd582, 0xf9c065,
                                   0xf6a84f, 0xf08e42, 0xe6733d, 0xd75a3f, 0xc24444, 0xa8334a,
                                   0x8b274d, 0x6c1f4b, 0x4d1842, 0x2f1233};
constexpr int scale_shades = 14;

int winding_shade(std::size_t winding) {
  return 3 + static_cast<int>(winding % 6);
}

int region_shade(std::size_t region) {
  return 9 + static_cast<int>(region % 7);
}

int part_shade(const Parts& parts, std::size_t part) {
  if (part < Parts::of_region(0)) {
    return part == Parts::air ? air_shade : core_shade;
  }
  return !parts.is_of_winding(part) ? region_shade(part - Parts::of_region(0))
                                    : winding_shade(parts.winding_of(part).link.port);
}

std::string part_colour(int shade) {
  return css_colour(part_palette.at(shade));
}

std::string block(const Frame& frame, const Extent& extent, int shade, const std::string& name,
                  double corner_radius = 0) {
  return concat({"<rect", frame.place(extent), " rx='",
                 pixels(corner_radius / frame.x.range.length() * frame.width), "' fill='",
                 part_colour(shade), "'><title>", escape(name), ": ",
                 format_quantity(extent.x.length(), "m"), " × ",
                 format_quantity(extent.y.length(), "m"), "</title></rect>"});
}

std::string core_blocks(const Frame& frame, const Core& core) {
  std::string svg = block(frame, core.outline, core_shade, "core", core.corner_radius);
  // The limb covers the two rounded corners on the axis, which the core does not have.
  for (const Extent& limb : core.limbs) {
    svg += block(frame, {limb.x, core.outline.y}, core_shade,
                 core.limbs.size() == 1 ? "limb, from its centre" : "limb");
  }
  for (const Extent& window : core.windows) {
    svg += block(frame, window, air_shade, "window", core.corner_radius);
  }
  for (const Extent& opening : core.openings) {
    svg += block(frame, opening, air_shade,
                 opening.y.to < core.limbs.front().y.to ? "air gap" : "opening");
  }
  return svg;
}

/// Lines between the turns of foil, or the layers of wire. Where those are too thin to see, there
/// are fewer.
std::string turn_lines(const Frame& frame, const Winding& winding, const Extent& extent) {
  constexpr double least_pixels = 2;
  const bool is_tube = winding.stacking == Stacking::x;
  const double room = winding.across().length() / frame.x.range.length() * frame.width;
  const int strips = std::min(medium_of(winding).slice_count(winding),
                              std::max(static_cast<int>(room / least_pixels), 2));
  std::string path;
  for (int k = 1; k < strips; ++k) {
    const double alpha =
        (is_tube ? extent.x : extent.y).from + winding.across().length() * k / strips;
    path += concat({"M", pixels(frame.pixel_x(is_tube ? alpha : extent.x.from)), " ",
                    pixels(frame.pixel_y(is_tube ? extent.y.from : alpha)), is_tube ? "V" : "H",
                    pixels(is_tube ? frame.pixel_y(extent.y.to) : frame.pixel_x(extent.x.to))});
  }
  return concat({"<path class='foils' d='", path, "'/>"});
}

/// A foil that shares its turns with others is drawn turn by turn.
std::string coil_blocks(const Frame& frame, const Winding& coil, const WindingBlock& side) {
  const int shade = winding_shade(coil.link.port);
  if (!coil.interleaving) {
    return block(frame, side.extent, shade, coil.name) + turn_lines(frame, coil, side.extent);
  }
  const BlockFrame place{coil, side};
  const int shown = std::min(coil.turns, 50);
  const double pitch = coil.across().length() / shown;
  std::string svg;
  for (int turn = 0; turn < shown; ++turn) {
    const double start = (turn + coil.foil_start()) * pitch;
    const auto [from, to] =
        std::minmax({place.place_of(start), place.place_of(start + coil.fill_factor * pitch)});
    Extent foil = side.extent;
    (place.axis() == 0 ? foil.x : foil.y) = {from, to};
    svg += block(frame, foil, shade, coil.name);
  }
  return svg;
}

std::string image(const Frame& frame, const Raster& raster, const Palette& palette,
                  const std::function<int(int, int)>& entry_at) {
  return concat({"<image", frame.place(raster.window), " preserveAspectRatio='none' href='",
                 bitmap_uri(raster.columns, raster.rows, palette, entry_at), "'/>"});
}

std::string part_image(const Frame& frame, const Raster& raster, const Parts& parts) {
  return image(frame, raster, part_palette, [&](int column, int row) {
    const double part = raster.at(column, row, Raster::part);
    return std::isnan(part) ? 0 : part_shade(parts, static_cast<std::size_t>(std::lround(part)));
  });
}

std::string text_of(double value, const std::string& unit) {
  return unit == "°C" ? format_temperature(value) : format_quantity(value, unit);
}

/// Tiles that show the value at their centre to the pointer.
std::string hover_tiles(const Frame& frame, const Raster& raster, Raster::Layer layer,
                        const std::string& unit) {
  constexpr int half = 7;  // pixels on either side of the centre
  const auto span = [](const Interval& range, int centre, int count) {
    return Interval{range.from + range.length() * (centre - half) / count,
                    range.from + range.length() * std::min(centre + half + 1, count) / count};
  };
  std::string svg = "<g fill='transparent'>";
  for (int row = half; row < raster.rows; row += 2 * half + 1) {
    for (int column = half; column < raster.columns; column += 2 * half + 1) {
      if (const double value = raster.at(column, row, layer); std::isfinite(value) && value != 0) {
        const Extent tile{span(raster.window.x, column, raster.columns),
                          span(raster.window.y, row, raster.rows)};
        svg += concat(
            {"<rect", frame.place(tile), "><title>", text_of(value, unit), "</title></rect>"});
      }
    }
  }
  return svg + "</g>";
}

/// Each stroke's end is relative to its start, which keeps the file small.
std::string contour_path(const Frame& frame, const std::vector<Stroke>& strokes) {
  std::string path;
  for (const auto& [from, to] : strokes) {
    const double x = frame.pixel_x(from[0]);
    const double y = frame.pixel_y(from[1]);
    path += concat({"M", pixels(x), " ", pixels(y), "l", pixels(frame.pixel_x(to[0]) - x), " ",
                    pixels(frame.pixel_y(to[1]) - y)});
  }
  return path;
}

std::string flux_figure(const Frame& frame, const Raster& raster, const Parts& parts,
                        Raster::Layer layer, const std::string& title) {
  constexpr int lines = 10;
  const Interval range = raster.range(layer);
  if (range.length() <= 0) {
    return "";
  }
  const double step = range.length() / lines;
  std::string svg = part_image(frame, raster, parts) + "<path class='flux' d='";
  for (int k = 0; k < lines; ++k) {
    svg += contour_path(frame, contour(raster, layer, range.from + (k + 0.5) * step));
  }
  svg += concat({"'/>", hover_tiles(frame, raster, layer, "Wb")});
  return figure(title, frame.svg(svg),
                legend_entry(series_colour(0), format_quantity(step, "Wb") + " between lines"));
}

/// How the values of a layer become shades.
struct Scale {
  Raster::Layer layer = Raster::loss;
  std::string unit;
  double decades = 0;  // that it spans below the highest value; with none, it is linear
};

std::string scale_legend(const Scale& scale, Interval range) {
  std::string bar;
  for (int shade = 0; shade < scale_shades; ++shade) {
    bar += concat({"<b style='background:", css_colour(scale_palette.at(2 + shade)), "'></b>"});
  }
  std::string labels;
  for (const double share : {1.0, 0.5, 0.0}) {
    const double value = scale.decades > 0 ? range.to * std::pow(10.0, -share * scale.decades)
                                           : range.to - share * range.length();
    labels += text_element("span", text_of(value, scale.unit));
  }
  return concat({"<div class='scale'>", bar, "</div><div class='scale'>", labels, "</div>"});
}

std::string map_figure(const Frame& frame, const Raster& raster, const Scale& scale,
                       const std::string& title) {
  Interval range = raster.range(scale.layer);
  if (scale.decades > 0 ? range.to <= 0 : range.length() <= 0) {
    return "";
  }
  range.from = std::abs(range.from) < 0.02 * range.length() ? 0 : range.from;
  const std::string map = image(frame, raster, scale_palette, [&](int column, int row) {
    const double value = raster.at(column, row, scale.layer);
    if (!std::isfinite(value) || (scale.decades > 0 && value <= 0)) {
      return value <= 0 ? air_shade : 0;
    }
    const double share = scale.decades > 0 ? 1 + std::log10(value / range.to) / scale.decades
                                           : (value - range.from) / range.length();
    return 2 + std::clamp(static_cast<int>(share * scale_shades), 0, scale_shades - 1);
  });
  return figure(title, frame.svg(map + hover_tiles(frame, raster, scale.layer, scale.unit)),
                scale_legend(scale, range));
}

/// The device with a margin, or all of the domain where that is not much more.
Extent view_of(const Case& problem) {
  constexpr double margin = 0.15;
  const std::optional<Core> core = core_of(problem.geometry);
  Extent view = core ? core->outline : coils_of(problem).front().extent;
  const auto take_in = [&](const Extent& more) {
    view = {{std::min(view.x.from, more.x.from), std::max(view.x.to, more.x.to)},
            {std::min(view.y.from, more.y.from), std::max(view.y.to, more.y.to)}};
  };
  for (const Winding& coil : Parts(problem, Model::standard).coils()) {
    for (const WindingBlock& side : coil.blocks()) {
      take_in(side.extent);
    }
  }
  for (const Region& region : problem.regions) {
    for (const Extent& side : core ? core->sides_of(region) : std::vector{region.extent}) {
      take_in(side);
    }
  }
  const double reach = margin * std::max(view.x.length(), view.y.length());
  const auto widened = [&](Interval range, Interval whole) {
    return Interval{range.from - whole.from < 2 * reach ? whole.from : range.from - reach,
                    whole.to - range.to < 2 * reach ? whole.to : range.to + reach};
  };
  const Extent domain = problem.geometry.domain();
  return {widened(view.x, domain.x), widened(view.y, domain.y)};
}

std::string with_cut(const std::string& title, const Case& problem, double z) {
  const bool is_cut = problem.geometry.type == GeometryType::three_dimensional;
  return is_cut ? concat({title, " at z = ", format_quantity(z, "m")}) : title;
}

}  // namespace

std::string shape_figure(const Case& problem) {
  const Extent domain = problem.geometry.domain();
  const Extent view = view_of(problem);
  const Frame frame = section_frame(view, problem.geometry.type, geometry_size);
  std::string svg = block(frame, view, air_shade,
                          view.x.length() < domain.x.length() || view.y.length() < domain.y.length()
                              ? "part of the domain"
                              : "domain");
  std::string legend;
  const std::optional<Core> core = core_of(problem.geometry);
  if (core) {
    svg += core_blocks(frame, *core);
    legend += legend_entry(part_colour(core_shade), "core of " + core->material.name);
  }
  for (std::size_t k = 0; k < problem.regions.size(); ++k) {
    const Region& region = problem.regions[k];
    for (const Extent& side : core ? core->sides_of(region) : std::vector{region.extent}) {
      svg += block(frame, side, region_shade(k), region.name);
    }
    legend += legend_entry(part_colour(region_shade(k)),
                           concat({region.name, ", ", region.material.name}));
  }
  for (const Winding& coil : Parts(problem, Model::standard).coils()) {
    for (const WindingBlock& side : coil.blocks()) {
      svg += coil_blocks(frame, coil, side);
    }
  }
  for (std::size_t k = 0; k < problem.windings.size(); ++k) {
    const Winding& winding = problem.windings[k];
    legend += legend_entry(part_colour(winding_shade(k)),
                           concat({winding.name, ", N = ", std::to_string(winding.turns)}));
  }
  return figure(with_cut("Cross section", problem, 0), frame.svg(svg), legend);
}

std::string parts_figure(const Case& problem, Model model, const Raster& raster) {
  const Parts parts(problem, model);
  std::set<std::size_t> shown;
  for (const Raster::Pixel& pixel : raster.values) {
    if (!std::isnan(pixel[Raster::part])) {
      shown.insert(static_cast<std::size_t>(std::lround(pixel[Raster::part])));
    }
  }
  std::set<std::string> entries;  // a winding's parts share one
  std::string legend;
  for (const std::size_t part : shown) {
    const std::string entry = legend_entry(part_colour(part_shade(parts, part)), parts[part].name);
    if (entries.insert(entry).second) {
      legend += entry;
    }
  }
  const Frame frame = section_frame(raster.window, problem.geometry.type, geometry_size);
  return figure(with_cut("Cross section", problem, raster.z),
                frame.svg(part_image(frame, raster, parts)), legend);
}

std::string field_figures(const Case& problem, Model model, const Raster& raster) {
  const Parts parts(problem, model);
  const Frame frame = section_frame(raster.window, problem.geometry.type, map_size);
  return concat(
      {flux_figure(frame, raster, parts, Raster::flux_real, "Flux lines, real part"),
       flux_figure(frame, raster, parts, Raster::flux_imaginary, "Flux lines, imaginary part"),
       map_figure(frame, raster, {Raster::loss, "W/m³", 4},
                  with_cut("Loss density", problem, raster.z)),
       map_figure(frame, raster, {Raster::potential, "V"},
                  with_cut("Electric potential", problem, raster.z)),
       map_figure(frame, raster, {Raster::electric_field, "V/m", 2},
                  with_cut("Electric field", problem, raster.z)),
       map_figure(frame, raster, {Raster::force, "N/m³", 2},
                  with_cut("Force density", problem, raster.z)),
       map_figure(frame, raster, {Raster::short_circuit_force, "N/m³", 2},
                  with_cut("Force density in a short circuit", problem, raster.z))});
}

std::string temperature_figure(const Case& problem, Raster raster) {
  for (Raster::Pixel& pixel : raster.values) {
    if (std::abs(pixel[Raster::temperature] - problem.heating.ambient_temperature) < 1e-4) {
      pixel[Raster::temperature] = -HUGE_VALF;
    }
  }
  return map_figure(section_frame(raster.window, problem.geometry.type, map_size), raster,
                    {Raster::temperature, "°C"}, with_cut("Temperature", problem, raster.z));
}

}  // namespace foilfem::html
