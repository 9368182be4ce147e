#pragma once

#include <vector>

#include "foilfem/results/results.h"

#include "foilfem/solvers/passive_model.h"
#include "foilfem/studies/level.h"
#include "foilfem/studies/operating_point.h"

// Large signals. Only the cores' term is nonlinear, and all else stays the fitted, passive model:
//
//     repeat:  step the reduced model through the transient, or through its periodic state
//              correct some of its instants in the full system
//              → done if they hardly change, or else add the corrections to the basis
//
// The first round is that of the linear core.
namespace foilfem {

/// What a level knows of one model's large signals.
struct LargeSignalModel {
  PassiveModel weights;                   // without the tangent at the bias
  std::vector<OperatingPoint> harmonics;  // of the periodic state, if that is wanted
  RealMatrix transient_origin;            // the solution for the Bias currents; empty for none
  RealMatrix transient_start;             // that less the level's bias, in the subspace
  RealMatrix peak_currents;  // by winding, when the cores are the furthest in saturation
  LargeSignals figures;
};

/// Whether the case has a study in time, and a core that could saturate in it.
bool can_have_large_signals(const Case& problem);

/// Extends the level's subspace, and leaves it a LargeSignalModel for each model. Collective.
void follow_saturation(const Case& problem, Level& level, const Progress& progress);

/// A quick look at the most complete model's `peak_currents`. It extends the subspace too.
/// Collective.
RealMatrix rough_peak_currents(const Case& problem, Level& level, const Progress& progress);

/// Whether a small signal of that model leaves the linear range in time. Collective.
bool swings_far(const Case& problem, const Level& level);

}  // namespace foilfem
