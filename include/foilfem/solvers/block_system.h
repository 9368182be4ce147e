#pragma once

#include <mpi.h>

#include <complex>
#include <functional>
#include <memory>
#include <vector>

#include "foilfem/numerics/dense_matrix.h"

class Epetra_CrsMatrix;

namespace foilfem {

/// The material factor m_i(s) of each term of a block system; an empty one leaves its term out.
/// To the solvers, a foil model is nothing more than this.
using Coefficients = std::vector<std::function<std::complex<double>(std::complex<double>)>>;

/// The discretized device, as real matrices that do not depend on frequency:
///
///     A(s) x = B I,    V = s Bᵀ x + R I,    A(s) = Σ m_i(s) s^order_i A_i.
///
/// x holds the field's unknowns a and then, on the last rank, the voltage functions' w = u/s.
/// With w in place of u, terms of order 0 and 1 are symmetric and positive semidefinite.
struct BlockSystem {
  struct Term {
    std::shared_ptr<const Epetra_CrsMatrix> matrix;
    int order = 0;  // 0 reluctance, 1 conduction, 2 capacitance
    bool symmetric = true;
    RealMatrix dense{};            // without a matrix: a form of order 2 on what `voltages` gives
    bool is_displacement = false;  // of order 2, but on the field too
  };

  enum class Role : unsigned char {
    higher,     // of a higher order
    redundant,  // such a one that may be held at zero, as a gauge
    needed,     // such a one in a conductor
    basic,      // of the lowest order
  };

  MPI_Comm communicator = MPI_COMM_NULL;
  std::vector<Term> terms;
  RealMatrix ports;                // B, a column for each winding
  std::vector<double> resistance;  // zeros; kept for earlier releases
  std::size_t field_size = 0;      // over all ranks
  std::size_t voltage_size = 0;
  bool is_three_dimensional = false;  // a hint for orderings and preconditioners

  /// Hz. Below it, eddy currents change R by less than a millionth. A(0) is singular, so results
  /// for lower frequencies are extrapolated from here.
  double quasi_static_limit = 0;

  /// A wire winding's unknown is only the resistive part of its w. Column k of `linkages` takes the
  /// rest from the field, for the voltage function `linked[k]`.
  RealMatrix linkages{};
  std::vector<std::size_t> linked{};

  /// By global number, as hints for a direct solver. It is empty where all are `basic`.
  std::vector<Role> roles{};
  bool is_gauged = false;  // then the terms hold only for vectors whose redundant rows are zero

  /// Otherwise Z may be singular, and no port can be shorted.
  bool has_independent_ports = true;

  /// L, a column for each loop of parallel paths. Its voltage s Lᵀ x is zero, and its current j
  /// adds L j to B I. Solvers and subspaces keep to Lᵀ x = 0, so that j drops out.
  RealMatrix loops{};

  /// By global number: a direct solver eliminates the unknowns by rising stage. Without stages it
  /// takes the minimum degree, which suits 2D.
  std::vector<int> stages{};

  [[nodiscard]] std::size_t size() const { return field_size + voltage_size; }
  [[nodiscard]] bool has_tree_gauge() const { return is_gauged && is_three_dimensional; }
  [[nodiscard]] Role role_of(std::size_t unknown) const {
    return roles.empty() ? Role::basic : roles[unknown];
  }
  [[nodiscard]] bool is_redundant(std::size_t unknown) const {
    return role_of(unknown) == Role::redundant;
  }

  /// This rank's rows and columns before this one are empty in a term: capacitance acts on the
  /// voltage block alone.
  [[nodiscard]] std::size_t first_row_of(const Term& term) const {
    return term.order == 2 && !term.is_displacement && (term.matrix || linked.empty())
               ? ports.rows() - std::min(ports.rows(), voltage_size)
               : 0;
  }

  /// The voltage block of some vectors, on every rank. Collective.
  [[nodiscard]] RealMatrix voltage_rows(const RealMatrix& x) const;

  /// The same with the linkages added: every winding's whole w. Collective.
  [[nodiscard]] RealMatrix voltages(const RealMatrix& x) const;

  /// The transpose of that: the load that these currents into the voltage functions make.
  [[nodiscard]] RealMatrix loads(const RealMatrix& currents) const;

  /// A_i x, or its transpose's. Collective.
  [[nodiscard]] RealMatrix times(std::size_t term, const RealMatrix& x,
                                 bool transpose = false) const;

  /// Without capacitance X is never negative, and there are no resonances.
  [[nodiscard]] bool has_capacitance(const Coefficients& model) const;

  /// m_i(s) s^order_i for each term.
  [[nodiscard]] std::vector<std::complex<double>> weights(const Coefficients& model,
                                                          std::complex<double> s) const;

  /// A(s) x, with x and the result split into real and imaginary columns.
  [[nodiscard]] RealMatrix apply(const std::vector<std::complex<double>>& weights,
                                 const RealMatrix& x) const;

  /// Σ weight_i A_i on some ascending unknowns of the voltage block, on every rank. Collective.
  [[nodiscard]] RealMatrix voltage_block(const std::vector<double>& weights,
                                         const std::vector<std::size_t>& unknowns) const;

  /// Σ weight_i A_i, without the terms of weight zero.
  [[nodiscard]] std::shared_ptr<Epetra_CrsMatrix> combine(const std::vector<double>& weights) const;
};

/// s = 2πjf
std::complex<double> laplace_variable(double frequency);

/// matrix × x, or matrixᵀ × x, for a block of distributed vectors.
RealMatrix product(const Epetra_CrsMatrix& matrix, const RealMatrix& x, bool transpose = false);

}  // namespace foilfem
