#include "fem/core_field.h"

#include <cmath>
#include <set>

namespace foilfem {
namespace {

std::vector<Cell> magnetic_cells(const Discretization& discretization) {
  std::vector<Cell> cells;
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    if (is_magnetic(discretization.parts(), discretization.part_of(cell))) {
      cells.push_back(discretization.cells()[cell]);
    }
  }
  return cells;
}

}  // namespace

CoreField::CoreField(const Discretization& discretization, VectorFields flux)
    : rule_(CellValues::default_rule(discretization)),
      dimension_(discretization.coarse().dimension()),
      flux_(std::move(flux)) {
  for (const Cell& cell : magnetic_cells(discretization)) {
    first_points_.emplace(key_of(cell, cell.size), first_points_.size() * rule_.points.size());
  }
}

CoreField::Key CoreField::key_of(const Cell& cell, double size) {
  const auto corner = [&](int axis) { return std::floor(cell.origin[axis] / size) * size; };
  return {cell.coarse, size, corner(0), corner(1), corner(2)};
}

std::vector<double> CoreField::weights_at(const Vector3& place) const {
  std::set<double> nodes;
  for (const Vector3& point : rule_.points) {
    nodes.insert(point[0]);
  }
  std::vector<double> weights;
  for (const Vector3& point : rule_.points) {
    double& weight = weights.emplace_back(1);
    for (int axis = 0; axis < dimension_; ++axis) {
      for (const double node : nodes) {
        weight *= node == point[axis] ? 1 : (place[axis] - node) / (point[axis] - node);
      }
    }
  }
  return weights;
}

VectorFields CoreField::on(const Discretization& other) const {
  const std::vector<Vector3> places = CellValues::default_rule(other).points;
  const std::vector<Cell> cells = magnetic_cells(other);
  std::map<Key, std::vector<std::vector<double>>> tables;  // by a cell's place in its ancestor
  VectorFields flux(3 * places.size() * cells.size(), 1);
  for (std::size_t k = 0; k < cells.size(); ++k) {
    double size = cells[k].size;
    while (size <= 1 && first_points_.count(key_of(cells[k], size)) == 0) {
      size *= 2;
    }
    if (size > 1) {
      continue;
    }
    Cell within{0, {}, cells[k].size / size};
    for (int axis = 0; axis < dimension_; ++axis) {
      within.origin[axis] = std::fmod(cells[k].origin[axis] / size, 1);
    }
    std::vector<std::vector<double>>& table = tables[key_of(within, within.size)];
    while (table.size() < places.size()) {
      table.push_back(weights_at(within.origin + within.size * places[table.size()]));
    }
    const std::size_t first = first_points_.at(key_of(cells[k], size));
    for (std::size_t q = 0; q < places.size(); ++q) {
      Vector3 sum;
      for (std::size_t p = 0; p < rule_.points.size(); ++p) {
        sum += table[q][p] * vector_at(flux_, first + p, 0);
      }
      set_vector(flux, k * places.size() + q, 0, sum);
    }
  }
  return flux;
}

}  // namespace foilfem
