#pragma once

#include <array>
#include <string>
#include <vector>

#include "foilfem/physics/interval.h"

namespace foilfem {

/// The loss density under a sine, from a table: log p is a polynomial in log f, log B, T and the
/// direct field H. Beyond the table:
///
/// - in f and B it goes on as a power law;
/// - above its temperatures as a parabola, with the curvature that the makers' laws have;
/// - below them, and in H, with its last slope within bounds, and at last it is held.
class LossFit {
 public:
  struct Conditions {
    double frequency = 0;
    double peak = 0;         // T
    double temperature = 0;  // °C
    double bias = 0;         // A/m
  };

  struct Point {
    Conditions conditions;
    double loss = 0;  // W/m³
  };

  /// A flux that rises and falls as two sines, each for its share of the time.
  struct Cycle {
    std::array<Conditions, 2> halves;
    std::array<double, 2> shares{};
    double loss = 0;
  };

  /// A cubic, for some hundred measurements. Where it strays from the quadratic, as between few
  /// points, it is held near that.
  static LossFit of_cycles(const std::vector<Cycle>& cycles);

  /// A quadratic. Throws an InputError unless the loss rises with both f and B.
  explicit LossFit(const std::vector<Point>& table);

  /// For a table that may state the one temperature at which all of it holds.
  LossFit(const std::vector<Point>& table, bool states_temperature) : LossFit(table) {
    states_temperature_ = states_temperature;
  }

  [[nodiscard]] double operator()(const Conditions& conditions) const;

  /// Whether the table reaches these values of f and B and, if it has any, of H.
  [[nodiscard]] bool covers(const Conditions& conditions) const;

  [[nodiscard]] Interval frequencies() const;
  [[nodiscard]] Interval peaks() const;
  [[nodiscard]] Interval temperatures() const { return ranges_[2]; }

  [[nodiscard]] double highest_bias() const { return ranges_[3].length() > 0 ? ranges_[3].to : 0; }
  /// Whether `temperatures` tells where the table holds.
  [[nodiscard]] bool has_temperatures() const {
    return states_temperature_ || ranges_[2].length() > 0;
  }

  /// The root mean square of the relative distance from the table.
  [[nodiscard]] double misfit() const { return misfit_; }

 private:
  using Variables = std::array<double, 4>;

  LossFit(const std::vector<Cycle>& cycles, bool is_cubic);
  [[nodiscard]] std::vector<double> fit(const std::vector<Cycle>& cycles, std::size_t count) const;

  /// From −1 to 1 over the table.
  [[nodiscard]] Variables scaled(const Conditions& conditions) const;
  [[nodiscard]] double slope(const Variables& at, std::size_t variable) const;

  std::array<Interval, 4> ranges_;  // of log f, log B, T and H
  std::vector<double> quadratic_;
  std::vector<double> cubic_;  // empty if it is none
  double misfit_ = 0;
  bool states_temperature_ = false;
};

/// "from 50 kHz to 446 kHz, 9.5 mT to 310 mT, 25 °C to 90 °C"
std::string describe_range(const LossFit& fit);

}  // namespace foilfem
