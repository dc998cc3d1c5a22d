"""LDLᵀ of a symmetric banded matrix, stored as `band[row, column - row]`.

The arrays run a bandwidth beyond the matrix, so that no loop needs to stop short. A band no wider than
NARROW gets loops of that fixed length, which the compiler unrolls.
"""

from coldframe.sections.formulas.formula import inlined, jitable
from coldframe.sections.formulas.records import Floats

NARROW = 9


@inlined
def _factorise(band: Floats, size: int, width: int) -> bool:
    for row in range(size):
        if not band[row, 0] > 0:
            return False
        inverse = 1 / band[row, 0]
        band[row, 0] = inverse
        for i in range(1, width):
            if band[row, i] != 0:
                factor = band[row, i] * inverse
                for j in range(i, width):
                    band[row + i, j - i] -= factor * band[row, j]
                band[row, i] = factor
    return True


@jitable
def factorise(band: Floats, size: int, width: int) -> bool:
    """In place, keeping 1/D on the diagonal. False if the matrix is not positive definite."""
    return _factorise(band, size, NARROW) if width <= NARROW else _factorise(band, size, width)


@inlined
def _substitute(band: Floats, vector: Floats, size: int, width: int) -> None:
    for row in range(size):
        value = vector[row]
        for i in range(1, width):
            vector[row + i] -= band[row, i] * value
    for row in range(size - 1, -1, -1):
        value = vector[row] * band[row, 0]
        for i in range(width - 1, 0, -1):
            value -= band[row, i] * vector[row + i]
        vector[row] = value


@jitable
def substitute(band: Floats, vector: Floats, size: int, width: int) -> None:
    """Replace forces by displacements."""
    _substitute(band, vector, size, NARROW) if width <= NARROW else _substitute(band, vector, size, width)
