#include "foilfem/studies/timed_terminals.h"

namespace foilfem {
namespace {

bool imposes_current(const Terminals& terminals) {
  return terminals.drive == Drive::current || terminals.drive == Drive::open;
}

/// What lies in series with the terminals.
Load load_of(const Terminals& terminals) {
  return terminals.drive == Drive::load || terminals.drive == Drive::voltage ? terminals.load
                                                                             : Load();
}

double elastance(const Load& load) {
  return load.capacitance ? 1 / *load.capacitance : 0;
}

}  // namespace

TimedTerminals::TimedTerminals(const std::vector<Winding>& windings, const RealMatrix& impedance,
                               const BackwardDifference& rule)
    : windings_(windings),
      network_(windings, windings.size()),
      s_(rule.now),
      equations_(windings.size(), 2 * windings.size()),
      by_currents_(2 * windings.size(), windings.size()),
      currents_(network_.branches.size(), rule),
      capacitor_voltages_(currents_) {
  std::size_t next = 0;
  for (const Network::Row& joint : network_.joints) {
    equations_.set_block(next++, 0, joint);
  }
  RealMatrix rows(network_.branches.size(), equations_.columns());
  for (std::size_t k = 0; k < network_.branches.size(); ++k) {
    Network::Row row = network_.branches[k].current;
    if (!imposes_current(terminals_of(k))) {
      const Load load = load_of(terminals_of(k));
      row.scale(load.resistance + s_ * load.inductance + elastance(load) / s_);
      row.add(1.0, network_.branches[k].voltage);
    }
    rows.set_block(k, 0, row);
  }
  equations_.set_block(next, 0, product(network_.conditions, rows));
  by_currents_.set_block(0, 0, impedance);
  by_currents_.set_block(windings.size(), 0, RealMatrix::identity(windings.size()));
  inverse_ = solve(product(equations_, by_currents_), RealMatrix::identity(windings.size()));
}

// V + R I + L I′ + V_C = source, with C V_C′ = I.
RealMatrix TimedTerminals::currents_at(double time, const RealMatrix& open_voltages) const {
  const std::size_t branches = network_.branches.size();
  const RealMatrix current_history = currents_.history();
  RealMatrix capacitors = capacitor_voltages_.history();
  capacitors.scale(-1 / s_);
  RealMatrix given(branches, 1);
  for (std::size_t k = 0; k < branches; ++k) {
    const Terminals& terminals = terminals_of(k);
    given(k, 0) = (terminals.waveform.value ? terminals.waveform.value(time) : 0) -
                  load_of(terminals).inductance * current_history(k, 0) - capacitors(k, 0);
  }
  RealMatrix known(windings_.size(), 1);
  known.set_block(network_.joints.size(), 0, product(network_.conditions, given));
  known.add(-1.0, product(equations_, open_voltages));
  return product(inverse_, known);
}

RealMatrix TimedTerminals::admittance() const {
  RealMatrix slopes = product(inverse_, equations_.slice(0, windings_.size()));
  slopes.scale(-1.0);
  return slopes;
}

RealMatrix TimedTerminals::stored() const {
  const std::size_t branches = network_.branches.size();
  RealMatrix both(2 * branches, 1);
  both.set_block(0, 0, currents_.last());
  both.set_block(branches, 0, capacitor_voltages_.last());
  return both;
}

void TimedTerminals::shift(const RealMatrix& change) {
  const std::size_t branches = network_.branches.size();
  currents_.shift(change.rows_from(0, branches));
  capacitor_voltages_.shift(change.rows_from(branches, branches));
}

void TimedTerminals::add_difference(double factor, const TimedTerminals& plus,
                                    const TimedTerminals& minus) {
  currents_.add_difference(factor, plus.currents_, minus.currents_);
  capacitor_voltages_.add_difference(factor, plus.capacitor_voltages_, minus.capacitor_voltages_);
}

RealMatrix TimedTerminals::step(double time, const RealMatrix& open_voltages) {
  const std::size_t branches = network_.branches.size();
  RealMatrix currents = currents_at(time, open_voltages);
  RealMatrix capacitors = capacitor_voltages_.history();
  capacitors.scale(-1 / s_);

  const RealMatrix both = product(by_currents_, currents);
  RealMatrix branch_currents(branches, 1);
  for (std::size_t k = 0; k < branches; ++k) {
    branch_currents(k, 0) = product(network_.branches[k].current, both)(0, 0);
    capacitors(k, 0) += elastance(load_of(terminals_of(k))) / s_ * branch_currents(k, 0);
  }
  currents_.push(std::move(branch_currents));
  capacitor_voltages_.push(std::move(capacitors));
  return currents;
}

}  // namespace foilfem
