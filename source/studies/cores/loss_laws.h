#pragma once

#include "foilfem/results/results.h"
#include "foilfem/results/warnings.h"
#include "foilfem/studies/level.h"

namespace foilfem {

/// One for each part with a core loss. It warns where a law ignores a bias that matters. The
/// results must have their operating point. Collective.
std::vector<LossLaw> loss_laws_of(const Level& level, std::size_t model,
                                  const ModelResults& results, Warnings& warnings);

}  // namespace foilfem
