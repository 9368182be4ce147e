#include "studies/forces.h"

#include <algorithm>
#include <map>

#include "foilfem/fem/slice_profile.h"
#include "foilfem/studies/field_patches.h"
#include "physics/media/winding_medium.h"
#include "studies/coil_states.h"

namespace foilfem {
namespace {

constexpr std::size_t most_harmonics = 24;
constexpr double negligible_share = 1e-3;

/// The frame of a winding's turns gives the radial direction on every side of its limb. A mesh file
/// in 3D may have its limb along any axis, and so there it gives the axial one too.
Force components_of(const Vector3& force, const MappedPoint& point, const Winding& coil,
                    const Geometry& geometry) {
  const Vector3 along = 1 / norm(point.gamma_gradient) * point.gamma_gradient;
  if (geometry.type == GeometryType::planar &&
      !coil.further_blocks.empty()) {  // away from the other side
    const Extent& other = coil.further_blocks.front().extent;
    const Vector3 first(coil.extent.x.centre(), coil.extent.y.centre(), 0);
    const Vector3 apart = first - Vector3(other.x.centre(), other.y.centre(), 0);
    return {force[1],
            dot(force, apart) /
                std::copysign(norm(apart), dot(point.position - first + 0.5 * apart, apart))};
  }
  const bool has_own_axis = geometry.is_file() && geometry.type == GeometryType::three_dimensional;
  return {has_own_axis ? dot(force, along) : force[1],
          dot(force, coil.stacking == Stacking::x ? point.across() : along)};
}

/// Joins three arrays to a vector. A mirror image is the second half of each.
void join_components(FieldPatches& patches, std::size_t first, bool is_mirrored) {
  FieldArray vector{patches.arrays[first].name, 3, {}};
  for (std::size_t point = 0; point < patches.points.size(); ++point) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const bool flips = is_mirrored && axis == 1 && 2 * point >= patches.points.size();
      vector.values.push_back((flips ? -1 : 1) * patches.arrays[first + axis].values[point]);
    }
  }
  patches.arrays[first] = std::move(vector);
  patches.arrays.erase(patches.arrays.begin() + first + 1, patches.arrays.begin() + first + 3);
}

}  // namespace

MeanForces::MeanForces(const Level& level, std::size_t model,
                       const std::vector<OperatingPoint>& harmonics)
    : discretization_(level.discretization()) {
  const std::vector<Winding> ports = discretization_.parts().ports();
  std::vector<std::pair<double, const OperatingPoint*>> ranked;
  double whole = 0;
  for (const OperatingPoint& harmonic : harmonics) {
    double square = 0;
    for (std::size_t k = 0; k < ports.size(); ++k) {
      square += mean_factor(harmonic.point.frequency) *
                std::norm(1.0 * ports[k].turns * harmonic.point.currents[k]);
    }
    ranked.emplace_back(square, &harmonic);
    whole += square;
  }
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  double taken = 0;
  for (const auto& [square, harmonic] : ranked) {
    if (states_.size() == most_harmonics ||
        (states_.size() > 1 && taken >= (1 - negligible_share) * whole)) {
      break;
    }
    taken += square;
    states_.push_back(expand_state(level, model, *harmonic).state);
    weights_.push_back(2 * mean_factor(harmonic->point.frequency));
  }
  for (double& weight : weights_) {
    weight *= taken > 0 ? whole / taken : 1;
  }
}

std::vector<Vector3> MeanForces::densities(const CellValues& values) const {
  const std::size_t part = discretization_.part_of(values.cell());
  std::vector<Vector3> sums(values.points().size());
  for (std::size_t n = 0; n < states_.size() && discretization_.parts().is_of_winding(part); ++n) {
    const std::vector<Vector3> forces = force_densities(values, states_[n], part);
    for (std::size_t q = 0; q < sums.size(); ++q) {
      sums[q] += weights_[n] * forces[q];
    }
  }
  return sums;
}

std::vector<double> MeanForces::losses(const CellValues& values) const {
  const std::size_t part = discretization_.part_of(values.cell());
  std::vector<double> sums(values.points().size());
  for (std::size_t n = 0; n < states_.size() && part != Parts::air; ++n) {
    const std::vector<LocalField> fields = local_fields(values, states_[n], part);
    for (std::size_t q = 0; q < sums.size(); ++q) {
      sums[q] += weights_[n] * fields[q].loss_density;
    }
  }
  return sums;
}

std::vector<CoilForces> MeanForces::on_coils(const Geometry& geometry) const {
  const Parts& parts = discretization_.parts();
  std::vector<CoilForces> all;
  for (std::size_t number = 0; number < parts.coil_count(); ++number) {
    const Winding& coil = parts.windings()[number];
    std::map<std::size_t, std::vector<Vector3>> known;  // by cell
    const auto profile_of = [&](double Force::*component) {
      return SliceProfile(discretization_, number, discretization_.field().degree(), true,
                          [&](const CellValues& values, std::size_t cell) {
                            std::vector<Vector3>& forces = known[cell];
                            forces = forces.empty() ? densities(values) : forces;
                            std::vector<double> parts_along(forces.size());
                            for (std::size_t q = 0; q < forces.size(); ++q) {
                              parts_along[q] =
                                  components_of(forces[q], values.points()[q], coil, geometry).*
                                  component;
                            }
                            return parts_along;
                          });
    };
    const SliceProfile radial = profile_of(&Force::radial);
    const SliceProfile axial = profile_of(&Force::axial);
    const auto within = [&](Interval range) {  // a mirror image cancels the axial force
      return Force{discretization_.coarse().mirrored ? 0 : axial.integral(range),
                   radial.integral(range)};
    };
    const double width = coil.across().length();
    all.push_back({parts[parts.of_winding(number)].name, coil.name, within({0, width}), {}});
    const int count = medium_of(coil).slice_count(coil);
    for (int k = 0; k < count; ++k) {
      all.back().turns.push_back(within({k * width / count, (k + 1) * width / count}));
    }
  }
  return all;
}

FieldPatches operating_map(const Discretization& discretization, bool has_loss,
                           const MeanForces& operating,
                           const std::optional<MeanForces>& short_circuit) {
  std::vector<const MeanForces*> sources = {&operating};
  std::vector<std::string> names(3, "force_density_N_per_m3");
  if (short_circuit) {
    sources.push_back(&*short_circuit);
    names.insert(names.end(), 3, "short_circuit_force_density_N_per_m3");
  }
  names.insert(names.end(), has_loss ? 1 : 0, "loss_density_W_per_m3");
  FieldPatches map = scalar_patches(discretization, names, [&](const CellValues& values) {
    RealMatrix samples(values.points().size(), names.size());
    for (std::size_t k = 0; k < sources.size(); ++k) {
      const std::vector<Vector3> forces = sources[k]->densities(values);
      for (std::size_t entry = 0; entry < 3 * forces.size(); ++entry) {
        samples(entry / 3, 3 * k + entry % 3) = forces[entry / 3][entry % 3];
      }
    }
    if (has_loss) {
      const std::vector<double> losses = operating.losses(values);
      std::copy(losses.begin(), losses.end(), samples.column(names.size() - 1));
    }
    return samples;
  });
  for (std::size_t k = 0; k < sources.size(); ++k) {
    join_components(map, k, discretization.coarse().mirrored);
  }
  return map;
}

}  // namespace foilfem
