#include "studies/signals/core_block.h"

#include <algorithm>
#include <cmath>

#include "physics/cores/tabulated_curve.h"

namespace foilfem {

CoreBlock::CoreBlock(const CorePoints& points, std::vector<std::size_t> chosen, std::size_t axes,
                     const VectorFields& basis_flux, const VectorFields& origin_flux)
    : chosen_(std::move(chosen)),
      axes_(axes),
      basis_flux_(own_rows(basis_flux)),
      origin_flux_(own_rows(origin_flux)) {
  for (const std::size_t point : chosen_) {
    volumes_.push_back(points.volume(point));
    scales_.push_back(1 / points.saturation_factor(point));
    curves_.push_back(&points.curve(point));
  }
  origin_strengths_ = strengths(origin_flux_);
}

RealMatrix CoreBlock::own_rows(const VectorFields& fields) const {
  RealMatrix rows(axes_ * chosen_.size(), fields.columns());
  double* next = rows.column(0);
  for (std::size_t j = 0; j < rows.columns(); ++j) {
    for (std::size_t axis = 0; axis < axes_; ++axis) {
      for (const std::size_t point : chosen_) {
        *next++ = fields(3 * point + axis, j);
      }
    }
  }
  return rows;
}

RealMatrix CoreBlock::flux_at(const RealMatrix& y) const {
  RealMatrix flux = product(basis_flux_, y);
  flux.add(1.0, origin_flux_);
  return flux;
}

std::vector<double> CoreBlock::sizes_of(const RealMatrix& flux) const {
  std::vector<double> sizes(chosen_.size());
  for (const double* b = flux.column(0); b < flux.column(1); b += sizes.size()) {
    for (std::size_t q = 0; q < sizes.size(); ++q) {
      sizes[q] += b[q] * b[q];
    }
  }
  for (std::size_t q = 0; q < sizes.size(); ++q) {
    sizes[q] = std::sqrt(sizes[q]) * scales_[q];
  }
  return sizes;
}

RealMatrix CoreBlock::strengths(RealMatrix flux) const {
  std::vector<double> factors = sizes_of(flux);
  for (std::size_t q = 0; q < factors.size(); ++q) {
    factors[q] = volumes_[q] * curves_[q]->stiffening(factors[q]).secant;
  }
  for (double* b = flux.column(0); b < flux.column(1); b += factors.size()) {
    for (std::size_t q = 0; q < factors.size(); ++q) {
      b[q] *= factors[q];
    }
  }
  return flux;
}

RealMatrix CoreBlock::added_strengths(const RealMatrix& y) const {
  RealMatrix change = strengths(flux_at(y));
  change.add(-1.0, origin_strengths_);
  return change;
}

RealMatrix CoreBlock::force(const RealMatrix& y) const {
  return transposed_product(basis_flux_, added_strengths(y));
}

RealMatrix CoreBlock::forces_on(const VectorFields& tests, const RealMatrix& y) const {
  RealMatrix changes;
  for (std::size_t j = 0; j < y.columns(); ++j) {
    changes.append_columns(added_strengths(y.slice(j, 1)));
  }
  return transposed_product(own_rows(tests), changes);
}

// The tensor's root is across 1 + extra B Bᵀ.
RealMatrix CoreBlock::tangent(const RealMatrix& y) const {
  const std::size_t count = chosen_.size();
  const RealMatrix flux = flux_at(y);
  const std::vector<double> sizes = sizes_of(flux);
  std::vector<double> across(count);
  std::vector<double> extra(count);
  for (std::size_t q = 0; q < count; ++q) {
    const auto [secant, differential] = curves_[q]->stiffening(sizes[q]);
    across[q] = std::sqrt(volumes_[q] * secant);
    extra[q] = sizes[q] > 0 ? (std::sqrt(volumes_[q] * differential) - across[q]) *
                                  std::pow(scales_[q] / sizes[q], 2)
                            : 0;
  }
  RealMatrix roots = basis_flux_;
  std::vector<double> along(count);
  const double* b = flux.column(0);
  for (std::size_t j = 0; j < roots.columns(); ++j) {
    double* u = roots.column(j);
    std::fill(along.begin(), along.end(), 0.0);
    for (std::size_t row = 0; row < roots.rows(); row += count) {
      for (std::size_t q = 0; q < count; ++q) {
        along[q] += extra[q] * u[row + q] * b[row + q];
      }
    }
    for (std::size_t row = 0; row < roots.rows(); row += count) {
      for (std::size_t q = 0; q < count; ++q) {
        u[row + q] = across[q] * u[row + q] + along[q] * b[row + q];
      }
    }
  }
  return gram_matrix(roots);
}

double CoreBlock::energy(const RealMatrix& y) const {
  const std::vector<double> sizes = sizes_of(flux_at(y));
  const std::vector<double> origins = sizes_of(origin_flux_);
  double sum = -transposed_product(origin_strengths_, product(basis_flux_, y))(0, 0);
  for (std::size_t q = 0; q < sizes.size(); ++q) {
    sum += volumes_[q] / (scales_[q] * scales_[q]) *
           (curves_[q]->energy(sizes[q]) - curves_[q]->energy(origins[q]));
  }
  return sum;
}

}  // namespace foilfem
