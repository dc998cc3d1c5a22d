"""The real-coded genetic algorithm of Phan et al. (2020) 5.3, with the niching of Deb (2000), for pymoo.

It works on whole arrays, because pymoo's bookkeeping for each individual would cost many times more than
evaluating a design. Individuals are made only when `pop` or `opt` is read.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from pymoo.core.algorithm import Algorithm
from pymoo.core.evaluator import Evaluator
from pymoo.core.individual import Individual, default_config
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.optimize import minimize
from pymoo.util.display.single import SingleObjectiveOutput

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.algorithms.gene_problem import Evaluate, Floats, GeneProblem
from coldframe.optim.algorithms.rcga_operators import fitness_of, neighbours, offspring

ELITE = 0.1  # the share of a generation, its fittest, that may live on unchanged
EQUALITY_TOLERANCE = default_config()["cv_eq"]["eps"]
# Told each generation's number, from 1, and the best feasible objective so far.
OnGeneration = Callable[[int, float | None], object]


class Designs(NamedTuple):
    """A row of each array for each design."""

    unit: Floats  # the variables, scaled from 0 to 1
    objective: Floats
    violation: Floats
    constraints: Floats  # pymoo's G, and then its H

    def rows(self, chosen: Any) -> "Designs":
        return Designs._make([values[chosen] for values in self])


class RCGA(Algorithm):  # type: ignore[misc]
    """For any Problem with one objective and bounded real variables. Other options are pymoo's own."""

    _pop: Population | None
    _opt: Population | None

    def __init__(self, settings: GASettings | None = None, **options: Any) -> None:
        self.settings = settings or GASettings()
        defaults = {"termination": ("n_gen", self.settings.generations), "output": SingleObjectiveOutput()}
        super().__init__(**defaults | options)
        self.designs: Designs | None = None  # the latest generation
        self.best: Designs | None = None  # the least violating design ever met, and then the lightest
        self.bests: list[float | None] = []  # the best feasible objective after each generation
        self._elite: Designs | None = None
        self._fitness = self._unit = np.empty(0)

    def _setup(self, problem: Problem, **_: Any) -> None:
        if problem.n_obj != 1:
            raise ValueError(f"the RC-GA minimises one objective, not {problem.n_obj}")
        if not isinstance(problem.xl, np.ndarray) or not isinstance(problem.xu, np.ndarray):
            raise ValueError("the RC-GA needs real variables, each with a lower and an upper bound")
        if not problem.n_var:
            self.termination.terminate()  # after its only design

    def next(self) -> None:
        if type(self.evaluator) is not Evaluator or self.evaluator.callback or self.archive is not None:
            super().next()  # these are given individuals
            return
        if not self.is_initialized:
            self._initialize()
        x = self._breed()
        out = self.problem.evaluate(x, return_as_dictionary=True, algorithm=self)
        self.evaluator.n_eval += len(x)
        self.advance(values=[out["F"], *(out.get(key, x[:, :0]) for key in "GH")])

    def _breed(self) -> Floats:
        if self.designs is None:
            size = self.settings.population if self.problem.n_var else 1
            self._unit = self.random_state.random((size, self.problem.n_var))
        else:
            self._unit = offspring(self.designs.unit, self._fitness, self.settings, self.random_state)
        return self.variables(self._unit)

    def variables(self, unit: Floats) -> Floats:
        lower, upper = self.problem.bounds()
        x: Floats = np.minimum(lower + unit * (upper - lower), upper)
        return x

    def _infill(self) -> Population:
        return Population.new(X=self._breed())

    def _advance(self, infills: Population | None = None, values: Any = None, **_: Any) -> None:
        """Take in the values of the designs last bred: F, G and H, or the individuals that hold them."""
        F, G, H = values if infills is None else infills.get("F", "G", "H")
        objective, violation = F[:, 0].copy(), np.maximum(G, 0).sum(axis=1)
        if H.size:
            violation += np.maximum(np.abs(H) - EQUALITY_TOLERANCE, 0).sum(axis=1)
        unknown = np.isnan(objective + violation)
        objective[unknown] = violation[unknown] = np.inf
        self.designs = Designs(self._unit, objective, violation, np.concatenate((G, H), axis=1))
        self._keep_best(self.designs)
        self._keep_elite(self.designs)
        self.pop = None

    _initialize_infill, _initialize_advance = _infill, _advance

    def _keep_best(self, designs: Designs) -> None:
        """The fittest design may violate a constraint, so the best feasible one is kept apart."""
        best, first = self.best, np.lexsort((designs.objective, designs.violation))[0]
        score = designs.violation[first], designs.objective[first]
        if best is None or score < (best.violation[0], best.objective[0]):
            best = self.best = designs.rows([first])
            self.opt = None
        self.bests.append(float(best.objective[0]) if best.violation[0] <= 0 else None)

    def _keep_elite(self, designs: Designs) -> None:
        """The last generation's elite each challenge the worst child in their niche, under today's penalty.

        Replacing the worst children of all would empty every niche but the best.
        """
        settings, size, elite = self.settings, len(designs.unit), self._elite or designs.rows(slice(0))
        both = fitness_of(
            np.concatenate((designs.objective, elite.objective)),
            np.concatenate((designs.violation, elite.violation)),
            self.n_iter,
            settings.penalty_scale,
        )
        fitness, replaced = both[:size], {}
        near = neighbours(elite.unit, designs.unit, settings.niching_radius)
        near[~near.any(axis=1)] = True
        for old, niche in enumerate(near):
            child = np.where(niche, fitness, -np.inf).argmax()
            if both[size + old] < fitness[child]:
                fitness[child], replaced[child] = both[size + old], old
        children, olds = np.array([list(replaced), list(replaced.values())], dtype=np.intp)
        for values, old_values in zip(designs, elite, strict=True):
            values[children] = old_values[olds]
        self._fitness = fitness
        self._elite = designs.rows(fitness.argsort(kind="stable")[: max(1, int(ELITE * size))])

    def _set_optimum(self) -> None:
        """`opt` follows `best`."""

    @property
    def pop(self) -> Population | None:
        if self._pop is None and self.designs is not None:
            self._pop = self._individuals(self.designs)
        return self._pop

    @pop.setter
    def pop(self, individuals: Population | None) -> None:
        self._pop = individuals

    @property
    def opt(self) -> Population | None:
        if self._opt is None and self.best is not None:
            self._opt = self._individuals(self.best)
        return self._opt

    @opt.setter
    def opt(self, individuals: Population | None) -> None:
        self._opt = individuals

    def _individuals(self, designs: Designs) -> Population:
        count = self.problem.n_ieq_constr
        G, H = designs.constraints[:, :count], designs.constraints[:, count:]
        columns = self.variables(designs.unit), designs.objective[:, None], G, H, designs.violation[:, None]
        config = default_config()
        return Population(
            [Individual(config, X=x, F=f, G=g, H=h, CV=cv) for x, f, g, h, cv in zip(*columns, strict=True)]
        )


