"""Columns, rafters and struts on the `eurocode` basis, and the stays that their buckling needs."""

from typing import NamedTuple

from coldframe.frame.checks.bolts import one_bolt
from coldframe.frame.checks.ledger import NOT_MADE, Location
from coldframe.frame.checks.registry import Scope, slots
from coldframe.frame.checks.workspace import BUCKLING, INNER, OUTER, PUSH, SECTION, Work
from coldframe.frame.model.fittings import PLATE_THICKNESSES
from coldframe.frame.model.joints import CONNECTOR_BOLTS, bolt_stiffness
from coldframe.frame.model.mesh import element_of, position_of
from coldframe.frame.model.response import moment_between
from coldframe.frame.model.topology import AXIAL, MITRE, MOMENT, NONE, OWN_WEIGHT, SHEAR, Frame
from coldframe.frame.results.checks import LARGER_BOLTS, STRONGER
from coldframe.sections.en1993 import pairs as rule
from coldframe.sections.en1993.pairs import Connection, Resistances, section_resistances
from coldframe.sections.formulas.formula import jitable


class Forces(NamedTuple):
    N: float  # tension is positive
    V: float
    M: float


class Lengths(NamedTuple):
    """The greatest forces between two stays in one combination, and the lengths that can buckle."""

    N: float  # compression
    M_inner: float  # that compresses the inner flange
    M_outer: float
    L_y: float  # in the frame's plane
    L_z: float  # from stay to stay
    L_outer: float  # from purlin to purlin, or rail to rail


class Buckling(NamedTuple):
    strut: float
    inner: float  # to a moment that compresses the free flange
    outer: float
    connectors: float  # the resistance of those at one place
    lever: float
    depth: float


@jitable
def connection_of(frame: Frame, place: int) -> Connection:
    rules, slot = frame.rules, frame.slots[place]
    t = slot.section.core_thickness
    stiffness = (
        CONNECTOR_BOLTS * bolt_stiffness(rules.bolt_diameter, t, t) if rules.fitted_connectors else 0.0
    )
    return Connection(rule.connector_spacing(rules.connector_spacing, slot.length), stiffness)


@jitable
def buckling_resistances(frame: Frame, place: int, lengths: Lengths) -> Buckling:
    """The connectors are taken to pass through the thickest packer, since the brackets are sized later."""
    rules, slot, connectors = frame.rules, frame.slots[place], connection_of(frame, place)
    section, I_z = slot.section, rule.lateral_stiffness(rules, slot.section, connectors, lengths.L_z)[0]
    return Buckling(
        rule.strut_resistance(rules, section, lengths.L_y, lengths.L_z, connectors),
        rule.beam_resistance(rules, section, lengths.L_z, connectors),
        rule.beam_resistance(rules, section, lengths.L_outer, connectors),
        CONNECTOR_BOLTS
        * one_bolt(frame, section.core_thickness, rules.f_u, max(slot.gap, PLATE_THICKNESSES[-1])),
        rule.connector_lever(I_z, 2 * section.Iz, connectors.spacing, 2 * section.centroid),
        section.depth - section.thickness,
    )


def _of_section(frame: Frame, place: int, _: Forces) -> Resistances:
    return section_resistances(frame.rules, frame.slots[place].section)


STRUT_SECTION, CROSS_SECTION = Scope(slots, Forces, _of_section), Scope(slots, Forces, _of_section)
BETWEEN_STAYS, WHOLE_STRUT = (Scope(slots, Lengths, buckling_resistances) for _ in range(2))
at_strut_section, at_cross_section = STRUT_SECTION.run, CROSS_SECTION.run
between_stays, on_whole_strut = BETWEEN_STAYS.run, WHOLE_STRUT.run


@STRUT_SECTION.check("tension", "EN 1993-1-3 6.1.2", STRONGER)
def tension(capacity: Resistances, demand: Forces) -> float:
    return rule.force_ratio(max(demand.N, 0.0), capacity.tension)


@STRUT_SECTION.check("compression", "EN 1993-1-3 6.1.3", STRONGER, actions="N")
def compression(capacity: Resistances, demand: Forces) -> float:
    return rule.force_ratio(max(-demand.N, 0.0), capacity.compression)


