#include "studies/rating/test_circuits.h"

#include <algorithm>

#include "foilfem/physics/constants.h"
#include "foilfem/studies/network.h"
#include "foilfem/studies/terminals.h"

namespace foilfem {
namespace {

double mean_size(const std::vector<Complex>& phasors) {
  double sum = 0;
  for (const Complex phasor : phasors) {
    sum += std::abs(phasor);
  }
  return sum / static_cast<double>(phasors.size());
}

}  // namespace

std::vector<TerminalSet> terminal_sets_of(const std::vector<Winding>& windings) {
  std::vector<TerminalSet> sets;
  for (std::size_t k = 0; k < windings.size(); ++k) {
    if (!windings[k].terminals.is_joined()) {
      (windings[k].phase && windings[k].phase->number > 0 ? sets.back() : sets.emplace_back())
          .push_back(k);
    }
  }
  return sets;
}

std::vector<Winding> test_circuit(std::vector<Winding> windings, const TerminalSet& supplied,
                                  Drive drive, const TerminalSet& shorted, int harmonic) {
  for (Winding& winding : windings) {
    if (!winding.terminals.is_joined()) {
      winding.terminals = {Drive::open, 0, 1, {}, {}};
    }
  }
  for (const std::size_t k : shorted) {
    windings[k].terminals.drive = Drive::shorted;
  }
  for (const std::size_t k : supplied) {
    const double turns = static_cast<double>(harmonic * (k - supplied.front()) % 3) / 3;
    windings[k].terminals = {drive, std::polar(1.0, -2 * pi * turns), 1, {}, {}};
  }
  return windings;
}

double Reading::mean_voltage() const {
  return mean_size(voltages);
}

double Reading::mean_current() const {
  return mean_size(currents);
}

Complex Reading::power() const {
  Complex sum;
  for (std::size_t k = 0; k < voltages.size(); ++k) {
    sum += voltages[k] * std::conj(currents[k]);
  }
  return sum;
}

Complex Reading::impedance() const {
  double squares = 0;
  for (const Complex voltage : voltages) {
    squares += std::norm(voltage);
  }
  return squares / std::conj(power());
}

Reading read_terminals(const std::vector<Winding>& windings, const TerminalSet& side,
                       const std::vector<Complex>& voltages, const std::vector<Complex>& currents) {
  ComplexMatrix both(2 * windings.size(), 1);
  std::copy(currents.begin(), currents.end(),
            std::copy(voltages.begin(), voltages.end(), both.column(0)));
  Reading reading;
  for (const Network::Branch& branch : Network(windings, windings.size()).branches) {
    if (std::count(side.begin(), side.end(), branch.winding) > 0) {
      reading.voltages.push_back(product(to_complex(branch.voltage), both)(0, 0));
      reading.currents.push_back(product(to_complex(branch.current), both)(0, 0));
    }
  }
  return reading;
}

Reading measure(const ComplexMatrix& matrix, const std::vector<Winding>& circuit,
                const TerminalSet& side) {
  constexpr double any_frequency = 1;  // a test circuit has nothing that depends on it
  const ComplexMatrix currents = solve_terminals(matrix, circuit, any_frequency).currents;
  return read_terminals(circuit, side, product(matrix, currents).entries(), currents.entries());
}

std::optional<double> leakage_inductance(const SweepPoint& point, std::vector<Winding> windings) {
  const std::vector<TerminalSet> sets = terminal_sets_of(windings);
  ComplexMatrix inductance(windings.size(), windings.size());
  std::copy(point.inductance.begin(), point.inductance.end(), inductance.entries().begin());
  for (std::size_t k = 0; k < windings.size(); ++k) {
    if (sets.size() < 2 || !(inductance(k, k).real() > 0)) {
      return std::nullopt;
    }
  }
  return measure(inductance.transposed(),
                 test_circuit(std::move(windings), sets[0], Drive::voltage, sets[1]), sets[0])
      .impedance()
      .real();
}

}  // namespace foilfem
