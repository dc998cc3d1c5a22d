"""The exact elastic beam-column under a constant axial force, so that one element gives P-δ.

With κ = N/EI, M'' = q + κM is solved by the functions f_k(x) = Σ κⁿ x^(2n+k) / (2n+k)!, which are the
hyperbolic or circular functions and their integrals, and stay accurate as N passes through zero.
"""

from typing import NamedTuple

from coldframe.frame.model.loading import LineLoad
from coldframe.sections.formulas.formula import jitable

# The series below hold to this κL². An element compressed further is taken to have buckled.
GREATEST_COMPRESSION = -30.0


class Shape(NamedTuple):
    f0: float
    f1: float
    f2: float
    f3: float
    f4: float


@jitable
def shape(kappa: float, x: float) -> Shape:
    square = x * x
    z = kappa * square
    odd, even = 1.0, 1.0
    if abs(z) > 1:
        odd = 1 + z * (1 / 110) * (1 + z * (1 / 156) * (1 + z * (1 / 210) * (1 + z * (1 / 272))))
        even = 1 + z * (1 / 132) * (1 + z * (1 / 182) * (1 + z * (1 / 240) * (1 + z * (1 / 306))))
    f3 = square * x * (1 / 6) * (1 + z * (1 / 20) * (1 + z * (1 / 42) * (1 + z * (1 / 72) * odd)))
    f4 = square * square * (1 / 24) * (1 + z * (1 / 30) * (1 + z * (1 / 56) * (1 + z * (1 / 90) * even)))
    f2 = square / 2 + kappa * f4
    return Shape(1 + kappa * f2, x + kappa * f3, f2, f3, f4)


@jitable
def load_shape(kappa: float, x: float, f: Shape, load: LineLoad) -> Shape:
    """The line load's own terms at x: f1 in the shear, f2 the moment, f3 the slope and f4 the deflection."""
    q, step = load.near, load.far - load.near
    if step == 0 or x <= load.change:
        return Shape(0.0, q * f.f1, q * f.f2, q * f.f3, q * f.f4)
    g = shape(kappa, x - load.change)
    return Shape(
        0.0, q * f.f1 + step * g.f1, q * f.f2 + step * g.f2, q * f.f3 + step * g.f3, q * f.f4 + step * g.f4
    )


@jitable
def bending_stiffness(EI: float, length: float, f: Shape) -> tuple[float, float, float, float]:
    """The terms that are 12EI/L³, 6EI/L², 4EI/L and 2EI/L when there is no axial force."""
    scale = EI / (f.f2 * f.f2 - f.f1 * f.f3)
    return scale * f.f1, scale * f.f2, scale * (length * f.f2 - f.f3), scale * f.f3


@jitable
def start_forces(EI: float, drift: float, turn: float, f: Shape, q: Shape) -> tuple[float, float]:
    """Moment and shear at the start, from the far end's `drift` off its tangent and its `turn`."""
    a, b = EI * drift - q.f4, EI * turn - q.f3
    scale = 1 / (f.f2 * f.f2 - f.f1 * f.f3)
    return scale * (a * f.f2 - b * f.f3), scale * (b * f.f2 - a * f.f1)
