#pragma once

#include <vector>

#include "foilfem/solvers/time_stepper.h"
#include "foilfem/studies/network.h"

namespace foilfem {

/// The sources, loads and joints around the windings, stepped in time along with them.
class TimedTerminals {
 public:
  /// `impedance` is that of one step. The windings must outlive it.
  TimedTerminals(const std::vector<Winding>& windings, const RealMatrix& impedance,
                 const BackwardDifference& rule);

  /// Takes the step to `time`, and returns the windings' currents.
  RealMatrix step(double time, const RealMatrix& open_voltages);

  /// The same without taking the step.
  [[nodiscard]] RealMatrix currents_at(double time, const RealMatrix& open_voltages) const;
  /// How they change with the open voltages.
  [[nodiscard]] RealMatrix admittance() const;

  /// What the sources and loads store: by branch the currents, and then the capacitors' voltages.
  [[nodiscard]] RealMatrix stored() const;
  /// Adds a constant to that.
  void shift(const RealMatrix& change);
  void add_difference(double factor, const TimedTerminals& plus, const TimedTerminals& minus);

 private:
  [[nodiscard]] const Terminals& terminals_of(std::size_t branch) const {
    return windings_[network_.branches[branch].winding].terminals;
  }

  const std::vector<Winding>& windings_;
  Network network_;
  double s_;
  RealMatrix equations_;    // the joints and then the branches, on voltages and currents
  RealMatrix by_currents_;  // voltages and currents, for unit currents
  RealMatrix inverse_;
  Past currents_;  // by branch
  Past capacitor_voltages_;
};

}  // namespace foilfem
