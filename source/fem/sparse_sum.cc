#include "foilfem/fem/sparse_sum.h"

#include <deal.II/lac/affine_constraints.h>
#include <deal.II/lac/dynamic_sparsity_pattern.h>
#include <deal.II/lac/full_matrix.h>
#include <deal.II/lac/sparsity_tools.h>
#include <deal.II/lac/trilinos_sparse_matrix.h>
#include <deal.II/lac/trilinos_vector.h>

#include "foilfem/numerics/threads.h"

namespace foilfem {

namespace {

constexpr std::size_t batch_size = 256;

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
        next[k] = workers[task - 1](first + k).transposed();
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
  return sparse_sum(space, count, unknowns_of, workers, nullptr);
}

SparseMatrix sparse_sum(const FieldSpace& space, std::size_t count, const UnknownsOf& unknowns_of,
                        const std::vector<EntriesOf>& workers, const SparseMatrix& earlier) {
  const auto indices_of = [&](std::size_t k) {
    const std::vector<unsigned int> unknowns = unknowns_of(k);
    return std::vector<dealii::types::global_dof_index>(unknowns.begin(), unknowns.end());
  };
  auto matrix = std::make_shared<dealii::TrilinosWrappers::SparseMatrix>();
  if (earlier) {
    matrix->reinit(*earlier, false);
  } else {
    dealii::DynamicSparsityPattern pattern(space.relevant());
    for (std::size_t k = 0; k < count; ++k) {
      space.constraints().add_entries_local_to_global(indices_of(k), pattern, false);
    }
    dealii::SparsityTools::distribute_sparsity_pattern(pattern, space.owned(), space.communicator(),
                                                       space.relevant());
    matrix->reinit(space.owned(), space.owned(), pattern, space.communicator());
  }
  add_in_batches(count, workers, [&](std::size_t k, const RealMatrix& by_rows) {
    const dealii::FullMatrix<double> entries(by_rows.rows(), by_rows.rows(), by_rows.column(0));
    space.constraints().distribute_local_to_global(entries, indices_of(k), *matrix);
  });
  matrix->compress(dealii::VectorOperation::add);
  return {matrix, &matrix->trilinos_matrix()};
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
