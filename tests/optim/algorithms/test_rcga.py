import dataclasses

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pymoo.core.evaluator import Evaluator
from pymoo.core.problem import ElementwiseProblem, Problem
from pymoo.optimize import minimize
from pymoo.problems import get_problem
from pytest import approx

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.algorithms.rcga import RCGA, rcga
from coldframe.optim.algorithms.rcga_operators import neighbours, penalised

SMALL = GASettings(population=20, generations=10)


def can(genes):
    """The surface of a can of radius r and height h that holds at least a litre."""
    r, h = genes.T
    return 2 * np.pi * r * (r + h), np.maximum(0, 1000 / (np.pi * r**2 * h) - 1)


def run(evaluate, lower=(1, 1), upper=(20, 30), settings=SMALL, seed=1, **more):
    return rcga(evaluate, lower, upper, settings, np.random.default_rng(seed), **more)


def test_finds_the_closed_form_optimum_on_a_constraint():
    result = run(can, settings=GASettings())
    radius = (500 / np.pi) ** (1 / 3)
    assert result.objective == approx(6 * np.pi * radius**2, rel=0.005)
    assert can(result.x[None]) == (approx(result.objective), 0)
    assert result.evaluations == 8000


def test_a_discrete_gene_is_found_by_flooring():
    def evaluate(genes):
        return 1 + abs(np.floor(genes[:, 0]) - 17) + (genes[:, 1] - 2) ** 2, np.zeros(len(genes))

    result = run(evaluate, (0, 0), (26, 5), GASettings(generations=40))
    assert (int(result.x[0]), result.x[1]) == (17, approx(2, abs=0.01))


def test_the_penalty_is_eq_20_and_21():
    # 10% over in generation 25: CVP = 100 x 0.1 / 5 = 2.
    assert penalised(np.array([12.0, 12.0]), np.array([0.1, 0.0]), 25, 100) == approx([36, 12])


def test_the_best_feasible_design_survives_a_penalty_too_weak_to_keep_it():
    seen = []

    def evaluate(genes):
        objective, violation = can(genes)
        seen.extend(objective[violation == 0])
        return objective, violation

    result = run(evaluate, settings=GASettings(generations=30, penalty_scale=1e-6))
    assert result.violations[result.objectives.argmin()] > 0
    assert result.objective == min(seen)


def test_with_nothing_feasible_the_least_violating_design_is_given():
    result = run(can, upper=(3, 3), settings=GASettings(generations=40))
    assert result.x is None and result.objective is None and set(result.history) == {None}
    assert result.least_violating == approx([3, 3], abs=0.01)


@pytest.mark.parametrize("impossible", [1e308, np.inf, np.nan])
@pytest.mark.filterwarnings("error")
def test_impossible_candidates_never_win(impossible):
    def evaluate(genes):
        objective, violation = can(genes)
        return objective, np.where(genes[:, 0] < 10, impossible, violation)

    assert run(evaluate).x[0] >= 10


def test_a_seed_repeats_exactly_and_another_differs():
    first, again, other = run(can), run(can), run(can, seed=2)
    assert first.history == again.history and np.array_equal(first.population, again.population)
    assert first.history != other.history


def test_with_no_free_gene_the_one_design_is_evaluated_once():
    result = run(can, (6, 10), (6, 10))
    assert (list(result.x), result.evaluations) == ([6, 10], 1)
    assert run(lambda genes: (np.ones(len(genes)), np.zeros(len(genes))), (), ()).objective == 1


def test_crossed_bounds_are_refused():
    with pytest.raises(ValueError, match="lower bound"):
        run(can, (2, 1), (1, 2))


def test_an_interrupt_reaches_the_caller_after_the_generations_it_was_told_of():
    told = []

    def on_generation(generation, best):
        told.append(generation)
        if generation == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run(can, on_generation=on_generation)
    assert told == [1, 2, 3]


