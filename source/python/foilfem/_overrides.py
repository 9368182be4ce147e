"""Python's values, in the form of the program's --set."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any

import numpy as np

Overrides = Mapping[str, Any]


def set_options(overrides: Overrides, section: str = "") -> Iterator[str]:
    """A mapping within `overrides` is a subsection."""
    if not isinstance(overrides, Mapping):
        raise TypeError('the overrides must be a dict, such as {"Winding coil/Turns": 20}')
    for name, value in overrides.items():
        key = f"{section}{name}"
        if isinstance(value, Mapping):
            yield from set_options(value, key + "/")
        else:
            # Each of a variation's values may be a list in turn.
            is_variation = key.rpartition("/")[2].strip().lower() == "values"
            yield f"--set={key}={_text_of(value, key, ['; ', ', '] if is_variation else [', '])}"


def _text_of(value: object, key: str, separators: list[str]) -> str:
    """There is a separator for each level of lists that the key takes."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, (int, float, np.integer, np.floating)):
        # A count often comes out of an array as a float.
        return str(value).removesuffix(".0")
    if separators and isinstance(value, Iterable) and not isinstance(value, (bytes, Mapping, Set)):
        return separators[0].join(_text_of(item, key, separators[1:]) for item in value)
    raise TypeError(
        f"'{key}' cannot take {value!r}; give a number, a text, a boolean, a path, "
        "or a list of those"
    )
