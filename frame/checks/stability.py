"""The frame's stability in its plane."""

from typing import NamedTuple

from coldframe.frame.checks.ledger import Location, record
from coldframe.frame.checks.registry import Scope, condition, number_of, whole_frame
from coldframe.frame.checks.workspace import Work
from coldframe.frame.model.topology import NONE
from coldframe.frame.results.checks import STRONGER
from coldframe.sections.formulas.formula import formula, jitable

NO_EQUILIBRIUM = 2.0  # the utilisation given to a combination under which the frame has buckled


class Stability(NamedTuple):
    alpha_cr: float  # the least of the ultimate combinations


@formula("u", "EN 1993-1-1 5.2.1")
def stability_ratio(alpha_least: float, alpha_cr: float) -> float:
    """The least factor on the loads that may buckle the frame in its plane, over the elastic critical one."""
    return alpha_least / alpha_cr


FRAME = Scope(whole_frame, Stability, lambda frame, *_: frame.rules.least_critical_factor)
on_frame = FRAME.run


@FRAME.check("frame stability (alpha_cr)", "EN 1993-1-1 5.2.1", STRONGER, "stability")
def frame_stability(least_factor: float, demand: Stability) -> float:
    return stability_ratio(least_factor, demand.alpha_cr)


STABILITY = number_of(frame_stability)
EQUILIBRIUM = condition(
    "frame buckles: no stable equilibrium", "EN 1993-1-1 5.2.2", whole_frame, STRONGER, "stability"
)


@jitable
def check_equilibrium(work: Work, first: int, last: int) -> None:
    for row in range(first, last):
        if not work.response.solved[row]:
            record(work.ledger, EQUILIBRIUM, NO_EQUILIBRIUM, Location(0, row, NONE, -1.0), (0.0,), True)
