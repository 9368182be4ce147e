#include "studies/rating/data_sheet.h"

#include <algorithm>
#include <cmath>

#include "foilfem/studies/network.h"
#include "physics/coil_network.h"
#include "studies/coil_states.h"

namespace foilfem {
namespace {

constexpr double no_current = 1e-9;  // of the largest: what rounding leaves in an open winding

constexpr double no_power = 1e-6;  // of the primary's

double mean_square(const SweepPoint& point, Complex current) {
  return point.frequency > 0 ? std::norm(current) / 2 : current.real() * current.real();
}

double loss_in(const SweepPoint& point, const std::string& part) {
  double sum = 0;
  for (const Loss& loss : point.losses) {
    sum += loss.part == part ? loss.power : 0;
  }
  return sum;
}

DataSheet::Winding figures_of(const Winding& winding, std::size_t number, double resistance,
                              const std::vector<OperatingPoint>& harmonics) {
  DataSheet::Winding figures{winding.name, winding.turns, resistance};
  figures.is_a_phase = winding.phase.has_value();
  double whole = 0;
  double largest = 0;
  double alternating = 0;
  double alternating_loss = 0;
  for (const OperatingPoint& harmonic : harmonics) {
    const SweepPoint& point = harmonic.point;
    const double square = mean_square(point, point.currents[number]);
    const double loss = loss_in(point, winding.name);
    whole += square;
    figures.loss += loss;
    alternating += point.frequency > 0 ? square : 0;
    alternating_loss += point.frequency > 0 ? loss : 0;
    for (const Complex current : point.currents) {
      largest = std::max(largest, std::norm(current));
    }
  }
  const double least = no_current * no_current * largest;
  figures.rms_current = whole > least ? std::sqrt(whole) : 0;
  figures.resistance_ratio =
      alternating > least ? alternating_loss / (alternating * resistance) : NAN;
  return figures;
}

void add_paths(const Level& level, std::size_t model, const std::vector<OperatingPoint>& harmonics,
               std::vector<DataSheet::Winding>& windings) {
  const Parts& parts = level.formulation().parts;
  const CoilNetwork network(parts);
  if (network.loops.rows() == 0) {
    return;
  }
  const CoilMeter meter(level, model);
  std::vector<double> squares(parts.coil_count());
  std::vector<double> losses(parts.coil_count());
  for (const OperatingPoint& harmonic : harmonics) {
    const ComplexMatrix currents = meter.currents(harmonic);
    const SweepPoint by_coil = with_coil_losses(harmonic, level.formulation());
    for (std::size_t k = 0; k < squares.size(); ++k) {
      squares[k] += mean_square(harmonic.point, currents(k, 0));
      losses[k] += loss_in(by_coil, parts.windings()[k].name);
    }
  }
  for (std::size_t port = 0; port < windings.size(); ++port) {
    DataSheet::Winding& winding = windings[port];
    for (const CoilNetwork::Section& section : network.sections[port]) {
      for (const CoilNetwork::Path& path : section.size() > 1 ? section : CoilNetwork::Section()) {
        const double current = std::sqrt(squares[path.front()]);
        winding.paths.push_back({parts.windings()[path.front()].name, current,
                                 winding.rms_current > 0 ? current / winding.rms_current : NAN});
        for (const std::size_t coil : path) {
          winding.paths.back().loss += losses[coil];
        }
      }
    }
  }
}

/// The mean power that leaves through a side's terminals.
double power_out_of(const TerminalSet& side, const std::vector<Winding>& windings,
                    const std::vector<OperatingPoint>& harmonics) {
  const std::size_t count = windings.size();
  std::vector<bool> is_its(count);
  for (std::size_t k = 0; k < count; ++k) {
    std::size_t root = k;
    while (windings[root].terminals.is_joined()) {
      root = windings[root].terminals.partner;
    }
    is_its[k] = std::count(side.begin(), side.end(), root) > 0;
  }
  double power = 0;
  for (const OperatingPoint& harmonic : harmonics) {
    const SweepPoint& point = harmonic.point;
    for (std::size_t k = 0; k < count; ++k) {
      power -= is_its[k] ? mean_factor(point.frequency) *
                               (point.voltages[k] * std::conj(point.currents[k])).real()
                         : 0;
    }
  }
  return power;
}

/// The secondary is the first side that takes nearly as much power as any.
DataSheet::Transformer transformer_of(const std::vector<Winding>& windings,
                                      const std::vector<TerminalSet>& sides,
                                      const ComplexMatrix& inductance,
                                      const std::vector<OperatingPoint>& harmonics) {
  DataSheet::Transformer figures;
  const TerminalSet& primary = sides.front();
  const TerminalSet* secondary = &sides[1];
  const double least = no_power * std::abs(power_out_of(primary, windings, harmonics));
  double most = least;
  for (auto side = sides.begin() + 1; side != sides.end(); ++side) {
    const double power = power_out_of(*side, windings, harmonics);
    figures.transferred_power += power;
    if (std::abs(power) > 1.1 * most) {
      most = std::abs(power);
      secondary = &*side;
    }
  }
  figures.transferred_power =
      std::abs(figures.transferred_power) < least ? 0 : figures.transferred_power;
  figures.primary = name_of(primary, windings);
  figures.secondary = name_of(*secondary, windings);
  figures.turns_ratio = turns_of(primary, windings) / turns_of(*secondary, windings);
  const std::vector<Winding> open = test_circuit(windings, primary, Drive::voltage);
  const Reading no_load = measure(inductance, open, primary);
  figures.voltage_ratio =
      no_load.mean_voltage() / measure(inductance, open, *secondary).mean_voltage() *
      std::sqrt(static_cast<double>(primary.size()) / static_cast<double>(secondary->size()));
  figures.magnetizing_inductance = no_load.impedance().real();
  figures.leakage_inductance =
      measure(inductance, test_circuit(windings, primary, Drive::voltage, *secondary), primary)
          .impedance()
          .real();
  figures.coupling_factor =
      std::sqrt(1 - figures.leakage_inductance / figures.magnetizing_inductance);
  if (!(figures.magnetizing_inductance > 0)) {  // above a resonance
    figures.voltage_ratio = figures.magnetizing_inductance = figures.coupling_factor = NAN;
  }
  return figures;
}

}  // namespace

std::vector<TerminalSet> working_terminals(const std::vector<Winding>& windings) {
  std::vector<TerminalSet> sides = terminal_sets_of(windings);
  const auto is_shield = [&](const TerminalSet& side) {
    const Winding& winding = windings[side.front()];
    return winding.terminals.drive == Drive::open && winding.grounded_terminal &&
           turns_of(side, windings) == 1;
  };
  if (!std::all_of(sides.begin(), sides.end(), is_shield)) {
    sides.erase(std::remove_if(sides.begin(), sides.end(), is_shield), sides.end());
  }
  std::stable_partition(sides.begin(), sides.end(), [&](const TerminalSet& side) {
    return windings[side.front()].terminals.is_driven();
  });
  return sides;
}

std::string name_of(const TerminalSet& side, const std::vector<Winding>& windings) {
  const std::string& name = windings[side.front()].name;
  return side.size() > 1 && name.size() > 2 ? name.substr(0, name.size() - 2) : name;
}

// A winding that is reversed is mostly so for its flux to add, on another limb.
double turns_of(const TerminalSet& side, std::vector<Winding> windings) {
  std::vector<Complex> turns;
  for (Winding& winding : windings) {
    winding.phase.reset();
    winding.terminals.reversed = false;
    turns.emplace_back(winding.turns);
  }
  return read_terminals(windings, side, turns, turns).voltages.front().real();
}

DataSheet data_sheet(const Case& problem, const Level& level, std::size_t model,
                     const std::vector<OperatingPoint>& harmonics,
                     const std::vector<double>& resistances) {
  const std::vector<Winding>& windings = problem.windings;
  const SweepPoint& fundamental = harmonics.at(harmonics.size() > 1 ? 1 : 0).point;
  DataSheet sheet;
  sheet.frequency = fundamental.frequency;
  sheet.is_biased = level.formulation().is_biased();
  for (std::size_t k = 0; k < windings.size(); ++k) {
    sheet.windings.push_back(figures_of(windings[k], k, resistances[k], harmonics));
  }
  add_paths(level, model, harmonics, sheet.windings);

  const Response::Solution solution = level.response(model).solve(sheet.frequency);
  const std::vector<TerminalSet> sides = working_terminals(windings);
  if (sides.size() > 1) {
    sheet.transformer = transformer_of(windings, sides, to_complex(solution.inductance), harmonics);
    return sheet;
  }
  const std::vector<Winding> circuit = test_circuit(windings, sides.front(), Drive::current);
  const double lowest = std::max(sheet.frequency, level.system().quasi_static_limit);
  const Reading reading = measure(level.response(model).impedance(lowest), circuit, sides.front());
  for (std::size_t k = 0; k < sides.front().size(); ++k) {
    sheet.inductances.push_back(
        {windings[sides.front()[k]].name,
         (reading.voltages[k] / reading.currents[k] / laplace_variable(lowest)).real()});
  }
  return sheet;
}

}  // namespace foilfem
