from dataclasses import replace
from math import cos, log10, pi, radians

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.sites import EXTERNAL, KN_M2, RECOMMENDED, eurocode_loads, unit_wind

from coldframe.frame.model.topology import Line
from coldframe.frame.parts import purlins
from coldframe.frame.parts.purlin_settings import SecondarySettings
from coldframe.frame.parts.purlins import SecondarySizer, secondary_checks
from coldframe.loads.site import Opening
from coldframe.sections.calculation import properties
from coldframe.sections.catalogue import standard_catalogue
from coldframe.sections.en1993 import purlins as rules
from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel, steel_for

STEEL = steel_for("eurocode")
SETTINGS = SecondarySettings()
CATALOGUE = standard_catalogue()
C20020 = Channel(200, 70, 15, 2)
STIFFENED = Channel(140, 62, 13, 1.4, web_stiffener=10)


def checks(member, loads, channel=C20020, pitch=15, span=5_000, width=1_200, steel=STEEL, settings=SETTINGS):
    found = secondary_checks(member, channel, loads, steel, RECOMMENDED, settings, pitch, span, width)
    return {check.name: check for check in found}


def working(check):
    return {call.symbol: call.result for call in check.calls}


def test_free_flange_matches_a_published_example():
    """A Z200 purlin's flange, from the erratum to page 305 of a design manual (4.5, Figure 4.55)."""
    h, b, c, t = 200, 66, 21.2, 1.46
    area = rules.free_flange_area(h, b, c, t, 0)
    centroid = rules.free_flange_centroid(b, c, t, 0, area)
    inertia = rules.free_flange_inertia(h, b, c, t, 0, area, centroid)
    modulus = rules.free_flange_modulus(inertia, b, centroid)
    assert (area, centroid, inertia, modulus) == approx((185.71, 28.12, 127_881, 3_375.2), rel=5e-4)


def foundation_moments(R, x):
    """Along a pinned beam on springs under uniform load, over qL²/8: the exact sine series."""
    n = np.arange(1, 400, 2)[:, None]
    return (32 / pi**3 * n * np.sin(n * pi * x) / (n**4 + R)).sum(axis=0)


@given(st.floats(0, 500))
def test_spring_relief_against_a_beam_on_an_elastic_foundation(R):
    exact = foundation_moments(R, np.array([0.5]))[0]
    if R <= 10:
        assert rules.spring_relief(R) == approx(exact, abs=0.006)
    else:  # the moment moves towards the ends, where the main moment is less
        x = np.linspace(0, 0.5, 51)
        assert rules.spring_relief(R) >= (foundation_moments(R, x) * 4 * x * (1 - x)).max()


@pytest.mark.parametrize("R", [0, 0.3, 1, 3, 10, 50, 200])
def test_buckling_length_against_a_strut_on_an_elastic_foundation(R):
    """Rayleigh-Ritz with sines, for a compression that varies as the span moment."""
    n, x = np.arange(1, 25), (np.arange(500) + 0.5) / 500
    slopes = np.cos(pi * np.outer(n, x)) * (n / np.sqrt(n**4 + R))[:, None]
    exact = np.sqrt(np.linalg.eigvalsh(2 * (slopes * 4 * x * (1 - x)) @ slopes.T / len(x)).max())
    assert 0.99 < rules.free_flange_length(R, 1.0) / exact < 1.10  # the curve smooths a change of mode


@pytest.mark.parametrize(("slenderness", "chi"), [(0.3, 1), (1.0, 0.6997), (2.5, 0.16)])
def test_free_flange_reduction_by_hand(slenderness, chi):
    """At 1.0, Φ = 0.977 and χ = 1 / (0.977 + 0.4522); at 2.5 the Euler curve caps it."""
    assert rules.free_flange_reduction(slenderness, 0.34, 0.4) == approx(chi, abs=1e-4)


@pytest.mark.parametrize(("area", "share"), [(0.5, 0), (1, 0), (4, log10(4)), (10, 1), (25, 1)])
def test_local_coefficients_run_from_cpe_1_to_cpe_10(area, share):
    found = eurocode_loads().cladding_loads(5, 1_000, np.array([area * 1_000]))
    assert found.roof_suction / KN_M2 == approx([-2.5 + 0.8 * share - 0.2])
    assert found.wall_suction / KN_M2 == approx([-1.4 + 0.2 * share - 0.2])
    D = 0.7 + 0.1 * (4.525 / 12 - 0.25) / 0.75
    assert found.wall_pressure / KN_M2 == approx([1 - (1 - D) * share + 0.3], abs=1e-4)


