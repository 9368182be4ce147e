#pragma once

#include "foilfem/fem/electric/electrodes.h"
#include "foilfem/fem/scalar/sampled_field.h"

namespace foilfem {

// −div(εr grad φ) = 0, with φ tied to the electrodes by a penalty within the conductors, and
// through a thin dielectric layer on a homogenized winding's outline. One solve for each electrode
// gives its φ_i.

/// The potentials that the electrodes set up, each alone at 1 V, in the materials' given εr.
class ElectricField {
 public:
  /// The mesh and the electrodes must outlive it. Collective.
  ElectricField(const Mesh& mesh, const Electrodes& electrodes, int degree);

  [[nodiscard]] const Electrodes& electrodes() const { return electrodes_; }
  [[nodiscard]] const ScalarSpace& space() const { return space_; }

  /// ∫ εr ∇φ_i · ∇φ_j dV within some parts, in m. Over all parts, ε0 times this is Maxwell's
  /// capacitance matrix of the electrodes. Like parts of a winding's coils count as the first.
  [[nodiscard]] RealMatrix energies(const std::function<bool(std::size_t part)>& is_chosen) const;
  [[nodiscard]] RealMatrix energies() const;

  /// The fields of some columns of electrode potentials, from FieldSpace::gather. Collective.
  [[nodiscard]] RealMatrix gather(const RealMatrix& potentials) const;

  /// The same for plots. Collective.
  [[nodiscard]] SampledField sample(const RealMatrix& potentials) const;

 private:
  const Electrodes& electrodes_;
  ScalarSpace space_;
  std::vector<float> solutions_;                // by columns; only plots and indicators read them
  std::map<std::size_t, RealMatrix> energies_;  // by part
};

}  // namespace foilfem
