#include "foilfem/fem/electric/stray_network.h"

#include <algorithm>
#include <map>

#include "fem/electric/coil_potentials.h"
#include "foilfem/fem/assembly.h"
#include "foilfem/fem/weak_forms.h"

namespace foilfem {
namespace {

/// By turn count, the voltage from a winding's first face to the ends of each of its electrodes.
std::map<double, RealMatrix> running_voltages(const Electrodes& electrodes,
                                              const Discretization& discretization,
                                              std::size_t winding) {
  std::map<double, RealMatrix> sums;
  for (std::size_t k = 0; k < electrodes.size(); ++k) {
    if (electrodes.coil_of(k) == winding) {
      sums[electrodes[k].turns.from];
      sums[electrodes[k].turns.to];
    }
  }
  RealMatrix sum(1, discretization.voltage_size());
  double last = 0;
  for (auto& [turns, voltage] : sums) {
    sum.add(1.0, voltage_of({last, turns}, discretization, winding));
    voltage = sum;
    last = turns;
  }
  return sums;
}

}  // namespace

ElectrodePotentials::ElectrodePotentials(const Electrodes& electrodes,
                                         const Discretization& discretization)
    : means(electrodes.size(), discretization.voltage_size() + electrodes.conductors().size()),
      falls(means),
      ports(port_voltages(discretization)) {
  std::vector<std::map<double, RealMatrix>> sums;
  for (std::size_t coil = 0; coil < discretization.parts().coil_count(); ++coil) {
    sums.push_back(running_voltages(electrodes, discretization, coil));
  }
  const CoilPotentials potentials(discretization);
  for (std::size_t k = 0; k < electrodes.size(); ++k) {
    const auto& [conductor, turns, is_whole_turn] = electrodes[k];
    means(k, ports.columns() + conductor) = 1;
    if (const std::optional<std::size_t> coil = electrodes.coil_of(k)) {
      const auto [mean, fall] =
          potentials.of(*coil, turns, sums[*coil].at(turns.from), sums[*coil].at(turns.to));
      means.set_block(k, 0, mean);
      falls.set_block(k, 0, fall);
    }
  }
}

RealMatrix ElectrodePotentials::form_of(const RealMatrix& energies) const {
  RealMatrix form = congruent(energies, means);
  form.add(1.0 / 12, congruent(energies, falls));
  return form;
}

Connection::Connection(const RealMatrix& form, const RealMatrix& ports, const Wiring& wiring,
                       const std::vector<bool>& is_grounded)
    : of_voltages(form.rows(), ports.columns()), of_grounds(form.rows(), 0) {
  const std::size_t windings = ports.rows();
  of_voltages.set_block(0, 0, RealMatrix::identity(ports.columns()));
  of_voltages.set_block(ports.columns(), 0, product(wiring.offsets, ports));

  std::map<std::size_t, RealMatrix> groups;  // by leader: all of the group at 1 V
  for (std::size_t k = 0; k < is_grounded.size(); ++k) {
    groups.try_emplace(k < windings ? wiring.leaders[k] : k, form.rows(), 1)
        .first->second(ports.columns() + k, 0) = 1;
  }
  const bool has_ground = std::count(is_grounded.begin(), is_grounded.end(), true) > 0;
  const std::size_t reference = is_grounded.size() > windings ? windings : 0;
  RealMatrix floating(form.rows(), 0);
  for (const auto& [leader, group] : groups) {
    if (is_grounded[leader]) {
      grounds.push_back(leader);
      of_grounds.append_columns(group);
    } else if (has_ground || leader != reference) {
      floating.append_columns(group);
    }
  }
  const RealMatrix charges = transposed_product(floating, form);
  for (RealMatrix* columns : {&of_voltages, &of_grounds}) {
    columns->add(-1.0,
                 product(floating, solve(product(charges, floating), product(charges, *columns))));
  }
}

std::vector<bool> grounds_of(const Conductors& conductors, const std::vector<Winding>& windings) {
  std::vector<bool> is_grounded = conductors.is_grounded;
  for (std::size_t k = 0; k < windings.size(); ++k) {
    is_grounded[k] = windings[k].grounded_terminal.has_value();
  }
  return is_grounded;
}

}  // namespace foilfem
