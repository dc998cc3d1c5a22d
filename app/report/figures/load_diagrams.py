"""Each action drawn on the frame, unfactored, from the loads that were analysed."""

import math

from markupsafe import Markup

from coldframe.exports.outlines import size_of
from coldframe.frame.results.frame import FrameResult, LoadRow, Member
from coldframe.report.figures.canvas import BLUE, ORANGE, FrameCanvas, moved
from coldframe.report.figures.diagrams import Figure, frame_canvas
from coldframe.results.calculation import Calculation
from coldframe.sections.shapes.geometry import Point

ROOM = (130.0, 75.0)
TALLEST, GAP, BETWEEN_ARROWS = 17.0, 2.0, 11.0  # pixels
MOST_WIND_CASES = 3


def _band(canvas: FrameCanvas, ends: list[Point], away: Point, load: float, greatest: float) -> None:
    """A line load, positive towards the member, on the side that `away` points to."""
    start, end = canvas.along(ends)
    if abs(load) < 0.005 or math.dist(start, end) < 0.5:
        return
    height, colour = GAP + 3 + TALLEST * abs(load) / greatest, BLUE if load > 0 else ORANGE
    count = max(1, round(math.dist(start, end) / BETWEEN_ARROWS))

    def point(share: float, out: float) -> Point:
        x, y = (a + (b - a) * share for a, b in zip(start, end, strict=True))
        return moved((x, y), away[0] * out, away[1] * out)

    canvas.line(
        [point(0, GAP), point(0, height), point(1, height), point(1, GAP)], "none", fill=f"{colour}1f"
    )
    for arrow in range(count):
        near, far = (point((arrow + 0.5) / count, out) for out in (GAP, height))
        canvas.arrow(*((far, near) if load > 0 else (near, far)), colour)
    canvas.label(point(0.5, height), away, f"{abs(load):.2f}", colour)


def _stretches(frame: FrameResult, case: LoadRow, action: str) -> list[tuple[Member, float, float, float]]:
    """Each member, start, end and load. A strip that is loaded as the rest of its member is drawn with it."""
    found: list[tuple[Member, float, float, float]] = []
    for load, intensity in zip(frame.loads, case.intensities, strict=True):
        for member, start, end in load.stretches if load.action == action else ():
            if found and found[-1][0] is member and math.isclose(found[-1][3], intensity, abs_tol=0.005):
                _, low, high, _ = found.pop()
                start, end = min(start, low), max(end, high)
            found.append((member, start, end, intensity))
    return found


def _greatest(frame: FrameResult, case: LoadRow) -> float:
    loads = zip(frame.loads, case.intensities, strict=True)
    return max(abs(intensity) for load, intensity in loads if load.action in ("roof", "wall", "wind"))


def _load_svg(frame: FrameResult, case: LoadRow, greatest: float) -> Markup:
    canvas = frame_canvas(frame, case.name, ROOM)
    for member, start, end, load in _stretches(frame, case, "roof"):
        _band(canvas, [member.at(start), member.at(end)], (0.0, 1.0), load, greatest)
    for member, start, end, load in _stretches(frame, case, "wall"):
        if load:
            canvas.label(canvas.at(member.at((start + end) / 2)), (-member.hand, 0), f"↓ {load:.2f}", BLUE)
    for member, start, end, load in _stretches(frame, case, "wind"):
        (x, y), (out_x, out_y) = member.at(start), member.at(start, 1.0)
        _band(canvas, [(x, y), member.at(end)], (out_x - x, out_y - y), load, greatest)
    span, ridge = canvas.at(size_of(frame))
    canvas.include((-42, 0), (span + 42, ridge + TALLEST + 16))
    return canvas.svg()


def load_figures(calculation: Calculation) -> list[Figure]:
    """The gravity loads, and the wind cases behind the highest utilisations, all to one scale."""
    frame, checks = calculation.frame, sorted(calculation.checks, key=lambda check: -check.utilisation)
    factors = (frame.combinations[check.row].factors for check in checks if check.row is not None)
    winds = list(dict.fromkeys(one.wind_case for one in factors if one.wind))[:MOST_WIND_CASES] or [0]
    shown = [
        case
        for case in frame.load_cases
        if _greatest(frame, case) and (not case.factors.wind or case.factors.wind_case in winds)
    ]
    greatest = max((_greatest(frame, case) for case in shown), default=1.0)
    return [Figure(case.name, _load_svg(frame, case, greatest)) for case in shown]
