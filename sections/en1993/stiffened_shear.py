"""Shear of a web held by transverse stiffeners and rigid end posts: EN 1993-1-5 5.2 and 5.3.

This is the objective of Gatheeshgar et al. (2020) and serves nothing else. A frame's webs have no such
stiffeners and carry as little as a third of it: they are checked with `Properties.shear_resistance`.
"""

from math import sqrt

from coldframe.sections.formulas.formula import formula

SQUARE_PANEL = 9.34  # kτ = 5.34 + 4 (hw/a)², EN 1993-1-5 A.3, with stiffeners one web depth apart


@formula("chi_w", "EN 1993-1-5 Table 5.1, rigid end post")
def rigid_post_reduction(lambda_w: float, eta: float) -> float:
    """The web's contribution to the shear buckling resistance."""
    if lambda_w < 0.83 / eta:
        return eta
    if lambda_w < 1.08:
        return 0.83 / lambda_w
    return 1.37 / (0.7 + lambda_w)


@formula("V_bw_Rk", "EN 1993-1-5 Eq. 5.2 and 5.6", "N")
def stiffened_web_resistance(h_w: float, t: float, f_yw: float) -> float:
    """Of a square panel, h_w clear between the flanges. The flanges' contribution is left out."""
    eta = 1.2 if f_yw <= 460 else 1.0
    lambda_w = h_w / (37.4 * t * sqrt(235 / f_yw) * sqrt(SQUARE_PANEL))
    return rigid_post_reduction(lambda_w, eta) * f_yw * h_w * t / sqrt(3)
