#include "foilfem/physics/constants.h"
#include "support/cases.h"

namespace foilfem {
namespace {

/// The same case in 3D, on its starting mesh.
Case in_3d(Case problem) {
  problem.geometry.type = GeometryType::three_dimensional;
  problem.refinement.cycles = 1;
  return problem;
}

/// An E core whose features are all of one size, so that its mesh is small.
Case e_core_case(double depth) {
  Case problem = in_3d(cartesian_case());
  problem.geometry.shape = Shape::e_core;
  problem.geometry.depth = depth;
  problem.geometry.e_core = {50 * mm, 36 * mm, 14 * mm, 8 * mm, 0, 1 * mm, {"iron powder", 0, 10}};
  problem.windings = {foil_winding({{9 * mm, 17 * mm}, {-10 * mm, 10 * mm}}, 100, 0.9)};
  return problem;
}

class ByOrder : public testing::TestWithParam<int> {};

TEST_P(ByOrder, ErrorFallsWithTwiceTheOrder) {
  Case problem = in_3d(slab_case());
  problem.frequencies = {100};
  problem.refinement.degree = GetParam();
  problem.refinement.strategy = RefinementStrategy::uniform;
  problem.refinement.tolerance = 1e-6;
  problem.refinement.cycles = 3;
  const std::vector<Cycle> cycles = run(problem).models[0].cycles;
  const auto error = [&](int k) {
    return std::abs(cycles[k].worst_impedance - slab_impedance(100));
  };
  EXPECT_NEAR(std::log2(error(1) / error(2)), 2 * GetParam(), 0.3);
}

TEST_P(ByOrder, AdaptiveRefinementMeetsTheTolerance) {
  Case problem = in_3d(cartesian_case());
  problem.frequencies = {20};
  problem.refinement = {};
  problem.refinement.degree = GetParam();
  problem.refinement.tolerance = GetParam() == 1 ? 5e-3 : 1e-4;
  const Results results = run(problem);
  EXPECT_GT(results.models[0].cycles.size(), 1);
  EXPECT_TRUE(is_close(impedance_of(results), {6.5882, 1.906751}, problem.refinement.tolerance));
}

INSTANTIATE_TEST_SUITE_P(EdgeElements, ByOrder, testing::Values(1, 2));

// Amesos solves for all unknowns. The second cycle has hanging nodes at the winding's faces.
TEST(Gauge, ChangesNoResult) {
  Case problem = in_3d(cartesian_case());
  problem.frequencies = {2e3};
  problem.refinement.degree = 2;
  problem.refinement.tolerance = 1e-6;
  problem.refinement.cycles = 2;
  const Results gauged = run(problem);
  problem.solver.direct = DirectSolver::amesos;
  const Results whole = run(problem);
  ASSERT_EQ(gauged.models[0].cycles[1].cells, whole.models[0].cycles[1].cells);
  EXPECT_TRUE(is_close(impedance_of(gauged), impedance_of(whole), 1e-6));
}

// A tree of edges gathers a closed core's whole flux on single ones, and a bias has a tree of its
// own.
TEST(Gauge, KeepsTheInductanceOfAClosedCoreWithAndWithoutBias) {
  Case problem = in_3d(pot_case());
  problem.models = {Model::standard};
  problem.frequencies = {10};
  problem.geometry.pot_core.air_gap = 0;
  Material& core = problem.geometry.pot_core.material;
  core.relative_permeability = 3e4;
  core.conductivity = 1;
  core.saturation_flux_density = 1.2;
  problem.refinement.tolerance = 1e-4;  // so that Newton's method settles well within the bound
  for (const double bias : {0.0, 8e-3}) {
    problem.windings[0].terminals.bias_current = bias;
    problem.solver.direct = DirectSolver::amesos;
    const Complex whole = impedance_of(run(problem));
    for (const DirectSolver solver : {DirectSolver::automatic, DirectSolver::mumps}) {
      problem.solver.direct = solver;
      EXPECT_TRUE(is_close(impedance_of(run(problem)), whole, 1e-4)) << bias;
    }
  }
}

TEST(PotCore3d, ResonatesWhereTheAxisymmetricOneDoes) {
  Case problem = in_3d(pot_case());
  problem.frequencies = {2e4, 4e4};
  EXPECT_TRUE(is_close(run(problem).models[0].resonances.at(0), 29144, 2e-3));
}

TEST(PotCore3d, WholeTurnEqualsASector) {
  Case problem = in_3d(pot_case());
  problem.geometry.pot_core.air_gap = 20 * mm;
  problem.windings[0].voltage_function.functions = 3;
  problem.frequencies = {30};
  problem.geometry.sector_degrees = 30;
  const Results sector = run(problem);
  problem.geometry.sector_degrees = 360;
  const Results whole = run(problem);
  EXPECT_EQ(whole.models[0].cycles[0].cells, 12 * sector.models[0].cycles[0].cells);
  EXPECT_TRUE(is_close(impedance_of(whole), impedance_of(sector), 1e-5));
}

TEST(ECore, HasTheDcResistanceOfItsMeanTurnWhateverTheRegularization) {
  Case problem = e_core_case(20 * mm);
  problem.frequencies = {0, 50};
  const Results results = run(problem);
  const double length = 2 * (20 + 14) * mm + 2 * pi * (13 - 7) * mm;
  EXPECT_TRUE(
      is_close(impedance_of(results), 100 * 100 * length / (0.9 * 60e6 * 8 * mm * 20 * mm), 1e-4));

  problem.solver.regularization /= 100;
  const Results other = run(problem);
  for (std::size_t k = 0; k < 2; ++k) {
    EXPECT_TRUE(is_close(impedance_of(other, k), impedance_of(results, k), 1e-5));
    EXPECT_TRUE(is_close(other.models[0].sweep[k].inductance[0],
                         results.models[0].sweep[k].inductance[0], 1e-4));
  }
}

TEST(ECore, ApproachesThePlanarResultWhenVeryDeep) {
  Case deep = e_core_case(20);
  deep.models = {Model::standard};
  deep.frequencies = {100};
  Case planar = deep;
  planar.refinement = {};
  planar.geometry.type = GeometryType::planar;
  planar.geometry.shape = Shape::box;
  planar.geometry.depth = 2 * deep.geometry.depth;  // each turn passes through both windows
  planar.geometry.box.extent = deep.geometry.domain();
  planar.regions = {{"core", deep.geometry.e_core.material, {{0, 25 * mm}, {-18 * mm, 18 * mm}}},
                    {"window", {}, deep.geometry.core()->window()}};
  EXPECT_TRUE(is_close(impedance_of(run(deep)), impedance_of(run(planar)), 5e-3));
}

TEST(PotCore3d, DoesNotShowTheRegularizationPastItsResonance) {
  Case problem = in_3d(pot_case());
  problem.frequencies = {0, 1e5};
  const Results results = run(problem);
  problem.solver.regularization *= 100;
  const Results other = run(problem);
  for (std::size_t k = 0; k < 2; ++k) {
    EXPECT_TRUE(is_close(impedance_of(other, k).real(), impedance_of(results, k).real(), 1e-3));
    EXPECT_TRUE(is_close(other.models[0].sweep[k].inductance[0],
                         results.models[0].sweep[k].inductance[0], 1e-4));
  }
}

TEST(Solvers, IterativeEqualsDirectWithHangingNodes) {
  for (Case problem : {pot_case(), in_3d(pot_case())}) {
    problem.windings[0].voltage_function = {};
    problem.frequencies = {1e4};
    problem.refinement.cycles = 2;
    const Complex direct = impedance_of(run(problem));
    problem.solver.method = SolverMethod::iterative;
    const Complex iterative = impedance_of(run(problem));
    EXPECT_TRUE(is_close(iterative, direct, 1e-4));
    EXPECT_TRUE(is_close(iterative.real(), direct.real(), 5e-4));
  }
}

}  // namespace
}  // namespace foilfem
