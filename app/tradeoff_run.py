"""The trade-offs of one case: its steel against the eaves' sway, and against the clear height."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from coldframe.api import CaseLike, _as_case
from coldframe.cases.errors import InputError
from coldframe.cases.saved import free_keys
from coldframe.cases.schema import FORMAT, Case
from coldframe.files import write_files
from coldframe.study_result import json_text
from coldframe.watching import Cancel, OnProgress, watched

if TYPE_CHECKING:
    from pandas import DataFrame

    from coldframe.optim.frame_search import Progress

Data = dict[str, Any]
FRONTS = {"eaves_sway_mm": "Eaves sway (mm)", "clear_height_m": "Clear height (m)"}
OBJECTIVES = {
    "cost_per_m2": "Cost for each m²",
    "building_kg_m2": "All the steel (kg/m²)",
    "weight_kg_m2": "Frame (kg/m²)",
}
TRADEOFF_FILES = ("tradeoff.csv", "tradeoff.svg", "tradeoff.html")
POINTS, MOST_POINTS = 8, 50
_POINT_FILES = r"(eaves_sway|clear_height)_\d+\.json"


def point_file(front: str, number: int) -> str:
    return f"{front.rpartition('_')[0]}_{number}.json"


class Tradeoffs:
    """Two fronts, each from the lightest frame on. They are empty if no frame passes."""

    def __init__(self, optimum: Data, fronts: dict[str, list[Data]], source: str = "") -> None:
        self.optimum, self.fronts, self._source = optimum, fronts, source
        self.objective = next(key for key in OBJECTIVES if key in optimum)

    @property
    def feasible(self) -> bool:
        return bool(self.optimum["feasible"])

    @property
    def table(self) -> "DataFrame":
        """A row for each point of each front."""
        import pandas

        return pandas.DataFrame(self.rows())

    def rows(self) -> list[Data]:
        from coldframe.result import summary_row

        key = self.objective
        return [
            {
                "front": front,
                "point": number,
                **{measure: point[measure] for measure in FRONTS},
                "extra_percent": round(100 * (point["result"][key] / points[0]["result"][key] - 1), 2),
                **summary_row(point["result"]),
                "file": point_file(front, number),
            }
            for front, points in self.fronts.items()
            for number, point in enumerate(points, 1)
        ]

    def to_dict(self) -> Data:
        """Each point has its two measures and a full result."""
        return {"format": FORMAT, "feasible": self.feasible, "optimum": self.optimum, "fronts": self.fronts}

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


def tradeoff(
    case: CaseLike, points: int = POINTS, *, progress: OnProgress | None = None, cancel: Cancel | None = None
) -> Tradeoffs:
    """Up to so many frames on each front, every one verified under every combination."""
    with watched(progress, cancel) as report:
        return find_tradeoffs(_as_case(case), points, report)


def find_tradeoffs(case: Case, count: int, progress: "Progress" = lambda *_: None) -> Tradeoffs:
    if not 2 <= count <= MOST_POINTS:
        raise InputError(f"points: {count} is not a number from 2 to {MOST_POINTS}")
    if not free_keys(case):
        raise case.error("frame", "nothing is left to search, so there is nothing to trade; run `check`")

    from coldframe.calculations import optimised, search_setting
    from coldframe.optim.pareto import LostHeight, Measure, Sway, front
    from coldframe.result import Calculation

    def doing(name: str) -> Callable[[str], object]:
        return lambda what: progress(f"{FRONTS[name]}: {what}", None, float("inf"))

    optimum = optimised(case, progress)
    if optimum.outcome is not None and optimum.outcome.interrupted:
        raise KeyboardInterrupt
    problem, space = search_setting(case)
    fronts: dict[str, list[Data]] = {name: [] for name in FRONTS}
    kinds: tuple[type[Measure], ...] = Sway, LostHeight
    for name, kind in zip(FRONTS, kinds, strict=True) if optimum.data["feasible"] else ():
        for verified in front(
            problem, space, optimum.verified, kind, count, case.optimiser.seed, doing(name)
        ):
            data = optimum.data if verified is optimum.verified else Calculation(case, verified).data
            clear = problem.rules.height - LostHeight.of(verified)
            measures = round(Sway.of(verified), 2), int(clear + 1e-6) / 1e3
            fronts[name].append(dict(zip(FRONTS, measures, strict=True)) | {"result": data})
    return Tradeoffs(optimum.data, fronts, case.source)
