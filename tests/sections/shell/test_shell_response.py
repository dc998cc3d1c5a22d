import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from coldframe.sections.shell.material import hardening_curve
from coldframe.sections.shell.response import (
    ductility,
    first_fall,
    keeps_strength,
    plastic_energy,
    stored_energy,
)
from coldframe.sections.shell.steels import PAPER_STEEL


@given(st.floats(0.002, 0.03), st.floats(1, 1e8))
def test_an_elastic_plastic_curve_is_its_own_equivalent_and_gives_a_lower_bound(yielding, moment):
    rotations, moments = np.array([0, yielding, 0.04]), np.array([0, moment, moment])
    assert ductility(rotations, moments) == (approx(0.04 / yielding), True)


def test_ductility_of_a_softening_curve_by_hand():
    # It falls to 8 at a rotation of 3, with an area of 23; then 3 My - My² / 20 = 23 gives My = 30 - √440.
    rotations, moments = np.array([0.0, 1, 5]), np.array([0.0, 10, 6])
    assert ductility(rotations, moments) == (approx(3 / ((30 - 440**0.5) / 10)), False)


def test_an_elastic_curve_has_a_ductility_of_one():
    assert ductility(np.array([0, 0.01, 0.02]), np.array([0.0, 5, 10])) == (approx(1), True)


def test_strength_is_kept_lost_or_not_known():
    curve = np.array([0, 0.01, 0.03]), np.array([0.0, 10, 7])
    assert [keeps_strength(*curve, drift) for drift in (0.02, 0.025, 0.04)] == [True, False, None]


def test_stored_energy_in_tension_and_in_shear():
    stresses = np.array([[300.0, 0, 0, 0, 0, 0], [0, 0, 0, 0, 100, 0]])
    expected = 2 * 300**2 / (2 * 200_000) + 3 * 100**2 / (2 * 200_000 / 2.6)
    assert stored_energy(stresses, np.array([2.0, 3.0]), PAPER_STEEL) == approx(expected)


@given(st.floats(0, 0.4))
def test_plastic_energy_is_the_area_under_the_curve(strain):
    stresses, strains = np.array(hardening_curve(427, 521, 200_000)).T
    steps = np.linspace(0, strain, 5001)
    area = np.trapezoid(np.interp(steps, strains, stresses), steps)
    assert plastic_energy(np.array([strain]), np.array([2.0]), PAPER_STEEL) == approx(2 * area, rel=1e-4)


def test_the_ringing_at_the_start_of_a_dynamic_run_is_no_peak():
    moments = np.array([0, 0.485, 0.442, 1.2, 20, 37, 36, 34])
    assert first_fall(moments, 0.95, least_peak=2.4) == 7
    assert first_fall(moments[:4], 0.95, least_peak=2.4) is None
