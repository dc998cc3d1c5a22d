"""The shapes of the small steel: brackets' legs, base plates, stays, cleats and packers. All are plate."""

from math import ceil, floor, sqrt
from typing import NamedTuple

from coldframe.frame.model.joints import END_DISTANCE, GAP, USUAL_PITCH, angle_between, extent, is_base
from coldframe.frame.model.mesh import slot_of
from coldframe.frame.model.rules import CHANNELS, DesignParameters
from coldframe.frame.model.topology import BUTT, MITRE, NONE, Frame, Line, Seat, Slot
from coldframe.sections.formulas.formula import jitable

# Stocked sizes in mm, in the order in which they are tried.
PLATE_THICKNESSES = (3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0)
THICKEST_LIPPED = 12.0  # two plates of half that are folded
FOOT_THICKNESSES = (8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 40.0)
CLEAT_THICKNESSES = (2.0, 2.5, 3.0, 4.0, 5.0, 6.0)
STAY_THICKNESSES, STAY_BOLTS = (1.5, 2.0, 2.0, 3.0, 3.0), (1, 1, 2, 2, 3)  # bolts at each end of a leg
CLEARANCE = 5.0  # between a flange and the purlin or rail over it
LONGEST_LIP = 50.0


@jitable
def line_of(frame: Frame, slot: Slot) -> Line:
    """The purlin or rail that a slot's members carry."""
    of = frame.site.lines[slot.part, slot.width, slot.rung]
    return Line(of[0], of[1], of[2], of[3], of[4], of[5], of[6], of[7], of[8], of[9])


@jitable
def lip_for(rules: DesignParameters, thickness: float) -> float:
    """The widest, in steps of 5 mm, that is fully effective on a plate of half this thickness: 12εt."""
    return min(LONGEST_LIP, 5.0 * floor(12 * sqrt(235 / rules.plate_f_y) * thickness / 2 / 5))


@jitable
def free_length(frame: Frame, seat: Seat, on_edge: bool) -> float:
    """Of a leg, from its first bolts to the other member's face, the ridge or the base plate.

    It is measured along the centre line, or along the longer edge.
    """
    half, end = frame.slots[seat.slot].section.depth / 2, END_DISTANCE * frame.rules.hole_diameter
    if seat.cut == BUTT:
        return end + (GAP + half * seat.cos * (2 if on_edge else 1)) / seat.sin
    return end + (2 * seat.setback - GAP if seat.cut == MITRE and on_edge else seat.setback)


@jitable
def buried_length(frame: Frame, seat: Seat) -> float:
    """Along a member that butts, from the node to the other's face."""
    return (
        slot_of(frame, frame.elements[seat.partner]).section.depth / 2 / seat.sin if seat.cut == BUTT else 0.0
    )


@jitable
def leg_depth(frame: Frame, seat: Seat) -> float:
    """That of its member. A lipped leg is deeper, so that its lips clear the flanges."""
    bracket = frame.brackets[seat.bracket]
    return frame.slots[seat.slot].section.depth + (bracket.thickness + CLEARANCE if bracket.lip else 0.0)


@jitable
def leg_reach(frame: Frame, seat: Seat) -> tuple[float, float]:
    """Where a bracket's leg starts and ends on the member's centre line, measured from the node into it.

    Legs do not overlap. One that stands round its node runs on far enough
    to take the whole width of a member that butts there.
    """
    if not seat.centred:
        return buried_length(frame, seat), seat.setback + extent(frame, seat)
    low, high = -extent(frame, seat) / 2, extent(frame, seat) / 2
    for index in range(frame.count.seats):
        other = frame.seats[index]
        if other.host == seat.group:
            cos = angle_between(frame.elements[other.element], frame.elements[other.partner])[0]
            middle = buried_length(frame, other) * (cos if other.at_end == seat.at_end else -cos)
            half = frame.slots[other.slot].section.depth / 2 / other.sin
            low, high = min(low, middle - half), max(high, middle + half)
    return low, high


