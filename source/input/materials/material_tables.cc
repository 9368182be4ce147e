#include "foilfem/input/materials/material_tables.h"

#include "foilfem/input/waveforms/cells.h"
#include "foilfem/physics/constants.h"
#include "foilfem/physics/cores/loss_fit.h"
#include "foilfem/physics/cores/permeability_law.h"
#include "foilfem/results/format.h"
#include "input/materials/loss_table.h"
#include "input/materials/measured_curve.h"
#include "input/materials/table_columns.h"

namespace foilfem {
namespace {

constexpr double doubtful_permeability_misfit = 0.1;
constexpr double doubtful_loss_misfit = 0.2;
constexpr double doubtful_permeability = 1e6;
constexpr double finest_loss_tangent = 1e-4;
constexpr double temperature_drift = 5;  // K, of a sample that is held at one temperature

void require_two(const std::vector<NumberRow>& rows) {
  if (rows.size() < 2) {
    throw InputError("it has fewer than two rows of numbers to use; give at least two");
  }
}

void require_within(std::size_t row, double value, Interval range, const std::string& name,
                    const std::string& unit) {
  if (!range.contains(value)) {
    refuse_row(row, trim("the " + name + " is " + format_number(value) + " " + unit) +
                        "; check its unit, and keep it from " + format_number(range.from) + " to " +
                        trim(format_number(range.to) + " " + unit));
  }
}

/// The laws are fitted over logarithms, where a row for the origin has no place.
void drop_zeros(std::vector<NumberRow>& rows, std::size_t column, const std::string& name,
                const Warn& warn) {
  const auto zeros = std::stable_partition(
      rows.begin(), rows.end(), [&](const NumberRow& row) { return row.values[column] != 0; });
  std::vector<std::size_t> dropped;
  std::transform(zeros, rows.end(), std::back_inserter(dropped), std::mem_fn(&NumberRow::row));
  rows.erase(zeros, rows.end());
  if (!dropped.empty()) {
    warn("a " + name + " of 0 is ignored, in " + describe_rows(dropped));
  }
}

/// For a law that holds at one temperature. A column of temperatures is added to each form.
ReadTable read_curve(const Words& lines, TableForms forms, const Material& material,
                     const Warn& warn) {
  for (ColumnKinds& form : forms) {
    form.emplace_back(columns::temperature()).needs_heading = true;
  }
  ReadTable table = read_table(lines, forms, warn);
  require_two(table.rows);
  if (table.columns.back()) {
    const double first = table.rows[0].values.back();
    for (const NumberRow& row : table.rows) {
      if (std::abs(row.values.back() - first) > temperature_drift) {
        refuse_row(row.row, "it is for " + format_temperature(row.values.back()) +
                                ", but the first is for " + format_temperature(first) +
                                "; keep the rows of one temperature");
      }
    }
    if (std::abs(first - material.temperature) > temperature_drift) {
      warn("it is for " + format_temperature(first) + ", and is used unchanged at " +
           format_temperature(material.temperature));
    }
  }
  return table;
}

enum PermeabilityForm { series, parallel, with_tangent };

TableForms permeability_forms() {
  using namespace columns;
  ColumnKind any_real = real_permeability(Circuit::series);
  any_real.words.insert(any_real.words.end(), {"mu", "mur", "mui", "mu i", "permeability"});
  return {
      {frequency(), real_permeability(Circuit::series), imaginary_permeability(Circuit::series)},
      {frequency(), real_permeability(Circuit::parallel),
       imaginary_permeability(Circuit::parallel)},
      {frequency(), any_real, loss_tangent()}};
}

/// μ′ − jμ″ of the series circuit. Tables give the loss with either sign.
Complex permeability_in(const NumberRow& row, std::size_t form) {
  const double real = row.values[1];
  const double loss = std::abs(row.values[2]);
  if (form == parallel) {
    return 1.0 / Complex(1 / real, 1 / loss);
  }
  return {real, form == with_tangent ? -std::abs(real) * loss : -loss};
}

/// A meter is least sure at its lowest frequency, and that point would set the static μ. A true
/// step Δ between frequencies a ratio r apart brings a loss tangent of about Δ/√r or more at one of
/// them.
void drop_stray_lowest(std::vector<PermeabilityLaw::Point>& table, const Warn& warn) {
  constexpr double harmless_step = 0.05;
  std::stable_sort(table.begin(), table.end(),
                   [](const auto& a, const auto& b) { return a.frequency < b.frequency; });
  if (table.size() < 4) {
    return;
  }
  const auto step = [&](std::size_t k) {
    return std::abs(table[k].permeability.real() / table[k + 1].permeability.real() - 1);
  };
  const double tangent = std::max(std::abs(std::arg(table[0].permeability)),
                                  std::abs(std::arg(table[1].permeability)));
  const double explained = 3 * tangent * std::sqrt(table[1].frequency / table[0].frequency);
  if (step(0) > std::max({harmless_step, explained, 5 * step(1)})) {
    warn("the point at " + format_quantity(table[0].frequency, "Hz") +
         " is ignored; its real part is " + format_share(step(0)) +
         " from the next, without the loss that this would bring");
    table.erase(table.begin());
  }
}

MeasuredCurve measured_curve(const Words& lines, const Material& material, const Warn& warn) {
  using namespace columns;
  const ReadTable table = read_curve(lines,
                                     {{field_strength(), flux_density()},
                                      {field_strength(), polarization()},
                                      {field_in_tesla(), flux_density()},
                                      {field_in_tesla(), polarization()}},
                                     material, warn);
  if (table.columns[0]->is_rms) {
    warn(in_quotes(table.columns[0]->heading) +
         " is multiplied by √2, as for a sine, but towards saturation its true peak is higher; "
         "give that");
  }
  const bool is_polarization = table.form % 2 == 1;
  MeasuredCurve curve;
  for (const auto& [row, values] : table.rows) {
    const double of_vacuum = is_polarization ? vacuum_permeability * values[0] : 0;
    curve.push_back({{values[0], values[1] + of_vacuum}, row});
  }
  if (table.columns[0]->heading.empty() && has_swapped_columns(curve)) {
    warn(
        "judging by the curve's values and shape, its first column is B in T and its second H in "
        "A/m; head them 'B (T)' and 'H (A/m)' to settle that");
    for (MeasuredPoint& point : curve) {
      std::swap(point.field, point.flux_density);
    }
  }
  for (const MeasuredPoint& point : curve) {
    require_within(point.row, std::abs(point.field), {0, 1e8}, "field strength", "A/m");
    require_within(point.row, std::abs(point.flux_density), {0, 20}, "flux density", "T");
  }
  return curve;
}

void warn_of_initial_permeability(double permeability, const BhCurve::Point& first_point,
                                  const Warn& warn) {
  if (const double first = first_point.flux_density / (vacuum_permeability * first_point.field);
      first < 0.9 * permeability) {
    warn("the curve is taken as anhysteretic, so weak fields see its highest permeability, " +
         format_number(permeability, 4) + ", rather than " + format_number(first, 4));
  }
  if (permeability > doubtful_permeability) {
    warn("its relative permeability is " + format_number(permeability, 4) +
         ", which few materials reach; check the units of H and B");
  }
}

/// A thermometer's scatter about each setting would otherwise decide the fit's course between them.
void level_temperatures(std::vector<LossFit::Point>& table, const Warn& warn) {
  constexpr double widest_scatter = 3;  // K
  const auto celsius = [&](std::size_t k) -> double& { return table[k].conditions.temperature; };
  std::stable_sort(table.begin(), table.end(), [](const auto& a, const auto& b) {
    return a.conditions.temperature < b.conditions.temperature;
  });
  bool is_changed = false;
  for (std::size_t first = 0, end = 0; first < table.size(); first = end) {
    while (end < table.size() && celsius(end) <= celsius(first) + widest_scatter) {
      ++end;
    }
    is_changed = is_changed || celsius(end - 1) > celsius(first);
    const double median = celsius((first + end) / 2);
    for (std::size_t k = first; k < end; ++k) {
      celsius(k) = median;
    }
  }
  if (is_changed) {
    warn("temperatures within " + format_number(widest_scatter) + " K are taken as one");
  }
}

}  // namespace

Words rows_of_table(const std::filesystem::path& file, const TextReader& read) {
  constexpr std::size_t most_lines = 5 * most_table_rows;  // with comments and empty ones
  Words lines;
  read_lines(file, read, [&](std::string_view line) {
    if (lines.size() == most_lines) {
      refuse_long_table();
    }
    lines.emplace_back(line);
  });
  return lines;
}

void apply_permeability_table(const Words& lines, Material& material, const Warn& warn) {
  ReadTable read = read_curve(lines, permeability_forms(), material, warn);
  drop_zeros(read.rows, 0, "frequency", warn);
  require_two(read.rows);
  std::vector<PermeabilityLaw::Point> table;
  double largest = 0;
  for (const NumberRow& row : read.rows) {
    const Complex permeability = permeability_in(row, read.form);
    require_within(row.row, row.values[0], {1e-3, 1e12}, "frequency", "Hz");
    require_within(row.row, std::abs(permeability), {1e-3, 1e9}, "permeability", "");
    table.push_back({row.values[0], permeability});
    largest = std::max(largest, permeability.real());
  }
  drop_stray_lowest(table, warn);
  const auto law =
      std::make_shared<PermeabilityLaw>(table, finest_loss_tangent * std::max(largest, 1.0));
  if (law->misfit > doubtful_permeability_misfit) {
    warn("the best causal fit differs from the table by " + format_share(law->misfit) +
         "; check that its real and imaginary parts belong together");
  }
  material.permeability_law = law;
  material.relative_permeability = law->static_permeability;
  material.magnetic_loss_tangent = 0;
}

void apply_bh_table(const Words& lines, Material& material, const Warn& warn) {
  const MeasuredCurve curve = cleaned(measured_curve(lines, material, warn), warn);
  material.trusted_flux_density = 0;
  material.bh_curve =
      std::make_shared<BhCurve>(std::vector<BhCurve::Point>(curve.begin(), curve.end()));
  material.relative_permeability = material.bh_curve->initial_permeability();
  material.saturation_flux_density = 0;
  material.ferrite_trend.reset();
  warn_of_initial_permeability(material.relative_permeability, curve[0], warn);
}

void apply_loss_table_with_density(const Words& lines, std::optional<double> density,
                                   Material& material, const Warn& warn) {
  LossTable read = read_loss_table(lines, density, warn);
  drop_zeros(read.rows, LossTable::loss, "loss", warn);
  require_two(read.rows);
  std::vector<LossFit::Point> table;
  for (const auto& [row, values] : read.rows) {
    const LossFit::Conditions at{values[LossTable::frequency], values[LossTable::peak],
                                 values[LossTable::temperature], values[LossTable::bias]};
    require_within(row, at.frequency, {1e-3, 1e12}, "frequency", "Hz");
    require_within(row, at.peak, {1e-9, 5}, "flux density", "T");
    require_within(row, values[LossTable::loss], {1e-9, 1e12}, "loss density", "W/m³");
    require_within(row, at.temperature, {-60, 250}, "temperature", "°C");
    require_within(row, at.bias, {-1e6, 1e6}, "bias", "A/m");
    table.push_back({at, values[LossTable::loss]});
  }
  level_temperatures(table, warn);
  material.loss_fit = std::make_shared<LossFit>(table, read.has_temperatures);
  if (material.loss_fit->misfit() > doubtful_loss_misfit) {
    warn("the fit is " + format_share(material.loss_fit->misfit()) +
         " from the table on average; check the rows, or keep those near the operating point");
  }
}

}  // namespace foilfem
