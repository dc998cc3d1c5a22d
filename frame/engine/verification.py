"""Assessing one design in full, under every combination: the source of every result."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

import numpy as np

from coldframe.frame.checks.registry import REGISTRY
from coldframe.frame.checks.workspace import Work, empty_work
from coldframe.frame.engine.analysis import lay_out, restart
from coldframe.frame.engine.load_table import LoadTable, factors_of
from coldframe.frame.engine.problem import Problem
from coldframe.frame.errors import DesignError
from coldframe.frame.model.assumptions import require_true_to_nodes
from coldframe.frame.model.joints import gauge_for
from coldframe.frame.model.mesh import element_of, position_of
from coldframe.frame.model.rules import Effort
from coldframe.frame.model.topology import STRUT, Candidate, Frame, Site
from coldframe.frame.parts.frames import is_stayed
from coldframe.frame.results.design import Design, Details
from coldframe.frame.solvers.opensees import load_failure
from coldframe.sections.calculation import properties
from coldframe.sections.formulas.records import from_record

STAY_TOLERANCE = 2.0  # mm between a stay as written and the purlin or rail that it stands at


@dataclass(frozen=True, eq=False)
class Verified:
    """What a search compares finalists by. `findings.frame_result` makes a result of it."""

    problem: Problem
    design: Design
    table: LoadTable
    work: Work
    objective: float  # kg/m², or cost

    def counts(self, kind: int) -> bool:
        """Deflections are always found, but are checks only if the case asks."""
        return self.problem.rules.check_deflections or REGISTRY[kind].kind.mode != "deflection"

    @cached_property
    def utilisation(self) -> float:
        """A condition counts only if it is not met."""
        worst = self.work.ledger.utilisation[: self.work.ledger.places, : len(REGISTRY)].max(axis=0).tolist()
        return float(
            max(u for kind, u in enumerate(worst) if self.counts(kind) and (REGISTRY[kind].scope or u > 1))
        )

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1


def restraints(frame: Frame, place: int) -> dict[float, tuple[int, int]]:
    """Where a stay may stand on a slot: at a node, purlin or rail. With its element and its place on it."""
    slot, found = frame.slots[place], {}
    for number in range(0 if slot.role == STRUT or not frame.groups else slot.elements):
        element = element_of(frame, slot.first_member, number)
        for restraint in range(bool(number), element.spaces + 1):
            found[position_of(element, element.first + restraint * element.steps)] = number, restraint
    return found


def _take_details(details: Details, work: Work) -> None:
    frame = work.frame
    for group in frame.groups:
        group.rows, group.columns, length = details.bolts[group.name]
        group.length, group.gauge = float(length), gauge_for(frame, frame.seats[group.seat], group.rows)
    for place, slot in enumerate(frame.slots):
        if slot.role == STRUT:
            slot.gusset = details.gussets[slot.name]
            continue
        places, written, key = restraints(frame, place), details.stays[slot.name], f"stays.{slot.name}_m"
        for at, (number, restraint) in places.items():
            given, element = (
                any(abs(at - x) <= STAY_TOLERANCE for x in written),
                element_of(frame, slot.first_member, number),
            )
            if is_stayed(frame, work.stayed, place, number, restraint) and not given:
                raise DesignError(f"there must be a stay at {at / 1e3:.3f} m, a joint of the frame", key)
            work.stayed[element.first + restraint * element.steps] = given
        for position in written:
            if min(abs(at - position) for at in places) > STAY_TOLERANCE:
                listed = ", ".join(f"{at / 1e3:.3f}" for at in places)
                raise DesignError(
                    f"no purlin or rail stands at {position / 1e3:g} m; they are at {listed} m", key
                )


def verify(problem: Problem, design: Design, screen: bool = False) -> Verified:
    """With OpenSeesPy wherever it loads. With `screen`, it gives an estimate and never a verdict."""
    layout, table = design.layout, LoadTable(problem)
    frame = replace(problem, rules=problem.rules._replace(check_deflections=True)).topology()
    frame.effort = Effort(resize=design.details is None, screen=screen, opensees=not load_failure())
    sections = [properties(channel, problem.steel) for channel in design.members]
    if lay_out(frame, problem.form.coordinates(problem.rules, np.array([layout], dtype=float))[0], sections):
        raise DesignError(*problem.form.misfit)
    require_true_to_nodes(frame)
    (entry,) = table.entries([layout[:3]])
    frame.candidate, frame.site = (
        Candidate(layout.spacing, layout.bays, entry, inf),
        from_record(Site, table.sites[entry]),
    )
    loading = table.loading._replace(combinations=[factors_of(one) for one in table.combinations])
    work = empty_work(frame, loading, frame.count.stations, compiled=False)
    if design.details is not None:
        _take_details(design.details, work)
    restart(work)
    return Verified(problem, design, table, work, float(problem.basis.assess(work)))
