"""Compiling a kernel with numba, once for each version of the code that it reaches."""

import functools
import os
import types
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from coldframe.sections.formulas.fingerprint import fingerprint
from coldframe.sections.formulas.formula import CALLS_PYTHON, COMPILED_BODIES, INLINED

_registered: set[Callable[..., Any]] = set()
_kernels: dict[str, Callable[..., Any]] = {}


@functools.cache
def compiled(function: Callable[..., Any], allocates: bool = True) -> Callable[..., Any]:
    """The kernel for `function`, which releases the GIL. Importing numba waits until this is called.

    It is cached beside the source or, where that is read-only, in the user's cache folder. It may be a
    closure over marked functions and constants; closures over equal things share a kernel.
    One that allocates no arrays is spared the counting of references to those that it is given.
    """
    import numba

    from coldframe.sections.formulas.kernel_cache import KernelCache

    for called, body in list(COMPILED_BODIES.items()):
        if called not in _registered:
            _register(called, body)
    kernel = _named_by_content(function)
    name = kernel.__qualname__ = kernel.__qualname__ + ("" if allocates else "_no_nrt")
    if name not in _kernels:
        options: Any = {"nogil": True, "error_model": "numpy", "_nrt": allocates}
        dispatcher: Any = numba.njit(kernel, **options)
        dispatcher._cache = KernelCache(name, Path(function.__code__.co_filename))
        _kernels[name] = dispatcher
    return _kernels[name]


def is_compiled(function: Callable[..., Any]) -> bool:
    """Whether numba has been given its body, which this process can then never change."""
    return function in _registered


def _named_by_content(function: Callable[..., Any]) -> Callable[..., Any]:
    """A copy with its fingerprint in its name. A stale formula would pass frames that fail."""
    copy = types.FunctionType(
        function.__code__, function.__globals__, None, function.__defaults__, function.__closure__
    )
    copy.__qualname__ = f"{function.__name__.strip('<>')}_{fingerprint(function)}"
    return copy


def _register(called: Callable[..., Any], body: Callable[..., Any]) -> None:
    from numba.extending import overload

    from coldframe.sections.formulas.linking import INNER_PIPELINE

    @functools.cache
    def implementation() -> Callable[..., Any]:
        # Machine code is linked by name, so two cached kernels could swap the products of one factory.
        return _named_by_content(body) if "<locals>" in body.__qualname__ else body

    options: Any = {"error_model": "numpy", "no_cfunc_wrapper": True, "forceinline": body in INLINED}
    if body in CALLS_PYTHON:
        options["_nrt"] = True
    else:
        options["pipeline_class"] = INNER_PIPELINE
    overload(called, jit_options=options, strict=False)(lambda *_, **__: implementation())
    _registered.add(called)


def usable_cores() -> int:
    """The cores that this process may use, or the number in COLDFRAME_THREADS."""
    asked = os.environ.get("COLDFRAME_THREADS", "")
    if asked.isdecimal() and int(asked) > 0:
        return int(asked)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@functools.cache
def _threads(count: int, process: int) -> ThreadPoolExecutor:
    """A pool for each process, since threads do not survive a fork."""
    return ThreadPoolExecutor(count)


def on_every_core(share: Callable[[int, int], object]) -> None:
    """Run `share(first, step)` once on each core; each takes rows `first`, `first + step` and so on."""
    cores = usable_cores()
    others = [_threads(cores - 1, os.getpid()).submit(share, first, cores) for first in range(1, cores)]
    share(0, cores)
    for other in others:
        other.result()
