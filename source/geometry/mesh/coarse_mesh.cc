#include "foilfem/geometry/mesh/coarse_mesh.h"

#include <algorithm>

#include <cassert>
#include <functional>
#include "foilfem/physics/constants.h"

namespace foilfem {
namespace {

/// The quadratic Lagrange polynomials on 0, ½ and 1.
struct Quadratics {
  explicit Quadratics(double t)
      : values{(1 - t) * (1 - 2 * t), 4 * t * (1 - t), t * (2 * t - 1)},
        slopes{4 * t - 3, 4 - 8 * t, 4 * t - 1} {}

  std::array<double, 3> values;
  std::array<double, 3> slopes;
};

/// The turn through a point of a 2D mesh, as a vector of its length. With r to the right and z
/// up, φ points into the page, and so does a turn to the right of a limb.
Vector3 turn_through(const CoarseMesh& mesh, const Vector3& position, double own_depth) {
  if (own_depth > 0) {
    return {0, 0, -own_depth};
  }
  return {0, 0, mesh.type == GeometryType::planar ? mesh.depth : -2 * pi * position[0]};
}

Vector3 unit_or_zero(const Vector3& vector) {
  const double length = norm(vector);
  return length > 0 ? (1 / length) * vector : Vector3();
}

}  // namespace

Vector3 MappedPoint::across() const {
  return unit_or_zero(alpha_gradient);
}

Vector3 MappedPoint::along_turn() const {
  return unit_or_zero(cross(alpha_gradient, gamma_gradient));
}

FacePoint map_face_point(const CoarseCell& cell, unsigned int face, double u, double v) {
  constexpr std::array<std::size_t, 3> strides = {1, 3, 9};
  const Node* first = &cell.nodes.at(strides.at(face / 2) * 2 * (face % 2));
  const std::size_t u_stride = strides.at((face / 2 + 1) % 3);
  const std::size_t v_stride = strides.at((face / 2 + 2) % 3);
  const Quadratics x(u);
  const Quadratics y(v);
  FacePoint point{first->position, {}, {}};
  for (std::size_t j = 0; j < 3; ++j) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Vector3 offset = first[i * u_stride + j * v_stride].position - first->position;
      point.position += x.values[i] * y.values[j] * offset;
      point.along_u += x.slopes[i] * y.values[j] * offset;
      point.along_v += x.values[i] * y.slopes[j] * offset;
    }
  }
  return point;
}

