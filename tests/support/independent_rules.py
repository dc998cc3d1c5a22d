"""The clauses that the independent checks of members, joints and restraints share."""

import numpy as np
from support.independent_frame import E

GAMMA_M2 = 1.25
CURVE_A, CURVE_B, CURVE_C = 0.21, 0.34, 0.49
STRESS_AREAS = {10: 58.0, 12: 84.3, 16: 157.0, 20: 245.0, 24: 353.0, 30: 561.0, 36: 817.0}  # ISO 898-1
BOLT_CLASSES = {"4.6": (0.6, 400), "5.6": (0.6, 500), "8.8": (0.6, 800), "10.9": (0.5, 1000)}  # αv, fub


def plate_strengths(thickness):
    """fy and fu of S355."""
    return 355.0 * (0.95 if thickness > 16 else 1.0), 470.0


def buckling_resistance(plastic, critical, imperfection):
    """EN 1993-1-1 Eq. 6.49 and 6.56."""
    slenderness = np.sqrt(plastic / critical)
    phi = (1 + imperfection * (slenderness - 0.2) + slenderness**2) / 2
    return plastic * min(1.0, 1 / (phi + np.sqrt(phi**2 - slenderness**2)))


def interaction(compression, axial_resistance, moment, moment_resistance):
    """EN 1993-1-3 Eq. 6.36."""
    return (max(compression, 0) / axial_resistance) ** 0.8 + (max(moment, 0) / moment_resistance) ** 0.8


def effective_share(width, thickness, fy, k_sigma, least):
    """ρ of EN 1993-1-5 4.4. `least` is 0.055·(3 + ψ) for a web, and 0.188 for an outstand."""
    slenderness = width / thickness / np.sqrt(k_sigma * np.pi**2 * E / (12 * (1 - 0.3**2)) / fy)
    stocky = slenderness <= 0.5 + np.sqrt(0.25 - least)
    return 1.0 if stocky else (slenderness - least) / slenderness**2


def bolt_stiffness(diameter, one, other):
    """Zaharia and Dubina, for one shear plane, between sheets of up to 4 mm."""
    return 6800 * np.sqrt(diameter) / (5 / min(one, 4.0) + 5 / min(other, 4.0) - 1)


def bearing_resistance(alpha, diameter, thickness, fu):
    """EN 1993-1-3 Table 8.4."""
    return 2.5 * alpha * min(1.0, (0.8 * thickness + 1.5) / 2.5) * fu * diameter * thickness / GAMMA_M2


def tearing_resistance(group, hole, thickness, fy, fu):
    """EN 1993-1-8 Eq. 3.10."""
    torn = thickness * (group.gauge - (group.rows - 1) * hole)
    sheared = 2 * thickness * (3 * hole + group.length - (group.columns - 0.5) * hole)
    return 0.5 * fu * torn / GAMMA_M2 + fy * sheared / np.sqrt(3)
