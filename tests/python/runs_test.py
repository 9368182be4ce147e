"""Single runs of the program."""

import pickle
import subprocess
import tempfile
import warnings
from unittest import mock

import numpy as np
from numpy.testing import assert_allclose

import foilfem
from support import PROJECT, STACK, TestCase, stack_resistance

TIGHT = {
    "Frequency sweep/Frequencies": "1 kHz",
    "Refinement": {"Tolerance": 1e-6, "Maximum cycles": 1},
}


class Runs(TestCase):
    def test_overrides_reach_the_program_and_no_files_stay(self):
        with mock.patch.object(tempfile, "tempdir", str(self.scratch)):
            result = foilfem.run(STACK, {"Winding coil/Turns": np.float64(20)}, threads=1)
        self.assertEqual(list(self.scratch.iterdir()), [])
        self.assertIsNone(result.folder)
        self.assertEqual(result.warnings, [])
        assert_allclose(result.impedance, [[[stack_resistance(20)]]], rtol=1e-6)
        assert_allclose(result.table("losses")["total_loss_W"], [stack_resistance(20)], rtol=1e-6)

    def test_a_transformer_gives_matrices_and_its_folder_opens_again(self):
        folder = self.scratch / "kept results"
        overrides = {
            "Frequency sweep/Frequencies": np.array([2e4, 5e4, 1e5]),
            "Output/Field frequencies": ("20 kHz", 1e5),
            "Output/Spice": np.False_,
            "Refinement/Tolerance": 0.02,
        }
        result = foilfem.run(PROJECT / "prm/transformer.prm", overrides, output=folder, threads=1)
        self.assertEqual(result.ports, ["primary", "secondary"])
        assert_allclose(result.frequencies, [2e4, 5e4, 1e5], rtol=1e-12)
        self.assertEqual(result.impedance.shape, (3, 2, 2))
        assert_allclose(result.impedance[0, 0, 0] / result.impedance[0, 1, 0], 4, rtol=0.01)

        # V = Z I ties the matrices to another table.
        losses = result.table("losses")
        voltages, currents = (
            np.transpose(
                [losses[f"{x}_{i}_real_{unit}"] + 1j * losses[f"{x}_{i}_imag_{unit}"] for i in "12"]
            )
            for x, unit in ["VV", "IA"]
        )
        assert_allclose(np.einsum("fij,fj->fi", result.impedance, currents), voltages, rtol=1e-6)
        omega = 2 * np.pi * result.frequencies[:, None, None]
        assert_allclose(omega * result.inductance, result.impedance.imag, rtol=1e-9)

        turns = result.table("turns", 1e5)
        primary = turns["turn_voltage_real_V"][turns["winding"] == "primary"]
        assert_allclose(primary.sum(), voltages[2, 0].real, rtol=0.01)
        with self.assertRaisesRegex(ValueError, "needs a frequency.*turns_20000Hz"):
            result.table("turns")

        self.write("kept results/measured.csv", "a\n1\n")
        stored = foilfem.load(folder)
        self.assertEqual((stored.folder, stored.tables), (result.folder, result.tables))
        assert_allclose(stored.impedance, result.impedance, rtol=1e-12)

    def test_the_most_complete_model_is_the_default_and_warnings_are_issued(self):
        with self.assertWarns(foilfem.FoilfemWarning) as caught:
            result = foilfem.run(
                PROJECT / "prm/cartesian.prm",
                {"Models": ["capacitive", "standard"], "Refinement/Tolerance": 0.02},
                threads=1,
            )
        self.assertEqual([str(caught.warning)], result.warnings)
        self.assertEqual((caught.warning.code, caught.filename), ("model_error", __file__))
        self.assertEqual(result.model, "capacitive")
        assert_allclose(result.figures["resonances_Hz"], [42.5e3], rtol=0.02)
        self.assertLess(result.impedance[-1, 0, 0].imag, 0)
        standard = result.for_model("standard")
        self.assertGreater(standard.impedance[-1, 0, 0].imag, 0)
        self.assertEqual(standard.tables, result.tables)
        with self.assertRaisesRegex(ValueError, "no model 'wideband', only .*standard"):
            result.for_model("wideband")

    def test_a_missed_tolerance_raises_unless_it_is_accepted(self):
        with self.assertWarns(foilfem.FoilfemWarning):
            with self.assertRaisesRegex(foilfem.LimitError, "Maximum cycles") as caught:
                foilfem.run(STACK, TIGHT, output=self.scratch, threads=1)
            with self.assertRaises(foilfem.LimitError):
                foilfem.load(self.scratch)
        from_a_worker = pickle.loads(pickle.dumps(caught.exception)).result
        with self.assertWarns(foilfem.FoilfemWarning):
            accepted = foilfem.run(STACK, TIGHT, accept_limit=True, threads=1)
        self.assertTrue(accepted.limit_reached)
        self.assertIn("refinement_limit", accepted.warning_codes)
        assert_allclose(from_a_worker.impedance, accepted.impedance, rtol=1e-6)

    def test_bad_input_raises_the_programs_message(self):
        with self.assertRaisesRegex(foilfem.InputError, "^--set .*did you mean 'Turns'"):
            foilfem.run(STACK, {"Winding coil/Turn": 20})
        with self.assertRaisesRegex(foilfem.InputError, "-absent.prm.*No such file"):
            foilfem.check("-absent.prm")
        with self.assertRaisesRegex(foilfem.InputError, "too long"):
            foilfem.run(STACK, {"Frequency sweep/Frequencies": ["1 kHz"] * 1_000_000})
        for value in [None, 1j, {1, 2}, [[1, 2]]]:
            with self.assertRaisesRegex(TypeError, "'Winding coil/Turns' cannot take"):
                foilfem.run(STACK, {"Winding coil/Turns": value})

    def test_check_describes_and_warns_each_time(self):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("default")
            for _ in range(2):
                description = foilfem.check(STACK, {"Heating/Emissivity": 0.5})
        self.assertIn("The input is valid", description)
        self.assertEqual(["is ignored" in str(each.message) for each in caught], [True, True])

    def test_the_package_has_the_programs_version(self):
        said = subprocess.check_output([foilfem.find_program(), "--version"], text=True)
        self.assertEqual(said.split(), ["foilfem", foilfem.__version__])
