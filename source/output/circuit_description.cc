#include "output/circuit_description.h"

#include <map>
#include <stdexcept>

#include "foilfem/physics/constants.h"
#include "foilfem/physics/wiring.h"
#include "foilfem/results/format.h"

namespace foilfem {
namespace {

std::string describe(const Load& load) {
  return format_quantity(load.resistance, "Ω") +
         (load.inductance > 0 ? " + " + format_quantity(load.inductance, "H") : "") +
         (load.capacitance ? " + " + format_quantity(*load.capacitance, "F") : "");
}

std::string node_name(std::size_t node) {
  return "node " + std::to_string(node + 1);
}

std::string line_name(const Phase& phase, std::size_t node) {
  return std::string("  line ") + "UVW"[phase.number] + ", from " + node_name(node) +
         " to the neutral" +
         (phase.has_neutral && phase.connection == PhaseConnection::star
              ? ", which is wired to the star point"
              : "");
}

struct Node {
  std::string terminals;
  bool is_grounded = false;
};

std::map<std::size_t, Node> nodes_of(const std::vector<Winding>& windings, const Wiring& wiring) {
  std::map<std::size_t, Node> nodes;
  for (std::size_t k = 0; k < windings.size(); ++k) {
    for (const Terminal terminal : {Terminal::p, Terminal::n}) {
      Node& node = nodes[wiring.nodes[k][terminal == Terminal::p ? 0 : 1]];
      node.terminals += (node.terminals.empty() ? "" : ", ") +
                        ((terminal == Terminal::p ? "p of " : "n of ") + windings[k].name);
      node.is_grounded = node.is_grounded || windings[k].grounded_terminal == terminal;
    }
  }
  return nodes;
}

}  // namespace

std::string describe_terminals(const Terminals& terminals, const std::vector<Winding>& windings) {
  const auto source = [&](const std::string& unit) {
    const double degrees = std::arg(terminals.source) * 180 / pi;
    return "source of " + format_quantity(std::abs(terminals.source), unit) + " peak" +
           (degrees != 0 ? " at " + format_number(degrees, 4) + "°" : "");
  };
  const auto partner = [&] {
    return windings.at(terminals.partner).name + (terminals.reversed ? ", reversed" : "");
  };
  switch (terminals.drive) {
    case Drive::current:
      return source("A");
    case Drive::voltage:
      return source("V") + (terminals.load.resistance > 0 || terminals.load.inductance > 0 ||
                                    terminals.load.capacitance
                                ? ", behind " + describe(terminals.load)
                                : "");
    case Drive::open:
      return "open";
    case Drive::shorted:
      return "shorted";
    case Drive::load:
      return "load of " + describe(terminals.load);
    case Drive::series:
      return "in series with " + partner();
    case Drive::parallel:
      return "in parallel with " + partner();
  }
  throw std::logic_error("a drive has no description");
}

std::string describe_circuit(const std::vector<Winding>& windings) {
  const Wiring wiring(windings);
  std::string text = "Circuit:\n";
  for (const auto& [number, node] : nodes_of(windings, wiring)) {
    text += "  " + node_name(number) + (node.is_grounded ? ", grounded: " : ": ") + node.terminals +
            '\n';
  }
  for (std::size_t k = 0; k < windings.size(); ++k) {
    if (const Terminals& terminals = windings[k].terminals; !terminals.is_joined()) {
      const auto [start, end] = wiring.ends[k];
      text += (windings[k].phase
                   ? line_name(*windings[k].phase, start)
                   : (start == end ? "  at " : "  between " + node_name(start) + " and ") +
                         node_name(end)) +
              ": " + describe_terminals(terminals, windings);
      if (terminals.bias_current != 0) {
        text += ", with a bias of " + format_quantity(terminals.bias_current, "A");
      }
      text += '\n';
    }
  }
  return text;
}

}  // namespace foilfem
