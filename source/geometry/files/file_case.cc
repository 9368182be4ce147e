#include "foilfem/geometry/files/file_case.h"

#include <algorithm>

#include "foilfem/geometry/files/file_warnings.h"
#include "foilfem/geometry/files/inner_boundaries.h"
#include "foilfem/geometry/files/layers.h"
#include "foilfem/geometry/files/winding_frame.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/physics/parts.h"
#include "foilfem/physics/wire_layers.h"
#include "geometry/files/turn_angle.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

std::vector<unsigned int> cells_of(const FileMesh& file, const Groups& groups,
                                   const std::string& owner) {
  std::set<unsigned int> cells;
  for (const std::string& name : groups) {
    const FileMesh::Group& group = file.group(name, file.mesh.dimension(), owner);
    cells.insert(group.cells.begin(), group.cells.end());
  }
  if (cells.empty()) {
    throw InputError("the groups of " + owner + " hold no cells; check them with --check");
  }
  return {cells.begin(), cells.end()};
}

/// Those faces of the groups that belong to one of the ascending cells.
Faces faces_of(const FileMesh& file, const Groups& groups, const std::vector<unsigned int>& cells,
               const std::string& owner) {
  Faces faces;
  for (const std::string& name : groups) {
    const std::size_t before = faces.size();
    for (const FileMesh::Face& face : file.group(name, file.mesh.dimension() - 1, owner).faces) {
      if (std::binary_search(cells.begin(), cells.end(), face.cell)) {
        faces.push_back(face);
      }
    }
    if (faces.size() == before) {
      throw InputError(("group '" + name + "' does not touch ").append(owner) + "; name another");
    }
  }
  return faces;
}

void set_magnetic_walls(FileMesh& file, const Groups& groups) {
  if (groups.empty()) {
    return;
  }
  CoarseMesh& mesh = file.mesh;
  std::vector<unsigned int> cells(mesh.cells.size());
  std::iota(cells.begin(), cells.end(), 0);
  for (const FileMesh::Face& face : faces_of(file, groups, cells, "Magnetic walls")) {
    // A group for the whole outline may take in the axis, where no flux is ever linked.
    const std::vector<unsigned int> ends = vertices_of(mesh, face);
    mesh.cells[face.cell].flux_walls[face.number] = mesh.type == GeometryType::axisymmetric &&
                                                    mesh.vertices[ends[0]][0] == 0 &&
                                                    mesh.vertices[ends[1]][0] == 0;
  }
  const Faces boundary = boundary_of(mesh, cells);
  if (std::none_of(boundary.begin(), boundary.end(), [&](const FileMesh::Face& face) {
        return mesh.cells[face.cell].flux_walls[face.number];
      })) {
    throw InputError("the mesh needs at least one flux wall; remove a magnetic wall");
  }
}

// Current can only leave the mesh through a flux wall.
void check_terminals(const CoarseMesh& mesh, const WindingCells& share, const std::string& owner) {
  if (share.entry.empty()) {
    return;
  }
  std::vector<unsigned int> cells(mesh.cells.size());
  std::iota(cells.begin(), cells.end(), 0);
  std::set<std::pair<unsigned int, unsigned int>> walls;
  for (const FileMesh::Face& face : boundary_of(mesh, cells)) {
    if (mesh.cells[face.cell].flux_walls[face.number]) {
      walls.emplace(face.cell, face.number);
    }
  }
  for (const Faces* faces : {&share.entry, &share.exit}) {
    for (const FileMesh::Face& face : *faces) {
      if (walls.count({face.cell, face.number}) == 0) {
        throw InputError("the Entry faces and Exit faces of " + owner +
                         " must lie on flux walls of the mesh; closed turns need none");
      }
    }
  }
}

