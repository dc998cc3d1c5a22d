"""Gross properties of an open thin-walled section, EN 1993-1-3 Annex C, and its corners, 5.1."""

from math import pi, sqrt
from typing import NamedTuple

from coldframe.sections.formulas.formula import formula, jitable
from coldframe.sections.shapes.geometry import Plate, plate_width, turn


class Areas(NamedTuple):
    """Area, centroid and second moments about it."""

    area: float
    y: float
    z: float
    Iy: float
    Iz: float
    Iyz: float


class Torsion(NamedTuple):
    It: float
    Iw: float
    y: float  # the shear centre
    z: float


@jitable
def areas_of(plates: list[Plate]) -> Areas:
    area = Sy = Sz = Iy = Iz = Iyz = 0.0
    for plate in plates:
        dy, dz = plate.y2 - plate.y1, plate.z2 - plate.z1
        width = sqrt(dy * dy + dz * dz)
        if width > 0:
            y, z = plate.y1 + dy / 2, plate.z1 + dz / 2
            part, across = width * plate.thickness, (plate.thickness / width) ** 2
            area += part
            Sy += part * z
            Sz += part * y
            Iy += part * (z * z + (dz * dz + across * dy * dy) / 12)
            Iz += part * (y * y + (dy * dy + across * dz * dz) / 12)
            Iyz += part * (y * z + (1 - across) * dy * dz / 12)
    y, z = Sz / area, Sy / area
    return Areas(area, y, z, Iy - area * z * z, Iz - area * y * y, Iyz - area * y * z)


@jitable
def torsion_of(plates: list[Plate], gross: Areas, channels: int) -> Torsion:
    """Of plates joined end to end. As one of two `channels`, it twists about a point in its web's plane."""
    It = first = Iww = Iyw = Izw = start = 0.0
    for plate in plates:
        area = plate_width(plate) * plate.thickness
        rise = plate.y1 * plate.z2 - plate.y2 * plate.z1
        omega = start + rise / 2
        It += area * plate.thickness**2 / 3
        first += area * omega
        Iww += area * (omega * omega + rise * rise / 12)
        Iyw += area * (omega * ((plate.y1 + plate.y2) / 2 - gross.y) + rise * (plate.y2 - plate.y1) / 12)
        Izw += area * (omega * ((plate.z1 + plate.z2) / 2 - gross.z) + rise * (plate.z2 - plate.z1) / 12)
        start += rise
    determinant = gross.Iy * gross.Iz - gross.Iyz**2
    y = 0.0 if channels == 2 else (Izw * gross.Iz - Iyw * gross.Iyz) / determinant
    z = (y * gross.Iyz - Iyw) / gross.Iz
    return Torsion(It, Iww - first * first / gross.area + z * Iyw - y * Izw, y, z)


@jitable
def plastic_modulus(plates: list[Plate], gross: Areas, depth: float) -> float:
    """Wpl about y, by bisection for the axis that halves the area."""
    low, high, modulus = -depth / 2, depth / 2, 0.0
    for _ in range(30):
        axis, surplus, modulus = (low + high) / 2, 0.0, 0.0
        for plate in plates:
            area, a, b = plate_width(plate) * plate.thickness, plate.z1 - axis, plate.z2 - axis
            reach = abs(a) + abs(b)
            if reach > 0:
                surplus += area * (a + b) / reach
                modulus += area * (reach if a * b >= 0 else (a * a + b * b) / reach) / 2
        if abs(surplus) < 1e-6 * gross.area:
            break
        low, high = (axis, high) if surplus > 0 else (low, axis)
    return modulus


@formula("delta", "EN 1993-1-3 Eq. 5.1d")
def corner_reduction(r: float, sum_phi: float, sum_b_p: float) -> float:
    """Share of the area that rounding removes. Second moments lose twice as much, and Iw four times."""
    return 0.43 * r * (sum_phi / 90) / sum_b_p


@jitable
def rounding(plates: list[Plate], radius: float) -> float:
    """δ for a section whose folds all have this inner radius."""
    if radius == 0:
        return 0.0
    angles, widths = 0.0, plate_width(plates[0])
    for i in range(1, len(plates)):
        angles += turn(plates[i - 1], plates[i])
        widths += plate_width(plates[i])
    return corner_reduction(radius, angles * 180 / pi, widths)
