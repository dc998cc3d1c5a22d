"""Finishing the search: other sections and bay counts challenge the best design, and race to beat it.

Each challenger's continuous genes evolve apart, by differential evolution, and the field is cut after
every heat. Designs are ranked by `niches.merit`, under which any design below 1 is a new best.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from coldframe.frame.model.topology import RAFTER, STRUT
from coldframe.optim.buildings.frame_space import WIDTH
from coldframe.optim.buildings.niches import merit
from coldframe.optim.buildings.scoreboard import NEVER_HOPELESS, Scoreboard
from coldframe.sections.formulas.records import Floats, Integers

HOPELESS = 1.6
WITHIN_REACH = 1.03  # a challenger this much heavier than the best may still win on another geometry
SETTLED = 3e-4  # the gain of a round below which it counts as none


class Budget(NamedTuple):
    challengers: int
    heats: tuple[tuple[int, int], ...]  # how many race, and for how many generations
    rounds: int  # at most
    quiet_rounds: int  # in a row, without a gain, that end the search


THOROUGH = Budget(2000, ((32, 6), (12, 12), (4, 30)), 10, 2)
BRIEF = Budget(250, ((5, 5), (2, 14)), 2, 1)
POLISH = Budget(0, ((1, 40),), 1, 1)


class Field(NamedTuple):
    """Rows of genes with their scores; in a race, a population of them for each challenger."""

    genes: Floats
    objective: Floats
    utilisation: Floats

    def take(self, rows: Integers) -> "Field":
        return Field(*(values[rows] for values in self))


def refine(board: Scoreboard, anchors: Floats, rng: np.random.Generator, budget: Budget = THOROUGH) -> None:
    """Improve the board's best design. `anchors` are rows of genes whose geometry is worth starting from."""
    refinement, quiet = _Refinement(board, rng, budget), 0
    for _ in range(budget.rounds):
        before = _standing(board)
        anchors = np.vstack([anchors[:6], board.niches.best(12)])
        anchors = refinement.race(refinement.challengers(anchors), anchors)
        quiet = 0 if _standing(board) < before * (1 - SETTLED) else quiet + 1
        if quiet == budget.quiet_rounds:
            return


def _standing(board: Scoreboard) -> float:
    """What falls as the search gains: the best objective or, until one passes, the miss, made huge."""
    if np.isfinite(board.best) or board.nearest_miss is None:
        return board.best
    return 1e30 * board.nearest_miss[0]


