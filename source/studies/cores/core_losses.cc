#include "foilfem/studies/cores/core_losses.h"

#include "fem/local_bias.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/solvers/parallel.h"
#include "foilfem/studies/cores/core_swings.h"
#include "studies/cores/flux_course.h"
#include "studies/tally.h"

namespace foilfem {
namespace {

constexpr double harmless_extrapolation = 0.1;  // of the device's whole loss

struct Place {
  double volume = 0;
  double temperature = 0;
  LocalBias bias;
};

/// Hands `add` each point of a part, and B there for each vector of the reduced basis.
void integrate(const Level& level, std::size_t part, const RealMatrix& direct_field,
               const Progress& progress,
               const std::function<void(const Place&, const RealMatrix&)>& add) {
  const Discretization& discretization = level.discretization();
  const RealMatrix basis = discretization.field().gather(level.reduction().subspace.basis());
  CellValues values(discretization, CellValues::default_rule(discretization));
  Tally tally(progress, "core losses", discretization.cells().size());
  for (std::size_t cell = 0; cell < discretization.cells().size(); ++cell) {
    if (discretization.part_of(cell) == part) {
      tally.reach(cell);
      values.move_to(cell);
      const VectorFields flux = values.curls(values.coefficients_in(basis));
      const std::vector<LocalBias> biases = local_biases(values, direct_field);
      for (std::size_t q = 0; q < values.points().size(); ++q) {
        add({values.volumes()[q], values.temperature(q), biases[q]}, flux.rows_from(3 * q, 3));
      }
    }
  }
}

void replace_magnetic_loss(std::vector<Loss>& losses, const std::string& part, double power) {
  add_loss(losses, {part, "magnetic", 0});
  for (Loss& loss : losses) {
    loss.power = loss.part == part && loss.cause == "magnetic" ? power : loss.power;
  }
}

std::vector<std::size_t> lossy_parts(const Parts& parts) {
  std::vector<std::size_t> found;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (parts.has_core_loss(part)) {
      found.push_back(part);
    }
  }
  return found;
}

}  // namespace

void apply_core_losses(const Case& problem, const Level& level, std::size_t model,
                       std::vector<SweepPoint>& sweep, const Progress& progress) {
  const Parts& parts = level.formulation().parts;
  if (lossy_parts(parts).empty()) {
    return;
  }
  RealMatrix states(level.reduction().subspace.size(), 2 * sweep.size());
  for (std::size_t k = 0; k < sweep.size(); ++k) {
    const OperatingPoint operating(level.response(model), level.formulation(), problem.windings,
                                   sweep[k].frequency);
    states.set_block(0, 2 * k, split(operating.y));
  }
  for (const std::size_t part : lossy_parts(parts)) {
    std::vector<double> losses(sweep.size());
    Swings swings;
    integrate(
        level, part, level.direct_field({}), progress,
        [&](const Place& place, const RealMatrix& basis_flux) {
          const VectorFields flux = product(basis_flux, states);
          for (std::size_t k = 0; k < sweep.size(); ++k) {
            const Vector3 u = vector_at(flux, 0, 2 * k);
            const Vector3 v = vector_at(flux, 0, 2 * k + 1);
            swings.clear();
            add_sine(sweep[k].frequency, dot(u, u), dot(u, v), dot(v, v), swings, place.bias.field);
            losses[k] += place.volume * core_loss(parts[part].material, swings, place.temperature);
          }
        });
    sum_over_ranks(losses, level.discretization().communicator());
    for (std::size_t k = 0; k < sweep.size(); ++k) {
      replace_magnetic_loss(sweep[k].losses, parts[part].name, losses[k]);
    }
  }
}

void apply_core_losses(const Level& level, const std::vector<OperatingPoint>& harmonics,
                       std::vector<Loss>& losses, Warnings& warnings, const Progress& progress) {
  const Parts& parts = level.formulation().parts;
  const CoreSwings swings = core_swings(level, harmonics);
  for (const std::size_t part : lossy_parts(parts)) {
    const Material& material = parts[part].material;
    double whole = 0;
    double extrapolated = 0;
    integrate(level, part, level.direct_field(harmonics), progress,
              [&](const Place& place, const RealMatrix& basis_flux) {
                const Swings here = swings.at(material, basis_flux, place.bias);
                whole += place.volume * core_loss(material, here, place.temperature);
                extrapolated +=
                    place.volume * extrapolated_core_loss(material, here, place.temperature);
              });
    const MPI_Comm communicator = level.discretization().communicator();
    replace_magnetic_loss(losses, parts[part].name, sum_over_ranks(whole, communicator));
    if (sum_over_ranks(extrapolated, communicator) > harmless_extrapolation * total_of(losses)) {
      warnings.push_back(
          {"extrapolated_core_loss",
           "the core loss of " + material.name + " is extrapolated at the operating point",
           "its data reach " + describe_range(*material.loss_fit)});
    }
  }
}

CoreSwings core_swings(const Level& level, const std::vector<OperatingPoint>& harmonics) {
  const std::size_t size = level.reduction().subspace.size();
  if (lossy_parts(level.formulation().parts).empty()) {
    return {{harmonics.front()}, size};
  }
  return harmonics.size() > 2 ? CoreSwings(harmonics, flux_metric(level))
                              : CoreSwings(harmonics, size);
}

void list_with_fundamental(const Parts& parts, PeriodicResults& results) {
  SweepPoint all;
  all.losses = results.mean_losses;
  for (const std::size_t part : lossy_parts(parts)) {
    for (std::size_t n = 0; n < results.harmonics.size(); ++n) {
      replace_magnetic_loss(results.harmonics[n].losses, parts[part].name,
                            n == 1 ? loss_of(all, parts[part].name, "magnetic") : 0);
    }
  }
}

}  // namespace foilfem
