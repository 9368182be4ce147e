#include "foilfem/studies/cores/core_flux.h"

#include "foilfem/fem/core_points.h"
#include "foilfem/numerics/threads.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/saturation.h"
#include "foilfem/results/format.h"
#include "foilfem/solvers/parallel.h"
#include "studies/cores/flux_course.h"
#include "studies/direct_currents.h"

namespace foilfem {
namespace {

constexpr double corner_volume = 0.03;  // the share of a part that may lie above its peak
constexpr double tip_volume = 0.003;    // and that which may saturate, as the flux goes round it
constexpr double doubtful_nonlinearity = 0.05;
constexpr std::size_t slices = 16;          // of the points, for the threads
constexpr int instants_of_a_sine = 8;       // from its peak on
constexpr int instants_of_an_ellipse = 64;  // where parts peak at different times

/// The flux density that all but a share of a part stays below, by bisection.
double peak_of(const CorePoints& points, const std::vector<double>& highest, std::size_t part,
               double share, MPI_Comm communicator) {
  const auto volume_above = [&](double level) {
    double sum = 0;
    for (std::size_t q = 0; q < points.size(); ++q) {
      sum += highest[q] > level && points.part(q) == part ? points.volume(q) : 0;
    }
    return sum_over_ranks(sum, communicator);
  };
  const double allowed = share * volume_above(-1);
  Interval exponents{-15, 5};
  while (exponents.length() > 1e-4) {
    const double middle = exponents.centre();
    (volume_above(std::pow(10, middle)) > allowed ? exponents.from : exponents.to) = middle;
  }
  return exponents.from > -15 ? std::pow(10, exponents.centre()) : 0;
}

/// Adds dV (H(B + b) − H(B) − ν_d b) · b for each swing b.
void add_excesses(double* sums, const CorePoints& points, std::size_t point, const Vector3& bias,
                  const VectorFields& swings) {
  const auto [secant, differential] = points.stiffening(point, norm(bias));
  for (std::size_t j = 0; j < swings.columns(); ++j) {
    const Vector3 swing = vector_at(swings, 0, j);
    const double along = differential > 0 ? std::pow(dot(bias, swing), 2) / dot(bias, bias) : 0;
    const double change = points.stiffening(point, norm(bias + swing)).secant - secant;
    sums[j] += points.volume(point) *
               (change * dot(bias + swing, swing) - (differential - secant) * along);
  }
}

/// The largest ∫ b · ν_d b dV among the states.
double largest_energy(const Response& response, const RealMatrix& states) {
  const Subspace& subspace = response.subspace();
  RealMatrix energies(states.columns(), states.columns());
  for (std::size_t i = 0; i < response.model().size(); ++i) {
    if (response.model()[i] && subspace.system().terms[i].order == 0) {
      energies.add(std::abs(response.model()[i](0)), congruent(subspace.term(i), states));
    }
  }
  return *std::max_element(energies.entries().begin(), energies.entries().end());
}

/// A bias holds the direct currents' flux. In linear cores there may be none, and it is added here.
/// So is the mean of a large signal's instants, which is not the flux of its mean current.
CoreFlux about_direct_state(const Level& level, std::size_t model, RealMatrix shapes,
                            const RealMatrix& mixes, const RealMatrix& instants = {}) {
  RealMatrix mean(shapes.rows(), 1);
  if (instants.columns() > 0) {
    RealMatrix shares(instants.columns(), 1);
    std::fill(shares.entries().begin(), shares.entries().end(),
              1 / static_cast<double>(shares.rows()));
    mean.set_block(0, 0, product(instants, shares));
  } else if (!level.formulation().is_biased()) {
    mean = instants_of({direct_state(level, model)}, shapes.rows(), 1);
  }
  shapes.append_columns(mean);
  RealMatrix with_direct(shapes.columns(), mixes.columns());
  std::fill(with_direct.entries().begin(), with_direct.entries().end(), 1);
  with_direct.set_block(0, 0, mixes);
  return core_flux(level, model, shapes, with_direct);
}

}  // namespace

CoreFlux core_flux(const Level& level, std::size_t model, const RealMatrix& states) {
  return core_flux(level, model, states, RealMatrix::identity(states.columns()));
}

CoreFlux core_flux(const Level& level, std::size_t model, const RealMatrix& shapes,
                   const RealMatrix& mixes) {
  const Response response = level.response(model);
  const MPI_Comm communicator = level.system().communicator;
  const CorePoints points(level.discretization());
  const VectorFields fields = points.flux_densities(product(response.subspace().basis(), shapes));
  const auto swings_at = [&](std::size_t q) { return product(fields.rows_from(3 * q, 3), mixes); };
  const auto bias_at = [&](std::size_t q) {
    return level.formulation().is_biased() ? vector_at(level.bias_flux(), q, 0) : Vector3();
  };
  std::vector<double> highest(points.size());
  in_parallel(slices, [&](std::size_t slice) {
    for (std::size_t q = slice * points.size() / slices; q < (slice + 1) * points.size() / slices;
         ++q) {
      const VectorFields swings = swings_at(q);
      for (std::size_t j = 0; j < mixes.columns(); ++j) {
        highest[q] = std::max(highest[q], norm(bias_at(q) + vector_at(swings, 0, j)));
      }
    }
  });
  CoreFlux result;
  const Parts& parts = level.formulation().parts;
  std::vector<double> tips(parts.size(), HUGE_VAL);  // T, above which a point is in a corner's tip
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (is_magnetic(parts, part)) {
      result.peaks.push_back(
          {parts[part].name, peak_of(points, highest, part, corner_volume, communicator) /
                                 parts[part].material.stacking_factor});
      tips[part] = 1.01 * peak_of(points, highest, part, tip_volume, communicator);
    }
  }
  RealMatrix by_slice(mixes.columns(), slices);
  in_parallel(slices, [&](std::size_t slice) {
    for (std::size_t q = slice; q < points.size(); q += slices) {
      if (saturates(points.material(q)) && highest[q] <= tips[points.part(q)]) {
        add_excesses(by_slice.column(slice), points, q, bias_at(q), swings_at(q));
      }
    }
  });
  std::vector<double> excesses(mixes.columns());
  for (std::size_t k = 0; k < by_slice.entries().size(); ++k) {
    excesses[k % excesses.size()] += by_slice.entries()[k];
  }
  sum_over_ranks(excesses, communicator);
  const double energy = largest_energy(response, product(shapes, mixes));
  for (const double excess : excesses) {
    result.nonlinearity = std::max(result.nonlinearity, energy > 0 ? std::abs(excess) / energy : 0);
  }
  return result;
}

