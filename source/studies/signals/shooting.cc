#include "studies/signals/shooting.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>

#include "foilfem/physics/constants.h"
#include "foilfem/physics/waveform.h"
#include "numerics/fourier.h"
#include "studies/direct_currents.h"
#include "studies/harmonics.h"

namespace foilfem {
namespace {

constexpr int most_periods = 60;
constexpr std::size_t memory = 8;  // periods that are mixed
constexpr int run_in_parts = 8;    // a solve that has a start takes the last of so many first
constexpr int fewest_steps = 200;
constexpr double steps_per_cycle = 20;     // at the RMS frequency of the sources' dψ/dt
constexpr double unfollowed_share = 2e-3;  // of its power, in harmonics with under four steps
constexpr double negligible_power = 1e-10;
constexpr std::size_t bias_instants = 31;

/// The sums over one period.
struct Means {
  RealMatrix state;
  RealMatrix force;
  RealMatrix tangent;
  RealMatrix stored;
  RealMatrix stored_peaks;

  explicit Means(const DrivenModel& model)
      : state(model.force().rows(), 1),
        force(state),
        tangent(state.rows(), state.rows()),
        stored(model.terminals().stored().rows(), 1),
        stored_peaks(stored) {}

  void add(const DrivenModel& model, double share) {
    state.add(share, model.stepper().state());
    force.add(share, model.force());
    tangent.add(share, model.tangent());
    const RealMatrix now = model.terminals().stored();
    stored.add(share, now);
    for (std::size_t i = 0; i < now.rows(); ++i) {
      stored_peaks(i, 0) = std::max(stored_peaks(i, 0), std::abs(now(i, 0)));
    }
  }
};

/// Shifts the model so that the mean force, and the mean currents at its terminals, are gone.
void remove_means(DrivenModel& model, Means means, const Subspace& subspace,
                  const PassiveModel& weights) {
  const double slowest = laplace_variable(subspace.system().quasi_static_limit).imag();
  for (std::size_t i = 0; i < weights.size(); ++i) {
    means.tangent.add(weights[i](slowest).real(), subspace.term(i));
  }
  means.force.add(1.0, product(model.stiffness(), means.state));
  means.force.scale(-1.0);
  for (std::size_t i = 0; i < means.stored.rows(); ++i) {
    means.stored(i, 0) *= 2 * i < means.stored.rows() ? -1 : 0;
  }
  model.shift(solve(means.tangent, means.force), means.stored);
}

/// y and what the terminals store.
RealMatrix position_of(const DrivenModel& model) {
  const RealMatrix& state = model.stepper().state();
  const RealMatrix stored = model.terminals().stored();
  RealMatrix both(state.rows() + stored.rows(), 1);
  both.set_block(0, 0, state);
  both.set_block(state.rows(), 0, stored);
  return both;
}

/// Measures a change of the position against the peaks of a period. Currents and voltages that are
/// only noise count against the largest of their kind.
RealMatrix metric_of(const DrivenModel& model, const Means& means, double peak_energy) {
  RealMatrix energy = means.tangent;
  energy.add(1.0, model.stiffness());
  energy.scale(1 / peak_energy);
  const std::size_t count = means.stored_peaks.rows() / 2;
  RealMatrix metric(energy.rows() + 2 * count, energy.rows() + 2 * count);
  metric.set_block(0, 0, energy);
  for (std::size_t i = 0; i < 2 * count; ++i) {
    const double* kind = means.stored_peaks.column(0) + i / count * count;
    const double peak =
        std::max(means.stored_peaks(i, 0), 1e-3 * *std::max_element(kind, kind + count));
    metric(energy.rows() + i, energy.rows() + i) = peak > 0 ? 1 / (peak * peak) : 0;
  }
  return metric;
}

/// The ends of the last periods, and how far each was from its start.
class Mixer {
 public:
  /// The mix of the ends whose misses cancel best.
  DrivenModel next(const DrivenModel& end, const RealMatrix& miss, const RealMatrix& metric) {
    DrivenModel mix = end;
    RealMatrix changes(miss.rows(), 0);
    for (const RealMatrix& earlier : misses_) {
      RealMatrix change = miss;
      change.add(-1.0, earlier);
      changes.append_columns(change);
    }
    if (!misses_.empty()) {
      RealMatrix gram = congruent(metric, changes);
      for (std::size_t k = 0; k < gram.rows(); ++k) {
        gram(k, k) = (1 + 1e-6) * gram(k, k) + 1e-30;
      }
      const RealMatrix factors = solve(gram, transposed_product(changes, product(metric, miss)));
      for (std::size_t k = 0; k < ends_.size(); ++k) {
        mix.add_difference(factors(k, 0), ends_[k], end);
      }
    }
    ends_.push_back(end);
    misses_.push_back(miss);
    if (ends_.size() > memory) {
      ends_.pop_front();
      misses_.pop_front();
    }
    return mix;
  }