namespace {

/// A node's position, α, γ, θ, turn length and depth, side by side for the vector registers.
using Lanes = std::array<double, 8>;

Lanes lanes_of(const Node& node, double Node::*depth) {
  const Vector3& x = node.position;
  return {x[0], x[1], x[2], node.alpha, node.gamma, node.theta, node.turn_length, node.*depth};
}

Lanes weighted_sum(const std::array<double, 3>& weights, const std::array<Lanes, 3>& terms) {
  Lanes sum;
#pragma GCC unroll 8
  for (std::size_t k = 0; k < sum.size(); ++k) {
    sum[k] = weights[0] * terms[0][k] + weights[1] * terms[1][k] + weights[2] * terms[2][k];
  }
  return sum;
}

struct Interpolant {
  Lanes value;
  std::array<Lanes, 3> slopes;
};

/// One direction after the other, which takes a third of the products. Differences to the first
/// node keep thin cells far from the origin accurate.
Interpolant interpolate(const std::vector<Node>& nodes, double Node::*depth, const Vector3& at) {
  const std::size_t layers = nodes.size() / 9;
  const Quadratics x(at[0]);
  const Quadratics y(at[1]);
  const Quadratics z(layers == 1 ? 0 : at[2]);
  const Lanes first = lanes_of(nodes[0], depth);
  std::array<std::array<Lanes, 3>, 3> planes{};  // values, x-slopes and y-slopes, by layer
  for (std::size_t k = 0; k < layers; ++k) {
    std::array<Lanes, 3> values;
    std::array<Lanes, 3> slopes;
    for (std::size_t j = 0; j < 3; ++j) {
      std::array<Lanes, 3> line;
#pragma GCC unroll 3
      for (std::size_t i = 0; i < 3; ++i) {
        line[i] = lanes_of(nodes[i + 3 * j + 9 * k], depth);
#pragma GCC unroll 8
        for (std::size_t lane = 0; lane < first.size(); ++lane) {
          line[i][lane] -= first[lane];
        }
      }
      values[j] = weighted_sum(x.values, line);
      slopes[j] = weighted_sum(x.slopes, line);
    }
    planes[0][k] = weighted_sum(y.values, values);
    planes[1][k] = weighted_sum(y.values, slopes);
    planes[2][k] = weighted_sum(y.slopes, values);
  }
  Interpolant result{weighted_sum(z.values, planes[0]),
                     {weighted_sum(z.values, planes[1]), weighted_sum(z.values, planes[2]),
                      layers == 1 ? Lanes{} : weighted_sum(z.slopes, planes[0])}};
  std::transform(first.begin(), first.end(), result.value.begin(), result.value.begin(),
                 std::plus());
  return result;
}

MappedPoint map_with(double Node::*depth, const CoarseMesh& mesh, const Cell& cell,
                     const Vector3& reference) {
  assert(mesh.cells.at(cell.coarse).nodes.size() == (mesh.dimension() == 2 ? 9U : 27U));
  const bool is_flat = mesh.dimension() == 2;
  const Interpolant field =
      interpolate(mesh.cells[cell.coarse].nodes, depth, cell.origin + cell.size * reference);
  const auto [x, y, z, alpha, gamma, theta, turn_length, own_depth] = field.value;
  MappedPoint point;
  point.position = {x, y, z};
  point.alpha = alpha;
  point.gamma = gamma;
  Vector3 alpha_slopes;
  Vector3 gamma_slopes;
  Vector3 theta_slopes;
  for (int d = 0; d < 3; ++d) {
    const Lanes& slopes = field.slopes[d];
    point.tangents[d] = cell.size * Vector3(slopes[0], slopes[1], slopes[2]);
    alpha_slopes[d] = cell.size * slopes[3];
    gamma_slopes[d] = cell.size * slopes[4];
    theta_slopes[d] = cell.size * slopes[5];
  }
  if (is_flat) {
    point.tangents[2] = turn_through(mesh, point.position, own_depth);
    theta_slopes = Vector3(0, 0, mesh.cells[cell.coarse].sense);
  }

  const auto& t = point.tangents;
  point.determinant = dot(t[0], cross(t[1], t[2]));
  for (int d = 0; d < 3; ++d) {
    point.gradients[d] = (1 / point.determinant) * cross(t[(d + 1) % 3], t[(d + 2) % 3]);
  }
  point.alpha_gradient = combination(point.gradients, alpha_slopes);
  point.gamma_gradient = combination(point.gradients, gamma_slopes);
  const Vector3 along_turn = cross(point.alpha_gradient, point.gamma_gradient);
  point.zeta = turn_length == 0 ? combination(point.gradients, theta_slopes)
                                : 1 / (turn_length * norm(along_turn)) * along_turn;
  return point;
}

}  // namespace

MappedPoint map_point(const CoarseMesh& mesh, const Cell& cell, const Vector3& reference) {
  return map_with(&Node::depth, mesh, cell, reference);
}

MappedPoint map_solid_point(const CoarseMesh& mesh, const Cell& cell, const Vector3& reference) {
  return map_with(&Node::solid_depth, mesh, cell, reference);
}

Interval alpha_range(const CoarseMesh& mesh, const Cell& cell) {
  const double first = map_point(mesh, cell, corner(0)).alpha;
  Interval range{first, first};
  for (unsigned int v = 1; v < 1U << mesh.dimension(); ++v) {
    const double alpha = map_point(mesh, cell, corner(v)).alpha;
    range = {std::min(range.from, alpha), std::max(range.to, alpha)};
  }
  return range;
}

}  // namespace foilfem
