#pragma once

#include <string>

#include "foilfem/results/results.h"

namespace foilfem::html {

/// What the report opens with: the data sheet, the operating point and the warnings.
std::string key_figures(const Results& results);

std::string forces_table(const ModelResults& model);

/// A row for each model and winding, with its errors.
std::string open_circuit_table(const Results& results);

/// The neighbours of a model with the stray capacitance.
std::string neighbour_table(const ModelResults& model);

std::string temperature_table(const HeatingResults& heating);

}  // namespace foilfem::html
