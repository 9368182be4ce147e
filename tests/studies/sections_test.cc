#include "foilfem/input/read_case.h"
#include "foilfem/physics/constants.h"
#include "foilfem/studies/operating_point.h"
#include "support/cases.h"
#include "support/converters.h"
#include "support/random_cores.h"

#include <numeric>

namespace foilfem {
namespace {

using Overrides = std::vector<std::string>;

Case core_case(const std::string& name, const Overrides& overrides = {}) {
  return read_case(FOILFEM_SOURCE_DIR "/tests/studies/cores/" + name + ".prm", overrides).problem;
}

ModelResults solved(const std::string& name, const Overrides& overrides = {}) {
  return run(core_case(name, overrides)).models[0];
}

Overrides in_3d(Overrides overrides) {
  overrides.insert(overrides.end(), {"Geometry/Type=3d", "Refinement/Tolerance=0.01"});
  return overrides;
}

double inductance_of(const ModelResults& results) {
  return results.sweep[0].inductance[0];
}

void expect_impedance(Complex value, Complex expected, double in_z, double in_r) {
  EXPECT_TRUE(is_close(value, expected, in_z));
  EXPECT_TRUE(is_close(value.real(), expected.real(), in_r));
}

// The expected values are those of Type = 3d, with an estimated error of 0.3%.
TEST(Sections, GiveAnEChokeAndAnETransformerTheirImpedancesOf3d) {
  const ModelResults choke = solved("e_choke");
  expect_impedance(choke.sweep[1].impedance[0], {0.0456375, 4.38526}, 0.015, 0.05);
  expect_impedance(choke.sweep[2].impedance[0], {0.219998, 43.5245}, 0.015, 0.05);
  const std::vector<Complex> z = solved("e_transformer").sweep[2].impedance;
  expect_impedance(z[0], {0.0502886, 785.541}, 0.015, 0.05);
  expect_impedance(z[0] - z[1] * z[2] / z[3], {0.0921426, 1.09899}, 0.015, 0.05);
}

TEST(Sections, KeepTheDirectResistanceOfEveryFamily) {
  for (int seed = 101; seed <= 115; ++seed) {
    const Case problem =
        case_from_text(random_core_design(seed),
                       {"Frequency sweep/Frequencies=0 Hz", "Refinement/Tolerance=0.05"});
    const Winding& coil = problem.windings[0];
    const double length = coil.turns * problem.geometry.turn_length(coil.extent.x.centre());
    const double area = coil.foil_thickness() * coil.extent.y.length();
    EXPECT_TRUE(
        is_close(impedance_of(run(problem)), length / (coil.conductor.conductivity * area), 1e-4))
        << seed;
  }
}

// The current crowds towards the limb, where its way is shorter.
TEST(Sections, KeepTheDirectResistanceOfADiskAboutARoundLimb) {
  const Case problem =
      core_case("hot_choke", {"Heating/Compute=false", "Frequency sweep/Frequencies=0 Hz",
                              "Winding coil/Terminals/Bias current=0", "Winding coil/Stacking=y",
                              "Winding coil/Extent=7 mm, 14 mm, 3 mm, 6.2 mm"});
  const double conductance =
      problem.windings[0].conductor.conductivity * 0.15 * mm * std::log(2) / (2 * pi);
  EXPECT_TRUE(is_close(impedance_of(run(problem)), 16 / conductance, 1e-3));
}

// With ideal ferrite and a spacer, the gaps of the limb and of the legs are in series.
TEST(MatingGap, IsAGapInEveryLegInEveryType) {
  for (const std::string type : {"axisymmetric", "sections", "3d"}) {
    const Case problem = core_case(
        "e_choke",
        {"Geometry/Type=" + type, "Geometry/Catalogue core/Air gap=0",
         "Geometry/Catalogue core/Mating gap=", "Material ferrite/Relative permeability=1e7",
         "Frequency sweep/Frequencies=0 Hz", "Models=standard", "Refinement/Tolerance=0.01"});
    const CoreShape& shape = problem.geometry.catalogue.shape;
    const double reluctance =
        2e-4 * shape.width / vacuum_permeability * (1 / shape.limb_area() + 1 / shape.leg_area());
    EXPECT_TRUE(is_close(inductance_of(run(problem).models[0]), 16 * 16 / reluctance, 0.01))
        << type;
  }
}

TEST(Stacks, AreOneCoreOfSeveralTimesTheDepth) {
  const Case stacked = core_case("e_choke", {"Geometry/Catalogue core/Stacks=3"});
  Case deep = core_case("e_choke");
  deep.geometry.catalogue.shape.depth *= 3;
  EXPECT_TRUE(is_close(impedance_of(run(stacked), 2), impedance_of(run(deep), 2), 1e-9));
}

TEST(Sections, AgreeInAllModelsAndKeepThePowerBalance) {
  const Results results = run(core_case(
      "e_transformer",
      {"Models=standard, capacitive, wideband, resolved", "Frequency sweep/Frequencies=5 kHz",
       "Winding w2/Terminals/Drive=short", "Stray capacitance/Compute=true"}));
  const SweepPoint& reference = results.models[3].sweep[0];
  for (const ModelResults& model : results.models) {
    EXPECT_TRUE(
        is_close(model.sweep[0].sources[0].impedance, reference.sources[0].impedance, 0.03));
    EXPECT_TRUE(is_close(total_loss(model.sweep[0]), terminal_power(model.sweep[0]), 1e-5));
  }
}

TEST(Sections, TakeARingAboutTheLimbAsAShortedTurn) {
  const std::string extent = "Extent=13 mm, 13.5 mm, -8 mm, 8 mm";
  const ModelResults ring =
      solved("e_choke", {"Region ring/Material=copper", "Region ring/" + extent});
  const ModelResults turn =
      solved("e_choke", {"Winding ring/Type=solid", "Winding ring/Conductor=copper",
                         "Winding ring/" + extent, "Winding ring/Terminals/Drive=short"});
  expect_impedance(ring.sweep[1].impedance[0], turn.sweep[1].sources[0].impedance, 0.01, 0.01);
}

TEST(SlowSections, GiveTheEddyLossOfAThickCoreThatItHasIn3d) {
  const Overrides thick = {"Geometry/Catalogue core/Name=U 46/40/28",
                           "Material ferrite/Conductivity=1", "Models=standard",
                           "Frequency sweep/Frequencies=10 kHz", "Refinement/Cycles=1"};
  const auto loss_in = [](const Overrides& overrides) {
    return loss_of(solved("e_choke", overrides).sweep[0], "core", "conduction");
  };
  EXPECT_TRUE(is_close(loss_in(thick), loss_in(in_3d(thick)), 0.3));
}

// The expected values are a separate solver's, which meshes every foil. 800 kHz is half the
// resonance.
TEST(Limbs, ATurnsCapacitanceActsOnTheSumOfItsSides) {
  const std::vector<Complex> z = solved("two_limbs").sweep[2].impedance;
  expect_impedance(z[0], {0.9079261, 628.8856}, 0.01, 0.03);
  expect_impedance(z[0] - z[1] * z[2] / z[3], {0.3775726, 45.13693}, 0.01, 0.03);
}

/// They are a 3D solver's for the scalar potential, in µH.
void expect_inductances_of_the_reactor(const Overrides& overrides, double tolerance) {
  const std::vector<double> expected = {317.753, -145.756, -138.365, -145.756, 326.136, -145.756};
  const ModelResults results = solved("three_limbs", overrides);
  for (std::size_t k = 0; k < expected.size(); ++k) {
    EXPECT_TRUE(is_close(results.sweep[0].inductance[k], 1e-6 * expected[k], tolerance)) << k;
  }
  EXPECT_TRUE(is_close(results.sweep[0].impedance[0].real(), 0.00263891, 5e-3));
}

TEST(Limbs, GiveAReactorItsInductancesInSections) {
  expect_inductances_of_the_reactor({}, 0.03);
}

TEST(SlowLimbs, GiveAReactorItsInductancesIn3d) {
  expect_inductances_of_the_reactor({"Geometry/Type=3d"}, 0.01);
}

// In 3D, the nine inductances add up to 3 × 33.96 µH.
TEST(Limbs, StateAndWarnOfTheErrorOfAZeroSequenceField) {
  Overrides phases;
  for (const std::string name : {"b", "c"}) {
    phases.push_back("Winding " + name + "/Terminals/Drive=current");
  }
  const Results zero = run(core_case("three_limbs", phases));
  const std::vector<double>& l = zero.models[0].sweep[0].inductance;
  EXPECT_TRUE(is_close(std::accumulate(l.begin(), l.end(), 0.0) / 3, 33.96e-6,
                       zero.models[0].sections_error->inductance));
  EXPECT_TRUE(warns_of(zero, "zero-sequence"));
}

TEST(Limbs, APositiveCurrentDrivesFluxUpItsLimb) {
  for (const std::string type : {"planar", "sections", "3d"}) {
    const ModelResults results =
        solved("two_limbs", {"Geometry/Type=" + type, "Models=standard", "Refinement/Tolerance=0.1",
                             "Frequency sweep/Frequencies=1 Hz", "Output/Field frequencies=1 Hz",
                             "Probe limbs/From=-18 mm, 10 mm", "Probe limbs/To=18 mm, 10 mm",
                             "Probe limbs/Points=2"});
    const std::vector<ProbePoint>& points = results.snapshots[0].probes[0].points;
    EXPECT_GT(points[0].flux_density[1].real(), 5e-3) << type;
    EXPECT_LT(points[1].flux_density[1].real(), -5e-3) << type;
  }
}

// The expected values are those of Type = 3d.
TEST(Sections, GiveAHotChokeUnderABiasItsFiguresOf3d) {
  const ModelResults results = solved("hot_choke");
  EXPECT_TRUE(is_close(core_loss_of(results), 267.0e-3, 0.08));
  EXPECT_TRUE(is_close(results.heating->parts[0].highest - 25, 20.7, 0.15));
  EXPECT_TRUE(is_close(results.stray->capacitances[1], 10.82e-12, 0.15));
  EXPECT_TRUE(is_close(results.heating->heat_to_air, results.heating->loss, 1e-3));
}

// Without 0 Hz in the sweep, it comes from the conductors alone.
TEST(Sections, AndTheTrueShapeHaveOneDirectResistanceRoundARectangularLimb) {
  const Overrides low = {"Frequency sweep/Frequencies=100 Hz", "Refinement/Cycles=1"};
  const auto resistance = [](const Overrides& overrides) {
    return solved("e_choke", overrides).data_sheet->windings[0].dc_resistance;
  };
  EXPECT_TRUE(is_close(resistance(in_3d(low)), resistance(low), 2e-3));
}

// Its middle coil has no outside in the plane, and only the open sides cool it.
TEST(SlowLimbs, HeatUpInSectionsAsIn3d) {
  Overrides hot = {"Heating/Compute=true", "Heating/Frequency=1 Hz", "Models=standard",
                   "Material core/Thermal conductivity=20",
                   "Material film/Thermal conductivity=0.2"};
  for (const std::string name : {"a", "b", "c"}) {
    hot.insert(hot.end(), {"Winding " + name + "/Terminals/Drive=current",
                           "Winding " + name + "/Terminals/Current=100 A"});
  }
  hot.insert(hot.end(), {"Winding b/Terminals/Phase=120 deg", "Winding c/Terminals/Phase=240 deg"});
  const HeatingResults sections = *solved("three_limbs", hot).heating;
  hot = in_3d(hot);
  hot.emplace_back("Refinement/Cycles=1");
  EXPECT_TRUE(is_close(sections.parts[0].highest - 25,
                       solved("three_limbs", hot).heating->parts[0].highest - 25, 0.15));
}

}  // namespace
}  // namespace foilfem
