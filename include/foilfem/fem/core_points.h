#pragma once

#include "foilfem/fem/cell_values.h"
#include "foilfem/fem/sparse_sum.h"
#include "foilfem/physics/cores/saturation.h"

namespace foilfem {

class TabulatedCurve;

/// The quadrature points of this rank's cells in magnetic cores and regions.
class CorePoints {
 public:
  /// It must outlive them.
  explicit CorePoints(const Discretization& discretization);
  CorePoints(const Discretization& discretization, Quadrature rule);

  [[nodiscard]] std::size_t size() const { return volumes_.size(); }
  [[nodiscard]] double volume(std::size_t point) const { return volumes_[point]; }
  [[nodiscard]] std::size_t cell(std::size_t point) const { return cells_[point / per_cell_]; }
  [[nodiscard]] std::size_t part(std::size_t point) const {
    return discretization_.part_of(cell(point));
  }
  [[nodiscard]] const Material& material(std::size_t point) const {
    return discretization_.parts()[part(point)].material;
  }

  /// By which the point's temperature scales its curve.
  [[nodiscard]] double saturation_factor(std::size_t point) const {
    return saturation_factors_[point];
  }
  /// At the point's temperature.
  [[nodiscard]] Stiffening stiffening(std::size_t point, double flux_density) const {
    return stiffening_of(material(point), flux_density / saturation_factors_[point]);
  }

  /// The material's curve, for B over the saturation factor.
  [[nodiscard]] const TabulatedCurve& curve(std::size_t point) const;

  /// B at each point, for this rank's rows of some solutions. Collective.
  [[nodiscard]] VectorFields flux_densities(const RealMatrix& solutions) const;

  /// The same for solutions in another discretization of the same cells.
  [[nodiscard]] VectorFields flux_densities(const RealMatrix& solutions,
                                            const Discretization& other) const;

  /// The forces at no flux, if H were to follow its tangent at these flux densities. Collective.
  [[nodiscard]] RealMatrix tangent_intercept(const VectorFields& flux) const;

  /// What saturation adds at these flux densities: ∫ H · curl A′ dV, and its derivative, which is
  /// Form::saturation. Collective.
  [[nodiscard]] std::pair<RealMatrix, SparseMatrix> saturation_terms(
      const VectorFields& flux) const;

 private:
  /// From the reference cell to the k-th one.
  [[nodiscard]] VectorFields mapped_curls(std::size_t k, VectorFields reference) const;

  const Discretization& discretization_;
  Quadrature rule_;
  std::vector<std::size_t> cells_;
  std::size_t per_cell_ = 1;
  std::vector<double> volumes_;
  std::vector<double> saturation_factors_;
  std::vector<std::array<Vector3, 3>> maps_;  // of curls: the images of the reference axes
  RealMatrix reference_curls_;
  mutable std::vector<std::shared_ptr<const TabulatedCurve>> curves_;  // by part
};

/// Whether a part is a magnetic core or region.
bool is_magnetic(const Parts& parts, std::size_t part);

}  // namespace foilfem
