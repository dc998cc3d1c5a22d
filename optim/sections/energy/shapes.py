"""The shapes that the energy search may try: one family, one coil, and Table 2 of Ye et al. (2018)."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from coldframe.sections.errors import SectionError
from coldframe.sections.limits import excess, shape_faults
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.families import Family
from coldframe.sections.shapes.geometry import fold_extent
from coldframe.sections.steel import Steel

Floats = NDArray[np.float64]

LEAST_FLANGE = 50.0  # of flat, to screw a floor or roof to
LEAST_FOLDED_LIP = 15.0
LIP_RATIOS = (0.2, 0.6)
STEP = 0.5  # mm: nobody rolls finer, and near-equal shapes then share one analysis


def flat_flange(channel: Channel) -> float:
    return channel.width - fold_extent(channel.as_row())[0]


def violation(channel: Channel, steel: Steel) -> float:
    """Zero within Table 2's limits, for a shape that can be made and is no wider than it is deep."""
    t, flange = steel.design_thickness(channel.thickness), flat_flange(channel)
    if channel.depth <= 0:
        return 10 - channel.depth / channel.width
    limits = [
        (flange, LEAST_FLANGE, 60 * t),
        (channel.depth, channel.width, 500 * t),
        (channel.fold, 0.0, 50.0),
    ]
    for lip in (channel.lip, channel.bottom_lip or channel.lip):
        limits += [(lip / flange, *LIP_RATIOS), (lip, LEAST_FOLDED_LIP if channel.fold else 0.0, 50 * t)]
    return sum(excess(*limit) for limit in limits) or float(bool(shape_faults(channel, steel)))


@dataclass(frozen=True)
class Shapes:
    """Maps the unit cube onto a family. Optima lie on the limits, so these are the cube's faces."""

    family: Family
    start: Channel
    steel: Steel

    @property
    def bounds(self) -> tuple[Floats, Floats]:
        lower, upper = np.array(self.family.lower), np.array(self.family.upper)
        width = [variable.name for variable in self.family.variables].index("width_share")
        coil, core = self.start.coil_width, self.steel.design_thickness(self.start.thickness)
        # With the shortest lips, a flange wider than coil / 3.4 would leave the web narrower than itself.
        lower[width], upper[width] = LEAST_FLANGE / coil, min(60 * core / coil, 1 / 3.4)
        if lower[width] >= upper[width]:
            raise SectionError(
                f"section {self.start.label}: its coil is too narrow or too thin for a flange of "
                f"{LEAST_FLANGE:g} mm and at most 60 thicknesses (Ye et al. 2018, Table 2)"
            )
        return lower, upper

    def channel(self, position: Floats) -> Channel:
        """In round dimensions. The depth takes what is left of the coil."""
        lower, upper = self.bounds
        coil = self.start.coil_width
        exact = self.family.channel(lower + position * (upper - lower), coil, self.start.thickness)
        shape = replace(
            exact,
            lip_angle=round(exact.lip_angle),
            fold_angle=round(exact.fold_angle),
            web_stiffener_position=round(exact.web_stiffener_position, 2),
            **{
                size: STEP * round(getattr(exact, size) / STEP)
                for size in ("return_lip", "web_stiffener", "flange_stiffener", "fold")
            },
        )
        sloping = fold_extent(shape.as_row())[0]
        width = _up(_down(flat_flange(exact), STEP) + sloping, 0.1)
        least, most = (ratio * (width - sloping) for ratio in LIP_RATIOS)
        lip, bottom_lip = (
            min(max(STEP * round(size / STEP), _up(least, STEP)), _down(most, STEP))
            for size in (exact.lip, exact.bottom_lip or exact.lip)
        )
        shape = replace(shape, width=width, lip=lip, bottom_lip=bottom_lip)
        return replace(shape, depth=_down(shape.depth + coil - shape.coil_width, 0.1))

    def position(self, channel: Channel) -> Floats:
        """The point of the cube that is nearest to that channel."""
        lower, upper = self.bounds
        nearest: Floats = np.clip(
            (np.array(self.family.variables_of(channel)) - lower) / (upper - lower), 0, 1
        )
        return nearest

    def violation(self, position: Floats) -> float:
        return violation(self.channel(position), self.steel)


def _down(size: float, step: float) -> float:
    return round(step * math.floor(size / step + 1e-6), 1)


def _up(size: float, step: float) -> float:
    return -_down(-size, step)
