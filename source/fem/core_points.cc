#include "foilfem/fem/core_points.h"

#include "foilfem/numerics/threads.h"
#include "physics/cores/tabulated_curve.h"

namespace foilfem {

bool is_magnetic(const Parts& parts, std::size_t part) {
  return !parts.is_of_winding(part) && parts[part].material.relative_permeability > 1;
}

CorePoints::CorePoints(const Discretization& discretization)
    : CorePoints(discretization, CellValues::default_rule(discretization)) {}

CorePoints::CorePoints(const Discretization& discretization, Quadrature rule)
    : discretization_(discretization),
      rule_(std::move(rule)),
      curves_(discretization.parts().size()) {
  CellValues values(discretization, rule_);
  per_cell_ = values.points().size();
  reference_curls_ = values.table().curls;
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    if (is_magnetic(discretization.parts(), discretization.part_of(cell))) {
      values.move_to(cell);
      cells_.push_back(cell);
      volumes_.insert(volumes_.end(), values.volumes().begin(), values.volumes().end());
      for (std::size_t q = 0; q < per_cell_; ++q) {
        saturation_factors_.push_back(
            discretization.temperatures()
                ? values.material().saturation_factor(values.temperature(q))
                : 1);
        std::array<Vector3, 3>& map = maps_.emplace_back(values.points()[q].tangents);
        for (Vector3& image : map) {
          image = 1 / values.points()[q].determinant * image;
        }
      }
    }
  }
}

const TabulatedCurve& CorePoints::curve(std::size_t point) const {
  std::shared_ptr<const TabulatedCurve>& curve = curves_[part(point)];
  if (!curve) {
    curve = std::make_shared<const TabulatedCurve>(material(point));
  }
  return *curve;
}

VectorFields CorePoints::mapped_curls(std::size_t k, VectorFields reference) const {
  for (std::size_t j = 0; j < reference.columns(); ++j) {
    for (std::size_t q = 0; q < per_cell_; ++q) {
      set_vector(reference, q, j,
                 combination(maps_[k * per_cell_ + q], vector_at(reference, q, j)));
    }
  }
  return reference;
}

VectorFields CorePoints::flux_densities(const RealMatrix& solutions) const {
  return flux_densities(solutions, discretization_);
}

VectorFields CorePoints::flux_densities(const RealMatrix& solutions,
                                        const Discretization& other) const {
  const FieldSpace& field = other.field();
  const RealMatrix gathered = field.gather(solutions);
  const RealMatrix curls =
      &other == &discretization_ ? reference_curls_ : CellValues(other, rule_).table().curls;
  VectorFields flux(3 * size(), solutions.columns());
  for (std::size_t k = 0; k < cells_.size(); ++k) {
    flux.set_block(
        3 * k * per_cell_, 0,
        mapped_curls(k, product(curls, field.pick(gathered, field.unknowns_of(cells_[k])))));
  }
  return flux;
}

RealMatrix CorePoints::tangent_intercept(const VectorFields& flux) const {
  std::vector<LocalMatrix> forces;
  for (std::size_t k = 0; k < cells_.size(); ++k) {
    VectorFields strengths(3 * per_cell_, 1);
    for (std::size_t q = 0; q < per_cell_; ++q) {
      const std::size_t point = k * per_cell_ + q;
      const Vector3 b = vector_at(flux, point, 0);
      const auto [secant, differential] = stiffening(point, norm(b));
      set_vector(strengths, q, 0, volumes_[point] * (secant - differential) * b);
    }
    forces.push_back({discretization_.field().unknowns_of(cells_[k]),
                      transposed_product(mapped_curls(k, reference_curls_), strengths)});
  }
  return vector_sum(discretization_.field(), forces, 1);
}

std::pair<RealMatrix, SparseMatrix> CorePoints::saturation_terms(const VectorFields& flux) const {
  const FieldSpace& field = discretization_.field();
  std::vector<LocalMatrix> forces(cells_.size());
  const EntriesOf worker = [&](std::size_t k) {
    const VectorFields curls = mapped_curls(k, reference_curls_);
    VectorFields roots = curls;  // times the square root of the tensor
    VectorFields strengths(curls.rows(), 1);
    for (std::size_t q = 0; q < per_cell_; ++q) {
      const std::size_t point = k * per_cell_ + q;
      const Vector3 b = vector_at(flux, point, 0);
      const auto [secant, differential] = stiffening(point, norm(b));
      set_vector(strengths, q, 0, volumes_[point] * secant * b);
      const double whole = std::sqrt(volumes_[point] * secant);
      const double extra = differential + secant > 0
                               ? (std::sqrt(volumes_[point] * differential) - whole) / dot(b, b)
                               : 0;
      for (std::size_t j = 0; j < curls.columns(); ++j) {
        const Vector3 u = vector_at(curls, q, j);
        set_vector(roots, q, j, whole * u + extra * dot(b, u) * b);
      }
    }
    forces[k] = {field.unknowns_of(cells_[k]), transposed_product(curls, strengths)};
    return transposed_product(roots, roots);
  };
  const SparseMatrix matrix = sparse_sum(
      field, cells_.size(), [&](std::size_t k) { return field.unknowns_of(cells_[k]); },
      std::vector(thread_count(), worker));
  return {vector_sum(field, forces, 1), matrix};
}

}  // namespace foilfem
