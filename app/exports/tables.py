"""Tables as CSV and XLSX. Numbers stay numbers, and text stays text: none of it is run as a formula."""

import csv
import io
import math
import re
from collections.abc import Iterable, Mapping
from numbers import Integral, Real

from coldframe.results.text import guarded

Rows = Iterable[Mapping[str, object]]
Cell = str | float | bool | None

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST_SHEET_NAME = 31
_WIDEST_COLUMN = 60


def csv_text(rows: Rows) -> str:
    """The columns are the rows' keys, in the order first met."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows(
        [guarded(cell) if isinstance(cell, str) else cell for cell in row] for row in _grid(rows)
    )
    text = buffer.getvalue()
    # Without a byte-order mark, Excel reads UTF-8 as the local code page.
    return text if text.isascii() else f"\ufeff{text}"


def xlsx_bytes(sheets: Mapping[str, Rows]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    from coldframe.exports.workbook import workbook_bytes

    book = Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(_sheet_name(title, book.sheetnames[1:]))
        grid = _grid(rows)
        for row_number, row in enumerate(grid, 1):
            for column_number, value in enumerate(row, 1):
                cell = sheet.cell(row_number, column_number, value)
                if isinstance(value, str):
                    cell.data_type = "s"  # openpyxl takes "=..." for a formula and "#N/A" for an error
                    cell.quotePrefix = guarded(value) != value  # still text after it is edited
        for heading, column in zip(sheet[1], zip(*grid, strict=True), strict=False):
            heading.font = Font(bold=True)
            widest = max(len(value) if isinstance(value, str) else 10 for value in column)
            sheet.column_dimensions[heading.column_letter].width = min(widest + 2, _WIDEST_COLUMN)
        sheet.freeze_panes = "A2"
    if sheets:
        book.remove(book.worksheets[0])
    return workbook_bytes(book)


def _grid(rows: Rows) -> list[list[Cell]]:
    listed = list(rows)
    columns = list(dict.fromkeys(key for row in listed for key in row))
    if not columns:
        return []
    return [[_cell(key) for key in columns], *([_cell(row.get(key)) for key in columns] for row in listed)]


def _cell(value: object) -> Cell:
    if hasattr(value, "tolist"):  # numpy's numbers and arrays
        value = value.tolist()
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Real) and not math.isinf(value):
        return None if math.isnan(value) else float(value)
    if isinstance(value, list | tuple):
        value = ", ".join(map(str, value))
    return _NOT_IN_XML.sub("\ufffd", str(value))


def _sheet_name(title: str, taken: list[str]) -> str:
    """Excel's rules: 31 characters, none of them special, and no two names alike in any letter case."""
    name = re.sub(r"[\\/*?:\[\]'\s]", " ", _NOT_IN_XML.sub(" ", title)).strip() or "Table"
    lower = {other.lower() for other in taken}
    endings = ("", *(f" {number}" for number in range(2, len(taken) + 2)))
    names = (name[: _LONGEST_SHEET_NAME - len(ending)] + ending for ending in endings)
    return next(name for name in names if name.lower() not in lower)
