#include "foilfem/output/case_description.h"

#include <sstream>
#include <stdexcept>

#include "foilfem/output/files/time_summary.h"
#include "foilfem/physics/laminate.h"
#include "foilfem/results/format.h"
#include "foilfem/results/waveform_summaries.h"
#include "output/circuit_description.h"
#include "physics/coil_network.h"
#include "physics/cores/core.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

std::string metres(double length) {
  return format_quantity(length, "m");
}

std::string hertz(double frequency) {
  return format_quantity(frequency, "Hz");
}

std::string describe(const Extent& extent) {
  return "x from " + metres(extent.x.from) + " to " + metres(extent.x.to) + ", y from " +
         metres(extent.y.from) + " to " + metres(extent.y.to);
}

/// What sets a material apart from air, in brackets.
std::string describe_properties(const Material& material) {
  std::string text;
  const auto add = [&](bool differs, const std::string& property) {
    if (differs) {
      text += (text.empty() ? " (" : ", ") + property;
    }
  };
  add(material.conductivity > 0, format_quantity(material.conductivity, "S/m"));
  add(material.relative_permeability != 1,
      "µr " + format_number(material.relative_permeability, 6));
  add(material.magnetic_loss_tangent > 0,
      "magnetic tan δ " + format_number(material.magnetic_loss_tangent, 6));
  add(material.relative_permittivity != 1,
      "εr " + format_number(material.relative_permittivity, 6));
  add(material.dielectric_loss_tangent > 0,
      "dielectric tan δ " + format_number(material.dielectric_loss_tangent, 6));
  add(material.loss_frequency > 0, "at " + format_quantity(material.loss_frequency, "Hz"));
  add(material.permeability_law != nullptr, "µ(f) from a table");
  add(material.saturation_flux_density > 0,
      "saturating at " + format_quantity(material.saturation_flux_density, "T"));
  add(material.bh_curve != nullptr, "B(H) from a table");
  add(material.has_loss_law(), "with core loss");
  add(material.lamination_thickness > 0, "in sheets of " + metres(material.lamination_thickness));
  add(material.ferrite_trend.has_value(), "at " + format_number(material.temperature, 4) + " °C");
  add(material.thermal_conductivity.has_value(),
      format_number(material.thermal_conductivity.value_or(0), 4) + " W/(m K)");
  return text.empty() ? text : text + ")";
}

std::string describe(const Material& material) {
  return material.name + describe_properties(material);
}

std::string describe_type(const Geometry& geometry) {
  if (geometry.type == GeometryType::axisymmetric) {
    return "axisymmetric";
  }
  return (geometry.type == GeometryType::planar     ? "planar"
          : geometry.type == GeometryType::sections ? "sections"
                                                    : "3d") +
         (geometry.depth > 0 ? ", " + metres(geometry.depth) + " deep" : "");
}

/// Such a mesh has no cross section in x and y, so extents and stacking say nothing about it.
bool is_file_in_3d(const Geometry& geometry) {
  return geometry.is_file() && geometry.type == GeometryType::three_dimensional;
}

void print_group(std::ostream& out, const MeshDescription::Group& group) {
  out << "    dimension " << group.dimension << ", number " << group.number << ", "
      << (group.name.empty() ? "no name" : '"' + group.name + '"');
  if (group.cells > 0) {
    out << ": " << format_count(group.cells) << " cells";
  } else if (group.faces > 0) {
    out << ": " << format_count(group.faces) << " faces";
  }
  out << '\n';
}

void print_mesh(std::ostream& out, const MeshFile& file, const MeshDescription& mesh) {
  out << "  mesh file: " << file.name.string() << ", in units of " << metres(file.unit) << '\n'
      << "  " << format_count(mesh.cells) << " cells";
  if (file.copies > 1) {
    out << ", in each of " << file.copies << " copies";
  }
  out << "\n  bounding box";
  char axis = 'x';
  for (const Interval& bound : mesh.bounds) {
    out << (axis == 'x' ? ": " : ", ") << axis << " from " << metres(bound.from) << " to "
        << metres(bound.to);
    ++axis;
  }
  out << "\n  groups:\n";
  for (const MeshDescription::Group& group : mesh.groups) {
    print_group(out, group);
  }
}

void print_geometry(std::ostream& out, const Geometry& geometry, const MeshDescription& mesh) {
  out << "Geometry: " << describe_type(geometry) << '\n';
  if (geometry.is_file()) {
    print_mesh(out, geometry.file, mesh);
    return;
  }
  const std::optional<Core> core = core_of(geometry);
  if (!core) {
    out << "  box: " << describe(geometry.box.extent) << '\n';
    return;
  }
  out << "  " << core->name << " of " << describe(core->material) << core->size << '\n';
  if (const std::optional<CoreShape> shape = true_shape_of(geometry)) {
    const EffectiveSizes sizes = shape->effective_sizes();
    out << "  Ae " << format_number(1e6 * sizes.area, 4) << " mm², le "
        << format_number(1e3 * sizes.length, 4) << " mm, Ve "
        << format_number(1e9 * sizes.volume(), 4) << " mm³"
        << (core->limbs.size() == 3 ? ", round one window\n" : "\n");
  }
  for (const Extent& window : core->windows) {
    out << "  window: " << describe(window) << '\n';
  }
}

