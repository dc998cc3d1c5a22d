"""How the wind's load differs between neighbouring frames, and so makes them sway by unlike amounts."""

from collections.abc import Iterable, Sequence
from math import ceil
from typing import NamedTuple

from coldframe.loads.wind_zones import (
    END_STRIP,
    SAME,
    WindCase,
    across_external,
    along_external,
    roof_signs,
    share_of_zone_F,
)


class Neighbours(NamedTuple):
    """Two frames in one wind. Each difference is the second frame's value less the first's."""

    wind: str
    frames: tuple[int, int]  # counted from 0 at the gable; of an end frame and an inner one, the end is first
    net: tuple[float, ...]  # on each surface: the difference of the net coefficient times the strip
    strip: float  # the difference of the widths, over the spacing


def _strip(frame: int, bays: int) -> float:
    return 1.0 if 0 < frame < bays else END_STRIP


def _pairs(
    wind: str,
    frames: tuple[int, int],
    bays: int,
    external: Iterable[Sequence[float]],
    internal: Sequence[float],
) -> list[Neighbours]:
    """With each internal pressure. Between frames of one width it cancels, so one stands for all."""
    one, other = _strip(frames[0], bays), _strip(frames[1], bays)
    outside, strip = [b * other - a * one for a, b in zip(*external, strict=True)], other - one
    return [
        Neighbours(f"{wind}, cpi {c_pi:+.2g}", frames, tuple([c - c_pi * strip for c in outside]), strip)
        for c_pi in (internal if strip else internal[:1])
    ]


def given_neighbours(cases: Iterable[WindCase], bays: int) -> list[Neighbours]:
    """A user's coefficients hold all along the building, so only an end frame differs from the next."""
    strip = 0.0 if bays == 1 else 1 - END_STRIP
    return [Neighbours(case.name, (0, 1), tuple(c * strip for c in case.net), strip) for case in cases]


def across_neighbours(
    walls: dict[str, float],
    roof: dict[str, float],
    internal: Sequence[float],
    e: float,
    length: float,
    bays: int,
) -> list[Neighbours]:
    """The pair at the gable, and the inner pair whose shares of zone F differ most. The far end is alike."""
    last = min(max(1, bays // 2), ceil(e / 4 * bays / length) + 1)
    in_F = [share_of_zone_F(frame, bays, length, e) for frame in range(last + 1)]
    inner = max(range(1, last), key=lambda frame: in_F[frame] - in_F[frame + 1], default=0)
    found, seen = [], set()
    for signs in roof_signs(roof):
        # Only the windward slope's values differ between inner frames.
        for first in (0, inner) if inner and signs.windward not in seen else (0,):
            external = [across_external(walls, roof, signs, share) for share in in_F[first : first + 2]]
            found += _pairs(f"across, roof {signs.name}", (first, first + 1), bays, external, internal)
        seen.add(signs.windward)
    return found


def along_neighbours(
    walls: dict[str, float],
    roof: dict[str, float],
    internal: Sequence[float],
    e: float,
    length: float,
    bays: int,
) -> list[Neighbours]:
    """Every pair as far as the zones change, and the pair at the leeward gable."""
    pairs = [(frame, frame + 1) for frame in range(min(max(1, bays - 1), ceil(e * bays / length) + 1))]
    pairs += [(bays, bays - 1)] * (bays > 1)
    on = {frame: along_external(walls, roof, e, length, bays, frame) for frame in set().union(*pairs)}
    found = []
    for pair in pairs:
        at_verge = any(abs(on[frame]["F"][1] - on[frame]["G"][1]) > SAME for frame in pair)
        for zone in "FG" if at_verge else "F":
            external = [(wall, top, top, top, top, wall) for wall, top in (on[frame][zone] for frame in pair)]
            found += _pairs(f"along, zone {zone}" if at_verge else "along", pair, bays, external, internal)
    return found
