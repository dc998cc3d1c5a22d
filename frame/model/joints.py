"""The bolt groups of a frame: their layout, the room that they take, and their stiffness."""

from math import ceil, floor, hypot, inf, sqrt

from coldframe.frame.model.mesh import slot_of
from coldframe.frame.model.rules import CHANNELS
from coldframe.frame.model.topology import (
    AXIAL,
    BUTT,
    MITRE,
    MOMENT,
    NONE,
    SHEAR,
    Element,
    Frame,
    Group,
    Seat,
)
from coldframe.sections.formulas.formula import formula, jitable
from coldframe.sections.formulas.records import Floats

# In hole diameters. EN 1993-1-3 Table 8.4 asks for at least 1, 1.5 and 3; the longer end distance and
# pitch give a bolt its full bearing resistance.
END_DISTANCE = 3.0
EDGE_DISTANCE = 1.5
LEAST_PITCH = 3.0
USUAL_PITCH = 4.0
CONNECTOR_BOLTS = 2  # at each place where a pair is joined
GAP = 10.0  # mm, clear between a cut end and what it meets
# A shorter group twists the channel's end and lowers its moment resistance (Lim and Nethercot 2003).
MOMENT_GROUP_DEPTHS = 3
# The patterns of bolts, in the order in which they are tried.
PATTERN_ROWS = (2, 2, 3, 2, 4, 3, 2, 2, 3, 4, 3, 4, 4, 4)
PATTERN_COLUMNS = (2, 3, 2, 4, 2, 3, 5, 6, 4, 3, 5, 4, 5, 6)


@jitable
def mean_square(count: int, extent: float) -> float:
    """Of the distances from their middle of `count` points spread evenly over `extent`."""
    return extent**2 * (count + 1) / (12 * (count - 1))


@jitable
def polar_sum(group: Group) -> float:
    """Σr² about the group's centre."""
    squares = mean_square(group.columns, group.length) + mean_square(group.rows, group.gauge)
    return group.rows * group.columns * squares


@jitable
def least_spacing(group: Group) -> float:
    return min(group.length / (group.columns - 1), group.gauge / (group.rows - 1))


@jitable
def gauge_for(frame: Frame, seat: Seat, rows: int) -> float:
    """Groups at a crossing of centre lines are compact, to spare the web; the others spread over it."""
    section, hole = frame.slots[seat.slot].section, frame.rules.hole_diameter
    if section.bolt_flat < section.web_flat:  # one row in the middle of each flat beside a corner
        return float(floor(section.web_flat - section.bolt_flat))
    widest = max(1.0, floor(section.web_flat - 2 * EDGE_DISTANCE * hole))
    return min(widest, float((rows - 1) * ceil(USUAL_PITCH * hole))) if seat.centred else widest


@jitable
def take_pattern(frame: Frame, group: Group, pattern: int) -> None:
    """A group that carries moment keeps any greater length that it has."""
    seat = frame.seats[group.seat]
    group.pattern, group.rows, group.columns = pattern, PATTERN_ROWS[pattern], PATTERN_COLUMNS[pattern]
    shortest = float((group.columns - 1) * ceil(USUAL_PITCH * frame.rules.hole_diameter))
    group.length = max(group.length, shortest) if seat.moment else shortest
    group.gauge = gauge_for(frame, seat, group.rows)


@jitable
def tearing_lengths(group: Group, d_0: float) -> tuple[float, float]:
    """The net lengths in tension and in shear round the block of plate inside a group at a member's end."""
    along = max(END_DISTANCE * d_0 + group.length - (group.columns - 0.5) * d_0, d_0)
    return max(group.gauge - (group.rows - 1) * d_0, 0.0), 2 * along


@jitable
def is_base(frame: Frame, seat: Seat) -> bool:
    return not seat.at_end and frame.nodes[frame.elements[seat.element].start].supported


@jitable
def take_smallest_joints(frame: Frame) -> None:
    for index in range(frame.count.brackets):
        frame.brackets[index].thickness, frame.brackets[index].lip = frame.brackets[index].least, 0.0
    for index in range(frame.count.groups):
        group = frame.groups[index]
        group.length = float(
            ceil(MOMENT_GROUP_DEPTHS * frame.slots[frame.seats[group.seat].slot].section.depth)
        )
        take_pattern(frame, group, 0)


@jitable
def angle_between(own: Element, other: Element) -> tuple[float, float]:
    """Its cosine, and the size of its sine."""
    return own.cos * other.cos + own.sin * other.sin, abs(own.cos * other.sin - own.sin * other.cos)


