"""Genes, and the buildable frames that they stand for."""

import copy
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from coldframe.frame.results.design import Design
from coldframe.optim.buildings.bounds import Bounds
from coldframe.optim.sections.element_settings import Manufacturing
from coldframe.sections.calculation import properties, property_table
from coldframe.sections.formulas.records import Floats, Integers
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel

PITCH, WIDTH = range(2)  # the first two genes of every form
ALMOST_ONE = 1 - 1e-9
LIP_RATIOS = (0.2, 0.6)  # c/b, EN 1993-1-3 Eq. 5.2a
FLANGE_RATIO = 60  # b/t, EN 1993-1-3 Table 5.1
# The properties of a pair that depend on the critical stresses, which `property_table` estimates.
ESTIMATED = [Properties._fields.index(name) for name in ("Aeff", "Ieff", "Weff", "Weff_flanges", "W_reserve")]


class Listed:
    """A member chosen from a list of sections, in which near places hold like sections."""

    shaped = False

    def __init__(self, channels: Sequence[Channel], steel: Steel) -> None:
        self.channels = tuple(channels)
        self._table = np.array([properties(channel, steel) for channel in channels])

    def properties(self, choice: Integers, shape: Floats) -> Floats:
        return self._table[choice]

    def channel(self, choice: int, shape: Floats) -> Channel:
        return self.channels[choice]

    def genes(self, channel: Channel) -> tuple[int, float, float]:
        return self.channels.index(channel), 0.0, 0.0


class Tailored:
    """A member rolled from one of a list of coils. Its genes are the depth, and the lip over the flange."""

    shaped = True

    def __init__(self, parents: Sequence[Channel], steel: Steel, limits: Manufacturing) -> None:
        coils = {(parent.coil_width, parent.thickness): parent for parent in reversed(parents)}
        self.channels = tuple(coils[key] for key in sorted(coils, key=lambda coil: (coil[0] * coil[1], coil)))
        self._coils = np.array([(parent.coil_width, parent.thickness) for parent in self.channels])
        self._cores = np.array([steel.design_thickness(parent.thickness) for parent in self.channels])
        self._steel, self._limits = steel, limits

    def _depths(self, choice: Integers, ratio: Floats) -> tuple[Floats, Floats]:
        """The least and greatest at which the flange and the lip keep within their limits."""
        coil, limits = self._coils[choice, 0], self._limits
        narrowest = np.maximum(limits.min_width, limits.min_lip / ratio)
        widest = np.minimum(limits.max_width, FLANGE_RATIO * self._cores[choice])
        low, high = coil - 2 * (1 + ratio) * widest, coil - 2 * (1 + ratio) * narrowest
        return np.maximum(limits.min_depth, low), np.minimum(limits.max_depth, high)

    def _dimensions(self, choice: Integers, shape: Floats) -> Floats:
        """Rounded to the mill's step, never using more than the coil; NaN where a limit is broken."""
        (coil, thickness), limits, step = self._coils[choice].T, self._limits, self._limits.step
        ratio = LIP_RATIOS[0] + shape[:, 1] * (LIP_RATIOS[1] - LIP_RATIOS[0])
        low, high = self._depths(choice, ratio)
        wanted = low + shape[:, 0] * (high - low)
        width = np.ceil((coil - wanted) / (2 + 2 * ratio) / step - 1e-6) * step
        lip = np.ceil(((coil - wanted) / 2 - width) / step - 1e-6)
        least = np.ceil(np.maximum(limits.min_lip, LIP_RATIOS[0] * width) / step - 1e-6)
        lip = np.minimum(np.maximum(lip, least), np.floor(LIP_RATIOS[1] * width / step + 1e-6)) * step
        depth = np.floor((coil - 2 * width - 2 * lip) / step + 1e-6) * step
        rollable = np.ones(len(choice), dtype=bool)
        for size, (smallest, largest) in zip((depth, width, lip), limits.ranges.values(), strict=True):
            rollable &= (size >= smallest - 1e-6) & (size <= largest + 1e-6)
        return np.column_stack([np.where(rollable, depth, np.nan), width, lip, thickness]).round(6)

    def properties(self, choice: Integers, shape: Floats) -> Floats:
        return property_table(self._dimensions(choice, shape), self._steel)

    def channel(self, choice: int, shape: Floats) -> Channel:
        row, parent = self._dimensions(np.array([choice]), shape[None])[0], self.channels[choice]
        return replace(Channel.from_row(row.tolist()), parent=parent.parent or parent.label)

    def genes(self, channel: Channel) -> tuple[int, float, float]:
        """Of the nearest shape that they can give."""
        choice = int(np.abs(self._coils / (channel.coil_width, channel.thickness) - 1).sum(axis=1).argmin())
        ratio = np.clip([channel.lip / channel.width], *LIP_RATIOS)
        low, high = self._depths(np.array([choice]), ratio)
        depth = np.clip((channel.depth - low) / np.maximum(high - low, 1e-9), 0, 1)
        return choice, float(depth[0]), float((ratio[0] - LIP_RATIOS[0]) / (LIP_RATIOS[1] - LIP_RATIOS[0]))


