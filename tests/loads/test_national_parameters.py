import subprocess
import sys

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.sites import KN_M2, RECOMMENDED, eurocode_loads

from coldframe.loads.errors import LoadError
from coldframe.loads.national import ANNEXES, national_parameters


def test_the_uk_set_lies_over_the_recommended_one():
    uk = national_parameters("uk")
    assert (uk.xi, uk.psi0_imposed, uk.psi0_snow, uk.psi0_wind) == (0.925, 0.7, 0.5, 0.5)
    assert uk.imposed == approx(0.6 * KN_M2)
    assert (uk.gamma_G, uk.walls) == (1.35, RECOMMENDED.walls)
    assert any("only partly confirmed" in note for note in eurocode_loads(national=uk).notes)


@given(st.sampled_from(ANNEXES), st.floats(0, 5), st.floats(0.001, 0.9))
def test_parameters_read_back_from_their_own_file(name, imposed, z_0):
    national = national_parameters(name, {"imposed_kN_m2": imposed, "roughness_length_m": {"II": z_0}})
    assert national_parameters(name, yaml.safe_load(yaml.safe_dump(national.to_dict()))) == national


def test_one_row_of_a_wind_table_reaches_the_frame():
    national = national_parameters(overrides={"walls": {"D": 1.1}, "roughness_length_m": {0: 0.005}})
    assert eurocode_loads(national=national).roof_loads(10, 6).wind[:, 0].max() == approx(1.4 * KN_M2)
    assert national.roughness_length[0] == approx(5)
    assert national_parameters() == RECOMMENDED  # the shipped set is untouched


@pytest.mark.parametrize(
    ("overrides", "key", "cause"),
    [
        ({"gama_Q": 1.5}, ".gama_Q", "did you mean gamma_Q"),
        ({"walls": {"d_local": 1}}, ".walls.d_local", "did you mean D_local"),
        ({"gamma_Q": "1.5"}, ".gamma_Q", "must be a number"),
        ({"gamma_Q": True}, ".gamma_Q", "must be a number"),
        ({"gamma_Q": None}, ".gamma_Q", "must be a number"),
        ({"gamma_Q": float("nan")}, ".gamma_Q", "between 1 and 2.5"),
        ({"gamma_Q": 10**400}, ".gamma_Q", "between 1 and 2.5"),
        ({"imposed_kN_m2": 400}, ".imposed_kN_m2", "between 0 and 5"),
        ({"peak_pressure_from_velocity": 1}, ".peak_pressure_from_velocity", "true or false"),
        ({"walls": [1]}, ".walls", "must be a mapping"),
        ({"walls": {"A": 1.2}}, ".walls.A", "between -4 and 0"),
        ({"roof_along": {"F": [-1, -1]}}, ".roof_along.F", "has 2 values where pitch_deg has 4"),
        ({"roof_along": {"pitch_deg": [5, 30, 15, 45]}}, ".roof_along.pitch_deg", "must rise"),
        ({"roof_along": {"pitch_deg": 5}}, ".roof_along.pitch_deg", "must be a list"),
        ({"roof_across": {"H_greatest": -1}}, ".roof_across.H_greatest", "not be less than H"),
        ({"roughness_length_m": {"I": 1}}, ".minimum_height_m.I", "twice the roughness"),
        ([1, 2], "", "must be a mapping"),
    ],
)
def test_a_bad_override_names_its_key_and_cause(overrides, key, cause):
    with pytest.raises(LoadError, match=cause) as raised:
        national_parameters(overrides=overrides)
    assert raised.value.key == "national_annex" + key


def test_an_unknown_annex_suggests_the_nearest():
    with pytest.raises(LoadError, match="did you mean recommended"):
        national_parameters("recomended")


def test_validating_input_needs_no_numpy():
    modules = "coldframe.loads.site, coldframe.frame.parts.purlin_settings"
    code = f"import sys, {modules}; print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
