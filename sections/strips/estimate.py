"""Critical stresses in microseconds, from a table of finite strip results. They only steer a search.

The table is of plain channels with an inner radius of 1.5 t. A feature changes a plain channel's stresses
about as it changes those of EN 1993-1-3's plates and springs, which is far rougher.
"""

import functools
import itertools
import json
from importlib import resources
from math import exp, inf, log, sqrt
from typing import TYPE_CHECKING, NamedTuple

from coldframe.sections.en1993.effective import Effective, in_bending, in_compression
from coldframe.sections.formulas.formula import jitable
from coldframe.sections.mechanics.critical import UNUSED, Buckling, Critical
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import Shape, design_thickness
from coldframe.sections.steel import Material, steel_for
from coldframe.sections.strips.stresses import strip_stresses

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

SHIPPED = "plain_channels.json"


class Axis(NamedTuple):
    """Values in geometric progression."""

    least: float
    greatest: float
    points: int


# Of the midline's sizes: b/t, h/b and c/b.
SLENDERNESS, DEPTH, LIP = Axis(12.0, 60.0, 8), Axis(0.8, 11.0, 20), Axis(0.18, 0.62, 8)


@functools.cache
def plain_channels() -> "NDArray[np.float64]":
    """The logarithms of σcr/E, by b/t, h/b, c/b and the four stresses of `Critical`."""
    import numpy as np

    rows = json.loads(resources.files(__package__).joinpath(SHIPPED).read_bytes())
    return np.array(rows, dtype=float).reshape(SLENDERNESS.points, DEPTH.points, LIP.points, 4)


def shipped_text() -> str:
    """The content of the shipped file, calculated afresh."""
    import numpy as np

    steel, lines = steel_for("eurocode", coating=0), []
    for b, h, c in itertools.product(*(np.geomspace(*axis) for axis in (SLENDERNESS, DEPTH, LIP))):
        channel = Channel(h * b + 1, b + 1, c * b + 0.5, 1.0)
        found = (*strip_stresses(channel, steel, "bending"), *strip_stresses(channel, steel, "compression"))
        lines.append(",".join(f"{log(stress / steel.elastic_modulus):.3f}" for stress in found))
    return "[[" + "],\n[".join(lines) + "]]\n"


@jitable
def _place(value: float, axis: Axis) -> tuple[int, float]:
    """The interval that holds a value, and how far along it lies. The end intervals are extended."""
    at = (axis.points - 1) * log(value / axis.least) / log(axis.greatest / axis.least)
    index = min(max(int(at), 0), axis.points - 2)
    return index, at - index


@jitable
def _of_plain(shape: Shape, material: Material, table: "NDArray[np.float64]") -> Critical:
    t, b = shape.thickness, shape.width - shape.thickness
    i, u = _place(b / design_thickness(t, material), SLENDERNESS)
    j, v = _place((shape.depth - t) / b, DEPTH)
    k, w = _place((shape.lip - t / 2) / b, LIP)
    first = second = third = fourth = log(material.E)
    for corner in range(8):
        di, dj, dk = corner // 4, corner // 2 % 2, corner % 2
        weight = (u if di else 1 - u) * (v if dj else 1 - v) * (w if dk else 1 - w)
        row = table[i + di, j + dj, k + dk]
        first, second = first + weight * row[0], second + weight * row[1]
        third, fourth = third + weight * row[2], fourth + weight * row[3]
    return Critical(Buckling(exp(first), exp(second)), Buckling(exp(third), exp(fourth)))


@jitable
def _with_features(plain: Buckling, bare: Effective, featured: Effective) -> Buckling:
    flats = min(featured.web.flat_sigma_cr, featured.flange.flat_sigma_cr)
    local = plain.local * flats / min(bare.web.flat_sigma_cr, bare.flange.flat_sigma_cr)
    spring = min(featured.edge_sigma_cr, featured.flange.groove_sigma_cr, featured.web.groove_sigma_cr)
    if featured.web.groove_sigma_cr < inf:  # a grooved web is between a flat one and one that stays straight
        return Buckling(local, sqrt(plain.distortional * spring))
    return Buckling(local, plain.distortional * sqrt(spring / bare.edge_sigma_cr))


@jitable
def estimated_stresses(shape: Shape, material: Material, table: "NDArray[np.float64]") -> Critical:
    """For a shape within the limits. `table` is `plain_channels()`."""
    if not material.whole_section:
        return UNUSED
    found = _of_plain(shape, material, table)
    if shape.lip_angle == 90 and shape.return_lip + shape.web_stiffener + shape.flange_stiffener == 0:
        return found
    h, b, c, t = shape.depth, shape.width, shape.lip, shape.thickness
    bare = Shape(h, b, c, t, 90.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 135.0)
    return Critical(
        _with_features(found.bending, in_bending(bare, material, inf), in_bending(shape, material, inf)),
        _with_features(
            found.compression, in_compression(bare, material, inf), in_compression(shape, material, inf)
        ),
    )
