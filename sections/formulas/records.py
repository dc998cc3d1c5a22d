"""One definition for two uses: a dataclass in plain Python, and a NumPy record in a compiled kernel.

Both are read as `frame.elements[i].length`, so one function serves for both. A kernel passes a record as a
single pointer, which keeps it quick to compile. A list or an array is annotated with its capacity, and text
stays behind in Python.
"""

import functools
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin, get_type_hints

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
T = TypeVar("T")


@functools.cache
def _fields(kind: Any) -> dict[str, tuple[Any, Any]]:
    """Each field's type, or that of its items, and its shape."""
    fields = {}
    for name, hint in get_type_hints(kind, include_extras=True).items():
        if get_origin(hint) is Annotated:
            held, shape = get_args(hint)
            fields[name] = get_args(held)[0] if get_origin(held) is list else Floats, shape
        elif hint is not str:
            fields[name] = hint, ()
    return fields


@functools.cache
def dtype_of(kind: Any) -> np.dtype[Any]:
    if kind in (bool, int, float, Floats):
        return np.dtype({bool: np.bool_, int: np.int64}.get(kind, np.float64))
    return np.dtype(
        [(name, dtype_of(item), shape) for name, (item, shape) in _fields(kind).items()], align=True
    )


def empty_record(kind: Any) -> Any:
    """A record of zeros, for a kernel."""
    return np.zeros(1, dtype_of(kind))[0]


def empty(kind: type[T]) -> T:
    """The same for plain Python."""
    return from_record(kind, empty_record(kind))


def to_record(value: T, record: Any = None) -> T:
    record = empty_record(type(value)) if record is None else record
    kind: Any = type(value)
    for name, (_, shape) in _fields(kind).items():
        field = getattr(value, name)
        if record.dtype[name].base.names is None:
            record[name] = field
        elif not shape:
            to_record(field, record[name])
        else:
            for index, item in enumerate(field):  # too many raise an IndexError here, not in a kernel
                to_record(item, record[name][index])
    filled: T = record
    return filled


def from_record(kind: type[T], record: Any) -> T:
    """A list is cut to the length that the record's `count` gives for it."""
    values = {}
    for name, (item, shape) in _fields(cast(Any, kind)).items():
        field = record[name]
        if field.dtype.names is None:
            values[name] = field.copy() if item is Floats else field.tolist()
        elif shape:
            values[name] = [from_record(item, one) for one in field[: record["count"][name]]]
        else:
            values[name] = from_record(item, field)
    return kind(**values)
