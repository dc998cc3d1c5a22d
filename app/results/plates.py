"""A frame's brackets as whole plates, and where their holes and anchors stand. Lengths are in mm."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from coldframe.frame.results.frame import Base, Bolting, FrameResult
from coldframe.sections.shapes.geometry import Point

TOUCHING = 1e-3


class Plate(NamedTuple):
    """The bracket at one node. Its points are in the frame's elevation."""

    name: str  # plates of one name are alike, or mirror images
    legs: tuple[Bolting, ...]
    base: Base | None

    @property
    def node(self) -> Point:
        return self.legs[0].node

    @property
    def mass(self) -> float:
        return sum(leg.mass for leg in self.legs)

    @property
    def outline(self) -> list[Point]:
        return joined([leg.outline for leg in self.legs])

    @property
    def holes(self) -> list[Point]:
        return [centre for leg in self.legs for centre in bolt_centres(leg)]


def plates(frame: FrameResult) -> list[Plate]:
    """Where a bracket has several shapes, each is named after the group that stands round its node."""
    at_node: dict[Point, list[Bolting]] = {}
    for bolting in frame.boltings:
        at_node.setdefault(bolting.node, []).append(bolting)
    found, bases = [], {base.node: base for base in frame.bases}
    for node, legs in at_node.items():
        groups = {bolting.group for bolting in frame.boltings if bolting.bracket == legs[0].bracket}
        central = min(legs, key=lambda leg: math.dist(leg.member.at(leg.centre), node))
        name = central.bracket if groups == {leg.group for leg in legs} else central.group
        found.append(Plate(name, tuple(legs), bases.get(node)))
    return found


def distinct_plates(frame: FrameResult) -> list[tuple[Plate, int]]:
    """The first of each name, and how many of it a frame has."""
    named: dict[str, list[Plate]] = {}
    for plate in plates(frame):
        named.setdefault(plate.name, []).append(plate)
    return [(alike[0], len(alike)) for alike in named.values()]


def bolt_centres(bolting: Bolting) -> Iterator[Point]:
    for along in np.linspace(-0.5, 0.5, bolting.columns) * bolting.length:
        for across in np.linspace(-0.5, 0.5, bolting.rows) * bolting.gauge:
            yield bolting.member.at(bolting.centre + float(along), float(across))


def anchor_centres(base: Base) -> list[Point]:
    """On plan, from the middle of the base plate: in the frame's plane, and across it."""
    along = (-base.spacing / 2, base.spacing / 2) if base.spacing else (0.0,)
    return [(x, hand * base.gauge / 2) for x in along for hand in (-1, 1)]


def _area(polygon: Sequence[Point]) -> float:
    return sum(a[0] * b[1] - a[1] * b[0] for a, b in pairwise([*polygon, polygon[0]])) / 2


def _lies_between(point: Point, start: Point, end: Point) -> bool:
    (x, y), (dx, dy) = (point[0] - start[0], point[1] - start[1]), (end[0] - start[0], end[1] - start[1])
    length = math.hypot(dx, dy)
    return abs(x * dy - y * dx) <= TOUCHING * length and 0 <= x * dx + y * dy <= length**2


def joined(polygons: Sequence[Sequence[Point]]) -> list[Point]:
    """The anticlockwise outline of polygons that meet along edges and do not overlap."""
    corners: list[Point] = []

    def corner(point: Point) -> Point:
        corners.append(next((known for known in corners if math.dist(known, point) < TOUCHING), point))
        return corners[-1]

    rings = [[corner(point) for point in (own if _area(own) > 0 else own[::-1])] for own in polygons]
    edges: list[tuple[Point, Point]] = []
    for ring in rings:
        for start, end in pairwise([*ring, ring[0]]):
            stops = {start, end, *(point for point in corners if _lies_between(point, start, end))}
            edges += pairwise(sorted(stops, key=lambda point: math.dist(point, start)))
    following = {start: end for start, end in edges if (end, start) not in edges}
    outline = [min(following)]
    while outline[-1] in following:
        outline.append(following.pop(outline[-1]))
    around = zip([outline[-2], *outline], outline, outline[1:], strict=False)
    return [point for before, point, after in around if not _lies_between(point, before, after)]
