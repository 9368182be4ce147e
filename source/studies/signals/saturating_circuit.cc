#include "studies/signals/saturating_circuit.h"

#include <algorithm>
#include <cmath>

#include "foilfem/physics/cores/bh_curve.h"
#include "foilfem/physics/cores/saturation.h"
#include "foilfem/solvers/parallel.h"
#include "foilfem/studies/terminals.h"
#include "studies/assembled.h"
#include "studies/direct_currents.h"
#include "studies/rating/data_sheet.h"

namespace foilfem {
namespace {

constexpr int most_points = 40;
constexpr int pieces_between = 4;
constexpr double flat =
    0.1;  // the fall of the differential L, from point to point, in full saturation

/// The current at which a linear core would reach a third of its saturation, in the RMS over its
/// volume.
double first_current(Bias& bias, const Level& level) {
  const CorePoints points(level.discretization());
  const VectorFields flux = points.flux_densities(bias.signal());
  std::vector<double> sums(2);
  for (std::size_t q = 0; q < points.size(); ++q) {
    if (const Material& material = points.material(q); saturates(material)) {
      const double saturation =
          material.bh_curve ? trusted_flux_density(material) : material.saturation_flux_density;
      sums[0] += points.volume(q);
      sums[1] += points.volume(q) * std::pow(norm(vector_at(flux, q, 0)) / saturation, 2);
    }
  }
  sum_over_ranks(sums, level.system().communicator);
  return 0.3 * std::sqrt(sums[0] / sums[1]);
}

// The steps are short in the knee, and long where the curve is straight.
std::vector<BiasPoint> static_curve(Bias& bias, double current) {
  std::vector<BiasPoint> curve = {bias.point()};
  for (int k = 0; k < most_points && std::isfinite(current); ++k) {
    bias.solve(current, coarsest_bias);
    const BiasPoint last = curve.back();
    const BiasPoint& point = curve.emplace_back(bias.point());
    const double fall = 1 - point.differential_inductance / last.differential_inductance;
    const bool is_saturated = point.differential_inductance < 0.5 * point.inductance;
    if ((is_saturated && fall < flat && point.current >= 2 * last.current) ||
        (k > 12 && fall < 0.01)) {
      break;
    }
    current *=
        is_saturated && (fall < 0.5 || point.differential_inductance < 0.1 * point.inductance)
            ? 2
            : 1.3;
  }
  return curve;
}

/// ψ between two points, as if dψ/dI went from one's value to the other's as a power of the way.
double linkage_between(const BiasPoint& a, const BiasPoint& b, double way) {
  const double step = b.current - a.current;
  const double drop = a.differential_inductance - b.differential_inductance;
  const double rise = b.flux_linkage - a.flux_linkage;
  const double surplus = rise - step * b.differential_inductance;
  if (!(drop > 0 && surplus > 0 && surplus < step * drop)) {
    return a.flux_linkage + way * rise;
  }
  return a.flux_linkage + way * step * b.differential_inductance +
         surplus * (1 - std::pow(1 - way, step * drop / surplus));
}

}  // namespace

std::optional<SaturatingCircuit> saturating_circuit(const Case& problem, const Level& level,
                                                    std::size_t model) {
  const TerminalSet side = working_terminals(problem.windings).front();
  if (!can_saturate(problem) || side.size() > 1) {
    return std::nullopt;
  }
  const RealMatrix resistances = direct_resistances(level.response(model));
  const RealMatrix pattern =
      split(solve_terminals(to_complex(resistances),
                            test_circuit(problem.windings, side, Drive::current), 0)
                .currents)
          .slice(0, 1);
  Bias bias(level.discretization(), level.formulation(), level.system(),
            level.assembled().make_solver);
  bias.aim_at(pattern);
  SaturatingCircuit circuit{
      {},
      solve(bias.inductances(), RealMatrix::identity(pattern.rows())).entries(),
      pattern.entries(),
      {{0, 0}}};
  for (std::size_t k = 0; k < pattern.rows(); ++k) {
    circuit.resistances.push_back(resistances(k, k));
  }
  const std::vector<BiasPoint> curve = static_curve(bias, first_current(bias, level));
  for (std::size_t k = 1; k < curve.size(); ++k) {
    for (int piece = 1; piece <= pieces_between; ++piece) {
      const double way = 1.0 * piece / pieces_between;
      const double linkage = linkage_between(curve[k - 1], curve[k], way);
      const double current = curve[k - 1].current + way * (curve[k].current - curve[k - 1].current);
      if (linkage > circuit.excess.back()[0]) {
        circuit.excess.push_back(
            {linkage, std::max(current - linkage / curve.front().differential_inductance,
                               circuit.excess.back()[1])});
      }
    }
  }
  return circuit;
}

}  // namespace foilfem
