"""The search, on formulas with known optima in place of the shell model."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from coldframe.optim.runner.runner import Runner, RunnerError
from coldframe.optim.sections.energy.search import FIGURES, optimise_energy
from coldframe.optim.sections.energy.settings import EnergySettings
from coldframe.optim.sections.energy.shapes import Shapes, flat_flange, violation
from coldframe.optim.sections.energy.swarm import fly
from coldframe.optim.sections.energy.trial import task_key
from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import Channel, parse_channel
from coldframe.sections.shapes.families import FAMILIES
from coldframe.sections.shell.settings import ShellSettings
from coldframe.sections.shell.steels import PAPER_STEEL, shell_steel

START = Channel(231, 75, 17, 3)


class Hill:
    """Highest at a flange of 62 mm and a lip of 28 mm."""

    def __init__(self, fails=lambda channel: False):
        self.fails, self.asked = fails, []

    def __call__(self, task):
        channel = task[0]
        self.asked.append(channel)
        energy = 1000 / (1 + ((channel.width - 62) / 60) ** 2 + ((channel.lip - 28) / 30) ** 2)
        return dict.fromkeys(FIGURES, energy) | {"complete": not self.fails(channel), "setbacks": ["stalled"]}


def search(analyse, start=START, family="plain", store=None, on_progress=lambda _: None, **settings):
    with Runner(store=store, workers=1) as runner:
        settings = EnergySettings(iterations=12, **settings)
        return optimise_energy(start, FAMILIES[family], PAPER_STEEL, settings, runner, on_progress, analyse)


@pytest.mark.parametrize(("plain_swarm", "budget"), [(False, 20), (True, 150)])
def test_the_top_is_found_within_the_budget_and_was_really_analysed(plain_swarm, budget):
    hill = Hill()
    result = search(hill, budget=budget, plain_swarm=plain_swarm)
    assert result.best.energy > 990
    assert result.best.channel in hill.asked
    assert result.best.energy == hill((result.best.channel,))["energy_J"]
    assert len(hill.asked) - 1 == len(set(hill.asked)) == len(result.trials) <= budget
    assert all(channel.coil_width == approx(415) and channel.width >= 50 for channel in hill.asked)
    assert result.gain == approx(result.best.energy / hill((START,))["energy_J"])


def test_a_failed_analysis_is_listed_but_never_the_best():
    result = search(Hill(fails=lambda channel: channel.lip > 24), budget=12)
    assert result.best.channel.lip <= 24
    assert {trial.figures["energy_J"] for trial in result.trials if trial.channel.lip > 24} == {None}


def test_an_interrupted_search_goes_on_to_the_same_result(tmp_path):
    def interrupt(progress):
        if progress.done == 9:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        search(Hill(), store=tmp_path, on_progress=interrupt, budget=12)
    hill, seen = Hill(), []
    assert search(hill, store=tmp_path, on_progress=seen.append, budget=12) == search(Hill(), budget=12)
    assert len(hill.asked) == 3
    assert (seen[-1].done, seen[-1].total, seen[-1].reused, seen[-1].seconds_left) == (12, 12, 9, 0)


def test_a_start_outside_the_family_is_the_yardstick_and_not_a_candidate():
    result = search(Hill(), start=Channel(235, 62, 28, 3), family="ye2018-5", budget=4)
    assert result.best.channel.fold > 0
    assert result.gain < 1
    assert len(result.trials) == 4


def test_a_solver_that_cannot_run_ends_the_search_at_once():
    def broken(task):
        raise RuntimeError("no solver here")

    with pytest.raises(RunnerError, match="no solver here"):
        search(broken)


@pytest.mark.parametrize(
    ("start", "settings", "cause"),
    [
        (Channel(70, 35, 10, 2), {}, "too narrow"),
        (Channel(231, 75, 17, 0.8), {}, "too thin"),
        (START, {"budget": 5, "plain_swarm": True}, "at least 11"),
    ],
)
def test_a_search_that_cannot_be_made_is_refused(start, settings, cause):
    with pytest.raises(SectionError, match=cause):
        search(Hill(), start=start, **settings)


@given(st.sampled_from(sorted(FAMILIES)), st.lists(st.floats(0, 1), min_size=6, max_size=6))
def test_rounded_shapes_keep_to_the_coil_and_to_table_2(name, position):
    shapes = Shapes(FAMILIES[name], Channel(231, 75, 17, 1.5), PAPER_STEEL)
    channel = shapes.channel(np.array(position[: len(FAMILIES[name].variables)]))
    assert 414.9 <= channel.coil_width <= 415 + 1e-6
    assert 50 - 1e-6 <= flat_flange(channel) <= 90.1
    assert 0.2 - 1e-6 <= channel.lip / flat_flange(channel) <= 0.6 + 1e-6


def test_the_papers_plain_optimum_is_a_corner_of_the_search():
    shapes = Shapes(FAMILIES["plain"], START, PAPER_STEEL)
    assert shapes.channel(np.array([1.0, 0.0])) == Channel(255, 50, 30, 3)
    assert violation(Channel(255, 50, 30, 3), PAPER_STEEL) == 0


@pytest.mark.parametrize(
    "section",
    ["257x49x29x3", "253x50x31x3", "297x50x9x3", "193x91x20x1.5", "520x55x20x1", "250x85x12x3+fold_mm=40"],
)
def test_each_limit_of_table_2_is_held(section):
    assert violation(parse_channel(section), PAPER_STEEL) > 0


def test_a_particle_that_strays_lands_on_the_boundary():
    rng = np.random.default_rng(1)
    best = fly(lambda x: (x[:, 0] - x[:, 1], np.zeros(len(x))), rng.random((10, 2)), 10, rng)
    assert best.tolist() == [1, 0]


def test_a_saved_analysis_is_for_one_shape_steel_and_model_under_any_name():
    usual = (START, PAPER_STEEL, ShellSettings())
    others = [
        (Channel(231, 75, 17, 3, lip_angle=80), *usual[1:]),
        (START, shell_steel(ultimate_strength=500), usual[2]),
        (START, PAPER_STEEL, ShellSettings(mesh=15)),
    ]
    assert len({task_key(task) for task in [usual, *others]}) == 4
    assert task_key((Channel(231, 75, 17, 3, name="mine"), *usual[1:])) == task_key(usual)
