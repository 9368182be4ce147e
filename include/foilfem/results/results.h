#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "foilfem/physics/case.h"

// What a study finds, in SI units. Phasors are peak values with the time factor exp(+jωt). Every
// rank holds all of it, except for FieldPatches, of which it holds its own cells.
namespace foilfem {

/// The mean power lost in one part for one cause.
struct Loss {
  std::string part;   // the user's name of a winding or region, or "core"
  std::string cause;  // one lower-case word
  double power = 0;   // W
};

inline double total_of(const std::vector<Loss>& losses) {
  double total = 0;
  for (const Loss& loss : losses) {
    total += loss.power;
  }
  return total;
}

inline constexpr double reference_resistance = 50;  // Ω

/// What a source sees, with the other windings connected as their terminals say.
struct SourceImpedance {
  std::size_t winding = 0;  // at whose terminals it sits
  Complex impedance;        // V/I there; not a number if no current flows
};

/// The device at one frequency. All but `impedance` and `inductance` depend on the drive.
struct SweepPoint {
  double frequency = 0;
  std::vector<Complex> impedance;   // windings × windings, row by row
  std::vector<double> inductance;   // X/ω in the same order; at 0 Hz, its limit
  std::vector<Complex> scattering;  // S in the same order, for reference_resistance at each port
  std::vector<Complex> voltages;    // by winding
  std::vector<Complex> currents;
  std::vector<SourceImpedance> sources;  // the same windings at every frequency
  std::vector<Loss> losses;              // the same parts and causes at every frequency of a model
  double magnetic_energy = 0;            // J, mean over a period
  double electric_energy = 0;
  // With the stray capacitance, in the order of StrayResults.
  std::vector<Complex> ground_currents{};
  std::vector<double> neighbour_voltages{};
};

struct ProfilePoint {
  double position = 0;  // α, from the winding's first face
  Complex voltage;      // Φ
  Complex conductive_current;
  Complex capacitive_current;
};

struct Turn {
  Complex voltage;
  double conductor_loss = 0;      // W
  double dielectric_loss = 0;     // in the insulation that follows it; the last turn has none
  double insulation_voltage = 0;  // the peak across that insulation, anywhere along the turn
};

/// Of a foil winding.
struct WindingProfile {
  std::string winding;
  std::vector<ProfilePoint> points;
  std::vector<Turn> turns{};  // from the first face on
};

/// Losses are in W.
struct Layer {
  double turns = 0;
  double conduction_loss = 0;
  double skin_loss = 0;
  double proximity_loss = 0;
};

/// Of a round or litz winding.
struct WindingLayers {
  std::string winding;
  std::vector<Layer> layers;  // from the first face on
};

struct FieldArray {
  std::string name;            // with its unit, as in "B_real_T"
  int components = 1;          // 1 or 3
  std::vector<double> values;  // by point, then by component
};

/// Fields sampled on cells. Each cell has (subdivisions + 1)^dimension points, x running fastest.
struct FieldPatches {
  int dimension = 2;
  int subdivisions = 1;
  std::vector<std::array<double, 3>> points;
  std::vector<FieldArray> arrays;
};

struct ProbePoint {
  std::array<double, 3> position{};
  std::array<Complex, 3> flux_density{};     // T; not a number outside the mesh
  std::array<Complex, 3> current_density{};  // A/m²
};

struct ProbeValues {
  std::string probe;
  std::vector<ProbePoint> points;
};

/// The inside of the device at one field frequency.
struct Snapshot {
  double frequency = 0;
  std::vector<WindingProfile> profiles;
  FieldPatches fields;
  std::vector<ProbeValues> probes{};
  std::vector<WindingLayers> layers{};
};

/// One refinement cycle. The errors are estimates: relative, and the worst over the sweep.
struct Cycle {
  std::size_t cells = 0;
  std::size_t unknowns = 0;           // field and voltage functions together
  std::size_t voltage_functions = 0;  // of all windings
  double impedance_error = 0;
  double resistance_error = 0;
  double worst_frequency = 0;  // Hz, where the larger share of the tolerance is used
  Complex worst_impedance;     // Z_1_1 there
  double seconds = 0;

