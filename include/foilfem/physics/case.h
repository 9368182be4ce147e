#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "foilfem/physics/cores/core_shape.h"
#include "foilfem/physics/interval.h"
#include "foilfem/physics/material.h"

// The plain description of a simulation, in SI units. Member initializers are the defaults of the
// parameter file. About an axis, x means r and y means z.
namespace foilfem {

enum class Model { standard, capacitive, wideband, resolved };

/// The model's name in parameter files and file names.
std::string name_of(Model model);

/// Whether the model has capacitance between turns, and so needs an insulation layer.
bool has_capacitance(Model model);

/// A rectangle in the cross section.
struct Extent {
  Interval x;
  Interval y;
};

enum class Side { left, right, bottom, top };

struct Box {
  Extent extent;
  std::vector<Side> magnetic_walls;  // n × H = 0; the other sides are flux walls, n · B = 0
};

/// What a core or a region is to the electric field: a conductor, or not.
enum class Potential { floating, ground, dielectric };

/// Centred on y = 0, with a flux wall on its outside.
struct PotCore {
  double outer_radius = 0;
  double height = 0;
  double limb_radius = 0;
  double wall_thickness = 0;
  double air_gap = 0;        // centred in the limb
  double corner_radius = 0;  // of the four window corners and the two outer ones
  Material material;
  Potential potential = Potential::floating;

  std::optional<double> yoke_thickness{};  // without it, the wall's
  double hole_radius = 0;
  int gaps = 1;       // into which the air gap is divided, between equal pieces of the limb
  double spacer = 0;  // between the halves, and part of the height

  [[nodiscard]] Extent window() const {
    const double top = height / 2 - yoke_thickness.value_or(wall_thickness);
    return {{limb_radius, outer_radius - wall_thickness}, {-top, top}};
  }

  /// Its gaps, its spacer and its hole.
  [[nodiscard]] std::vector<Extent> openings() const;
};

/// Two E halves face to face, centred on the origin, with the limb along y. The turns run straight
/// beside the limb and bend about its edges.
struct ECore {
  double width = 0;  // along x
  double height = 0;
  double limb_width = 0;
  double wall_thickness = 0;  // of the outer legs and the yokes
  double air_gap = 0;         // centred in the limb
  double air_margin = 0;      // to the flux wall around it; without it, half the width
  Material material;
  Potential potential = Potential::floating;
};

/// Two halves from the catalogue, placed like an E core.
struct CatalogueCore {
  CoreShape shape;
  double air_gap = 0;  // in all, ground out of the limb
  int gaps = 1;
  double spacer = 0;
  double air_margin = 0;  // without it: half the width, or none around a closed pot
  Material material;
  Potential potential = Potential::floating;
  std::optional<double> mating_gap{};  // in every leg; without it, 0.2 µm for each mm of width
  int stacks = 1;                      // cores side by side along z
};

enum class LimbSection { rectangular, round };

/// Two or three equal limbs between two yokes, centred on the origin, with the limbs along y.
struct LimbCore {
  int count = 2;
  double limb_width = 0;
  double window_width = 0;
  double window_height = 0;
  std::optional<double> yoke_height{};  // without it, the limb's width
  LimbSection section = LimbSection::rectangular;
  double air_gap = 0;  // in each limb
  int gaps = 1;
  double air_margin = 0;  // without it: a window's width, and half the core's longer side
  Material material{};
  Potential potential = Potential::floating;
};

/// Physical groups of a mesh file, each by its name or its number.
using Groups = std::vector<std::string>;

struct MeshFile {
  std::filesystem::path name;
  double unit = 1;          // m for each unit of its coordinates
  Groups magnetic_walls;    // all other boundaries are flux walls
  int copies = 1;           // in 3D: so many of this mesh, end to end, make up each turn
  Groups inner_walls{};     // the boundaries of holes and slits that are meant as flux walls
  double longest_turn = 0;  // m; in 3D, measured on the mesh
};

enum class GeometryType { planar, axisymmetric, three_dimensional, sections };
enum class Shape { box, pot_core, e_core, file, catalogue, limbs };

struct Geometry {
  GeometryType type = GeometryType::axisymmetric;
  Shape shape = Shape::box;
  double depth = 0;  // along z, of a box, an E core or limbs
  Box box;
  PotCore pot_core;
  ECore e_core;
  MeshFile file;
  bool use_symmetry = true;    // solve on one side of each mirror plane that the case has
  double sector_degrees = 10;  // of a pot core in 3D
  Material filling{};          // wherever there is no other material
  CatalogueCore catalogue{};
  LimbCore limbs{};

  [[nodiscard]] bool is_file() const { return shape == Shape::file; }

