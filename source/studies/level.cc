#include "foilfem/studies/level.h"

#include "foilfem/numerics/threads.h"
#include "foilfem/physics/constants.h"
#include "foilfem/solvers/resonances.h"
#include "foilfem/studies/operating_point.h"
#include "studies/assembled.h"
#include "studies/cores/inductance_curve.h"
#include "studies/cores/stiffenings.h"

namespace foilfem {
namespace {

constexpr double finest_reduced_curve = 5e-3;  // of the tolerances; it leaves up to 0.6% in L

}  // namespace

Level::Level(std::unique_ptr<Assembled> assembled, ReductionGoal goal)
    : assembled_(std::move(assembled)),
      discretization_(*assembled_->discretization),
      formulation_(assembled_->formulation),
      system_(assembled_->system),
      goal_(std::move(goal)),
      solver_(assembled_->make_solver(system_)) {
  for (std::size_t model = 0; model < formulation_.models.size(); ++model) {
    models_.push_back(formulation_.coefficients(model));
  }
}

const StrayCoupling* Level::stray(std::size_t model) const {
  const std::optional<StrayCoupling>& stray = assembled_->stray;
  return stray && models_[model][stray->forms.begin()->first] ? &*stray : nullptr;
}

const VectorFields& Level::bias_flux() const {
  return assembled_->bias_flux;
}

void Level::solve() {
  reduction_ = std::make_unique<Reduction>(reduce(system_, models_, goal_, *solver_));
}

void Level::locate_resonances() {
  resonances_.resize(models_.size());
  in_parallel(models_.size(), [&](std::size_t model) {
    resonances_[model] =
        find_resonances(response(model), goal_.frequencies.front(), goal_.frequencies.back());
  });
}

Reduction Level::reduce_variant(const BlockSystem& variant, std::size_t model) const {
  return reduce(variant, {models_[model]}, {goal_.frequencies, {}, goal_.accuracy}, *solver_);
}

std::vector<double> Level::stiffenings() const {
  return formulation_.is_biased() ? stiffenings_at(discretization_, bias_flux())
                                  : std::vector<double>(discretization_.cells().size(), 1);
}

std::size_t Level::extend_subspace(const RealMatrix& fields) {
  reduction_->subspace.mark_enough_up_to(HUGE_VAL);
  return fields.columns() > 0 ? reduction_->subspace.extend(fields) : 0;
}

RealMatrix Level::direct_field(const std::vector<OperatingPoint>& harmonics) const {
  const RealMatrix& bias = assembled_->bias_solution;
  RealMatrix fields = bias;
  if (!harmonics.empty() && harmonics.front().instants.columns() > 0) {
    fields = product(reduction_->subspace.basis(), harmonics.front().instants);
    for (std::size_t k = 0; k < fields.entries().size() && bias.columns() > 0; ++k) {
      fields.entries()[k] += bias(k % bias.rows(), 0);
    }
  }
  return fields.columns() > 0 ? discretization_.field().gather(fields) : fields;
}

std::vector<BiasPoint> Level::inductance_curve() const {
  const double accuracy = std::min(3 * goal_.bias_accuracy, coarsest_bias);
  return solver_->is_slow_to_prepare() && 3 * goal_.bias_accuracy >= finest_reduced_curve
             ? reduced_inductance_curve(*this, accuracy)
             : solved_inductance_curve(*this, accuracy);
}

Subspace Level::full_solve(std::size_t model, double frequency) const {
  return foilfem::full_solve(system_, models_, model, frequency, goal_.accuracy, *solver_);
}

}  // namespace foilfem
