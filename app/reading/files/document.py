"""What a file holds, together with where each value came from."""

import functools
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from coldframe.reading.errors import InputError, printable
from coldframe.reading.files.text_file import half_width


def folded(key: object) -> str:
    """A key as it is compared: in any letter case, and with spaces or hyphens for underscores."""
    return _folded(str(key))


@functools.lru_cache(maxsize=4096)
def _folded(key: str) -> str:
    return re.sub(r"[\s-]+", "_", half_width(key).strip().lower())


def is_within(key: str, outer: str) -> bool:
    """Whether a dotted key is the outer one, or lies under it."""
    return f"{folded(key)}.".startswith(f"{folded(outer)}.")


@dataclass(frozen=True)
class Document:
    """Keys are dotted, and a list's items count from 0: `loads.wind.internal.1`."""

    data: Any
    source: str
    lines: Mapping[str, int] = field(default_factory=dict)  # by folded key
    overridden: Mapping[str, str] = field(default_factory=dict)  # key -> what replaced it, such as "--set"
    keeps_other_shapes: bool = False  # a saved design opens with a Z in it, so that it can be failed

    def place(self, key: str) -> str:
        """The file, with the line of the key or of the nearest key above it that the file has."""
        for outer, option in reversed(list(self.overridden.items())):
            if is_within(key, outer):
                return f"{self.source}, {option}"
        inner = [option for below, option in self.overridden.items() if is_within(below, key)]
        parts = folded(key).split(".")
        while parts:
            if line := self.lines.get(".".join(parts)):
                return f"{self.source}, line {line}" + (f" and {inner[-1]}" if inner else "")
            parts.pop()
        return ", ".join([self.source, *inner[-1:]])

    def message(self, key: str, cause: str) -> str:
        return ": ".join(part for part in (self.place(key), printable(key, 100), cause) if part)

    def error(self, key: str, cause: str) -> InputError:
        return InputError(self.message(key, cause))
