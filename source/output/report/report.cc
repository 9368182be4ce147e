#include "foilfem/output/report/report.h"

#include <algorithm>

#include "foilfem/output/report/key_figures.h"
#include "foilfem/output/report/markup.h"
#include "foilfem/output/report/page.h"
#include "foilfem/output/report/result_charts.h"
#include "foilfem/output/report/section_figures.h"
#include "foilfem/output/report/solid_figure.h"
#include "foilfem/results/format.h"
#include "output/circuit_description.h"

namespace foilfem::html {
namespace {

std::string geometry_drawing(const Case& problem, const Results& results, const Rasters& rasters) {
  if (!problem.geometry.is_file()) {
    return shape_figure(problem);
  }
  for (std::size_t k = 0; k < rasters.size(); ++k) {
    if (!rasters[k].empty() && !rasters[k].front().values.empty()) {
      return parts_figure(problem, results.models[k].model, rasters[k].front());
    }
  }
  return text_element("p", concat({"The mesh is ", problem.geometry.file.name.filename().string(),
                                   ". Set Output/Field frequencies to see its cross section."}));
}

/// As in "primary: source of 1 A peak; secondary: open".
std::string drive_note(const Case& problem, bool is_in_time) {
  std::string text;
  for (const Winding& winding : problem.windings) {
    const Terminals& terminals = winding.terminals;
    const std::string in_time = terminals.waveform.value ? "its waveform" : "a source of zero";
    text += concat({text.empty() ? "Drive. " : "; ", winding.name, ": ",
                    is_in_time && terminals.is_driven()
                        ? in_time
                        : describe_terminals(terminals, problem.windings)});
  }
  return text_element("p", text + ".");
}

std::string sweep_sections(const Results& results) {
  const bool has_marks =
      std::any_of(results.models.begin(), results.models.end(),
                  [](const ModelResults& model) { return !model.resonances.empty(); });
  std::string page;
  for (std::size_t k = 0; k < results.windings.size(); ++k) {
    page += section(concat({"Impedance of ", results.windings[k],
                            results.windings.size() > 1 ? ", with the others open" : ""}),
                    concat({k == 0 && has_marks ? "<p>Dashed lines mark resonances.</p>" : "",
                            grid("charts", sweep_charts(results, k))}));
  }
  return page;
}

std::string snapshot_section(const Case& problem, Model model, const Snapshot& snapshot,
                             const Raster& raster) {
  const std::string maps = raster.values.empty() ? "" : field_figures(problem, model, raster);
  std::string charts;
  for (const WindingProfile& profile : snapshot.profiles) {
    charts += profile_charts(profile);
  }
  for (const WindingLayers& winding : snapshot.layers) {
    charts += layer_chart(winding);
  }
  return section(concat({"Fields at ", format_quantity(snapshot.frequency, "Hz"), ", ",
                         name_of(model), " model"}),
                 drive_note(problem, false) + grid("maps", maps) + grid("charts", charts));
}

/// The rasters of a model's periodic state, heating and operating point, as far as it has them.
struct OperatingRasters {
  OperatingRasters(const ModelResults& model, const std::vector<Raster>& rasters) {
    const std::vector<const FieldPatches*> fields = shown_fields(model);
    for (std::size_t k = shown_snapshots(model); k < std::min(fields.size(), rasters.size()); ++k) {
      const bool is_heat = model.heating && fields[k] == &model.heating->map;
      if (!rasters[k].values.empty()) {
        (is_heat ? heat : fields[k] == &model.operating_map ? forces : period) = &rasters[k];
      }
    }
  }

