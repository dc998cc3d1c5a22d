"""The zones of EN 1991-1-4 Figures 7.5 and 7.8 as the purlins and rails bring them to each frame.

A frame's forces are linear in its load, to first order, so a load that is a weighted mean of others
cannot govern, and is left out. An end frame carries half a strip: its load is left out only where,
per unit width, it is such a mean.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from coldframe.loads.site import ExternalTable

END_STRIP = 0.5
SAME = 1e-9  # coefficients closer than this are equal

Point = tuple[float, float]
SURFACES = (
    "left wall",
    "left roof, near the eaves",
    "left roof",
    "right roof, near the ridge",
    "right roof",
    "right wall",
)


class WindCase(NamedTuple):
    """Net pressure coefficients on one frame, with the wind from the left."""

    name: str
    net: tuple[float, ...]  # on each of SURFACES
    strip: float = 1.0  # its width over the spacing


def _case(name: str, external: Iterable[float], c_pi: float, strip: float = 1.0) -> WindCase:
    return WindCase(f"{name}, cpi {c_pi:+.2g}", tuple([c_pe - c_pi for c_pe in external]), strip)


def given_cases(table: ExternalTable, pitch: float, internal: Sequence[float]) -> list[WindCase]:
    """A user's coefficients, each case with each internal pressure."""
    return [
        _case(case.name, (front, windward, windward, leeward, leeward, back), c_pi)
        for case, (front, windward, leeward, back) in zip(table.cases, table.at(pitch), strict=True)
        for c_pi in internal
    ]


def zone_size(breadth: float, height: float) -> float:
    """e, from the building's breadth across the wind."""
    return min(breadth, 2 * height)


def _shares(frame: int, bays: int, length: float, boundaries: Sequence[float]) -> list[float]:
    """How much of a frame's load comes from between each boundary and the next, counted from the first gable.

    Purlins and rails are simple spans, so the influence line of their reaction is a triangle on each bay.
    """

    def area_before(at: float) -> float:
        t = min(max(at * bays / length - frame, -1.0), 1.0)
        return t - t * abs(t) / 2

    areas = [area_before(min(max(at, 0.0), length)) for at in (0.0, *boundaries, length)]
    return [(after - before) / (areas[-1] - areas[0]) for before, after in pairwise(areas)]


def share_of_zone_F(frame: int, bays: int, length: float, e: float) -> float:
    """Of the strip along the windward eaves, with the wind across the ridge. The rest is in zone G."""
    return 1 - _shares(frame, bays, length, (e / 4, length - e / 4))[1]


class RoofSigns(NamedTuple):
    """Which of Table 7.4a's values each slope takes."""

    name: str
    windward: str  # the suffix of its rows
    ridge: float
    leeward: float


def roof_signs(roof: dict[str, float]) -> list[RoofSigns]:
    leeward = [("min", roof["J"], roof["I"]), ("max", roof["J_greatest"], roof["I_greatest"])]
    if roof["I_alternative"] > roof["I_greatest"] + SAME:
        leeward.append(("alt", roof["J_greatest"], roof["I_alternative"]))
    return [
        RoofSigns(f"{up}/{down}", suffix, J, rest)
        for up, suffix in (("min", ""), ("max", "_greatest"))
        for down, J, rest in leeward
    ]


def across_external(
    walls: dict[str, float], roof: dict[str, float], signs: RoofSigns, in_F: float
) -> tuple[float, ...]:
    """cpe on each of SURFACES."""
    eaves = in_F * roof["F" + signs.windward] + (1 - in_F) * roof["G" + signs.windward]
    return walls["D"], eaves, roof["H" + signs.windward], signs.ridge, signs.leeward, walls["E"]


def along_external(
    walls: dict[str, float], roof: dict[str, float], e: float, length: float, bays: int, frame: int
) -> dict[str, Point]:
    """cpe on the walls and the roof. F lies by the eaves and G by the ridge: each in turn covers the span."""
    A, B, C = _shares(frame, bays, length, (e / 5, e))
    verge, H, rest = _shares(frame, bays, length, (e / 10, e / 2))
    wall, behind = A * walls["A"] + B * walls["B"] + C * walls["C"], H * roof["H"] + rest * roof["I"]
    return {zone: (wall, verge * roof[zone] + behind) for zone in "FG"}


def across_cases(
    walls: dict[str, float],
    roof: dict[str, float],
    internal: Sequence[float],
    e: float,
    length: float,
    bays: int,
) -> list[WindCase]:
    """Wind on the side wall. Frames differ only in how much of zone F they carry."""
    # F's share falls from either gable to the middle, so these frames hold its extremes.
    frames = (bays // 2, 1, 0) if bays > 1 else (0,)
    positions = [(frame, share_of_zone_F(frame, bays, length, e)) for frame in frames]
    cases = []
    for signs in roof_signs(roof):
        last = None
        # A case beyond the standard's four is taken by one frame: the inner one with most of zone F.
        for frame, share in (positions[1:2] or positions) if signs.name.endswith("alt") else positions:
            external = across_external(walls, roof, signs, share)
            if last is not None and abs(external[1] - last) < SAME:
                continue
            last = external[1]
            name = f"across, roof {signs.name}, frame {frame + 1}"
            cases += [_case(name, external, c_pi, 1.0 if frame else END_STRIP) for c_pi in internal]
    return cases


def along_cases(
    walls: dict[str, float],
    roof: dict[str, float],
    internal: Sequence[float],
    e: float,
    length: float,
    bays: int,
) -> list[WindCase]:
    """Wind on the gable, with frames counted from it. A load is a point: net pressure on walls and roof."""
    # A frame a whole bay beyond e carries only zones C and I, so the first such stands for the rest.
    last = min(bays, ceil(e * bays / length) + 1)
    inner: dict[Point, tuple[int, float]] = {}
    ends: dict[Point, tuple[int, float]] = {}
    for frame in range(last + 1):
        points = inner if 0 < frame < bays else ends
        for wall, top in along_external(walls, roof, e, length, bays, frame).values():
            for c_pi in internal:
                points.setdefault((round(wall - c_pi, 12), round(top - c_pi, 12)), (frame, c_pi))

    corners = _corners(inner)
    kept = [(*inner[p], p, 1.0) for p in corners]
    kept += [(*ends[p], p, END_STRIP) for p in _corners({*corners, *ends}) if p not in inner]
    cases: dict[str, WindCase] = {}
    for frame, c_pi, (wall, top), strip in sorted(kept):
        name = f"along, frame {frame + 1}, cpi {c_pi:+.2g}"
        if name in cases:
            name += ", lesser of F and G"
        cases[name] = WindCase(name, (wall, top, top, top, top, wall), strip)
    return list(cases.values())


def _corners(points: Iterable[Point]) -> list[Point]:
    """The corners of the convex hull. SciPy's refuses points in a line, and is too slow to call here."""
    ordered = sorted(points)
    if len(ordered) < 3:
        return ordered
    corners: list[Point] = []
    for sweep in (ordered, ordered[::-1]):
        chain: list[Point] = []
        for x, y in sweep:
            while len(chain) > 1:
                (x_0, y_0), (x_1, y_1) = chain[-2:]
                if (x_1 - x_0) * (y - y_0) - (y_1 - y_0) * (x - x_0) > 0:
                    break
                chain.pop()
            chain.append((x, y))
        corners += chain[:-1]
    return corners
