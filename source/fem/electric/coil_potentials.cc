#include "fem/electric/coil_potentials.h"

#include "foilfem/fem/weak_forms.h"
#include "physics/coil_network.h"

namespace foilfem {

RealMatrix coil_voltages(const Discretization& discretization) {
  const Parts& parts = discretization.parts();
  RealMatrix rows(parts.coil_count(), discretization.voltage_size());
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    rows.set_block(k, 0, voltage_of({0, 1.0 * parts.windings()[k].turns}, discretization, k));
  }
  return rows;
}

CoilPotentials::CoilPotentials(const Discretization& discretization)
    : discretization_(discretization),
      voltages_(coil_voltages(discretization)),
      offsets_(product(CoilNetwork(discretization.parts()).offsets, voltages_)) {}

CoilPotentials::Turn CoilPotentials::of(std::size_t coil, Interval turns) const {
  return of(coil, turns, voltage_of({0, turns.from}, discretization_, coil),
            voltage_of({0, turns.to}, discretization_, coil));
}

CoilPotentials::Turn CoilPotentials::of(std::size_t coil, Interval turns, const RealMatrix& before,
                                        const RealMatrix& after) const {
  const Winding& winding = discretization_.parts().windings()[coil];
  Turn turn{after, after};
  turn.fall.add(-1.0, before);
  turn.fall.scale(winding.wires_in_hand / turns.length());
  turn.mean.add(1.0, before);
  turn.mean.scale(0.5);
  if (winding.positive_terminal == WindingEnd::first_turn) {
    turn.mean.scale(-1.0);
    turn.mean.add(1.0, voltages_.rows_from(coil, 1));
  }
  turn.mean.add(1.0, offsets_.rows_from(coil, 1));
  return turn;
}

}  // namespace foilfem
