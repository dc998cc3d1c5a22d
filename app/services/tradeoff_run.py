"""The trade-offs of one case: its steel against the eaves' sway, and against the clear height."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from coldframe.reading.case.schema import Case
from coldframe.reading.errors import InputError
from coldframe.reading.saved import free_keys
from coldframe.results.summary import Data
from coldframe.results.tradeoffs import FRONTS
from coldframe.tradeoff_result import Tradeoffs

if TYPE_CHECKING:
    from coldframe.optim.buildings.frame_search import Progress

POINTS, MOST_POINTS = 8, 50


def find_tradeoffs(case: Case, count: int, progress: "Progress" = lambda *_: None) -> Tradeoffs:
    if not 2 <= count <= MOST_POINTS:
        raise InputError(f"points: {count} is not a number from 2 to {MOST_POINTS}")
    if not free_keys(case):
        raise case.error("frame", "nothing is left to search, so there is nothing to trade; run `check`")

    from coldframe.optim.studies.pareto import LostHeight, Measure, Sway, front
    from coldframe.services.calculations import calculated, last_search, search_setting

    def doing(name: str) -> Callable[[str], object]:
        return lambda what: progress(f"{FRONTS[name]}: {what}", None, float("inf"))

    outcome = last_search(case, progress)
    if outcome.interrupted:
        raise KeyboardInterrupt
    optimum = calculated(case, outcome.verified, outcome).data
    problem, space = search_setting(case)
    fronts: dict[str, list[Data]] = {name: [] for name in FRONTS}
    kinds: tuple[type[Measure], ...] = Sway, LostHeight
    for name, kind in zip(FRONTS, kinds, strict=True) if optimum["feasible"] else ():
        for verified in front(
            problem, space, outcome.verified, kind, count, case.optimiser.seed, doing(name)
        ):
            data = optimum if verified is outcome.verified else calculated(case, verified).data
            clear = problem.rules.height - LostHeight.of(verified)
            measures = round(Sway.of(verified), 2), int(clear + 1e-6) / 1e3
            fronts[name].append(dict(zip(FRONTS, measures, strict=True)) | {"result": data})
    return Tradeoffs(optimum, fronts, case.source)
