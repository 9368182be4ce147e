#include "input/materials/column_kinds.h"

#include <cmath>

#include "foilfem/physics/constants.h"

namespace foilfem::columns {
namespace {

using Units = std::vector<ColumnRule::Unit>;

constexpr double oersted = 250 / pi;  // A/m
constexpr double pound = 0.45359237;  // kg

/// From a list with commas.
Words words(const std::string& list) {
  return split(list, ',');
}

void add(Units& units, const std::string& symbols, double factor, double offset = 0) {
  for (const std::string& symbol : words(symbols)) {
    units.push_back({symbol, factor, offset});
  }
}

Units tesla_units(double scale = 1) {
  Units units;
  add(units, "T, tesla, teslas, Wb/m2, Vs/m2", scale);
  add(units, "mT, millitesla", 1e-3 * scale);
  add(units, "uT, muT, microtesla", 1e-6 * scale);
  add(units, "G, gauss, Gs, gausses", 1e-4 * scale);
  add(units, "kG, kgauss, kilogauss, kGs", 0.1 * scale);
  return units;
}

Units field_units(double scale = 1) {
  Units units;
  add(units,
      "A/m, At/m, A turns/m, amp/m, amps/m, A/meter, amp/meter, amps/meter, ampere/meter, "
      "amperes/meter, ampere/metre, amperes/metre, ampere turns/m",
      scale);
  add(units, "kA/m, A/mm, kAt/m", 1e3 * scale);
  add(units, "A/cm, At/cm", 100 * scale);
  add(units, "Oe, oersted, oersteds", oersted * scale);
  add(units, "kOe, kilooersted", 1e3 * oersted * scale);
  add(units, "mOe", 1e-3 * oersted * scale);
  add(units, "MA/m", 1e6 * scale);
  add(units, "mA/m", 1e-3 * scale);
  add(units, "mA/cm", 0.1 * scale);
  add(units, "A/in, A/inch, At/in", scale / 0.0254);
  return units;
}

ColumnKind amplitude(const std::string& name, const std::string& names, const Units& units) {
  return {{name, words(names), units},
          words("magnetic, magnetische, field, strength, intensity, flux, density, induction, "
                "applied, magnetizing, magnetising, force"),
          true};
}

ColumnKind permeability(const std::string& name, const std::string& names, Circuit circuit) {
  const std::string own =
      circuit == Circuit::series ? "s, mus, us, murs, series" : "p, mup, up, murp, parallel";
  return {{name, words(names), {}},
          words("mu, mur, u, ur, r, rel, relative, complex, permeability, permeabilität, perm, "
                "part, j, initial, " +
                own)};
}

}  // namespace

ColumnKind frequency() {
  Units units;
  add(units, "Hz, hertz", 1);
  add(units, "kHz, kilohertz", 1e3);
  add(units, "MHz, megahertz", 1e6);
  add(units, "GHz, gigahertz", 1e9);
  add(units, "rad/s", 1 / (2 * pi));
  return {
      {"frequency", words("frequency, f, freq, frequenz, fréquence, fsw, fs, 频率, 周波数"), units},
      words("switching, sw, angular, omega, ω")};
}

ColumnKind temperature() {
  Units units;
  add(units, "degC, C, celsius, oC, centigrade", 1);
  add(units, "K, kelvin, degK", 1, -273.15);
  add(units, "degF, F, fahrenheit", 1 / 1.8, -32 / 1.8);
  return {{"temperature",
           words("temperature, t, temp, temperatur, température, temperatura, theta, tcore, tamb, "
                 "ta, 温度"),
           units, false},
          words("deg, ambient, amb, sample")};
}

ColumnKind field_strength() {
  return amplitude("field strength", "h, field, feldstärke, hdc, magnetizing force", field_units());
}

ColumnKind bias() {
  return {
      {"bias",
       words("bias, hdc, h dc, hbias, h bias, dc bias, h0, premagnetization, vormagnetisierung"),
       field_units(), false},
      words("h, dc, field, strength"),
      false,
      true};
}

ColumnKind field_in_tesla() {
  return amplitude("field strength", "mu0h, mu0 h, u0h", tesla_units(1 / vacuum_permeability));
}

ColumnKind flux_density() {
  return amplitude("flux density", "b, flux, induction, induktion, flussdichte, 磁束密度, 磁通密度",
                   tesla_units());
}

ColumnKind polarization() {
  Units units = tesla_units();
  add(units, "emu/cm3, emu/cc", 1e3 * vacuum_permeability);
  const Units of_magnetization = field_units(vacuum_permeability);
  units.insert(units.end(), of_magnetization.begin(), of_magnetization.end());
  return amplitude("polarization",
                   "j, polarization, polarisation, b mu0h, b mu0 h, mu0m, mu0 m, fourpi m, "
                   "magnetization, magnetisation, magnetisierung, m, intrinsic b, intrinsic, bi",
                   units);
}

ColumnKind peak_flux_density() {
  ColumnKind kind = flux_density();
  kind.words.insert(kind.words.end(), {"j", "polarization", "polarisation"});
  return kind;
}

ColumnKind loss_density(std::optional<double> density) {
  Units units;
  add(units, "W/m3", 1);
  add(units, "kW/m3, mW/cm3, mW/cc, mW/ccm, W/dm3, W/l, uW/mm3, muW/mm3", 1e3);
  add(units, "W/cm3, W/cc, W/ccm, mW/mm3, MW/m3, kW/dm3", 1e6);
  add(units, "mW/m3", 1e-3);
  add(units, "W/in3", 1 / std::pow(0.0254, 3));
  add(units, "W/kg, mW/g, watts/kg", density.value_or(NAN));
  add(units, "W/g, kW/kg", 1e3 * density.value_or(NAN));
  add(units, "mW/kg", 1e-3 * density.value_or(NAN));
  add(units, "W/lb, watts/lb", density.value_or(NAN) / pound);
  return {{"loss density",
           words("loss, p, pv, pcv, pc, ps, pcm, pfe, pcore, ploss, losses, coreloss, power, "
                 "verluste, verlustleistung"),
           units},
          words("density, specific, volumetric, volume, total, iron, v, cv, fe, s, relative")};
}

ColumnKind real_permeability(Circuit circuit) {
  return permeability("real part", "real, re, ', mu1, u1, mu 1, mureal, mure, realteil", circuit);
}

ColumnKind imaginary_permeability(Circuit circuit) {
  return permeability("imaginary part",
                      "imag, imaginary, im, img, '', mu2, u2, mu 2, muimag, muim, imaginärteil",
                      circuit);
}

ColumnKind loss_tangent() {
  return {{"loss tangent", words("tan delta, tan d, tand, tandelta, tg delta, loss tangent"), {}},
          words("magnetic, m")};
}

}  // namespace foilfem::columns
