#include "foilfem/fem/heat/heat_conduction.h"

#include <numeric>

#include "fem/heat/turn_ties.h"
#include "foilfem/fem/cell_values.h"
#include "foilfem/geometry/mesh/neighbours.h"
#include "foilfem/physics/heat/conductivity.h"
#include "foilfem/physics/heat/cooling.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

constexpr double loose_tie = 1e-14;  // W/K of a cell of open air, which only keeps it determined
constexpr double perfect_contact = 1e8;  // W/(m² K)
constexpr double surface_accuracy = 1e-5;
constexpr double highest_guess = 200;  // K
constexpr int most_surface_steps = 200;

LocalMatrix conduction_matrix(const ScalarValues& values, const ThermalConductivity& k) {
  LocalMatrix matrix = values.stiffness(k.along_height, k.across);
  if (k.along_turn != k.along_height) {
    const VectorFields gradients = values.gradients(RealMatrix::identity(matrix.unknowns.size()));
    RealMatrix slopes(values.points().size(), gradients.columns());
    for (std::size_t q = 0; q < slopes.rows(); ++q) {
      for (std::size_t j = 0; j < slopes.columns(); ++j) {
        slopes(q, j) = dot(values.points()[q].along_turn(), vector_at(gradients, q, j));
      }
    }
    matrix.entries.add(k.along_turn - k.along_height, values.products(1, slopes));
  }
  return matrix;
}

double plate_rise(const Heating& heating) {
  return heating.plate_temperature.value_or(heating.ambient_temperature) -
         heating.ambient_temperature;
}

}  // namespace

HeatConduction::HeatConduction(const Mesh& mesh, const Parts& parts, const CooledSurface& surface,
                               Heating heating, int degree, const Quadrature& rule)
    : heating_(std::move(heating)),
      space_(mesh, degree, TurnTies::size_of(parts)),
      shapes_(ScalarValues(space_, rule).shapes()) {
  std::map<std::size_t, ThermalConductivity> conductivities;
  const TurnTies ties(space_, parts);
  std::vector<LocalMatrix> matrices = ties.loose_ends();
  ScalarValues values(space_);
  for (std::size_t cell = 0; cell < space_.cells.size(); ++cell) {
    values.move_to(cell);
    const std::size_t part = space_.part_of(cell);
    if (surface.is_open_air[space_.cells[cell].coarse]) {
      for (const unsigned int unknown : values.unknowns()) {
        matrices.push_back({{unknown}, {1, 1}});
        matrices.back().entries(0, 0) = loose_tie;
      }
      continue;
    }
    if (conductivities.count(part) == 0) {
      conductivities[part] = thermal_conductivity_of(parts, part);
    }
    cells_.push_back(cell);
    matrices.push_back(conduction_matrix(values, conductivities[part]));
    ties.add(values, part, conductivities[part].along_turn, matrices);
    if (const double faces = space_.coarse.cells[space_.cells[cell].coarse].open_faces; faces > 0) {
      std::vector<double> areas = values.measures();
      for (std::size_t q = 0; q < areas.size(); ++q) {
        areas[q] *= faces / norm(values.points()[q].tangents[2]);
      }
      add_air_patch(values, areas);
    }
  }
  add_faces(surface, matrices);
  inner_matrix_ = sparse_sum(space_.field, matrices);
}

void HeatConduction::add_air_patch(const ScalarValues& values, const std::vector<double>& areas) {
  air_.push_back({values.unknowns(), values.shapes(), areas, {areas.size(), 1}});
  RealMatrix weighted = values.shapes();
  for (std::size_t q = 0; q < areas.size(); ++q) {
    for (std::size_t j = 0; j < weighted.columns(); ++j) {
      weighted(q, j) *= std::sqrt(areas[q]);
    }
    area_ += areas[q];
  }
  air_masses_.push_back({values.unknowns(), transposed_product(weighted, weighted)});
}

void HeatConduction::add_faces(const CooledSurface& surface, std::vector<LocalMatrix>& matrices) {
  const double contact = heating_.plate_coefficient.value_or(perfect_contact);
  std::vector<ScalarValues> faces = ScalarValues::on_faces(space_);
  for (const std::size_t cell : cells_) {
    const unsigned int coarse = space_.cells[cell].coarse;
    const std::bitset<6> cooled = outer_faces_of(space_.cells[cell], space_.coarse.dimension()) &
                                  (surface.to_air[coarse] | surface.to_plate[coarse]);
    for (unsigned int face = 0; face < faces.size(); ++face) {
      if (!cooled[face]) {
        continue;
      }
      const ScalarValues& values = faces[face].move_to(cell);
      std::vector<double> areas = values.measures();
      if (surface.to_plate[coarse][face]) {
        plate_.push_back({values.unknowns(), values.shapes(), areas, {areas.size(), 1}});
        matrices.push_back(values.mass(contact));
        plate_loads_.push_back(
            values.load(std::vector<double>(areas.size(), contact * plate_rise(heating_))));
        continue;
      }
      const auto share = surface.partly_open.find({coarse, face});
      for (double& area : areas) {
        area *= share == surface.partly_open.end() ? 1 : share->second;
      }
      add_air_patch(values, areas);
    }
  }
  area_ = sum_over_ranks(area_, space_.field.communicator());
}

double HeatConduction::flux_at(double rise) const {
  return area_ > 0 ? heat_transfer_coefficient(heating_, area_, rise) * rise : 0;
}

