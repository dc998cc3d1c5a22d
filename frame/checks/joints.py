"""Checking the bolt groups under the frame's forces, and growing them until they pass."""

from math import ceil

from coldframe.frame.checks.bolts import (
    BareWebs,
    Bolts,
    Holes,
    Webs,
    bare_webs_of,
    bolts_of,
    holes_of,
    webs_of,
)
from coldframe.frame.checks.ledger import NOT_MADE, Location
from coldframe.frame.checks.members import Forces
from coldframe.frame.checks.registry import Scope, groups
from coldframe.frame.checks.workspace import Work
from coldframe.frame.model import joints
from coldframe.frame.model.joints import PATTERN_ROWS, station_of
from coldframe.frame.model.topology import AXIAL, MOMENT, SHEAR, Frame, Seat
from coldframe.frame.results.checks import LARGER_BOLTS, STRONGER
from coldframe.sections.en1993 import pairs as rule
from coldframe.sections.en1993.joints import bolts
from coldframe.sections.formulas.formula import jitable
from coldframe.sections.formulas.records import Floats

LONGEST_GROUP_DEPTHS = 6


# A group gets more bolts until its BOLTS checks pass, and is lengthened until its WEBS checks do.
BOLTS = Scope(groups, Forces, lambda frame, place, _: bolts_of(frame, place))
HOLES = Scope(groups, Forces, lambda frame, place, _: holes_of(frame, place))
BARE_WEBS = Scope(groups, Forces, lambda frame, place, _: bare_webs_of(frame, place))
WEBS = Scope(groups, Forces, lambda frame, place, _: webs_of(frame, place))
on_bolts, at_holes, on_bare_webs, in_webs = BOLTS.run, HOLES.run, BARE_WEBS.run, WEBS.run


@jitable
def _corner_force(group: Bolts, forces: Forces) -> float:
    return bolts.bolt_force(abs(forces.N), forces.V, forces.M, group.number, group.x, group.z, group.sum_r2)


@BOLTS.check("bolt bearing", "EN 1993-1-3 8.3", LARGER_BOLTS)
def bolt_bearing(capacity: Bolts, demand: Forces) -> float:
    return rule.force_ratio(_corner_force(capacity, demand), capacity.bearing)


@BOLTS.check("bolt shear", "EN 1993-1-3 8.3", ("bolt", "bolt class", *STRONGER))
def bolt_shear(capacity: Bolts, demand: Forces) -> float:
    return rule.force_ratio(_corner_force(capacity, demand), capacity.shear)


@HOLES.check("net section", "EN 1993-1-3 8.3", LARGER_BOLTS)
def net_section(capacity: Holes, demand: Forces) -> float:
    axial = capacity.tension if demand.N > 0 else capacity.compression
    return rule.axial_with_bending(abs(demand.N), axial, abs(demand.M), capacity.bending)


@BARE_WEBS.check("local buckling of the webs at a bracket", "EN 1993-1-5 4.4", STRONGER, "buckling")
def web_buckling(capacity: BareWebs, demand: Forces) -> float:
    N = bolts.resultant(demand.N, demand.V) if capacity.centred else max(-demand.N, 0.0)
    return rule.axial_with_bending(N, capacity.compression, demand.M, capacity.bending)


@BOLTS.check("block tearing", "EN 1993-1-8 3.10.2", LARGER_BOLTS)
def block_tearing(capacity: Bolts, demand: Forces) -> float:
    return rule.force_ratio(max(demand.N, 0.0), capacity.tearing) if capacity.at_end else NOT_MADE


@WEBS.check("web shear in the bolt group", "EN 1993-1-3 6.1.5 and 6.1.10", LARGER_BOLTS)
def web_shear(capacity: Webs, demand: Forces) -> float:
    section, V = capacity.section, bolts.group_shear(demand.V, demand.M, capacity.length, capacity.columns)
    alone, bent = rule.force_ratio(V, section.shear), rule.section_utilisation(section, demand.N, demand.M)
    return max(alone, rule.shear_with_bending(bent, V, section.shear, section.flange_share))


