"""Running a case, checking one, and opening stored results."""

from __future__ import annotations

import os
import sys
import tempfile
import warnings
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path

from ._errors import FoilfemWarning, LimitError, RunError
from ._overrides import Overrides, set_options
from ._program import FAILED, LIMIT_REACHED, FilePath, Outcome, Program, execute
from ._result import Result, read_result

_FAILED_STUDY = "no design of the study is ok"
_WARNING_PREFIX = "Warning: "


def run(
    case: FilePath,
    overrides: Overrides | None = None,
    *,
    output: FilePath | None = None,
    design: int | None = None,
    threads: int | None = None,
    accept_limit: bool = False,
    timeout: float | None = None,
    progress: bool = False,
    program: Program | None = None,
) -> Result:
    """Solves a parameter file, which may be a design study, and issues the program's warnings.

    overrides: values by key, such as {"Winding coil/Turns": 20}. A bare number is in SI units.
    output: the folder for the result files. Without it, none are kept.
    design: the one design of a study to solve in full, counted from 1.
    threads: the number of CPU cores to use.
    accept_limit: return a result that misses the tolerance, in place of raising LimitError.
    timeout: the seconds after which the program is stopped, and TimeoutError is raised.
    progress: copy the program's progress to standard error.
    program: its path, or a command such as ["mpirun", "-np", "2", "foilfem"].

    Raises InputError for bad input, and RunError if the program fails.
    """
    arguments = _case_arguments(case, overrides)
    if threads is not None:
        arguments.append(f"--threads={threads}")
    if design is not None:
        arguments.append(f"--design={design}")
    with ExitStack() as cleanup:
        if output is None:
            folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="foilfem-")))
        else:
            folder = Path(output)
        outcome = execute(program, [*arguments, f"--output={folder}"], timeout, progress)
        if design is not None:
            folder /= f"design_{design}"
        result = _result_of(outcome, folder, is_kept=output is not None)
    _warn_caller(zip(result.warnings, result.warning_codes))
    return _judged(result, accept_limit)


def load(folder: FilePath, *, accept_limit: bool = False) -> Result:
    """Opens the output folder of a run or a study. It warns and raises as that run would."""
    result = read_result(Path(folder), is_kept=True)
    _warn_caller(zip(result.warnings, result.warning_codes))
    return _judged(result, accept_limit)


def check(
    case: FilePath, overrides: Overrides | None = None, *, program: Program | None = None
) -> str:
    """Returns the program's description of a case, or raises InputError. Solves nothing."""
    # The file's own output folder, which `run` never uses, must not get the case refused.
    with tempfile.TemporaryDirectory(prefix="foilfem-") as folder:
        arguments = [*_case_arguments(case, overrides), "--check", f"--output={folder}"]
        outcome = execute(program, arguments)
    if outcome.status != 0:
        raise outcome.error()
    lines = [line for line in outcome.output.splitlines() if line.startswith(_WARNING_PREFIX)]
    _warn_caller((line.removeprefix(_WARNING_PREFIX), "") for line in lines)
    return outcome.output


def _case_arguments(case: FilePath, overrides: Overrides | None) -> list[str]:
    file = os.fspath(case)
    if file.startswith("-"):  # it would pass for an option
        file = os.path.join(os.curdir, file)
    return [file, *set_options(overrides or {})]


def _result_of(outcome: Outcome, folder: Path, *, is_kept: bool) -> Result:
    if outcome.status in (0, LIMIT_REACHED):
        return read_result(folder, is_kept=is_kept)
    # A study in which no design is ok fails, but leaves results that say why.
    if outcome.status == FAILED and outcome.complaint.startswith(_FAILED_STUDY):
        if (folder / "summary.json").is_file():
            result = read_result(folder, is_kept=is_kept)
            if _is_failed_study(result):
                return result
    raise outcome.error()


def _is_failed_study(result: Result) -> bool:
    return result.is_study and result.summary["study"]["ok"] == 0


def _judged(result: Result, accept_limit: bool) -> Result:
    reasons = "".join(f"\n  {warning}" for warning in result.warnings)
    if _is_failed_study(result):
        raise RunError(f"{_FAILED_STUDY}:{reasons}", result)
    if result.limit_reached and not accept_limit:
        raise LimitError(
            "the run missed its tolerance or has no steady temperature; "
            f"accept_limit=True returns its results all the same:{reasons}",
            result,
        )
    return result


def _warn_caller(sentences_and_codes: Iterable[tuple[str, str]]) -> None:
    """Unlike warnings.warn, this does not drop a warning that an earlier run of a loop gave too."""
    caller = sys._getframe(1)
    caller = caller.f_back or caller
    for sentence, code in sentences_and_codes:
        warnings.warn_explicit(
            FoilfemWarning(sentence, code),
            FoilfemWarning,
            caller.f_code.co_filename,
            caller.f_lineno,
            module=caller.f_globals.get("__name__", "<unknown>"),
        )
