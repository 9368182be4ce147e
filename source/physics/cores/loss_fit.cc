#include "foilfem/physics/cores/loss_fit.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "foilfem/numerics/dense_matrix.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/results/format.h"

namespace foilfem {
namespace {

constexpr std::size_t linear_terms = 5;
constexpr std::size_t quadratic_terms = 15;
constexpr std::size_t cubic_terms = 35;
constexpr double reluctance_to_bend = 3e-4;  // what the table leaves open, this sets to 0
constexpr double least_exponent = 1;   // of f and of B: a cycle loses no less for being faster
constexpr double widest_detour = 0.5;  // of the cubic from the quadratic, in log p
constexpr int newton_steps = 3;
// Per K². Ferroxcube's laws for 3C92 and 3C96 have 1.5e-4 to 2.7e-4, about a minimum near 100 °C.
constexpr double hot_curvature = 2e-4;
constexpr Interval hot_slopes{-4e-3, 0.012};  // per K: the minimum lies within 10 K
constexpr Interval cold_slopes{-0.015, 0};
constexpr double furthest_cold = 50;  // K

std::array<double, 4> variables_of(const LossFit::Conditions& at) {
  return {std::log(at.frequency), std::log(at.peak), at.temperature, std::abs(at.bias)};
}

/// All products of up to three variables, by their degree.
std::array<double, cubic_terms> terms_at(const std::array<double, 4>& x) {
  std::array<double, cubic_terms> terms{1, x[0], x[1], x[2], x[3]};
  std::size_t square = linear_terms;
  std::size_t cube = quadratic_terms;
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (std::size_t j = i; j < x.size(); ++j) {
      terms[square++] = x[i] * x[j];
      for (std::size_t k = j; k < x.size(); ++k) {
        terms[cube++] = x[i] * x[j] * x[k];
      }
    }
  }
  return terms;
}

double value_of(const std::vector<double>& coefficients,
                const std::array<double, cubic_terms>& terms) {
  return std::inner_product(coefficients.begin(), coefficients.end(), terms.begin(), 0.0);
}

std::vector<LossFit::Cycle> as_cycles(const std::vector<LossFit::Point>& table) {
  std::vector<LossFit::Cycle> cycles;
  cycles.reserve(table.size());
  for (const auto& [conditions, loss] : table) {
    cycles.push_back({{conditions, conditions}, {0.5, 0.5}, loss});
  }
  return cycles;
}

Interval exponential(Interval range) {
  return {std::exp(range.from), std::exp(range.to)};
}

}  // namespace

LossFit LossFit::of_cycles(const std::vector<Cycle>& cycles) {
  return {cycles, true};
}

LossFit::LossFit(const std::vector<Point>& table) : LossFit(as_cycles(table), false) {}

LossFit::LossFit(const std::vector<Cycle>& cycles, bool is_cubic) {
  ranges_.fill({HUGE_VAL, -HUGE_VAL});
  for (const Cycle& cycle : cycles) {
    for (std::size_t k = 0; k < 2 * ranges_.size(); ++k) {
      Interval& range = ranges_.at(k / 2);
      const double value = variables_of(cycle.halves.at(k % 2)).at(k / 2);
      range = {std::min(range.from, value), std::max(range.to, value)};
    }
  }
  quadratic_ = fit(cycles, quadratic_terms);
  cubic_ = is_cubic ? fit(cycles, cubic_terms) : cubic_;
  if (!(slope({}, 0) > least_exponent / 2 && slope({}, 1) > least_exponent)) {
    throw InputError(
        "the loss does not rise with both the frequency and the flux density; give at least two "
        "flux densities at each of two frequencies, and check the columns");
  }
  for (const auto& [halves, shares, loss] : cycles) {
    const double fitted = shares[0] * (*this)(halves[0]) + shares[1] * (*this)(halves[1]);
    misfit_ = std::hypot(misfit_, (fitted / loss - 1) / std::sqrt(cycles.size()));
  }
}

