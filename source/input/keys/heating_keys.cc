#include "foilfem/input/keys/keys.h"

namespace foilfem {
namespace {

using namespace kinds;

constexpr Range temperature_range{-60, 250};

void declare_cold_plate(Section& s, Heating& heating, const Clause& is_wanted,
                        const GeometryClauses& geometry) {
  const auto with = [&](Clauses clauses) {
    clauses.push_back(is_wanted);
    return clauses;
  };
  s.key("Cold plate", heating.plate_side,
        choice<std::optional<Side>>({{"none", std::nullopt},
                                     {"left", Side::left},
                                     {"right", Side::right},
                                     {"bottom", Side::bottom},
                                     {"top", Side::top}}),
        "The side of the device whose outermost faces lie on the plate. Left and right are "
        "mirrored with the device, and the right of a round one is its cylindrical surface.")
      .only_if(with(geometry.built_in));
  s.key("Cold plate groups", heating.plate_groups, groups(),
        "The faces of the device that lie on the plate.")
      .only_if(with(geometry.file));
  s.key("Cold plate temperature", heating.plate_temperature, maybe(temperature(temperature_range)),
        "By default, the ambient one.")
      .only_if({is_wanted});
  s.key(
       "Cold plate coefficient", heating.plate_coefficient,
       maybe(quantity(dimensions::heat_transfer, positive_up_to(1e8))),
       "Of the contact: a pad's thermal conductivity over its thickness. By default it is perfect.")
      .only_if({is_wanted});
}

}  // namespace

void declare_heating(Section& s, Heating& heating, const Section& periodic,
                     const GeometryClauses& geometry) {
  const Clause is_wanted{
      &s.key("Compute", heating.is_wanted, boolean(),
             "Every material then needs a Thermal conductivity. See doc/heating.md."),
      {"true"}};
  s.key("Frequency", heating.frequency, quantity(dimensions::frequency, {0, 1e12}),
        "Of the sinusoidal sources, which heat the device together with the direct currents. With "
        "a Periodic steady state, the waveforms heat it instead.")
      .required()
      .only_if({is_wanted})
      .except_if({{&periodic.keys.front(), {"true"}, periodic.title()}});
  s.key("Ambient temperature", heating.ambient_temperature, temperature(temperature_range),
        "With its unit.")
      .only_if({is_wanted});
  s.key("Heat transfer coefficient", heating.coefficient,
        maybe(quantity(dimensions::heat_transfer, {0, 1e8})),
        "On all of the device's outside. By default it follows from natural convection and "
        "radiation.")
      .only_if({is_wanted});
  s.key("Emissivity", heating.emissivity, quantity(dimensions::fraction, {0, 1}),
        "Of the outside, if no Heat transfer coefficient is given.")
      .only_if({is_wanted});
  declare_cold_plate(s, heating, is_wanted, geometry);
}

}  // namespace foilfem
