"""What a study returns, and the files that it is saved as."""

import functools
import re
from pathlib import Path

from coldframe.reading.study import Study
from coldframe.results.study import CELLS, SpanTable, cell_file
from coldframe.results.summary import json_text
from coldframe.saving.files import FileSet, write_sets

STUDY_FILES = ("study.csv", "study.xlsx", "study.html")
STOCK_FILES = ("stock.csv", "stock_designs.csv")
CELL_FILES = r"[\w.-]+-[0-9a-f]{8}\.json"


def inputs_of(study: Study) -> list[str]:
    """The case that the cells share may itself be a cell of an earlier study."""
    return list({cell.case.source for cell in study.cells})


class StudyResult(SpanTable):
    """A span table."""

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
