"""Shapes, against Gatheeshgar et al. (2020), Table 1, and the findings of Ma et al. (2015)."""

import math
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

import coldframe.optim.sections.shape as shape
from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.sections.element_settings import Manufacturing
from coldframe.optim.sections.shape import optimise_shape
from coldframe.optim.sections.shape_objectives import ShapeProblem
from coldframe.sections.calculation import describe
from coldframe.sections.en1993.stiffened_shear import stiffened_web_resistance
from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import steel_for

QUICK = GASettings(population=20, generations=10, runs=1)
# The paper gives no corner radius: 3 mm is what its crippling figure implies.
REFERENCE = ShapeProblem(
    Channel(231, 75, 17, 1.5),
    steel_for("phan2020", yield_strength=450, corner_radius=3),
    "combined",
    pair=False,
    limits=Manufacturing(max_depth=300, min_width=50, min_lip=15, max_lip=28),
    ga=QUICK,
)
COLUMN = ShapeProblem(
    Channel(175, 60, 14, 1.6),
    steel_for("phan2020", yield_strength=350),
    "compression",
    pair=False,
    centroid_shift=False,
    limits=Manufacturing(min_depth=20, min_width=20, min_lip=4),
    ga=QUICK,
)


@pytest.fixture(autouse=True)
def compiled(monkeypatch):
    """Quicker, once the kernel is there. One test below holds plain Python to the same result."""
    monkeypatch.setattr(shape, "FEW_VARIABLES", 0)


def capacity(problem, name, channel=None):
    return problem.capacity(name, problem.properties_of(channel or problem.start))


def gain(problem, **changes):
    return optimise_shape(replace(problem, **changes)).gain


def test_the_reference_section_has_the_capacities_of_table_1():
    assert capacity(REFERENCE, "bending") == approx(10.30e6, rel=0.03)
    assert capacity(replace(REFERENCE, pair=True), "bending") == approx(20.60e6, rel=0.03)


@pytest.mark.parametrize(
    ("sizes", "shear", "crippling"),
    [((231, 75, 17), 47.92, 4.16), ((270, 50, 22.5), 49.96, 3.75), ((179, 90, 28), 44.33, 4.68)],
)
def test_shear_and_crippling_match_table_1(sizes, shear, crippling):
    assert capacity(REFERENCE, "shear", Channel(*sizes, 1.5)) == approx(1e3 * shear, rel=0.001)
    assert capacity(REFERENCE, "crippling", Channel(*sizes, 1.5)) == approx(1e3 * crippling, rel=0.003)


def test_stockier_webs_follow_the_other_rows_of_table_5_1():
    assert stiffened_web_resistance(100, 2, 235) == approx(1.2 * 235 * 200 / math.sqrt(3))
    assert stiffened_web_resistance(50, 2, 550) == approx(550 * 100 / math.sqrt(3))
    # lambda = 100 / (37.4 x 3.0561) = 0.8749
    assert stiffened_web_resistance(200, 2, 235) == approx(0.83 / 0.8749 * 235 * 400 / math.sqrt(3), rel=1e-4)


@pytest.mark.parametrize(
    ("objective", "sizes", "gains"),
    [
        ("bending", (270, 50, 22.5), [1.30]),
        ("shear", (286, 50, 15), [1.06]),
        ("crippling", (179, 90, 28), [1.13]),
        ("combined", (231, 64, 28), [1.12, 1.00, 1.00]),
    ],
)
def test_the_optima_are_those_of_table_1(objective, sizes, gains):
    result = optimise_shape(replace(REFERENCE, objective=objective))
    assert result.best.as_row()[:3] == approx(sizes, abs=1)
    assert list(result.ratios.values()) == approx(gains, abs=0.03 if objective == "bending" else 0.01)
    assert result.gain == approx(sum(gains) / len(gains), abs=0.03)


def test_the_swarm_and_plain_python_find_what_the_compiled_ga_finds(monkeypatch):
    problem = replace(REFERENCE, objective="bending")
    best = optimise_shape(problem).best
    assert optimise_shape(replace(problem, algorithm="pso")).best == best
    monkeypatch.undo()
    assert optimise_shape(problem).best == best


def test_combined_keeps_a_depth_that_is_off_the_grid():
    result = optimise_shape(replace(REFERENCE, start=Channel(231.3, 75.2, 17.1, 1.5)))
    assert result.best.depth == 231.3 and result.best.coil_width <= 415.9
    assert result.ratios["bending"] > 1.1


