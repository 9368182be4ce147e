#pragma once

#include "foilfem/studies/cores/core_swings.h"
#include "foilfem/studies/level.h"

namespace foilfem {

/// The mean loss density of some harmonics together. It costs no more for many than for one.
///
/// The field does not say where a dielectric loses, so that loss is spread through its winding or
/// part. The loss on the foils' edges is spread through the cells there.
class LossDensity {
 public:
  struct Point {
    double direct = 0;  // W/m³
    Swings swings;      // from which a core loss follows, at any temperature
  };

  /// The level must outlive it. Collective.
  LossDensity(const Level& level, std::size_t model, const std::vector<OperatingPoint>& harmonics);

  /// At the points of the cell on which the values stand.
  [[nodiscard]] std::vector<Point> on(const CellValues& values) const;

  /// The same in W/m³, as a column.
  [[nodiscard]] RealMatrix totals(const CellValues& values) const;

 private:
  /// A term loses uᵀ G u at a point at which the basis has the field u.
  struct Source {
    Form form = Form::conduction;
    Share share;
    RealMatrix gram;  // G
  };

  void spread(const Term& term, double power);
  void add(const Source& source, const CellValues& values, const RealMatrix& coefficients,
           std::vector<Point>& points) const;

  const Discretization& discretization_;
  RealMatrix basis_;  // gathered
  RealMatrix direct_field_;
  CoreSwings swings_;
  std::vector<Source> sources_;
  std::vector<double> even_losses_;  // by part, in W/m³
  std::vector<double> wire_losses_;  // by part, over the square of the turns' density
};

}  // namespace foilfem
