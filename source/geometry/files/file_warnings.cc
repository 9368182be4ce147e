#include "foilfem/geometry/files/file_warnings.h"

#include <sstream>

#include "foilfem/geometry/files/faces.h"
#include "foilfem/physics/parts.h"
#include "foilfem/physics/wire_layers.h"

namespace foilfem {
namespace {

constexpr double width_tolerance = 0.02;  // as for the built-in shapes

void check_face_groups(const FileMesh& file, const MeshFile& settings, Warnings& warnings) {
  const int dimension = file.mesh.dimension();
  for (const FileMesh::Group& group : file.groups) {
    if (group.has_stray_faces) {
      warnings.push_back(
          {"stray_faces",
           std::string(group.faces.empty() ? "all" : "some") + " faces of the mesh's group '" +
               (group.name.empty() ? std::to_string(group.number) : group.name) +
               "' match no cell, and are ignored",
           std::string("check that the ") + (dimension == 2 ? "surface" : "volume") +
               " beside them is in a physical group, and join them to it with BooleanFragments"});
    }
  }
  for (const std::string& name : settings.magnetic_walls) {
    if (!touches_boundary(file.mesh, file.group(name, dimension - 1, "Magnetic walls"))) {
      warnings.push_back(
          {"inner_magnetic_wall",
           "the group '" + name + "' in Magnetic walls lies between cells, where it has no effect",
           "name "
           "one on the mesh's boundary"});
    }
  }
}

void check_last_layer(Winding winding, Warnings& warnings) {
  const double mean = turns_in(winding, 0);
  winding.wire.has_even_layers = false;
  if (turns_in(winding, winding.wire.layers - 1) < 0.9 * mean) {
    warnings.push_back(
        {"even_layers",
         "the last layer of winding '" + winding.name +
             "' is partly filled, but on a mesh file all layers get the same number of "
             "turns",
         "draw it as a winding of its own, in series"});
  }
}

/// The width may or may not include the insulation that follows the last turn.
void check_width(const Winding& winding, Warnings& warnings) {
  if (!winding.given_pitch) {
    return;
  }
  const double width = winding.across().length();
  const double needed = winding.turns * *winding.given_pitch;
  const double insulation = (1 - winding.fill_factor) * *winding.given_pitch;
  const auto fits = [&](double build) {
    return std::abs(build - width) <= width_tolerance * width;
  };
  if (!fits(needed) && !fits(needed - insulation)) {
    warnings.push_back({"winding_width",
                        "the foil and insulation of winding '" + winding.name + "' are " +
                            millimetres(needed) + " thick in all, but it is " + millimetres(width) +
                            " wide in the mesh, so the foil is taken as " +
                            millimetres(winding.foil_thickness()) + " thick",
                        "check the thicknesses, Turns, Stacking and the file's Unit"});
  }
}

std::size_t count_pieces(const CoarseMesh& mesh, const Parts& parts, std::size_t winding) {
  VertexClasses classes(mesh.vertices.size());
  std::vector<unsigned int> members;
  for (const CoarseCell& cell : mesh.cells) {
    if (parts[cell.part].winding == winding) {
      classes.join({cell.vertices.begin(), cell.vertices.begin() + 4});
      members.push_back(cell.vertices[0]);
    }
  }
  std::set<unsigned int> pieces;
  for (const unsigned int vertex : members) {
    pieces.insert(classes.of(vertex));
  }
  return pieces.size();
}

void check_planar_pieces(const FileCase& joined, Warnings& warnings) {
  const Parts parts(joined.problem, Model::standard);
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    if (const std::size_t pieces = count_pieces(joined.file.mesh, parts, k);
        pieces > parts.windings()[k].blocks().size()) {
      warnings.push_back(
          {"winding_in_pieces",
           "winding '" + parts.windings()[k].name + "' is in " + std::to_string(pieces) +
               " separate pieces, which share its current and all carry it the same way",
           "if they are the two sides of a coil, name one in Groups and the other in Return "
           "groups"});
    }
  }
}

}  // namespace

std::string millimetres(double length) {
  std::ostringstream text;
  text.precision(4);
  text << 1e3 * length << " mm";
  return text.str();
}

void warn_of_file(const FileCase& joined, Warnings& warnings) {
  check_face_groups(joined.file, joined.problem.geometry.file, warnings);
  for (const Winding& winding : coils_of(joined.problem)) {
    check_width(winding, warnings);
    check_last_layer(winding, warnings);
  }
  if (joined.problem.geometry.type == GeometryType::planar) {
    check_planar_pieces(joined, warnings);
  }
}

}  // namespace foilfem
