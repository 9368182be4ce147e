#include "studies/cores/inductance_curve.h"

#include <algorithm>
#include <utility>

#include "studies/assembled.h"
#include "studies/cores/line_search.h"
#include "studies/signals/reduced_core.h"

namespace foilfem {
namespace {

constexpr int steps = 16;
constexpr int most_corrections = 24;
constexpr int most_iterations = 100;
constexpr double settled = 1e-10;      // of the energy
constexpr double lasting_change = 10;  // × the accuracy; a step that changes more is due again

struct Curve {
  std::vector<BiasPoint> points;
  RealMatrix states;  // in the subspace, a column for each
};

double dot(const RealMatrix& a, const RealMatrix& b) {
  return transposed_product(a, b)(0, 0);
}

/// The static system, projected on a subspace.
class ReducedBias {
 public:
  ReducedBias(const Level& level, const Bias& bias, const Subspace& subspace)
      : core_(level.discretization(), subspace, {}, ReducedCore::SmallCells::all_points),
        loads_(inner_products(subspace.basis(), bias.loads(), level.system().communicator)),
        current_(bias.current()),
        linear_(subspace.size(), subspace.size()),
        reluctance_(linear_) {
    const std::vector<double> weights = bias.linear_weights();
    for (std::size_t i = 0; i < weights.size(); ++i) {
      linear_.add(weights[i], subspace.term(i));
      reluctance_.add(level.system().terms[i].order == 0 ? weights[i] : 0, subspace.term(i));
    }
  }

  [[nodiscard]] Curve curve() const {
    Curve curve;
    RealMatrix y(loads_.rows(), 1);
    std::optional<Bias::Linkages> last;
    for (int k = 0; k <= steps; ++k) {
      RealMatrix tangent = settle(y, 1.0 * k / steps);
      RealMatrix whole = tangent;
      whole.add(1.0, linear_);
      tangent.add(1.0, reluctance_);
      RealMatrix fields = solve(whole, loads_);
      fields.append_columns(y);
      Bias::Linkages now(transposed_product(fields, product(tangent, fields.slice(1, 1))), current_,
                         1.0 * k / steps);
      curve.points.push_back(now.follow(last));
      curve.states.append_columns(y);
      last = now;
    }
    return curve;
  }

 private:
  [[nodiscard]] RealMatrix residual(const RealMatrix& y, double share) const {
    RealMatrix rest = loads_.slice(0, 1);
    rest.scale(share);
    rest.add(-1.0, product(linear_, y));
    rest.add(-1.0, core_.force(y));
    return rest;
  }

  /// Moves y to a share of the currents, and gives the core's tangent there.
  RealMatrix settle(RealMatrix& y, double share) const {
    for (int iteration = 0;; ++iteration) {
      RealMatrix tangent = core_.tangent(y);
      RealMatrix whole = tangent;
      whole.add(1.0, linear_);
      const RealMatrix rest = residual(y, share);
      const RealMatrix direction = solve(whole, rest);
      const double gain = dot(direction, rest);
      if (gain <= settled * congruent(reluctance_, y)(0, 0) || iteration == most_iterations) {
        return tangent;
      }
      const auto slope = [&](double t) {
        RealMatrix moved = y;
        moved.add(t, direction);
        return -dot(direction, residual(moved, share));
      };
      y.add(step_length(slope, gain, 0.1), direction);
    }
  }

  ReducedCore core_;
  RealMatrix loads_;
  double current_;
  RealMatrix linear_;
  RealMatrix reluctance_;
};

struct Change {
  double size = 0;
  int step = 0;
};

/// The largest one.
Change change_between(const Curve& a, const Curve& b) {
  Change largest;
  for (int k = 0; k <= steps; ++k) {
    for (const auto figure : {&BiasPoint::inductance, &BiasPoint::differential_inductance}) {
      const double size = std::abs(a.points[k].*figure / b.points[k].*figure - 1);
      largest = size > largest.size ? Change{size, k} : largest;
    }
  }
  return largest;
}

/// The step that is the furthest from those that are done, in its current and its inductance.
int least_known(const Curve& curve, const std::vector<int>& done) {
  std::vector<double> nearest(steps + 1, HUGE_VAL);
  for (int k = 0; k <= steps; ++k) {
    for (const int other : done) {
      const double ratio =
          curve.points[k].differential_inductance / curve.points[other].differential_inductance;
      nearest[k] =
          std::min(nearest[k], std::abs(std::log(ratio)) + 0.1 * std::abs(k - other) / steps);
    }
  }
  return static_cast<int>(std::max_element(nearest.begin(), nearest.end()) - nearest.begin());
}

}  // namespace

std::vector<BiasPoint> solved_inductance_curve(const Level& level, double accuracy) {
  Bias bias(level.discretization(), level.formulation(), static_system(level.assembled()),
            level.assembled().make_solver);
  std::vector<BiasPoint> curve = {bias.point()};
  for (int k = 1; k <= steps; ++k) {
    bias.solve(1.0 * k / steps, accuracy);
    curve.push_back(bias.point());
  }
  return curve;
}

std::vector<BiasPoint> reduced_inductance_curve(const Level& level, double accuracy) {
  const Assembled& assembled = level.assembled();
  std::optional<Bias> bias(std::in_place, level.discretization(), level.formulation(),
                           static_system(assembled), assembled.make_solver);
  Subspace subspace(level.system());
  subspace.extend(assembled.bias_solution);
  subspace.extend(assembled.bias_signals);
  Curve curve = ReducedBias(level, *bias, subspace).curve();
  std::vector<int> done = {steps};
  bool has_knee = false;  // there one correction may change little by chance
  bool was_quiet = false;
  for (int corrections = 0, k = 0; corrections < most_corrections; ++corrections) {
    // The bias starts with the factors at 0 A.
    subspace.extend(corrections == 0
                        ? bias->signals()
                        : bias->responses_at(product(subspace.basis(), curve.states.slice(k, 1)),
                                             1.0 * k / steps));
    const Curve before = std::exchange(curve, ReducedBias(level, *bias, subspace).curve());
    const Change change = change_between(before, curve);
    const bool is_quiet = change.size <= accuracy;
    if (is_quiet && (was_quiet || !has_knee)) {
      return curve.points;
    }
    was_quiet = is_quiet;
    done.push_back(k);
    const bool is_large = change.size > lasting_change * accuracy;
    has_knee = has_knee || is_large;
    k = is_large && corrections > 0 ? change.step : least_known(curve, done);
  }
  bias.reset();
  return solved_inductance_curve(level, accuracy);
}

}  // namespace foilfem
