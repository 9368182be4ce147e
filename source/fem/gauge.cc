#include "foilfem/fem/gauge.h"

#include <deal.II/lac/affine_constraints.h>

#include <algorithm>
#include <limits>
#include <set>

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

std::vector<Role> roles_of_unknowns(const Discretization& discretization,
                                    const Formulation& formulation) {
  const FieldSpace& space = discretization.field();
  if (discretization.coarse().dimension() != 3 || space.degree() != 2) {
    return {};
  }
  const std::vector<bool> is_odd = odd_functions(space);
  const std::set<std::size_t> conductors = parts_with_currents(formulation);
  std::vector<Role> roles(discretization.size(), Role::higher);
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    mark_by_shape(space.unknowns_of(cell), is_odd, roles);
    // A bubble's gradient needs the second order in all its cells.
    if (conductors.count(discretization.part_of(cell)) > 0 || discretization.is_first_order(cell)) {
      mark_needed(space, cell, roles);
    }
  }
  promote_over_ranks(roles, discretization.communicator());
  keep_first_order(discretization, roles);
  return roles;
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
