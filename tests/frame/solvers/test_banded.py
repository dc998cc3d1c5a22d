"""The banded solver against NumPy, at bands on both sides of the one that is unrolled."""

import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

from coldframe.frame.model.topology import MOST_FREEDOMS, WIDEST_BAND
from coldframe.frame.solvers.banded import NARROW, factorise, substitute
from coldframe.frame.solvers.direct import Equations
from coldframe.sections.formulas.records import empty

sizes, widths, seeds = st.integers(1, 60), st.integers(1, WIDEST_BAND), st.integers(0, 1000)


def system(size, width, seed, least):
    """A banded matrix with this least eigenvalue, and the solver's own arrays holding it."""
    matrix = np.triu(np.tril(np.random.default_rng(seed).normal(size=(size, size)), width - 1))
    matrix += matrix.T
    matrix += (least - np.linalg.eigvalsh(matrix)[0]) * np.eye(size)
    equations = empty(Equations)
    for offset in range(min(width, size)):
        equations.band[: size - offset, offset] = np.diagonal(matrix, offset)
    return matrix, equations


@given(sizes, widths, seeds)
@example(30, NARROW + 1, 0)
@example(MOST_FREEDOMS, WIDEST_BAND, 0)  # plain Python checks the indices that a kernel does not
def test_it_solves_as_numpy_does(size, width, seed):
    matrix, equations = system(size, width, seed, 0.1)
    equations.vector[:size] = forces = np.cos(np.arange(size))
    assert factorise(equations.band, size, width)
    substitute(equations.band, equations.vector, size, width)
    assert equations.vector[:size] == approx(np.linalg.solve(matrix, forces), abs=1e-9)


@given(sizes, widths, seeds)
def test_it_refuses_a_matrix_that_is_not_positive_definite(size, width, seed):
    assert not factorise(system(size, width, seed, -1e-6)[1].band, size, width)
