#include "foilfem/fem/assembly.h"

#include <map>

#include "fem/dissection.h"
#include "fem/electric/coil_potentials.h"
#include "fem/electric/layer_capacitance.h"
#include "foilfem/fem/gauge.h"
#include "foilfem/fem/weak_forms.h"
#include "foilfem/numerics/threads.h"
#include "foilfem/solvers/parallel.h"
#include "physics/coil_network.h"

namespace foilfem {
namespace {

constexpr double shift_beside_tree = 1e-2;  // of the regularization, of which a tree needs little

/// By part, the share by which the diagonal of the curl-curl matrix is raised.
std::vector<double> diagonal_shifts(const Formulation& formulation, const BlockSystem& system,
                                    double regularization) {
  const double shift = system.is_three_dimensional ? regularization : 0;
  std::vector<double> shifts(formulation.parts.size(),
                             system.has_tree_gauge() ? shift_beside_tree * shift : shift);
  for (const std::size_t part : parts_with_currents(formulation)) {
    shifts[part] = shift;
  }
  return shifts;
}

SparseMatrix assemble_over_cells(const Discretization& discretization, const Term& term,
                                 const BlockSystem& system,
                                 const std::vector<double>& shifts = {}) {
  const std::vector<BlockSystem::Role> none;
  const std::vector<BlockSystem::Role>& roles = system.is_gauged ? system.roles : none;
  std::map<std::size_t, Share> share_of_part;
  for (const Share& share : term.shares) {
    Share& sum = share_of_part.try_emplace(share.part, Share{share.part, 0, 0}).first->second;
    sum = {share.part, sum.across + share.across, sum.along + share.along};
  }
  std::vector<std::size_t> cells;
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    if (share_of_part.count(discretization.part_of(cell)) > 0 &&
        (term.form != Form::edge_conduction || discretization.edges_of(cell).any())) {
      cells.push_back(cell);
    }
  }
  CellValues values(discretization, order_of(term.form) > 0
                                        ? CellValues::winding_rule(discretization)
                                        : CellValues::default_rule(discretization));
  const auto unknowns_of = [&](std::size_t k) {
    return coupled_unknowns(discretization, term.form, cells[k]);
  };
  const EntriesOf worker = [&, values](std::size_t k) mutable {
    values.move_to(cells[k]);
    RealMatrix entries =
        cell_matrix(values, term.form, share_of_part.at(discretization.part_of(cells[k])),
                    gauged_functions(unknowns_of(k), roles, discretization.field()));
    for (std::size_t i = 0; i < entries.rows() && !shifts.empty(); ++i) {
      entries(i, i) *= 1 + shifts[discretization.part_of(cells[k])];
    }
    return entries;
  };
  return sparse_sum(
      discretization.field(), cells.size(),
      [&](std::size_t k) { return gauged(unknowns_of(k), roles, discretization.field()); },
      std::vector(2 * thread_count() - 1, worker));
}

/// Of local matrices on the voltage block, which every rank has.
SparseMatrix sum_on_voltages(const Discretization& discretization,
                             std::vector<LocalMatrix> matrices) {
  if (!is_last_rank(discretization.communicator())) {
    matrices.clear();
  }
  return sparse_sum(discretization.field(), matrices);
}

/// Adds the flux that a wire winding links, ∫ J · A dV for 1 A, and returns its resistive term.
SparseMatrix add_strands(const Discretization& discretization, std::size_t part,
                         BlockSystem& system) {
  const std::size_t number = *discretization.parts()[part].winding;
  const Winding& winding = discretization.parts().windings()[number];
  CellValues values(discretization, CellValues::winding_rule(discretization));
  std::vector<LocalMatrix> linkages;
  double square = 0;
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    if (discretization.parts()[discretization.part_of(cell)].winding != number) {
      continue;
    }
    values.move_to(cell);
    VectorFields currents(3 * values.points().size(), 1);
    for (std::size_t q = 0; q < values.points().size(); ++q) {
      const Vector3 density = strand_current_density(values.points()[q], winding);
      set_vector(currents, q, 0, values.volumes()[q] * density);
      square += values.volumes()[q] * dot(density, density);
    }
    linkages.push_back(
        {values.unknowns(),
         transposed_product(values.potentials(RealMatrix::identity(values.unknowns().size())),
                            currents)});
  }
  const auto unknown = static_cast<unsigned int>(discretization.first_unknown_of(number));
  system.linkages.append_columns(vector_sum(discretization.field(), linkages, 1));
  system.linked.push_back(unknown - system.field_size);
  RealMatrix entry(1, 1);
  entry(0, 0) = 1 / sum_over_ranks(square, discretization.communicator());
  return sum_on_voltages(discretization, {{{unknown}, entry}});
}

SparseMatrix assemble_capacitance(const Discretization& discretization, const Term& term) {
  std::vector<LocalMatrix> matrices;
  for (const Share& share : term.shares) {
    const std::vector<LocalMatrix> more = capacitance_matrices(
        discretization, term.form, *discretization.parts()[share.part].winding);
    matrices.insert(matrices.end(), more.begin(), more.end());
  }
  return sum_on_voltages(discretization, std::move(matrices));
}

