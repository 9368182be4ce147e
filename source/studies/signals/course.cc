#include "studies/signals/course.h"

#include <algorithm>
#include <cmath>

namespace foilfem {
namespace {

constexpr int most_instants = 250;

/// An earlier instant may be of a smaller basis.
RealMatrix difference(RealMatrix a, const RealMatrix& b) {
  for (std::size_t i = 0; i < b.rows(); ++i) {
    a(i, 0) -= b(i, 0);
  }
  return a;
}

}  // namespace

// An odd stride keeps step with no ripple that divides the run evenly.
Course::Course(int steps, std::size_t terms) : stride_(steps / most_instants | 1), terms_(terms) {}

void Course::record(const DrivenModel& model) {
  const TimeStepper& stepper = model.stepper();
  if (steps_ == 0) {
    stiffness_ = model.stiffness();
  }
  const double work = transposed_product(stepper.state(), model.force())(0, 0);
  const double energy = work + congruent(stiffness_, stepper.state())(0, 0);
  peak_energy_ = std::max(peak_energy_, energy);
  loss_ += stepper.loss();
  const bool is_kept = steps_++ % stride_ == 0;
  // A linear core does no work, and then the energy decides.
  const bool is_peak = work + 1e-6 * energy > peak_work_;
  if (!is_kept && !is_peak) {
    return;
  }
  Instant instant{stepper.state(), stepper.rate(), model.force(), model.currents(), {}};
  for (std::size_t term = 0; term < terms_; ++term) {
    instant.flows.push_back(stepper.flow(term));
  }
  if (is_peak) {
    peak_work_ = work + 1e-6 * energy;
    peak_ = instant;
  }
  if (is_kept) {
    instants_.push_back(std::move(instant));
  }
}

double Course::pace() const {
  double sizes = 0;
  double rates = 0;
  for (const Instant& instant : instants_) {
    sizes += congruent(stiffness_, instant.state)(0, 0);
    rates += congruent(stiffness_, instant.rate)(0, 0);
  }
  return sizes > 0 ? std::sqrt(rates / sizes) : 0;
}

// In energy. Roots of the core's work spread the picks through the knee, and not beyond it alone.
double Course::distance(const Instant& a, const Instant& b, double pace) const {
  const RealMatrix states = difference(a.state, b.state);
  const auto depth = [](const Instant& at) {
    return std::sqrt(std::abs(transposed_product(at.state, at.force)(0, 0)));
  };
  return congruent(stiffness_, states)(0, 0) +
         std::abs(depth(a) - depth(b)) * std::sqrt(peak_energy_) +
         congruent(stiffness_, difference(a.rate, b.rate))(0, 0) / (4 * pace * pace);
}

std::vector<Course::Instant> Course::most_different(std::size_t count,
                                                    std::vector<Instant>& taken) const {
  const double rate = pace();
  std::vector<double> nearest(instants_.size(), HUGE_VAL);
  const auto keep_away_from = [&](const Instant& other) {
    for (std::size_t k = 0; k < nearest.size(); ++k) {
      nearest[k] = std::min(nearest[k], distance(instants_[k], other, rate));
    }
  };
  const RealMatrix zero(peak_.state.rows(), 1);
  keep_away_from({zero, zero, zero, {}, {}});
  std::for_each(taken.begin(), taken.end(), keep_away_from);
  std::vector<Instant> chosen = {peak_};
  while (chosen.size() < count) {
    keep_away_from(chosen.back());
    chosen.push_back(instants_[std::max_element(nearest.begin(), nearest.end()) - nearest.begin()]);
  }
  taken.insert(taken.end(), chosen.begin(), chosen.end());
  return chosen;
}

}  // namespace foilfem
