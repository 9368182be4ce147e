#include "foilfem/fem/sparse_sum.h"

#include <Epetra_CrsMatrix.h>

#include <utility>

#include "fem/dissection.h"
#include "foilfem/geometry/shapes/unstructured_cube.h"
#include "foilfem/solvers/ordering.h"
#include "foilfem/solvers/triplets.h"
#include "solvers/lower_triangle.h"
#include "support/cases.h"

namespace foilfem {
namespace {

RealMatrix random_matrix(std::size_t rows, std::size_t columns, std::mt19937& random) {
  RealMatrix matrix(rows, columns);
  for (double& entry : matrix.entries()) {
    entry = std::uniform_real_distribution<double>(-1, 1)(random);
  }
  return matrix;
}

/// Random cell matrices, on a mesh with hanging nodes and flux walls.
class SparseSum : public testing::TestWithParam<int> {
 protected:
  SparseSum() : mesh(unstructured_cube(), MPI_COMM_SELF) {
    std::vector<bool> flags;
    while (flags.size() < mesh.cells().size()) {
      flags.push_back(random() % 6 == 0);
    }
    mesh.refine(flags);
    space.emplace(mesh, GetParam(), 0);
    for (std::size_t cell = 0; cell < space->cell_count(); ++cell) {
      const std::vector<unsigned int> unknowns = space->unknowns_of(cell);
      cells.push_back({unknowns, random_matrix(unknowns.size(), unknowns.size(), random)});
    }
    system.communicator = MPI_COMM_SELF;
    system.field_size = space->size();
    system.terms = {{sparse_sum(*space, cells)}};
  }

  std::mt19937 random{7};
  Mesh mesh;
  std::optional<FieldSpace> space;
  std::vector<LocalMatrix> cells;
  BlockSystem system;
};

TEST_P(SparseSum, HasTheFormOfItsCellsOnFieldsThatKeepTheConstraints) {
  RealMatrix free = random_matrix(space->size(), 2, random);
  const RealMatrix fields = space->gather(free);
  for (std::size_t k = 0; k < free.entries().size(); ++k) {
    free.entries()[k] *= free.entries()[k] == fields.entries()[k] ? 1 : 0;
  }
  RealMatrix expected(2, 2);
  for (const LocalMatrix& cell : cells) {
    expected.add(1.0, congruent(cell.entries, space->pick(fields, cell.unknowns)));
  }
  const RealMatrix form = transposed_product(free, product(*system.terms[0].matrix, free));
  for (std::size_t k = 0; k < 4; ++k) {
    EXPECT_TRUE(is_close(form.entries()[k], expected.entries()[k], 1e-10));
  }
}

TEST_P(SparseSum, GivesItsLowerTriangleAsTriplets) {
  system.roles.resize(system.size());
  system.roles[5] = BlockSystem::Role::redundant;
  const Triplets triplets(system, {2}, 1);
  const RealMatrix x = random_matrix(system.size(), 1, random);
  RealMatrix last_row(system.size(), 1);
  for (std::size_t k = 0; k < triplets.values.size(); ++k) {
    ASSERT_LE(triplets.columns[k], triplets.rows[k]);
    if (triplets.rows[k] == 6 || triplets.columns[k] == 6) {
      EXPECT_EQ(triplets.rows[k], triplets.columns[k]);
      EXPECT_EQ(triplets.values[k], 1);
    } else if (triplets.rows[k] == static_cast<int>(system.size())) {
      last_row(triplets.columns[k] - 1, 0) += triplets.values[k];
    }
  }
  EXPECT_TRUE(is_close(transposed_product(last_row, x)(0, 0),
                       2 * product(*system.terms[0].matrix, x)(system.size() - 1, 0), 1e-10));
}

/// The entries of the factor, by following each row's columns up the elimination tree.
std::size_t fill_of(const LowerTriangle& matrix, const std::vector<int>& order) {
  std::vector<int> places(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) {
    places[order[k]] = static_cast<int>(k);
  }
  std::vector<std::vector<int>> earlier(order.size());
  for (std::size_t row = 0; row < order.size(); ++row) {
    for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; ++k) {
      const auto [first, second] = std::minmax(places[row], places[matrix.columns[k]]);
      earlier[second].push_back(first);
    }
  }
  std::vector<int> parents(order.size(), -1);
  std::vector<int> last_rows(order.size(), -1);
  std::size_t count = 0;
  for (int row = 0; row < static_cast<int>(order.size()); ++row) {
    for (int column : earlier[row]) {
      for (; column < row && std::exchange(last_rows[column], row) != row;
           column = parents[column]) {
        parents[column] = parents[column] < 0 ? row : parents[column];
        ++count;
      }
    }
  }
  return count;
}

TEST_P(SparseSum, FillsInAboutAsLittleByItsVerticesAsByADissectionOfTheMatrix) {
  system.stages = dissection_stages(*space, system);
  const KeptUnknowns kept(system);
  const Triplets triplets(system, {1}, 1);
  const auto size = static_cast<int>(system.size());
  const std::vector<int> places =
      nested_dissection(triplets.rows, triplets.columns, size, size, MPI_COMM_SELF);
  std::vector<int> order(size);
  for (int unknown = 0; unknown < size; ++unknown) {
    order[places[unknown] - 1] = unknown;
  }
  const LowerTriangle matrix(system, {1}, kept);
  EXPECT_LT(static_cast<double>(fill_of(matrix, kept.order)),
            1.25 * static_cast<double>(fill_of(matrix, order)));
}

INSTANTIATE_TEST_SUITE_P(Orders, SparseSum, testing::Values(1, 2));

}  // namespace
}  // namespace foilfem