SparseMatrix assemble_term(const Discretization& discretization, const Term& term,
                           const std::vector<double>& shifts, BlockSystem& system) {
  switch (term.form) {
    case Form::reluctance:
      return assemble_over_cells(discretization, term, system, shifts);
    case Form::conduction:
    case Form::displacement:
    case Form::edge_conduction:
      return assemble_over_cells(discretization, term, system);
    case Form::strand_conduction:
      return add_strands(discretization, term.shares.front().part, system);
    case Form::stray_capacitance:
    case Form::wire_capacitance:
    case Form::capacitance_of_layers:
    case Form::saturation:
      return nullptr;
    default:
      return assemble_capacitance(discretization, term);
  }
}

/// nullptr unless the other formulation has this term over the cells.
SparseMatrix known_matrix(const Term& term, const Formulation& other, const BlockSystem& system) {
  const auto is_same = [](const Share& a, const Share& b) {
    return a.part == b.part && a.across == b.across && a.along == b.along;
  };
  for (std::size_t i = 0; i < system.terms.size(); ++i) {
    const Term& known = other.terms[i];
    if (known.form == term.form &&
        (term.form == Form::reluctance || term.form == Form::conduction) &&
        std::equal(term.shares.begin(), term.shares.end(), known.shares.begin(), known.shares.end(),
                   is_same)) {
      return system.terms[i].matrix;
    }
  }
  return nullptr;
}

void choose_gauge(const Discretization& discretization, const Formulation& formulation,
                  const GaugeChoice& takes_gauge, BlockSystem& system) {
  system.roles = roles_of_unknowns(discretization, formulation);
  system.is_gauged = takes_gauge && takes_gauge(system);
  if (system.is_three_dimensional && (system.is_gauged || !takes_gauge)) {
    system.stages = dissection_stages(discretization.field(), system);
  }
  if (system.has_tree_gauge()) {
    add_tree_gauge(discretization, parts_with_currents(formulation), system);
  }
}

BlockSystem assemble_system(const Discretization& discretization, const Formulation& formulation,
                            double regularization, const GaugeChoice& takes_gauge,
                            const Formulation& other, const BlockSystem& other_system) {
  BlockSystem system;
  system.communicator = discretization.communicator();
  system.field_size = discretization.field().size();
  system.voltage_size = discretization.voltage_size();
  system.is_three_dimensional = discretization.coarse().dimension() == 3;
  system.quasi_static_limit = formulation.quasi_static_limit;
  if (other_system.terms.empty()) {
    choose_gauge(discretization, formulation, takes_gauge, system);
  } else {
    system.roles = other_system.roles;
    system.stages = other_system.stages;
    system.is_gauged = other_system.is_gauged;
  }
  system.ports = system.linkages = RealMatrix(discretization.field().owned_size(), 0);

  const std::vector<double> shifts = diagonal_shifts(formulation, system, regularization);
  for (const Term& term : formulation.terms) {
    SparseMatrix matrix = known_matrix(term, other, other_system);
    matrix = matrix ? matrix : assemble_term(discretization, term, shifts, system);
    const std::size_t dense_size = matrix ? 0 : system.voltage_size;
    system.terms.push_back({matrix,
                            order_of(term.form),
                            term.form != Form::capacitance_slope,
                            {dense_size, dense_size},
                            term.form == Form::displacement});
    if (term.form == Form::wire_capacitance) {
      const Share& share = term.shares.front();
      RealMatrix& form = system.terms.back().dense;
      form = wire_capacitance_form(discretization, *discretization.parts()[share.part].winding);
      form.scale(share.along);
    }
  }
  for (auto& [term, form] : layer_capacitances(discretization, formulation)) {
    system.terms[term].dense = std::move(form);
  }
  system.ports = system.loads(port_voltages(discretization).transposed());
  system.loops =
      system.loads(product(CoilNetwork(discretization.parts()).loops, coil_voltages(discretization))
                       .transposed());
  system.resistance.resize(system.ports.columns());
  return system;
}

}  // namespace

RealMatrix port_voltages(const Discretization& discretization) {
  return product(CoilNetwork(discretization.parts()).ports, coil_voltages(discretization));
}

BlockSystem assemble(const Discretization& discretization, const Formulation& formulation,
                     double regularization) {
  return assemble(discretization, formulation, regularization, GaugeChoice());
}

BlockSystem assemble(const Discretization& discretization, const Formulation& formulation,
                     double regularization, const GaugeChoice& takes_gauge) {
  return assemble_system(discretization, formulation, regularization, takes_gauge, formulation, {});
}

BlockSystem assemble(const Discretization& discretization, const Formulation& formulation,
                     double regularization, const Formulation& other,
                     const BlockSystem& other_system) {
  return assemble_system(discretization, formulation, regularization, {}, other, other_system);
}

}  // namespace foilfem
