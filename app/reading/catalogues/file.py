"""A user's own catalogue: names and dimensions in a CSV, XLSX or YAML file, or listed in the case."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from coldframe.reading.case.fields import Text, described
from coldframe.reading.catalogues.columns import QUANTITIES, Column, Header, read_header
from coldframe.reading.catalogues.row import LeftOutError, Row, missing_units, section_in
from coldframe.reading.errors import MOST_FAULTS_SHOWN, InputError, all_of, printable
from coldframe.reading.files.document import Document, folded
from coldframe.reading.files.quantities import unit_size
from coldframe.reading.files.table_file import Cell, Table, csv_tables, unclosed_quote, xlsx_tables
from coldframe.reading.files.text_file import decode, read_bytes, shown_path
from coldframe.reading.files.yaml_file import parse_yaml
from coldframe.sections.catalogue import find_section
from coldframe.sections.errors import OtherShapeError
from coldframe.sections.limits import limit_breaches
from coldframe.sections.shapes.channel import DIMENSION_KEYS, Channel
from coldframe.sections.shapes.designations import CHANNEL, shape_called, why_not_a_channel
from coldframe.sections.steel import Steel

MOST_SECTIONS = 2000
_ROWS_ABOVE_HEADER = 50
_ROWS_READ = MOST_SECTIONS + 2 * _ROWS_ABOVE_HEADER  # enough to tell that a table is past the limit
_SUMMARY = re.compile(r"(grand |sub-?)?totals?:?|sum|average|mean", re.IGNORECASE)
_TITLE_ASIDE = re.compile(r"\(.*\)|\b(properties|dimensions|sizes|table|list|data)\b", re.IGNORECASE)
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"

Breaches = Callable[[Channel, Steel], list[str]]


@dataclass(frozen=True)
class Listing:
    """Every section that a catalogue lists, each with its place, before any steel has been chosen."""

    name: str
    place: str
    sections: tuple[tuple[str, Channel], ...]
    warnings: tuple[str, ...] = ()
    others: tuple[Channel, ...] = ()  # the sizes of those that are not lipped channels

    def usable(self, steel: Steel, breaches: Breaches) -> tuple[tuple[Channel, ...], list[str]]:
        """The sections within the limits, and a warning for each of the others."""
        channels, left_out = [], []
        for place, channel in self.sections:
            if causes := breaches(channel, steel):
                left_out.append(f"{place}: {printable(channel.label)} is left out: {'; '.join(causes)}")
            else:
                channels.append(channel)
        if not channels:
            lines = [f"{self.place}: has no section that can be used", *self.warnings, *left_out]
            raise all_of([InputError(line) for line in lines])
        return tuple(channels), [*self.warnings, *left_out]


def read_catalogue(
    path: str | Path, steel: Steel, breaches: Breaches = limit_breaches
) -> tuple[tuple[Channel, ...], list[str]]:
    """The file's sections that are within EN 1993-1-3's limits, and a warning for each of the others."""
    return read_listing(path).usable(steel, breaches)


def read_listing(path: str | Path) -> Listing:
    content, source, name = read_bytes(path), shown_path(path), printable(Path(path).name)
    if content.startswith(_OLD_EXCEL):
        raise InputError(f"{source}: is an old or password-protected Excel file; save it as XLSX or CSV")
    if content.startswith(b"PK\x03\x04"):
        return _from_table(_the_sheet(xlsx_tables(content, source, _ROWS_READ), source), name, source)
    text = decode(content, source)
    if Path(path).suffix.lower() in (".yaml", ".yml", ".json"):
        document = parse_yaml(text, source)
        keys = document.data if isinstance(document.data, dict) else ()
        key = next((key for key in keys if folded(key) in ("sections", "catalogue")), "")
        return listing_from(document.data[key] if key else document.data, document, key, name)
    table = max(
        csv_tables(text, source, _ROWS_READ), key=lambda table: _find_header(table)[1].dimensions_found
    )
    if line := unclosed_quote(text, table.delimiter):
        raise InputError(f"{source}, line {line}: a quote is opened and not closed")
    return _from_table(table, name, source)


def listing_from(entries: object, document: Document, key: str, name: str) -> Listing:
    """From the list under a document's key, or a mapping from each name to its dimensions."""
    if not isinstance(entries, list | tuple | Mapping):
        raise document.error(key, f"expected a list of sections, not {described(entries)}")
    collector = _Collector(name, document.message(key, ""), len(entries))
    listed = entries.values() if isinstance(entries, Mapping) else entries
    if mend := missing_units([_as_row(entry) for entry in listed if isinstance(entry, Mapping)]):
        raise document.error(key, mend)
    for part, entry in entries.items() if isinstance(entries, Mapping) else enumerate(entries):
        place = document.message(f"{key}.{part}" if key else str(part), "")
        collector.add(place, channel_from, entry, part if isinstance(part, str) else "")
        if isinstance(entry, Mapping):
            header = read_header(tuple(entry))
            collector.warnings += [f"{collector.place}: {warning}" for warning in header.warnings]
    return collector.listing()


