#include "studies/signals/large_signals.h"

#include <algorithm>

#include "foilfem/physics/cores/saturation.h"
#include "foilfem/results/format.h"
#include "foilfem/solvers/parallel.h"
#include "foilfem/studies/cores/core_flux.h"
#include "foilfem/studies/passive_fit.h"
#include "foilfem/studies/periodic.h"
#include "foilfem/studies/transient.h"
#include "studies/assembled.h"
#include "studies/direct_currents.h"
#include "studies/signals/corrector.h"
#include "studies/signals/shooting.h"

namespace foilfem {
namespace {

constexpr int most_rounds = 12;
constexpr std::size_t instants_per_round = 5;
constexpr int final_steps = 960;       // of a period, at least: the current's peaks are narrow
constexpr double rough_period = 0.02;  // how well it must repeat while the basis grows
// Of the reactive power: a loss below it is measured against that.
constexpr double weakest_damping = 1e-4;
constexpr double rough_tolerance = 0.05;  // of the peak currents that guide the refinement

using Run = std::function<Course(const ReducedCore&)>;

class Trainer {
 public:
  Trainer(const Case& problem, Level& level, std::size_t model, double tolerance,
          const Progress& progress)
      : problem_(problem),
        level_(level),
        model_(model),
        progress_(progress),
        tolerance_(tolerance) {
    result_.weights = PassiveFit(problem, level, model).weights;
    if (const std::optional<std::size_t> term = level.formulation().saturation_term()) {
      result_.weights[*term] = {};
    }
  }

  LargeSignalModel follow(bool needs_harmonics) {
    if (problem_.transient.end_time > 0 && !problem_.output.is_brief) {
      follow_transient();
    }
    if (problem_.periodic.is_wanted) {
      follow_period(needs_harmonics);
    }
    return std::move(result_);
  }

 private:
  void follow_transient() {
    const RealMatrix currents =
        bias_currents(problem_.windings, direct_resistances(level_.response(model_)));
    find_transient_origin(currents);
    const Transient& settings = problem_.transient;
    train(result_.transient_origin, currents, [&](const ReducedCore& core) {
      std::optional<Course> course;
      with_halved_steps(settings.steps, [&](int steps) {
        const double step = settings.end_time / steps;
        DrivenModel model(subspace(), result_.weights, problem_.windings,
                          {order_of(settings.method), step}, &core);
        course.emplace(steps, result_.weights.size());
        for (int n = 1; n <= steps; ++n) {
          model.step(n * step);
          course->record(model);
        }
      });
      return *course;
    });
  }

  void follow_period(bool needs_harmonics) {
    const RealMatrix& origin = level_.assembled().bias_solution;
    Shooting shooting(problem_, level_, model_);
    const auto run = [&](const ReducedCore& core, int least, double accuracy) {
      std::optional<Course> course;
      with_halved_steps(least, [&](int steps) {
        course = shooting.solve(result_.weights, core, steps, accuracy);
      });
      return *course;
    };
    const int steps = shooting.least_steps();
    train(origin, direct_currents(problem_.windings, direct_resistances(level_.response(model_))),
          [&](const ReducedCore& core) { return run(core, steps, rough_period); });
    if (!needs_harmonics) {
      return;
    }
    const ReducedCore core(level_.discretization(), subspace(), origin);
    run(core, std::max(steps, final_steps), std::min(tolerance_, 1e-3) / 2);
    result_.harmonics = shooting.harmonics(core);
    result_.figures.error = std::max(result_.figures.error, shooting.error());
  }

  [[nodiscard]] const Subspace& subspace() const { return level_.reduction().subspace; }

  // The level's bias also holds the waveforms' means, which a transient has yet to build up.
  void find_transient_origin(const RealMatrix& currents) {
    const Assembled& assembled = level_.assembled();
    RealMatrix start(assembled.system.ports.rows(), 1);
    if (transposed_product(currents, currents)(0, 0) > 0) {
      Bias bias(level_.discretization(), level_.formulation(), assembled.system,
                assembled.make_solver, assembled.bias_flux);
      bias.aim_at(currents);
      bias.solve(1, std::min(tolerance_ / 3, coarsest_bias));
      start = result_.transient_origin = bias.state();
    }
    if (assembled.bias_solution.columns() > 0) {
      start.add(-1.0, assembled.bias_solution);
      level_.extend_subspace(start);
    }
    result_.transient_start =
        inner_products(subspace().basis(), start, assembled.system.communicator);
  }

