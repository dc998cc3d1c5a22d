"""What a stiffer frame, or more headroom, costs in steel: fronts by pymoo's NSGA-II."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from coldframe.frame.checks.deflections import EAVES_SWAY
from coldframe.frame.checks.dimensions import headroom
from coldframe.frame.checks.ledger import worst_of
from coldframe.frame.engine.problem import Problem
from coldframe.frame.engine.verification import Verified, verify
from coldframe.frame.model.rules import Effort
from coldframe.optim.buildings.evaluator import Evaluator, Frames, Scores
from coldframe.optim.buildings.frame_space import FrameSpace
from coldframe.optim.buildings.refinement import BRIEF, refine
from coldframe.optim.buildings.scoreboard import FIRST_MARGIN, NEVER_HOPELESS, Scoreboard
from coldframe.sections.formulas.records import Floats

POPULATION, GENERATIONS = 60, 60
HEAVIEST = 2.0  # times the optimum: where a front ends
# Shares of the optimum's measure at which a brief search seeds the population.
LEVELS = (0.92, 0.84, 0.75, 0.65, 0.55, 0.45, 0.35, 0.25)
NO_LIMIT = 1e-3  # as the n of a deflection limit L/n


class Measure(Evaluator, ABC):
    """A second thing to make small, in mm. Its score takes the place of `sway`, and fails above `limit`."""

    limit = np.inf

    @abstractmethod
    def of_candidates(self, scores: Scores) -> Floats: ...

    @staticmethod
    @abstractmethod
    def of(verified: Verified) -> float: ...

    def score_frames(self, frames: Frames, ceilings: Floats, effort: Effort) -> Scores:
        scores = super().score_frames(frames, ceilings, effort)
        measured = np.nan_to_num(self.of_candidates(scores))
        return scores._replace(
            utilisation=np.maximum(scores.utilisation, measured / self.limit), sway=measured
        )


class Sway(Measure):
    """Of the eaves, at the serviceability limit state."""

    def __init__(self, problem: Problem) -> None:
        if not problem.rules.check_deflections:  # it must be found, though nothing limits it
            rules = problem.rules._replace(
                check_deflections=True,
                sway_over=NO_LIMIT,
                apex_over=NO_LIMIT,
                rafter_over=NO_LIMIT,
                between_frames_over=NO_LIMIT,
            )
            problem = replace(problem, rules=rules)
        super().__init__(problem)

    def of_candidates(self, scores: Scores) -> Floats:
        return scores.sway * self.problem.rules.height / self.problem.rules.sway_over

    @staticmethod
    def of(verified: Verified) -> float:
        rules = verified.problem.rules
        return float(worst_of(verified.work.ledger, EAVES_SWAY) * rules.height / rules.sway_over)


class LostHeight(Measure):
    """From the eaves down to the lowest point of a strut."""

    def of_candidates(self, scores: Scores) -> Floats:
        lost = self.problem.rules.height - scores.headroom
        return np.where(scores.utilisation < 2, lost, 0.0)  # the rest may have no geometry

    @staticmethod
    def of(verified: Verified) -> float:
        return verified.problem.rules.height - headroom(verified.work.frame)[0]


def non_dominated(points: Floats) -> list[int]:
    """The rows that no other matches in both columns, by the first. Of equal rows, the earliest."""
    kept: list[int] = []
    for row in np.lexsort((points[:, 1], points[:, 0])).tolist():
        if not kept or points[row, 1] < points[kept[-1], 1]:
            kept.append(row)
    return kept


def spread_out(points: Floats, count: int) -> list[int]:
    """Of a front in order: its ends, and then each time the point furthest from those taken."""
    scaled = points / np.maximum(np.ptp(points, axis=0), 1e-12)
    taken = {0, len(points) - 1}
    while len(taken) < min(count, len(points)):
        gaps = np.linalg.norm(scaled[:, None] - scaled[sorted(taken)], axis=2).min(axis=1)
        taken.add(int(gaps.argmax()))
    return sorted(taken)


def _thinned_front(points: Floats, count: int) -> list[int]:
    """A gain of less than a gram, or a millimetre, is not worth another point."""
    rows = non_dominated(np.column_stack([points[:, 0].round(3), np.ceil(points[:, 1] - 1e-6)]))
    return [rows[place] for place in spread_out(points[rows], count)]


def _seeds(measure: Measure, space: FrameSpace, optimum: Verified, rng: np.random.Generator) -> Floats:
    """The optimum, and the lightest found under ever tighter limits. Alone, NSGA-II stalls above them."""
    seeds = [space.genes(optimum.design)]
    for level in LEVELS:
        measure.limit = level * measure.of(optimum)
        board = Scoreboard(measure, space, HEAVIEST * optimum.objective)
        for _ in range(2):
            refine(board, np.array(seeds[::-1]), rng, BRIEF)
        seeds += board.records[-1:]
    measure.limit = np.inf
    return np.array(seeds)


def _evolved(measure: Measure, space: FrameSpace, seeds: Floats, ceiling: float, seed: int) -> Floats:
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.config import Config
    from pymoo.core.problem import Problem as Task
    from pymoo.optimize import minimize

    Config.warnings["not_compiled"] = False  # it would print
    free, board = space.free, Scoreboard(measure, space, ceiling, confirm=False)

    def whole(rows: Floats) -> Floats:
        genes = np.tile(space.lower, (len(rows), 1))
        genes[:, free] = rows
        return genes

    class Front(Task):  # type: ignore[misc]
        def _evaluate(self, rows: Floats, out: dict[str, Any], *_: object, **__: object) -> None:
            scores = board.score(whole(rows), NEVER_HOPELESS)
            objective = np.minimum(scores.objective, 10 * ceiling)
            out["F"] = np.column_stack([objective, scores.sway])
            out["G"] = np.maximum(scores.utilisation, objective / ceiling)[:, None] - 1

    rng = np.random.default_rng([seed, 1])
    first = seeds[np.arange(POPULATION) % len(seeds)]
    first[len(seeds) :] += 0.05 * (space.upper - space.lower) * rng.normal(size=first[len(seeds) :].shape)
    task = Front(n_var=int(free.sum()), n_obj=2, n_ieq_constr=1, xl=space.lower[free], xu=space.upper[free])
    method = NSGA2(POPULATION, sampling=np.clip(first, space.lower, space.upper)[:, free])
    return whole(minimize(task, method, ("n_gen", GENERATIONS), seed=seed).pop.get("X"))


def front(
    problem: Problem,
    space: FrameSpace,
    optimum: Verified,
    kind: type[Measure],
    count: int,
    seed: int,
    doing: Callable[[str], object] = lambda _: None,
) -> list[Verified]:
    """Up to `count` frames that OpenSeesPy passes, from the lightest on."""
    measure = kind(problem)
    doing("seeding")
    seeds = _seeds(measure, space, optimum, np.random.default_rng([seed, 0]))
    doing("evolving")
    genes = np.vstack([seeds[1:], _evolved(measure, space, seeds, HEAVIEST * optimum.objective, seed)])
    effort, ceilings = Effort(margin=FIRST_MARGIN), np.full(len(genes), HEAVIEST * optimum.objective)
    scores = measure.score(space.layouts(genes), space.reported_sections(genes), ceilings, effort)
    passes = scores.utilisation <= 1
    genes, points = genes[passes], np.column_stack([scores.objective, scores.sway])[passes]
    points = np.vstack([[optimum.objective, measure.of(optimum)], points])
    judged = [optimum]
    doing("verifying")
    for row in _thinned_front(points, count):
        if row and (verified := verify(problem, space.design(genes[row - 1]))).passes:
            judged.append(verified)
    points = np.array([(verified.objective, measure.of(verified)) for verified in judged])
    return [judged[row] for row in _thinned_front(points, count)]