  /// What is modelled of the plane z = 0.
  [[nodiscard]] Extent domain() const;

  /// Of the turn that crosses the plane z = 0 at x.
  [[nodiscard]] double turn_length(double x) const;

  // Kept for earlier releases, in source/compat.
  [[nodiscard]] std::optional<PotCore> core() const;
  [[nodiscard]] std::optional<CoreShape> prisms() const;
};

/// A block of material. Where regions overlap each other or the core, the later one holds.
struct Region {
  std::string name;
  Material material;
  Extent extent;
  Groups groups{};  // with a mesh file, which then gives the extent
  std::optional<Potential> potential{};

  /// Without a given one, a region that conducts floats, and any other is a dielectric.
  [[nodiscard]] Potential potential_or_default() const {
    return potential.value_or(material.conductivity > 0 ? Potential::floating
                                                        : Potential::dielectric);
  }
};

/// The direction α in which the turns follow each other: x for a tube, y for a disk winding.
enum class Stacking { x, y };

enum class VoltageBasis { lagrange, b_spline };

/// The discretization of Φ(α), the voltage of the turn at α.
struct VoltageFunction {
  VoltageBasis basis = VoltageBasis::lagrange;
  std::optional<int> degree;     // without it: the field's degree, or 2 for B-splines
  std::optional<int> functions;  // B-splines: their number (required); Lagrange: the least number
};

enum class Drive { current, voltage, open, shorted, load, series, parallel };

/// A resistor, an inductor and a capacitor in series.
struct Load {
  double resistance = 0;
  double inductance = 0;
  std::optional<double> capacitance;  // without one, the load passes direct current
};

/// What shows a slip in a waveform at a glance. If it repeats, range and mean are of one period.
struct WaveformFigures {
  double duration = 0;  // s
  Interval range;       // A or V
  double mean = 0;
};

struct Spectrum;

/// A source's course in time, in A or V.
struct Waveform {
  std::function<double(double)> value;  // of the time in s, from 0 on; empty for no source
  double period = 0;                    // s, or 0 if it does not repeat

  /// If it is linear in pieces: the times in s at which they meet, ascending, in the first period.
  std::shared_ptr<const std::vector<double>> corners{};
  std::optional<WaveformFigures> record{};     // of the samples in its file, if it has one
  std::string origin{};                        // which column of which file
  std::shared_ptr<const Spectrum> spectrum{};  // of one period; a study takes it once
};

/// What is connected to a winding. It sets fields and losses, but not the impedance.
struct Terminals {
  Drive drive = Drive::current;
  Complex source = 1;       // peak phasor in A or V
  double crest_factor = 1;  // the peak over the value as given: √2 for an RMS value

  Load load;  // with a voltage drive, it lies in series with the source
  Waveform waveform;

  // With `series` and `parallel`, this winding and all that is joined to it become part of the
  // partner, between the partner's terminals. Several join one partner in file order.
  std::size_t partner = 0;  // its number in Case::windings; partners form no ring
  bool reversed = false;    // joined with its terminals swapped

  double bias_current = 0;  // A, a direct current on which the source is a small signal
  double mean_voltage = 0;  // V, of a voltage waveform; a study sets it where it drives a bias

  /// Whether a source sits at them.
  [[nodiscard]] bool is_driven() const {
    return drive == Drive::current || drive == Drive::voltage;
  }
  /// Whether they are in series or in parallel with a partner.
  [[nodiscard]] bool is_joined() const {
    return drive == Drive::series || drive == Drive::parallel;
  }

  /// At 0 Hz the source is a constant, for which peak and RMS are the same.
  [[nodiscard]] Complex source_at(double frequency) const {
    return frequency > 0 ? source : source.real() / crest_factor;
  }
};

enum class WindingType {
  foil,
  stranded,  // thin wire: the current is uniform, and R is that at DC
  solid,     // one turn, with a fill factor of 1
  round,     // layers of solid wire
  litz,      // layers of bundles, whose strands carry equal currents
};

enum class LayerOrder { back_and_forth, one_direction };

/// The wire of a round or litz winding. It lies in the middle of each cell of the extent.
struct Wire {
  double diameter = 0;  // m, of the conductor or the bundle
  int layers = 1;
  std::optional<int> turns_per_layer;  // in all but the last; without it, as few as will do
  int strands = 1;
  double strand_diameter = 0;  // m
  double twist_factor = 1;     // a strand's length over the bundle's

  LayerOrder layer_order = LayerOrder::back_and_forth;
  std::optional<double> enamel_thickness;  // m, around the conductor or the bundle
  Material enamel;
  std::optional<double> tape_thickness;  // m
  Material tape;

  bool has_even_layers = false;  // each holds the mean number of turns; a mesh file sets it

