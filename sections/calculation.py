"""A section's properties from its dimensions: one at a time in plain Python, or a table of them compiled."""

import functools
import math
from typing import TYPE_CHECKING, Any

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
from coldframe.sections.mechanics.critical import Critical, Load
from coldframe.sections.mechanics.gross import areas_of, plastic_modulus, rounding, torsion_of
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import (
    Plate,
    Shape,
    design_thickness,
    flange_of,
    fold_length,
    fold_radius,
    inner_radius,
    midline,
    plates_between,
    rounded_plates,
    web_of,
)
from coldframe.sections.steel import DENSITY, Material, Steel
from coldframe.sections.strips.direct_strength import beam_bound, column_bound
from coldframe.sections.strips.estimate import estimated_stresses, plain_channels
from coldframe.sections.strips.stresses import critical_stresses

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


@jitable
def shape_properties(shape: Shape, material: Material, critical: Critical) -> Properties:
    """For a shape that can be made and has no folded flange, and that buckles at these stresses."""
    one = by_effective_widths(shape, material, critical)
    if not material.whole_section:
        return one
    W_most = beam_bound(shape, critical.bending, material.fy) * one.Wel
    A_most = column_bound(shape, critical.compression, material.fy) * one.area
    bent, squashed = min(1.0, W_most / one.Weff), min(1.0, A_most / one.Aeff)
    return Properties(
        one.depth,
        one.width,
        one.thickness,
        one.core_thickness,
        one.mass,
        one.area,
        one.Iy,
        one.Iz,
        one.It,
        one.Iw,
        one.centroid,
        one.shear_centre,
        one.Iz_pair,
        one.Iw_pair,
        min(one.Aeff, A_most),
        one.centroid_shift,
        one.Ieff,
        min(one.Weff, W_most),
        one.Wel,
        one.Wpl,
        bent * one.Weff_flanges,
        one.shear_resistance,
        one.web_flat,
        one.bolt_flat,
        min(one.W_reserve, W_most),
        squashed * one.Weff_z_web,
        squashed * one.Weff_z_lips,
        critical.compression.distortional,
    )


@jitable
def by_effective_widths(shape: Shape, material: Material, critical: Critical) -> Properties:
    """By EN 1993-1-3 alone. The effective section loses the same share to its corners as the gross one."""
    t, web = design_thickness(shape.thickness, material), web_of(shape)
    plates = plates_between(midline(shape), t)
    sharp = areas_of(plates)
    if material.whole_section:
        sheet, delta = rounded_plates(plates, fold_radius(shape, material)), 0.0
    else:  # by the approximation of 5.1(4)
        sheet, delta = plates, rounding(plates, inner_radius(shape, material))
    gross = areas_of(sheet)
    alone, in_pair = torsion_of(sheet, gross, 1), torsion_of(sheet, gross, 2)
    of_area, of_inertia, of_warping = 1 - delta, 1 - 2 * delta, 1 - 4 * delta
    of_Aeff = of_area * (gross.area / sharp.area)
    of_Ieff, of_Iz = of_inertia * (gross.Iy / sharp.Iy), of_inertia * (gross.Iz / sharp.Iz)
    centroid = gross.y + shape.thickness / 2

    squashed = in_compression(shape, material, critical.compression.distortional)
    bent = in_bending(shape, material, critical.bending.distortional)
    Weff = of_Ieff * bent.areas.Iy / (web.height / 2 + abs(bent.areas.z))
    Wel = of_Ieff * sharp.Iy / (web.height / 2 + abs(sharp.z))
    Wpl = of_inertia * plastic_modulus(sheet, gross, web.height)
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
        of_Aeff * squashed.areas.area,
        squashed.areas.y - sharp.y,
        of_Ieff * bent.areas.Iy,
        Weff,
        Wel,
        Wpl,
        of_Ieff * min(bent.flange_area, flange_of(shape, -1.0).width * t) * web.height,
        shear_resistance(shape, material),
        web_flat,
        bolt_flat,
        reserve_modulus(Weff, Wel, Wpl, slenderest),
        of_Iz * web_side,
        of_Iz * lip_side,
        0.0,
    )


def _require_calculable(channel: Channel, steel: Steel) -> None:
    if causes := shape_faults(channel, steel) or ([NO_FOLD_RULE] if channel.fold else []):
        raise SectionError(f"section {channel.label}: {causes[0]}")


@functools.lru_cache(maxsize=4096)
def properties(channel: Channel, steel: Steel) -> Properties:
    """Of one channel. It refuses an impossible shape, but leaves the limits to `limit_breaches`."""
    _require_calculable(channel, steel)
    with recording():  # so that a caller's working does not depend on what was cached
        found = shape_properties(channel.as_row(), steel.material, critical_stresses(channel, steel))
    if not all(map(math.isfinite, found)):
        raise SectionError(f"section {channel.label}: its effective section does not converge")
    return found


def effective_section(channel: Channel, steel: Steel, load: Load) -> Effective:
    """At the yield stress, before the corners are rounded."""
    _require_calculable(channel, steel)
    whole = getattr(critical_stresses(channel, steel), load).distortional
    under = in_bending if load == "bending" else in_compression
    return under(channel.as_row(), steel.material, whole)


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
    plain: "NDArray[np.float64]",
    table: "NDArray[np.float64]",
    violations: "NDArray[np.float64]",
) -> None:
    for i in range(len(shapes)):
        shape = shape_at(shapes, i)
        violations[i] = violation(shape, material)
        if violations[i] == 0:
            found = shape_properties(shape, material, estimated_stresses(shape, material, plain))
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
    compiled(_fill_table)(rows, steel.material, plain_channels(), table, violations)
    return table, violations


def property_table(shapes: "ArrayLike", steel: Steel) -> "NDArray[np.float64]":
    """A row of `Properties` for each row of `Shape`. One that is impossible or breaks a limit is all NaN.

    It is for steering a search: where `properties` uses finite strips, this estimates their result.
    """
    return screened_table(shapes, steel)[0]
