"""A section's resistances as a member of one length, with γM0 = γM1 = 1: EN 1993-1-3 6.1 and 6.2."""

from typing import Any, NamedTuple

from coldframe.sections.en1993.buckling import CURVE_B, critical_moment, reduction_factor
from coldframe.sections.en1993.pairs import AS_ONE, pair_reductions, single_reductions
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.steel import Steel

DEFAULT_LENGTH = 1300.0
BUCKLING_KEYS = ("Mcr_kNm", "Mb_kNm", "Nb_y_kN", "Nb_z_kN", "Nb_T_kN", "Nb_TF_kN", "Nb_kN")


class _Unfactored(NamedTuple):
    E: float
    G: float
    f_y: float
    gamma_M0: float = 1.0
    gamma_M1: float = 1.0


def summary(one: Properties, steel: Steel, pair: bool, length: float, symmetric: bool) -> dict[str, Any]:
    """Properties and resistances by their keys in a file. A pair is taken to act as one section."""
    count, fy = 2 if pair else 1, steel.yield_strength
    values: dict[str, Any] = {
        "channels": count,
        "core_thickness_mm": one.core_thickness,
        "area_mm2": count * one.area,
        "mass_kg_m": count * one.mass * 1e3,
        "Iy_mm4": count * one.Iy,
        "Iz_mm4": one.Iz_pair if pair else one.Iz,
        "It_mm4": count * one.It,
        "Iw_mm6": one.Iw_pair if pair else one.Iw,
        "Wel_mm3": count * one.Wel,
        "Wpl_mm3": count * one.Wpl,
        "Aeff_mm2": count * one.Aeff,
        "Ieff_mm4": count * one.Ieff,
        "Weff_mm3": count * one.Weff,
        "centroid_shift_mm": 0.0 if pair else one.centroid_shift,
        "Mc_kNm": count * one.Weff * fy / 1e6,
        "Mc_reserve_kNm": count * one.W_reserve * fy / 1e6,
        "Nc_kN": count * one.Aeff * fy / 1e3,
        "Nt_kN": count * one.area * fy / 1e3,
        "Vb_kN": count * one.shear_resistance / 1e3,
        "length_mm": length,
    }
    # The critical loads below hold only for a section that is symmetric about y.
    values |= dict.fromkeys(BUCKLING_KEYS)
    return values | _buckling(one, values, steel, pair) if symmetric else values


def _buckling(one: Properties, section: dict[str, Any], steel: Steel, pair: bool) -> dict[str, float]:
    """Mb takes neither exemption of EN 1993-1-1 6.3.2.2(4), since no design moment is known."""
    rules, L = (
        _Unfactored(steel.elastic_modulus, steel.shear_modulus, steel.yield_strength),
        section["length_mm"],
    )
    reductions = pair_reductions(rules, one, L, L, AS_ONE) if pair else single_reductions(rules, one, L)
    forces = {key: section["Nc_kN"] * chi for key, chi in zip(BUCKLING_KEYS[2:], reductions, strict=False)}
    Iz, It, Iw, Mc = (section[key] for key in ("Iz_mm4", "It_mm4", "Iw_mm6", "Mc_kNm"))
    M_cr = critical_moment(rules.E, rules.G, Iz, It, Iw, L) / 1e6
    moments = {"Mcr_kNm": M_cr, "Mb_kNm": Mc * reduction_factor(Mc, M_cr, CURVE_B)}
    return moments | forces | {"Nb_kN": min(forces.values())}
