"""An assessment compiled for a whole population."""

import functools
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numba

from coldframe.frame.checks.deflections import EAVES_SWAY
from coldframe.frame.checks.dimensions import headroom
from coldframe.frame.checks.ledger import violation, worst_of
from coldframe.frame.checks.workspace import Work
from coldframe.frame.engine import analysis
from coldframe.frame.engine.analysis import give_up, lay_out, restart
from coldframe.frame.model.response import Response
from coldframe.frame.model.rules import Effort
from coldframe.frame.model.topology import Candidate, Frame, Site
from coldframe.frame.solvers import opensees_frame
from coldframe.frame.solvers.direct import least_critical_factor
from coldframe.sections.formulas.formula import compiled_as
from coldframe.sections.formulas.records import Floats, from_record
from coldframe.sections.mechanics.properties import Properties


class Batch(NamedTuple):
    effort: Effort
    candidates: Sequence[Candidate]
    coordinates: Floats  # [candidate, node, (x, y)]
    sections: Sequence[Sequence[Properties]]
    sites: Sequence[Site]  # by entry
    scores: Floats  # [candidate, the fields of Scores]


def _solve_record(frame: Frame, response: Response, first: int, last: int, second_order: bool) -> None:
    opensees_frame.solve(from_record(Frame, frame), response, first, last, second_order)


@compiled_as(analysis._in_opensees, calls_python=True)
def _in_opensees(frame: Frame, response: Response, first: int, last: int, second_order: bool) -> None:
    with numba.objmode():
        _solve_record(frame, response, first, last, second_order)


@compiled_as(analysis._critical_factor)
def _critical_factor(work: Work) -> tuple[float, int]:
    """Infinity where it is enough to pass, which is quick to show."""
    frame, enough = work.frame, work.frame.rules.least_critical_factor
    return least_critical_factor(
        frame, work.equations, work.response.thrust, frame.count.patterns, frame.first_service, enough
    )


@functools.cache
def population_kernel(assess: Callable[[Work], float]) -> Callable[[Work, Batch, int, int], int]:
    def score(work: Work, batch: Batch, first: int, step: int) -> int:
        """A kernel checks no index, so it stops at a frame with too many stations, and says how many."""
        frame, scores = work.frame, batch.scores
        frame.effort = batch.effort
        for i in range(first, len(scores), step):
            frame.candidate = batch.candidates[i]
            frame.site = batch.sites[frame.candidate.entry]
            misfit = lay_out(frame, batch.coordinates[i], batch.sections[i])
            if frame.count.stations > len(work.along):
                return frame.count.stations
            restart(work)
            if misfit != 0:
                give_up(work, misfit)
            scores[i, 0] = assess(work)
            scores[i, 1], scores[i, 2] = work.ledger.worst, violation(work.ledger)
            scores[i, 3], scores[i, 4] = worst_of(work.ledger, EAVES_SWAY), headroom(frame)[0]
        return 0

    return score