  const Raster* period = nullptr;
  const Raster* heat = nullptr;
  const Raster* forces = nullptr;
};

std::string operating_maps(const Case& problem, const ModelResults& model,
                           const std::vector<Raster>& rasters) {
  const OperatingRasters found(model, rasters);
  const auto maps_of = [&](const Raster* raster) {
    return raster == nullptr ? "" : field_figures(problem, model.model, *raster);
  };
  return concat({maps_of(found.period != nullptr ? found.period : found.heat),
                 found.heat == nullptr ? "" : temperature_figure(problem, *found.heat),
                 maps_of(found.forces)});
}

std::string operating_section(const Case& problem, const Results& results, const Rasters& rasters) {
  const std::string drawings =
      geometry_drawing(problem, results, rasters) + solid_figure(results.surface);
  if (results.models.empty()) {
    return section("Geometry", grid("maps", drawings));
  }
  const ModelResults& model = results.main_model();
  const bool has_frequency = model.operating && model.operating->frequency;
  return section(
      "Geometry and operating point" +
          (has_frequency ? ", at " + format_quantity(*model.operating->frequency, "Hz") : ""),
      concat({drive_note(problem, model.periodic.has_value()),
              grid("maps", drawings + operating_maps(problem, model,
                                                     rasters.at(&model - results.models.data()))),
              forces_table(model)}));
}

std::string model_sections(const Case& problem, const Results& results, const ModelResults& model,
                           const std::vector<Raster>& rasters) {
  const std::string name = name_of(model.model) + " model";
  const std::string in_time = name + (model.large_signals ? ", with large signals" : "");
  std::string page;
  if (&model != &results.main_model()) {
    page +=
        section("Operating point, " + name, grid("maps", operating_maps(problem, model, rasters)));
  }
  if (model.heating) {
    page += section("Heating, " + name, temperature_table(*model.heating) +
                                            grid("charts", turn_temperature_chart(*model.heating)));
  }
  if (model.periodic) {
    page += section("Periodic steady state, " + in_time,
                    drive_note(problem, true) +
                        grid("charts", periodic_charts(*model.periodic, results.windings)));
  }
  if (model.transient) {
    page += section("Transient, " + in_time,
                    drive_note(problem, true) +
                        grid("charts", transient_charts(*model.transient, results.windings)));
  }
  if (!model.inductance_curve.empty()) {
    page += section("Bias, " + name, grid("charts", inductance_chart(model.inductance_curve)));
  }
  if (model.stray) {
    page +=
        section("Stray capacitance, " + name, drive_note(problem, false) + neighbour_table(model) +
                                                  grid("charts", ground_chart(model)));
  }
  const std::size_t shown = std::min(rasters.size(), shown_snapshots(model));
  for (std::size_t k = 0; k < shown; ++k) {
    page += snapshot_section(problem, model.model, model.snapshots[k], rasters[k]);
  }
  if (shown < model.snapshots.size()) {
    page += "<p>The fields at higher frequencies are in the VTU and CSV files only.</p>";
  }
  return page;
}

}  // namespace

std::size_t shown_snapshots(const ModelResults& model) {
  return std::min<std::size_t>(model.snapshots.size(), 6);
}

std::vector<const FieldPatches*> shown_fields(const ModelResults& model) {
  std::vector<const FieldPatches*> fields;
  for (std::size_t k = 0; k < shown_snapshots(model); ++k) {
    fields.push_back(&model.snapshots[k].fields);
  }
  if (model.periodic) {
    fields.push_back(&model.periodic->loss_map);
  }
  if (model.heating) {
    fields.push_back(&model.heating->map);
  }
  if (!model.operating_map.arrays.empty()) {
    fields.push_back(&model.operating_map);
  }
  return fields;
}

std::string report(const Case& problem, const Results& results, const Rasters& rasters) {
  std::string content = key_figures(results) + operating_section(problem, results, rasters);
  for (std::size_t k = 0; k < results.models.size(); ++k) {
    content += model_sections(problem, results, results.models[k], rasters.at(k));
  }
  content += concat({section("Convergence", grid("charts", convergence_charts(results))),
                     section("Open circuit and accuracy", open_circuit_table(results)),
                     sweep_sections(results)});
  return page(problem.name, content);
}

}  // namespace foilfem::html
