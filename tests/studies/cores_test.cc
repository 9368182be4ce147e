#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/bh_curve.h"
#include "foilfem/studies/operating_point.h"
#include "support/bessel.h"
#include "support/simple_cores.h"
#include "support/wires.h"

namespace foilfem {
namespace {

using namespace simple_cores;

TEST(Saturation, OfAClosedCoreFollowsItsCurveIn2dAnd3d) {
  for (const GeometryType type : {GeometryType::planar, GeometryType::three_dimensional}) {
    Case problem = closed_core(type, ferrite());
    problem.windings[0].terminals.source = 1e-6;
    problem.windings[0].terminals.bias_current = -1;
    problem.refinement.cycles = 1;
    const ModelResults model = run(problem).models[0];
    ASSERT_EQ(model.inductance_curve.back().current, -1);
    for (const BiasPoint& point : model.inductance_curve) {
      const double field = 10 * point.current / height;
      const double slope = (flux_density_at(field + 0.01) - flux_density_at(field - 0.01)) / 0.02;
      EXPECT_TRUE(is_close(point.flux_linkage, 10 * width * depth * flux_density_at(field), 1e-4));
      EXPECT_TRUE(
          is_close(point.differential_inductance, 100 * width * depth * slope / height, 1e-3));
    }
    EXPECT_TRUE(is_close(model.core_flux.peaks.at(0).flux_density, flux_density_at(500), 1e-3));
  }
}

TEST(Saturation, OfAClosedCoreFollowsATable) {
  std::vector<BhCurve::Point> table;
  for (int k = 1; k <= 60; ++k) {
    table.push_back({10.0 * k, flux_density_at(10.0 * k)});
  }
  Material material{"table"};
  material.bh_curve = std::make_shared<BhCurve>(table);
  material.relative_permeability = material.bh_curve->initial_permeability();
  Case problem = closed_core(GeometryType::planar, material);
  problem.windings[0].terminals.source = 1e-6;
  problem.windings[0].terminals.bias_current = 1;
  const Results within = run(problem);
  EXPECT_FALSE(warns_of(within, "BH curve"));
  for (const BiasPoint& point : within.models[0].inductance_curve) {
    EXPECT_TRUE(is_close(point.flux_linkage,
                         10 * width * depth * flux_density_at(10 * point.current / height), 1e-3));
  }
  problem.windings[0].terminals.bias_current = 20;
  EXPECT_TRUE(warns_of(run(problem), "the BH curve of table ends at"));
}

TEST(Saturation, TheDifferentialInductanceIsTheSlopeOfTheFluxLinkageAndThatOfTheSweep) {
  const ModelResults low = run(gapped_choke(15.95)).models[0];
  const ModelResults high = run(gapped_choke(16.05)).models[0];
  const BiasPoint& from = low.inductance_curve.back();
  const BiasPoint& to = high.inductance_curve.back();
  EXPECT_TRUE(is_close((from.differential_inductance + to.differential_inductance) / 2,
                       (to.flux_linkage - from.flux_linkage) / 0.1, 5e-3));
  EXPECT_TRUE(is_close(high.sweep[0].inductance[0], to.differential_inductance, 1e-3));
  EXPECT_LT(to.differential_inductance, 0.5 * high.inductance_curve.front().inductance);
}

TEST(Saturation, TheMeanOfAWaveformFlowsThroughWindingsInSeries) {
  Case problem = gapped_choke(0);
  problem.models = {Model::standard};
  problem.windings.push_back(problem.windings[0]);
  problem.windings[0].extent.x.to = problem.windings[1].extent.x.from = 12 * mm;
  problem.windings[0].turns = problem.windings[1].turns = 10;
  problem.windings[1].name = "outer";
  problem.windings[1].terminals = {Drive::series, 0, 1, {}, {}};
  problem.windings[0].terminals.waveform = {
      [](double t) { return 16 + 0.1 * std::sin(2 * pi * 1e3 * t); }, 1e-3};
  EXPECT_TRUE(is_close(run(problem).models[0].inductance_curve.back().flux_linkage,
                       run(gapped_choke(16)).models[0].inductance_curve.back().flux_linkage, 1e-2));
}

TEST(Saturation, ASwingBeyondTheLinearRangeBringsAWarning) {
  Case problem = closed_core(GeometryType::planar, ferrite());
  Terminals& terminals = problem.windings[0].terminals;
  terminals.source = Complex(0.03, 0.04);
  const Results small = run(problem);
  EXPECT_FALSE(warns_of(small, "linear range"));
  EXPECT_TRUE(is_close(small.models[0].core_flux.peaks.at(0).flux_density,
                       2000 * vacuum_permeability * 10 * 0.05 / height, 1e-3));
  terminals.source = 0.25;
  EXPECT_TRUE(warns_of(run(problem), "linear range at 1 kHz"));

  terminals.source = 0.05;
  terminals.waveform = {[](double t) { return 0.25 * std::sin(2 * pi * 1e3 * t); }, 1e-3};
  problem.transient = {1e-3, 100, TimeMethod::bdf2, 0, {}};
  problem.signals = Signals::small;
  EXPECT_TRUE(warns_of(run(problem), "linear range"));
  problem.transient = {};
  problem.periodic.is_wanted = true;
  EXPECT_TRUE(warns_of(run(problem), "linear range"));
}

TEST(CoreLoss, ReplacesTheMagneticLossAndLeavesTheImpedanceAlone) {
  Case problem = closed_core(GeometryType::planar, {"ferrite", 0, 2000, 1, 0.001});
  const double peak = 2000 * vacuum_permeability * 10 * 0.1 / height;
  problem.windings[0].terminals.source = 0.1;
  problem.windings[0].terminals.waveform = {
      [](double t) { return 0.1 * (std::abs(4 * std::fmod(t * 1e3, 1) - 2) - 1); }, 1e-3};
  problem.periodic = {true, 200};
  const Results without = run(problem);
  problem.regions[0].material.steinmetz = {3, 2, 2.8};
  const Results with = run(problem);
  const double of_a_sine = 3e6 * std::pow(peak, 2.8) * width * height * depth;
  EXPECT_TRUE(is_close(impedance_of(with), impedance_of(without), 1e-9));
  EXPECT_TRUE(is_close(loss_of(with.models[0].sweep[0], "ring", "magnetic"), of_a_sine, 1e-4));
  // A triangle's mean square slope is 8/π² of a sine's.
  EXPECT_TRUE(
      is_close(with.models[0].periodic->mean_losses.at(0).power, 8 / (pi * pi) * of_a_sine, 5e-3));
}

// Thin sheets lose σ ω² t² B²/24 for each volume, and thick ones take the flux of two skin layers.
TEST(Laminations, HaveTheirClosedFormsOfLossAndSkinEffect) {
  Material steel{"steel", 2e6, 4000};
  steel.lamination_thickness = 0.5 * mm;
  steel.stacking_factor = 0.9;
  Case problem = closed_core(GeometryType::planar, steel);
  problem.frequencies = {5, 1e5};
  const ModelResults model = run(problem).models[0];
  const double mu = 4000 * vacuum_permeability;
  const double volume = 0.9 * width * height * depth;
  EXPECT_TRUE(is_close(loss_of(model.sweep[0], "ring", "magnetic"),
                       volume * 2e6 * std::pow(2 * pi * 5 * 0.5 * mm * mu * 10 / height, 2) / 24,
                       1e-3));
  const double surface_resistance = std::sqrt(pi * 1e5 * mu / 2e6);
  EXPECT_TRUE(is_close(loss_of(model.sweep[1], "ring", "magnetic"),
                       volume / (0.5 * mm) * surface_resistance * std::pow(10 / height, 2), 1e-3));
}

// The rod takes 2 J1(kr)/(kr J0(kr)) of its static flux, with k² = −sμ(σ + sε).
TEST(Permittivity, MakesAFerriteCylinderResonate) {
  const double mu = 2000 * vacuum_permeability;
  const double epsilon = 1e5 * vacuum_permittivity;
  for (const double conductivity : {0.5, 0.0}) {
    Case problem =
        closed_core(GeometryType::axisymmetric, {"ferrite", conductivity, 2000, 1e5, 0, 0.02});
    problem.frequencies = {1e5, 4e5, 1e6};
    const ModelResults model = run(problem).models[0];
    const double wire = 100 * 2 * pi * width / (60e6 * 0.5 * 0.01 * mm * height);
    for (const SweepPoint& point : model.sweep) {
      const Complex s(0, 2 * pi * point.frequency);
      const Complex x =
          width * std::sqrt(-s * mu * (conductivity + s * epsilon * Complex(1, -0.02)));
      const Complex rod =
          s * 100.0 * mu * pi * width * width / height * 2.0 * bessel(1, x) / (x * bessel(0, x));
      EXPECT_TRUE(is_close(point.impedance[0], wire + rod, 1e-3));
      EXPECT_TRUE(is_close(total_loss(point), terminal_power(point), 1e-6));
    }
    const double lossless = 2.404826 / (2 * pi * width * std::sqrt(mu * epsilon));
    EXPECT_TRUE(is_close(model.resonances.at(0), lossless, conductivity > 0 ? 2e-2 : 1e-3));
  }
}

}  // namespace
}  // namespace foilfem
