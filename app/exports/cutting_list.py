"""What to order: the result's pieces, with like ones counted together."""

import math
from collections.abc import Iterator, Sequence

from coldframe.frame.results.frame import FrameResult, Member
from coldframe.frame.results.pieces import Piece
from coldframe.results.calculation import Calculation
from coldframe.results.summary import Data, plates_in_words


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
        return "cut square, from the base to past the bolts at the eaves"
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
        _row(name, pieces[0].section, pieces, "frame centre to centre: take off the cleats' gap")
        for name in dict.fromkeys(lines.name for lines in frame.lines)
        for pieces in _alike(frame, name)
    ]
    return [*rows, *_fittings(frame, calculation.data["design"]["bolts"])] if frame.boltings else rows


def _fittings(frame: FrameResult, bolts: Data) -> Iterator[Data]:
    for pieces in _alike(frame, "stay"):
        note = "an estimate, at 45° from the inner flange, two to a stay; not checked"
        yield _row(f"{pieces[0].of} stay leg", pieces[0].section, pieces, note)
    brackets = [piece for piece in frame.pieces if piece.part == "bracket"]
    plate = plates_in_words(bolts, "{} plate", "; {}")
    yield _row("bracket", plate, brackets, "an estimate: the brackets are not designed")
    for part, on_a_member, note in (
        ("joint bolt", False, "with nut and washers; none is counted for holding down, cleats or stays"),
        (
            "connector bolt",
            True,
            "joining the two webs of each pair; fitted or preloaded, so that it cannot slip",
        ),
    ):
        if sets := [p for p in frame.pieces if p.part == "fasteners" and bool(p.of) == on_a_member]:
            yield _row(part, f"{bolts['size']} class {bolts['class']}", sets, note)