  [[nodiscard]] double tape_between_layers() const {
    return layers > 1 ? tape_thickness.value_or(0) : 0;
  }
};

enum class WindingEnd { first_turn, last_turn };

/// The current enters a winding at its terminal p, and leaves at n.
enum class Terminal { p, n };

/// A rectangle through which every turn of a winding passes once, with its frame and sense.
struct WindingBlock {
  Extent extent;
  bool is_flipped = false;  // the turns follow each other against the axis
  int sense = 1;            // −1 where the current flows against that in the first block
  bool is_turned = false;   // the turns' height runs against its axis
};

/// The other side of the turns in `first`, as their mirror image.
WindingBlock return_side(const Extent& first, const Extent& other, Stacking stacking);

/// Where a coil lies behind its port. A port is a series of sections, a section is some paths in
/// parallel, and a path is a series of coils. The first of each lies nearest to terminal p.
struct Link {
  std::size_t port = 0;
  std::size_t section = 0;
  std::size_t path = 0;
  int sense = 1;  // −1 where the port's current enters at the coil's n
};

/// One of several foils that lie in each turn. They have the same extent and turns, and lengths
/// are shares of their pitch.
struct Interleaving {
  double start = 0;       // from the start of a turn to this foil
  double insulation = 0;  // from this foil to the next
  std::size_t next = 0;   // the coil of that foil; after the last comes the first
};

enum class PhaseConnection { star, delta };

/// The three phases of a winding are ports that follow each other. Their sources and loads lie in
/// the lines, as a star. In a delta, a phase runs from its own line to the next.
struct Phase {
  std::size_t number = 0;  // 0, 1 and 2 are U, V and W
  PhaseConnection connection = PhaseConnection::star;
  bool has_neutral = false;  // the star point is wired to that of the sources or loads
};

/// A port, or one of the coils that it is made of. Its turns lie in its extent, and in any further
/// blocks. On a core with several limbs, the extent is the side to the right of its limb.
struct Winding {
  std::string name;
  WindingType type = WindingType::foil;
  Extent extent;
  Stacking stacking = Stacking::x;
  int turns = 1;           // N
  double fill_factor = 1;  // λ
  Material conductor;
  Material insulation;
  VoltageFunction voltage_function;
  Terminals terminals;

  // With a mesh file, which then gives the extent. In 3D that is α along x, and γ along y.
  Groups groups;
  Groups inner_faces;  // in 3D, where α is 0
  Groups outer_faces;
  Groups entry_faces;  // in 3D, where the current enters and leaves; none if the turns are closed
  Groups exit_faces;
  std::optional<double> given_pitch{};  // m: foil plus insulation, if the user gave both
  std::optional<int> face_turns{};      // that wideband meshes as foils at either face, at first
  WindingEnd positive_terminal = WindingEnd::first_turn;
  std::optional<Terminal> grounded_terminal{};
  Wire wire{};  // of a round or litz winding, which has no use for the fill factor
  /// Each of the extent's size, such as a coil's other side, in a planar box. A core gives them
  /// itself.
  std::vector<WindingBlock> further_blocks{};
  Groups return_groups{};  // with a planar mesh file, the other side of its turns

  // Of a port.
  std::optional<Phase> phase{};
  std::optional<double> rated_voltage{};  // V, RMS between the lines

  // Of a coil.
  Link link{};
  std::optional<Interleaving> interleaving{};
  int wires_in_hand = 1;  // they carry equal currents, and each counts among the turns
  std::optional<std::size_t> coil_above{};  // the next in its stack along the limb

  /// The extent, and then those.
  [[nodiscard]] std::vector<WindingBlock> blocks() const;

