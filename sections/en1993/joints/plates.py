"""The plates of a bracket: EN 1993-1-1 6.2 and 6.3.1, for a flat strip or two lipped ones back to back."""

from math import pi, sqrt

from coldframe.sections.formulas.formula import formula

# Yield and ultimate strength in MPa up to 16 mm: the lesser of EN 1993-1-1 Table 3.1 and EN 10025.
PLATE_GRADES = {
    "S235": (235.0, 360.0),
    "S275": (275.0, 410.0),
    "S355": (355.0, 470.0),
    "S460": (460.0, 540.0),
}


@formula("f_y", "EN 10025, for a plate over 16 mm", "MPa")
def plate_yield(f_y_16: float, t: float) -> float:
    """A thick plate is weaker."""
    if t <= 16:
        return f_y_16
    return 0.95 * f_y_16


@formula("f_net", "EN 1993-1-1 Eq. 6.6 and 6.7", "MPa")
def net_strength(f_y: float, f_u: float, gamma_M0: float, gamma_M2: float) -> float:
    """The stress that a section through the holes may reach."""
    return min(f_y / gamma_M0, 0.9 * f_u / gamma_M2)


@formula("A_lips", "two lips of half the thickness on each edge", "mm2")
def lips_area(c: float, t: float) -> float:
    """Nothing in a flat plate."""
    return 2 * c * t


@formula("A_net", "EN 1993-1-1 6.2.2.2", "mm2")
def net_area(b: float, t: float, n: float, d_0: float) -> float:
    """Of the flat, through one column of n holes."""
    return max(b - n * d_0, 1.0) * t


@formula("W_net", "EN 1993-1-1 6.2.5", "mm3")
def net_modulus(b: float, t: float, n: float, d_0: float, z_2: float, A_lips: float) -> float:
    """Elastic, with every hole deducted. z_2 is the mean square of the holes' distances from the middle."""
    return max(b**3 / 12 - n * d_0 * z_2, 1.0) * t / (b / 2) + A_lips * b / 2


@formula("u", "EN 1993-1-1 Eq. 6.1")
def yield_criterion(
    N_Ed: float, V_Ed: float, M_Ed: float, A_net: float, A_lips: float, W_net: float, f_net: float
) -> float:
    """The greatest direct and shear stresses are taken together."""
    sigma = N_Ed / (A_net + A_lips) + M_Ed / W_net
    tau = 1.5 * V_Ed / A_net
    return sqrt(sigma**2 + 3 * tau**2) / f_net


@formula("sigma_cr", "a strip as a strut, EN 1993-1-1 6.3.1.3", "MPa")
def strip_critical_stress(E: float, t: float, L_cr: float) -> float:
    """For a strip that is t thick in the direction in which it buckles."""
    return pi**2 * E * t**2 / (12 * L_cr**2)


@formula("u", "EN 1993-1-1 Eq. 6.46, on the compressed edge")
def edge_buckling(
    N_Ed: float, M_Ed: float, b: float, t: float, chi: float, A_lips: float, chi_lips: float, f_yd: float
) -> float:
    """The flat and the lips each carry what they would as struts."""
    N_b_Rd = (chi * b * t + chi_lips * A_lips) * f_yd
    M_b_Rd = (chi * t * b**2 / 6 + chi_lips * A_lips * b / 2) * f_yd
    return N_Ed / N_b_Rd + M_Ed / M_b_Rd


@formula("b_eff", "Whitmore's section", "mm")
def spread_width(gauge: float, length: float, h: float) -> float:
    """The force spreads at 30° along the bolt group, in a plate as wide as the brace is deep."""
    return min(h, gauge + 2 * length / sqrt(3))


@formula("N_cr_p", "a plate that sways about the member's face", "N")
def gusset_critical_force(E: float, b_eff: float, t: float, a: float) -> float:
    """With a rigid brace. The plate is a long, from the member's face to the brace's first bolts."""
    return pi**2 * E * b_eff * t**3 / 12 / (2 * a) ** 2


@formula("N_cr", "a lower bound for a stepped column (Timoshenko), in series with its sway on springs", "N")
def stepped_critical_force(N_cr_b: float, N_cr_p: float, a: float, L_b: float, k: float) -> float:
    """A brace of length L_b between two plates, pinned at the members' faces, which springs k hold.

    A plate runs on to the node, so a face that gives also turns it. The two modes' flexibilities add.
    """
    s = 1 / N_cr_p + (1 + pi**2 * a / (2 * L_b)) / N_cr_b
    return 1 / ((s + sqrt(s**2 - 4 / (N_cr_p * N_cr_b))) / 2 + 2 / (k * (L_b + 2 * a)))


@formula("u", "EN 1993-1-1 5.3.2 and Table 5.1, curve c")
def bowed_plate(N_Ed: float, N_cr: float, a: float, b_eff: float, t: float, f_yd: float) -> float:
    """The plate bends under the brace's bow of 1/150, which grows as the force nears its critical value."""
    M_Ed = N_Ed * pi * a / 150 / (1 - N_Ed / N_cr)
    return (N_Ed / (b_eff * t) + M_Ed / (b_eff * t**2 / 4)) / f_yd
