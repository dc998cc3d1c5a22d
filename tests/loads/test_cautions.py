"""A coefficient that is milder than the standard's gets a warning that names its key."""

import pytest
from support.frames import REFERENCE, SIMPLE_WIND, STORE, case

SURFACES = ("windward_wall", "windward_roof", "leeward_roof", "leeward_wall")
UK = {"national_annex": "uk", "loads.wind": {"peak_pressure_kN_m2": 0.6}}


def annex(**overrides):
    return {"national_annex": overrides}


def external(*rows):
    return {"loads.wind.external": {"cases": [dict(zip(SURFACES, row, strict=True)) for row in rows]}}


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"loads.snow_exposure": 0.5}, "loads.snow_exposure"),
        (UK | {"loads.snow_exposure": 0.8}, "loads.snow_exposure"),
        ({"loads.snow_thermal": 0.95}, "loads.snow_thermal"),
        ({"loads.imposed_kN_m2": 0}, "loads.imposed_kN_m2"),
        (UK | {"loads.imposed_kN_m2": 0.4}, "loads.imposed_kN_m2"),
        ({"loads.wind.internal": [0.2]}, "loads.wind.internal"),
        ({"loads.wind.internal": [0.1, -0.5]}, "loads.wind.internal"),
        ({"loads.wind": SIMPLE_WIND}, "loads.wind.external"),
        (annex(gamma_Q=1.3), "national_annex.gamma_Q"),
        (annex(gamma_M2=1.1), "national_annex.gamma_M2"),
        (annex(psi0_wind=0.5), "national_annex.psi0_wind"),
        (annex(imposed_kN_m2=0.2), "national_annex.imposed_kN_m2"),
        (annex(air_density_kg_m3=1.2), "national_annex.air_density_kg_m3"),
        (annex(roughness_length_m={"III": 0.5}), "national_annex.roughness_length_m.III"),
        (annex(minimum_height_m={"III": 2}), "national_annex.minimum_height_m.III"),
        (annex(snow_shape={"undrifted": 0.6}), "national_annex.snow_shape.undrifted"),
        (annex(snow_shape={"drifted_light": 0.7}), "national_annex.snow_shape.drifted_light"),
        (annex(walls={"D": 0.7}), "national_annex.walls.D"),
        (annex(roof_along={"H": -0.5}), "national_annex.roof_along.H"),
        (annex(roof_across={"H_greatest": 0}), "national_annex.roof_across.H_greatest"),
        (annex(base="uk", peak_pressure_from_velocity=True), "national_annex.peak_pressure_from_velocity"),
    ],
)
def test_a_mild_value_is_named(change, key):
    assert [warning.split(":")[0] for warning in case(STORE, change).warnings] == [key]


@pytest.mark.parametrize(
    "change",
    [
        {},
        UK,
        {"loads.snow_exposure": 0.8, "loads.imposed_kN_m2": 0.4, "loads.wind.internal": [-0.3, 0, 0.35]},
        {"loads.snow_thermal": 0.5, "loads.ground_snow_kN_m2": 0},
        external((0.8, 0.5, 0.2, -0.3), (-0.8, -0.9, -0.9, -0.8)),
        annex(gamma_Q=1.6, gamma_G_favourable=0.9, walls={"E": -0.7}, roughness_length_m={"IV": 2}),
        annex(snow_shape={"undrifted": 0.8, "drifted_heavy": 0.8, "drifted_light": 0.4}),
    ],
)
def test_the_standards_values_and_severer_ones_get_no_warning(change):
    assert case(STORE, change).warnings == ()


def test_the_warning_says_what_the_standard_takes():
    """Zone B of Table 7.1 is -0.8."""
    (warning,) = case(STORE, external((0.8, 0.5, 0.2, -0.3), (-0.8, -0.9, -0.9, -0.5))).warnings
    assert warning.endswith("take leeward_wall down to -0.80 (at 6°)")


def test_the_papers_basis_has_no_such_warnings():
    assert case(REFERENCE, {"loads.wind.internal": [0]}).warnings == ()
