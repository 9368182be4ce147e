#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "foilfem/fem/field_space.h"
#include "foilfem/fem/voltage_space.h"
#include "foilfem/physics/parts.h"

namespace foilfem {

/// By winding, the vertices of the 1D mesh of its voltage function.
using SlabEdges = std::vector<std::vector<double>>;

/// In °C, at a point of any refinement of a coarse mesh.
using Temperatures = std::function<double(const Cell&, const Vector3& reference)>;

/// The field space and the voltage spaces on one mesh, with their unknowns in one numbering.
class Discretization {
 public:
  /// A slab of a winding's voltage space.
  struct SlabIndex {
    std::size_t winding = 0;
    std::size_t slab = 0;
  };

  /// The slabs that a cell touches: one, unless the winding's cells do not follow its turns.
  struct SlabRange {
    std::size_t winding = 0;
    std::size_t first = 0;
    std::size_t last = 0;
  };

  /// `shift` is added to the degree of the field and of Lagrange voltage functions alike.
  /// The parts and the mesh must outlive it, but the mesh may be refined.
  Discretization(const Mesh& mesh, const Parts& parts, const SlabEdges& edges, int degree,
                 int shift = 0, Temperatures temperatures = {});

  [[nodiscard]] const CoarseMesh& coarse() const { return coarse_; }
  [[nodiscard]] MPI_Comm communicator() const { return communicator_; }
  [[nodiscard]] const Parts& parts() const { return parts_; }
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] std::size_t part_of(std::size_t cell) const {
    return coarse_.cells[cells_[cell].coarse].part;
  }

  /// The faces of a cell on which homogenized foils end.
  [[nodiscard]] std::bitset<6> edges_of(std::size_t cell) const { return foil_edges_[cell]; }

  /// Empty if each material is at its own temperature throughout.
  [[nodiscard]] const Temperatures& temperatures() const { return temperatures_; }

  /// Lets a direct solver in 3D hold the higher orders of these cells at zero. It takes a flag for
  /// each of this rank's cells.
  void keep_first_order(std::vector<bool> cells) { is_first_order_ = std::move(cells); }
  [[nodiscard]] bool has_mixed_order() const { return !is_first_order_.empty(); }
  [[nodiscard]] bool is_first_order(std::size_t cell) const {
    return !is_first_order_.empty() && is_first_order_[cell];
  }

  [[nodiscard]] const FieldSpace& field() const { return field_; }
  [[nodiscard]] const VoltageSpace& voltage(std::size_t winding) const {
    return voltages_[winding];
  }
  [[nodiscard]] std::size_t voltage_size() const;
  [[nodiscard]] std::size_t size() const { return field_.size() + voltage_size(); }

  /// None, unless the cell lies in a winding.
  [[nodiscard]] std::optional<SlabRange> slabs_of(std::size_t cell) const;
  [[nodiscard]] const VoltageSpace::Slab& slab(const SlabIndex& index) const {
    return voltages_[index.winding].slabs()[index.slab];
  }

  /// The global number of a winding's first voltage function.
  [[nodiscard]] std::size_t first_unknown_of(std::size_t winding) const;
  [[nodiscard]] std::vector<unsigned int> unknowns_of(const SlabIndex& index) const;

  /// A turn's voltage w is the sum of those in its blocks. Each further block has a copy d of the
  /// winding's functions, and the first has w − Σ d. So ports and capacitances see w alone.
  ///
  /// In sections, a foil's current may spread over its height in one way on one side, and in
  /// another on the other. It must then flow along the height where they meet. Further copies,
  /// times cos(n π γ/h), give the voltage that drives it.
  struct VoltageShare {
    std::size_t first_unknown = 0;
    double factor = 1;
    int half_waves = 0;  // n
  };

  /// What makes up the voltage in the block of a winding's cell.
  [[nodiscard]] std::vector<VoltageShare> block_voltage(std::size_t cell) const;

  /// All of a coil's functions and their copies, counted from the start of the voltage block.
  [[nodiscard]] std::vector<std::size_t> voltage_unknowns_of(std::size_t coil) const;

  /// The field's unknowns on a cell, and then those of its slabs.
  [[nodiscard]] std::vector<unsigned int> unknowns_of(std::size_t cell) const;

 private:
  const CoarseMesh& coarse_;
  MPI_Comm communicator_;
  const Parts& parts_;
  std::vector<Cell> cells_;
  std::vector<std::bitset<6>> foil_edges_;
  std::vector<VoltageSpace> voltages_;
  /// By coil and further block. Their unknowns count from the start of the voltage block.
  std::vector<std::vector<std::vector<VoltageShare>>> copies_;
  FieldSpace field_;
  Temperatures temperatures_;
  std::vector<bool> is_first_order_;
};

}  // namespace foilfem
