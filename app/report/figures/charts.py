"""Line charts, and the bars that compare catalogues."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from markupsafe import Markup

from coldframe.report.figures.canvas import GREY, INK, RED, Canvas, shortened
from coldframe.sections.shapes.geometry import Point

GRID = "#e4e7eb"
PART_COLOURS = (  # members; brackets, bolts and stays; purlins and rails; the other fittings
    *("#17456e", "#3f7cb3", "#9cc3e4", "#616e7c", "#9aa5b1", "#cbd2d9", "#1b7a5e", "#7cc4a8"),
    *("#c96a00", "#eab26f", "#7a4a12"),
)


class Series(NamedTuple):
    name: str  # one with none is left out of the key
    points: Sequence[Point]
    colour: str
    dash: str = ""
    joined: bool = True
    dots: bool = False
    labels: Sequence[str] = ()


class _Axis:
    """From a round value to a round value, over this many pixels; a `tight` one ends just past its values."""

    def __init__(
        self, values: Sequence[float], pixels: float, log: bool = False, tight: bool = False
    ) -> None:
        self._pixels, self._log = pixels, log
        low, high = min(values), max(values)
        if log:
            self._low, self._high = math.log10(low), math.log10(high)
            decades = range(math.floor(self._low), math.ceil(self._high))
            self.ticks = [tick for n in decades for tick in (10.0**n, 3 * 10.0**n) if low <= tick <= high]
            return
        if high - low < 0.004 * abs(high) or high == low:
            low, high = low - 0.01 * abs(low), high + (0.01 * abs(high) or 1)
        rough = (high - low) / 7
        decade = 10.0 ** math.floor(math.log10(rough))
        step = next(decade * times for times in (1, 2, 5, 10) if decade * times >= rough)
        steps = range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
        self.ticks = [n * step for n in steps]
        self._low, self._high = self.ticks[0], self.ticks[-1]
        if tight:
            self._high = min(self._high, high + step / 4)
            self.ticks = [tick for tick in self.ticks if tick <= self._high]

    def __call__(self, value: float) -> float:
        return (
            self._pixels
            * ((math.log10(value) if self._log else value) - self._low)
            / (self._high - self._low)
        )


def line_chart(
    title: str,
    x_name: str,
    y_name: str,
    series: Sequence[Series],
    from_zero: bool = False,
    log: bool = False,
    size: Point = (280.0, 110.0),
) -> Markup:
    canvas, (width, height) = Canvas(title), size
    xs, ys = zip(*(point for one in series for point in one.points), strict=True)
    headroom = max(ys) + 0.15 * (max(ys) - min(ys)) * any(one.labels for one in series)
    x, y = _Axis(xs, width, log, tight=True), _Axis([*ys, headroom, *[0.0] * from_zero], height)
    for tick in x.ticks:
        canvas.line([(x(tick), 0), (x(tick), height)], GRID, 0.7)
        canvas.text((x(tick), -11), f"{tick:.6g}")
    for tick in y.ticks:
        canvas.line([(0, y(tick)), (width, y(tick))], GRID, 0.7)
        canvas.text((-6, y(tick)), f"{tick:.6g}", anchor="end")
    canvas.line([(0, height), (0, 0), (width, 0)], GREY, 0.8)
    canvas.text((width / 2, -25), x_name)
    canvas.text((-18 - 6 * max(len(f"{tick:.6g}") for tick in y.ticks), height / 2), y_name, upright=True)
    for one in series:
        points = [(x(a), y(b)) for a, b in one.points]
        if one.joined and points:
            canvas.line(points, one.colour, 1.0 if one.dash else 1.6, one.dash)
        for point in points if one.dots else ():
            canvas.dot(point, 2.4, one.colour)
        for point, label in zip(points, one.labels, strict=False):
            inwards = (point[0] < 20) - (point[0] > width - 20)  # clear of the axis's own figures
            canvas.label((point[0] + 18 * inwards, point[1] + 2), (0, 1), label, one.colour)
    canvas.include((0, -48))  # as tall with no key as with one
    canvas.key((0, -41), [(one.colour, one.name) for one in series if one.name], width + 20)
    return canvas.svg()


class Bar(NamedTuple):
    name: str
    parts: Mapping[str, float]
    note: str
    passes: bool


def bar_chart(title: str, bars: Sequence[Bar]) -> Markup:
    canvas, width, pitch = Canvas(title), 400.0, 32.0
    x, bottom = _Axis([0.0, *(sum(bar.parts.values()) for bar in bars)], width), -pitch * len(bars)
    for tick in x.ticks:
        canvas.line([(x(tick), 0), (x(tick), bottom)], GRID, 0.7)
        canvas.text((x(tick), bottom - 9), f"{tick:g}")
    canvas.text((width + 20, bottom - 9), "kg/m²", anchor="start")
    for row, bar in enumerate(bars):
        middle, total = -pitch * (row + 0.5), 0.0
        for value, colour in zip(bar.parts.values(), PART_COLOURS, strict=False):
            faded = colour if bar.passes else f"{colour}55"
            canvas.box((x(total), middle - 10), (x(total + value), middle + 10), faded)
            total += value
        canvas.text((-8, middle), shortened(bar.name, 20), INK, "end")
        canvas.text((x(total) + 6, middle), bar.note, INK if bar.passes else RED, "start")
    canvas.key((0, bottom - 28), list(zip(PART_COLOURS, bars[0].parts, strict=False)), width + 150)
    return canvas.svg()
