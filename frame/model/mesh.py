"""Giving a topology one candidate's dimensions and sections, and dividing its members into stations."""

from collections.abc import Sequence
from math import ceil, hypot, inf

from coldframe.frame.model.rules import CHANNELS, GRAVITY, SHORTEST_ELEMENT
from coldframe.frame.model.topology import NONE, STRUT, WIDTH_SHARES, Element, Frame, Slot
from coldframe.sections.formulas.formula import jitable
from coldframe.sections.formulas.records import Floats
from coldframe.sections.mechanics.properties import Properties


@jitable
def space_count(length: float, widest: float) -> int:
    """The fewest equal spaces, none wider than `widest`, in a length."""
    return max(1, ceil(length / widest - 1e-9))


@jitable
def element_of(frame: Frame, member: int, index: int) -> Element:
    return frame.elements[frame.members[member].first_element + index]


@jitable
def slot_of(frame: Frame, element: Element) -> Slot:
    return frame.slots[frame.members[element.member].slot]


@jitable
def position_of(element: Element, station: int) -> float:
    """How far a station of the element lies from its member's start."""
    return element.offset + (station - element.first) * element.step


@jitable
def place(frame: Frame, coordinates: Floats, sections: Sequence[Properties]) -> float:
    """Lay out and weigh the members. Returns the mm by which an element is too short, or 0 if all fit.

    A slot's other members copy its first, so that mirror images are alike to the last digit.
    """
    if len(coordinates) != frame.count.nodes:
        raise ValueError("a form must give coordinates for each of its nodes")
    for index in range(frame.count.nodes):
        frame.nodes[index].x, frame.nodes[index].y = (
            float(coordinates[index, 0]),
            float(coordinates[index, 1]),
        )
    misfit = 0.0
    for index in range(frame.count.slots):
        slot = frame.slots[index]
        lead, slot.section = frame.members[slot.first_member], sections[slot.choice]
        start, end = frame.nodes[lead.start], frame.nodes[lead.end]
        slot.length = hypot(end.x - start.x, end.y - start.y)
        slot.mass = slot.copies * CHANNELS * slot.section.mass * slot.length
        cos, sin, offset = (end.x - start.x) / slot.length, (end.y - start.y) / slot.length, 0.0
        for number in range(slot.elements):
            node = frame.nodes[element_of(frame, slot.first_member, number).end]
            reach = (node.x - start.x) * cos + (node.y - start.y) * sin
            for member in range(slot.first_member, slot.first_member + slot.copies):
                element = element_of(frame, member, number)
                element.offset, element.length = offset, reach - offset
                element.cos, element.sin = cos * lead.hand * frame.members[member].hand, sin
            if not abs(reach) < inf:  # or is NaN
                return inf
            if slot.role != STRUT:
                misfit = max(misfit, SHORTEST_ELEMENT - (reach - offset))
            offset = reach
    return misfit


@jitable
def _divide(frame: Frame, slot: Slot, element: Element) -> None:
    element.spaces = 1 if slot.part == NONE else space_count(element.length, frame.rules.restraint_spacing)
    space = element.length / element.spaces
    element.steps = 1 if element.strut else space_count(space, slot.length / frame.effort.fineness)
    element.step = space / element.steps
    if slot.part != NONE:  # the narrowest width that covers the widest space
        share = space / frame.rules.restraint_spacing
        while slot.width < len(WIDTH_SHARES) - 1 and WIDTH_SHARES[slot.width] < share:
            slot.width += 1


@jitable
def mesh(frame: Frame) -> None:
    """Put a station at every purlin and rail, and `fineness` or more on a member.

    The stiffness is that of the gross area and of the effective second moment.
    """
    station = 0
    for index in range(frame.count.members):
        member = frame.members[index]
        slot = frame.slots[member.slot]
        member.first, slot.lines, slot.width, slot.rung = station, 1, 0, 0
        slot.service_EI = CHANNELS * frame.rules.E * slot.section.Ieff
        for number in range(slot.elements):
            element = element_of(frame, index, number)
            _divide(frame, slot, element)
            element.EA, element.EI = CHANNELS * frame.rules.E * slot.section.area, slot.service_EI
            element.weight = CHANNELS * GRAVITY * slot.section.mass
            element.first, element.last = station, station + element.spaces * element.steps
            slot.lines, station = slot.lines + element.spaces, element.last + 1
        member.last = station - 1
    frame.count.stations = station


@jitable
def take_stiffness(frame: Frame, in_service: bool) -> None:
    for index in range(frame.count.elements):
        slot = slot_of(frame, frame.elements[index])
        frame.elements[index].EI = (
            slot.service_EI if in_service else CHANNELS * frame.rules.E * slot.section.Ieff
        )
