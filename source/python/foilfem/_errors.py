"""The exceptions and the warning of the package."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._result import Result


class Error(Exception):
    """The base of the package's exceptions."""


class InputError(Error, ValueError):
    """The program refused the input. The message is its own."""


class RunError(Error, RuntimeError):
    """The program failed. Only a study in which no design is ok leaves a `result`."""

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result


class LimitError(Error):
    """The `result` misses the tolerance, or its heating has no steady state."""

    def __init__(self, message: str, result: Result) -> None:
        super().__init__(message)
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        # A pool of processes pickles it, and by default that passes only the message.
        return type(self), (str(self), self.result)


class FoilfemWarning(UserWarning):
    """One of the program's warnings. doc/warnings.md lists the codes."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code
