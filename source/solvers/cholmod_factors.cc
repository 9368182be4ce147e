#include <cholmod.h>
#include <dlfcn.h>
#include <malloc.h>

#include <algorithm>
#include <array>
#include <new>
#include <stdexcept>
#include <string>

#include "foilfem/numerics/threads.h"
#include "numerics/fresh_memory.h"
#include "solvers/factors.h"

namespace foilfem {
namespace {

constexpr std::size_t columns_per_pass = 4;  // as CHOLMOD takes them through simplicial factors
constexpr double rounding_margin = 3e-14;    // of the diagonal
constexpr std::size_t large_factors = 64'000'000;  // entries

/// CHOLMOD's loops ask OpenMP for four threads, which would spin beside those of BLAS.
class WithoutOpenMp {
 public:
  WithoutOpenMp() : levels_(exchange_levels(0)) {}
  WithoutOpenMp(const WithoutOpenMp&) = delete;
  WithoutOpenMp& operator=(const WithoutOpenMp&) = delete;
  ~WithoutOpenMp() { exchange_levels(levels_); }

 private:
  static int exchange_levels(int levels) {
    static void* const getter = dlsym(RTLD_DEFAULT, "omp_get_max_active_levels");
    static void* const setter = dlsym(RTLD_DEFAULT, "omp_set_max_active_levels");
    if (getter == nullptr || setter == nullptr) {
      return 0;
    }
    const int before = reinterpret_cast<int (*)()>(getter)();
    reinterpret_cast<void (*)(int)>(setter)(levels);
    return before;
  }

  int levels_;
};

/// Each thread needs its own.
struct Workspace : cholmod_common {
  Workspace() : cholmod_common{} {
    cholmod_start(this);
    print = 0;
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() { cholmod_finish(this); }

  void require_success() const {
    if (status == CHOLMOD_OUT_OF_MEMORY) {
      throw std::bad_alloc();
    }
    if (status != CHOLMOD_OK) {
      throw std::runtime_error(status == CHOLMOD_NOT_POSDEF
                                   ? "the system is singular; check the materials and the mesh"
                                   : "CHOLMOD failed with status " + std::to_string(status) +
                                         "; set Solver/Direct solver = mumps");
    }
  }
};

/// The rows of a lower triangle are the columns of an upper one.
cholmod_sparse view_of(LowerTriangle& matrix) {
  cholmod_sparse view{};
  view.nrow = view.ncol = matrix.starts.size() - 1;
  view.nzmax = matrix.values.size();
  view.p = matrix.starts.data();
  view.i = matrix.columns.data();
  view.x = matrix.values.data();
  view.stype = 1;
  view.itype = CHOLMOD_INT;
  view.xtype = CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  view.packed = 1;
  return view;
}

/// L Lᵀ cannot take the negative pivots that rounding would leave in the gauge of a saturated core.
void raise_diagonal(LowerTriangle& matrix) {
  for (int row = 0; row + 1 < static_cast<int>(matrix.starts.size()); ++row) {
    for (int k = matrix.starts[row]; k < matrix.starts[row + 1]; ++k) {
      matrix.values[k] *= matrix.columns[k] == row ? 1 + rounding_margin : 1;
    }
  }
}

/// Large factors fit in none of the heap's holes, whose pages would add to the peak.
void return_holes_if([[maybe_unused]] bool is_needed) {
#ifdef __GLIBC__
  if (is_needed) {
    malloc_trim(0);
  }
#endif
}

class CholmodFactors : public Factors {
 public:
  CholmodFactors() = default;
  CholmodFactors(const CholmodFactors&) = delete;
  CholmodFactors& operator=(const CholmodFactors&) = delete;
  ~CholmodFactors() override {
    const bool was_large = is_large();
    cholmod_free_factor(&factor_, &common_);
    return_holes_if(was_large);
  }

