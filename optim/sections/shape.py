"""The best section that the coil of a given one can be rolled into."""

import math
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from coldframe.optim.sections.shape_objectives import CAPACITIES, ShapeProblem
from coldframe.sections.calculation import describe, properties
from coldframe.sections.en1993.summary import DEFAULT_LENGTH
from coldframe.sections.errors import SectionError
from coldframe.sections.finite_strip import Comparison, compare
from coldframe.sections.mechanics.critical import Load
from coldframe.sections.shapes.channel import Channel

# A search of so few rates some 2000 sections, which takes plain Python less time than compiling would.
FEW_VARIABLES = 4


@dataclass(frozen=True)
class ShapeResult:
    problem: ShapeProblem
    best: Channel
    evaluations: int

    @property
    def ratios(self) -> dict[str, float]:
        """Each of the objective's capacities, the best section's over the start's."""
        ratios = self.problem.ratios(self.problem.properties_of(self.best))
        return dict(zip(self.problem.capacities, ratios, strict=True))

    @property
    def gain(self) -> float:
        """The ratio of the two sections' objectives."""
        return sum(self.ratios.values()) / len(self.ratios)

    @property
    def load(self) -> Load:
        """The one under which the sections are drawn and given a second opinion."""
        return self.problem.load

    @cached_property
    def opinions(self) -> dict[str, Comparison]:
        """Finite strips beside the rules, since an optimiser finds a formula's blind spots."""
        sections = {"start": self.problem.start, "best": self.best}
        return {key: compare(channel, self.problem.steel, self.load) for key, channel in sections.items()}

    @property
    def caveats(self) -> list[str]:
        """What a reader must know before using the figures."""
        problem = self.problem
        notes = [CAPACITIES[name].caveat for name in problem.capacities]
        if problem.objective == "compression":
            notes.append(_column_caveat(problem))
        if warning := self.opinions["best"].warning:
            notes.append(f"Warning, on the best section: {warning}.")
        if problem.pair and problem.rates_the_web:
            notes.append("Each web of the pair is taken to act alone.")
        if not self.best.is_symmetric:
            notes.append("The best section must have its top flange compressed, so no frame can use it.")
        if breaches := problem.limits.breaches(problem.start):
            notes.append(f"The start is itself outside the manufacturing limits: {'; '.join(breaches)}.")
        if self.gain <= 1:
            notes.append(f"No {problem.shapes.name} section within the limits beats the start.")
        return notes

    def to_dict(self) -> dict[str, Any]:
        problem = self.problem
        limits = {f"{key}_mm": size for key, size in asdict(problem.limits).items() if size < math.inf}
        del limits["bolt_flat_mm"]  # a frame's need only
        return {
            "format": 1,
            "objective": problem.objective,
            "family": problem.shapes.name,
            "start": self._section(problem.start),
            "best": self._section(self.best),
            "gain": self.gain,
            "gains": self.ratios,
            "caveats": self.caveats,
            "second_opinion": {"channels": 1, **{key: one.to_dict() for key, one in self.opinions.items()}},
            "settings": {
                "yield_MPa": problem.steel.yield_strength,
                "coating_mm": problem.steel.coating,
                "thickness_tolerance_percent": problem.steel.tolerance,
                "corner_radius_mm": problem.steel.inner_radius(problem.start.thickness),
                "length_mm": problem.length,
                "centroid_shift": problem.centroid_shift,
                "reduced_stress": problem.reduced_stress,
                "bearing_mm": problem.bearing,
                "stiffener_mm": problem.stiffener,
                **limits,
                "algorithm": problem.algorithm,
                "seed": problem.seed,
            },
            "evaluations": self.evaluations,
        }

    def _section(self, channel: Channel) -> dict[str, Any]:
        problem, one = self.problem, self.problem.properties_of(channel)
        values = describe(channel, problem.steel, problem.pair, problem.length or DEFAULT_LENGTH)
        for name in problem.capacities:
            values[CAPACITIES[name].key] = problem.capacity(name, one) / CAPACITIES[name].unit
        return values | {"coil_width_mm": round(channel.coil_width, 6)}


def _column_caveat(problem: ShapeProblem) -> str:
    if problem.pair:
        return "The two channels are taken to act as one, whose effective centroid does not shift."
    if problem.reduced_stress:
        return "The effective centroid's shift is taken at the first-order stress, which is the less safe."
    if problem.centroid_shift:
        return (
            "The effective centroid's shift is taken at the yield stress, which is severe on a long column."
        )
    return "The effective centroid's shift is left out, which holds only for fixed ends."


def optimise_shape(problem: ShapeProblem) -> ShapeResult:
    """Raises SectionError, with the cause, if no section of the family meets the limits."""
    import numpy as np

    from coldframe.optim.sections.shape_search import best_section
    from coldframe.optim.sections.shape_space import ShapeSpace

    start, steel = problem.start, problem.steel
    # Shear rises with the depth and crippling falls, so keeping both means keeping the depth.
    space = ShapeSpace(
        start,
        steel,
        problem.shapes,
        problem.limits,
        prefer_depth=problem.objective == "combined",
        compiled=len(problem.shapes.variables) > FEW_VARIABLES,
        load=problem.load,
    )
    found = best_section(
        space, problem.merit, problem.ga, np.random.default_rng(problem.seed), problem.algorithm
    )
    result = ShapeResult(problem, found.channel, found.evaluations)
    if _is_member(problem) and not space.breaches(start) and not (found.feasible and result.gain > 1):
        return ShapeResult(problem, start, found.evaluations)
    if not found.feasible:
        causes = space.breaches(found.channel) or problem.range_faults(properties(found.channel, steel))
        causes = causes or [
            f"its {name} capacity is {1 - ratio:.1%} below the start's"
            for name, ratio in result.ratios.items()
            if ratio < 1
        ]
        raise SectionError(
            f"no {problem.shapes.name} section from the {start.coil_width:g} mm coil of {start.label} meets "
            f"the limits. The nearest is {found.channel.label}: {'; '.join(causes)}"
        )
    return result


def _is_member(problem: ShapeProblem) -> bool:
    """Whether the start is of the family. It then competes as it is, on the mill's grid or not."""
    start, family = problem.start, problem.shapes
    own = start.midline()
    nearest = family.channel(family.variables_of(start), start.coil_width, start.thickness).midline()
    return len(own) == len(nearest) and max(map(math.dist, own, nearest)) < 1e-6
