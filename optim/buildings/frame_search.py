"""The search for the lightest frame: the paper's RC-GA, its refinement, and OpenSeesPy's verdict."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from coldframe.frame.engine.problem import Problem
from coldframe.frame.engine.verification import Verified, verify
from coldframe.frame.results.design import Design
from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.algorithms.rcga import evolve
from coldframe.optim.buildings.confirmation import confirmed
from coldframe.optim.buildings.evaluator import Evaluator
from coldframe.optim.buildings.frame_problem import screened_problem
from coldframe.optim.buildings.frame_space import FrameSpace
from coldframe.optim.buildings.refinement import POLISH, refine
from coldframe.optim.buildings.scoreboard import Scoreboard
from coldframe.sections.formulas.records import Floats

TIGHTER_MARGINS = (1.002, 1.008, 1.03)
# What is going on, the share of it that is done (None if unknown), and the best objective so far.
Progress = Callable[[str, float | None, float], object]


@dataclass(frozen=True)
class SearchSettings:
    ga: GASettings = field(default_factory=GASettings)
    seed: int = 1
    refine: bool = True
    opensees: bool = False  # for every candidate, not only the finalists


@dataclass
class Outcome:
    """Filled in as the search goes, so that an interrupted one has its findings."""

    space: FrameSpace
    verified: Verified = field(init=False)
    runs: list[float | None] = field(default_factory=list)  # each RC-GA run's best objective
    histories: list[tuple[float | None, ...]] = field(default_factory=list)  # and by generation
    gains: list[tuple[int, float]] = field(default_factory=list)  # candidates scored, and the new best
    candidates: int = 0
    rejected: int = 0  # finalists that OpenSeesPy failed
    interrupted: bool = False


class _Reporter:
    """Counts the candidates, notes each gain, and passes both on."""

    def __init__(self, outcome: Outcome, progress: Progress) -> None:
        self._outcome, self._progress = outcome, progress
        self._doing: tuple[str, float | None] = "", None

    @property
    def _best(self) -> float:
        return self._outcome.gains[-1][1] if self._outcome.gains else np.inf

    def doing(self, what: str, share: float | None = None) -> None:
        self._doing = what, share
        self._progress(what, share, self._best)

    def scored(self, count: int, best: float) -> None:
        self._outcome.candidates += count
        if best < self._best:
            self._outcome.gains.append((self._outcome.candidates, best))
        self.doing(*self._doing)


def search(
    problem: Problem,
    space: FrameSpace,
    settings: SearchSettings,
    start: Verified | None = None,
    progress: Progress = lambda *_: None,
) -> Outcome:
    """The result is never worse than `start`. Ctrl-C ends the search with the best frame so far."""
    outcome = Outcome(space)
    reporter = _Reporter(outcome, progress)
    with Evaluator(problem, settings.opensees) as evaluator:
        to_beat = start.objective if start and start.passes else np.inf
        board = Scoreboard(evaluator, space, to_beat, on_scored=reporter.scored)
        try:
            reporter.doing("loading the solver, which its first use compiles")
            evaluator.prepare()
            anchors = [] if start is None else [space.genes(start.design)]
            anchors += _evolve(board, settings, outcome, reporter)
            if settings.refine:
                reporter.doing("refining")
                refine(board, np.array(anchors), np.random.default_rng([settings.seed, 0]))
            reporter.doing("verifying")
            board = confirmed(board, settings.seed)
            outcome.verified = _verdict(problem, board, settings, outcome, start)
        except KeyboardInterrupt:
            if start is None and not (board.nearest_miss and np.isfinite(board.nearest_miss[0])):
                raise
            outcome.interrupted = True
        if outcome.interrupted:  # outside the handler, which would keep OpenSeesPy's model in use
            outcome.verified = _verdict(problem, board, settings, outcome, start)
    return outcome


def _evolve(
    board: Scoreboard, settings: SearchSettings, outcome: Outcome, reporter: _Reporter
) -> list[Floats]:
    """The runs of the RC-GA; each gives its best genes, or those nearest to passing."""
    ga, problem = settings.ga, screened_problem(board)
    found: list[Floats] = []

    def on_generation(generation: int, best: float | None) -> None:
        reporter.doing(
            f"run {len(found) + 1} of {ga.runs}", (len(found) + generation / ga.generations) / ga.runs
        )

    for run in range(ga.runs):
        done = evolve(problem, ga, np.random.default_rng([settings.seed, run + 1]), on_generation)
        outcome.runs.append(done.objective)
        outcome.histories.append(done.history)
        found.append(done.least_violating)
    return found


def _finalists(board: Scoreboard, polish: bool, seed: int) -> Iterator[Design]:
    """The best design; then the same made a little safer, again and again; then earlier bests."""
    if not board.records:
        return
    yield board.space.design(board.records[-1])
    for margin in TIGHTER_MARGINS if polish else ():
        tighter = Scoreboard(board.evaluator, board.space, margin=margin)
        refine(tighter, board.records[-1][None], np.random.default_rng([seed, 0]), POLISH)
        if tighter.records:
            yield board.space.design(tighter.records[-1])
    back = 2
    while back <= len(board.records):
        yield board.space.design(board.records[-back])
        back += max(1, back // 3)


def _verdict(
    problem: Problem, board: Scoreboard, settings: SearchSettings, outcome: Outcome, start: Verified | None
) -> Verified:
    """The best that OpenSeesPy passes or, if there is none, the nearest miss."""
    judged = [] if start is None else [start]
    for design in _finalists(board, settings.refine and not outcome.interrupted, settings.seed):
        judged.append(verify(problem, design))
        if judged[-1].passes:
            break
        outcome.rejected += 1
    if board.nearest_miss is not None and not any(verified.passes for verified in judged):
        genes = board.nearest_miss[1]
        if np.isfinite(board.space.sections(genes[None])).all():
            judged.append(verify(problem, board.space.design(genes)))
    return min(judged, key=lambda v: (not v.passes, v.objective if v.passes else v.utilisation))
