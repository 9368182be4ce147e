#include "foilfem/fem/scalar/scalar_solver.h"

#include <Epetra_CrsMatrix.h>

#include "fem/dissection.h"
#include "solvers/direct_solver.h"

namespace foilfem {

// Its factors are a tenth of the magnetic field's, so it is always solved directly.
ScalarSolver::ScalarSolver(const FieldSpace& space, const std::vector<SparseMatrix>& matrices,
                           bool is_three_dimensional) {
  system_.communicator = space.communicator();
  system_.field_size = space.size();
  system_.voltage_size = matrices.front()->NumGlobalRows() - space.size();
  system_.is_three_dimensional = is_three_dimensional;
  if (is_three_dimensional) {
    system_.stages = dissection_stages(space, system_);
  }
  for (const SparseMatrix& matrix : matrices) {
    system_.terms.push_back({matrix});
  }
  solver_ =
      make_direct_solver(system_, std::make_shared<SharedFactors>(direct_library_for(system_)));
  solver_->prepare(std::vector<double>(matrices.size(), 1));
}

}  // namespace foilfem
