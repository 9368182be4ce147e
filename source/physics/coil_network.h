#pragma once

#include <vector>

#include "foilfem/numerics/dense_matrix.h"
#include "foilfem/physics/parts.h"

namespace foilfem {

/// How the coils are joined behind the ports. Each matrix has a column for each coil.
///
/// With the coils' voltages v, the ports have P v and the loops C v = 0. With the ports' currents I
/// and the circulating ones j, the coils carry Pᵀ I + Cᵀ j.
struct CoilNetwork {
  /// Coils in series, by their numbers.
  using Path = std::vector<std::size_t>;
  /// Paths in parallel.
  using Section = std::vector<Path>;

  explicit CoilNetwork(const Parts& parts);

  std::vector<std::vector<Section>> sections;  // by port
  RealMatrix ports;                            // P, which shares a current evenly among paths
  RealMatrix loops;                            // C
  RealMatrix offsets;  // row k: how far terminal n of coil k lies above that of its port
};

}  // namespace foilfem
