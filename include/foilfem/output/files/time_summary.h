#pragma once

#include <string>

#include "foilfem/output/files/json.h"
#include "foilfem/results/results.h"

namespace foilfem {

/// What the studies in time and the circuit add to a model's entry in summary.json.
json::Members time_summary_as_json(const ModelResults& model);
/// The same with the currents of these windings.
json::Members time_summary_as_json(const ModelResults& model,
                                   const std::vector<std::string>& windings);

/// The same for the terminal.
std::string time_summary_as_text(const ModelResults& model);

std::string losses_as_json(const std::vector<Loss>& losses);

/// An object with a member for each winding that has a waveform.
std::string waveforms_as_json(const std::vector<WaveformSummary>& waveforms);

/// A line for each.
std::string waveforms_as_text(const std::vector<WaveformSummary>& waveforms);

}  // namespace foilfem
