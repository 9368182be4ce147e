#pragma once

#include <optional>

#include "fem/core_field.h"
#include "foilfem/studies/error_estimate.h"

namespace foilfem {

/// Adds the error of the saturated field to an estimate. That is the static field of these
/// currents, on the level and on its companion. Their flux counts as an error in Z, and the current
/// that it needs as one in R. `guess` is that field in the last cycle, and is renewed. Collective.
void add_saturated_error(ErrorEstimate& estimate, const Level& level, const Level& companion,
                         const RealMatrix& currents, double tolerance,
                         std::optional<CoreField>& guess);

}  // namespace foilfem