class _Refinement:
    def __init__(self, board: Scoreboard, rng: np.random.Generator, budget: Budget) -> None:
        self.board, self.space, self.rng, self.budget = board, board.space, rng, budget
        self.moving = self.space.free & ~self.space.discrete
        self.beaten: set[tuple[int, ...]] = set()  # challengers that have had their chance
        space, slots = self.space, board.evaluator.topology.slots
        # Columns and rafters make a challenger, and its struts change as it races. These are their genes.
        self.choices = [space.choice(member) for member in range(len(space.sources))]
        self.main = sorted({space.choice(slot.choice) for slot in slots if slot.role != STRUT})
        self.struts = [gene for gene in self.choices if gene not in self.main]
        rafters = {slot.choice for slot in slots if slot.role == RAFTER}
        self.rafter_genes = [gene for member in rafters for gene in space.section_genes(member)]

    def _scored(self, genes: Floats, ceilings: Floats | None = None) -> Field:
        abort_above = HOPELESS if np.isfinite(self.board.best) else NEVER_HOPELESS
        scores = self.board.score(genes.reshape(-1, self.space.size), abort_above, ceilings)
        return Field(genes, *(values.reshape(genes.shape[:-1]) for values in scores[:2]))

    def _merit(self, field: Field) -> Floats:
        return merit(field.objective, field.utilisation, self.board.best)

    def _identities(self, genes: Floats, choices: Sequence[int]) -> list[tuple[int, ...]]:
        """What makes a challenger: its bays, its niche, and these choices of section."""
        columns = [*choices] + [WIDTH] * bool(self.space.discrete[WIDTH])
        niches = self.board.niches.of(self.board.evaluator.coordinates(self.space.layouts(genes)))
        return list(map(tuple, np.column_stack([niches, genes[:, columns].astype(np.int64)]).tolist()))

    def _distinct(self, genes: Floats, choices: Sequence[int]) -> Floats:
        """The first row of each challenger, in order. The very first stays, even if it is beaten."""
        first: dict[tuple[int, ...], int] = {}
        for row, identity in enumerate(self._identities(genes, choices)):
            if row == 0 or identity not in self.beaten:
                first.setdefault(identity, row)
        return genes[list(first.values())]

    def _ranked(self, genes: Floats, most: int) -> Field:
        """Score up to `most` of those that are light enough to win; a free spacing is set to make them so."""
        board, space = self.board, self.space
        if np.isfinite(board.best):
            ratio = board.lower_bounds(genes) / board.best
            if self.moving[WIDTH]:
                spacing = np.clip(genes[:, WIDTH] * ratio, space.lower[WIDTH], space.upper[WIDTH])
                ratio *= genes[:, WIDTH] / spacing
                genes[:, WIDTH] = spacing
            genes = genes[ratio <= WITHIN_REACH]
        return self._scored(genes[:most])

    def _redraw(self, genes: Floats, gene: int, share: float) -> None:
        drawn = self.rng.uniform(self.space.lower[gene], self.space.upper[gene], len(genes))
        genes[:, gene] = np.where(self.rng.random(len(genes)) < share, drawn, genes[:, gene])

    def _shift_bays(self, genes: Floats, spread: float) -> None:
        if self.space.discrete[WIDTH]:
            moved = np.floor(genes[:, WIDTH]) * np.exp(self.rng.normal(0, spread, len(genes))) + 0.5
            genes[:, WIDTH] = np.clip(moved, self.space.lower[WIDTH], self.space.upper[WIDTH])

    def challengers(self, anchors: Floats) -> Floats:
        """The leader, and then the anchors with other sections and bay counts, the most promising first."""
        count, leader, rng = self.budget.challengers, self.board.leader(), self.rng
        leader = anchors[0] if leader is None else leader
        if not count:
            return leader[None]
        one_change = np.tile(leader, (count // 2, 1))
        for member, gene in enumerate(self.choices):
            self._redraw(one_change[member :: len(self.choices)], gene, 1.0)
        anew = anchors[rng.integers(len(anchors), size=3 * count)]
        for gene in self.main:
            self._redraw(anew, gene, 0.8)
        self._shift_bays(anew, 0.3)
        field = self._ranked(self._distinct(np.vstack([anchors, one_change, anew]), self.choices), count)

        # Good columns, rafters and geometries, found apart, are then tried together.
        good = field.genes[np.argsort(self._merit(field), kind="stable")[: count // 20]]
        if len(good):
            crossed, other = good[rng.integers(len(good), size=(2, count))]
            crossed[:, self.rafter_genes] = other[:, self.rafter_genes]
            geometry = [gene for gene in range(self.space.geometry.stop) if gene != WIDTH]
            crossed[::2, geometry] = anchors[rng.integers(len(anchors), size=len(crossed[::2]))][:, geometry]
            self._shift_bays(crossed, 0.1)
            more = self._ranked(self._distinct(crossed, self.main), count // 2)
            field = Field(*(np.concatenate(pair) for pair in zip(field, more, strict=True)))
        ranked = field.genes[np.argsort(self._merit(field), kind="stable")]
        return self._distinct(np.vstack([leader, ranked]), self.main)

    def _populations(self, starts: Floats, anchors: Floats) -> Floats:
        """[challenger, individual, gene]: each start, and others scattered round it or round an anchor."""
        space, rng = self.space, self.rng
        genes = np.repeat(starts[:, None], 6 + 2 * int(self.moving.sum()), axis=1)
        others, each = genes[:, 1:], (len(starts), genes.shape[1] - 1)
        centres = np.where(
            rng.random((*each, 1)) < 0.3, anchors[rng.integers(len(anchors), size=each)], others
        )
        centres[:, :, WIDTH] = others[:, :, WIDTH]
        spread = rng.choice([0.02, 0.08, 0.3], size=(*each, 1)) * (space.upper - space.lower)
        scattered = np.clip(centres + spread * rng.normal(size=others.shape), space.lower, space.upper)
        genes[:, 1:] = np.where(self.moving, scattered, others)
        return genes

    def _leaders(self, field: Field) -> tuple[Integers, Floats]:
        """The challengers from best to worst, and the best genes of each in that order."""
        merits = self._merit(field)
        order = np.argsort(merits.min(axis=1), kind="stable")
        return order, field.genes[order, merits.argmin(axis=1)[order]]

    def race(self, starts: Floats, anchors: Floats) -> Floats:
        """Run the heats, and return the best genes of each challenger in the last, the winner first."""
        starts = starts[: self.budget.heats[0][0]]
        field, entered = self._scored(self._populations(starts, anchors)), np.arange(len(starts))
        for heat, (size, generations) in enumerate(self.budget.heats):
            kept = self._leaders(field)[0][:size]
            field, entered = field.take(kept), entered[kept]
            for _ in range(generations if self.space.free[self.struts].any() or self.moving.any() else 0):
                merits = self._merit(field)
                tried = self._scored(self._trials(field.genes, merits), merits.ravel() * self.board.best)
                won = self._merit(tried) <= self._merit(field)
                for values, new in zip(field, tried, strict=True):
                    values[won] = new[won]
            if heat > 0 and not self.space.source.shaped:  # a shape takes many rounds to settle
                raced = np.vstack([starts[entered], self._leaders(field)[1]])
                self.beaten.update(self._identities(raced, self.main))
        return self._leaders(field)[1]

    def _trials(self, genes: Floats, merits: Floats) -> Floats:
        """Differential evolution towards each challenger's best, with some jumps and other struts."""
        space, rng, each = self.space, self.rng, genes.shape[:2]
        rows, size, column = np.arange(len(genes))[:, None], each[1], (*each, 1)
        good = genes[rows, np.argsort(merits, axis=1, kind="stable")[rows, rng.integers(3, size=each)]]
        first = rng.integers(size, size=each)
        second = (first + rng.integers(1, size, size=each)) % size
        trials = genes + rng.uniform(0.4, 1.0, column) * (
            good - genes + genes[rows, first] - genes[rows, second]
        )
        jump = (
            10 ** rng.uniform(-3, -0.4, column)
            * rng.normal(size=genes.shape)
            * (rng.random(genes.shape) < 0.6)
        )
        trials = np.where(rng.random(column) < 0.2, good + jump * (space.upper - space.lower), trials)
        trials = np.where(space.discrete, np.where(rng.random(column) < 0.5, good, genes), trials)
        for gene in self.struts:
            hop = rng.normal(size=each) * space.upper[gene] ** rng.random(each)
            trials[:, :, gene] += hop * (rng.random(each) < 0.15)
        return np.clip(trials, space.lower, space.upper)
