"""The stresses at which a whole section buckles elastically."""

from math import inf
from typing import Literal, NamedTuple

Load = Literal["bending", "compression"]


class Buckling(NamedTuple):
    """Under one load, in the midline of the compressed flange."""

    local: float
    distortional: float


class Critical(NamedTuple):
    bending: Buckling
    compression: Buckling


# For rules that take each plate and stiffener by itself.
UNUSED = Critical(Buckling(inf, inf), Buckling(inf, inf))
