"""The Python interface. Bad input raises InputError; nothing here prints."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pydantic import PrivateAttr

from coldframe.reading.case.schema import Case
from coldframe.reading.reader import case_from_dict, read_case
from coldframe.reading.saved import (
    Saved,
    fixed_case,
    read_for_check,
    read_saved,
    require_channels,
    result_for_check,
)
from coldframe.services.tradeoff_run import POINTS, find_tradeoffs
from coldframe.services.watching import Cancel, OnProgress, watched
from coldframe.tradeoff_result import Tradeoffs

if TYPE_CHECKING:
    from coldframe.result import Comparison, Result
    from coldframe.services.pymoo_problem import FrameProblem

CaseLike = Case | Mapping[str, Any] | str | Path


class _SavedCase(Case):
    """The case of a saved result: `optimise` searches it again, and `check` takes the saved design."""

    _origin: tuple[Case, Saved, Sequence[str]] = PrivateAttr()


def load_case(path: str | Path, overrides: Sequence[str] = ()) -> Case:
    """Read a case, or a saved result. Each override is `KEY=VALUE`, as after `--set`."""
    overrides = [overrides] if isinstance(overrides, str) else list(overrides)
    saved = read_saved(path)
    case = read_case(path, overrides, keep_other_shapes=saved is not None)
    if saved is None:
        return case
    with_design = _SavedCase.model_construct(case.model_fields_set, **dict(case))
    with_design._provenance = case._provenance
    with_design._origin = read_case(path, keep_other_shapes=True) if overrides else case, saved, overrides
    return with_design


def _as_case(case: CaseLike) -> Case:
    if isinstance(case, Case):
        require_channels(case)
        return case
    return case_from_dict(case) if isinstance(case, Mapping) else read_case(case)


def optimise(case: CaseLike, *, progress: OnProgress | None = None, cancel: Cancel | None = None) -> "Result":
    """The lightest frame that passes, or the nearest miss.

    `progress(what, share, best)` is called as the search goes. Ctrl-C, or setting the event `cancel`, gives
    the best frame so far. Cancelling raises Cancelled if no frame has been analysed yet.
    """
    from coldframe.result import Result
    from coldframe.services.calculations import optimised

    with watched(progress, cancel) as report:
        return Result(optimised(_as_case(case), report, for_report=True))


def check(case: "CaseLike | Result") -> "Result":
    """Check one frame: a case with nothing left to search, or a result, whose design is not resized."""
    from coldframe.result import Result
    from coldframe.services.calculations import checked

    if isinstance(case, _SavedCase):
        return Result(checked(fixed_case(*case._origin), case._origin[1]))
    if isinstance(case, Case):
        return Result(checked(case))
    data = case.to_dict() if isinstance(case, Result) else case
    return Result(checked(*(result_for_check(data) if isinstance(data, Mapping) else read_for_check(data))))


def compare(
    case: CaseLike, *, progress: OnProgress | None = None, cancel: Cancel | None = None
) -> "Comparison":
    """The lightest frame from the case's own sections, from the optimised ones, and from tailored ones."""
    from coldframe.result import Comparison
    from coldframe.services.calculations import compared

    with watched(progress, cancel) as report:
        return Comparison(compared(_as_case(case), report, for_report=True))


def tradeoff(
    case: CaseLike, points: int = POINTS, *, progress: OnProgress | None = None, cancel: Cancel | None = None
) -> Tradeoffs:
    """Up to so many frames on each front, every one verified under every combination."""
    with watched(progress, cancel) as report:
        return find_tradeoffs(_as_case(case), points, report)


def problem(case: CaseLike) -> "FrameProblem":
    """The frame search as a pymoo Problem. Its `result(x)` gives a design's verified Result."""
    from coldframe.services.pymoo_problem import FrameProblem

    return FrameProblem(_as_case(case))
