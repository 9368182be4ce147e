#include "foilfem/geometry/files/winding_frame.h"

#include <boost/container_hash/hash.hpp>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "foilfem/geometry/files/surface.h"
#include "foilfem/geometry/quadrature.h"
#include "foilfem/numerics/threads.h"
#include "foilfem/physics/input_error.h"
#include "geometry/shapes/block_frame.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

constexpr double uneven_thickness = 0.1;

[[noreturn]] void refuse(const Winding& winding, const std::string& cause) {
  throw InputError("winding '" + winding.name + "' " + cause);
}

/// Calls `visit(point, dV)` for one copy of some cells.
template <typename Visit>
void integrate(const CoarseMesh& mesh, const std::vector<unsigned int>& cells, const Visit& visit) {
  const Quadrature rule = gauss_rule(3, mesh.dimension());
  for (const unsigned int cell : cells) {
    for (std::size_t q = 0; q < rule.points.size(); ++q) {
      const MappedPoint point = map_point(mesh, {cell, {}, 1}, rule.points[q]);
      visit(point, rule.weights[q] * std::abs(point.determinant));
    }
  }
}

/// What is left of a winding's boundary without its named faces, in connected pieces.
std::vector<Faces> tips_of(const CoarseMesh& mesh, const WindingCells& share) {
  std::set<std::pair<unsigned int, unsigned int>> named;
  for (const Faces* faces : {&share.inner, &share.outer, &share.entry, &share.exit}) {
    for (const FileMesh::Face& face : *faces) {
      named.emplace(face.cell, face.number);
    }
  }
  Faces rest;
  VertexClasses classes(mesh.vertices.size());
  for (const FileMesh::Face& face : boundary_of(mesh, share.cells)) {
    if (named.count({face.cell, face.number}) == 0) {
      rest.push_back(face);
      classes.join(vertices_of(mesh, face));
    }
  }
  std::map<unsigned int, Faces> pieces;
  for (const FileMesh::Face& face : rest) {
    pieces[classes.of(vertices_of(mesh, face).front())].push_back(face);
  }
  std::vector<Faces> tips;
  tips.reserve(pieces.size());
  for (auto& [root, faces] : pieces) {
    tips.push_back(std::move(faces));
  }
  return tips;
}

/// For each node of each cell in turn, its distances from two surfaces. Cells share most of them.
std::vector<std::pair<double, double>> places_between(const CoarseMesh& mesh,
                                                      const std::vector<unsigned int>& cells,
                                                      const Faces& from, const Faces& to) {
  using Position = std::array<double, 3>;
  std::unordered_map<Position, std::size_t, boost::hash<Position>> first_nodes;
  std::vector<std::pair<Vector3, std::size_t>> nodes;  // with the first one in the same place
  for (const unsigned int cell : cells) {
    for (const Node& node : mesh.cells[cell].nodes) {
      nodes.emplace_back(node.position,
                         first_nodes.try_emplace(node.position, nodes.size()).first->second);
    }
  }
  const Surface first(mesh, from);
  const Surface last(mesh, to);
  std::vector<std::pair<double, double>> places(nodes.size());
  in_parallel(nodes.size(), [&](std::size_t k) {
    if (const auto& [position, original] = nodes[k]; original == k) {
      places[k] = {first.distance_to(position), last.distance_to(position)};
    }
  });
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    places[k] = places[nodes[k].second];
  }
  return places;
}

/// Sets a coordinate that runs evenly from one surface to the other, and returns their distance.
double set_coordinate(CoarseMesh& mesh, const std::vector<unsigned int>& cells, const Faces& from,
                      const Faces& to, double Node::*coordinate, const Winding& winding) {
  const auto places = places_between(mesh, cells, from, to);
  std::vector<double> distances;
  for (const unsigned int cell : cells) {
    for (Node& node : mesh.cells[cell].nodes) {
      const auto [near, far] = places[distances.size()];
      distances.push_back(near + far);
      node.*coordinate = near / distances.back();
    }
  }
  std::sort(distances.begin(), distances.end());
  const double median = distances[distances.size() / 2];
  if (!(distances.back() - distances.front() < 2 * uneven_thickness * median)) {
    refuse(winding,
           "is not of one thickness and one height; check its Inner faces and Outer faces, round "
           "its corners, and mesh its bends more finely or with second-order elements");
  }
  for (const unsigned int cell : cells) {
    for (Node& node : mesh.cells[cell].nodes) {
      node.*coordinate *= median;
    }
  }
  return median;
}

Vector3 along_turn(const MappedPoint& point) {
  return cross(point.alpha_gradient, point.gamma_gradient);
}

/// Positive if the current runs along ∇α × ∇γ.
double sense_of(const CoarseMesh& mesh, const WindingCells& share) {
  if (!share.entry.empty()) {
    const FileMesh::Face& face = share.entry.front();
    const MappedPoint point = map_point(mesh, {face.cell, {}, 1}, {0.5, 0.5, 0.5});
    return dot(along_turn(point), point.gradients.at(face.number / 2)) *
           (face.number % 2 == 0 ? 1 : -1);
  }
  Vector3 moment;
  integrate(mesh, share.cells, [&](const MappedPoint& point, double volume) {
    moment += volume * cross(point.position, along_turn(point));
  });
  return *std::max_element(moment.begin(), moment.end(),
                           [](double a, double b) { return std::abs(a) < std::abs(b); });
}

