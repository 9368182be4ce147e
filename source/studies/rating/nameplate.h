#pragma once

#include <optional>
#include <vector>

#include "foilfem/results/results.h"
#include "foilfem/results/warnings.h"
#include "foilfem/studies/level.h"
#include "foilfem/studies/operating_point.h"

// The routine tests of IEC 60076-1, on the reduced model. The short-circuit test supplies the side
// of the higher rated voltage, and the no-load test the other. A reactor's figures are those at its
// rated current.
namespace foilfem {

struct RatedTests {
  Nameplate nameplate;
  /// A transformer's steady short circuit, scaled so that its mean forces are those at the first
  /// peak. Each phase is taken at its own worst instant of closing.
  std::optional<OperatingPoint> first_peak;
};

/// The case must have a rating. `resistances` are the windings' at DC. Collective.
RatedTests run_rated_tests(const Case& problem, const Level& level, std::size_t model,
                           const std::vector<double>& resistances, Warnings& warnings);

}  // namespace foilfem
