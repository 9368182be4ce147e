#include "solvers/loop_solver.h"

#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

/// With W = A⁻¹ L and Γ = W (Lᵀ W)⁻¹, x = (1 − Γ Lᵀ) A⁻¹ (1 − L Γᵀ) r. An exact solver would need
/// only one of the two projections.
class LoopSolver : public RealSolver {
 public:
  LoopSolver(std::unique_ptr<RealSolver> open, const BlockSystem& system)
      : open_(std::move(open)), system_(system) {}

  RealMatrix solve(const RealMatrix& right_hand_sides) override {
    RealMatrix loads = right_hand_sides;
    loads.add(-1.0, product(system_.loops, inner_products(meters_, loads, system_.communicator)));
    RealMatrix x = open_->solve(loads);
    x.add(-1.0, product(meters_, inner_products(system_.loops, x, system_.communicator)));
    return x;
  }

  [[nodiscard]] bool is_slow_to_prepare() const override { return open_->is_slow_to_prepare(); }
  [[nodiscard]] std::size_t iterations() const override { return open_->iterations(); }
  [[nodiscard]] RealMatrix loop_meters() const override { return meters_; }

 private:
  void set_up() override {
    if (weights_ == open_weights_) {
      open_->refresh();
    }
    open_->prepare(open_weights_ = weights_);
    const RealMatrix states = open_->solve(system_.loops);
    meters_ =
        product(states, foilfem::solve(inner_products(system_.loops, states, system_.communicator),
                                       RealMatrix::identity(states.columns())));
  }

  std::unique_ptr<RealSolver> open_;
  const BlockSystem& system_;
  std::vector<double> open_weights_;
  RealMatrix meters_;
};

}  // namespace

std::unique_ptr<RealSolver> with_loops(std::unique_ptr<RealSolver> solver,
                                       const BlockSystem& system) {
  if (system.loops.columns() == 0) {
    return solver;
  }
  return std::make_unique<LoopSolver>(std::move(solver), system);
}

}  // namespace foilfem