def test_cladding_takes_the_worst_direction_with_its_own_internal_pressure():
    one_square_metre = (1_000, np.array([1_000.0]))
    steep = eurocode_loads().cladding_loads(45, *one_square_metre)
    assert (*steep.roof_suction, *steep.roof_pressure) == approx((-2.2 * KN_M2, 1.0 * KN_M2))  # G along
    # A gable door pressurises the building only when the wind blows along the ridge.
    door = eurocode_loads(wind=unit_wind(dominant_opening=Opening("gable"))).cladding_loads(
        5, *one_square_metre
    )
    assert door.roof_suction / KN_M2 == approx([-2.2 - 0.9 * 0.7])
    assert door.wall_pressure / KN_M2 == approx([1.0 + 0.9 * 1.2])
    given = eurocode_loads(wind=unit_wind(external=EXTERNAL)).cladding_loads(5, *one_square_metre)
    assert given.roof_suction / KN_M2 == approx([-2.7])


def test_uplift_by_hand():
    """200x70x15x2 with sharp corners and no coating, 5 m by 2 m at 15°: midlines 198, 68 and 14."""
    sharp = Steel(390, 460)
    check = checks("purlin", eurocode_loads(services=0.3 * KN_M2), width=2_000, steel=sharp)[
        "free flange buckling"
    ]
    q = 1.5 * (1.3 + 0.2) * 2 - (0.15 * 2 + 724 * 7850e-9 * 9.81) * cos(radians(15))  # services left out
    expected = {
        "q_Ed": q,
        "A_fz": 243.2,
        "I_fz": 163_868,  # 339 093 about the web, less 243.2 x 26.842²
        "W_fz": 3_981.4,
        "C_D": 375.36,
        "K": 1 / (29.467 + 106.564),
        "R": 1.3707,
        "k_h": (28.80 + 34) / 198,  # the shear centre by the closed form for a lipped channel
        "kappa_R": 0.40576,
        "l_fz": 2_392.8,
        "lambda_fz": 1.2645,
        "chi_LT": 0.5430,
    }
    found = working(check)
    assert {symbol: found[symbol] for symbol in expected} == approx(expected, rel=1e-3)
    M = q * 5_000**2 / 8
    stress = M / properties(C20020, sharp).Weff / 0.5430 + 0.40576 * expected["k_h"] * M / 3_981.4
    assert check.utilisation == approx(stress / 390, rel=1e-3)
    assert check.combination == "ULS Ginf + 1.5 W (suction)"


def test_gravity_by_hand():
    loads = eurocode_loads(
        ground_snow=2 * KN_M2, services=0.1 * KN_M2, wind=unit_wind(peak_pressure=0.4 * KN_M2)
    )
    found, section, normal = checks("purlin", loads), properties(C20020, STEEL), cos(radians(15))
    G, S, W = (0.25 * 1.2 + section.mass * 9.81) * normal, 1.6 * 1.2 * normal**2, 0.4 * 0.5 * 1.2
    q = 1.35 * G + 1.5 * S + 0.9 * W
    assert found["bending"].utilisation == approx(q * 5_000**2 / 8 / (section.Weff * 390))
    assert found["shear"].utilisation == approx(q * 2_500 / section.shear_resistance)
    # Bent to 25 mm by a central load, the gross section would carry 252 MPa.
    I_fic = section.Iy - 252 / 390 * (section.Iy - section.Ieff)
    w = 5 * (G + S + 0.6 * W) * 5_000**4 / (384 * 210_000 * I_fic)
    assert found["deflection"].utilisation == approx(w / 25)


def test_the_point_load_governs_a_short_purlin():
    calm = eurocode_loads(ground_snow=None, wind=unit_wind(peak_pressure=0.05 * KN_M2))
    found = checks("purlin", calm, span=2_000, width=1_000)
    G = 1.35 * (0.15 + properties(C20020, STEEL).mass * 9.81)
    assert working(found["bending"])["M_y_Ed"] == approx((G * 2_000**2 / 8 + 1_500 * 500) * cos(radians(15)))
    assert working(found["shear"])["V_Ed"] == approx((G * 1_000 + 1_500) * cos(radians(15)))
    assert found["bending"].combination == "ULS 1.35 G + 1.5 Q (point)"
    assert found["free flange buckling"].utilisation == 0  # the roof outweighs this wind


