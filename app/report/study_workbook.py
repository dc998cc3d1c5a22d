"""A study as a workbook: the span tables under one colour scale, and then every figure as a plain table."""

import io
from typing import Any

from openpyxl import load_workbook
from openpyxl.formatting.rule import ColorScaleRule
from openpyxl.styles import Alignment, Font

from coldframe.exports.tables import xlsx_bytes
from coldframe.exports.workbook import workbook_bytes
from coldframe.report.study_grids import FIGURES, colour, figures_of, grids
from coldframe.results.study import SpanTable


def study_xlsx(result: SpanTable) -> bytes:
    figure = figures_of(result)[0]
    lines: list[list[Any]] = [[FIGURES[figure]]]
    headings = []
    for grid in grids(result):
        lines += [[], *([[grid.title]] if grid.title else []), [grid.corner, *grid.across]]
        headings.append(len(lines) + 1)
        lines += [[name, *(e.row[figure] if e.design else e.status for e in row)] for name, row in grid.rows]
    lines += [[], *([caveat] for caveat in dict.fromkeys(entry.limits[0] for entry in result.entries))]
    # Written as any other table, which keeps text as text; its line of column names becomes the title.
    columns = [result.study.name, *(f"{result.study.name} {n}" for n in range(max(map(len, lines))))]
    sheets = {
        "Span table": [dict(zip(columns, line, strict=False)) for line in lines],
        "Cells": result.rows(),
    }
    if result.advice:
        method = [{"sections": result.advice.method}]
        sheets |= {"Stock": [*result.stock_rows(), {}, *method], "Stock designs": result.stock_design_rows()}
    book = load_workbook(io.BytesIO(xlsx_bytes(sheets)))
    _dress(book.worksheets[0], headings)
    return workbook_bytes(book)


def _dress(sheet: Any, headings: list[int]) -> None:
    for cell in sheet[1][1:]:
        cell.value = None
        sheet.column_dimensions[cell.column_letter].width = 14
    for row in sheet.iter_rows(min_row=2, min_col=2):
        for cell in row:
            cell.number_format, cell.alignment = "0.00", Alignment(horizontal="right")
    for number in headings:
        for cell in sheet[number]:
            cell.font = Font(bold=True)
    scale = ColorScaleRule(start_type="min", start_color=colour(0), end_type="max", end_color=colour(1))
    sheet.conditional_formatting.add(f"B2:{sheet.cell(sheet.max_row, sheet.max_column).coordinate}", scale)
