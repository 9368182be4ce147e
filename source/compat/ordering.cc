#include "foilfem/solvers/ordering.h"

#include <metis.h>

#include <algorithm>
#include <cmath>
#include <new>
#include <numeric>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "foilfem/numerics/threads.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

std::vector<int> gathered_on_first(const std::vector<int>& values, MPI_Comm communicator) {
  const int count = static_cast<int>(values.size());
  std::vector<int> counts(size_of(communicator));
  MPI_Gather(&count, 1, MPI_INT, counts.data(), 1, MPI_INT, 0, communicator);
  std::vector<int> starts(counts.size() + 1);
  std::partial_sum(counts.begin(), counts.end(), starts.begin() + 1);
  std::vector<int> all(starts.back());
  MPI_Gatherv(values.data(), count, MPI_INT, all.data(), counts.data(), starts.data(), MPI_INT, 0,
              communicator);
  return all;
}

/// By unknown, the basic ones that it is coupled to, itself included, ascending.
using Neighbours = std::vector<std::vector<int>>;

Neighbours basic_neighbours(const std::vector<int>& rows, const std::vector<int>& columns,
                            const std::vector<bool>& is_basic) {
  const auto size = static_cast<int>(is_basic.size());
  Neighbours lists(size);
  for (std::size_t k = 0; k < rows.size(); ++k) {
    if (rows[k] != columns[k] && rows[k] <= size && columns[k] <= size) {
      for (const auto& [from, to] : {std::pair(rows[k], columns[k]), {columns[k], rows[k]}}) {
        if (is_basic[to - 1]) {
          lists[from - 1].push_back(to - 1);
        }
      }
    }
  }
  in_parallel(lists.size(), [&](std::size_t unknown) {
    std::vector<int>& list = lists[unknown];
    if (is_basic[unknown]) {
      list.push_back(static_cast<int>(unknown));
    }
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
  });
  return lists;
}

/// By basic unknown, how many unknowns it stands for: each other one is shared among its
/// neighbours.
std::vector<double> weights_of(const Neighbours& neighbours, const std::vector<bool>& is_basic) {
  std::vector<double> weights(neighbours.size(), 1);
  for (std::size_t unknown = 0; unknown < neighbours.size(); ++unknown) {
    for (std::size_t k = 0; k < neighbours[unknown].size() && !is_basic[unknown]; ++k) {
      weights[neighbours[unknown][k]] += 1 / static_cast<double>(neighbours[unknown].size());
    }
  }
  return weights;
}

/// The place of each basic unknown that is coupled to others, by METIS; −1 for the rest.
std::vector<idx_t> dissect(const Neighbours& neighbours, const std::vector<bool>& is_basic) {
  std::vector<idx_t> vertex_of(neighbours.size(), -1);
  idx_t vertices = 0;
  for (std::size_t unknown = 0; unknown < neighbours.size(); ++unknown) {
    vertex_of[unknown] = is_basic[unknown] && neighbours[unknown].size() > 1 ? vertices++ : -1;
  }
  const std::vector<double> weights = weights_of(neighbours, is_basic);
  std::vector<idx_t> vertex_weights;
  std::vector<idx_t> starts = {0};
  std::vector<idx_t> ends_of_edges;
  for (std::size_t unknown = 0; unknown < neighbours.size(); ++unknown) {
    if (vertex_of[unknown] >= 0) {
      for (const int other : neighbours[unknown]) {
        ends_of_edges.insert(ends_of_edges.end(), vertex_of[other] != vertex_of[unknown] ? 1 : 0,
                             vertex_of[other]);
      }
      starts.push_back(static_cast<idx_t>(ends_of_edges.size()));
      vertex_weights.push_back(static_cast<idx_t>(std::lround(weights[unknown])));
    }
  }
  std::vector<idx_t> order(vertices);
  std::vector<idx_t> places(vertices);
  const int status =
      vertices == 0 ? METIS_OK
                    : METIS_NodeND(&vertices, starts.data(), ends_of_edges.data(),
                                   vertex_weights.data(), nullptr, order.data(), places.data());
  if (status == METIS_ERROR_MEMORY) {
    throw std::bad_alloc();
  }
  if (status != METIS_OK) {
    throw std::runtime_error("METIS could not order the unknowns; set Solver/Method = iterative");
  }
  for (idx_t& vertex : vertex_of) {
    vertex = vertex >= 0 ? places[vertex] : vertex;
  }
  return vertex_of;
}

/// Eliminating an unknown there joins no neighbours that the basic one would not join itself.
idx_t place_among(const std::vector<int>& own, const Neighbours& neighbours,
                  const std::vector<idx_t>& places) {
  idx_t place = -1;
  for (const int other : own) {
    place = std::max(place, places[other]);
  }
  for (const int other : own) {
    if (places[other] < place &&
        std::includes(neighbours[other].begin(), neighbours[other].end(), own.begin(), own.end())) {
      place = places[other];
    }
  }
  return place;
}

}  // namespace

std::vector<int> nested_dissection(const std::vector<int>& rows, const std::vector<int>& columns,
                                   int field_size, int size, MPI_Comm communicator,
                                   const std::function<bool(int)>& is_basic) {
  std::vector<bool> basic(rank_of(communicator) == 0 ? field_size : 0);
  for (std::size_t unknown = 0; unknown < basic.size(); ++unknown) {
    basic[unknown] = !is_basic || is_basic(static_cast<int>(unknown));
  }
  const Neighbours neighbours =
      size_of(communicator) == 1 ? basic_neighbours(rows, columns, basic) : [&] {
        const std::vector<int> all_rows = gathered_on_first(rows, communicator);
        return basic_neighbours(all_rows, gathered_on_first(columns, communicator), basic);
      }();
  if (rank_of(communicator) > 0) {
    return {};
  }
  const std::vector<idx_t> places = dissect(neighbours, basic);
  std::vector<std::tuple<idx_t, bool, int>> order(field_size);
  in_parallel(order.size(), [&](std::size_t k) {
    order[k] = {basic[k] ? places[k] : place_among(neighbours[k], neighbours, places), basic[k],
                static_cast<int>(k)};
  });
  std::sort(order.begin(), order.end());
  std::vector<int> result(size);
  std::iota(result.begin(), result.end(), 1);
  for (int place = 0; place < field_size; ++place) {
    result[std::get<2>(order[place])] = place + 1;
  }
  return result;
}

}  // namespace foilfem
