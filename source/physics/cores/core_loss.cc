#include "foilfem/physics/cores/core_loss.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/loss_fit.h"

namespace foilfem {
namespace {

constexpr double negligible_peak = 1e-3;  // of the largest

constexpr double highest_scaled_bias = 0.7;
constexpr double borrowed_error = 0.2;  // of a ferrite that was left out of the fit

/// One side of a closed loop.
struct Ramp {
  bool rises = true;
  double height = 0;
  double weight = 0;  // ∫ |dB/dt|^α dt
  double cubes = 0;   // ∫ |dB/dt|³ dt
  double middle = 0;  // from the start

  void extend(double rise, double slope, double alpha) {
    height += rise;
    weight += rise * (alpha == 2 ? slope : std::pow(slope, alpha - 1));
    cubes += rise * slope * slope;
  }

  /// With α = 2, by the spread of its slopes.
  [[nodiscard]] double straightness() const {
    constexpr double of_sine = 32 / (3 * pi * pi);
    return std::clamp((of_sine - cubes * height / (weight * weight)) / (of_sine - 1), 0.0, 1.0);
  }
};

/// Pairs ramps to loops, by rainflow counting.
class Loops {
 public:
  explicit Loops(double alpha) : alpha_(alpha) {}

  /// A straight step, with its |dB/dt|.
  void add(double change, double slope) {
    if (open_.empty() || open_.back().rises != (change > 0)) {
      open_.push_back({change > 0});
    }
    double left = std::abs(change);
    // A ramp that gets as long as the one before closes a loop, and goes on as the one before that.
    while (open_.size() > 1 && open_.back().height + left >= open_[open_.size() - 2].height) {
      Ramp& before = open_[open_.size() - 2];
      const double needed = before.height - open_.back().height;
      open_.back().extend(needed, slope, alpha_);
      before.middle = open_.back().middle =
          level_ +
          std::copysign(1.0, change) * (std::abs(change) - left + needed - before.height / 2);
      closed_.insert(closed_.end(), open_.end() - 2, open_.end());
      left -= needed;
      open_.resize(open_.size() - 2);
      if (open_.empty()) {
        open_.push_back({change > 0});
      }
    }
    open_.back().extend(left, slope, alpha_);
    level_ += change;
  }

  /// Rounding may have left the last loop open.
  [[nodiscard]] std::vector<Ramp> ramps() && {
    for (const Ramp& ramp : open_) {
      closed_.emplace_back(ramp).middle = -ramp.height / 2;
    }
    return std::move(closed_);
  }

