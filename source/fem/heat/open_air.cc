#include "foilfem/fem/heat/open_air.h"

#include "foilfem/fem/cell_values.h"
#include "foilfem/fem/scalar/scalar_solver.h"
#include "foilfem/fem/scalar/scalar_space.h"
#include "foilfem/physics/heat/conductivity.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

constexpr double solid_tie = 1e20;  // in m, as the air's sums are

/// Spalding's measure of a gap: where −Δu = 1 and u is 0 on the solids, it is 2 √(|∇u|² + 2u) wide.
/// The walls feed u as if more air lay beyond them. Gives the mean over each coarse cell.
std::vector<double> gap_widths(const Mesh& mesh, const std::vector<bool>& is_air,
                               const std::vector<std::bitset<6>>& walls) {
  const ScalarSpace space(mesh, 2);
  ScalarValues values(space);
  std::vector<ScalarValues> faces = ScalarValues::on_faces(space);
  std::vector<LocalMatrix> matrices;
  std::vector<LocalMatrix> loads;
  for (std::size_t cell = 0; cell < space.cells.size(); ++cell) {
    const unsigned int coarse = space.cells[cell].coarse;
    values.move_to(cell);
    if (!is_air[coarse]) {
      for (const unsigned int unknown : values.unknowns()) {
        matrices.push_back({{unknown}, {1, 1}});
        matrices.back().entries(0, 0) = solid_tie;
      }
      continue;
    }
    matrices.push_back(values.stiffness(1, 1));
    loads.push_back(values.load(std::vector<double>(values.points().size(), 1)));
    for (unsigned int face = 0; face < faces.size(); ++face) {
      if (walls[coarse][face] && outer_faces_of(space.cells[cell], mesh.dimension())[face]) {
        faces[face].move_to(cell);
        loads.push_back(
            faces[face].load(std::vector<double>(faces[face].points().size(), narrowest_draught)));
      }
    }
  }
  const RealMatrix u = space.field.gather(
      ScalarSolver(space.field, {sparse_sum(space.field, matrices)}, mesh.dimension() == 3)
          .solve(vector_sum(space.field, loads, 1)));

  std::vector<double> widths(is_air.size());
  for (std::size_t cell = 0; cell < space.cells.size(); ++cell) {
    const RealMatrix here = space.field.pick(u, values.move_to(cell).unknowns());
    const RealMatrix heights = product(values.shapes(), here);
    const VectorFields slopes = values.gradients(here);
    const double share = std::pow(space.cells[cell].size, mesh.dimension()) / values.measure();
    for (std::size_t q = 0; q < heights.rows(); ++q) {
      const Vector3 slope = vector_at(slopes, q, 0);
      widths[space.cells[cell].coarse] +=
          share * values.measures()[q] * 2 *
          std::sqrt(dot(slope, slope) + 2 * std::max(heights(q, 0), 0.0));
    }
  }
  sum_over_ranks(widths, mesh.communicator());
  return widths;
}

}  // namespace

std::vector<bool> find_open_air(const Mesh& mesh, const Parts& parts, const Neighbours& neighbours,
                                const std::vector<std::bitset<6>>& walls) {
  std::vector<bool> holds_air;
  std::vector<unsigned int> front;
  for (unsigned int cell = 0; cell < walls.size(); ++cell) {
    const Part& part = parts[mesh.coarse().cells[cell].part];
    holds_air.push_back(!part.winding && is_air(part.material));
    if (holds_air.back() && (walls[cell].any() || mesh.coarse().cells[cell].open_faces > 0)) {
      front.push_back(cell);
    }
  }
  std::vector<bool> is_open(walls.size());
  const std::vector<double> widths =
      front.empty() ? std::vector<double>() : gap_widths(mesh, holds_air, walls);
  while (!front.empty()) {
    const unsigned int cell = front.back();
    front.pop_back();
    if (!is_open[cell] && holds_air[cell] && widths[cell] > narrowest_draught) {
      is_open[cell] = true;
      for (const std::optional<FileMesh::Face>& beyond : neighbours[cell]) {
        front.push_back(beyond ? beyond->cell : cell);
      }
    }
  }
  return is_open;
}

}  // namespace foilfem
