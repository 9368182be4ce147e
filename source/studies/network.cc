#include "foilfem/studies/network.h"

namespace foilfem {
namespace {

Network::Branch branch_of(std::size_t winding, const std::vector<Winding>& windings,
                          std::size_t count, std::vector<Network::Row>& joints) {
  Network::Branch branch{winding, {1, 2 * count}, {1, 2 * count}};
  branch.voltage(0, winding) = 1;
  branch.current(0, count + winding) = 1;
  for (std::size_t k = 0; k < count; ++k) {
    const Terminals& terminals = windings[k].terminals;
    if (!terminals.is_joined() || terminals.partner != winding) {
      continue;
    }
    const Network::Branch other = branch_of(k, windings, count, joints);
    const double sign = terminals.reversed ? -1 : 1;
    // In series the current is shared and the voltages add up; in parallel, the other way round.
    const bool in_series = terminals.drive == Drive::series;
    joints.push_back(in_series ? branch.current : branch.voltage);
    joints.back().add(-sign, in_series ? other.current : other.voltage);
    (in_series ? branch.voltage : branch.current)
        .add(sign, in_series ? other.voltage : other.current);
  }
  return branch;
}

bool lacks_neutral(const Winding& winding) {
  const Drive drive = winding.terminals.drive;
  return winding.phase &&
         (winding.phase->connection == PhaseConnection::delta ||
          !(winding.phase->has_neutral || drive == Drive::current || drive == Drive::open));
}

/// Turns three phases into their lines, and returns the sum that is then zero.
Network::Row join_phases(Network::Branch* phases, PhaseConnection connection) {
  const std::vector<Network::Branch> own(phases, phases + 3);
  Network::Row sum(1, own.front().voltage.columns());
  for (std::size_t k = 0; k < 3; ++k) {
    sum.add(1.0, connection == PhaseConnection::star ? own[k].current : own[k].voltage);
    if (connection == PhaseConnection::delta) {
      phases[k].current.add(-1.0, own[(k + 2) % 3].current);
      phases[k].voltage.add(-1.0, own[(k + 2) % 3].voltage);
      phases[k].voltage.scale(1.0 / 3);
    }
  }
  return sum;
}

}  // namespace

Network::Network(const std::vector<Winding>& windings, std::size_t count) {
  for (std::size_t k = 0; k < count; ++k) {
    if (!windings[k].terminals.is_joined()) {
      branches.push_back(branch_of(k, windings, count, joints));
    }
  }
  RealMatrix columns(branches.size(), 0);
  for (std::size_t k = 0; k < branches.size(); ++k) {
    const Winding& winding = windings[branches[k].winding];
    if (lacks_neutral(winding) && winding.phase->number == 0) {
      joints.push_back(join_phases(&branches[k], winding.phase->connection));
      continue;
    }
    RealMatrix column(branches.size(), 1);
    column(k, 0) = 1;
    if (lacks_neutral(winding)) {
      column(k - 1, 0) = -1;
    }
    columns.append_columns(column);
  }
  conditions = columns.transposed();
}

}  // namespace foilfem