  /// The figure that Tolerance bounds.
  [[nodiscard]] double error() const {
    return impedance_error > resistance_error / 5 ? impedance_error : resistance_error / 5;
  }
};

/// The terminals over time.
struct Waveforms {
  std::vector<double> times;
  std::vector<std::vector<double>> voltages;  // by winding, then by time
  std::vector<std::vector<double>> currents;
  // With the stray capacitance.
  std::vector<std::string> grounds{};
  std::vector<std::vector<double>> ground_currents{};  // by ground, then by time
  std::vector<double> neighbour_voltages{};            // the highest at any time
};

/// The voltages of a foil winding's turns over time.
struct TurnHistory {
  std::string winding;
  std::vector<std::vector<double>> voltages;  // by sample, then by turn
  std::vector<double> insulation_peaks;       // by gap: the largest across it, over all steps
};

/// The highest voltage between the turns that face each other in two coils of a stack.
struct CoilGap {
  std::string lower;
  std::string upper;
  double voltage = 0;  // over all steps
};

struct TimedFields {
  double time = 0;
  FieldPatches fields;
};

/// A point of a winding's inductance against its direct current.
struct BiasPoint {
  double current = 0;
  double flux_linkage = 0;
  double inductance = 0;  // the two's ratio
  double differential_inductance = 0;
};

/// How hard the sources and the bias drive the magnetic parts.
struct CoreFlux {
  struct Peak {
    std::string part;
    double flux_density = 0;  // T, which 97% of its volume stays below
  };
  std::vector<Peak> peaks;
  double nonlinearity = 0;  // the share of the magnetizing current that the linear model misses
  std::optional<double> frequency{};  // Hz in the sweep; none under the waveforms
};

struct TransientResults {
  Waveforms waveforms;
  std::vector<double> losses;    // W, by time
  std::vector<double> energies;  // J stored, by time
  std::vector<double> turn_times;
  std::vector<TurnHistory> turns;
  std::vector<TimedFields> fields;
  CoreFlux core_flux{};
  std::vector<CoilGap> coil_gaps{};
  double time_error = 0;  // estimated: the worst at the terminals, over their peaks
};

struct PeriodicResults {
  std::vector<SweepPoint> harmonics;  // from 0 Hz on; of thousands, those that matter
  std::vector<Loss> mean_losses;      // their sums
  Waveforms waveforms;                // one period
  CoreFlux core_flux{};
  FieldPatches loss_map{};
};

/// A passive circuit: a capacitor and a conductance from each node to ground, and gyrators between
/// the nodes. With v their voltages, C v′ + G v = J v + (V, 0), where J is antisymmetric.
///
/// The voltage of node k < ports stands for the current into port k, and that port's voltage V_k
/// flows into the node as a current.
struct Circuit {
  struct Gyrator {
    std::size_t to = 0;  // gain × v[from] flows into this node, and gain × v[to] out of `from`
    std::size_t from = 0;
    double gain = 0;
  };

  std::size_t ports = 0;
  std::vector<double> capacitances;  // by node; none is negative
  std::vector<double> conductances;
  std::vector<Gyrator> gyrators;

  Interval band;               // Hz
  double impedance_error = 0;  // against the field solution: relative, the worst in the band
  double resistance_error = 0;
  std::vector<std::string> remarks;  // on what a passive, causal circuit cannot follow
};

/// The device with nothing joined or grounded. Its pins are p and n of each winding, and each body.
struct TerminalModel {
  std::vector<std::array<std::size_t, 2>> ports;  // the pins of the circuit's ports
  Circuit circuit;
  std::vector<std::vector<Complex>>
      scattering;  // by point of the sweep: pins × pins, against ground
};

struct StrayResults {
  std::vector<std::string> conductors;  // the windings, and then the bodies
  std::vector<double> capacitances;     // F between each two, row by row
  /// The conductors that are grounded. A ground current flows from ground into one, and on through
  /// the stray capacitance: for a driven winding, it is the source's common-mode current.
  std::vector<std::size_t> grounds;
  /// A neighbour voltage is the highest between any turn of the one and any of the other.
  std::vector<std::array<std::size_t, 2>> neighbours;
  std::optional<TerminalModel> terminals{};
};

/// The steady temperatures, in °C.
struct HeatingResults {
  struct Part {
    std::string name;
    double highest = 0;
    double mean = 0;
    std::array<double, 3> hot_spot{};
    double loss = 0;  // W
  };

