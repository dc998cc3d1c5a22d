"""What a study returns: a line for each cell. The full results stay on disk until they are asked for."""

import functools
import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from coldframe.cases.schema import FORMAT
from coldframe.cases.study import Cell, Study, label_of, value_text
from coldframe.files import FileSet, safe_name, write_sets
from coldframe.verifier import NAMES

if TYPE_CHECKING:
    from pandas import DataFrame

    from coldframe.frame.problem import Design
    from coldframe.optim.runner_store import Store
    from coldframe.study_stock import StockAdvice

Data = dict[str, Any]
CELLS = "cells"
STUDY_FILES = ("study.csv", "study.xlsx", "study.html")
STOCK_FILES = ("stock.csv", "stock_designs.csv")
CELL_FILES = r"[\w.-]+-[0-9a-f]{8}\.json"


def json_text(data: Data) -> str:
    return json.dumps(data, indent=2, allow_nan=False) + "\n"


def cell_file(cell: Cell) -> str:
    """Named by its values, with a digest to tell apart those that differ only in what a name cannot hold."""
    digest = hashlib.sha256(cell.label.encode(errors="replace")).hexdigest()[:8]
    return f"{safe_name('_'.join(map(value_text, cell.values.values())))}-{digest}.json"


def inputs_of(study: Study) -> list[str]:
    """The case that the cells share may itself be a cell of an earlier study."""
    return list({cell.case.source for cell in study.cells})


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


class StudyResult:
    """A span table."""

    def __init__(self, study: Study, entries: list[Entry], store: "Store", scratch: object = None) -> None:
        self.study, self.entries = study, entries
        self.advice: StockAdvice | None = None
        self._store, self._scratch = store, scratch  # a temporary store lasts as long as this does

    @property
    def feasible(self) -> bool:
        """Whether every cell has a frame that passes."""
        return all(entry.design for entry in self.entries)

    @property
    def verifiers(self) -> str:
        """The solvers behind the cells' verdicts, in words."""
        used = {entry.verified_by for entry in self.entries}
        return " or ".join(name for key, name in NAMES.items() if key in used)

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
        from coldframe.study_tasks import optimise_cell
        from coldframe.study_work import task_key

        entry = self.entries[index]
        if entry.crash:
            return None
        key = task_key(optimise_cell.__name__, entry.cell.case)
        try:
            return dict(self._store.load(key))
        except KeyError:  # deleted or damaged since; the search repeats exactly
            return dict(self._store.save(key, json.dumps(optimise_cell(entry.cell.case))))

    def to_dict(self) -> Data:
        """What `study --json` prints. This holds every full result at once."""
        return self.heading() | {"rows": list(self.full_rows())}

    def save(self, folder: str | Path) -> list[Path]:
        """Write the tables and each cell's result, in place of an earlier study's."""
        cells = {
            cell_file(entry.cell): functools.partial(self._cell_text, index)
            for index, entry in enumerate(self.entries)
            if not entry.crash
        }
        return write_sets(
            FileSet(Path(folder), self.files(), "|".join(map(re.escape, STOCK_FILES))),
            FileSet(Path(folder, CELLS), cells, CELL_FILES, inputs_of(self.study)),
        )

    def _cell_text(self, index: int) -> str:
        return json_text(self.result(index) or {})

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

    def files(self) -> dict[str, str | bytes]:
        from coldframe.exports.tables import csv_text
        from coldframe.report.study_page import study_html
        from coldframe.report.study_workbook import study_xlsx

        contents: list[str | bytes] = [csv_text(self.rows()), study_xlsx(self), study_html(self)]
        files = dict(zip(STUDY_FILES, contents, strict=True))
        if self.advice:
            tables = self.stock_rows(), self.stock_design_rows()
            files |= zip(STOCK_FILES, map(csv_text, tables), strict=True)
        return files

    def __repr__(self) -> str:
        passing = sum(bool(entry.design) for entry in self.entries)
        return f"<StudyResult: {passing} of {len(self.entries)} cells pass>"
