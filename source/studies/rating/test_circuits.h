#pragma once

#include <optional>
#include <vector>

#include "foilfem/numerics/dense_matrix.h"
#include "foilfem/physics/case.h"

// The circuits in which a laboratory measures a device.
namespace foilfem {

/// The windings that have one side's terminals: a single one, or three phases.
using TerminalSet = std::vector<std::size_t>;

/// In file order.
std::vector<TerminalSet> terminal_sets_of(const std::vector<Winding>& windings);

/// A balanced source of 1 A or 1 V peak in each line of one side, in the sequence of a harmonic.
/// One other side may be shorted, and the rest are open.
std::vector<Winding> test_circuit(std::vector<Winding> windings, const TerminalSet& supplied,
                                  Drive drive, const TerminalSet& shorted = {}, int harmonic = 1);

/// What the instruments at a side's terminals show, line by line and against the neutral.
struct Reading {
  std::vector<Complex> voltages;
  std::vector<Complex> currents;

  [[nodiscard]] double mean_voltage() const;
  [[nodiscard]] double mean_current() const;
  /// Σ V I*
  [[nodiscard]] Complex power() const;
  /// Σ |V|² / Σ V* I, which is exact for equal lines.
  [[nodiscard]] Complex impedance() const;
};

/// From the voltages and currents of all windings.
Reading read_terminals(const std::vector<Winding>& windings, const TerminalSet& side,
                       const std::vector<Complex>& voltages, const std::vector<Complex>& currents);

/// The same in a test circuit around a matrix of inductances, or of any impedances.
Reading measure(const ComplexMatrix& matrix, const std::vector<Winding>& circuit,
                const TerminalSet& side);

}  // namespace foilfem
