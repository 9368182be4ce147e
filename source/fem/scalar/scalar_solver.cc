#include "foilfem/fem/scalar/scalar_solver.h"

#include <Epetra_CrsMatrix.h>

namespace foilfem {
namespace {

/// Those on the vertices of hexahedra are basic, so that METIS orders an eighth of the unknowns.
std::vector<BlockSystem::Role> roles_in(const FieldSpace& space, std::size_t size) {
  constexpr std::size_t vertices = 8;
  std::vector<BlockSystem::Role> roles(size, BlockSystem::Role::higher);
  for (std::size_t cell = 0; cell < space.cell_count(); ++cell) {
    const std::vector<unsigned int> unknowns = space.unknowns_of(cell);
    for (std::size_t k = 0; k < vertices; ++k) {
      roles[unknowns[k]] = BlockSystem::Role::basic;
    }
  }
  MPI_Allreduce(MPI_IN_PLACE, roles.data(), static_cast<int>(size), MPI_UNSIGNED_CHAR, MPI_MAX,
                space.communicator());
  return roles;
}

}  // namespace

// Its factors are a tenth of the magnetic field's, so it is always solved directly.
ScalarSolver::ScalarSolver(const FieldSpace& space, const std::vector<SparseMatrix>& matrices,
                           bool is_three_dimensional) {
  system_.communicator = space.communicator();
  system_.field_size = space.size();
  system_.voltage_size = matrices.front()->NumGlobalRows() - space.size();
  system_.is_three_dimensional = is_three_dimensional;
  if (is_three_dimensional) {
    system_.roles = roles_in(space, system_.size());
  }
  for (const SparseMatrix& matrix : matrices) {
    system_.terms.push_back({matrix});
  }
  solver_ = make_mumps_solver(system_);
  solver_->prepare(std::vector<double>(matrices.size(), 1));
}

}  // namespace foilfem
