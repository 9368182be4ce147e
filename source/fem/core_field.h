#pragma once

#include <map>
#include <tuple>

#include "foilfem/fem/core_points.h"

namespace foilfem {

/// B in this rank's magnetic cells, as a value that outlives its discretization. It gives Newton's
/// method a start at another degree or temperature, or on a refined mesh.
class CoreField {
 public:
  /// `flux` is B at the discretization's CorePoints.
  CoreField(const Discretization& discretization, VectorFields flux);

  /// B at the CorePoints of another. It is zero in cells that another rank had.
  [[nodiscard]] VectorFields on(const Discretization& other) const;

 private:
  using Key = std::tuple<unsigned int, double, double, double, double>;

  /// Of the cell's ancestor that has this size.
  static Key key_of(const Cell& cell, double size);

  /// Lagrange's polynomials of the rule's points, at a place in the reference cell.
  [[nodiscard]] std::vector<double> weights_at(const Vector3& place) const;

  Quadrature rule_;
  int dimension_;
  VectorFields flux_;
  std::map<Key, std::size_t> first_points_;
};

}  // namespace foilfem
