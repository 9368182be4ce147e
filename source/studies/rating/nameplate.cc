#include "studies/rating/nameplate.h"

#include <algorithm>
#include <cmath>

#include "foilfem/physics/constants.h"
#include "foilfem/physics/input_error.h"
#include "foilfem/results/format.h"
#include "foilfem/studies/cores/core_flux.h"
#include "foilfem/studies/cores/core_losses.h"
#include "studies/rating/data_sheet.h"

namespace foilfem {
namespace {

constexpr double ratio_tolerance = 0.005;  // IEC 60076-1

constexpr int instants = 24;

class Laboratory {
 public:
  Laboratory(const Case& problem, const Level& level, std::size_t model,
             const std::vector<double>& resistances)
      : windings_(problem.windings),
        rating_(problem.rating),
        level_(level),
        model_(model),
        resistances_(resistances) {
    std::vector<TerminalSet> sides = working_terminals(windings_);
    std::sort(sides.begin(), sides.end());
    std::stable_partition(sides.begin(), sides.end(),
                          [&](const TerminalSet& side) { return is_rated(side); });
    if (!is_rated(sides.front())) {
      throw InputError("the case has a rating, but no winding with terminals has a rated voltage");
    }
    high_ = sides.front();
    low_ = sides.size() > 1 ? sides[1] : TerminalSet();
    if (is_rated(low_) &&
        windings_[low_.front()].rated_voltage > windings_[high_.front()].rated_voltage) {
      std::swap(high_, low_);
    }
  }

  RatedTests run(Warnings& warnings) const {
    RatedTests tests{{rating_.power, rating_.frequency, name_of(high_, windings_),
                      current_of(high_) / std::sqrt(2.0)},
                     {}};
    Nameplate& plate = tests.nameplate;
    const Drive drive = low_.empty() ? Drive::current : Drive::voltage;
    const double source =
        current_of(high_) / read(supply(high_, drive, 1, low_), high_).mean_current();
    const OperatingPoint loaded = supply(high_, drive, source, low_);
    const Reading reading = read(loaded, high_);
    plate.short_circuit_voltage = reading.mean_voltage() / voltage_of(high_);
    std::vector<Loss> losses = loaded.point.losses;
    if (low_.empty()) {
      apply_core_losses(level_, {loaded}, losses, warnings);
      check_flux(loaded, "its rated current", warnings);
    }
    plate.load_loss = total_of(losses);
    plate.eddy_loss = plate.load_loss - direct_loss(loaded.point);
    plate.stray_loss = plate.load_loss - winding_loss(losses);
    if (!rating_.harmonics.empty()) {
      plate.harmonic_loss_factor = harmonic_loss_factor();
    }
    if (!low_.empty()) {
      // IEC 60076-5: the offset has decayed a little by the first peak.
      const double angle = std::clamp(std::arg(reading.impedance()), 1e-6, pi / 2);
      const double asymmetry = 1 + std::exp(-(angle + pi / 2) / std::tan(angle)) * std::sin(angle);
      plate.short_circuit_peak = asymmetry * current_of(high_) / plate.short_circuit_voltage;
      tests.first_peak = supply(
          high_, drive, std::sqrt(2.0) * asymmetry * source / plate.short_circuit_voltage, low_);
      test_without_load(plate, warnings);
    }
    return tests;
  }

 private:
  [[nodiscard]] bool is_rated(const TerminalSet& side) const {
    return !side.empty() && windings_[side.front()].rated_voltage;
  }
  /// The rated peak, against the neutral.
  [[nodiscard]] double voltage_of(const TerminalSet& side) const {
    return *windings_[side.front()].rated_voltage *
           std::sqrt(2.0 / static_cast<double>(side.size()));
  }
  /// The rated peak, in a line.
  [[nodiscard]] double current_of(const TerminalSet& side) const {
    return 2 * rating_.power / (static_cast<double>(side.size()) * voltage_of(side));
  }

