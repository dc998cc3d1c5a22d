"""A study's findings: a line for each cell. The full results stay on disk until they are asked for."""

import hashlib
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from coldframe.reading.case.schema import Case
from coldframe.reading.study import Cell, Study, label_of, value_text
from coldframe.results.file_names import safe_name
from coldframe.results.summary import FORMAT, SOLVER_NAMES, Data

if TYPE_CHECKING:
    from pandas import DataFrame

    from coldframe.frame.results.design import Design

CELLS = "cells"


def cell_file(cell: Cell) -> str:
    """Named by its values, with a digest to tell apart those that differ only in what a name cannot hold."""
    digest = hashlib.sha256(cell.label.encode(errors="replace")).hexdigest()[:8]
    return f"{safe_name('_'.join(map(value_text, cell.values.values())))}-{digest}.json"


def _tabled(values: Mapping[str, Any]) -> Data:
    return {key: v if isinstance(v, int | float) else value_text(v) for key, v in values.items()}


@dataclass
class Entry:
    cell: Cell
    row: Data = field(default_factory=dict)  # of the frame, or of the nearest miss
    design: "Design | None" = None  # if it passes
    objective: float | None = None
    why: str = ""  # no frame passes
    crash: str = ""
    traceback: str = ""
    warnings: list[str] = field(default_factory=list)
    limits: tuple[str, tuple[str, ...]] = "", ()  # its caveat, and what was not checked
    verified_by: str = ""  # on a cluster, workers may differ
    beaten: Data | None = None  # by a neighbour's design

    @property
    def status(self) -> str:
        return "crashed" if self.crash else "passes" if self.design else "no frame"

    @property
    def note(self) -> str:
        notes = [self.crash, self.why]
        if self.beaten:
            percent = self.beaten["percent"]
            gain = "passes here" if percent is None else f"is {percent:g}% better here"
            notes.append(f"The design for {label_of(self.beaten['values'])} {gain}.")
        return " ".join(note for note in notes if note)


@dataclass
class StockAdvice:
    method: str = ""
    choices: list[Data] = field(default_factory=list)  # one for each number of sections
    designs: list[Data] = field(default_factory=list)  # and for each cell
    failures: list[str] = field(default_factory=list)


class SpanTable:
    def __init__(self, study: Study, entries: list[Entry], result_of: Callable[[Case], Data]) -> None:
        """`result_of` fetches the full result of a cell's case."""
        self.study, self.entries, self._result_of = study, entries, result_of
        self.advice: StockAdvice | None = None

    @property
    def feasible(self) -> bool:
        """Whether every cell has a frame that passes."""
        return all(entry.design for entry in self.entries)

    @property
    def verifiers(self) -> str:
        """The solvers behind the cells' verdicts, in words."""
        used = {entry.verified_by for entry in self.entries}
        return " or ".join(name for key, name in SOLVER_NAMES.items() if key in used)

    @property
    def table(self) -> "DataFrame":
        """A row for each cell. One with no frame has no figures."""
        import pandas

        return pandas.DataFrame(self.rows())

    @property
    def stock(self) -> "DataFrame":
        """A row for each number of sections, if a stock was asked for."""
        import pandas

        return pandas.DataFrame(self.stock_rows())

    def result(self, index: int) -> Data | None:
        """The content of the result.json of the table's row, which `check` accepts. None if it crashed."""
        entry = self.entries[index]
        return None if entry.crash else self._result_of(entry.cell.case)

    def to_dict(self) -> Data:
        """What `study --json` prints. This holds every full result at once."""
        return self.heading() | {"rows": list(self.full_rows())}

    def heading(self) -> Data:
        data = {"format": FORMAT, "name": self.study.name, "feasible": self.feasible}
        return data | ({"stock": vars(self.advice)} if self.advice else {})

    def full_rows(self) -> Iterator[Data]:
        for index, entry in enumerate(self.entries):
            row = {"values": dict(entry.cell.values), "result": self.result(index), "beaten_by": entry.beaten}
            yield row | ({"error": entry.crash, "traceback": entry.traceback} if entry.crash else {})

    def rows(self) -> list[Data]:
        # A nearest miss has a weight too, but nobody must read it off a span table.
        columns = dict.fromkeys(key for entry in self.entries for key in entry.row)
        return [
            {
                **_tabled(entry.cell.values),
                "status": entry.status,
                **columns,
                "feasible": bool(entry.design),
                **(
                    entry.row if entry.design else {k: entry.row.get(k) for k in ("utilisation", "governing")}
                ),
                "beaten_by_percent": entry.beaten and entry.beaten["percent"],
                "note": entry.note,
                "warnings": " ".join(entry.warnings),
                "file": "" if entry.crash else f"{CELLS}/{cell_file(entry.cell)}",
            }
            for entry in self.entries
        ]

    def stock_rows(self) -> list[Data]:
        choices = self.advice.choices if self.advice else []
        return [row | {"sections": ", ".join(s["name"] for s in row["sections"])} for row in choices]

    def stock_design_rows(self) -> list[Data]:
        return [
            {"stock_size": row["stock_size"], **_tabled(row["values"])}
            | {key: value for key, value in row.items() if key != "values"}
            for row in (self.advice.designs if self.advice else [])
        ]
