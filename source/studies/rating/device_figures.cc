#include "studies/rating/device_figures.h"

#include <algorithm>

#include "foilfem/numerics/threads.h"
#include "foilfem/studies/operating_losses.h"
#include "studies/coil_states.h"
#include "studies/forces.h"
#include "studies/rating/data_sheet.h"
#include "studies/rating/nameplate.h"
#include "studies/reduction_goal.h"

namespace foilfem {

void add_device_figures(const Case& problem, const Level& level, std::size_t model,
                        ModelResults& results, Warnings& warnings) {
  if (problem.output.is_brief) {
    return;
  }
  const std::vector<OperatingPoint> harmonics = operating_states(problem, level, model);
  const std::vector<double> resistances =
      dc_resistances(level, model, frequencies_to_solve(problem).frequencies.front() == 0);
  results.data_sheet = data_sheet(problem, level, model, harmonics, resistances);

  const MeanForces forces(level, model, harmonics);
  std::optional<MeanForces> at_first_peak;
  if (problem.rating.power > 0) {
    const RatedTests tests = run_rated_tests(problem, level, model, resistances, warnings);
    results.nameplate = tests.nameplate;
    if (tests.first_peak) {
      results.short_circuit_forces =
          at_first_peak.emplace(level, model, std::vector{*tests.first_peak})
              .on_coils(problem.geometry);
    }
  }
  const bool has_other_map = problem.periodic.is_wanted || problem.heating.is_wanted;
  in_parallel(2, [&](std::size_t task) {  // only the first calls MPI
    if (task == 0) {
      results.forces = forces.on_coils(problem.geometry);
    } else if (results.model == *std::max_element(problem.models.begin(), problem.models.end())) {
      results.operating_map =
          operating_map(level.discretization(), !has_other_map, forces, at_first_peak);
    }
  });
}

}  // namespace foilfem
