#pragma once

#include <memory>

#include "foilfem/studies/level.h"
#include "studies/signals/course.h"

namespace foilfem {

/// Finds what the full system lacks at an instant of the reduced one. With its residual r there,
///
///     (K + s M) δ + F(B + curl δ) − F(B) = r,
///
/// where F is the force of saturation, and s the pace of the signal. δ is a new vector for the
/// basis, and rᵀδ the error in the energy. Under a voltage δ keeps the windings' flux, and
/// otherwise their currents. All is collective.
class Corrector {
 public:
  struct Correction {
    RealMatrix field;
    double energy = 0;
    double eddy_energy = 0;  // s δᵀ M δ
  };

  /// The level must outlive it. `origin` is as for ReducedCore.
  Corrector(const Level& level, std::size_t model, const RealMatrix& origin, double pace);
  Corrector(const Corrector&) = delete;
  Corrector& operator=(const Corrector&) = delete;

  /// Its energy is found to a few per cent, or to `negligible`.
  Correction correct(const Course::Instant& instant, double negligible);

 private:
  [[nodiscard]] double dot(const RealMatrix& a, const RealMatrix& b) const;
  [[nodiscard]] RealMatrix linear_part(const RealMatrix& x, bool only_conduction = false) const;
  /// Gives F.
  RealMatrix linearize_at(const VectorFields& flux);

  const Subspace& subspace_;
  CorePoints points_;
  BlockSystem system_;  // its last term is the tangent of F
  std::vector<double> weights_;
  std::unique_ptr<RealSolver> solver_;
  VectorFields origin_flux_;
  RealMatrix origin_forces_;
  bool is_prepared_ = false;
};

}  // namespace foilfem
