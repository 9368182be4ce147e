#include "foilfem/studies/cores/core_swings.h"

#include <map>
#include <mutex>
#include <numeric>
#include <tuple>

#include "fem/local_bias.h"
#include "studies/cores/flux_course.h"

namespace foilfem {
namespace {

// Mixes are rounded to a share of a point's swing, the coarser the longer the courses are.
constexpr double finest_step = 0.02;  // for a thousand instants
constexpr double coarsest_step = 0.3;
constexpr double swing_exponent = 2.5;  // a core loss goes about as B to this power
constexpr double class_width = 0.2;     // in the logarithms of a swing's frequency and peak
constexpr double negligible_loss = 1e-6;

double length_of(const RealMatrix& mix) {
  const std::vector<double>& entries = mix.entries();
  return std::sqrt(std::inner_product(entries.begin(), entries.end(), entries.begin(), 0.0));
}

/// Its direction, with the largest entry at 1. Steps are powers of two, which many points share.
RealMatrix rounded(RealMatrix mix, double step) {
  const double largest =
      *std::max_element(mix.entries().begin(), mix.entries().end(),
                        [](double a, double b) { return std::abs(a) < std::abs(b); });
  const double cells = std::exp2(std::max(std::ceil(std::log2(std::abs(largest) / step)), 0.0));
  for (double& entry : mix.entries()) {
    entry = std::round(entry / largest * cells) / cells;
  }
  return mix;
}

/// Joins swings that are alike into one, which loses as much under the usual exponents.
Swings merged(const Swings& swings, bool keeps_offsets) {
  struct Sums {
    double share = 0;
    double rate = 0;    // Σ share f^α
    double loss = 0;    // Σ share f^α B^β
    double offset = 0;  // these two are weighted by it
    double straightness = 0;
  };
  double largest = 0;
  for (const Swing& swing : swings) {
    largest = std::max(largest, swing.peak);
  }
  std::map<std::tuple<long, long, long>, Sums> classes;
  double total = 0;
  for (const auto& [frequency, peak, share, offset, bias, straightness] : swings) {
    Sums& sums = classes[{std::lround(std::log(frequency) / class_width),
                          std::lround(std::log(peak) / class_width),
                          keeps_offsets ? std::lround(offset / (2 * class_width * largest)) : 0}];
    const double rate = share * std::pow(frequency, loss_exponent);
    const double loss = rate * std::pow(peak, swing_exponent);
    sums = {sums.share + share, sums.rate + rate, sums.loss + loss, sums.offset + loss * offset,
            sums.straightness + loss * straightness};
    total += loss;
  }
  Swings result;
  for (const auto& [key, sums] : classes) {
    if (sums.loss > negligible_loss * total) {
      result.push_back({std::pow(sums.rate / sums.share, 1 / loss_exponent),
                        std::pow(sums.loss / sums.rate, 1 / swing_exponent), sums.share,
                        keeps_offsets ? sums.offset / sums.loss : 0, 0,
                        sums.straightness / sums.loss});
    }
  }
  return result;
}

}  // namespace

class CoreSwings::Loops {
 public:
  explicit Loops(FluxCourse course)
      : course_(std::move(course)),
        step_(std::min(finest_step * std::sqrt(static_cast<double>(course_.modes.rows()) / 1000),
                       coarsest_step)) {}

  /// Adds those of a mix along one axis, at a point whose whole swing is given. Any thread may call
  /// it.
  void add(const Material& material, const RealMatrix& mix, double whole, Swings& swings) {
    if (length_of(mix) <= finest_step * whole) {
      return;
    }
    const RealMatrix near = rounded(mix, step_ * whole);
    const Swings& known = swings_of(material, near);
    double largest = 0;
    for (const Swing& swing : known) {
      largest = std::max(largest, swing.peak);
    }
    // The main loop grows with the mix's flux, and the small ones with its rate of change.
    const auto [flux, rate] = sizes_of(mix);
    const auto [near_flux, near_rate] = sizes_of(near);
    const double sign = transposed_product(near, mix)(0, 0) < 0 ? -1 : 1;
    for (const auto& [frequency, peak, share, offset, bias, straightness] : known) {
      const double main = peak / largest;
      swings.push_back({frequency, peak * (main * flux / near_flux + (1 - main) * rate / near_rate),
                        share, sign * offset * flux / near_flux, 0, straightness});
    }
  }

 private:
  [[nodiscard]] std::pair<double, double> sizes_of(const RealMatrix& mix) const {
    const double whole = std::pow(length_of(mix), 2);
    const double rate =
        std::clamp(congruent(course_.rates, mix)(0, 0), 1e-9 * whole, (1 - 1e-9) * whole);
    return {std::sqrt(whole - rate), std::sqrt(rate)};
  }

  const Swings& swings_of(const Material& material, const RealMatrix& mix) {
    const std::lock_guard lock(mutex_);
    const auto [place, is_new] =
        known_.try_emplace({material.loss_fit ? 0 : material.steinmetz->alpha,
                            loss_follows_bias(material), mix.entries()});
    if (is_new) {
      Swings swings;
      add_period(material, course_.period, product(course_.modes, mix).entries(), swings);
      place->second = merged(swings, loss_follows_bias(material));
    }
    return place->second;
  }

  FluxCourse course_;
  double step_;
  std::map<std::tuple<double, bool, std::vector<double>>, Swings> known_;  // by kind of law and mix
  std::mutex mutex_;
};

CoreSwings::CoreSwings(const std::vector<OperatingPoint>& harmonics, std::size_t size)
    : CoreSwings(harmonics, RealMatrix::identity(size)) {}

CoreSwings::CoreSwings(const std::vector<OperatingPoint>& harmonics, const RealMatrix& metric)
    : frequency_(harmonics.back().point.frequency), states_(metric.rows(), 2) {
  const std::size_t alternating =
      harmonics.size() - (harmonics.front().point.frequency > 0 ? 0 : 1);
  if (alternating == 1) {
    states_.set_block(0, 0, split(harmonics.back().y));
  } else if (alternating > 1) {
    FluxCourse course(harmonics, metric);
    states_ = course.shapes;
    loops_ = std::make_shared<Loops>(std::move(course));
  }
}

Swings CoreSwings::at(const Material& material, const RealMatrix& basis_flux) const {
  return at(material, basis_flux, {});
}

Swings CoreSwings::at(const Material& material, const RealMatrix& basis_flux,
                      const LocalBias& bias) const {
  const VectorFields fields = product(basis_flux, states_);
  Swings swings;
  if (!loops_) {
    const Vector3 u = vector_at(fields, 0, 0);
    const Vector3 v = vector_at(fields, 0, 1);
    add_sine(frequency_, dot(u, u), dot(u, v), dot(v, v), swings, bias.field);
    return swings;
  }
  const RealMatrix axes = symmetric_eigenpairs(product(fields, fields.transposed())).vectors;
  const RealMatrix mixes = transposed_product(fields, axes);
  for (const std::size_t axis : {2, 1}) {
    const std::size_t first = swings.size();
    loops_->add(material, mixes.slice(axis, 1), length_of(mixes), swings);
    for (auto swing = swings.begin() + first; swing != swings.end(); ++swing) {
      swing->bias = bias.field_with(material, swing->offset * vector_at(axes, 0, axis));
    }
  }
  return swings;
}

}  // namespace foilfem
