"""Which of a frame's checks hold, and which governs.

A frame that buckles has no forces to check, so its buckling is the verdict and those checks are void.
"""

from dataclasses import replace
from typing import NamedTuple

from coldframe.frame.results.checks import Check
from coldframe.frame.results.frame import FrameResult

BUCKLES = "frame buckles: no stable equilibrium"
STABILITY = "frame stability (alpha_cr)"
LEFT_OUT = "in a frame that buckles, whatever needs the forces or deflections of a stable equilibrium"


class Judged(NamedTuple):
    checks: list[Check]  # those whose figures hold
    void: list[Check]  # those whose worst combination may be one with no equilibrium
    forces_hold: bool = True
    deflections_hold: bool = True


def judged(frame: FrameResult) -> Judged:
    """The frame's checks. If it buckles, that comes first, and is as far past its limit as αcr is."""
    checks = list(frame.checks)
    stability = next(check for check in checks if check.name == STABILITY)
    buckles = next((check for check in checks if check.name == BUCKLES), None)
    least = frame.rules.least_critical_factor
    past_critical = stability.utilisation > least
    if buckles is None and not past_critical:
        return Judged(checks, [])
    if buckles is None or stability.utilisation > 1:
        where = (
            f"the critical load factor is {least / stability.utilisation:.3g}, and must be at least {least:g}"
        )
        # Of the combinations with no equilibrium, that with the least αcr, if it is one of them.
        source = stability if buckles is None or past_critical else buckles
        kind = source.kind._replace(name=BUCKLES)
        buckles = replace(source, kind=kind, utilisation=stability.utilisation, where=where, calls=())
    ultimate, service = frame.rows("uls"), frame.rows("sls")
    forces_hold = not past_critical and all(frame.combinations[row].stable for row in ultimate)
    deflections_hold = all(frame.combinations[row].stable for row in service)
    lost = {*(() if forces_hold else ultimate), *(() if deflections_hold else service)}
    others = [check for check in checks if check.name not in (BUCKLES, STABILITY)]
    return Judged(
        [buckles, stability, *(check for check in others if check.row not in lost)],
        [check for check in others if check.row in lost],
        forces_hold,
        deflections_hold,
    )


def precedence(check: Check) -> tuple[bool, bool, float]:
    """The greatest governs: a section that no rule covers, then buckling, then the highest utilisation."""
    return check.clause == "scope", check.name == BUCKLES, check.utilisation
