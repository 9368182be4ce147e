// A switching ripple on a mains period, against the ripple and the mains by themselves.
#include <algorithm>

#include "foilfem/physics/constants.h"
#include "foilfem/physics/waveform.h"
#include "foilfem/studies/frequency_study.h"
#include "support/cases.h"
#include "support/converters.h"

namespace foilfem {
namespace {

const std::string wave = "Winding coil/Waveform/";

Case choke_case(const std::string& frequency, const std::string& expression,
                std::vector<std::string> overrides) {
  overrides.insert(overrides.end(),
                   {wave + "Frequency=" + frequency, wave + "Expression=" + expression});
  return converter("fast_ripple", overrides);
}

Results choke(const std::string& frequency, const std::string& expression,
              const std::vector<std::string>& overrides = {}) {
  return run(choke_case(frequency, expression, overrides));
}

double peak_of(const Results& results) {
  return results.models[0].core_flux.peaks.at(0).flux_density;
}

double loss_of(const Results& results) {
  return total_of(results.models[0].operating->losses);
}

TEST(TwoTimeScales, RectifiedMainsAddLittleToTheCoreLossOfTheRipple) {
  const Results both = choke("100 Hz", "8*abs(sin(2*pi*50*t)) + 2*sin(2*pi*50e3*t)");
  const Results on_the_crest = choke("50 kHz", "8 + 2*sin(2*pi*50e3*t)");
  EXPECT_TRUE(is_close(core_loss_of(both.models[0]), 0.424, 0.01));
  EXPECT_TRUE(is_close(core_loss_of(both.models[0]), core_loss_of(on_the_crest.models[0]), 0.01));
  EXPECT_TRUE(is_close(peak_of(both), peak_of(on_the_crest), 0.01));
}

TEST(TwoTimeScales, ARippleAboveTwoThousandHarmonicsAddsItsLossAndShowsInTheCurrent) {
  const Results both = run(converter("fast_ripple"));
  EXPECT_TRUE(is_close(loss_of(both), 2.27, 0.01));
  EXPECT_TRUE(both.warnings.empty());
  const std::vector<double>& current = both.models[0].periodic->waveforms.currents[0];
  EXPECT_TRUE(is_close(*std::max_element(current.begin(), current.end()), 11.2, 2e-3));
}

// In a real ferrite the ripple's flux has another shape than that of the mains.
TEST(TwoTimeScales, TenThousandTrianglesInAFerriteLoseAsOneDoes) {
  const std::vector<std::string> ferrite = {"Geometry/Catalogue core/Material=N87",
                                            "Frequency sweep/To=5 MHz"};
  const std::string ripple = "1.2*2/pi*asin(sin(2*pi*500e3*t))";
  const Case on_mains = choke_case("50 Hz", "5*sin(2*pi*50*t) + " + ripple, ferrite);
  const Results both = run(without_bias_loss(on_mains));
  const Results alone = run(without_bias_loss(choke_case("500 kHz", ripple, ferrite)));
  EXPECT_TRUE(is_close(core_loss_of(both.models[0]), core_loss_of(alone.models[0]), 0.02));
  EXPECT_LT(both.models[0].periodic->harmonics.size(), 2100);
  // To each triangle, the mains current is a bias.
  EXPECT_GT(core_loss_of(run(on_mains).models[0]), 1.1 * core_loss_of(both.models[0]));
}

TEST(TwoTimeScales, WarnsOfARippleAboveTheBandThoughItHasLittlePower) {
  const Results results =
      choke("50 Hz", "10*sin(2*pi*50*t) + 0.5*sin(2*pi*140e3*t)", {"Frequency sweep/To=20 kHz"});
  EXPECT_TRUE(warns_of(results, "the harmonics end at 20 kHz"));
}

TEST(TwoTimeScales, WarnsOfARippleBetweenTheTimeStepsAndReportsProgress) {
  Case problem = converter("fast_ripple", {"Periodic steady state/Compute=false",
                                           "Transient/End time=20 ms", "Transient/Steps=2800"});
  std::vector<std::string> reports;
  const Results results = run_frequency_study(
      problem, MPI_COMM_WORLD, [&](const std::string& report) { reports.push_back(report); });
  EXPECT_TRUE(warns_of(results, "falls between the time steps"));
  EXPECT_EQ(std::count(reports.begin(), reports.end(), "time steps, 50 %"), 1);
  EXPECT_TRUE(std::any_of(reports.begin(), reports.end(), [](const std::string& report) {
    return report.rfind("core losses, ", 0) == 0;
  }));
  problem.windings[0].terminals.waveform.value = [](double t) { return std::sin(100 * pi * t); };
  EXPECT_FALSE(warns_of(run(problem), "falls between the time steps"));
}

// Natural sampling puts nothing below the carrier but the reference itself.
TEST(TwoTimeScales, ASwitchedFormulaHasNoFalseLowHarmonics) {
  const Waveform switched{[](double t) {
                            const double carrier = 2 / pi * std::asin(std::sin(2 * pi * 1e4 * t));
                            return 0.8 * std::sin(2 * pi * t) > carrier ? 1.0 : -1.0;
                          },
                          1};
  const std::vector<Complex> phasors = spectrum_of(switched, 1, 100).phasors;
  for (std::size_t n = 0; n < phasors.size(); ++n) {
    EXPECT_LT(std::abs(phasors[n] - Complex(0, n == 1 ? -0.8 : 0)), 1e-6) << n;
  }
}

}  // namespace
}  // namespace foilfem
