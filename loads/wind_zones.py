"""The zones of EN 1991-1-4 Figures 7.5 and 7.8 as they fall on each frame's strip.

A frame's forces are linear in its load, to first order, so a load that is a weighted mean of others
cannot govern, and is left out. An end frame carries half a strip: its load is left out only where,
per unit width, it is such a mean.
"""

from collections.abc import Iterable, Sequence
from itertools import product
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
    """How much of a frame's strip lies between each boundary and the next, counted from the first gable."""
    spacing = length / bays
    start, end = max(0.0, (frame - 0.5) * spacing), min(length, (frame + 0.5) * spacing)
    shares, before = [], 0.0
    for boundary in boundaries:
        reached = 0.0 if boundary <= start else 1.0 if boundary >= end else (boundary - start) / (end - start)
        shares.append(reached - before)
        before = reached
    return [*shares, 1 - before]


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
    in_F = [1 - _shares(frame, bays, length, (e / 4, length - e / 4))[1] for frame in frames]
    positions = list(zip(frames, in_F, strict=True))
    leeward = [
        ("min", roof["J"], roof["I"], positions),
        ("max", roof["J_greatest"], roof["I_greatest"], positions),
    ]
    if roof["I_alternative"] > roof["I_greatest"] + SAME:
        # A case beyond the standard's four, so one frame takes it: the inner one with most of zone F.
        leeward.append(("alt", roof["J_greatest"], roof["I_alternative"], positions[1:2] or positions))
    cases = []
    for (up, up_name), (down_name, ridge, rest, places) in product(
        (("", "min"), ("_greatest", "max")), leeward
    ):
        last = None
        for frame, share in places:
            eaves = share * roof["F" + up] + (1 - share) * roof["G" + up]
            if last is not None and abs(eaves - last) < SAME:
                continue
            last = eaves
            name = f"across, roof {up_name}/{down_name}, frame {frame + 1}"
            external = (walls["D"], eaves, roof["H" + up], ridge, rest, walls["E"])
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
    # Every strip beyond e lies in zones C and I, so the first of them stands for the rest.
    last = min(bays, int(e * bays / length + 0.5) + 1)
    inner: dict[Point, tuple[int, float]] = {}
    ends: dict[Point, tuple[int, float]] = {}
    for frame in range(last + 1):
        A, B, C = _shares(frame, bays, length, (e / 5, e))
        verge, H, rest = _shares(frame, bays, length, (e / 10, e / 2))
        wall = A * walls["A"] + B * walls["B"] + C * walls["C"]
        behind = H * roof["H"] + rest * roof["I"]
        points = inner if 0 < frame < bays else ends
        # F lies by the eaves and G by the ridge: each in turn is spread over the whole roof.
        for zone in "FG" if verge else "F":
            for c_pi in internal:
                point = (round(wall - c_pi, 12), round(verge * roof[zone] + behind - c_pi, 12))
                points.setdefault(point, (frame, c_pi))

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
