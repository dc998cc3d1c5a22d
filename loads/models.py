"""The two load models: that of Phan et al. (2020), and the Eurocodes'."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import sqrt
from typing import ClassVar, Protocol

import numpy as np

from coldframe.loads.cladding import Array, CladdingLoads, cladding_loads
from coldframe.loads.combinations import (
    IMPOSED_SHARES,
    SLOPES,
    SNOW_NAMES,
    Combination,
    eurocode_combinations,
    paper_combinations,
)
from coldframe.loads.national import NationalParameters
from coldframe.loads.neighbours import Neighbours, across_neighbours, along_neighbours, given_neighbours
from coldframe.loads.notes import PAPER_NOTES, eurocode_notes
from coldframe.loads.site import Actions, Building, check_actions, check_paper_range, check_pitch
from coldframe.loads.snow import snow_on_slopes
from coldframe.loads.wind import (
    internal_extremes,
    internal_extremes_all_round,
    peak_pressure,
    wall_coefficients,
)
from coldframe.loads.wind_zones import SURFACES, WindCase, across_cases, along_cases, given_cases, zone_size

__all__ = ["SNOW_NAMES", "Combination", "EurocodeLoads", "LoadModel", "PaperLoads", "RoofLoads"]

# The coefficients of the walls, the roof and the inside; then e, and the building's length.
Zones = tuple[dict[str, float], dict[str, float], Sequence[float], float, float]


@dataclass(frozen=True)
class RoofLoads:
    """Characteristic wind and snow on a frame, in MPa and mm, with the wind from the left.

    A row of `wind` holds the net pressure, positive onto the outer surface, on: the left wall; the left
    roof within `edge` of the eaves; the rest of it; the right roof within `edge` of the ridge; the rest
    of it; the right wall. Last comes the strip's width over the spacing, which also scales the gravity
    loads that act with that wind. A row of `snow` or `imposed` holds one arrangement's load on plan on
    each slope. A row of `neighbours` holds the difference between two frames of each pressure times the
    strip, and then of the strip.
    """

    wind: Array
    edge: float  # on plan
    snow: Array
    peak_pressure: float
    imposed: Array
    neighbours: Array


class LoadModel(Protocol):
    """What the frame needs of a basis's loads. Pitches are in degrees."""

    slopes: ClassVar[tuple[str, ...]]  # the names by which a form asks for loads
    surfaces: ClassVar[tuple[str, ...]]

    @property
    def building(self) -> Building: ...

    @property
    def actions(self) -> Actions: ...

    @property
    def sway_imperfection(self) -> float:
        """The columns' initial lean, in radians."""

    @property
    def notes(self) -> tuple[str, ...]:
        """The assumptions that a checking engineer should know."""

    def roof_loads(self, pitch: float, bays: int) -> RoofLoads: ...

    def wind_names(self, pitch: float, bays: int) -> list[str]: ...

    def neighbours(self, pitch: float, bays: int) -> list[Neighbours]:
        """The pairs of frames that can differ most in sway, in each wind."""

    def combinations(self, wind_cases: int) -> tuple[Combination, ...]:
        """Those for fewer wind cases come first among those for more."""


def _imposed(actions: Actions) -> Array:
    return np.multiply(actions.imposed, IMPOSED_SHARES, dtype=float)


def _wind_rows(cases: Sequence[WindCase | Neighbours], q_p: float) -> Array:
    rows = np.array([(*case.net, case.strip) for case in cases]).reshape(-1, 7)
    rows[:, :6] *= q_p
    return rows


@dataclass(frozen=True)
class PaperLoads:
    """Uniform snow, and wind from the case's own coefficients, in the combinations of the paper's Table 1."""

    slopes: ClassVar[tuple[str, ...]] = SLOPES
    surfaces: ClassVar[tuple[str, ...]] = SURFACES

    building: Building
    actions: Actions

    def __post_init__(self) -> None:
        check_paper_range(self.actions)

    @property
    def sway_imperfection(self) -> float:
        return 0.0

    @property
    def notes(self) -> tuple[str, ...]:
        return PAPER_NOTES

    def roof_loads(self, pitch: float, bays: int = 0) -> RoofLoads:
        q_p = self.actions.wind.peak_pressure or 0.0
        snow = np.full((len(SNOW_NAMES), 2), self.actions.roof_snow or 0.0)
        wind = _wind_rows(self._wind_cases(pitch), q_p)
        return RoofLoads(wind, self.building.span / 4, snow, q_p, _imposed(self.actions), wind[:0])

    def neighbours(self, pitch: float, bays: int = 0) -> list[Neighbours]:
        return []

    def wind_names(self, pitch: float, bays: int = 0) -> list[str]:
        return [case.name for case in self._wind_cases(pitch)]

    def combinations(self, wind_cases: int) -> tuple[Combination, ...]:
        return paper_combinations(wind_cases)

    def _wind_cases(self, pitch: float) -> list[WindCase]:
        wind = self.actions.wind
        assert wind.external is not None  # check_paper_range has seen to it
        return given_cases(wind.external, pitch, wind.internal)


