#include "foilfem/solvers/triplets.h"

#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>

#include "solvers/lower_triangle.h"

namespace foilfem {

Triplets::Triplets(const BlockSystem& system, const std::vector<double>& weights,
                   int first_number) {
  const KeptUnknowns kept(system);
  const LowerTriangle triangle(system, weights, kept);
  const auto add = [&](int row, int column, double value) {
    rows.push_back(row + first_number);
    columns.push_back(column + first_number);
    values.push_back(value);
  };
  const Epetra_Map& own = system.terms.front().matrix->RowMap();
  for (int row = 0, k = 0; row < own.NumMyElements(); ++row) {
    if (system.is_redundant(own.GID(row))) {
      add(own.GID(row), own.GID(row), 1);
      continue;
    }
    for (int entry = triangle.starts[k]; entry < triangle.starts[k + 1]; ++entry) {
      add(own.GID(row), kept.unknowns[triangle.columns[entry]], triangle.values[entry]);
    }
    ++k;
  }
}

}  // namespace foilfem
