#include "foilfem/numerics/dense_matrix.h"

#include <array>
#include <stdexcept>

#include <cassert>
#include "foilfem/numerics/threads.h"

namespace {
using Complex = std::complex<double>;
}

extern "C" {
void dgemm_(const char*, const char*, const int*, const int*, const int*, const double*,
            const double*, const int*, const double*, const int*, const double*, double*,
            const int*);
void zgemm_(const char*, const char*, const int*, const int*, const int*, const Complex*,
            const Complex*, const int*, const Complex*, const int*, const Complex*, Complex*,
            const int*);
void dgemv_(const char*, const int*, const int*, const double*, const double*, const int*,
            const double*, const int*, const double*, double*, const int*);
void dsyrk_(const char*, const char*, const int*, const int*, const double*, const double*,
            const int*, const double*, double*, const int*);
void dsyev_(const char*, const char*, const int*, double*, const int*, double*, double*, const int*,
            int*);
void dgels_(const char*, const int*, const int*, const int*, double*, const int*, double*,
            const int*, double*, const int*, int*);
void dgesv_(const int*, const int*, double*, const int*, int*, double*, const int*, int*);
void zgesv_(const int*, const int*, Complex*, const int*, int*, Complex*, const int*, int*);
}

namespace foilfem {
namespace {

// A tall matrix is taken in slices of rows, which threads share. They do not depend on the number
// of threads, and so neither does the rounding.
constexpr std::size_t slice_rows = 4096;
constexpr std::size_t least_blas_work = 100;  // each call of OpenBLAS takes a lock
constexpr std::size_t least_shared_work = 500'000;

/// dgemm, which would copy the whole of `a` even for a column or two.
void real_gemm(const char* transpose, const char* plain, const int* rows, const int* columns,
               const int* inner, const double* factor, const double* a, const int* a_stride,
               const double* b, const int* b_stride, const double* kept, double* sum,
               const int* sum_stride) {
  constexpr double cached_entries = 250'000;  // so few are still there for a second column
  if (*columns > (1.0 * *rows * *inner < cached_entries ? 2 : 1)) {
    dgemm_(transpose, plain, rows, columns, inner, factor, a, a_stride, b, b_stride, kept, sum,
           sum_stride);
    return;
  }
  const bool is_plain = *transpose == *plain;
  const int step = 1;
  for (std::ptrdiff_t j = 0; j < *columns; ++j) {
    dgemv_(transpose, is_plain ? rows : inner, is_plain ? inner : rows, factor, a, a_stride,
           b + j * *b_stride, &step, kept, sum + j * *sum_stride, &step);
  }
}

template <typename Number, typename Gemm>
DenseMatrix<Number> multiply(Gemm gemm, bool transpose, const DenseMatrix<Number>& a,
                             const DenseMatrix<Number>& b, std::size_t first_row) {
  DenseMatrix<Number> result(transpose ? a.columns() : a.rows(), b.columns());
  const std::size_t height = (transpose ? b.rows() : a.rows()) - first_row;
  if (result.entries().empty() || b.rows() == 0 || height == 0) {
    return result;
  }
  if (!transpose && a.entries().size() * b.columns() < least_blas_work) {
    for (std::size_t j = 0; j < b.columns(); ++j) {
      for (std::size_t k = 0; k < b.rows(); ++k) {
        for (std::size_t i = 0; i < a.rows(); ++i) {
          result(i, j) += a(i, k) * b(k, j);
        }
      }
    }
    return result;
  }
  const auto add_slice = [&](std::size_t from, std::size_t count, DenseMatrix<Number>& sum) {
    const int rows = static_cast<int>(transpose ? a.columns() : count);
    const int columns = static_cast<int>(b.columns());
    const int inner = static_cast<int>(transpose ? count : b.rows());
    const std::array<int, 3> strides = {static_cast<int>(a.rows()), static_cast<int>(b.rows()),
                                        static_cast<int>(sum.rows())};
    const Number one = 1;
    gemm(transpose ? "T" : "N", "N", &rows, &columns, &inner, &one, a.column(0) + from, &strides[0],
         b.column(0) + (transpose ? from : 0), &strides[1], &one,
         sum.column(0) + (transpose ? 0 : from), &strides[2]);
  };
  const std::size_t slices = height * a.columns() * b.columns() < least_shared_work
                                 ? 1
                                 : (height + slice_rows - 1) / slice_rows;
  if (slices == 1) {
    add_slice(first_row, height, result);
    return result;
  }
  std::vector<DenseMatrix<Number>> sums(transpose ? slices : 0,
                                        transpose ? result : DenseMatrix<Number>());
  in_parallel(slices, [&](std::size_t k) {
    const std::size_t from = k * height / slices;
    add_slice(first_row + from, (k + 1) * height / slices - from, transpose ? sums[k] : result);
  });
  for (const DenseMatrix<Number>& sum : sums) {
    result.add(1.0, sum);
  }
  return result;
}

template <typename Number, typename Gesv>
DenseMatrix<Number> solve_by_lu(Gesv gesv, DenseMatrix<Number> a, DenseMatrix<Number> b) {
  assert(a.rows() == a.columns() && b.rows() == a.rows());
  if (b.entries().empty()) {
    return b;
  }
  const int size = static_cast<int>(a.rows());
  const int columns = static_cast<int>(b.columns());
  std::vector<int> pivots(a.rows());
  int status = 0;
  gesv(&size, &columns, a.column(0), &size, pivots.data(), b.column(0), &size, &status);
  if (status != 0) {
    throw std::runtime_error("a small dense system is singular");
  }
  return b;
}

}  // namespace

RealMatrix product(const RealMatrix& a, const RealMatrix& b, std::size_t first_row) {
  assert(b.rows() <= a.columns());
  return multiply(real_gemm, false, a, b, first_row);
}

ComplexMatrix product(const ComplexMatrix& a, const ComplexMatrix& b) {
  assert(b.rows() <= a.columns());
  return multiply(zgemm_, false, a, b, 0);
}

RealMatrix transposed_product(const RealMatrix& a, const RealMatrix& b, std::size_t first_row) {
  return multiply(real_gemm, true, a, b, first_row);
}

RealMatrix gram_matrix(const RealMatrix& a) {
  RealMatrix result(a.columns(), a.columns());
  const int rows = static_cast<int>(a.rows());
  const int size = static_cast<int>(a.columns());
  const double one = 1;
  if (!a.entries().empty()) {
    dsyrk_("L", "T", &size, &rows, &one, a.column(0), &rows, &one, result.column(0), &size);
  }
  for (std::size_t j = 0; j < a.columns(); ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      result(i, j) = result(j, i);
    }
  }
  return result;
}

