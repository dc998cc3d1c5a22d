"""Each bracket with its holes and sizes, and each base plate on plan."""

import math
from collections.abc import Iterator
from itertools import pairwise

from coldframe.frame.results.frame import Base, FrameResult
from coldframe.report.figures.canvas import BLUE, GREY, INK, RED, FrameCanvas, moved
from coldframe.report.figures.diagrams import Figure
from coldframe.report.figures.elevation import STEEL
from coldframe.results.plates import Plate, anchor_centres, distinct_plates
from coldframe.results.summary import Data, plate_in_words
from coldframe.sections.shapes.geometry import Point

ROOM = 160.0, 125.0  # pixels
SHORTEST_LABELLED = 12.0  # pixels


def _drawn(title: str, outline: list[Point], holes: list[Point], diameter: float, node: Point) -> FrameCanvas:
    """An anticlockwise outline, with the length of each edge beside it."""
    xs, ys = zip(*outline, strict=True)
    canvas = FrameCanvas(title, (max(xs) - min(xs), max(ys) - min(ys)), ROOM)
    canvas.line(canvas.along(outline), BLUE, 0.9, fill=STEEL)
    for centre in holes:
        canvas.dot(canvas.at(centre), round(max(diameter / 2 * canvas.scale, 0.8), 1), INK, "#fff")
    for dx, dy in ((4, 0), (0, 4)):
        canvas.line([moved(canvas.at(node), dx, dy), moved(canvas.at(node), -dx, -dy)], RED, 0.8)
    for a, b in sorted(pairwise([*outline, outline[0]]), key=lambda edge: -math.dist(*edge)):
        if math.dist(a, b) * canvas.scale >= SHORTEST_LABELLED:
            middle = canvas.at(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2))
            canvas.label(middle, (b[1] - a[1], a[0] - b[0]), f"{math.dist(a, b):.0f}", GREY)
    return canvas


def _bracket(plate: Plate, sizes: Data, hole: float) -> Figure:
    title = f"{plate.name.capitalize()} bracket"
    canvas = _drawn(title, plate.outline, plate.holes, hole, plate.node)
    made = f"{plate_in_words(sizes)}, {sizes['grade']}, {plate.mass:.1f} kg"
    return Figure(title, canvas.svg(), f"{made}; {len(plate.holes)} holes of {hole:g}")


def _base_plate(base: Base, upstand: Plate, sizes: Data) -> Figure:
    title, x, y = f"{upstand.name.capitalize()} plate, on plan", base.length / 2, base.width / 2
    canvas = _drawn(title, [(-x, -y), (x, -y), (x, y), (-x, y)], anchor_centres(base), base.anchor, (0, 0))
    half, t = math.dist(*upstand.legs[0].outline[::3]) / 2, sizes["thickness_mm"] / 2
    for hand in (-1, 1):
        lip = hand * (t + sizes["lip_mm"])
        canvas.line(canvas.along([(-half, lip), (-half, 0), (half, 0), (half, lip)]), BLUE, 1.6)
    apart = " × ".join(f"{size:.0f}" for size in (base.spacing, base.gauge) if size)
    made = f"{base.thickness:g} mm, {sizes['grade']}, {base.mass:.1f} kg"
    return Figure(title, canvas.svg(), f"{made}; {base.anchors} M{base.anchor:g} at {apart}")


def _figures(frame: FrameResult, design: Data) -> Iterator[Figure]:
    for plate, _ in distinct_plates(frame):
        sizes = design["brackets"][plate.legs[0].bracket]
        yield _bracket(plate, sizes, frame.rules.hole_diameter)
        if plate.base:
            yield _base_plate(plate.base, plate, sizes)


def plate_figures(frame: FrameResult, design: Data) -> list[Figure]:
    return list(_figures(frame, design))