  /// `direct` are the currents of the origin.
  void train(const RealMatrix& origin, const RealMatrix& direct, const Run& run) {
    std::optional<Corrector> corrector;
    std::vector<Course::Instant> taken;
    for (int round = 0;; ++round) {
      if (progress_) {
        progress_("large signals, round " + std::to_string(round + 1));
      }
      ReducedCore core(level_.discretization(), subspace(), origin);
      if (round == 0) {
        core.linearize();
      }
      const Course course = run(core);
      const double pace =
          std::max(course.pace(), laplace_variable(level_.system().quasi_static_limit).imag());
      if (!corrector) {
        corrector.emplace(level_, model_, origin, pace);
      }
      RealMatrix fields(subspace().basis().rows(), 0);
      const double error =
          course.peak_energy() > 0 ? correct(course, pace, *corrector, taken, fields) : 0;
      if (round > 0 && (error <= tolerance_ || round == most_rounds)) {
        result_.figures.error = std::max(result_.figures.error, error);
        keep_peak(course, direct);
        return;
      }
      result_.figures.added_fields += level_.extend_subspace(fields);
      if (round == 0) {  // the linear core's instants are not the true ones
        taken.clear();
      }
    }
  }

  /// Gives the largest error, and adds the corrections that matter to `fields`.
  double correct(const Course& course, double pace, Corrector& corrector,
                 std::vector<Course::Instant>& taken, RealMatrix& fields) const {
    const double peak = course.peak_energy();
    // The losses are allowed five times the tolerance, and are half their peak on average.
    const double eddy_scale = std::max(10 * course.mean_loss() / pace, weakest_damping * peak);
    double worst = 0;
    for (const Course::Instant& instant : course.most_different(instants_per_round, taken)) {
      const auto [field, energy, eddy_energy] = corrector.correct(instant, tolerance_ * peak / 3);
      const double error = std::max(energy / peak, eddy_energy / eddy_scale);
      worst = std::max(worst, error);
      if (error > tolerance_ / 30) {
        fields.append_columns(field);
      }
    }
    return worst;
  }

  void keep_peak(const Course& course, const RealMatrix& direct) {
    if (course.peak_energy() >= peak_energy_) {
      peak_energy_ = course.peak_energy();
      result_.peak_currents = course.peak().currents;
      result_.peak_currents.add(1.0, direct);
    }
  }

  const Case& problem_;
  Level& level_;
  std::size_t model_;
  const Progress& progress_;
  double tolerance_;
  double peak_energy_ = 0;
  LargeSignalModel result_;
};

}  // namespace

bool can_have_large_signals(const Case& problem) {
  const bool has_transient = problem.transient.end_time > 0 && !problem.output.is_brief;
  return (has_transient || problem.periodic.is_wanted) && can_saturate(problem);
}

void follow_saturation(const Case& problem, Level& level, const Progress& progress) {
  for (std::size_t model = 0; model < level.formulation().models.size(); ++model) {
    level.keep_large_signals(std::make_shared<const LargeSignalModel>(
        Trainer(problem, level, model, problem.refinement.tolerance, progress).follow(true)));
  }
}

RealMatrix rough_peak_currents(const Case& problem, Level& level, const Progress& progress) {
  return Trainer(problem, level, level.formulation().models.size() - 1, rough_tolerance, progress)
      .follow(false)
      .peak_currents;
}

bool swings_far(const Case& problem, const Level& level) {
  const std::size_t model = level.formulation().models.size() - 1;
  if (problem.periodic.is_wanted &&
      is_large_swing(core_flux_in_period(level, model, harmonic_states(problem, level, model)))) {
    return true;
  }
  Case without_fields = problem;
  without_fields.transient.field_times.clear();
  return problem.transient.end_time > 0 && !problem.output.is_brief &&
         is_large_swing(
             run_transient(without_fields, level, model, {problem, level, model}, {}).core_flux);
}

}  // namespace foilfem
