"""The search for one coil's best section: global runs, each finished by a descent on the mill's grid."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.algorithms.gene_problem import Floats
from coldframe.optim.algorithms.rcga import rcga
from coldframe.optim.sections.shape_confirmation import confirmed
from coldframe.optim.sections.shape_space import ShapeSpace
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import Shape

# One channel -> a positive merit, to be maximised, and how far it breaks further constraints.
Merit = Callable[[Shape, Properties], tuple[float, float]]
UNRATED = 1e9  # the cost of a section that cannot be calculated: above 1 / merit for any that can
OUTSIDE = 10.0  # and its least violation, lest a shape just outside the limits draw the search away


@dataclass(frozen=True)
class Found:
    channel: Channel  # the least violating, if none is feasible
    feasible: bool
    evaluations: int  # of distinct sections


class _Judge:
    """Rates each distinct row once, since rounding makes most of a converged population alike."""

    def __init__(self, space: ShapeSpace, merit: Merit, exact: bool = False) -> None:
        self.space, self.merit, self.exact = space, merit, exact
        self.known: dict[bytes, tuple[float, float]] = {}

    def __call__(self, rows: Floats) -> tuple[Floats, Floats]:
        """Costs, which are minimised, and violations."""
        keys = [row.tobytes() for row in rows]
        new = {key: index for index, key in enumerate(keys) if key not in self.known}
        if new:
            shapes = rows[list(new.values())]
            columns = (array.tolist() for array in (shapes, *self.space.screened(shapes, self.exact)))
            for key, shape, values, violation in zip(new, *columns, strict=True):
                if violation > 0:
                    self.known[key] = UNRATED, OUTSIDE + violation
                else:
                    merit, violation = self.merit(Shape._make(shape), Properties._make(values))
                    self.known[key] = 1 / merit, violation
        costs, violations = np.array([self.known[key] for key in keys]).T
        return costs, violations

    def best_of(self, rows: Floats) -> Floats:
        """The least violating and then the least costly. The first wins a tie."""
        best: Floats = rows[np.lexsort(self(rows))[0]]
        return best

    def polished(self, row: Floats) -> Floats:
        while True:
            better = self.best_of(np.vstack((row, self.space.around(row))))
            if np.array_equal(better, row):
                return row
            row = better


def best_section(
    space: ShapeSpace, merit: Merit, settings: GASettings, rng: np.random.Generator, algorithm: str = "ga"
) -> Found:
    """By the RC-GA, or by the particle swarm if `algorithm` is "pso". Finite strips confirm the result."""
    judge = _Judge(space, merit)

    def evaluate(genes: Floats) -> tuple[Floats, Floats]:
        return judge(space.rows(genes))

    def run() -> Floats:
        if algorithm == "pso":
            from coldframe.optim.algorithms.swarm import swarm

            return swarm(evaluate, *space.bounds, settings, rng)
        return rcga(evaluate, *space.bounds, settings, rng).least_violating

    ends = space.rows(np.array([run() for _ in range(settings.runs)]))
    best = judge.best_of(np.array([judge.polished(row) for row in ends]))
    if space.steel.whole_section and judge(best[None])[1][0] == 0:
        rated = np.array([np.frombuffer(key) for key in judge.known])
        exact = _Judge(space, merit, exact=True)
        best = confirmed(space, judge, exact, best, rated)
        return Found(Channel.from_row(best), bool(exact(best[None])[1][0] == 0), len(judge.known))
    return Found(Channel.from_row(best), bool(judge(best[None])[1][0] == 0), len(judge.known))
