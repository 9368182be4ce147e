"""The results of a run or a study, held in memory."""

from __future__ import annotations

import json
import math
import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import Error
from ._tables import Table, parse_table

_FORMAT_VERSION = 1
_MODELS_BY_COMPLETENESS = ["standard", "capacitive", "wideband", "resolved"]


@dataclass(frozen=True, repr=False, eq=False)
class Result:
    """What `run` and `load` return. It does not change when its folder does.

    `summary` is summary.json. `folder` is None if the files were not kept. The arrays, `figures`
    and the tables are those of `model`, which is None in a study.
    """

    summary: dict[str, Any]
    folder: Path | None
    model: str | None
    _csv_by_stem: dict[str, bytes]

    def __repr__(self) -> str:
        content = "a study" if self.is_study else f"the {self.model} model"
        return f"<foilfem.Result of {content}, with the tables {', '.join(self.tables)}>"

    @property
    def is_study(self) -> bool:
        return "study" in self.summary

    @property
    def warnings(self) -> list[str]:
        return list(self.summary["warnings"])

    @property
    def warning_codes(self) -> list[str]:
        """One for each warning. They are empty texts if the release that ran had no codes."""
        return list(self.summary.get("warning_codes", [""] * len(self.warnings)))

    @property
    def limit_reached(self) -> bool:
        """Whether the tolerance was missed, or the heating has no steady state."""
        return bool(self.summary.get("limit_reached"))

    @property
    def models(self) -> list[str]:
        return list(self.summary.get("models", []))

    def for_model(self, model: str) -> Result:
        """The same run, with the arrays, figures and tables of another of its models."""
        self._refuse_study()
        if model not in self.models:
            raise ValueError(f"the run has no model '{model}', only {', '.join(self.models)}")
        return replace(self, model=model)

    @property
    def figures(self) -> dict[str, Any]:
        """The model's part of the summary."""
        self._refuse_study()
        return dict(self.summary["models"][self.model])

    @property
    def ports(self) -> list[str]:
        """Their names, in the order of the matrices."""
        self._refuse_study()
        return list(self.summary["windings"])

    @cached_property
    def frequencies(self) -> NDArray[np.float64]:
        """In hertz."""
        return self._sweep["frequency_Hz"]

    @cached_property
    def impedance(self) -> NDArray[np.complex128]:
        """In ohms, by frequency, port and port."""
        matrices = self._matrices("R_{}_{}_ohm").astype(np.complex128)
        matrices.imag = self._matrices("X_{}_{}_ohm")
        return matrices

    @cached_property
    def inductance(self) -> NDArray[np.float64]:
        """X/ω in henries, and its limit at 0 Hz, by frequency, port and port."""
        return self._matrices("L_{}_{}_H")

    @property
    def tables(self) -> list[str]:
        """The names that `table` takes."""
        return sorted(self._stems_by_name())

    def table(self, name: str, frequency: float | None = None) -> Table:
        """The columns of a CSV file, by header. The name leaves out the model and the ending.

        Tables such as "turns" need a `frequency` in hertz, if the run has several field
        frequencies.
        """
        stems = self._stems_by_name()
        if frequency is None and name in stems:
            return parse_table(self._csv_by_stem[stems[name]])
        fitting = [other for other in stems if _is_at_frequency(other, name, frequency)]
        if len(fitting) == 1:
            return self.table(fitting[0])
        if fitting:
            raise ValueError(f"'{name}' needs a frequency, to choose among {', '.join(fitting)}")
        place = "" if frequency is None else f" at {frequency:.12g} Hz"
        raise ValueError(f"there is no table '{name}'{place}, only {', '.join(self.tables)}")

    def _stems_by_name(self) -> dict[str, str]:
        stems = {}
        for stem in self._csv_by_stem:
            words = stem.split("_")
            if all(word == self.model or word not in _MODELS_BY_COMPLETENESS for word in words):
                stems["_".join(word for word in words if word != self.model)] = stem
        return stems

    @cached_property
    def _sweep(self) -> Table:
        self._refuse_study()
        return self.table("impedance")

    def _matrices(self, header: str) -> NDArray[np.float64]:
        numbers = range(1, len(self.ports) + 1)
        by_ports = [[self._sweep[header.format(i, j)] for j in numbers] for i in numbers]
        return np.moveaxis(np.array(by_ports), -1, 0)

    def _refuse_study(self) -> None:
        if self.is_study:
            raise Error(
                "a study has only table('study'); for one design in full, run it with design=N"
            )


def read_result(folder: Path, *, is_kept: bool) -> Result:
    summary_file = folder / "summary.json"
    if not summary_file.is_file():
        raise FileNotFoundError(f"'{folder}' has no summary.json, so it holds no finished run")
    summary = json.loads(summary_file.read_text(encoding="utf-8", errors="replace"))
    if summary.get("format_version") != _FORMAT_VERSION:
        raise Error(
            f"'{summary_file}' has the format_version {summary.get('format_version')}, but this "
            f"package reads {_FORMAT_VERSION}; use the package that came with the program"
        )
    models = [model for model in _MODELS_BY_COMPLETENESS if model in summary.get("models", [])]
    return Result(
        summary,
        folder.absolute() if is_kept else None,
        models[-1] if models else None,
        {file.stem: file.read_bytes() for file in _table_files(folder)},
    )


def _table_files(folder: Path) -> list[Path]:
    """The manifest tells the run's files from others in the folder. Early releases wrote none."""
    files = sorted(folder.glob("*.csv"))
    manifest = folder / ".foilfem-manifest"
    if not manifest.is_file():
        return files
    listed = manifest.read_text(encoding="utf-8", errors="replace").split()
    return [file for file in files if file.name in listed]


def _is_at_frequency(table: str, name: str, frequency: float | None) -> bool:
    """Whether `table` is NAME_FREQUENCYHz. None stands for any frequency."""
    match = re.fullmatch(re.escape(name) + r"_([0-9.e+-]+)Hz", table)
    if match is None:
        return False
    return frequency is None or math.isclose(float(match[1]), frequency, rel_tol=1e-10)
