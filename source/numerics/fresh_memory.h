#pragma once

#include <algorithm>
#include <cstddef>

#include "foilfem/numerics/threads.h"

namespace foilfem {

/// Sets new memory to zero, on all threads. The system hands out each page at its first use, which
/// in a virtual machine can take as long as the factorization that fills it.
inline void zero_in_parallel(double* entries, std::size_t count) {
  constexpr std::size_t slice = 1 << 19;
  in_parallel((count + slice - 1) / slice, [&](std::size_t k) {
    std::fill_n(entries + k * slice, std::min(slice, count - k * slice), 0.0);
  });
}

}  // namespace foilfem
