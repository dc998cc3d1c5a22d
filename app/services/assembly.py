"""From a verified design to the calculation that is handed to users and to the writers."""

from collections.abc import Callable
from types import MappingProxyType

from coldframe.frame.engine.snapshot import frame_result
from coldframe.frame.engine.verification import Verified
from coldframe.frame.results.checks import Check
from coldframe.frame.results.frame import FrameResult
from coldframe.reading.case.schema import Case
from coldframe.results.calculation import Calculation
from coldframe.results.result_data import result_data, search_data
from coldframe.results.search import SearchRecord
from coldframe.results.summary import Data
from coldframe.results.verdict import judged, precedence
from coldframe.services.opinions import opinion_warnings, second_opinions
from coldframe.services.other_shapes import shape_advice, shape_checks
from coldframe.services.verifier import solver_warnings, verified_by

Advise = Callable[[Data, Check], list[str]]  # from a failing frame's `design` and its governing check
Warn = Callable[[Data, FrameResult, list[Check]], list[str]]  # from the `design`, the frame and its checks
STOPPED = "The search was stopped before its end, so a lighter frame may exist."
STOPPED_WITHOUT_A_FRAME = "The search was stopped before it found a frame that passes. One may still exist."


def plain_data(case: Case, verified: Verified) -> Data:
    """A result's content without the advice and the second opinions, which take longer."""
    frame = frame_result(verified)
    return result_data(case, frame, judged(frame), verified_by(), solver_warnings())


def calculation_of(
    case: Case,
    verified: Verified,
    search: SearchRecord | None = None,
    advise: Advise | None = None,
    warn: Warn | None = None,
) -> Calculation:
    frame, stopped = frame_result(verified), search is not None and search.interrupted
    found = judged(frame)
    misshapen = shape_checks(frame, found.checks)
    checks = found.checks + misshapen
    data = result_data(case, frame, found._replace(checks=checks), verified_by(), solver_warnings())
    if misshapen:
        data["advice"] = shape_advice(misshapen)
    elif data["feasible"]:
        data["advice"] = []
    elif stopped:  # the case may need no change at all
        data["advice"] = ["Run the search to its end before you change the case."]
    else:
        data["advice"] = advise(data["design"], max(checks, key=precedence)) if advise else []
    opinions = second_opinions(frame)
    data["finite_strip"] = {member: opinion.to_dict() for member, opinion in opinions.items()}
    data["search"] = None if search is None else search_data(search, frame.objective)
    data["warnings"] += opinion_warnings(frame, opinions, checks)
    if stopped:
        data["warnings"].append(STOPPED if data["feasible"] else STOPPED_WITHOUT_A_FRAME)
    data["warnings"] += warn(data["design"], frame, checks) if warn else []
    return Calculation(case, frame, tuple(checks), MappingProxyType(opinions), search, data)
