#include "foilfem/output/files/netlist.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <sstream>
#include <string_view>
#include <utility>

#include "foilfem/results/format.h"

namespace foilfem {
namespace {

constexpr double largest_resistance = 1e13;  // Ω; it gives every node a path at DC
constexpr std::size_t longest_name = 60;
constexpr std::size_t ports_in_a_line = 8;

/// Simulators disagree on suffixes, but all read exponents.
std::string exact(double value) {
  std::array<char, 32> buffer{};
  const auto written = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                     std::chars_format::scientific, 16);
  return {buffer.data(), written.ptr};
}

/// Some simulators act on backslashes, braces and quotation marks even in a comment.
std::string comment(std::string text) {
  const auto is_unsafe = [](char c) {
    return c < ' ' || c > '~' || std::string_view("\\{}\"'`$").find(c) != std::string_view::npos;
  };
  std::replace_if(text.begin(), text.end(), is_unsafe, '_');
  return "* " + text + '\n';
}

std::string node(std::size_t index) {
  return "x" + std::to_string(index + 1);
}

/// p1 n1 p2 n2 ..., and after the windings' b1 b2 ...
std::string pin(std::size_t number, std::size_t windings) {
  return number < 2 * windings ? (number % 2 == 0 ? "p" : "n") + std::to_string(number / 2 + 1)
                               : "b" + std::to_string(number - 2 * windings + 1);
}

void write_header(std::ostream& out, const Circuit& circuit, Model model) {
  out << comment("A passive circuit from foilfem, for the " + name_of(model) + " model")
      << comment("Band: " + format_number(circuit.band.from) + " Hz to " +
                 format_number(circuit.band.to) + " Hz")
      << comment("Largest error in the band: " + format_number(100 * circuit.impedance_error, 3) +
                 " % in Z, " + format_number(100 * circuit.resistance_error, 3) + " % in R");
  for (const std::string& remark : circuit.remarks) {
    out << comment("Note: " + remark);
  }
}

// A G element's current flows from its first node through it to its second.
void write_port(std::ostream& out, std::size_t k, const std::string& pins) {
  const std::string number = std::to_string(k + 1);
  out << "GI" << number << ' ' << pins << ' ' << node(k) << " 0 " << exact(1) << '\n'
      << "GV" << number << " 0 " << node(k) << ' ' << pins << ' ' << exact(1) << '\n'
      << "RP" << number << ' ' << pins << ' ' << exact(largest_resistance) << '\n';
}

void write_node(std::ostream& out, const Circuit& circuit, std::size_t k) {
  const std::string element = std::to_string(k + 1) + ' ' + node(k) + " 0 ";
  const double conductance = circuit.conductances.at(k);
  out << 'R' << element
      << exact(conductance * largest_resistance > 1 ? 1 / conductance : largest_resistance) << '\n';
  if (circuit.capacitances[k] > 0) {
    out << 'C' << element << exact(circuit.capacitances[k]) << '\n';
  }
}

void write_gyrator(std::ostream& out, const Circuit::Gyrator& gyrator, std::size_t k) {
  const std::string number = std::to_string(k + 1);
  const std::string to = node(gyrator.to);
  const std::string from = node(gyrator.from);
  out << "GA" << number << " 0 " << to << ' ' << from << " 0 " << exact(gyrator.gain) << '\n'
      << "GB" << number << ' ' << from << " 0 " << to << " 0 " << exact(gyrator.gain) << '\n';
}

/// `pins` and `ports` hold the names of one or two pins each.
void write_subcircuit(std::ostream& out, const Circuit& circuit, const std::string& name,
                      const std::vector<std::string>& pins, const std::vector<std::string>& ports) {
  out << ".subckt " << name;
  for (std::size_t k = 0; k < pins.size(); ++k) {
    out << (k > 0 && k % ports_in_a_line == 0 ? "\n+ " : " ") << pins[k];
  }
  out << '\n';
  for (std::size_t k = 0; k < circuit.ports; ++k) {
    write_port(out, k, ports[k]);
  }
  for (std::size_t k = 0; k < circuit.capacitances.size(); ++k) {
    write_node(out, circuit, k);
  }
  for (std::size_t k = 0; k < circuit.gyrators.size(); ++k) {
    write_gyrator(out, circuit.gyrators[k], k);
  }
  out << ".ends " << name << '\n';
}

}  // namespace

