#include "foilfem/fem/field_space.h"

#include <Epetra_Import.h>
#include <Epetra_Map.h>
#include <deal.II/dofs/dof_handler.h>
#include <deal.II/dofs/dof_tools.h>
#include <deal.II/fe/fe_q.h>
#include <deal.II/lac/affine_constraints.h>

#include "foilfem/fem/elements.h"
#include "foilfem/solvers/epetra_view.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

using dealii::IndexSet;

IndexSet extended(const IndexSet& indices, std::size_t further, bool includes_further) {
  IndexSet result(indices.size() + further);
  result.add_indices(indices);
  if (includes_further) {
    result.add_range(indices.size(), result.size());
  }
  result.compress();
  return result;
}

std::vector<std::vector<unsigned int>> corners_of_functions(
    const dealii::FiniteElement<3>& element) {
  using Cube = dealii::GeometryInfo<3>;
  std::vector<std::vector<unsigned int>> corners;
  for (const unsigned int vertex : Cube::vertex_indices()) {
    corners.insert(corners.end(), element.n_dofs_per_vertex(), std::vector{vertex});
  }
  for (unsigned int edge = 0; edge < Cube::lines_per_cell; ++edge) {
    corners.insert(
        corners.end(), element.n_dofs_per_line(),
        std::vector{Cube::line_to_cell_vertices(edge, 0), Cube::line_to_cell_vertices(edge, 1)});
  }
  for (const unsigned int face : Cube::face_indices()) {
    const auto corner = [&](unsigned int k) { return Cube::face_to_cell_vertices(face, k); };
    corners.insert(corners.end(), element.n_dofs_per_quad(face),
                   std::vector{corner(0), corner(1), corner(2), corner(3)});
  }
  corners.resize(element.n_dofs_per_cell(), {0, 1, 2, 3, 4, 5, 6, 7});
  return corners;
}

}  // namespace

struct FieldSpace::Data {
  template <int dim>
  void distribute(const Mesh& mesh, std::shared_ptr<const dealii::FiniteElement<dim>> element,
                  std::size_t further) {
    dealii::DoFHandler<dim> dofs(mesh.triangulation<dim>());
    dofs.distribute_dofs(*element);
    size = dofs.n_dofs();
    per_cell = element->n_dofs_per_cell();
    tabulate = [element](const auto& points) { return tabulate_element(*element, points); };
    if constexpr (dim == 3) {
      corners = corners_of_functions(*element);
      if (per_cell > dealii::GeometryInfo<3>::vertices_per_cell || has_flux_walls) {
        vertices = std::make_unique<FieldSpace>(mesh, 1, 0, Element::scalar);
      }
    }

    const bool is_last = is_last_rank(communicator);
    owned = extended(dofs.locally_owned_dofs(), further, is_last);
    relevant = extended(dealii::DoFTools::extract_locally_relevant_dofs(dofs), further, true);

    ghosts = std::make_unique<Epetra_Import>(relevant.make_trilinos_map(communicator, true),
                                             owned.make_trilinos_map(communicator, false));

    make_room_in(constraints);
    dealii::DoFTools::make_hanging_node_constraints(dofs, constraints);
    if (has_flux_walls) {
      constrain_flux_walls(dofs);
    }
    constraints.close();

    std::vector<dealii::types::global_dof_index> indices(per_cell);
    for (const auto& cell : dofs.active_cell_iterators()) {
      if (cell->is_locally_owned()) {
        cell->get_dof_indices(indices);
        cell_unknowns.insert(cell_unknowns.end(), indices.begin(), indices.end());
      }
    }
  }

  void make_room_in(dealii::AffineConstraints<double>& lines) const {
#if DEAL_II_VERSION_GTE(9, 6, 0)
    lines.reinit(owned, relevant);
#else
    lines.reinit(relevant);
#endif
  }

  // A coarse cell may touch a wall with an edge alone. Unless that edge's unknowns are zeroed as
  // the masters of hanging ones on the wall, flux leaks through.
  template <int dim>
  void constrain_flux_walls(const dealii::DoFHandler<dim>& dofs) {
    dealii::AffineConstraints<double> on_walls;
    make_room_in(on_walls);
    dealii::DoFTools::make_zero_boundary_constraints(dofs, Mesh::flux_wall, on_walls);
    RealMatrix marks(relevant.n_elements(), 1);
    for (const auto& line : on_walls.get_lines()) {
      marks(relevant.index_within_set(line.index), 0) = 1;
      if (const auto* masters = constraints.get_constraint_entries(line.index)) {
        for (const auto& [master, weight] : *masters) {
          marks(relevant.index_within_set(master), 0) += std::abs(weight) > 1e-8 ? 1 : 0;
        }
      }
    }
    // Only the rank of the fine cell may know.
    RealMatrix owned_marks(owned.n_elements(), 1);
    require_success(epetra_view(ghosts->SourceMap(), owned_marks)
                        .Export(epetra_view(ghosts->TargetMap(), marks), *ghosts, Add),
                    "marking flux walls");
    marks = with_ghosts(owned_marks);
    for (const auto index : relevant) {
      if (marks(relevant.index_within_set(index), 0) > 0 && !constraints.is_constrained(index)) {
        constraints.add_line(index);
      }
    }
  }