@dataclass(frozen=True)
class GARun:
    """The outcome of one run."""

    x: Floats | None  # the best feasible design evaluated, if any was feasible
    objective: float | None
    least_violating: Floats  # x itself where there is one
    least_violation: float
    population: Floats  # the last one, with its objectives and violations
    objectives: Floats
    violations: Floats
    history: tuple[float | None, ...]  # the best feasible objective after each generation
    evaluations: int


def evolve(
    problem: GeneProblem,
    settings: GASettings,
    rng: np.random.Generator,
    on_generation: OnGeneration | None = None,
) -> GARun:
    """One run, which draws its random numbers from `rng`."""

    def report(algorithm: RCGA) -> None:
        if on_generation is not None:
            on_generation(algorithm.n_gen, algorithm.bests[-1])

    done = minimize(
        problem, RCGA(settings, output=None), copy_algorithm=False, seed=rng, callback=report
    ).algorithm
    genes = problem.genes(done.variables(done.best.unit))[0]
    return GARun(
        x=None if done.bests[-1] is None else genes,
        objective=done.bests[-1],
        least_violating=genes,
        least_violation=float(done.best.violation[0]),
        population=problem.genes(done.variables(done.designs.unit)),
        objectives=done.designs.objective,
        violations=done.designs.violation,
        history=tuple(done.bests),
        evaluations=done.evaluator.n_eval,
    )


def rcga(
    evaluate: Evaluate,
    lower: ArrayLike,
    upper: ArrayLike,
    settings: GASettings,
    rng: np.random.Generator,
    on_generation: OnGeneration | None = None,
) -> GARun:
    """One run on a function of genes, which are real and lie within their bounds, both included."""
    return evolve(GeneProblem(evaluate, lower, upper), settings, rng, on_generation)
