"""The frames' own steel, for the search and as pieces. Brackets, bolts and stays are estimates."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from math import sqrt

from coldframe.frame.model.joints import bracket_thickness, extent
from coldframe.frame.model.mesh import element_of, space_count
from coldframe.frame.model.rules import CHANNELS, DesignParameters
from coldframe.frame.model.topology import NONE, STRUT, Frame, Seat
from coldframe.frame.results.frame import Bolting, Member
from coldframe.frame.results.pieces import Piece
from coldframe.sections.calculation import properties
from coldframe.sections.en1993.pairs import connector_spacing
from coldframe.sections.formulas.formula import jitable
from coldframe.sections.formulas.records import Flags
from coldframe.sections.steel import DENSITY, Steel

BOLT_MASS = 6.5e-5  # kg over d³, with nut and washers: 0.11 kg for M12
STAY_SECTION, STAY_MASS = "40x40x1.5 angle", 0.92e-3  # kg/mm
STAY_LAPS = 150.0  # mm, for its two end bolts
STAY_LEGS, CONNECTOR_BOLTS = 2, 2


@jitable
def members_mass(frame: Frame) -> float:
    mass = 0.0
    for index in range(frame.count.slots):
        mass += frame.slots[index].mass
    return mass


@jitable
def bolt_mass(rules: DesignParameters) -> float:
    return BOLT_MASS * rules.bolt_diameter**3


@jitable
def stay_length(depth: float) -> float:
    """Of one of a stay's two legs, at 45° from the inner flange to the purlin or rail."""
    return sqrt(2) * depth + STAY_LAPS


@jitable
def is_stayed(frame: Frame, stayed: Flags, place: int, number: int, restraint: int) -> bool:
    """At a restraint of an element. There is a stay at every node of the frame; a support holds itself."""
    element = element_of(frame, frame.slots[place].first_member, number)
    if restraint == 0:
        return number == 0 and not frame.nodes[element.start].supported
    return restraint == element.spaces or bool(stayed[element.first + restraint * element.steps])


@jitable
def connector_count(rules: DesignParameters, length: float) -> int:
    """With one at each end, where the joints' own bolts could slip."""
    return space_count(length, connector_spacing(rules.connector_spacing, length)) + 1


@jitable
def plate_of(frame: Frame, seat: Seat) -> tuple[float, float]:
    """The thickness and mass of a plate as deep as the member, from the node to beyond its bolts.

    At a support it has a foot too.
    """
    section, element = frame.slots[seat.slot].section, frame.elements[seat.element]
    thickness = bracket_thickness(frame) if seat.gusset == NONE else frame.slots[seat.gusset].gusset
    foot = (
        CHANNELS * section.width
        if frame.nodes[element.end if seat.at_end else element.start].supported
        else 0.0
    )
    return thickness, section.depth * (seat.setback + extent(frame, seat) + foot) * thickness * DENSITY


@jitable
def building_cost(frame: Frame, stayed: Flags) -> float:
    """For each m² of floor: the mass of all the steel, or its cost if the rules hold rates."""
    rules, fittings, bolts, lines = frame.rules, 0.0, 0, 0.0
    for index in range(frame.count.seats):
        seat = frame.seats[index]
        copies, group = frame.slots[seat.slot].copies, frame.groups[seat.group]
        fittings, bolts = (
            fittings + copies * plate_of(frame, seat)[1],
            bolts + copies * group.rows * group.columns,
        )
    for place in range(frame.count.slots):
        slot, stays = frame.slots[place], 0
        bolts += slot.copies * CONNECTOR_BOLTS * connector_count(rules, slot.length)
        for number in range(0 if slot.role == STRUT else slot.elements):
            for restraint in range(element_of(frame, slot.first_member, number).spaces + 1):
                stays += is_stayed(frame, stayed, place, number, restraint)
        fittings += slot.copies * stays * STAY_LEGS * stay_length(slot.section.depth) * STAY_MASS
        if slot.part != NONE:
            lines += slot.copies * slot.lines * float(frame.site.part_mass[slot.part, slot.width])
    one = rules.frame_rate * members_mass(frame) + rules.fittings_rate * (fittings + bolts * bolt_mass(rules))
    one += rules.rate_per_bolt * bolts + rules.rate_per_frame
    total = (frame.candidate.bays + 1) * one + rules.secondary_rate * rules.length * lines
    return total / (rules.span * rules.length) * 1e6


def frame_pieces(
    rules: DesignParameters,
    steel: Steel,
    members: Sequence[Member],
    boltings: Sequence[Bolting],
    bays: Sequence[float],
) -> Iterator[Piece]:
    """Of every frame. A joint's plates are one bracket, and its bolts one set of fasteners."""
    bolt = f"M{rules.bolt_diameter:g} bolt"
    for y in accumulate(bays, initial=0.0):
        for member in members:
            yield from _member_pieces(member, steel, y)
            if count := CONNECTOR_BOLTS * member.connectors:
                start, end = ((x, y, z) for x, z in (member.start, member.end))
                yield Piece(
                    "", "fasteners", bolt, start, end, count * bolt_mass(rules), None, count, member.slot
                )
        for x, z in dict.fromkeys(bolting.node for bolting in boltings):
            legs, at = [bolting for bolting in boltings if bolting.node == (x, z)], (x, y, z)
            yield Piece(
                "", "bracket", f"{legs[0].thickness:g} mm plate", at, at, sum(leg.mass for leg in legs)
            )
            count = sum(leg.rows * leg.columns for leg in legs)
            yield Piece("", "fasteners", bolt, at, at, count * bolt_mass(rules), None, count)


def _member_pieces(member: Member, steel: Steel, y: float) -> Iterator[Piece]:
    """Its two channels, each on its own centroid, and the legs of its stays."""
    channel, section, slot = member.channel, properties(member.channel, steel), member.slot
    mass, cut, leg = section.mass * member.length, member.cut[1] - member.cut[0], stay_length(channel.depth)
    for hand in (-1, 1):
        start, end = ((x, y + hand * section.centroid, z) for x, z in (member.start, member.end))
        yield Piece("", slot, channel.label, start, end, mass, cut, 0, slot, channel.dimensions)
        for along in member.stays:
            reach = leg / sqrt(2)
            (x, z), (far_x, far_z) = (member.at(along, out - channel.depth / 2) for out in (0.0, reach))
            yield Piece(
                "",
                "stay",
                STAY_SECTION,
                (x, y, z),
                (far_x, y + hand * reach, far_z),
                leg * STAY_MASS,
                leg,
                0,
                slot,
            )
