#include "foilfem/input/keys/keys.h"
#include "foilfem/input/materials/material_tables.h"

namespace foilfem {
namespace {

using namespace kinds;

Kind<Steinmetz> steinmetz() {
  const std::string description = "three numbers: k, alpha, beta";
  const Kind<double> factor = quantity(dimensions::number, positive_up_to(1e9));
  const Kind<double> exponent = quantity(dimensions::number, {1, 4});
  const auto parse = [=](const RawValue& raw) {
    const Words items = split_quantities(raw.text, 3);
    if (items.size() != 3) {
      throw InputError(in_quotes(raw.text) + " is not a list of three items; give " + description);
    }
    return Steinmetz{factor.parse({items[0], {}, {}}), exponent.parse({items[1], {}, {}}),
                     exponent.parse({items[2], {}, {}})};
  };
  return {description, parse, [=](const Steinmetz& law) {
            return join({factor.format(law.k), factor.format(law.alpha), factor.format(law.beta)},
                        ", ");
          }};
}

/// The keys of a material's tables.
struct Tables {
  Clause without_permeability;
  Clause without_curve;
  Clause without_loss;
};

const Dimension mass_density{"a density",
                             {{"kg/m3"}},
                             {{"kg/m³"},
                              {"kg/m^3"},
                              {"g/cm3", 3},
                              {"g/cm³", 3},
                              {"g/cm^3", 3},
                              {"g/cc", 3},
                              {"kg/dm3", 3},
                              {"kg/dm³", 3}}};

Tables declare_tables(Section& s, Preset& given, Material& material, const TextReader& read) {
  const auto table = [&](const std::function<void(const Words&, Material&, const Warn&)>& apply) {
    Kind<std::filesystem::path> kind = input_file();
    kind.parse = [&material, read, apply, find = kind.parse](const RawValue& raw) {
      std::filesystem::path file = find(raw);
      try {
        apply(rows_of_table(file, read), material, raw.warn);
      } catch (const InputError& error) {
        throw InputError("'" + file.string() + "': " + error.what());
      }
      return file;
    };
    return kind;
  };
  const auto apply_losses = [&given](const Words& lines, Material& target, const Warn& warn) {
    apply_loss_table_with_density(lines, given.density, target, warn);
  };
  s.key("Density", given.density, maybe(quantity(mass_density, {100, 25'000})),
        "For a Loss table that gives the loss by mass, as in W/kg.");
  return {{&s.key("Permeability table", given.permeability_table, table(apply_permeability_table),
                  "Of a core or region: the columns f, mu' and mu''. A causal model of the "
                  "permeability is fitted to them. See doc/materials.md for all three tables."),
           {}},
          {&s.key("BH curve", given.bh_curve, table(apply_bh_table),
                  "Of a core or region: the columns H and B, or H and J. It also sets the "
                  "permeability in a weak field."),
           {}},
          {&s.key("Loss table", given.loss_table, table(apply_losses),
                  "Of a core or region under a sine: the columns f, B, the loss by volume or "
                  "mass and, if wanted, the temperature and the bias H; or a matrix of f by B."),
           {}}};
}

void declare_core_keys(Section& s, Material& material, const Key& base, const Tables& tables) {
  s.key("Saturation flux density", material.saturation_flux_density,
        quantity(dimensions::flux_density, {0, 10}),
        "Of a core or region: B = mu0 H + Bs tanh(mu0 (mur - 1) H/Bs). With 0 T it is linear. It "
        "replaces a preset's curve.")
      .only_if({tables.without_curve})
      .default_follows(base)
      .then([&material] { material.bh_curve = nullptr; });
  s.key("Steinmetz coefficients", material.steinmetz, maybe(steinmetz()),
        "Of a core or region: a sine of f Hz and a peak of B T loses k f^alpha B^beta W/m^3. That "
        "replaces the magnetic loss in the results, and does not change the impedance.")
      .only_if({tables.without_loss})
      .default_follows(base)
      .then([&material] { material.loss_fit = material.steinmetz ? nullptr : material.loss_fit; });
  s.key("Lamination thickness", material.lamination_thickness, size_or_zero(),
        "Of a core's or region's sheets, which carry eddy currents only within themselves. 0 is "
        "solid.")
      .default_follows(base);
  s.key("Stacking factor", material.stacking_factor, quantity(dimensions::fraction, {0.1, 1}),
        "The sheets' share of the laminated volume.");
}

void declare_thermal_keys(Section& s, Material& material, Preset& given, const Key& base) {
  s.key("Temperature coefficient", given.temperature_coefficient,
        maybe(quantity(dimensions::per_kelvin, {0, 1e-2})),
        "Of the resistivity at 20 °C. The conductivity then follows the Temperature, or the "
        "heating.")
      .then([&material, &given] {
        if (given.temperature_coefficient) {
          material.conductivity *= material.conductivity_factor(reference_temperature);
          material.temperature = given.temperature.value_or(material.temperature);
          material.temperature_coefficient = *given.temperature_coefficient;
          material.conductivity /= material.conductivity_factor(reference_temperature);
        }
      });
  s.key("Thermal conductivity", material.thermal_conductivity,
        maybe(quantity(dimensions::thermal_conductivity, {1e-4, 1e7})), "For Heating.")
      .default_follows(base);
  s.key("Rated temperature", material.rated_temperature, maybe(temperature({-60, 1000})),
        "With Heating, a run warns above it.")
      .default_follows(base);
}

/// These keys come first in a material, so that the others overwrite what they give.
const Key& declare_preset(Section& s, Preset& given, Material& material) {
  const auto apply = [&given, &material, name = s.name] {
    if (given.base != nullptr) {
      material = given.base->material;
      material.name = name;
    }
    material = material.at_temperature(given.temperature.value_or(material.temperature));
  };
  const Key& base =
      s.key("Preset", given.base, preset(),
            "A built-in material, whose values replace the defaults below. See doc/materials.md.")
          .then(apply);
  s.key("Temperature", given.temperature, maybe(temperature({-60, 250})),
        "With its unit, °C, degC or K. A metal's or ferrite's preset, a Temperature coefficient "
        "and a Loss table follow it. By default it is 20 °C, or 25 °C for a ferrite. With Heating "
        "it is only a first guess.")
      .then(apply);
  return base;
}

}  // namespace

void declare_material(Section& s, Material& material, Preset& given, const TextReader& read) {
  material.name = s.name;
  const Key& base = declare_preset(s, given, material);
  const Tables tables = declare_tables(s, given, material, read);
  const auto ratio = quantity(dimensions::number, positive_up_to(1e9));
  const auto tangent = quantity(dimensions::fraction, {0, 1});
  s.key("Conductivity", material.conductivity, quantity(dimensions::conductivity, {0, 1e15}),
        "A core or a region that conducts carries eddy currents. With a Temperature coefficient, "
        "it is the value at 20 °C.")
      .default_follows(base)
      .then([&material] {
        material.temperature =
            material.temperature_coefficient != 0 ? reference_temperature : material.temperature;
      });
  declare_thermal_keys(s, material, given, base);
  s.key("Relative permeability", material.relative_permeability, ratio,
        "In a weak field, and at low frequency. A powder's or steel's preset then loses its BH "
        "curve.")
      .only_if({tables.without_permeability, tables.without_curve})
      .default_follows(base)
      .then([&material] { material.bh_curve = nullptr; });
  s.key("Relative permittivity", material.relative_permittivity, ratio,
        "It acts in a winding's insulation, in a core or region that is magnetic or conducts, and "
        "with the stray capacitance in every dielectric.")
      .default_follows(base);
  s.key("Magnetic loss tangent", material.magnetic_loss_tangent, tangent,
        "The permeability is multiplied by 1 - j tan(delta). That replaces the frequency "
        "dependence of a ferrite's preset.")
      .only_if({tables.without_permeability})
      .default_follows(base)
      .then([&material] { material.permeability_law = nullptr; });
  s.key("Dielectric loss tangent", material.dielectric_loss_tangent, tangent,
        "The same for the permittivity.")
      .default_follows(base)
      .then([&material] { material.loss_frequency = 0; });
  s.key("Loss frequency", material.loss_frequency, quantity(dimensions::frequency, {0, 1e12}),
        "The frequency at which the four values above hold. A causal model, which a circuit can "
        "reproduce, then keeps each loss tangent nearly constant, and lets the real part fall "
        "slowly with frequency. With 0 Hz all four are constant, as they are in a preset that is "
        "given another loss tangent.")
      .default_follows(base);
  declare_core_keys(s, material, base, tables);
}

}  // namespace foilfem