@dataclass(frozen=True)
class EurocodeLoads:
    """EN 1990 and EN 1991 for a building of like frames at equal spacing."""

    slopes: ClassVar[tuple[str, ...]] = SLOPES
    surfaces: ClassVar[tuple[str, ...]] = SURFACES

    building: Building
    actions: Actions
    national: NationalParameters
    _combinations: dict[int, tuple[Combination, ...]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    def __post_init__(self) -> None:
        check_actions(self.building, self.actions, self.national)

    @property
    def sway_imperfection(self) -> float:
        """φ, EN 1993-1-1 Eq. 5.5, for two columns."""
        alpha_h = min(1.0, max(2 / 3, 2 / sqrt(self.building.eaves_height / 1e3)))
        alpha_m = sqrt(0.5 * (1 + 1 / 2))
        return alpha_h * alpha_m / 200

    @property
    def notes(self) -> tuple[str, ...]:
        return eurocode_notes(self.actions, self.national)

    def roof_loads(self, pitch: float, bays: int) -> RoofLoads:
        cases = self._wind_cases(pitch, bays)
        building, height = self.building, self.building.ridge_height(pitch)
        q_p = peak_pressure(self.actions.wind, self.national, height)
        edge = min(zone_size(building.length or 2 * height, height) / 10, building.span / 2)
        snow = np.array(snow_on_slopes(self.actions, self.national, pitch))
        neighbours = _wind_rows(self.neighbours(pitch, bays), q_p)
        return RoofLoads(_wind_rows(cases, q_p), edge, snow, q_p, _imposed(self.actions), neighbours)

    def neighbours(self, pitch: float, bays: int) -> list[Neighbours]:
        if self.actions.wind.external is not None:
            return given_neighbours(self._wind_cases(pitch, bays), bays)
        across, along = self._zones(pitch)
        return across_neighbours(*across, bays) + along_neighbours(*along, bays)

    def wind_names(self, pitch: float, bays: int) -> list[str]:
        return [case.name for case in self._wind_cases(pitch, bays)]

    def combinations(self, wind_cases: int) -> tuple[Combination, ...]:
        if wind_cases not in self._combinations:
            self._combinations[wind_cases] = eurocode_combinations(self.actions, self.national, wind_cases)
        return self._combinations[wind_cases]

    def cladding_loads(self, pitch: float, span: float, widths: Array) -> CladdingLoads:
        """On purlins and rails that span between frames and carry these widths of sheeting."""
        check_pitch(self.building, self.actions, self.national, pitch)
        return cladding_loads(self.building, self.actions, self.national, pitch, span * widths)

    def _wind_cases(self, pitch: float, bays: int) -> list[WindCase]:
        building, wind, national = self.building, self.actions.wind, self.national
        check_pitch(building, self.actions, national, pitch)
        height = building.ridge_height(pitch)
        if wind.external is not None:
            internal = internal_extremes_all_round(building, wind, national, height)
            return given_cases(wind.external, pitch, internal)
        across, along = self._zones(pitch)
        return across_cases(*across, bays) + along_cases(*along, bays)

    def _zones(self, pitch: float) -> Iterator[Zones]:
        """For wind across the ridge, and then along it."""
        building, national, height = self.building, self.national, self.building.ridge_height(pitch)
        assert building.length is not None  # check_actions has seen to it
        for along, roof, breadth in (
            (False, national.roof_across, building.length),
            (True, national.roof_along, building.span),
        ):
            walls = wall_coefficients(building, national, height, along)
            internal = internal_extremes(self.actions.wind, walls, along)
            yield walls, roof.at(pitch), internal, zone_size(breadth, height), building.length
