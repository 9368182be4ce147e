#pragma once

#include "foilfem/fem/discretization.h"

namespace foilfem {

/// A row for each coil, which adds the voltage block up to its w.
RealMatrix coil_voltages(const Discretization& discretization);

/// How far the coils' turns lie above terminal n of their port, as rows on the voltage block.
class CoilPotentials {
 public:
  struct Turn {
    RealMatrix mean;  // halfway round
    RealMatrix fall;  // from its start to its end
  };

  /// It must outlive them.
  explicit CoilPotentials(const Discretization& discretization);

  /// The mean of some turns, counted from the first face.
  [[nodiscard]] Turn of(std::size_t coil, Interval turns) const;

  /// The same, from the voltages between the first face and the two ends of those turns.
  [[nodiscard]] Turn of(std::size_t coil, Interval turns, const RealMatrix& before,
                        const RealMatrix& after) const;

 private:
  const Discretization& discretization_;
  RealMatrix voltages_;
  RealMatrix offsets_;
};

}  // namespace foilfem
