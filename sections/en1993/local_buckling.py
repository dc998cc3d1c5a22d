"""Effective widths of flat plates: EN 1993-1-3 5.5.2, which refers to EN 1993-1-5 4.4."""

from math import inf, pi, sqrt
from typing import NamedTuple

from coldframe.sections.formulas.formula import formula, jitable
from coldframe.sections.steel import Material

LEAST_PSI = -3.0  # the end of Table 4.1


class Panel(NamedTuple):
    """The effective widths beside each of a plate's two supported edges. Any tension zone is included."""

    first: float
    second: float
    slenderness_ratio: float  # λe/λe0 of EN 1993-1-3 6.1.4.1
    sigma_cr: float  # the stress that the edges' values are shares of, when it buckles


@formula("k_sigma", "EN 1993-1-5 Table 4.1")
def internal_buckling_factor(psi: float) -> float:
    """Buckling factor of a plate supported along both edges."""
    if psi >= 0:
        return 8.2 / (1.05 + psi)
    if psi >= -1:
        return 7.81 - 6.29 * psi + 9.78 * psi**2
    return 5.98 * (1 - psi) ** 2


@formula("sigma_cr", "EN 1993-1-5 A.1", "MPa")
def plate_critical_stress(k_sigma: float, b_p: float, t: float, E: float, nu: float) -> float:
    """Elastic critical stress of a long flat plate."""
    return k_sigma * pi**2 * E / (12 * (1 - nu**2)) * (t / b_p) ** 2


@jitable
def plate_slenderness(k_sigma: float, b_p: float, t: float, material: Material) -> float:
    """λp at the yield stress."""
    return sqrt(material.fy / plate_critical_stress(k_sigma, b_p, t, material.E, material.nu))


@jitable
def internal_limit(psi: float) -> float:
    """The slenderness up to which a plate supported along both edges is fully effective."""
    return 0.5 + sqrt(0.25 - 0.055 * (3 + psi))


@formula("rho", "EN 1993-1-5 Eq. 4.2")
def internal_reduction(lambda_p: float, psi: float) -> float:
    """Effective share of the compressed width of a plate supported along both edges."""
    if lambda_p <= internal_limit(psi):
        return 1.0
    return (lambda_p - 0.055 * (3 + psi)) / lambda_p**2


@formula("rho", "EN 1993-1-5 Eq. 4.3")
def outstand_reduction(lambda_p: float) -> float:
    """Effective share of a plate with one free edge."""
    if lambda_p <= 0.748:
        return 1.0
    return min(1.0, (lambda_p - 0.188) / lambda_p**2)


@jitable
def effective_panel(width: float, first: float, second: float, t: float, material: Material) -> Panel:
    """Table 4.1, for the stresses at the two edges, compression positive. Only their ratio counts:
    the more compressed edge is taken at yield."""
    greater = max(first, second)
    near = ratio = 0.0
    far, critical = width, inf
    if greater > 0:
        psi = min(first, second) / greater
        compressed = width / (1 - min(psi, 0.0))
        psi = max(psi, LEAST_PSI)  # tension beyond the table's range is taken to give no more support
        slenderness = plate_slenderness(
            internal_buckling_factor(psi), compressed * (1 - min(psi, 0.0)), t, material
        )
        effective = internal_reduction(slenderness, psi) * compressed
        near = 2 * effective / (5 - max(psi, 0.0))
        far = effective - near + width - compressed
        ratio, critical = slenderness / internal_limit(psi), material.fy / slenderness**2 / greater
    return Panel(near, far, ratio, critical) if first >= second else Panel(far, near, ratio, critical)
