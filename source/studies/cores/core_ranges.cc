#include "foilfem/studies/cores/core_ranges.h"

#include "foilfem/physics/cores/bh_curve.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/physics/cores/permeability_law.h"
#include "foilfem/physics/cores/saturation.h"
#include "foilfem/results/format.h"

namespace foilfem {
namespace {

constexpr double harmless_excess = 5;  // K

}  // namespace

void warn_of_temperatures(const Material& material, Interval temperatures, Warnings& warnings) {
  const auto check = [&](Interval data, const std::string& what) {
    const bool is_too_hot = temperatures.to > data.to + harmless_excess;
    if (is_too_hot || temperatures.from < data.from - harmless_excess) {
      const std::string from = format_number(data.from, 3) + " °C";
      warnings.push_back(
          {"temperature_beyond_data",
           material.name + " is at " +
               format_number(is_too_hot ? temperatures.to : temperatures.from, 3) +
               " °C, but the data on its " + what +
               (data.length() > 0 ? " reach from " + from + " to " + format_number(data.to, 3) +
                                        " °C, and are extrapolated"
                                  : " are for " + from +
                                        " alone, and are used unchanged; check that temperature, "
                                        "or add rows for it")});
    }
  };
  if (material.ferrite_trend) {
    check({FerriteTrend::cold, FerriteTrend::hot}, "permeability and saturation");
  }
  if (material.loss_fit && material.loss_fit->has_temperatures()) {
    check(material.loss_fit->temperatures(), "core loss");
  }
}

void warn_of_core_ranges(const Case& problem, const Parts& parts, const CoreFlux& flux,
                         Warnings& warnings) {
  for (std::size_t part = 0; part < parts.size() && !parts.is_of_winding(part); ++part) {
    const Material& material = parts[part].material;
    if (!problem.heating.is_wanted) {  // or else this one is only a first guess
      warn_of_temperatures(material, {material.temperature, material.temperature}, warnings);
    }
    if (const PermeabilityLaw* law = material.permeability_law.get();
        law != nullptr && highest_frequency(problem) > law->highest_frequency) {
      warnings.push_back({"extrapolated_permeability",
                          "the permeability of " + material.name + " is extrapolated above " +
                              format_quantity(law->highest_frequency, "Hz") +
                              ", where its table ends"});
    }
    for (const auto& [name, peak] : flux.peaks) {
      if (name == parts[part].name && material.bh_curve && peak > trusted_flux_density(material)) {
        warnings.push_back(
            {"end_of_bh_curve",
             "the BH curve of " + material.name + " ends at " +
                 format_quantity(trusted_flux_density(material), "T") +
                 (material.trusted_flux_density > 0 ? ", and is extrapolated beyond"
                                                    : ", and is taken as saturated beyond"),
             "extend it"});
      }
    }
  }
}

}  // namespace foilfem
