#include "foilfem/solvers/subspace.h"

#include <cmath>

#include "foilfem/numerics/threads.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

void remove_components(const RealMatrix& basis, RealMatrix& vectors, MPI_Comm communicator) {
  vectors.add(-1.0, product(basis, inner_products(basis, vectors, communicator)));
}

/// Growing by steps would hold two copies at a time, and leave holes in the heap. Room that is not
/// written to takes no memory.
void make_room(RealMatrix& basis) {
  constexpr std::size_t usual_columns = 200;
  constexpr std::size_t most_entries = 32'000'000;
  constexpr std::size_t few_columns = 16;  // those of one frequency fit in the heap's holes
  if (basis.columns() > few_columns) {
    basis.entries().reserve(std::min(usual_columns * basis.rows(), most_entries));
  }
}

double norm(const RealMatrix& vector, MPI_Comm communicator) {
  return std::sqrt(inner_products(vector, vector, communicator)(0, 0));
}

/// An orthonormal basis of the columns, without those of which less than `least[j]` is left.
RealMatrix orthonormalize(const RealMatrix& vectors, const std::vector<double>& least,
                          MPI_Comm communicator) {
  RealMatrix result(vectors.rows(), 0);
  for (std::size_t j = 0; j < vectors.columns(); ++j) {
    RealMatrix vector = vectors.slice(j, 1);
    remove_components(result, vector, communicator);
    const double length = norm(vector, communicator);
    if (length > least[j]) {
      vector.scale(1 / length);
      result.append_columns(vector);
    }
  }
  return result;
}

}  // namespace

Subspace::Subspace(const BlockSystem& system)
    : system_(system),
      basis_(system.ports.rows(), 0),
      terms_(system.terms.size()),
      ports_(0, system.ports.columns()) {
  for (std::size_t i = 0; i < terms_.size(); ++i) {
    rows_.emplace_back(system, i);
    picked_bases_.push_back(rows_.back().is_whole() ? RealMatrix() : rows_.back().pick(basis_));
  }
}

Subspace::Subspace(const BlockSystem& system, const Subspace& other) : Subspace(system) {
  append(other.basis_);
  stages_ = other.stages_;
}

Subspace::Subspace(const BlockSystem& system, std::vector<RealMatrix> terms, RealMatrix ports)
    : system_(system),
      basis_(0, ports.rows()),
      terms_(std::move(terms)),
      ports_(std::move(ports)) {}

// Block Gram-Schmidt, twice: the second pass removes what rounding left of the first.
RealMatrix new_directions(const RealMatrix& basis, RealMatrix candidates, MPI_Comm communicator) {
  for (const double least_share : {1e-11, 0.5}) {
    std::vector<double> least;
    for (std::size_t j = 0; j < candidates.columns(); ++j) {
      least.push_back(least_share * norm(candidates.slice(j, 1), communicator));
    }
    remove_components(basis, candidates, communicator);
    candidates = orthonormalize(candidates, least, communicator);
  }
  return candidates;
}

std::size_t Subspace::extend(RealMatrix candidates) {
  RealMatrix directions = new_directions(basis_, std::move(candidates), system_.communicator);
  if (system_.loops.columns() > 0) {  // scaling what was left has also scaled its rounding errors
    remove_components(new_directions({basis_.rows(), 0}, system_.loops, system_.communicator),
                      directions, system_.communicator);
  }
  append(directions);
  return directions.columns();
}

// On several ranks the work is collective, and so has to be done in order.
void Subspace::for_each_term(const std::function<void(std::size_t)>& work) const {
  if (size_of(system_.communicator) == 1) {
    in_parallel(terms_.size(), work);
    return;
  }
  for (std::size_t i = 0; i < terms_.size(); ++i) {
    work(i);
  }
}

void Subspace::append(const RealMatrix& directions) {
  const std::size_t old_size = size();
  make_room(basis_);
  basis_.append_columns(directions);
  sums_ = std::make_shared<TermSums>();
  solutions_ = std::make_shared<SolutionCache>();

  for_each_term([&](std::size_t i) {
    const RealMatrix picked = rows_[i].is_whole() ? RealMatrix() : rows_[i].pick(directions);
    make_room(picked_bases_[i]);
    picked_bases_[i].append_columns(picked);
    const auto project = [&](bool transpose) {
      return inner_products(basis_for(i),
                            rows_[i].times(rows_[i].is_whole() ? directions : picked, transpose),
                            system_.communicator);
    };
    RealMatrix grown(size(), size());
    const RealMatrix columns = project(false);
    grown.set_block(0, 0, terms_[i]);
    grown.set_block(0, old_size, columns);
    grown.set_block(old_size, 0,
                    (system_.terms[i].symmetric ? columns : project(true)).transposed());
    terms_[i] = std::move(grown);
  });
  RealMatrix ports(size(), ports_.columns());
  ports.set_block(0, 0, ports_);
  ports.set_block(old_size, 0, inner_products(directions, system_.ports, system_.communicator));
  ports_ = std::move(ports);
}

ComplexMatrix Subspace::solve(const std::vector<std::complex<double>>& weights,
                              double frequency) const {
  const auto stage = stages_.upper_bound(frequency);
  const std::size_t used = stage == stages_.end() ? size() : stage->second;
  return (*solutions_)(weights, used, [&] {
    return foilfem::solve((*sums_)(terms_, weights, used), to_complex(ports_.rows_from(0, used)));
  });
}

RealMatrix Subspace::expand(const ComplexMatrix& y) const {
  return product(basis_, split(y));
}

RealMatrix Subspace::residual(const RealMatrix& currents,
                              const std::vector<RealMatrix>& states) const {
  RealMatrix result = product(system_.ports, currents);
  std::vector<RealMatrix> shares(states.size());
  for_each_term(
      [&](std::size_t i) { shares[i] = rows_[i].times(product(basis_for(i), states[i])); });
  for (std::size_t i = 0; i < shares.size(); ++i) {
    rows_[i].add_to(result, -1, shares[i]);
  }
  return result;
}

}  // namespace foilfem
