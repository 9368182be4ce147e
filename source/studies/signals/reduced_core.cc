#include "studies/signals/reduced_core.h"

#include <algorithm>
#include <cmath>

#include "foilfem/physics/cores/bh_curve.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
/// h(|B|) in straight pieces, since the law itself takes fifty times as long. The last one goes on.
class ReducedCore::Curve {
 public:
  explicit Curve(const Material& material) {
    const double saturation = material.bh_curve ? material.bh_curve->highest_flux_density()
                                                : material.saturation_flux_density;
    step_ = 1.1 * (saturates(material) ? saturation : 1) * material.stacking_factor / pieces;
    for (std::size_t k = 1; k <= pieces; ++k) {
      const double size = step_ * static_cast<double>(k);
      fields_.push_back(std::max(stiffening_of(material, size).secant * size, fields_.back()));
      energies_.push_back(energies_.back() + step_ * (fields_[k - 1] + fields_[k]) / 2);
    }
  }

  [[nodiscard]] Stiffening stiffening(double size) const {
    const std::size_t k = piece_at(size);
    const double slope = (fields_[k + 1] - fields_[k]) / step_;
    return {k == 0 ? slope : (fields_[k] + slope * (size - step_ * static_cast<double>(k))) / size,
            slope};
  }

  /// ∫ h dB
  [[nodiscard]] double energy(double size) const {
    const std::size_t k = piece_at(size);
    return energies_[k] + (size - step_ * static_cast<double>(k)) *
                              (fields_[k] + stiffening(size).secant * size) / 2;
  }

 private:
  static constexpr std::size_t pieces = 8192;

  [[nodiscard]] std::size_t piece_at(double size) const {
    return size < step_ * (pieces - 1) ? static_cast<std::size_t>(size / step_) : pieces - 1;
  }

  double step_;
  std::vector<double> fields_ = {0};
  std::vector<double> energies_ = {0};
};

ReducedCore::ReducedCore(const Discretization& discretization, const Subspace& subspace,
                         const RealMatrix& origin, int points_per_axis)
    : points_(discretization, gauss_rule(points_per_axis, discretization.coarse().dimension())),
      communicator_(discretization.communicator()),
      axes_(discretization.coarse().dimension()),
      basis_flux_(in_plane(points_.flux_densities(subspace.basis()))),
      origin_flux_(origin.columns() > 0 ? in_plane(points_.flux_densities(origin))
                                        : RealMatrix(basis_flux_.rows(), 1)) {
  std::map<std::size_t, std::shared_ptr<const Curve>> by_part;
  for (std::size_t q = 0; q < points_.size(); ++q) {
    std::shared_ptr<const Curve>& curve = by_part[points_.part(q)];
    curve = curve ? curve : std::make_shared<const Curve>(points_.material(q));
    curves_.push_back(curve);
  }
  origin_strengths_ = strengths(origin_flux_);
}

RealMatrix ReducedCore::in_plane(const VectorFields& fields) const {
  RealMatrix rows(axes_ * points_.size(), fields.columns());
  for (std::size_t j = 0; j < rows.columns(); ++j) {
    for (std::size_t i = 0; i < rows.rows(); ++i) {
      rows(i, j) = fields(i / axes_ * 3 + i % axes_, j);
    }
  }
  return rows;
}

RealMatrix ReducedCore::flux_at(const RealMatrix& y) const {
  RealMatrix flux = product(basis_flux_, y);
  flux.add(1.0, origin_flux_);
  return flux;
}

// Over the saturation at the point's temperature, as the curve takes it.
double ReducedCore::size_at(const RealMatrix& flux, std::size_t point) const {
  double square = 0;
  for (std::size_t i = axes_ * point; i < axes_ * (point + 1); ++i) {
    square += flux(i, 0) * flux(i, 0);
  }
  return std::sqrt(square) / points_.saturation_factor(point);
}

RealMatrix ReducedCore::strengths(RealMatrix flux) const {
  for (std::size_t q = 0; q < points_.size(); ++q) {
    const double factor = points_.volume(q) * curves_[q]->stiffening(size_at(flux, q)).secant;
    for (std::size_t i = axes_ * q; i < axes_ * (q + 1); ++i) {
      flux(i, 0) *= factor;
    }
  }
  return flux;
}

RealMatrix ReducedCore::force(const RealMatrix& y) const {
  if (linear_.rows() > 0) {
    return product(linear_, y);
  }
  RealMatrix change = strengths(flux_at(y));
  change.add(-1.0, origin_strengths_);
  return inner_products(basis_flux_, change, communicator_);
}

RealMatrix ReducedCore::forces_on(const RealMatrix& tests, const RealMatrix& y) const {
  const RealMatrix test_flux = in_plane(points_.flux_densities(tests));
  RealMatrix forces;
  for (std::size_t j = 0; j < y.columns(); ++j) {
    RealMatrix change = strengths(flux_at(y.slice(j, 1)));
    change.add(-1.0, origin_strengths_);
    forces.append_columns(inner_products(test_flux, change, communicator_));
  }
  return forces;
}

RealMatrix ReducedCore::tangent(const RealMatrix& y) const {
  if (linear_.rows() > 0) {
    return linear_;
  }
  const RealMatrix flux = flux_at(y);
  std::vector<double> across(points_.size());  // the tensor's root is across 1 + extra B Bᵀ
  std::vector<double> extra(points_.size());
  for (std::size_t q = 0; q < points_.size(); ++q) {
    const double size = size_at(flux, q);
    const auto [secant, differential] = curves_[q]->stiffening(size);
    across[q] = std::sqrt(points_.volume(q) * secant);
    extra[q] = size > 0 ? (std::sqrt(points_.volume(q) * differential) - across[q]) /
                              std::pow(size * points_.saturation_factor(q), 2)
                        : 0;
  }
  RealMatrix roots = basis_flux_;
  for (std::size_t j = 0; j < roots.columns(); ++j) {
    for (std::size_t q = 0; q < points_.size(); ++q) {
      double* u = roots.column(j) + axes_ * q;
      const double* b = flux.column(0) + axes_ * q;
      const double along = extra[q] * (u[0] * b[0] + u[1] * b[1] + (axes_ == 3 ? u[2] * b[2] : 0));
      for (std::size_t i = 0; i < axes_; ++i) {
        u[i] = across[q] * u[i] + along * b[i];
      }
    }
  }
  return inner_products(roots, roots, communicator_);
}

double ReducedCore::energy(const RealMatrix& y) const {
  const RealMatrix flux = flux_at(y);
  double sum = 0;
  for (std::size_t q = 0; q < points_.size(); ++q) {
    sum += points_.volume(q) * std::pow(points_.saturation_factor(q), 2) *
           (curves_[q]->energy(size_at(flux, q)) - curves_[q]->energy(size_at(origin_flux_, q)));
  }
  for (std::size_t i = 0; i < flux.rows(); ++i) {
    sum -= origin_strengths_(i, 0) * (flux(i, 0) - origin_flux_(i, 0));
  }
  return sum_over_ranks(sum, communicator_);
}

}  // namespace foilfem
