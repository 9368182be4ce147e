#include "foilfem/input/keys/keys.h"
#include "input/windings/builds.h"
#include "physics/media/winding_medium.h"

namespace foilfem {
namespace {

using namespace kinds;

Kind<WindingType> winding_type() {
  std::vector<std::pair<std::string, WindingType>> options;
  for (const WindingMedium* medium : winding_media()) {
    options.emplace_back(medium->name(), static_cast<WindingType>(options.size()));
  }
  return choice(options);
}

void declare_voltage_function(Section& s, VoltageFunction& function) {
  s.key("Basis", function.basis,
        choice<VoltageBasis>(
            {{"lagrange", VoltageBasis::lagrange}, {"b-spline", VoltageBasis::b_spline}}),
        "Lagrange elements are refined with the mesh. B-splines are fixed, on uniform open knots.");
  s.key("Degree", function.degree, maybe(whole_number(0, highest_degree)),
        "Lagrange: from 1 to the field's degree, which is the default. B-splines: 2 by default.");
  s.key("Functions", function.functions, maybe(whole_number(1, 2000)),
        "B-splines: their number, which is required and must exceed the degree. Lagrange: the "
        "least number.");
}

void declare_source(Section& s, WindingSettings& given, const Key& drive) {
  constexpr Range source_range{-1e9, 1e9};
  s.key("Current", given.current, quantity(dimensions::current, source_range),
        "Through the terminals. Of three phases, in each line.")
      .only_if(drive, {"current"});
  s.key("Voltage", given.voltage, quantity(dimensions::voltage, source_range),
        "Of the source. Of three phases, between the lines.")
      .only_if(drive, {"voltage"});
  s.key("Source resistance", given.winding.terminals.load.resistance,
        quantity(dimensions::resistance, {0, 1e12}), "Between that Voltage and the terminals.")
      .only_if(drive, {"voltage"});
  s.key("Source inductance", given.winding.terminals.load.inductance,
        quantity(dimensions::inductance, {0, 1e6}), "In series with it, as in the tank of a DAB.")
      .only_if(drive, {"voltage"});
  s.key("Source capacitance", given.winding.terminals.load.capacitance,
        maybe(quantity(dimensions::capacitance, {1e-18, 1e6})),
        "In series too, as in an LLC converter. It blocks the Voltage's mean.")
      .only_if(drive, {"voltage"});
  s.key("Amplitude", given.amplitude,
        choice<Amplitude>({{"peak", Amplitude::peak}, {"rms", Amplitude::rms}}),
        "Whether the Current or Voltage is a peak or an RMS value.")
      .only_if(drive, {"current", "voltage"});
  s.key("Phase", given.phase, quantity(dimensions::angle, {-360, 360}),
        "With its unit, deg or rad. The time factor is exp(+jwt). A Waveform that repeats comes "
        "earlier by this share of its period.")
      .only_if(drive, {"current", "voltage"});
}

void declare_load(Section& s, Load& load, const Key& drive) {
  s.key("Resistance", load.resistance, quantity(dimensions::resistance, {0, 1e12}),
        "The load is a resistor, an inductor and a capacitor in series.")
      .only_if(drive, {"load"});
  s.key("Inductance", load.inductance, quantity(dimensions::inductance, {0, 1e6}), "Of the load.")
      .only_if(drive, {"load"});
  s.key("Capacitance", load.capacitance, maybe(quantity(dimensions::capacitance, {1e-18, 1e6})),
        "Of the load. Without one, the load passes direct current.")
      .only_if(drive, {"load"});
}

/// Gives the key Drive.
const Key& declare_terminals(Section& s, WindingSettings& given, const Key& connection,
                             bool is_first) {
  Terminals& terminals = given.winding.terminals;
  terminals.drive = is_first ? Drive::current : Drive::open;
  const Key& drive =
      s.key("Drive", terminals.drive,
            choice<Drive>({{"current", Drive::current},
                           {"voltage", Drive::voltage},
                           {"open", Drive::open},
                           {"short", Drive::shorted},
                           {"load", Drive::load},
                           {"series", Drive::series},
                           {"parallel", Drive::parallel}}),
            "The default is current for the first winding, and open for the others.");
  declare_source(s, given, drive);
  s.key("Bias current", terminals.bias_current, quantity(dimensions::current, {-1e9, 1e9}),
        "A direct current that sets the cores' operating point. The current that a waveform's mean "
        "drives adds to it. The sweep is that of a small signal on top of it.")
      .only_if(drive, {"current", "voltage", "open", "short", "load"});
  declare_load(s, terminals.load, drive);
  s.key(
       "Neutral", given.neutral, maybe(boolean()),
       "Whether a star's point is wired to that of its source or load. By default it is only where "
       "it is grounded. A current source always has a neutral.")
      .only_if({{&connection, {"star"}}, {&drive, {"voltage", "short", "load"}}});
  s.key("Partner", given.partner, name_of_a("winding"),
        "This winding, with all that is joined to it, becomes part of the partner, between the "
        "partner's terminals. Several join one partner in file order.")
      .required()
      .only_if(drive, {"series", "parallel"});
  s.key("Reversed", terminals.reversed, boolean(), "Join it with its terminals swapped.")
      .only_if(drive, {"series", "parallel"});
  return drive;
}

void declare_fill_factor(Section& s, WindingSettings& given, const Key& type) {
  Key& fill = s.key(
      "Fill factor", given.fill_factor, maybe(quantity(dimensions::fraction, positive_up_to(1))),
      "The fraction of the Extent that is conductor. A stranded winding needs it, and a foil "
      "winding needs it or a thickness. For foil, every model but standard needs less than 1.");
  fill.only_if(type, {"foil", "stranded", "solid"});
  s.key("Foil thickness", given.foil_thickness, maybe(size()),
        "Instead of Fill factor. Alone, it gives the fill factor from the pitch, which is the "
        "Extent divided by the Turns.")
      .only_if(type, {"foil"})
      .excludes(fill);
  s.key("Insulation thickness", given.insulation_thickness, maybe(size()),
        "Instead of Fill factor. With both thicknesses, the fill factor is the foil's share of "
        "their sum, and the turns must fill the Extent to 2 %, with or without the last layer of "
        "insulation. A mesh file needs both or neither, and only their ratio counts. Of wire with "
        "a Clearance, it lies between the layers.")
      .only_if(type, {"foil", "round", "litz"})
      .excludes(fill);
}

/// What decides which other keys of a winding apply.
struct BuildKeys {
  const Key& part_of;
  const Key& wound_with;
  const Key& connection;
};

Kind<Joining> joining(std::size_t count) {
  std::vector<std::pair<std::string, Joining>> options = {{"series", Joining::series},
                                                          {"parallel", Joining::parallel},
                                                          {"star", Joining::star},
                                                          {"delta", Joining::delta}};
  options.resize(count);
  return choice(options);
}

BuildKeys declare_build(Section& s, WindingSettings& given, const Key& type,
                        const GeometryClauses& geometry) {
  const Key& part_of =
      s.key("Part of", given.part_of, name_of_a("winding"),
            "It lies in series within that winding, so that their fluxes add, and has no terminals "
            "of its own. By default it has that winding's Limbs and Connection.");
  const Key& wound_with = s.key("Wound with", given.wound_with, name_of_a("winding"),
                                "Its foil and insulation follow that winding's in every turn, and "
                                "it has that one's place "
                                "and Coils. Both need the same Turns, and both their thicknesses.")
                              .only_if(type, {"foil"});
  const auto with_own_place = [&](Clauses clauses) {
    clauses.push_back({&wound_with, {}});
    return clauses;
  };
  s.key(
       "Limbs", given.limbs, list_of(whole_number(1, 99)),
       "The limbs that carry it, from 1 at the left, each with all its Turns. By default it is the "
       "first of two, or the middle one of three. The x of an Extent counts from each limb's axis. "
       "A positive current drives flux along +y in the first of them.")
      .only_if(with_own_place(geometry.has_limbs));
  const Key& connection =
      s.key("Connection", given.connection, maybe(joining(4)),
            "Of several Limbs. In series and in parallel, their fluxes add. Star and delta have a "
            "port for each of the phases U, V and W, which lie on the Limbs in their order.")
          .only_if(geometry.has_limbs);
  s.key("Coils", given.coils, whole_number(1, static_cast<int>(most_coils)),
        "Stacked along y, as discs or the layers of a circuit board are. They share the Turns and "
        "the height.")
      .only_if({{&wound_with, {}}});
  s.key("Coil spacing", given.coil_spacing, maybe(size_or_zero()),
        "Between two of them; required for several.")
      .only_if({{&wound_with, {}}});
  s.key("Coil connection", given.coil_connection, joining(2),
        "In series they are wound inwards and outwards alternately, from the lowest at terminal p "
        "on. In parallel, the winding has the turns of one of them.");
  s.key("Parallel", given.parallel, whole_number(1, 100),
        "The number of parallel foils or wires in each turn. Each foil is followed by its "
        "insulation, and they meet only at the terminals. Wires lie side by side, and carry equal "
        "currents.")
      .only_if(type, {"foil", "stranded", "round", "litz"});
  return {part_of, wound_with, connection};
}

void declare_place(Section& s, WindingSettings& given, const GeometryClauses& geometry,
                   const Key& wound_with) {
  Clauses built_in = geometry.built_in;
  built_in.push_back({&wound_with, {}});
  Kind<std::optional<double>> length = maybe(size());
  length.description = size().description;
  length.parse = size().parse;
  Key& clearance =
      s.key("Clearance", given.clearance, length,
            "Instead of Extent, in a core: from the limb, or from the last conductor of "
            "the winding before on that limb, to the first conductor. Foil then needs both "
            "thicknesses, and wire lies layer on layer.")
          .only_if(built_in);
  const Clause has_no_clearance{&clearance, {}};
  s.key("Height", given.height, length,
        "Of the foil, or of a layer of wires; of all its Coils together.")
      .required()
      .only_if(built_in)
      .except_if({has_no_clearance});
  s.key("Offset", given.offset, quantity(dimensions::length, {-1000, 1000}),
        "Of its middle from y = 0. Where that puts two windings side by side, neither lies on the "
        "other.")
      .only_if(built_in)
      .except_if({has_no_clearance});
  Clauses by_extent = built_in;
  by_extent.push_back(has_no_clearance);
  s.key(
       "Extent", given.winding.extent, rectangle(),
       "It may touch the core, regions and other windings, but not the axis. In 3d in an E core or "
       "a catalogue core, it must not touch a solid winding, or a core or region that conducts.")
      .required()
      .only_if(by_extent)
      .excludes(clearance);
  Clauses in_box = geometry.planar_box;
  in_box.push_back(built_in.back());
  s.key("Return extent", given.return_extent, maybe(rectangle()),
        "The other side of its turns, of the Extent's size. The current flows back there, and the "
        "turns lie as in a mirror.")
      .only_if(in_box);
}

void declare_groups(Section& s, Winding& winding, const GeometryClauses& geometry) {
  s.key("Groups", winding.groups, not_empty(groups()), "Its surfaces in 2D, or volumes in 3d.")
      .required()
      .only_if(geometry.file);
  s.key("Return groups", winding.return_groups, groups(),
        "The other side of its turns. The current flows back there, and the turns lie as in a "
        "mirror.")
      .only_if(geometry.planar_file);
  s.key("Inner faces", winding.inner_faces, not_empty(groups()), "Where its first turn lies.")
      .required()
      .only_if(geometry.file_in_3d);
  s.key("Outer faces", winding.outer_faces, not_empty(groups()), "Where its last turn lies.")
      .required()
      .only_if(geometry.file_in_3d);
  s.key("Entry faces", winding.entry_faces, groups(),
        "Where the current enters. Give Exit faces too, or neither if the turns are closed.")
      .only_if(geometry.file_in_3d);
  s.key("Exit faces", winding.exit_faces, groups(), "Where the current leaves.")
      .only_if(geometry.file_in_3d);
}

void declare_potentials(Section& s, Winding& winding, const Clauses& has_stray,
                        const Key& part_of) {
  s.key("Positive terminal", winding.positive_terminal,
        choice<WindingEnd>(
            {{"first turn", WindingEnd::first_turn}, {"last turn", WindingEnd::last_turn}}),
        "Where terminal p lies. The first turn is the innermost or lowest. It does not change the "
        "sign of the winding's flux.")
      .only_if(has_stray);
  Clauses has_terminals = has_stray;
  has_terminals.push_back({&part_of, {}});
  s.key("Grounded terminal", winding.grounded_terminal,
        choice<std::optional<Terminal>>(
            {{"none", std::nullopt}, {"p", Terminal::p}, {"n", Terminal::n}}),
        "With none, the winding floats, together with all that is joined to it. A shield is an "
        "open, grounded winding of one turn. Of three phases it is a terminal of U, so n is a "
        "star's point, and line V of a delta.")
      .only_if(has_terminals);
}

}  // namespace

void declare_winding(Section& s, WindingSettings& given, const Kind<Material>& material,
                     const GeometryClauses& geometry, bool is_first) {
  Winding& winding = given.winding;
  winding.name = s.name;
  const Key& type = s.key("Type", winding.type, winding_type(),
                          "Stranded is thin wire, with a uniform current and its DC resistance. "
                          "Solid is one turn that fills the Extent. Round and litz are layers of "
                          "wire, with their eddy losses.");
  const BuildKeys build = declare_build(s, given, type, geometry);
  declare_place(s, given, geometry, build.wound_with);
  declare_groups(s, winding, geometry);
  s.key("Stacking", winding.stacking, choice<Stacking>({{"x", Stacking::x}, {"y", Stacking::y}}),
        "The direction in which the foils or layers follow each other: x for a tube, y for a disk "
        "winding.")
      .only_if({{&type, {"foil", "round", "litz"}}, {&build.wound_with, {}}})
      .except_if(geometry.file_in_3d);
  s.key("Turns", winding.turns, whole_number(1, 1'000'000),
        "A solid winding has 1, or one for each of its Coils.")
      .required_if(type, {"foil", "stranded", "round", "litz"});
  declare_fill_factor(s, given, type);
  s.key("Conductor", winding.conductor, material, "The foil, wire or bar.").required();
  s.key("Insulation", winding.insulation, material,
        "The layer between the foils, or what fills the space between the wires.")
      .only_if(type, {"foil", "round", "litz"});
  declare_wire(s, winding.wire, material, type, geometry.has_stray);
  declare_potentials(s, winding, geometry.has_stray, build.part_of);
  s.key("Rated voltage", winding.rated_voltage,
        maybe(quantity(dimensions::voltage, positive_up_to(1e9))),
        "RMS, between the lines, for the Rating's figures.")
      .unless(build.part_of);
  declare_voltage_function(
      s.subsection("Voltage function", "How the voltage of a turn may vary across the winding.")
          .only_if(type, {"foil"}),
      winding.voltage_function);
  const Key& drive = declare_terminals(
      s.subsection(
           "Terminals",
           "What is connected. It sets fields and losses. The impedance matrix depends on it only "
           "through the potentials that joined windings share, with the stray capacitance.")
          .only_if(build.part_of, {}),
      given, build.connection, is_first);
  declare_waveform(
      s.subsection("Waveform", "The source in time, for Transient and Periodic steady state.")
          .only_if(drive, {"current", "voltage"}),
      given.waveform, winding.terminals.drive);
}

}  // namespace foilfem