CoreFlux core_flux_in_period(const Level& level, std::size_t model,
                             const std::vector<OperatingPoint>& harmonics) {
  const FluxCourse course(harmonics, flux_metric(level));
  return about_direct_state(level, model, course.shapes, course.extremes(),
                            harmonics.front().instants);
}

RealMatrix instants_of(const std::vector<OperatingPoint>& harmonics, std::size_t size, int count) {
  return courses_of(numbers_of(harmonics), states_of(harmonics, size), count).transposed();
}

CoreFlux core_flux_of_sweep(const Case& problem, const Level& level, std::size_t model,
                            const std::vector<SweepPoint>& sweep) {
  const SweepPoint& worst =
      *std::max_element(sweep.begin(), sweep.end(), [](const SweepPoint& a, const SweepPoint& b) {
        return a.magnetic_energy / mean_factor(a.frequency) <
               b.magnetic_energy / mean_factor(b.frequency);
      });
  const Response response = level.response(model);
  OperatingPoint operating(response, level.formulation(), problem.windings, worst.frequency);
  // Start where the field is the strongest: yᵀ K y turns twice as fast as the phase.
  const RealMatrix form = congruent(
      response.subspace().term(0).slice(0, operating.y.rows()).rows_from(0, operating.y.rows()),
      split(operating.y));
  if (worst.frequency > 0) {
    operating.y.scale(std::polar(1.0, -std::atan2(2 * form(0, 1), form(0, 0) - form(1, 1)) / 2));
  }
  const std::vector<double> axes = symmetric_eigenpairs(form).values;
  const int count = worst.frequency == 0       ? 1
                    : axes[0] > 1e-4 * axes[1] ? instants_of_an_ellipse
                                               : instants_of_a_sine;
  RealMatrix turns(2, count);
  for (int k = 0; k < count; ++k) {
    turns(0, k) = std::cos(2 * pi * k / count);
    turns(1, k) = std::sin(2 * pi * k / count);
  }
  CoreFlux result = about_direct_state(
      level, model, split(states_of({operating}, response.subspace().size())), turns);
  result.frequency = worst.frequency;
  return result;
}

bool is_large_swing(const CoreFlux& flux) {
  return flux.nonlinearity > doubtful_nonlinearity;
}

void warn_of_swing(const ModelResults& results, Warnings& warnings) {
  const CoreFlux& flux = results.core_flux;
  if (!results.large_signals &&
      (is_large_swing(flux) ||
       (results.transient && is_large_swing(results.transient->core_flux)))) {
    warnings.push_back(
        {"large_swing",
         "the flux swings out of the core's linear range" +
             (flux.frequency ? " at " + format_quantity(*flux.frequency, "Hz") : ""),
         std::string(
             "the results hold for a small signal only, so lower the drive or widen the gap, or ") +
             (flux.frequency ? "give a Waveform and compute the Periodic steady state"
                             : "set Signals = automatic"),
         results.model});
  }
}

}  // namespace foilfem