def channel_from(entry: object, name: str = "") -> Channel:
    """From a mapping of dimensions, `300x95x19x3` or a standard name. Raises ValueError with the cause."""
    name = Text().read(name)
    if isinstance(entry, Mapping):
        row = _as_row(entry)
        if row.header.faults:
            raise ValueError("; ".join(row.header.faults))
        return section_in(row, name)
    if not isinstance(entry, str):
        raise ValueError(f"expected a section's name or dimensions, not {described(entry)}")
    channel = find_section(Text().read(entry))
    return replace(channel, name=name) if name else channel


def _as_row(entry: Mapping[str, object]) -> Row:
    row = Row(read_header(tuple(entry)), ["" if value is None else value for value in entry.values()])
    return row._replace(header=_without_empty_shapes(row.header, [row.cells]))


def _without_empty_shapes(header: Header, rows: Sequence[Sequence[object]]) -> Header:
    def is_used(column: Column) -> bool:
        return any(Row(header, cells).cell(column) != "" for cells in rows)

    return header._replace(shapes=list(filter(is_used, header.shapes)))


class _Collector:
    def __init__(self, name: str, place: str, count: int) -> None:
        if count > MOST_SECTIONS:
            raise InputError(f"{place}: has more sections than the limit of {MOST_SECTIONS}")
        self.name, self.place = name, place
        self.sections: dict[str, tuple[str, Channel]] = {}
        self.others: list[Channel] = []
        self.faults: list[InputError] = []
        self.warnings: list[str] = []

    def add(self, place: str, read: Callable[..., Channel], *arguments: object) -> None:
        try:
            channel = read(*arguments)
            if channel.other_shape:
                self.others.append(channel)
                raise LeftOutError(channel.label, why_not_a_channel(channel.other_shape))
            first = self.sections.setdefault(folded(channel.label).replace("_", ""), (place, channel))
            if first[0] != place and (channel.name or first[1].name):  # a size listed twice is one section
                raise ValueError(f"the name {printable(channel.label)} is repeated; it is also at {first[0]}")
        except (LeftOutError, OtherShapeError) as error:
            self.warnings.append(f"{place}: {error}")
        except ValueError as error:
            self.faults.append(InputError(f"{place}: {error}"))
        if len(self.faults) > MOST_FAULTS_SHOWN:
            raise all_of([*self.faults[: MOST_FAULTS_SHOWN - 1], InputError("and more")])

    def listing(self) -> Listing:
        if self.faults:
            raise all_of(self.faults)
        sections, warnings = tuple(self.sections.values()), tuple(dict.fromkeys(self.warnings))
        return Listing(self.name, self.place, sections, warnings, tuple(self.others))


def _find_header(table: Table) -> tuple[int, Header]:
    """The first of the rows that name the most dimensions: a title may stand above it."""
    best = 0, read_header(())
    for index, (_, cells) in enumerate(table.rows[:_ROWS_ABOVE_HEADER]):
        header = read_header(tuple(map(str, cells)))
        if header.dimensions_found > best[1].dimensions_found:
            best = index, header
        if header.dimensions_found == len(DIMENSION_KEYS):
            break
    return best


def _the_sheet(tables: list[Table], source: str) -> Table:
    complete = [table for table in tables if _find_header(table)[1].dimensions_found == len(DIMENSION_KEYS)]
    if len(complete) > 1:
        sheets = " and ".join(
            table.place.removeprefix(f"{source}, ").removesuffix(", row") for table in complete
        )
        raise InputError(f"{source}: {sheets} each list sections; keep them on one sheet, or hide the others")
    return max(tables or [Table(source, [])], key=lambda table: _find_header(table)[1].dimensions_found)


