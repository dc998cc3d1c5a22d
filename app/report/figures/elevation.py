"""The frame's elevation, to scale and dimensioned."""

from itertools import pairwise

from markupsafe import Markup

from coldframe.exports import outlines
from coldframe.frame.results.frame import FrameResult, Member
from coldframe.report.figures.canvas import (
    BLUE,
    GREEN,
    GREY,
    INK,
    ORANGE,
    PALE,
    FrameCanvas,
    moved,
    shortened,
)
from coldframe.results.plates import bolt_centres, plates
from coldframe.results.summary import Data, variables_in_words

WIDTH = 540.0
STEEL = "#dbe7f3"


def elevation_svg(frame: FrameResult, design: Data, height: float) -> Markup:
    canvas = FrameCanvas("Elevation", outlines.size_of(frame), (WIDTH, height))
    for plate in plates(frame):
        canvas.line(canvas.along(plate.outline), "none", fill=PALE)
    for member in sorted(frame.members, key=lambda member: member.role != "strut"):
        canvas.line(canvas.along(outlines.rectangle(member, *member.cut)), BLUE, 0.9, fill=STEEL)
    for bolting in frame.boltings:
        for centre in bolt_centres(bolting):
            canvas.dot(canvas.at(centre), 0.25, INK)
    for member, channel in outlines.carriers(frame):
        half = member.channel.depth / 2
        for at in member.restraints:
            canvas.line(canvas.along(member.at(at, out) for out in (half, half + channel.depth)), GREEN, 2.2)
    for member in frame.members:
        for at in member.stays:
            canvas.dot(canvas.at(member.at(at, -member.channel.depth / 2)), 2.3, "#fff", ORANGE)
    columns = sorted((member for member in frame.members if member.support != "none"), key=lambda m: m.start)
    for base in frame.bases:
        canvas.line(canvas.along(moved(base.node, hand * base.length / 2, 0) for hand in (-1, 1)), INK, 1.4)
    for column in columns:
        _draw_base(canvas, column)
    _draw_dimensions(canvas, frame, columns)
    _draw_words(canvas, frame, columns, design)
    return canvas.svg()


def _draw_base(canvas: FrameCanvas, column: Member) -> None:
    base = canvas.at(column.start)
    if column.support == "sprung":
        canvas.box(moved(base, -10, -8), moved(base, 10, 0), GREY)
    else:
        canvas.line([base, moved(base, -6, -8), moved(base, 6, -8)], GREY, fill="#fff")
    canvas.line([moved(base, -13, -8), moved(base, 13, -8)], GREY, 1.4)


def _draw_dimensions(canvas: FrameCanvas, frame: FrameResult, columns: list[Member]) -> None:
    """Between the columns, up the left one, and up to the highest point."""
    left, scale = columns[0], canvas.scale
    top = max((member.end for member in frame.members), key=lambda point: point[1])
    span, clear = columns[-1].start[0] * scale, (max(c.channel.depth for c in columns) / 2 + 200) * scale + 12
    for near, far in pairwise(column.start[0] for column in columns):
        canvas.dimension((near * scale, -27), (far * scale, -27), f"{far - near:.0f}")
    for column in columns:
        canvas.line([(column.start[0] * scale, y) for y in (-11, -31)], PALE, 0.7)
    parts = [(-clear, low, high) for low, high in pairwise(left.nodes) if len(left.nodes) > 2]
    for x, low, high in (*parts, (-clear - 19, 0.0, left.length), (span + clear + 12, 0.0, top[1])):
        # A dimension too short for its own figures is left to the words.
        text = f"{high - low:.0f}" if (high - low) * scale > 24 else ""
        canvas.dimension((x, low * scale), (x, high * scale), text)
    for y in (0.0, left.length * scale):
        canvas.line([(-clear - 23, y), (-clear + 6, y)], PALE, 0.7)
    canvas.line([moved(canvas.at(top), 14, 0), (span + clear + 16, top[1] * scale)], PALE, 0.7, "4 3")


def _draw_words(canvas: FrameCanvas, frame: FrameResult, columns: list[Member], design: Data) -> None:
    """Inside the frame where there is room, and else beside it."""
    count = len(frame.bays)
    bays = f", {count} bay{'s' * (count > 1)}" if count else ""
    base = "on springs" if columns[0].support == "sprung" else "pinned"
    lines = [
        *(f"{slot} 2 × {shortened(own[0].channel.label, 32)}" for slot, own in frame.slots.items()),
        *(f"{thing} {words}" for thing, words in variables_in_words(design, in_mm=True).items()),
        f"frames at {frame.design.layout.spacing:.0f}{bays}; bases {base}",
    ]
    span, eaves = canvas.at((columns[-1].start[0], min(column.length for column in columns)))
    inside = span >= 330 and eaves >= 80 and len(columns) == 2
    x, anchor = (span / 2, "middle") if inside else (span + 60, "start")
    for row, line in enumerate(reversed(lines)):
        canvas.text((x, 4 + 14 * row), line, INK, anchor)
    rafter = next(member for member in frame.members if member.role == "rafter")
    slope = rafter.at(rafter.length / 2, rafter.channel.depth / 2 + 200)
    canvas.label(canvas.at(slope), (-0.5, 1), f"pitch {design['pitch_deg']:g}°", INK)
    key = [(GREEN, "purlin or rail"), (ORANGE, "stay"), (PALE, "bracket")] if count else []
    canvas.key((0, -42), key, WIDTH)
    canvas.text((max(span, 420 if key else 0), -42), "mm, to centre lines", anchor="end")
