#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "foilfem/results/results.h"

namespace foilfem::html {

/// By axis. Without points, each runs from +∞ to −∞.
using Bounds = std::array<Interval, 3>;
Bounds bounds_of(const FieldPatches& patches);

/// Fields at the centres of a grid of pixels. Its size does not grow with the mesh.
struct Raster {
  enum Layer : std::size_t {
    part,
    loss,
    flux_real,
    flux_imaginary,
    potential,
    electric_field,
    temperature,
    force,
    short_circuit_force,
    layer_count
  };
  using Pixel = std::array<float, layer_count>;  // not a number where there is no value

  Extent window;
  double z = 0;  // of the cut
  int columns = 0;
  int rows = 0;
  std::vector<Pixel> values;  // row by row, from the bottom

  [[nodiscard]] double at(int column, int row, Layer layer) const {
    return values[row * columns + column][layer];
  }

  /// The range of a layer's finite values. Without any, it has a negative length.
  [[nodiscard]] Interval range(Layer layer) const;

  /// The pixels, for `merge` on another rank.
  [[nodiscard]] std::string bytes() const;

  /// Fills the empty pixels from the bytes of a raster with the same bounds.
  void merge(const std::string& other);
};

/// Calls `visit(column, row, s, t)` for each pixel whose centre lies in a triangle, at a + s (b −
/// a) + t (c − a). The corners count pixels, from the centre of the first.
void cover_triangle(const std::array<std::array<double, 2>, 3>& corners, int columns, int rows,
                    const std::function<void(int, int, double, double)>& visit);

/// In 3D, of the plane z = 0, or of the nearest one within the bounds. `bounds` must hold the cells
/// of all ranks. If they have no area, the raster has no pixels.
Raster rasterize(const FieldPatches& patches, const Bounds& bounds);

}  // namespace foilfem::html
