"""A simply supported channel with sheeting screwed along the middle of one flange: EN 1993-1-3 10.1."""

from math import pi, sqrt

from coldframe.sections.formulas.formula import formula


@formula("q_Ed", "EN 1990 6.4.3.2 and 6.5.3", "N/mm")
def line_load(p: float, s: float, g: float) -> float:
    """From the combined pressure p on a width s of sheeting, and the member's factored weight g."""
    return p * s + g


@formula("M_y_Ed", "EN 1993-1-3 10.1.4.1", "Nmm")
def span_moment(q: float, P: float, L: float) -> float:
    """With the point load at mid-span."""
    return q * L**2 / 8 + P * L / 4


@formula("V_Ed", "EN 1993-1-3 6.1.5", "N")
def end_shear(q: float, P: float, L: float) -> float:
    """With the point load beside a support."""
    return q * L / 2 + P


@formula("u", "EN 1993-1-3 Eq. 10.3a")
def sheeted_flange_utilisation(M_y_Ed: float, W_eff: float, f_yb: float, gamma_M: float) -> float:
    """The sheeting holds the compressed flange; the free one, in tension, takes no lateral moment."""
    return M_y_Ed / W_eff / (f_yb / gamma_M)


@formula("u", "EN 1993-1-3 Eq. 6.8")
def web_shear_utilisation(V_Ed: float, V_b_Rk: float, gamma_M0: float) -> float:
    """With no credit for the cleat's stiffening of the web."""
    return V_Ed / (V_b_Rk / gamma_M0)


@formula("A_fz", "EN 1993-1-3 10.1.4.1(2)", "mm2")
def free_flange_area(h: float, b: float, c: float, t: float, r_m: float) -> float:
    """The flange with its lip and a fifth of the web, by their midlines, with two corners of radius r_m."""
    return (h / 5 + b + c - (4 - pi) * r_m) * t


@formula("y_fz", "EN 1993-1-3 10.1.4.1(2)", "mm")
def free_flange_centroid(b: float, c: float, t: float, r_m: float, A_fz: float) -> float:
    """From the web."""
    return (b / 2 + c - (2 - pi / 2) * r_m) * b * t / A_fz


@formula("I_fz", "EN 1993-1-3 10.1.4.1(2) and 5.1(1)", "mm4")
def free_flange_inertia(
    h: float, b: float, c: float, t: float, r_m: float, A_fz: float, y_fz: float
) -> float:
    """For sideways bending. The flats and the corners are first taken about the middle of the flange."""
    e = b / 2 - r_m
    flats = (h / 5 + c - 2 * r_m) * b**2 / 4 + 2 * e**3 / 3
    corners = r_m * (pi * e**2 + 4 * e * r_m + pi * r_m**2 / 2)
    return (flats + corners) * t - A_fz * (b / 2 - y_fz) ** 2


@formula("W_fz", "EN 1993-1-3 10.1.4.1(2)", "mm3")
def free_flange_modulus(I_fz: float, b: float, y_fz: float) -> float:
    """To the further edge, whichever way the flange bends."""
    return I_fz / max(y_fz, b - y_fz)


@formula("C_D", "EN 1993-1-3 10.1.5.2(7) and Eq. 10.14", "Nmm/mm")
def rotational_stiffness(p: float, b: float, C_D_C: float) -> float:
    """From p screws a metre. Their rule needs 25 mm of flange either side of the screw."""
    if b / 2 < 25:
        return 0.0
    C_D_A = 130 * p
    return C_D_A * C_D_C / (C_D_A + C_D_C)


@formula("K", "EN 1993-1-3 Eq. 10.13", "N/mm2")
def lateral_spring(E: float, nu: float, h: float, b: float, t: float, C_D: float) -> float:
    """Uplift twists a channel until the tip of its flange bears on the sheeting."""
    if C_D <= 0:
        return 0.0
    a = b / 2
    b_mod = 2 * a + b
    return 1 / (4 * (1 - nu**2) * h**2 * (h + b_mod) / (E * t**3) + h**2 / C_D)


@formula("R", "EN 1993-1-3 Eq. 10.6")
def spring_coefficient(K: float, L: float, E: float, I_fz: float) -> float:
    """With no anti-sag bars."""
    return K * L**4 / (pi**4 * E * I_fz)


@formula("k_h", "EN 1993-1-3 Figure 10.3")
def lateral_load_factor(f: float, h: float) -> float:
    """A channel has kh0 = 0; f runs from its shear centre to the screws."""
    return f / h


@formula("kappa_R", "EN 1993-1-3 Table 10.1")
def spring_relief(R: float) -> float:
    """The table runs to R = 40, but beyond 10 the greatest moment has left mid-span, so no more is taken."""
    R_used = min(R, 10.0)
    return (1 - 0.0225 * R_used) / (1 + 1.013 * R_used)


@formula("M_fz_Ed", "EN 1993-1-3 Eq. 10.4 and 10.5", "Nmm")
def lateral_moment(kappa_R: float, k_h: float, q: float, L: float) -> float:
    """In the free flange at mid-span."""
    return kappa_R * k_h * q * L**2 / 8


@formula("l_fz", "EN 1993-1-3 Eq. 10.9 and Table 10.2b", "mm")
def free_flange_length(R: float, L: float) -> float:
    """Buckling length in a simple span under uplift. The rule stops at R = 200."""
    l_fz: float = 0.694 * L * (1 + 5.45 * min(R, 200.0) ** 1.27) ** -0.168
    return l_fz


@formula("lambda_fz", "EN 1993-1-3 Eq. 10.8")
def free_flange_slenderness(l_fz: float, I_fz: float, A_fz: float, E: float, f_yb: float) -> float:
    """Relative slenderness for sideways buckling."""
    i_fz = sqrt(I_fz / A_fz)
    return l_fz / i_fz / (pi * sqrt(E / f_yb))


@formula("chi_LT", "EN 1993-1-3 10.1.4.2(1) and EN 1993-1-1 Eq. 6.57")
def free_flange_reduction(lambda_fz: float, alpha_LT: float, lambda_LT_0: float) -> float:
    """By the method that the clause recommends, with β = 0.75."""
    Phi = 0.5 * (1 + alpha_LT * (lambda_fz - lambda_LT_0) + 0.75 * lambda_fz**2)
    return min(1.0, 1 / lambda_fz**2, 1 / (Phi + sqrt(Phi**2 - 0.75 * lambda_fz**2)))


@formula("u", "EN 1993-1-3 Eq. 10.7")
def free_flange_utilisation(
    M_y_Ed: float, W_eff: float, chi_LT: float, M_fz_Ed: float, W_fz: float, f_yb: float, gamma_M: float
) -> float:
    """It covers the flange's stress too (Eq. 10.3b), since χLT is at most 1."""
    return (M_y_Ed / W_eff / chi_LT + M_fz_Ed / W_fz) / (f_yb / gamma_M)


@formula("sigma_gr", "EN 1993-1-3 7.1(3)", "MPa")
def stress_at_limit(E: float, h: float, L: float, w_lim: float) -> float:
    """No load that keeps within the deflection limit stresses the gross section more than this."""
    return 12 * E * w_lim * (h / 2) / L**2


@formula("w", "EN 1993-1-3 7.3", "mm")
def span_deflection(q: float, P: float, L: float, E: float, I_fic: float) -> float:
    """With the point load at mid-span."""
    return (5 * q * L**4 / 384 + P * L**3 / 48) / (E * I_fic)


@formula("u", "EN 1990 A1.4.3")
def deflection_utilisation(w: float, w_lim: float) -> float:
    """Against the case's limit."""
    return w / w_lim
