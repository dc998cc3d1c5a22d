"""A section's properties from its dimensions: one at a time in plain Python, or a table of them compiled."""

import functools
import math
from typing import TYPE_CHECKING, Any, Literal

from coldframe.sections.en1993.effective import (
    Effective,
    in_bending,
    in_compression,
    minor_moduli,
    reserve_modulus,
)
from coldframe.sections.en1993.shear import shear_resistance
from coldframe.sections.en1993.summary import DEFAULT_LENGTH, summary
from coldframe.sections.errors import SectionError
from coldframe.sections.formulas.compiler import compiled
from coldframe.sections.formulas.formula import jitable, recording
from coldframe.sections.limits import NO_FOLD_RULE, shape_faults, violation
from coldframe.sections.mechanics.gross import areas_of, plastic_modulus, rounding, torsion_of
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import (
    Plate,
    Shape,
    flange_of,
    fold_length,
    inner_radius,
    midline,
    plates_between,
    web_of,
)
from coldframe.sections.steel import DENSITY, Material, Steel

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray

Load = Literal["bending", "compression"]


@jitable
def shape_properties(shape: Shape, material: Material) -> Properties:
    """For a shape that can be made and has no folded flange. Corners are rounded by 5.1(4) and (5)."""
    t, web = shape.thickness - material.coating, web_of(shape)
    plates = plates_between(midline(shape), t)
    gross = areas_of(plates)
    alone, in_pair = torsion_of(plates, gross, 1), torsion_of(plates, gross, 2)
    delta = rounding(plates, inner_radius(shape, material))
    of_area, of_inertia, of_warping = 1 - delta, 1 - 2 * delta, 1 - 4 * delta
    centroid = gross.y + shape.thickness / 2

    squashed, bent = in_compression(shape, material), in_bending(shape, material)
    Weff = of_inertia * bent.areas.Iy / (web.height / 2 + abs(bent.areas.z))
    Wel = of_inertia * gross.Iy / (web.height / 2 + abs(gross.z))
    Wpl = of_inertia * plastic_modulus(plates, gross, web.height)
    slenderest = max(bent.edge.slenderness_ratio, bent.flange.slenderness_ratio, bent.web.slenderness_ratio)
    reach = 0.0
    for plate in plates:
        reach = max(reach, plate.y1, plate.y2)
    web_side, lip_side = minor_moduli(shape, material, squashed.parts, reach)

    corner = fold_length(shape, material, math.pi / 2)
    bolt_flat = web_flat = web.height - 2 * corner
    if web.grooves > 0:
        beside = min(web.offset, web.height - web.offset) - web.groove / 2
        bolt_flat = beside - corner - fold_length(shape, material, math.pi / 3)
    return Properties(
        shape.depth,
        shape.width,
        shape.thickness,
        t,
        DENSITY * of_area * gross.area * shape.thickness / t,
        of_area * gross.area,
        of_inertia * gross.Iy,
        of_inertia * gross.Iz,
        of_area * alone.It,
        of_warping * alone.Iw,
        centroid,
        abs(gross.y - alone.y),
        of_inertia * 2 * (gross.Iz + gross.area * centroid**2),
        of_warping * 2 * in_pair.Iw,
        of_area * squashed.areas.area,
        squashed.areas.y - gross.y,
        of_inertia * bent.areas.Iy,
        Weff,
        Wel,
        Wpl,
        of_inertia * min(bent.flange_area, flange_of(shape, -1.0).width * t) * web.height,
        shear_resistance(shape, material),
        web_flat,
        bolt_flat,
        reserve_modulus(Weff, Wel, Wpl, slenderest),
        of_inertia * web_side,
        of_inertia * lip_side,
    )


def _require_calculable(channel: Channel, steel: Steel) -> None:
    if causes := shape_faults(channel, steel) or ([NO_FOLD_RULE] if channel.fold else []):
        raise SectionError(f"section {channel.label}: {causes[0]}")


@functools.lru_cache(maxsize=4096)
def properties(channel: Channel, steel: Steel) -> Properties:
    """Of one channel. It refuses an impossible shape, but leaves the limits to `limit_breaches`."""
    _require_calculable(channel, steel)
    with recording():  # so that a caller's working does not depend on what was cached
        found = shape_properties(channel.as_row(), steel.material)
    if not all(map(math.isfinite, found)):
        raise SectionError(f"section {channel.label}: its effective section does not converge")
    return found


def effective_section(channel: Channel, steel: Steel, load: Load) -> Effective:
    """At the yield stress, before the corners are rounded."""
    _require_calculable(channel, steel)
    return {"bending": in_bending, "compression": in_compression}[load](channel.as_row(), steel.material)


def effective_parts(channel: Channel, steel: Steel, load: Load) -> list[Plate]:
    """The strips that carry load, in the axes of `Channel.midline`. Distortional buckling thins some."""
    parts = effective_section(channel, steel, load).parts
    return [part for part in parts if (part.y1, part.z1) != (part.y2, part.z2)]


def describe(
    channel: Channel, steel: Steel, pair: bool = True, length: float = DEFAULT_LENGTH
) -> dict[str, Any]:
    """Dimensions, properties and resistances over a buckling length, with units in the keys."""
    return channel.to_dict() | summary(properties(channel, steel), steel, pair, length, channel.is_symmetric)


@jitable
def shape_at(shapes: "NDArray[np.float64]", i: int) -> Shape:
    """Row i of an array with all of Shape's columns."""
    s = shapes[i]
    return Shape(s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7], s[8], s[9], s[10], s[11], s[12], s[13])


def _fill_table(
    shapes: "NDArray[np.float64]",
    material: Material,
    table: "NDArray[np.float64]",
    violations: "NDArray[np.float64]",
) -> None:
    for i in range(len(shapes)):
        shape = shape_at(shapes, i)
        violations[i] = violation(shape, material)
        if violations[i] == 0:
            found = shape_properties(shape, material)
            for value in found:
                if not math.isfinite(value):
                    violations[i] = 1.0
            if violations[i] == 0:
                for column in range(len(found)):
                    table[i, column] = found[column]


def full_rows(shapes: "ArrayLike") -> "NDArray[np.float64]":
    """The shapes with every column of `Shape`: those left off the end describe no feature."""
    import numpy as np

    given = np.asarray(shapes, dtype=float)
    if given.ndim != 2 or not 4 <= given.shape[1] <= len(Shape._fields):
        raise SectionError(f"shapes need 4 to {len(Shape._fields)} columns, not the shape {given.shape}")
    rows = np.empty((len(given), len(Shape._fields)))
    rows[:] = Shape(0.0, 0.0, 0.0, 0.0)
    rows[:, : given.shape[1]] = given
    return rows


def screened_table(shapes: "ArrayLike", steel: Steel) -> tuple["NDArray[np.float64]", "NDArray[np.float64]"]:
    """`property_table`, and for each row how far it lies outside the limits: zero unless it is NaN."""
    import numpy as np

    rows = full_rows(shapes)
    table, violations = np.full((len(rows), len(Properties._fields)), np.nan), np.empty(len(rows))
    compiled(_fill_table)(rows, steel.material, table, violations)
    return table, violations


def property_table(shapes: "ArrayLike", steel: Steel) -> "NDArray[np.float64]":
    """A row of `Properties` for each row of `Shape`. One that is impossible or breaks a limit is all NaN."""
    return screened_table(shapes, steel)[0]
