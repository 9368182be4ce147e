#include "foilfem/studies/heat/heat_results.h"

#include "foilfem/fem/slice_profile.h"
#include "foilfem/physics/heat/conductivity.h"
#include "foilfem/results/format.h"
#include "foilfem/solvers/parallel.h"
#include "foilfem/studies/cores/core_ranges.h"
#include "foilfem/studies/field_patches.h"
#include "physics/cores/core.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

constexpr int steps_in_a_cell = 4;       // at which the hot spot is sought
constexpr double doubtful_error = 0.02;  // of the rise

/// By body: the highest temperature, and then x, y and z there.
std::vector<std::array<double, 4>> hot_spots(const Discretization& discretization,
                                             const HeatConduction& conduction,
                                             const SampledField& field) {
  const Parts& parts = discretization.parts();
  const CoarseMesh& mesh = discretization.coarse();
  const Quadrature rule =
      lattice(mesh.dimension() == 3 ? 2 : steps_in_a_cell, mesh.dimension(), 1e-9);
  std::vector<std::array<double, 4>> spots(parts.size(), {-HUGE_VAL});
  for (const std::size_t number : conduction.cells()) {
    const Cell& cell = discretization.cells()[number];
    std::array<double, 4>& spot = spots[parts.body_of(discretization.part_of(number))];
    for (const Vector3& point : rule.points) {
      if (const double temperature = field.value_at(cell, point); temperature > spot[0]) {
        const Vector3 at = map_point(mesh, cell, point).position;
        const auto to_a_micron = [](double length) { return std::round(1e6 * length) / 1e6; };
        spot = {temperature, to_a_micron(at[0]), to_a_micron(at[1]), to_a_micron(at[2])};
      }
    }
  }
  for (std::array<double, 4>& spot : spots) {
    const std::vector<double> all =
        of_all_ranks({spot.begin(), spot.end()}, discretization.communicator());
    for (auto other = all.begin(); other != all.end(); other += spot.size()) {
      spot = std::max(spot, {other[0], other[1], other[2], other[3]});
    }
  }
  return spots;
}

std::vector<double> turn_temperatures(const Discretization& discretization, std::size_t number,
                                      const SampledField& field) {
  const Winding& winding = discretization.parts().windings()[number];
  const Quadrature rule = CellValues::winding_rule(discretization);
  const int degree = discretization.field().degree();
  const SliceProfile weighted(
      discretization, number, degree, true, [&](const CellValues& /*values*/, std::size_t cell) {
        std::vector<double> temperatures;
        temperatures.reserve(rule.points.size());
        for (const Vector3& point : rule.points) {
          temperatures.push_back(field.value_at(discretization.cells()[cell], point));
        }
        return temperatures;
      });
  const SliceProfile area(discretization, number, degree, true,
                          [&](const CellValues& /*values*/, std::size_t /*cell*/) {
                            return std::vector<double>(rule.points.size(), 1);
                          });
  const int count = medium_of(winding).slice_count(winding);
  const double pitch = winding.across().length() / count;
  std::vector<double> temperatures;
  for (int k = 0; k < count; ++k) {
    const Interval turn{k * pitch, (k + 1) * pitch};
    temperatures.push_back(weighted.integral(turn) / area.integral(turn));
  }
  return temperatures;
}

FieldPatches map_of(const Discretization& discretization, const LossDensity& density,
                    const SampledField& field) {
  const Quadrature rule =
      lattice(discretization.field().degree(), discretization.coarse().dimension(), 1e-9);
  return scalar_patches(
      discretization, {"loss_density_W_per_m3", "temperature_C"}, [&](const CellValues& values) {
        RealMatrix samples = density.totals(values);
        samples.append_columns(samples);
        for (std::size_t q = 0; q < samples.rows(); ++q) {
          samples(q, 1) = field.value_at(discretization.cells()[values.cell()], rule.points[q]);
        }
        return samples;
      });
}

void warn_of_materials(const Parts& parts, const HeatingResults::Part& hot, Warnings& warnings) {
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (parts[part].name != hot.name || parts.body_of(part) != part) {
      continue;
    }
    for (const Material* material : !parts.is_of_winding(part)
                                        ? std::vector{&parts[part].material}
                                        : materials_of(parts.winding_of(part))) {
      warn_of_temperatures(*material, {hot.mean, hot.highest}, warnings);
      if (hot.highest > material->rated_temperature.value_or(HUGE_VAL)) {
        warnings.push_back({"above_rated_temperature",
                            "'" + hot.name + "' reaches " + format_temperature(hot.highest) +
                                ", but " + material->name + " is rated for " +
                                format_temperature(*material->rated_temperature)});
      }
    }
  }
}

}  // namespace

HeatingResults heating_results(const Case& problem, const Level& level,
                               const HeatBalance& balance) {
  const Discretization& discretization = level.discretization();
  const Parts& parts = discretization.parts();
  const HeatConduction& conduction = balance.conduction();
  const SampledField field = conduction.temperatures();
  const HeatBalance::Sums sums = balance.sums();
  const std::vector<std::array<double, 4>> spots = hot_spots(discretization, conduction, field);

  HeatingResults results;
  results.ambient = problem.heating.ambient_temperature;
  double volume = 0;  // of the last part, to which a winding's further coils add
  for (std::size_t body = 0; body < parts.size(); ++body) {
    const auto [highest, x, y, z] = spots[body];
    results.loss += sums.loss[body];
    if (!std::isfinite(highest) || (!parts[body].winding && is_air(parts[body].material))) {
      continue;
    }
    if (body <= parts.of_winding(0) || results.parts.back().name != parts[body].name) {
      results.parts.push_back({parts[body].name, -HUGE_VAL});
      volume = 0;
    }
    HeatingResults::Part& part = results.parts.back();
    part.hot_spot = highest > part.highest ? std::array{x, y, z} : part.hot_spot;
    part.highest = std::max(part.highest, highest);
    volume += sums.volume[body];
    part.mean += (sums.mean[body] - part.mean) * sums.volume[body] / volume;
    part.loss += sums.loss[body];
  }
  std::stable_sort(results.parts.begin(), results.parts.end(),
                   [](const auto& a, const auto& b) { return a.highest > b.highest; });
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    if (const Winding& winding = parts.windings()[k]; medium_of(winding).slice_count(winding) > 0) {
      results.turns.push_back({winding.name, turn_temperatures(discretization, k, field)});
    }
  }
  results.heat_to_air = conduction.heat_to_air();
  results.heat_to_plate = conduction.heat_to_plate();
  results.cooled_area = conduction.cooled_area();
  if (!problem.output.is_brief) {
    results.map = map_of(discretization, balance.density(), field);
  }
  return results;
}

void warn_of_heat(const Case& problem, const Level& level, const HeatingResults& results,
                  Warnings& warnings) {
  for (const HeatingResults::Part& hot : results.parts) {
    warn_of_materials(level.formulation().parts, hot, warnings);
  }
  const double rise = std::abs(results.parts.front().highest - results.ambient);
  if (results.estimated_error > std::max(doubtful_error * rise, 0.1)) {
    warnings.push_back({"temperature_error",
                        "the mesh may leave an error of " +
                            format_number(results.estimated_error, 2) + " K in the temperatures",
                        "lower Refinement/Tolerance"});
  }
  if (const std::optional<Core> core = core_of(problem.geometry);
      core && core->encloses_open_windings && is_air(problem.geometry.filling)) {
    warnings.push_back({"enclosed_winding",
                        "the axisymmetric model's pot core encloses the winding, which therefore "
                        "gets hotter than in the real, open core"});
  }
}

}  // namespace foilfem
