"""Results saved by key, a file for each, so that a run can go on where it stopped."""

import contextlib
import functools
import hashlib
import importlib
import json
import re
from pathlib import Path
from typing import Any

from coldframe.sections.formulas.cache_files import remove_half_written, write_whole


def content_key(*parts: object) -> str:
    """A key for everything that a result depends on, given as what JSON can hold."""
    return _digest(json.dumps(parts, sort_keys=True))[:32]


@functools.cache
def source_digest(*modules: str, suffixes: tuple[str, ...] = (".py", ".csv", ".yaml", ".json")) -> str:
    """Of the code and data in those modules or packages. In a key, it keeps out stale results."""
    digest = hashlib.sha256()
    for name in modules:
        path = Path(str(importlib.import_module(name).__file__))
        for file in sorted(path.parent.rglob("*")) if path.name == "__init__.py" else [path]:
            if file.suffix in suffixes:
                digest.update(file.read_bytes())
    return digest.hexdigest()[:16]


class Store:
    """Only a cache. A result that cannot be written, or has no folder, is kept in memory."""

    def __init__(self, folder: str | Path | None) -> None:
        self._folder = None if folder is None else Path(folder)
        self._unwritten: dict[str, str] = {}
        if self._folder is not None:
            remove_half_written(self._folder)

    def load(self, key: str) -> Any:
        """Raises KeyError if the result is missing or damaged."""
        if key in self._unwritten:
            return json.loads(self._unwritten[key])
        if self._folder is not None:
            path = self._folder / _file_name(key)
            with contextlib.suppress(OSError, ValueError, TypeError, RecursionError):
                saved = json.loads(path.read_bytes())
                if saved["sha256"] == _digest(key + json.dumps(saved["result"])):
                    return saved["result"]
        raise KeyError(key)

    def save(self, key: str, text: str) -> Any:
        """Saves a result's JSON, whole or not at all, and returns the result."""
        result = json.loads(text)
        content = json.dumps({"sha256": _digest(key + json.dumps(result)), "result": result}).encode()
        if self._folder is None or not write_whole(self._folder / _file_name(key), content):
            self._unwritten[key] = text
        return result


def _file_name(key: str) -> str:
    if not re.fullmatch(r"[\w-]{1,128}", key, re.ASCII):
        raise ValueError(f"{key!r} cannot name a file: make keys with content_key")
    return f"{key}.json"


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()
