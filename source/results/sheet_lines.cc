#include "results/sheet_lines.h"

#include <cmath>

#include "foilfem/results/format.h"

namespace foilfem {
namespace {

std::string number_or_none(double value, int digits) {
  return std::isfinite(value) ? format_number(value, digits) : "";
}

/// In a symmetric winding only the solver's noise is left of it.
std::string axial_text(const Force& force) {
  return format_quantity(std::abs(force.axial) < 1e-4 * std::abs(force.radial) ? 0 : force.axial,
                         "N");
}

Headline inductance_headline(const DataSheet& sheet) {
  Headline headline{"Inductance at " + format_quantity(sheet.frequency, "Hz"), "", {}};
  double sum = 0;
  for (const auto& [winding, value] : sheet.inductances) {
    sum += value;
    if (sheet.inductances.size() > 1) {
      headline.details.push_back(winding + ": " + format_quantity(value, "H"));
    }
  }
  headline.value = format_quantity(sum / static_cast<double>(sheet.inductances.size()), "H") +
                   (sheet.inductances.size() > 1 ? " in each line, on average" : "");
  if (sheet.is_biased) {
    headline.details.emplace_back("it is that of a small signal on the DC bias");
  }
  if (sum < 0) {
    headline.details.emplace_back("it is capacitive there, above a resonance");
  }
  return headline;
}

Headline transformer_headline(const DataSheet::Transformer& figures, double frequency) {
  const double ratio = figures.turns_ratio;
  Headline headline{
      "Turns ratio of " + figures.primary + " to " + figures.secondary,
      ratio >= 1 ? format_number(ratio, 5) + " : 1" : "1 : " + format_number(1 / ratio, 5),
      {}};
  const std::string place = " at " + format_quantity(frequency, "Hz");
  if (std::isfinite(figures.magnetizing_inductance)) {
    headline.details = {"no-load voltage ratio: " + format_number(figures.voltage_ratio, 5),
                        "magnetizing inductance" + place + ": " +
                            format_quantity(figures.magnetizing_inductance, "H")};
  } else {
    headline.details = {"without a load it is capacitive" + place};
  }
  headline.details.push_back("leakage inductance" + place + ": " +
                             format_quantity(figures.leakage_inductance, "H"));
  if (std::isfinite(figures.coupling_factor)) {
    headline.details.push_back("coupling factor: " + format_number(figures.coupling_factor, 6));
  }
  headline.details.push_back("transferred power: " +
                             format_quantity(figures.transferred_power, "W"));
  return headline;
}

Headline nameplate_headline(const Nameplate& plate) {
  Headline headline{
      std::string(plate.no_load_loss ? "Short-circuit voltage" : "Voltage drop") + " at " +
          format_quantity(plate.power, "VA") + " and " + format_quantity(plate.frequency, "Hz"),
      format_share(plate.short_circuit_voltage, 4),
      {"rated current in " + plate.winding + ": " + format_quantity(plate.rated_current, "A"),
       "load loss: " + format_quantity(plate.load_loss, "W") + ", with an eddy loss of " +
           format_quantity(plate.eddy_loss, "W")}};
  if (plate.no_load_loss) {
    headline.details.insert(headline.details.end(),
                            {"no-load loss: " + format_quantity(*plate.no_load_loss, "W"),
                             "no-load current: " + format_share(plate.no_load_current.value(), 3),
                             "first peak of a short circuit: " +
                                 format_quantity(plate.short_circuit_peak.value(), "A")});
  }
  if (const std::optional<double> factor = plate.harmonic_loss_factor) {
    headline.details.push_back(std::isfinite(*factor)
                                   ? "harmonic loss factor of the windings' eddy loss: " +
                                         format_number(*factor, 3)
                                   : "the windings have no eddy loss that harmonics could raise");
  }
  return headline;
}

}  // namespace

SheetTable winding_table(const DataSheet& sheet) {
  SheetTable table{{"Winding", "DC resistance", "R_ac/R_dc", "RMS current", "share", "loss"}, {}};
  for (const DataSheet::Winding& winding : sheet.windings) {
    table.rows.push_back({winding.name, format_quantity(winding.dc_resistance, "Ω"),
                          number_or_none(winding.resistance_ratio, 4),
                          format_quantity(winding.rms_current, "A"), "",
                          format_quantity(winding.loss, "W")});
    for (const DataSheet::Path& path : winding.paths) {
      table.rows.push_back({"path through " + path.name, "", "",
                            format_quantity(path.rms_current, "A"),
                            std::isfinite(path.share) ? format_share(path.share, 3) : "",
                            format_quantity(path.loss, "W")});
    }
  }
  return table;
}

std::vector<Headline> device_headlines(const ModelResults& model) {
  std::vector<Headline> headlines;
  if (const std::optional<DataSheet>& sheet = model.data_sheet) {
    headlines.push_back(sheet->transformer
                            ? transformer_headline(*sheet->transformer, sheet->frequency)
                            : inductance_headline(*sheet));
  }
  if (model.nameplate) {
    headlines.push_back(nameplate_headline(*model.nameplate));
  }
  return headlines;
}

SheetTable force_table(const ModelResults& model) {
  SheetTable table{
      {"Force on", "axial", "radial", "axial in a short circuit", "radial in a short circuit"}, {}};
  const std::vector<CoilForces> peaks = by_winding(model.short_circuit_forces);
  for (const CoilForces& mean : by_winding(model.forces)) {
    std::vector<std::string> row = {mean.winding, axial_text(mean.whole),
                                    format_quantity(mean.whole.radial, "N"), "", ""};
    if (!peaks.empty()) {
      row[3] = axial_text(peaks[table.rows.size()].whole);
      row[4] = format_quantity(peaks[table.rows.size()].whole.radial, "N");
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

std::vector<CoilForces> by_winding(const std::vector<CoilForces>& coils) {
  std::vector<CoilForces> sums;
  for (const CoilForces& coil : coils) {
    if (sums.empty() || sums.back().winding != coil.winding) {
      sums.push_back({coil.winding, coil.winding, {}, {}});
    }
    sums.back().whole.axial += coil.whole.axial;
    sums.back().whole.radial += coil.whole.radial;
  }
  return sums;
}

}  // namespace foilfem
