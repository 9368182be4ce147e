#pragma once

#include "foilfem/physics/formulation.h"
#include "foilfem/results/results.h"
#include "foilfem/solvers/response.h"

namespace foilfem {

/// The device at one frequency, driven as the terminals of `windings` say.
struct OperatingPoint {
  OperatingPoint(const Response& response, const Formulation& formulation,
                 const std::vector<Winding>& windings, double frequency);
  /// A harmonic of a large signal, whose state and terminals are known.  It has no impedance.
  OperatingPoint(const Response& response, const Formulation& formulation, SweepPoint terminals,
                 ComplexMatrix state);

  SweepPoint point;
  ComplexMatrix y;                  // the state, in the response's subspace
  double state_frequency = 0;       // of that state: never below the quasi-static limit
  std::vector<double> term_losses;  // W, by term of the formulation
  /// At 0 Hz under large signals: the states at even steps through the period, on top of the bias.
  RealMatrix instants{};
  /// Under large signals: the force of saturation on the loops' meters.
  ComplexMatrix loop_forces{};

  /// What makes the state's Re(V I*) in a term of this order a mean loss at the point's frequency.
  [[nodiscard]] double loss_factor(int order) const;
};

/// Adds a loss to the one of the same part and cause, if there is one.
void add_loss(std::vector<Loss>& losses, const Loss& loss);

/// The mean of a product over Re(a b*): ½ for phasors, and 1 for the constants at 0 Hz.
inline double mean_factor(double frequency) {
  return frequency > 0 ? 0.5 : 1;
}

/// In W; 0 if the point has no such loss.
double loss_of(const SweepPoint& point, const std::string& part, const std::string& cause);

}  // namespace foilfem
