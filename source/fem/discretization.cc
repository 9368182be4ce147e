#include "foilfem/fem/discretization.h"

#include <algorithm>

#include <cassert>
#include "foilfem/fem/foil_edges.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

VoltageSpace voltage_space(const Parts& parts, std::size_t number, const std::vector<double>& edges,
                           bool is_aligned, int degree, int shift) {
  const Winding& winding = parts.windings()[number];
  const VoltageFunction& function = winding.voltage_function;
  const Interval homogenized = parts.homogenized(number);
  const int own_degree = std::max(1, function.degree.value_or(degree) + shift);
  if (medium_of(winding).bulk() == Part::Kind::strands) {
    return VoltageSpace::lumped(edges);
  }
  if (homogenized.length() > 0 && function.basis == VoltageBasis::b_spline) {
    return VoltageSpace::b_splines(
        edges, BSplines::uniform(function.degree.value_or(2), *function.functions, edges.back()),
        degree + shift);
  }
  // A kink within a cell is what the field could not follow, and splines have none.
  if (homogenized.length() > 0 && !is_aligned) {
    return VoltageSpace::b_splines(edges, {own_degree, edges}, degree + shift);
  }
  return VoltageSpace::lagrange(edges, own_degree, homogenized, winding.pitch());
}

std::vector<VoltageSpace> voltage_spaces(const CoarseMesh& mesh, const Parts& parts,
                                         const SlabEdges& edges, int degree, int shift) {
  assert(edges.size() <= parts.windings().size());
  std::vector<VoltageSpace> spaces;
  for (std::size_t k = 0; k < edges.size(); ++k) {
    spaces.push_back(
        voltage_space(parts, k, edges[k], mesh.unaligned.count(k) == 0, degree, shift));
  }
  return spaces;
}

/// The n of each copy that a further block has. Wires have none, and the coils of a stack have no
/// shorter waves than one coil of the whole height.
std::vector<int> half_waves_of(const VoltageSpace& space, const Parts& parts, std::size_t number,
                               const CoarseMesh& mesh) {
  constexpr int most_half_waves = 6;
  constexpr std::size_t most_functions = 250;  // the voltage block has dense matrices
  const Winding& winding = parts.windings()[number];
  const bool has_waves = mesh.type == GeometryType::sections &&
                         medium_of(winding).foil_count(winding) > 0 &&
                         space.size() <= most_functions;
  const int highest = has_waves ? most_half_waves / parts.stack_size(number) : 0;
  std::vector<int> all;
  for (int n = 0; n <= highest && !space.slabs().front().functions.empty();
       n += mesh.mirrored ? 2 : 1) {
    all.push_back(n);
  }
  return all;
}

std::size_t size_of_first(const std::vector<VoltageSpace>& spaces, std::size_t count) {
  std::size_t size = 0;
  for (std::size_t k = 0; k < count; ++k) {
    size += spaces[k].size();
  }
  return size;
}

using Copies = std::vector<std::vector<std::vector<Discretization::VoltageShare>>>;

/// They follow the functions of all windings.
Copies copies_of(const std::vector<VoltageSpace>& spaces, const Parts& parts,
                 const CoarseMesh& mesh) {
  Copies copies(std::min(spaces.size(), parts.coil_count()));
  std::size_t next = size_of_first(spaces, spaces.size());
  for (std::size_t k = 0; k < copies.size(); ++k) {
    copies[k].resize(parts.windings()[k].further_blocks.size());
    for (std::vector<Discretization::VoltageShare>& block : copies[k]) {
      for (const int half_waves : half_waves_of(spaces[k], parts, k, mesh)) {
        block.push_back({next, 1, half_waves});
        next += spaces[k].size();
      }
    }
  }
  return copies;
}

}  // namespace

