#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>

#include <algorithm>
#include <optional>

#include "foilfem/numerics/threads.h"
#include "foilfem/solvers/ordering.h"
#include "solvers/mumps.h"

namespace foilfem {
namespace {

/// MUMPS never sees the redundant unknowns, and so has numbers of its own.
class MumpsSolver : public RealSolver {
 public:
  MumpsSolver(const BlockSystem& system, std::shared_ptr<Mumps> instance)
      : system_(system), mumps_(std::move(instance)), numbers_(system.size()) {
    for (std::size_t unknown = 0; unknown < system.size(); ++unknown) {
      if (!system.is_redundant(unknown)) {
        unknowns_.push_back(static_cast<int>(unknown));
        numbers_[unknown] = static_cast<int>(unknowns_.size());
      }
    }
    const Epetra_Map& all = system.terms.front().matrix->RowMap();
    std::vector<int> own;
    for (int row = 0; row < all.NumMyElements(); ++row) {
      if (const int number = numbers_[all.GID(row)]; number > 0) {
        kept_rows_.push_back(row);
        own.push_back(number - 1);
      }
    }
    rows_ = std::make_unique<Epetra_Map>(static_cast<int>(unknowns_.size()),
                                         static_cast<int>(own.size()), own.data(), 0, all.Comm());
  }

  void set_up() override {
    Triplets matrix = renumbered({system_, weights_, 0});
    std::optional<ThreadedBlas> threaded;
    Mumps::Ordering ordering;
    if (system_.is_three_dimensional) {
      threaded.emplace();
      ordering = [&] { return dissection_of(matrix); };
    }
    mumps_->factorize(matrix, *rows_, ordering);
    edition_ = mumps_->edition();
  }

  RealMatrix solve(const RealMatrix& right_hand_sides) override {
    if (edition_ != mumps_->edition()) {
      set_up();
    }
    RealMatrix block = kept_rows_of(right_hand_sides);
    while (!mumps_->solve(block)) {
      set_up();  // the workspace is laid out with the factors
      block = kept_rows_of(right_hand_sides);
    }
    RealMatrix solutions(right_hand_sides.rows(), block.columns());
    for (std::size_t j = 0; j < block.columns(); ++j) {
      for (std::size_t k = 0; k < kept_rows_.size(); ++k) {
        solutions(kept_rows_[k], j) = block(k, j);
      }
    }
    return solutions;
  }

  [[nodiscard]] bool is_slow_to_prepare() const override {
    return system_.is_three_dimensional && system_.size() > 70'000;
  }

 private:
  [[nodiscard]] Triplets renumbered(Triplets matrix) const {
    std::size_t count = 0;
    for (std::size_t k = 0; k < matrix.values.size(); ++k) {
      if (const int row = numbers_[matrix.rows[k]]; row > 0) {
        matrix.rows[count] = row;
        matrix.columns[count] = numbers_[matrix.columns[k]];
        matrix.values[count++] = matrix.values[k];
      }
    }
    matrix.rows.resize(count);
    matrix.columns.resize(count);
    matrix.values.resize(count);
    return matrix;
  }

  [[nodiscard]] std::vector<int> dissection_of(const Triplets& matrix) const {
    const auto size = static_cast<int>(unknowns_.size());
    return nested_dissection(
        matrix.rows, matrix.columns, size - static_cast<int>(system_.voltage_size), size,
        system_.communicator,
        [&](int k) { return system_.role_of(unknowns_[k]) == BlockSystem::Role::basic; });
  }

  [[nodiscard]] RealMatrix kept_rows_of(const RealMatrix& vectors) const {
    RealMatrix block(kept_rows_.size(), vectors.columns());
    for (std::size_t j = 0; j < block.columns(); ++j) {
      std::transform(kept_rows_.begin(), kept_rows_.end(), block.column(j),
                     [&](int row) { return vectors(row, j); });
    }
    return block;
  }

  const BlockSystem& system_;
  std::shared_ptr<Mumps> mumps_;
  std::size_t edition_ = 0;    // of the factors that it made
  std::vector<int> numbers_;   // by unknown, from 1 on; 0 for a redundant one
  std::vector<int> unknowns_;  // by number, from 0 on
  std::vector<int> kept_rows_;
  std::unique_ptr<Epetra_Map> rows_;
};

}  // namespace

std::unique_ptr<RealSolver> make_mumps_solver(const BlockSystem& system,
                                              std::shared_ptr<Mumps> instance) {
  return std::make_unique<MumpsSolver>(system, std::move(instance));
}

std::unique_ptr<RealSolver> make_mumps_solver(const BlockSystem& system) {
  return make_mumps_solver(system, std::make_shared<Mumps>());
}

}  // namespace foilfem
