"""One row of a supplier's list: its shape, its name and its sizes."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from coldframe.reading.case.fields import Text
from coldframe.reading.catalogues.columns import QUANTITIES, Column, Header, listed
from coldframe.reading.errors import printable
from coldframe.reading.files.quantities import Quantity, unit_size
from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import DIMENSION_KEYS, Channel
from coldframe.sections.shapes.designations import CHANNEL, shape_called, shape_in_name, why_not_a_channel
from coldframe.sections.shapes.families import family_named

_NOTHING = re.compile(r"[-–—−_/]*|n\.? ?/?a\.?|#n/a|none|nil|no|no lips?|unlipped", re.IGNORECASE)
_FRACTION = re.compile(r"(?:(\d{1,3})[ -])?(\d{1,2})/([1-9]\d?)(?!\d)")
_LEAST_IN_MM = {"depth_mm": 20, "width_mm": 13, "lip_mm": 3, "thickness_mm": 0.3}  # of any real section
_ANY_SIZE = Quantity("mm", 1e-6, 900)


class LeftOutError(ValueError):
    """A real section, though not one that can be used: a warning, where a bad row is an error."""

    def __init__(self, name: str, cause: str) -> None:
        super().__init__(f"{printable(name or 'a section')} is left out: {cause}")
        self.cause = cause


class Row(NamedTuple):
    header: Header
    cells: Sequence[object]
    group: str = ""  # the shape that a title above the row names

    def cell(self, column: Column) -> object:
        return self.cells[column.position] if column.position < len(self.cells) else ""

    def text(self, column: Column) -> str:
        try:
            return Text().read(self.cell(column))
        except ValueError as error:
            raise ValueError(f"{printable(column.heading)}: {error}") from None

    def words(self, column: Column) -> str:
        """Of a column that is only searched for a shape, and so cannot be at fault."""
        return printable(" ".join(str(self.cell(column)).split()), 200)

    def size(self, key: str, column: Column) -> float:
        try:
            if (cell := self.cell(column)) == "":
                raise ValueError("is empty")
            return QUANTITIES[key].read(_decimal(cell, column.unit), column.unit or QUANTITIES[key].unit)
        except ValueError as error:
            raise ValueError(f"{printable(column.heading)}: {error}") from None

    def is_blank(self, column: Column) -> bool:
        return bool(_NOTHING.fullmatch(self.words(column)))


def _decimal(cell: object, unit: str) -> object:
    """Inches may be written as `2 1/2`, `2-1/2"` or `2½`."""
    if not isinstance(cell, str):
        return cell
    text = re.sub("[¼-¾⅛-⅞]", lambda part: " " + unicodedata.normalize("NFKC", part[0]), cell)
    text = " ".join(text.replace("⁄", "/").split())
    fraction = _FRACTION.match(text)
    if not fraction or unit_size(text[fraction.end() :] or unit, "in") != 1:
        return cell
    return f"{int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]):.6f} in"


def _name_column(row: Row) -> Column | None:
    """`Profile` and `Section` head names in some lists, and shapes in others."""
    names = row.header.names
    for column in names:
        words = row.words(column)
        is_shape = column.word in ("profile", "section") and shape_called(words)
        if not is_shape and (column.word != "profile" or column is names[-1] or re.search(r"\d", words)):
            return column
    return None


def _shape_in_cell(row: Row, column: Column, name: str) -> str:
    """What a column of shapes says. A word that is not known is returned as it is, and is no channel."""
    words = row.words(column)
    if (shape := shape_called(words)) is not None or row.is_blank(column):
        return shape or ""
    with suppress(SectionError):
        return CHANNEL if family_named(words) else ""
    if words.lower() == "s" and shape_in_name(name) == CHANNEL:  # a stud, though elsewhere a sigma
        return CHANNEL
    shape, is_sized = shape_in_name(words), re.search(r"\d\d", words)
    if shape and (is_sized or shape != CHANNEL):
        return shape
    is_a_name = is_sized and (column.word == "profile" or (column.word == "type" and not name))
    return "" if is_a_name else printable(words)


def _other_shape(row: Row, name: str, named_by: Column | None) -> str:
    """The shape if it is not a lipped channel, and otherwise ""."""
    header = row.header
    columns = [*header.shapes, *(c for c in header.names if c.word == "profile" and c is not named_by)]
    said = [shape_in_name(name), *(_shape_in_cell(row, column, name) for column in columns)]
    said += [shape_called(row.words(column)) or "" for column in header.names if column.word == "section"]
    if not any(said):
        said = [shape_in_name(row.words(column)) for column in (*header.names, *header.descriptions)]
    if not any(said):
        # A merged cell, or one that is filled in only where the shape changes, leaves blanks below it.
        silent = [c for c in header.shapes if row.is_blank(c) or shape_called(row.words(c)) == ""]
        said = [row.group] if row.group else [row.words(column) or "blank" for column in silent]
    return next((shape for shape in said if shape not in ("", CHANNEL)), "")


def _sizes(row: Row, name: str) -> dict[str, Any]:
    header, values = row.header, {}
    for key, column in header.columns.items():
        if key in QUANTITIES and (
            key in ("depth_mm", "width_mm", "thickness_mm") or not row.is_blank(column)
        ):
            values[key] = row.size(key, column)
    if not values.get("lip_mm"):
        raise LeftOutError(name, "it has no lips")
    for key, column in header.seconds.items():
        if key == "width_mm" and row.is_blank(column):
            continue
        if not (size := 0 if row.is_blank(column) else row.size(key, column)):
            raise LeftOutError(name, f"{listed([column])} gives no size; fill it in if the section has one")
        if size != values[key] and column.word != "bottom":
            both = listed([header.columns[key], column])
            mend = f"head the top one {key} and the bottom one bottom_{key}"
            raise LeftOutError(name, f"{both} differ, and do not say which way up it is; {mend}")
        values[f"bottom_{key}"] = size
    return values


def section_in(row: Row, name: str = "") -> Channel:
    """Raises ValueError with the cause. The caller asks `other_shape` whether it is a channel."""
    named_by, parent = _name_column(row), row.header.columns.get("parent")
    name = name or (row.text(named_by) if named_by else "")
    shape = _other_shape(row, name, named_by)
    try:
        channel = Channel.from_dict(_sizes(row, name) | {"name": name, "parent": parent and row.text(parent)})
    except ValueError:
        if shape:  # its columns need not hold what a channel's do
            raise LeftOutError(name, why_not_a_channel(shape)) from None
        raise
    return channel if shape == channel.other_shape else replace(channel, listed_as=shape)


def missing_units(rows: Sequence[Row]) -> str:
    """What to write, if the sizes as a whole have no unit and are too small to be in mm; otherwise ""."""
    small: dict[str, Column] = {}
    sizes = {key: _bare_sizes(rows, key) for key in DIMENSION_KEYS}
    for key, found in sizes.items():
        if 2 * sum(size < _LEAST_IN_MM[key] for size, _ in found) > len(found):
            small[key] = found[0][1].header.columns[key]
    has_units = any(
        column.unit not in ("", "mm") for row in rows[:1] for column in row.header.columns.values()
    )
    if not small or not (has_units or "depth_mm" in small):
        return ""
    unit, word = (
        ("m", "metres") if max((size for size, _ in sizes["depth_mm"]), default=1) < 1 else ("in", "inches")
    )
    seconds = [column for key, column in rows[0].header.seconds.items() if key in small and not column.unit]
    headings = [f"`{printable(column.heading)} ({unit})`" for column in sorted([*small.values(), *seconds])]
    return f"the sizes are too small to be in mm; if they are in {word}, head them {', '.join(headings)}"


def _bare_sizes(rows: Sequence[Row], key: str) -> list[tuple[float, Row]]:
    """The numbers in a column for which neither the heading nor the cell gives a unit."""
    sizes = []
    for row in rows:
        if (column := row.header.columns.get(key)) and not column.unit:
            cell = row.cell(column)
            with suppress(ValueError):
                if _decimal(cell, "in") != _decimal(cell, ""):
                    sizes.append((0.0, row))  # a fraction is never in mm
                elif not re.search(r"[^\d.,\s]", str(cell)):
                    sizes.append((_ANY_SIZE.read(cell), row))
    return sizes
