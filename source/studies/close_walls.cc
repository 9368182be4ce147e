#include "foilfem/studies/close_walls.h"

#include <algorithm>

#include "foilfem/fem/open_space.h"
#include "foilfem/results/format.h"
#include "foilfem/studies/terminals.h"
#include "physics/coil_network.h"
#include "physics/cores/core.h"

namespace foilfem {
namespace {

constexpr double harmless_rise = 0.02;  // of L
constexpr double core_gain = 2;    // the image in a core beside a wall doubles the energy of its K
constexpr double balanced = 0.05;  // net ampere-turns, as a share of all

struct Excitation {
  std::string subject;     // whose L it shows
  ComplexMatrix currents;  // by winding
};

/// Each winding alone, as in the impedance matrix, and all as their terminals drive them.
std::vector<Excitation> excitations_of(const Case& problem, const ComplexMatrix& impedance) {
  const std::size_t count = problem.windings.size();
  std::vector<Excitation> excitations;
  for (std::size_t k = 0; k < count; ++k) {
    excitations.push_back({"L of winding '" + problem.windings[k].name + "'", {count, 1}});
    excitations.back().currents(k, 0) = 1;
  }
  if (count > 1) {
    const auto [currents, sources] =
        solve_terminals(impedance, problem.windings, problem.frequencies.front());
    excitations.push_back({"L of the windings as they are driven", currents});
  }
  return excitations;
}

bool has_net_current(const Excitation& excitation, const Parts& parts) {
  const std::vector<Winding>& windings = parts.windings();
  const ComplexMatrix currents =
      product(to_complex(CoilNetwork(parts).ports.transposed()), excitation.currents);
  Complex net;
  double all = 0;
  for (std::size_t k = 0; k < currents.rows(); ++k) {
    const Complex ampere_turns =
        currents(k, 0) * (1.0 * windings[k].turns / windings[k].wires_in_hand);
    for (const WindingBlock& block : windings[k].blocks()) {
      net += 1.0 * block.sense * ampere_turns;
    }
    all += std::abs(ampere_turns);
  }
  return std::abs(net) > balanced * all;
}

/// ∫ ν |B|² dV over one copy of the mesh.
double double_energy(const Level& level, double frequency, const ComplexMatrix& y) {
  const std::vector<Complex> powers = level.response(0).powers(frequency, y);
  double reactive = 0;
  for (std::size_t i = 0; i < powers.size(); ++i) {
    reactive += level.formulation().terms[i].form == Form::reluctance ? powers[i].imag() : 0;
  }
  return reactive / laplace_variable(frequency).imag() / level.discretization().coarse().copies;
}

/// Fields whose double_energy is 1, as a real and an imaginary column for each subject.
struct UnitFields {
  std::vector<std::string> subjects;
  RealMatrix solutions;
  std::vector<Medium> media;
};

/// At the lowest frequency, where conductors shield the walls least.
UnitFields unit_fields(const Case& problem, const Level& level, bool only_balanced) {
  const Response response = level.response(0);
  const Response::Solution solution = response.solve(problem.frequencies.front());
  UnitFields fields{{}, {}, level.formulation().media(0, laplace_variable(solution.frequency))};
  for (const Excitation& excitation : excitations_of(problem, solution.impedance)) {
    ComplexMatrix y = product(solution.y, excitation.currents);
    const double energy = double_energy(level, solution.frequency, y);
    if (energy > 0 && !(only_balanced && has_net_current(excitation, level.formulation().parts))) {
      y.scale(1 / std::sqrt(energy));
      fields.subjects.push_back(excitation.subject);
      fields.solutions.append_columns(response.subspace().expand(y));
    }
  }
  return fields;
}

/// Where a subject's K is strongest, to three digits of the mesh's size.
std::string strongest_place(const std::vector<CurrentPatch>& patches, std::size_t subject,
                            const Outline& outline) {
  const auto density = [&](const CurrentPatch& patch) {
    return std::hypot(norm(patch.moments[2 * subject]), norm(patch.moments[2 * subject + 1])) /
           norm(cross(patch.sides[0], patch.sides[1]));
  };
  Vector3 at = std::max_element(patches.begin(), patches.end(), [&](const auto& a, const auto& b) {
                 return density(a) < density(b);
               })->position;
  const double step = std::pow(10, std::floor(std::log10(outline.size)) - 2);
  for (double& coordinate : at) {
    coordinate = 1e3 * step * std::round(coordinate / step) + 0.0;  // never −0
  }
  return place(at, outline.mesh.dimension()) + " mm";
}

std::string remedy_for(const Geometry& geometry) {
  if (const std::optional<Core> core = core_of(geometry)) {
    return core->more_air;
  }
  return geometry.is_file() ? "mesh more air there, or name the wall in Geometry/File/Inner walls "
                              "if it is intended"
                            : "widen Geometry/Box/Extent";
}

}  // namespace

void warn_of_close_walls(const Case& problem, const Level& level, Warnings& warnings) {
  const Parts& parts = level.formulation().parts;
  const Outline outline(level.discretization().coarse());
  const Mirrors mirrors(outline, parts);
  const std::optional<OpenSpace> space = OpenSpace::around(outline, mirrors);
  std::vector<OutlineFace> walls;
  std::copy_if(outline.faces.begin(), outline.faces.end(), std::back_inserter(walls),
               [&](const OutlineFace& face) {
                 return face.is_flux_wall && !face.is_named && !mirrors.hold(outline, face);
               });
  if (!space || walls.empty()) {
    return;
  }
  const bool meets_core = std::any_of(walls.begin(), walls.end(), [&](const OutlineFace& wall) {
    return is_magnetic(outline, wall, parts);
  });
  // A net current along straight turns needs the wall as its return conductor, and has no L without
  // one. So a wall in the air is meant, but one that closes a core's gap is not.
  const UnitFields fields = unit_fields(problem, level, space->lacks_return_path() && !meets_core);
  if (fields.subjects.empty()) {
    return;
  }
  const std::vector<CurrentPatch> patches =
      wall_currents(level.discretization(), walls, fields.solutions, fields.media);
  const std::vector<double> energies = space->double_energies(patches);
  std::vector<double> rises;
  for (std::size_t k = 0; k < fields.subjects.size(); ++k) {
    rises.push_back(energies[2 * k] + energies[2 * k + 1]);
  }
  const std::size_t worst = std::max_element(rises.begin(), rises.end()) - rises.begin();
  if ((meets_core ? core_gain : 1) * rises[worst] > harmless_rise) {
    warnings.push_back({"close_walls",
                        "the outer flux wall cuts off a field that matters, most of all at " +
                            strongest_place(patches, worst, outline) + ": with air beyond it, " +
                            fields.subjects[worst] + " would be higher by " +
                            format_share(rises[worst], 3) + " or more",
                        remedy_for(problem.geometry)});
  }
}

}  // namespace foilfem