def test_a_start_that_cannot_be_bettered_is_kept():
    result = optimise_shape(replace(REFERENCE, start=Channel(284.7, 50, 15, 1.5), objective="shear"))
    assert (result.best.depth, result.gain) == (284.7, 1)
    assert "beats the start" in result.caveats[-1]


def test_stiffeners_pay_in_a_short_column_and_not_at_3_m():
    for length, pays in ((0, True), (1000, True), (3000, False)):
        plain = gain(COLUMN, length=length)
        for family, leg in (("web-stiffener", 15), ("two-web-stiffeners", 10)):
            ratio = gain(COLUMN, length=length, family=family, stiffener=leg) / plain
            assert ratio > 1.1 if pays else ratio < 1


@pytest.mark.parametrize("changes", [{"length": 0}, {"length": 1000}, {"objective": "bending"}])
def test_inclining_the_lip_changes_less_than_2_percent(changes):
    assert gain(COLUMN, family="inclined-lip", **changes) == approx(gain(COLUMN, **changes), rel=0.02)


def test_the_stretched_lip_shrinks_to_the_least_allowed():
    result = optimise_shape(replace(COLUMN, objective="bending", family="unequal-lips"))
    assert result.best.bottom_lip == approx(0.2 * result.best.width, abs=0.5)
    assert any("no frame" in caveat for caveat in result.caveats)


def test_the_shifted_column_is_on_the_interaction_curve():
    problem = replace(COLUMN, centroid_shift=True, length=1000)
    one, force = problem.properties_of(problem.start), capacity(problem, "compression")
    N_b = 1e3 * describe(problem.start, problem.steel, False, 1000)["Nb_kN"]
    assert one.centroid_shift > 0.5  # the web is the slender part, so the centroid moves towards the lips
    assert (force / N_b) ** 0.8 + (force * one.centroid_shift / (350 * one.Weff_z_web)) ** 0.8 == approx(1)
    assert capacity(replace(problem, centroid_shift=False), "compression") == approx(N_b)


def test_at_a_reduced_stress_a_very_long_column_is_fully_effective():
    problem = replace(COLUMN, centroid_shift=True, reduced_stress=True, length=9000)
    assert problem.properties_of(problem.start).centroid_shift == approx(0, abs=1e-6)
    assert replace(problem, length=1000).properties_of(problem.start).centroid_shift > 0.5


def test_a_stocky_beam_is_given_its_inelastic_reserve():
    problem = replace(COLUMN, start=Channel(100, 40, 15, 4), objective="bending")
    one = problem.properties_of(problem.start)
    assert 1.05 * one.Wel < capacity(problem, "bending") / 350 <= one.Wpl


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"objective": "bendng"}, "did you mean bending"),
        ({"algorithm": "annealing"}, "choose from ga, pso"),
        ({"length": 3}, "effective length"),
        ({"bearing": math.nan}, "bearing"),
        ({"family": "folded-flange"}, "no rule"),
        ({"family": "web-stiffener"}, "web with no stiffeners"),
        ({"family": "unequal-lips", "objective": "compression"}, "one way only"),
        ({"stiffener": 15}, "no stiffener"),
        ({"reduced_stress": True}, "only to a single column"),
        ({"start": Channel(60, 60, 31, 2)}, "touch or cross"),
        ({"start": Channel(310, 75, 17, 1.5)}, "crippling rule's limit of 200"),
        ({"limits": Manufacturing(min_width=160)}, "need 440 mm"),
        ({"limits": Manufacturing(min_width=100), "objective": "bending"}, "width/thickness"),
        ({"limits": Manufacturing(max_depth=110), "objective": "bending"}, "depth of .* above the greatest"),
        ({"limits": Manufacturing(max_depth=200)}, "shear capacity is .* below the start's"),
    ],
)
def test_an_impossible_problem_is_refused_with_its_cause(changes, cause):
    with pytest.raises(SectionError, match=cause):
        optimise_shape(replace(REFERENCE, **changes))


def test_only_the_shape_objectives_use_the_stiffened_shear_rule():
    root = Path(__file__).parents[3]
    folders = ("sections", "loads", "frame", "optim", "cases", "app")
    users = {
        path.name
        for folder in folders
        for path in (root / folder).rglob("*.py")
        if "stiffened_shear" in path.read_text(encoding="utf-8")
    }
    assert users == {"shape_objectives.py"}
