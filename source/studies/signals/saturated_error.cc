#include "studies/signals/saturated_error.h"

#include <algorithm>
#include <cmath>

#include "studies/assembled.h"
#include "studies/cores/stiffenings.h"

namespace foilfem {
namespace {

void take_larger(std::vector<double>& values, const std::vector<double>& others) {
  std::transform(values.begin(), values.end(), others.begin(), values.begin(),
                 [](double a, double b) { return std::max(a, b); });
}

}  // namespace

void add_saturated_error(ErrorEstimate& estimate, const Level& level, const Level& companion,
                         const RealMatrix& currents, double tolerance,
                         std::optional<CoreField>& guess) {
  if (transposed_product(currents, currents)(0, 0) == 0) {
    return;
  }
  const bool extrapolates =
      companion.discretization().field().degree() < level.discretization().field().degree();
  const Level& higher = extrapolates ? level : companion;
  const Level& lower = extrapolates ? companion : level;
  const double accuracy = std::min(tolerance, coarsest_bias);
  Bias low(lower.discretization(), lower.formulation(), lower.system(),
           lower.assembled().make_solver,
           guess ? guess->on(lower.discretization()) : VectorFields());
  low.aim_at(currents);
  low.solve(1, accuracy);
  guess.emplace(lower.discretization(), low.flux_densities());
  Bias high(higher.discretization(), higher.formulation(), higher.system(),
            higher.assembled().make_solver, guess->on(higher.discretization()));
  high.aim_at(currents);
  high.solve(1, accuracy);

  const BiasPoint point = high.point();
  const double change =
      (extrapolates ? 1 : 2) * std::abs(point.flux_linkage - low.point().flux_linkage);
  const ImpedanceError error{change / point.flux_linkage, change / point.differential_inductance};
  RealMatrix signal = high.signal();
  signal.append_columns({signal.rows(), 1});
  const Indicators indicators =
      error_indicators(higher.discretization(),
                       {{signal,
                         higher.formulation().media(0, 0),
                         {error.combined(), 0},
                         1,
                         stiffenings_at(higher.discretization(), high.flux_densities())}},
                       extrapolates);

  const double share = extrapolates && error.combined() > 0
                           ? indicators.own_errors.front().combined() / error.combined()
                           : 1;
  for (ErrorEstimate::OfModel& model : estimate.models) {
    model.error.include({share * error.impedance, share * error.resistance});
  }
  estimate.magnetic_share = std::max(estimate.magnetic_share, share * error.combined());
  take_larger(estimate.indicators.cells, indicators.cells);
}

}  // namespace foilfem
