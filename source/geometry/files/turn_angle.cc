#include "geometry/files/turn_angle.h"

#include <cmath>
#include <map>

namespace foilfem {
namespace {

constexpr int sweeps = 300;  // what they leave of the misfit is smooth, and A takes it up

/// An edge of one cell, from a vertex.
struct Step {
  unsigned int to = 0;
  double rise = 0;    // ∫ ζ · dl
  double weight = 0;  // the cell's volume over the square of the length
};

using Steps = std::vector<std::vector<Step>>;

Steps steps_of(const CoarseMesh& mesh, const std::vector<unsigned int>& cells) {
  Steps steps(mesh.vertices.size());
  for (const unsigned int cell : cells) {
    for (unsigned int k = 0; k < 3 * 8; ++k) {
      const unsigned int first = k / 3;
      const unsigned int last = first | 1U << k % 3;
      if (last == first) {
        continue;
      }
      const MappedPoint middle =
          map_point(mesh, {cell, {}, 1}, 0.5 * (corner(first) + corner(last)));
      const Vector3& edge = middle.tangents.at(k % 3);
      const double weight = std::abs(middle.determinant) / dot(edge, edge);
      const unsigned int from = mesh.cells[cell].vertices.at(first);
      const unsigned int to = mesh.cells[cell].vertices.at(last);
      steps[from].push_back({to, dot(middle.zeta, edge), weight});
      steps[to].push_back({from, -dot(middle.zeta, edge), weight});
    }
  }
  return steps;
}

/// θ at the vertices, with the least squares of the edges' misfits. In closed turns it has a
/// period.
class Angles {
 public:
  Angles(const CoarseMesh& mesh, const WindingCells& share)
      : steps_(steps_of(mesh, share.cells)),
        period_(share.entry.empty() ? 1 / mesh.copies : 0),
        values_(steps_.size(), NAN) {
    std::map<unsigned int, double> fixed;
    for (const auto& [faces, value] :
         {std::pair{&share.entry, 0.0}, {&share.exit, 1 / mesh.copies}}) {
      for (const FileMesh::Face& face : *faces) {
        for (const unsigned int vertex : vertices_of(mesh, face)) {
          fixed[vertex] = value;
        }
      }
    }
    const std::vector<unsigned int> order = spread_from(
        fixed.empty()
            ? std::map<unsigned int, double>{{mesh.cells[share.cells.front()].vertices[0], 0}}
            : fixed);
    for (int sweep = 0; sweep < sweeps; ++sweep) {
      for (std::size_t k = fixed.size(); k < order.size(); ++k) {
        relax(order[k]);
      }
    }
  }

  /// That of a vertex, on the branch that is the nearest to `near`.
  [[nodiscard]] double at(unsigned int vertex, double near) const {
    return period_ > 0 ? near + std::remainder(values_[vertex] - near, period_) : values_[vertex];
  }

 private:
  /// Follows the edges, breadth first, and gives the vertices in that order.
  std::vector<unsigned int> spread_from(const std::map<unsigned int, double>& known) {
    std::vector<unsigned int> order;
    for (const auto& [vertex, value] : known) {
      values_[order.emplace_back(vertex)] = value;
    }
    for (std::size_t k = 0; k < order.size(); ++k) {
      for (const Step& step : steps_[order[k]]) {
        if (std::isnan(values_[step.to])) {
          values_[step.to] = values_[order[k]] + step.rise;
          order.push_back(step.to);
        }
      }
    }
    return order;
  }

  void relax(unsigned int vertex) {
    double sum = 0;
    double weights = 0;
    for (const Step& step : steps_[vertex]) {
      sum += step.weight * (at(step.to, values_[vertex]) - step.rise);
      weights += step.weight;
    }
    values_[vertex] = sum / weights;
  }

  Steps steps_;
  double period_;
  std::vector<double> values_;
};

}  // namespace

void make_zeta_a_gradient(CoarseMesh& mesh, const WindingCells& share) {
  const Angles angles(mesh, share);
  for (const unsigned int number : share.cells) {
    CoarseCell& cell = mesh.cells[number];
    const double first = angles.at(cell.vertices[0], 0);
    for (unsigned int n = 0; n < cell.nodes.size(); ++n) {
      const std::array place = {n % 3, n / 3 % 3, n / 9};
      Node& node = cell.nodes[n];
      node.turn_length = node.theta = 0;
      for (unsigned int v = 0; v < 8; ++v) {
        double shape = 1;
        for (int axis = 0; axis < 3; ++axis) {
          shape *= 1 - std::abs(place.at(axis) / 2.0 - corner(v)[axis]);
        }
        node.theta += shape * angles.at(cell.vertices.at(v), first);
      }
    }
  }
}

}  // namespace foilfem
