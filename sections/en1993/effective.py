"""The effective section at the yield stress, with sharp corners: EN 1993-1-3 5.5.

`whole` is the stress at which the whole section distorts, which no stiffener outlasts (5.5.1(7)).
"""

from math import inf, nan
from typing import NamedTuple

from coldframe.sections.en1993.edge_stiffener import (
    CONVERGED,
    MOST_ITERATIONS,
    UNDAMPED_ITERATIONS,
    EdgeStiffener,
    edge_stiffener,
    effective_edge,
    slenderness_of,
)
from coldframe.sections.en1993.intermediate_stiffener import Wall, WallState, add_wall
from coldframe.sections.formulas.formula import formula, jitable
from coldframe.sections.mechanics.gross import Areas, areas_of
from coldframe.sections.shapes.geometry import (
    Flange,
    Plate,
    Shape,
    design_thickness,
    flange_of,
    fold_radius,
    lip_end,
    web_of,
)
from coldframe.sections.steel import Material


class Effective(NamedTuple):
    """An effective section, and the states of its compressed walls."""

    parts: list[Plate]
    areas: Areas
    edge: EdgeStiffener  # of the top flange
    edge_sigma_cr: float  # of the weaker one that is compressed
    flange: WallState
    web: WallState
    psi: float  # of the web
    flange_area: float  # of the top flange, without its lip


@formula("W_c", "EN 1993-1-3 Eq. 6.5", "mm3")
def reserve_modulus(W_eff: float, W_el: float, W_pl: float, ratio: float) -> float:
    """Modulus with the inelastic reserve, from the greatest λe/λe0. Below 1, W_eff equals W_el."""
    if ratio >= 1:
        return W_eff
    return min(W_pl, W_eff + 4 * (W_pl - W_el) * (1 - ratio))


@jitable
def web_wall(shape: Shape, material: Material) -> Wall:
    """From the top flange down."""
    web, radius = web_of(shape), fold_radius(shape, material)
    return Wall(
        0.0, web.height / 2, 0.0, -1.0, 1.0, 0.0, web.height, web.grooves, web.groove, web.offset, radius
    )


@jitable
def flange_wall(flange: Flange, radius: float) -> Wall:
    """From the web out."""
    grooves, width = 1 if flange.groove > 0 else 0, flange.width
    return Wall(0.0, flange.z, 1.0, 0.0, 0.0, -flange.side, width, grooves, flange.groove, width / 2, radius)


@jitable
def _add_lip(parts: list[Plate], flange: Flange, ceff: float, deff: float, t: float) -> None:
    y, z, dy, dz = flange.width, flange.z, flange.lip_y, flange.lip_z
    root = ceff / 2 if flange.return_lip > 0 else ceff
    parts.append(Plate(y, z, y + root * dy, z + root * dz, t))
    if flange.return_lip > 0:
        y, z = lip_end(flange)
        parts.append(Plate(y - root * dy, z - root * dz, y, z, t))
        parts.append(Plate(y, z, y + flange.side * deff * dz, z - flange.side * deff * dy, t))


@jitable
def _add_compressed_flange(
    parts: list[Plate],
    flange: Flange,
    stiffener: EdgeStiffener,
    radius: float,
    coupled: float,
    whole: float,
    t: float,
    material: Material,
) -> tuple[WallState, float]:
    """Append a flange and its lip, thinned by χd (Eq. 5.17). Returns the flange's state and its area."""
    first = len(parts)
    state = add_wall(parts, flange_wall(flange, radius), 1.0, 1.0, coupled, whole, t, material)
    reduced, edge = stiffener.chi * t, stiffener.edge
    parts[-1] = Plate(flange.width - edge.be2, flange.z, flange.width, flange.z, reduced)
    if flange.groove > 0:  # its outer half buckles with the lip
        for i in range(len(parts) - 3, len(parts) - 1):
            part = parts[i]
            parts[i] = Plate(part.y1, part.z1, part.y2, part.z2, min(part.thickness, reduced))
    area = 0.0
    for i in range(first, len(parts)):
        area += (parts[i].y2 - parts[i].y1) * parts[i].thickness
    _add_lip(parts, flange, edge.ceff, edge.deff, reduced)
    return state, area


@jitable
def _add_stretched_flange(
    parts: list[Plate], flange: Flange, root: float, radius: float, t: float, material: Material
) -> None:
    """Append a flange whose lip is in tension, with `root` times that stress, reversed, at the web."""
    add_wall(parts, flange_wall(flange, radius), min(root, 1.0), -1 / max(root, 1.0), inf, inf, t, material)
    _add_lip(parts, flange, flange.lip, flange.return_lip, t)


@jitable
def _no_parts() -> list[Plate]:
    return [Plate(0.0, 0.0, 0.0, 0.0, 0.0) for _ in range(0)]


