#pragma once

#include <string>
#include <vector>

#include "foilfem/results/results.h"

namespace foilfem {

/// A SPICE subcircuit, with a port for each of the named windings.
std::string spice_netlist(const Circuit& circuit, Model model,
                          const std::vector<std::string>& windings,
                          const std::string& name = "foilfem");

/// The same with a pin for each terminal and each body, which are so described.
std::string terminal_netlist(const TerminalModel& terminals, Model model, std::size_t windings,
                             const std::vector<std::string>& descriptions, const std::string& name);

/// Of R, C, G and B elements, whose only function is uramp.
std::string saturating_netlist(const SaturatingCircuit& circuit,
                               const std::vector<std::string>& windings, const std::string& name);

}  // namespace foilfem
