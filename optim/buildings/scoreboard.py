"""Scoring rows of genes, and keeping the best designs met on the way."""

from collections.abc import Callable

import numpy as np

from coldframe.frame.model.rules import Effort
from coldframe.optim.buildings.evaluator import Evaluator, Frames, Scores
from coldframe.optim.buildings.frame_space import FrameSpace
from coldframe.optim.buildings.niches import Niches
from coldframe.sections.formulas.records import Floats

# The compiled solver takes loads this much larger, so that OpenSeesPy seldom fails what it passes.
FIRST_MARGIN = 1.0003
# Drops no candidate, but still starts its bolts off from one combination.
NEVER_HOPELESS = 1e9


class Scoreboard:
    def __init__(
        self,
        evaluator: Evaluator,
        space: FrameSpace,
        to_beat: float = np.inf,
        margin: float = FIRST_MARGIN,
        on_scored: Callable[[int, float], object] | None = None,
        confirm: bool = True,
    ) -> None:
        """Unless `confirm`, a best design is taken on its screened combinations alone."""
        self.evaluator, self.space, self.margin = evaluator, space, margin
        self.best = to_beat
        self.records: list[Floats] = []  # passing designs, each better than the one before
        self.nearest_miss: tuple[float, Floats] | None = None
        self.niches = Niches(evaluator.topology, space.size)
        self._on_scored, self._confirm = on_scored, confirm

    def lower_bounds(self, genes: Floats) -> Floats:
        """Of the objective, found without an analysis."""
        return self._scores(self._frames(genes), np.zeros(len(genes)), np.inf, screen=False).objective

    def in_full(self, genes: Floats) -> Scores:
        """Under every combination, and keeping no record."""
        return self._scores(self._frames(genes), np.full(len(genes), np.inf), np.inf, screen=False)

    def _frames(self, genes: Floats) -> Frames:
        layouts = self.space.layouts(genes)
        return Frames(layouts, self.evaluator.coordinates(layouts), self.space.sections(genes))

    def _scores(self, frames: Frames, ceilings: Floats, abort_above: float, screen: bool) -> Scores:
        effort = Effort(screen=screen, abort_above=float(abort_above), margin=self.margin)
        scores = self.evaluator.score_frames(frames, ceilings, effort)
        np.nan_to_num(scores.objective, copy=False, nan=np.inf, posinf=np.inf)
        return scores

    def score(self, genes: Floats, abort_above: float, ceilings: Floats | None = None) -> Scores:
        """A candidate that would be the best so far is scored under every combination."""
        frames, screen = self._frames(genes), self.evaluator.problem.basis.whole_building
        ceilings = np.full(len(genes), np.inf) if ceilings is None else ceilings
        scores = self._scores(frames, ceilings, abort_above, screen)
        confirmed = np.full(len(genes), not (screen and self._confirm))
        while len(better := np.flatnonzero((scores.utilisation <= 1) & (scores.objective < self.best))):
            row = better[scores.objective[better].argmin()]
            if confirmed[row]:
                self.records.append(genes[row].copy())
                self.best = float(scores.objective[row])
            else:
                same = (genes == genes[row]).all(axis=1)
                in_full = self._scores(frames.take([row]), np.array([np.inf]), np.inf, False)
                for column, full in zip(scores, in_full, strict=True):
                    column[same] = full[0]
                confirmed[same] = True
        if len(genes):
            self.niches.offer(frames.coordinates, genes, *scores[:2], self.best)
            row = scores.utilisation.argmin()
            if self.nearest_miss is None or scores.utilisation[row] < self.nearest_miss[0]:
                self.nearest_miss = float(scores.utilisation[row]), genes[row].copy()
        if self._on_scored is not None:
            self._on_scored(len(genes), self.best)
        return scores

    def leader(self) -> Floats | None:
        """The best design, or else the nearest to passing."""
        if self.records:
            return self.records[-1]
        return None if self.nearest_miss is None else self.nearest_miss[1]
