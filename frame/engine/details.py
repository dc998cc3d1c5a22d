"""A verified frame's joints and fittings, as a result holds them."""

from collections.abc import Iterator, Sequence
from math import ceil, hypot

from coldframe.frame.checks.bases import base_of
from coldframe.frame.checks.brackets import envelope_at
from coldframe.frame.model import fittings, joints
from coldframe.frame.model.topology import BUTT, MITRE, NONE, Frame, Seat, Slot
from coldframe.frame.parts import frames
from coldframe.frame.results import frame as result

FULL_STRENGTH_THROAT = 0.6  # of each of two fillet welds, over the plate's thickness


def short_of_node(frame: Frame, seat: int) -> float:
    """Where a member is cut. If its bolts stand round the node, it runs on to the end of the bracket."""
    if seat == NONE:
        return 0.0
    return (
        fittings.leg_reach(frame, frame.seats[seat])[0]
        if frame.seats[seat].centred
        else frame.seats[seat].setback
    )


def stay(frame: Frame, slot: Slot) -> result.Stay | None:
    if slot.part == NONE:
        return None
    sizes = fittings.stay_reach(frame, slot), fittings.stay_length(frame, slot), frames.stay_mass(frame, slot)
    return result.Stay(
        fittings.stay_leg(frame.rules), slot.stay_thickness, slot.stay_bolts, *map(float, sizes)
    )


def cleat(frame: Frame, slot: Slot) -> result.Cleat | None:
    if slot.part == NONE:
        return None
    height = fittings.CLEARANCE + float(fittings.line_of(frame, slot).depth)
    return result.Cleat(
        slot.cleat, fittings.cleat_shape(frame, slot).width, height, float(frames.cleat_mass(frame, slot))
    )


def _slant(frame: Frame, seat: Seat) -> float:
    """How far into the member a leg's first edge moves, for each mm towards the outer flange.

    That edge lies on the face of the member that it butts on, or on the line that halves a mitre.
    """
    if seat.cut not in (BUTT, MITRE):
        return 0.0
    own, other, inwards = frame.elements[seat.element], frame.elements[seat.partner], -1 if seat.at_end else 1
    x, y = (other.cos, other.sin) if seat.cut == BUTT else (own.cos + other.cos, own.sin + other.sin)
    if hypot(x, y) < 1e-9:
        return 0.0
    return (
        inwards * frame.members[own.member].hand * (x * own.cos + y * own.sin) / (y * own.cos - x * own.sin)
    )


def boltings(frame: Frame, members: Sequence[result.Member]) -> Iterator[result.Bolting]:
    for seat in frame.seats:
        group, bracket, inwards = (
            frame.groups[seat.group],
            frame.brackets[seat.bracket],
            -1 if seat.at_end else 1,
        )
        (low, high), half, slant = (
            fittings.leg_reach(frame, seat),
            fittings.leg_depth(frame, seat) / 2,
            _slant(frame, seat),
        )
        corners = (low - slant * half, -half), (high, -half), (high, half), (low + slant * half, half)
        gusset = "" if seat.gusset == NONE else frame.slots[seat.gusset].name
        for copy in range(frame.slots[seat.slot].copies):
            element = frame.elements[joints.copy_of(frame, seat.element, copy)]
            member, node = members[element.member], frame.nodes[element.end if seat.at_end else element.start]
            along = element.offset + seat.at_end * element.length
            first, last = sorted((along + inwards * low, along + inwards * high))
            centre = along + inwards * joints.lever(frame, seat)
            yield result.Bolting(
                *(group.name, member, (node.x, node.y), (first, last), centre, bracket.thickness, gusset),
                mass=frames.leg_mass(frame, seat),
                rows=group.rows,
                columns=group.columns,
                length=group.length,
                gauge=group.gauge,
                bracket=bracket.name,
                lip=bracket.lip,
                outline=tuple(member.at(along + inwards * reach, out) for reach, out in corners),
            )


def bases(frame: Frame) -> Iterator[result.Base]:
    for index, seat in enumerate(frame.seats):
        if not joints.is_base(frame, seat):
            continue
        bracket, foot, forces = (
            frame.brackets[seat.bracket],
            fittings.foot_of(frame, seat),
            envelope_at(frame, index)[0],
        )
        found, weld = (
            base_of(frame, seat.group, forces),
            max(3, ceil(FULL_STRENGTH_THROAT * bracket.thickness)),
        )
        for copy in range(frame.slots[seat.slot].copies):
            node = frame.nodes[frame.elements[joints.copy_of(frame, seat.element, copy)].start]
            yield result.Base(
                *(bracket.name, (node.x, node.y), foot.width, foot.length, bracket.foot, float(weld)),
                *(int(foot.anchors), bracket.anchor, foot.gauge, foot.spacing),
                *(float(found.F_t_Ed), float(forces.V / foot.anchors), float(found.C_Ed)),
                *frames.base_masses(frame, seat),
            )
