"""A knee brace's triangle. It needs no NumPy, so that a case can be refused before that has loaded."""

import math
from types import ModuleType
from typing import Any, NamedTuple


class Knee(NamedTuple):
    """Numbers, or arrays of them. Angles are in radians."""

    pitch: Any
    depth: Any  # down the column from the eaves
    angle: Any  # from the column
    length: Any
    reach: Any  # up the rafter from the eaves


def knee_of(pitch_deg: Any, depth: Any, angle_deg: Any, length: Any, maths: ModuleType = math) -> Knee:
    """From two of its depth, angle and length; the third is given as 0. For arrays, `maths` is NumPy."""
    pitch = maths.radians(pitch_deg)
    cos = maths.cos(pitch)
    fits = depth * cos < length
    closing = maths.acos(depth * cos / (length + (length == 0)) * fits) * fits - pitch
    angle = maths.radians(angle_deg) + (angle_deg == 0) * closing
    # A brace parallel to the rafter never meets it: its length is kept finite, so that it merely misfits.
    steepness = maths.cos(angle + pitch)
    ratio = (steepness * (steepness > 1e-9) + 1e-9 * (steepness <= 1e-9)) / cos
    depth, length = depth + (depth == 0) * length * ratio, length + (length == 0) * depth / ratio
    return Knee(pitch, depth, angle, length, length * maths.sin(angle) / cos)
