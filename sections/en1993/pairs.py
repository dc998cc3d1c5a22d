"""Resistances of a pair of channels, back to back, and the rules that combine them: EN 1993-1-3 section 6."""

from math import pi, sqrt
from typing import NamedTuple, Protocol

from coldframe.sections.en1993.buckling import (
    CURVE_A,
    CURVE_B,
    critical_moment,
    flexural_critical_force,
    flexural_torsional_critical_force,
    reduction_factor,
    torsional_critical_force,
)
from coldframe.sections.formulas.formula import formula, jitable
from coldframe.sections.mechanics.properties import Properties


class Parameters(Protocol):
    """The steel's properties and the partial factors."""

    @property
    def E(self) -> float: ...
    @property
    def G(self) -> float: ...
    @property
    def f_y(self) -> float: ...
    @property
    def gamma_M0(self) -> float: ...
    @property
    def gamma_M1(self) -> float: ...


@formula("N_t_Rd", "EN 1993-1-3 Eq. 6.1, with no gain from cold forming", "N")
def tension_resistance(A_g: float, f_y: float, gamma_M0: float) -> float:
    """Tension resistance of the gross section."""
    return A_g * f_y / gamma_M0


@formula("N_c_Rd", "EN 1993-1-3 Eq. 6.2", "N")
def compression_resistance(A_eff: float, f_y: float, gamma_M0: float) -> float:
    """Compression resistance of the effective section."""
    return A_eff * f_y / gamma_M0


@formula("M_c_Rd", "EN 1993-1-3 Eq. 6.4", "Nmm")
def bending_resistance(W_eff: float, f_y: float, gamma_M0: float) -> float:
    """Moment resistance of the effective section."""
    return W_eff * f_y / gamma_M0


@formula("V_b_Rd", "EN 1993-1-3 Eq. 6.8", "N")
def shear_resistance(V_b_Rk: float, gamma_M0: float) -> float:
    """Shear resistance of the two webs, each taken as unstiffened at its supports."""
    return 2 * V_b_Rk / gamma_M0


class Resistances(NamedTuple):
    tension: float
    compression: float
    bending: float
    shear: float
    flange_share: float  # Mf,Rd / Mpl,Rd


@jitable
def section_resistances(rules: Parameters, section: Properties) -> Resistances:
    return Resistances(
        tension_resistance(2 * section.area, rules.f_y, rules.gamma_M0),
        compression_resistance(2 * section.Aeff, rules.f_y, rules.gamma_M0),
        bending_resistance(2 * section.Weff, rules.f_y, rules.gamma_M0),
        shear_resistance(section.shear_resistance, rules.gamma_M0),
        section.Weff_flanges / section.Wpl,
    )


class Connection(NamedTuple):
    """How a pair is joined along its length. A spacing of 0 makes it one section."""

    spacing: float
    stiffness: float  # of the bolts at one place, against slip along the member; 0 if they are free to slip


AS_ONE = Connection(0.0, 0.0)


@formula("gamma", "EN 1995-1-1 Eq. B.5, for two like parts")
def composite_action(E: float, A: float, a: float, k: float, L: float) -> float:
    """The share of it that connectors of stiffness k give. Bolts in clearance holes give none."""
    if k <= 0:
        return 0.0
    return 1 / (1 + pi**2 * E * (A / 2) * a / (k * L**2))


@formula("I_connected", "modified slenderness, AISI S100 I1.2", "mm⁴ or mm⁶")
def connected_stiffness(I_as_one: float, I_apart: float, gamma: float, a: float, L: float) -> float:
    """Iz or Iw of two channels joined every a: between that of one section and that of two apart."""
    return max(I_apart, 1 / (1 / (I_apart + gamma * (I_as_one - I_apart)) + (a / L) ** 2 / I_apart))


@formula("F_Ed", "AISI S100 I1.2; EN 1993-1-1 6.4.1", "N")
def connector_force(N_Ed: float, M_Ed: float, h: float, lever: float) -> float:
    """2.5% of the member's force, across it; or the shear along it that this gives between connectors."""
    return 0.025 * (N_Ed + M_Ed / h) * max(1.0, lever)


@formula("lever", "EN 1993-1-1 6.4.3.1")
def connector_lever(I_z: float, I_apart: float, a: float, h_0: float) -> float:
    """The shear along the member at one connector, over that across it. h_0 parts the two centroids."""
    return (1 - I_apart / I_z) * a / h_0


@formula("N_Rk", "EN 1993-1-1 Table 6.7", "N")
def squash_load(A_eff: float, f_y: float) -> float:
    """Characteristic resistance of the effective section in compression."""
    return A_eff * f_y


@formula("M_Rk", "EN 1993-1-1 Table 6.7", "Nmm")
def yield_moment(W_eff: float, f_y: float) -> float:
    """Characteristic resistance of the effective section in bending."""
    return W_eff * f_y


@formula("N_b_Rd", "EN 1993-1-1 Eq. 6.48", "N")
def buckling_resistance(
    chi_y: float, chi_z: float, chi_T: float, chi_single: float, N_Rk: float, gamma_M1: float
) -> float:
    """By the worst of flexure in the plane and out of it, torsion, and one channel between connectors."""
    return min(chi_y, chi_z, chi_T, chi_single) * N_Rk / gamma_M1


@formula("M_b_Rd", "EN 1993-1-1 Eq. 6.55", "Nmm")
def lateral_torsional_resistance(chi_LT: float, M_Rk: float, gamma_M1: float) -> float:
    """Moment resistance with lateral-torsional buckling."""
    return chi_LT * M_Rk / gamma_M1


