#pragma once

#include <dmumps_c.h>
#include <mpi.h>

#include <functional>
#include <memory>
#include <vector>

#include "foilfem/solvers/real_solver.h"
#include "foilfem/solvers/triplets.h"

class Epetra_Import;
class Epetra_Map;

namespace foilfem {

/// An instance of MUMPS, with the factors of one positive definite matrix at a time. Matrices with
/// entries in the same places share its analysis and its memory. All is collective.
class Mumps {
 public:
  /// The order of elimination, as `nested_dissection` gives it.
  using Ordering = std::function<std::vector<int>()>;

  Mumps();
  Mumps(const Mumps&) = delete;
  Mumps& operator=(const Mumps&) = delete;
  ~Mumps();

  /// `rows` are this rank's, counted from 0. Without an ordering, MUMPS makes its own.
  void factorize(Triplets& matrix, const Epetra_Map& rows, const Ordering& ordering);

  /// Changes whenever the factors do.
  [[nodiscard]] std::size_t edition() const { return edition_; }

  /// Overwrites this rank's rows of the right-hand sides with the solutions. If it answers false,
  /// the workspace was too small, and the matrix must be factorized again.
  [[nodiscard]] bool solve(RealMatrix& block);

  /// Frees its memory.
  void clear();

 private:
  enum class Job { start = -1, end = -2, analyse = 1, factorize = 2, solve = 3 };

  void start(const Epetra_Map& rows);
  bool solve_distributed(RealMatrix& known);
  [[nodiscard]] bool is_distributed() const;

  /// ICNTL, numbered as in the manual.
  MUMPS_INT& control(int number) { return mumps_.icntl[number - 1]; }
  void call(Job job);
  bool attempt(Job job);
  void run(Job job);

  DMUMPS_STRUC_C mumps_{};
  std::unique_ptr<Epetra_Map> rows_;  // nullptr until it is started
  std::unique_ptr<Epetra_Import> import_;
  std::size_t pattern_ = 0;  // a hash of the entries' places
  std::size_t edition_ = 0;
};

/// Solvers that share an instance take turns: each factorizes again if another has meanwhile.
std::unique_ptr<RealSolver> make_mumps_solver(const BlockSystem& system,
                                              std::shared_ptr<Mumps> instance);

}  // namespace foilfem
