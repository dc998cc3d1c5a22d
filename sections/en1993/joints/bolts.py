"""A rectangular group of bolts through the two webs of a pair: EN 1993-1-3 8.3 and EN 1993-1-8."""

from math import sqrt

from coldframe.sections.formulas.formula import formula

THINNEST_SHEET = 0.75  # mm, and
STRONGEST_SHEET = 550.0  # MPa: the range of Table 8.4


@formula("F_Ed", "EN 1993-1-8 3.12, elastic distribution", "N")
def bolt_force(N_Ed: float, V_Ed: float, M_Ed: float, n: float, x: float, z: float, sum_r2: float) -> float:
    """The force on a corner bolt, which lies x along the member and z across it from the group's centre."""
    return sqrt((N_Ed / n + M_Ed * z / sum_r2) ** 2 + (V_Ed / n + M_Ed * x / sum_r2) ** 2)


@formula("F_b_Rd", "EN 1993-1-3 Table 8.4", "N")
def bearing_resistance(
    f_u: float, d: float, d_0: float, t: float, e_1: float, p: float, gamma_M2: float
) -> float:
    """Bearing of one bolt on the two webs. αb also takes the pitch, as EN 1993-1-8 Table 3.4 does."""
    alpha_b = min(1.0, e_1 / (3 * d), p / (3 * d_0) - 0.25)
    k_t = min(1.0, (0.8 * t + 1.5) / 2.5)
    return 2 * 2.5 * alpha_b * k_t * f_u * d * t / gamma_M2


@formula("F_v_Rd", "EN 1993-1-3 Table 8.4", "N")
def bolt_shear_resistance(alpha_v: float, f_ub: float, A_s: float, gamma_M2: float) -> float:
    """Shear of one bolt in its two planes, both through the thread."""
    return 2 * alpha_v * f_ub * A_s / gamma_M2


@formula("F_n_Rd", "EN 1993-1-3 Table 8.4", "N")
def net_section_resistance(
    A_net: float, f_u: float, r: float, d_0: float, u: float, gamma_M2: float
) -> float:
    """Resistance of the net section, of which one cross-section holds the share r of the bolts."""
    return min(1.0, 1 + 3 * r * (d_0 / u - 0.3)) * A_net * f_u / gamma_M2


@formula("M_net_Rd", "EN 1993-1-1 6.2.5(4)", "Nmm")
def net_bending_resistance(M_c_Rd: float, I_holes: float, I_eff: float) -> float:
    """Moment resistance with the holes deducted on both sides of the neutral axis."""
    return M_c_Rd * (1 - I_holes / I_eff)


@formula("V_eff_Rd", "EN 1993-1-8 Eq. 3.10", "N")
def block_tearing_resistance(
    A_nt: float, A_nv: float, f_u: float, f_y: float, gamma_M0: float, gamma_M2: float
) -> float:
    """The block of web inside the group tearing out of the member's end."""
    return 0.5 * f_u * A_nt / gamma_M2 + f_y * A_nv / (sqrt(3) * gamma_M0)


@formula("V_Ed", "equilibrium of the group", "N")
def group_shear(V_member: float, M_Ed: float, length: float, columns: float) -> float:
    """The shear in the webs inside a group that passes a moment to its bracket."""
    if columns <= 3:
        return V_member + M_Ed / length
    return V_member + 1.5 * M_Ed / length


@formula("F_v_Rd", "EN 1993-1-8 Eq. 3.3", "N")
def through_packers(F_v_Rd: float, d: float, t_p: float) -> float:
    """Shear of a bolt that passes through a packer."""
    return min(1.0, 9 * d / (8 * d + 3 * t_p)) * F_v_Rd


@formula("F_Rd", "EN 1993-1-3 Table 8.4", "N")
def single_shear(F_b_Rd: float, F_v_Rd: float) -> float:
    """Of a bolt through two sheets, from its resistances in a pair of webs."""
    return min(F_b_Rd, F_v_Rd) / 2


@formula("N_w_Rd", "EN 1993-1-5 4.4, on the webs alone", "N")
def web_compression_resistance(rho: float, h_p: float, t: float, f_y: float, gamma_M0: float) -> float:
    """Beside a bracket the flanges have taken up none of the force, so the two webs carry it all."""
    return 2 * rho * h_p * t * f_y / gamma_M0


@formula("M_w_Rd", "EN 1993-1-5 4.4, on the webs alone", "Nmm")
def web_bending_resistance(rho: float, h_p: float, t: float, f_y: float, gamma_M0: float) -> float:
    """For the moment at a short group."""
    return 2 * rho * h_p**2 * t / 6 * f_y / gamma_M0


@formula("M_j_Rd", "the least of Lim and Nethercot's (2003) tests", "Nmm")
def jointed_bending_resistance(M_c_Rd: float) -> float:
    """At a group that carries moment, where the webs buckle early under the moment with its bimoment."""
    return 0.8 * M_c_Rd


@formula("F_Ed", "the resultant", "N")
def resultant(N_Ed: float, V_Ed: float) -> float:
    """Bolts in the middle of a web compress it, whichever way they push."""
    return sqrt(N_Ed**2 + V_Ed**2)


@formula("u", "EN 1993-1-1 6.2.3 and 6.2.5(4)")
def holed_flange(
    N_t: float, M_Ed: float, A: float, W_el: float, A_h: float, h_p: float, f_net: float
) -> float:
    """The stress in a stretched flange that has lost A_h to holes. Axial force also meets two in each web."""
    W_net = W_el * (1 - A_h * h_p / (2 * W_el) - A_h / A)
    return (N_t / (A - 3 * A_h) + M_Ed / W_net) / f_net
