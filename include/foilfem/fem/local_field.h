#pragma once

#include "foilfem/fem/cell_values.h"
#include "foilfem/physics/formulation.h"

namespace foilfem {

struct ComplexVector {
  Vector3 real;
  Vector3 imaginary;
};

/// A solution, ready to be evaluated on this rank's cells.
struct FieldState {
  RealMatrix gathered;  // real and imaginary part, from FieldSpace::gather
  Complex s;
  std::vector<Medium> media;
  std::vector<Complex> currents;  // by coil, in each of its wires
  RealMatrix bias{};              // gathered too: the field of the direct currents, if there is one
};

/// The physical fields at a point.
struct LocalField {
  ComplexVector flux_density;     // B
  ComplexVector current_density;  // J, averaged over foil and insulation
  double loss_density = 0;        // W/m³, mean over a period, without the dielectric loss
};

/// ½ Re(J × μ0 H*) in N/m³, at each point of a winding's cell. H is that between the conductors.
std::vector<Vector3> force_densities(const CellValues& values, const FieldState& state,
                                     std::size_t part);

/// The fields at each point of the cell on which the values stand.
std::vector<LocalField> local_fields(const CellValues& values, const FieldState& state,
                                     std::size_t part);

}  // namespace foilfem
