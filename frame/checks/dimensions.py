"""Dimensions that must be met: headroom, and room for the bolts and the brackets."""

from coldframe.frame.checks.ledger import Ledger, require
from coldframe.frame.checks.registry import condition, groups, slots
from coldframe.frame.model import joints
from coldframe.frame.model.fittings import leg_reach, line_of
from coldframe.frame.model.mesh import element_of, slot_of
from coldframe.frame.model.topology import BUTT, NONE, Frame
from coldframe.frame.results.checks import MORE_ROOM
from coldframe.sections.en1993.joints.bolts import THINNEST_SHEET
from coldframe.sections.formulas.formula import jitable

TABLE = "EN 1993-1-3 Table 8.4"
HEADROOM = condition("clear height", "frame.clear_height_m", slots, ("clear height", *MORE_ROOM))
BOLT_SPACING = condition("room for the bolts in the web", TABLE, groups)
JOINT_ROOM = condition("room for the brackets along the member", "geometry", groups)
GROUP_LENGTH = condition("length of a group that carries moment", "Lim and Nethercot (2003)", groups)
BRACKET_THICKNESS = condition("thickness of the bracket", TABLE, groups)
BOLTED_THICKNESS = condition("thickness of a bolted web", TABLE, slots)
# These steer the search. A result has each part's own checks instead, and never a frame that does not fit.
PART = condition("purlins or rails", "", slots, mode="steering")
MISFIT = condition("the members fit together", "", slots, mode="steering")
NOT_ANALYSED = condition("the candidate is analysed", "", slots, mode="steering")


@jitable
def headroom(frame: Frame) -> tuple[float, int]:
    """The least height under a strut's node or the lower edge of its gusset, and that strut's slot."""
    least, place = frame.rules.height, 0
    for index in range(frame.count.elements):
        strut = frame.elements[index]
        if strut.strut:
            cut = joints.setback(frame, strut, frame.elements[strut.foot], BUTT, 0.0)
            corner = cut * strut.sin - slot_of(frame, strut).section.depth / 2 * abs(strut.cos)
            height = frame.nodes[strut.start].y + min(corner, 0.0)
            if height < least:
                least, place = height, frame.members[strut.member].slot
    return least, place


@jitable
def _reach(frame: Frame, seat: int, at_end: bool) -> float:
    """How far a bracket runs from its node along the element that has it at this end."""
    low, high = leg_reach(frame, frame.seats[seat])
    return high if frame.seats[seat].at_end == at_end else -low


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
        require(
            ledger,
            BRACKET_THICKNESS,
            place,
            frame.brackets[seat.bracket].least,
            frame.brackets[seat.bracket].thickness,
        )
        if seat.moment:
            require(ledger, GROUP_LENGTH, place, joints.MOMENT_GROUP_DEPTHS * section.depth, group.length)
    for place in range(frame.count.slots):
        slot = frame.slots[place]
        require(ledger, BOLTED_THICKNESS, place, THINNEST_SHEET, slot.section.core_thickness)
        if slot.part != NONE:
            require(ledger, PART, place, line_of(frame, slot).utilisation, 1.0)
        for number in range(slot.elements):
            element = element_of(frame, slot.first_member, number)
            start, end = element.start_seat, element.end_seat
            named = frame.seats[end if frame.seats[start].through else start].group
            require(
                ledger,
                JOINT_ROOM,
                named,
                _reach(frame, start, False) + _reach(frame, end, True),
                element.length,
            )
