"""Assessing one design in full, under every combination: the source of every result."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, inf

import numpy as np

from coldframe.frame.checks.registry import REGISTRY
from coldframe.frame.checks.workspace import Work, empty_work
from coldframe.frame.engine.analysis import lay_out, restart
from coldframe.frame.engine.load_table import LoadTable, factors_of
from coldframe.frame.engine.problem import Problem
from coldframe.frame.errors import DesignError
from coldframe.frame.model.assumptions import require_true_to_nodes
from coldframe.frame.model.fittings import cleat_shape, lip_for
from coldframe.frame.model.joints import gauge_for
from coldframe.frame.model.mesh import element_of, position_of
from coldframe.frame.model.rules import Effort
from coldframe.frame.model.topology import NONE, STRUT, Candidate, Frame, Site
from coldframe.frame.parts.frames import is_stayed
from coldframe.frame.results.design import Design, Details
from coldframe.frame.solvers.opensees import load_failure
from coldframe.sections.calculation import properties
from coldframe.sections.formulas.records import from_record

STAY_TOLERANCE = 2.0  # mm between a stay as written and the purlin or rail that it stands at
END_MOVE = 250.0  # and likewise at a member's end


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


def restraints(frame: Frame, place: int, details: Details | None) -> dict[float, tuple[int, int]]:
    """Where each purlin or rail stands on a slot's members, with its element and its place on that.

    The model has one at each node. Where the member is cut short of a node, it stands just inside the end.
    """
    slot, found = frame.slots[place], {}
    if slot.part == NONE:
        return {}
    elements = [element_of(frame, slot.first_member, number) for number in range(slot.elements)]
    margin, moved = cleat_shape(frame, slot).width / 2, not (details and details.lines_at_nodes)
    low, high = (frame.seats[seat].setback for seat in (elements[0].start_seat, elements[-1].end_seat))
    low, high = (ceil(cut + margin) if cut and moved else 0.0 for cut in (low, high))
    for number, element in enumerate(elements):
        for restraint in range(bool(number), element.spaces + 1):
            at = position_of(element, element.first + restraint * element.steps)
            if number == restraint == 0:
                at = min(low, 0.9 * element.length / element.spaces)
            elif element is elements[-1] and restraint == element.spaces:
                at -= min(high, 0.9 * element.length / element.spaces)
            found[at] = number, restraint
    return found


def _with_moved_ends(stays: tuple[float, ...], places: list[float]) -> tuple[float, ...]:
    """A stay by a member's cut end goes with its purlin, when other sections or bolts have moved that."""

    def moved(at: float) -> float:
        nearest = min(places, key=lambda place: abs(place - at))
        return nearest if nearest in (places[0], places[-1]) and abs(nearest - at) <= END_MOVE else at

    return tuple(map(moved, stays))


def _take_details(details: Details, work: Work) -> None:
    frame = work.frame
    for group in frame.groups:
        group.rows, group.columns, length = details.bolts[group.name]
        group.length, group.gauge = float(length), gauge_for(frame, frame.seats[group.seat], group.rows)
    for bracket in frame.brackets:
        bracket.thickness, bracket.lip = details.brackets[bracket.name]
        if bracket.lip > (lip_for(frame.rules, bracket.thickness) if bracket.may_have_lips else 0.0):
            raise DesignError("is wider than this bracket can use", f"brackets.{bracket.name}.lip_mm")
        if details.fittings and bracket.name in details.fittings.bases:
            bracket.foot, bracket.anchor = details.fittings.bases[bracket.name]
    for place, slot in enumerate(frame.slots):
        if slot.role == STRUT:
            continue
        if details.fittings:
            slot.stay_thickness, slot.stay_bolts = details.fittings.stays[slot.name]
            slot.cleat = details.fittings.cleats[slot.name]
        places, written, key = (
            restraints(frame, place, details),
            details.stays[slot.name],
            f"stays.{slot.name}_m",
        )
        written = _with_moved_ends(written, list(places))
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
    lacks = design.details is None, design.details is None or design.details.fittings is None
    frame.effort = Effort(*lacks, screen=screen, opensees=not load_failure())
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
