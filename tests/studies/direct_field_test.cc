#include <sstream>

#include "foilfem/input/read_case.h"
#include "foilfem/physics/constants.h"
#include "support/program.h"
#include "support/simple_cores.h"

namespace foilfem {
namespace {

using namespace simple_cores;

TEST(BiasProbes, ReadTheCurveOfAClosedCore) {
  Case problem = closed_core(GeometryType::planar, ferrite());
  problem.windings[0].terminals.bias_current = 0.3;
  const Extent& core = problem.regions.at(0).extent;
  problem.output.probes = {{"core", {core.x.centre(), core.y.centre(), 0}}};
  const ProbePoint point = run(problem).models[0].bias_probes.at(0).points.at(0);
  EXPECT_TRUE(is_close(std::abs(point.flux_density[1]), flux_density_at(10 * 0.3 / height), 1e-3));
}

/// A cross-section of the steel, as a line through the middle of its thickness.
struct SearchCoil {
  Probe probe;
  int normal = 2;
  double measured = 0;  // T
};

// Its points are the middles of 50 equal strips. At a corner it lies a hair inside its own sheet.
std::vector<SearchCoil> search_coils() {
  std::istringstream table(read_text(FOILFEM_SOURCE_DIR "/tests/studies/measured/team13_b.csv"));
  std::vector<SearchCoil> coils;
  std::string line;
  for (std::getline(table, line); std::getline(table, line);) {
    const std::string part = line.substr(0, line.find(','));
    const double place = std::clamp(std::stod(line.substr(part.size() + 3)), 0.0, 122.09) * mm;
    const bool is_top = part == "channel top";
    const bool is_plate = part == "centre plate";
    const double x = is_top ? std::max(place, 2.11 * mm) : is_plate ? 0 : 123.7 * mm;
    const double y = is_plate ? 0 : 40 * mm;
    const double z = is_top ? 61.6 * mm : std::clamp(place, 0.01 * mm, 59.99 * mm);
    coils.push_back({{line, {x, y - 24.5 * mm, z}, {x, y + 24.5 * mm, z}, 50},
                     is_top ? 0 : 2,
                     std::stod(line.substr(line.rfind(',') + 1))});
  }
  return coils;
}

TEST(BiasProbes, FollowTheMeasurementsOfTeam13Slow) {
  Case problem = read_case(FOILFEM_SOURCE_DIR "/tests/studies/measured/team13.prm", {}).problem;
  problem.output.is_brief = true;
  const std::vector<SearchCoil> coils = search_coils();
  ASSERT_EQ(coils.size(), 25);
  for (const SearchCoil& coil : coils) {
    problem.output.probes.push_back(coil.probe);
  }
  const std::vector<ProbeValues> probes = run(problem).models[0].bias_probes;
  double mean_square = 0;
  for (std::size_t k = 0; k < coils.size(); ++k) {
    Complex mean = 0;
    for (const ProbePoint& point : probes.at(k).points) {
      mean += point.flux_density.at(coils[k].normal) / 50.0;
    }
    const double deviation = std::abs(mean) / coils[k].measured - 1;
    std::printf("%-28s %.3f T, %+.1f%%\n", probes[k].probe.c_str(), std::abs(mean),
                100 * deviation);
    mean_square += deviation * deviation / 25;
  }
  std::printf("RMS deviation: %.1f%%\n", 100 * std::sqrt(mean_square));
  EXPECT_LT(std::sqrt(mean_square), 0.05);
}

}  // namespace
}  // namespace foilfem