 private:
  double alpha_;
  std::vector<Ramp> open_;
  std::vector<Ramp> closed_;
  double level_ = 0;
};

LossFit::Conditions in_sheets(const Material& material, const Swing& swing, double celsius) {
  return {swing.frequency, swing.peak / material.stacking_factor, celsius, swing.bias};
}

bool borrows_bias(const Material& material) {
  return material.ferrite_trend && material.saturation_flux_density > 0 &&
         !(material.loss_fit && material.loss_fit->highest_bias() > 0);
}

/// μ0 μ H/B_s, with μ at 100 °C.
double scaled_bias(const Material& ferrite, double bias, double celsius) {
  const FerriteTrend& trend = *ferrite.ferrite_trend;
  return vacuum_permeability * ferrite.relative_permeability *
         ferrite.permeability_factor(trend.hot) * bias /
         (ferrite.saturation_flux_density * ferrite.saturation_factor(celsius));
}

// These two are fitted to the five ferrites that were measured under a bias and under ramps, and
// are held beyond their T and B.
double bias_factor(const Material& ferrite, double bias, double celsius) {
  const double warmth = std::clamp((celsius - 57) / 33, -1.0, 1.0);
  return std::exp(std::min(scaled_bias(ferrite, bias, celsius), highest_scaled_bias) *
                  (1.472 - 0.599 * warmth));
}

// A ramp faster than all the sines loses as eddy currents do: with no more than f².
double ramp_factor(const LossFit& sines, const LossFit::Conditions& at) {
  const double factor = std::pow(std::clamp(at.peak, 0.01, 0.3) / 0.05, -0.107);
  LossFit::Conditions fastest = at;
  fastest.frequency = sines.frequencies().to;
  const double excess = at.frequency / fastest.frequency;
  return excess > 1 ? factor * std::min(excess * excess * sines(fastest) / sines(at), 1.0) : factor;
}

double loss_of(const Material& material, const Swing& swing, double celsius) {
  const LossFit::Conditions at = in_sheets(material, swing, celsius);
  double volume_share = swing.share * material.stacking_factor;
  if (borrows_bias(material) && swing.bias != 0) {
    volume_share *= bias_factor(material, swing.bias, celsius);
  }
  if (borrows_bias(material) && swing.straightness > 0) {
    volume_share *= std::pow(ramp_factor(*material.loss_fit, at), swing.straightness);
  }
  if (material.loss_fit) {
    return volume_share * (*material.loss_fit)(at);
  }
  const auto [k, alpha, beta] = *material.steinmetz;
  return volume_share * k * std::pow(at.frequency, alpha) * std::pow(at.peak, beta);
}

}  // namespace

void add_sine(double frequency, double uu, double uv, double vv, Swings& swings) {
  add_sine(frequency, uu, uv, vv, swings, 0);
}

void add_sine(double frequency, double uu, double uv, double vv, Swings& swings, double bias) {
  const double mean = (uu + vv) / 2;
  const double spread = std::hypot((uu - vv) / 2, uv);
  for (const double square : {mean + spread, mean - spread}) {
    if (frequency > 0 && square > negligible_peak * negligible_peak * mean) {
      swings.push_back({frequency, std::sqrt(square), 1, 0, bias});
    }
  }
}

void add_period(const Material& material, double period, std::vector<double> samples,
                Swings& swings) {
  const double alpha = material.loss_fit ? 2 : material.steinmetz->alpha;
  const double step = period / static_cast<double>(samples.size());
  std::rotate(samples.begin(), std::max_element(samples.begin(), samples.end()), samples.end());
  const double highest = samples.front() - *std::min_element(samples.begin(), samples.end());
  const double start = samples.front() - std::accumulate(samples.begin(), samples.end(), 0.0) /
                                             static_cast<double>(samples.size());
  samples.push_back(samples.front());
  Loops loops(alpha);
  for (std::size_t n = 1; n < samples.size(); ++n) {
    if (const double slope = (samples[n] - samples[n - 1]) / step; slope != 0) {
      loops.add(slope * step, std::abs(slope));
    }
  }
  // The mean of |cos|^α
  const double mean = std::tgamma((alpha + 1) / 2) / (std::sqrt(pi) * std::tgamma(alpha / 2 + 1));
  const std::vector<Ramp> ramps = std::move(loops).ramps();
  for (const Ramp& ramp : ramps) {
    // Thousands of small loops add up.
    if (ramp.height * static_cast<double>(ramps.size()) > negligible_peak * highest) {
      const double frequency =
          material.loss_fit ? 4 * ramp.weight / std::pow(pi * ramp.height, 2) : 1 / period;
      swings.push_back(
          {frequency, ramp.height / 2,
           ramp.weight / (mean * std::pow(pi * frequency * ramp.height, alpha) * period),
           start + ramp.middle, 0, material.loss_fit ? ramp.straightness() : 0});
    }
  }
}

double core_loss(const Material& material, const Swings& swings, double celsius) {
  double sum = 0;
  for (const Swing& swing : swings) {
    sum += loss_of(material, swing, celsius);
  }
  return sum;
}

bool loss_follows_bias(const Material& material) {
  return material.has_loss_law() &&
         (borrows_bias(material) || (material.loss_fit && material.loss_fit->highest_bias() > 0));
}

std::optional<double> core_loss_error(const Material& material, bool is_biased) {
  if (!material.loss_fit) {
    return std::nullopt;
  }
  return std::hypot(material.loss_fit->misfit(),
                    is_biased && borrows_bias(material) ? borrowed_error : 0);
}

double extrapolated_core_loss(const Material& material, const Swings& swings, double celsius) {
  double sum = 0;
  for (const Swing& swing : swings) {
    if ((material.loss_fit && !material.loss_fit->covers(in_sheets(material, swing, celsius))) ||
        (borrows_bias(material) &&
         scaled_bias(material, swing.bias, celsius) > highest_scaled_bias)) {
      sum += loss_of(material, swing, celsius);
    }
  }
  return sum;
}

}  // namespace foilfem