@jitable
def connector_spacing(widest: float, member_length: float) -> float:
    """A short member still has two connectors between its ends."""
    return min(widest, member_length / 3)


@jitable
def lateral_stiffness(
    rules: Parameters, section: Properties, connectors: Connection, length: float
) -> tuple[float, float]:
    """Iz and Iw of a pair over a buckling length."""
    a = connectors.spacing
    if a == 0:
        return section.Iz_pair, section.Iw_pair
    gamma = composite_action(rules.E, section.area, a, connectors.stiffness, length)
    return (
        connected_stiffness(section.Iz_pair, 2 * section.Iz, gamma, a, length),
        connected_stiffness(section.Iw_pair, 2 * section.Iw, gamma, a, length),
    )


@jitable
def single_reductions(
    rules: Parameters, section: Properties, length: float
) -> tuple[float, float, float, float]:
    """χ of one channel alone: in flexure about y and z, in torsion, and in torsion with flexure."""
    E, y_0, squash = rules.E, section.shear_centre, section.Aeff * rules.f_y
    i_0 = sqrt((section.Iy + section.Iz) / section.area + y_0**2)
    torsional = torsional_critical_force(E, rules.G, section.It, section.Iw, i_0, length)
    flexural = flexural_critical_force(E, section.Iy, length)
    return (
        reduction_factor(squash, flexural, CURVE_B),
        reduction_factor(squash, flexural_critical_force(E, section.Iz, length), CURVE_B),
        reduction_factor(squash, torsional, CURVE_B),
        reduction_factor(squash, flexural_torsional_critical_force(flexural, torsional, y_0, i_0), CURVE_B),
    )


@jitable
def pair_reductions(
    rules: Parameters, section: Properties, in_plane: float, lateral: float, connectors: Connection
) -> tuple[float, float, float]:
    """χ in flexure about y and z, and in torsion. The pair is symmetric both ways, so they are uncoupled."""
    E, squash = rules.E, squash_load(2 * section.Aeff, rules.f_y)
    Iz, Iw = lateral_stiffness(rules, section, connectors, lateral)
    i_0 = sqrt((2 * section.Iy + section.Iz_pair) / (2 * section.area))
    return (
        reduction_factor(squash, flexural_critical_force(E, 2 * section.Iy, in_plane), CURVE_A),
        reduction_factor(squash, flexural_critical_force(E, Iz, lateral), CURVE_B),
        reduction_factor(
            squash, torsional_critical_force(E, rules.G, 2 * section.It, Iw, i_0, lateral), CURVE_B
        ),
    )


@jitable
def strut_resistance(
    rules: Parameters, section: Properties, in_plane: float, lateral: float, connectors: Connection
) -> float:
    """Nb,Rd of a pair for these lengths."""
    chi_y, chi_z, chi_T = pair_reductions(rules, section, in_plane, lateral, connectors)
    chi_single = single_reductions(rules, section, connectors.spacing)[3] if connectors.spacing > 0 else 1.0
    squash = squash_load(2 * section.Aeff, rules.f_y)
    return buckling_resistance(chi_y, chi_z, chi_T, chi_single, squash, rules.gamma_M1)


@jitable
def pair_critical_moment(
    rules: Parameters, section: Properties, length: float, connectors: Connection
) -> float:
    Iz, Iw = lateral_stiffness(rules, section, connectors, length)
    return critical_moment(rules.E, rules.G, Iz, 2 * section.It, Iw, length)


@jitable
def beam_resistance(rules: Parameters, section: Properties, length: float, connectors: Connection) -> float:
    """Mb,Rd by the general case on curve b, without the exemptions of EN 1993-1-1 6.3.2.2(4)."""
    moment = yield_moment(2 * section.Weff, rules.f_y)
    chi = reduction_factor(moment, pair_critical_moment(rules, section, length, connectors), CURVE_B)
    return lateral_torsional_resistance(chi, moment, rules.gamma_M1)


@formula("u", "EN 1990 Eq. 6.8")
def force_ratio(F_Ed: float, F_Rd: float) -> float:
    """A force over its resistance."""
    return F_Ed / F_Rd


@formula("u", "EN 1990 Eq. 6.8")
def moment_ratio(M_Ed: float, M_Rd: float) -> float:
    """A moment over its resistance."""
    return M_Ed / M_Rd


@formula("u", "EN 1993-1-3 Eq. 6.23 and 6.25")
def axial_with_bending(N_Ed: float, N_Rd: float, M_Ed: float, M_Rd: float) -> float:
    """Axial force with bending. The pair's effective centroid does not shift."""
    return N_Ed / N_Rd + M_Ed / M_Rd


@formula("u", "EN 1993-1-3 Eq. 6.27")
def shear_with_bending(u_NM: float, V_Ed: float, V_Rd: float, Mf_over_Mpl: float) -> float:
    """Shear lowers the resistance to axial force and bending once it passes half of its own."""
    if V_Ed <= 0.5 * V_Rd:
        return u_NM
    return u_NM + (1 - Mf_over_Mpl) * (2 * V_Ed / V_Rd - 1) ** 2


@formula("u", "EN 1993-1-3 Eq. 6.36")
def buckling_interaction(N_Ed: float, N_b_Rd: float, M_Ed: float, M_b_Rd: float) -> float:
    """Buckling under compression with bending."""
    return float((N_Ed / N_b_Rd) ** 0.8 + (M_Ed / M_b_Rd) ** 0.8)


@jitable
def section_utilisation(resistances: Resistances, N: float, M: float) -> float:
    """For an axial force of either sign with a moment."""
    return axial_with_bending(
        abs(N), resistances.tension if N > 0 else resistances.compression, abs(M), resistances.bending
    )
