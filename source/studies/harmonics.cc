#include "studies/harmonics.h"

#include <algorithm>
#include <numeric>

#include "foilfem/fem/core_points.h"
#include "foilfem/numerics/threads.h"
#include "foilfem/physics/waveform.h"
#include "foilfem/results/format.h"
#include "foilfem/studies/operating_point.h"
#include "foilfem/studies/terminals.h"
#include "studies/cores/flux_course.h"

namespace foilfem {
namespace {

using Weight = Harmonics::Weight;
using Spectra = std::vector<std::shared_ptr<const Spectrum>>;

constexpr std::size_t always_solved = 2000;
constexpr std::size_t most_chosen = 20'000;  // beside those
constexpr double negligible_share = 1e-5;    // of each kind of weight, in all that are dropped
constexpr double doubtful_share = 0.02;
constexpr double band_ratio = 1.2;
constexpr double unresolved_share = 1e-3;  // of a waveform's power; edges alone leave less

Complex phasor_of(const Spectrum& spectrum, std::size_t number) {
  return number < spectrum.phasors.size() ? spectrum.phasors[number] : 0;
}

/// The mean square of the harmonics above a number, and of all that the spectrum misses.
double power_above(const Spectrum& spectrum, std::size_t number) {
  double rest = spectrum.variance;
  for (std::size_t n = 1; n <= number && n < spectrum.phasors.size(); ++n) {
    rest -= std::norm(spectrum.phasors[n]) / 2;
  }
  return std::max(rest, 0.0);
}

/// The forms of loss and flux at one frequency, on the phasors of the windings' sources.
class Scales {
 public:
  Scales(std::vector<Winding> windings, const Response& response, const RealMatrix& metric,
         double frequency, double top) {
    Response::Solution solution = response.solve(std::min(frequency, top));
    const double ratio = std::max(frequency / top, 1.0);
    ComplexMatrix resistance = solution.impedance;
    for (std::size_t i = 0; i < resistance.entries().size(); ++i) {
      Complex& z = solution.impedance.entries()[i];
      z = {z.real() * std::sqrt(ratio), z.imag() * ratio};
      resistance.entries()[i] = z.real();
    }
    ComplexMatrix currents;
    for (std::size_t k = 0; k < windings.size(); ++k) {
      for (std::size_t j = 0; j < windings.size(); ++j) {
        windings[j].terminals.source = j == k ? 1 : 0;
      }
      currents.append_columns(solve_terminals(solution.impedance, windings, frequency).currents);
    }
    const ComplexMatrix states = product(solution.y, currents);
    loss_ = product(adjoint(currents), product(resistance, currents));
    flux_ =
        product(adjoint(states), join(product(metric, split(states))).rows_from(0, states.rows()));
  }

  [[nodiscard]] Weight of(const std::vector<Complex>& phasors, std::size_t number) const {
    const double flux = mean_of(flux_, phasors);
    return {mean_of(loss_, phasors), flux, flux * std::pow(number, loss_exponent)};
  }

 private:
  static ComplexMatrix adjoint(const ComplexMatrix& matrix) {
    ComplexMatrix result = matrix.transposed();
    for (Complex& entry : result.entries()) {
      entry = std::conj(entry);
    }
    return result;
  }

  static double mean_of(const ComplexMatrix& form, const std::vector<Complex>& phasors) {
    Complex sum = 0;
    for (std::size_t j = 0; j < phasors.size(); ++j) {
      for (std::size_t i = 0; i < phasors.size() && phasors[j] != 0.0; ++i) {
        sum += std::conj(phasors[i]) * form(i, j) * phasors[j];
      }
    }
    return std::abs(sum) / 2;
  }

  ComplexMatrix loss_;
  ComplexMatrix flux_;
};

/// By the harmonic's number. The last stands for all that is too fast for the spectra.
std::vector<Weight> weights_of(const Case& problem, const Level& level, std::size_t model,
                               const Spectra& spectra) {
  std::size_t count = 0;
  std::vector<Complex> unresolved;
  for (const auto& spectrum : spectra) {
    count = std::max(count, spectrum->phasors.size());
    const double rest = power_above(*spectrum, spectrum->phasors.size());
    unresolved.emplace_back(rest > unresolved_share * spectrum->variance ? std::sqrt(2 * rest) : 0);
  }
  std::vector<std::size_t> edges = {1};
  while (edges.back() <= count) {
    const double next = std::ceil(band_ratio * static_cast<double>(edges.back()));
    edges.push_back(std::min(static_cast<std::size_t>(next), count + 1));
  }
  const RealMatrix metric = flux_metric(level);
  const double period = period_of(problem);
  const double top =
      std::max(problem.frequencies.back(), static_cast<double>(highest_harmonic(problem)) / period);
  std::vector<Weight> weights(count + 1);
  in_parallel(edges.size() - 1, [&](std::size_t band) {
    const double middle = std::sqrt(edges[band] * (edges[band + 1] - 1));
    const Scales scales(problem.windings, level.response(model), metric, middle / period, top);
    std::vector<Complex> phasors(spectra.size());
    for (std::size_t n = edges[band]; n < edges[band + 1]; ++n) {
      for (std::size_t k = 0; k < spectra.size(); ++k) {
        phasors[k] = n < count ? phasor_of(*spectra[k], n) : unresolved[k];
      }
      weights[n] = scales.of(phasors, n);
    }
  });
  return weights;
}

/// The largest share that a weight has in any kind.
double share_of(const Weight& part, const Weight& whole) {
  const auto ratio = [](double a, double b) { return b > 0 ? a / b : 0; };
  return std::max(
      {ratio(part.loss, whole.loss), ratio(part.flux, whole.flux), ratio(part.rate, whole.rate)});
}

/// Drops the lightest, for as long as all that are dropped are negligible or the rest too many.
std::vector<std::size_t> choose(const std::vector<Weight>& weights, std::size_t highest) {
  Weight whole;
  for (std::size_t n = 1; n <= highest; ++n) {
    whole += weights[n];
  }
  std::vector<std::pair<double, std::size_t>> candidates;
  for (std::size_t n = always_solved + 1; n <= highest; ++n) {
    candidates.emplace_back(share_of(weights[n], whole), n);
  }
  std::sort(candidates.begin(), candidates.end());
  std::vector<std::size_t> numbers(std::min(highest, always_solved) + 1);
  std::iota(numbers.begin(), numbers.end(), 0);
  double sum = 0;
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    sum += candidates[k].first;
    if (sum > negligible_share && candidates.size() - k <= most_chosen) {
      numbers.push_back(candidates[k].second);
    }
  }
  std::sort(numbers.begin(), numbers.end());
  return numbers;
}

/// As in "18.9 % of the alternating power in the waveform of winding 'coil'".
std::string worst_waveform(const Case& problem, const Spectra& spectra) {
  double worst = 0;
  std::string name;
  for (std::size_t k = 0; k < spectra.size(); ++k) {
    const double share = power_above(*spectra[k], highest_harmonic(problem)) / spectra[k]->variance;
    if (spectra[k]->variance > 0 && share >= worst) {
      worst = share;
      name = problem.windings[k].name;
    }
  }
  return format_share(worst, 3) + " of the AC power in the waveform of winding '" + name + "'";
}

}  // namespace