 private:
  std::deque<DrivenModel> ends_;
  std::deque<RealMatrix> misses_;
};

/// The peak phasors of each row, a column for each harmonic below a third of the samples.
ComplexMatrix phasors_of(const RealMatrix& samples) {
  ComplexMatrix phasors(samples.rows(), samples.columns() / 3);
  for (std::size_t i = 0; i < samples.rows(); ++i) {
    const std::vector<Complex> sums = fourier_sums(samples.rows_from(i, 1).entries());
    for (std::size_t n = 0; n < phasors.columns(); ++n) {
      phasors(i, n) = 2.0 * sums[n] / static_cast<double>(samples.columns());
    }
  }
  return phasors;
}

/// The fundamental, and those with more than noise in some row.
std::vector<std::size_t> telling_harmonics(const ComplexMatrix& phasors) {
  std::vector<double> totals(phasors.rows());
  for (std::size_t k = phasors.rows(); k < phasors.entries().size(); ++k) {
    totals[k % phasors.rows()] += std::norm(phasors.entries()[k]);
  }
  const double noise = 1e-16 * *std::max_element(totals.begin(), totals.end());
  std::vector<std::size_t> numbers = {1};
  for (std::size_t n = 2; n < phasors.columns(); ++n) {
    for (std::size_t i = 0; i < phasors.rows() && numbers.back() != n; ++i) {
      if (std::norm(phasors(i, n)) > negligible_power * totals[i] + noise) {
        numbers.push_back(n);
      }
    }
  }
  return numbers;
}

}  // namespace

Shooting::Shooting(const Case& problem, const Level& level, std::size_t model)
    : problem_(problem), level_(level), model_(model) {}

int Shooting::least_steps() const {
  const std::size_t highest = highest_harmonic(problem_);
  double steps = fewest_steps;
  for (const Winding& winding : problem_.windings) {
    const auto spectrum =
        whole_spectrum(winding.terminals.waveform, period_of(problem_), highest + 1);
    std::vector<double> powers(highest + 1);
    double squares = 0;
    for (std::size_t n = 1; n <= highest; ++n) {
      const auto square = static_cast<double>(n * n);
      powers[n] = std::norm(spectrum->phasors[n]) *
                  (winding.terminals.drive == Drive::current ? square : 1);
      squares += square * powers[n];
    }
    std::partial_sum(powers.begin(), powers.end(), powers.begin());
    if (const double total = powers.back(); total > 0) {
      const auto last =
          std::lower_bound(powers.begin(), powers.end(), (1 - unfollowed_share) * total) -
          powers.begin();
      steps = std::max(
          {steps, steps_per_cycle * std::sqrt(squares / total), 4.0 * static_cast<double>(last)});
    }
  }
  return 120 * static_cast<int>(std::ceil(steps / 120));
}

std::vector<Winding> Shooting::sampled_windings(int steps) const {
  const double period = period_of(problem_);
  std::vector<std::size_t> numbers(
      std::min<std::size_t>(highest_harmonic(problem_), steps / 3 - 1));
  std::iota(numbers.begin(), numbers.end(), 1);
  std::vector<Winding> windings = problem_.windings;
  for (Winding& winding : windings) {
    Waveform& waveform = winding.terminals.waveform;
    const auto spectrum = whole_spectrum(waveform, period, numbers.size() + 1);
    const auto first = spectrum->phasors.begin() + 1;
    waveform.value = [samples = sum_of_harmonics(numbers, {first, first + numbers.size()}, steps),
                      period, steps](double time) {
      return samples[std::lround(time / period * steps) % steps];
    };
  }
  return windings;
}

Course Shooting::solve(const PassiveModel& weights, const ReducedCore& core, int steps,
                       double accuracy) {
  const Subspace& subspace = level_.reduction().subspace;
  const std::vector<Winding> windings = sampled_windings(steps);
  const double step = period_of(problem_) / steps;
  std::optional<DrivenModel> model(std::in_place, subspace, weights, windings,
                                   BackwardDifference(2, step), &core);
  const bool is_run_in = states_.columns() > 0;
  const int run_in_from = steps - steps / run_in_parts;
  if (is_run_in) {
    RealMatrix start(subspace.size(), 1);
    start.set_block(0, 0, states_.slice(states_.columns() - states_.columns() / run_in_parts, 1));
    model->shift(start, stored_);
    for (int n = run_in_from + 1; n <= steps; ++n) {
      model->step(n * step);
    }
  }
  Mixer mixer;
  RealMatrix states(subspace.size(), steps);
  RealMatrix stored;
  terminals_ = RealMatrix(2 * windings.size(), steps);
  for (int periods = 1;; ++periods) {
    const RealMatrix start = position_of(*model);
    Course course(steps, weights.size());
    Means means(*model);
    for (int n = 1; n <= steps; ++n) {
      model->step(n * step);
      course.record(*model);
      means.add(*model, 1.0 / steps);
      states.set_block(0, n % steps, model->stepper().state());
      if (n == run_in_from) {
        stored = model->terminals().stored();
      }
      terminals_.set_block(0, n % steps, model->voltages());
      terminals_.set_block(windings.size(), n % steps, model->currents());
    }
    remove_means(*model, means, subspace, weights);
    RealMatrix miss = position_of(*model);
    miss.add(-1.0, start);
    const RealMatrix metric = metric_of(*model, means, std::max(course.peak_energy(), 1e-300));
    error_ = std::sqrt(std::abs(congruent(metric, miss)(0, 0)));
    // From rest, the first period starts without its eddy currents and its rates.
    const bool counts = is_run_in || periods > 1;
    if ((error_ <= accuracy && counts) || periods == most_periods) {
      states_ = std::move(states);
      stored_ = stored;
      return course;
    }
    if (counts) {
      model.emplace(mixer.next(*model, miss, metric));
    }
  }
}

std::vector<OperatingPoint> Shooting::harmonics(const ReducedCore& core) const {
  std::vector<OperatingPoint> all = {direct_state(level_, model_)};
  for (std::size_t k = 0; k < bias_instants; ++k) {
    all.front().instants.append_columns(states_.slice(k * states_.columns() / bias_instants, 1));
  }
  const ComplexMatrix states = phasors_of(states_);
  const ComplexMatrix terminals = phasors_of(terminals_);
  const RealMatrix meters = level_.loop_meters();
  const ComplexMatrix loop_forces = meters.columns() > 0
                                        ? phasors_of(core.forces_on(meters, states_))
                                        : ComplexMatrix(0, states.columns());
  const std::size_t count = problem_.windings.size();
  for (const std::size_t n : telling_harmonics(terminals)) {
    SweepPoint point;
    point.frequency = static_cast<double>(n) / period_of(problem_);
    point.voltages = terminals.slice(n, 1).rows_from(0, count).entries();
    point.currents = terminals.slice(n, 1).rows_from(count, count).entries();
    all.emplace_back(level_.response(model_), level_.formulation(), std::move(point),
                     states.slice(n, 1));
    all.back().loop_forces = loop_forces.slice(n, 1);
  }
  return all;
}

}  // namespace foilfem
