#include "foilfem/fem/gauge.h"

#include <deal.II/lac/affine_constraints.h>

#include <algorithm>
#include <limits>

#include "foilfem/geometry/files/faces.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

using Role = BlockSystem::Role;

constexpr std::size_t edges = 12;
constexpr std::size_t faces = 6;

/// The edge, face or cell that a shape function belongs to. They have 2, 4 and 6 in turn.
std::size_t entity_of(std::size_t function) {
  if (function < 2 * edges) {
    return function / 2;
  }
  return edges + std::min((function - 2 * edges) / 4, faces);
}

/// Which shape functions are odd along their own direction, as a bubble's gradient is.
std::vector<bool> odd_functions(const FieldSpace& space) {
  constexpr double off_centre = 0.3;
  const RealMatrix values = space
                                .tabulate({{0.5, off_centre, off_centre},
                                           {off_centre, 0.5, off_centre},
                                           {off_centre, off_centre, 0.5}})
                                .values;
  std::vector<bool> odd(values.columns());
  for (std::size_t i = 0; i < odd.size(); ++i) {
    odd[i] = std::abs(values(0, i)) + std::abs(values(4, i)) + std::abs(values(8, i)) < 1e-10;
  }
  return odd;
}

// Of the roles that the cells give an unknown, the last in their order counts.
void promote(Role& role, Role other) {
  role = std::max(role, other);
}

void mark_needed(const FieldSpace& space, std::size_t cell, std::vector<Role>& roles) {
  for (const unsigned int unknown : space.unknowns_of(cell)) {
    promote(roles[unknown], Role::needed);
    if (const auto* masters = space.constraints().get_constraint_entries(unknown)) {
      for (const auto& [master, weight] : *masters) {
        promote(roles[master], Role::needed);
      }
    }
  }
}

/// All cells that share an entity choose the same of its odd functions: that of the lowest number.
void mark_by_shape(const std::vector<unsigned int>& unknowns, const std::vector<bool>& is_odd,
                   std::vector<Role>& roles) {
  std::vector<unsigned int> lowest(edges + faces + 1, std::numeric_limits<unsigned int>::max());
  for (std::size_t i = 0; i < unknowns.size(); ++i) {
    if (is_odd[i]) {
      lowest[entity_of(i)] = std::min(lowest[entity_of(i)], unknowns[i]);
    } else if (entity_of(i) < edges) {
      promote(roles[unknowns[i]], Role::basic);
    }
  }
  for (const unsigned int unknown : lowest) {
    promote(roles.at(unknown), Role::redundant);
  }
}

void promote_over_ranks(std::vector<Role>& roles, MPI_Comm communicator) {
  MPI_Allreduce(MPI_IN_PLACE, roles.data(), static_cast<int>(roles.size()), MPI_UNSIGNED_CHAR,
                MPI_MAX, communicator);
}

void keep_first_order(const Discretization& discretization, std::vector<Role>& roles) {
  std::vector<Role> wanted(roles.size(), Role::redundant);
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    if (!discretization.is_first_order(cell)) {
      mark_needed(discretization.field(), cell, wanted);
    }
  }
  promote_over_ranks(wanted, discretization.communicator());
  for (std::size_t unknown = 0; unknown < discretization.field().size(); ++unknown) {
    if (wanted[unknown] == Role::redundant && roles[unknown] != Role::basic) {
      roles[unknown] = Role::redundant;
    }
  }
}

struct Edge {
  unsigned int unknown;  // of the first order
  unsigned int from;     // vertices
  unsigned int to;
  bool hangs;  // at either end
};

/// Those of all ranks' cells, once for each cell.
std::vector<Edge> edges_of(const FieldSpace& space, const std::vector<Role>& roles) {
  std::vector<double> numbers;
  const auto& constraints = space.vertices().constraints();
  for (std::size_t cell = 0; cell < space.cell_count(); ++cell) {
    const std::vector<unsigned int> unknowns = space.unknowns_of(cell);
    const std::vector<unsigned int> vertices = space.vertices().unknowns_of(cell);
    for (std::size_t i = 0; i < unknowns.size(); ++i) {
      if (roles[unknowns[i]] == Role::basic) {
        const unsigned int from = vertices[space.corners_of(i).front()];
        const unsigned int to = vertices[space.corners_of(i).back()];
        const bool hangs = constraints.is_constrained(from) || constraints.is_constrained(to);
        numbers.insert(numbers.end(), {1.0 * unknowns[i], 1.0 * from, 1.0 * to, hangs ? 1.0 : 0.0});
      }
    }
  }
  numbers = of_all_ranks(numbers, space.communicator());
  const auto whole = [&](std::size_t k) { return static_cast<unsigned int>(numbers[k]); };
  std::vector<Edge> all;
  for (std::size_t k = 0; k < numbers.size(); k += 4) {
    all.push_back({whole(k), whole(k + 1), whole(k + 2), whole(k + 3) == 1});
  }
  return all;
}

