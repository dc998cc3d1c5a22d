"""pymoo's particle swarm, on the same kind of problem as the genetic algorithm."""

import numpy as np
from pymoo.algorithms.soo.nonconvex.pso import PSO
from pymoo.optimize import minimize

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.algorithms.gene_problem import Evaluate, Floats, GeneProblem


def swarm(
    evaluate: Evaluate, lower: Floats, upper: Floats, settings: GASettings, rng: np.random.Generator
) -> Floats:
    """The best feasible design of one run, else the least violating. Of `settings`, only the size counts."""
    problem = GeneProblem(evaluate, lower, upper)
    if not problem.n_var:
        return lower.copy()
    result = minimize(
        problem,
        PSO(pop_size=settings.population, return_least_infeasible=True),
        ("n_gen", settings.generations),
        seed=int(rng.integers(2**32)),
    )
    best: Floats = problem.genes(np.atleast_2d(result.X))[0]
    return best
