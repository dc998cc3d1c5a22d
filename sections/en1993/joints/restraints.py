"""Stays and cleats, which hold a member's flanges through a purlin or rail.

Forces and stiffnesses are for one span of the purlin: one leg of a stay, and one of a pair of cleats.
"""

from math import pi, sqrt

from coldframe.sections.formulas.formula import formula

# The least share of a flange's force that its own restraint takes, and that the bracing behind that takes.
LOCAL_SHARE, BRACING_SHARE = 0.025, 0.015
ECCENTRIC = 2.5  # the greatest stress in an equal angle that is bolted through one leg, over the mean


@formula("L_b", "AISC 360 Appendix 6, with EN 1993-1-1 Eq. 6.49 reversed", "mm")
def braced_length(N_f: float, N_f_Rd: float, L_1: float, s: float) -> float:
    """The length over which the flange could just carry its force, if that is more than the spacing s.

    L_1 is the length at which its slenderness is 1. The 1.15 allows for the curve of Eq. 6.36.
    """
    chi = max(0.05, min(1.0, 1.15 * N_f / N_f_Rd))
    c = 1 - chi + 0.2 * 0.34 * chi
    return max(s, 2 * c * L_1 / (0.34 * chi + sqrt((0.34 * chi) ** 2 + 4 * chi * (1 - chi) * c)))


@formula("L_1", "EN 1993-1-1 6.3.1.3 and 6.3.2.2", "mm")
def unit_length(E: float, I_z: float, I_w: float, N_Rk: float, M_Rk: float) -> float:
    """The length at which one channel's slenderness is 1, in compression or in bending."""
    return pi * sqrt(E * min(I_z / N_Rk, sqrt(I_z * I_w) / M_Rk))


@formula("F_Ed", "EN 1993-1-1 6.3.5.2(3) and (5); Winter (1960)", "N")
def restraint_force(least: float, N_f: float, n: float, L_b: float, slip: float, N_strut: float) -> float:
    """A share of the flange's force and a brace's, or what a bow of 1/500 and two bolts' slip need."""
    return max(least, 2 * (4 - 2 / n) * (1 / 500 + 2 * sqrt(2) * slip / L_b)) * N_f + least * N_strut


@formula("k_Ed", "Winter (1960): twice the ideal stiffness of n restraints", "N/mm")
def needed_stiffness(
    N_f: float, n: float, L_b: float, N_strut: float, L_strut: float, P: float, h: float
) -> float:
    """For the flange, for a brace that it holds, and for that brace's push P, which tips the member over."""
    return 2 * (4 - 2 / n) * N_f / L_b + 4 * N_strut / L_strut + P / h


@formula("k_cleat", "two bolts in the purlin's web", "N/mm")
def cleat_stiffness(k_b: float, e: float, p: float) -> float:
    """The bolts are p apart, and the member's flange is e from their middle."""
    return k_b / (1 + 2 * (e / p) ** 2)


@formula("k_Rd", "Steel Buildings in Europe 4, 9.5", "N/mm")
def stay_stiffness(
    EA: float, z: float, n: float, k_1: float, k_2: float, k_cleat: float, EI: float, L: float
) -> float:
    """In series: a leg at 45° with n bolts at each end, the cleat, and the purlin, whose axis is z away."""
    leg = ECCENTRIC * sqrt(2) * z / EA + (1 / k_1 + 1 / k_2) / n
    return 1 / (2 * leg + 1 / k_cleat + L * z**2 / (2 * EI))


@formula("sigma_cr", "an equal angle about its weak axis", "MPa")
def leg_critical_stress(E: float, b: float, z: float) -> float:
    """Pinned at both ends of a leg at 45°."""
    return pi**2 * E * (b**2 / 24) / (2 * z**2)


@formula("F_Rd", "EN 1993-1-1 Eq. 6.48, with the bolts' eccentricity", "N")
def stay_resistance(chi: float, rho: float, A: float, f_yd: float, n: float, F_b_Rd: float) -> float:
    """The sideways force that a leg at 45°, or its n bolts, can hold."""
    return min(chi * rho * A * f_yd / ECCENTRIC, n * F_b_Rd) / sqrt(2)


@formula("u", "EN 1993-1-3 10.1.4.1")
def line_with_stay(u_own: float, F_Ed: float, z: float, kern: float, M_Rd: float) -> float:
    """The stay's moment dies away along the span, and its axial force counts as a moment of F·W/A."""
    m = F_Ed * z / M_Rd
    if m >= 4 * u_own:
        return m + F_Ed * kern / M_Rd
    return u_own * (1 + m / (4 * u_own)) ** 2 + F_Ed * kern / M_Rd


@formula("F_Ed", "EN 1993-1-8 3.12, on two bolts", "N")
def pair_force(along: float, across: float, M_Ed: float, p: float) -> float:
    """On one of two bolts p apart, from forces along and across the line between them, and a moment."""
    return sqrt((along / 2) ** 2 + (across / 2 + M_Ed / p) ** 2)


@formula("M_Ed", "equilibrium of the cleat", "Nmm")
def cleat_moment(R_Ed: float, e_R: float, H_Ed: float, e_H: float) -> float:
    """From two forces and their eccentricities."""
    return R_Ed * e_R + H_Ed * e_H


@formula("u", "EN 1993-1-1 6.2.1(7)")
def cleat_tongue(
    R_Ed: float, M_Ed: float, F_Ed: float, e: float, b: float, t: float, chi: float, f_yd: float
) -> float:
    """Where it enters the member: the reaction, a moment in its plane, and the restraint's force e above."""
    return ((R_Ed / (b * t) + M_Ed / (t * b**2 / 6)) / chi + F_Ed * e / (b * t**2 / 4)) / f_yd


@formula("u", "EN 1993-1-1 Eq. 6.13")
def cleat_fold(T_Ed: float, e: float, b: float, t: float, f_yd: float) -> float:
    """A bolt pulls on the cleat's face e from the fold, and bends a width b of it."""
    return T_Ed * e / (b * t**2 / 4 * f_yd)


@formula("F_p_Rd", "EN 1993-1-3 Table 8.2, under wind", "N")
def pull_through_resistance(d_w: float, t: float, f_u: float, gamma_M2: float) -> float:
    """Of a washer through the purlin's web. Table 8.4 leaves bolts to tests, so the screws' rule is used."""
    return 0.5 * d_w * t * f_u / gamma_M2
