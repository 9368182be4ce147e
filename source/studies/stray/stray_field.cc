#include "foilfem/studies/stray/stray_field.h"

#include <algorithm>
#include <cmath>

#include "foilfem/fem/refinement.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/laminate.h"
#include "foilfem/solvers/parallel.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

constexpr int most_cycles = 8;
constexpr double gain_of_a_split = 2.3;  // at a corner
constexpr double refined_share = 0.9;

// At a corner the error falls as the degree to the power of −8/3. That gives the higher degree's
// error as a share of its difference from the lower.
constexpr double error_share_2d = 0.6;  // degrees 3 and 2
constexpr double error_share_3d = 0.2;  // 2 and 1

/// In 2D, marks the corners of conductors: the inner vertices of which they hold one cell.
CoarseMesh with_electric_corners(CoarseMesh mesh, const Parts& parts) {
  std::vector<int> conductors(mesh.vertices.size());
  std::vector<int> all(mesh.vertices.size());
  for (const CoarseCell& cell : mesh.cells) {
    for (unsigned int v = 0; v < 4; ++v) {
      conductors[cell.vertices.at(v)] +=
          is_metal(parts[cell.part]) || is_homogenized(parts[cell.part]) ? 1 : 0;
      ++all[cell.vertices.at(v)];
    }
  }
  for (CoarseCell& cell : mesh.cells) {
    for (unsigned int v = 0; v < 8; ++v) {
      const unsigned int vertex = cell.vertices.at(v);
      cell.sharp_corners[v] = mesh.dimension() == 2 && v < 4 && conductors[vertex] > 0 &&
                              2 * conductors[vertex] < all[vertex];
    }
  }
  return mesh;
}

/// Potentials on the electrodes, each with the energy that it has within the windings.
struct Trials {
  /// Each conductor at 1 V, and each coil with 1 V between its terminals.
  Trials(const Electrodes& electrodes, const Geometry& geometry)
      : potentials(electrodes.size(),
                   electrodes.conductors().size() + electrodes.parts().coil_count()),
        inner_energies(potentials.columns()) {
    const Parts& parts = electrodes.parts();
    const std::size_t conductors = electrodes.conductors().size();
    for (std::size_t k = 0; k < electrodes.size(); ++k) {
      const auto& [conductor, turns, is_whole_turn] = electrodes[k];
      potentials(k, conductor) = 1;
      if (const std::optional<std::size_t> coil = electrodes.coil_of(k)) {
        potentials(k, conductors + *coil) = turns.centre() / parts.windings()[*coil].turns - 0.5;
      }
    }
    for (std::size_t k = 0; k < parts.coil_count(); ++k) {
      const Winding& winding = parts.windings()[k];
      if (parts[parts.of_winding(k)].kind == Part::Kind::laminate) {
        const double volume = parts.homogenized(k).length() * winding.along().length() *
                              turn_length_of(winding, geometry, winding.extent.x.centre());
        inner_energies[conductors + k] = homogenized_permittivity(winding).real() /
                                         vacuum_permittivity * volume /
                                         std::pow(winding.across().length(), 2);
      }
    }
  }

  RealMatrix potentials;
  std::vector<double> inner_energies;
};

/// By cell, the largest share of a trial's energy that lies in the difference of two fields.
std::vector<double> indicators_of(const ElectricField& higher, const ElectricField& lower,
                                  const RealMatrix& potentials,
                                  const std::vector<double>& energies) {
  const ScalarSpace& space = higher.space();
  const Quadrature rule = gauss_rule(space.field.degree(), space.coarse.dimension());
  ScalarValues high(space, rule);
  ScalarValues low(lower.space(), rule);
  const RealMatrix high_fields = higher.gather(potentials);
  const RealMatrix low_fields = lower.gather(potentials);
  const Parts& parts = higher.electrodes().parts();
  std::vector<double> indicators(space.cells.size());
  for (std::size_t cell = 0; cell < indicators.size(); ++cell) {
    const std::size_t part = space.part_of(cell);
    if (is_metal(parts[part]) || is_homogenized(parts[part])) {
      continue;
    }
    high.move_to(cell);
    low.move_to(cell);
    RealMatrix difference = high.gradients(space.field.pick(high_fields, high.unknowns()));
    difference.add(-1.0, low.gradients(lower.space().field.pick(low_fields, low.unknowns())));
    for (std::size_t j = 0; j < energies.size(); ++j) {
      double energy = 0;
      for (std::size_t row = 0; row < difference.rows(); ++row) {
        energy += high.measures()[row / 3] * difference(row, j) * difference(row, j);
      }
      indicators[cell] =
          std::max(indicators[cell],
                   parts.dielectric_of(part)->relative_permittivity * energy / energies[j]);
    }
  }
  return indicators;
}

}  // namespace

