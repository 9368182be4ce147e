#include "foilfem/fem/sparse_sum.h"

#include <Epetra_CrsMatrix.h>
#include <Epetra_Export.h>
#include <Epetra_IntSerialDenseVector.h>
#include <Epetra_Map.h>
#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/trilinos_vector.h>

#include <algorithm>
#include <numeric>

#include "foilfem/numerics/threads.h"
#include "foilfem/solvers/epetra_view.h"
#include "foilfem/solvers/parallel.h"
#include "numerics/fresh_memory.h"

// Filling Epetra's arrays directly takes a third of the time of deal.II's wrappers, and two thirds
// of the memory. Rows and columns count among the relevant unknowns.
namespace foilfem {
namespace {

constexpr std::size_t batch_size = 256;

/// A local unknown adds to a row, and to the same column.
struct Target {
  int row;
  int local;
  double weight;
};

/// Where a local matrix goes. A constrained unknown adds to its masters, and keeps only a diagonal.
struct Targets {
  Targets() = default;
  Targets(const FieldSpace& space, const std::vector<unsigned int>& unknowns) {
    const auto row_of = [&](std::size_t unknown) {
      return static_cast<int>(space.relevant().index_within_set(unknown));
    };
    free.reserve(unknowns.size());
    for (int i = 0; i < static_cast<int>(unknowns.size()); ++i) {
      const auto* masters = space.constraints().get_constraint_entries(unknowns[i]);
      (masters == nullptr ? free : constrained).push_back({row_of(unknowns[i]), i, 1});
      for (std::size_t k = 0; masters != nullptr && k < masters->size(); ++k) {
        free.push_back({row_of((*masters)[k].first), i, (*masters)[k].second});
      }
    }
    std::sort(free.begin(), free.end(),
              [](const Target& a, const Target& b) { return a.row < b.row; });
  }

  std::vector<Target> free;  // by rising row
  std::vector<Target> constrained;
};

/// A list of numbers for each row, one after the other.
struct Lists {
  [[nodiscard]] const int* begin(int row) const { return items.data() + starts[row]; }
  [[nodiscard]] const int* end(int row) const { return begin(row + 1); }