// Gauss and Newton's method on log p. Its first step is exact where the halves are alike.
std::vector<double> LossFit::fit(const std::vector<Cycle>& cycles, std::size_t count) const {
  const bool is_linear = std::all_of(cycles.begin(), cycles.end(), [](const Cycle& cycle) {
    return cycle.halves[0].frequency == cycle.halves[1].frequency;
  });
  std::vector<double> coefficients(count);
  for (int step = 0; step < (is_linear ? 1 : newton_steps); ++step) {
    RealMatrix slopes(cycles.size() + count, count);
    RealMatrix targets(slopes.rows(), 1);
    for (std::size_t i = 0; i < cycles.size(); ++i) {
      const auto& [halves, shares, loss] = cycles[i];
      const std::array terms = {terms_at(scaled(halves[0])), terms_at(scaled(halves[1]))};
      const double first = shares[0] * std::exp(value_of(coefficients, terms[0]));
      const double sum = first + shares[1] * std::exp(value_of(coefficients, terms[1]));
      targets(i, 0) = std::log(loss / sum);
      for (std::size_t j = 0; j < count; ++j) {
        slopes(i, j) = terms[1][j] + first / sum * (terms[0][j] - terms[1][j]);
        targets(i, 0) += slopes(i, j) * coefficients[j];
      }
    }
    for (std::size_t j = 0; j < count; ++j) {
      slopes(cycles.size() + j, j) =
          reluctance_to_bend * (j < linear_terms ? reluctance_to_bend : 1);
    }
    coefficients = least_squares(slopes, targets).entries();
  }
  return coefficients;
}

LossFit::Variables LossFit::scaled(const Conditions& conditions) const {
  Variables x = variables_of(conditions);
  for (std::size_t d = 0; d < x.size(); ++d) {
    x[d] = ranges_[d].length() > 0 ? 2 * (x[d] - ranges_[d].centre()) / ranges_[d].length() : 0;
  }
  return x;
}

// Of the quadratic's log p, by log f, log B, T or H. A central difference is exact for it.
double LossFit::slope(const Variables& at, std::size_t variable) const {
  Variables above = at;
  Variables below = at;
  above.at(variable) += 1;
  below.at(variable) -= 1;
  const double length = ranges_.at(variable).length();
  return length > 0
             ? (value_of(quadratic_, terms_at(above)) - value_of(quadratic_, terms_at(below))) /
                   length
             : 0;
}

double LossFit::operator()(const Conditions& conditions) const {
  const Variables x = scaled(conditions);
  Variables within{};
  Variables beyond{};
  for (std::size_t d = 0; d < x.size(); ++d) {
    within[d] = std::clamp(x[d], -1.0, 1.0);
    beyond[d] = (x[d] - within[d]) * ranges_[d].length() / 2;
  }
  const std::array<double, cubic_terms> terms = terms_at(within);
  double logarithm = value_of(quadratic_, terms);
  if (!cubic_.empty()) {
    logarithm += std::clamp(value_of(cubic_, terms) - logarithm, -widest_detour, widest_detour);
  }
  for (std::size_t d = 0; d < 2; ++d) {
    logarithm += beyond[d] != 0 ? std::max(slope(within, d), least_exponent) * beyond[d] : 0;
  }
  if (const double kelvins = beyond[2]; kelvins > 0) {
    logarithm +=
        std::log1p(kelvins * (std::clamp(slope(within, 2), hot_slopes.from, hot_slopes.to) +
                              hot_curvature * kelvins));
  } else if (kelvins < 0) {
    logarithm += std::clamp(slope(within, 2), cold_slopes.from, cold_slopes.to) *
                 std::max(kelvins, -furthest_cold);
  }
  if (beyond[3] > 0) {  // for half as far again, and by no more than a factor of e
    logarithm +=
        std::clamp(slope(within, 3) * std::min(beyond[3], ranges_[3].length() / 2), 0.0, 1.0);
  }
  return std::exp(logarithm);
}

bool LossFit::covers(const Conditions& conditions) const {
  const Variables x = scaled(conditions);
  return std::max({std::abs(x[0]), std::abs(x[1]), std::abs(x[3])}) < 1.02;
}

Interval LossFit::frequencies() const {
  return exponential(ranges_[0]);
}

Interval LossFit::peaks() const {
  return exponential(ranges_[1]);
}

std::string describe_range(const LossFit& fit) {
  const auto span = [](Interval range, const std::string& unit) {
    return format_quantity(range.from, unit) + " to " + format_quantity(range.to, unit);
  };
  const auto [cold, hot] = fit.temperatures();
  return "from " + span(fit.frequencies(), "Hz") + ", " + span(fit.peaks(), "T") +
         (hot > cold ? ", " + format_number(cold, 3) + " °C to " + format_number(hot, 3) + " °C"
                     : "") +
         (fit.highest_bias() > 0 ? ", a bias up to " + format_quantity(fit.highest_bias(), "A/m")
                                 : "");
}

}  // namespace foilfem
