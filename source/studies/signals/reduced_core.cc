#include "studies/signals/reduced_core.h"

#include <algorithm>
#include <utility>

#include "foilfem/numerics/threads.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

constexpr double small_volume = 0.25;                  // of the mean cell's
constexpr std::size_t least_shared_work = 10'000'000;  // below it, waking a thread takes longer
constexpr std::size_t work_of_curve = 250;             // at one point
constexpr std::size_t shared_tasks = 8;

/// By cell.
std::vector<bool> find_small_cells(const CorePoints& points, const Discretization& discretization) {
  std::vector<double> volumes(discretization.cells().size());
  std::vector<double> totals(2);  // of the volume and the cells
  for (std::size_t q = 0; q < points.size(); ++q) {
    totals[0] += points.volume(q);
    totals[1] += volumes[points.cell(q)] == 0 ? 1 : 0;
    volumes[points.cell(q)] += points.volume(q);
  }
  sum_over_ranks(totals, discretization.communicator());
  std::vector<bool> is_small(volumes.size());
  std::transform(volumes.begin(), volumes.end(), is_small.begin(),
                 [&](double volume) { return volume * totals[1] < small_volume * totals[0]; });
  return is_small;
}

}  // namespace

ReducedCore::ReducedCore(const Discretization& discretization, const Subspace& subspace,
                         const RealMatrix& origin, SmallCells small_cells)
    : communicator_(discretization.communicator()), size_(subspace.size()) {
  std::vector<bool> is_small(discretization.cells().size());
  if (small_cells != SmallCells::all_points) {
    is_small = find_small_cells(
        rules_.emplace_back(discretization, gauss_rule(2, discretization.coarse().dimension())),
        discretization);
  }
  rules_.emplace_back(discretization);
  for (const CorePoints& points : rules_) {
    const bool takes_small = &points != &rules_.back();
    const VectorFields basis_flux = points.flux_densities(subspace.basis());
    const VectorFields origin_flux =
        origin.columns() > 0 ? points.flux_densities(origin) : VectorFields(basis_flux.rows(), 1);
    small_blocks_ = blocks_.size();
    std::vector<std::size_t> chosen;
    for (std::size_t q = 0; q < points.size(); ++q) {
      if (is_small[points.cell(q)] == takes_small) {
        chosen.push_back(q);
      }
      if (chosen.size() == CoreBlock::usual_size || (q + 1 == points.size() && !chosen.empty())) {
        blocks_.emplace_back(points, std::exchange(chosen, {}), discretization.coarse().dimension(),
                             basis_flux, origin_flux);
      }
    }
  }
}

RealMatrix ReducedCore::sum_over_blocks(std::size_t rows, std::size_t columns,
                                        const std::function<RealMatrix(std::size_t)>& term) const {
  const std::size_t work =
      blocks_.size() * CoreBlock::usual_size * (work_of_curve + size_ * columns);
  std::vector<RealMatrix> sums(work < least_shared_work ? 1 : shared_tasks, {rows, columns});
  in_parallel(sums.size(), [&](std::size_t task) {
    for (std::size_t k = task; k < blocks_.size(); k += sums.size()) {
      sums[task].add(1.0, term(k));
    }
  });
  for (std::size_t task = 1; task < sums.size(); ++task) {
    sums.front().add(1.0, sums[task]);
  }
  sum_over_ranks(sums.front().entries(), communicator_);
  return sums.front();
}

RealMatrix ReducedCore::force(const RealMatrix& y) const {
  if (linear_.rows() > 0) {
    return product(linear_, y);
  }
  return sum_over_blocks(size_, 1, [&](std::size_t k) { return blocks_[k].force(y); });
}

RealMatrix ReducedCore::tangent(const RealMatrix& y) const {
  if (linear_.rows() > 0) {
    return linear_;
  }
  return sum_over_blocks(size_, size_, [&](std::size_t k) { return blocks_[k].tangent(y); });
}

RealMatrix ReducedCore::forces_on(const RealMatrix& tests, const RealMatrix& y) const {
  std::vector<VectorFields> flux;
  flux.reserve(rules_.size());
  for (const CorePoints& points : rules_) {
    flux.push_back(points.flux_densities(tests));
  }
  return sum_over_blocks(tests.columns(), y.columns(), [&](std::size_t k) {
    return blocks_[k].forces_on(k < small_blocks_ ? flux.front() : flux.back(), y);
  });
}

double ReducedCore::energy(const RealMatrix& y) const {
  double sum = 0;
  for (const CoreBlock& block : blocks_) {
    sum += block.energy(y);
  }
  return sum_over_ranks(sum, communicator_);
}

}  // namespace foilfem
