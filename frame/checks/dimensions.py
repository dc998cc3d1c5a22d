"""Dimensions that must be met: headroom, and room for the bolts and the brackets."""

from coldframe.frame.checks.ledger import Ledger, require
from coldframe.frame.checks.registry import condition, groups, slots
from coldframe.frame.model import joints
from coldframe.frame.model.mesh import element_of, slot_of
from coldframe.frame.model.topology import BUTT, NONE, STRUT, Frame
from coldframe.frame.results.checks import MORE_ROOM
from coldframe.sections.en1993.bolts import THINNEST_SHEET
from coldframe.sections.formulas.formula import jitable

TABLE = "EN 1993-1-3 Table 8.4"
HEADROOM = condition("clear height", "frame.clear_height_m", slots, ("clear height", *MORE_ROOM))
BOLT_SPACING = condition("room for the bolts in the web", TABLE, groups)
JOINT_ROOM = condition("room for the brackets along the member", "geometry", groups)
GROUP_LENGTH = condition("length of a group that carries moment", "Lim and Nethercot (2003)", groups)
GUSSET_THICKNESS = condition("thickness of the knee brackets", TABLE, slots)
BOLTED_THICKNESS = condition("thickness of a bolted web", TABLE, slots)
# These steer the search. A result has each part's own checks instead, and never a frame that does not fit.
PART = condition("purlins or rails", "", slots, mode="steering")
MISFIT = condition("the members fit together", "", slots, mode="steering")
NOT_ANALYSED = condition("the candidate is analysed", "", slots, mode="steering")


@jitable
def headroom(frame: Frame) -> tuple[float, int]:
    """The least height under a strut's node or the lower corner of its square end, and that strut's slot."""
    least, place = frame.rules.height, 0
    for index in range(frame.count.elements):
        strut = frame.elements[index]
        if strut.strut:
            cut = joints.setback(frame, strut, frame.elements[strut.foot], BUTT)
            corner = cut * strut.sin - slot_of(frame, strut).section.depth / 2 * abs(strut.cos)
            height = frame.nodes[strut.start].y + min(corner, 0.0)
            if height < least:
                least, place = height, frame.members[strut.member].slot
    return least, place


@jitable
def _reach(frame: Frame, seat: int) -> float:
    """How far a bracket runs along the member from its node."""
    if seat == NONE:
        return 0.0
    return joints.lever(frame, frame.seats[seat]) + joints.extent(frame, frame.seats[seat]) / 2


@jitable
def check_dimensions(frame: Frame, ledger: Ledger) -> None:
    rules, (height, lowest) = frame.rules, headroom(frame)
    require(ledger, HEADROOM, lowest, rules.clear_height, height)
    for place in range(frame.count.groups):
        group = frame.groups[place]
        seat = frame.seats[group.seat]
        section = frame.slots[seat.slot].section
        room = min(joints.least_spacing(group), section.bolt_flat)
        if section.bolt_flat < section.web_flat and group.rows > 2:
            room = 0.0
        require(ledger, BOLT_SPACING, place, joints.LEAST_PITCH * rules.hole_diameter, room)
        if seat.moment:
            require(ledger, GROUP_LENGTH, place, joints.MOMENT_GROUP_DEPTHS * section.depth, group.length)
    for place in range(frame.count.slots):
        slot = frame.slots[place]
        require(ledger, BOLTED_THICKNESS, place, THINNEST_SHEET, slot.section.core_thickness)
        if slot.role == STRUT:
            require(ledger, GUSSET_THICKNESS, place, joints.bracket_thickness(frame), slot.gusset)
        if slot.part != NONE:
            require(ledger, PART, place, float(frame.site.part_utilisation[slot.part, slot.width]), 1.0)
        for number in range(slot.elements):
            element = element_of(frame, slot.first_member, number)
            start, end = element.start_seat, element.end_seat
            named = frame.seats[end if frame.seats[start].through else start].group
            require(ledger, JOINT_ROOM, named, _reach(frame, start) + _reach(frame, end), element.length)
