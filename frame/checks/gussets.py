"""The plate at each end of a strut, which carries its force across the gap that a square end leaves.

The flatter the strut lies to a member, the longer the gap, so a search would otherwise gain by it for free.
"""

from math import inf, pi, tan

from coldframe.frame.model.joints import END_DISTANCE
from coldframe.frame.model.topology import Frame
from coldframe.sections.en1993.buckling import CURVE_C, flexural_critical_force, reduction_factor
from coldframe.sections.formulas.formula import formula, jitable

THICKEST_PLATE = 20.0  # mm
SPREAD = tan(pi / 6)


@formula("b_eff", "Whitmore's section", "mm")
def spread_width(gauge: float, length: float, h: float) -> float:
    """The force spreads at 30° along the bolt group, in a plate as wide as the brace is deep."""
    return min(h, gauge + 2 * length * SPREAD)


@formula("L_cr", "Thornton's strip, with K = 1.2", "mm")
def gap_length(h: float, tan_angle: float, e_1: float) -> float:
    """From the brace's first bolts to the member's face. The brace's end is free to sway."""
    return 1.2 * (h / 2 / tan_angle + e_1)


@formula("N_b_Rd", "EN 1993-1-1 Eq. 6.47", "N")
def strip_resistance(chi: float, b_eff: float, t: float, f_y: float, gamma_M1: float) -> float:
    """Buckling resistance of that strip of plate, on curve c."""
    return chi * b_eff * t * f_y / gamma_M1


@formula("I_gr", "a plate about its thin axis", "mm⁴")
def strip_inertia(b_eff: float, t: float) -> float:
    """Second moment of area of the strip."""
    return b_eff * t**3 / 12


@jitable
def gusset_resistance(frame: Frame, place: int) -> float:
    """For a strut's bolt group, at the end where it lies flatter to its member; both get the same plate."""
    rules, group, flattest = frame.rules, frame.groups[place], inf
    slot = frame.slots[frame.seats[group.seat].slot]
    for index in range(frame.count.seats):
        if frame.seats[index].group == place:
            flattest = min(flattest, frame.seats[index].sin / frame.seats[index].cos)
    width, t = spread_width(group.gauge, group.length, slot.section.depth), slot.gusset
    length = gap_length(slot.section.depth, flattest, END_DISTANCE * rules.hole_diameter)
    chi = reduction_factor(
        width * t * rules.f_y, flexural_critical_force(rules.E, strip_inertia(width, t), length), CURVE_C
    )
    return strip_resistance(chi, width, t, rules.f_y, rules.gamma_M1)
