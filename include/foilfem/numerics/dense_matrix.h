#pragma once

#include <algorithm>
#include <cassert>
#include <complex>
#include <cstddef>
#include <vector>

namespace foilfem {

/// A matrix stored by columns, as BLAS, LAPACK and Epetra take it. It also serves as a block of
/// distributed vectors, of which it then holds this rank's rows.
template <typename Number>
class DenseMatrix {
 public:
  DenseMatrix() = default;
  DenseMatrix(std::size_t rows, std::size_t columns)
      : rows_(rows), columns_(columns), entries_(rows * columns) {}

  static DenseMatrix identity(std::size_t size) {
    DenseMatrix result(size, size);
    for (std::size_t i = 0; i < size; ++i) {
      result(i, i) = 1;
    }
    return result;
  }

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }

  Number& operator()(std::size_t i, std::size_t j) {
    assert(i < rows_ && j < columns_);
    return entries_[i + rows_ * j];
  }
  const Number& operator()(std::size_t i, std::size_t j) const {
    assert(i < rows_ && j < columns_);
    return entries_[i + rows_ * j];
  }

  Number* column(std::size_t j) {
    assert(j <= columns_);
    return entries_.data() + rows_ * j;
  }
  [[nodiscard]] const Number* column(std::size_t j) const {
    assert(j <= columns_);
    return entries_.data() + rows_ * j;
  }

  std::vector<Number>& entries() { return entries_; }
  [[nodiscard]] const std::vector<Number>& entries() const { return entries_; }

  /// `count` columns, starting at `first`.
  [[nodiscard]] DenseMatrix slice(std::size_t first, std::size_t count) const {
    assert(first + count <= columns_);
    DenseMatrix result(rows_, count);
    std::copy(column(first), column(first + count), result.column(0));
    return result;
  }

  /// `count` rows, starting at `first`.
  [[nodiscard]] DenseMatrix rows_from(std::size_t first, std::size_t count) const {
    assert(first + count <= rows_);
    DenseMatrix result(count, columns_);
    for (std::size_t j = 0; j < columns_; ++j) {
      std::copy_n(column(j) + first, count, result.column(j));
    }
    return result;
  }

  void append_columns(const DenseMatrix& more) {
    assert(columns_ == 0 || rows_ == more.rows_);
    rows_ = more.rows_;
    columns_ += more.columns_;
    entries_.insert(entries_.end(), more.entries_.begin(), more.entries_.end());
  }

  /// Overwrites the block whose first entry is (row, first_column).
  void set_block(std::size_t row, std::size_t first_column, const DenseMatrix& block) {
    assert(row + block.rows_ <= rows_ && first_column + block.columns_ <= columns_);
    for (std::size_t j = 0; j < block.columns_; ++j) {
      std::copy(block.column(j), block.column(j + 1), column(first_column + j) + row);
    }
  }

  [[nodiscard]] DenseMatrix transposed() const {
    DenseMatrix result(columns_, rows_);
    for (std::size_t j = 0; j < columns_; ++j) {
      for (std::size_t i = 0; i < rows_; ++i) {
        result(j, i) = (*this)(i, j);
      }
    }
    return result;
  }

  /// Adds factor × other.
  template <typename Factor, typename Other>
  void add(Factor factor, const DenseMatrix<Other>& other) {
    assert(other.rows() == rows_ && other.columns() == columns_);
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      entries_[i] += factor * other.entries()[i];
    }
  }

  template <typename Factor>
  void scale(Factor factor) {
    for (Number& entry : entries_) {
      entry *= factor;
    }
  }

 private:
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::vector<Number> entries_;
};

using RealMatrix = DenseMatrix<double>;
using ComplexMatrix = DenseMatrix<std::complex<double>>;

// In products, b may have too few rows: the missing ones count as zero.

/// a b. The rows before `first_row` are left at zero.
RealMatrix product(const RealMatrix& a, const RealMatrix& b, std::size_t first_row = 0);
ComplexMatrix product(const ComplexMatrix& a, const ComplexMatrix& b);

/// aᵀ b, over the rows from `first_row` on.
RealMatrix transposed_product(const RealMatrix& a, const RealMatrix& b, std::size_t first_row = 0);

/// aᵀ a, for half the work and on one thread.
RealMatrix gram_matrix(const RealMatrix& a);

/// a⁻¹ b. Throws if a is singular.
RealMatrix solve(RealMatrix a, RealMatrix b);
ComplexMatrix solve(ComplexMatrix a, ComplexMatrix b);

/// The x that brings a x nearest to the column b. a has no more columns than rows.
RealMatrix least_squares(RealMatrix a, RealMatrix b);

/// basisᵀ a basis
inline RealMatrix congruent(const RealMatrix& a, const RealMatrix& basis) {
  return transposed_product(basis, product(a, basis));
}

struct Eigenpairs {
  std::vector<double> values;  // ascending
  RealMatrix vectors;
};

/// Of the symmetric part of a.
Eigenpairs symmetric_eigenpairs(const RealMatrix& a);

/// Each complex column as two real ones: its real part, then its imaginary part.
RealMatrix split(const ComplexMatrix& a);
/// The inverse of split.
ComplexMatrix join(const RealMatrix& a);

ComplexMatrix to_complex(const RealMatrix& a);

}  // namespace foilfem
