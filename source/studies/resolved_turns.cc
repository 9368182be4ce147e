#include "foilfem/studies/resolved_turns.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "foilfem/geometry/shapes/shapes.h"
#include "foilfem/solvers/impedance_error.h"
#include "physics/device_state.h"

namespace foilfem {
namespace {

constexpr double default_tolerance = 0.02;
constexpr double impedance_strictness = 4;
constexpr double aim = 0.6;  // of the tolerance
// More would take minutes.
constexpr int most_foils_2d = 250;
constexpr int most_foils_3d = 40;

/// The fewest turns at either face whose error, taken away, leaves no more than `allowed`.
int face_turns_for(const Winding& winding, const std::vector<double>& by_depth, double allowed) {
  int depth = static_cast<int>(by_depth.size());
  for (double rest = 0; depth > 0 && (rest += by_depth[depth - 1]) <= allowed;) {
    --depth;
  }
  // A thin block between many foils saves little.
  return depth == static_cast<int>(by_depth.size()) || 3 * depth > winding.turns ? winding.turns
                                                                                 : depth;
}

bool is_affordable(const Case& problem, const Parts& parts) {
  const bool is_3d = problem.geometry.type == GeometryType::three_dimensional;
  int foils = 0;
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    foils += parts.meshed_turns(k);
  }
  if (foils > (is_3d ? most_foils_3d : most_foils_2d)) {
    return false;
  }
  const int degree = problem.refinement.degree.value_or(is_3d ? 2 : 3);
  const CoarseMesh mesh =
      make_coarse_mesh(problem, parts, {highest_frequency(problem), degree, true});
  const std::size_t unknowns = mesh.cells.size() * degree * degree * (is_3d ? 3 * degree : 1);
  return 2 * unknowns <= problem.refinement.maximum_unknowns;  // with room to refine
}

}  // namespace

double model_tolerance(const Refinement& refinement) {
  return refinement.model_tolerance.value_or(
      std::max(default_tolerance, ImpedanceError::resistance_allowance * refinement.tolerance));
}

std::optional<DeviceState> more_foils(const Case& problem, const Parts& parts,
                                      const ModelError& error) {
  std::vector<double> sums(parts.coil_count());
  for (std::size_t k = 0; k < error.by_depth.size(); ++k) {
    if (parts[parts.of_winding(k)].kind == Part::Kind::laminate) {
      sums[k] = std::accumulate(error.by_depth[k].begin(), error.by_depth[k].end(), 0.0);
    }
  }
  const double of_foils = std::min(
      error.resistance, least_model_error + std::accumulate(sums.begin(), sums.end(), 0.0));
  const double excess = std::max(of_foils, impedance_strictness * error.impedance) /
                        model_tolerance(problem.refinement);
  if (excess <= 1) {
    return std::nullopt;
  }
  const double allowed = aim / excess * *std::max_element(sums.begin(), sums.end());
  DeviceState finer;
  bool has_changed = false;
  for (const std::size_t k : parts.foil_windings()) {
    const Winding& winding = parts.windings()[k];
    int turns = resolved_turns(Model::wideband, winding, problem.geometry);
    if (sums[k] > allowed && can_resolve_turns(Model::wideband, winding, problem.geometry)) {
      turns = std::max(2 * turns, face_turns_for(winding, error.by_depth[k], allowed));
      has_changed = true;
    }
    finer.face_turns[k] = turns;
  }
  return has_changed && is_affordable(problem, {problem, Model::wideband, finer})
             ? std::optional(finer)
             : std::nullopt;
}

}  // namespace foilfem