// From rest, a mean voltage needs a time L/R to drive its current, and a transient shows just that.
Case with_spectra(Case problem) {
  const bool is_steady = problem.periodic.is_wanted || problem.transient.end_time == 0;
  const std::size_t count = problem.periodic.is_wanted ? highest_harmonic(problem) + 1 : 1;
  for (Winding& winding : problem.windings) {
    Terminals& terminals = winding.terminals;
    if (Waveform& waveform = terminals.waveform; waveform.period > 0) {
      waveform.spectrum = whole_spectrum(waveform, waveform.period, count);
      terminals.mean_voltage =
          is_steady && terminals.drive == Drive::voltage && !terminals.load.capacitance
              ? mean_of(waveform)
              : 0;
    }
  }
  return problem;
}

double period_of(const Case& problem) {
  double period = 0;
  for (const Winding& winding : problem.windings) {
    period = std::max(period, winding.terminals.waveform.period);
  }
  return period;
}

std::size_t highest_harmonic(const Case& problem) {
  const double in_band = problem.frequencies.back() * period_of(problem) * (1 + 1e-9);
  return problem.periodic.harmonics.value_or(
      static_cast<int>(std::clamp<double>(in_band, 1, Periodic::most_harmonics)));
}

Weight& Weight::operator+=(const Weight& other) {
  return *this = {loss + other.loss, flux + other.flux, rate + other.rate};
}

Harmonics::Harmonics(const Case& problem, const Level& level, std::size_t model) {
  const std::size_t highest = highest_harmonic(problem);
  for (const Winding& winding : problem.windings) {
    spectra.push_back(whole_spectrum(winding.terminals.waveform, period_of(problem), highest + 1));
  }
  const std::vector<Weight> weights = weights_of(problem, level, model, spectra);
  numbers = choose(weights, highest);
  for (std::size_t n = 1; n < weights.size(); ++n) {
    (n > highest                                             ? above
     : std::binary_search(numbers.begin(), numbers.end(), n) ? chosen
                                                             : dropped) += weights[n];
  }
}

void Harmonics::warn_of_the_rest(const Case& problem, const Parts& parts,
                                 const std::vector<Loss>& losses, Warnings& warnings) const {
  SweepPoint all;
  all.losses = losses;
  double core_loss = 0;
  bool has_core = false;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    core_loss += parts.has_core_loss(part) ? loss_of(all, parts[part].name, "magnetic") : 0;
    has_core = has_core || is_magnetic(parts, part);
  }
  // What some harmonics would add, as in "about 12 % of the loss"; empty if it is little.
  const auto effect_of = [&](const Weight& rest) -> std::string {
    const double loss = rest.loss + (chosen.rate > 0 ? core_loss * rest.rate / chosen.rate : 0);
    if (const double share = loss / (loss + std::abs(total_of(losses))); share > doubtful_share) {
      return "about " + format_share(share) + " of the loss";
    }
    const double share = std::sqrt(rest.flux / (rest.flux + chosen.flux));
    return has_core && share > doubtful_share
               ? "about " + format_share(share) + " of the flux's swing"
               : "";
  };
  if (const std::string effect = effect_of(above); !effect.empty()) {
    const double top = static_cast<double>(highest_harmonic(problem)) / period_of(problem);
    warnings.push_back(
        {"harmonics_cut_off",
         "the harmonics end at " + format_quantity(top, "Hz") + ", and leave out " +
             worst_waveform(problem, spectra) + ", with " + effect +
             (highest_harmonic(problem) < Periodic::most_harmonics
                  ? "; sweep higher or raise Harmonics, and give sharp edges a rise time"
                  : "; shorten the period")});
  }
  if (const std::string effect = effect_of(dropped); !effect.empty()) {
    warnings.push_back({"too_many_harmonics",
                        "the waveforms have more than " + format_count(numbers.size()) +
                            " harmonics that matter, and the others hold " + effect,
                        "smooth their noise, or shorten the period"});
  }
}

}  // namespace foilfem
