#pragma once

#include <memory>
#include "foilfem/fem/discretization.h"
#include "foilfem/studies/error_estimate.h"
#include "foilfem/studies/stopwatch.h"
#include "foilfem/studies/stray/stray_field.h"
#include "studies/mixed_order.h"

namespace foilfem {

/// The meshes of the magnetic and the electric field, from the coarsest on. All is collective.
///
/// Each cycle splits the fewest cells that hold a share of the estimated error η. A split takes
/// about 70% off a cell's error, so the share is (1 − 0.6 tolerance/η)/0.7, kept between 0.6 and
/// 0.95.
class AdaptiveMesh {
 public:
  /// The case must outlive it. The parts say which turns are meshed as foils.
  AdaptiveMesh(const Case& problem, Parts parts, MPI_Comm communicator);

  /// Makes the coarsest mesh, from a mesh file's or, without one, from the case's shape.
  std::unique_ptr<Discretization> start(const std::shared_ptr<CoarseMesh>& given_mesh,
                                        const Formulation& formulation, double highest_frequency,
                                        Stopwatch& stopwatch);

  /// The parts have the same layout, and may be at other temperatures.
  [[nodiscard]] std::unique_ptr<Discretization> discretize(const Parts& parts,
                                                           const Temperatures& temperatures) const;
  /// The same cells with elements of one degree more or, where there are none, of one less.
  [[nodiscard]] std::unique_ptr<Discretization> companion_of(
      const Discretization& discretization) const;
  [[nodiscard]] bool has_lower_companion() const;

  /// Whether to try the first order in most cells: the mesh is a large one, and as it was given.
  [[nodiscard]] bool may_mix_orders() const { return may_mix_orders_; }
  /// Chooses those cells by the companion. `refine` gives them the second order again.
  void mix_orders(Discretization& discretization, const Level& companion,
                  const std::vector<double>& frequencies);

  /// The error that both meshes leave in a level.
  [[nodiscard]] ErrorEstimate estimate(const Level& level, const Level& companion,
                                       const std::vector<double>& frequencies) const;
  void refine(const ErrorEstimate& estimate);

  [[nodiscard]] const Mesh& magnetic() const { return *mesh_; }
  /// nullptr without the stray capacitance.
  [[nodiscard]] const StrayField* electric() const { return stray_.get(); }

 private:
  const Case& problem_;
  Parts parts_;
  MPI_Comm communicator_;
  int degree_;
  std::unique_ptr<Mesh> mesh_;
  SlabEdges edges_;
  bool may_mix_orders_ = false;
  MixedOrder mixed_;
  std::unique_ptr<StrayField> stray_;
};

}  // namespace foilfem
