#pragma once

#include "foilfem/fem/heat/heat_conduction.h"
#include "foilfem/studies/loss_density.h"

namespace foilfem {

/// The temperatures that the losses of one level lead to, while its fields stay as they are. All is
/// collective.
///
/// A body is what Parts::body_of gives.
class HeatBalance {
 public:
  /// By body.
  struct Sums {
    std::vector<double> mean;      // °C
    std::vector<double> highest;   // at the quadrature points
    std::vector<double> loss;      // W
    std::vector<double> volume{};  // m³
  };

  /// The level and the mesh must outlive it.
  HeatBalance(const Case& problem, const Level& level, const Mesh& mesh,
              const CooledSurface& surface);

  /// The same for less, with the conduction of an earlier balance on that mesh, if there is one.
  HeatBalance(const Case& problem, const Level& level, const Mesh& mesh,
              const CooledSurface& surface, const std::shared_ptr<HeatConduction>& earlier);

  [[nodiscard]] const std::shared_ptr<HeatConduction>& shared_conduction() const {
    return conduction_;
  }
  [[nodiscard]] const LossDensity& density() const { return density_; }
  [[nodiscard]] const HeatConduction& conduction() const { return *conduction_; }

  /// By body, the loss in W without the core loss, at the level's own temperatures.
  [[nodiscard]] const std::vector<double>& direct_losses() const { return direct_losses_; }

  /// Lets the device warm up, with each body's direct loss going as a power of its resistivity.
  /// Gives the part that passes its limit on the way, or none if a steady state is reached.
  std::optional<std::size_t> warm_up(const std::vector<double>& exponents, double accuracy);

  [[nodiscard]] Sums sums() const;

  /// In K: how far the level's own temperatures are from these, wherever that matters.
  [[nodiscard]] double mismatch() const;

  /// In K, of the highest temperature: from elements of one degree less.
  [[nodiscard]] double estimated_error(const Mesh& mesh, const CooledSurface& surface) const;

 private:
  struct Point {
    std::size_t part = 0;
    double volume = 0;
    LossDensity::Point source;
    double assumed = 0;  // °C, in the level
  };

  void update_powers(const std::vector<double>& exponents);
  [[nodiscard]] std::optional<std::size_t> part_past_its_limit() const;

  Heating heating_;
  const Discretization& discretization_;
  Quadrature rule_;
  int degree_;
  LossDensity density_;
  std::shared_ptr<HeatConduction> conduction_;
  std::vector<Point> points_;
  std::vector<double> temperatures_;  // by point
  std::vector<double> powers_;
  std::vector<double> direct_losses_;
};

/// In °C, above which a material has no steady state.
double limit_of(const Material& material);

}  // namespace foilfem
