"""`coldframe.problem`, with pymoo's own algorithms."""

import copy
import pickle
from pathlib import Path

import numpy as np
import pytest
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.optimize import minimize

import coldframe

CASES = Path(__file__).parents[3] / "cases"


def problem_of(name, *overrides):
    return coldframe.problem(coldframe.load_case(CASES / name, overrides))


def random_rows(problem, count):
    return np.random.default_rng(1).uniform(problem.xl, problem.xu, (count, problem.n_var))


def test_differential_evolution_finds_a_building_that_check_passes():
    problem = problem_of("store.yaml")
    found = minimize(problem, DE(pop_size=20), ("n_gen", 10), seed=1, save_history=True)
    checked = coldframe.check(problem.result(found.X))
    assert checked.feasible and len(found.history) == 10
    assert checked.building_kg_m2 == pytest.approx(found.F[0], rel=0.002)
    assert checked.utilisation == pytest.approx(1 + found.G[0], abs=0.01)


def test_a_score_depends_on_nothing_scored_before_and_a_copy_gives_the_same():
    problem = problem_of("store.yaml")
    rows = random_rows(problem, 12)
    scores = np.hstack(problem.evaluate(rows))
    for other in (problem, copy.deepcopy(problem), pickle.loads(pickle.dumps(problem))):
        assert np.hstack(other.evaluate(rows[::-1]))[::-1].tolist() == scores.tolist()


def test_frames_that_cannot_be_built_fail_with_finite_values_and_have_no_result():
    problem = problem_of(
        "reference.yaml",
        "sections.catalogue=tailored",
        "frame.knee={depth_m: {min: 0.5, max: 4}, angle_deg: {min: 20, max: 80}}",
    )
    rows = np.vstack([random_rows(problem, 100), problem.xl, problem.xu + 1])
    F, G = problem.evaluate(rows)
    impossible = F[:, 0] > 1e9
    assert np.isfinite([F, G]).all() and 0 < impossible.sum() < len(rows) and (G[impossible] > 0).all()
    for row in rows[impossible][:10]:
        with pytest.raises(coldframe.InputError):
            problem.result(row)


@pytest.mark.parametrize(
    ("x", "message"),
    [
        (lambda _: None, "no frame passed"),
        (lambda xl: xl[1:], "one row"),
        (lambda xl: xl * np.nan, "not a number"),
    ],
)
def test_what_is_not_a_design_is_refused(x, message):
    problem = problem_of("reference.yaml")
    with pytest.raises(coldframe.InputError, match=message):
        problem.result(x(problem.xl))


def test_only_what_the_case_leaves_free_is_a_variable():
    fixed = ["frame.pitch_deg=10", "frame.spacing_m=4", "frame.knee={depth_m: 0.8, angle_deg: 45}"]
    fixed += ["sections.column=C30030", "sections.rafter=C30030"]
    assert problem_of("reference.yaml", *fixed).n_var == 1
    with pytest.raises(coldframe.InputError, match="nothing is left to search"):
        problem_of("reference.yaml", *fixed, "sections.knee=C14015")
