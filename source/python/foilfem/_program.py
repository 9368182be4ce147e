"""Finding the program, and running it as a process."""

from __future__ import annotations

import errno
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Union

from ._errors import InputError, RunError

FilePath = Union[str, os.PathLike[str]]
Program = Union[FilePath, Sequence[FilePath]]

FAILED = 1
BAD_INPUT = 2
LIMIT_REACHED = 3

_VARIABLE = "FOILFEM_PROGRAM"
_ERROR_PREFIX = "foilfem: "
_SECONDS_TO_END = 10


def find_program(program: FilePath | None = None) -> Path:
    """Takes `program`, or $FOILFEM_PROGRAM, or the one beside this package, or that on PATH."""
    named = os.fspath(program) if program else os.environ.get(_VARIABLE, "")
    # A name that leads nowhere is a mistake, which another program must not hide.
    for candidate in [named] if named else [*_places_beside_package(), "foilfem"]:
        if found := shutil.which(candidate):
            return Path(found).absolute()
    if named:
        origin = "the argument 'program'" if program else _VARIABLE
        raise FileNotFoundError(f"{origin} names '{named}', which is no executable file")
    raise FileNotFoundError(
        "the foilfem program was not found, and pip does not install it; "
        f"put it on PATH, or set {_VARIABLE} to its path"
    )


def _places_beside_package() -> list[str]:
    parent = Path(__file__).resolve().parent.parent
    if parent.parts[-2:] == ("source", "python"):
        return [str(parent.parents[1] / "build" / "foilfem")]
    if parent.match("lib*/python*/*-packages"):
        return [str(parent.parents[2] / "bin" / "foilfem")]
    return []


@dataclass(frozen=True)
class Outcome:
    status: int
    output: str
    error_lines: list[str]

    @property
    def complaint(self) -> str:
        """The program's own message, without the progress before it. Empty if it has none."""
        for place, line in enumerate(self.error_lines):
            if line.startswith(_ERROR_PREFIX):
                return "".join(self.error_lines[place:]).removeprefix(_ERROR_PREFIX).strip()
        return ""

    def error(self) -> InputError | RunError:
        if self.complaint and self.status == BAD_INPUT:
            return InputError(self.complaint)
        if self.complaint:
            return RunError(self.complaint)
        if self.status == -signal.SIGKILL:
            end = "was killed, perhaps for lack of memory"
        elif self.status < 0:
            end = f"ended by signal {-self.status} ({signal.strsignal(-self.status)})"
        else:
            end = f"ended with status {self.status}"
        return RunError(f"the program {end}\n{''.join(self.error_lines[-20:])}".strip())


def execute(
    program: Program | None,
    arguments: list[str],
    timeout: float | None = None,
    progress: bool = False,
) -> Outcome:
    error_lines: list[str] = []

    def follow(stream: Iterable[bytes]) -> None:
        for line in stream:
            error_lines.append(line.decode(errors="replace"))
            if progress:
                print(error_lines[-1], end="", file=sys.stderr, flush=True)

    with tempfile.TemporaryFile() as output, _start(program, arguments, output.fileno()) as process:
        follower = threading.Thread(target=follow, args=[process.stderr], daemon=True)
        try:
            follower.start()
            status = process.wait(timeout)
        except subprocess.TimeoutExpired:
            raise TimeoutError(f"the program was stopped after {timeout} s") from None
        finally:
            _end(process)
            follower.join()
        output.seek(0)
        return Outcome(status, output.read().decode(errors="replace"), error_lines)


def _start(program: Program | None, arguments: list[str], output: int) -> subprocess.Popen[bytes]:
    command: list[FilePath]
    if program is None or isinstance(program, (str, os.PathLike)):
        command = [find_program(program)]
    else:
        command = [find_program(program[0]), *program[1:]]
    try:
        return subprocess.Popen(
            [*command, *arguments], stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE
        )
    except OSError as error:
        if error.errno != errno.E2BIG:
            raise
        raise InputError(
            "the overrides are too long for a command line; put long lists in the parameter file"
        ) from None


def _end(process: subprocess.Popen[bytes]) -> None:
    """SIGTERM goes first, since it lets the program leave its output folder whole."""
    process.terminate()
    try:
        process.wait(_SECONDS_TO_END)
    except subprocess.TimeoutExpired:
        process.kill()
