"""The cells of a CSV or XLSX file, as text and numbers."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from coldframe.reading.errors import InputError, printable
from coldframe.reading.files.spreadsheet_text import unguarded
from coldframe.reading.files.text_file import MEGABYTE, plain_spaces

LAST_ROW = 2**20  # of a spreadsheet
LONGEST_CSV = 1 * MEGABYTE
MOST_COLUMNS = 200
MOST_SHEETS = 50
MOST_BLANK_ROWS = 50_000  # that hold spaces, or formulas that give nothing
LARGEST_WORKBOOK = 20 * MEGABYTE  # unpacked

Cell = str | float | bool


class Table(NamedTuple):
    place: str  # with a row's number after it, where that row is
    rows: list[tuple[int, list[Cell]]]  # those that are not blank, by number
    delimiter: str = ""
    title: str = ""  # of a sheet


def csv_tables(text: str, source: str, most_rows: int) -> list[Table]:
    """The table as each delimiter would part it: the caller knows the right one by its header."""
    if len(text) > LONGEST_CSV:
        raise InputError(f"{source}: is larger than the limit of {LONGEST_CSV // MEGABYTE} MB for CSV")
    tables = []
    for delimiter in (",", ";", "\t", "|"):
        if delimiter != "," and delimiter not in text:
            continue
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        rows: list[tuple[int, list[Cell]]] = []
        line = 1
        try:
            for cells in reader:
                if cells and "".join(cells[:MOST_COLUMNS]).strip():
                    rows.append((line, [unguarded(cell.strip()) for cell in cells[:MOST_COLUMNS]]))
                    if len(rows) == most_rows:
                        break
                line = reader.line_num + 1
        except csv.Error as error:
            raise InputError(f"{source}, line {line}: is not CSV ({error}); is a quote left open?") from None
        tables.append(Table(f"{source}, line", rows, delimiter))
    return tables


def unclosed_quote(text: str, delimiter: str) -> int | None:
    """The line on which a quoted cell opens and takes in the rows after it, if one does."""
    start = rf"(?:^|{re.escape(delimiter)}) *"
    for cell in re.finditer(rf'(?m){start}"((?:[^"]|"")*+)(" *(?={re.escape(delimiter)}|$))?', text):
        if cell[2] is None and "\n" in cell[1].rstrip():
            return text.count("\n", 0, cell.start()) + 1
    return None


def xlsx_tables(content: bytes, source: str, most_rows: int) -> list[Table]:
    """Each visible sheet. A formula gives the value that the spreadsheet last saved for it."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_WORKBOOK:
                raise InputError(
                    f"{source}: unpacks to more than the limit of {LARGEST_WORKBOOK // MEGABYTE} MB"
                )
            content = _without_empty_cells(archive)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _sheets(content, source, most_rows)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML parsers raise
        cause = printable(error, 80)
        raise InputError(f"{source}: cannot be read as an XLSX workbook ({cause}); save it again") from None


def _without_empty_cells(archive: zipfile.ZipFile) -> bytes:
    """Formatting a whole row or column can leave a million of them, and openpyxl would parse each one."""
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as thinned:
        for name in dict.fromkeys(archive.namelist()):
            part = archive.read(name)
            for tag in (b"c", b"row") if "worksheets/" in name else ():
                start = rb"<(?:\w+:)?%b" % tag
                if not re.search(
                    start + rb"(?:/?>|\s(?!r=)(?![^<>]*\sr=))", part
                ):  # each gives its own place
                    part = re.sub(
                        start + rb"\s[^<>]*+>(?:(?<=/>)|\s*+(?:<v ?/>|<v></v>)?</[\w:]+>)", b"", part
                    )
            thinned.writestr(name, part)
    return buffer.getvalue()


def _sheets(content: bytes, source: str, most_rows: int) -> list[Table]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    if len(book.worksheets) > MOST_SHEETS:
        raise InputError(f"{source}: has more sheets than the limit of {MOST_SHEETS}")
    tables = []
    for sheet in (sheet for sheet in book.worksheets if sheet.sheet_state == "visible"):
        place = f"{source}, sheet {printable(sheet.title)}, row"
        sheet.reset_dimensions()  # some programs state a sheet's size wrongly
        rows = _filled_rows(sheet.iter_rows(max_col=MOST_COLUMNS, values_only=True), place, most_rows)
        tables.append(Table(place, rows, title=sheet.title))
    return tables


def _filled_rows(
    sheet: Iterable[tuple[object, ...]], place: str, most_rows: int
) -> list[tuple[int, list[Cell]]]:
    rows: list[tuple[int, list[Cell]]] = []
    blank, before = 0, None
    for number, values in enumerate(islice(sheet, LAST_ROW), 1):
        if values is before:  # openpyxl gives one tuple for all the rows that the file leaves out
            continue
        before = values
        if any(_cell(value) != "" for value in set(values)):
            cells = [_cell(value) for value in values]
            while cells[-1] == "":
                cells.pop()
            rows.append((number, cells))
        elif (blank := blank + 1) > MOST_BLANK_ROWS:
            raise InputError(
                f"{place} {number}: is past the limit of {MOST_BLANK_ROWS:,} rows that only look empty; "
                "delete them, or save the sheet as CSV"
            )
        if len(rows) == most_rows:
            break
    return rows


def _cell(value: object) -> Cell:
    if isinstance(value, int | float):
        return value
    return "" if value is None else plain_spaces(str(value)).strip()
