#pragma once

#include <optional>
#include <string>
#include <vector>

#include "foilfem/input/keys/settings.h"

// How the subsections of windings refer to each other, and where their coils lie.
namespace foilfem {

inline constexpr std::size_t most_coils = 500;  // each foil in hand counts

/// Its number in the settings, if there is one.
std::optional<std::size_t> winding_named(const std::string& name, const Settings& settings);

/// Where a chain of such references ends: Part of leads to the winding that has the terminals, and
/// Wound with to the one that has the place. In a circle, or at an unknown name, it stays put.
const WindingSettings& end_of_chain(const WindingSettings& given,
                                    std::string WindingSettings::*name, const Settings& settings);

/// The windings whose foils share each turn with this one's, itself too, from the inside on.
std::vector<const WindingSettings*> wound_together(const WindingSettings& given,
                                                   const Settings& settings);

/// What foil and insulation of all those are thick, in m.
double build_of(const WindingSettings& given, const Settings& settings);

bool is_three_phase(const WindingSettings& given);

/// From 0, in the order given.
std::vector<std::size_t> limbs_of(const WindingSettings& given, const Geometry& geometry);

/// The coils into which a whole extent is cut, from the lowest on.
std::vector<Extent> stack_in(const Extent& whole, const WindingSettings& given);

/// An extent that counts from a limb's axis, in the whole device.
Extent on_limb(const Extent& extent, std::size_t limb, const Geometry& geometry);

}  // namespace foilfem
