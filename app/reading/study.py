"""A study: one case, and the values that some of its keys take in turn."""

import itertools
import json
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from coldframe.reading.case.fields import described
from coldframe.reading.case.keys import dotted_keys
from coldframe.reading.case.overrides import parse_override
from coldframe.reading.case.schema import FORMAT, Case
from coldframe.reading.errors import MOST_FAULTS_SHOWN, InputError, all_of, nearest, printable
from coldframe.reading.files.document import Document, folded, is_within
from coldframe.reading.files.quantities import Quantity
from coldframe.reading.reader import read_case, read_yaml, with_values

MOST_CELLS = 2000
KEYS = ("format", "name", "case", "vary")
Place = tuple[int, ...]  # which of its values each varied key takes


@dataclass(frozen=True)
class Cell:
    place: Place
    values: Mapping[str, Any]
    case: Case

    @property
    def label(self) -> str:
        return label_of(self.values)


@dataclass(frozen=True)
class Study:
    """The cells are in the order of the file, the last key changing fastest."""

    name: str
    vary: Mapping[str, tuple[Any, ...]]
    cells: tuple[Cell, ...]
    document: Document

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(warning for cell in self.cells for warning in cell.case.warnings))

    def neighbours(self, index: int) -> Iterator[int]:
        """The cells that are one step away in one key."""
        stride = len(self.cells)
        for at, values in zip(self.cells[index].place, self.vary.values(), strict=True):
            stride //= len(values)
            yield from (index + step * stride for step in (-1, 1) if 0 <= at + step < len(values))

    def error(self, cell: Cell, fault: InputError) -> InputError:
        return _blamed(self.document, cell.place, cell.values, str(fault), cell.case.source)


def value_text(value: Any) -> str:
    if value is None:
        return "default"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def label_of(values: Mapping[str, Any]) -> str:
    return ", ".join(f"{key} = {value_text(value)}" for key, value in values.items())


def read_study(path: str | Path, overrides: Sequence[str] = ()) -> Study:
    """Every cell is read as a case. Each override is `KEY=VALUE`, and applies to all of them."""
    document, folder = read_yaml(path), Path(path).parent
    given = _top_keys(document)
    vary = _varied(document, given["vary"])
    for key, _ in map(parse_override, overrides):
        for varied in vary:
            if is_within(key, varied):
                raise document.error(f"vary.{varied}", "is varied here, so an option cannot also set it")
    base = read_case(_case_path(document, folder, given["case"]), overrides)
    cells = _cells(document, base, vary, folder)
    by_place = {cell.place: cell for cell in cells}
    shown = {
        key: tuple(by_place[_along(len(vary), axis, at)].values[key] for at in range(len(values)))
        for axis, (key, values) in enumerate(vary.items())
    }
    return Study(str(given.get("name") or base.name), shown, cells, document)


def _top_keys(document: Document) -> dict[str, Any]:
    if not isinstance(document.data, Mapping):
        raise document.error("", f"is not a study: it holds {described(document.data)}, not case and vary")
    given = {folded(key): value for key, value in document.data.items()}
    if "frame" in given and "vary" not in given:
        raise document.error("", "is a case, not a study: a study has the keys case and vary")
    try:
        Quantity("", 1, FORMAT, whole=True).read(FORMAT if given.get("format") is None else given["format"])
    except ValueError:
        raise document.error("format", f"this coldframe reads format {FORMAT}; upgrade it") from None
    for key in given:
        if key not in KEYS:
            near = nearest(key, KEYS)
            hint = f"did you mean {near}?" if near else f"the keys here are {', '.join(KEYS)}"
            raise document.error(key, f"unknown key; {hint}")
    for key in ("case", "vary"):
        if given.get(key) is None:
            raise document.error(key, "is required")
    if isinstance(given.get("name"), Mapping | list):
        raise document.error("name", f"expected text, not {described(given['name'])}")
    return given