std::string spice_netlist(const Circuit& circuit, Model model,
                          const std::vector<std::string>& windings, const std::string& name) {
  std::ostringstream out;
  write_header(out, circuit, model);
  std::vector<std::string> ports;
  for (std::size_t k = 0; k < circuit.ports; ++k) {
    ports.push_back(pin(2 * k, circuit.ports) + ' ' + pin(2 * k + 1, circuit.ports));
    out << comment(ports[k] + ": winding " + windings.at(k).substr(0, longest_name));
  }
  write_subcircuit(out, circuit, name, ports, ports);
  return out.str();
}

// Node fK holds winding K's flux in units of the last point's, and node s that of the pattern.
std::string saturating_netlist(const SaturatingCircuit& circuit,
                               const std::vector<std::string>& windings, const std::string& name) {
  const std::size_t count = circuit.resistances.size();
  const double unit = std::max(circuit.excess.back()[0], 1e-12);
  std::ostringstream out;
  out << comment(
      "A saturating circuit from foilfem, for low frequencies: no eddy currents, no capacitance");
  std::string pins;
  for (std::size_t k = 0; k < count; ++k) {
    const std::string pair = pin(2 * k, count) + ' ' + pin(2 * k + 1, count);
    out << comment(pair + ": winding " + windings.at(k).substr(0, longest_name));
    pins += (k > 0 && k % ports_in_a_line == 0 ? "\n+ " : " ") + pair;
  }
  out << ".subckt " << name << pins << '\n';
  for (std::size_t k = 1; k <= count; ++k) {
    const std::string inner = "m" + std::to_string(k) + " n" + std::to_string(k) + ' ';
    out << 'R' << k << " p" << k << " m" << k << ' ' << exact(circuit.resistances[k - 1]) << '\n'
        << "RP" << k << ' ' << inner << exact(largest_resistance) << '\n'
        << "GF" << k << " 0 f" << k << ' ' << inner << exact(1) << '\n'
        << "CF" << k << " f" << k << " 0 " << exact(unit) << '\n'
        << "RF" << k << " f" << k << " 0 " << exact(largest_resistance) << '\n'
        << "GS" << k << " 0 s f" << k << " 0 " << exact(circuit.pattern[k - 1]) << '\n'
        << "GX" << k << ' ' << inner << "x 0 " << exact(circuit.pattern[k - 1]) << '\n';
    for (std::size_t j = 1; j <= count; ++j) {
      out << "GL" << k << '_' << j << ' ' << inner << 'f' << j << " 0 "
          << exact(unit * circuit.inverse_inductances[(k - 1) * count + j - 1]) << '\n';
    }
  }
  out << "RS s 0 1\nRX x 0 1\nBX 0 x I=0";
  double slope = 0;
  for (std::size_t k = 1; k < circuit.excess.size(); ++k) {
    const auto [linkage, current] = circuit.excess[k - 1];
    const double next = unit * (circuit.excess[k][1] - current) / (circuit.excess[k][0] - linkage);
    const std::string corner = exact(linkage / unit);
    out << "\n+ +(" << exact(next - std::exchange(slope, next)) << ")*(uramp(V(s)-" << corner
        << ")-uramp(-V(s)-" << corner << "))";
  }
  out << "\n.ends " << name << '\n';
  return out.str();
}

std::string terminal_netlist(const TerminalModel& terminals, Model model, std::size_t windings,
                             const std::vector<std::string>& descriptions,
                             const std::string& name) {
  std::ostringstream out;
  write_header(out, terminals.circuit, model);
  std::vector<std::string> pins;
  for (const std::string& description : descriptions) {
    pins.push_back(pin(pins.size(), windings));
    out << comment(pins.back() + ": " + description.substr(0, longest_name));
  }
  std::vector<std::string> ports;
  for (const auto& [plus, minus] : terminals.ports) {
    ports.push_back(pins[plus] + ' ' + pins[minus]);
  }
  write_subcircuit(out, terminals.circuit, name, pins, ports);
  return out.str();
}

}  // namespace foilfem