@CROSS_SECTION.check("compression with bending", "EN 1993-1-3 6.1.9", STRONGER, actions="NM")
def compression_with_bending(capacity: Resistances, demand: Forces) -> float:
    return NOT_MADE if demand.N > 0 else rule.section_utilisation(capacity, demand.N, demand.M)


@CROSS_SECTION.check("tension with bending", "EN 1993-1-3 6.1.8", STRONGER, actions="M")
def tension_with_bending(capacity: Resistances, demand: Forces) -> float:
    return rule.section_utilisation(capacity, demand.N, demand.M) if demand.N > 0 else NOT_MADE


@CROSS_SECTION.check("shear", "EN 1993-1-3 6.1.5", STRONGER)
def shear(capacity: Resistances, demand: Forces) -> float:
    return rule.force_ratio(demand.V, capacity.shear)


@CROSS_SECTION.check("shear with bending", "EN 1993-1-3 6.1.10", STRONGER, actions="M")
def shear_with_bending(capacity: Resistances, demand: Forces) -> float:
    alone = rule.section_utilisation(capacity, demand.N, demand.M)
    combined = rule.shear_with_bending(alone, demand.V, capacity.shear, capacity.flange_share)
    return combined if combined > alone else NOT_MADE


@BETWEEN_STAYS.check("buckling, outer flange compressed", "EN 1993-1-3 6.2.5", STRONGER, "buckling", "NM")
def outer_flange_buckling(capacity: Buckling, demand: Lengths) -> float:
    if demand.M_inner * capacity.outer >= demand.M_outer * capacity.inner:
        return NOT_MADE
    return rule.buckling_interaction(demand.N, capacity.strut, demand.M_outer, capacity.outer)


@BETWEEN_STAYS.check("buckling, inner flange compressed", "EN 1993-1-3 6.2.5", STRONGER, "buckling", "NM")
def inner_flange_buckling(capacity: Buckling, demand: Lengths) -> float:
    if demand.M_inner * capacity.outer < demand.M_outer * capacity.inner:
        return NOT_MADE
    return rule.buckling_interaction(demand.N, capacity.strut, demand.M_inner, capacity.inner)


@WHOLE_STRUT.check("buckling under compression with bending", "EN 1993-1-3 6.2.5", STRONGER, "buckling", "NM")
def strut_buckling(capacity: Buckling, demand: Lengths) -> float:
    return rule.buckling_interaction(demand.N, capacity.strut, demand.M_inner, capacity.inner)


@BETWEEN_STAYS.check("shear in the connectors", "EN 1993-1-3 8.3", ("connectors", *LARGER_BOLTS))
@WHOLE_STRUT.check("shear in the connectors", "EN 1993-1-3 8.3", ("connectors", *LARGER_BOLTS))
def connector_shear(capacity: Buckling, demand: Lengths) -> float:
    force = rule.connector_force(
        demand.N, max(demand.M_inner, demand.M_outer), capacity.depth, capacity.lever
    )
    return rule.force_ratio(force, capacity.connectors)


@jitable
def check_cross_sections(work: Work, place: int, number: int) -> None:
    """Check an element at each station and each peak between two, noting each space's worst forces."""
    frame, ledger, along, slot = work.frame, work.ledger, work.along, work.frame.slots[place]
    capacity, lead = (
        section_resistances(frame.rules, slot.section),
        element_of(frame, slot.first_member, number),
    )
    for row in range(frame.count.patterns, frame.first_service):
        at = work.response.stations[row]
        for copy in range(slot.copies):
            member = slot.first_member + copy
            shift = element_of(frame, member, number).first - lead.first
            for space in range(lead.spaces):
                first = lead.first + space * lead.steps
                last, push, inner, outer = first + lead.steps, 0.0, 0.0, 0.0
                for station in range(first, last + 1):
                    N, M, position = (
                        at[station + shift, AXIAL],
                        at[station + shift, MOMENT],
                        position_of(lead, station),
                    )
                    if station > first or space == 0:
                        forces = Forces(N, abs(at[station + shift, SHEAR]), M)
                        worst = at_cross_section(
                            ledger, capacity, forces, Location(place, row, member, position), True
                        )
                        along[station, SECTION] = max(along[station, SECTION], worst)
                    push, inner, outer = max(push, -N), max(inner, -M), max(outer, M)
                    if station < last:
                        M, offset = moment_between(at, station + shift, lead.step)
                        if offset > 0:
                            peak = Location(place, row, member, position + offset)
                            at_cross_section(ledger, capacity, Forces(N, 0.0, M), peak, True)
                            inner, outer = max(inner, -M), max(outer, M)
                peaks = work.peaks[row, copy, space]
                peaks[PUSH], peaks[INNER], peaks[OUTER] = push, inner, outer


