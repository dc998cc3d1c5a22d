"""The elevation, the profiles and the plates as a DXF drawing, full size in mm."""

import io
import re
from itertools import pairwise
from typing import Any

from coldframe.exports import outlines
from coldframe.exports.dxf_library import TextEntityAlignment, ezdxf, offset_vertices_2d
from coldframe.frame.results.frame import FrameResult
from coldframe.report.notation import utilisation
from coldframe.results.calculation import Calculation
from coldframe.results.plates import Plate, anchor_centres, distinct_plates, plates
from coldframe.results.summary import Data, plate_in_words
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import Point

LAYERS = {  # with their colours, by AutoCAD's index
    "MEMBERS": 5,
    "CENTRE_LINES": 1,
    "BRACKETS": 8,
    "BOLTS": 6,
    "PURLINS_RAILS": 3,
    "STAYS": 30,
    "PROFILES": 4,
    "BASE_PLATES": 8,
    "ANCHORS": 6,
    "PLATES": 4,
    "DIMENSIONS": 7,
    "TEXT": 7,
}
PROFILE_TEXT = 12.0  # mm high


def plain_text(text: str) -> str:
    """One line in which nothing is a control code: a space parts %%, %< and \\U+, and DXF escapes ^."""
    line = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return re.sub(r"%(?=[%<])|\\(?=[UuMm]\+)|\^", r"\g<0> ", line)


class _Sheet:
    def __init__(self, text_height: float) -> None:
        self.document: Any = ezdxf.new("R2010", units=4)  # type: ignore[attr-defined]
        self.space = self.document.modelspace()
        self.document.linetypes.add("CENTRE", [300.0, 200.0, -40.0, 20.0, -40.0])
        for name, colour in LAYERS.items():
            self.document.layers.add(name, color=colour)
        self.document.layers.get("CENTRE_LINES").dxf.linetype = "CENTRE"
        for name, size, decimals in (
            ("FRAME", text_height, 0),
            ("PROFILE", PROFILE_TEXT, 2),
            ("PLATE", PROFILE_TEXT, 0),
        ):
            sizes = {
                "dimtxt": size,
                "dimtsz": size / 3,
                "dimexe": size / 2,
                "dimexo": size / 2,
                "dimgap": size / 3,
            }
            numbers = {"dimdec": decimals, "dimzin": 8, "dimdsep": ord("."), "dimlfac": 1, "dimtad": 1}
            self.document.dimstyles.new(name, sizes | numbers)

    def line(self, layer: str, points: list[Point], closed: bool = False) -> None:
        self.space.add_lwpolyline(points, close=closed, dxfattribs={"layer": layer})

    def circle(self, layer: str, centre: Point, diameter: float) -> None:
        self.space.add_circle(centre, diameter / 2, dxfattribs={"layer": layer})

    def text(self, text: str, at: Point, height: float, align: str = "LEFT") -> None:
        entity = self.space.add_text(plain_text(text), height=height, dxfattribs={"layer": "TEXT"})
        entity.set_placement(at, align=TextEntityAlignment[align])

    def dimension(self, style: str, start: Point, end: Point, leftwards: float) -> None:
        self.space.add_aligned_dim(
            start, end, leftwards, dimstyle=style, dxfattribs={"layer": "DIMENSIONS"}
        ).render()


