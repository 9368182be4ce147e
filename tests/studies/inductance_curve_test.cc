#include "studies/cores/inductance_curve.h"

#include "foilfem/input/read_case.h"
#include "studies/adaptive_mesh.h"
#include "studies/assembled.h"
#include "support/cases.h"

namespace foilfem {
namespace {

// Far below the knee, at it, and far beyond.
TEST(InductanceCurve, OfTheReducedModelIsThatOfNewtonsMethod) {
  constexpr double accuracy = 1e-3;
  for (const std::string bias :
       {"2 A", "6 A", "8 A", "10 A", "11 A", "12 A", "13 A", "15 A", "25 A"}) {
    const Case problem =
        read_case(FOILFEM_SOURCE_DIR "/prm/saturating_inductor.prm",
                  {"Winding coil/Terminals/Bias current=" + bias, "Refinement/Tolerance=0.1"})
            .problem;
    const Formulation formulation(problem, problem.models);
    AdaptiveMesh mesh(problem, formulation.parts, MPI_COMM_WORLD);
    Stopwatch stopwatch;
    std::unique_ptr<Discretization> cells = mesh.start(nullptr, formulation, 1e3, stopwatch);
    std::unique_ptr<Assembled> assembled =
        assemble_system(mesh.magnetic(), std::move(cells), formulation, problem.solver, nullptr);
    linearize_at_bias(*assembled, static_system(*assembled), accuracy, std::nullopt);
    const Level level(std::move(assembled), {{1e3}, {}});

    const std::vector<BiasPoint> exact = solved_inductance_curve(level, 1e-5);
    const std::vector<BiasPoint> reduced = reduced_inductance_curve(level, accuracy);
    ASSERT_EQ(reduced.size(), exact.size());
    for (std::size_t k = 0; k < exact.size(); ++k) {
      SCOPED_TRACE(bias + ", step " + std::to_string(k));
      EXPECT_TRUE(is_close(reduced[k].inductance, exact[k].inductance, 3e-3));
      EXPECT_TRUE(
          is_close(reduced[k].differential_inductance, exact[k].differential_inductance, 9e-3));
    }
  }
}

}  // namespace
}  // namespace foilfem
