"""A base plate with an upstand along its middle, and its holding-down bolts: EN 1993-1-8 6.2."""

from math import sqrt

from coldframe.sections.formulas.formula import formula

ANCHOR_SIZES = (12.0, 16.0, 20.0, 24.0, 30.0, 36.0)
ANCHOR_AREAS = (84.3, 157.0, 245.0, 353.0, 561.0, 817.0)  # tensile stress areas, ISO 898-1
BEARING_STRENGTH = 2 / 3 * 20 / 1.5  # fjd of C20/25 under grout, with no credit for spreading (6.2.5(7))


@formula("T_Ed", "equilibrium of the base", "N")
def anchor_tension(N_t: float, M_Ed: float, n: float, z: float) -> float:
    """On one of n anchors. Under a moment, two of them pull, z from where the plate bears."""
    return N_t / n + M_Ed / (2 * z)


@formula("F_t_Ed", "EN 1993-1-8 6.2.6.12, with prying", "N")
def pried_tension(T_Ed: float, m: float, e: float) -> float:
    """The anchor is m from the upstand, and e from the plate's edge."""
    return T_Ed * (1 + m / (2 * e))


@formula("F_t_Rd", "EN 1993-1-8 Table 3.4 and 3.6.1(3)", "N")
def anchor_tension_resistance(f_ub: float, A_s: float, gamma_M2: float) -> float:
    """With cut threads."""
    return 0.85 * 0.9 * f_ub * A_s / gamma_M2


@formula("F_vb_Rd", "EN 1993-1-8 Eq. 6.2", "N")
def anchor_shear_resistance(f_ub: float, A_s: float, gamma_M2: float) -> float:
    """Through grout, with fyb taken as 0.8 fub. Friction is given no credit."""
    return (0.44 - 0.0003 * 0.8 * f_ub) * f_ub * A_s / gamma_M2


@formula("u", "EN 1993-1-8 Table 3.4")
def shear_with_tension(V_Ed: float, n: float, F_vb_Rd: float, F_t_Ed: float, F_t_Rd: float) -> float:
    """The n anchors share the shear."""
    return max(F_t_Ed / F_t_Rd, V_Ed / n / F_vb_Rd + F_t_Ed / (1.4 * F_t_Rd))


@formula("F_T_Rd", "EN 1993-1-8 Tables 6.2 and 6.6", "N")
def plate_bending_resistance(m: float, l_max: float, t: float, f_y: float, gamma_M0: float) -> float:
    """The pull of one anchor that yields the plate along the upstand, over no more than l_max."""
    return min(4 * m, l_max) * t**2 / 4 * f_y / gamma_M0 / m


@formula("C_Ed", "equilibrium of the base", "N")
def bearing_force(N_c: float, M_Ed: float, zones: float, z: float) -> float:
    """On one of the zones where the plate bears."""
    return N_c / zones + M_Ed / z


@formula("F_C_Rd", "EN 1993-1-8 Eq. 6.4 and 6.5", "N")
def bearing_resistance(
    f_jd: float, t: float, f_y: float, gamma_M0: float, t_w: float, B: float, l_w: float, overhang: float
) -> float:
    """The plate spreads the load c beyond a length l_w of the upstand, but not beyond its own edges."""
    c = t * sqrt(f_y / (3 * f_jd * gamma_M0))
    return f_jd * min(t_w + 2 * c, B) * (l_w + 2 * min(c, overhang))