@jitable
def grooves_alone(web: Wall, flange: Flange, psi: float, t: float, material: Material) -> tuple[float, float]:
    """When the web's grooves, and the flange's, would buckle alone: infinite unless both exist."""
    if web.grooves == 0 or flange.groove == 0:
        return inf, inf
    unused = _no_parts()
    return (
        add_wall(unused, web, 1.0, psi, inf, inf, t, material).groove_sigma_cr,
        add_wall(unused, flange_wall(flange, web.radius), 1.0, 1.0, inf, inf, t, material).groove_sigma_cr,
    )


@jitable
def in_bending(shape: Shape, material: Material, whole: float) -> Effective:
    """With the top flange compressed, and the web's neutral axis iterated. NaN if it does not settle."""
    t, web = design_thickness(shape.thickness, material), web_wall(shape, material)
    top = flange_of(shape, 1.0)
    stiffener = edge_stiffener(top, web.width + web.grooves * web.groove, 0.0, 1.0, t, material, whole)
    parts = _no_parts()
    of_web, of_flange = grooves_alone(web, top, -1.0, t, material)
    flange, flange_area = _add_compressed_flange(
        parts, top, stiffener, web.radius, of_web, whole, t, material
    )
    _add_stretched_flange(parts, flange_of(shape, -1.0), -1.0, web.radius, t, material)
    flanges, psi = len(parts), -1.0
    for iteration in range(MOST_ITERATIONS):
        while len(parts) > flanges:
            parts.pop()
        state = add_wall(parts, web, 1.0, psi, of_flange, whole, t, material)
        areas = areas_of(parts)
        found = -(top.z + areas.z) / (top.z - areas.z)
        if abs(found - psi) < CONVERGED:
            break
        psi = found if iteration < UNDAMPED_ITERATIONS else (found + psi) / 2
        areas = Areas(nan, nan, nan, nan, nan, nan)
    return Effective(parts, areas, stiffener, stiffener.sigma_cr, flange, state, psi, flange_area)


@jitable
def in_compression(shape: Shape, material: Material, whole: float) -> Effective:
    """Under uniform stress. The parts of the web come last."""
    t, web = design_thickness(shape.thickness, material), web_wall(shape, material)
    top, bottom = flange_of(shape, 1.0), flange_of(shape, -1.0)
    h_w = web.width + web.grooves * web.groove
    if top.width == bottom.width and top.lip == bottom.lip:
        upper = lower = edge_stiffener(top, h_w, 1.0, 1.0, t, material, whole)
    else:  # each spring feels the other flange's stiffener, taken before its iteration
        one = effective_edge(top, slenderness_of(top, t, material), 1.0, t)
        two = effective_edge(bottom, slenderness_of(bottom, t, material), 1.0, t)
        upper = edge_stiffener(top, h_w, two.area / one.area, two.b1 / one.b1, t, material, whole)
        lower = edge_stiffener(bottom, h_w, one.area / two.area, one.b1 / two.b1, t, material, whole)
    parts = _no_parts()
    of_web, of_flange = grooves_alone(web, top if top.width >= bottom.width else bottom, 1.0, t, material)
    flange, flange_area = _add_compressed_flange(parts, top, upper, web.radius, of_web, whole, t, material)
    _add_compressed_flange(parts, bottom, lower, web.radius, of_web, whole, t, material)
    state = add_wall(parts, web, 1.0, 1.0, of_flange, whole, t, material)
    weaker = min(upper.sigma_cr, lower.sigma_cr)
    return Effective(parts, areas_of(parts), upper, weaker, flange, state, 1.0, flange_area)


@jitable
def minor_moduli(
    shape: Shape, material: Material, compressed: list[Plate], reach: float
) -> tuple[float, float]:
    """Weff about z with the web, then the lips, compressed; `reach` is from the web to the furthest fibre.

    The compressed side keeps its parts from uniform compression, `compressed`. That is on the safe side,
    as is stopping at first yield.
    """
    t, web = design_thickness(shape.thickness, material), web_wall(shape, material)
    top, bottom = flange_of(shape, 1.0), flange_of(shape, -1.0)
    first_of_web = len(compressed) - 2 - 4 * web.grooves
    root = -1.0  # whole flanges first, to place the axis that gives their stress ratio (EN 1993-1-5 4.4(3))
    for _ in range(2):
        parts = [compressed[i] for i in range(first_of_web, len(compressed))]
        _add_stretched_flange(parts, top, root, web.radius, t, material)
        _add_stretched_flange(parts, bottom, root, web.radius, t, material)
        web_side = areas_of(parts)
        root = web_side.y / max(min(top.width, bottom.width) - web_side.y, t)
    parts = [compressed[i] for i in range(first_of_web)]
    add_wall(parts, web, -1.0, -1.0, inf, inf, t, material)
    lip_side = areas_of(parts)
    return (
        web_side.Iz / max(web_side.y, reach - web_side.y),
        lip_side.Iz / max(lip_side.y, reach - lip_side.y),
    )
