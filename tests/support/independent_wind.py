"""Wind on every frame of a building, by sampling the figures of EN 1991-1-4. It uses nothing of loads/."""

from itertools import product
from math import radians, tan

import numpy as np

# EN 1991-1-4 Tables 7.4a and 7.4b, typed apart from the shipped file, at 5°, 15°, 30° and 45°.
LEAST = {
    "F": (-1.7, -0.9, -0.5, 0),
    "G": (-1.2, -0.8, -0.5, 0),
    "H": (-0.6, -0.3, -0.2, 0),
    "I": (-0.6, -0.4, -0.4, -0.2),
    "J": (-0.6, -1.0, -0.5, -0.3),
}
GREATEST = {
    "F": (0, 0.2, 0.7, 0.7),
    "G": (0, 0.2, 0.7, 0.7),
    "H": (0, 0.2, 0.4, 0.6),
    "I": (-0.6, 0, 0, 0),
    "J": (0.2, 0, 0, 0),
}
ALONG = {
    "F": (-1.6, -1.3, -1.1, -1.1),
    "G": (-1.3, -1.3, -1.4, -1.4),
    "H": (-0.7, -0.6, -0.8, -0.9),
    "I": (-0.6, -0.5, -0.5, -0.5),
}


def reaction_line(frame, bays, spacing, samples=4000):
    """Points along the bays beside a frame, and its reaction from the load round each, in bays."""
    start, end = max(0, frame - 1), min(bays, frame + 1)
    y = start + (np.arange(samples) + 0.5) / samples * (end - start)
    return y * spacing, (1 - abs(y - frame)) * (end - start) / samples


def every_strip(building, pitch, bays, opening, x, share=0.9):
    """Net coefficients on the left wall, the roof at each x and the right wall, then the strip's width.

    For every frame, direction, sign case and internal pressure, by sampling the standard's figures.
    """
    span, length = building.span, building.length
    h = building.eaves_height + span / 2 * tan(radians(pitch))

    def at(table):
        return {zone: np.interp(pitch, (5, 15, 30, 45), values) for zone, values in table.items()}

    def front_and_back(depth):
        return [np.interp(h / depth, (0.25, 1, 5), c) for c in ((0.7, 0.8, 0.8), (-0.3, -0.5, -0.7))]

    def internal(wall_faces_wind, depth):
        faces = front_and_back(depth) if opening == wall_faces_wind else (-1.2, -0.8, -0.5)
        return [0.2, -0.3] + [share * c for c in faces if opening]

    spacing, found = length / bays, []
    for frame in range(bays + 1):
        y, lever = reaction_line(frame, bays, spacing)
        width = lever.sum()
        lever = lever / width

        e = min(length, 2 * h)
        D, E = front_and_back(span)
        for up, down in product((at(LEAST), at(GREATEST)), repeat=2):
            eaves = np.where(np.minimum(y, length - y) < e / 4, up["F"], up["G"]) @ lever
            zones = (x < e / 10, x < span / 2, x < span / 2 + e / 10)
            roof = np.select(zones, (eaves, up["H"], down["J"]), down["I"])
            found += [np.r_[np.r_[D, roof, E] - c_pi, width] for c_pi in internal("side", span)]

        e, c = min(span, 2 * h), at(ALONG)
        wall = np.select((y < e / 5, y < e), (-1.2, -0.8), -0.5) @ lever
        F, G = (np.select((y < e / 10, y < e / 2), (c[zone], c["H"]), c["I"]) @ lever for zone in "FG")
        roof = np.where(np.minimum(x, span - x) < e / 4, F, G)
        found += [np.r_[np.r_[wall, roof, wall] - c_pi, width] for c_pi in internal("gable", length)]
    return np.array(found)
