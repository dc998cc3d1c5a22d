"""The resistance of a column, as Ma et al. (2015) optimise it."""

import math

from coldframe.sections.en1993.effective import in_compression
from coldframe.sections.en1993.summary import summary
from coldframe.sections.mechanics.gross import areas_of
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.geometry import Shape, midline, plates_between
from coldframe.sections.steel import Steel

BISECTIONS = 7  # of the stress, which leaves it at most 1% of fy too high


def buckling_resistance(one: Properties, steel: Steel, pair: bool, length: float) -> float:
    """Nb of each channel, loaded through its effective centroid. With no length it is Nc."""
    if length == 0:
        return one.Aeff * steel.yield_strength
    return float(1e3 * summary(one, steel, pair, length, True)["Nb_kN"] / (2 if pair else 1))


def eccentric_resistance(N_b: float, shift: float, one: Properties, steel: Steel) -> float:
    """The force at the gross centroid that brings EN 1993-1-3 Eq. 6.36 to 1, with M = N eN."""
    M_z = steel.yield_strength * _minor_modulus(one, shift)
    return math.pow(N_b**-0.8 + (abs(shift) / M_z) ** 0.8, -1 / 0.8)


def shift_at_failure(shape: Shape, N_b: float, one: Properties, steel: Steel) -> float:
    """eN under the greatest first-order stress when the column fails (EN 1993-1-5 4.4(4)).

    Buckling adds to that stress, so this is less safe than eN at the yield stress.
    """
    gross = areas_of(plates_between(midline(shape), one.core_thickness))
    whole = one.distortional_stress or math.inf
    low, high, found = 0.0, steel.yield_strength, one.centroid_shift
    for _ in range(BISECTIONS):
        stress = (low + high) / 2
        effective = in_compression(shape, steel.material._replace(fy=stress), whole).areas
        shift = effective.y - gross.y
        force = eccentric_resistance(N_b, shift, one, steel)
        if force * (1 / effective.area + abs(shift) / _minor_modulus(one, shift)) <= stress:
            high, found = stress, shift
        else:
            low = stress
    return found


def _minor_modulus(one: Properties, shift: float) -> float:
    return one.Weff_z_web if shift > 0 else one.Weff_z_lips
