#include "foilfem/studies/error_estimate.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace foilfem {
namespace {

// One more degree at least halves the error, even at the corner of a core. So the error is at most
// twice what that degree changes.
constexpr double saturation_factor = 2;
constexpr std::size_t most_witnesses = 4;  // for each model
constexpr double witness_spacing = 0.5;    // in log f

ImpedanceError scaled(double factor, const ImpedanceError& error) {
  return {factor * error.impedance, factor * error.resistance};
}

/// The worst frequencies, worst first, each far enough from the others to have a field of its own.
std::vector<Difference> worst_of(std::vector<Difference> differences) {
  std::stable_sort(differences.begin(), differences.end(), [](const auto& a, const auto& b) {
    return a.error.combined() > b.error.combined();
  });
  std::vector<Difference> chosen;
  for (const Difference& difference : differences) {
    const bool is_new = std::all_of(chosen.begin(), chosen.end(), [&](const Difference& other) {
      return std::abs(std::log(other.frequency / difference.frequency)) > witness_spacing;
    });
    if (is_new && chosen.size() < most_witnesses) {
      chosen.push_back(difference);
    }
  }
  return chosen;
}

/// Adds the solution for the current pattern on which the two levels disagree the most.
void add_witness(std::vector<Witness>& witnesses, const Level& higher, const Level& lower,
                 std::size_t model, const Difference& difference) {
  const Response response = higher.response(model);
  const Response::Solution solution = response.solve(difference.frequency);
  const ComplexMatrix other = lower.response(model).impedance(difference.frequency);
  const ComplexMatrix patterns = current_patterns(solution.impedance);
  const auto seen_by = [&](std::size_t k, const ComplexMatrix& impedance) {
    return product(patterns.slice(k, 1).transposed(), product(impedance, patterns.slice(k, 1)));
  };
  std::vector<double> errors;
  for (std::size_t k = 0; k < patterns.columns(); ++k) {
    errors.push_back(relative_error(seen_by(k, other), seen_by(k, solution.impedance)).combined());
  }
  const std::size_t worst = std::max_element(errors.begin(), errors.end()) - errors.begin();
  const Complex z = seen_by(worst, solution.impedance)(0, 0);
  witnesses.push_back({response.subspace().expand(product(solution.y, patterns.slice(worst, 1))),
                       higher.formulation().media(model, laplace_variable(solution.frequency)),
                       difference.error, std::abs(z) / resistance_scale(z), higher.stiffenings()});
}

}  // namespace

double ErrorEstimate::worst() const {
  double result = 0;
  for (const OfModel& model : models) {
    result = std::max(result, model.error.combined());
  }
  return result;
}

ErrorEstimate estimate_error(const Level& level, const Level& companion,
                             const std::vector<double>& frequencies, double tolerance) {
  assert(level.discretization().cells().size() == companion.discretization().cells().size());
  const bool extrapolates =
      companion.discretization().field().degree() < level.discretization().field().degree();
  const Level& higher = extrapolates ? level : companion;
  const Level& lower = extrapolates ? companion : level;
  const double factor = extrapolates ? 1 : saturation_factor;

  ErrorEstimate estimate;
  std::vector<Witness> witnesses;
  std::vector<std::size_t> model_of_witness;
  for (std::size_t model = 0; model < level.formulation().models.size(); ++model) {
    const std::vector<Difference> differences = compare(
        {lower.response(model), lower.resonances(model)},
        {higher.response(model), higher.resonances(model)}, frequencies, tolerance / factor);
    const std::vector<Difference> worst = worst_of(differences);
    estimate.models.push_back({{}, worst.front().frequency});
    estimate.changes.emplace_back();
    for (const Difference& difference : differences) {
      estimate.changes.back().include(difference.error);
      estimate.models.back().error.include(scaled(factor, difference.error));
    }
    for (const Difference& difference : worst) {
      add_witness(witnesses, higher, lower, model,
                  {difference.frequency, scaled(factor, difference.error)});
    }
    model_of_witness.resize(witnesses.size(), model);
  }
  estimate.indicators = error_indicators(higher.discretization(), witnesses, extrapolates);

  // Against a lower degree, the differences are that one's error, and ours is a share of it.
  for (std::size_t model = 0; extrapolates && model < estimate.models.size(); ++model) {
    ImpedanceError own;
    for (std::size_t k = 0; k < witnesses.size(); ++k) {
      if (model_of_witness[k] == model) {
        own.include(estimate.indicators.own_errors[k]);
      }
    }
    estimate.models[model].error = own;
  }
  return estimate;
}

}  // namespace foilfem
