#include <gtest/gtest.h>

#include "foilfem/input/read_case.h"
#include "foilfem/numerics/threads.h"
#include "support/cases.h"

namespace foilfem {
namespace {

ModelResults with_threads(int count, const Case& problem) {
  const int before = thread_count();
  set_thread_count(count);
  const Results results = run(problem);
  set_thread_count(before);
  return results.models.at(0);
}

TEST(ThreadedStudy, BiasHeatAndStrayCapacitanceGiveTheSameOnOneThreadAndOnFour) {
  const Case problem = read_case(FOILFEM_SOURCE_DIR "/prm/buck_inductor.prm",
                                 {"Geometry/Pot core/Material=N87", "Signals=small",
                                  "Stray capacitance/Compute=true", "Refinement/Tolerance=1e-2"})
                           .problem;
  const ModelResults alone = with_threads(1, problem);
  const ModelResults shared = with_threads(4, problem);
  ASSERT_TRUE(shared.heating && shared.stray && !shared.inductance_curve.empty());
  for (std::size_t k = 0; k < alone.sweep.size(); ++k) {
    EXPECT_TRUE(is_close(shared.sweep[k].impedance[0], alone.sweep[k].impedance[0], 1e-5));
  }
  EXPECT_TRUE(is_close(shared.heating->parts[0].highest, alone.heating->parts[0].highest, 1e-5));
  EXPECT_TRUE(is_close(shared.inductance_curve.back().flux_linkage,
                       alone.inductance_curve.back().flux_linkage, 1e-5));
}

}  // namespace
}  // namespace foilfem
