"""Every frame's own steel as pieces. An end frame is built as an inner one is."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from coldframe.frame.model.joints import CONNECTOR_BOLTS
from coldframe.frame.model.rules import DesignParameters
from coldframe.frame.parts.frames import FACE_BOLTS, STAY_LEGS, TONGUE_BOLTS, bolt_mass, packer_mass
from coldframe.frame.results.frame import Base, Bolting, Member
from coldframe.frame.results.pieces import Piece, Point
from coldframe.sections.calculation import properties
from coldframe.sections.steel import Steel


def frame_pieces(
    rules: DesignParameters,
    steel: Steel,
    members: Sequence[Member],
    boltings: Sequence[Bolting],
    bases: Sequence[Base],
    bays: Sequence[float],
) -> Iterator[Piece]:
    """A joint's legs are one bracket, and its bolts one set of fasteners."""
    for y in accumulate(bays, initial=0.0):
        for member in members:
            yield from _channels(member, steel, y)
            yield from _fittings(rules, member, y)
        for x, z in dict.fromkeys(bolting.node for bolting in boltings):
            legs, at = [bolting for bolting in boltings if bolting.node == (x, z)], (x, y, z)
            t, lip = legs[0].thickness, legs[0].lip
            plate = f"2 x {t / 2:g} mm plate, {lip:g} mm lips" if lip else f"{t:g} mm plate"
            yield Piece("", "bracket", plate, at, at, sum(leg.mass for leg in legs), use=legs[0].bracket)
            yield _bolts(rules, at, at, sum(leg.rows * leg.columns for leg in legs), "", "joint")
            for leg in legs:
                yield from _packers(rules, at, at, leg.rows * leg.columns, leg.member.gap - t, "", "joint")
        for base in bases:
            at, size = (base.node[0], y, base.node[1]), f"{base.length:g}x{base.width:g}x{base.thickness:g}"
            yield Piece("", "base plate", f"{size} plate", at, at, base.mass, use=base.bracket)
            anchor = f"M{base.anchor:g} anchor"
            yield Piece(
                "", "fasteners", anchor, at, at, base.anchors_mass, bolts=base.anchors, use="holding-down"
            )


def _bolts(rules: DesignParameters, start: Point, end: Point, count: int, of: str, use: str) -> Piece:
    size = f"M{rules.bolt_diameter:g} bolt"
    return Piece("", "fasteners", size, start, end, count * bolt_mass(rules), None, count, of, use=use)


def _packers(
    rules: DesignParameters, start: Point, end: Point, count: int, t: float, of: str, use: str
) -> Iterator[Piece]:
    if t > 0:
        size = f"{3 * rules.hole_diameter:g}x{3 * rules.hole_diameter:g}x{t:g} plate"
        yield Piece("", "packer", size, start, end, count * packer_mass(rules, t), None, count, of, use=use)


def _channels(member: Member, steel: Steel, y: float) -> Iterator[Piece]:
    """Each on its own centroid."""
    channel, section, slot = member.channel, properties(member.channel, steel), member.slot
    mass, cut = section.mass * member.length, member.cut[1] - member.cut[0]
    for hand in (-1, 1):
        start, end = (
            (x, y + hand * (member.gap / 2 + section.centroid), z) for x, z in (member.start, member.end)
        )
        yield Piece("", slot, channel.label, start, end, mass, cut, 0, slot, channel.dimensions)


def _fittings(rules: DesignParameters, member: Member, y: float) -> Iterator[Piece]:
    """Its connectors, stays and cleats, with their bolts and packers."""
    slot, half, stay, cleat = member.slot, member.channel.depth / 2, member.stay, member.cleat

    def at(along: float, outwards: float, aside: float = 0.0) -> Point:
        x, z = member.at(along, outwards)
        return x, y + aside, z

    ends = at(member.cut[0], 0.0), at(member.cut[1], 0.0)
    if count := CONNECTOR_BOLTS * member.connectors:
        yield _bolts(rules, *ends, count, slot, "connector")
        yield from _packers(rules, *ends, count, member.gap, slot, "connector")
    if stay is None or cleat is None:
        return
    angle, plate = (
        f"{stay.width:g}x{stay.width:g}x{stay.thickness:g} angle",
        f"{cleat.thickness:g} mm angle cleat",
    )
    for hand in (-1, 1):
        for along in member.stays:
            head = at(along, stay.reach - half, hand * stay.reach)
            yield Piece("", "stay", angle, at(along, -half), head, stay.mass, stay.length, 0, slot)
        for along in member.restraints:
            foot, head = (at(along, half + rise, hand * cleat.thickness / 2) for rise in (0.0, cleat.height))
            yield Piece("", "cleat", plate, foot, head, cleat.mass, None, 0, slot)
    lines = len(member.restraints)
    yield _bolts(rules, *ends, len(member.stays) * STAY_LEGS * 2 * stay.bolts, slot, "stay")
    yield _bolts(rules, *ends, lines * (TONGUE_BOLTS + 2 * FACE_BOLTS), slot, "cleat")
    yield from _packers(rules, *ends, lines * TONGUE_BOLTS, member.gap - 2 * cleat.thickness, slot, "cleat")
