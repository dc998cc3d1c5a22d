"""Marks for code that runs both as plain Python and inside a compiled kernel.

Marking imports no compiler, so a command that only reads or checks starts at once.
"""

import functools
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple, TypeVar, cast

F = TypeVar("F", bound=Callable[..., Any])


class Call(NamedTuple):
    """One use of a formula, from which the report shows its working."""

    function: Callable[..., float]
    symbol: str
    clause: str
    unit: str
    arguments: tuple[float, ...]
    result: float


# What Python calls, mapped to the body that a kernel compiles in its place.
COMPILED_BODIES: dict[Callable[..., Any], Callable[..., Any]] = {}
CALLS_PYTHON: set[Callable[..., Any]] = set()  # bodies that go back to the interpreter
INLINED: set[Callable[..., Any]] = set()
_calls: ContextVar[list[Call] | None] = ContextVar("calls", default=None)


def jitable(function: F) -> F:
    """Let compiled kernels call this function. It must keep to the Python that numba compiles."""
    COMPILED_BODIES[function] = function
    return function


def inlined(function: F) -> F:
    """A jitable function that is compiled into each caller, so that its constant arguments are folded in."""
    INLINED.add(function)
    return jitable(function)


def compiled_as(function: Callable[..., Any], calls_python: bool = False) -> Callable[[F], F]:
    """Mark the body that compiled kernels run in place of a Python function."""

    def mark(body: F) -> F:
        COMPILED_BODIES[function] = body
        if calls_python:
            CALLS_PYTHON.add(body)
        return body

    return mark


def formula(symbol: str, clause: str, unit: str = "") -> Callable[[F], F]:
    """A jitable design rule whose working can be shown: numbers in, by position, and one number out.

    The report prints the body itself, so it holds only assignments, `if` and `return`, and its
    arguments are named as the standard names them.
    """

    def mark(function: F) -> F:
        @functools.wraps(function)
        def recorded(*arguments: float) -> float:
            result: float = function(*arguments)
            calls = _calls.get()
            if calls is not None:
                result = result + 0.0  # an object of its own, by which its later uses can be told
                calls.append(Call(function, symbol, clause, unit, arguments, result))
            return result

        COMPILED_BODIES[recorded] = function
        return cast(F, recorded)

    return mark


@contextmanager
def recording() -> Iterator[list[Call]]:
    """Collect the formulas evaluated inside the block, in the order in which they finish."""
    calls: list[Call] = []
    token = _calls.set(calls)
    try:
        yield calls
    finally:
        _calls.reset(token)