def frame_dxf(calculation: Calculation) -> str:
    frame, data = calculation.frame, calculation.data
    span, ridge = outlines.size_of(frame)
    layout, size = frame.design.layout, round(span / 100)
    sheet = _Sheet(size)
    _elevation(sheet, frame)
    _dimensions(sheet, frame, size)
    verdict = f"{'PASSES' if data['feasible'] else 'FAILS'}: utilisation {utilisation(data['utilisation'])}."
    spacing = f"Pitch {layout.pitch_deg:g} degrees, frames at {layout.spacing:.0f} mm."
    notes = (
        f"{verdict} {spacing} Dimensions in mm, to centre lines.",
        data["caveat"],
        "Profiles are drawn with sharp corners.",
    )
    sheet.text(calculation.case.name, (0, ridge + 700 + 10 * size), 2 * size)
    for row, note in enumerate(notes):
        sheet.text(note, (0, ridge + 700 + (7.5 - 2 * row) * size), size)
    channels = frame.channels
    pitch = 2 * max(channel.width for channel in channels.values()) + 60 * PROFILE_TEXT
    for place, (name, channel) in enumerate(channels.items()):
        gap = frame.slots[name][0].gap if name in frame.slots else None
        _profile(sheet, name, channel, (pitch * (place + 0.5), -10 * size - 300), gap)
    _plates(sheet, frame, data["design"], -10 * size - 600 - max(c.depth for c in channels.values()) / 2)
    sheet.document.set_modelspace_vport(max(ridge + 40 * size, 0.7 * span), (span / 2, ridge / 2))
    stream = io.StringIO()
    sheet.document.write(stream)
    return stream.getvalue()


def _elevation(sheet: _Sheet, frame: FrameResult) -> None:
    for member in frame.members:
        sheet.line("MEMBERS", outlines.rectangle(member, *member.cut), closed=True)
        sheet.line("CENTRE_LINES", [member.start, member.end])
        for at in member.stays:
            sheet.line("STAYS", [member.at(at, share * member.channel.depth) for share in (-0.5, 0.5)])
    for plate in plates(frame):
        _bracket(sheet, frame, plate, plate.node)
    for member, channel in outlines.carriers(frame):
        out = member.channel.depth / 2 + (member.cleat.height if member.cleat else 0.0) - channel.depth / 2
        for at in member.restraints:
            sheet.line("PURLINS_RAILS", [member.at(at - y, out + z) for y, z in channel.midline()])


def _rectangle(low: Point, high: Point) -> list[Point]:
    return [low, (high[0], low[1]), high, (low[0], high[1])]


def _bracket(sheet: _Sheet, frame: FrameResult, plate: Plate, node: Point) -> list[Point]:
    """With its node put at `node`, and any base plate under it. It returns the outline."""
    (x, y), base = node, plate.base
    outline, holes = (
        [(a - plate.node[0] + x, b - plate.node[1] + y) for a, b in points]
        for points in (plate.outline, plate.holes)
    )
    on_frame = node == plate.node
    sheet.line("BRACKETS" if on_frame else "PLATES", outline, closed=True)
    for centre in holes:
        sheet.circle("BOLTS" if on_frame else "PLATES", centre, frame.rules.hole_diameter)
    if base and on_frame:
        edge = _rectangle((x - base.length / 2, y - base.thickness), (x + base.length / 2, y))
        sheet.line("BASE_PLATES", edge, closed=True)
        for along in dict.fromkeys(along for along, _ in anchor_centres(base)):
            half, low, high = base.anchor / 2, y - 13 * base.anchor, y + 2 * base.anchor
            sheet.line("ANCHORS", _rectangle((x + along - half, low), (x + along + half, high)), closed=True)
    return outline


def _sizes(sheet: _Sheet, outline: list[Point], words: tuple[str, ...]) -> None:
    """Overall, with the words underneath."""
    (left, right), (bottom, top) = ((min(own), max(own)) for own in zip(*outline, strict=True))
    gap = 2.5 * PROFILE_TEXT
    sheet.dimension("PLATE", (left, bottom), (left, top), gap)
    sheet.dimension("PLATE", (left, top), (right, top), gap)
    for row, line in enumerate(words):
        sheet.text(line, (left, bottom - gap - 2 * PROFILE_TEXT * row), PROFILE_TEXT, "TOP_LEFT")