std::string describe_size(const Winding& winding, const Geometry& geometry) {
  if (!is_file_in_3d(geometry)) {
    std::string text = describe(winding.extent);
    if (const Core core = core_of(geometry).value_or(Core()); core.limbs.size() > 1) {
      text += ", on limb " + std::to_string(core.limb_before(winding.extent.x.from) + 1);
    }
    for (const WindingBlock& block : winding.further_blocks) {
      text += "\n  other side: " + describe(block.extent);
    }
    return text;
  }
  return metres(winding.extent.x.length()) + " across the turns, " +
         metres(winding.extent.y.length()) + " high";
}

void print_winding(std::ostream& out, const Winding& winding, const Case& problem) {
  const char* stacking = is_file_in_3d(problem.geometry)   ? ", stacked from the inner faces"
                         : winding.stacking == Stacking::x ? ", stacked along x"
                                                           : ", stacked along y";
  const WindingMedium& medium = medium_of(winding);
  const auto [turns, pitch, details] = medium.describe(
      winding, {describe(winding.conductor), describe(winding.insulation), stacking});
  out << (problem.coils.empty() ? "Winding " : "Coil ") << winding.name << ": " << turns
      << (winding.wires_in_hand > 1
              ? ", counting " + std::to_string(winding.wires_in_hand) + " in parallel"
              : "")
      << '\n'
      << "  " << describe_size(winding, problem.geometry) << '\n'
      << "  fill factor " << format_number(medium.fill_factor(winding), 4) << pitch;
  if (const double top = problem.frequencies.back(); top > 0) {
    out << ", skin depth " << metres(skin_depth(winding.conductor, top)) << " at " << hertz(top);
  }
  out << '\n' << details;
}

/// As in "(a + b || c + d) + e".
std::string describe_network(const std::vector<CoilNetwork::Section>& sections,
                             const std::vector<Winding>& coils) {
  std::string text;
  for (const CoilNetwork::Section& section : sections) {
    std::string paths;
    for (const CoilNetwork::Path& path : section) {
      for (const std::size_t coil : path) {
        paths += (coil != path.front() ? " + "
                  : paths.empty()      ? ""
                                       : " || ") +
                 coils[coil].name + (coils[coil].link.sense < 0 ? ", reversed" : "");
      }
    }
    text += (text.empty() ? "" : " + ") +
            (section.size() > 1 && sections.size() > 1 ? "(" + paths + ")" : paths);
  }
  return text;
}

void print_windings(std::ostream& out, const Case& problem) {
  for (const Winding& coil : problem.coils) {
    print_winding(out, coil, problem);
  }
  for (std::size_t k = 0; k < problem.windings.size(); ++k) {
    const Winding& winding = problem.windings[k];
    if (problem.coils.empty()) {
      print_winding(out, winding, problem);
    } else {
      out << "Winding " << winding.name << ": " << winding.turns
          << " turns in series\n  from p to n: "
          << describe_network(CoilNetwork(Parts(problem, Model::standard)).sections[k],
                              problem.coils)
          << '\n';
    }
    out << "  terminals: " << describe_terminals(winding.terminals, problem.windings) << '\n';
  }
  if (const Rating& rating = problem.rating; rating.power > 0) {
    out << "Rating: " << format_quantity(rating.power, "VA") << " at " << hertz(rating.frequency)
        << '\n';
  }
}

void print_heating(std::ostream& out, const Case& problem) {
  if (const Heating& heating = problem.heating; heating.is_wanted) {
    out << "Heating: "
        << (problem.periodic.is_wanted ? "under the waveforms" : "at " + hertz(heating.frequency))
        << ", in air of " << format_temperature(heating.ambient_temperature) << ", by "
        << (heating.coefficient ? format_number(*heating.coefficient, 4) + " W/(m² K)"
                                : "natural convection and radiation")
        << (heating.plate_side || !heating.plate_groups.empty() ? ", and on a cold plate" : "")
        << '\n';
  }
}

void print_sweep(std::ostream& out, const std::vector<double>& frequencies) {
  out << "Sweep: ";
  if (frequencies.size() > 1) {
    out << format_count(frequencies.size()) << " frequencies from " << hertz(frequencies.front())
        << " to ";
  }
  out << hertz(frequencies.back()) << '\n';
}

}  // namespace

std::string describe_material(const Material& material) {
  return describe(material);
}

std::string describe_case(const Case& problem, const MeshDescription& mesh) {
  std::ostringstream out;
  out << "Models:";
  for (const Model& model : problem.models) {
    out << (&model == &problem.models.front() ? " " : ", ") << name_of(model);
  }
  out << '\n';
  print_geometry(out, problem.geometry, mesh);
  if (problem.geometry.filling.name != Material().name) {
    out << "Filling: " << describe(problem.geometry.filling) << '\n';
  }
  for (const Region& region : problem.regions) {
    out << "Region " << region.name << ": " << describe(region.material)
        << (is_file_in_3d(problem.geometry) ? "" : ", " + describe(region.extent)) << '\n';
  }
  print_windings(out, problem);
  out << describe_circuit(problem.windings) << waveforms_as_text(summarize_waveforms(problem));
  print_sweep(out, problem.frequencies);
  print_heating(out, problem);
  out << "Tolerance: " << format_number(problem.refinement.tolerance) << '\n'
      << "Output folder: " << problem.output.directory.string() << '\n';
  return out.str();
}

}  // namespace foilfem