  std::vector<int> starts = {0};
  std::vector<int> items;
};

/// The local matrices that add to each row.
Lists sources_of(const std::vector<Targets>& targets, std::size_t size) {
  Lists sources{std::vector<int>(size + 1), {}};
  for (const Targets& own : targets) {
    for (const Target& target : own.free) {
      ++sources.starts[target.row];
    }
  }
  std::partial_sum(sources.starts.begin(), sources.starts.end(), sources.starts.begin());
  sources.items.resize(sources.starts.back());
  for (int k = 0; k < static_cast<int>(targets.size()); ++k) {
    for (const Target& target : targets[k].free) {
      sources.items[--sources.starts[target.row]] = k;
    }
  }
  return sources;
}

/// The columns of each row, ascending, for one slice of the rows after the other.
std::vector<Lists> pattern_of(const std::vector<Targets>& targets, std::size_t size) {
  const Lists sources = sources_of(targets, size);
  std::vector<bool> is_constrained(size);
  for (const Targets& own : targets) {
    for (const Target& target : own.constrained) {
      is_constrained[target.row] = true;
    }
  }
  std::vector<Lists> slices(
      std::min<std::size_t>(4 * thread_count(), 1 + targets.size() / batch_size));
  in_parallel(slices.size(), [&](std::size_t slice) {
    std::vector<int> last_row(size, -1);  // by column
    std::vector<int> found;
    const auto first = static_cast<int>(size * slice / slices.size());
    for (int row = first; row < static_cast<int>(size * (slice + 1) / slices.size()); ++row) {
      // The unknowns of one edge or face have the same columns.
      if (row == first || !std::equal(sources.begin(row), sources.end(row), sources.begin(row - 1),
                                      sources.end(row - 1))) {
        found.clear();
        std::for_each(sources.begin(row), sources.end(row), [&](int k) {
          for (const Target& target : targets[k].free) {
            if (std::exchange(last_row[target.row], row) != row) {
              found.push_back(target.row);
            }
          }
        });
        std::sort(found.begin(), found.end());
      }
      std::vector<int>& columns = slices[slice].items;
      columns.insert(columns.end(), found.begin(), found.end());
      columns.insert(columns.end(), is_constrained[row] ? 1 : 0, row);
      slices[slice].starts.push_back(static_cast<int>(columns.size()));
    }
  });
  return slices;
}

/// It has no values yet.
std::shared_ptr<Epetra_CrsMatrix> matrix_with(const std::vector<Lists>& pattern,
                                              const Epetra_Map& rows) {
  auto matrix = std::make_shared<Epetra_CrsMatrix>(Copy, rows, rows, 0, true);
  Epetra_IntSerialDenseVector& starts = matrix->ExpertExtractIndexOffset();
  starts.Resize(rows.NumMyElements() + 1);
  int* last = starts.Values();
  for (const Lists& slice : pattern) {
    const int offset = *last;
    last = std::transform(slice.starts.begin(), slice.starts.end(), last,
                          [&](int start) { return offset + start; }) -
           1;
  }
  matrix->ExpertExtractIndices().Resize(*last);
  int* next = matrix->ExpertExtractIndices().Values();
  for (const Lists& slice : pattern) {
    next = std::copy(slice.items.begin(), slice.items.end(), next);
  }
  return matrix;
}

void add_to(Epetra_CrsMatrix& matrix, const Targets& targets, const RealMatrix& entries) {
  const int* starts = matrix.ExpertExtractIndexOffset().Values();
  const int* columns = matrix.ExpertExtractIndices().Values();
  double* values = matrix.ExpertExtractValues();
  for (const Target& row : targets.free) {
    const int* place = columns + starts[row.row];
    for (const Target& column : targets.free) {
      if (*place != column.row && *++place != column.row) {
        place = std::lower_bound(place, columns + starts[row.row + 1], column.row);
      }
      values[place - columns] += row.weight * column.weight * entries(row.local, column.local);
    }
  }
  for (const Target& target : targets.constrained) {
    const double diagonal = std::abs(entries(target.local, target.local));
    values[starts[target.row]] += diagonal > 0 ? diagonal : 1;
  }
}

/// The sum of the ranks' shares of each row, on the rank that owns it.
SparseMatrix with_owners(const Epetra_CrsMatrix& shares) {
  auto sum = std::make_shared<Epetra_CrsMatrix>(Copy, shares.RangeMap(), 0);
  require_success(sum->Export(shares, Epetra_Export(shares.RowMap(), shares.RangeMap()), Add),
                  "summing a matrix over the ranks");
  require_success(sum->FillComplete(), "completing a matrix");
  return sum;
}

/// Calls `add` for each local matrix in order, while the workers prepare the next batch.
void add_in_batches(std::size_t count, const std::vector<EntriesOf>& workers,
                    const std::function<void(std::size_t, const RealMatrix&)>& add) {
  std::vector<RealMatrix> ready;
  for (std::size_t done = 0; done < count;) {
    const std::size_t first = done + ready.size();
    std::vector<RealMatrix> next(std::min(batch_size, count - first));
    in_parallel(workers.size() + 1, [&](std::size_t task) {
      for (std::size_t k = 0; task == 0 && k < ready.size(); ++k) {
        add(done + k, ready[k]);
      }
      for (std::size_t k = task - 1; task > 0 && k < next.size(); k += workers.size()) {
        next[k] = workers[task - 1](first + k);
      }
    });
    done = first;
    ready = std::move(next);
  }
}

}  // namespace

SparseMatrix sparse_sum(const FieldSpace& space, std::size_t count, const UnknownsOf& unknowns_of,
                        const EntriesOf& entries_of) {
  return sparse_sum(space, count, unknowns_of, std::vector{entries_of});
}

SparseMatrix sparse_sum(const FieldSpace& space, std::size_t count, const UnknownsOf& unknowns_of,
                        const std::vector<EntriesOf>& workers) {
  std::vector<Targets> targets(count);
  for (std::size_t k = 0; k < count; ++k) {
    targets[k] = {space, unknowns_of(k)};
  }
  const Epetra_Map relevant = space.relevant().make_trilinos_map(space.communicator(), true);
  const auto matrix = matrix_with(pattern_of(targets, space.relevant().n_elements()), relevant);
  const std::size_t entry_count = matrix->ExpertExtractIndices().Length();
  matrix->ExpertExtractValues() = new double[entry_count];  // the matrix owns them
  zero_in_parallel(matrix->ExpertExtractValues(), entry_count);
  add_in_batches(count, workers, [&](std::size_t k, const RealMatrix& entries) {
    add_to(*matrix, targets[k], entries);
  });
  const bool is_alone = size_of(space.communicator()) == 1;
  const Epetra_Map owned =
      is_alone ? relevant : space.owned().make_trilinos_map(space.communicator(), false);
  require_success(matrix->ExpertStaticFillComplete(owned, owned), "completing a matrix");
  return is_alone ? matrix : with_owners(*matrix);
}

SparseMatrix sparse_sum(const FieldSpace& space, const std::vector<LocalMatrix>& matrices) {
  return sparse_sum(
      space, matrices.size(), [&](std::size_t k) { return matrices[k].unknowns; },
      [&](std::size_t k) { return matrices[k].entries; });
}

RealMatrix vector_sum(const FieldSpace& space, const std::vector<LocalMatrix>& vectors,
                      std::size_t columns) {
  RealMatrix sums(space.owned().n_elements(), columns);
  for (std::size_t j = 0; j < columns; ++j) {
    dealii::TrilinosWrappers::MPI::Vector sum(space.owned(), space.communicator());
    for (const auto& [unknowns, entries] : vectors) {
      space.constraints().distribute_local_to_global(entries.column(j), entries.column(j + 1),
                                                     unknowns.begin(), sum);
    }
    sum.compress(dealii::VectorOperation::add);
    std::copy(sum.begin(), sum.end(), sums.column(j));
  }
  return sums;
}

}  // namespace foilfem
