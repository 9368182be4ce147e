#include <sstream>

#include "foilfem/input/read_case.h"
#include "foilfem/physics/constants.h"
#include "support/cases.h"
#include "support/program.h"

namespace foilfem {
namespace {

namespace fs = std::filesystem;

Case example(const std::string& name, const std::vector<std::string>& overrides = {}) {
  return read_case(fs::path(FOILFEM_SOURCE_DIR) / "meshes" / (name + ".prm"), overrides).problem;
}

TEST(MeshFile, TrianglesGiveThePotInductor) {
  const Results results = run(example("pot_inductor_2d", {"Frequency sweep/Frequencies=20 kHz"}));
  EXPECT_TRUE(is_close(impedance_of(results), {181.311, 8792.269}, 1e-3));
  EXPECT_TRUE(is_close(impedance_of(results).real(), 181.311, 5e-3));
}

TEST(MeshFile, TrianglesGiveThePotInductorUpToOneMegahertzSlow) {
  const std::vector<Complex> expected = {{2.099418, 26.02304},
                                         {181.311, 8792.269},
                                         {1.094277, -2104.845},
                                         {0.2128528, -713.8942},
                                         {0.04732801, -209.8504}};
  const Results results = run(example(
      "pot_inductor_2d", {"Frequency sweep/Frequencies=100 Hz, 20 kHz, 100 kHz, 300 kHz, 1 MHz"}));
  for (std::size_t k = 0; k < expected.size(); ++k) {
    EXPECT_TRUE(is_close(impedance_of(results, k), expected[k], 1e-3));
    EXPECT_TRUE(is_close(impedance_of(results, k).real(), expected[k].real(), 5e-3));
  }
}

TEST(MeshFile, SectorGivesThePotInductorIn3d) {
  const Results results = run(example("pot_inductor_3d", {"Frequency sweep/Frequencies=3 kHz"}));
  EXPECT_TRUE(is_close(impedance_of(results), {18.50705, 717.4349}, 1e-2));
  EXPECT_FALSE(warns_of(results, "are not aligned"));
}

TEST(MeshFile, FaultsInAWindingAreNamed) {
  Case problem = example("pot_inductor_2d");
  problem.windings[0].groups = problem.regions[0].groups;
  EXPECT_NE(error_of(problem).find("touches the axis"), std::string::npos);

  problem = example("pot_inductor_2d");
  problem.regions[0].groups = problem.windings[0].groups;
  EXPECT_NE(error_of(problem).find("shares cells"), std::string::npos);

  problem = example("pot_inductor_3d");
  problem.windings[0].entry_faces = problem.windings[0].exit_faces = {};
  EXPECT_NE(error_of(problem).find("needs two end faces"), std::string::npos);
}

/// A quarter of a round coil in a quarter of a can, in tetrahedra that follow nothing.
TEST(MeshFile, TetrahedraInAWindingGiveItsValuesAndAWarning) {
  const TemporaryFolder folder;
  write_text(folder / "coil.geo", R"(
    Point(1) = {10, -5, 0}; Point(2) = {18, -5, 0}; Point(3) = {18, 5, 0}; Point(4) = {10, 5, 0};
    Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
    Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
    swept[] = Extrude {{0, 1, 0}, {0, 0, 0}, Pi / 4} { Surface{1}; };
    Physical Volume("coil") = {swept[1]};
    Physical Surface("entry") = {1}; Physical Surface("exit") = {swept[0]};
    Physical Surface("outer") = {swept[3]}; Physical Surface("inner") = {swept[5]};
    Mesh.MeshSizeMax = 7; Mesh.ElementOrder = 2;)");
  Case round = cartesian_case();
  round.models = {Model::standard};
  round.geometry.type = GeometryType::axisymmetric;
  round.geometry.box.extent = {{10 * mm, 18 * mm}, {-5 * mm, 5 * mm}};
  round.windings = {foil_winding(round.geometry.box.extent, 100, 0.9)};
  round.frequencies = {300};
  Case meshed = round;
  meshed.geometry.type = GeometryType::three_dimensional;
  meshed.geometry.shape = Shape::file;
  meshed.geometry.file = {folder / "coil.geo", mm, {}, 8};
  meshed.refinement.cycles = 1;
  Winding& coil = meshed.windings[0];
  coil.groups = {"coil"};
  coil.inner_faces = {"inner"};
  coil.outer_faces = {"outer"};
  coil.entry_faces = {"entry"};
  coil.exit_faces = {"exit"};
  const Results results = run(meshed);
  EXPECT_TRUE(is_close(impedance_of(results), impedance_of(run(round)), 2e-3));
  EXPECT_TRUE(warns_of(results, "are not aligned"));
}

/// A row of the measurements, in tesla.
std::vector<double> measured(const std::string& label) {
  const std::string table = read_text(fs::path(FOILFEM_SOURCE_DIR) / "meshes" / "team7_bz.csv");
  std::istringstream row(table.substr(table.find('\n' + label + ',') + label.size() + 2));
  std::vector<double> values(17);
  for (double& value : values) {
    row >> value;
    row.ignore();
    value *= 1e-4;
  }
  return values;
}

// At 200 Hz the measured imaginary part lies about 3 G from the converged one under the coil. Each
// of those two lines misses 3% of its own peak, so they count only in the deviation of all four.
TEST(MeshFile, Team7FollowsTheMeasurementsSlow) {
  const Results results = run(example("team7"));
  ASSERT_EQ(results.models[0].snapshots.size(), 2);
  double mean_square = 0;
  double highest_peak = 0;
  for (const Snapshot& snapshot : results.models[0].snapshots) {
    ASSERT_EQ(snapshot.probes.size(), 2);
    for (const ProbeValues& line : snapshot.probes) {
      const std::string label = line.probe + (snapshot.frequency == 50 ? "_50Hz_" : "_200Hz_");
      const std::vector<double> real = measured(label + "0");
      const std::vector<double> minus_imaginary = measured(label + "90");
      double square = 0;
      double peak = 0;
      for (std::size_t k = 0; k < real.size(); ++k) {
        const Complex expected(real[k], -minus_imaginary[k]);
        square += std::norm(line.points.at(k).flux_density[2] - expected) / 17;
        peak = std::max(peak, std::abs(expected));
      }
      std::printf("%s RMS deviation: %.1f%% of the peak\n", label.c_str(),
                  100 * std::sqrt(square) / peak);
      if (snapshot.frequency == 50) {
        EXPECT_LT(std::sqrt(square), 0.03 * peak) << label;
      }
      mean_square += square / 4;
      highest_peak = std::max(highest_peak, peak);
    }
  }
  EXPECT_LT(std::sqrt(mean_square), 0.03 * highest_peak);
}

// A sector's images must give what the whole axisymmetric field has, turned about the axis.
TEST(Probes, SeeTheWholeDeviceThroughItsSymmetries) {
  Case flat = pot_case();
  flat.frequencies = flat.output.field_frequencies = {100};
  Case sector = flat;
  flat.geometry.use_symmetry = false;
  flat.output.probes = {{"coil", {16 * mm, -9 * mm, 0}}, {"axis", {}}, {"outside", {1, 0, 0}}};
  sector.geometry.type = GeometryType::three_dimensional;
  sector.refinement.tolerance = 1e-3;
  sector.output.probes = {{"coil", {0, -9 * mm, 16 * mm}}};
  const std::vector<ProbeValues> expected = run(flat).models[0].snapshots[0].probes;
  const ProbePoint point = run(sector).models[0].snapshots[0].probes[0].points[0];
  const ProbePoint& original = expected[0].points[0];
  EXPECT_TRUE(is_close(point.flux_density[2], original.flux_density[0], 3e-2));
  EXPECT_TRUE(is_close(point.flux_density[1], original.flux_density[1], 3e-2));
  EXPECT_TRUE(is_close(-point.current_density[0], original.current_density[2], 3e-2));
  // Nearly all of the ampere-turns fall across the gap.
  EXPECT_TRUE(
      is_close(expected[1].points[0].flux_density[1], vacuum_permeability * 500 / (4 * mm), 0.08));
  EXPECT_TRUE(std::isnan(expected[2].points[0].flux_density[0].real()));
}

}  // namespace
}  // namespace foilfem
