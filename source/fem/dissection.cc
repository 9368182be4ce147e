#include "fem/dissection.h"

#include <deal.II/lac/affine_constraints.h>
#include <metis.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <new>
#include <stdexcept>

#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

constexpr int corners_per_cell = 8;

/// A cell's corners, and those on which they hang.
std::vector<unsigned int> coupled_vertices(const FieldSpace& vertices, std::size_t cell) {
  std::vector<unsigned int> coupled = vertices.unknowns_of(cell);
  for (int corner = 0; corner < corners_per_cell; ++corner) {
    if (const auto* masters = vertices.constraints().get_constraint_entries(coupled[corner])) {
      for (const auto& [master, weight] : *masters) {
        coupled.push_back(master);
      }
    }
  }
  return coupled;
}

/// By vertex of the whole mesh, the others with which it shares a cell.
std::vector<std::vector<idx_t>> neighbours_in(const FieldSpace& vertices) {
  std::vector<double> lists;  // each has its length in front
  for (std::size_t cell = 0; cell < vertices.cell_count(); ++cell) {
    const std::vector<unsigned int> coupled = coupled_vertices(vertices, cell);
    lists.push_back(static_cast<double>(coupled.size()));
    lists.insert(lists.end(), coupled.begin(), coupled.end());
  }
  lists = of_all_ranks(lists, vertices.communicator());
  std::vector<std::vector<idx_t>> neighbours(vertices.size());
  for (auto list = lists.begin(); list != lists.end();) {
    const std::vector<idx_t> coupled(list + 1, list + 1 + std::lround(*list));
    list += 1 + std::lround(*list);
    for (const idx_t vertex : coupled) {
      std::vector<idx_t>& own = neighbours[vertex];
      for (const idx_t other : coupled) {
        if (other != vertex && std::find(own.begin(), own.end(), other) == own.end()) {
          own.push_back(other);
        }
      }
    }
  }
  return neighbours;
}

/// By vertex, its share of the unknowns that a separator through it would hold.
std::vector<idx_t> weights_in(const FieldSpace& space, const BlockSystem& system) {
  std::vector<double> shares(space.vertices().size());
  std::vector<bool> is_counted(space.size());
  for (std::size_t cell = 0; cell < space.cell_count(); ++cell) {
    const std::vector<unsigned int> unknowns = space.unknowns_of(cell);
    const std::vector<unsigned int> vertices = space.vertices().unknowns_of(cell);
    for (std::size_t i = 0; i < unknowns.size(); ++i) {
      const std::vector<unsigned int>& corners = space.corners_of(i);
      if (!is_counted[unknowns[i]] && corners.size() < corners_per_cell &&
          !system.is_redundant(unknowns[i]) && !space.constraints().is_constrained(unknowns[i])) {
        is_counted[unknowns[i]] = true;
        for (const unsigned int corner : corners) {
          shares[vertices[corner]] += 1 / static_cast<double>(corners.size());
        }
      }
    }
  }
  sum_over_ranks(shares, space.communicator());
  std::vector<idx_t> weights(shares.size());
  std::transform(shares.begin(), shares.end(), weights.begin(),
                 [](double share) { return static_cast<idx_t>(1 + 2 * share); });
  return weights;
}

/// Every rank works out the same places.
std::vector<idx_t> places_of_vertices(const FieldSpace& space, const BlockSystem& system) {
  std::vector<idx_t> starts = {0};
  std::vector<idx_t> ends_of_edges;
  for (const std::vector<idx_t>& own : neighbours_in(space.vertices())) {
    ends_of_edges.insert(ends_of_edges.end(), own.begin(), own.end());
    starts.push_back(static_cast<idx_t>(ends_of_edges.size()));
  }
  std::vector<idx_t> weights = weights_in(space, system);
  auto count = static_cast<idx_t>(weights.size());
  std::vector<idx_t> order(count);
  std::vector<idx_t> places(count);
  const int status = METIS_NodeND(&count, starts.data(), ends_of_edges.data(), weights.data(),
                                  nullptr, order.data(), places.data());
  if (status == METIS_ERROR_MEMORY) {
    throw std::bad_alloc();
  }
  if (status != METIS_OK) {
    throw std::runtime_error("METIS could not order the unknowns; set Solver/Method = iterative");
  }
  return places;
}

}  // namespace

std::vector<int> dissection_stages(const FieldSpace& space, const BlockSystem& system) {
  const std::vector<idx_t> places = places_of_vertices(space, system);
  constexpr int last = std::numeric_limits<int>::max();
  std::vector<int> stages(system.size(), last);
  for (std::size_t cell = 0; cell < space.cell_count(); ++cell) {
    const std::vector<unsigned int> unknowns = space.unknowns_of(cell);
    const std::vector<unsigned int> vertices = space.vertices().unknowns_of(cell);
    for (std::size_t i = 0; i < unknowns.size(); ++i) {
      // At one vertex, those with more corners have fewer neighbours, and so go first.
      const auto count = static_cast<int>(space.corners_of(i).size());
      for (const unsigned int corner : space.corners_of(i)) {
        stages[unknowns[i]] =
            std::min(stages[unknowns[i]],
                     corners_per_cell * static_cast<int>(places[vertices[corner]] + 1) - count);
      }
    }
  }
  MPI_Allreduce(MPI_IN_PLACE, stages.data(), static_cast<int>(stages.size()), MPI_INT, MPI_MIN,
                space.communicator());
  return stages;
}

}  // namespace foilfem
