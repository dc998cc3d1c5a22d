"""A digest of all that goes into a kernel, so that a stale one is never run."""

import enum
import hashlib
import re
import types
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from coldframe.sections.formulas.formula import COMPILED_BODIES


def fingerprint(function: Callable[..., Any]) -> str:
    """A digest of the code of every marked function, record and constant that `function` reaches.

    It follows globals, the attributes of modules, closures and default arguments.
    """
    bodies = [function]
    digest = hashlib.sha256()
    for body in bodies:  # which grows as they are found
        names = _names(body.__code__)
        reached = [
            body.__code__,
            body.__defaults__,
            *(_content(cell) for cell in body.__closure__ or ()),
            *_named(body.__globals__, names, set()),
        ]
        described = [_described(value, names, bodies) for value in reached]
        digest.update(repr((body.__module__, body.__qualname__, described)).encode())
    return digest.hexdigest()[:16]


def _names(code: types.CodeType) -> list[str]:
    """Of globals and attributes, with those of inner functions and comprehensions."""
    inner = (constant for constant in code.co_consts if isinstance(constant, types.CodeType))
    return [*code.co_names, *(name for each in inner for name in _names(each))]


def _content(cell: types.CellType) -> object:
    with suppress(ValueError):  # not yet assigned
        return cell.cell_contents
    return None


def _named(namespace: dict[str, Any], names: list[str], entered: set[int]) -> Iterator[tuple[str, object]]:
    """What each name means in a namespace, and in the modules that the names lead to."""
    entered.add(id(namespace))
    for name in names:
        value = namespace.get(name)
        if isinstance(value, types.ModuleType):
            if id(vars(value)) not in entered:
                yield from _named(vars(value), names, entered)
        elif name in namespace:
            yield name, value


def _described(value: Any, names: list[str], bodies: list[Callable[..., Any]]) -> object:
    """A value in a form whose `repr` is whole, and alike in every process. New bodies join `bodies`."""

    def each(*values: object) -> list[object]:
        return [_described(part, names, bodies) for part in values]

    if body := _body(value):
        if body not in bodies:
            bodies.append(body)
        return "body", bodies.index(body)
    if isinstance(value, types.CodeType):
        arguments = value.co_argcount, value.co_varnames, value.co_freevars
        return value.co_code, value.co_exceptiontable, value.co_names, arguments, each(*value.co_consts)
    if isinstance(value, types.ModuleType):
        return value.__name__, each(*_named(vars(value), names, set()))
    if isinstance(value, enum.EnumType):
        return repr(list(value.__members__.items()))
    if isinstance(value, type):
        defaults = getattr(value, "_field_defaults", {})
        return value.__module__, value.__qualname__, getattr(value, "_fields", ()), each(*defaults.items())
    if isinstance(value, tuple):
        return each(type(value), *value)
    if isinstance(value, frozenset):
        return sorted(map(repr, each(*value)))
    if isinstance(value, str | bytes):
        return value
    if isinstance(value, list | dict | set):  # numba takes none as a constant, so it only shares a name
        return None
    if hasattr(value, "tobytes") and hasattr(value, "dtype"):  # an array's repr is rounded and cut short
        return repr(value.dtype), value.shape, value.tolist()
    return re.sub(r" at 0x\w+", "", repr(value))


def _body(value: Any) -> Callable[..., Any] | None:
    if isinstance(value, types.FunctionType):
        return COMPILED_BODIES.get(value)
    if type(value).__module__.startswith("numba."):  # a kernel, or an intrinsic
        return getattr(value, "__wrapped__", None)
    return None
