#include "foilfem/solvers/reduction.h"

#include <cmath>

#include "foilfem/solvers/enrichment.h"

namespace foilfem {
namespace {

constexpr double eddy_onset = 100;  // × the quasi-static limit; lower shifts would gain nothing
constexpr double field_strictness = 100;
constexpr int logarithmic_draws = 4;
constexpr int linear_draws = 6;

/// A part of the band, and the frequency for which its solver is prepared.
struct Window {
  double from = 0;
  double to = 0;
  double shift = 0;
};

std::vector<Window> windows_of(const ReductionGoal& goal, double limit, double decades_per_shift) {
  const double from = std::max(goal.frequencies.front(), limit);
  const double to = std::max(goal.frequencies.back(), limit);
  const double top = std::max(to, eddy_onset * limit);
  const double bottom = std::max(from, eddy_onset * limit);
  const int count =
      std::max(1, static_cast<int>(std::ceil(std::log10(top / bottom) / decades_per_shift - 0.1)));
  const auto edge = [&](double k) { return bottom * std::pow(top / bottom, k / count); };
  std::vector<Window> windows;
  windows.reserve(count);
  for (int k = 0; k < count; ++k) {
    // The shift leans towards the top, where resonances crowd and skin layers are the thinnest.
    windows.push_back({edge(k), edge(k + 1), edge(k + 0.65)});
  }
  windows.front().from = from;
  windows.back().to = to;
  return windows;
}

/// The window's ends and new frequencies between them, so that each step also tests the subspace
/// where it has not been trained. Higher resonances are evenly spaced in f, and so are some draws.
void draw_samples(std::vector<Sample>& samples, const Coefficients& model, bool can_resonate,
                  const Window& window, std::mt19937& random) {
  samples.push_back({&model, window.from});
  if (window.to == window.from) {
    return;
  }
  samples.push_back({&model, window.to});
  std::uniform_real_distribution<double> uniform;
  for (int k = 0; k < logarithmic_draws; ++k) {
    const double share = (k + uniform(random)) / logarithmic_draws;
    samples.push_back({&model, window.from * std::pow(window.to / window.from, share)});
  }
  for (int k = 0; can_resonate && k < linear_draws; ++k) {
    const double share = (k + uniform(random)) / linear_draws;
    samples.push_back({&model, window.from + share * (window.to - window.from)});
  }
}

}  // namespace

Reduction reduce(const BlockSystem& system, const std::vector<Coefficients>& models,
                 const ReductionGoal& goal, RealSolver& solver) {
  const double limit = system.quasi_static_limit;
  Reduction result{Subspace(system)};
  for (const Window& window : windows_of(goal, limit, solver.is_slow_to_prepare() ? 3 : 2)) {
    const auto draw = [&](std::mt19937& random) {
      std::vector<Sample> samples;
      for (const Coefficients& model : models) {
        draw_samples(samples, model, system.has_capacitance(model), window, random);
        for (const double frequency : goal.field_frequencies) {
          if (window.from <= std::max(frequency, limit) && frequency <= window.to) {
            samples.push_back({&model, frequency, field_strictness});
          }
        }
      }
      return samples;
    };
    Enrichment enrichment(solver, system, models, window.shift);
    result.estimated_error =
        std::max(result.estimated_error, enrichment.converge(result.subspace, draw, goal.accuracy));
    if (window.to < goal.frequencies.back() * (1 - 1e-9)) {
      result.subspace.mark_enough_up_to(window.to);
    }
    result.last_shift = window.shift;
  }
  result.is_full_solve = goal.frequencies.front() == goal.frequencies.back();
  result.iterations = solver.iterations();
  return result;
}

Subspace full_solve(const BlockSystem& system, const std::vector<Coefficients>& models,
                    std::size_t model, double frequency, double accuracy, RealSolver& solver) {
  Subspace subspace(system);
  Enrichment enrichment(solver, system, models,
                        std::max(frequency, eddy_onset * system.quasi_static_limit));
  const auto draw = [&](std::mt19937& /*random*/) {
    return std::vector<Sample>{{&models[model], frequency}};
  };
  if (!(enrichment.converge(subspace, draw, accuracy) < 100 * accuracy)) {
    throw std::runtime_error("the solve at " + std::to_string(frequency) + " Hz did not converge");
  }
  return subspace;
}

}  // namespace foilfem
