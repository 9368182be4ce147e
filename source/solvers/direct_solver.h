#pragma once

#include <memory>

#include "foilfem/solvers/real_solver.h"
#include "solvers/factors.h"

namespace foilfem {

/// Holds the factors of one matrix at a time. Matrices with entries in the same places share the
/// analysis and the memory. All is collective.
class SharedFactors {
 public:
  /// CHOLMOD hands over to MUMPS if the factors are too large for its indices, or if rounding
  /// leaves a negative pivot in the gauge.
  enum class Library { cholmod, mumps };

  explicit SharedFactors(Library library) : library_(library) {}

  void factorize(const BlockSystem& system, const std::vector<double>& weights,
                 const KeptUnknowns& kept);
  [[nodiscard]] bool solve(RealMatrix& block) { return factors_->solve(block); }

  /// Changes whenever the factors do.
  [[nodiscard]] std::size_t edition() const { return edition_; }

  /// Frees the memory.
  void clear();

 private:
  Library library_;
  std::unique_ptr<Factors> factors_;
  std::size_t pattern_ = 0;
  std::size_t edition_ = 0;
};

/// The faster one for such a system.
SharedFactors::Library direct_library_for(const BlockSystem& system);

/// Solvers that share their factors take turns: each factorizes again if another has meanwhile.
std::unique_ptr<RealSolver> make_direct_solver(const BlockSystem& system,
                                               std::shared_ptr<SharedFactors> factors);

}  // namespace foilfem
