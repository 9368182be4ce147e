#pragma once

#include <functional>
#include <vector>

#include "foilfem/solvers/subspace.h"
#include "studies/signals/core_block.h"

namespace foilfem {

/// What saturation adds to a reduced model, about the field B₀ of some direct currents:
///
///     g(y) = ∫ (h(B₀ + b) − h(B₀)) · curl Q dV        b = curl Q y
///
/// h is what H has beyond the initial reluctivity. It rises with B, so g is the gradient of a
/// convex energy. The basis has no detail within the many small cells at corners, so those take few
/// quadrature points. All is collective.
class ReducedCore {
 public:
  enum class SmallCells { few_points, all_points };

  /// `origin` is the solution whose field is B₀; it is empty for none. The subspace must not grow
  /// meanwhile.
  ReducedCore(const Discretization& discretization, const Subspace& subspace,
              const RealMatrix& origin, SmallCells small_cells = SmallCells::few_points);

  /// From now on it keeps to its tangent at the origin.
  void linearize() { linear_ = tangent({size_, 1}); }

  [[nodiscard]] RealMatrix force(const RealMatrix& y) const;
  [[nodiscard]] RealMatrix tangent(const RealMatrix& y) const;
  [[nodiscard]] double energy(const RealMatrix& y) const;  // J

  /// g for other test fields than the basis, and for each column of y.
  [[nodiscard]] RealMatrix forces_on(const RealMatrix& tests, const RealMatrix& y) const;

 private:
  /// On all ranks.
  [[nodiscard]] RealMatrix sum_over_blocks(
      std::size_t rows, std::size_t columns,
      const std::function<RealMatrix(std::size_t)>& term) const;

  std::vector<CorePoints> rules_;  // for the small cells, and for the large ones
  MPI_Comm communicator_;
  std::size_t size_;
  std::vector<CoreBlock> blocks_;
  std::size_t small_blocks_ = 0;  // they come first
  RealMatrix linear_;
};

}  // namespace foilfem
