"""The program's CSV tables, as columns."""

from __future__ import annotations

import csv
import io
import os
import re
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Table = dict[str, NDArray[Any]]

# The cells alone cannot tell these: a winding may be called "1", and all warnings may be empty.
_RUN_COLUMNS: dict[str, type] = {
    **dict.fromkeys(["winding", "coil", "lower_coil", "upper_coil", "probe", "model"], str),
    **dict.fromkeys(
        ["turn", "after_turn", "layer", "cycle", "cells", "unknowns", "voltage_functions"], int
    ),
}
# A study has its own, since a variation may take any of the names above.
_STUDY_COLUMNS: dict[str, type] = {"design": int, "status": str, "unbeaten": bool, "warnings": str}

_GUARD_AGAINST_FORMULA = re.compile(r"^'(?=[=+\-@\t\r])")


def read_table(file: str | os.PathLike[str]) -> Table:
    """Reads one of the program's CSV files, such as the study.csv of a study that still runs."""
    return parse_table(Path(file).read_bytes())


def parse_table(contents: bytes) -> Table:
    text = contents.decode("utf-8-sig", errors="replace")
    lines = [line for line in csv.reader(io.StringIO(text, newline="")) if line]
    if not lines or any(len(line) != len(lines[0]) for line in lines):
        raise ValueError("the table is empty or cut short: each row needs a cell for each header")
    header, *rows = lines
    types = _STUDY_COLUMNS if header[0] == "design" else _RUN_COLUMNS
    return {
        _plain_text(name): _column([row[place] for row in rows], types.get(name, float))
        for place, name in enumerate(header)
    }


def _column(cells: list[str], kind: type) -> NDArray[Any]:
    if kind is not str:
        try:
            return np.array([float(cell or "nan") for cell in cells]).astype(kind)
        except ValueError:
            pass  # such as a variation over the names of cores
    return np.array([_plain_text(cell) for cell in cells], dtype=str)


def _plain_text(cell: str) -> str:
    return _GUARD_AGAINST_FORMULA.sub("", cell)