  /// The range of α.
  [[nodiscard]] Interval across() const { return stacking == Stacking::x ? extent.x : extent.y; }
  /// The range of γ, along the foil's height.
  [[nodiscard]] Interval along() const { return stacking == Stacking::x ? extent.y : extent.x; }
  /// b
  [[nodiscard]] double pitch() const { return across().length() / turns; }
  /// d = λ b
  [[nodiscard]] double foil_thickness() const { return fill_factor * pitch(); }
  /// The share of the pitch that lies before the foil.
  [[nodiscard]] double foil_start() const {
    return interleaving ? interleaving->start : (1 - fill_factor) / 2;
  }
};

/// Of a winding's turn that crosses the plane z = 0 at x, through all its blocks.
double turn_length_of(const Winding& winding, const Geometry& geometry, double x);

/// The least x of any winding.
double innermost_turn(const std::vector<Winding>& windings);

enum class RefinementStrategy { adaptive, uniform };

struct Refinement {
  double tolerance = 1e-3;  // in Z; five times that in R
  RefinementStrategy strategy = RefinementStrategy::adaptive;
  std::optional<int> degree;  // of the field's elements, 1 to 6; without it, the program chooses
  std::optional<int> cycles;  // run exactly so many cycles, whatever the error
  int maximum_cycles = 12;
  std::size_t maximum_unknowns = 1'000'000;
  std::optional<double> model_tolerance{};  // in R, of wideband; without it, the program chooses
};

enum class SolverMethod { automatic, direct, iterative };

enum class DirectSolver { mumps, amesos, automatic };

enum class SweepMethod { automatic, full };

struct Solver {
  SweepMethod sweep = SweepMethod::automatic;
  SolverMethod method = SolverMethod::automatic;
  DirectSolver direct = DirectSolver::automatic;
  double regularization = 1e-12;  // of the curl-curl matrix in 3D, as a share of its diagonal
};

enum class TimeMethod { implicit_euler, bdf2 };

inline int order_of(TimeMethod method) {
  return method == TimeMethod::bdf2 ? 2 : 1;
}

/// A study in time, from rest at t = 0.
struct Transient {
  double end_time = 0;  // s; 0 is no such study
  int steps = 1000;
  TimeMethod method = TimeMethod::bdf2;
  int turn_samples = 200;           // times at which the voltage of every turn is kept
  std::vector<double> field_times;  // s, ascending; each is taken at the nearest step
  std::optional<double>
      tolerance{};  // with it, the steps are raised until the time error is within it
};

/// The steady state under the windings' waveforms, which all have the same period.
struct Periodic {
  static constexpr int most_harmonics = 500'000;

  bool is_wanted = false;
  std::optional<int> harmonics;  // without it: as many as lie in the sweep's band
};

/// Evenly spaced points on a line, at which fields are written for each field frequency.
struct Probe {
  std::string name;
  std::array<double, 3> from{};
  std::array<double, 3> to{};
  int points = 1;  // a single one lies at `from`
};

struct Output {
  std::filesystem::path directory;
  std::vector<Probe> probes;
  bool spice = false;
  std::vector<double> field_frequencies;  // Hz, ascending; they need not belong to the sweep
  std::string circuit_name = "foilfem";
  bool is_brief = false;  // without fields, maps, curves, time steps and circuits
};

/// The capacitance outside the windings' own gaps.
struct StrayCapacitance {
  std::optional<bool> is_wanted;  // if the user has not said, it is left out, and may be warned of
  bool grounded_walls = false;    // otherwise the outer walls carry no charge
};

/// The steady temperatures at the operating point. Temperatures are in °C.
struct Heating {
  bool is_wanted = false;
  double frequency = 0;  // of the sine, unless there is a periodic steady state
  double ambient_temperature = 25;
  std::optional<double> coefficient{};  // W/(m² K); without it, natural convection and radiation
  double emissivity = 0.9;
  std::optional<Side> plate_side{};           // of the device
  Groups plate_groups{};                      // the same with a mesh file
  std::optional<double> plate_temperature{};  // without it, the ambient one
  std::optional<double> plate_coefficient{};  // W/(m² K); without it, the contact is perfect
};

/// What a nameplate's figures refer to, beside the windings' rated voltages.
struct Rating {
  double power = 0;  // VA; 0 is no rating
  double frequency = 0;
  std::map<int, double> harmonics{};  // of a load current: by order, the share of the fundamental
};

/// Whether the studies in time follow the cores' saturation, or linearize it at the bias.
enum class Signals { automatic, small, large };

struct Case {
  std::vector<Model> models;
  Geometry geometry;
  std::vector<Region> regions;
  std::vector<Winding> windings;
  std::vector<double> frequencies;  // Hz, ascending, no two alike
  Transient transient;
  Periodic periodic;
  Refinement refinement;
  Solver solver;
  Output output;
  StrayCapacitance stray{};
  Heating heating{};
  std::string name{};
  /// If a winding is more than one coil, the coils of all of them. The windings then give only
  /// their names, their terminals and their turns in series.
  std::vector<Winding> coils{};
  Rating rating{};
  Signals signals = Signals::automatic;
};

/// What is meshed: the case's coils, or its windings if it has none.
const std::vector<Winding>& coils_of(const Case& problem);
std::vector<Winding>& coils_of(Case& problem);

/// Hz. The rated one and its harmonics; none without a rating.
std::vector<double> frequencies_of(const Rating& rating);

/// Whether a model of this case has the stray capacitance.
bool has_stray_capacitance(const Case& problem, Model model);

/// Hz. Of the sweep, the fields, the harmonics, the heating and the rating.
double highest_frequency(const Case& problem);

}  // namespace foilfem
