"""The sway between frames, as a result gives it."""

from dataclasses import replace

from coldframe.frame.checks.between_frames import BETWEEN_FRAMES, Difference
from coldframe.frame.engine.findings import made
from coldframe.frame.engine.verification import Verified
from coldframe.frame.results.checks import Check


def sway_between_frames(verified: Verified) -> float | None:
    """None where a frame is studied alone."""
    found = [demand for *_, demand in made(verified, BETWEEN_FRAMES)]
    return float(found[0].first_order + found[0].second_order) if found else None


def with_its_frames(verified: Verified, check: Check) -> Check:
    """Name a check's two frames and their combination, which need not be one that was analysed."""
    if not isinstance(check.demand, Difference):
        return check
    layout = verified.design.layout
    pair = verified.problem.loads.neighbours(layout.pitch_deg, int(layout.bays))[int(check.demand.pair)]
    first, second = sorted(frame + 1 for frame in pair.frames)
    return replace(
        check,
        combination=verified.table.combinations[int(check.demand.combination)].name([pair.wind]),
        where=f"{check.where} eaves, frames {first} and {second}",
    )
