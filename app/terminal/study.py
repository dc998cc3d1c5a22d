"""A study, and its progress, as they are shown in a terminal."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from coldframe.report.study_grids import FIGURES, figures_of, grids, shown
from coldframe.results.study import SpanTable
from coldframe.results.text import printable
from coldframe.terminal.frames import console, search_progress, table

NOTES_SHOWN = 12


@contextmanager
def study_progress() -> Iterator[Callable[[str, Any], None]]:
    """It is told what is going on, and the runner's count of its tasks."""
    with search_progress() as show:

        def tell(doing: str, now: Any) -> None:
            text = f"{doing}: {now.done} of {now.total}" + (
                f", {now.reused} saved earlier" * bool(now.reused)
            )
            if now.seconds_left:
                text += f", about {max(1, round(now.seconds_left / 60))} min left"
            show(text, now.done / max(now.total, 1), float("inf"))

        show("preparing catalogues and the solver, which its first use compiles", None, float("inf"))
        yield tell


def print_json(result: SpanTable) -> None:
    """A row at a time, so that the full results are never all in memory."""
    sys.stdout.write(json.dumps(result.heading(), allow_nan=False).removesuffix("}") + ', "rows": [')
    for index, row in enumerate(result.full_rows()):
        sys.stdout.write(("," if index else "") + "\n" + json.dumps(row, allow_nan=False))
    sys.stdout.write("\n]}\n")


def show_study(result: SpanTable) -> None:
    out, figure, entries = console(), figures_of(result)[0], result.entries
    out.print(printable(result.study.name, 200), style="bold")
    out.print(FIGURES[figure])
    for grid in grids(result):
        rows = [[name, *(shown(entry, figure) for entry in row)] for name, row in grid.rows]
        out.print(f"\n{printable(grid.title, 300)}".rstrip(), style="bold")
        out.print(table("", [grid.corner, *grid.across], rows, range(1, len(grid.across) + 1)))
    noted = [entry for entry in entries if entry.note]
    for entry in noted[:NOTES_SHOWN]:
        out.print(f"\n{printable(entry.cell.label, 300)}: {entry.status}. {printable(entry.note, 1000)}")
    if noted[NOTES_SHOWN:]:
        out.print(f"\nThe files have notes on {len(noted) - NOTES_SHOWN} more.")
    if result.advice:
        stocks = [
            [
                row["stock_size"],
                f"{row['penalty_percent']:+.1f}%",
                f"{row['worst_cell_percent']:+.1f}%",
                row["sections"],
            ]
            if row["feasible"]
            else [row["stock_size"], "", "", "none was found that passes every cell"]
            for row in result.stock_rows()
        ]
        out.print()
        out.print(
            table("Which sections to stock", ["N", "penalty", "worst cell", "sections"], stocks, (1, 2))
        )
        out.print(
            " ".join([result.advice.method, *(printable(text, 300) for text in result.advice.failures)])
        )
    passing, beaten = sum(bool(e.design) for e in entries), sum(bool(e.beaten) for e in entries)
    out.print(
        f"\n{passing} of {len(entries)} cells have a frame that passes. "
        f"A neighbour's design does better in {f'{beaten} (*)' if beaten else 'none'}."
    )
    if result.verifiers:
        out.print(f"Verified by {result.verifiers}.")
    if warned := sum(bool(entry.warnings) for entry in entries):
        out.print(f"The files have warnings on {warned} of them.")
    for caveat in dict.fromkeys(entry.limits[0] for entry in entries if entry.row):
        out.print(caveat)
