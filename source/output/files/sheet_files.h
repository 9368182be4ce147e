#pragma once

#include <string>

#include "foilfem/output/files/json.h"
#include "foilfem/results/results.h"
#include "results/sheet_lines.h"

// The data sheet, the nameplate and the forces, as text.
namespace foilfem {

/// Those that the model has.
json::Members sheet_as_json(const ModelResults& model);

/// A line for each row, which names its values.
std::string table_as_text(const SheetTable& table, const std::string& prefix = "");

/// A row for each turn, and for each coil whose turns are not known one by one.
std::string turn_force_table(const ModelResults& model);

}  // namespace foilfem
