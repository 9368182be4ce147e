#include "foilfem/results/headline.h"

#include "foilfem/results/format.h"
#include "results/sheet_lines.h"

namespace foilfem {
namespace {

constexpr std::size_t most_losses = 6;

std::string where(const std::optional<double>& frequency) {
  return frequency ? "at " + format_quantity(*frequency, "Hz") : "under the waveforms";
}

std::string note_on(const Loss& loss, const std::vector<LossLaw>& laws) {
  for (const LossLaw& law : laws) {
    if (law.part == loss.part && loss.cause == "magnetic") {
      return (law.error ? " ± " + format_share(*law.error)
                        : std::string(", from a loss model of unknown accuracy")) +
             (law.bias == "borrowed" ? ", with the effect of DC bias estimated from other ferrites"
                                     : "");
    }
  }
  return "";
}

Headline loss_headline(const OperatingLosses& operating, const std::vector<LossLaw>& laws) {
  std::vector<Loss> losses = operating.losses;
  std::stable_sort(losses.begin(), losses.end(), [](const Loss& a, const Loss& b) {
    return std::abs(a.power) > std::abs(b.power);
  });
  Headline headline{
      "Loss " + where(operating.frequency), format_quantity(total_of(losses), "W"), {}};
  for (std::size_t k = 0; k < losses.size() && losses[k].power != 0; ++k) {
    if (k == most_losses) {
      headline.details.push_back(
          "all others: " +
          format_quantity(total_of({losses.begin() + most_losses, losses.end()}), "W"));
      break;
    }
    headline.details.push_back(losses[k].part + ", " + losses[k].cause + ": " +
                               format_quantity(losses[k].power, "W") + note_on(losses[k], laws));
  }
  return headline;
}

}  // namespace

const CoreFlux::Peak* highest_peak(const CoreFlux& flux) {
  const auto is_lower = [](const CoreFlux::Peak& a, const CoreFlux::Peak& b) {
    return a.flux_density < b.flux_density;
  };
  return flux.peaks.empty() ? nullptr
                            : &*std::max_element(flux.peaks.begin(), flux.peaks.end(), is_lower);
}

std::vector<Headline> headlines_of(const Results& results) {
  std::vector<Headline> headlines;
  if (results.models.empty()) {
    return headlines;
  }
  const ModelResults& model = results.main_model();
  headlines = device_headlines(model);
  if (model.operating) {
    headlines.push_back(loss_headline(*model.operating, model.loss_laws));
  }
  if (const CoreFlux::Peak* peak = highest_peak(model.operating_flux)) {
    headlines.push_back({"Peak flux density " + where(model.operating_flux.frequency),
                         format_quantity(peak->flux_density, "T") + " in " + peak->part,
                         {}});
  }
  if (model.heating) {
    const HeatingResults::Part& hottest = model.heating->parts.front();
    headlines.push_back(
        {"Hot spot", format_temperature(hottest.highest) + " in " + hottest.name, {}});
  } else if (model.runs_away) {
    headlines.push_back({"Hot spot", "no steady state", {}});
  }
  return headlines;
}

}  // namespace foilfem
