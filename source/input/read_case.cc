#include "foilfem/input/read_case.h"

#include "foilfem/input/keys/keys.h"
#include "foilfem/input/plan_study.h"
#include "foilfem/input/syntax/lookup.h"
#include "foilfem/input/syntax/parser.h"
#include "foilfem/input/syntax/text_file.h"
#include "foilfem/input/syntax/writers.h"
#include "foilfem/input/validation/validation.h"
#include "foilfem/input/waveforms/waveforms.h"
#include "input/validation/validate_builds.h"
#include "input/validation/validate_phases.h"

namespace foilfem {
namespace {

std::string resolved_file(const Section& root) {
  return write_comment(
             "The input of a run of foilfem, with its includes, overrides and defaults resolved. "
             "Running this file repeats the run. It names no output folder, so the results beside "
             "it are kept; choose one with --output.") +
         "\n" + write_values(root);
}

std::string reference_introduction() {
  const Words paragraphs = {
      write_comment("Every key of the parameter file, with its default. Written by foilfem "
                    "--print-parameters."),
      write_comment("A # starts a comment; write \\# for the sign itself. A backslash at the end "
                    "of a line continues it. 'include FILE' reads another file, relative to this "
                    "one, and later lines may override what it sets. Letter case does not matter, "
                    "except in units: mHz is not MHz."),
      write_comment("A quantity is a number with an optional unit: 14 mm, 2 mil, 29kHz, 60 MS/m, "
                    "95 %. A bare number is SI, except that angles and temperatures need their "
                    "unit. Commas or semicolons separate the items of a list, "
                    "and each item has its own unit."),
      write_comment(
          "Limits: " + std::to_string(maximum_file_megabytes) + " MB a file, " +
          std::to_string(maximum_total_megabytes) + " MB and " +
          std::to_string(maximum_statements) + " statements in all, " +
          std::to_string(maximum_files) + " files, " + std::to_string(maximum_include_depth) +
          " levels of includes, and " + std::to_string(maximum_family_members) +
          " named subsections of each kind, but " + std::to_string(most_windings) +
          " windings. Probe points times field frequencies: " + std::to_string(most_probe_values) +
          ".")};
  return join(paragraphs, "#\n");
}

void collect_files(const Section& section, std::vector<std::filesystem::path>& files) {
  for (const Key& key : section.keys) {
    if (key.setting && key.kind == kinds::input_file().description && !key.format().empty()) {
      files.push_back(parse_path(key.format(), {}));
    }
  }
  for (const Section& child : section.sections) {
    collect_files(child, files);
  }
}

/// A file on its way from text to a case. Its members refer to each other.
struct Reading {
  Reading(const std::filesystem::path& file, const Words& overrides, const TextReader& read) {
    settings.read = read;
    settings.problem.name = file.stem().string();
    settings.problem.output.directory = "output" / file.stem();
    declare_keys(root, settings);
    parse_settings(file, overrides, root, diagnostics, read);
  }
  Reading(const Reading&) = delete;
  Reading& operator=(const Reading&) = delete;

  /// Other faults may be those of values that the study replaces.
  DesignStudy plan() {
    diagnostics.throw_errors();
    evaluate(root, diagnostics);
    const Faults faults(root, diagnostics);
    if (!faults.is_sound(settings.target) ||
        !std::all_of(settings.variations.begin(), settings.variations.end(),
                     [&](const VariationSettings& given) { return faults.is_sound(given); })) {
      diagnostics.throw_errors();
    }
    return plan_study(root, settings);
  }

  /// After it has been evaluated.
  Input validate() {
    Faults faults(root, diagnostics);
    drive_first_port(settings, faults);
    // From here on, the settings are no longer the user's.
    Input input{{}, resolved_file(root), {}, write_json(root)};
    validate_builds(settings, faults);
    place_windings(settings, faults);
    validate_layout(settings, faults);
    cut_into_coils(settings, faults);
    validate_file_shape(settings, faults);
    validate_windings(settings, faults);
    validate_physics(settings, faults);
    validate_cores(settings, faults);
    validate_stray_capacitance(settings, faults);
    validate_heating(settings, faults);
    validate_probes(settings, faults);
    validate_time_studies(settings, faults);
    build_waveforms(settings, faults, settings.read);
    validate_phases(settings, faults);
    validate_rating(settings, faults);
    diagnostics.throw_errors();

    input.problem = to_case(settings);
    add_warnings(input, diagnostics.coded_warnings());
    collect_files(root, input.files);
    return input;
  }

  Settings settings;
  Section root;
  Diagnostics diagnostics;
};

/// Tries designs from all over the grid, and throws the faults of the first if none is valid.
Input any_valid_design(const DesignStudy& study, const std::filesystem::path& file,
                       const Words& overrides, const TextReader& read) {
  constexpr std::size_t most_tries = 199;
  const std::size_t tries = std::min(study.size(), most_tries);
  const Interval ends = study.target ? study.target->range : Interval();
  Words hints;
  for (const Variation& variation : study.variations) {
    hints.insert(hints.end(), variation.comma_hint.empty() ? 0 : 1, variation.comma_hint);
  }
  std::string first_fault;
  for (std::size_t k = 0; k < (study.target ? 2 : 1) * tries; ++k) {
    Words all =
        study.overrides_of(k % tries * study.size() / tries, k < tries ? ends.from : ends.to);
    all.insert(all.begin(), overrides.begin(), overrides.end());
    try {
      Reading reading(file, all, read);
      reading.plan();
      Input input = reading.validate();
      input.study = study;
      for (const std::string& hint : hints) {
        add_warnings(input, {{"commas_in_values", hint}});
      }
      add_warnings(input, target_warnings(study.target, input.problem));
      return input;
    } catch (const InputError& error) {
      first_fault = first_fault.empty() ? error.what() : first_fault;
    }
  }
  hints.push_back(first_fault);
  throw InputError(join(hints, "\n"));
}

}  // namespace

Input read_case(const std::filesystem::path& file, const std::vector<std::string>& overrides,
                const TextReader& read) {
  Reading reading(file, overrides, read);
  if (has_study(reading.root)) {
    const DesignStudy study = reading.plan();
    refuse_overrides_of(study, reading.root);
    return any_valid_design(study, file, overrides, read);
  }
  evaluate(reading.root, reading.diagnostics);
  return reading.validate();
}

Input read_design(const std::filesystem::path& file, const std::vector<std::string>& overrides,
                  const TextReader& read) {
  Reading reading(file, overrides, read);
  drop_study(reading.root, reading.settings);
  evaluate(reading.root, reading.diagnostics);
  return reading.validate();
}

std::string parameter_reference() {
  Settings defaults;
  Section root;
  declare_keys(root, defaults);
  return reference_introduction() + "\n" + write_documentation(root);
}

}  // namespace foilfem
