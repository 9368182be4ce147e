#include "foilfem/physics/wiring.h"

#include <numeric>
#include <set>

namespace foilfem {
namespace {

/// Terminal p of winding k is number 2k, and its n the next.
std::size_t number_of(std::size_t winding, Terminal terminal) {
  return 2 * winding + (terminal == Terminal::n ? 1 : 0);
}

struct Joint {
  std::size_t terminal = 0;
  std::size_t other = 0;
};

/// Returns the terminals p and n of a winding with all that is joined to it.
Joint add_joints(std::size_t winding, const std::vector<Winding>& windings,
                 std::vector<Joint>& joints, std::size_t outermost) {
  Joint ends{number_of(winding, Terminal::p), number_of(winding, Terminal::n)};
  for (std::size_t k = 0; k < windings.size(); ++k) {
    const Terminals& terminals = windings[k].terminals;
    if (!terminals.is_joined() || terminals.partner != winding || k == outermost) {
      continue;  // the last only in a ring of partners, which is refused later
    }
    auto [start, end] = add_joints(k, windings, joints, outermost);
    if (terminals.reversed) {
      std::swap(start, end);
    }
    if (terminals.drive == Drive::series) {
      joints.push_back({ends.other, start});
      ends.other = end;
    } else {
      joints.push_back({ends.other, end});
      joints.push_back({ends.terminal, start});
    }
  }
  if (windings[winding].terminals.drive == Drive::shorted) {
    joints.push_back(ends);
  }
  return ends;
}

/// `phases` are the terminals p and n of U, V and W.
void add_phase_joints(const Joint* phases, PhaseConnection connection, std::vector<Joint>& joints) {
  for (std::size_t k = 0; k < 3; ++k) {
    const Joint& next = phases[(k + 1) % 3];
    joints.push_back(
        {phases[k].other, connection == PhaseConnection::star ? next.other : next.terminal});
  }
}

/// For each terminal, its node. They are numbered in the order of their first terminals.
std::vector<std::size_t> nodes_of(const std::vector<Joint>& joints, std::size_t terminals) {
  std::vector<std::size_t> nodes(terminals);
  std::iota(nodes.begin(), nodes.end(), 0);
  for (const Joint& joint : joints) {
    const auto [low, high] = std::minmax({nodes[joint.terminal], nodes[joint.other]});
    std::replace(nodes.begin(), nodes.end(), high, low);
  }
  const std::set<std::size_t> firsts(nodes.begin(), nodes.end());
  for (std::size_t& node : nodes) {
    node = std::distance(firsts.begin(), firsts.find(node));
  }
  return nodes;
}

/// Gives a winding and all that it reaches their leader, with one terminal at `potential`.
void spread(Wiring& wiring, const std::vector<Joint>& joints, std::size_t terminal,
            RealMatrix potential, std::size_t leader) {
  const std::size_t winding = terminal / 2;
  if (wiring.leaders[winding] < wiring.leaders.size()) {
    return;
  }
  wiring.leaders[winding] = leader;
  potential(0, winding) -= terminal == number_of(winding, Terminal::p) ? 1 : 0;
  wiring.offsets.set_block(winding, 0, potential);
  for (const Joint& joint : joints) {
    for (const auto [here, there] : {joint, Joint{joint.other, joint.terminal}}) {
      if (here / 2 == winding) {
        RealMatrix at_joint = potential;
        at_joint(0, winding) += here == number_of(winding, Terminal::p) ? 1 : 0;
        spread(wiring, joints, there, at_joint, leader);
      }
    }
  }
}

}  // namespace

Wiring::Wiring(const std::vector<Winding>& windings)
    : leaders(windings.size(), windings.size()), offsets(windings.size(), windings.size()) {
  std::vector<Joint> joints;
  std::vector<Joint> phases;
  for (std::size_t k = 0; k < windings.size(); ++k) {
    if (windings[k].terminals.is_joined()) {
      continue;
    }
    phases.push_back(add_joints(k, windings, joints, k));
    if (const std::optional<Phase>& phase = windings[k].phase; phase && phase->number == 2) {
      add_phase_joints(&phases.back() - 2, phase->connection, joints);
    }
  }
  const std::vector<std::size_t> node = nodes_of(joints, 2 * windings.size());
  for (std::size_t k = 0; k < windings.size(); ++k) {
    std::vector<Joint> known;
    const Joint whole = add_joints(k, windings, known, k);
    nodes.push_back({node[number_of(k, Terminal::p)], node[number_of(k, Terminal::n)]});
    ends.push_back({node[whole.terminal], node[whole.other]});
  }
  const auto grounded = [&](std::size_t k) { return number_of(k, *windings[k].grounded_terminal); };
  const RealMatrix zero(1, windings.size());
  for (std::size_t k = 0; k < windings.size(); ++k) {
    if (windings[k].grounded_terminal) {
      spread(*this, joints, grounded(k), zero, k);
      second_ground = node[grounded(k)] == node[grounded(leaders[k])] ? second_ground : k;
    }
  }
  for (std::size_t k = 0; k < windings.size(); ++k) {
    spread(*this, joints, number_of(k, Terminal::n), zero, k);
  }
}

}  // namespace foilfem
