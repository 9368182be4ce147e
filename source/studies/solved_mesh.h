#pragma once

#include <memory>
#include <string>
#include <vector>
#include "fem/core_field.h"
#include "foilfem/studies/model_error.h"
#include "studies/adaptive_mesh.h"
#include "studies/heat/heat_iteration.h"

namespace foilfem {

/// What the loop leaves of some models that share a mesh. All results are functions of it.
struct SolvedMesh {
  std::unique_ptr<AdaptiveMesh> mesh;
  std::unique_ptr<const Formulation> formulation;
  ReductionGoal goal;
  std::unique_ptr<Level> level{};
  std::unique_ptr<Level> companion{};  // if it is solved already, until the estimate
  ErrorEstimate estimate{};
  std::vector<std::vector<Cycle>> cycles{};  // by model
  std::vector<ModelError> model_errors{};    // likewise; empty until they are needed
  std::unique_ptr<HeatIteration> heat{};     // nullptr without heating
  RealMatrix peak_currents{};                // of large signals on an earlier level, by winding
  std::optional<CoreField> last_bias{};      // these two start Newton's method on the next level
  std::optional<CoreField> last_peak{};
  std::string limit_reached{};  // the key of the limit that stopped the loop early, if one did

  [[nodiscard]] int cycle_count() const {
    return cycles.empty() ? 0 : static_cast<int>(cycles.front().size());
  }
};

// The steps of the loop. All are collective.

/// Replaces the level with one on this discretization: assembled, at its bias, and reduced.
void solve_level(SolvedMesh& solved, std::unique_ptr<Discretization> discretization,
                 const Formulation& formulation, const Case& problem, Stopwatch& stopwatch);

/// Makes the level, which has the first order, the companion of the one to come. That may learn
/// from it where it needs no second order.
void keep_as_companion(SolvedMesh& solved, Discretization& next, Stopwatch& stopwatch);

/// What homogenization costs each model on this level.
const std::vector<ModelError>& require_model_errors(SolvedMesh& solved, const Case& problem);

/// Solves the level's companion, estimates the error from it, and books a cycle that began at
/// `started`.
void estimate_level(SolvedMesh& solved, const Case& problem, double started, Stopwatch& stopwatch);

/// The discretization of the next cycle. There is none once the tolerance is met or a limit is
/// reached.
std::unique_ptr<Discretization> refine_level(SolvedMesh& solved, const Refinement& settings,
                                             Stopwatch& stopwatch);

}  // namespace foilfem