Source = Listed | Tailored


class FrameSpace:
    """The genes are Bounds.variables, a choice for each section, and then two of shape for each."""

    def __init__(self, bounds: Bounds, source: Source, steel: Steel) -> None:
        self.bounds, self.source, self.steel = bounds, source, steel
        self.sources: list[Source] = [Listed([fixed], steel) if fixed else source for fixed in bounds.members]
        self._variables, count = bounds.variables, len(self.sources)
        self.geometry = slice(0, len(self._variables))
        self.choices = slice(self.geometry.stop, self.geometry.stop + count)
        self.size = self.choices.stop + 2 * count
        self.lower, self.upper = np.zeros((2, self.size))
        self.lower[self.geometry], self.upper[self.geometry], _ = np.array([*self._variables.values()]).T
        for member, chosen_from in enumerate(self.sources):
            if bounds.chooser(member) == member:
                self.upper[self.choice(member)] = len(chosen_from.channels) - 1
                self.upper[self._shape(member)] = chosen_from.shaped
        self.discrete = np.zeros(self.size, dtype=bool)
        self.discrete[self.choices], self.discrete[WIDTH] = True, bounds.width_variable == "bays"
        self.free = self.lower < self.upper
        # So that flooring gives each value an equal share.
        self.upper[self.discrete & self.free] += ALMOST_ONE
        self._least, self._most, _ = np.array([*bounds.intervals.values()], dtype=float).T
        self._corrections: Floats | None = None

    @property
    def estimates(self) -> bool:
        """Whether some of the properties that it gives are estimates of the reported ones."""
        return self.steel.whole_section and any(source.shaped for source in self.sources)

    def corrected_at(self, genes: Floats) -> "FrameSpace":
        """The same space with each member's properties scaled, so that those of these genes are exact."""
        space = copy.copy(self)
        space._corrections = None
        estimated = space.sections(genes[None])[0]
        exact = space.reported_sections(genes[None])[0]
        space._corrections = np.ones_like(exact)
        space._corrections[:, ESTIMATED] = exact[:, ESTIMATED] / estimated[:, ESTIMATED]
        return space

    def with_bounds(self, bounds: Bounds) -> "FrameSpace":
        return FrameSpace(bounds, self.source, self.steel)

    def choice(self, member: int) -> int:
        """The gene that chooses one of the form's sections."""
        return int(self.choices.start) + member

    def _shape(self, member: int) -> slice:
        return slice(self.choices.stop + 2 * member, self.choices.stop + 2 * member + 2)

    def section_genes(self, member: int) -> list[int]:
        """Its choice and its shape."""
        return [self.choice(member), *range(self.size)[self._shape(member)]]

    def layouts(self, genes: Floats) -> Floats:
        """A buildable layout for each row of genes."""
        length, values = self.bounds.length, genes[:, self.geometry].copy()
        for gene, interval in enumerate(self._variables.values()):
            if interval.free:
                column = genes[:, gene]
                values[:, gene] = np.floor(column) if self.discrete[gene] else column.round(interval.decimals)
        width = values[:, WIDTH]
        spacing, bays = (np.ceil(length / width - 1e-6), width) if length else (width, 0 * width)
        layouts = np.column_stack([values[:, PITCH], spacing, bays, values[:, WIDTH + 1 :]])
        return self.bounds.form.buildable(layouts, self._least, self._most)

    def _member_genes(self, genes: Floats, member: int) -> tuple[Integers, Floats]:
        member = self.bounds.chooser(member)
        return genes[:, self.choice(member)].astype(np.int64), genes[:, self._shape(member)]

    def sections(self, genes: Floats) -> Floats:
        """[candidate, member, Properties' fields]."""
        found = np.stack(
            [source.properties(*self._member_genes(genes, m)) for m, source in enumerate(self.sources)],
            axis=1,
        )
        return found if self._corrections is None else found * self._corrections

    def reported_sections(self, genes: Floats) -> Floats:
        """The same with no estimates, which is a thousand times slower."""
        found = self.sections(genes)
        for row in np.flatnonzero(np.isfinite(found).all(axis=(1, 2))) if self.estimates else ():
            found[row] = [properties(channel, self.steel) for channel in self.members(genes[row])]
        return found

    def members(self, genes: Floats) -> tuple[Channel, ...]:
        """Of one row of genes."""
        chosen = ((source, *self._member_genes(genes[None], m)) for m, source in enumerate(self.sources))
        return tuple(source.channel(int(choice[0]), shape[0]) for source, choice, shape in chosen)

    def design(self, genes: Floats) -> Design:
        return Design(self.bounds.form.layout(*self.layouts(genes[None])[0].tolist()), self.members(genes))

    def genes(self, design: Design) -> Floats:
        """Of a design whose members are among this space's, or can be rolled from its coils."""
        genes = np.zeros(self.size)
        genes[self.geometry] = [getattr(design.layout, name) for name in self._variables]
        for member, (source, channel) in enumerate(zip(self.sources, design.members, strict=True)):
            genes[self.section_genes(member)] = source.genes(channel)
        return np.clip(genes, self.lower, self.upper)
