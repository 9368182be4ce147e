#pragma once

#include <optional>
#include <string>
#include <vector>

#include "foilfem/physics/case.h"

namespace foilfem {

/// A piece of the device that is made of one medium. Each cell of a mesh belongs to one.
struct Part {
  enum class Kind {
    block,     // of one isotropic material
    laminate,  // foils and insulation, homogenized
    strands,   // thin wires with a uniform current
    unused,
  };

  std::string name;  // in a winding, that of the port
  Kind kind = Kind::block;
  Material material;                            // of a laminate or of strands, the conductor
  std::optional<std::size_t> winding;           // to which it belongs
  Potential potential = Potential::dielectric;  // of a block; a winding's foils float with it
};

/// Whether Winding::face_turns acts.
bool can_resolve_turns(Model model, const Winding& winding, const Geometry& geometry);

/// How many turns at either face of a winding a model meshes as real foils. Those between them, if
/// there are any, are homogenized.
int resolved_turns(Model model, const Winding& winding, const Geometry& geometry);

struct DeviceState;

/// The parts of a case as one model sees them, numbered.
class Parts {
 public:
  static constexpr std::size_t air = 0;
  static constexpr std::size_t core = 1;

  Parts(const Case& problem, Model model);
  Parts(const Case& problem, Model model, const DeviceState& state);

  [[nodiscard]] std::size_t size() const { return parts_.size(); }
  const Part& operator[](std::size_t number) const { return parts_[number]; }

  [[nodiscard]] bool has(Part::Kind kind) const;

  /// Whether a part is a core or region with a law for its core loss.
  [[nodiscard]] bool has_core_loss(std::size_t part) const {
    return part < first_winding_ && parts_[part].material.has_loss_law();
  }

  /// Whether a part belongs to a coil, and is not the filling, a core or a region.
  [[nodiscard]] bool is_of_winding(std::size_t part) const { return part >= first_winding_; }
  /// Those of the state.
  [[nodiscard]] const std::vector<double>& mean_temperatures() const { return mean_temperatures_; }
  /// The numbers of the windings whose turns each have a voltage of their own.
  [[nodiscard]] std::vector<std::size_t> foil_windings() const;
  /// Whether a part holds layers of round or litz wire.
  [[nodiscard]] bool has_layers(std::size_t part) const;

  /// The case's coils. After them comes a solid winding for each core or region whose net current
  /// must be zero. It stays open or, if it has two sides, is a closed ring.
  [[nodiscard]] const std::vector<Winding>& windings() const { return windings_; }
  [[nodiscard]] std::size_t coil_count() const { return coil_count_; }
  [[nodiscard]] std::vector<Winding> coils() const {
    return {windings_.begin(), windings_.begin() + coil_count_};
  }

  /// The case's windings.
  [[nodiscard]] std::vector<Winding> ports() const { return ports_.empty() ? coils() : ports_; }
  [[nodiscard]] std::size_t port_count() const {
    return ports_.empty() ? coil_count_ : ports_.size();
  }

  [[nodiscard]] const Winding& winding_of(std::size_t part) const {
    return windings_[parts_[part].winding.value()];
  }

  static std::size_t of_region(std::size_t region) { return core + 1 + region; }

  /// The laminate or the strands of a winding. Its resolved foil and insulation are the next two.
  /// Of wires, the next one holds the layers that are not full.
  [[nodiscard]] std::size_t of_winding(std::size_t winding) const {
    return first_winding_ + 3 * winding;
  }

  /// The insulation between a winding's resolved foils.
  [[nodiscard]] std::size_t of_insulation(std::size_t winding) const {
    return of_winding(winding) + 2;
  }

  /// The first part of the same winding, or else the part itself.
  [[nodiscard]] std::size_t body_of(std::size_t part) const {
    return part < first_winding_ ? part : of_winding(*parts_[part].winding);
  }

  /// The part of a winding at α, or that of the foil which is wound with it and lies there.
  [[nodiscard]] std::size_t of_winding(std::size_t winding, double alpha) const;

  /// What fills a part, or lies between a homogenized winding's conductors; nullptr in a conductor.
  [[nodiscard]] const Material* dielectric_of(std::size_t part) const;

  /// How many turns of a winding are meshed as they are.
  [[nodiscard]] int meshed_turns(std::size_t winding) const;

  /// The number of coils in a winding's stack along the limb, itself included.
  [[nodiscard]] int stack_size(std::size_t winding) const;

  /// The range of α in which a winding is homogenized; it may be empty.
  [[nodiscard]] Interval homogenized(std::size_t winding) const;

 private:
  /// Keeps the net current in the last part at zero, if it conducts.
  void add_bar(const std::vector<Extent>& sides);
  void add_winding_parts(std::size_t number);

  std::vector<Part> parts_;
  std::vector<Winding> windings_;
  std::vector<int> resolved_turns_;
  std::size_t coil_count_;
  std::vector<Winding> ports_;  // empty where each coil is one
  std::size_t first_winding_ = 0;
  std::vector<double> mean_temperatures_;
};

}  // namespace foilfem
