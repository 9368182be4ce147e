#include "studies/cores/loss_laws.h"

#include "foilfem/physics/cores/core_loss.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/results/format.h"
#include "foilfem/studies/cores/core_flux.h"
#include "foilfem/studies/operating_point.h"

namespace foilfem {
namespace {

constexpr double least_bias = 5e-3;    // T
constexpr double telling_bias = 0.1;   // T, which raises a ferrite's loss by about a third
constexpr double telling_share = 0.1;  // of the device's loss

}  // namespace

std::vector<LossLaw> loss_laws_of(const Level& level, std::size_t model,
                                  const ModelResults& results, Warnings& warnings) {
  const Parts& parts = level.formulation().parts;
  SweepPoint all;
  all.losses = results.operating->losses;
  CoreFlux direct;
  std::vector<LossLaw> laws;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (!parts.has_core_loss(part)) {
      continue;
    }
    if (level.formulation().is_biased() && laws.empty()) {
      direct = core_flux(level, model, RealMatrix(level.reduction().subspace.size(), 1));
    }
    double bias = 0;
    for (const CoreFlux::Peak& peak : direct.peaks) {
      bias = peak.part == parts[part].name ? peak.flux_density : bias;
    }
    const Material& material = parts[part].material;
    const bool is_measured = material.loss_fit && material.loss_fit->highest_bias() > 0;
    laws.push_back({parts[part].name, core_loss_error(material, bias > least_bias),
                    bias <= least_bias            ? "none"
                    : is_measured                 ? "measured"
                    : loss_follows_bias(material) ? "borrowed"
                                                  : "ignored"});
    if (laws.back().bias == "ignored" && bias > telling_bias && !material.has_loss_free_of_bias &&
        loss_of(all, parts[part].name, "magnetic") > telling_share * total_of(all.losses)) {
      warnings.push_back({"bias_not_in_loss",
                          "the loss data of " + material.name + " do not cover the DC bias of " +
                              format_quantity(bias, "T") +
                              ", which can raise a core's loss up to threefold",
                          "give its Loss table a bias column, or start from a ferrite's Preset"});
    }
  }
  return laws;
}

}  // namespace foilfem
