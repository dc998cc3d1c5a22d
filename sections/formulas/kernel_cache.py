"""Compiled kernels on disk, in place of numba's own cache, which runs whatever bytes it finds."""

import hashlib
import pickle
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core import config, serialize
from numba.core.caching import NullCache
from numba.core.compiler import CompileResult

from coldframe.sections.formulas.cache_files import read_checked, user_cache, write_checked


class KernelCache(NullCache):
    """A checksummed file for each signature of a kernel, whose `name` must change whenever its code does."""

    def __init__(self, name: str, source: Path) -> None:
        self._name, self._folders = name, _folders(source)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        target_context.refresh()
        for path in self._paths(sig, target_context.codegen()):
            if content := read_checked(path):
                with suppress(Exception):  # whole, but it names a class that has since moved, say
                    return CompileResult._rebuild(target_context, *pickle.loads(content))
        return None

    def save_overload(self, sig: Any, cres: Any) -> None:
        if cres.library.has_dynamic_globals or not all(lifted.can_cache for lifted in cres.lifted):
            return  # it holds addresses in this process
        content = serialize.dumps(cres._reduce())
        for path in self._paths(sig, cres.codegen):
            if write_checked(path, content):
                return

    def _paths(self, signature: Any, codegen: Any) -> list[Path]:
        versions = numba.__version__, sys.implementation.cache_tag, getattr(sys, "abiflags", "")
        bounds_checked = getattr(config, "BOUNDSCHECK", None)
        key = repr((versions, codegen.magic_tuple(), bounds_checked, _described(signature)))
        name = f"{self._name}.{hashlib.sha256(key.encode()).hexdigest()[:16]}.nbc"
        return [folder / name for folder in self._folders]


def _folders(source: Path) -> list[Path]:
    if asked := getattr(config, "CACHE_DIR", ""):
        return [Path(asked, "coldframe")]
    beside = [source.parent / "__pycache__"] if source.is_file() else []
    user = user_cache()
    return beside if user is None else [*beside, user / "kernels"]


def _described(kind: Any) -> object:
    """A numba type in full. Its own name leaves out a NamedTuple's fields, whose order the kernel fixes."""
    parts: Any = kind
    if not isinstance(kind, tuple | numba.types.BaseTuple):
        return str(kind)
    record = getattr(kind, "instance_class", tuple)
    return record.__module__, record.__qualname__, getattr(record, "_fields", ()), [*map(_described, parts)]
