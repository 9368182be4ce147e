#pragma once

#include <vector>

#include "foilfem/fem/local_field.h"
#include "foilfem/results/results.h"
#include "foilfem/studies/field_patches.h"
#include "foilfem/studies/level.h"

namespace foilfem {

/// The fields and the windings' profiles of a model at one frequency. Collective.
Snapshot take_snapshot(const Level& level, std::size_t model, double frequency,
                       const std::vector<double>& indicators, const std::vector<Probe>& probes);

/// The flux density of the direct currents, which the level must have. Collective.
std::vector<ProbeValues> bias_probes(const Level& level, const std::vector<Probe>& probes);

/// What a model's plots show beside the magnetic field, of a solution at s. Collective.
std::vector<ExtraFields> extra_fields(const Level& level, std::size_t model,
                                      const RealMatrix& solution, Complex s);

}  // namespace foilfem