  [[nodiscard]] OperatingPoint supply(const TerminalSet& side, Drive drive, double peak,
                                      const TerminalSet& shorted = {}, int harmonic = 1) const {
    std::vector<Winding> circuit = test_circuit(windings_, side, drive, shorted, harmonic);
    for (const std::size_t k : side) {
      circuit[k].terminals.source *= peak;
    }
    return {level_.response(model_), level_.formulation(), circuit, harmonic * rating_.frequency};
  }

  [[nodiscard]] Reading read(const OperatingPoint& state, const TerminalSet& side) const {
    return read_terminals(windings_, side, state.point.voltages, state.point.currents);
  }

  /// I² R_dc
  [[nodiscard]] double direct_loss(const SweepPoint& point) const {
    double sum = 0;
    for (std::size_t k = 0; k < resistances_.size(); ++k) {
      sum += resistances_[k] * std::norm(point.currents[k]) / 2;
    }
    return sum;
  }

  [[nodiscard]] double winding_loss(const std::vector<Loss>& losses) const {
    double sum = 0;
    for (const Loss& loss : losses) {
      const auto is_its = [&](const Winding& winding) { return winding.name == loss.part; };
      sum += std::any_of(windings_.begin(), windings_.end(), is_its) ? loss.power : 0;
    }
    return sum;
  }

  // The load draws the harmonics from the low side, and the mains short them on the high one.
  [[nodiscard]] double harmonic_loss_factor() const {
    const auto eddy_loss_of = [&](int order) {
      const SweepPoint point =
          supply(low_.empty() ? high_ : low_, Drive::current, 1, low_.empty() ? low_ : high_, order)
              .point;
      return winding_loss(point.losses) - direct_loss(point);
    };
    const double fundamental = eddy_loss_of(1);
    double loss = fundamental;
    double square = 1;
    for (const auto& [order, share] : rating_.harmonics) {
      loss += share * share * eddy_loss_of(order);
      square += share * share;
    }
    return fundamental >
                   1e-6 * direct_loss(supply(low_.empty() ? high_ : low_, Drive::current, 1).point)
               ? loss / (fundamental * square)
               : NAN;
  }

  void test_without_load(Nameplate& plate, Warnings& warnings) const {
    const TerminalSet& side = is_rated(low_) ? low_ : high_;
    const OperatingPoint open = supply(side, Drive::voltage, voltage_of(side));
    std::vector<Loss> losses = open.point.losses;
    apply_core_losses(level_, {open}, losses, warnings);
    plate.no_load_loss = total_of(losses);
    // The loss law's power is not in the linear model's current.
    const Reading reading = read(open, side);
    plate.no_load_current = reading.mean_current() / current_of(side) *
                            std::hypot(2 * *plate.no_load_loss, reading.power().imag()) /
                            std::abs(reading.power());
    check_flux(open, "its rated voltage", warnings);
    if (const double ratio = read(open, high_).mean_voltage() / voltage_of(high_);
        std::abs(ratio - 1) > ratio_tolerance) {
      warnings.push_back(
          {"rated_ratio",
           "without a load, winding '" + plate.winding + "' has " +
               format_quantity(ratio * *windings_[high_.front()].rated_voltage, "V") +
               ", and not its Rated voltage",
           "check the Turns and the Connection; a loose coupling also lowers it"});
    }
  }

  void check_flux(const OperatingPoint& state, const std::string& drive, Warnings& warnings) const {
    const RealMatrix states = instants_of({state}, level_.reduction().subspace.size(), instants);
    if (is_large_swing(core_flux(level_, model_, states))) {
      warnings.push_back(
          {"rated_saturation",
           "at " + drive +
               " the flux leaves the core's linear range, and the nameplate is that of a linear "
               "core",
           low_.empty() ? "its inductance is then lower" : "the no-load current is then higher"});
    }
  }

  const std::vector<Winding>& windings_;
  const Rating& rating_;
  const Level& level_;
  std::size_t model_;
  const std::vector<double>& resistances_;
  TerminalSet high_;
  TerminalSet low_;  // empty in a reactor
};

}  // namespace

RatedTests run_rated_tests(const Case& problem, const Level& level, std::size_t model,
                           const std::vector<double>& resistances, Warnings& warnings) {
  return Laboratory(problem, level, model, resistances).run(warnings);
}

}  // namespace foilfem