Electrodes electrodes_of(const Case& problem, const CoarseMesh& mesh, const Parts& parts) {
  std::vector<double> wave_numbers;
  for (const Winding& winding : coils_of(problem)) {
    const double turn_length = turn_length_of(winding, problem.geometry, winding.extent.x.to);
    wave_numbers.push_back(
        medium_of(winding).wave_number(winding, turn_length, highest_frequency(problem)));
  }
  return {mesh, parts, Conductors(mesh, parts, problem.stray.grounded_walls), wave_numbers};
}

StrayField::StrayField(const Case& problem, const CoarseMesh& coarse, const Parts& parts,
                       MPI_Comm communicator)
    : problem_(problem),
      mesh_(with_electric_corners(coarse, parts), communicator),
      electrodes_(electrodes_of(problem, mesh_.coarse(), parts)) {
  solve();
}

bool StrayField::converge(double accuracy) {
  const std::size_t children = 1U << mesh_.dimension();
  int cycles = 0;
  for (; cycles < most_cycles && error_ > accuracy &&
         children * field_->space().field.size() <= 2 * problem_.refinement.maximum_unknowns;
       ++cycles) {
    refine(accuracy);
    solve();
  }
  return cycles > 0;
}

void StrayField::solve() {
  const bool is_3d = mesh_.dimension() == 3;
  const int degree = is_3d ? 2 : 3;
  field_ = std::make_shared<const ElectricField>(mesh_, electrodes_, degree);
  const ElectricField lower(mesh_, electrodes_, degree - 1);
  energy_error_ = lower.energies();
  energy_error_.add(-1.0, field_->energies());
  energy_error_.scale(is_3d ? error_share_3d : error_share_2d);

  const Trials trials(electrodes_, problem_.geometry);
  const RealMatrix outer = congruent(field_->energies(), trials.potentials);
  const RealMatrix errors = congruent(energy_error_, trials.potentials);
  // A lone conductor holds no energy at all, and has no error.
  const double least = 1e-6 * problem_.geometry.turn_length(coils_of(problem_).front().extent.x.to);
  std::vector<double> energies;
  error_ = 0;
  for (std::size_t j = 0; j < outer.rows(); ++j) {
    energies.push_back(outer(j, j) + trials.inner_energies[j] + least);
    error_ = std::max(error_, std::abs(errors(j, j)) / energies.back());
  }
  indicators_ = indicators_of(*field_, lower, trials.potentials, energies);
}

// Most of the error lies at corners, whose cells are split several times at once.
void StrayField::refine(double accuracy) {
  const double share =
      std::max(refined_share, mesh_.dimension() == 2 ? 1 - accuracy / error_ / 2 : 0);
  const double threshold = threshold_for(indicators_, share, mesh_.communicator());
  std::vector<bool> flags;
  std::vector<double> corner_errors(mesh_.coarse().cells.size());
  for (const Cell& cell : mesh_.cells()) {
    const double indicator = indicators_[flags.size()];
    flags.push_back(indicator >= threshold);
    corner_errors[cell.coarse] += mesh_.is_at_sharp_corner(cell) ? indicator : 0;
  }
  sum_over_ranks(corner_errors, mesh_.communicator());
  const double allowed = std::max(threshold, accuracy / 30);
  for (double left = 1 / gain_of_a_split; mesh_.refine(flags); left /= gain_of_a_split) {
    flags.clear();
    for (const Cell& cell : mesh_.cells()) {
      flags.push_back(left * corner_errors[cell.coarse] > allowed &&
                      mesh_.is_at_sharp_corner(cell));
    }
  }
}

}  // namespace foilfem