def test_a_rail_takes_wind_alone():
    found = checks("rail", eurocode_loads(), width=2_000)
    assert working(found["free flange buckling"])["q_Ed"] == approx(1.5 * 1.4 * 2)
    assert working(found["deflection"])["q_Ed"] == approx(1.4 * 2)
    assert found["deflection"].utilisation == approx(working(found["deflection"])["w"] / (5_000 / 150))


def test_a_flange_too_narrow_for_the_screw_rule_gets_no_spring():
    found = working(checks("rail", eurocode_loads(), Channel(150, 48, 15, 2))["free flange buckling"])
    assert (found["K"], found["kappa_R"], found["l_fz"]) == approx((0, 1, 0.694 * 5_000))


@given(st.sampled_from(CATALOGUE), st.floats(2_000, 12_000), st.floats(1, 8))
def test_more_screws_never_weaken_a_purlin(channel, span, screws):
    fewer, more = (
        checks("purlin", eurocode_loads(), channel, span=span, settings=replace(SETTINGS, fasteners_per_m=p))
        for p in (screws, screws + 1)
    )
    assert more["free flange buckling"].utilisation <= fewer["free flange buckling"].utilisation


@given(
    member=st.sampled_from(["purlin", "rail"]),
    pitch=st.floats(5, 45),
    span=st.floats(1_500, 9_000),
    width=st.floats(400, 2_000),
    snow=st.floats(0, 4),
    wind=st.floats(0.1, 1.5),
    equation=st.sampled_from(["6.10", "6.10ab"]),
)
def test_the_sizer_chooses_as_the_checks_would(member, pitch, span, width, snow, wind, equation):
    loads = eurocode_loads(
        ground_snow=snow * KN_M2, services=1e-4, wind=unit_wind(peak_pressure=wind * KN_M2), equation=equation
    )
    widths = np.array([width, width / 2])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(purlins, "SECTIONS_AT_ONCE", 7)
        chosen = SecondarySizer(loads, CATALOGUE, STEEL, RECOMMENDED, SETTINGS).choose(
            member, pitch, span, widths
        )
    for s, (index, *_), (line, *_) in zip(widths, *chosen, strict=True):
        utilisation = Line(*line).utilisation
        worst = [
            max(c.utilisation for c in checks(member, loads, x, pitch, span, s).values()) for x in CATALOGUE
        ]
        passing = [properties(x, STEEL).mass for x, u in zip(CATALOGUE, worst, strict=True) if u <= 1]
        assert utilisation == approx(worst[index])
        if passing:
            assert utilisation <= 1 and properties(CATALOGUE[index], STEEL).mass == min(passing)
        else:
            assert utilisation == approx(min(worst))


def test_deflection_can_be_left_out():
    stiff = replace(SETTINGS, purlin_deflection_over=5_000)
    given = (eurocode_loads(), STEEL, RECOMMENDED, stiff)
    found = secondary_checks("purlin", C20020, *given, 15, 3_000, 1_000, ("uls",))
    assert [check.name for check in found] == ["bending", "free flange buckling", "shear"]
    both, strength = (
        SecondarySizer(given[0], (C20020,), *given[1:], states).choose("purlin", 15, 3_000, np.array([1e3]))[
            1
        ]
        for states in (("uls", "sls"), ("uls",))
    )
    with_it, without = (Line(*lines[0, 0]).utilisation for lines in (both, strength))
    assert with_it > 1 > without == approx(max(check.utilisation for check in found))


def test_sections_that_the_rule_does_not_cover_are_skipped_or_refused():
    long_lips = Channel(150, 60, 30, 1.4)
    loads = eurocode_loads()
    sizer = SecondarySizer(loads, (STIFFENED, long_lips, CATALOGUE[-1]), STEEL, RECOMMENDED, SETTINGS)
    assert (sizer.choose("rail", 10, 2_000, np.array([1_000.0]))[0] == 2).all()
    with pytest.raises(SectionError, match="plain lipped channels only"):
        SecondarySizer(loads, (STIFFENED,), STEEL, RECOMMENDED, SETTINGS)
    with pytest.raises(SectionError, match=r"c/t is 22\.1"):
        checks("purlin", loads, long_lips)
