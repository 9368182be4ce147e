#pragma once

#include <vector>

#include "foilfem/solvers/block_system.h"

namespace foilfem {

/// This rank's share of the lower triangle of Σ weight_i A_i, as direct solvers take it. Entries in
/// the same place are to be added. Redundant unknowns get rows of the identity.
struct Triplets {
  /// The rows and columns are numbered from `first_number`.
  Triplets(const BlockSystem& system, const std::vector<double>& weights, int first_number);

  std::vector<int> rows;
  std::vector<int> columns;
  std::vector<double> values;
};

}  // namespace foilfem