RealMatrix solve(RealMatrix a, RealMatrix b) {
  return solve_by_lu(dgesv_, std::move(a), std::move(b));
}

ComplexMatrix solve(ComplexMatrix a, ComplexMatrix b) {
  return solve_by_lu(zgesv_, std::move(a), std::move(b));
}

RealMatrix least_squares(RealMatrix a, RealMatrix b) {
  assert(b.rows() == a.rows());
  const int rows = static_cast<int>(a.rows());
  const int columns = static_cast<int>(a.columns());
  const int one = 1;
  const int work_size = 64 * rows;
  std::vector<double> work(work_size);
  int status = columns > rows ? 1 : 0;
  if (status == 0) {
    dgels_("N", &rows, &columns, &one, a.column(0), &rows, b.column(0), &rows, work.data(),
           &work_size, &status);
  }
  if (status != 0) {
    throw std::runtime_error("a small least-squares problem is singular");
  }
  return b.rows_from(0, a.columns());
}

Eigenpairs symmetric_eigenpairs(const RealMatrix& a) {
  assert(a.rows() == a.columns());
  Eigenpairs result{std::vector<double>(a.rows()), a.transposed()};
  result.vectors.add(1.0, a);
  result.vectors.scale(0.5);
  const int size = static_cast<int>(a.rows());
  const int work_size = 64 * size;
  std::vector<double> work(work_size);
  int status = 0;
  if (size > 0) {
    dsyev_("V", "L", &size, result.vectors.column(0), &size, result.values.data(), work.data(),
           &work_size, &status);
  }
  if (status != 0) {
    throw std::runtime_error("a small eigenvalue problem did not converge");
  }
  return result;
}

RealMatrix split(const ComplexMatrix& a) {
  RealMatrix result(a.rows(), 2 * a.columns());
  for (std::size_t j = 0; j < a.columns(); ++j) {
    for (std::size_t i = 0; i < a.rows(); ++i) {
      result(i, 2 * j) = a(i, j).real();
      result(i, 2 * j + 1) = a(i, j).imag();
    }
  }
  return result;
}

ComplexMatrix join(const RealMatrix& a) {
  assert(a.columns() % 2 == 0);
  ComplexMatrix result(a.rows(), a.columns() / 2);
  for (std::size_t j = 0; j < result.columns(); ++j) {
    for (std::size_t i = 0; i < a.rows(); ++i) {
      result(i, j) = {a(i, 2 * j), a(i, 2 * j + 1)};
    }
  }
  return result;
}

ComplexMatrix to_complex(const RealMatrix& a) {
  ComplexMatrix result(a.rows(), a.columns());
  result.add(1.0, a);
  return result;
}

}  // namespace foilfem
