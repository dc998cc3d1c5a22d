"""Web crippling of one unstiffened web at a beam's end, loaded through both flanges: EN 1993-1-3 6.1.7.2.

The finite-element results of Gatheeshgar et al. (2020) put this rule about 34% on the unsafe side.
"""

from coldframe.sections.formulas.formula import formula

# The rule's range, EN 1993-1-3 Eq. 6.14a and b.
MAX_WEB_SLENDERNESS = 200.0
MAX_RADIUS_RATIO = 6.0


@formula("R_w_Rk", "EN 1993-1-3 6.1.7.2, end two-flange loading", "N")
def end_two_flange_resistance(h_w: float, t: float, r: float, s_s: float, f_yb: float) -> float:
    """Of an upright web (k3 = 1), h_w between the flanges' midlines, on a bearing s_s long."""
    k_1 = 1.33 - 0.33 * f_yb / 228
    k_2 = min(1.0, max(0.5, 1.15 - 0.15 * r / t))
    return k_1 * k_2 * (6.66 - h_w / t / 64) * (1 + 0.01 * s_s / t) * t**2 * f_yb
