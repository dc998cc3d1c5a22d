"""What a mill can roll, and the beams for which sections are optimised."""

import math
from dataclasses import dataclass

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.sections.errors import SectionError
from coldframe.sections.limits import excess
from coldframe.sections.shapes.channel import Channel

ELEMENT_GA = GASettings(population=50)  # Phan et al. (2020) 5.3
STEP_RANGE = (0.01, 10.0)


@dataclass(frozen=True)
class Manufacturing:
    """Limits on outer dimensions, in mm. The first four are Table 3 of Phan et al. (2020)."""

    min_depth: float = 100.0
    max_depth: float = 400.0
    min_width: float = 40.0
    min_lip: float = 10.0
    step: float = 0.5  # every searched dimension is a multiple of this
    max_width: float = math.inf
    max_lip: float = math.inf
    bolt_flat: float = 45.0  # of flat web between a corner and a web stiffener, in a frame's sections

    def __post_init__(self) -> None:
        for what, (least, greatest) in self.ranges.items():
            if not 0 <= least < math.inf or not greatest > 0:
                raise SectionError(
                    f"the limits on the {what} must be sizes in mm, not {least:g} and {greatest:g}"
                )
            if least > greatest:
                raise SectionError(f"the least {what}, {least:g} mm, is above the greatest, {greatest:g} mm")
        if not STEP_RANGE[0] <= self.step <= STEP_RANGE[1]:
            raise SectionError(
                f"the step must lie between {STEP_RANGE[0]:g} and {STEP_RANGE[1]:g} mm, not {self.step:g}"
            )

    @property
    def ranges(self) -> dict[str, tuple[float, float]]:
        """The least and greatest of each limited field of Channel."""
        return {
            "depth": (self.min_depth, self.max_depth),
            "width": (self.min_width, self.max_width),
            "lip": (self.min_lip, self.max_lip),
        }

    @property
    def narrowest_coil(self) -> float:
        return self.min_depth + 2 * self.min_width + 2 * self.min_lip

    def breaches(self, channel: Channel) -> list[str]:
        """Why the mill cannot roll this section. Empty if it can."""
        found = []
        for what, (least, greatest) in self.ranges.items():
            for size in sorted({getattr(channel, what), getattr(channel, f"bottom_{what}", 0)} - {0}):
                if excess(size, least, greatest):
                    side = (
                        f"below the least, {least:g}" if size < least else f"above the greatest, {greatest:g}"
                    )
                    found.append(f"the {what} of {size:g} mm is {side} mm")
        return found


@dataclass(frozen=True)
class ElementSettings:
    """Simply supported pairs of channels, at every span (mm) under every load (N/mm, which is kN/m)."""

    spans: tuple[float, ...] = (4000.0, 6000.0, 8000.0)
    loads: tuple[float, ...] = (4.0, 6.0, 8.0)
    restraint_spacing: float = 1300.0
    limits: Manufacturing = Manufacturing()
    family: str = "plain"
    ga: GASettings = ELEMENT_GA
    seed: int = 1

    @property
    def moments(self) -> tuple[float, ...]:
        """The distinct values of MEd = wL²/8, in Nmm: span and load act through nothing else."""
        return tuple(sorted({load * span**2 / 8 for span in self.spans for load in self.loads}))
