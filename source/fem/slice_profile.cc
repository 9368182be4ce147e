#include "foilfem/fem/slice_profile.h"

#include "foilfem/solvers/parallel.h"

namespace foilfem {

SliceProfile::SliceProfile(const Discretization& discretization, std::size_t winding, int degree,
                           bool by_slab, const Density& density)
    : space_(discretization.voltage(winding)) {
  for (const VoltageSpace::Slab& slab : space_.slabs()) {
    if (by_slab || pieces_.empty()) {
      pieces_.push_back(slab.range);
    }
    pieces_.back().to = slab.range.to;
  }
  legendre_coefficients_ = RealMatrix(degree + 1, pieces_.size());
  CellValues values(discretization,
                    degree > discretization.field().degree() || !by_slab
                        ? gauss_rule(std::max(degree, discretization.field().degree()) + 1,
                                     discretization.coarse().dimension())
                        : CellValues::winding_rule(discretization));
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    if (discretization.parts()[discretization.part_of(cell)].winding != winding) {
      continue;
    }
    values.move_to(cell);
    const std::vector<double> densities = density(values, cell);
    for (std::size_t q = 0; q < densities.size(); ++q) {
      const std::size_t slab = piece_at(values.points()[q].alpha);
      const Interval range = pieces_[slab];
      const double t = (values.points()[q].alpha - range.from) / range.length();
      for (int k = 0; k <= degree; ++k) {
        legendre_coefficients_(k, slab) +=
            legendre(k, t) * densities[q] * values.volumes()[q] / range.length();
      }
    }
  }
  sum_over_ranks(legendre_coefficients_.entries(), discretization.communicator());
}

SliceProfile SliceProfile::area(const Discretization& discretization, std::size_t winding) {
  return {discretization, winding, 1, false, [](const CellValues& values, std::size_t /*cell*/) {
            return std::vector<double>(values.points().size(), 1);
          }};
}

std::size_t SliceProfile::piece_at(double alpha) const {
  return std::min(space_.slab_at(alpha), pieces_.size() - 1);
}

double SliceProfile::at(double alpha) const {
  const std::size_t slab = piece_at(alpha);
  const Interval range = pieces_[slab];
  double value = 0;
  for (std::size_t k = 0; k < legendre_coefficients_.rows(); ++k) {
    value += legendre_coefficients_(k, slab) *
             legendre(static_cast<int>(k), (alpha - range.from) / range.length());
  }
  return value;
}

double SliceProfile::integral(Interval range) const {
  double sum = 0;
  space_.integrate(
      range, [&](std::size_t /*slab*/, double alpha, double length) { sum += at(alpha) * length; });
  return sum;
}

}  // namespace foilfem