Discretization::Discretization(const Mesh& mesh, const Parts& parts, const SlabEdges& edges,
                               int degree, int shift, Temperatures temperatures)
    : coarse_(mesh.coarse()),
      communicator_(mesh.communicator()),
      parts_(parts),
      cells_(mesh.cells()),
      foil_edges_(foil_edges(coarse_, cells_, parts)),
      voltages_(voltage_spaces(coarse_, parts, edges, degree, shift)),
      copies_(copies_of(voltages_, parts, coarse_)),
      field_(mesh, degree + shift, voltage_size()),
      temperatures_(std::move(temperatures)) {}

std::size_t Discretization::voltage_size() const {
  std::size_t size = size_of_first(voltages_, voltages_.size());
  for (std::size_t k = 0; k < copies_.size(); ++k) {
    for (const std::vector<VoltageShare>& block : copies_[k]) {
      size += block.size() * voltages_[k].size();
    }
  }
  return size;
}

std::vector<std::size_t> Discretization::voltage_unknowns_of(std::size_t coil) const {
  std::vector<std::size_t> unknowns;
  const auto add = [&](std::size_t first) {
    for (std::size_t k = 0; k < voltages_[coil].size(); ++k) {
      unknowns.push_back(first + k);
    }
  };
  add(size_of_first(voltages_, coil));
  for (const std::vector<VoltageShare>& block : copies_[coil]) {
    for (const VoltageShare& copy : block) {
      add(copy.first_unknown);
    }
  }
  return unknowns;
}

std::size_t Discretization::first_unknown_of(std::size_t winding) const {
  return field_.size() + size_of_first(voltages_, winding);
}

std::optional<Discretization::SlabRange> Discretization::slabs_of(std::size_t cell) const {
  const std::optional<std::size_t> winding = parts_[part_of(cell)].winding;
  if (!winding) {
    return std::nullopt;
  }
  const Interval range = alpha_range(coarse_, cells_[cell]);
  const double margin = (coarse_.unaligned.count(*winding) > 0 ? 1e-6 : 0.5) * range.length();
  const VoltageSpace& space = voltages_[*winding];
  const std::size_t first = space.slab_at(range.from + margin);
  return SlabRange{*winding, first, std::max(first, space.slab_at(range.to - margin))};
}

std::vector<unsigned int> Discretization::unknowns_of(const SlabIndex& index) const {
  std::vector<unsigned int> unknowns = slab(index).functions;
  for (unsigned int& unknown : unknowns) {
    unknown += first_unknown_of(index.winding);
  }
  return unknowns;
}

std::vector<Discretization::VoltageShare> Discretization::block_voltage(std::size_t cell) const {
  const std::size_t winding = parts_[part_of(cell)].winding.value();
  const std::size_t block = coarse_.cells[cells_[cell].coarse].block;
  if (winding >= parts_.coil_count()) {  // round a ring, the voltages add up to zero
    return {{first_unknown_of(winding), block == 0 ? 1.0 : -1.0}};
  }
  std::vector<VoltageShare> shares(block == 0 ? 1 : 0, {first_unknown_of(winding), 1});
  for (std::size_t k = 0; k < copies_[winding].size(); ++k) {
    for (const VoltageShare& copy : copies_[winding][k]) {
      if (block == 0 || block == k + 1) {
        shares.push_back(
            {field_.size() + copy.first_unknown, block == 0 ? -1.0 : 1.0, copy.half_waves});
      }
    }
  }
  return shares;
}

std::vector<unsigned int> Discretization::unknowns_of(std::size_t cell) const {
  std::vector<unsigned int> unknowns = field_.unknowns_of(cell);
  if (const auto range = slabs_of(cell)) {
    const std::size_t field_count = unknowns.size();
    for (const VoltageShare& share : block_voltage(cell)) {
      for (std::size_t number = range->first; number <= range->last; ++number) {
        for (const unsigned int function : slab({range->winding, number}).functions) {
          if (const unsigned int unknown = share.first_unknown + function;
              std::find(unknowns.begin() + field_count, unknowns.end(), unknown) ==
              unknowns.end()) {
            unknowns.push_back(unknown);
          }
        }
      }
    }
  }
  return unknowns;
}

}  // namespace foilfem