def _case_path(document: Document, folder: Path, written: object) -> Path:
    if not isinstance(written, str):
        raise document.error("case", f"expected the name of a case file, not {described(written)}")
    for name in (written.strip(), written.strip().replace("\\", "/")):
        with suppress(OSError, ValueError, RuntimeError):
            if (path := folder / Path(name).expanduser()).is_file():
                return path
    raise document.error("case", f"{printable(folder / written, 300)}: no such file")


def _flattened(data: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Keys may be dotted, or indented one under another as in a case."""
    for key, value in data.items():
        if isinstance(value, Mapping) and value and not {"min", "max"} & set(map(folded, value)):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _varied(document: Document, data: object) -> dict[str, list[Any]]:
    if not isinstance(data, Mapping) or not data:
        raise document.error("vary", "expected keys under it, such as frame.span_m: [8, 10, 12]")
    spelling = {folded(key): key for key in dotted_keys(Case)}
    vary: dict[str, list[Any]] = {}
    for written, values in _flattened(data):
        key = spelling.get(folded(written), written)
        if not isinstance(values, list) or not values:
            raise document.error(f"vary.{key}", "expected a list of one value or more, such as [8, 10, 12]")
        if replaced := next((earlier for earlier in vary if is_within(earlier, key)), None):
            raise document.error(f"vary.{key}", f"would replace {printable(replaced)}, which is varied above")
        vary[key] = values
        if (count := math.prod(map(len, vary.values()))) > MOST_CELLS:
            cause = f"brings the study to {count:,} cells, above the limit of {MOST_CELLS:,}; split it"
            raise document.error(f"vary.{key}", cause)
        for index, value in enumerate(values):
            if value in values[:index]:
                raise document.error(f"vary.{key}", f"{printable(value_text(value))} is repeated; keep one")
    return vary


def _along(axes: int, axis: int, at: int) -> Place:
    return tuple(at if other == axis else 0 for other in range(axes))


def _cells(document: Document, base: Case, vary: dict[str, list[Any]], folder: Path) -> tuple[Cell, ...]:
    places = list(itertools.product(*(range(len(values)) for values in vary.values())))
    cells: dict[Place, Cell] = {}
    faults: dict[str, InputError] = {}
    # Each value by itself comes first, so that a slip in one is found at once and told once.
    for alone in (True, False):
        for place in (place for place in places if (sum(map(bool, place)) <= 1) == alone):
            values = {key: vary[key][at] for key, at in zip(vary, place, strict=True)}
            try:
                case = with_values(base, values, "vary", folder)
                cells[place] = Cell(place, {key: _as_read(case, key, v) for key, v in values.items()}, case)
            except InputError as fault:
                for line in str(fault).splitlines():
                    faults.setdefault(line, _blamed(document, place, values, line, base.source))
            if len(faults) >= MOST_FAULTS_SHOWN:
                break
        if faults:
            raise all_of(list(faults.values()))
    return tuple(cells[place] for place in places)


def _as_read(case: Case, key: str, written: Any) -> Any:
    """A number that was written as text, such as `0.60` or `8000 mm`, is tabled as the number."""
    found: Any = case
    for part in key.split("."):
        found = getattr(found, part, None)
    if not isinstance(written, str) or type(found) not in (int, float):
        return written
    return int(found) if found == int(found) else found


def _blamed(
    document: Document, place: Place, values: Mapping[str, Any], fault: str, source: str
) -> InputError:
    """At the line of the value that the fault names, or of the only one that is not its key's first."""
    fault = fault.removeprefix(f"{source}, vary: ")
    blamed = fault.partition(": ")[0]
    named = (
        f"vary.{key}.{at}"
        for key, at in zip(values, place, strict=True)
        if is_within(blamed, key) or is_within(key, blamed) or folded(key) in folded(fault)
    )
    moved = [f"vary.{key}.{at}" for key, at in zip(values, place, strict=True) if at]
    where = document.place(next(named, moved[0] if len(moved) == 1 else "vary"))
    return InputError(f"{where}: {fault} (in the cell {printable(label_of(values), 300)})")
