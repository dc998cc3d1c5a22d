"""What a shape can be optimised for, after Ma et al. (2015) and Gatheeshgar et al. (2020). γM = 1."""

import difflib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.sections.element_settings import ELEMENT_GA, Manufacturing
from coldframe.optim.sections.shape_column import buckling_resistance, eccentric_resistance, shift_at_failure
from coldframe.sections.calculation import properties
from coldframe.sections.en1993.crippling import (
    MAX_RADIUS_RATIO,
    MAX_WEB_SLENDERNESS,
    end_two_flange_resistance,
)
from coldframe.sections.en1993.stiffened_shear import stiffened_web_resistance
from coldframe.sections.en1993.summary import DEFAULT_LENGTH
from coldframe.sections.errors import SectionError
from coldframe.sections.limits import TOLERANCE, excess, require_within_limits
from coldframe.sections.mechanics.critical import Load
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.families import Family, family_named
from coldframe.sections.shapes.geometry import Shape
from coldframe.sections.steel import Steel

ALGORITHMS = ("ga", "pso")
# Each objective is the mean, over these capacities, of the ratio to the starting section's.
OBJECTIVES = {
    "bending": ("bending",),
    "compression": ("compression",),
    "shear": ("shear",),
    "crippling": ("crippling",),
    "combined": ("bending", "shear", "crippling"),  # Gatheeshgar et al. Eq. 13, over 3
}
TIE_BREAK = 1e-9  # the weight of Weff, which settles the flanges where only the web counts
LENGTH_RANGE = (50.0, 30_000.0)
BEARING_RANGE = (10.0, 200.0)
STIFFENER_RANGE = (2.0, 60.0)


@dataclass(frozen=True)
class ShapeProblem:
    """Making one refuses whatever can be refused without a search."""

    start: Channel
    steel: Steel
    objective: str = "bending"
    family: str = "plain"
    pair: bool = True
    length: float = DEFAULT_LENGTH  # of a column, in flexure and torsion alike; 0 for its cross-section
    centroid_shift: bool = True
    reduced_stress: bool = False  # take the shift at the stress that acts, not at the yield stress
    bearing: float = 100.0  # the length of the support, in web crippling
    stiffener: float | None = None  # each leg of every stiffener; None lets the search choose
    limits: Manufacturing = Manufacturing()  # noqa: RUF009 (frozen)
    algorithm: str = "ga"
    ga: GASettings = ELEMENT_GA
    seed: int = 1

    def __post_init__(self) -> None:
        require_choice("objective", self.objective, tuple(OBJECTIVES))
        require_choice("algorithm", self.algorithm, ALGORITHMS)
        if self.length != 0:
            _require_size("effective length, unless it is 0,", self.length, *LENGTH_RANGE)
        _require_size("bearing", self.bearing, *BEARING_RANGE)
        require_within_limits(self.start, self.steel)
        if not self.shapes.has_design_rule:
            raise SectionError(
                f"EN 1993-1-3 has no rule for the {self.shapes.name} family; it serves energy only"
            )
        if self.objective == "compression" and not self.start.is_symmetric:
            raise SectionError(f"section {self.start.label}: a column must be the same either way up")
        if self.reduced_stress and not self.shifts:
            raise SectionError("a reduced stress applies only to a single column whose centroid shifts")
        if self.rates_the_web and (self.start.web_stiffener or "web_stiffeners" in dict(self.shapes.fixed)):
            raise SectionError(
                f"the {self.objective} objective's rules are for a web with no stiffeners in it"
            )
        if faults := self.range_faults(properties(self.start, self.steel)):
            raise SectionError(f"section {self.start.label}: {'; '.join(faults)}")
        if self.start.coil_width < self.limits.narrowest_coil:
            raise SectionError(
                f"no section from the {self.start.coil_width:g} mm coil of {self.start.label} meets the "
                f"limits: the least depth, widths and lips need {self.limits.narrowest_coil:g} mm"
            )

    @cached_property
    def shapes(self) -> Family:
        family = family_named(self.family)
        if self.stiffener is not None:
            _require_size("stiffener's leg", self.stiffener, *STIFFENER_RANGE)
            legs = [variable.name for variable in family.variables if variable.name.endswith("_stiffener")]
            if not legs:
                raise SectionError(f"the {family.name} family has no stiffener whose size can be chosen")
            family = family.fixing(**dict.fromkeys(legs, self.stiffener))
        return family.for_bending_either_way() if self.objective == "compression" else family

    @property
    def capacities(self) -> tuple[str, ...]:
        return OBJECTIVES[self.objective]

    @property
    def load(self) -> Load:
        return "compression" if self.objective == "compression" else "bending"

    @property
    def rates_the_web(self) -> bool:
        return "shear" in self.capacities or "crippling" in self.capacities

    @property
    def shifts(self) -> bool:
        return self.objective == "compression" and self.centroid_shift and not self.pair

    def properties_of(self, channel: Channel) -> Properties:
        """Those that the capacities are taken from."""
        return self._with_shift(channel.as_row(), properties(channel, self.steel))

    def _with_shift(self, shape: Shape, one: Properties) -> Properties:
        if not self.reduced_stress:
            return one
        N_b = buckling_resistance(one, self.steel, self.pair, self.length)
        return one._replace(centroid_shift=shift_at_failure(shape, N_b, one, self.steel))

    def capacity(self, name: str, one: Properties) -> float:
        """Of the pair or the single channel, in N or Nmm."""
        return (2 if self.pair else 1) * CAPACITIES[name].of_one(one, self)

    @cached_property
    def _start(self) -> tuple[Properties, list[float]]:
        one = self.properties_of(self.start)
        return one, [self.capacity(name, one) for name in self.capacities]

    def ratios(self, one: Properties) -> list[float]:
        """Each capacity over the starting section's."""
        return [
            self.capacity(name, one) / old for name, old in zip(self.capacities, self._start[1], strict=True)
        ]

    def merit(self, shape: Shape, one: Properties) -> tuple[float, float]:
        """The objective over the start's, and how far the section breaks the objective's own constraints."""
        if self.range_faults(one):
            return TIE_BREAK, sum(excess(value, 0, limit) for _, value, limit in self._ranges(one))
        ratios = self.ratios(self._with_shift(shape, one))
        losses = sum(1 - ratio for ratio in ratios if ratio < 1 - TOLERANCE) if len(ratios) > 1 else 0.0
        return sum(ratios) / len(ratios) + TIE_BREAK * one.Weff / self._start[0].Weff, losses

    def _ranges(self, one: Properties) -> list[tuple[str, float, float]]:
        if "crippling" not in self.capacities:
            return []
        t = one.core_thickness
        return [
            ("the web's height/thickness", (one.depth - one.thickness) / t, MAX_WEB_SLENDERNESS),
            ("the inner radius/thickness", self.steel.inner_radius(one.thickness) / t, MAX_RADIUS_RATIO),
        ]

    def range_faults(self, one: Properties) -> list[str]:
        """Why the crippling rule, where it is used, does not cover this section."""
        return [
            f"{what} is {value:.4g}, above the crippling rule's limit of {limit:g} (EN 1993-1-3 6.1.7.2)"
            for what, value, limit in self._ranges(one)
            if excess(value, 0, limit)
        ]


