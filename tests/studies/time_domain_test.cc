#include <algorithm>
#include <numeric>

#include "foilfem/physics/constants.h"
#include "support/cases.h"

namespace foilfem {
namespace {

/// Twenty thick turns behind a resistor, on a coarse mesh: these tests are about time.
Case driven_case(Model model, const Waveform& waveform) {
  Case problem = pot_case();
  problem.models = {model};
  problem.windings = {foil_winding({{13 * mm, 19 * mm}, {-25 * mm, 25 * mm}}, 20, 0.8)};
  problem.frequencies = {1e5, 1e6};
  problem.refinement.degree = 2;
  problem.refinement.cycles = 1;
  problem.refinement.model_tolerance = 1;  // the turns stay homogenized
  Terminals& terminals = problem.windings[0].terminals;
  terminals.drive = Drive::voltage;
  terminals.load.resistance = 100;
  terminals.waveform = waveform;
  return problem;
}

Waveform sine() {
  return {[](double t) { return std::sin(2 * pi * 1e5 * t); }, 1e-5};
}

/// The mean over the last `steps` steps.
double final_mean(const std::vector<double>& values, int steps) {
  return std::accumulate(values.end() - steps, values.end(), 0.0) / steps;
}

TEST(Transient, ConvergesAtTheOrderOfItsMethod) {
  for (const auto& [method, order] :
       {std::pair(TimeMethod::implicit_euler, 1), std::pair(TimeMethod::bdf2, 2)}) {
    Case problem = driven_case(Model::standard, sine());
    std::vector<double> ends;
    for (const int steps : {200, 400, 800}) {
      problem.transient = {1.2e-5, steps, method, 0, {}};
      ends.push_back(run(problem).models[0].transient->waveforms.currents[0].back());
    }
    EXPECT_NEAR(std::log2((ends[1] - ends[0]) / (ends[2] - ends[1])), order, 0.1);
  }
}

TEST(Transient, SineSettlesToThePhasorsWithALoadedSecondary) {
  for (const Model model : {Model::standard, Model::capacitive, Model::wideband}) {
    Case problem = driven_case(model, sine());
    problem.windings.push_back(foil_winding({{21 * mm, 24 * mm}, {-25 * mm, 25 * mm}}, 10, 0.8));
    problem.windings[1].name = "second";
    problem.windings[1].terminals.drive = Drive::load;
    problem.windings[1].terminals.load = {20, 1e-5, 1e-7};
    problem.transient = {1e-4, 10000, TimeMethod::bdf2, 10, {}};
    const ModelResults results = run(problem).models[0];
    const TransientResults& transient = *results.transient;
    for (std::size_t k = 0; k < 2; ++k) {
      // After whole periods of a sine, the last value is Im, and that a quarter before is −Re.
      const std::vector<double>& current = transient.waveforms.currents[k];
      EXPECT_TRUE(is_close({-current[9750], current[10000]}, results.sweep[0].currents[k], 2e-3));
    }
    EXPECT_TRUE(is_close(final_mean(transient.losses, 1000), total_loss(results.sweep[0]), 1e-2));
    const std::vector<double>& turns = transient.turns[0].voltages.back();
    EXPECT_TRUE(is_close(std::accumulate(turns.begin(), turns.end(), 0.0),
                         transient.waveforms.voltages[0].back(), 1e-8));
  }
}

TEST(Transient, RingsAtTheFirstResonanceAndKeepsTheEnergyBalance) {
  Case problem = pot_case();
  problem.models = {Model::wideband};
  problem.frequencies = {1e3, 2e5};
  problem.windings[0].insulation.dielectric_loss_tangent = 1e-3;
  Terminals& terminals = problem.windings[0].terminals;
  terminals.drive = Drive::voltage;
  terminals.load.resistance = 1e6;
  terminals.waveform.value = [](double t) { return std::min(t / 1e-5, 1.0); };
  problem.transient = {4e-4, 20000, TimeMethod::bdf2, 0, {}};
  const Results results = run(problem);
  EXPECT_TRUE(warns_of(results, "not causal"));
  const TransientResults& transient = *results.models[0].transient;
  const Waveforms& waves = transient.waveforms;

  std::vector<double> crossings;
  double balance = 0;
  for (std::size_t n = 1; n < waves.times.size(); ++n) {
    if (waves.voltages[0][n - 1] > 0 && waves.voltages[0][n] <= 0) {
      crossings.push_back(waves.times[n]);
    }
    const auto net = [&](std::size_t k) {
      return waves.voltages[0][k] * waves.currents[0][k] - transient.losses[k];
    };
    balance += (net(n - 1) + net(n)) / 2 * waves.times[1];
  }
  ASSERT_GT(crossings.size(), 10);
  EXPECT_TRUE(
      is_close(10 / (crossings[10] - crossings[0]), results.models[0].resonances.at(0), 5e-3));
  EXPECT_TRUE(is_close(balance, transient.energies.back(), 2e-3));
}

TEST(Transient, FieldsIn3dAreThoseOfTheCurrentAtThatTime) {
  Case problem = slab_case();
  problem.geometry.type = GeometryType::three_dimensional;
  problem.windings[0].terminals.waveform.value = [](double t) { return 100 * t; };
  problem.transient = {0.04, 100, TimeMethod::bdf2, 0, {0.02}};
  const FieldPatches fields = run(problem).models[0].transient->fields.at(0).fields;
  ASSERT_EQ(fields.arrays[0].name, "B_T");
  const std::size_t top =
      std::max_element(fields.points.begin(), fields.points.end(),
                       [](const auto& a, const auto& b) { return a[1] < b[1]; }) -
      fields.points.begin();
  EXPECT_TRUE(
      is_close(fields.arrays[0].values[3 * top], -vacuum_permeability * 2 * 500 / (20 * mm), 1e-3));
}

TEST(Transient, ItsFitFollowsThickFoilAndStatesWhatItCannot) {
  Case problem = driven_case(Model::wideband, sine());
  problem.transient = {1e-5, 1000, TimeMethod::bdf2, 0, {}};
  problem.frequencies = {1e5, 3e6};
  Material& film = problem.windings[0].insulation;
  film.dielectric_loss_tangent = 0.02;
  EXPECT_TRUE(warns_of(run(problem), "the time-domain model is off by up to"));
  film.loss_frequency = 1e5;
  EXPECT_FALSE(warns_of(run(problem), "the time-domain model is off by up to"));
}

TEST(Periodic, WarnsWhereTheHarmonicsMissPartOfTheWaveform) {
  Case problem = driven_case(Model::standard, sine());
  problem.periodic = {true, 2};
  EXPECT_FALSE(warns_of(run(problem), "raise Harmonics"));
  problem.windings[0].terminals.waveform.value = [](double t) { return t < 5e-6 ? 1 : -1; };
  EXPECT_TRUE(warns_of(run(problem), "leave out 18.9 %"));
}

TEST(Periodic, SumOfHarmonicsEqualsALongTransient) {
  const auto triangle = [](double t) { return 0.1 + std::abs(4 * std::fmod(t * 1e5, 1) - 2) - 1; };
  Case problem = driven_case(Model::wideband, {triangle, 1e-5});
  problem.frequencies = {1e5, 3e6};
  problem.periodic.is_wanted = true;
  // Switching the bias on starts eddy currents that last a millisecond.
  problem.transient = {2e-3, 50000, TimeMethod::bdf2, 0, {}};
  const ModelResults results = run(problem).models[0];
  double mean = 0;
  for (const Loss& loss : results.periodic->mean_losses) {
    mean += loss.power;
  }
  EXPECT_TRUE(is_close(final_mean(results.transient->losses, 250), mean, 5e-3));
  EXPECT_TRUE(is_close(results.periodic->harmonics[0].currents[0], 0.1 / 100, 1e-3));
  EXPECT_TRUE(is_close(results.transient->waveforms.currents[0][49800],
                       results.periodic->waveforms.currents[0][200], 1e-2));
}

}  // namespace
}  // namespace foilfem
