#include "foilfem/geometry/mesh/mesh.h"

#include <deal.II/distributed/tria.h>
#include <deal.II/grid/grid_tools.h>
#include <deal.II/grid/tria_description.h>

#include <variant>

#include "foilfem/geometry/mesh/orientation.h"
#include "foilfem/physics/input_error.h"

namespace foilfem {
namespace {

template <int dim>
using Tree = std::unique_ptr<dealii::parallel::distributed::Triangulation<dim>>;

[[noreturn]] void refuse_orientation() {
  throw InputError(
      "the mesh's edges cannot be oriented consistently, as happens in a twisted ring of "
      "hexahedra; "
      "mesh that part with tetrahedra");
}

#if DEAL_II_VERSION_GTE(9, 7, 0)
constexpr auto standard_orientation = dealii::numbers::default_geometric_orientation;  // 0
#else
constexpr bool standard_orientation = true;
#endif

/// Turns the cells so that all agree on the direction of each edge, which edge elements rely on.
template <int dim>
std::vector<dealii::CellData<dim>> oriented_cells(CoarseMesh& coarse) {
  std::vector<dealii::CellData<dim>> cells(coarse.cells.size());
  for (std::size_t c = 0; c < cells.size(); ++c) {
    std::copy_n(coarse.cells[c].vertices.begin(), 1U << dim, cells[c].vertices.begin());
  }
  try {
    dealii::GridTools::consistently_order_cells(cells);
  } catch (const dealii::ExceptionBase&) {
    refuse_orientation();
  }
  for (std::size_t c = 0; c < cells.size(); ++c) {
    std::array<unsigned int, 8> vertices{};
    std::copy_n(cells[c].vertices.begin(), 1U << dim, vertices.begin());
    coarse.cells[c] = renumbered(coarse.cells[c], vertices, dim);
  }
  return cells;
}

template <int dim>
Tree<dim> plant(CoarseMesh& coarse, MPI_Comm communicator) {
  std::vector<dealii::Point<dim>> vertices(coarse.vertices.size());
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    for (int d = 0; d < dim; ++d) {
      vertices[v][d] = coarse.vertices[v][d];
    }
  }
  auto tree = std::make_unique<typename Tree<dim>::element_type>(communicator);
  tree->create_triangulation(vertices, oriented_cells<dim>(coarse), {});
  for (const auto& cell : tree->active_cell_iterators()) {
    for (const unsigned int line : cell->line_indices()) {
      if (cell->line_orientation(line) != standard_orientation) {
        refuse_orientation();
      }
    }
    for (const unsigned int face : cell->face_indices()) {
      if (cell->at_boundary(face) && coarse.cells[cell->index()].flux_walls[face]) {
        cell->face(face)->set_boundary_id(Mesh::flux_wall);
      }
    }
  }
  return tree;
}

template <typename Triangulation>
Cell plain_cell(const Triangulation& tree, const dealii::CellId& id) {
  Cell cell;
  // The id counts coarse cells in p4est's order, which is not ours.
  cell.coarse = tree.create_cell_iterator({id.get_coarse_cell_id(), {}})->index();
  for (const unsigned int child : id.get_child_indices()) {
    cell.size /= 2;
    cell.origin += cell.size * corner(child);
  }
  return cell;
}

template <typename Triangulation>
std::vector<Cell> owned_cells(const Triangulation& tree) {
  std::vector<Cell> cells;
  for (const auto& cell : tree.active_cell_iterators()) {
    if (cell->is_locally_owned()) {
      cells.push_back(plain_cell(tree, cell->id()));
    }
  }
  return cells;
}

template <typename Triangulation>
void split_cells(Triangulation& tree, const std::vector<bool>& flags) {
  auto flag = flags.begin();
  for (const auto& cell : tree.active_cell_iterators()) {
    if (cell->is_locally_owned() && *flag++) {
      cell->set_refine_flag();
    }
  }
  tree.execute_coarsening_and_refinement();
}

}  // namespace

struct Mesh::Forest {
  std::variant<Tree<2>, Tree<3>> tree;
};

Mesh::Mesh(CoarseMesh coarse, MPI_Comm communicator)
    : Mesh(std::make_shared<CoarseMesh>(std::move(coarse)), communicator) {}

Mesh::Mesh(std::shared_ptr<CoarseMesh> coarse, MPI_Comm communicator)
    : coarse_(std::move(coarse)), communicator_(communicator), forest_(std::make_unique<Forest>()) {
  if (dimension() == 2) {
    forest_->tree = plant<2>(*coarse_, communicator);
  } else {
    forest_->tree = plant<3>(*coarse_, communicator);
  }
  cells_ = std::visit([](const auto& tree) { return owned_cells(*tree); }, forest_->tree);
}

Mesh::~Mesh() = default;

std::size_t Mesh::global_cell_count() const {
  return std::visit([](const auto& tree) { return tree->n_global_active_cells(); }, forest_->tree);
}

bool Mesh::refine(const std::vector<bool>& flags) {
  const bool any = std::find(flags.begin(), flags.end(), true) != flags.end();
  if (!dealii::Utilities::MPI::logical_or(any, communicator_)) {
    return false;
  }
  std::visit(
      [&](auto& tree) {
        split_cells(*tree, flags);
        cells_ = owned_cells(*tree);
      },
      forest_->tree);
  return true;
}

bool Mesh::is_at_sharp_corner(const Cell& cell) const {
  for (unsigned int v = 0; v < 8; ++v) {
    if (coarse_->cells[cell.coarse].sharp_corners[v] &&
        cell.origin + cell.size * corner(v) == corner(v)) {
      return true;
    }
  }
  return false;
}

void Mesh::refine_sharp_corners(int times) {
  for (int k = 0; k < times; ++k) {
    std::vector<bool> flags;
    for (const Cell& cell : cells_) {
      flags.push_back(is_at_sharp_corner(cell));
    }
    refine(flags);
  }
}

template <int dim>
const dealii::Triangulation<dim, dim>& Mesh::triangulation() const {
  return *std::get<Tree<dim>>(forest_->tree);
}

template const dealii::Triangulation<2, 2>& Mesh::triangulation<2>() const;
template const dealii::Triangulation<3, 3>& Mesh::triangulation<3>() const;

}  // namespace foilfem
