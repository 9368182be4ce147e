#pragma once

#include <string>
#include <vector>

#include "foilfem/results/results.h"

namespace foilfem {

/// Reads a case of tests/faults/converters.
Case converter(const std::string& name, const std::vector<std::string>& overrides = {});

/// Its core no longer borrows the other ferrites' rise of the loss under a bias.
Case without_bias_loss(Case problem);

/// The mean loss of the core in the operating point, in W.
double core_loss_of(const ModelResults& results);

}  // namespace foilfem
