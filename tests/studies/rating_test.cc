#include <gtest/gtest.h>
#include <numeric>

#include "foilfem/physics/constants.h"
#include "support/builds.h"
#include "support/cases.h"

namespace foilfem {
namespace {

TEST(Nameplate, AgreesWithASeparateSolver) {
  const Results results = run(build_case("distribution_transformer"));
  const Nameplate& plate = results.main_model().nameplate.value();
  EXPECT_TRUE(is_close(plate.short_circuit_voltage, 0.0339554, 0.025));
  EXPECT_TRUE(is_close(plate.load_loss, 2905.6, 0.025));
  const std::vector<DataSheet::Winding>& windings = sheet_of(results).windings;
  const double direct = 3 * (windings[0].dc_resistance * std::pow(400e3 / (3 * 230.8), 2) +
                             windings[3].dc_resistance * std::pow(400e3 / 30e3, 2));
  EXPECT_TRUE(is_close(plate.load_loss - plate.eddy_loss, direct, 2e-3));
  EXPECT_TRUE(results.warnings.empty());
}

// His correction for the ends is rough, so the windings are tall.
TEST(Nameplate, TheShortCircuitVoltageFollowsRogowski) {
  const Results results = run(build_case(
      "distribution_transformer", {"Geometry/Limbs/Window height=1.6 m", "Winding low/Height=1.5 m",
                                   "Winding high/Extent=140 mm, 172 mm, -75 cm, 75 cm"}));
  const double low = 25 * 1.05 * mm;
  const double start = 98 * mm - 0.075 * mm;
  const double duct = 140 * mm - start - low;
  // Σ width × mean diameter, with each winding's field rising evenly.
  const double area = low / 3 * (2 * start + 1.5 * low) + duct * (280 * mm - duct) +
                      32 * mm / 3 * (280 * mm + 16 * mm);
  const double ratio = pi * 1.5 / (172 * mm - start);
  const double rogowski = 1 - (1 - std::exp(-ratio)) / ratio;
  const double reactance =
      2 * pi * 50 * vacuum_permeability * 1083 * 1083 * pi * area * rogowski / 1.5;
  const Nameplate& plate = results.main_model().nameplate.value();
  const double resistive = plate.load_loss / 400e3;
  EXPECT_TRUE(is_close(std::sqrt(std::pow(plate.short_circuit_voltage, 2) - resistive * resistive),
                       reactance * 400e3 / (3 * 1e8), 0.02));
}

// On a pot core, with a loss tangent.
TEST(Nameplate, TheNoLoadTestIsAnOpenCircuitAtTheRatedVoltage) {
  const Lines rated = {"Rating/Power=500 VA",
                       "Rating/Frequency=20 kHz",
                       "Winding primary/Rated voltage=48 V",
                       "Winding secondary/Rated voltage=12 V",
                       "Frequency sweep/Frequencies=20 kHz",
                       "Material core/Magnetic loss tangent=0.05"};
  const Results results = run(build_case("split_primary", rated));
  const Complex open = results.main_model().sweep.front().impedance[3];
  const Nameplate& plate = results.main_model().nameplate.value();
  EXPECT_TRUE(is_close(*plate.no_load_current, 12 / std::abs(open) / (500.0 / 12), 1e-6));
  EXPECT_TRUE(is_close(*plate.no_load_loss, 144 * (1.0 / open).real(), 1e-6));
  EXPECT_FALSE(warns_of(results, "Rated voltage"));
  const Results wrong = run(
      build_case("split_primary", rated + Lines{"Winding secondary/Rated voltage=24 V",
                                                "Material core/Saturation flux density=0.25 T"}));
  EXPECT_TRUE(warns_of(wrong, "'primary' has 95.8"));
  EXPECT_TRUE(warns_of(wrong, "at its rated voltage the flux leaves"));
}

// IEEE C57.110: in thin wire the eddy loss goes as the square of the frequency.
TEST(Nameplate, HarmonicsRaiseTheEddyLossOfWireByTheirOrdersSquared) {
  const Lines wire = {"Type=round", "Wire diameter=0.8 mm", "Layers=2", "Turns=40"};
  const Results results = run(build_case(
      "pot",
      Lines{"Rating/Power=10 VA", "Rating/Frequency=400 Hz", "Rating/Harmonics=3: 30 %, 5: 20 %",
            "Frequency sweep/Frequencies=400 Hz", "Geometry/Pot core/Air gap=0"} +
          winding("a", wire + Lines{"Extent=12 mm, 14 mm, -10 mm, 10 mm", "Rated voltage=10 V"}) +
          winding("b", wire + Lines{"Extent=15 mm, 17 mm, -10 mm, 10 mm"})));
  EXPECT_TRUE(is_close(*results.main_model().nameplate->harmonic_loss_factor,
                       (1 + 0.09 * 9 + 0.04 * 25) / 1.13, 0.01));
}

TEST(Forces, FollowTheSlopeOfTheEnergy) {
  const auto solve_at = [](double place) {  // mm
    return run(build_case("box",
                          winding("a", {"Extent=20 mm, 24 mm, -10 mm, 0", "Turns=20",
                                        "Fill factor=0.8", "Terminals/Current=3 A"}) +
                              winding("b", {"Type=stranded", "Turns=50", "Fill factor=0.5",
                                            "Terminals/Drive=current", "Terminals/Current=2 A",
                                            "Extent=26 mm, 30 mm, " + std::to_string(place) +
                                                " mm, " + std::to_string(place + 8) + " mm"})))
        .main_model();
  };
  const double slope =
      (solve_at(3.2).sweep[0].magnetic_energy - solve_at(2.8).sweep[0].magnetic_energy) /
      (0.4 * mm);
  const std::vector<CoilForces> forces = solve_at(3).forces;
  EXPECT_TRUE(is_close(forces[1].whole.axial, slope, 0.01));
  EXPECT_TRUE(is_close(forces[0].whole.axial, -slope, 0.01));
}

// Each turn bears the difference of the pressures μ0 H²/2 on its faces, at any frequency.
TEST(Forces, OnALongCoilFollowItsField) {
  for (const std::string type : {"axisymmetric", "3d"}) {
    const bool is_3d = type == "3d";
    const Lines geometry =
        is_3d ? Lines{"Geometry/Type=3d", "Geometry/Depth=1 m", "Refinement/Tolerance=0.02"}
              : Lines{"Frequency sweep/Frequencies=50 kHz"};
    const Results results =
        run(build_case("box", geometry +
                                  Lines{"Geometry/Box/Extent=0, 50 mm, 0, 20 mm",
                                        "Geometry/Box/Magnetic walls=right, bottom, top"} +
                                  winding("a", {"Extent=30 mm, 38 mm, 0, 20 mm", "Turns=16",
                                                "Fill factor=0.8", "Terminals/Current=10 A"})));
    const CoilForces& forces = results.main_model().forces.front();
    double sum = 0;
    for (int turn = 0; turn < 16; ++turn) {
      const double length = is_3d ? 1 : 2 * pi * (30.25 + 0.5 * turn) * mm;
      const double expected =
          (is_3d ? 1 : 0.5) * vacuum_permeability * 100 * (15.5 - turn) / (20 * mm) * length;
      EXPECT_TRUE(is_close(forces.turns[turn].radial, expected, 0.02)) << type << ", turn " << turn;
      sum += expected;
    }
    EXPECT_TRUE(is_close(forces.whole.radial, sum, 5e-3)) << type;
  }
}

TEST(Forces, PushTheTwoSidesOfAPlanarTurnApart) {
  for (const std::string other :
       {"52 mm, 53 mm, 0, 1 mm", "42 mm, 43 mm, 0, 1 mm", "47 mm, 48 mm, -5 mm, -4 mm"}) {
    const Results results =
        run(build_case("box", Lines{"Geometry/Type=planar", "Geometry/Depth=1 m"} +
                                  winding("a", {"Type=solid", "Extent=47 mm, 48 mm, 0, 1 mm",
                                                "Return extent=" + other})));
    EXPECT_TRUE(is_close(results.main_model().forces[0].whole.radial,
                         2 * vacuum_permeability / (2 * pi * 5 * mm), 0.02))
        << other;
  }
}

TEST(Forces, AtTheFirstPeakAreThoseOfItsCurrent) {
  const Lines shorted = {
      "Winding low/Terminals/Drive=short", "Winding high/Terminals/Drive=voltage",
      "Winding high/Terminals/Voltage=10 kV", "Winding high/Terminals/Amplitude=rms"};
  const ModelResults model = run(build_case("distribution_transformer", shorted)).main_model();
  const Nameplate& plate = *model.nameplate;
  const double factor =
      *plate.short_circuit_peak / (plate.rated_current / plate.short_circuit_voltage);
  const double resistive = plate.load_loss / 400e3 / plate.short_circuit_voltage;
  ASSERT_NEAR(std::sqrt(1 - resistive * resistive) / resistive, 4.5, 0.2);
  EXPECT_NEAR(factor, 2.14, 0.02);  // IEC 60076-5 has 2.09 for X/R = 4, and 2.19 for 5
  EXPECT_TRUE(is_close(model.short_circuit_forces[0].whole.radial,
                       factor * factor * model.forces[0].whole.radial, 1e-6));
  EXPECT_LT(model.forces[0].whole.radial, 0);
  EXPECT_GT(model.forces[3].whole.radial, 0);
}

TEST(Impulse, HasItsStandardTimes) {
  const auto wave = build_case("box", winding("a", {"Extent=30 mm, 38 mm, 0, 20 mm", "Turns=4",
                                                    "Fill factor=0.8", "Waveform/Shape=impulse"}))
                        .windings[0]
                        .terminals.waveform.value;
  const auto time_of = [&](double level, double from, double to) {
    for (int step = 0; step < 40; ++step) {
      (wave((from + to) / 2) < level ? from : to) = (from + to) / 2;
    }
    return from;
  };
  EXPECT_NEAR(wave(2.09e-6), 1, 1e-5);
  EXPECT_TRUE(is_close((time_of(0.9, 0, 2e-6) - time_of(0.3, 0, 2e-6)) / 0.6, 1.2e-6, 0.01));
  EXPECT_TRUE(is_close(time_of(0.5, 1e-3, 2e-6), 50e-6, 0.01));
}

// Flat turns between two grounded walls, so long that no current has started by the crest. With
// α² = C_ground/C_series, the potential at the share x of the winding goes as sinh αx. The last
// turns take more, since the charge must flow along them.
TEST(Impulse, SpreadsAtFirstAsTheCapacitancesDivideIt) {
  const Results results = run(build_case(
      "box",
      Lines{"Geometry/Type=planar", "Geometry/Depth=1000 m",
            "Geometry/Box/Extent=-6 mm, 6 mm, -1 mm, 17 mm", "Stray capacitance/Compute=true",
            "Stray capacitance/Grounded walls=true", "Transient/End time=0.5 us",
            "Transient/Steps=50", "Frequency sweep/Frequencies=1 kHz, 100 kHz",
            "Refinement/Tolerance=0.05", "Refinement/Model tolerance=1"} +
          winding("a", {"Extent=-5 mm, 5 mm, 0, 16 mm", "Stacking=y", "Turns=80", "Fill factor=0.5",
                        "Grounded terminal=n", "Positive terminal=last turn",
                        "Terminals/Drive=voltage", "Waveform/Shape=impulse"})));
  const TransientResults& transient = *results.main_model().transient;
  const double alpha = 80 * std::sqrt((2 * 0.2 / 1) / (10 / 0.1));
  std::vector<double> potentials = transient.turns[0].voltages.back();
  std::partial_sum(potentials.begin(), potentials.end(), potentials.begin());
  for (int turn = 1; turn < 72; ++turn) {
    EXPECT_NEAR(potentials[turn - 1] / potentials[71],
                std::sinh(alpha * turn / 80) / std::sinh(alpha * 72 / 80), 0.02)
        << turn;
  }
}

// Far below the resonances each coil has a third of the voltage, and two of them lie across a gap.
TEST(Transient, GivesTheVoltageBetweenCoils) {
  const Results results = run(
      build_case("pot", Lines{"Geometry/Pot core/Air gap=0", "Transient/End time=50 us",
                              "Transient/Steps=100", "Refinement/Tolerance=0.02"} +
                            winding("a", {"Extent=13 mm, 17 mm, -9 mm, 9 mm", "Turns=18", "Coils=3",
                                          "Coil spacing=1 mm", "Fill factor=0.7",
                                          "Terminals/Drive=voltage", "Terminals/Voltage=90 V",
                                          "Waveform/Shape=sine", "Waveform/Frequency=20 kHz"})));
  const std::vector<CoilGap>& gaps = results.main_model().transient->coil_gaps;
  ASSERT_EQ(gaps.size(), 2);
  EXPECT_EQ(gaps[1].upper, "a coil 3");
  EXPECT_TRUE(
      is_close(gaps[1].voltage, 55, 0.01));  // less one turn, as both fall the same way round
}

TEST(SlowDiscs, ResonateAsMeasured) {
  const Results results = run(build_case("fourteen_coils"));
  EXPECT_TRUE(is_close(results.main_model().resonances.at(0), 72.54e3, 0.01));  // as 14 windings
  EXPECT_TRUE(is_close(results.main_model().resonances.at(0), 73.9e3, 0.025));
  EXPECT_TRUE(is_close(std::abs(impedance_of(results)), 5409.85, 0.015));
}

}  // namespace
}  // namespace foilfem
