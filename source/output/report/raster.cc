#include "foilfem/output/report/raster.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>
#include <map>
#include <stdexcept>

namespace foilfem::html {
namespace {

constexpr double longer_side = 200;  // pixels
constexpr Interval nothing{std::numeric_limits<double>::infinity(),
                           -std::numeric_limits<double>::infinity()};
constexpr float no_value = std::numeric_limits<float>::quiet_NaN();

void widen(Interval& range, double value) {
  range = {std::min(range.from, value), std::max(range.to, value)};
}

/// x and y count pixels, from the centre of the first. z is the height above the cut.
struct Vertex {
  double x = 0;
  double y = 0;
  double z = 0;
  Raster::Pixel values{};
};

Raster::Pixel empty_pixel() {
  Raster::Pixel pixel{};
  pixel.fill(no_value);
  return pixel;
}

/// A layer of several arrays holds their magnitude.
void add_layer(const FieldArray& array, std::vector<Vertex>& vertices) {
  static const std::map<std::string, Raster::Layer> layers = {
      {"part", Raster::part},
      {"loss_density_W_per_m3", Raster::loss},
      {"flux_function_real_Wb", Raster::flux_real},
      {"flux_function_imaginary_Wb", Raster::flux_imaginary},
      {"temperature_C", Raster::temperature},
      {"force_density_N_per_m3", Raster::force},
      {"short_circuit_force_density_N_per_m3", Raster::short_circuit_force},
      {"potential_real_V", Raster::potential},
      {"potential_imaginary_V", Raster::potential},
      {"E_real_V_per_m", Raster::electric_field},
      {"E_imaginary_V_per_m", Raster::electric_field}};
  const auto layer = layers.find(array.name);
  for (std::size_t k = 0; layer != layers.end() && k < array.values.size(); ++k) {
    float& value = vertices[k / array.components].values.at(layer->second);
    const auto more = static_cast<float>(array.values[k]);
    value = std::isnan(value) ? more : std::hypot(value, more);
  }
}

std::vector<Vertex> vertices_of(const FieldPatches& patches, const Raster& raster,
                                double tolerance) {
  const Extent& window = raster.window;
  std::vector<Vertex> vertices;
  vertices.reserve(patches.points.size());
  for (const auto& [x, y, z] : patches.points) {
    vertices.push_back({(x - window.x.from) / window.x.length() * raster.columns - 0.5,
                        (y - window.y.from) / window.y.length() * raster.rows - 0.5,
                        std::abs(z - raster.z) <= tolerance ? 0 : z - raster.z, empty_pixel()});
  }
  for (const FieldArray& array : patches.arrays) {
    add_layer(array, vertices);
  }
  return vertices;
}

/// The first and the last pixel whose centre lies among three positions.
std::array<int, 2> pixels_among(double a, double b, double c, int count) {
  return {std::max(static_cast<int>(std::ceil(std::min({a, b, c}) - 1e-9)), 0),
          std::min(static_cast<int>(std::floor(std::max({a, b, c}) + 1e-9)), count - 1)};
}

void fill_triangle(Raster& raster, const Vertex& a, const Vertex& b, const Vertex& c) {
  cover_triangle({{{a.x, a.y}, {b.x, b.y}, {c.x, c.y}}}, raster.columns, raster.rows,
                 [&](int column, int row, double s, double t) {
                   Raster::Pixel& pixel = raster.values[row * raster.columns + column];
                   for (std::size_t k = 0; k < pixel.size(); ++k) {
                     pixel[k] = static_cast<float>(a.values[k] + s * (b.values[k] - a.values[k]) +
                                                   t * (c.values[k] - a.values[k]));
                   }
                 });
}

Vertex crossing(const Vertex& a, const Vertex& b) {
  const double share = a.z / (a.z - b.z);
  Vertex vertex{a.x + share * (b.x - a.x), a.y + share * (b.y - a.y), 0, {}};
  for (std::size_t k = 0; k < vertex.values.size(); ++k) {
    vertex.values[k] = static_cast<float>(a.values[k] + share * (b.values[k] - a.values[k]));
  }
  return vertex;
}

/// The corners, in no order, of what one box of a cell's lattice shares with the cut. A face in the
/// cut, and so a box in 2D, gives its own corners.
void cut_box(const Vertex* first, std::size_t side, int dimension, std::vector<Vertex>& polygon) {
  const std::array<std::size_t, 3> strides = {1, side, side * side};
  polygon.clear();
  for (std::size_t corner = 0; corner < (std::size_t{1} << dimension); ++corner) {
    const Vertex* vertex =
        first + corner % 2 + corner / 2 % 2 * strides[1] + corner / 4 * strides[2];
    if (vertex->z == 0) {
      polygon.push_back(*vertex);
    }
    for (int axis = 0; axis < dimension; ++axis) {
      if ((corner >> axis) % 2 == 0 && vertex->z * vertex[strides[axis]].z < 0) {
        polygon.push_back(crossing(*vertex, vertex[strides[axis]]));
      }
    }
  }
}

/// The triangles that share one corner cover a convex polygon, whatever the order of the others.
void fill_polygon(Raster& raster, const std::vector<Vertex>& polygon) {
  for (std::size_t b = 1; b < polygon.size(); ++b) {
    for (std::size_t c = b + 1; c < polygon.size(); ++c) {
      fill_triangle(raster, polygon[0], polygon[b], polygon[c]);
    }
  }
}

Raster empty_raster(const Bounds& bounds) {
  const auto& [x, y, z] = bounds;
  if (!(x.length() > 0 && y.length() > 0)) {
    return {};
  }
  const double zoom = longer_side / std::max(x.length(), y.length());
  Raster raster;
  raster.window = {x, y};
  raster.z = std::clamp(0.0, z.from, z.to);
  raster.columns = std::max(static_cast<int>(std::lround(zoom * x.length())), 2);
  raster.rows = std::max(static_cast<int>(std::lround(zoom * y.length())), 2);
  raster.values.assign(static_cast<std::size_t>(raster.columns) * raster.rows, empty_pixel());
  return raster;
}

}  // namespace

void cover_triangle(const std::array<std::array<double, 2>, 3>& corners, int columns, int rows,
                    const std::function<void(int, int, double, double)>& visit) {
  const auto& [a, b, c] = corners;
  const double area = (b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1]);
  if (!(std::abs(area) > 1e-12)) {
    return;
  }
  const auto [left, right] = pixels_among(a[0], b[0], c[0], columns);
  const auto [bottom, top] = pixels_among(a[1], b[1], c[1], rows);
  for (int row = bottom; row <= top; ++row) {
    for (int column = left; column <= right; ++column) {
      const double s = ((column - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (row - a[1])) / area;
      const double t = ((b[0] - a[0]) * (row - a[1]) - (column - a[0]) * (b[1] - a[1])) / area;
      if (std::min({s, t, 1 - s - t}) >= -1e-9) {
        visit(column, row, s, t);
      }
    }
  }
}

Bounds bounds_of(const FieldPatches& patches) {
  Bounds bounds = {nothing, nothing, nothing};
  for (const auto& point : patches.points) {
    for (std::size_t axis = 0; axis < bounds.size(); ++axis) {
      widen(bounds[axis], point[axis]);
    }
  }
  return bounds;
}

Interval Raster::range(Layer layer) const {
  Interval found = nothing;
  for (const Pixel& pixel : values) {
    if (std::isfinite(pixel[layer])) {
      widen(found, pixel[layer]);
    }
  }
  return found;
}

std::string Raster::bytes() const {
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Pixel)};
}

void Raster::merge(const std::string& other) {
  if (other.size() != values.size() * sizeof(Pixel)) {
    throw std::logic_error("the ranks' rasters differ in size");
  }
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (std::isnan(values[k][part])) {
      std::memcpy(values[k].data(), other.data() + k * sizeof(Pixel), sizeof(Pixel));
    }
  }
}

Raster rasterize(const FieldPatches& patches, const Bounds& bounds) {
  Raster raster = empty_raster(bounds);
  if (raster.values.empty()) {
    return raster;
  }
  const std::vector<Vertex> vertices = vertices_of(patches, raster, 1e-9 * bounds[0].length());
  const auto last = static_cast<std::size_t>(patches.subdivisions);
  const std::size_t side = last + 1;
  std::vector<Vertex> polygon;
  for (std::size_t k = 0; k < vertices.size(); ++k) {
    const bool starts_box = k % side < last && k / side % side < last &&
                            (patches.dimension == 2 || k / side / side % side < last);
    if (starts_box) {
      cut_box(&vertices[k], side, patches.dimension, polygon);
      fill_polygon(raster, polygon);
    }
  }
  return raster;
}

}  // namespace foilfem::html
