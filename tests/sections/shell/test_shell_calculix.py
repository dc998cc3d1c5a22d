"""Small real analyses."""

import shutil

import pytest
from pytest import approx

from coldframe.sections.finite_strip import second_opinion
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shell import analysis
from coldframe.sections.shell.deck import buckling_deck
from coldframe.sections.shell.model import build_model
from coldframe.sections.shell.settings import ShellSettings
from coldframe.sections.shell.solver import solve
from coldframe.sections.shell.steels import PAPER_STEEL, shell_steel
from coldframe.sections.shell.tables import buckling_factors


def with_calculix(test):
    reason = f"{test.__name__} needs CalculiX (`ccx`), which is not on the PATH"
    return pytest.mark.skipif(shutil.which("ccx") is None, reason=reason)(test)


# 100 x 40 x 12 along the middle of a 2 mm sheet.
SMALL = Channel(102, 42, 13, 2)
AREA = 2 * (100 + 2 * 40 + 2 * 12)
INERTIA = 2 * (100**3 / 12 + 2 * 40 * 50**2 + 2 * (12**3 / 12 + 12 * 44**2))
E = 200_000


@with_calculix
def test_a_cantilever_is_as_stiff_as_beam_theory_says_and_conserves_energy():
    length = 700
    result = analysis.analyse(SMALL, PAPER_STEEL, ShellSettings(length=length, mesh=25, imperfection=0.2))
    collapse = result.collapse
    drift_per_moment = length / (3 * E * INERTIA) + 1 / (E / 2.6 * 100 * 2 * length)  # Timoshenko
    assert collapse.loads[1] / collapse.deformations[1] == approx(1 / drift_per_moment, rel=0.02)
    # Work comes from the reactions; the other two from the stresses and strains in the steel.
    energy = collapse.energy
    assert energy.stored + energy.plastic == approx(energy.work, rel=0.01)
    assert energy.plastic > energy.stored
    assert collapse.deformations[-1] == approx(0.04)


@with_calculix
def test_a_stocky_stub_reaches_its_squash_load_by_the_dynamic_route(monkeypatch):
    def static_stalls(folder, job, *rest):
        return ("", "it stalled") if job == "static" else solve(folder, job, *rest)

    monkeypatch.setattr(analysis, "solve", static_stalls)
    stocky = Channel(62, 42, 13, 2)  # every plate is fully effective, or nearly
    collapse = analysis.analyse(stocky, PAPER_STEEL, ShellSettings("compression", 180, mesh=20)).collapse
    area = AREA - 2 * 40
    assert collapse.route == "dynamic"
    assert collapse.loads[1] / collapse.deformations[1] == approx(E * area / 180, rel=0.05)
    assert collapse.loads.max() == approx(427 * area, rel=0.06)
    assert collapse.loads[-1] < 0.95 * collapse.loads.max()


@with_calculix
def test_a_restrained_length_with_round_corners_buckles_as_finite_strips_say(tmp_path):
    """It would not, if the sideways restraints clamped the corners."""
    steel = shell_steel(corner_radius=4)
    channel = Channel(230, 75, 17, 1.5)
    strips = second_opinion(channel, steel).bending
    model = build_model(channel, steel, ShellSettings("bending", 1200, mesh=25, restraint="continuous"))
    tables, _ = solve(tmp_path, "buckling", buckling_deck(model, steel), 600)
    moment = min(buckling_factors(tables)) * -model.trial_load
    assert moment == approx(strips.signature.local.stress * strips.per_stress, rel=0.06)
