#pragma once

#include "foilfem/physics/case.h"

// B(H) = μ0 H + B_s tanh(μ0 (μr − 1) H/B_s), or a material's own curve. There is no hysteresis.
namespace foilfem {

/// What saturation adds to the initial reluctivity, in m/H.
struct Stiffening {
  double secant = 0;        // to H/B, which a small signal across B sees
  double differential = 0;  // to dH/dB, which one along B sees
};

bool saturates(const Material& material);

/// Where the data of its BH curve end, in T.
double trusted_flux_density(const Material& material);

/// Zero for a linear material.
Stiffening stiffening_of(const Material& material, double flux_density);

/// In A: the Bias current, and the mean of a current waveform that repeats.
double direct_current(const Terminals& terminals);

/// Whether that flows, or one that a mean voltage drives.
bool has_direct_current(const Terminals& terminals);

/// Whether any of its cores and regions does.
bool can_saturate(const Case& problem);

/// Whether an operating point has to be found.
bool has_bias(const Case& problem);

}  // namespace foilfem
