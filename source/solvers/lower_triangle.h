#pragma once

#include <vector>

#include "foilfem/solvers/block_system.h"

namespace foilfem {

/// A direct solver never sees the redundant unknowns, and so has numbers of its own, from 0 on.
struct KeptUnknowns {
  explicit KeptUnknowns(const BlockSystem& system);

  MPI_Comm communicator;
  std::vector<int> unknowns;  // by number, ascending
  std::vector<int> numbers;   // by unknown; −1 for a redundant one
  std::vector<int> rows;      // those of this rank's vectors that are kept,
  std::vector<int> own;       // and their numbers
  std::vector<int> order;     // the numbers as they are eliminated; empty without stages
};

/// This rank's kept rows of Σ weight_i A_i, up to the diagonal. A row's entries are not sorted.
struct LowerTriangle {
  LowerTriangle(const BlockSystem& system, const std::vector<double>& weights,
                const KeptUnknowns& kept);

  /// A hash of the entries' places.
  [[nodiscard]] std::size_t pattern() const;

  std::vector<int> starts = {0};
  std::vector<int> columns;
  std::vector<double> values;
};

}  // namespace foilfem
