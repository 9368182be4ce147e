#pragma once

#include <string>
#include <vector>

#include "foilfem/results/results.h"

// Windings in several parts, from tests/studies/builds or from a few lines of text.
namespace foilfem {

using Lines = std::vector<std::string>;

Lines operator+(Lines first, const Lines& second);

std::string build_file(const std::string& name);

/// A file of that folder, with overrides.
Case build_case(const std::string& name, const Lines& overrides = {});

/// Overrides that add a copper winding. Each line is "Key=value".
Lines winding(const std::string& name, const Lines& lines);

/// V/I at the first source, at a point of the sweep.
Complex source_impedance(const Results& results, std::size_t point = 0);

const DataSheet& sheet_of(const Results& results);

}  // namespace foilfem
