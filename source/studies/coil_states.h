#pragma once

#include <functional>
#include <vector>

#include "foilfem/fem/local_field.h"
#include "foilfem/studies/level.h"
#include "foilfem/studies/operating_point.h"

// What an operating point means for the coils behind the ports. All is collective.
namespace foilfem {

/// Reads the currents at the coils' terminals. Those of the loops are what a state leaves over of
/// its equations: j = Γᵀ (A x − B I).
class CoilMeter {
 public:
  /// The level must outlive it.
  CoilMeter(const Level& level, std::size_t model);

  /// A column, by coil.
  [[nodiscard]] ComplexMatrix currents(const OperatingPoint& operating) const;

 private:
  Response response_;
  std::optional<std::size_t> saturation_term_;
  RealMatrix by_loops_;
  RealMatrix by_ports_;
  std::vector<RealMatrix> by_terms_;  // on y; none without loops
};

/// The point with its losses in the coils, which are named after those. Coils that share a term
/// share its loss evenly.
SweepPoint with_coil_losses(const OperatingPoint& operating, const Formulation& formulation);

/// By coil, the current in each of its wires, and 0 in foil. It differs from that at the terminals
/// by what the capacitance carries. `flow` gives a term's weight times the state y.
std::vector<Complex> wire_currents(const Level& level,
                                   const std::function<ComplexMatrix(std::size_t term)>& flow);

struct ExpandedState {
  RealMatrix solution;  // this rank's rows of its real and its imaginary part
  FieldState state;
};

/// At 0 Hz it is that of the quasi-static limit.
ExpandedState expand_state(const Level& level, std::size_t model, const OperatingPoint& operating);

/// By port, in Ω. Unless the level was solved for 0 Hz, the current is taken to follow the turns.
std::vector<double> dc_resistances(const Level& level, std::size_t model, bool has_direct_states);

}  // namespace foilfem
