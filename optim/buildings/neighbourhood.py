"""What lies around a search's answer: the bounds that hold it, and the price of a rounder number."""

import contextlib
from collections.abc import Callable, Container
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from coldframe.frame.results.design import Design
from coldframe.loads.errors import LoadError
from coldframe.optim.buildings.bounds import Bounds, Interval
from coldframe.optim.buildings.evaluator import Evaluator
from coldframe.optim.buildings.frame_search import Outcome
from coldframe.optim.buildings.frame_space import PITCH, WIDTH, FrameSpace
from coldframe.optim.buildings.refinement import Budget, refine
from coldframe.optim.buildings.scoreboard import Scoreboard

NEAR_A_BOUND = 0.002  # of a variable's range
DEAREST_SHOWN = 1.5  # times the optimum
STEEPEST_PITCH = 60.0
NEARBY = Budget(120, ((3, 4), (1, 10)), 2, 1)
BEYOND = np.array([1.05, 1.1, 1.15, 1.2, 1.3, 1.4, 1.5, 1.75, 2.0, 2.5, 3.0, 4.0])  # ratios to a bound


def on_bounds(bounds: Bounds, design: Design) -> dict[str, str]:
    """The searched variables that ended at their "min" or "max"."""
    found = {}
    for name, (low, high, _) in bounds.variables.items():
        value = getattr(design.layout, name)
        if low < high and min(value - low, high - value) <= NEAR_A_BOUND * (high - low):
            found[name] = "min" if value - low < high - value else "max"
    return found


class Relaxation(NamedTuple):
    variable: str  # as in the layout
    value: float
    utilisation: float  # with everything else as it is


def _movable(outcome: Outcome) -> FrameSpace:
    """The outcome's own sections, held, in a space that rounds any geometry."""
    bounds, design = outcome.space.bounds, outcome.verified.design
    free = {name: Interval(0.0, np.inf, ends.decimals) for name, ends in bounds.variables.items() if ends.low}
    return outcome.space.with_bounds(replace(bounds.with_intervals(**free), members=design.members))


def relaxations(outcome: Outcome, lowering: Container[str] = ()) -> list[Relaxation]:
    """For a frame that fails: past each bound, the nearest value that passes or else that helps most.

    The variables in `lowering` are tried without the clear height, which the caller gives up with them.
    """
    verified, space = outcome.verified, _movable(outcome)
    problem, found = verified.problem, []
    start = space.genes(verified.design)
    for gene, (name, ends) in enumerate(outcome.space.bounds.variables.items()):
        rules = problem.rules._replace(clear_height=0.0) if name in lowering else problem.rules
        board, tried = Scoreboard(Evaluator(replace(problem, rules=rules)), space), []
        most = STEEPEST_PITCH if gene == PITCH else np.inf
        ratios = BEYOND if gene == WIDTH else BEYOND[BEYOND <= 1.5]  # twice as much is another frame
        for value in np.column_stack([ends.low / ratios, ends.high * ratios]).ravel().round(ends.decimals):
            genes = start.copy()
            genes[gene] = value
            with contextlib.suppress(LoadError):  # a pitch outside the load tables
                if 0 < value <= most and not ends.low <= value <= ends.high:
                    tried.append(
                        Relaxation(name, float(value), float(board.score(genes[None], np.inf).utilisation[0]))
                    )
        best = min(tried, key=lambda trial: max(trial.utilisation, 1.0), default=None)
        if best is not None and best.utilisation <= max(1.0, 0.95 * verified.utilisation):
            found.append(best)
    return sorted(found, key=lambda trial: max(trial.utilisation, 1.0))


def _round_values(name: str, ends: Interval, value: float) -> list[float]:
    step = {"pitch_deg": 2.0, "spacing": 250.0, "bays": 1.0}[name]
    near = (round(value / step) + np.arange(-4, 5)) * step
    inside = [other for other in near.tolist() if ends.low <= other <= ends.high and other != value]
    return sorted(inside, key=lambda other: abs(other - value))[:4]


def sensitivity(
    outcome: Outcome, on_scored: Callable[[int, float], object] | None = None
) -> dict[str, list[tuple[float, float | None]]]:
    """For "pitch_deg" and "spacing": the best that a brief search finds at round values near the optimum.

    None stands where it finds no frame within half as much again.
    """
    verified, bounds = outcome.verified, outcome.space.bounds
    curves: dict[str, list[tuple[float, float | None]]] = {}
    evaluator, design = Evaluator(verified.problem), verified.design
    for name, shown in (("pitch_deg", "pitch_deg"), (bounds.width_variable, "spacing")):
        ends = bounds.variables[name]
        if not (ends.free and verified.passes):
            continue
        curves[shown] = [(getattr(design.layout, shown), verified.objective)]
        for value in _round_values(name, ends, getattr(design.layout, name)):
            space = outcome.space.with_bounds(
                bounds.with_intervals(**{name: Interval(value, value, ends.decimals)})
            )
            board = Scoreboard(
                evaluator, space, DEAREST_SHOWN * verified.objective, on_scored=on_scored, confirm=False
            )
            refine(board, space.genes(design)[None], np.random.default_rng(0), NEARBY)
            curves[shown].append(
                (bounds.length / value if name == "bays" else value, board.best if board.records else None)
            )
        curves[shown].sort()
    return curves
