"""Shear resistance of a web: EN 1993-1-3 6.1.5."""

from math import sqrt

from coldframe.sections.en1993.effective import web_wall
from coldframe.sections.en1993.intermediate_stiffener import groove_inertia
from coldframe.sections.formulas.formula import formula, jitable
from coldframe.sections.shapes.geometry import Shape, design_thickness
from coldframe.sections.steel import Material


@formula("lambda_w", "EN 1993-1-3 Eq. 6.10a")
def web_slenderness(s_w: float, t: float, f_yb: float, E: float) -> float:
    """Relative slenderness in shear of a flat web."""
    return 0.346 * s_w / t * sqrt(f_yb / E)


@formula("lambda_w", "EN 1993-1-3 Eq. 6.10b")
def stiffened_web_slenderness(
    s_d: float, s_p: float, sum_I_s: float, t: float, f_yb: float, E: float
) -> float:
    """Relative slenderness in shear of a web with longitudinal stiffeners, or of its widest flat."""
    k_tau = 5.34 + 2.10 / t * (sum_I_s / s_d) ** (1 / 3)
    return 0.346 * max(s_d * sqrt(5.34 / k_tau), s_p) / t * sqrt(f_yb / E)


@formula("f_bv", "EN 1993-1-3 Table 6.1", "MPa")
def shear_buckling_strength(lambda_w: float, f_yb: float) -> float:
    """Shear strength of a web with no stiffening at the support."""
    if lambda_w <= 0.83:
        return 0.58 * f_yb
    if lambda_w < 1.40:
        return 0.48 * f_yb / lambda_w
    return 0.67 * f_yb / lambda_w**2


@formula("V_b_Rk", "EN 1993-1-3 Eq. 6.8", "N")
def web_shear_resistance(h_w: float, t: float, f_bv: float) -> float:
    """Characteristic shear resistance of one web square to its flanges."""
    return h_w * t * f_bv


@jitable
def shear_resistance(shape: Shape, material: Material) -> float:
    """Vb,Rk of one channel, from `channel.as_row()` and `steel.material`."""
    t, web = design_thickness(shape.thickness, material), web_wall(shape, material)
    if web.grooves == 0:
        slenderness = web_slenderness(web.width, t, material.fy, material.E)
    else:
        outer = web.offset - web.groove / 2
        inner = web.width - web.grooves * (outer + web.groove)
        inertia = web.grooves * groove_inertia(web.groove, outer, inner / web.grooves, web.radius, t)
        developed = web.width + web.grooves * web.groove
        slenderness = stiffened_web_slenderness(
            developed, max(outer, inner), inertia, t, material.fy, material.E
        )
    return web_shear_resistance(web.width, t, shear_buckling_strength(slenderness, material.fy))