class Foot(NamedTuple):
    """A base plate, with its anchors either side of the upstand."""

    width: float
    length: float  # in the frame's plane
    anchors: float
    gauge: float  # between them, across the upstand
    spacing: float  # between them, along it; 0 on a pinned base
    m: float  # from an anchor to the upstand
    e: float  # and to the plate's edge


@jitable
def foot_of(frame: Frame, seat: Seat) -> Foot:
    """A pinned base has two anchors on its centre line, and one that carries moment two by each flange."""
    bracket, slot = frame.brackets[seat.bracket], frame.slots[seat.slot]
    section, e = slot.section, 2 * bracket.anchor
    gauge = slot.gap + 2 * (ceil(section.thickness) + e)
    width, m = max(gauge + 2 * e, slot.gap + 2 * ceil(section.width)), (gauge - bracket.thickness) / 2
    width = max(width, bracket.thickness + 2 * (bracket.lip + GAP))
    if not seat.moment:
        return Foot(width, leg_depth(frame, seat) + 2 * GAP, 2.0, gauge, 0.0, m, e)
    spacing = max(section.depth - 2 * (ceil(section.thickness) + e), 1.0)
    return Foot(width, section.depth + 10 * GAP, 4.0, gauge, spacing, m, e)


class CleatShape(NamedTuple):
    """An angle whose tongue is bolted between the member's webs, and whose face takes one purlin's end."""

    width: float  # of the tongue
    spread: float  # between its two bolts
    depth: float  # of those below the flange
    rise: float  # from the flange to the purlin's axis
    pitch: float  # between the two bolts in the purlin
    offset: float  # of those from the fold
    area: float  # of the blank


@jitable
def cleat_shape(frame: Frame, slot: Slot) -> CleatShape:
    d_0, height = frame.rules.hole_diameter, line_of(frame, slot).depth
    spread, offset = float(ceil(USUAL_PITCH * d_0)), 2 * d_0
    width, depth = spread + 3 * d_0, ceil((slot.section.depth - slot.section.web_flat) / 2 + 1.5 * d_0)
    area = width * (height + CLEARANCE + depth + 1.5 * d_0) + (offset + 1.5 * d_0) * height
    return CleatShape(
        width, spread, float(depth), CLEARANCE + height / 2, max(height - 4 * d_0, 3 * d_0), offset, area
    )


@jitable
def stay_leg(rules: DesignParameters) -> float:
    """The width of each side of a stay's angle."""
    return max(40.0, 10.0 * ceil(0.3 * rules.hole_diameter - 1e-9))


@jitable
def stay_area(frame: Frame, slot: Slot) -> float:
    return (2 * stay_leg(frame.rules) - slot.stay_thickness) * slot.stay_thickness


@jitable
def stay_reach(frame: Frame, slot: Slot) -> float:
    """From the inner flange to the purlin's axis, and as far along the purlin."""
    return slot.section.depth + CLEARANCE + line_of(frame, slot).depth / 2


@jitable
def stay_length(frame: Frame, slot: Slot) -> float:
    return sqrt(2) * stay_reach(frame, slot) + 2 * 3 * frame.rules.hole_diameter * (slot.stay_bolts - 0.5)


@jitable
def part_webs(frame: Frame) -> None:
    """A pair's webs stand as far apart as the thickest plate between them. Packers make up the others."""
    for place in range(frame.count.slots):
        slot = frame.slots[place]
        slot.gap = 0.0 if slot.part == NONE else CHANNELS * slot.cleat
    for index in range(frame.count.seats):
        seat = frame.seats[index]
        frame.slots[seat.slot].gap = max(frame.slots[seat.slot].gap, frame.brackets[seat.bracket].thickness)


@jitable
def take_smallest_fittings(frame: Frame) -> None:
    for place in range(frame.count.slots):
        slot = frame.slots[place]
        slot.cleat, slot.stay_thickness, slot.stay_bolts = (
            CLEAT_THICKNESSES[0],
            STAY_THICKNESSES[0],
            STAY_BOLTS[0],
        )
    for index in range(frame.count.seats):
        if is_base(frame, frame.seats[index]):
            bracket = frame.brackets[frame.seats[index].bracket]
            bracket.foot, bracket.anchor = FOOT_THICKNESSES[0], 12.0
