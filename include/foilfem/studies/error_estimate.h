#pragma once

#include <vector>

#include "foilfem/fem/indicators.h"
#include "foilfem/solvers/comparison.h"
#include "foilfem/studies/level.h"

namespace foilfem {

// One more degree at least halves the error, so e ≤ 2 |Z(p + 1) − Z(p)|/|Z|, and likewise in R. At
// the worst frequencies, the difference of the two fields then says which cells hold that error.
// Against a lower degree, the difference is that one's error, and the cells' indicators extrapolate
// it to ours.

struct ErrorEstimate {
  struct OfModel {
    ImpedanceError error;  // the worst over the frequencies
    double worst_frequency = 0;
  };

  std::vector<OfModel> models;
  Indicators indicators;
  double magnetic_share = 0;  // the worst errors that the two fields' meshes leave
  double electric_share = 0;
  std::vector<ImpedanceError> changes{};  // by model, between the level and its companion

  [[nodiscard]] double worst() const;
};

/// Estimates a level's discretization error from its companion: the same mesh with elements and
/// voltage functions of one degree more or, where there is none, of one less. Collective.
ErrorEstimate estimate_error(const Level& level, const Level& companion,
                             const std::vector<double>& frequencies, double tolerance);

}  // namespace foilfem
