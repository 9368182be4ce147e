#pragma once

#include <vector>

#include "foilfem/physics/cores/saturation.h"

namespace foilfem {

/// A material's h(|B|), which is what H has beyond the initial reluctivity, in straight pieces. The
/// law itself takes fifty times as long. The last piece goes on.
class TabulatedCurve {
 public:
  explicit TabulatedCurve(const Material& material);

  [[nodiscard]] Stiffening stiffening(double size) const {
    const std::size_t k = piece_at(size);
    const double slope = (fields_[k + 1] - fields_[k]) * per_tesla_;
    return {k == 0 ? slope : (fields_[k] + slope * (size - start_of(k))) / size, slope};
  }

  /// ∫ h dB
  [[nodiscard]] double energy(double size) const;

 private:
  static constexpr int pieces = 8192;

  [[nodiscard]] std::size_t piece_at(double size) const {
    return size * per_tesla_ < pieces - 1 ? static_cast<int>(size * per_tesla_) : pieces - 1;
  }
  [[nodiscard]] double start_of(std::size_t piece) const { return step_ * static_cast<int>(piece); }

  double step_;
  double per_tesla_;
  std::vector<double> fields_ = {0};
  std::vector<double> energies_ = {0};
};

}  // namespace foilfem
