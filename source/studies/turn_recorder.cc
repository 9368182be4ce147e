#include "studies/turn_recorder.h"

#include <algorithm>

#include "fem/electric/coil_potentials.h"
#include "foilfem/fem/weak_forms.h"

namespace foilfem {
namespace {

constexpr int most_facing_turns = 100;  // of more, so many are looked at

/// The voltages between the turns of two coils that face each other, at the starts and the ends.
RealMatrix voltages_between(const CoilPotentials& potentials, const Winding& lower,
                            std::size_t number) {
  const bool are_tubes = lower.stacking == Stacking::x;
  const int count = are_tubes ? std::min(lower.turns, most_facing_turns) : 1;
  RealMatrix columns;
  for (int k = 0; k < count; ++k) {
    const double turn =
        are_tubes ? std::round(k * (lower.turns - 1.0) / std::max(count - 1, 1)) : lower.turns - 1;
    const double facing = are_tubes ? turn : 0;
    const CoilPotentials::Turn own = potentials.of(number, {turn, turn + 1});
    const CoilPotentials::Turn other = potentials.of(*lower.coil_above, {facing, facing + 1});
    for (const double end : {-0.5, 0.5}) {
      RealMatrix row = own.mean;
      row.add(-1.0, other.mean);
      row.add(end, own.fall);
      row.add(-end, other.fall);
      columns.append_columns(row.transposed());
    }
  }
  return columns.transposed();
}

}  // namespace

TurnRecorder::TurnRecorder(const Level& level, TransientResults& results) : results_(results) {
  const Discretization& discretization = level.discretization();
  const Parts& parts = discretization.parts();
  const RealMatrix& basis = level.reduction().subspace.basis();
  const RealMatrix gathered = discretization.field().gather(basis);
  for (const std::size_t k : parts.foil_windings()) {
    const Winding& winding = parts.windings()[k];
    means_.push_back(turn_means(discretization, k, gathered));
    results.turns.push_back({winding.name, {}, std::vector<double>(winding.turns - 1)});
  }
  const CoilPotentials potentials(discretization);
  const RealMatrix voltages = level.system().voltages(basis);
  for (std::size_t k = 0; k < parts.coil_count(); ++k) {
    if (const Winding& coil = parts.windings()[k]; coil.coil_above) {
      gaps_.push_back(product(voltages_between(potentials, coil, k), voltages));
      results.coil_gaps.push_back({coil.name, parts.windings()[*coil.coil_above].name});
    }
  }
}

void TurnRecorder::record(double time, const RealMatrix& rate, bool is_kept) {
  if (is_kept) {
    results_.turn_times.push_back(time);
  }
  for (std::size_t k = 0; k < means_.size(); ++k) {
    const std::vector<double> voltages = product(means_[k], rate).entries();
    std::vector<double>& peaks = results_.turns[k].insulation_peaks;
    for (std::size_t gap = 0; gap < peaks.size(); ++gap) {
      peaks[gap] = std::max({peaks[gap], std::abs(voltages[gap]), std::abs(voltages[gap + 1])});
    }
    if (is_kept) {
      results_.turns[k].voltages.push_back(voltages);
    }
  }
  for (std::size_t k = 0; k < gaps_.size(); ++k) {
    const RealMatrix voltages = product(gaps_[k], rate);
    for (const double voltage : voltages.entries()) {
      results_.coil_gaps[k].voltage = std::max(results_.coil_gaps[k].voltage, std::abs(voltage));
    }
  }
}

}  // namespace foilfem