/// Slabs for cells that cross them: B-splines' knots, or about as wide as the largest cell.
std::vector<double> even_slabs(const CoarseMesh& mesh, const std::vector<unsigned int>& cells,
                               const Winding& winding) {
  const double width = winding.across().length();
  double widest = 0;
  for (const unsigned int cell : cells) {
    const std::vector<Node>& nodes = mesh.cells[cell].nodes;
    const auto [least, most] = std::minmax_element(
        nodes.begin(), nodes.end(), [](const Node& a, const Node& b) { return a.alpha < b.alpha; });
    widest = std::max(widest, most->alpha - least->alpha);
  }
  const VoltageFunction& function = winding.voltage_function;
  int count = std::max(static_cast<int>(width / widest), function.functions.value_or(1));
  if (medium_of(winding).foil_count(winding) == 0) {
    count = 1;
  } else if (function.basis == VoltageBasis::b_spline) {
    count = *function.functions - function.degree.value_or(2);
  }
  std::vector<double> edges;
  for (int k = 0; k <= count; ++k) {
    edges.push_back(width * k / count);
  }
  return edges;
}

void add_slabs(CoarseMesh& mesh, const std::vector<unsigned int>& cells, const Winding& winding) {
  // In 2D α is exact. In 3D it is as good as the mesh's flat faces follow the bends.
  const double slack = (mesh.dimension() == 2 ? 1e-7 : 0.05) * winding.across().length();
  std::optional<std::vector<double>> edges;
  if (medium_of(winding).foil_count(winding) > 0 &&
      winding.voltage_function.basis == VoltageBasis::lagrange) {
    std::array<std::vector<unsigned int>, 2> sides;
    for (const unsigned int cell : cells) {
      sides.at(mesh.cells[cell].block).push_back(cell);
    }
    edges = align_with_layers(mesh, sides[0], slack);
    if (edges && !sides[1].empty()) {  // both sides must have the same layers
      const std::vector<double> others =
          align_with_layers(mesh, sides[1], slack).value_or(std::vector<double>());
      const auto is_near = [&](double a, double b) { return std::abs(a - b) <= slack; };
      edges = std::equal(edges->begin(), edges->end(), others.begin(), others.end(), is_near)
                  ? edges
                  : std::nullopt;
    }
  }
  if (!edges) {
    mesh.unaligned.insert(mesh.slab_edges.size());
  }
  mesh.slab_edges.push_back(edges ? *edges : even_slabs(mesh, cells, winding));
}

/// In 3D, conductors that share a vertex are joined there.
void check_insulation(const CoarseMesh& mesh, const Parts& parts) {
  std::vector<const Part*> region_at(mesh.vertices.size());
  for (const CoarseCell& cell : mesh.cells) {
    if (const Part& part = parts[cell.part]; !part.winding && part.material.conductivity > 0) {
      for (const unsigned int vertex : cell.vertices) {
        region_at[vertex] = &part;
      }
    }
  }
  for (const CoarseCell& cell : mesh.cells) {
    for (const unsigned int vertex : cell.vertices) {
      if (parts[cell.part].kind == Part::Kind::laminate && region_at[vertex] != nullptr) {
        throw InputError("winding '" + parts[cell.part].name + "' touches the conducting region '" +
                         region_at[vertex]->name + "'; mesh the insulation between them");
      }
    }
  }
}

double longest_turn(const CoarseMesh& mesh) {
  double longest = 0;
  for (const CoarseCell& cell : mesh.cells) {
    longest = std::max(longest, std::abs(cell.nodes.back().turn_length));
  }
  return longest;
}

void check_wires_fit(const Winding& winding, int dimension) {
  const double slack = dimension == 2 ? 1 + 1e-6 : 1.01;  // in 3D the sizes are measured less well
  const auto size = [](double width, double height) {
    return millimetres(width) + " across its layers and " + millimetres(height) + " along them";
  };
  if (least_width(winding) > slack * winding.across().length() ||
      least_height(winding) > slack * winding.along().length()) {
    throw InputError("the wires of winding '" + winding.name + "' need " +
                     size(least_width(winding), least_height(winding)) + ", but the mesh has " +
                     size(winding.across().length(), winding.along().length()) +
                     "; check Layers, Turns, Wire diameter and the file's Unit");
  }
}

