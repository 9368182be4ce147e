#include "studies/reduction_goal.h"
#include <algorithm>
#include <cmath>
#include <set>
#include "foilfem/physics/cores/saturation.h"
#include "foilfem/studies/periodic.h"

namespace foilfem {
namespace {

constexpr double reduction_margin = 10;  // the reduced model is so much better than the mesh
constexpr double best_reduction = 1e-8;  // rounding allows no more
constexpr double checks_per_decade = 30;

/// Those at which the fields themselves are read, ascending.
std::vector<double> field_frequencies(const Case& problem) {
  std::set<double> all(problem.output.field_frequencies.begin(),
                       problem.output.field_frequencies.end());
  if (problem.heating.is_wanted && !problem.periodic.is_wanted) {
    all.insert(problem.heating.frequency);
  }
  const auto is_parallel = [](const Winding& coil) { return coil.link.path > 0; };
  if (all.empty() && !problem.periodic.is_wanted &&
      std::any_of(problem.coils.begin(), problem.coils.end(), is_parallel)) {
    all.insert(problem.frequencies.front());  // for the paths' currents
  }
  for (const double frequency : frequencies_of(problem.rating)) {
    all.insert(frequency);
  }
  return {all.begin(), all.end()};
}

/// The frequencies at which the error is estimated. Of a dense sweep a part will do, since the
/// resonances are checked as well, and the error varies slowly between them.
std::vector<double> checked_frequencies(const Case& problem) {
  std::vector<double> sweep = problem.frequencies;
  if (problem.periodic.is_wanted) {
    const std::vector<double> harmonics = harmonic_frequencies(problem);
    sweep.insert(sweep.end(), harmonics.begin(), harmonics.end());
    std::sort(sweep.begin(), sweep.end());
  }
  const bool has_direct =
      std::any_of(problem.windings.begin(), problem.windings.end(),
                  [](const Winding& winding) { return has_direct_current(winding.terminals); });
  std::vector<double> checked = field_frequencies(problem);
  if (problem.transient.end_time > 0 || problem.output.spice || has_direct) {
    checked.push_back(0);
  }
  double last = -1;
  for (const double frequency : sweep) {
    if (sweep.size() <= checks_per_decade || frequency == sweep.back() ||
        frequency > last * std::pow(10, 1 / checks_per_decade)) {
      checked.push_back(frequency);
      last = frequency;
    }
  }
  std::sort(checked.begin(), checked.end());
  return checked;
}

}  // namespace

ReductionGoal frequencies_to_solve(const Case& problem) {
  return {checked_frequencies(problem), field_frequencies(problem)};
}

ReductionGoal with_accuracies(ReductionGoal goal, const Refinement& settings,
                              std::optional<double> last_error) {
  const double aim = std::min(settings.tolerance, last_error.value_or(HUGE_VAL) / 10);
  goal.accuracy = std::max(aim / reduction_margin, best_reduction);
  goal.bias_accuracy = settings.cycles ? goal.accuracy : settings.tolerance / 3;
  return goal;
}

ReductionGoal for_companion(const ReductionGoal& goal) {
  return {goal.frequencies, {}, 3 * goal.accuracy, goal.bias_accuracy};
}

}  // namespace foilfem
