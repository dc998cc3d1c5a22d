"""What `tradeoff` returns, and the files that it is saved as."""

from pathlib import Path

from coldframe.results.summary import Data, json_text
from coldframe.results.tradeoffs import Fronts, point_file
from coldframe.saving.files import write_files

TRADEOFF_FILES = ("tradeoff.csv", "tradeoff.svg", "tradeoff.html")
_POINT_FILES = r"(eaves_sway|clear_height)_\d+\.json"


class Tradeoffs(Fronts):
    """Two fronts, each from the lightest frame on. They are empty if no frame passes."""

    def __init__(self, optimum: Data, fronts: dict[str, list[Data]], source: str = "") -> None:
        super().__init__(optimum, fronts)
        self._source = source

    def files(self) -> dict[str, str | bytes]:
        from coldframe.exports.tables import csv_text
        from coldframe.report.tradeoff_page import tradeoff_html, tradeoff_svg

        plot = tradeoff_svg(self)
        contents = csv_text(self.rows()), plot, tradeoff_html(self, plot)
        files: dict[str, str | bytes] = dict(zip(TRADEOFF_FILES, contents, strict=True))
        for front, points in self.fronts.items():
            files |= {point_file(front, n): json_text(point["result"]) for n, point in enumerate(points, 1)}
        return files

    def save(self, folder: str | Path) -> list[Path]:
        """Write the table, the plot, a page with both, and each point's result."""
        return write_files(folder, self.files(), _POINT_FILES, [self._source])
