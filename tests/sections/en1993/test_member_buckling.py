"""Member buckling against tabulated curves, a published example and finite strips."""

import math

import cufsm_rs
import numpy as np
import pytest
from pytest import approx

from coldframe.sections.calculation import describe, properties
from coldframe.sections.en1993 import buckling
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel

STEEL = Steel(350, 420)
E, G = STEEL.elastic_modulus, STEEL.shear_modulus


@pytest.mark.parametrize(
    ("curve", "factors"),
    [
        (buckling.CURVE_A, (1, 0.9243, 0.6656, 0.2229)),
        (buckling.CURVE_B, (1, 0.8842, 0.5970, 0.2095)),
        (buckling.CURVE_C, (1, 0.8430, 0.5399, 0.1962)),
    ],
)
def test_reduction_factors_match_the_tabulated_european_curves(curve, factors):
    found = [buckling.reduction_factor(slenderness**2, 1, curve) for slenderness in (0.1, 0.5, 1, 2)]
    assert found == approx(factors, abs=1e-4)


@pytest.mark.parametrize(
    ("Iw", "It", "Iz", "Weff", "Mcr", "chi"),
    [(2.3080e10, 2216, 2938982, 44248, 358.0, 0.9934), (1.0707e10, 2869, 576232, 64028, 107.9, 0.9238)],
)
def test_lateral_torsional_buckling_matches_ye_2019_table_8(Iw, It, Iz, Weff, Mcr, chi):
    # The paper takes curve a, over the 1.2 m between the loads, and fy = 427 MPa.
    assert buckling.critical_moment(200_000, 200_000 / 2.6, Iz, It, Iw, 1200) == approx(Mcr * 1e6, rel=0.01)
    assert buckling.reduction_factor(Weff * 427, Mcr * 1e6, buckling.CURVE_A) == approx(chi, abs=1e-3)


def test_stocky_or_lightly_loaded_beams_are_exempt():
    assert buckling.lateral_torsional_reduction(15.9, 100, 100) == 1
    assert buckling.lateral_torsional_reduction(100, 100, 15.9) == 1
    assert buckling.lateral_torsional_reduction(100, 100, 16.1) == approx(0.5970, abs=1e-4)


def test_torsional_flexural_force_is_the_least_eigenvalue():
    flexural, torsional, y_0, i_0 = 300.0, 200.0, 50.0, 80.0
    stiffness, load = np.diag([flexural, torsional * i_0**2]), np.array([[1, y_0], [y_0, i_0**2]])
    least = np.linalg.eigvals(np.linalg.solve(load, stiffness)).min()
    assert buckling.flexural_torsional_critical_force(flexural, torsional, y_0, i_0) == approx(least)


def strip_stress(channel, length, bending):
    model = cufsm_rs.lipped_c(channel.depth, channel.width, channel.lip, channel.thickness, E=E)
    height = model.z - model.z.mean()
    loaded = model.with_stress(height / height.max() if bending else np.ones_like(height))
    return cufsm_rs.strip(loaded, [length], neigs=1).curve[0]


@pytest.mark.parametrize(
    ("channel", "mode"), [(Channel(200, 50, 15, 3), "z"), (Channel(100, 80, 25, 3), "TF")]
)
def test_long_members_buckle_as_finite_strips_find(channel, mode):
    length, section = 6000.0, properties(channel, STEEL)
    column, beam = strip_stress(channel, length, False) * section.area, strip_stress(channel, length, True)
    found = describe(channel, STEEL, pair=False, length=length)
    assert found["Mcr_kNm"] * 1e6 == approx(beam * section.Wel, rel=0.015)
    squash = found["Nc_kN"] * 1e3
    phi = 0.5 * (1 + 0.34 * (math.sqrt(squash / column) - 0.2) + squash / column)
    assert found[f"Nb_{mode}_kN"] * 1e3 == approx(
        squash / (phi + math.sqrt(phi**2 - squash / column)), rel=0.015
    )
    assert found["Nb_kN"] == found[f"Nb_{mode}_kN"]


def test_a_pair_takes_curve_a_about_y_and_b_about_z():
    channel = Channel(200, 70, 20, 2)
    pair = describe(channel, STEEL)
    for axis, chi in (("y", 0.6656), ("z", 0.5970)):
        length = math.pi * math.sqrt(E * pair[f"I{axis}_mm4"] / (pair["Nc_kN"] * 1e3))  # where λ = 1
        assert describe(channel, STEEL, length=length)[f"Nb_{axis}_kN"] == approx(
            chi * pair["Nc_kN"], rel=1e-3
        )


def test_a_section_that_is_not_symmetric_gets_no_buckling_resistance():
    found = describe(Channel(200, 70, 30, 2, bottom_lip=15), STEEL)
    assert found["Mb_kNm"] is None and found["Nb_kN"] is None and found["Mc_kNm"] > 0
