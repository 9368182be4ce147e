#include "foilfem/studies/heat/heat_balance.h"

#include "foilfem/physics/heat/conductivity.h"
#include "foilfem/solvers/parallel.h"
#include "foilfem/studies/operating_losses.h"

namespace foilfem {
namespace {

constexpr double melting_point = 1000;  // °C, about that of the metals
constexpr double longest_step = 25;     // K; a longer one could leap over a ferrite's steady state
constexpr double relaxation = 0.8;      // a loss that falls with the temperature makes steps swing
constexpr int most_steps = 5000;

// The higher degree's error as a share of its difference from the lower, as at a corner.
constexpr double error_share_2d = 0.6;
constexpr double error_share_3d = 0.2;

double highest_of(const std::vector<double>& values, MPI_Comm communicator) {
  return max_over_ranks(
      values.empty() ? -HUGE_VAL : *std::max_element(values.begin(), values.end()), communicator);
}

}  // namespace

double limit_of(const Material& material) {
  return material.ferrite_trend ? material.ferrite_trend->curie_temperature : melting_point;
}

HeatBalance::HeatBalance(const Case& problem, const Level& level, const Mesh& mesh,
                         const CooledSurface& surface)
    : HeatBalance(problem, level, mesh, surface, nullptr) {}

HeatBalance::HeatBalance(const Case& problem, const Level& level, const Mesh& mesh,
                         const CooledSurface& surface,
                         const std::shared_ptr<HeatConduction>& earlier)
    : heating_(problem.heating),
      discretization_(level.discretization()),
      rule_(CellValues::winding_rule(discretization_)),
      degree_(mesh.dimension() == 3 ? 2 : 3),
      density_(level, 0, operating_states(problem, level, 0)),
      conduction_(earlier ? earlier
                          : std::make_shared<HeatConduction>(mesh, discretization_.parts(), surface,
                                                             heating_, degree_, rule_)),
      direct_losses_(discretization_.parts().size()) {
  if (earlier) {
    conduction_->use_rule(rule_);
  }
  CellValues values(discretization_, rule_);
  const Temperatures& last = discretization_.temperatures();
  for (const std::size_t cell : conduction_->cells()) {
    values.move_to(cell);
    std::vector<LossDensity::Point> sources = density_.on(values);
    const std::size_t part = discretization_.part_of(cell);
    for (std::size_t q = 0; q < sources.size(); ++q) {
      direct_losses_[discretization_.parts().body_of(part)] +=
          values.volumes()[q] * sources[q].direct;
      points_.push_back({part, values.volumes()[q], std::move(sources[q]), values.temperature(q)});
      temperatures_.push_back(last ? last(discretization_.cells()[cell], rule_.points[q])
                                   : heating_.ambient_temperature);
    }
  }
  powers_.resize(points_.size());
  sum_over_ranks(direct_losses_, discretization_.communicator());
}

HeatBalance::Sums HeatBalance::sums() const {
  const Parts& parts = discretization_.parts();
  std::vector<double> volumes(parts.size());
  Sums sums{volumes, std::vector<double>(parts.size(), -HUGE_VAL), volumes};
  for (std::size_t q = 0; q < points_.size(); ++q) {
    const std::size_t body = parts.body_of(points_[q].part);
    volumes[body] += points_[q].volume;
    sums.mean[body] += points_[q].volume * temperatures_[q];
    sums.highest[body] = std::max(sums.highest[body], temperatures_[q]);
    sums.loss[body] += powers_[q];
  }
  for (std::vector<double>* values : {&volumes, &sums.mean, &sums.loss}) {
    sum_over_ranks(*values, discretization_.communicator());
  }
  for (std::size_t body = 0; body < parts.size(); ++body) {
    sums.mean[body] =
        volumes[body] > 0 ? sums.mean[body] / volumes[body] : parts[body].material.temperature;
    sums.highest[body] = max_over_ranks(sums.highest[body], discretization_.communicator());
  }
  sums.volume = volumes;
  return sums;
}

void HeatBalance::update_powers(const std::vector<double>& exponents) {
  const Parts& parts = discretization_.parts();
  std::vector<double> factors = sums().mean;
  for (std::size_t body = 0; body < parts.size(); ++body) {
    factors[body] =
        std::pow(parts[body].material.conductivity_factor(factors[body]), -exponents[body]);
  }
  for (std::size_t q = 0; q < points_.size(); ++q) {
    const auto& [part, volume, source, assumed] = points_[q];
    powers_[q] = volume * (factors[parts.body_of(part)] * source.direct +
                           core_loss(parts[part].material, source.swings, temperatures_[q]));
  }
}

// The one that is furthest past it. Still air is only as hot as the part beside it.
std::optional<std::size_t> HeatBalance::part_past_its_limit() const {
  const std::vector<double> highest = sums().highest;
  std::optional<std::size_t> worst;
  double largest_excess = 0;
  for (std::size_t body = 0; body < highest.size(); ++body) {
    const Part& part = discretization_.parts()[body];
    const double excess = highest[body] - limit_of(part.material);
    if (excess > largest_excess && (part.winding || !is_air(part.material))) {
      worst = body;
      largest_excess = excess;
    }
  }
  return worst;
}

std::optional<std::size_t> HeatBalance::warm_up(const std::vector<double>& exponents,
                                                double accuracy) {
  double last_change = 0;
  for (int steps = 0; steps < most_steps; ++steps) {
    update_powers(exponents);
    const std::vector<double> next = conduction_->solve(powers_);
    double change = 0;
    for (std::size_t q = 0; q < next.size(); ++q) {
      change = std::max(change, std::abs(next[q] - temperatures_[q]));
    }
    change = max_over_ranks(change, discretization_.communicator());
    // What is still to come is the sum of a geometric series.
    const bool is_steady =
        change <= accuracy * (steps > 0 ? std::max(1 - change / last_change, 1e-3) : 0.1);
    const double share = is_steady ? 1 : std::min(relaxation, longest_step / change);
    for (std::size_t q = 0; q < next.size(); ++q) {
      temperatures_[q] += share * (next[q] - temperatures_[q]);
    }
    if (const std::optional<std::size_t> part = part_past_its_limit(); part || is_steady) {
      return part;
    }
    last_change = change;
  }
  throw std::runtime_error(
      "the temperatures did not converge; the device is on the very edge of thermal runaway");
}

double HeatBalance::mismatch() const {
  double largest = 0;
  for (std::size_t q = 0; q < points_.size(); ++q) {
    if (discretization_.parts()[points_[q].part].material.follows_temperature()) {
      largest = std::max(largest, std::abs(temperatures_[q] - points_[q].assumed));
    }
  }
  return max_over_ranks(largest, discretization_.communicator());
}

double HeatBalance::estimated_error(const Mesh& mesh, const CooledSurface& surface) const {
  HeatConduction lower(mesh, discretization_.parts(), surface, heating_, degree_ - 1, rule_);
  const MPI_Comm communicator = discretization_.communicator();
  return (mesh.dimension() == 3 ? error_share_3d : error_share_2d) *
         std::abs(highest_of(lower.solve(powers_), communicator) -
                  highest_of(temperatures_, communicator));
}

}  // namespace foilfem
