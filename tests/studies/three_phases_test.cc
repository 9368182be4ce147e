#include <gtest/gtest.h>

#include "foilfem/physics/constants.h"
#include "support/builds.h"
#include "support/cases.h"

namespace foilfem {
namespace {

const Lines coil = {"Type=stranded", "Fill factor=0.5", "Turns=60",
                    "Extent=18 mm, 26 mm, -40 mm, 40 mm"};
const Complex lag = std::polar(1.0, -2 * pi / 3);

Results reactor(const std::string& connection, const Lines& keys, const Lines& others = {}) {
  return run(build_case(
      "limbs",
      others + winding("a", coil + keys + Lines{"Limbs=1, 2, 3", "Connection=" + connection})));
}

TEST(ThreePhases, AStarIsThreeWindingsWithTheirPhases) {
  Lines separate;
  for (const int limb : {1, 2, 3}) {
    separate =
        separate +
        winding("w" + std::to_string(limb),
                coil + Lines{"Limbs=" + std::to_string(limb), "Terminals/Drive=current",
                             "Terminals/Phase=" + std::to_string(120 - 120 * limb) + " deg"});
  }
  const SweepPoint expected = run(build_case("limbs", separate)).main_model().sweep.front();
  const Results star = reactor("star", {});
  EXPECT_EQ(star.windings, Lines({"a U", "a V", "a W"}));
  for (std::size_t k = 0; k < 3; ++k) {
    EXPECT_TRUE(is_close(star.main_model().sweep.front().voltages[k], expected.voltages[k], 1e-6));
    EXPECT_TRUE(is_close(sheet_of(star).inductances[k].value,
                         expected.sources[k].impedance.imag() / (2 * pi * 50), 1e-6));
  }
  EXPECT_GT(sheet_of(star).inductances[1].value, sheet_of(star).inductances[0].value);
}

TEST(ThreePhases, SourcesAreLineValues) {
  const Lines mains = {"Terminals/Drive=voltage", "Terminals/Voltage=400 V"};
  const SweepPoint star = reactor("star", mains).main_model().sweep.front();
  EXPECT_TRUE(is_close(star.voltages[0] - star.voltages[1], 400, 1e-9));
  EXPECT_TRUE(is_close(star.voltages[1] - star.voltages[2], 400.0 * lag, 1e-9));
  EXPECT_TRUE(is_close(star.currents[0] + star.currents[1], -star.currents[2], 1e-9));
  const SweepPoint wired =
      reactor("star", mains + Lines{"Terminals/Neutral=true"}).main_model().sweep.front();
  EXPECT_TRUE(is_close(wired.voltages[0], std::polar(400 / std::sqrt(3.0), -pi / 6), 1e-9));

  const SweepPoint delta = reactor("delta", mains).main_model().sweep.front();
  EXPECT_TRUE(is_close(delta.voltages[1], 400.0 * lag, 1e-9));
  const SweepPoint fed = reactor("delta", {"Terminals/Current=5 A"}).main_model().sweep.front();
  EXPECT_TRUE(is_close(fed.currents[1] - fed.currents[0], 5.0 * lag, 1e-9));
  EXPECT_TRUE(is_close(fed.voltages[0] + fed.voltages[1], -fed.voltages[2], 1e-9));
}

TEST(ThreePhases, HarmonicsHaveTheirSequence) {
  const Lines wave = {"Waveform/Shape=pwm", "Waveform/Duty=0.4", "Waveform/Frequency=50 Hz",
                      "Waveform/Rise time=1 ms"};
  const Lines periodic = {"Periodic steady state/Compute=true",
                          "Periodic steady state/Harmonics=7"};
  const std::vector<SweepPoint> star =
      reactor("star", wave, periodic).main_model().periodic->harmonics;
  const std::vector<SweepPoint> delta =
      reactor("delta", wave + Lines{"Terminals/Drive=voltage"}, periodic)
          .main_model()
          .periodic->harmonics;
  for (const int n : {1, 2, 3, 4, 7}) {
    EXPECT_TRUE(is_close(star[n].currents[1], star[n].currents[0] * std::pow(lag, n), 1e-6)) << n;
    // The same waveform, but lines have no zero sequence between them.
    EXPECT_NEAR(std::abs(delta[n].voltages[2] - (n == 3 ? 0.0 : star[n].currents[2])), 0, 1e-6)
        << n;
  }
}

TEST(ThreePhases, ATransientSettlesToThePhasors) {
  const Results results =
      reactor("delta",
              {"Terminals/Drive=voltage", "Terminals/Source resistance=1 ohm",
               "Waveform/Shape=sine", "Waveform/Frequency=50 Hz"},
              {"Transient/End time=60 ms", "Frequency sweep/Frequencies=50 Hz, 5 kHz"});
  for (std::size_t k = 0; k < 3; ++k) {
    const Complex phasor = results.main_model().sweep.front().currents[k];
    const std::vector<double>& currents = results.main_model().transient->waveforms.currents[k];
    EXPECT_NEAR(currents.back(), phasor.imag(), 2e-3 * std::abs(phasor));
  }
}

TEST(ThreePhases, ABalancedLoadIsThatOfOneLimb) {
  const Lines load = {
      "Winding low/Terminals/Drive=load", "Winding low/Terminals/Resistance=0.4 ohm",
      "Winding high/Terminals/Drive=voltage", "Winding high/Terminals/Voltage=10 kV",
      "Winding high/Terminals/Amplitude=rms"};
  const Results three = run(build_case("distribution_transformer", load));
  const Results one = run(
      build_case("distribution_transformer",
                 load + Lines{"Winding low/Limbs=2", "Winding high/Limbs=2",
                              "Winding low/Connection=", "Winding high/Connection=",
                              "Rating/Power=133.333 kVA", "Winding low/Rated voltage=230.94 V"}));
  EXPECT_TRUE(is_close(sheet_of(three).transformer->transferred_power,
                       3 * sheet_of(one).transformer->transferred_power, 1e-3));
  EXPECT_TRUE(
      is_close(sheet_of(three).transformer->voltage_ratio, 1083 / (25 * std::sqrt(3.0)), 1e-3));
  EXPECT_TRUE(is_close(sheet_of(three).windings[1].loss, sheet_of(one).windings[0].loss, 0.01));
  EXPECT_TRUE(is_close(three.main_model().nameplate->short_circuit_voltage,
                       one.main_model().nameplate->short_circuit_voltage, 0.015));
  // The outer limbs have less yoke, and so other eddy losses.
  const auto direct_loss = [](const Nameplate& plate) { return plate.load_loss - plate.eddy_loss; };
  EXPECT_TRUE(is_close(direct_loss(*three.main_model().nameplate),
                       3 * direct_loss(*one.main_model().nameplate), 1e-3));
}

}  // namespace
}  // namespace foilfem