@jitable
def setback(frame: Frame, own: Element, other: Element, cut: int, gap: float) -> float:
    """How far short of their node an element's square end must stop, to clear the other by a gap."""
    (cos, sin), half = angle_between(own, other), slot_of(frame, own).section.depth / 2
    if cut == BUTT:
        return (slot_of(frame, other).section.depth / 2 + gap + half * abs(cos)) / sin
    return half * sin / (1 - cos) + gap if cut == MITRE else 0.0


@jitable
def cut_ends(frame: Frame) -> None:
    """Find where each member is cut, and how thin each bracket may be. A column clears its base's welds."""
    for index in range(frame.count.brackets):
        frame.brackets[index].least = frame.brackets[index].depth = 0.0
    for index in range(frame.count.seats):
        seat = frame.seats[index]
        bracket, section = frame.brackets[seat.bracket], frame.slots[seat.slot].section
        bracket.least, bracket.depth = (
            max(bracket.least, CHANNELS * section.thickness),
            max(bracket.depth, section.depth),
        )
        seat.setback = 2 * GAP if is_base(frame, seat) else 0.0
        if seat.partner != NONE:
            own, other = frame.elements[seat.element], frame.elements[seat.partner]
            cos, seat.sin = angle_between(own, other)
            seat.cos, seat.setback = abs(cos), setback(frame, own, other, seat.cut, GAP)


@jitable
def extent(frame: Frame, seat: Seat) -> float:
    """The length of member that the group takes, with its end distances."""
    return frame.groups[seat.group].length + 2 * END_DISTANCE * frame.rules.hole_diameter


@jitable
def lever(frame: Frame, seat: Seat) -> float:
    """From the node to the group's centre."""
    return 0.0 if seat.centred else seat.setback + extent(frame, seat) / 2


@jitable
def copy_of(frame: Frame, element: int, copy: int) -> int:
    """The like element of a later member of the same slot."""
    return element + copy * slot_of(frame, frame.elements[element]).elements


@jitable
def station_of(frame: Frame, seat: Seat, copy: int, of_partner: bool) -> int:
    """The station at a seat's node, on one of its slot's members or on the member that this meets."""
    own = frame.elements[seat.element]
    index, node = seat.partner if of_partner else seat.element, own.end if seat.at_end else own.start
    element = frame.elements[copy_of(frame, index, copy)]
    return element.last if frame.elements[index].end == node else element.first


@formula("k_b", "Zaharia and Dubina (2006)", "N/mm")
def bolt_stiffness(d: float, t_1: float, t_2: float) -> float:
    """Of one bolt in single shear between two sheets, once it bears on them."""
    return 6800 * sqrt(d) / (5 / min(t_1, 4.0) + 5 / min(t_2, 4.0) - 1)


@jitable
def _group_stiffness(frame: Frame, group: Group, turning: bool) -> float:
    """Each web bears on its half of the thinnest bracket allowed, so sizing that changes no force."""
    seat = frame.seats[group.seat]
    web, plate = frame.slots[seat.slot].section.core_thickness, frame.brackets[seat.bracket].least
    one = CHANNELS * bolt_stiffness(frame.rules.bolt_diameter, web, plate / CHANNELS)
    return one * (polar_sum(group) if turning else group.rows * group.columns)


@jitable
def stiffen_joints(frame: Frame) -> None:
    """Give the springs and the struts the stiffness of their bolt groups, in series."""
    for index in range(frame.count.springs):
        spring = frame.springs[index]
        flexibility = spring.flexibility
        for group in range(2):
            if spring.groups[group] != NONE:
                flexibility += 1 / _group_stiffness(frame, frame.groups[spring.groups[group]], True)
        spring.stiffness = 1 / flexibility if flexibility > 0 else inf
    for index in range(frame.count.elements):
        strut = frame.elements[index]
        if strut.strut:
            slot = frame.members[strut.member].slot
            flexibility = strut.length / (CHANNELS * frame.rules.E * frame.slots[slot].section.area)
            for seat in range(frame.count.seats):
                if frame.seats[seat].strut == slot:
                    flexibility += 1 / _group_stiffness(frame, frame.groups[frame.seats[seat].group], False)
            strut.EA = strut.length / flexibility


@jitable
def slip_deflection(frame: Frame, at: Floats) -> float:
    """By virtual work under a probe, with every group slipping at once, each in its worst direction.

    A load at a node acts on the beam that butts there, so its bracket passes what the other member carries.
    """
    total = 0.0
    for index in range(frame.count.seats):
        seat = frame.seats[index]
        group, butts = frame.groups[seat.group], seat.cut == BUTT and not frame.elements[seat.element].strut
        for copy in range(frame.slots[seat.slot].copies):
            station = station_of(frame, seat, copy, seat.through or butts)
            total += hypot(at[station, AXIAL], at[station, SHEAR])
            if seat.moment:
                total += abs(at[station, MOMENT]) / (hypot(group.length, group.gauge) / 2)
    return frame.rules.slip * total
