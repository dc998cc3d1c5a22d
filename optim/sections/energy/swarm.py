"""The particle swarm of Ye et al. (2018), section 4.2, on the unit cube."""

from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.config import Config
from pymoo.core.problem import Problem
from pymoo.core.repair import Repair

from coldframe.optim.sections.energy.shapes import Floats

Config.warnings["not_compiled"] = False  # pymoo would print it to standard output

INERTIA = (0.95, 0.4)


class _OntoTheBoundary(Repair):  # type: ignore[misc]
    def _do(self, problem: Problem, positions: Floats, **_: Any) -> Floats:
        return np.clip(positions, 0, 1)


def fly(
    evaluate: Callable[[Floats], tuple[Floats, Floats]],
    first: Floats,
    iterations: int,
    rng: np.random.Generator,
) -> Floats | None:
    """The highest position with no violation, if one is found. `evaluate` gives (values, violations)."""

    class Cube(Problem):  # type: ignore[misc]
        def _evaluate(self, positions: Floats, out: dict[str, Any], *_: Any, **__: Any) -> None:
            values, out["G"] = evaluate(positions)
            out["F"] = -values

    # pymoo throws a stray particle back at random, where the paper puts it on the boundary. So pymoo's own
    # bounds are set one longest flight further out, and are never met.
    swarm = PSO(
        pop_size=len(first),
        sampling=first,
        adaptive=False,
        pertube_best=False,
        max_velocity_rate=1 / 3,
        repair=_OntoTheBoundary(),
    )
    cube = Cube(n_var=first.shape[1], n_obj=1, n_ieq_constr=1, xl=-1.0, xu=2.0)
    swarm.setup(cube, termination=("n_gen", iterations), seed=int(rng.integers(2**32)))
    for inertia in np.linspace(*INERTIA, iterations):
        swarm.w = inertia
        swarm.next()
    best = swarm.opt[0]
    return np.array(best.X) if best.feas else None
