// Each key is declared once, here or in a *_keys.cc: its name, its target, its kind and its
// documentation. Parsing, the reference and the resolved file all follow from that. The target's
// member initializer is the default.
#include "foilfem/input/keys/keys.h"
#include "foilfem/physics/input_error.h"

namespace foilfem {
namespace {

using namespace kinds;

// The limits lie well above real use. They keep arithmetic finite and allocations bounded.
constexpr Range frequency_range{0, 1e12};
constexpr int most_frequencies = 100'000;

Kind<Model> model() {
  return choice<Model>({{name_of(Model::standard), Model::standard},
                        {name_of(Model::capacitive), Model::capacitive},
                        {name_of(Model::wideband), Model::wideband},
                        {name_of(Model::resolved), Model::resolved}});
}

/// Gives the clauses that hold where it is computed.
Clauses declare_stray_capacitance(Section& s, StrayCapacitance& stray) {
  const Key& compute =
      s.key("Compute", stray.is_wanted, maybe(boolean()),
            "In the wideband and the resolved model. By default it is not computed, and a run "
            "warns where that may matter; false silences the warning.");
  s.key("Grounded walls", stray.grounded_walls, boolean(),
        "The outer flux walls are a grounded enclosure. Otherwise they carry no charge, as "
        "magnetic walls never do.")
      .only_if(compute, {"true"});
  return {{&compute, {"true"}}};
}

void declare_sweep(Section& s, Sweep& sweep) {
  const auto frequency = quantity(dimensions::frequency, frequency_range);
  Key& list = s.key("Frequencies", sweep.frequencies,
                    not_empty(quantities(dimensions::frequency, frequency_range, most_frequencies)),
                    "In any order.");
  s.key("From", sweep.from, frequency, "The lowest frequency.").required().instead_of(list);
  s.key("To", sweep.to, frequency, "The highest frequency.").required().instead_of(list);
  s.key("Points", sweep.points, whole_number(1, most_frequencies), "Both ends count.")
      .required()
      .instead_of(list);
  s.key("Spacing", sweep.spacing,
        choice<Spacing>({{"logarithmic", Spacing::logarithmic}, {"linear", Spacing::linear}}),
        "Only a linear range can start at 0 Hz.")
      .unless(list);
}

/// "5: 20 %, 7: 14 %"
Kind<std::map<int, double>> spectrum() {
  const Kind<int> order = whole_number(2, 1000);
  const Kind<double> share = quantity(dimensions::fraction, positive_up_to(10));
  const auto parse = [=](const RawValue& raw) {
    std::map<int, double> shares;
    const char separator = raw.text.find(';') == std::string::npos ? ',' : ';';
    for (const std::string& item : means_none(raw.text) ? Words() : split(raw.text, separator)) {
      const Words halves = split(item, ':');
      if (halves.size() != 2) {
        throw InputError(in_quotes(item) +
                         " is no harmonic; give its order and its share, as in 5: 20 %");
      }
      if (!shares
               .emplace(order.parse({halves[0], raw.folder, raw.warn}),
                        share.parse({halves[1], raw.folder, raw.warn}))
               .second) {
        throw InputError("harmonic " + halves[0] + " is there twice; remove one");
      }
    }
    return shares;
  };
  const auto format = [=](const std::map<int, double>& shares) {
    Words items;
    for (const auto& [number, value] : shares) {
      items.push_back(order.format(number) + ": " + share.format(value));
    }
    return join(items, ", ");
  };
  return {"a list of orders with their shares, such as 5: 20 %, 7: 14 %", parse, format};
}

void declare_rating(Section& s, Rating& rating) {
  s.key("Power", rating.power, quantity(dimensions::apparent_power, {0, 1e12}),
        "Of all phases together. With 0 VA there is no nameplate.");
  s.key("Frequency", rating.frequency, quantity(dimensions::frequency, frequency_range),
        "The rated one, which a Power requires.");
  s.key("Harmonics", rating.harmonics, spectrum(),
        "Of a load current, relative to its fundamental. They give the harmonic loss factor of the "
        "windings' eddy loss.");
}

void declare_refinement(Section& s, Refinement& refinement) {
  const auto cycles = whole_number(1, 100);
  s.key("Tolerance", refinement.tolerance, quantity(dimensions::fraction, positive_up_to(1)),
        "The discretization error allowed in Z, relative to |Z|; five times that is allowed in R. "
        "On a resonance peak it bounds the error of the resonance frequency and the losses.");
  s.key("Model tolerance", refinement.model_tolerance,
        maybe(quantity(dimensions::fraction, positive_up_to(1))),
        "The error in R that homogenization may add in the wideband model, which meshes more turns "
        "as foils until its estimate is within this. By default it is 2 %, or five times the "
        "Tolerance if that is more.");
  s.key("Strategy", refinement.strategy,
        choice<RefinementStrategy>(
            {{"adaptive", RefinementStrategy::adaptive}, {"uniform", RefinementStrategy::uniform}}),
        "Refine where the estimated error is largest, or everywhere.");
  s.key("Degree", refinement.degree, maybe(whole_number(1, highest_degree)),
        "Of the field's elements: 3 by default in 2D, and in 3d 1 or the default 2.");
  s.key("Cycles", refinement.cycles, maybe(cycles),
        "For refinement studies: run so many cycles, whatever the error.");
  s.key("Maximum cycles", refinement.maximum_cycles, cycles,
        "Stop after so many cycles, even if the tolerance is not met.");
  s.key("Maximum unknowns", refinement.maximum_unknowns, whole_number(1, 2'000'000'000),
        "Stop at this size, even if the tolerance is not met.");
}

void declare_solver(Section& s, Solver& solver) {
  s.key("Method", solver.method,
        choice<SolverMethod>({{"automatic", SolverMethod::automatic},
                              {"direct", SolverMethod::direct},
                              {"iterative", SolverMethod::iterative}}),
        "Direct is faster, and iterative needs less memory. Automatic chooses by size.");
  s.key("Sweep", solver.sweep,
        choice<SweepMethod>({{"automatic", SweepMethod::automatic}, {"full", SweepMethod::full}}),
        "Automatic takes a band from a reduced model, and one frequency from a full solve. Full "
        "solves anew at every frequency, as a slow reference.");
  s.key(
      "Direct solver", solver.direct,
      choice<DirectSolver>({{"automatic", DirectSolver::automatic},
                            {"mumps", DirectSolver::mumps},
                            {"amesos", DirectSolver::amesos}}),
      "Automatic takes CHOLMOD on one rank, but for large 2D systems, and otherwise MUMPS. Amesos "
      "calls MUMPS through Trilinos, which is slower.");
  s.key("Regularization", solver.regularization, quantity(dimensions::number, {1e-14, 1e-9}),
        "The gauge in 3d: the share by which the curl-curl matrix's diagonal is raised.");
}

void declare_probe(Section& s, ProbeSettings& probe) {
  probe.name = s.name;
  s.key("From", probe.from, position(), "The point, or the start of the line. z is 0 by default.")
      .required();
  s.key("To", probe.to, maybe(position()), "The end of the line.");
  s.key("Points", probe.points, maybe(whole_number(1, 10'000)),
        "Evenly spaced on the line, both ends included; " + std::to_string(default_line_points) +
            " by default.");
}

/// What every simulator reads as one name.
Kind<std::string> spice_name() {
  const std::string description = "a letter, followed by up to 59 letters, digits or underscores";
  const auto parse = [=](const RawValue& raw) {
    const std::string letters = "abcdefghijklmnopqrstuvwxyz";
    const std::string name = lower_case(raw.text);
    if (name.size() > 60 || name.find_first_of(letters) != 0 ||
        name.find_first_not_of(letters + "0123456789_") != std::string::npos) {
      throw InputError(in_quotes(raw.text) + " is no name for a simulator; give " + description);
    }
    return raw.text;
  };
  return {description, parse, [](const std::string& name) { return name; }};
}

void declare_output(Section& s, Output& output) {
  s.key("Directory", output.directory, output_folder(),
        "The path is relative to the file that sets this key, or with --set to the working folder. "
        "The default for CASE.prm is output/CASE in the working folder.");
  s.key("Field frequencies", output.field_frequencies,
        quantities(dimensions::frequency, frequency_range, 1000),
        "The frequencies at which to write fields, probes, winding profiles and losses. They need "
        "not belong to the sweep.");
  const Key& spice =
      s.key("Spice", output.spice, boolean(), "Write a passive subcircuit for the swept band.");
  s.key("Circuit name", output.circuit_name, spice_name(),
        "Of the subcircuit. Those that share a netlist need different ones.")
      .only_if(spice, {"true"});
}

}  // namespace

void declare_keys(Section& root, Settings& settings) {
  Case& problem = settings.problem;
  const Kind<Material> known = material(settings.materials);

  root.key("Models", problem.models, not_empty(list_of(model())),
           "The foil models to solve. Standard is for foil much thinner than the skin depth. "
           "Capacitive adds the capacitance between turns, and wideband also thick foil. Resolved "
           "meshes every foil, to check the others: in 2D only, not with a mesh file, and up to " +
               std::to_string(most_resolved_turns) + " turns in a foil winding.");
  root.key("Signals", problem.signals,
           choice<Signals>({{"automatic", Signals::automatic},
                            {"small", Signals::small},
                            {"large", Signals::large}}),
           "Whether Transient and Periodic steady state follow the cores' saturation in time, or "
           "keep the incremental permeability at the DC bias. Automatic is large where the flux "
           "swing leaves the linear range.");
  // Materials come first, because the keys that name one take a copy of it.
  root.family("Material",
              "One for each material. Air and the choices of Preset can be named without one; a "
              "subsection with the name of a preset takes its place.",
              [&settings](Section& s) {
                declare_material(s, settings.materials.emplace_back(),
                                 settings.presets.emplace_back(), settings.read);
              });
  const Clauses has_stray = declare_stray_capacitance(
      root.subsection("Stray capacitance",
                      "To the core, between windings, and round the foils' edges."),
      problem.stray);
  const GeometryClauses geometry = declare_geometry(
      root.subsection("Geometry", "The cross section."), problem.geometry, known, has_stray);
  root.family("Region",
              "A block of material. Where regions overlap each other or the core, the later one "
              "takes precedence.",
              [&settings, known, geometry](Section& s) {
                declare_region(s, settings.regions.emplace_back(), known, geometry);
              });
  root.family("Winding",
              "A case has from 1 to " + std::to_string(most_windings) + ", numbered in file order.",
              [&settings, known, geometry](Section& s) {
                const bool is_first = settings.windings.empty();
                declare_winding(s, settings.windings.emplace_back(), known, geometry, is_first);
              });
  declare_rating(root.subsection("Rating",
                                 "For a nameplate's figures, as IEC 60076 defines them. They need "
                                 "no test circuit, only a winding's Rated voltage."),
                 problem.rating);
  declare_sweep(root.subsection("Frequency sweep",
                                "A list or a range. An override of either replaces the other."),
                settings.sweep);
  declare_transient(root.subsection("Transient", "The response to the waveforms, from rest."),
                    problem.transient);
  Section& periodic =
      root.subsection("Periodic steady state",
                      "The steady-state response to the waveforms, as a sum of harmonics.");
  declare_periodic(periodic, problem.periodic);
  declare_heating(
      root.subsection("Heating",
                      "The steady temperatures. All results are then those of the hot device."),
      problem.heating, periodic, geometry);
  declare_refinement(root.subsection("Refinement", "Of the mesh and of the voltage function."),
                     problem.refinement);
  declare_solver(root.subsection("Solver", "Of the linear systems."), problem.solver);
  root.family("Probe",
              "A point or a line on which B and J are written, at each of Output/Field "
              "frequencies, and B of the direct currents.",
              [&settings](Section& s) { declare_probe(s, settings.probes.emplace_back()); });
  declare_output(root.subsection("Output", "What to write, and where."), problem.output);
  declare_study(root, settings);
}

}  // namespace foilfem