def test_a_niche_is_measured_along_the_diagonal():
    near = neighbours(np.zeros((1, 2)), np.array([[0.24, 0.24], [0.26, 0.26], [0.0, 0.35]]), 0.25)
    assert near.tolist() == [[True, False, True]]


def test_niching_keeps_the_lesser_of_two_valleys_alive():
    def valleys(genes):
        x = genes[:, 0]
        return np.minimum(1 + (x - 0.1) ** 2, 1.02 + (x - 0.9) ** 2), np.zeros(len(x))

    def survivors(radius):
        settings = GASettings(generations=10, niching_radius=radius)
        return sum((run(valleys, [0], [1], settings, seed).population > 0.7).sum() for seed in range(5))

    assert survivors(0.25) > 3 * survivors(1.0)


@given(
    st.lists(st.tuples(st.floats(-1e3, 1e3), st.sampled_from([0, 1e-9, 1, 500])), min_size=1, max_size=5),
    st.integers(1, 9),
    st.integers(0, 99),
)
def test_every_candidate_is_within_bounds_and_the_best_never_worsens(genes, population, seed):
    lower, span = np.array(genes).T

    def evaluate(rows):
        assert np.all((lower <= rows) & (rows <= lower + span))
        return 1 + abs(rows).sum(axis=1), np.zeros(len(rows))

    settings = dataclasses.replace(SMALL, population=population, generations=5, mutation_probability=0.5)
    history = run(evaluate, lower, lower + span, settings, seed).history
    assert list(history) == sorted(history, reverse=True)


class Disc(ElementwiseProblem):
    """The least of x + y on the unit disc is -sqrt(2). The second constraint is slack there."""

    def __init__(self):
        super().__init__(n_var=2, n_ieq_constr=2, xl=-2, xu=2)

    def _evaluate(self, x, out):
        out["F"], out["G"] = x.sum(), [x @ x - 1, x[0] - 0.5]


def test_it_solves_an_ordinary_pymoo_problem_whose_objective_is_negative():
    found = minimize(Disc(), RCGA(GASettings(population=40, generations=60)), seed=1)
    assert found.F[0] == approx(-(2**0.5), rel=0.02)
    assert list(found.G) == approx([found.X @ found.X - 1, found.X[0] - 0.5]) and found.G.max() <= 0
    assert found.pop.get("F")[:, 0] == approx(found.pop.get("X").sum(axis=1))


def test_it_meets_an_equality_constraint():
    class Point(Problem):
        def _evaluate(self, x, out):
            out["F"], out["H"] = 1 + x[:, 0], x[:, 0] - 0.6

    found = minimize(Point(n_var=1, n_eq_constr=1, xl=0, xu=1), RCGA(GASettings(generations=40)), seed=1)
    assert found.X[0] == approx(0.6, abs=1e-4)


def test_pymoos_termination_history_and_display_work(capsys):
    found = minimize(
        get_problem("sphere"), RCGA(SMALL), ("n_eval", 100), seed=1, save_history=True, verbose=True
    )
    assert [step.evaluator.n_eval for step in found.history] == [20, 40, 60, 80, 100]
    assert [step.opt[0].f for step in found.history] == found.algorithm.bests
    assert "f_min" in capsys.readouterr().out


def test_asking_and_telling_gives_the_same_run_as_whole_arrays():
    problem, algorithm = Disc(), RCGA(SMALL)
    algorithm.setup(problem, seed=3)
    while algorithm.has_next():
        algorithm.tell(infills=Evaluator().eval(problem, algorithm.ask()))
    assert (
        algorithm.result().pop.get("X").tolist()
        == minimize(problem, RCGA(SMALL), seed=3).pop.get("X").tolist()
    )


@pytest.mark.parametrize(
    "problem", [get_problem("zdt1"), Problem(n_var=2)], ids=["two objectives", "no bounds"]
)
def test_a_problem_of_another_kind_is_refused(problem):
    with pytest.raises(ValueError, match="the RC-GA"):
        minimize(problem, RCGA(SMALL))
