// The exported circuits, run by the real ngspice.
#include <algorithm>
#include <iterator>
#include <sstream>

#include "support/cases.h"
#include "support/program.h"

namespace foilfem {
namespace {

class Ngspice : public testing::Test {
 protected:
  void run_example(const std::string& name, const std::vector<std::string>& settings) {
    std::vector<std::string> arguments = {std::string(FOILFEM_SOURCE_DIR) + "/prm/" + name + ".prm",
                                          "--output", folder_ / "out", "--set",
                                          "Output/Spice=true"};
    for (const std::string& setting : settings) {
      arguments.insert(arguments.end(), {"--set", setting});
    }
    const ProgramRun run = run_foilfem(arguments);
    ASSERT_EQ(run.status, 0) << run.errors;
  }

  [[nodiscard]] std::vector<double> column(const std::string& file,
                                           const std::string& header) const {
    return csv_column(read_text(folder_ / "out" / file), header);
  }

  /// Runs a bench around the wideband circuit, and gives the numbers that it writes to `data`.
  [[nodiscard]] std::vector<double> simulate(const std::string& bench,
                                             const std::string& commands) const {
    write_text(folder_ / "bench.cir", "bench\n.include out/circuit_wideband.cir\n" + bench +
                                          "\n.control\nset numdgt=15\nset appendwrite\n" +
                                          commands + "quit\n.endc\n.end\n");
    std::filesystem::remove(folder_ / "data");
    const std::string command =
        "cd '" + folder_.path().string() + "' && ngspice -n -b bench.cir >log 2>&1";
    EXPECT_EQ(std::system(command.c_str()), 0) << read_text(folder_ / "log");
    std::istringstream text(read_text(folder_ / "data"));
    return {std::istream_iterator<double>(text), std::istream_iterator<double>()};
  }

  /// The bench drives 1 A into node a.
  void expect_impedance(const std::string& bench, const std::string& entry) const {
    const std::string table = "impedance_wideband.csv";
    const std::vector<double> frequencies = column(table, "frequency_Hz");
    std::ostringstream commands;
    commands.precision(15);
    for (const double frequency : frequencies) {
      commands << "ac lin 1 " << frequency << ' ' << frequency << "\nwrdata data v(a)\n";
    }
    const std::vector<double> data = simulate(bench, commands.str());
    ASSERT_EQ(data.size(), 3 * frequencies.size());
    const std::vector<double> resistances = column(table, "R_" + entry + "_ohm");
    const std::vector<double> reactances = column(table, "X_" + entry + "_ohm");
    for (std::size_t k = 0; k < frequencies.size(); ++k) {
      EXPECT_TRUE(
          is_close({data[3 * k + 1], data[3 * k + 2]}, {resistances[k], reactances[k]}, 1e-2))
          << frequencies[k];
      EXPECT_TRUE(is_close(data[3 * k + 1], resistances[k], 5e-2)) << frequencies[k];
    }
  }