def _plates(sheet: _Sheet, frame: FrameResult, design: Data, top: float) -> None:
    """Each different bracket by itself, and each base plate on plan, in a row."""
    left, gap = 0.0, 25 * PROFILE_TEXT
    for plate, count in distinct_plates(frame):
        (xs, ys), own = zip(*plate.outline, strict=True), design["brackets"][plate.legs[0].bracket]
        node = left + plate.node[0] - min(xs), top + plate.node[1] - max(ys)
        made = f"{plate_in_words(own)}, {own['grade']}", f"holes {frame.rules.hole_diameter:g} mm"
        _sizes(sheet, _bracket(sheet, frame, plate, node), (f"{plate.name} bracket: {count} a frame", *made))
        left += max(max(xs) - min(xs), gap) + gap
        if base := plate.base:
            outline = _rectangle((left, top - base.width), (left + base.length, top))
            sheet.line("PLATES", outline, closed=True)
            for x, y in anchor_centres(base):
                sheet.circle("PLATES", (left + base.length / 2 + x, top - base.width / 2 + y), base.anchor)
            anchors = f"{base.anchors} anchors M{base.anchor:g}, drawn at their diameter"
            made = f"{base.thickness:g} mm, {own['grade']}", f"welds of {base.weld:g} mm throat"
            _sizes(sheet, outline, (f"base plate, on plan: {count} a frame", *made, anchors))
            left += max(base.length, gap) + gap


def _dimensions(sheet: _Sheet, frame: FrameResult, size: float) -> None:
    """The first member of each slot is measured, and the last is named."""
    span, ridge = outlines.size_of(frame)
    clear = max(member.channel.depth for member in frame.members) / 2 + 300
    sheet.dimension("FRAME", (0, 0), (span, 0), -4 * size)
    on_the_right = [own[0] for own in frame.slots.values() if own[0].start[0] == own[0].end[0] == span]
    if all(member.end[1] < ridge for member in on_the_right):
        sheet.dimension("FRAME", (span, 0), (span, ridge), -clear - (7 if on_the_right else 3) * size)
    for slot, members in frame.slots.items():
        first, last, half = members[0], members[-1], members[0].channel.depth / 2
        near = clear + size * (first.role == "column")
        out = -half - 2 * size if first.role == "strut" else near + 3 * size
        sheet.dimension("FRAME", first.start, first.end, first.hand * out)
        elements = list(pairwise(first.nodes))
        longest = max(elements, key=lambda ends: ends[1] - ends[0])
        for low, high in elements[1:] if first.role == "column" else elements[:-1]:
            sheet.dimension("FRAME", first.at(low), first.at(high), first.hand * near)
        at, align = last.at(sum(longest) / 2, -half - size), "TOP_LEFT" if last.hand > 0 else "TOP_RIGHT"
        sheet.text(f"{slot}: 2 x {last.channel.label}", at, size, align)


def _profile(sheet: _Sheet, name: str, channel: Channel, origin: Point, apart: float | None) -> None:
    """The origin is the middle of the back of the web, or between a pair's webs, which stand `apart`."""
    (x, y), half, gap = origin, channel.thickness / 2, 2.5 * PROFILE_TEXT
    pair, back = apart is not None, (apart or 0.0) / 2
    faces = [list(offset_vertices_2d(channel.midline(), offset)) for offset in (half, -half)]
    outline = [*faces[0], *reversed(faces[1])]
    for mirror in (1, -1) if pair else (1,):
        sheet.line(
            "PROFILES",
            [(x + mirror * (point.x + half + back), y + point.y) for point in outline],
            closed=True,
        )
    top, bottom, left = y + channel.depth / 2, y - channel.depth / 2, x - (channel.width + back) * pair
    right = x + back + channel.width
    sheet.dimension("PROFILE", (left, bottom), (left, top), gap)
    sheet.dimension("PROFILE", (x + back, top), (right, top), gap)
    if channel.lip_angle == 90:
        sheet.dimension("PROFILE", (right, top - channel.lip), (right, top), -gap)
    lines = (
        f"{name}: {'2 x ' * pair}{channel.label}",
        *channel.dimensions.split("+"),
        *([f"webs {apart:g} mm apart"] if apart else []),
    )
    for row, line in enumerate(lines):
        sheet.text(line, (x, bottom - gap - 2 * PROFILE_TEXT * row), PROFILE_TEXT, "TOP_CENTER")
