#include "foilfem/physics/material.h"

#include <algorithm>

#include "foilfem/numerics/even_loss.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/physics/cores/permeability_law.h"

namespace foilfem {
namespace {

constexpr double least_upper_corner = 1e10;  // Hz
constexpr double least_margin = 1;           // K, below the Curie point

/// Over the cold value. Beyond the data the real curve turns, so it is held.
double permeability_share(const FerriteTrend& trend, double celsius) {
  const double way = (celsius - trend.cold) / (trend.hot - trend.cold);
  return 1 + (trend.permeability_ratio - 1) * std::clamp(way, 0.0, 1.0);
}

}  // namespace

Material Material::at(Complex s) const {
  Material frozen = *this;
  if (loss_frequency > 0) {
    const double anchor = 2 * pi * loss_frequency;
    const auto follow = [&](double& value, double& tangent) {
      const Complex there = EvenLoss(value * Complex(1, -tangent), anchor, anchor / loss_span,
                                     std::max(anchor * loss_span, 2 * pi * least_upper_corner))(s);
      if (tangent > 0) {
        value = there.real();
        tangent = -there.imag() / there.real();
      }
    };
    frozen.loss_frequency = 0;
    follow(frozen.relative_permeability, frozen.magnetic_loss_tangent);
    follow(frozen.relative_permittivity, frozen.dielectric_loss_tangent);
  }
  if (permeability_law) {
    const Complex there = 1.0 / (1 / relative_permeability + permeability_law->dynamic_part(s));
    frozen.permeability_law = nullptr;
    frozen.relative_permeability = there.real();
    frozen.magnetic_loss_tangent = -there.imag() / there.real();
  }
  return frozen;
}

bool Material::follows_temperature() const {
  return temperature_coefficient != 0 || ferrite_trend ||
         (loss_fit && loss_fit->temperatures().length() > 0);
}

double Material::conductivity_factor(double celsius) const {
  return (1 + temperature_coefficient * (temperature - reference_temperature)) /
         (1 + temperature_coefficient * (celsius - reference_temperature));
}

// A power of the distance from the Curie point, through the two values of the data.
double Material::saturation_factor(double celsius) const {
  if (!ferrite_trend) {
    return 1;
  }
  const auto margin = [&](double at) {
    return std::max(ferrite_trend->curie_temperature - at, least_margin);
  };
  const double exponent = std::log(ferrite_trend->saturation_ratio) /
                          std::log(margin(FerriteTrend::hot) / margin(FerriteTrend::cold));
  return std::pow(margin(celsius) / margin(temperature), exponent);
}

double Material::permeability_factor(double celsius) const {
  return ferrite_trend ? permeability_share(*ferrite_trend, celsius) /
                             permeability_share(*ferrite_trend, temperature)
                       : 1;
}

Material Material::at_temperature(double celsius) const {
  Material result = *this;
  result.temperature = celsius;
  result.conductivity *= conductivity_factor(celsius);
  result.saturation_flux_density *= saturation_factor(celsius);
  result.relative_permeability *= permeability_factor(celsius);
  return result;
}

}  // namespace foilfem
