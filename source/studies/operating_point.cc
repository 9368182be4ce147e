#include "foilfem/studies/operating_point.h"

#include "foilfem/studies/terminals.h"

namespace foilfem {
namespace {

/// S = (Z + R₀)⁻¹ (Z − R₀)
ComplexMatrix scattering_of(const ComplexMatrix& impedance) {
  ComplexMatrix sum = impedance;
  ComplexMatrix difference = impedance;
  sum.add(reference_resistance, RealMatrix::identity(impedance.rows()));
  difference.add(-reference_resistance, RealMatrix::identity(impedance.rows()));
  return solve(std::move(sum), std::move(difference));
}

void add_losses_and_energies(OperatingPoint& state, const Response& response,
                             const Formulation& formulation) {
  SweepPoint& point = state.point;
  const std::vector<Complex> powers = response.powers(state.state_frequency, state.y);
  const double factor = mean_factor(point.frequency);
  state.term_losses.resize(powers.size());
  const double omega = laplace_variable(state.state_frequency).imag();
  for (std::size_t i = 0; i < powers.size(); ++i) {
    const Term& term = formulation.terms[i];
    if (!response.model()[i]) {
      continue;
    }
    state.term_losses[i] = state.loss_factor(order_of(term.form)) * powers[i].real();
    for (const auto& [cause, share] : term.causes_at(laplace_variable(point.frequency))) {
      add_loss(point.losses, {formulation.parts[term.shares.front().part].name, cause,
                              share * state.term_losses[i]});
    }
    // Reactive power is 2ω times the mean magnetic energy less the mean electric one.
    const double energy = factor * powers[i].imag() / (2 * omega);
    if (order_of(term.form) == 2) {
      point.electric_energy -= energy;
    } else {
      point.magnetic_energy += energy;
    }
  }
}

}  // namespace

void add_loss(std::vector<Loss>& losses, const Loss& loss) {
  for (Loss& known : losses) {
    if (known.part == loss.part && known.cause == loss.cause) {
      known.power += loss.power;
      return;
    }
  }
  losses.push_back(loss);
}

double loss_of(const SweepPoint& point, const std::string& part, const std::string& cause) {
  for (const Loss& loss : point.losses) {
    if (loss.part == part && loss.cause == cause) {
      return loss.power;
    }
  }
  return 0;
}

OperatingPoint::OperatingPoint(const Response& response, const Formulation& formulation,
                               const std::vector<Winding>& windings, double frequency) {
  const Response::Solution solution = response.solve(frequency);
  const auto [currents, sources] = solve_terminals(solution.impedance, windings, frequency);
  point.sources = sources;
  y = product(solution.y, currents);
  state_frequency = solution.frequency;
  point.frequency = frequency;
  point.impedance = solution.impedance.transposed().entries();
  point.inductance = solution.inductance.transposed().entries();
  point.scattering = scattering_of(solution.impedance).transposed().entries();
  point.currents = currents.entries();
  point.voltages = product(solution.impedance, currents).entries();
  add_losses_and_energies(*this, response, formulation);
}

OperatingPoint::OperatingPoint(const Response& response, const Formulation& formulation,
                               SweepPoint terminals, ComplexMatrix state)
    : point(std::move(terminals)), y(std::move(state)), state_frequency(point.frequency) {
  add_losses_and_energies(*this, response, formulation);
}

// Below the quasi-static limit, only conduction keeps its loss.
double OperatingPoint::loss_factor(int order) const {
  return mean_factor(point.frequency) * (order == 1 ? 1 : point.frequency / state_frequency);
}

}  // namespace foilfem
