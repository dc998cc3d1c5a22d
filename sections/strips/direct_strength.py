"""The Direct Strength Method of AISI S100, which sets an upper bound to the effective section's resistance.

Each rule gives a braced member's resistance over its first yield, from σcr/fy.
"""

import math

from coldframe.sections.formulas.formula import jitable
from coldframe.sections.mechanics.critical import Buckling
from coldframe.sections.shapes.geometry import Shape

# The two methods differ by up to about 10% on ordinary channels, and each scatters as much against tests.
STRENGTH_MARGIN = 1.10


@jitable
def allowance(shape: Shape) -> float:
    """The most that a resistance may be, over this method's. The rules for grooves are coldframe's own."""
    return 1.0 if shape.web_stiffener > 0 or shape.flange_stiffener > 0 else STRENGTH_MARGIN


@jitable
def beam_allowance(sigma_cr_d: float, fy: float) -> float:
    """The same for the distortional strength alone, which is coldframe's own bound.

    Imperfections cost most where a flange yields just as it starts to distort, and there is no reserve
    after buckling. Shell analyses find no more than this method's strength there, and sometimes less.
    """
    return 0.90 + 0.5 * abs(math.sqrt(fy / sigma_cr_d) - 0.75)


@jitable
def column_allowance(sigma_cr_d: float, fy: float) -> float:
    """Lower than a beam's, since both flanges distort and nothing in tension takes up their load."""
    return 0.85 + 0.4 * abs(math.sqrt(fy / sigma_cr_d) - 0.75)


@jitable
def beam_bound(shape: Shape, stresses: Buckling, fy: float) -> float:
    """The most that a moment resistance may be, over that at first yield."""
    own = beam_allowance(stresses.distortional, fy) * distortional_beam_strength(stresses.distortional / fy)
    return min(own, allowance(shape) * beam_strength(stresses, fy))


@jitable
def column_bound(shape: Shape, stresses: Buckling, fy: float) -> float:
    """The most that a compression resistance may be, over the squash load."""
    sigma_cr_d = stresses.distortional
    own = column_allowance(sigma_cr_d, fy) * distortional_column_strength(sigma_cr_d / fy)
    return min(own, allowance(shape) * column_strength(stresses, fy))


@jitable
def beam_strength(stresses: Buckling, fy: float) -> float:
    return min(local_strength(stresses.local / fy), distortional_beam_strength(stresses.distortional / fy))


@jitable
def column_strength(stresses: Buckling, fy: float) -> float:
    return min(local_strength(stresses.local / fy), distortional_column_strength(stresses.distortional / fy))


@jitable
def local_strength(ratio: float) -> float:
    """AISI S100-16 E3.2 and F3.2, alike for columns and beams."""
    return _winter(ratio, 0.776, 0.15, 0.4)


@jitable
def distortional_column_strength(ratio: float) -> float:
    """AISI S100-16 E4."""
    return _winter(ratio, 0.561, 0.25, 0.6)


@jitable
def distortional_beam_strength(ratio: float) -> float:
    """AISI S100-16 F4."""
    return _winter(ratio, 0.673, 0.22, 0.5)


@jitable
def _winter(ratio: float, stocky: float, factor: float, power: float) -> float:
    if ratio * stocky**2 >= 1:
        return 1.0
    return min(1.0, (1 - factor * math.pow(ratio, power)) * math.pow(ratio, power))