def _from_table(table: Table, name: str, source: str) -> Listing:
    index, header = _find_header(table)
    if header.dimensions_found < 2:
        raise InputError(f"{source}: has no header row such as name,depth_mm,width_mm,lip_mm,thickness_mm")
    (line, headings), rows = table.rows[index], table.rows[index + 1 :]
    if header.faults:
        raise all_of([InputError(f"{table.place} {line}: {fault}") for fault in header.faults])
    if rows and (with_units := _with_units(header, rows[0][1], f"{table.place} {rows[0][0]}")):
        header, rows = with_units, rows[1:]
    collector = _Collector(name, source, len(rows))
    body = [cells for _, cells in rows if cells != headings]
    header = _without_empty_shapes(_with_other_shapes(header, headings, body), body)
    if mend := missing_units([Row(header, cells) for _, cells in rows]):
        raise InputError(f"{table.place} {line}: {mend}")
    group = _group_of([table.title])
    for _, cells in table.rows[:index]:
        group = _group_of(cells) or group
    collector.warnings += [f"{table.place} {line}: {warning}" for warning in header.warnings]
    for line, cells in rows:
        place, first = f"{table.place} {line}", next(str(cell) for cell in cells if cell != "")
        has_sizes = any(cell != "" for cell in _dimension_cells(header, cells))
        group = _group_of(cells) or group
        if cells == headings or (first.startswith("#") and not has_sizes):
            continue
        if first.startswith("# ") or _SUMMARY.fullmatch(first) or not has_sizes:
            cause = "is a comment or a total" if has_sizes else "has no dimensions"
            collector.warnings.append(f"{place}: `{printable(first)}` is left out: it {cause}")
        else:
            collector.add(place, _table_row, Row(header, cells, group), headings, table.delimiter)
    return collector.listing()


def _with_other_shapes(header: Header, headings: list[Cell], rows: list[list[Cell]]) -> Header:
    """A column that holds both C and Z is of shapes, whatever its heading."""
    known, shapes = {column.position for column in (*header.names, *header.shapes)}, list(header.shapes)
    for at, heading in enumerate(headings):
        words = {str(cells[at]) for cells in rows if at < len(cells) and str(cells[at])[:1].isalpha()}
        said = set() if at in known or len(words) > 20 else set(map(shape_called, words))
        if CHANNEL in said and said & {"Z", "hat", "sigma", "U"}:
            shapes.append(Column(at, str(heading)))
    return header._replace(shapes=shapes)


def _group_of(cells: Sequence[Cell]) -> str:
    """The shape that a title such as `Zed purlins` gives to the rows under it."""
    filled = [str(cell) for cell in cells if cell != ""]
    if len(filled) != 1 or len(filled[0]) > 100:
        return ""
    return shape_called(_TITLE_ASIDE.sub(" ", filled[0])) or ""


def _dimension_cells(header: Header, cells: list[Cell]) -> Iterator[Cell]:
    indexes = (header.columns[key].position for key in DIMENSION_KEYS)
    return (cells[index] if index < len(cells) else "" for index in indexes)


def _with_units(header: Header, cells: list[Cell], place: str) -> Header | None:
    """The header with the units of the row under it, if that is what the row holds."""
    if not all(unit_size(str(cell).strip("()[] "), "mm") for cell in _dimension_cells(header, cells)):
        return None
    columns, seconds = dict(header.columns), dict(header.seconds)
    for found in (columns, seconds):
        for key, column in found.items():
            if key in QUANTITIES and column.position < len(cells) and QUANTITIES[key].unit:
                unit, base = str(cells[column.position]).strip("()[] ") or column.unit, QUANTITIES[key].unit
                if column.unit and unit_size(column.unit, base) != unit_size(unit, base):
                    raise InputError(f"{place}: {printable(column.heading)}: the header gives another unit")
                found[key] = column._replace(unit=unit)
    return header._replace(columns=columns, seconds=seconds)


def _table_row(row: Row, headings: list[Cell], delimiter: str) -> Channel:
    header, cells = row.header, row.cells
    # In a file parted by commas, a decimal comma pushes the last size's decimals into the next column.
    sizes = (*header.columns.items(), *header.seconds.items())
    after = 1 + max(column.position for key, column in sizes if key in QUANTITIES)
    has_room = after < len(headings) and headings[after] != "" and len(cells) <= len(headings)
    spilt = delimiter == "," and after < len(cells) and str(cells[after]).isdigit() and not has_room
    if spilt or (delimiter and any(cells[len(headings) :])):
        raise ValueError(
            "has more cells than the header; write decimals with a point, and quote text that has a comma"
        )
    return section_in(row)
