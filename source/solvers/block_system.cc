#include "foilfem/solvers/block_system.h"

#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>

#include <cassert>
#include "foilfem/physics/constants.h"
#include "foilfem/solvers/epetra_view.h"
#include "foilfem/solvers/parallel.h"

namespace foilfem {
namespace {

/// One row of a sum of matrices, with global column numbers in ascending order.
class RowSum {
 public:
  void clear() { entries_.clear(); }

  void add(double weight, const Epetra_CrsMatrix& matrix, int row) {
    int count = 0;
    double* values = nullptr;
    int* columns = nullptr;
    matrix.ExtractMyRowView(row, count, values, columns);
    for (int k = 0; k < count; ++k) {
      entries_.emplace_back(matrix.GCID(columns[k]), weight * values[k]);
    }
  }

  void insert_into(Epetra_CrsMatrix& matrix, int global_row) {
    std::sort(entries_.begin(), entries_.end());
    columns_.clear();
    values_.clear();
    for (const auto& [column, value] : entries_) {
      if (columns_.empty() || columns_.back() != column) {
        columns_.push_back(column);
        values_.push_back(0);
      }
      values_.back() += value;
    }
    const int status = matrix.InsertGlobalValues(global_row, static_cast<int>(columns_.size()),
                                                 values_.data(), columns_.data());
    require_success(std::min(status, 0), "adding matrices");  // above 0, it has only allocated
  }

 private:
  std::vector<std::pair<int, double>> entries_;
  std::vector<int> columns_;
  std::vector<double> values_;
};

}  // namespace

std::complex<double> laplace_variable(double frequency) {
  return {0, 2 * pi * frequency};
}

RealMatrix product(const Epetra_CrsMatrix& matrix, const RealMatrix& x, bool transpose) {
  const Epetra_Map& from = transpose ? matrix.RangeMap() : matrix.DomainMap();
  const Epetra_Map& to = transpose ? matrix.DomainMap() : matrix.RangeMap();
  RealMatrix result(to.NumMyElements(), x.columns());
  if (x.columns() > 0) {
    Epetra_MultiVector target = epetra_view(to, result);
    require_success(matrix.Multiply(transpose, epetra_view(from, x), target), "a sparse product");
  }
  return result;
}

RealMatrix BlockSystem::voltage_rows(const RealMatrix& x) const {
  RealMatrix rows(voltage_size, x.columns());
  if (is_last_rank(communicator)) {
    rows = x.rows_from(x.rows() - voltage_size, voltage_size);
  }
  sum_over_ranks(rows.entries(), communicator);
  return rows;
}

RealMatrix BlockSystem::voltages(const RealMatrix& x) const {
  RealMatrix rows = voltage_rows(x);
  const RealMatrix fluxes = inner_products(linkages, x, communicator);
  for (std::size_t j = 0; j < x.columns(); ++j) {
    for (std::size_t k = 0; k < linked.size(); ++k) {
      rows(linked[k], j) += fluxes(k, j);
    }
  }
  return rows;
}

RealMatrix BlockSystem::loads(const RealMatrix& currents) const {
  assert(currents.rows() == voltage_size);
  RealMatrix result(ports.rows(), currents.columns());
  if (is_last_rank(communicator)) {
    result.set_block(result.rows() - voltage_size, 0, currents);
  }
  for (std::size_t k = 0; k < linked.size(); ++k) {
    result.add(1.0, product(linkages.slice(k, 1), currents.rows_from(linked[k], 1)));
  }
  return result;
}

RealMatrix BlockSystem::times(std::size_t term, const RealMatrix& x, bool transpose) const {
  assert(term < terms.size() && x.rows() == ports.rows());
  const Term& chosen = terms[term];
  return chosen.matrix ? product(*chosen.matrix, x, transpose)
                       : loads(product(chosen.dense, voltages(x)));
}

bool BlockSystem::has_capacitance(const Coefficients& model) const {
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (model[i] && terms[i].order == 2) {
      return true;
    }
  }
  return false;
}

std::vector<std::complex<double>> BlockSystem::weights(const Coefficients& model,
                                                       std::complex<double> s) const {
  assert(model.size() == terms.size());
  const std::array<std::complex<double>, 3> powers = {1, s, s * s};
  std::vector<std::complex<double>> result(terms.size());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (model[i]) {
      result[i] = model[i](s) * powers.at(terms[i].order);
    }
  }
  return result;
}

RealMatrix BlockSystem::apply(const std::vector<std::complex<double>>& weights,
                              const RealMatrix& x) const {
  assert(weights.size() == terms.size() && x.rows() == ports.rows());
  RealMatrix result(x.rows(), x.columns());
  for (std::size_t term = 0; term < terms.size(); ++term) {
    if (weights[term] == 0.0) {
      continue;
    }
    const RealMatrix part = times(term, x);
    const double real = weights[term].real();
    const double imaginary = weights[term].imag();
    for (std::size_t j = 0; j < x.columns(); j += 2) {
      for (std::size_t i = 0; i < x.rows(); ++i) {
        result(i, j) += real * part(i, j) - imaginary * part(i, j + 1);
        result(i, j + 1) += real * part(i, j + 1) + imaginary * part(i, j);
      }
    }
  }
  return result;
}

RealMatrix BlockSystem::voltage_block(const std::vector<double>& weights,
                                      const std::vector<std::size_t>& unknowns) const {
  assert(weights.size() == terms.size());
  RealMatrix block(unknowns.size(), unknowns.size());
  for (std::size_t term = 0; term < terms.size() && is_last_rank(communicator); ++term) {
    for (std::size_t i = 0; i < unknowns.size() && weights[term] != 0; ++i) {
      const Epetra_CrsMatrix& matrix = *terms[term].matrix;
      int count = 0;
      double* values = nullptr;
      int* columns = nullptr;
      matrix.ExtractMyRowView(matrix.LRID(static_cast<int>(field_size + unknowns[i])), count,
                              values, columns);
      for (int k = 0; k < count; ++k) {
        const std::size_t column = matrix.GCID(columns[k]) - field_size;  // vast in the field block
        if (const auto j = std::lower_bound(unknowns.begin(), unknowns.end(), column);
            j != unknowns.end() && *j == column) {
          block(i, j - unknowns.begin()) += weights[term] * values[k];
        }
      }
    }
  }
  sum_over_ranks(block.entries(), communicator);
  return block;
}

std::shared_ptr<Epetra_CrsMatrix> BlockSystem::combine(const std::vector<double>& weights) const {
  assert(weights.size() == terms.size());
  const Epetra_Map& rows = terms.front().matrix->RowMap();
  auto sum = std::make_shared<Epetra_CrsMatrix>(Copy, rows, 0);
  RowSum row_sum;
  for (int row = 0; row < rows.NumMyElements(); ++row) {
    row_sum.clear();
    for (std::size_t term = 0; term < terms.size(); ++term) {
      if (weights[term] != 0) {
        row_sum.add(weights[term], *terms[term].matrix, row);
      }
    }
    row_sum.insert_into(*sum, rows.GID(row));
  }
  require_success(sum->FillComplete(), "adding matrices");
  return sum;
}

}  // namespace foilfem