  /// The mean of each turn of foil, or of each layer of wire, from the first face on.
  struct Turns {
    std::string winding;
    std::vector<double> temperatures;
  };

  double ambient = 0;
  std::vector<Part> parts;  // all but air, the hottest first
  std::vector<Turns> turns;
  double loss = 0;  // W in all
  double heat_to_air = 0;
  double heat_to_plate = 0;
  double cooled_area = 0;      // m², towards the air
  double estimated_error = 0;  // K, of the highest temperature
  FieldPatches map;

  /// K/W, from the hot spot to the ambient temperature.
  [[nodiscard]] double thermal_resistance() const {
    return (parts.front().highest - ambient) / loss;
  }
};

/// The losses under the waveforms, or else at one frequency: that of the heating, the first of the
/// fields, or the first of the sweep. Those of the direct currents are among them.
struct OperatingLosses {
  std::optional<double> frequency;
  std::vector<Loss> losses;
};

/// How far Type = sections may be from 3D, off the resonances: relative, and the worst of the
/// windings alone, as driven and, in a transformer, shorted.
struct SectionsError {
  double inductance = 0;
  double resistance = 0;
};

/// What a data sheet says. Currents and losses are those of the operating point, and inductances
/// are taken at its frequency, or at that of its fundamental.
struct DataSheet {
  /// Coils in series, which lie in parallel with others.
  struct Path {
    std::string name;  // of its first coil
    double rms_current = 0;
    double share = 0;  // that over the winding's; with circulating currents they add up to over 1
    double loss = 0;
  };

  struct Winding {
    std::string name;
    int turns = 0;  // in series
    double dc_resistance = 0;
    double rms_current = 0;
    double loss = 0;
    double resistance_ratio = 0;  // R_ac/R_dc; not a number without an alternating current
    std::vector<Path> paths{};
    bool is_a_phase = false;
  };

  /// At a pair of terminals, or of one of three lines against the neutral.
  struct Inductance {
    std::string winding;
    double value = 0;
  };

  /// Seen from the primary. Of three phases, it is the mean of one line against the neutral.
  struct Transformer {
    std::string primary;
    std::string secondary;
    double turns_ratio = 0;
    double voltage_ratio = 0;           // without a load
    double magnetizing_inductance = 0;  // with the others open
    double leakage_inductance = 0;      // with the secondary shorted
    double coupling_factor = 0;
    double transferred_power = 0;  // W, that leave through all other windings
  };

