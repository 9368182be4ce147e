#pragma once

#include <functional>
#include <memory>

#include "foilfem/fem/field_space.h"

class Epetra_CrsMatrix;

// Sums of local contributions, under a space's constraints. All are collective.
namespace foilfem {

/// A dense contribution to a matrix, or to some vectors.
struct LocalMatrix {
  std::vector<unsigned int> unknowns;
  RealMatrix entries;
};

using SparseMatrix = std::shared_ptr<const Epetra_CrsMatrix>;

using UnknownsOf = std::function<std::vector<unsigned int>(std::size_t)>;
using EntriesOf = std::function<RealMatrix(std::size_t)>;

/// Of `count` local matrices, the k-th of which couples `unknowns_of(k)`. Any of the workers can
/// give its entries, and threads call several of them at once.
SparseMatrix sparse_sum(const FieldSpace& space, std::size_t count, const UnknownsOf& unknowns_of,
                        const std::vector<EntriesOf>& workers);

/// The same with one worker.
SparseMatrix sparse_sum(const FieldSpace& space, std::size_t count, const UnknownsOf& unknowns_of,
                        const EntriesOf& entries_of);

SparseMatrix sparse_sum(const FieldSpace& space, const std::vector<LocalMatrix>& matrices);

/// This rank's rows of the sum of local vectors that have so many columns.
RealMatrix vector_sum(const FieldSpace& space, const std::vector<LocalMatrix>& vectors,
                      std::size_t columns);

}  // namespace foilfem
