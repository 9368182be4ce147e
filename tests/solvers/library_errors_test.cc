#include "foilfem/solvers/library_errors.h"

#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <gtest/gtest.h>

#include "solvers/direct_solver.h"

namespace foilfem {
namespace {

using testing::IsSubstring;

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "no error";
}

BlockSystem diagonal_system(const std::vector<double>& diagonal) {
  const int size = static_cast<int>(diagonal.size());
  auto matrix = std::make_shared<Epetra_CrsMatrix>(
      Copy, Epetra_Map(size, 0, Epetra_MpiComm(MPI_COMM_SELF)), 1);
  for (int row = 0; row < size; ++row) {
    matrix->InsertGlobalValues(row, 1, &diagonal[row], &row);
  }
  matrix->FillComplete();
  BlockSystem system;
  system.communicator = MPI_COMM_SELF;
  system.terms = {{matrix}};
  system.ports = RealMatrix(size, 1);
  system.field_size = size;
  return system;
}

TEST(LibraryErrors, MumpsNamesASingularMatrix) {
  const BlockSystem system = diagonal_system({1, 0, 2});
  EXPECT_PRED_FORMAT2(IsSubstring, "is singular",
                      error_of([&] { make_mumps_solver(system)->prepare({1}); }));
}

TEST(SharedFactors, GiveEachOfTheirSolversItsOwnSolutions) {
  const std::vector<BlockSystem> systems = {diagonal_system({1, 2}), diagonal_system({1, 4}),
                                            diagonal_system({1, 8, 3})};
  for (const auto library : {SharedFactors::Library::mumps, SharedFactors::Library::cholmod}) {
    const auto factors = std::make_shared<SharedFactors>(library);
    std::vector<std::unique_ptr<RealSolver>> solvers;
    for (const BlockSystem& system : systems) {
      solvers.emplace_back(make_direct_solver(system, factors))->prepare({1});
    }
    for (const std::size_t k : {0, 1, 2, 1}) {
      EXPECT_DOUBLE_EQ(solvers[k]->solve(RealMatrix::identity(systems[k].size()))(1, 1),
                       0.5 / (1U << k));
    }
    factors->clear();
    EXPECT_DOUBLE_EQ(solvers[1]->solve(RealMatrix::identity(2))(1, 1), 0.25);
  }
}

TEST(SharedFactors, HandANegativePivotOverToMumps) {
  BlockSystem system = diagonal_system({1, -4, 2});
  system.stages = {2, 0, 1};
  const auto solver = make_cholmod_solver(system);
  solver->prepare({1});
  EXPECT_DOUBLE_EQ(solver->solve(RealMatrix::identity(3))(1, 1), -0.25);
}

TEST(LibraryErrors, CholmodNamesASingularMatrix) {
  const BlockSystem system = diagonal_system({1, 0, 2});
  EXPECT_PRED_FORMAT2(IsSubstring, "is singular",
                      error_of([&] { make_cholmod_solver(system)->prepare({1}); }));
}

TEST(LibraryErrors, HypreNamesARemedyAndWorksAgainAfterwards) {
  const auto solve = [](const std::vector<double>& diagonal) {
    const BlockSystem system = diagonal_system(diagonal);
    const auto solver = make_iterative_solver(system, {});
    solver->prepare({1});
    return solver->solve(RealMatrix::identity(diagonal.size()));
  };
  EXPECT_PRED_FORMAT2(IsSubstring, "Solver/Method = direct", error_of([&] { solve({1, 0, 2}); }));
  EXPECT_NEAR(solve({1, 4, 2})(1, 1), 0.25, 1e-12);
}

TEST(LibraryErrors, ALackOfMemoryIsBadAlloc) {
  for (const int status : {-5, -7, -13}) {
    EXPECT_THROW(require_mumps_success(status, 0), std::bad_alloc) << status;
  }
  EXPECT_THROW(require_hypre_success(2), std::bad_alloc);
}

TEST(LibraryErrors, MumpsGetsMoreWorkspaceWhereItsManualSaysSo) {
  for (const int status : {-8, -9, -14, -17, -20}) {
    EXPECT_TRUE(mumps_wants_more_workspace(status)) << status;
    EXPECT_PRED_FORMAT2(IsSubstring, "workspace",
                        error_of([&] { require_mumps_success(status, 0); }));
  }
  EXPECT_FALSE(mumps_wants_more_workspace(-10));
  EXPECT_PRED_FORMAT2(IsSubstring, "-3, 7", error_of([] { require_mumps_success(-3, 7); }));
}

}  // namespace
}  // namespace foilfem
