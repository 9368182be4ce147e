#pragma once

#include <vector>

#include "foilfem/studies/level.h"
#include "foilfem/studies/operating_point.h"
#include "studies/signals/course.h"

// The periodic state of large signals, about the field of the direct currents.
//
// Waiting for it would take L/R, which is thousands of periods. But in the periodic state the mean
// force is zero, K ȳ + ḡ = 0. So after each period y is shifted by the constant that makes it so,
// and Anderson's mixing of the last few periods takes out what else is slow, such as a tank's
// ringing.
namespace foilfem {

class Shooting {
 public:
  /// The case and the level must outlive it.
  Shooting(const Case& problem, const Level& level, std::size_t model);

  /// Enough to follow the sources.
  [[nodiscard]] int least_steps() const;

  /// Starts from the last solution. Collective.
  Course solve(const PassiveModel& weights, const ReducedCore& core, int steps, double accuracy);

  /// How far the last solution is from repeating, relative.
  [[nodiscard]] double error() const { return error_; }

  /// Those of the last solution, from 0 Hz on. Collective.
  [[nodiscard]] std::vector<OperatingPoint> harmonics(const ReducedCore& core) const;

 private:
  /// The windings with the harmonics of their waveforms, which have no mean, at each step.
  [[nodiscard]] std::vector<Winding> sampled_windings(int steps) const;

  const Case& problem_;
  const Level& level_;
  std::size_t model_;
  RealMatrix states_;     // a column for each step of the last period, from time 0 on
  RealMatrix terminals_;  // likewise: the voltages, and then the currents
  RealMatrix stored_;     // by the terminals, where the next solve starts
  double error_ = 0;
};

}  // namespace foilfem
