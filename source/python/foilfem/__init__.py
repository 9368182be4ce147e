"""Runs the foilfem program, and returns its results as NumPy arrays.

    result = foilfem.run("choke.prm", {"Winding coil/Turns": 20})
    result.frequencies, result.impedance, result.table("losses")

The manual's page is doc/python.md.
"""

from ._commands import check, load, run
from ._errors import Error, FoilfemWarning, InputError, LimitError, RunError
from ._program import find_program
from ._result import Result
from ._tables import Table, read_table

__version__ = "0.1.0"

__all__ = [
    "Error",
    "FoilfemWarning",
    "InputError",
    "LimitError",
    "Result",
    "RunError",
    "Table",
    "check",
    "find_program",
    "load",
    "read_table",
    "run",
]
