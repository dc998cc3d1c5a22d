"""Serviceability: the sway of the eaves, and the deflection of the apex and of a rafter between them."""

from typing import NamedTuple

from coldframe.frame.checks.ledger import NOT_MADE, Location
from coldframe.frame.checks.registry import Scope, limits, number_of
from coldframe.frame.checks.workspace import Work
from coldframe.frame.model.mesh import position_of
from coldframe.frame.model.response import off_chord
from coldframe.frame.model.topology import DROP, MOVE_X, MOVE_Y, NONE, SAG, SWAY, Frame
from coldframe.frame.results.checks import STRONGER
from coldframe.sections.formulas.formula import formula, jitable
from coldframe.sections.formulas.records import Floats


class Deflection(NamedTuple):
    elastic: float
    slip: float  # what slip in the bolt holes adds


class Allowance(NamedTuple):
    measure: int
    length: float
    over: float


@formula("u", "EN 1993-1-3 7.3")
def deflection_ratio(delta: float, delta_slip: float, L: float, n: float) -> float:
    """The elastic deflection, and what slip in the bolt holes adds, against a limit of L/n."""
    return (delta + delta_slip) / (L / n)


@jitable
def allowance(frame: Frame, place: int) -> Allowance:
    rules, limit = frame.rules, frame.limits[place]
    length = rules.span if limit.measure == DROP else frame.slots[limit.slot].length
    return Allowance(
        limit.measure, length, (rules.sway_over, rules.apex_over, rules.rafter_over)[limit.measure]
    )


@jitable
def _ratio(measure: int, allowed: Allowance, found: Deflection) -> float:
    if allowed.measure != measure:
        return NOT_MADE
    return deflection_ratio(found.elastic, found.slip, allowed.length, allowed.over)


LIMIT = Scope(limits, Deflection, lambda frame, place, _: allowance(frame, place))
at_limit = LIMIT.run


@LIMIT.check("eaves sway", "EN 1993-1-3 7.3", STRONGER, "deflection")
def eaves_sway(capacity: Allowance, demand: Deflection) -> float:
    return _ratio(SWAY, capacity, demand)


@LIMIT.check("apex deflection", "EN 1993-1-3 7.3", STRONGER, "deflection")
def apex_deflection(capacity: Allowance, demand: Deflection) -> float:
    return _ratio(DROP, capacity, demand)


@LIMIT.check("rafter deflection", "EN 1993-1-3 7.3", STRONGER, "deflection")
def rafter_deflection(capacity: Allowance, demand: Deflection) -> float:
    return _ratio(SAG, capacity, demand)


EAVES_SWAY = number_of(eaves_sway)


@jitable
def _greatest_sag(frame: Frame, at: Floats, member: int) -> tuple[float, float]:
    greatest, position, first = 0.0, 0.0, frame.members[member].first_element
    for index in range(first, first + frame.slots[frame.members[member].slot].elements):
        element = frame.elements[index]
        for station in range(element.first, element.last):
            sag = abs(off_chord(frame, at, index, station))
            if sag > greatest:
                greatest, position = sag, position_of(element, station)
    return greatest, position


@jitable
def check_deflections(work: Work) -> None:
    frame = work.frame
    for place in range(frame.count.limits):
        limit, allowed = frame.limits[place], allowance(frame, place)
        slot = frame.slots[limit.slot]
        for row in range(frame.first_service, frame.last_row):
            at = work.response.stations[row]
            for member in range(slot.first_member, slot.first_member + slot.copies):
                if limit.measure == SAG:
                    moved, position = _greatest_sag(frame, at, member)
                else:
                    direction = MOVE_X if limit.measure == SWAY else MOVE_Y
                    moved, position = abs(at[frame.members[member].last, direction]), -1.0
                location = Location(place, row, NONE if limit.measure == DROP else member, position)
                at_limit(work.ledger, allowed, Deflection(moved, limit.slip), location, True)
