#pragma once

#include <vector>

#include "foilfem/fem/core_points.h"

namespace foilfem {

/// Some points of a ReducedCore: so few that their fields stay in the cache between two products.
/// Its own fields have all their rows along x, and then those along y and z.
class CoreBlock {
 public:
  static constexpr std::size_t usual_size = 192;

  /// The fields are B at all the points, which must outlive it.
  CoreBlock(const CorePoints& points, std::vector<std::size_t> chosen, std::size_t axes,
            const VectorFields& basis_flux, const VectorFields& origin_flux);

  // Its shares of those of the ReducedCore.
  [[nodiscard]] RealMatrix force(const RealMatrix& y) const;
  [[nodiscard]] RealMatrix tangent(const RealMatrix& y) const;
  [[nodiscard]] double energy(const RealMatrix& y) const;
  [[nodiscard]] RealMatrix forces_on(const VectorFields& tests, const RealMatrix& y) const;

 private:
  [[nodiscard]] RealMatrix own_rows(const VectorFields& fields) const;
  [[nodiscard]] RealMatrix flux_at(const RealMatrix& y) const;
  /// |B| over the saturation factor, as the curves take it.
  [[nodiscard]] std::vector<double> sizes_of(const RealMatrix& flux) const;
  /// h dV, and what y adds to that.
  [[nodiscard]] RealMatrix strengths(RealMatrix flux) const;
  [[nodiscard]] RealMatrix added_strengths(const RealMatrix& y) const;

  std::vector<std::size_t> chosen_;
  std::size_t axes_;
  std::vector<double> volumes_;
  std::vector<double> scales_;  // one over the saturation factor
  std::vector<const TabulatedCurve*> curves_;
  RealMatrix basis_flux_;
  RealMatrix origin_flux_;
  RealMatrix origin_strengths_;
};

}  // namespace foilfem
