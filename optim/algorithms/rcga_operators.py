"""The RC-GA's penalty, niches and breeding, on whole populations whose variables run from 0 to 1."""

import numpy as np
from numpy.typing import NDArray
from pymoo.operators.crossover.sbx import cross_sbx
from pymoo.operators.mutation.pm import mut_pm

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.algorithms.gene_problem import Floats

Indices = NDArray[np.intp]

NICHE_TRIES = 0.25  # the share of the population that is asked before a design counts as alone (Deb 2000)
GENE_CROSSING = 0.5  # SBX's usual chance that a gene of a mating pair is crossed, and that it changes sides


def penalised(objective: Floats, violation: Floats, generation: int, scale: float) -> Floats:
    """The fitness F of Eq. 20 and 21. The first generation is 1."""
    with np.errstate(over="ignore"):
        fitness: Floats = objective * (1 + scale * violation / generation**0.5)
    return fitness


def fitness_of(objective: Floats, violation: Floats, generation: int, scale: float) -> Floats:
    """The paper's penalty multiplies, so it needs positive objectives. Others take that of Deb (2000)."""
    if objective.min() > 0:
        return penalised(objective, violation, generation, scale)
    feasible = violation <= 0
    return np.where(feasible, objective, objective[feasible].max(initial=0) + violation)


def offspring(unit: Floats, fitness: Floats, settings: GASettings, rng: np.random.Generator) -> Floats:
    """Binary tournament, simulated binary crossover and polynomial mutation."""
    size, genes = unit.shape
    near = neighbours(unit, unit, settings.niching_radius)
    np.fill_diagonal(near, False)

    everyone = np.arange(size)
    rivals, found = _partners(near, everyone, everyone, rng)
    pool = np.where(found & (fitness[rivals] < fitness), rivals, everyone)  # one with no rival near survives

    pool = rng.permutation(pool)
    mothers = pool[: (size + 1) // 2]
    fathers, _ = _partners(near, mothers, pool, rng)

    zeros, ones = np.zeros(genes), np.ones(genes)
    column = np.ones((len(mothers), 1))
    mating = rng.random(column.shape) < settings.crossover_probability
    children = cross_sbx(
        unit[np.array((mothers, fathers))],
        zeros,
        ones,
        eta=settings.crossover_index * column,
        prob_var=GENE_CROSSING * mating,
        prob_bin=GENE_CROSSING * column,
        random_state=rng,
    )
    mutated: Floats = mut_pm(
        children.reshape(-1, genes)[:size],
        zeros,
        ones,
        eta=np.full(size, settings.mutation_index),
        prob=np.full(size, settings.mutation_probability),
        at_least_once=False,
        random_state=rng,
    )
    return mutated


def neighbours(rows: Floats, columns: Floats, radius: float) -> NDArray[np.bool_]:
    """Which pairs share a niche: the root mean square of their genes' differences is within `radius`."""
    squares = (rows * rows).sum(axis=1)[:, None] + (columns * columns).sum(axis=1) - 2 * rows @ columns.T
    near: NDArray[np.bool_] = squares <= radius**2 * rows.shape[1]
    return near


def _partners(
    near: NDArray[np.bool_], seekers: Indices, among: Indices, rng: np.random.Generator
) -> tuple[Indices, NDArray[np.bool_]]:
    """For each seeker the first of a random few that is near it, else any; and whether it is near."""
    asked = among[rng.integers(len(among), size=(len(seekers), max(1, int(NICHE_TRIES * len(among)))))]
    hits = near[seekers[:, None], asked]
    rows, first = np.arange(len(seekers)), hits.argmax(axis=1)
    return asked[rows, first], hits[rows, first]