// An even rise that gives off this power spares a factorization.
void HeatConduction::guess_rises(double power) {
  double rise = 1;
  while (area_ * flux_at(rise) < power && rise < highest_guess) {
    rise *= 1.1;
  }
  for (Patch& patch : air_) {
    std::fill(patch.rises.entries().begin(), patch.rises.entries().end(), rise);
  }
}

// The matrix holds the flux's slope at the hottest point, and the loads hold the rest.
void HeatConduction::prepare_solver() {
  double hottest = 1;
  for (const Patch& patch : air_) {
    hottest = std::max(
        hottest, *std::max_element(patch.rises.entries().begin(), patch.rises.entries().end()));
  }
  hottest = max_over_ranks(hottest, space_.field.communicator());
  const double slope = (flux_at(1.01 * hottest) - flux_at(hottest)) / (0.01 * hottest);
  if (!solver_ || std::abs(slope - slope_) > 0.3 * slope_) {
    slope_ = slope;
    std::vector<LocalMatrix> matrices = air_masses_;
    for (LocalMatrix& matrix : matrices) {
      matrix.entries.scale(slope);
    }
    solver_ = std::make_unique<ScalarSolver>(
        space_.field, std::vector{inner_matrix_, sparse_sum(space_.field, matrices)},
        space_.coarse.dimension() == 3);
  }
}

// Gives the share of the flux to the air that the last solve has missed.
double HeatConduction::read_surface() {
  std::vector<double> sums(2);
  for (Patch& patch : air_) {
    const RealMatrix rises = product(patch.shapes, space_.field.pick(rises_, patch.unknowns));
    for (std::size_t q = 0; q < rises.rows(); ++q) {
      const double flux = flux_at(rises(q, 0));
      sums[0] += patch.areas[q] * std::abs(flux - flux_at(patch.rises(q, 0)) -
                                           slope_ * (rises(q, 0) - patch.rises(q, 0)));
      sums[1] += patch.areas[q] * std::abs(flux);
    }
    patch.rises = rises;
  }
  sum_over_ranks(sums, space_.field.communicator());
  return sums[1] > 0 ? sums[0] / sums[1] : 0;
}

std::vector<double> HeatConduction::solve(const std::vector<double>& powers) {
  std::vector<LocalMatrix> loads = plate_loads_;
  RealMatrix column(shapes_.rows(), 1);
  for (std::size_t k = 0; k < cells_.size(); ++k) {
    std::copy_n(&powers[k * column.rows()], column.rows(), column.column(0));
    loads.push_back({space_.field.unknowns_of(cells_[k]), transposed_product(shapes_, column)});
  }
  const RealMatrix sources = vector_sum(space_.field, loads, 1);
  if (!solver_ &&
      sum_over_ranks(static_cast<double>(plate_.size()), space_.field.communicator()) == 0) {
    guess_rises(sum_over_ranks(std::accumulate(powers.begin(), powers.end(), 0.0),
                               space_.field.communicator()));
  }
  int steps = 0;
  do {
    if (++steps > most_surface_steps) {
      throw std::runtime_error(
          "the heat flow from the surface did not converge; set Heating/Heat transfer coefficient");
    }
    prepare_solver();
    loads.clear();
    for (const Patch& patch : air_) {
      RealMatrix rest = patch.rises;
      for (std::size_t q = 0; q < rest.rows(); ++q) {
        rest(q, 0) = patch.areas[q] * (slope_ * rest(q, 0) - flux_at(rest(q, 0)));
      }
      loads.push_back({patch.unknowns, transposed_product(patch.shapes, rest)});
    }
    RealMatrix all = vector_sum(space_.field, loads, 1);
    all.add(1.0, sources);
    rises_ = space_.field.gather(solver_->solve(all));
  } while (read_surface() > surface_accuracy);

  std::vector<double> temperatures;
  for (const std::size_t cell : cells_) {
    column = product(shapes_, space_.field.pick(rises_, space_.field.unknowns_of(cell)));
    for (const double rise : column.entries()) {
      temperatures.push_back(heating_.ambient_temperature + rise);
    }
  }
  return temperatures;
}

SampledField HeatConduction::temperatures() const {
  return {space_, 1, [&](const ScalarValues& values, std::size_t cell) {
            RealMatrix samples =
                product(values.shapes(), space_.field.pick(rises_, values.unknowns()));
            const bool is_inside = std::binary_search(cells_.begin(), cells_.end(), cell);
            for (double& sample : samples.entries()) {
              sample = heating_.ambient_temperature + (is_inside ? sample : 0);
            }
            return samples;
          }};
}

double HeatConduction::heat_to_air() const {
  double sum = 0;
  for (const Patch& patch : air_) {
    for (std::size_t q = 0; q < patch.areas.size(); ++q) {
      sum += patch.areas[q] * flux_at(patch.rises(q, 0));
    }
  }
  return sum_over_ranks(sum, space_.field.communicator());
}

double HeatConduction::heat_to_plate() const {
  double sum = 0;
  for (const Patch& patch : plate_) {
    const RealMatrix rises = product(patch.shapes, space_.field.pick(rises_, patch.unknowns));
    for (std::size_t q = 0; q < patch.areas.size(); ++q) {
      sum += patch.areas[q] * (rises(q, 0) - plate_rise(heating_));
    }
  }
  return heating_.plate_coefficient.value_or(perfect_contact) *
         sum_over_ranks(sum, space_.field.communicator());
}

}  // namespace foilfem
