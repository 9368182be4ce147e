#include "foilfem/studies/passive_fit.h"

#include <cmath>

#include "foilfem/numerics/logarithmic_grid.h"
#include "foilfem/results/format.h"
#include "foilfem/studies/validity.h"

namespace foilfem {
namespace {

constexpr int logarithmic_checks = 100;
constexpr int linear_checks = 60;  // the higher resonances are evenly spaced

/// Where a constant loss tangent's material has to keep its value: at the first resonance, which
/// the slightest change would move. Without one, the top of the band is the nearest to it.
double anchor_of(const Case& problem, const std::vector<double>& resonances) {
  if (!resonances.empty()) {
    return resonances.front();
  }
  for (const Winding& winding : problem.windings) {
    if (const double period = winding.terminals.waveform.period;
        period > 0 && !problem.output.spice) {
      return std::min(1 / period, problem.frequencies.back());
    }
  }
  return problem.frequencies.back();
}

}  // namespace

PassiveFit::PassiveFit(const Case& problem, const Level& level, std::size_t model)
    : frequencies(level.resonances(model)) {
  const Response response = level.response(model);
  const double limit = level.system().quasi_static_limit;
  const double from = std::max(problem.frequencies.front(), limit);
  const double to = std::max(problem.frequencies.back(), limit);
  weights = fit_passive_model(level.system(), response.model(), std::min(from, to / 2), to,
                              anchor_of(problem, frequencies));

  const std::vector<double> grid = logarithmic_grid(from, to, logarithmic_checks);
  frequencies.insert(frequencies.end(), grid.begin(), grid.end());
  for (int k = 1; k < linear_checks; ++k) {
    frequencies.push_back(from + (to - from) * k / linear_checks);
  }
  const Coefficients fitted = coefficients_of(level.system(), weights);
  for (const double frequency : frequencies) {
    error.include(relative_error(Response(response.subspace(), fitted).impedance(frequency),
                                 response.impedance(frequency)));
  }
  // Eddy currents have no loss left at s = 0, but a loss tangent has.
  for (const Coefficient& coefficient : response.model()) {
    has_loss_tangent = has_loss_tangent || (coefficient && coefficient(0).imag() != 0);
  }
}

std::string describe(const ImpedanceError& error) {
  return format_share(error.impedance) + " in Z and " + format_share(error.resistance) + " in R";
}

}  // namespace foilfem
