"""The sections of one family that a mill can roll from one coil."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coldframe.optim.algorithms.gene_problem import Floats
from coldframe.optim.sections.element_settings import Manufacturing
from coldframe.sections.calculation import properties, screened_table, shape_properties
from coldframe.sections.limits import TOLERANCE, limit_breaches, violation
from coldframe.sections.mechanics.critical import Load
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.families import Family, coil_widths
from coldframe.sections.shapes.geometry import Shape
from coldframe.sections.steel import Steel
from coldframe.sections.strips.estimate import estimated_stresses, plain_channels
from coldframe.sections.strips.stresses import strip_stresses

COLUMN = {field: index for index, field in enumerate(Shape._fields)}
DEPTH, WIDTH, LIP = COLUMN["depth"], COLUMN["width"], COLUMN["lip"]
OTHER_STEPS = {"lip_angle": 1.0, "web_stiffener_position": 0.005}  # of what is not a length
MOST_MOVES = 400  # about so many neighbours are tried around a section


@dataclass(frozen=True)
class ShapeSpace:
    """Genes are the family's variables. Rows are `Shape`s, rounded so that what is scored can be rolled."""

    start: Channel  # gives the coil's width and thickness
    steel: Steel
    family: Family
    limits: Manufacturing
    fixed_lip: bool = False  # keep the start's lip
    prefer_depth: bool = False  # let the start's depth be reached, though it is no multiple of the step
    bolted: bool = False  # keep room for bolts beside the web's stiffeners
    compiled: bool = True  # else the same formulas run as plain Python
    load: Load = "bending"  # the one under which the sections are rated

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        """The family's, narrowed to what the limits leave."""
        bounds = {name: (lower, upper) for name, lower, upper in self.family.variables}
        coil, limits = self.start.coil_width, self.limits
        least_ratio, greatest_ratio = bounds["lip_ratio"]
        shortest, longest = self._lips
        narrowest = max(limits.min_width, shortest / greatest_ratio, bounds["width_share"][0] * coil)
        widest = min(
            limits.max_width, longest / least_ratio, (coil - limits.min_depth) / (2 + 2 * least_ratio)
        )
        bounds["width_share"] = narrowest / coil, max(narrowest, widest) / coil
        if self.fixed_lip:
            bounds["lip_ratio"] = least_ratio, least_ratio
        lower, upper = np.array(list(bounds.values())).T
        return lower, upper

    @property
    def _lips(self) -> tuple[float, float]:
        return (self.start.lip, self.start.lip) if self.fixed_lip else self.limits.ranges["lip"]

    @cached_property
    def steps(self) -> dict[int, float]:
        """The step of each column that varies, but for the depth."""
        fields = (v.name.removesuffix("_ratio").removesuffix("_share") for v in self.family.variables)
        return {
            COLUMN[field]: OTHER_STEPS.get(field, self.limits.step)
            for field in fields
            if not (field == "lip" and self.fixed_lip)
        }

    def rows(self, genes: Floats) -> Floats:
        return self.rounded(self.family.shapes(genes, self.start.coil_width, self.start.thickness))

    def rounded(self, rows: Floats) -> Floats:
        """The nearest rows on the mill's grid and within the family. The depth takes the rest of the coil."""
        rows = rows.copy()
        rows[:, WIDTH] = _snapped(rows[:, WIDTH], self.limits.step, *self.limits.ranges["width"])
        for name, lower, upper in self.family.variables:
            field = name.removesuffix("_ratio")
            if COLUMN.get(field) not in self.steps:
                continue
            least, greatest = (lower, upper) if field == name else np.outer((lower, upper), rows[:, WIDTH])
            if field in ("lip", "bottom_lip"):
                least, greatest = np.maximum(least, self._lips[0]), np.minimum(greatest, self._lips[1])
            column = COLUMN[field]
            rows[:, column] = _snapped(rows[:, column], self.steps[column], least, greatest)
        if self.fixed_lip:
            rows[:, LIP] = self.start.lip

        rows[:, DEPTH] = 0
        left, step = self.start.coil_width - coil_widths(rows), self.limits.step
        rows[:, DEPTH] = np.floor(left / step + TOLERANCE) * step
        if self.prefer_depth:
            spare = left - self.start.depth + TOLERANCE
            rows[(spare >= 0) & (spare < 2 * step), DEPTH] = self.start.depth
        return rows.round(9)

    def around(self, row: Floats) -> Floats:
        """The rows a few steps away in any two dimensions, since an optimum lies on a slanting ridge."""
        return self.rounded(row + self._moves)

    @cached_property
    def _moves(self) -> Floats:
        groups = list(itertools.combinations(self.steps, min(2, len(self.steps))))
        reach = max(2, int((MOST_MOVES / len(groups)) ** 0.5 / 2))
        moves = []
        for columns in groups:
            counts = np.array(list(itertools.product(range(-reach, reach + 1), repeat=len(columns))))
            moves.append(np.zeros((len(counts), len(COLUMN))))
            moves[-1][:, columns] = counts * [self.steps[column] for column in columns]
        return np.concatenate(moves)

    def screened(self, rows: Floats, exact: bool = False) -> tuple[Floats, Floats]:
        """Each row's `Properties`, and how far it lies outside the standard's limits and the mill's.

        The critical stresses are estimates or, if `exact`, those of finite strips under the space's load.
        """
        table, violations = (screened_table if self.compiled else _plain_table)(rows, self.steel)
        for field, (least, greatest) in self.limits.ranges.items():
            size = rows[:, COLUMN[field]]
            violations += (np.maximum(0, least - size) + np.maximum(0, size - greatest)) / np.maximum(
                least, 1
            )
        if self.bolted:
            short = np.fmax(0, 1 - table[:, Properties._fields.index("bolt_flat")] / self.limits.bolt_flat)
            violations += short * (rows[:, COLUMN["web_stiffener"]] > 0)
        for index in np.flatnonzero(violations == 0) if exact else ():
            table[index] = self._by_strips(Shape._make(rows[index].tolist()))
        return table, violations

    def _by_strips(self, shape: Shape) -> Properties:
        material = self.steel.material
        found = {self.load: strip_stresses(Channel.from_row(shape), self.steel, self.load)}
        critical = estimated_stresses(shape, material, plain_channels())._replace(**found)
        return shape_properties(shape, material, critical)

    def breaches(self, channel: Channel) -> list[str]:
        """`screened`'s violation in words."""
        found = limit_breaches(channel, self.steel)
        if not found and self.bolted and channel.web_stiffener:
            flat = properties(channel, self.steel).bolt_flat
            if flat < self.limits.bolt_flat:
                found.append(
                    f"{flat:.0f} mm of flat web is less than the {self.limits.bolt_flat:g} for bolts"
                )
        return self.limits.breaches(channel) + found


def _plain_table(rows: Floats, steel: Steel) -> tuple[Floats, Floats]:
    """`screened_table` with nothing to compile."""
    table, violations = np.full((len(rows), len(Properties._fields)), np.nan), np.empty(len(rows))
    for index, shape in enumerate(map(Shape._make, rows.tolist())):
        violations[index] = violation(shape, steel.material)
        if violations[index] == 0:
            table[index] = found = shape_properties(
                shape, steel.material, estimated_stresses(shape, steel.material, plain_channels())
            )
            violations[index] = not all(map(math.isfinite, found))
    return table, violations


def _snapped(values: Floats, step: float, least: Floats | float, greatest: Floats | float) -> Floats:
    """The nearest multiples of the step within the bounds, where there are any."""
    counts = np.minimum(np.rint(values / step), np.floor(greatest / step + TOLERANCE))
    snapped: Floats = np.maximum(counts, np.ceil(least / step - TOLERANCE)) * step
    return snapped
