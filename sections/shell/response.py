"""What a moment-rotation curve and the final stresses say: ductility, strength kept, and energy."""

import math

import numpy as np

from coldframe.sections.shell.material import hardening_curve
from coldframe.sections.shell.mesh import Floats
from coldframe.sections.steel import Steel

KEPT = 0.8  # of the peak: the ultimate point of ASTM E2126, and what AISC 341 asks for at a given drift


def first_fall(loads: Floats, share: float, least_peak: float = -np.inf) -> int | None:
    """The first point that is below `share` of the highest before it."""
    peaks = np.maximum.accumulate(loads)
    fallen = np.flatnonzero((loads < share * peaks) & (peaks >= least_peak))
    return int(fallen[0]) if len(fallen) else None


def ductility(rotations: Floats, moments: Floats) -> tuple[float, bool]:
    """θu / θy of the equivalent energy elastic-plastic curve, and whether that is only a lower bound.

    As Ye et al. (2018) section 3.3, the stiffness is the secant at 40% of the idealised yield moment.
    """
    fall = first_fall(moments, KEPT)
    if fall is not None:
        ultimate = KEPT * moments[:fall].max()
        rotation = np.interp(ultimate, moments[[fall, fall - 1]], rotations[[fall, fall - 1]])
        rotations, moments = np.append(rotations[:fall], rotation), np.append(moments[:fall], ultimate)
    area, last = float(np.trapezoid(moments, rotations)), float(rotations[-1])
    rising = np.maximum.accumulate(moments)
    plateau = float(moments.max())
    for _ in range(20):
        stiffness = 0.4 * plateau / float(np.interp(0.4 * plateau, rising, rotations))
        plateau = stiffness * (last - math.sqrt(max(last**2 - 2 * area / stiffness, 0.0)))
    return last * stiffness / plateau, fall is None


def keeps_strength(rotations: Floats, moments: Floats, drift: float) -> bool | None:
    """Whether 80% of the peak so far remains at that drift; None if the curve ends before it."""
    if rotations[-1] < drift * (1 - 1e-5):
        return None
    return bool(np.interp(drift, rotations, moments) >= KEPT * moments[rotations <= drift].max())


def stored_energy(stresses: Floats, volumes: Floats, steel: Steel) -> float:
    """Elastic strain energy, from the six stresses at each integration point."""
    squares = (stresses[:, :3] ** 2).sum(axis=1) + 2 * (stresses[:, 3:] ** 2).sum(axis=1)
    density = (1 + steel.poisson) * squares - steel.poisson * stresses[:, :3].sum(axis=1) ** 2
    return float(density @ volumes / (2 * steel.elastic_modulus))


def plastic_energy(strains: Floats, volumes: Floats, steel: Steel) -> float:
    """Ye et al. (2018) Eq. 2, from the equivalent plastic strain at each integration point.

    With isotropic hardening, the work done there is the area under the hardening curve up to that strain.
    """
    curve = hardening_curve(steel.yield_strength, steel.ultimate_strength, steel.elastic_modulus)
    stress, strain = np.array(curve).T
    areas = np.append(0, np.cumsum(np.diff(strain) * (stress[1:] + stress[:-1]) / 2))
    below = np.searchsorted(strain, np.maximum(strains, 0), side="right") - 1
    beyond = (strains - strain[below]) * (stress[below] + np.interp(strains, strain, stress)) / 2
    return float((areas[below] + beyond) @ volumes)
