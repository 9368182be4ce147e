#include <gtest/gtest.h>

#include <random>

#include "foilfem/physics/constants.h"
#include "support/builds.h"
#include "support/cases.h"

// Each way to build a winding, against the same circuit made of separate windings.
namespace foilfem {
namespace {

const Lines stray = {"Stray capacitance/Compute=true"};
const Lines foil = {"Fill factor=0.7", "Insulation=film"};

Lines joined(const std::string& drive, const std::string& partner) {
  return {"Terminals/Drive=" + drive, "Terminals/Partner=" + partner};
}

Lines turn_at(double from, double to) {  // mm
  return {"Extent=" + std::to_string(from) + " mm, " + std::to_string(to) + " mm, -10 mm, 10 mm",
          "Turns=1", "Fill factor=0.5", "Insulation=film"};
}

void expect_same_impedance(const Results& built, const Results& separate, double tolerance = 5e-3) {
  for (std::size_t k = 0; k < built.main_model().sweep.size(); ++k) {
    const Complex expected = source_impedance(separate, k);
    EXPECT_TRUE(is_close(source_impedance(built, k), expected, tolerance)) << "point " << k;
    EXPECT_TRUE(is_close(source_impedance(built, k).real(), expected.real(), 4 * tolerance))
        << "point " << k;
  }
}

TEST(BuiltWindings, AgreeWithASeparateSolver) {
  const Results in_hand = run(build_case("parallel_foils"));
  EXPECT_TRUE(is_close(impedance_of(in_hand, 2), {0.06667314, 18.34579}, 5e-3));
  EXPECT_TRUE(is_close(impedance_of(in_hand, 2).real(), 0.06667314, 0.02));
  for (const auto& [name, shorted] :
       {std::pair{"wound_together", Complex(0.005792497, 0.003915687)},
        {"split_primary", Complex(0.0346851, 0.2141264)}}) {
    const Results results = run(build_case(name, {"Winding secondary/Terminals/Drive=short"}));
    EXPECT_EQ(results.windings, Lines({"primary", "secondary"}));
    EXPECT_TRUE(is_close(source_impedance(results, 2), shorted, 5e-3)) << name;
  }
}

TEST(BuiltWindings, ASandwichHasTheFiguresOfTheWhole) {
  const Results results =
      run(build_case("split_primary", {"Frequency sweep/Frequencies=20 kHz",
                                       "Winding secondary/Terminals/Drive=load",
                                       "Winding secondary/Terminals/Resistance=0.1 ohm"}));
  const DataSheet& sheet = sheet_of(results);
  const double omega = 2 * pi * 20e3;
  EXPECT_EQ(sheet.transformer->turns_ratio, 4);
  EXPECT_TRUE(is_close(sheet.transformer->magnetizing_inductance, 31.71038 / omega, 5e-3));
  EXPECT_TRUE(is_close(sheet.transformer->leakage_inductance, 0.04545045 / omega, 0.01));
  EXPECT_TRUE(is_close(sheet.transformer->transferred_power,
                       0.1 * std::pow(sheet.windings[1].rms_current, 2), 1e-9));
  // Three turns of 0.4 mm × 22 mm, whose middle one has a radius of 13.85 mm.
  const double conductivity = build_case("split_primary").windings[1].conductor.conductivity;
  EXPECT_TRUE(is_close(sheet.windings[1].dc_resistance,
                       3 * 2 * pi * 13.85 * mm / (conductivity * 0.4 * mm * 22 * mm), 1e-3));
}

TEST(BuiltWindings, CoilsInSeriesRunInwardsAndOutwards) {
  const Lines common =
      stray + Lines{"Frequency sweep/Frequencies=20 kHz, 900 kHz",
                    "Geometry/Pot core/Potential=ground", "Refinement/Tolerance=5e-3"};
  const Lines disc = foil + Lines{"Turns=12"};
  const Results built = run(build_case(
      "pot",
      common + winding("a", foil + Lines{"Extent=13 mm, 17 mm, -9 mm, 9 mm", "Turns=36", "Coils=3",
                                         "Coil spacing=0.3 mm", "Grounded terminal=p"})));
  const Results separate = run(build_case(
      "pot",
      common +
          winding("a", disc + Lines{"Extent=13 mm, 17 mm, -9 mm, -3.2 mm", "Grounded terminal=p"}) +
          winding("b", disc + joined("series", "a") +
                           Lines{"Extent=13 mm, 17 mm, -2.9 mm, 2.9 mm",
                                 "Positive terminal=last turn"}) +
          winding("c", disc + joined("series", "a") + Lines{"Extent=13 mm, 17 mm, 3.2 mm, 9 mm"})));
  ASSERT_GT(built.main_model().sweep[1].inductance[0],
            1.1 * built.main_model().sweep[0].inductance[0]);
  expect_same_impedance(built, separate, 0.01);
}

class ParallelCoils : public testing::TestWithParam<Lines> {};

TEST_P(ParallelCoils, ShareTheirCurrentAsSeparateWindingsDo) {
  const Lines whole = {"Extent=13 mm, 17 mm, -3 mm, 12 mm", "Turns=16", "Coils=2",
                       "Coil spacing=1 mm", "Coil connection=parallel"};
  const Results built = run(build_case("pot", winding("a", GetParam() + whole)));
  const Results separate = run(build_case(
      "pot", winding("a", GetParam() + Lines{"Extent=13 mm, 17 mm, -3 mm, 4 mm", "Turns=8"}) +
                 winding("b", GetParam() + joined("parallel", "a") +
                                  Lines{"Extent=13 mm, 17 mm, 5 mm, 12 mm", "Turns=8"})));
  expect_same_impedance(built, separate);
  const DataSheet::Winding& figures = sheet_of(built).windings.front();
  ASSERT_EQ(figures.paths.size(), 2);
  for (const std::size_t k : {0, 1}) {
    const DataSheet::Winding& expected = sheet_of(separate).windings[k];
    EXPECT_TRUE(is_close(figures.paths[k].rms_current, expected.rms_current, 5e-3));
    EXPECT_TRUE(is_close(figures.paths[k].loss, expected.loss, 0.02));
    EXPECT_TRUE(is_close(2 * figures.dc_resistance, expected.dc_resistance, 1e-3));
  }
  EXPECT_GT(std::abs(figures.paths[0].share - figures.paths[1].share), 0.05);
  EXPECT_TRUE(is_close(sheet_of(built).inductances.front().value,
                       sheet_of(separate).inductances.front().value, 2e-3));
}

INSTANTIATE_TEST_SUITE_P(BuiltWindings, ParallelCoils,
                         testing::Values(foil,
                                         Lines{"Type=round", "Wire diameter=0.8 mm", "Layers=2"}),
                         [](const auto& test) { return test.index == 0 ? "OfFoil" : "OfWire"; });

TEST(BuiltWindings, FoilsInHandMeetOnlyAtTheTerminals) {
  const Results built =
      run(build_case("pot", winding("a", {"Extent=13 mm, 15 mm, -10 mm, 10 mm", "Turns=2",
                                          "Parallel=2", "Fill factor=0.5", "Insulation=film"})));
  const Results separate =
      run(build_case("pot", winding("a", turn_at(13, 13.5)) +
                                winding("c", turn_at(14, 14.5) + joined("series", "a")) +
                                winding("b", turn_at(13.5, 14) + joined("parallel", "a")) +
                                winding("d", turn_at(14.5, 15) + joined("series", "b"))));
  expect_same_impedance(built, separate);
  EXPECT_TRUE(is_close(sheet_of(built).windings[0].paths.at(1).rms_current,
                       sheet_of(separate).windings[2].rms_current, 5e-3));
}

TEST(BuiltWindings, WiresInHandCarryEqualCurrents) {
  const Lines wire = {"Type=round", "Wire diameter=0.8 mm", "Layers=2",
                      "Extent=13 mm, 15 mm, -10 mm, 10 mm"};
  const Results built =
      run(build_case("pot", winding("a", wire + Lines{"Turns=12", "Parallel=3"})));
  const Results single = run(build_case("pot", winding("a", wire + Lines{"Turns=36"})));
  EXPECT_TRUE(is_close(9.0 * impedance_of(built), impedance_of(single), 1e-6));
  EXPECT_TRUE(is_close(9 * built.main_model().forces[0].whole.radial,
                       single.main_model().forces[0].whole.radial, 1e-4));
}

// In series, each gap between the two foils holds half of the whole voltage.
TEST(BuiltWindings, FoilsThatAreWoundTogetherSeeEachOthersPotentials) {
  const Lines strip = {"Turns=3", "Foil thickness=0.05 mm", "Insulation thickness=0.01 mm",
                       "Insulation=film"};
  const Lines pair = Lines{"Frequency sweep/Frequencies=20 kHz, 200 kHz"} +
                     winding("a", strip + Lines{"Extent=13 mm, 13.36 mm, -10 mm, 10 mm"}) +
                     winding("b", strip + joined("series", "a") + Lines{"Wound with=a"});
  Lines turns = {"Frequency sweep/Frequencies=20 kHz, 200 kHz"};
  for (const int place : {0, 2, 4, 1, 3, 5}) {
    turns = turns + winding("t" + std::to_string(place),
                            turn_at(13 + 0.06 * place, 13.06 + 0.06 * place) +
                                Lines{"Fill factor=0.8333333"} +
                                (place > 0 ? joined("series", "t0") : Lines()));
  }
  const Results built = run(build_case("pot", pair));
  const Results with_stray = run(build_case("pot", pair + stray));
  expect_same_impedance(with_stray, run(build_case("pot", turns + stray)));
  expect_same_impedance(built, with_stray);

  const SweepPoint& point = built.main_model().sweep.front();
  const double gap = 3 * vacuum_permittivity * 2 * pi * 13.18 * mm * 20 * mm / (0.01 * mm);
  const double turn = std::abs(point.voltages[0]) / 3;
  EXPECT_TRUE(is_close(point.electric_energy,
                       gap * (3 * std::pow(3 * turn, 2) + 2 * std::pow(2 * turn, 2)) / 4, 0.01));
}

TEST(BuiltWindings, APartActsAsAWindingInSeriesWithHeatBiasAndTime) {
  const Lines common =
      stray +
      Lines{"Heating/Compute=true",
            "Signals=small",
            "Periodic steady state/Compute=true",
            "Frequency sweep/Frequencies=50 kHz, 150 kHz",
            "Refinement/Model tolerance=1",
            "Material core/Saturation flux density=0.4 T",
            "Transient/End time=20 us",
            "Transient/Steps=200",
            "Refinement/Tolerance=0.01"} +
      winding("a", foil + Lines{"Extent=12 mm, 14 mm, -10 mm, 10 mm", "Turns=8",
                                "Terminals/Current=3 A", "Terminals/Bias current=15 A",
                                "Waveform/Shape=triangle", "Waveform/Frequency=50 kHz"});
  const Lines outer = foil + Lines{"Extent=15 mm, 17 mm, -8 mm, 8 mm", "Turns=7"};
  const Results built = run(build_case("pot", common + winding("b", outer + Lines{"Part of=a"})));
  const Results separate =
      run(build_case("pot", common + winding("b", outer + joined("series", "a"))));
  expect_same_impedance(built, separate, 0.01);
  const ModelResults& own = built.main_model();
  const ModelResults& expected = separate.main_model();
  EXPECT_TRUE(
      is_close(own.heating->parts.front().highest, expected.heating->parts.front().highest, 5e-3));
  EXPECT_EQ(own.heating->parts.size() + 1, expected.heating->parts.size());
  EXPECT_TRUE(
      is_close(total_of(own.operating->losses), total_of(expected.operating->losses), 0.01));
  const std::vector<std::vector<double>>& voltages = expected.transient->waveforms.voltages;
  EXPECT_TRUE(is_close(own.transient->waveforms.voltages[0][120],
                       voltages[0][120] + voltages[1][120], 0.02));
  EXPECT_TRUE(is_close(own.inductance_curve.back().flux_linkage,
                       expected.inductance_curve.back().flux_linkage, 5e-3));
}

TEST(BuiltWindings, AnOffsetMovesAWindingAndLetsAnotherLieBesideIt) {
  const Lines half = {"Clearance=2 mm", "Height=10 mm", "Turns=5", "Foil thickness=0.3 mm",
                      "Insulation thickness=0.1 mm"};
  const Case problem =
      build_case("pot", winding("a", half + Lines{"Offset=-6 mm"}) +
                            winding("b", half + Lines{"Offset=6 mm", "Turns=3"}) +
                            winding("c", half + Lines{"Height=20 mm", "Clearance=1 mm"}));
  EXPECT_NEAR(problem.windings[0].extent.y.from, -11 * mm, 1e-12);
  EXPECT_NEAR(problem.windings[1].extent.x.from, 11.95 * mm, 1e-12);
  EXPECT_NEAR(problem.windings[2].extent.x.from, 14.85 * mm, 1e-12);  // on the thicker one
}

TEST(BuiltWindings, TheFluxesOfTwoLimbsAdd) {
  const Lines coil = {"Clearance=3 mm", "Height=80 mm", "Turns=10", "Foil thickness=0.3 mm",
                      "Insulation thickness=0.1 mm"};
  for (const std::string connection : {"series", "parallel"}) {
    const Lines common = stray + Lines{"Frequency sweep/Frequencies=0, 2 kHz"};
    const Results built = run(build_case(
        "limbs", common + winding("a", coil + Lines{"Limbs=1, 2", "Connection=" + connection})));
    const Results separate =
        run(build_case("limbs", common + winding("a", coil + Lines{"Limbs=1"}) +
                                    winding("b", coil + joined(connection, "a") +
                                                     Lines{"Limbs=2", "Terminals/Reversed=true"})));
    expect_same_impedance(built, separate);
  }
}

TEST(BuiltWindings, ParallelPathsAreAlikeIn3dAndWithEverySolver) {
  const Lines common =
      Lines{"Frequency sweep/Frequencies=2 kHz", "Refinement/Tolerance=0.02"} +
      winding("a", {"Type=stranded", "Fill factor=0.5", "Extent=13 mm, 17 mm, -3 mm, 12 mm",
                    "Turns=16", "Coils=2", "Coil spacing=1 mm", "Coil connection=parallel",
                    "Terminals/Bias current=1 A"});
  const Results plane = run(build_case("pot", common));
  for (const std::string other : {"Geometry/Type=3d", "Solver/Method=iterative"}) {
    const Results results = run(build_case("pot", common + Lines{other}));
    expect_same_impedance(results, plane, 0.01);
    EXPECT_TRUE(is_close(sheet_of(results).windings[0].paths[0].share,
                         sheet_of(plane).windings[0].paths[0].share, 0.01));
  }
}

TEST(BuiltWindings, ThePathsLoseWhatTheTerminalsTake) {
  std::mt19937 random(23);
  const auto pick = [&](int most) { return std::uniform_int_distribution(1, most)(random); };
  for (int design = 0; design < 3; ++design) {
    const int coils = pick(3);
    const Results results = run(build_case(
        "pot", Lines{"Refinement/Tolerance=0.02"} +
                   winding("a", foil + Lines{"Extent=13 mm, 15 mm, -8 mm, 11 mm",
                                             "Turns=" + std::to_string(coils * pick(3)),
                                             "Coils=" + std::to_string(coils), "Coil spacing=1 mm",
                                             "Parallel=" + std::to_string(1 + pick(2)),
                                             pick(2) == 1 ? "Coil connection=series"
                                                          : "Coil connection=parallel"})));
    const DataSheet::Winding& figures = sheet_of(results).windings.front();
    double loss = 0;
    double shares = 0;
    for (const DataSheet::Path& path : figures.paths) {
      loss += path.loss;
      shares += path.share;
    }
    EXPECT_TRUE(is_close(loss, terminal_power(results.main_model().sweep.front()), 1e-6));
    EXPECT_GE(shares, 1 - 1e-3);
    EXPECT_GT(figures.resistance_ratio, 1);
  }
}

TEST(VoltageSource, HasItsInductanceAndCapacitanceInSeries) {
  const Results results = run(build_case(
      "pot",
      Lines{"Frequency sweep/Frequencies=20 kHz, 400 kHz", "Transient/End time=1 ms",
            "Transient/Steps=4000", "Periodic steady state/Compute=true"} +
          winding("a", foil + Lines{"Extent=13 mm, 15 mm, -10 mm, 10 mm", "Turns=8",
                                    "Terminals/Drive=voltage", "Terminals/Voltage=10 V",
                                    "Terminals/Source resistance=3 ohm",
                                    "Terminals/Source inductance=20 uH",
                                    "Terminals/Source capacitance=1 uF", "Waveform/Shape=sine",
                                    "Waveform/Frequency=20 kHz", "Waveform/Offset=5 V"})));
  const Complex s(0, 2 * pi * 20e3);
  const Complex expected = 10.0 / (impedance_of(results) + 3.0 + s * 20e-6 + 1.0 / (s * 1e-6));
  EXPECT_TRUE(is_close(results.main_model().sweep.front().currents[0], expected, 1e-9));
  EXPECT_TRUE(is_close(sheet_of(results).windings[0].rms_current,
                       std::abs(expected) / std::sqrt(2.0), 1e-4));
  EXPECT_TRUE(is_close(results.main_model().transient->waveforms.currents[0].back(),
                       expected.imag(), 0.01));
}

}  // namespace
}  // namespace foilfem
