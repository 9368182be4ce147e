#include <algorithm>
#include <numeric>

#include "foilfem/physics/constants.h"
#include "foilfem/studies/operating_point.h"
#include "studies/signals/driven_model.h"
#include "support/builds.h"
#include "support/simple_cores.h"

namespace foilfem {
namespace {

using namespace simple_cores;

double peak_of(const std::vector<double>& values) {
  return *std::max_element(values.begin(), values.end());
}

double peak_current(const Waveforms& waveforms) {
  return peak_of(waveforms.currents.at(0));
}

/// A foil choke whose limb carries 0.4 T at about 22 V.
Case choke(const std::string& voltage, const Lines& more) {
  return build_case(
      "pot", Lines{"Material core/Saturation flux density=0.4 T", "Refinement/Tolerance=1e-2",
                   "Frequency sweep/Frequencies=2 kHz, 100 kHz"} +
                 winding("coil", {"Extent=12 mm, 16 mm, -10 mm, 10 mm", "Turns=12",
                                  "Fill factor=0.7", "Insulation=film", "Terminals/Drive=voltage",
                                  "Terminals/Voltage=" + voltage, "Terminals/Amplitude=peak",
                                  "Terminals/Source resistance=0.2 ohm", "Waveform/Shape=sine",
                                  "Waveform/Frequency=2 kHz"}) +
                 more);
}

const Lines first_period = {"Transient/End time=0.5 ms", "Transient/Steps=500"};

// The flux is the integral of the voltage behind the resistance, and the current its H.
TEST(LargeSignals, AClosedCoresCurrentFollowsItsCurveIn2dAnd3d) {
  for (const GeometryType type : {GeometryType::planar, GeometryType::three_dimensional}) {
    Case problem = closed_core(type, ferrite());
    problem.windings[0].conductor.conductivity = 1e12;
    Terminals& terminals = problem.windings[0].terminals;
    terminals.drive = Drive::voltage;
    const double omega = 2 * pi * 1e3;
    const double voltage = 0.195 * omega * 10 * width * depth;
    terminals.source = voltage;
    terminals.waveform = {[=](double t) { return voltage * std::sin(omega * t); }, 1e-3};
    problem.transient = {1e-3, 1000, TimeMethod::bdf2, 0, {}};
    problem.refinement.cycles = 1;
    const ModelResults model = run(problem).models[0];
    ASSERT_TRUE(model.large_signals);
    const Waveforms& course = model.transient->waveforms;
    for (std::size_t n = 100; n < 900; n += 50) {
      EXPECT_TRUE(is_close(flux_density_at(10 * course.currents[0][n] / height),
                           0.195 * (1 - std::cos(omega * course.times[n])), 2e-3));
    }
  }
}

TEST(LargeSignals, ASmallSwingIsThatOfTheLinearModel) {
  const Lines both = first_period + Lines{"Periodic steady state/Compute=true"};
  const ModelResults small = run(choke("0.2 V", both)).main_model();
  const ModelResults large = run(choke("0.2 V", both + Lines{"Signals=large"})).main_model();
  EXPECT_FALSE(small.large_signals);
  EXPECT_TRUE(large.large_signals);
  EXPECT_TRUE(is_close(peak_current(large.transient->waveforms),
                       peak_current(small.transient->waveforms), 2e-3));
  EXPECT_TRUE(
      is_close(total_of(large.periodic->mean_losses), total_of(small.periodic->mean_losses), 1e-2));
}

void expect_end_of_transient(const Lines& more) {
  const ModelResults model =
      run(choke("24 V", more + Lines{"Transient/End time=4 ms", "Transient/Steps=4000",
                                     "Periodic steady state/Compute=true"}))
          .main_model();
  ASSERT_TRUE(model.large_signals);
  const TransientResults& transient = *model.transient;
  const std::vector<double>& currents = transient.waveforms.currents[0];
  EXPECT_TRUE(is_close(peak_current(model.periodic->waveforms),
                       peak_of({currents.end() - 500, currents.end()}), 1e-2));
  EXPECT_TRUE(is_close(
      total_of(model.periodic->mean_losses),
      std::accumulate(transient.losses.end() - 500, transient.losses.end(), 0.0) / 500, 1e-2));
}

TEST(LargeSignals, ThePeriodicStateIsTheEndOfALongTransient) {
  expect_end_of_transient({});
}

// The coils lie off the gap, and so share the current unevenly.
TEST(LargeSignals, ThePeriodicStateOfParallelPathsIsThatToo) {
  expect_end_of_transient({"Winding coil/Coils=2", "Winding coil/Coil spacing=2 mm",
                           "Winding coil/Coil connection=parallel", "Winding coil/Turns=24",
                           "Winding coil/Extent=12 mm, 16 mm, -13 mm, 5 mm"});
}

TEST(LargeSignals, TheEnergyThatEntersIsLostOrStored) {
  const TransientResults transient = *run(choke("24 V", first_period)).main_model().transient;
  const Waveforms& course = transient.waveforms;
  const auto kept = [&](std::size_t n) {
    return course.voltages[0][n] * course.currents[0][n] - transient.losses[n];
  };
  double energy = 0;
  for (std::size_t n = 1; n < course.times.size(); ++n) {
    energy += (kept(n - 1) + kept(n)) / 2 * course.times[1];
    ASSERT_NEAR(energy, transient.energies[n], 1e-2 * peak_of(transient.energies)) << n;
  }
}

TEST(LargeSignals, AGappedChokeIn3dIsThatAboutItsAxisSlow) {
  const auto peak = [](const Lines& more) {
    return peak_current(run(choke("24 V", first_period + more)).main_model().transient->waveforms);
  };
  const double about_axis = peak({});
  EXPECT_TRUE(is_close(peak({"Geometry/Type=3d", "Refinement/Tolerance=5e-2"}), about_axis, 2e-2));
  EXPECT_GT(about_axis, 1.2 * peak({"Signals=small"}));
}

TEST(LargeSignals, HeatingTakesTheirLoss) {
  const Lines heated = {"Periodic steady state/Compute=true", "Heating/Compute=true",
                        "Winding coil/Terminals/Source resistance=0.4 ohm"};
  const ModelResults large = run(choke("30 V", heated)).main_model();
  const ModelResults small = run(choke("30 V", heated + Lines{"Signals=small"})).main_model();
  EXPECT_GT(total_of(large.periodic->mean_losses), 1.1 * total_of(small.periodic->mean_losses));
  EXPECT_TRUE(is_close(large.heating->loss, total_of(large.periodic->mean_losses), 2e-2));
}

TEST(TimeSteps, TheirErrorIsEstimatedAndKeptWithinATolerance) {
  const auto course = [](const Lines& more) {
    return *run(choke("1 V", first_period + more)).main_model().transient;
  };
  const TransientResults coarse = course({"Transient/Steps=50"});
  const std::vector<double> exact = course({"Transient/Steps=5000"}).waveforms.currents[0];
  double error = 0;
  double size = 0;
  for (std::size_t n = 0; n <= 50; ++n) {
    error += std::pow(coarse.waveforms.currents[0][n] - exact[100 * n], 2);
    size += std::pow(exact[100 * n], 2);
  }
  EXPECT_GT(coarse.time_error, 0.5 * std::sqrt(error / size));
  const TransientResults chosen = course({"Transient/Steps=50", "Transient/Tolerance=1e-3"});
  EXPECT_GT(coarse.time_error, 1e-3);
  EXPECT_LE(chosen.time_error, 1e-3);
}

TEST(TimeSteps, OneThatFailsIsHalvedAndAtLastAnErrorWithItsTime) {
  int taken = 0;
  with_halved_steps(10, [&](int steps) {
    taken = steps;
    if (steps < 40) {
      throw StepFailure(0.25);
    }
  });
  EXPECT_EQ(taken, 40);
  try {
    with_halved_steps(10, [](int /*steps*/) { throw StepFailure(0.25); });
    FAIL();
  } catch (const StepFailure& failure) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "250 ms", failure.what());
  }
}

TEST(LargeSignals, AMeanVoltageThatNothingLimitsIsWarnedOf) {
  const Lines offset = {"Periodic steady state/Compute=true", "Winding coil/Waveform/Offset=0.1 V"};
  EXPECT_FALSE(warns_of(run(choke("1 V", offset)), "no steady state"));
  EXPECT_TRUE(
      warns_of(run(choke("1 V", offset + Lines{"Winding coil/Terminals/Source resistance=0 ohm"})),
               "no steady state"));
}

}  // namespace
}  // namespace foilfem
