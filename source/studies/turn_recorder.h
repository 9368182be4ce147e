#pragma once

#include <vector>

#include "foilfem/results/results.h"
#include "foilfem/studies/level.h"

namespace foilfem {

/// Keeps the voltages of the foil windings' turns in a transient, and the highest ones between
/// turns and between coils.
class TurnRecorder {
 public:
  /// The results must outlive it. Collective.
  TurnRecorder(const Level& level, TransientResults& results);

  /// `rate` is that of the state, in the level's subspace.
  void record(double time, const RealMatrix& rate, bool is_kept);

 private:
  TransientResults& results_;
  std::vector<RealMatrix> means_;  // by foil winding, a row for each turn
  std::vector<RealMatrix> gaps_;   // by pair of coils, a row for each end of each turn
};

}  // namespace foilfem
