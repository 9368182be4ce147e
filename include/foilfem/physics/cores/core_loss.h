#pragma once

#include <vector>

#include "foilfem/physics/material.h"

// The core loss of a material that has a law for it. B is the mean over sheets and gaps. Where it
// rotates, the losses of its two main axes add.
namespace foilfem {

/// A sine that lasts for a share of the time. Any course of B loses as much as a few of these.
struct Swing {
  double frequency = 0;
  double peak = 0;  // T
  double share = 1;
  double offset = 0;        // T, of its loop's middle from the mean
  double bias = 0;          // A/m, the direct field there
  double straightness = 0;  // from a sine's 0 to a straight ramp's 1
};

using Swings = std::vector<Swing>;

/// Adds those of B = u cos ωt − v sin ωt, of which the three scalar products are given.
void add_sine(double frequency, double uu, double uv, double vv, Swings& swings);
void add_sine(double frequency, double uu, double uv, double vv, Swings& swings, double bias);

/// Adds those of B along one axis, at even steps through a period. Each minor loop counts with its
/// own swing. For Steinmetz coefficients this is the improved generalized Steinmetz equation. For a
/// table, each ramp is half a period of the sine that has the same ∫ (dB/dt)² dt.
void add_period(const Material& material, double period, std::vector<double> samples,
                Swings& swings);

/// In W/m³, at a temperature in °C.
double core_loss(const Material& material, const Swings& swings, double celsius);

/// Whether the material's law knows of a bias: by its own data, or as a ferrite by that of others.
bool loss_follows_bias(const Material& material);

/// How far the law is from its data on average, relative. None where that is not known.
std::optional<double> core_loss_error(const Material& material, bool is_biased);

/// The part of the loss for which the material's table has no data.
double extrapolated_core_loss(const Material& material, const Swings& swings, double celsius);

}  // namespace foilfem
