"""A small SVG drawing that grows to hold what is drawn on it, and whose labels keep clear of one another."""

import math
from collections.abc import Iterable, Sequence

from markupsafe import Markup, escape

from coldframe.sections.shapes.geometry import Point

INK, GREY, PALE, BLUE, ORANGE, GREEN, RED = (
    "#1f2933",
    "#52606d",
    "#cbd2d9",
    "#17456e",
    "#c96a00",
    "#1b7a5e",
    "#b5372f",
)
FONT = 10.5
LETTER_WIDTH = 0.56  # over the font's size: a little more than Arial's mean
_ANCHORS = {"start": 0.0, "middle": 0.5, "end": 1.0}
Box = tuple[float, float, float, float]  # left, bottom, right, top


def shortened(text: str, letters: int) -> str:
    return text if len(text) <= letters else f"{text[: letters - 1]}…"


def moved(point: Point, dx: float, dy: float) -> Point:
    return point[0] + dx, point[1] + dy


class Canvas:
    """Coordinates are pixels, with y upwards."""

    def __init__(self, title: str) -> None:
        self._title = title
        self._shapes: list[str] = []
        self._texts: list[str] = []
        self._labels: list[Box] = []
        self._reached: list[Point] = []

    def include(self, *points: Point) -> None:
        self._reached += points

    def line(
        self, points: Iterable[Point], colour: str = GREY, width: float = 1.0, dash: str = "", fill: str = ""
    ) -> None:
        """With a `fill`, it is closed."""
        listed = list(points)
        self.include(*listed)
        path = "L".join(f"{x:.1f} {-y:.1f}" for x, y in listed) + ("Z" if fill else "")
        style = (f' stroke-dasharray="{dash}"' if dash else "") + (f' fill="{fill}"' if fill else "")
        self._shapes.append(f'<path d="M{path}" stroke="{colour}" stroke-width="{width:g}"{style}/>')

    def box(self, low: Point, high: Point, fill: str) -> None:
        self.line([low, (high[0], low[1]), high, (low[0], high[1])], "none", fill=fill)

    def dot(self, at: Point, radius: float, colour: str, fill: str = "") -> None:
        self.include(moved(at, -radius, -radius), moved(at, radius, radius))
        place = f'cx="{at[0]:.1f}" cy="{-at[1]:.1f}" r="{radius:g}"'
        self._shapes.append(f'<circle {place} stroke="{colour}" fill="{fill or colour}"/>')

    def arrow(self, tail: Point, tip: Point, colour: str) -> None:
        if (length := math.dist(tail, tip)) > 0:
            dx, dy = ((start - end) / length * min(4.0, length) for start, end in zip(tail, tip, strict=True))
            self.line([tail, tip], colour, 0.7)
            barbs = moved(tip, dx - 0.4 * dy, dy + 0.4 * dx), moved(tip, dx + 0.4 * dy, dy - 0.4 * dx)
            self.line([barbs[0], tip, barbs[1]], colour, 0.7)

    def text(
        self, at: Point, text: str, colour: str = GREY, anchor: str = "middle", upright: bool = False
    ) -> None:
        """`at` is halfway up the letters. An `upright` text reads from below."""
        box = _box(at, text, anchor, upright)
        self._labels.append(box)
        self.include(box[:2], box[2:])
        turn = f' transform="rotate(-90 {at[0]:.1f} {-at[1]:.1f})"' if upright else ""
        place = f'x="{at[0]:.1f}" y="{0.35 * FONT - at[1]:.1f}" text-anchor="{anchor}"{turn}'
        self._texts.append(f'<text {place} fill="{colour}">{escape(text)}</text>')

    def label(self, at: Point, direction: Point, text: str, colour: str) -> None:
        """Beside a point, and further in this direction for as long as another text is in the way."""
        left, bottom, right, top = _box(at, text, "middle", False)
        dx, dy = (part / (math.hypot(*direction) or 1) for part in direction)
        reach = 2 + abs(dx) * (right - left) / 2 + abs(dy) * (top - bottom) / 2
        for further in range(0, 90, 3):
            place = moved(at, dx * (reach + further), dy * (reach + further))
            if not any(_overlap(_box(place, text, "middle", False), other) for other in self._labels):
                break
        if further > 9:
            self.line([at, moved(at, dx * further, dy * further)], colour, 0.5)
        self.text(place, text, colour)

    def dimension(self, start: Point, end: Point, text: str) -> None:
        """Level or upright, with the text above or to the left."""
        upright = start[0] == end[0]
        self.line([start, end], GREY, 0.6)
        for point in (start, end):
            self.line([moved(point, -2.5, -2.5), moved(point, 2.5, 2.5)], GREY, 1.1)
        middle = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        self.text(moved(middle, -7 * upright, 7 * (not upright)), text, INK, upright=upright)

    def key(self, at: Point, entries: Sequence[tuple[str, str]], width: float) -> None:
        """Colours and their meanings, in rows of this width."""
        x, y = at
        for colour, meaning in entries:
            needed = 18 + LETTER_WIDTH * FONT * len(meaning)
            if x > at[0] and x + needed > at[0] + width:
                x, y = at[0], y - 15
            self.line([(x, y), (x + 13, y)], colour, 5)
            self.text((x + 18, y), meaning, anchor="start")
            x += needed + 10

    def svg(self) -> Markup:
        xs, ys = zip(*self._reached, strict=True)
        left, top, width, height = min(xs) - 4, -max(ys) - 4, max(xs) - min(xs) + 8, max(ys) - min(ys) + 8
        return Markup(
            f'<svg viewBox="{left:.0f} {top:.0f} {width:.0f} {height:.0f}" width="{width:.0f}" '
            f'height="{height:.0f}" role="img" font-size="{FONT}"><title>{escape(self._title)}</title>'
            f'<g fill="none" stroke-linejoin="round">{"".join(self._shapes)}</g>'
            f'<g class="labels">{"".join(self._texts)}</g></svg>'
        )


def _box(at: Point, text: str, anchor: str, upright: bool) -> Box:
    length, half = LETTER_WIDTH * FONT * len(text), 0.6 * FONT
    before, after = -_ANCHORS[anchor] * length, (1 - _ANCHORS[anchor]) * length
    if upright:
        return *moved(at, -half, before), *moved(at, half, after)
    return *moved(at, before, -half), *moved(at, after, half)


def _overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] + 2 and b[0] < a[2] + 2 and a[1] < b[3] and b[1] < a[3]


class FrameCanvas(Canvas):
    """With a scale at which a frame fits a given width and height."""

    def __init__(self, title: str, size: Point, room: Point) -> None:
        super().__init__(title)
        self.scale = min(room[0] / size[0], room[1] / size[1])

    def at(self, point: Point) -> Point:
        return point[0] * self.scale, point[1] * self.scale

    def along(self, points: Iterable[Point]) -> list[Point]:
        return [self.at(point) for point in points]
