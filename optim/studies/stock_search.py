"""One cell's lightest frames from each few of the sections that might be stocked."""

from collections.abc import Sequence

import numpy as np

from coldframe.frame.model.rules import Effort
from coldframe.frame.results.design import Design
from coldframe.optim.buildings.evaluator import Evaluator, Scores
from coldframe.optim.buildings.frame_space import WIDTH, FrameSpace, Listed
from coldframe.optim.buildings.refinement import BRIEF, HOPELESS, refine
from coldframe.optim.buildings.scoreboard import FIRST_MARGIN, Scoreboard
from coldframe.sections.formulas.records import Floats
from coldframe.sections.shapes.channel import Channel

SURVEY_ROUNDS, SURVEY_BATCH = 24, 500
Found = dict[frozenset[Channel], tuple[float, Design]]  # by the sections that a design uses


class _Collector(Scoreboard):
    """Also keeps the best passing genes for each set of sections."""

    def __init__(self, evaluator: Evaluator, space: FrameSpace) -> None:
        super().__init__(evaluator, space)
        self.kept: dict[frozenset[Channel], tuple[float, Floats]] = {}

    def score(self, genes: Floats, abort_above: float, ceilings: Floats | None = None) -> Scores:
        scores, space = super().score(genes, abort_above, ceilings), self.space
        choosers = [space.choice(space.bounds.chooser(member)) for member in range(len(space.sources))]
        for row in np.flatnonzero(scores.utilisation <= 1):
            places = genes[row, choosers].astype(int)
            used = frozenset(s.channels[at] for s, at in zip(space.sources, places, strict=True))
            if used not in self.kept or scores.objective[row] < self.kept[used][0]:
                self.kept[used] = float(scores.objective[row]), genes[row].copy()
        if self.records:  # the one that is sure to pass under every combination
            self.kept[frozenset(space.members(self.records[-1]))] = self.best, self.records[-1]
        return scores

    def found(self) -> Found:
        """Those that pass under every combination, and that no design with fewer of its sections beats."""
        found: Found = {}
        for used, (objective, genes) in sorted(self.kept.items(), key=lambda entry: entry[1][0]):
            if not any(other <= used for other in found):
                row, effort = genes[None], Effort(margin=FIRST_MARGIN)
                layouts, sections = self.space.layouts(row), self.space.sections(row)
                scores = self.evaluator.score(layouts, sections, np.array([np.inf]), effort)
                if scores.utilisation[0] <= 1:
                    found[used] = max(objective, float(scores.objective[0])), self.space.design(genes)
        return found


def _collector(evaluator: Evaluator, space: FrameSpace, sections: Sequence[Channel]) -> _Collector:
    return _Collector(evaluator, FrameSpace(space.bounds, Listed(sections, space.steel), space.steel))


def _genes_near(space: FrameSpace, design: Design) -> Floats:
    """The design's geometry, with the nearest in weight of the space's own sections."""
    members = tuple(
        min(source.channels, key=lambda c: abs(c.coil_width * c.thickness - own.coil_width * own.thickness))
        if own not in source.channels
        else own
        for source, own in zip(space.sources, design.members, strict=True)
    )
    return space.genes(Design(design.layout, members))


def survey(
    evaluator: Evaluator, space: FrameSpace, sections: Sequence[Channel], start: Design, seed: int
) -> Found:
    """A broad look at all the sections: the designs kept so far breed, the lighter ones more (MAP-Elites)."""
    board, rng = _collector(evaluator, space, sections), np.random.default_rng([seed, 1])
    space = board.space
    first, reach = _genes_near(space, start), space.upper - space.lower
    closest = first.copy()
    closest[WIDTH] = (space.upper if space.discrete[WIDTH] else space.lower)[WIDTH]
    for _ in range(SURVEY_ROUNDS):
        ranked = [genes for _, genes in sorted(board.kept.values(), key=lambda entry: entry[0])]
        parents = np.array([*ranked, first, closest])
        genes = parents[(len(parents) * rng.random(SURVEY_BATCH) ** 2).astype(int)]
        steps = rng.choice([0.01, 0.05, 0.25], (SURVEY_BATCH, 1)) * reach * rng.normal(size=genes.shape)
        genes[:, space.geometry] += (steps * (rng.random(genes.shape) < 0.5))[:, space.geometry]
        members = genes[:, space.choices]
        drawn = rng.uniform(space.lower, space.upper, genes.shape)[:, space.choices]
        members[:] = np.where(rng.random(members.shape) < 0.25, drawn, members)
        # A small stock needs members that share a section.
        shared = np.take_along_axis(members, rng.integers(len(space.sources), size=(SURVEY_BATCH, 1)), axis=1)
        members[:] = np.where(rng.random(members.shape) < 0.2, shared, members)
        board.score(np.clip(genes, space.lower, space.upper), HOPELESS)
    return board.found()


def search_within(
    evaluator: Evaluator, space: FrameSpace, sections: Sequence[Channel], starts: Sequence[Design], seed: int
) -> Found:
    """A closer look at one stock, from the geometry of some good designs."""
    board = _collector(evaluator, space, sections)
    anchors = np.array([_genes_near(board.space, start) for start in starts])
    board.score(anchors, np.inf)
    refine(board, anchors, np.random.default_rng([seed, 2]), BRIEF)
    return board.found()
