#include "foilfem/solvers/triplets.h"

#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>

namespace foilfem {
namespace {

/// Calls `visit` with the global column and the value of each entry.
template <typename Visit>
void for_each_entry(const Epetra_CrsMatrix& matrix, int row, const Visit& visit) {
  const int* global_columns = matrix.ColMap().MyGlobalElements();
  int count = 0;
  double* entries = nullptr;
  int* columns = nullptr;
  matrix.ExtractMyRowView(row, count, entries, columns);
  for (int k = 0; k < count; ++k) {
    visit(global_columns[columns[k]], entries[k]);
  }
}

}  // namespace

Triplets::Triplets(const BlockSystem& system, const std::vector<double>& weights,
                   int first_number) {
  const Epetra_Map& own_rows = system.terms.front().matrix->RowMap();
  std::size_t most = own_rows.NumMyElements();
  for (std::size_t term = 0; term < weights.size(); ++term) {
    if (weights[term] != 0) {
      const Epetra_CrsMatrix& matrix = *system.terms[term].matrix;
      most += (matrix.NumMyNonzeros() + matrix.NumMyDiagonals()) / 2;
    }
  }
  rows.reserve(most);
  columns.reserve(most);
  values.reserve(most);
  const auto add = [&](int row, int column, double value) {
    rows.push_back(row + first_number);
    columns.push_back(column + first_number);
    values.push_back(value);
  };
  std::vector<std::size_t> ends(system.size());  // by column: just past its latest entry
  for (int k = 0; k < own_rows.NumMyElements(); ++k) {
    const int row = own_rows.GID(k);
    if (system.is_redundant(row)) {
      add(row, row, 1);
      continue;
    }
    const std::size_t start = values.size();
    for (std::size_t term = 0; term < weights.size(); ++term) {
      if (weights[term] == 0) {
        continue;
      }
      for_each_entry(*system.terms[term].matrix, k, [&](int column, double entry) {
        if (column > row || system.is_redundant(column)) {
          return;
        }
        if (ends[column] <= start) {
          add(row, column, 0);
          ends[column] = values.size();
        }
        values[ends[column] - 1] += weights[term] * entry;
      });
    }
  }
}

}  // namespace foilfem
