"""The end of a shape search: the best sections by the estimate are rated again by finite strips."""

from collections.abc import Callable

import numpy as np

from coldframe.optim.algorithms.gene_problem import Floats
from coldframe.optim.sections.shape_space import ShapeSpace

# Rows -> their costs, which are minimised, and their violations.
Rating = Callable[[Floats], tuple[Floats, Floats]]
PLAIN_TRIALS, TRIALS_FOR_A_FEATURE = 8, 14
PROBE = 0.25  # of each variable's range: how far from the estimate's best its error is first sampled
REACH = 0.5  # of those ranges, over which the error changes
NOISE = 1e-4


def confirmed(space: ShapeSpace, estimated: Rating, exact: Rating, best: Floats, others: Floats) -> Floats:
    """The best row by `exact`, from the estimate's `best` and the `others` that it has rated.

    The estimate is corrected by its errors at the rows tried so far, and its new best is tried next. That
    goes on until it has nothing better to offer, or the trials run out.
    """
    pool = _passing(estimated, others)
    columns = list(space.steps)
    if not len(pool):
        return best
    ranges = np.maximum(np.ptp(pool[:, columns], axis=0), 1e-9)
    features = len(space.family.variables) - 2
    tried = best[None]
    if features > 0:
        tried = np.unique(np.vstack((tried, _passing(estimated, _probes(space, best, ranges)))), axis=0)
    for _ in range(PLAIN_TRIALS + TRIALS_FOR_A_FEATURE * max(features, 0)):
        leader = tried[np.lexsort(exact(tried))[0]]
        nearby = np.vstack((space.around(leader), _probes(space, leader, ranges / 3)))
        pool = np.vstack((pool, _passing(estimated, nearby)))
        pool = np.unique(pool, axis=0)
        errors = np.log(exact(tried)[0] / estimated(tried)[0])
        expected = _interpolated(tried[:, columns] / ranges, errors, pool[:, columns] / ranges)
        proposed = pool[np.argmin(np.log(estimated(pool)[0]) + expected)]
        if (tried == proposed).all(axis=1).any():
            break
        tried = np.vstack((tried, proposed))
    found: Floats = tried[np.lexsort(exact(tried))[0]]
    return found


def _passing(rating: Rating, rows: Floats) -> Floats:
    kept: Floats = rows[rating(rows)[1] == 0]
    return kept


def _probes(space: ShapeSpace, row: Floats, ranges: Floats) -> Floats:
    """Rows some way off along each variable."""
    moves = np.zeros((len(ranges), len(row)))
    moves[range(len(ranges)), list(space.steps)] = PROBE * ranges
    return space.rounded(row + np.vstack((moves, -moves, moves / 2, -moves / 2)))


def _interpolated(known: Floats, values: Floats, wanted: Floats) -> Floats:
    """By Matérn radial functions about the mean, which the result returns to far from all that is known."""

    def likeness(points: Floats) -> Floats:
        distances = np.linalg.norm(points[:, None] - known[None], axis=2) / REACH
        alike: Floats = (1 + distances) * np.exp(-distances)
        return alike

    weights = np.linalg.solve(likeness(known) + NOISE * np.eye(len(known)), values - values.mean())
    found: Floats = values.mean() + likeness(wanted) @ weights
    return found
