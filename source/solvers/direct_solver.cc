#include "solvers/direct_solver.h"

#include <algorithm>
#include <optional>

#include "foilfem/numerics/threads.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

using Library = SharedFactors::Library;

class Direct : public RealSolver {
 public:
  Direct(const BlockSystem& system, std::shared_ptr<SharedFactors> factors)
      : system_(system), kept_(system), factors_(std::move(factors)) {}

  void set_up() override {
    factors_->factorize(system_, weights_, kept_);
    edition_ = factors_->edition();
  }

  RealMatrix solve(const RealMatrix& right_hand_sides) override {
    if (edition_ != factors_->edition()) {
      set_up();
    }
    RealMatrix block = kept_rows_of(right_hand_sides);
    while (!factors_->solve(block)) {
      set_up();  // the workspace is laid out with the factors
      block = kept_rows_of(right_hand_sides);
    }
    RealMatrix solutions(right_hand_sides.rows(), block.columns());
    for (std::size_t j = 0; j < block.columns(); ++j) {
      for (std::size_t k = 0; k < kept_.rows.size(); ++k) {
        solutions(kept_.rows[k], j) = block(k, j);
      }
    }
    return solutions;
  }

  [[nodiscard]] bool is_slow_to_prepare() const override {
    return system_.is_three_dimensional && system_.size() > 70'000;
  }

 private:
  [[nodiscard]] RealMatrix kept_rows_of(const RealMatrix& vectors) const {
    RealMatrix block(kept_.rows.size(), vectors.columns());
    for (std::size_t j = 0; j < block.columns(); ++j) {
      std::transform(kept_.rows.begin(), kept_.rows.end(), block.column(j),
                     [&](int row) { return vectors(row, j); });
    }
    return block;
  }

  const BlockSystem& system_;
  KeptUnknowns kept_;
  std::shared_ptr<SharedFactors> factors_;
  std::size_t edition_ = 0;  // of the factors that it made
};

}  // namespace

void SharedFactors::factorize(const BlockSystem& system, const std::vector<double>& weights,
                              const KeptUnknowns& kept) {
  LowerTriangle matrix(system, weights, kept);
  const std::size_t pattern = matrix.pattern();
  std::vector<double> changes = {!factors_ || pattern != pattern_ ? 1.0 : 0.0};
  sum_over_ranks(changes, system.communicator);
  if (changes.front() > 0) {
    factors_ = library_ == Library::cholmod ? make_cholmod_factors() : make_mumps_factors();
    pattern_ = pattern;
  }
  ++edition_;
  std::optional<ThreadedBlas> threaded;
  if (system.is_three_dimensional) {
    threaded.emplace();
  }
  if (!factors_->factorize(std::move(matrix), kept)) {
    library_ = Library::mumps;
    clear();
    factorize(system, weights, kept);
  }
}

void SharedFactors::clear() {
  factors_.reset();
  ++edition_;
}

Library direct_library_for(const BlockSystem& system) {
  const bool suits =
      system.stages.empty()
          ? suits_cholmod(system.size(), system.is_three_dimensional, system.communicator)
          : size_of(system.communicator) == 1;
  return suits ? Library::cholmod : Library::mumps;
}

std::unique_ptr<RealSolver> make_direct_solver(const BlockSystem& system,
                                               std::shared_ptr<SharedFactors> factors) {
  return std::make_unique<Direct>(system, std::move(factors));
}

std::unique_ptr<RealSolver> make_mumps_solver(const BlockSystem& system) {
  return make_direct_solver(system, std::make_shared<SharedFactors>(Library::mumps));
}

std::unique_ptr<RealSolver> make_cholmod_solver(const BlockSystem& system) {
  return make_direct_solver(system, std::make_shared<SharedFactors>(Library::cholmod));
}

bool suits_cholmod(std::size_t size, bool is_three_dimensional, MPI_Comm communicator) {
  constexpr std::size_t largest = 150'000;
  return size <= largest && !is_three_dimensional && size_of(communicator) == 1;
}

}  // namespace foilfem
