#include "studies/heat/heat_iteration.h"

#include <utility>

#include <cassert>
#include "foilfem/results/format.h"
#include "foilfem/studies/heat/heat_results.h"

namespace foilfem {
namespace {

constexpr double kelvins_per_tolerance = 125;  // which change a resistance by half the tolerance
constexpr double telling_change = 5e-3;        // of a conductivity, beside the mesh's noise
constexpr int most_attempts = 40;

Temperatures as_function(SampledField field) {
  return
      [shared = std::make_shared<SampledField>(std::move(field))](
          const Cell& cell, const Vector3& reference) { return shared->value_at(cell, reference); };
}

}  // namespace

// A direct current's loss goes as the resistivity, and that of eddy currents may go against it.
void HeatIteration::learn_exponents(const Parts& parts) {
  const std::vector<double>& losses = balance_->direct_losses();
  exponents_.resize(parts.size());
  last_conductivities_.resize(parts.size());
  for (std::size_t body = 0; body < parts.size(); ++body) {
    const double conductivity = parts[body].material.conductivity;
    if (attempts_ > 0 && conductivity > 0 && losses[body] > 0 && last_losses_[body] > 0) {
      if (const double change = std::log(last_conductivities_[body] / conductivity);
          std::abs(change) > telling_change) {
        exponents_[body] =
            std::clamp(std::log(losses[body] / last_losses_[body]) / change, -1.0, 1.0);
      }
    }
    last_conductivities_[body] = conductivity;
  }
  last_losses_ = losses;
}

HeatOutcome HeatIteration::step(const Level& level, const Mesh& mesh) {
  assert(level.formulation().models.size() == 1);
  const Parts& parts = level.formulation().parts;
  if (!surface_) {
    surface_.emplace(mesh, parts, problem_);
  }
  const bool is_same_mesh =
      std::exchange(cell_count_, mesh.global_cell_count()) == mesh.global_cell_count();
  balance_ = std::make_unique<HeatBalance>(problem_, level, mesh, *surface_,
                                           is_same_mesh ? conduction_ : nullptr);
  conduction_ = balance_->shared_conduction();
  learn_exponents(parts);
  const double allowed =
      std::clamp(kelvins_per_tolerance * problem_.refinement.tolerance, 1e-4, 1.0);
  const std::optional<std::size_t> failing =
      balance_->warm_up(exponents_, std::min(allowed / 10, 0.02));
  if (!failing && balance_->mismatch() <= allowed) {
    estimated_error_ = balance_->estimated_error(mesh, *surface_);
    attempts_ = 0;
    return Steady{};
  }
  // Hot metal may lose less than was foreseen, so it gets a second try.
  if (failing && (parts[*failing].material.ferrite_trend || std::exchange(has_melted_, true))) {
    const Part& part = parts[*failing];
    return NoSteadyState{"there is no steady state: the losses outgrow the cooling until '" +
                         part.name + "' passes " +
                         (part.material.ferrite_trend ? "its Curie point of " : "") +
                         format_number(limit_of(part.material)) + " °C"};
  }
  if (++attempts_ == most_attempts) {
    return NoSteadyState{
        "no steady state was found: the losses and the temperatures keep changing each other"};
  }
  const std::unique_ptr<HeatBalance> balance = std::move(balance_);
  return NewTemperatures{
      balance->sums().mean,
      failing ? Temperatures() : as_function(balance->conduction().temperatures())};
}

HeatingResults HeatIteration::results(const Level& level, Warnings& warnings) const {
  assert(balance_ != nullptr);
  HeatingResults results = heating_results(problem_, level, *balance_);
  results.estimated_error = estimated_error_;
  warn_of_heat(problem_, level, results, warnings);
  return results;
}

}  // namespace foilfem
