"""Buckling of whole members: EN 1993-1-3 6.2, with the curves of EN 1993-1-1 6.3."""

from math import pi, sqrt

from coldframe.sections.formulas.formula import formula, jitable

# Imperfection factors, EN 1993-1-1 Table 6.1. EN 1993-1-3 Table 6.3 gives a back-to-back pair curve a
# about y and b about z, and one lipped channel curve b; 6.2.4 takes curve b for lateral-torsional buckling.
CURVE_A = 0.21
CURVE_B = 0.34
CURVE_C = 0.49
PLATEAU_LT = 0.4


@formula("N_cr", "EN 1993-1-1 6.3.1.2", "N")
def flexural_critical_force(E: float, I_gr: float, L: float) -> float:
    """Elastic critical force for flexural buckling."""
    return pi**2 * E * I_gr / L**2


@formula("N_cr_T", "EN 1993-1-3 Eq. 6.33a", "N")
def torsional_critical_force(E: float, G: float, I_t: float, I_w: float, i_0: float, L: float) -> float:
    """Elastic critical force for torsional buckling."""
    return (G * I_t + pi**2 * E * I_w / L**2) / i_0**2


@formula("N_cr_TF", "EN 1993-1-3 Eq. 6.35", "N")
def flexural_torsional_critical_force(N_cr_y: float, N_cr_T: float, y_0: float, i_0: float) -> float:
    """Elastic critical force for torsional-flexural buckling of a section symmetric about y."""
    beta = 1 - (y_0 / i_0) ** 2
    r = N_cr_T / N_cr_y
    return N_cr_y / (2 * beta) * (1 + r - sqrt((1 - r) ** 2 + 4 * (y_0 / i_0) ** 2 * r))


@formula("M_cr", "EN 1993-1-1 6.3.2.2, C1 = 1", "Nmm")
def critical_moment(E: float, G: float, I_z: float, I_t: float, I_w: float, L: float) -> float:
    """Elastic critical moment under uniform bending between fork supports."""
    return pi / L * sqrt(E * I_z * (G * I_t + pi**2 * E * I_w / L**2))


@formula("chi", "EN 1993-1-1 Eq. 6.49 and 6.56")
def reduction_factor(R_k: float, R_cr: float, alpha: float) -> float:
    """Reduction for buckling, from the section's resistance and the critical force or moment."""
    lambda_bar = sqrt(R_k / R_cr)
    Phi = 0.5 * (1 + alpha * (lambda_bar - 0.2) + lambda_bar**2)
    return min(1.0, 1 / (Phi + sqrt(Phi**2 - lambda_bar**2)))


@formula("chi_LT", "EN 1993-1-1 6.3.2.2(4)")
def exempted_reduction(chi: float, M_Rk: float, M_cr: float, M_Ed: float) -> float:
    """Lateral-torsional buckling may be ignored in a stocky or lightly loaded beam."""
    if sqrt(M_Rk / M_cr) <= PLATEAU_LT:
        return 1.0
    if M_Ed / M_cr <= PLATEAU_LT**2:
        return 1.0
    return chi


@jitable
def lateral_torsional_reduction(M_Rk: float, M_cr: float, M_Ed: float) -> float:
    """χLT by the general case on curve b, with both exemptions."""
    return exempted_reduction(reduction_factor(M_Rk, M_cr, CURVE_B), M_Rk, M_cr, M_Ed)
