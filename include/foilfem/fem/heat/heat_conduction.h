#pragma once

#include "foilfem/fem/heat/surface.h"
#include "foilfem/fem/scalar/sampled_field.h"
#include "foilfem/fem/scalar/scalar_solver.h"

namespace foilfem {

/// −div(k grad T) = p in a device, with the heat leaving through its surface. All is collective.
class HeatConduction {
 public:
  /// Sources and temperatures are given at the points of `rule` in each of cells(), one cell after
  /// another. The mesh must outlive it.
  HeatConduction(const Mesh& mesh, const Parts& parts, const CooledSurface& surface,
                 Heating heating, int degree, const Quadrature& rule);

  void use_rule(const Quadrature& rule) { shapes_ = ScalarValues(space_, rule).shapes(); }

  /// This rank's cells that are not open air.
  [[nodiscard]] const std::vector<std::size_t>& cells() const { return cells_; }

  /// From the power of each point in W, to its temperature in °C.
  std::vector<double> solve(const std::vector<double>& powers);

  /// Of the last solution. Open air has the ambient temperature.
  [[nodiscard]] SampledField temperatures() const;

  /// In W.
  [[nodiscard]] double heat_to_air() const;
  [[nodiscard]] double heat_to_plate() const;

  /// In m², towards the air.
  [[nodiscard]] double cooled_area() const { return area_; }

 private:
  /// A face, with the rise above the ambient temperature at its points.
  struct Patch {
    std::vector<unsigned int> unknowns;
    RealMatrix shapes;
    std::vector<double> areas;
    RealMatrix rises;
  };

  void add_air_patch(const ScalarValues& values, const std::vector<double>& areas);
  void add_faces(const CooledSurface& surface, std::vector<LocalMatrix>& matrices);
  [[nodiscard]] double flux_at(double rise) const;
  void guess_rises(double power);
  void prepare_solver();
  double read_surface();

  Heating heating_;
  ScalarSpace space_;
  std::vector<std::size_t> cells_;
  RealMatrix shapes_;
  std::vector<Patch> air_;
  std::vector<Patch> plate_;
  std::vector<LocalMatrix> air_masses_;
  std::vector<LocalMatrix> plate_loads_;
  double area_ = 0;
  SparseMatrix inner_matrix_;
  double slope_ = 0;  // of the flux to the air, as the solver has it
  std::unique_ptr<ScalarSolver> solver_;
  RealMatrix rises_;  // gathered
};

}  // namespace foilfem
