#include "fem/electric/layer_capacitance.h"

#include <algorithm>
#include <cmath>

#include "fem/electric/coil_potentials.h"
#include "foilfem/fem/assembly.h"
#include "foilfem/fem/cell_values.h"
#include "foilfem/fem/electric/stray_network.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

constexpr double anchor = 1e-9;  // of the capacitances: it holds a winding that has none

/// By turn, the volume of the insulation that follows a foil.
std::vector<double> gap_volumes(const Discretization& discretization, std::size_t number) {
  const Winding& coil = discretization.parts().windings()[number];
  std::vector<double> volumes(coil.turns);
  CellValues values(discretization, CellValues::default_rule(discretization));
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    if (discretization.part_of(cell) != discretization.parts().of_insulation(number)) {
      continue;
    }
    values.move_to(cell);
    for (std::size_t q = 0; q < values.points().size(); ++q) {
      if (const double turn = values.points()[q].alpha / coil.pitch() - coil.foil_start();
          turn > 0) {
        volumes.at(static_cast<std::size_t>(turn)) += values.volumes()[q];
      }
    }
  }
  sum_over_ranks(volumes, discretization.communicator());
  return volumes;
}

/// On the voltage block and then the ports' potentials. The voltage across a gap changes evenly
/// along the turn, and so has the mean square mean² + fall²/12.
RealMatrix form_after(const Discretization& discretization, std::size_t number) {
  const Parts& parts = discretization.parts();
  const Winding& coil = parts.windings()[number];
  const std::size_t next = coil.interleaving->next;
  const int shift = parts.windings()[next].foil_start() < coil.foil_start() ? 1 : 0;
  const std::size_t size = discretization.voltage_size();
  const CoilPotentials potentials(discretization);
  const std::vector<double> volumes = gap_volumes(discretization, number);
  RealMatrix roots(size + parts.port_count(), 0);
  for (int turn = 0; turn + shift < coil.turns; ++turn) {
    CoilPotentials::Turn across = potentials.of(number, {1.0 * turn, turn + 1.0});
    const CoilPotentials::Turn other =
        potentials.of(next, {1.0 * turn + shift, turn + shift + 1.0});
    across.mean.add(-1.0, other.mean);
    across.fall.add(-1.0, other.fall);
    across.fall.scale(1 / std::sqrt(12.0));
    RealMatrix both(roots.rows(), 2);
    both.set_block(0, 0, across.mean.transposed());
    both.set_block(0, 1, across.fall.transposed());
    both(size + coil.link.port, 0) += 1;
    both(size + parts.windings()[next].link.port, 0) -= 1;
    both.scale(std::sqrt(volumes[turn]) / (coil.interleaving->insulation * coil.pitch()));
    roots.append_columns(both);
  }
  return product(roots, roots.transposed());
}

}  // namespace

std::map<std::size_t, RealMatrix> layer_capacitances(const Discretization& discretization,
                                                     const Formulation& formulation) {
  const Parts& parts = discretization.parts();
  std::map<std::size_t, RealMatrix> forms;
  for (std::size_t i = 0; i < formulation.terms.size(); ++i) {
    if (const Term& term = formulation.terms[i]; term.form == Form::capacitance_of_layers) {
      forms[i] = form_after(discretization, *parts[term.shares.front().part].winding);
    }
  }
  if (forms.empty()) {
    return forms;
  }
  RealMatrix whole(forms.begin()->second.rows(), forms.begin()->second.rows());
  for (const auto& [term, form] : forms) {
    whole.add(parts[formulation.terms[term].shares.front().part].material.relative_permittivity,
              form);
  }
  const double largest = *std::max_element(whole.entries().begin(), whole.entries().end());
  const std::vector<Winding> ports = parts.ports();
  std::vector<bool> is_grounded;
  for (const Winding& port : ports) {
    const std::size_t own = discretization.voltage_size() + is_grounded.size();
    whole(own, own) += anchor * largest;
    is_grounded.push_back(port.grounded_terminal.has_value());
  }
  const Connection connection(whole, port_voltages(discretization), Wiring(ports), is_grounded);
  for (auto& [term, form] : forms) {
    form = congruent(form, connection.of_voltages);
  }
  return forms;
}

}  // namespace foilfem
