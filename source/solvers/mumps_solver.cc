#include <Epetra_Comm.h>
#include <Epetra_CrsMatrix.h>
#include <Epetra_Import.h>
#include <Epetra_Map.h>
#include <dmumps_c.h>

#include <mutex>
#include <optional>

#include "foilfem/numerics/threads.h"
#include "foilfem/solvers/epetra_view.h"
#include "foilfem/solvers/library_errors.h"
#include "foilfem/solvers/ordering.h"
#include "foilfem/solvers/real_solver.h"
#include "foilfem/solvers/triplets.h"

namespace foilfem {
namespace {

class MumpsSolver : public RealSolver {
 public:
  explicit MumpsSolver(const BlockSystem& system)
      : system_(system), map_(system.terms.front().matrix->RowMap()) {
    mumps_.comm_fortran = MPI_Comm_c2f(system.communicator);
    mumps_.par = 1;  // rank 0 works too
    mumps_.sym = 1;  // positive definite
    run(Job::start);
    control(1) = control(2) = control(3) = -1;  // no messages
    control(7) = system.is_three_dimensional ? given_order : minimum_degree;
    control(6) = 0;   // no matching, which is for indefinite matrices
    control(8) = 0;   // no scaling, since there is no pivoting
    control(13) = 1;  // no ScaLAPACK, which refuses the pivots that rounding leaves in a gauge
    if (is_distributed()) {
      control(18) = 3;   // the matrix is distributed
      control(20) = 10;  // and so are the right-hand sides and the solutions
      control(21) = 1;
    }
    mumps_.n = static_cast<MUMPS_INT>(system.size());
    for (int k = 0; k < map_.NumMyElements(); ++k) {
      own_rows_.push_back(map_.GID(k) + 1);
    }
  }

  MumpsSolver(const MumpsSolver&) = delete;
  MumpsSolver& operator=(const MumpsSolver&) = delete;

  ~MumpsSolver() override {
    // Ending is collective, and an exception may have struck this rank alone.
    if (std::uncaught_exceptions() == 0 || !is_distributed()) {
      call(Job::end);
    }
  }

  void set_up() override {
    Triplets matrix(system_, weights_, 1);
    mumps_.nnz = mumps_.nnz_loc = static_cast<MUMPS_INT8>(matrix.values.size());
    mumps_.irn = mumps_.irn_loc = matrix.rows.data();
    mumps_.jcn = mumps_.jcn_loc = matrix.columns.data();
    mumps_.a = mumps_.a_loc = matrix.values.data();
    if (!is_analysed_) {
      std::vector<int> places;
      if (control(7) == given_order) {
        places = nested_dissection(
            matrix.rows, matrix.columns, static_cast<int>(system_.field_size), mumps_.n,
            system_.communicator,
            [&](int unknown) { return system_.role_of(unknown) == BlockSystem::Role::basic; });
        mumps_.perm_in = places.data();
      }
      run(Job::analyse);
      is_analysed_ = true;
    }
    std::optional<ThreadedBlas> threaded;
    if (system_.is_three_dimensional) {
      threaded.emplace();
    }
    run(Job::factorize);
    import_.reset();
  }

  RealMatrix solve(const RealMatrix& right_hand_sides) override {
    RealMatrix block = gauged(right_hand_sides);
    mumps_.nrhs = static_cast<MUMPS_INT>(block.columns());
    while (!(is_distributed() ? solve_distributed(block) : solve_alone(block))) {
      set_up();  // the workspace is laid out with the factors
      block = gauged(right_hand_sides);
    }
    return block;
  }

  [[nodiscard]] bool is_slow_to_prepare() const override {
    return system_.is_three_dimensional && system_.size() > 70'000;
  }

 private:
  [[nodiscard]] RealMatrix gauged(RealMatrix block) const {
    for (std::size_t j = 0; j < block.columns() && !system_.roles.empty(); ++j) {
      for (std::size_t k = 0; k < own_rows_.size(); ++k) {
        block(k, j) = system_.is_redundant(own_rows_[k] - 1) ? 0 : block(k, j);
      }
    }
    return block;
  }

  [[nodiscard]] bool is_distributed() const { return map_.Comm().NumProc() > 1; }

  // These two overwrite the right-hand sides with the solutions, and answer as `attempt` does.
  bool solve_alone(RealMatrix& known) {
    mumps_.lrhs = mumps_.n;
    mumps_.rhs = known.column(0);
    return attempt(Job::solve);
  }

  bool solve_distributed(RealMatrix& known) {
    const int pivots = mumps_.info[22];  // this rank's rows of the solution
    RealMatrix unknown(pivots, known.columns());
    std::vector<MUMPS_INT> solution_rows(pivots);
    mumps_.nloc_rhs = mumps_.lrhs_loc = static_cast<MUMPS_INT>(known.rows());
    mumps_.irhs_loc = own_rows_.data();
    mumps_.rhs_loc = known.column(0);
    mumps_.lsol_loc = pivots;
    mumps_.isol_loc = solution_rows.data();
    mumps_.sol_loc = unknown.column(0);
    if (!attempt(Job::solve)) {
      return false;
    }

    if (!import_) {
      for (MUMPS_INT& row : solution_rows) {
        --row;
      }
      import_ = std::make_unique<Epetra_Import>(
          map_, Epetra_Map(-1, pivots, solution_rows.data(), 0, map_.Comm()));
    }
    require_success(epetra_view(map_, known)
                        .Import(epetra_view(import_->SourceMap(), unknown), *import_, Insert),
                    "collecting MUMPS's solution");
    return true;
  }

  enum class Job { start = -1, end = -2, analyse = 1, factorize = 2, solve = 3 };
  static constexpr int minimum_degree = 6;  // QAMD, which copes with the voltage functions' rows
  static constexpr int given_order = 1;

  /// ICNTL, numbered as in the manual.
  MUMPS_INT& control(int number) { return mumps_.icntl[number - 1]; }

  /// MUMPS has global variables, and calls MPI.
  void call(Job job) {
    static std::mutex one_at_a_time;
    const std::lock_guard lock(one_at_a_time);
    mumps_.job = static_cast<int>(job);
    dmumps_c(&mumps_);
  }

  /// False if the workspace was too small, and will be larger from the next factorization on. All
  /// ranks get the same answer.
  bool attempt(Job job) {
    call(job);
    if (mumps_wants_more_workspace(mumps_.infog[0]) && control(14) < 500) {
      control(14) = 2 * control(14) + 20;  // per cent above the estimate
      return false;
    }
    require_mumps_success(mumps_.infog[0], mumps_.infog[1]);
    return true;
  }

  void run(Job job) {
    while (!attempt(job)) {
    }
  }

  const BlockSystem& system_;
  const Epetra_Map& map_;
  DMUMPS_STRUC_C mumps_{};

  bool is_analysed_ = false;
  std::vector<MUMPS_INT> own_rows_;
  std::unique_ptr<Epetra_Import> import_;
};

}  // namespace

std::unique_ptr<RealSolver> make_mumps_solver(const BlockSystem& system) {
  return std::make_unique<MumpsSolver>(system);
}

}  // namespace foilfem