  [[nodiscard]] RealMatrix with_ghosts(const RealMatrix& owned_rows) const {
    RealMatrix rows(relevant.n_elements(), owned_rows.columns());
    require_success(epetra_view(ghosts->TargetMap(), rows)
                        .Import(epetra_view(ghosts->SourceMap(), owned_rows), *ghosts, Insert),
                    "gathering ghost values");
    return rows;
  }

  MPI_Comm communicator = MPI_COMM_NULL;
  int degree = 0;
  bool has_flux_walls = true;
  std::size_t size = 0;
  std::size_t per_cell = 0;
  std::function<ShapeTable(const std::vector<Vector3>&)> tabulate;
  IndexSet owned;
  IndexSet relevant;
  std::unique_ptr<Epetra_Import> ghosts;
  dealii::AffineConstraints<double> constraints;
  std::vector<unsigned int> cell_unknowns;
  std::vector<std::vector<unsigned int>> corners;
  std::unique_ptr<FieldSpace> vertices;  // nullptr if it is such a space itself
};

FieldSpace::FieldSpace(const Mesh& mesh, int degree, std::size_t further, Element element)
    : data_(std::make_unique<Data>()) {
  data_->communicator = mesh.communicator();
  data_->degree = degree;
  data_->has_flux_walls = element != Element::scalar;
  if (mesh.dimension() == 2) {
    data_->distribute<2>(mesh, std::make_shared<dealii::FE_Q<2>>(degree), further);
  } else if (element != Element::vector_potential) {
    data_->distribute<3>(mesh, std::make_shared<dealii::FE_Q<3>>(degree), further);
  } else {
    data_->distribute<3>(mesh, edge_element(degree), further);
  }
}

FieldSpace::FieldSpace(const Mesh& mesh, std::shared_ptr<const dealii::FiniteElement<3>> element)
    : data_(std::make_unique<Data>()) {
  data_->communicator = mesh.communicator();
  data_->degree = static_cast<int>(element->degree);
  data_->distribute<3>(mesh, std::move(element), 0);
}

FieldSpace::~FieldSpace() = default;

int FieldSpace::degree() const {
  return data_->degree;
}

std::size_t FieldSpace::size() const {
  return data_->size;
}

MPI_Comm FieldSpace::communicator() const {
  return data_->communicator;
}

std::size_t FieldSpace::owned_size() const {
  return data_->owned.n_elements();
}

std::size_t FieldSpace::cell_count() const {
  return data_->cell_unknowns.size() / data_->per_cell;
}

std::vector<unsigned int> FieldSpace::unknowns_of(std::size_t cell) const {
  const unsigned int* first = &data_->cell_unknowns[cell * data_->per_cell];
  return {first, first + data_->per_cell};
}

const FieldSpace& FieldSpace::vertices() const {
  return data_->vertices ? *data_->vertices : *this;
}

const std::vector<unsigned int>& FieldSpace::corners_of(std::size_t function) const {
  return data_->corners[function];
}

ShapeTable FieldSpace::tabulate(const std::vector<Vector3>& points) const {
  return data_->tabulate(points);
}

RealMatrix FieldSpace::gather(const RealMatrix& owned_rows) const {
  RealMatrix gathered = data_->with_ghosts(owned_rows);
  for (const auto& line : constraints().get_lines()) {
    const std::size_t row = relevant().index_within_set(line.index);
    for (std::size_t j = 0; j < gathered.columns(); ++j) {
      gathered(row, j) = 0;
    }
    for (const auto& [master, weight] : line.entries) {
      if (relevant().is_element(master)) {  // as it is for every unknown of our own cells
        const std::size_t master_row = relevant().index_within_set(master);
        for (std::size_t j = 0; j < gathered.columns(); ++j) {
          gathered(row, j) += weight * gathered(master_row, j);
        }
      }
    }
  }
  return gathered;
}

RealMatrix FieldSpace::pick(const RealMatrix& gathered,
                            const std::vector<unsigned int>& unknowns) const {
  RealMatrix result(unknowns.size(), gathered.columns());
  for (std::size_t i = 0; i < unknowns.size(); ++i) {
    const std::size_t row = relevant().index_within_set(unknowns[i]);
    for (std::size_t j = 0; j < gathered.columns(); ++j) {
      result(i, j) = gathered(row, j);
    }
  }
  return result;
}

const IndexSet& FieldSpace::owned() const {
  return data_->owned;
}

const IndexSet& FieldSpace::relevant() const {
  return data_->relevant;
}

const dealii::AffineConstraints<double>& FieldSpace::constraints() const {
  return data_->constraints;
}

}  // namespace foilfem
