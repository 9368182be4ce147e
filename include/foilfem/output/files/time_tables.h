#pragma once

#include <string>

#include "foilfem/results/results.h"

namespace foilfem {

// The contents of the CSV files of studies in time. doc/output.md describes their columns.
std::string transient_table(const TransientResults& transient);
std::string turn_voltage_table(const TransientResults& transient);
std::string insulation_peak_table(const TransientResults& transient);
std::string coil_gap_table(const TransientResults& transient);
std::string period_table(const PeriodicResults& periodic);

}  // namespace foilfem