def require_choice(what: str, text: str, choices: tuple[str, ...]) -> None:
    if text not in choices:
        nearest = difflib.get_close_matches(text.lower(), choices, n=1)
        hint = f"did you mean {nearest[0]}?" if nearest else f"choose from {', '.join(choices)}"
        raise SectionError(f"unknown {what} {text!r}: {hint}")


def _require_size(what: str, size: float, least: float, greatest: float) -> None:
    if not least <= size <= greatest:
        raise SectionError(f"the {what} must lie between {least:g} and {greatest:g} mm, not {size:g}")


def _bending(one: Properties, problem: ShapeProblem) -> float:
    """Mc of EN 1993-1-3 6.1.4.1, with the inelastic reserve of a fully effective section."""
    return one.W_reserve * problem.steel.yield_strength


def _compression(one: Properties, problem: ShapeProblem) -> float:
    N_b = buckling_resistance(one, problem.steel, problem.pair, problem.length)
    return eccentric_resistance(N_b, one.centroid_shift, one, problem.steel) if problem.shifts else N_b


def _shear(one: Properties, problem: ShapeProblem) -> float:
    clear = one.depth - 2 * one.thickness
    return stiffened_web_resistance(clear, one.core_thickness, problem.steel.yield_strength)


def _crippling(one: Properties, problem: ShapeProblem) -> float:
    h_w, radius = one.depth - one.thickness, problem.steel.inner_radius(one.thickness)
    return end_two_flange_resistance(
        h_w, one.core_thickness, radius, problem.bearing, problem.steel.yield_strength
    )


class Capacity(NamedTuple):
    of_one: Callable[[Properties, ShapeProblem], float]
    key: str  # in a file, ending in its unit
    unit: float
    caveat: str


CAPACITIES = {
    "bending": Capacity(
        _bending,
        "bending_kNm",
        1e6,
        "Bending is the cross-section's resistance, with the compressed flange restrained all along. Narrow "
        "flanges lose more of it to lateral-torsional buckling where that is not so.",
    ),
    "compression": Capacity(
        _compression,
        "compression_kN",
        1e3,
        "Compression takes one effective length for flexure about both axes and for torsion.",
    ),
    "shear": Capacity(
        _shear,
        "stiffened_web_shear_kN",
        1e3,
        "Shear assumes a stiffened web: rigid end posts, and transverse stiffeners one depth apart "
        "(EN 1993-1-5). It serves this objective only. Without them the resistance is Vb, which is what "
        "frames are checked with.",
    ),
    "crippling": Capacity(
        _crippling,
        "crippling_kN",
        1e3,
        "Web crippling is EN 1993-1-3's rule for an end loaded through both flanges. The finite-element "
        "results of Gatheeshgar et al. (2020) put it about 34% on the unsafe side.",
    ),
}
