#pragma once

#include <memory>

#include "solvers/lower_triangle.h"

namespace foilfem {

/// A library's factors of a positive definite matrix. All is collective.
class Factors {
 public:
  virtual ~Factors() = default;

  /// The first call also analyses the matrix, so later ones must have entries in the same places.
  /// It answers false if this library cannot, but another may.
  [[nodiscard]] virtual bool factorize(LowerTriangle matrix, const KeptUnknowns& kept) = 0;

  /// Overwrites this rank's rows of the right-hand sides with the solutions. If it answers false,
  /// the workspace was too small, and the matrix must be factorized again.
  [[nodiscard]] virtual bool solve(RealMatrix& block) = 0;
};

/// CHOLMOD's are for one rank. Several threads may each use their own at once.
std::unique_ptr<Factors> make_cholmod_factors();
std::unique_ptr<Factors> make_mumps_factors();

}  // namespace foilfem
