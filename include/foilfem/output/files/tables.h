#pragma once

#include <cstddef>
#include <string>

#include "foilfem/results/results.h"

// The contents of the CSV files. doc/output.md describes their columns.
namespace foilfem {

std::string impedance_table(const ModelResults& model, std::size_t windings);
std::string loss_table(const ModelResults& model, std::size_t windings);
std::string harmonic_table(const PeriodicResults& periodic, std::size_t windings);
std::string profile_table(const Snapshot& snapshot);
std::string turn_table(const Snapshot& snapshot);
std::string layer_table(const Snapshot& snapshot);
std::string probe_table(const Snapshot& snapshot);
std::string bias_probe_table(const std::vector<ProbeValues>& probes);
std::string convergence_table(const Results& results);

}  // namespace foilfem
