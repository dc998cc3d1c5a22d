"""What to order: the result's pieces, with like ones counted together."""

import math
from collections.abc import Iterator, Sequence

from coldframe.frame.results.frame import FrameResult, Member
from coldframe.frame.results.pieces import Piece
from coldframe.results.calculation import Calculation
from coldframe.results.plates import Plate, plates
from coldframe.results.summary import Data

_BOLT_NOTES = {
    "joint": "through the webs and a bracket",
    "connector": "joining the two webs of each pair; {kind}",
    "stay": "at both ends of each leg",
    "cleat": "two through the webs, and two in each purlin or rail",
    "holding-down": "weighed at 15 diameters; its length is the foundation's design",
}
_CONNECTORS = {"ordinary": "ordinary bolts", "fitted": "fitted or preloaded, so that it cannot slip"}


def _row(part: str, section: str, pieces: Sequence[Piece], note: str, weighed: float = 0.0) -> Data:
    first = pieces[0]
    return {
        "part": part,
        "section": section,
        "count": sum(piece.bolts or 1 for piece in pieces),
        "cut_length_mm": None if first.cut_length is None else round(first.cut_length),
        "weighed_length_mm": None if first.cut_length is None else round(weighed or first.cut_length),
        "mass_kg": round(math.fsum(piece.mass for piece in pieces), 2),
        "note": note,
    } | ({"dimensions_mm": first.dimensions} if first.dimensions else {})


def _alike(frame: FrameResult, part: str) -> list[list[Piece]]:
    """A part's pieces, by what they are fixed to, their section and their length."""
    groups: dict[object, list[Piece]] = {}
    for piece in frame.pieces:
        if piece.part == part:
            groups.setdefault((piece.of, piece.section, round(piece.cut_length or 0, 3)), []).append(piece)
    return list(groups.values())


def _cut(frame: FrameResult, member: Member) -> str:
    if not frame.boltings:
        return "node to node: no joint is designed"
    if member.cut[1] > member.length:
        return "cut square, from above the base plate to the top of its bracket"
    met = dict.fromkeys(
        f"the {'other ' * (bolting.member.slot == member.slot)}{bolting.member.slot}"
        for end in (member.start, member.end)
        for bolting in frame.boltings
        if bolting.node == end and bolting.member is not member
    )
    return f"cut square, clear of {' and '.join(met)}" if met else "cut square"


def cutting_list(calculation: Calculation) -> list[Data]:
    """For the whole building, or for one frame where the basis has no building. Weighed node to node."""
    frame = calculation.frame
    rows = [
        _row(f"{slot} channel", pieces[0].section, pieces, _cut(frame, member), member.length)
        for slot, (member, *_) in frame.slots.items()
        for pieces in _alike(frame, slot)
    ]
    rows += [
        _row(
            name,
            pieces[0].section,
            pieces,
            "a bay, less the gap between two ends",
            math.dist(pieces[0].start, pieces[0].end),
        )
        for name in dict.fromkeys(lines.name for lines in frame.lines)
        for pieces in _alike(frame, name)
    ]
    if not frame.boltings:
        return rows
    design, grade = calculation.data["design"], calculation.case.joints.plate_grade
    fastened = _fasteners(frame, design, _CONNECTORS[calculation.case.joints.connectors])
    return [*rows, *_angles(frame, grade), *_plates(frame, grade), *_packers(frame, grade), *fastened]


def _angles(frame: FrameResult, grade: str) -> Iterator[Data]:
    for pieces in _alike(frame, "stay"):
        if stay := frame.slots[pieces[0].of][0].stay:
            note = (
                f"{grade}; two to a stay, at 45°, with {stay.bolts} bolt{'s' * (stay.bolts > 1)} at each end"
            )
            yield _row(f"{pieces[0].of} stay leg", pieces[0].section, pieces, note)
    for pieces in _alike(frame, "cleat"):
        if cleat := frame.slots[pieces[0].of][0].cleat:
            note = f"{grade}; in pairs, {cleat.height:g} mm high, with a tongue {cleat.width:g} mm wide"
            yield _row(f"{pieces[0].of} cleat", pieces[0].section, pieces, note)


def _plates(frame: FrameResult, grade: str) -> Iterator[Data]:
    at_node = {plate.node: plate for plate in plates(frame)}
    alike: dict[tuple[str, str], tuple[Plate, list[Piece]]] = {}
    for piece in frame.pieces:
        if piece.part in ("bracket", "base plate"):
            plate = at_node[piece.start[0], piece.start[2]]
            alike.setdefault((piece.part, plate.name), (plate, []))[1].append(piece)
    for (part, name), (plate, pieces) in sorted(alike.items(), key=lambda item: item[0][0] != "bracket"):
        if part == "base plate" and plate.base:
            note = f"{grade}; welded to its bracket by two fillets of {plate.base.weld:g} mm throat"
            yield _row(f"{name.removesuffix('base')} base plate".strip(), pieces[0].section, pieces, note)
        else:
            note = f"{grade}; as drawn, with {len(plate.holes)} holes"
            yield _row(f"{name} bracket", pieces[0].section, pieces, note)


def _packers(frame: FrameResult, grade: str) -> Iterator[Data]:
    packers = [piece for piece in frame.pieces if piece.part == "packer"]
    for section in dict.fromkeys(piece.section for piece in packers):
        pieces = [piece for piece in packers if piece.section == section]
        uses = " and ".join(dict.fromkeys(f"{piece.use}s" for piece in pieces))
        yield _row("packer", section, pieces, f"{grade}; between the webs, one on each bolt, at {uses}")


def _fasteners(frame: FrameResult, design: Data, kind: str) -> Iterator[Data]:
    anchors = next(bracket["anchors"] for bracket in design["brackets"].values() if "anchors" in bracket)
    for use, note in _BOLT_NOTES.items():
        sets = [piece for piece in frame.pieces if piece.part == "fasteners" and piece.use == use]
        for section in dict.fromkeys(piece.section for piece in sets):
            strength = (anchors if use == "holding-down" else design["bolts"])["class"]
            size = f"{section.split()[0]} class {strength}"
            own = [piece for piece in sets if piece.section == section]
            yield _row(f"{use} bolt", size, own, note.format(kind=kind))
