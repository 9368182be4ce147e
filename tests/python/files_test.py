"""Stored folders and tables."""

import json

import numpy as np
from numpy.testing import assert_allclose

import foilfem
from support import TestCase

# The first release wrote no manifest, no warning codes and no differences.
FIRST_SUMMARY = {
    "format_version": 1,
    "program_version": "0.1.0",
    "windings": ["a", "b"],
    "limit_reached": False,
    "warnings": ["the walls are close"],
    "timings": {},
    "models": {"standard": {"resonances_Hz": []}},
}
# Unsymmetric, to tell rows from columns.
IMPEDANCE = """\
frequency_Hz,R_1_1_ohm,X_1_1_ohm,R_1_2_ohm,X_1_2_ohm,R_2_1_ohm,X_2_1_ohm,R_2_2_ohm,X_2_2_ohm
50,1,2,3,4,5,6,7,8
"""


class Files(TestCase):
    def test_a_folder_of_the_first_release_opens(self):
        self.write("summary.json", json.dumps(FIRST_SUMMARY))
        self.write("impedance_standard.csv", IMPEDANCE)
        self.write("probes_standard_1e-05Hz.csv", "probe,x_m\n1,0.5\n")
        self.write("probes_standard_bias.csv", "probe,x_m\n1,0.25\n")
        with self.assertWarnsRegex(foilfem.FoilfemWarning, "the walls are close"):
            result = foilfem.load(self.scratch)
        self.write("impedance_standard.csv", "a later run")
        self.assertEqual(result.warning_codes, [""])
        assert_allclose(result.impedance, [[[1 + 2j, 3 + 4j], [5 + 6j, 7 + 8j]]], rtol=1e-12)
        self.assertEqual(result.tables, ["impedance", "probes_1e-05Hz", "probes_bias"])
        assert_allclose(result.table("probes")["x_m"], [0.5], rtol=1e-12)
        with self.assertRaisesRegex(ValueError, "no table 'probes' at 50 Hz, only impedance"):
            result.table("probes", 50)

    def test_an_unfinished_run_and_a_later_format_are_refused(self):
        with self.assertRaisesRegex(FileNotFoundError, "no finished run"):
            foilfem.load(self.scratch)
        self.write("summary.json", json.dumps({**FIRST_SUMMARY, "format_version": 2}))
        with self.assertRaisesRegex(foilfem.Error, "format_version 2"):
            foilfem.load(self.scratch)

    def test_texts_counts_and_empty_cells_keep_their_meaning(self):
        text = 'winding,turn,"loss_a,b_W",core\n1,1,,\'-µ\n2,2,1e-3,"\'x, ""y"""\n'
        table = foilfem.read_table(self.write("table.csv", text))
        self.assertEqual(table["winding"].tolist(), ["1", "2"])
        self.assertEqual(table["turn"].dtype.kind, "i")
        assert_allclose(table["loss_a,b_W"], [np.nan, 1e-3], rtol=1e-12)
        self.assertEqual(table["core"].tolist(), ["-µ", "'x, \"y\""])

    def test_a_table_may_lack_rows_but_not_cells(self):
        self.assertEqual(foilfem.read_table(self.write("empty.csv", "a,b\n"))["b"].shape, (0,))
        with self.assertRaisesRegex(ValueError, "cut short"):
            foilfem.read_table(self.write("cut.csv", "a,b\n1,2\n3"))
