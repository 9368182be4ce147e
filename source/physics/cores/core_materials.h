#pragma once

#include <string>

#include "foilfem/physics/cores/built_in_table.h"
#include "foilfem/physics/material.h"

// From a row of ferrites.csv, powders.csv or steels.csv to its material. Fitting its laws takes
// some milliseconds.
namespace foilfem {

Material ferrite_of(const TableRow& row);

/// "Kool Mu 60"
std::string powder_name(const TableRow& row);
Material powder_of(const TableRow& row);

Material steel_of(const TableRow& row);

}  // namespace foilfem
