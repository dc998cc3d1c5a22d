import numpy as np
from pytest import approx

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.algorithms.swarm import swarm


def fence(genes):
    """The perimeter of a rectangle of at least 16 m², the middle gene playing no part."""
    a, _, b = genes.T
    return 2 * (a + b), np.maximum(0, 16 / (a * b) - 1)


def run(lower, upper, generations=8):
    settings = GASettings(population=20, generations=generations)
    return swarm(fence, np.array(lower, float), np.array(upper, float), settings, np.random.default_rng(1))


def test_finds_the_square_and_leaves_a_fixed_gene():
    assert run([1, 7, 1], [10, 7, 10], 40) == approx([4, 7, 4], rel=0.08)


def test_a_seed_repeats_exactly():
    assert list(run([1, 7, 1], [10, 7, 10])) == list(run([1, 7, 1], [10, 7, 10]))


def test_with_nothing_feasible_the_least_violating_design_is_given():
    assert run([1, 7, 1], [2, 7, 2], 20) == approx([2, 7, 2], rel=0.02)


def test_with_no_free_gene_the_bounds_are_the_design():
    assert list(run([4, 7, 5], [4, 7, 5])) == [4, 7, 5]
