"""Distortional buckling of a compressed flange with its lip: EN 1993-1-3 5.5.3.1 and 5.5.3.2."""

from math import nan, sqrt
from typing import NamedTuple

from coldframe.sections.en1993.local_buckling import (
    internal_limit,
    internal_reduction,
    outstand_reduction,
    plate_slenderness,
)
from coldframe.sections.formulas.formula import formula, jitable
from coldframe.sections.shapes.geometry import Flange
from coldframe.sections.steel import Material

STOCKY_STIFFENER = 0.65
STOCKY_OUTSTAND = 0.673  # λe0 of 6.1.4.1
CONVERGED = 1e-8
MOST_ITERATIONS = 200
# Plain iteration settles in a few rounds. After this many it takes half steps, which stops any see-saw.
UNDAMPED_ITERATIONS = 20


class Slenderness(NamedTuple):
    """λp at the yield stress."""

    flange: float  # of each half, if a groove divides it
    lip: float
    return_lip: float


class Edge(NamedTuple):
    """The effective section of an edge stiffener."""

    be2: float
    ceff: float
    deff: float
    area: float
    inertia: float
    b1: float  # from the web to its centroid


class EdgeStiffener(NamedTuple):
    """The end of the iteration."""

    be1: float
    edge: Edge
    K: float
    spring_sigma_cr: float
    sigma_cr: float  # the lesser of that and the whole section's
    chi: float
    slenderness_ratio: float  # the greatest λe/λe0 of 6.1.4.1


@formula("k_sigma", "EN 1993-1-3 Eq. 5.13b and c")
def lip_buckling_factor(b_pc: float, b_p: float) -> float:
    """Buckling factor of a single edge fold."""
    if b_pc / b_p <= 0.35:
        return 0.5
    return 0.5 + 0.83 * float((min(b_pc / b_p, 0.6) - 0.35) ** (2 / 3))


@formula("K", "EN 1993-1-3 Eq. 5.10b", "N/mm2")
def edge_spring(E: float, nu: float, t: float, b_1: float, b_2: float, h_w: float, k_f: float) -> float:
    """Stiffness with which the flange and the web hold an edge stiffener."""
    return E * t**3 / (4 * (1 - nu**2)) / (b_1**2 * h_w + b_1**3 + 0.5 * b_1 * b_2 * h_w * k_f)


@formula("sigma_cr_s", "EN 1993-1-3 Eq. 5.15 and 5.18", "MPa")
def stiffener_critical_stress(K: float, E: float, I_s: float, A_s: float) -> float:
    """Elastic critical stress of a stiffener as a strut on an elastic foundation."""
    return 2 * sqrt(K * E * I_s) / A_s


@formula("chi_d", "EN 1993-1-3 Eq. 5.12")
def distortional_reduction(lambda_d: float) -> float:
    """Reduction for distortional buckling. The standard's steps up by 1% at 1.38; this one stays level."""
    if lambda_d < 1.38:
        return min(1.0, 1.47 - 0.723 * lambda_d)
    return min(0.66 / lambda_d, 1.47 - 0.723 * 1.38)


@jitable
def flat_width(flange: Flange) -> float:
    """Of the flange, or of each side of its groove."""
    return (flange.width - flange.groove) / 2 if flange.groove > 0 else flange.width


@jitable
def slenderness_of(flange: Flange, t: float, material: Material) -> Slenderness:
    flat = plate_slenderness(4.0, flat_width(flange), t, material)
    if flange.return_lip > 0:  # 5.5.3.2(5)b: the lip is then supported along both edges
        lip = plate_slenderness(4.0, flange.lip, t, material)
        return Slenderness(flat, lip, plate_slenderness(0.43, flange.return_lip, t, material))
    factor = lip_buckling_factor(flange.lip, flange.width)
    return Slenderness(flat, plate_slenderness(factor, flange.lip, t, material), 0.0)


@jitable
def effective_edge(flange: Flange, slenderness: Slenderness, stress: float, t: float) -> Edge:
    """Figure 5.7 at `stress` times the yield stress (Eq. 5.16), with Is about an axis along the flange."""
    relief = sqrt(stress)
    be2 = internal_reduction(slenderness.flange * relief, 1.0) * flat_width(flange) / 2
    if flange.return_lip > 0:
        ceff = internal_reduction(slenderness.lip * relief, 1.0) * flange.lip
        deff = outstand_reduction(slenderness.return_lip * relief) * flange.return_lip
        root, end = ceff / 2, ceff / 2
    else:
        ceff, deff = outstand_reduction(slenderness.lip * relief) * flange.lip, 0.0
        root, end = ceff, 0.0
    # First and second moments of the lip's effective length, from the corner along the lip.
    c, down, out = flange.lip, abs(flange.lip_z), flange.lip_y
    along = root**2 / 2 + end * (c - end / 2)
    squared = root**3 / 3 + end * ((c - end / 2) ** 2 + end**2 / 12)
    return_drop, return_out = c * down + deff * out / 2, c * out - deff * down / 2
    length = be2 + ceff + deff
    drop = along * down + deff * return_drop
    inertia = squared * down**2 + deff * (return_drop**2 + (deff * out) ** 2 / 12) - drop**2 / length
    inertia += t**2 / 12 * (be2 + ceff * out**2 + deff * down**2)
    b1 = flange.width + (along * out + deff * return_out - be2**2 / 2) / length
    return Edge(be2, ceff, deff, length * t, inertia * t, b1)


@jitable
def edge_stiffener(
    flange: Flange, h_w: float, k_f: float, b2_over_b1: float, t: float, material: Material, whole: float
) -> EdgeStiffener:
    """Iterated as 5.5.3.2(10) allows: be2 and the lip follow the reduced stress, be1 and λd keep fy.

    `whole` is the distortional stress of the whole section. χd is NaN if the iteration does not settle.
    """
    slenderness = slenderness_of(flange, t, material)
    be1 = internal_reduction(slenderness.flange, 1.0) * flat_width(flange) / 2
    # The outer half of a groove swings with the lip, so its load is put on the lip's spring too.
    carried = (be1 + flange.groove) * t if flange.groove > 0 else 0.0
    stress = 1.0
    for iteration in range(MOST_ITERATIONS):
        edge = effective_edge(flange, slenderness, stress, t)
        K = edge_spring(material.E, material.nu, t, edge.b1, b2_over_b1 * edge.b1, h_w, k_f)
        spring = stiffener_critical_stress(K, material.E, edge.inertia, edge.area + carried)
        sigma_cr = min(spring, whole)
        chi = distortional_reduction(sqrt(material.fy / sigma_cr))
        if abs(chi - stress) < CONVERGED:
            break
        stress = chi if iteration < UNDAMPED_ITERATIONS else (chi + stress) / 2
        chi = nan
    lip_limit = internal_limit(1.0) if flange.return_lip > 0 else STOCKY_OUTSTAND
    ratio = max(
        max(slenderness.flange / internal_limit(1.0), slenderness.lip / lip_limit),
        max(slenderness.return_lip / STOCKY_OUTSTAND, sqrt(material.fy / sigma_cr) / STOCKY_STIFFENER),
    )
    return EdgeStiffener(be1, edge, K, spring, sigma_cr, chi, ratio)
