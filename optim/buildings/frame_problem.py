"""The frame search as a pymoo Problem."""

import numpy as np

from coldframe.optim.algorithms.gene_problem import Floats, GeneProblem
from coldframe.optim.buildings.scoreboard import NEVER_HOPELESS, Scoreboard

# What a frame that cannot be built scores, since many algorithms cannot rank an infinity.
WORST_OBJECTIVE, WORST_UTILISATION = 1e12, 1e6


def screened_problem(board: Scoreboard) -> GeneProblem:
    """For coldframe's own search. G is the violation of Eq. 20, and the board confirms each new best."""

    def evaluate(genes: Floats) -> tuple[Floats, Floats]:
        # A candidate dropped as hopeless would have too small a penalty, and draw the population to it.
        scores = board.score(genes, NEVER_HOPELESS)
        return scores.objective, scores.violation

    return GeneProblem(evaluate, board.space.lower, board.space.upper)


def full_scores(board: Scoreboard, genes: Floats) -> tuple[Floats, Floats]:
    """For any algorithm: the objective, and the largest utilisation under every combination less 1."""
    scores = board.in_full(genes)
    possible = np.isfinite(scores.objective) & ~np.isnan(scores.utilisation)
    utilisation = np.where(possible, np.minimum(scores.utilisation, WORST_UTILISATION), WORST_UTILISATION)
    return np.where(possible, scores.objective, WORST_OBJECTIVE), utilisation - 1
