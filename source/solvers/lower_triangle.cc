#include "solvers/lower_triangle.h"

#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>

#include <algorithm>
#include <numeric>
#include <string_view>

namespace foilfem {
namespace {

std::size_t hash_of(const std::vector<int>& numbers) {
  return std::hash<std::string_view>()(
      {reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(int)});
}

struct WeightedTerm {
  const Epetra_CrsMatrix* matrix;
  double weight;
  bool is_sorted;  // each row, by global number
};

// Filling has sorted them by their local numbers.
bool has_sorted_rows(const Epetra_CrsMatrix& matrix) {
  const int* unknowns = matrix.ColMap().MyGlobalElements();
  return matrix.Filled() && std::is_sorted(unknowns, unknowns + matrix.NumMyCols());
}

}  // namespace

KeptUnknowns::KeptUnknowns(const BlockSystem& system)
    : communicator(system.communicator), numbers(system.size(), -1) {
  for (std::size_t unknown = 0; unknown < system.size(); ++unknown) {
    if (!system.is_redundant(unknown)) {
      numbers[unknown] = static_cast<int>(unknowns.size());
      unknowns.push_back(static_cast<int>(unknown));
    }
  }
  const Epetra_Map& all = system.terms.front().matrix->RowMap();
  for (int row = 0; row < all.NumMyElements(); ++row) {
    if (const int number = numbers[all.GID(row)]; number >= 0) {
      rows.push_back(row);
      own.push_back(number);
    }
  }
  order.resize(system.stages.empty() ? 0 : unknowns.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return system.stages[unknowns[a]] < system.stages[unknowns[b]];
  });
}

LowerTriangle::LowerTriangle(const BlockSystem& system, const std::vector<double>& weights,
                             const KeptUnknowns& kept) {
  std::vector<WeightedTerm> terms;
  std::size_t most = 0;
  for (std::size_t term = 0; term < weights.size(); ++term) {
    if (weights[term] != 0) {
      const Epetra_CrsMatrix& matrix = *system.terms[term].matrix;
      terms.push_back({&matrix, weights[term], has_sorted_rows(matrix)});
      most += matrix.NumMyNonzeros() / 2 + kept.rows.size();
    }
  }
  columns.reserve(most);
  values.reserve(most);
  std::vector<int> ends(kept.unknowns.size());  // by column: just past its latest entry
  for (std::size_t k = 0; k < kept.rows.size(); ++k) {
    for (const auto& [matrix, weight, is_sorted] : terms) {
      const int* unknowns = matrix->ColMap().MyGlobalElements();
      int count = 0;
      double* entries = nullptr;
      int* places = nullptr;
      matrix->ExtractMyRowView(kept.rows[k], count, entries, places);
      for (int entry = 0; entry < count; ++entry) {
        const int column = kept.numbers[unknowns[places[entry]]];
        if (column > kept.own[k] && is_sorted) {
          break;
        }
        if (column < 0 || column > kept.own[k]) {
          continue;
        }
        if (ends[column] > starts.back()) {
          values[ends[column] - 1] += weight * entries[entry];
        } else {
          columns.push_back(column);
          values.push_back(weight * entries[entry]);
          ends[column] = static_cast<int>(values.size());
        }
      }
    }
    starts.push_back(static_cast<int>(values.size()));
  }
}

std::size_t LowerTriangle::pattern() const {
  return hash_of(starts) + 3 * hash_of(columns);
}

}  // namespace foilfem
