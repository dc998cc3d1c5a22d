"""The elevation and the profiles as a DXF drawing, full size in mm."""

import io
import re
from math import degrees
from typing import Any

from coldframe.exports import outlines
from coldframe.exports.dxf_library import TextEntityAlignment, ezdxf, offset_vertices_2d
from coldframe.frame.findings import secondary_sections
from coldframe.frame.geometry import COLUMN, KNEE, MEMBERS, RAFTER
from coldframe.frame.inputs import SECONDARY
from coldframe.frame.verification import Verified, restraints
from coldframe.report.notation import utilisation
from coldframe.result import Calculation
from coldframe.sections.channel import Channel
from coldframe.sections.geometry import Point

LAYERS = {  # with their colours, by AutoCAD's index
    "MEMBERS": 5,
    "CENTRE_LINES": 1,
    "BRACKETS": 8,
    "BOLTS": 6,
    "PURLINS_RAILS": 3,
    "STAYS": 30,
    "PROFILES": 4,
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
        for name, size, decimals in (("FRAME", text_height, 0), ("PROFILE", PROFILE_TEXT, 2)):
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

    def text(self, text: str, at: Point, height: float, align: str = "LEFT") -> None:
        entity = self.space.add_text(plain_text(text), height=height, dxfattribs={"layer": "TEXT"})
        entity.set_placement(at, align=TextEntityAlignment[align])

    def dimension(self, style: str, start: Point, end: Point, leftwards: float) -> None:
        self.space.add_aligned_dim(
            start, end, leftwards, dimstyle=style, dxfattribs={"layer": "DIMENSIONS"}
        ).render()


def frame_dxf(calculation: Calculation) -> str:
    verified, data = calculation.verified, calculation.data
    geometry = verified.geometry
    size, ridge = round(geometry.span / 100), outlines.ridge_height(geometry)
    sheet = _Sheet(size)
    for side in range(2):
        _half_frame(sheet, verified, side)
    _dimensions(sheet, verified, size)
    verdict = f"{'PASSES' if data['feasible'] else 'FAILS'}: utilisation {utilisation(data['utilisation'])}."
    spacing = f"Pitch {degrees(geometry.pitch):g} degrees, frames at {verified.design.layout.spacing:.0f} mm."
    notes = (
        f"{verdict} {spacing} Dimensions in mm, to centre lines.",
        data["caveat"],
        "Profiles are drawn with sharp corners. Any brackets are drawn as weighed: they are not designed.",
    )
    sheet.text(calculation.case.name, (0, ridge + 700 + 10 * size), 2 * size)
    for row, note in enumerate(notes):
        sheet.text(note, (0, ridge + 700 + (7.5 - 2 * row) * size), size)
    channels = [*verified.design.members, *(channel for channel, _ in secondary_sections(verified))]
    pitch = 2 * max(channel.width for channel in channels) + 60 * PROFILE_TEXT
    for place, (name, channel) in enumerate(zip((*MEMBERS, *SECONDARY), channels, strict=False)):
        _profile(sheet, name, channel, (pitch * (place + 0.5), -10 * size - 300), name in MEMBERS)
    sheet.document.set_modelspace_vport(
        max(ridge + 40 * size, 0.7 * geometry.span), (geometry.span / 2, ridge / 2)
    )
    stream = io.StringIO()
    sheet.document.write(stream)
    return stream.getvalue()


def _half_frame(sheet: _Sheet, verified: Verified, side: int) -> None:
    geometry = verified.geometry
    for member in range(len(MEMBERS)):
        sheet.line("MEMBERS", outlines.member_outline(verified, member, side), closed=True)
        sheet.line("CENTRE_LINES", outlines.centre_line(geometry, member, side))
    for outline in outlines.bracket_outlines(verified, side):
        sheet.line("BRACKETS", outline, closed=True)
    for centre in outlines.bolt_centres(verified, side):
        sheet.space.add_circle(
            centre, verified.problem.rules.hole_diameter / 2, dxfattribs={"layer": "BOLTS"}
        )
    for member, (channel, _) in zip((RAFTER, COLUMN), secondary_sections(verified), strict=False):
        half = verified.members[member].depth / 2
        for at in restraints(verified.model, member):
            out = half + channel.depth / 2
            points = [
                outlines.on_member(geometry, member, side, at - y, out + z) for y, z in channel.midline()
            ]
            sheet.line("PURLINS_RAILS", points)
        for at in verified.stays(member):
            sheet.line(
                "STAYS", [outlines.on_member(geometry, member, side, at, out) for out in (-half, half)]
            )


def _dimensions(sheet: _Sheet, verified: Verified, size: float) -> None:
    geometry = verified.geometry
    span, eaves, knee = geometry.span, (0.0, geometry.height), outlines.centre_line(geometry, KNEE, 0)
    clear = max(member.depth for member in verified.members) / 2 + 300
    sheet.dimension("FRAME", (0, 0), (span, 0), -4 * size)
    sheet.dimension("FRAME", (0, 0), eaves, clear + 4 * size)
    sheet.dimension("FRAME", knee[0], eaves, clear + size)
    sheet.dimension("FRAME", (span, 0), (span, outlines.ridge_height(geometry)), -clear - 3 * size)
    sheet.dimension("FRAME", eaves, knee[1], clear)
    sheet.dimension("FRAME", eaves, outlines.centre_line(geometry, RAFTER, 0)[1], clear + 3 * size)
    sheet.dimension("FRAME", knee[0], knee[1], -verified.members[KNEE].depth / 2 - 2 * size)
    places = (knee[0][1] / 2, (geometry.knee_reach + geometry.rafter_length) / 2, geometry.knee_length / 2)
    for member, (channel, along) in enumerate(zip(verified.design.members, places, strict=True)):
        at = outlines.on_member(geometry, member, 1, along, -channel.depth / 2 - size)
        sheet.text(f"{MEMBERS[member]}: 2 x {channel.label}", at, size, "TOP_RIGHT")


def _profile(sheet: _Sheet, name: str, channel: Channel, origin: Point, pair: bool) -> None:
    """The origin is the middle of the back of the web."""
    (x, y), half, gap = origin, channel.thickness / 2, 2.5 * PROFILE_TEXT
    faces = [list(offset_vertices_2d(channel.midline(), offset)) for offset in (half, -half)]
    outline = [*faces[0], *reversed(faces[1])]
    for mirror in (1, -1) if pair else (1,):
        sheet.line(
            "PROFILES", [(x + mirror * (point.x + half), y + point.y) for point in outline], closed=True
        )
    top, bottom, left = y + channel.depth / 2, y - channel.depth / 2, x - channel.width * pair
    sheet.dimension("PROFILE", (left, bottom), (left, top), gap)
    sheet.dimension("PROFILE", (x, top), (x + channel.width, top), gap)
    if channel.lip_angle == 90:
        sheet.dimension("PROFILE", (x + channel.width, top - channel.lip), (x + channel.width, top), -gap)
    lines = (f"{name}: {'2 x ' * pair}{channel.label}", *channel.dimensions.split("+"))
    for row, line in enumerate(lines):
        sheet.text(line, (x, bottom - gap - 2 * PROFILE_TEXT * row), PROFILE_TEXT, "TOP_CENTER")