// A hanging unknown follows its masters, which need not be redundant.
std::vector<std::size_t> kept_places(const std::vector<unsigned int>& unknowns,
                                     const std::vector<Role>& roles, const FieldSpace& space) {
  std::vector<std::size_t> places;
  for (std::size_t i = 0; i < unknowns.size(); ++i) {
    if (roles.empty() || roles[unknowns[i]] != Role::redundant ||
        space.constraints().is_constrained(unknowns[i])) {
      places.push_back(i);
    }
  }
  return places;
}

}  // namespace

std::set<std::size_t> parts_with_currents(const Formulation& formulation) {
  std::set<std::size_t> parts;
  for (const Term& term : formulation.terms) {
    for (const Share& share : term.shares) {
      if (term.form == Form::conduction || term.form == Form::displacement ||
          formulation.parts[share.part].winding) {
        parts.insert(share.part);
      }
    }
  }
  return parts;
}

std::vector<Role> roles_of_unknowns(const Discretization& discretization,
                                    const Formulation& formulation) {
  return roles_of_unknowns(discretization, parts_with_currents(formulation));
}

std::vector<Role> roles_of_unknowns(const Discretization& discretization,
                                    const std::set<std::size_t>& conductors) {
  const FieldSpace& space = discretization.field();
  if (discretization.coarse().dimension() != 3 || space.degree() != 2) {
    return {};
  }
  const std::vector<bool> is_odd = odd_functions(space);
  std::vector<Role> roles(discretization.size(), Role::higher);
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    mark_by_shape(space.unknowns_of(cell), is_odd, roles);
    // A bubble's gradient needs the second order in all its cells.
    if (conductors.count(discretization.part_of(cell)) > 0 || discretization.is_first_order(cell)) {
      mark_needed(space, cell, roles);
    }
  }
  promote_over_ranks(roles, discretization.communicator());
  if (discretization.has_mixed_order()) {
    keep_first_order(discretization, roles);
  }
  return roles;
}

// A gradient's potential is constant over each conductor and each flux wall.
void add_tree_gauge(const Discretization& discretization, const std::set<std::size_t>& conductors,
                    BlockSystem& system) {
  const FieldSpace& space = discretization.field();
  if (system.roles.empty()) {
    system.roles.resize(space.size(), Role::basic);
    system.roles.resize(system.size(), Role::needed);
  }
  std::vector<Role> roles(system.size(), Role::higher);
  for (std::size_t cell = 0; cell < space.cell_count(); ++cell) {
    if (conductors.count(discretization.part_of(cell)) > 0) {
      mark_needed(space, cell, roles);
    }
  }
  for (const auto& line : space.constraints().get_lines()) {
    promote(roles[line.index], line.entries.empty() ? Role::needed : Role::higher);
  }
  promote_over_ranks(roles, space.communicator());

  VertexClasses connected(space.vertices().size());
  std::vector<Edge> candidates;
  for (const Edge& edge : edges_of(space, system.roles)) {
    if (roles[edge.unknown] == Role::needed) {
      connected.join({edge.from, edge.to});
    } else if (!edge.hangs) {
      candidates.push_back(edge);
    }
  }
  std::stable_sort(candidates.begin(), candidates.end(), [&](const Edge& a, const Edge& b) {
    return system.stages[a.unknown] > system.stages[b.unknown];
  });
  for (const Edge& edge : candidates) {
    if (connected.of(edge.from) != connected.of(edge.to)) {
      connected.join({edge.from, edge.to});
      system.roles[edge.unknown] = Role::redundant;
    }
  }
}

std::vector<unsigned int> gauged(const std::vector<unsigned int>& unknowns,
                                 const std::vector<Role>& roles, const FieldSpace& space) {
  std::vector<unsigned int> kept;
  for (const std::size_t place : kept_places(unknowns, roles, space)) {
    kept.push_back(unknowns[place]);
  }
  return kept;
}

RealMatrix gauged_functions(const std::vector<unsigned int>& unknowns,
                            const std::vector<Role>& roles, const FieldSpace& space) {
  const std::vector<std::size_t> places = kept_places(unknowns, roles, space);
  RealMatrix functions(unknowns.size(), places.size());
  for (std::size_t j = 0; j < places.size(); ++j) {
    functions(places[j], j) = 1;
  }
  return functions;
}

}  // namespace foilfem