@jitable
def _group_forces(frame: Frame, seat: Seat, at: Floats, station: int, lever: float) -> Forces:
    """What a group passes to its bracket, along and across its member.

    A pin also carries the shear times its lever. A moment joint takes the greatest forces that it covers.
    """
    N, V, M, element = at[station, AXIAL], abs(at[station, SHEAR]), 0.0, frame.elements[seat.element]
    if seat.through:
        return Forces(N * seat.cos, abs(N) * seat.sin, 0.0)
    if not seat.moment:
        return Forces(N, V, V * lever)
    for i in range(min(ceil(2 * lever / element.step), element.last - element.first) + 1):
        here = station - i if seat.at_end else station + i
        N = at[here, AXIAL] if abs(at[here, AXIAL]) > abs(N) else N
        V, M = max(V, abs(at[here, SHEAR])), max(M, abs(at[here, MOMENT]))
    return Forces(N, V, M)


@jitable
def _check_group(work: Work, place: int, keep: bool) -> tuple[float, float]:
    """The worst of its BOLTS checks, and of its WEBS checks. It notes its greatest forces too."""
    frame, ledger, seat = work.frame, work.ledger, work.frame.seats[work.frame.groups[place].seat]
    group, holes, webs = bolts_of(frame, place), holes_of(frame, place), webs_of(frame, place)
    bare, most = bare_webs_of(frame, place), frame.groups[place]
    most.push = most.pull = most.V = most.M = 0.0
    most.bolt, most.row = 0.0, frame.count.patterns
    slot, lever, worst_bolts, worst_webs = frame.slots[seat.slot], joints.lever(frame, seat), 0.0, 0.0
    for copy in range(slot.copies):
        loaded, own = station_of(frame, seat, copy, seat.through), station_of(frame, seat, copy, False)
        for row in range(frame.count.patterns, frame.first_service):
            at, location = work.response.stations[row], Location(place, row, slot.first_member + copy, -1.0)
            forces = _group_forces(frame, seat, at, loaded, lever)
            worst_bolts = max(worst_bolts, on_bolts(ledger, group, forces, location, keep))
            most.push, most.pull = max(most.push, -forces.N), max(most.pull, forces.N)
            most.V, most.M = max(most.V, forces.V), max(most.M, forces.M)
            if _corner_force(group, forces) > most.bolt:
                most.bolt, most.row = _corner_force(group, forces), row
            if keep:
                on_bare_webs(ledger, bare, forces, location, True)
            if seat.moment:
                worst_webs = max(worst_webs, in_webs(ledger, webs, forces, location, keep))
            for station in range(own, own + (1 + seat.through) * keep):
                if seat.through:  # the member runs on through the holes, with its own forces on either side
                    forces = Forces(at[station, AXIAL], 0.0, at[station, MOMENT])
                at_holes(ledger, holes, forces, location, True)
    return worst_bolts, worst_webs


@jitable
def _grow(frame: Frame, place: int, worst_bolts: float, worst_webs: float) -> bool:
    """Take the next larger group, if this one fails and there is one."""
    group = frame.groups[place]
    seat = frame.seats[group.seat]
    section, pitch = frame.slots[seat.slot].section, joints.LEAST_PITCH * frame.rules.hole_diameter
    if worst_webs > 1 and group.length < LONGEST_GROUP_DEPTHS * section.depth:
        group.length += ceil(section.depth)
        return True
    for pattern in range(group.pattern + 1, len(PATTERN_ROWS) if worst_bolts > 1 else 0):
        rows, grooved = PATTERN_ROWS[pattern], section.bolt_flat < section.web_flat
        if rows == 2 if grooved else joints.gauge_for(frame, seat, rows) >= (rows - 1) * pitch:
            joints.take_pattern(frame, group, pattern)
            return True
    return False


@jitable
def check_joints(work: Work) -> None:
    for place in range(work.frame.count.groups):
        _check_group(work, place, True)


@jitable
def size_joints(work: Work) -> bool:
    """Find each group's greatest forces. If resizing, grow it until it passes, and say whether any grew."""
    grew = False
    for place in range(work.frame.count.groups):
        while True:
            worst_bolts, worst_webs = _check_group(work, place, False)
            if not (work.frame.effort.resize and _grow(work.frame, place, worst_bolts, worst_webs)):
                break
            grew = True
    return grew
