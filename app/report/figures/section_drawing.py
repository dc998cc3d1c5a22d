"""A section drawn to scale as a small inline SVG, with its effective parts and its dimensions."""

import math
from html import escape

from coldframe.sections.calculation import effective_parts
from coldframe.sections.mechanics.critical import Load
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import Point
from coldframe.sections.steel import Steel

HEIGHT = 260.0  # of the deepest profile, in the picture's own units
LEFT, RIGHT, ABOVE, BELOW = 48.0, 48.0, 34.0, 66.0
LEAST_WIDTH = 210.0  # room for the key
EFFECTIVE, THINNED, LOST, PARENT, DIMENSION = "#17456e", "#e08a1e", "#9aa5b1", "#d3bfe0", "#52606d"
KEY = ((EFFECTIVE, "effective in bending"), (THINNED, "thinned by distortion"), (LOST, "not effective"))


def section_svg(
    channel: Channel,
    steel: Steel,
    pair: bool = False,
    load: Load = "bending",
    under: Channel | None = None,
    scale: float | None = None,
) -> str:
    """`under` is drawn faintly behind, to the same scale. A folded flange has no effective parts to show.

    With a `scale`, in pixels to the mm, it is one of a row: drawn tightly, and with no key of its own.
    """
    profiles = [channel] if under is None else [channel, under]
    alone = scale is None
    scale = scale or HEIGHT / max(max(c.depth, (2 if pair else 1) * c.width) for c in profiles)
    room = HEIGHT if alone else scale * max(c.depth for c in profiles)
    reach = scale * max(y + c.thickness for c in profiles for y, _ in c.midline())
    sides = (1, -1) if pair else (1,)
    width = max(LEAST_WIDTH * alone, LEFT + len(sides) * reach + RIGHT)
    back = width / 2 if pair else (width - reach) / 2  # of the web
    middle = ABOVE + room / 2

    def line(of: Channel, points: list[Point], colour: str, weight: float, cap: str = "butt") -> str:
        path = "".join(
            "M"
            + "L".join(
                f"{back + side * scale * (y + of.thickness / 2):.1f} {middle - scale * z:.1f}"
                for y, z in points
            )
            for side in sides
        )
        return f'<path d="{path}" stroke="{colour}" stroke-width="{weight:.1f}" stroke-linecap="{cap}"/>'

    weight = max(2.6 if alone else 1.8, scale * channel.thickness)
    drawn = [] if under is None else [line(under, under.midline(), PARENT, weight + 2)]
    key = [] if under is None else [(PARENT, under.label)]
    if channel.fold:
        drawn.append(line(channel, channel.midline(), EFFECTIVE, weight))
    else:
        drawn.append(line(channel, channel.midline(), LOST, 1.0 if alone else 0.7))
        core, parts = steel.design_thickness(channel.thickness), effective_parts(channel, steel, load)
        thinned = [part.thickness < core * (1 - 1e-6) for part in parts]
        for part, thin in zip(parts, thinned, strict=True):
            ends = [(part.y1, part.z1), (part.y2, part.z2)]
            drawn.append(line(channel, ends, THINNED if thin else EFFECTIVE, weight, "round"))
        key[:0] = [(THINNED, "thinned by distortion")] if any(thinned) else []
        key.insert(0, (EFFECTIVE, f"effective in {load}"))
    title = escape(f"{'Two ' if pair else ''}{channel.label}{' back to back' if pair else ''}")
    height = ABOVE + room + (BELOW if alone else 4)
    dimensions = _dimensions(channel, scale, room, back, back - reach if pair else back, back + reach)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:.0f} {height:.0f}" width="{width:.0f}" '
        f'height="{height:.0f}" role="img" font-family="sans-serif" font-size="11" fill="{DIMENSION}">'
        f'<title>{title}</title><g fill="none" stroke-linejoin="round">{"".join(drawn)}</g>'
        f"{dimensions}{_key(key, width) if alone else ''}</svg>"
    )


def _dimensions(channel: Channel, scale: float, room: float, back: float, left: float, right: float) -> str:
    top, bottom = (ABOVE + (room + side * scale * channel.depth) / 2 for side in (-1, 1))
    tip, lip = back + scale * channel.width, scale * math.sin(math.radians(channel.lip_angle))
    marks = [
        _upright(left - 12, top, bottom, -1, channel.depth),
        _level(ABOVE - 12, back, tip, channel.width),
        _upright(right + 10, top, top + lip * channel.lip, 1, channel.lip),
        _text(right + 14, (top + bottom) / 2 + 4, f"t {_size(channel.thickness)}", "start"),
    ]
    if channel.bottom_lip:
        marks.append(_upright(right + 10, bottom - lip * channel.bottom_lip, bottom, 1, channel.bottom_lip))
    if channel.bottom_width:
        marks.append(_level(bottom - 14, back, back + scale * channel.bottom_width, channel.bottom_width))
    return "".join(marks)


def _upright(x: float, start: float, end: float, side: int, size: float) -> str:
    path = f"M{x:.1f} {start:.1f}V{end:.1f}m-3 0h6M{x - 3:.1f} {start:.1f}h6"
    return _rule(path) + _text(
        x + 4 * side, (start + end) / 2 + 4, _size(size), "start" if side > 0 else "end"
    )


def _level(y: float, start: float, end: float, size: float) -> str:
    path = f"M{start:.1f} {y:.1f}H{end:.1f}m0 -3v6M{start:.1f} {y - 3:.1f}v6"
    return _rule(path) + _text((start + end) / 2, y - 5, _size(size), "middle")


def _key(entries: list[tuple[str, str]], width: float) -> str:
    x, marks = width / 2 - 75, []
    for row, (colour, meaning) in enumerate(entries):
        y = ABOVE + HEIGHT + 26 + 15 * row
        marks.append(f'<path d="M{x:.0f} {y - 4:.0f}h16" stroke="{colour}" stroke-width="4"/>')
        marks.append(_text(x + 22, y, meaning if len(meaning) <= 24 else f"{meaning[:23]}…", "start"))
    return "".join(marks)


def _size(millimetres: float) -> str:
    return f"{millimetres:.4g}"


def _rule(path: str) -> str:
    return f'<path d="{path}" fill="none" stroke="{DIMENSION}" stroke-width="0.7"/>'


def _text(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'
