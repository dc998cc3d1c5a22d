"""The Direct Strength Method of AISI S100, as a cross-check only: no design here relies on it.

Each rule gives a braced member's resistance over its first yield, from σcr/fy.
"""

import math


def local_strength(ratio: float) -> float:
    """AISI S100-16 E3.2 and F3.2, alike for columns and beams."""
    return _winter(ratio, 0.776, 0.15, 0.4)


def distortional_column_strength(ratio: float) -> float:
    """AISI S100-16 E4."""
    return _winter(ratio, 0.561, 0.25, 0.6)


def distortional_beam_strength(ratio: float) -> float:
    """AISI S100-16 F4."""
    return _winter(ratio, 0.673, 0.22, 0.5)


def _winter(ratio: float, stocky: float, factor: float, power: float) -> float:
    if ratio * stocky**2 >= 1:
        return 1.0
    return min(1.0, (1 - factor * math.pow(ratio, power)) * math.pow(ratio, power))