WindingCells add_winding(FileMesh& file, Winding& winding) {
  const std::string owner = "winding '" + winding.name + "'";
  CoarseMesh& mesh = file.mesh;
  std::vector<unsigned int> cells = cells_of(file, winding.groups, owner);
  if (mesh.dimension() == 2) {
    set_frame_2d(mesh, cells, winding);
    if (!winding.return_groups.empty()) {
      const std::vector<unsigned int> others = cells_of(file, winding.return_groups, owner);
      if (std::find_first_of(cells.begin(), cells.end(), others.begin(), others.end()) !=
          cells.end()) {
        throw InputError("the Groups and the Return groups of " + owner +
                         " share cells; give each side its own");
      }
      set_return_frame(mesh, others, winding);
      cells.insert(cells.end(), others.begin(), others.end());
    }
    add_slabs(mesh, cells, winding);
    return {cells, {}, {}, {}, {}};
  }
  WindingCells share{cells, faces_of(file, winding.inner_faces, cells, owner),
                     faces_of(file, winding.outer_faces, cells, owner),
                     faces_of(file, winding.entry_faces, cells, owner),
                     faces_of(file, winding.exit_faces, cells, owner)};
  check_terminals(mesh, share, owner);
  set_frame_3d(mesh, share, winding);
  add_slabs(mesh, cells, winding);
  set_turn_lengths(mesh, share, winding);
  return share;
}

}  // namespace

FileCase::FileCase(Case given, MPI_Comm communicator)
    : problem(std::move(given)), file(read_file_mesh(problem.geometry, communicator)) {
  CoarseMesh& mesh = file.mesh;
  set_magnetic_walls(file, problem.geometry.file.magnetic_walls);
  for (std::size_t k = 0; k < problem.regions.size(); ++k) {
    Region& region = problem.regions[k];
    const auto cells = cells_of(file, region.groups, "region '" + region.name + "'");
    region.extent = extent_of(mesh, cells);
    for (const unsigned int cell : cells) {
      mesh.cells[cell].part = Parts::of_region(k);
    }
  }
  std::vector<WindingCells> winding_cells;
  for (Winding& winding : coils_of(problem)) {
    winding_cells.push_back(add_winding(file, winding));
    if (!medium_of(winding).layers(winding).empty()) {
      check_wires_fit(winding, mesh.dimension());
      winding.wire.has_even_layers = true;  // no cell's face need lie where the last layer begins
    }
  }

  const Parts parts(problem, Model::standard);
  for (std::size_t k = 0; k < winding_cells.size(); ++k) {
    for (const unsigned int cell : winding_cells[k].cells) {
      const Part& earlier = parts[mesh.cells[cell].part];
      if (mesh.cells[cell].part != Parts::air) {
        throw InputError("winding '" + coils_of(problem)[k].name + "' shares cells with '" +
                         earlier.name + "'; give each its own groups");
      }
      mesh.cells[cell].part = parts.of_winding(k, parts.windings()[k].across().length() / 2);
    }
  }
  if (mesh.dimension() == 3) {
    check_insulation(mesh, parts);
    problem.geometry.file.longest_turn = longest_turn(mesh);
    for (const std::size_t k : parts.foil_windings()) {
      if (mesh.unaligned.count(k) > 0) {
        make_zeta_a_gradient(mesh, winding_cells[k]);
      }
    }
  }
  for (const std::string& name : problem.heating.plate_groups) {
    for (const FileMesh::Face& face :
         file.group(name, mesh.dimension() - 1, "Cold plate groups").faces) {
      mesh.cold_plate.insert(vertices_of(mesh, face));
    }
  }
  check_inner_boundaries(file, parts, problem.geometry.file);
  for (std::size_t k = parts.coil_count(); k < parts.windings().size(); ++k) {
    mesh.slab_edges.push_back({0, parts.windings()[k].across().length()});
  }
}

}  // namespace foilfem
