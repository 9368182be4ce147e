#include <Epetra_Import.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <dmumps_c.h>

#include <mutex>

#include "foilfem/solvers/epetra_view.h"
#include "foilfem/solvers/library_errors.h"
#include "solvers/factors.h"

namespace foilfem {
namespace {

constexpr int minimum_degree = 6;  // QAMD, which copes with the voltage functions' rows
constexpr int given_order = 1;

/// MUMPS counts from 1.
class Mumps : public Factors {
 public:
  Mumps() = default;
  Mumps(const Mumps&) = delete;
  Mumps& operator=(const Mumps&) = delete;
  ~Mumps() override;

  bool factorize(LowerTriangle matrix, const KeptUnknowns& kept) override;
  bool solve(RealMatrix& block) override;

 private:
  enum class Job { start = -1, end = -2, analyse = 1, factorize = 2, solve = 3 };

  void start(const KeptUnknowns& kept);
  void analyse(const std::vector<int>& order);
  bool solve_distributed(RealMatrix& known);
  [[nodiscard]] bool is_distributed() const { return rows_->Comm().NumProc() > 1; }

  /// ICNTL, numbered as in the manual.
  MUMPS_INT& control(int number) { return mumps_.icntl[number - 1]; }
  void call(Job job);
  bool attempt(Job job);
  void run(Job job);

  DMUMPS_STRUC_C mumps_{};
  std::unique_ptr<Epetra_Map> rows_;  // nullptr until it is started
  std::unique_ptr<Epetra_Import> import_;
};

Mumps::~Mumps() {
  // Ending is collective, and an exception may have struck this rank alone.
  if (rows_ && (std::uncaught_exceptions() == 0 || !is_distributed())) {
    call(Job::end);
  }
}

void Mumps::start(const KeptUnknowns& kept) {
  mumps_.comm_fortran = MPI_Comm_c2f(kept.communicator);
  mumps_.par = 1;  // rank 0 works too
  mumps_.sym = 1;  // positive definite
  run(Job::start);
  mumps_.n = static_cast<MUMPS_INT>(kept.unknowns.size());
  rows_ = std::make_unique<Epetra_Map>(mumps_.n, static_cast<int>(kept.own.size()), kept.own.data(),
                                       0, Epetra_MpiComm(kept.communicator));
  control(1) = control(2) = control(3) = -1;  // no messages
  control(6) = 0;                             // no matching, which is for indefinite matrices
  control(8) = 0;                             // no scaling, since there is no pivoting
  control(13) = 1;  // no ScaLAPACK, which refuses the pivots that rounding leaves in a gauge
  if (is_distributed()) {
    control(18) = 3;   // the matrix is distributed
    control(20) = 10;  // and so are the right-hand sides and the solutions
    control(21) = 1;
  }
}

void Mumps::analyse(const std::vector<int>& order) {
  std::vector<MUMPS_INT> places(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) {
    places[order[k]] = static_cast<MUMPS_INT>(k + 1);
  }
  control(7) = order.empty() ? minimum_degree : given_order;
  mumps_.perm_in = places.data();
  run(Job::analyse);
  mumps_.perm_in = nullptr;
}

bool Mumps::factorize(LowerTriangle matrix, const KeptUnknowns& kept) {
  std::vector<MUMPS_INT> rows;
  rows.reserve(matrix.columns.size());
  for (std::size_t k = 0; k < kept.own.size(); ++k) {
    rows.resize(matrix.starts[k + 1], kept.own[k] + 1);
  }
  for (int& column : matrix.columns) {
    ++column;
  }
  const bool is_first = !rows_;
  if (is_first) {
    start(kept);
  }
  import_.reset();
  mumps_.nnz = mumps_.nnz_loc = static_cast<MUMPS_INT8>(matrix.values.size());
  mumps_.irn = mumps_.irn_loc = rows.data();
  mumps_.jcn = mumps_.jcn_loc = matrix.columns.data();
  mumps_.a = mumps_.a_loc = matrix.values.data();
  if (is_first) {
    analyse(kept.order);
  }
  run(Job::factorize);
  return true;
}

bool Mumps::solve(RealMatrix& block) {
  mumps_.nrhs = static_cast<MUMPS_INT>(block.columns());
  if (is_distributed()) {
    return solve_distributed(block);
  }
  mumps_.lrhs = mumps_.n;
  mumps_.rhs = block.column(0);
  return attempt(Job::solve);
}

bool Mumps::solve_distributed(RealMatrix& known) {
  const int pivots = mumps_.info[22];  // this rank's rows of the solution
  RealMatrix unknown(pivots, known.columns());
  std::vector<MUMPS_INT> solution_rows(pivots);
  std::vector<MUMPS_INT> own_rows(known.rows());
  for (int k = 0; k < rows_->NumMyElements(); ++k) {
    own_rows[k] = rows_->GID(k) + 1;
  }
  mumps_.nloc_rhs = mumps_.lrhs_loc = static_cast<MUMPS_INT>(known.rows());
  mumps_.irhs_loc = own_rows.data();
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
        *rows_, Epetra_Map(-1, pivots, solution_rows.data(), 0, rows_->Comm()));
  }
  require_success(epetra_view(*rows_, known)
                      .Import(epetra_view(import_->SourceMap(), unknown), *import_, Insert),
                  "collecting MUMPS's solution");
  return true;
}

// MUMPS has global variables, and calls MPI.
void Mumps::call(Job job) {
  static std::mutex one_at_a_time;
  const std::lock_guard lock(one_at_a_time);
  mumps_.job = static_cast<int>(job);
  dmumps_c(&mumps_);
}

// False if the workspace was too small, and will be larger from the next factorization on. All
// ranks get the same answer.
bool Mumps::attempt(Job job) {
  call(job);
  if (mumps_wants_more_workspace(mumps_.infog[0]) && control(14) < 500) {
    control(14) = 2 * control(14) + 20;  // per cent above the estimate
    return false;
  }
  require_mumps_success(mumps_.infog[0], mumps_.infog[1]);
  return true;
}

void Mumps::run(Job job) {
  while (!attempt(job)) {
  }
}

}  // namespace

std::unique_ptr<Factors> make_mumps_factors() {
  return std::make_unique<Mumps>();
}

}  // namespace foilfem
