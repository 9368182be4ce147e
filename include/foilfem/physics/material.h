#pragma once

#include <complex>
#include <memory>
#include <optional>
#include <string>

namespace foilfem {

using Complex = std::complex<double>;

class BhCurve;
class LossFit;
struct PermeabilityLaw;

inline constexpr double reference_temperature = 20;  // °C

/// A causal law keeps its loss tangent from this factor below the loss frequency to as far above.
inline constexpr double loss_span = 1e4;

/// A sine of f Hz and a peak of B T loses k f^α B^β in W/m³.
struct Steinmetz {
  double k = 0;
  double alpha = 1;
  double beta = 2;
};

/// How a ferrite's initial permeability and saturation follow the temperature.
struct FerriteTrend {
  static constexpr double cold = 25;  // °C, where the data hold
  static constexpr double hot = 100;

  double permeability_ratio = 1;  // hot over cold
  double saturation_ratio = 1;
  double curie_temperature = 0;  // °C
};

struct Material {
  std::string name = "air";
  double conductivity = 0;           // S/m
  double relative_permeability = 1;  // μ/μ0
  double relative_permittivity = 1;  // ε/ε0
  double magnetic_loss_tangent = 0;  // μ becomes μ (1 − j tan δ)
  double dielectric_loss_tangent = 0;
  double loss_frequency =
      0;  // Hz, where the values above hold in a causal law; 0 keeps them constant

  double saturation_flux_density = 0;  // T; 0 is a linear material
  std::optional<Steinmetz> steinmetz{};
  double lamination_thickness = 0;  // m; 0 is solid
  double stacking_factor = 1;       // the sheets' share of a laminated core

  // Laws from tables. Each takes the place of the simpler one above.
  std::shared_ptr<const PermeabilityLaw> permeability_law{};
  std::shared_ptr<const BhCurve> bh_curve{};
  std::shared_ptr<const LossFit> loss_fit{};

  double temperature = reference_temperature;  // °C, at which all values hold
  double temperature_coefficient = 0;  // of the resistivity at the reference temperature, 1/K
  std::optional<FerriteTrend> ferrite_trend{};
  std::optional<double> thermal_conductivity{};  // W/(m K)
  std::optional<double> rated_temperature{};     // °C

  /// T, up to which a preset's BH curve rests on data; 0 for all of it.
  double trusted_flux_density = 0;
  /// Of a preset: what its data lack, such as "loss data"; and whether a bias leaves its loss
  /// alone.
  std::string lacks{};
  bool has_loss_free_of_bias = false;

  [[nodiscard]] bool follows_temperature() const;

  [[nodiscard]] bool has_saturation_law() const { return saturation_flux_density > 0 || bh_curve; }
  [[nodiscard]] bool has_loss_law() const { return steinmetz || loss_fit; }

  /// That of a core or region as a whole. No current crosses from sheet to sheet.
  [[nodiscard]] double bulk_conductivity() const {
    return lamination_thickness > 0 ? 0 : conductivity;
  }

  /// Whether a core or region of it carries a displacement current. That of a plain dielectric
  /// belongs to the stray capacitance.
  [[nodiscard]] bool has_displacement_current() const {
    return lamination_thickness == 0 && (conductivity > 0 || relative_permeability > 1) &&
           (relative_permittivity > 1 || dielectric_loss_tangent > 0);
  }

  /// The constant values that equal the material's at s = jω.
  [[nodiscard]] Material at(Complex s) const;

  /// The same material at a temperature in °C.
  [[nodiscard]] Material at_temperature(double celsius) const;

  /// The factors on its values that this brings.
  [[nodiscard]] double conductivity_factor(double celsius) const;
  [[nodiscard]] double saturation_factor(double celsius) const;
  [[nodiscard]] double permeability_factor(double celsius) const;
};

}  // namespace foilfem
