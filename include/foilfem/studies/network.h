#pragma once

#include <vector>

#include "foilfem/numerics/dense_matrix.h"
#include "foilfem/physics/case.h"

namespace foilfem {

/// How windings are joined in series, in parallel, in star and in delta. Every quantity of it is a
/// row of factors on the windings' voltages, followed by factors on their currents.
struct Network {
  using Row = RealMatrix;

  /// A winding with all that is joined to it. Of three phases, it is one line against the neutral.
  struct Branch {
    std::size_t winding = 0;
    Row voltage;
    Row current;
  };

  /// Of the first `count` windings.
  Network(const std::vector<Winding>& windings, std::size_t count);

  std::vector<Row> joints;       // each is zero
  std::vector<Branch> branches;  // those with terminals of their own
  /// Each row sums the branches' equations to one that holds. Without a neutral, three lines leave
  /// its voltage open, and so only their differences hold.
  RealMatrix conditions;
};

}  // namespace foilfem
