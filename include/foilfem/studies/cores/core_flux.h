#pragma once

#include "foilfem/results/results.h"
#include "foilfem/results/warnings.h"
#include "foilfem/studies/level.h"
#include "foilfem/studies/operating_point.h"

namespace foilfem {

/// How hard some states drive the magnetic parts, on top of the bias. They are columns on the
/// level's reduced basis. Collective.
CoreFlux core_flux(const Level& level, std::size_t model, const RealMatrix& states);
/// The same for the states `shapes` × `mixes`.
CoreFlux core_flux(const Level& level, std::size_t model, const RealMatrix& shapes,
                   const RealMatrix& mixes);

/// Through the period of some harmonics. Collective.
CoreFlux core_flux_in_period(const Level& level, std::size_t model,
                             const std::vector<OperatingPoint>& harmonics);

/// The sum of some harmonics at even steps through a period, as such columns.
RealMatrix instants_of(const std::vector<OperatingPoint>& harmonics, std::size_t size, int count);

/// At the frequency of the sweep at which the sources link the most flux. Collective.
CoreFlux core_flux_of_sweep(const Case& problem, const Level& level, std::size_t model,
                            const std::vector<SweepPoint>& sweep);

/// Whether it leaves the linear range.
bool is_large_swing(const CoreFlux& flux);

/// Says where the swing leaves the linear range.
void warn_of_swing(const ModelResults& results, Warnings& warnings);

// Kept for earlier releases, in source/compat.
void warn_of_swing(const ModelResults& results, std::vector<std::string>& warnings);

}  // namespace foilfem
