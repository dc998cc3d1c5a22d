"""A web or flange with up to two grooves: EN 1993-1-3 5.5.3.3, and 5.5.3.4.3 under a stress gradient.

The flats between folds take the effective widths of EN 1993-1-5. Each groove is a strut on the spring of
the whole plate, simply supported. It is not iterated, which is optional and would add to its area.
"""

from math import inf, sqrt
from typing import NamedTuple

from coldframe.sections.en1993.edge_stiffener import (
    STOCKY_STIFFENER,
    distortional_reduction,
    stiffener_critical_stress,
)
from coldframe.sections.en1993.local_buckling import effective_panel
from coldframe.sections.formulas.formula import formula, jitable
from coldframe.sections.shapes.geometry import GROOVE_DEPTH, Plate
from coldframe.sections.steel import Material

STRIP = 15.0  # thicknesses of flat on each side that count in Is (Figure 5.10)


class Wall(NamedTuple):
    """A web or flange between its corners."""

    y: float  # where it starts
    z: float
    along_y: float  # its direction
    along_z: float
    inward_y: float  # the direction of its grooves
    inward_z: float
    width: float
    grooves: int
    groove: float
    offset: float  # from the start to the first groove's centre, and from the second to the end
    radius: float  # of the folds' midline; zero if they are taken as sharp


class WallState(NamedTuple):
    slenderness_ratio: float  # the greatest λe/λe0 of 6.1.4.1
    flat_sigma_cr: float  # the stress in the compressed flange when the weakest flat buckles
    groove_sigma_cr: float  # and the weakest groove; infinite if none can


@formula("K", "EN 1993-1-3 Eq. 5.9 and 5.11", "N/mm2")
def groove_spring(E: float, nu: float, t: float, b_1: float, b_2: float, k_2: float) -> float:
    """Stiffness with which a plate holds a stiffener, when a mirrored one carries k_2 times its load."""
    own = b_1**2 * b_2**2 / (3 * (b_1 + b_2))
    a = min(b_1, b_2)
    other = a**2 * ((b_1 + b_2) ** 2 - 2 * a**2) / (6 * (b_1 + b_2))
    return E * t**3 / (12 * (1 - nu**2)) / (own + k_2 * other)


@formula("sigma_cr_mod", "EN 1993-1-3 5.5.3.4.4", "MPa")
def coupled_critical_stress(sigma_cr_s: float, sigma_cr_other: float) -> float:
    """Critical stress of a groove when the web and the flange both have one, both as at this groove."""
    return sigma_cr_s / sqrt(sqrt(1 + (sigma_cr_s / sigma_cr_other) ** 4))


@formula("sigma_cr_used", "EN 1993-1-3 5.5.1(7)", "MPa")
def lesser_critical_stress(sigma_cr_s: float, sigma_cr_d: float) -> float:
    """A groove buckles no later than the whole section distorts. Both stresses are those at the groove."""
    return min(sigma_cr_s, sigma_cr_d)


@jitable
def groove_inertia(leg: float, before: float, after: float, radius: float, t: float) -> float:
    """Is of a groove with the flats beside it. Rounding its tip takes the radius off its depth."""
    flats = min(before, STRIP * t) + min(after, STRIP * t)
    depth = max(0.0, GROOVE_DEPTH * leg - radius)
    return t * (2 * leg * depth**2 / 3 - (leg * depth) ** 2 / (flats + 2 * leg)) + flats * t**3 / 12


@jitable
def _add_strip(
    parts: list[Plate], wall: Wall, start: float, start_depth: float, end: float, end_depth: float, t: float
) -> None:
    parts.append(
        Plate(
            wall.y + start * wall.along_y + start_depth * wall.inward_y,
            wall.z + start * wall.along_z + start_depth * wall.inward_z,
            wall.y + end * wall.along_y + end_depth * wall.inward_y,
            wall.z + end * wall.along_z + end_depth * wall.inward_z,
            t,
        )
    )


@jitable
def add_wall(
    parts: list[Plate],
    wall: Wall,
    first: float,
    last: float,
    coupled: float,
    whole: float,
    t: float,
    material: Material,
) -> WallState:
    """Append the effective parts, in order, for stresses over fy of `first` and `last` at its two ends.

    There are two for a flat wall, and four more for each groove. `coupled` is the groove_sigma_cr of the
    wall that this one joins, taken alone, and `whole` the distortional stress of the whole section.
    """
    slope, half = (last - first) / wall.width, wall.groove / 2
    end = wall.offset - half if wall.grooves > 0 else wall.width
    panel = effective_panel(end, first, first + slope * end, t, material)
    ratio, local, critical = panel.slenderness_ratio, panel.sigma_cr, inf
    _add_strip(parts, wall, 0.0, 0.0, panel.first, 0.0, t)
    for index in range(wall.grooves):
        centre = wall.offset if index == 0 else wall.width - wall.offset
        before, start = panel.second, centre + half
        end = wall.width - wall.offset - half if index + 1 < wall.grooves else wall.width
        panel = effective_panel(end - start, first + slope * start, first + slope * end, t, material)
        ratio, local = max(ratio, panel.slenderness_ratio), min(local, panel.sigma_cr)
        stress, reduced = first + slope * centre, t
        if stress > 0:
            mirrored = (first + last - stress) / stress if wall.grooves == 2 else 0.0
            b1 = centre + (index + 0.5) * wall.groove  # along the sheet
            b2 = wall.width + wall.grooves * wall.groove - b1
            K = groove_spring(material.E, material.nu, t, b1, b2, min(1.0, max(0.0, mirrored)))
            inertia = groove_inertia(wall.groove, before, panel.first, wall.radius, t)
            area = (before + 2 * wall.groove + panel.first) * t
            sigma_cr = stiffener_critical_stress(K, material.E, inertia, area)
            if coupled < inf:
                sigma_cr = coupled_critical_stress(sigma_cr, coupled * stress)
            if whole < inf:
                sigma_cr = lesser_critical_stress(sigma_cr, whole * stress)
            slenderness = sqrt(material.fy / sigma_cr)
            reduced = t * min(1.0, distortional_reduction(slenderness) / stress)  # Eq. 5.19
            # In a plastic hinge a groove yields unless it is close to the neutral axis.
            ratio = max(ratio, slenderness * sqrt(min(1.0, 4 * stress)) / STOCKY_STIFFENER)
            critical = min(critical, sigma_cr / stress)
        tip = GROOVE_DEPTH * wall.groove
        _add_strip(parts, wall, centre - half - before, 0.0, centre - half, 0.0, reduced)
        _add_strip(parts, wall, centre - half, 0.0, centre, tip, reduced)
        _add_strip(parts, wall, centre, tip, start, 0.0, reduced)
        _add_strip(parts, wall, start, 0.0, start + panel.first, 0.0, reduced)
    _add_strip(parts, wall, wall.width - panel.second, 0.0, wall.width, 0.0, t)
    return WallState(ratio, local, critical)
