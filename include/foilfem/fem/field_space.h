#pragma once

#include <memory>
#include <vector>

#include "foilfem/geometry/mesh/mesh.h"
#include "foilfem/numerics/dense_matrix.h"

namespace dealii {
class IndexSet;
template <typename Number>
class AffineConstraints;
template <int dim, int spacedim>
class FiniteElement;
}  // namespace dealii

namespace foilfem {

/// Shape functions on the reference cell: three rows for each point, a column for each function.
struct ShapeTable {
  RealMatrix values;
  RealMatrix curls;
};

/// The finite elements of the vector potential A, with their hanging nodes and flux walls.
///
/// In 3D they are FE_Nedelec. In 2D, A = ψζ with ψ in FE_Q: the flux function, the flux that a turn
/// through the point links.
/// It copies what it needs of the mesh, and so outlives the mesh's next refinement.
class FieldSpace {
 public:
  /// Nodal elements in 3D serve the iterative solver. Scalar ones are the same without flux walls.
  enum class Element { vector_potential, nodal, scalar };

  /// `further` unknowns follow the field's. The last rank owns them, and every rank reads them.
  FieldSpace(const Mesh& mesh, int degree, std::size_t further,
             Element element = Element::vector_potential);
  /// Of any element, on a 3D mesh, with no further unknowns.
  FieldSpace(const Mesh& mesh, std::shared_ptr<const dealii::FiniteElement<3, 3>> element);
  ~FieldSpace();

  [[nodiscard]] int degree() const;
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] MPI_Comm communicator() const;
  /// This rank's rows of a vector, those of the further unknowns among them.
  [[nodiscard]] std::size_t owned_size() const;
  [[nodiscard]] std::size_t cell_count() const;  // this rank's

  /// The global numbers of the unknowns on one of the mesh's cells.
  [[nodiscard]] std::vector<unsigned int> unknowns_of(std::size_t cell) const;

  /// In 3D: a space with an unknown on each vertex, in the order of a cell's corners; and the
  /// corners of the vertex, edge, face or cell that a shape function belongs to.
  [[nodiscard]] const FieldSpace& vertices() const;
  [[nodiscard]] const std::vector<unsigned int>& corners_of(std::size_t function) const;

  [[nodiscard]] ShapeTable tabulate(const std::vector<Vector3>& points) const;

  /// Adds to this rank's rows of some vectors all others that it reads, and fills in the
  /// constrained ones. Collective.
  [[nodiscard]] RealMatrix gather(const RealMatrix& owned_rows) const;

  /// The rows of gathered vectors that belong to these unknowns.
  [[nodiscard]] RealMatrix pick(const RealMatrix& gathered,
                                const std::vector<unsigned int>& unknowns) const;

  [[nodiscard]] const dealii::IndexSet& owned() const;
  [[nodiscard]] const dealii::IndexSet& relevant() const;
  [[nodiscard]] const dealii::AffineConstraints<double>& constraints() const;

 private:
  struct Data;
  std::unique_ptr<Data> data_;
};

}  // namespace foilfem
