#include "foilfem/fem/electric/conductors.h"

#include <algorithm>

#include "foilfem/fem/foil_edges.h"
#include "foilfem/geometry/outline/mirrors.h"
#include "foilfem/physics/input_error.h"

namespace foilfem {
namespace {

constexpr const char* walls_name = "walls";

/// The flux walls, but for the axis and the planes on which turns end.
std::vector<std::bitset<6>> outer_flux_walls(const CoarseMesh& mesh, const Parts& parts) {
  const Outline outline(mesh);
  const std::vector<OutlineFace> turn_ends = Mirrors(outline, parts).turn_ends;
  std::vector<std::bitset<6>> faces(mesh.cells.size());
  for (const OutlineFace& face : outline.faces) {
    const bool is_axis =
        mesh.sector > 0 && std::hypot(face.point[0], face.point[2]) <= outline.noise;
    faces[face.cell][face.number] =
        face.is_flux_wall && !is_axis &&
        std::none_of(turn_ends.begin(), turn_ends.end(),
                     [&](const OutlineFace& plane) { return outline.are_flush(face, plane); });
  }
  return faces;
}

/// Finds which conducting parts touch. The grounded walls count as the part after the last.
class Contacts {
 public:
  Contacts(const CoarseMesh& mesh, const Parts& parts, const Conductors& conductors)
      : mesh_(mesh), parts_(parts), classes_(parts.size() + 1), metal_at_(mesh.vertices.size()) {
    for (unsigned int cell = 0; cell < mesh.cells.size(); ++cell) {
      const CoarseCell& here = mesh.cells[cell];
      for (unsigned int v = 0; is_metal(parts[here.part]) && v < 1U << mesh.dimension(); ++v) {
        mark(here.vertices.at(v), here.part);
      }
      for (unsigned int face = 0; face < 2U * mesh.dimension(); ++face) {
        check_face({cell, face}, conductors);
      }
    }
  }

  /// The parts of each body that has cells, the walls last.
  std::vector<std::vector<std::size_t>> bodies() {
    std::map<unsigned int, std::vector<std::size_t>> by_class;
    for (const std::size_t part : present_) {
      if (!winding_of(part)) {
        by_class[classes_.of(part)].push_back(part);
      }
    }
    std::vector<std::vector<std::size_t>> all;
    for (const auto& [root, members] : by_class) {
      all.push_back(members);
    }
    std::sort(all.begin(), all.end());
    return all;
  }

 private:
  [[nodiscard]] std::optional<std::size_t> winding_of(std::size_t part) const {
    const auto winding = part < parts_.size() ? parts_[part].winding : std::nullopt;
    return winding && *winding < parts_.coil_count() ? winding : std::nullopt;
  }

  void check_face(const FileMesh::Face& face, const Conductors& conductors) {
    const std::size_t part = mesh_.cells[face.cell].part;
    const bool is_wall = conductors.grounded_faces[face.cell][face.number];
    for (const unsigned int vertex :
         is_wall ? vertices_of(mesh_, face) : std::vector<unsigned int>()) {
      mark(vertex, parts_.size());
    }
    if (!is_foil_edge(mesh_, parts_, face)) {
      return;
    }
    const std::optional<FileMesh::Face>& beyond = conductors.neighbours[face.cell].at(face.number);
    const std::size_t other = beyond ? mesh_.cells[beyond->cell].part : parts_.size();
    if (beyond ? is_metal(parts_[other]) || is_foil_edge(mesh_, parts_, *beyond) : is_wall) {
      refuse(part, other, vertices_of(mesh_, face).front());
    }
  }

  void mark(unsigned int vertex, std::size_t part) {
    present_.insert(part);
    const std::size_t other = metal_at_[vertex].value_or(part);
    metal_at_[vertex] = part;
    if (winding_of(part) != winding_of(other)) {
      refuse(winding_of(part) ? part : other, winding_of(part) ? other : part, vertex);
    }
    classes_.join({static_cast<unsigned int>(part), static_cast<unsigned int>(other)});
  }

  [[noreturn]] void refuse(std::size_t foil, std::size_t other, unsigned int vertex) const {
    const std::string touched = other == parts_.size() ? "the grounded walls"
                                : winding_of(other)    ? "winding '" + parts_[other].name + "'"
                                                    : "the conducting '" + parts_[other].name + "'";
    throw InputError("winding '" + parts_[foil].name + "' touches " + touched + " at " +
                     place(1e3 * mesh_.vertices[vertex], mesh_.dimension()) +
                     " mm, which is a short circuit; leave a gap" +
                     (other == parts_.size() || winding_of(other)
                          ? ""
                          : ", or set Potential = dielectric there"));
  }

  const CoarseMesh& mesh_;
  const Parts& parts_;
  VertexClasses classes_;  // of parts
  std::vector<std::optional<std::size_t>> metal_at_;
  std::set<std::size_t> present_;
};

}  // namespace

bool is_metal(const Part& part) {
  return part.potential != Potential::dielectric;
}

bool is_homogenized(const Part& part) {
  return part.kind == Part::Kind::laminate || part.kind == Part::Kind::strands;
}

Conductors::Conductors(const CoarseMesh& mesh, const Parts& parts, bool has_grounded_walls)
    : grounded_faces(has_grounded_walls ? outer_flux_walls(mesh, parts)
                                        : std::vector<std::bitset<6>>(mesh.cells.size())),
      neighbours(neighbours_in(mesh)) {
  for (const Winding& port : parts.ports()) {
    names.push_back(port.name);
    is_grounded.push_back(false);
  }
  const auto name_of = [&](std::size_t part) {
    return part < parts.size() ? parts[part].name : walls_name;
  };
  const auto grounds = [&](std::size_t part) {
    return part == parts.size() || parts[part].potential == Potential::ground;
  };
  for (const std::vector<std::size_t>& body : Contacts(mesh, parts, *this).bodies()) {
    for (const std::size_t part : body) {
      of_part[part] = size();
    }
    walls = body.back() == parts.size() ? size() : walls;
    const auto ground = std::find_if(body.begin(), body.end(), grounds);
    const auto floating = std::find_if_not(body.begin(), body.end(), grounds);
    if (ground != body.end() && floating != body.end()) {
      warnings.push_back("'" + name_of(*floating) + "' is joined to the grounded '" +
                         name_of(*ground) +
                         "', and so does not float; leave a gap, or set its Potential = ground");
    }
    names.push_back(name_of(body.front()));
    is_grounded.push_back(ground != body.end());
  }
}

}  // namespace foilfem