  double frequency = 0;
  std::vector<Winding> windings;
  std::vector<Inductance> inductances;  // of a choke or a reactor
  std::optional<Transformer> transformer;
  bool is_biased = false;  // then the inductances are differential ones
};

/// The figures of IEC 60076, at the materials' own temperatures. Currents are RMS values.
struct Nameplate {
  double power = 0;  // VA
  double frequency = 0;
  std::string winding;               // that is supplied in the short-circuit test
  double rated_current = 0;          // in its lines
  double short_circuit_voltage = 0;  // over the rated one
  double load_loss = 0;
  double eddy_loss = 0;                          // what of that is not I² R_dc
  double stray_loss = 0;                         // what of the eddy loss lies outside the windings
  std::optional<double> harmonic_loss_factor{};  // on the eddy loss, at the same RMS current
  // Of a transformer.
  std::optional<double> short_circuit_peak{};  // A, the first one, in those lines
  std::optional<double> no_load_loss{};
  std::optional<double> no_load_current{};  // over the rated one
};

/// A Lorentz force in N. The radial one points away from the limb, and is summed round the turns.
struct Force {
  double axial = 0;  // along +y
  double radial = 0;
};

struct CoilForces {
  std::string winding;
  std::string coil;
  Force whole;
  std::vector<Force> turns;  // or layers of wire, from the first face on
};

/// What a part's core loss rests on.
struct LossLaw {
  std::string part;
  std::optional<double> error;  // relative: the RMS distance from its data, where that is known
  std::string bias;             // "none", "measured", "borrowed" or "ignored"
};

/// How the cores' saturation was followed in time.
struct LargeSignals {
  std::size_t added_fields = 0;  // to the reduced model
  double error = 0;              // of that, relative
};

/// The windings at low frequency: their resistances, their inductances in a weak field, and the
/// current that saturation adds. With ψ the windings' fluxes and m the pattern, I = L⁻¹ ψ + m f(m ·
/// ψ).
struct SaturatingCircuit {
  std::vector<double> resistances;
  std::vector<double> inverse_inductances;  // row by row
  std::vector<double> pattern;
  std::vector<std::array<double, 2>> excess;  // f in A against m · ψ in Wb, from 0 on; it is odd
};

struct ModelResults {
  Model model = Model::standard;
  std::vector<SweepPoint> sweep;
  std::vector<double> resonances;  // Hz, ascending: where X_1_1 falls through zero
  std::vector<Snapshot> snapshots;
  std::vector<Cycle> cycles;  // the last one gave the results
  std::optional<TransientResults> transient;
  std::optional<PeriodicResults> periodic;
  std::optional<Circuit> circuit;
  double model_error = 0;  // how far R may be from a mesh of every foil: relative, off the peaks
  double model_error_frequency = 0;  // Hz, where it is the largest
  std::vector<int> meshed_turns{};   // by winding: those that are not homogenized
  std::optional<StrayResults> stray{};
  std::vector<BiasPoint> inductance_curve{};  // from 0 A to the bias, if there is one
  CoreFlux core_flux{};  // in the periodic state, or else in the transient, or else in the sweep
  std::optional<HeatingResults> heating{};
  bool runs_away = false;  // it has no steady temperatures, and its results are of the cold device
  std::optional<OperatingLosses> operating{};
  CoreFlux operating_flux{};  // `core_flux` is that of the worst frequency
  /// At the sweep's first frequency, between the first two pairs of terminals.
  std::optional<double> leakage_inductance{};
  std::optional<SectionsError> sections_error{};
  std::optional<DataSheet> data_sheet{};
  std::optional<Nameplate> nameplate{};
  std::vector<CoilForces> forces{};                // the means at the operating point
  std::vector<CoilForces> short_circuit_forces{};  // at the first peak, if there is a rating
  FieldPatches operating_map{};                    // of the most complete model: loss and forces
  std::vector<LossLaw> loss_laws{};
  std::optional<LargeSignals> large_signals{};
  std::optional<SaturatingCircuit> saturating_circuit{};
  std::vector<ProbeValues> bias_probes{};  // B of the direct currents
};

/// The largest relative differences over the sweep between a model and the most complete one.
struct ModelDifference {
  Model model = Model::standard;
  Model reference = Model::standard;
  double impedance = 0;
  double impedance_frequency = 0;  // Hz, where that one is
  double resistance = 0;
  double resistance_frequency = 0;
};

struct Timing {
  std::string phase;
  double seconds = 0;
};

struct WaveformSummary {
  std::string winding;
  std::string unit;                        // "A" or "V"
  double period = 0;                       // s, or 0 if it does not repeat
  std::optional<WaveformFigures> figures;  // none if it has no end, and no study gives it one
  std::string origin;
};

/// A piece of the surface of a core, a region or a winding.
struct Facet {
  std::array<std::array<double, 3>, 4> corners{};  // in a ring
  std::size_t body = 0;
  bool is_winding = false;
};

struct Results {
  std::vector<std::string> windings;  // names, in file order
  std::vector<ModelResults> models;
  std::vector<ModelDifference> differences;
  std::vector<std::string> warnings;
  std::vector<Timing> timings;
  bool limit_reached = false;  // a limit stopped the refinement before the tolerance was met
  std::vector<WaveformSummary> waveforms{};

  std::string name{};            // of the case
  double volume = 0;             // m³ of the cores, regions and windings
  std::vector<Facet> surface{};  // in 3D; a quarter is cut away where the device has its symmetry
  std::vector<std::string> warning_codes{};  // one for each of the warnings

  /// The most complete one. There must be some.
  [[nodiscard]] const ModelResults& main_model() const {
    return *std::max_element(
        models.begin(), models.end(),
        [](const ModelResults& a, const ModelResults& b) { return a.model < b.model; });
  }

  /// That also counts as a limit.
  [[nodiscard]] bool runs_away() const {
    return std::any_of(models.begin(), models.end(),
                       [](const ModelResults& model) { return model.runs_away; });
  }
};

}  // namespace foilfem