  TemporaryFolder folder_;
};

TEST_F(Ngspice, FollowsThePotInductorAtDcOverTheBandAndInTime) {
  run_example("step_response", {});
  const std::string bench = "X1 a 0 foilfem\nI1 0 a dc 1 ac 1";
  expect_impedance(bench, "1_1");
  const double closed_form = 500 * 500 * 2 * M_PI * 20 * mm / (0.95 * 60e6 * 14 * mm * 50 * mm);
  EXPECT_TRUE(is_close(simulate(bench, "op\nwrdata data v(a)\n").at(1), closed_form, 1e-4));

  const std::vector<double> ours = column("transient_wideband.csv", "voltage_1_V");
  const std::vector<double> theirs =
      simulate("X1 a 0 foilfem\nV1 b 0 pwl(0 0 2u 100)\nR1 b a 100k",
               "tran 30n 300u 0 30n\nlinearize v(a)\nwrdata data v(a)\n");
  ASSERT_EQ(theirs.size(), 2 * ours.size());
  double difference = 0;
  for (std::size_t n = 0; n < ours.size(); ++n) {
    difference = std::max(difference, std::abs(theirs[2 * n + 1] - ours[n]));
  }
  EXPECT_LT(difference, 1e-2 * *std::max_element(ours.begin(), ours.end()));
}

TEST_F(Ngspice, FollowsTheTransformerWithItsSecondaryShorted) {
  run_example("transformer", {});
  expect_impedance("X1 a 0 b 0 foilfem\nV2 b 0 0\nI1 0 a dc 0 ac 1", "short_1_2");
}

TEST_F(Ngspice, TheSaturatingCircuitGivesOurInrush) {
  run_example("inrush", {});
  const std::vector<double> ours = column("transient_wideband.csv", "current_1_A");
  const std::vector<double> data = simulate(
      ".include out/saturating_wideband.cir\nX1 a 0 b 0 foilfem_saturating\n"
      "V1 s 0 sin(0 325.27 50)\nR1 s a 0.2\nR2 b 0 10",
      "tran 20u 60m 0 20u uic\nwrdata data -i(V1)\n");
  double peak = 0;
  for (std::size_t k = 1; k < data.size(); k += 2) {
    peak = std::max(peak, data[k]);
  }
  EXPECT_TRUE(is_close(peak, *std::max_element(ours.begin(), ours.end()), 0.05));
}

class LossyCircuit : public Ngspice, public testing::WithParamInterface<std::string> {};

TEST_P(LossyCircuit, FollowsThePowerInductorAcrossItsResonance) {
  run_example("power_inductor", {"Frequency sweep/To=5 MHz", GetParam()});
  expect_impedance("X1 a 0 foilfem\nI1 0 a dc 0 ac 1", "1_1");
}

TEST_P(LossyCircuit, FollowsTheOpenTransformerAcrossItsResonance) {
  run_example("transformer", {GetParam()});
  expect_impedance("X1 a 0 b 0 foilfem\nI1 0 a dc 0 ac 1", "1_1");
}

INSTANTIATE_TEST_SUITE_P(CausalAndConstant, LossyCircuit,
                         testing::Values("Material ferrite/Loss frequency=100 kHz",
                                         "Material ferrite/Loss frequency=0 Hz"));

TEST_F(Ngspice, TheCircuitWithAllTerminalsGivesOurCommonModeCurrent) {
  run_example("transformer",
              {"Winding primary/Terminals/Amplitude=peak",
               "Winding primary/Terminals/Source resistance=50 ohm",
               "Winding primary/Waveform/Shape=step", "Winding primary/Waveform/Rise time=0.5 us",
               "Transient/End time=3 us", "Transient/Steps=3000", "Frequency sweep/From=10 kHz",
               "Frequency sweep/To=10 MHz", "Frequency sweep/Points=13"});
  // The core floats. Both grounds are sources of 0 V, which measure their currents.
  const std::string device =
      ".include out/terminals_wideband.cir\nX1 a n1 b n2 core foilfem_terminals\n"
      "VG1 0 n1 0\nVG2 0 n2 0\nRL b n2 1.5\nR1 s a 50\n";
  const std::vector<double> ours = column("transient_wideband.csv", "ground_current_primary_A");
  const std::vector<double> theirs =
      simulate(device + "V1 s n1 pwl(0 0 0.5u 48)",
               "tran 1n 3u 0 1n\nlinearize i(VG1)\nwrdata data i(VG1)\n");
  ASSERT_EQ(theirs.size(), 2 * ours.size());
  double difference = 0;
  for (std::size_t n = 0; n < ours.size(); ++n) {
    difference = std::max(difference, std::abs(theirs[2 * n + 1] - ours[n]));
  }
  EXPECT_LT(difference, 2e-2 * *std::max_element(ours.begin(), ours.end()));

  const std::vector<double> phasor =
      simulate(device + "V1 s n1 dc 0 ac 48", "ac lin 1 1meg 1meg\nwrdata data i(VG1)\n");
  EXPECT_TRUE(is_close({phasor.at(1), phasor.at(2)},
                       {column("stray_wideband.csv", "I_ground_primary_real_A").at(8),
                        column("stray_wideband.csv", "I_ground_primary_imag_A").at(8)},
                       2e-3));
}

TEST_F(Ngspice, TheTouchstoneFileOfAllTerminalsIsThatOfTheCircuit) {
  run_example("power_inductor", {"Frequency sweep/Frequencies=2 MHz"});
  std::istringstream text(read_text(folder_ / "out/terminals_wideband.s3p"));
  for (std::string line; std::getline(text, line) && line[0] != '#';) {
  }
  const std::vector<double> record{std::istream_iterator<double>(text),
                                   std::istream_iterator<double>()};
  ASSERT_EQ(record.size(), 19);
  // A wave of 1 V runs into the second pin, and each pin's voltage is the sum of its two waves.
  const std::vector<double> data = simulate(
      ".include out/terminals_wideband.cir\nX1 a b c foilfem_terminals\nV1 s 0 dc 0 ac 2\nR1 a 0 "
      "50\nR2 s b 50\nR3 c 0 50",
      "ac lin 1 2meg 2meg\nwrdata data v(a) v(b) v(c)\n");
  for (std::size_t pin = 0; pin < 3; ++pin) {
    EXPECT_TRUE(is_close({record[6 * pin + 3], record[6 * pin + 4]},
                         {data.at(3 * pin + 1) - (pin == 1 ? 1 : 0), data.at(3 * pin + 2)}, 2e-3))
        << pin;
  }
}

TEST_F(Ngspice, FollowsRoundWireAcrossItsResonance) {
  run_example("choke_of_round_wire", {"Frequency sweep/To=8 MHz"});
  expect_impedance("X1 a 0 foilfem\nI1 0 a dc 1 ac 1", "1_1");
}

TEST_F(Ngspice, TwoNamedCircuitsShareANetlist) {
  const std::string band = "Frequency sweep/Frequencies=1 kHz";
  run_example("power_inductor", {band, "Output/Circuit name=Choke_1"});
  const double first = column("impedance_wideband.csv", "X_1_1_ohm").at(0);
  std::filesystem::rename(folder_ / "out/circuit_wideband.cir", folder_ / "first.cir");
  run_example("power_inductor", {band, "Geometry/Pot core/Air gap=3 mm"});
  const double second = column("impedance_wideband.csv", "X_1_1_ohm").at(0);
  const std::vector<double> data =
      simulate(".include first.cir\nX1 a b Choke_1\nX2 b 0 foilfem\nI1 0 a dc 0 ac 1",
               "ac lin 1 1k 1k\nwrdata data v(a)\n");
  EXPECT_TRUE(is_close(data.at(2), first + second, 1e-2));

  const ProgramRun run =
      run_foilfem({FOILFEM_SOURCE_DIR "/prm/power_inductor.prm", "--set", "Output/Spice=true",
                   "--set", "Output/Circuit name=my choke"});
  EXPECT_PRED_FORMAT2(testing::IsSubstring, "is no name for a simulator", run.errors);
}

}  // namespace
}  // namespace foilfem
