// Converters' magnetics, in which direct currents, waveforms and wiring meet.
#include <numeric>

#include "foilfem/physics/constants.h"
#include "support/cases.h"
#include "support/converters.h"

namespace foilfem {
namespace {

double mean_over_period(const std::vector<double>& values) {
  return std::accumulate(values.begin() + 1, values.end(), 0.0) /
         static_cast<double>(values.size() - 1);
}

TEST(DirectCurrent, AMeanVoltageDrivesOneBesideTheBiasAndSaturatesTheCore) {
  const ModelResults results = run(converter("mean_voltage")).models[0];
  const SweepPoint& direct = results.periodic->harmonics[0];
  const double current = 1 + 12 / (0.4 + direct.impedance[0].real());
  EXPECT_TRUE(is_close(mean_over_period(results.periodic->waveforms.currents[0]), current, 1e-6));
  EXPECT_TRUE(is_close(results.inductance_curve.back().current, current, 1e-5));
  EXPECT_TRUE(is_close(results.core_flux.peaks[0].flux_density, 0.5, 0.05));
  EXPECT_LT(results.inductance_curve.back().differential_inductance,
            0.8 * results.inductance_curve.front().differential_inductance);
}

TEST(DirectCurrent, ABiasIsInTheOneTotalAndInTheWaveforms) {
  const ModelResults results =
      run(without_bias_loss(
              converter("bias_in_period", {"Transient/End time=20 us", "Transient/Steps=2000"})))
          .models[0];
  EXPECT_TRUE(is_close(total_of(results.periodic->mean_losses), 1.6, 0.01));
  EXPECT_EQ(total_of(results.periodic->mean_losses), total_of(results.operating->losses));
  EXPECT_TRUE(is_close(mean_over_period(results.periodic->waveforms.currents[0]), 20, 1e-6));

  const TransientResults& transient = *results.transient;
  const Waveforms& waves = transient.waveforms;
  EXPECT_TRUE(is_close(waves.currents[0][0], 20, 1e-9));
  EXPECT_TRUE(is_close(transient.losses[0], total_loss(results.periodic->harmonics[0]), 1e-4));
  double balance = 0;
  constexpr std::size_t within_the_pulse = 200;
  for (std::size_t n = 1; n <= within_the_pulse; ++n) {
    for (const std::size_t k : {n - 1, n}) {
      balance +=
          (waves.voltages[0][k] * waves.currents[0][k] - transient.losses[k]) / 2 * waves.times[1];
    }
  }
  EXPECT_TRUE(is_close(balance, transient.energies[within_the_pulse], 2e-3));
}

TEST(DirectCurrent, TheInductanceCurveIsTheWindingsOwnWhateverTheOtherCarries) {
  for (const std::string other : {"2.4 A", "-2.4 A"}) {
    const ModelResults results =
        run(converter("flyback", {"Winding secondary/Terminals/Bias current=" + other})).models[0];
    for (const BiasPoint& point : results.inductance_curve) {
      EXPECT_TRUE(is_close(point.differential_inductance, 300e-6, 0.01)) << other;
      EXPECT_TRUE(is_close(point.inductance, 300e-6, 0.01)) << other;
    }
  }
}

// On a closed core, inductance would share it by the turns instead.
TEST(DirectCurrent, ParallelWindingsShareItByResistance) {
  Case problem =
      converter("flyback", {"Geometry/Catalogue core/Air gap=0", "Refinement/Tolerance=1e-2"});
  problem.windings[0].terminals = {Drive::current, 0, 1, {}, {}, 0, false, 0.05};
  problem.windings[1].terminals = {Drive::parallel, 0, 1, {}, {}};
  problem.frequencies = {0};
  const ModelResults parallel = run(problem).models[0];
  const double first = parallel.sweep[0].impedance[0].real();
  const double second = parallel.sweep[0].impedance[3].real();
  problem.windings[0].terminals.bias_current = 0.05 * second / (first + second);
  problem.windings[1].terminals = {Drive::open, 0, 1,     {},
                                   {},          0, false, 0.05 * first / (first + second)};
  EXPECT_TRUE(is_close(parallel.core_flux.peaks[0].flux_density,
                       run(problem).models[0].core_flux.peaks[0].flux_density, 1e-3));
}

TEST(Converter, ThePhaseOfAPwmSourceTransfersPower) {
  const ModelResults results = run(converter("pwm_phase")).models[0];
  double power = 0;
  for (const SweepPoint& point : results.periodic->harmonics) {
    power -= (point.voltages[1] * std::conj(point.currents[1])).real() / 2;
  }
  EXPECT_TRUE(is_close(power, 3119, 0.01));
}

TEST(Converter, ACentreTappedTransformerMeetsItsTolerance) {
  EXPECT_FALSE(run(converter("centre_tap")).limit_reached);
}

TEST(Converter, WarnsOfAPlanarCoilInTwoHalvesWhereItsCapacitanceOrItsHeatingCounts) {
  Case problem = cartesian_case();
  problem.models = {Model::capacitive};
  problem.refinement.tolerance = 3e-2;
  problem.windings = {foil_winding({{-10 * mm, -5 * mm}, {-10 * mm, 10 * mm}}, 100, 0.9),
                      foil_winding({{5 * mm, 10 * mm}, {-10 * mm, 10 * mm}}, 100, 0.9)};
  problem.windings[1].name = "back";
  problem.windings[1].terminals = {Drive::series, 0, 1, {}, {}, 0, true};
  EXPECT_TRUE(
      warns_of(run(problem), "'coil' and 'back' are the two sides of one coil, their capacitance"));
  problem.frequencies = {50};
  EXPECT_FALSE(warns_of(run(problem), "two sides of one coil"));
  problem.heating = {true, 50};
  for (Winding& winding : problem.windings) {
    winding.conductor.thermal_conductivity = 400;
    winding.insulation.thermal_conductivity = 0.2;
  }
  EXPECT_TRUE(warns_of(run(problem), "their temperatures are too far apart"));
}

TEST(Converter, MirroredPartsOfACoreHaveTheSamePeak) {
  Case problem = cartesian_case();
  problem.models = {Model::standard};
  problem.frequencies = {50};
  for (const Interval y : {Interval{12 * mm, 16 * mm}, Interval{-16 * mm, -12 * mm}}) {
    problem.regions.push_back(
        {y.from > 0 ? "top" : "bottom", {"iron", 0, 1000}, {{-8 * mm, 8 * mm}, y}});
  }
  const CoreFlux flux = run(problem).models[0].core_flux;
  EXPECT_TRUE(is_close(flux.peaks.at(1).flux_density, flux.peaks.at(0).flux_density, 0.02));
}

TEST(Converter, FoilWithoutInsulationIsTheLimitOfTheStandardModel) {
  Case problem = pot_case();
  problem.models = {Model::standard};
  problem.windings[0].fill_factor = 0.9999;
  const Complex nearly = impedance_of(run(problem));
  problem.windings[0].fill_factor = 1;
  EXPECT_TRUE(is_close(impedance_of(run(problem)), nearly, 1e-3));
}

TEST(Converter, ExtrapolatedCoreLossIsWarnedOfAtTheOperatingPointAlone) {
  const std::string sweep = "Frequency sweep/Frequencies=";
  EXPECT_FALSE(warns_of(run(converter("flyback", {sweep + "100 kHz, 3 MHz"})), "core loss"));
  EXPECT_TRUE(warns_of(run(converter("flyback", {sweep + "3 MHz"})),
                       "extrapolated at the operating point"));
}

}  // namespace
}  // namespace foilfem
