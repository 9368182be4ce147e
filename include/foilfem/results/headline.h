#pragma once

#include "foilfem/results/results.h"

namespace foilfem {

/// One of the figures that a designer looks at first.
struct Headline {
  std::string title;
  std::string value;
  std::vector<std::string> details;
};

/// Of the main model: its inductances, its nameplate, its loss, its peak flux density and its hot
/// spot, as far as it has them.
std::vector<Headline> headlines_of(const Results& results);

/// nullptr without a magnetic part.
const CoreFlux::Peak* highest_peak(const CoreFlux& flux);

}  // namespace foilfem
