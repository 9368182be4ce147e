#pragma once

#include "foilfem/fem/electric/conductors.h"

namespace foilfem {

/// The potentials that the electric field is given: one for each body and each meshed foil, and the
/// nodal values of the potential on the outline of each homogenized winding.
class Electrodes {
 public:
  struct Electrode {
    std::size_t conductor = 0;
    Interval turns;  // of a winding, counted from its first face: it has their mean potential
    bool is_whole_turn = true;  // false for a node that lies beyond the middle of an outermost turn
  };

  /// How much of an electrode's potential a point has, and the slope of that along α.
  struct Weight {
    std::size_t electrode = 0;
    double value = 1;
    double slope = 0;
  };

  /// `wave_numbers` holds for each winding the highest of its standing waves, in 1/m. The parts
  /// must outlive it.
  Electrodes(const CoarseMesh& mesh, const Parts& parts, Conductors conductors,
             const std::vector<double>& wave_numbers);

  [[nodiscard]] const Parts& parts() const { return parts_; }
  [[nodiscard]] const Conductors& conductors() const { return conductors_; }
  [[nodiscard]] std::size_t size() const { return all_.size(); }
  const Electrode& operator[](std::size_t number) const { return all_[number]; }

  /// None on a body.
  [[nodiscard]] std::optional<std::size_t> coil_of(std::size_t electrode) const;
  [[nodiscard]] std::size_t of_body(std::size_t conductor) const {
    return size() - (conductors_.size() - conductor);
  }

  /// In a metal part or a homogenized one.
  [[nodiscard]] std::vector<Weight> within(std::size_t part, const MappedPoint& point) const;

  /// On the outline of a homogenized part. On its first and its last face, that is the outermost
  /// turn's potential.
  [[nodiscard]] std::vector<Weight> on_outline(std::size_t part, const MappedPoint& point,
                                               bool is_across) const;

 private:
  void add_winding(std::size_t number, const std::vector<double>& slab_edges, double wave_number);

  /// In a winding of wires, whose first and last turn are its only electrodes.
  [[nodiscard]] std::vector<Weight> after_turns(std::size_t number, double turns) const;

  const Parts& parts_;
  Conductors conductors_;
  std::vector<Electrode> all_;
  std::vector<std::size_t> first_;           // by coil
  std::vector<std::size_t> first_of_block_;  // by winding: its two faces, and then its nodes
  std::vector<std::vector<double>> spans_;   // by winding: α at the ends of quadratic pieces
};

}  // namespace foilfem
