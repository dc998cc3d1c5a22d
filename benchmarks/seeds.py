"""Whether the answer depends on the seed, and how it compares with a slow search of every pair."""

import itertools
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.optimize import differential_evolution
from scipy.stats import qmc

import coldframe
from coldframe.frame.engine.verification import verify
from coldframe.optim.buildings.evaluator import Evaluator
from coldframe.optim.buildings.frame_space import WIDTH, FrameSpace, Listed
from coldframe.optim.buildings.scoreboard import Scoreboard
from coldframe.optim.sections.derived import order_catalogue
from coldframe.services.calculations import searches
from coldframe.services.problem import bounds_of, catalogue_of, problem_of

CASES = Path(__file__).parents[1] / "cases"
SEEDS = range(1, 11)
SAMPLES = 128  # geometries tried for each pair and bay count
PROMISING = 1.3  # the utilisation, at a weight near the best, under which a pair is searched in full


def ten_seeds(name: str, last: str) -> float:
    found: dict[str, list[float]] = {}
    for seed in SEEDS:
        for catalogue, _, outcome in searches(
            coldframe.load_case(CASES / f"{name}.yaml", [f"optimiser.seed={seed}"]), last
        ):
            assert outcome.verified.passes
            found.setdefault(catalogue, []).append(outcome.verified.objective)
    for catalogue, values in found.items():
        print(
            f"{name}, {catalogue}: {min(values):.3f} to {max(values):.3f} kg/m², "
            f"{max(values) / min(values) - 1:.2%} apart",
            flush=True,
        )
    return max(found["standard"])


def every_pair(name: str, rival: float) -> None:
    """It shares the checks with the search, but none of its strategy: SciPy evolves each pair apart.

    Every pair and bay count is sampled. Those that come near passing, at a weight within 3% of the rival's,
    are searched in full.
    """
    case = coldframe.load_case(CASES / f"{name}.yaml")
    problem, bounds = problem_of(case), bounds_of(case)
    catalogue = order_catalogue(catalogue_of(case), problem.steel)
    evaluator, source, ceiling = Evaluator(problem), Listed(catalogue, problem.steel), 1.03 * rival
    counts, spacings = bounds.intervals["bays"], bounds.intervals["spacing"]
    bay_counts = range(int(counts.low), int(counts.high) + 1)
    best, searched, tried = (np.inf, None), 0, 0
    for column, rafter, bays in itertools.product(catalogue, catalogue, bay_counts):
        held = bounds.with_intervals(bays=counts._replace(low=bays, high=bays))
        space = FrameSpace(replace(held, members=(column, rafter, None)), source, problem.steel)
        board, free, tried = Scoreboard(evaluator, space), np.flatnonzero(space.free), tried + 1

        def penalised(values: np.ndarray, space=space, board=board, free=free) -> np.ndarray:
            genes = np.tile(space.lower, (values.shape[1], 1))
            genes[:, free] = values.T
            objective, utilisation, *_ = board.score(genes, 2.0, np.full(len(genes), 1.1 * ceiling))
            return np.minimum(objective, 1e3) * (1 + 3 * np.maximum(utilisation - 1, 0))

        genes = np.tile(space.lower, (SAMPLES, 1))
        genes[:, free] = qmc.scale(
            qmc.Sobol(len(free), seed=1).random(SAMPLES), space.lower[free], space.upper[free]
        )
        genes[:, space.choice(2)] = np.arange(SAMPLES) % 3 * 2  # light knee braces
        if space.free[WIDTH]:
            genes[:, WIDTH] = np.clip(
                genes[:, WIDTH] * board.lower_bounds(genes) / ceiling * 1.001, *spacings[:2]
            )
        utilisation = board.score(genes, 1.6, np.full(SAMPLES, 1.03 * ceiling)).utilisation
        if utilisation.min() < PROMISING:
            searched += 1
            start = genes[np.argsort(utilisation)[:40]][:, free]
            limits = list(zip(space.lower[free], space.upper[free], strict=True))
            differential_evolution(
                penalised,
                limits,
                init=start,
                maxiter=80,
                tol=0,
                seed=1,
                polish=False,
                vectorized=True,
                updating="deferred",
            )
        if board.best < best[0]:
            best = board.best, space.design(board.records[-1])
    verified = verify(problem, best[1])
    print(
        f"{name}, every pair ({tried} sampled, {searched} searched): {verified.objective:.3f} kg/m² "
        f"at {verified.utilisation:.4f}; the worst seed is {rival / verified.objective - 1:+.2%} from it",
        flush=True,
    )


if __name__ == "__main__":
    for name in sys.argv[1:] or ("reference", "store"):
        every_pair(name, ten_seeds(name, "tailored" if name == "reference" else "standard"))
