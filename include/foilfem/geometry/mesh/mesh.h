#pragma once

#include <mpi.h>

#include <memory>
#include <vector>

#include "foilfem/geometry/mesh/coarse_mesh.h"

#if __cplusplus >= 202002L  // then deal.II 9.5 and later may constrain the template's arguments
#include <deal.II/grid/tria.h>
#else
namespace dealii {
template <int dim, int spacedim>
class Triangulation;
}
#endif

namespace foilfem {

/// An adaptively refined mesh, distributed by p4est. Its users see plain cells of any dimension.
class Mesh {
 public:
  Mesh(CoarseMesh coarse, MPI_Comm communicator);
  /// It spares a large mesh a copy, and turns its cells in place.
  Mesh(std::shared_ptr<CoarseMesh> coarse, MPI_Comm communicator);
  ~Mesh();

  [[nodiscard]] const CoarseMesh& coarse() const { return *coarse_; }
  [[nodiscard]] int dimension() const { return coarse_->dimension(); }
  [[nodiscard]] MPI_Comm communicator() const { return communicator_; }
  [[nodiscard]] std::size_t global_cell_count() const;

  /// This rank's cells, in the triangulation's order.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }

  [[nodiscard]] std::size_t part_of(const Cell& cell) const {
    return coarse_->cells[cell.coarse].part;
  }
  [[nodiscard]] MappedPoint map(const Cell& cell, const Vector3& reference) const {
    return map_point(*coarse_, cell, reference);
  }

  /// Splits the flagged ones of cells(), and those that p4est's balance asks for. Returns whether
  /// any rank flagged one. Collective.
  bool refine(const std::vector<bool>& flags);

  [[nodiscard]] bool is_at_sharp_corner(const Cell& cell) const;

  /// Splits the cells at the coarse mesh's sharp corners so many times. Collective.
  void refine_sharp_corners(int times);

  /// Its faces on flux walls have this boundary id. Its vertices give the topology alone.
  static constexpr unsigned int flux_wall = 1;
  template <int dim>
  [[nodiscard]] const dealii::Triangulation<dim, dim>& triangulation() const;

 private:
  struct Forest;

  std::shared_ptr<CoarseMesh> coarse_;
  MPI_Comm communicator_;
  std::unique_ptr<Forest> forest_;
  std::vector<Cell> cells_;
};

}  // namespace foilfem
