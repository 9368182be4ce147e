"""What the Python package's tests share. ctest sets PYTHONPATH and FOILFEM_PROGRAM."""

import tempfile
import unittest
import warnings
from pathlib import Path

import foilfem

PROJECT = Path(__file__).resolve().parents[2]
STACK = PROJECT / "tests/package/case.prm"


def stack_resistance(turns):
    """Of STACK at 0 Hz: the turns are 0.3 m long, and share 80% of 10 mm × 20 mm."""
    return turns * 0.3 / (60e6 * 0.8 * 10e-3 * 20e-3 / turns)


class TestCase(unittest.TestCase):
    """Has a scratch folder, and fails on any of the program's warnings that it does not expect."""

    def setUp(self):
        self.scratch = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("error", foilfem.FoilfemWarning)

    def write(self, name, text):
        file = self.scratch / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8")
        return file

    def script(self, name, commands=""):
        file = self.write(name, f"#!/bin/sh\n{commands}\n")
        file.chmod(0o755)
        return file