@jitable
def _check_length(work: Work, place: int, number: int, start: int, end: int, keep: bool) -> float:
    """The utilisation between stays at two restraints of an element. A trial stops at the first failure.

    The length in the plane is the system length, as the analysis holds the sway mode and its imperfection
    (EN 1993-1-1 5.2.2(7)b). A shallow apex is no support, so an element that ends there runs on over it.
    """
    frame, peaks, slot, worst = work.frame, work.peaks, work.frame.slots[place], 0.0
    element = element_of(frame, slot.first_member, number)
    over_apex = element.end_seat != NONE and frame.seats[element.end_seat].cut == MITRE
    L_y, space = max(slot.length, 2 * element.length if over_apex else 0.0), element.length / element.spaces
    L_z, position = (end - start) * space, position_of(element, element.first + start * element.steps)
    capacity = buckling_resistances(frame, place, Lengths(0.0, 0.0, 0.0, L_y, L_z, space))
    for row in range(frame.count.patterns, frame.first_service):
        for copy in range(slot.copies):
            N, inner, outer = 0.0, 0.0, 0.0
            for index in range(start, end):
                N, inner = max(N, peaks[row, copy, index, PUSH]), max(inner, peaks[row, copy, index, INNER])
                outer = max(outer, peaks[row, copy, index, OUTER])
            at, demand = (
                Location(place, row, slot.first_member + copy, position),
                Lengths(N, inner, outer, L_y, L_z, space),
            )
            worst = max(worst, between_stays(work.ledger, capacity, demand, at, keep))
            if worst > 1 and not keep:
                return worst
    return worst


@jitable
def check_buckling(work: Work, place: int, number: int) -> None:
    """Check each length between stays, after `check_cross_sections` of the same element.

    Resizing makes each length as long as passes, which takes the fewest stays.
    """
    frame, start = work.frame, 0
    element = element_of(frame, frame.slots[place].first_member, number)
    while start < element.spaces:
        end = start + 1
        while end < element.spaces:
            station = element.first + end * element.steps
            if frame.effort.resize:
                work.stayed[station] = _check_length(work, place, number, start, end + 1, False) > 1
            if work.stayed[station]:
                break
            end += 1
        utilisation = _check_length(work, place, number, start, end, True)
        for station in range(element.first + start * element.steps, element.first + end * element.steps + 1):
            work.along[station, BUCKLING] = max(work.along[station, BUCKLING], utilisation)
        start = end


@jitable
def check_strut(work: Work, place: int) -> None:
    """Only the stays at its ends hold it, and it sags under its own weight."""
    frame, response, slot = work.frame, work.response, work.frame.slots[place]
    strut, L = element_of(frame, slot.first_member, 0), slot.length
    section, sag = section_resistances(frame.rules, slot.section), strut.weight * abs(strut.cos) * L**2 / 8
    buckling = buckling_resistances(frame, place, Lengths(0.0, 0.0, 0.0, L, L, L))
    for row in range(frame.count.patterns, frame.first_service):
        M = response.loads[row, OWN_WEIGHT] * sag
        for member in range(slot.first_member, slot.first_member + slot.copies):
            N, at = (
                response.stations[row, frame.members[member].first, AXIAL],
                Location(place, row, member, -1.0),
            )
            at_strut_section(work.ledger, section, Forces(N, 0.0, 0.0), at, True)
            on_whole_strut(work.ledger, buckling, Lengths(max(-N, 0.0), M, 0.0, L, L, L), at, True)