  bool factorize(LowerTriangle matrix, const KeptUnknowns& kept) override {
    cholmod_sparse view = view_of(matrix);
    const bool is_first = factor_ == nullptr;
    if (is_first) {
      analyse(view, kept.order);
    }
    if (factor_ != nullptr && kept.order.empty()) {
      cholmod_factorize(&view, factor_, &common_);
    } else if (factor_ != nullptr) {
      factorize_supernodes(std::move(matrix));
      return_holes_if(is_first && is_large());
    }
    if (!kept.order.empty() &&
        (common_.status == CHOLMOD_NOT_POSDEF || common_.status == CHOLMOD_TOO_LARGE)) {
      return false;
    }
    common_.require_success();
    return true;
  }

  bool solve(RealMatrix& block) override {
    const std::size_t width =
        factor_->is_super != 0
            ? std::max<std::size_t>(1, (block.columns() + thread_count() - 1) / thread_count())
            : columns_per_pass;
    in_parallel((block.columns() + width - 1) / width, [&](std::size_t pass) {
      const std::size_t first = pass * width;
      solve_in_place(block.column(first), std::min(width, block.columns() - first));
    });
    return true;
  }

 private:
  [[nodiscard]] bool is_large() const {
    return factor_ != nullptr && factor_->xsize > large_factors;
  }

  // Simplicial factors call no BLAS on the tiny blocks of 2D.
  void analyse(cholmod_sparse& matrix, std::vector<int> order) {
    common_.supernodal = order.empty() ? CHOLMOD_SIMPLICIAL : CHOLMOD_SUPERNODAL;
    common_.nmethods = 1;
    common_.method[0].ordering = order.empty() ? CHOLMOD_AMD : CHOLMOD_GIVEN;
    factor_ = cholmod_analyze_p(&matrix, order.data(), nullptr, 0, &common_);
  }

  // As cholmod_factorize, which would hold the matrix twice beside the factors.
  void factorize_supernodes(LowerTriangle matrix) {
    raise_diagonal(matrix);
    cholmod_sparse view = view_of(matrix);
    const std::shared_ptr<cholmod_sparse> ordered(
        cholmod_ptranspose(&view, 1, static_cast<int*>(factor_->Perm), nullptr, 0, &common_),
        [this](cholmod_sparse* used) { cholmod_free_sparse(&used, &common_); });
    common_.require_success();
    matrix.columns = std::vector<int>();
    matrix.values = std::vector<double>();
    if (factor_->xtype == CHOLMOD_PATTERN) {
      allocate_supernodes();
    }
    const WithoutOpenMp serial;
    std::array<double, 2> shift = {0, 0};
    cholmod_super_numeric(ordered.get(), nullptr, shift.data(), factor_, &common_);
  }

  void allocate_supernodes() {
    return_holes_if(is_large());
    cholmod_change_factor(CHOLMOD_REAL, 1, 1, 1, 1, factor_, &common_);
    common_.require_success();
    zero_in_parallel(static_cast<double*>(factor_->x), factor_->xsize);
  }

  void solve_in_place(double* entries, std::size_t columns) const {
    cholmod_dense known{};
    known.nrow = known.d = factor_->n;
    known.ncol = columns;
    known.nzmax = known.nrow * columns;
    known.x = entries;
    known.xtype = CHOLMOD_REAL;
    known.dtype = CHOLMOD_DOUBLE;
    Workspace workspace;
    cholmod_dense* solution = cholmod_solve(CHOLMOD_A, factor_, &known, &workspace);
    workspace.require_success();
    std::copy_n(static_cast<const double*>(solution->x), known.nzmax, entries);
    cholmod_free_dense(&solution, &workspace);
  }

  Workspace common_;
  cholmod_factor* factor_ = nullptr;
};

}  // namespace

std::unique_ptr<Factors> make_cholmod_factors() {
  return std::make_unique<CholmodFactors>();
}

}  // namespace foilfem
