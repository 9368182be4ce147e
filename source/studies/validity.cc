#include "foilfem/studies/validity.h"

#include <algorithm>

#include "foilfem/geometry/files/file_warnings.h"
#include "foilfem/results/format.h"
#include "foilfem/studies/resolved_turns.h"
#include "physics/cores/core.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

constexpr double doubtful_model_error = 0.05;
constexpr double harmless_shift = 0.01;  // in Z

std::string remedy_for_model_error(const Case& problem, Model model) {
  const Parts parts(problem, model);
  const bool has_layers = std::any_of(
      coils_of(problem).begin(), coils_of(problem).end(),
      [](const Winding& winding) { return !medium_of(winding).layers(winding).empty(); });
  if (has_layers &&
      (model == Model::wideband || model == Model::resolved || parts.foil_windings().empty())) {
    return "where the field changes within a wire's cell, as beside a gap, homogenization fails; "
           "move the wires away, or draw them as solid windings in series in a mesh file";
  }
  if (model != Model::wideband) {
    return "the wideband model also covers thick foil, the foils' edges and few turns";
  }
  if (problem.geometry.is_file()) {
    return "a mesh file's turns stay homogenized, so check it with a built-in shape, or in 2D draw "
           "the turns as solid windings in series";
  }
  const bool has_splines =
      std::any_of(coils_of(problem).begin(), coils_of(problem).end(), [](const Winding& winding) {
        return winding.voltage_function.basis == VoltageBasis::b_spline;
      });
  return has_splines ? "with Basis = lagrange, it can mesh turns as foils"
                     : "meshing enough turns as foils would take too long, so check it with the "
                       "resolved model in 2D";
}

void check_model_error(const Case& problem, const ModelResults& results, Warnings& warnings) {
  const double asked =
      results.model == Model::wideband ? problem.refinement.model_tolerance.value_or(1) : 1;
  if (results.model_error > std::min(doubtful_model_error, asked)) {
    const bool is_asked_for = results.model == Model::wideband &&
                              results.model_error <= model_tolerance(problem.refinement) &&
                              !problem.geometry.is_file();
    warnings.push_back({"model_error",
                        "the model's R may be off by " + format_share(results.model_error) +
                            " at " + format_quantity(results.model_error_frequency, "Hz"),
                        (is_asked_for ? "lower Refinement/Model tolerance"
                                      : remedy_for_model_error(problem, results.model)),
                        results.model});
  }
}

void check_passivity(const ModelResults& results, Warnings& warnings) {
  std::vector<double> active;
  for (const SweepPoint& point : results.sweep) {
    const std::size_t ports = point.currents.size();
    for (std::size_t i = 0; i < ports; ++i) {
      if (point.impedance[i * ports + i].real() < 0) {
        active.push_back(point.frequency);
        break;
      }
    }
  }
  if (!active.empty()) {
    warnings.push_back({"negative_resistance",
                        "R is negative at " + std::to_string(active.size()) +
                            " of the frequencies, first at " +
                            format_quantity(active.front(), "Hz"),
                        "the model is not passive, and its R means nothing there", results.model});
  }
}

// Each half has half a turn's voltage between its turns, and so the two store a quarter of the
// coil's electric energy. No heat flows round the ends from one to the other.
void check_planar_halves(const Case& problem, const ModelResults& results, Warnings& warnings) {
  const auto is_felt = [](const SweepPoint& point) {
    return 3 * point.electric_energy > harmless_shift * point.magnetic_energy;
  };
  const auto first = std::find_if(results.sweep.begin(), results.sweep.end(), is_felt);
  std::string pairs;
  bool has_turns = false;
  for (const Winding& winding : problem.windings) {
    if (const Terminals& terminals = winding.terminals;
        terminals.drive == Drive::series && terminals.reversed && winding.further_blocks.empty()) {
      pairs += (pairs.empty() ? "'" : ", or '") + problem.windings[terminals.partner].name +
               "' and '" + winding.name + "'";
      has_turns = has_turns || winding.turns > 1;
    }
  }
  if (problem.geometry.type != GeometryType::planar || core_of(problem.geometry) || pairs.empty()) {
    return;
  }
  const std::string remedy = std::string("make them one winding, with ") +
                             (problem.geometry.is_file() ? "Return groups" : "a Return extent") +
                             " for its other side";
  const std::string subject = "if " + pairs + " are the two sides of one coil, ";
  if (first != results.sweep.end() && has_turns) {
    warnings.push_back({"halves_capacitance",
                        subject +
                            "their capacitance is up to four times too low, and Z is off at " +
                            format_quantity(first->frequency, "Hz"),
                        remedy, results.model});
  }
  if (results.heating) {
    warnings.push_back({"halves_temperatures",
                        subject + "their temperatures are too far apart, since no heat flows along "
                                  "the turns",
                        remedy, results.model});
  }
}

}  // namespace

void warn_of_validity(const Case& problem, const ModelResults& results, Warnings& warnings) {
  check_model_error(problem, results, warnings);
  check_passivity(results, warnings);
  check_planar_halves(problem, results, warnings);
}

void warn_of_windings(const Case& problem, Warnings& warnings) {
  for (const Winding& winding : coils_of(problem)) {
    medium_of(winding).check_validity(winding, problem, warnings);
  }
}

void warn_of_cells(const Case& problem, const CoarseMesh& mesh, Warnings& warnings) {
  for (const std::size_t number : Parts(problem, Model::standard).foil_windings()) {
    const Winding& winding = coils_of(problem)[number];
    if (mesh.dimension() == 3 && mesh.unaligned.count(number) > 0) {
      warnings.push_back({"unaligned_cells",
                          "the cells of winding '" + winding.name +
                              "' are not aligned with its turns, so current leaks across the foils "
                              "and R may be too high",
                          "mesh it in layers, with Basis = lagrange"});
    }
  }
}

void warn_of_mesh(const FileCase& joined, Warnings& warnings) {
  warn_of_file(joined, warnings);
  warn_of_cells(joined.problem, joined.file.mesh, warnings);
}

}  // namespace foilfem
