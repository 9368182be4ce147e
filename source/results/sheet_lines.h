#pragma once

#include <string>
#include <vector>

#include "foilfem/results/headline.h"

// The data sheet in words, for the summary and the report alike.
namespace foilfem {

/// A value that a row lacks is empty.
struct SheetTable {
  std::vector<std::string> columns;
  std::vector<std::vector<std::string>> rows;  // each starts with its name
};

/// A row for each winding, and for each of its parallel paths.
SheetTable winding_table(const DataSheet& sheet);

/// The inductances of a choke, or the figures of a transformer, and then the nameplate.
std::vector<Headline> device_headlines(const ModelResults& model);

/// A row for each winding.
SheetTable force_table(const ModelResults& model);

/// The sums over each winding's coils, whose `coil` is the winding's name.
std::vector<CoilForces> by_winding(const std::vector<CoilForces>& coils);

}  // namespace foilfem
