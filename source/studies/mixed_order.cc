#include "studies/mixed_order.h"

#include <algorithm>
#include <set>

#include "fem/field_jumps.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

constexpr double share_of_tolerance = 0.25;     // the jumps show a third to a half of the error
constexpr double largest_share_of_error = 0.2;  // the other cells must be enough to measure it
constexpr double least_share_of_cells = 0.4;

/// Raises each cell's share of ImpedanceError::combined to that at a frequency, for any currents.
void include_errors(std::vector<double>& errors, const Level& level, std::size_t model,
                    double frequency) {
  const Response response = level.response(model);
  const Response::Solution solution = response.solve(frequency);
  const Complex s = laplace_variable(solution.frequency);
  const ComplexMatrix patterns = current_patterns(solution.impedance);
  const ComplexMatrix impedances =
      product(patterns.transposed(), product(solution.impedance, patterns));
  for (std::size_t k = 0; k < patterns.columns(); ++k) {
    const std::vector<Complex> jumps =
        field_jumps(level.discretization(),
                    response.subspace().expand(product(solution.y, patterns.slice(k, 1))),
                    level.formulation().media(model, s));
    for (std::size_t cell = 0; cell < errors.size(); ++cell) {
      const Complex change = s * jumps[cell];
      const ImpedanceError error{std::abs(change) / std::abs(impedances(k, k)),
                                 std::abs(change.real()) / resistance_scale(impedances(k, k))};
      errors[cell] = std::max(errors[cell], error.combined());
    }
  }
}

}  // namespace

// The second order has taken the other cells' error away, and so measured it.
void MixedOrder::add_error_to(ErrorEstimate& estimate) const {
  for (std::size_t model = 0; model < estimate.models.size(); ++model) {
    ImpedanceError& own = estimate.models[model].error;
    const ImpedanceError& change = estimate.changes[model];
    const double left = std::max(error, share * change.impedance);
    own.impedance += left;
    own.resistance += std::max(left, share * change.resistance);
  }
}

MixedOrder mixed_order_for(const Level& first_order, const std::vector<double>& frequencies,
                           double tolerance) {
  std::vector<double> errors(first_order.discretization().cells().size());
  for (std::size_t model = 0; model < first_order.formulation().models.size(); ++model) {
    for (const double frequency : std::set{frequencies.front(), frequencies.back()}) {
      include_errors(errors, first_order, model, frequency);
    }
  }
  std::vector<double> all = of_all_ranks(errors, first_order.system().communicator);
  std::sort(all.begin(), all.end());
  MixedOrder mixed;
  std::size_t count = 0;
  const double total = std::accumulate(all.begin(), all.end(), 0.0);
  while (mixed.error + all[count] <
         std::min(share_of_tolerance * tolerance, largest_share_of_error * total)) {
    mixed.error += all[count++];
  }
  if (static_cast<double>(count) < least_share_of_cells * static_cast<double>(all.size())) {
    return {};
  }
  mixed.share = mixed.error / (total - mixed.error);
  for (const double error : errors) {
    mixed.is_first_order.push_back(error < all[count]);
  }
  return mixed;
}

}  // namespace foilfem