bool is_layered(const Winding& winding) {
  const WindingMedium& medium = medium_of(winding);
  return medium.slice_count(winding) > 0 && medium.bulk() != Part::Kind::block;
}

/// In 2D. The block is stretched onto the winding's extent.
void set_block_frame(CoarseMesh& mesh, const std::vector<unsigned int>& cells,
                     const Winding& winding, const WindingBlock& block) {
  const Interval x = block.extent.x;
  const Interval y = block.extent.y;
  double filled = 0;
  integrate(mesh, cells, [&](const MappedPoint& point, double volume) {
    filled += volume / norm(point.tangents[2]) / x.length() / y.length();
  });
  if (is_layered(winding) && filled < 1 - 1e-4) {
    refuse(winding,
           std::string(medium_of(winding).layers(winding).empty() ? "is of foil" : "has layers") +
               ", but its groups are not one rectangle along x and y; redraw it");
  }
  const BlockFrame frame{winding, block};
  const Interval along = winding.along();
  const double wider = winding.across().length() / frame.across().length();
  const double higher = along.length() / (frame.axis() == 0 ? y : x).length();
  for (const unsigned int cell : cells) {
    for (Node& node : mesh.cells[cell].nodes) {
      node.alpha = wider * frame.alpha_at(node.position[frame.axis()]);
      // Stretched, so that strands of any outline carry the whole current.
      node.gamma = along.from +
                   higher / filled * (frame.gamma_at(node.position[1 - frame.axis()]) - along.from);
    }
  }
}

}  // namespace

Extent extent_of(const CoarseMesh& mesh, const std::vector<unsigned int>& cells) {
  const Vector3& first = mesh.cells[cells.front()].nodes.front().position;
  Extent extent{{first[0], first[0]}, {first[1], first[1]}};
  for (const unsigned int cell : cells) {
    for (const Node& node : mesh.cells[cell].nodes) {
      const Vector3& x = node.position;
      extent = {{std::min(extent.x.from, x[0]), std::max(extent.x.to, x[0])},
                {std::min(extent.y.from, x[1]), std::max(extent.y.to, x[1])}};
    }
  }
  return extent;
}

void set_frame_2d(CoarseMesh& mesh, const std::vector<unsigned int>& cells, Winding& winding) {
  winding.extent = extent_of(mesh, cells);
  if (mesh.type == GeometryType::axisymmetric && winding.extent.x.from <= 0) {
    refuse(winding, "touches the axis, where a turn has no length; move it to x > 0");
  }
  set_block_frame(mesh, cells, winding, {winding.extent});
}

void set_return_frame(CoarseMesh& mesh, const std::vector<unsigned int>& cells, Winding& winding) {
  const Extent extent = extent_of(mesh, cells);
  const auto differs = [](Interval a, Interval b) {
    return std::abs(a.length() / b.length() - 1) > 1e-3;
  };
  if (is_layered(winding) &&
      (differs(extent.x, winding.extent.x) || differs(extent.y, winding.extent.y))) {
    refuse(winding, "has two sides of different sizes; draw its Return groups like its Groups");
  }
  winding.further_blocks = {return_side(winding.extent, extent, winding.stacking)};
  set_block_frame(mesh, cells, winding, winding.further_blocks.front());
  for (const unsigned int cell : cells) {
    mesh.cells[cell].block = 1;
    mesh.cells[cell].sense = -1;
  }
}

void set_frame_3d(CoarseMesh& mesh, const WindingCells& share, Winding& winding) {
  const std::vector<Faces> tips = tips_of(mesh, share);
  if (tips.size() != 2) {
    refuse(winding, "needs two end faces, at the foils' edges, besides its named faces, but has " +
                        std::to_string(tips.size()) +
                        "; name all its Inner faces and Outer faces and, unless its turns are "
                        "closed, its Entry faces and Exit faces");
  }
  winding.stacking = Stacking::x;
  winding.extent = {
      {0, set_coordinate(mesh, share.cells, share.inner, share.outer, &Node::alpha, winding)},
      {0, set_coordinate(mesh, share.cells, tips[0], tips[1], &Node::gamma, winding)}};
}

// By the coarea formula, h ℓ(α) = ∫ |∇α × ∇γ| dV/dα. Parallel curves grow linearly with their
// distance, so two Legendre moments give ℓ.
void set_turn_lengths(CoarseMesh& mesh, const WindingCells& share, const Winding& winding) {
  const double width = winding.across().length();
  const double scale =
      std::copysign(mesh.copies / (width * winding.along().length()), sense_of(mesh, share));
  std::array<double, 2> moments{};
  integrate(mesh, share.cells, [&](const MappedPoint& point, double volume) {
    for (int k = 0; k < 2; ++k) {
      moments.at(k) += scale * legendre(k, point.alpha / width) * norm(along_turn(point)) * volume;
    }
  });
  for (const unsigned int cell : share.cells) {
    for (Node& node : mesh.cells[cell].nodes) {
      node.turn_length = moments[0] + moments[1] * legendre(1, node.alpha / width);
    }
  }
}

}  // namespace foilfem
