#pragma once

#include <vector>

#include "studies/signals/driven_model.h"

namespace foilfem {

/// What is kept of a run in time, to test the reduced model against the full one.
class Course {
 public:
  struct Instant {
    RealMatrix state;
    RealMatrix rate;
    RealMatrix force;  // of the core
    RealMatrix currents;
    std::vector<RealMatrix> flows;  // by term
  };

  /// It keeps some hundred of so many steps, and the one that is the furthest in saturation.
  Course(int steps, std::size_t terms);

  void record(const DrivenModel& model);

  [[nodiscard]] const Instant& peak() const { return peak_; }

  /// The peak, and then those that are the furthest from each other and from all that `taken` had.
  [[nodiscard]] std::vector<Instant> most_different(std::size_t count,
                                                    std::vector<Instant>& taken) const;

  /// In 1/s: the RMS rate of the state over its RMS size.
  [[nodiscard]] double pace() const;
  [[nodiscard]] double mean_loss() const { return loss_ / steps_; }  // W
  [[nodiscard]] double peak_energy() const { return peak_energy_; }  // J, twice the magnetic one

 private:
  [[nodiscard]] double distance(const Instant& a, const Instant& b, double pace) const;

  int stride_;
  std::size_t terms_;
  int steps_ = 0;
  std::vector<Instant> instants_;
  Instant peak_;
  RealMatrix stiffness_;
  double peak_work_ = -HUGE_VAL;
  double peak_energy_ = 0;
  double loss_ = 0;
};

}  // namespace foilfem
