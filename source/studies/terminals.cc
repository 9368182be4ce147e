#include "foilfem/studies/terminals.h"

#include <limits>

#include "foilfem/solvers/block_system.h"
#include "foilfem/studies/network.h"

namespace foilfem {
namespace {

/// on_voltage V + on_current I = source
struct Condition {
  Complex on_voltage;
  Complex on_current;
  Complex source;
};

Condition condition_at(const Terminals& terminals, double frequency) {
  const Complex s = laplace_variable(frequency);
  const Load& load = terminals.load;
  const Complex coil = load.resistance + s * load.inductance;
  switch (terminals.drive) {
    case Drive::current:
      return {0, 1, terminals.source_at(frequency)};

    case Drive::shorted:
      return {1, 0, 0};
    case Drive::load:
    case Drive::voltage: {
      const Complex source = terminals.drive == Drive::voltage ? terminals.source_at(frequency) : 0;
      // Multiplied by sC, this also holds at 0 Hz.
      const Complex factor = load.capacitance ? s * *load.capacitance : 1;
      return {factor, factor * coil + (load.capacitance ? 1.0 : 0.0), factor * source};
    }
    default:
      return {0, 1, 0};
  }
}

}  // namespace

TerminalSolution solve_terminals(const ComplexMatrix& impedance,
                                 const std::vector<Winding>& windings, double frequency) {
  const std::size_t count = impedance.rows();
  const Network network(windings, count);
  ComplexMatrix voltages_and_currents(2 * count, count);
  voltages_and_currents.set_block(0, 0, impedance);
  voltages_and_currents.set_block(count, 0, ComplexMatrix::identity(count));
  const auto on_currents = [&](const Network::Row& row) {
    return product(to_complex(row), voltages_and_currents);
  };

  ComplexMatrix rows(network.branches.size(), count);
  ComplexMatrix given(rows.rows(), 1);
  for (std::size_t k = 0; k < rows.rows(); ++k) {
    const Network::Branch& branch = network.branches[k];
    const Condition condition = condition_at(windings[branch.winding].terminals, frequency);
    ComplexMatrix row(1, count);
    row.add(condition.on_voltage, on_currents(branch.voltage));
    row.add(condition.on_current, on_currents(branch.current));
    rows.set_block(k, 0, row);
    given(k, 0) = condition.source;
  }
  ComplexMatrix equations(count, count);
  ComplexMatrix sources(count, 1);
  std::size_t next = 0;
  for (const Network::Row& joint : network.joints) {
    equations.set_block(next++, 0, on_currents(joint));
  }
  equations.set_block(next, 0, product(to_complex(network.conditions), rows));
  sources.set_block(next, 0, product(to_complex(network.conditions), given));

  TerminalSolution result{solve(std::move(equations), std::move(sources)), {}};
  for (const Network::Branch& branch : network.branches) {
    if (windings[branch.winding].terminals.is_driven()) {
      const Complex voltage = product(on_currents(branch.voltage), result.currents)(0, 0);
      const Complex current = product(on_currents(branch.current), result.currents)(0, 0);
      result.sources.push_back({branch.winding, current == 0.0
                                                    ? std::numeric_limits<double>::quiet_NaN()
                                                    : voltage / current});
    }
  }
  return result;
}

}  // namespace foilfem
