"""The steps that an assessment takes on either basis. A kernel runs kernel.py's forms of the private two."""

from collections.abc import Sequence
from math import inf

from coldframe.frame.checks.dimensions import MISFIT, NOT_ANALYSED
from coldframe.frame.checks.ledger import IMPOSSIBLE, Location, clear, require
from coldframe.frame.checks.stability import Stability, check_equilibrium, on_frame
from coldframe.frame.checks.workspace import Work
from coldframe.frame.model.joints import cut_ends
from coldframe.frame.model.mesh import mesh, place
from coldframe.frame.model.response import Response
from coldframe.frame.model.topology import NONE, Frame
from coldframe.frame.solvers import direct, opensees_frame
from coldframe.sections.formulas.formula import jitable
from coldframe.sections.formulas.records import Floats
from coldframe.sections.mechanics.properties import Properties

GREATEST_FACTOR = 1e9  # an αcr above this counts as none


def _in_opensees(frame: Frame, response: Response, first: int, last: int, second_order: bool) -> None:
    opensees_frame.solve(frame, response, first, last, second_order)


def _critical_factor(work: Work) -> tuple[float, int]:
    """The least αcr of the ultimate combinations, and its row."""
    frame, first, last = work.frame, work.frame.count.patterns, work.frame.first_service
    if not frame.effort.opensees:
        enough, least = 1.0, (inf, first)
        while least[0] == inf and enough < GREATEST_FACTOR:
            enough *= 4  # in steps, since the solver's series hold only for moderate axial forces
            least = direct.least_critical_factor(
                frame, work.equations, work.response.thrust, first, last, enough
            )
        return least
    factors = opensees_frame.critical_factors(frame, work.response.loads[first:last])
    return float(factors.min()), first + int(factors.argmin())


@jitable
def analyse(work: Work, first: int, last: int, second_order: bool) -> None:
    """Fill these rows of the response from their loads."""
    if first < last and work.frame.effort.opensees:
        _in_opensees(work.frame, work.response, first, last, second_order)
    elif first < last:
        direct.solve(work.frame, work.equations, work.response, first, last, second_order)


@jitable
def lay_out(frame: Frame, coordinates: Floats, sections: Sequence[Properties]) -> float:
    """Place and mesh a candidate. Returns 0 or, if it cannot be built, its misfit in mm, or infinity."""
    misfit, frame.count.stations = place(frame, coordinates, sections), 0
    for index in range(frame.count.slots):
        if not frame.slots[index].section.Weff > 0:
            return inf
    if misfit == 0:
        mesh(frame)
        cut_ends(frame)
    return misfit


@jitable
def restart(work: Work) -> None:
    clear(work.ledger)
    for station in range(work.frame.count.stations):
        work.along[station, 0] = work.along[station, 1] = 0.0


@jitable
def give_up(work: Work, misfit: float) -> None:
    """The nearer a frame is to fitting, the better: the search needs a slope to follow."""
    if misfit < inf:
        require(
            work.ledger, MISFIT, 0, IMPOSSIBLE / 2 * (2 - 1 / (1 + misfit / work.frame.rules.height)), 1.0
        )
    else:
        require(work.ledger, NOT_ANALYSED, 0, IMPOSSIBLE, 1.0)


@jitable
def check_stability(work: Work) -> None:
    check_equilibrium(work, work.frame.count.patterns, work.frame.first_service)
    alpha, row = _critical_factor(work)
    on_frame(
        work.ledger,
        work.frame.rules.least_critical_factor,
        Stability(alpha),
        Location(0, row, NONE, -1.0),
        True,
    )
