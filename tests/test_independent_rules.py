"""Values from a separate calculation, written from the clauses without sight of coldframe's code.

It modelled sections as line segments, and sampled the wind zones on every frame's strip. It shares the
conventions that docs/sections.md and docs/loads.md state, and did not see the standards' text either.
"""

from dataclasses import replace
from math import radians, tan

import numpy as np
import pytest
from pytest import approx
from support.independent_wind import every_strip

from coldframe.frame.parts.purlin_settings import SecondarySettings
from coldframe.frame.parts.purlins import secondary_checks
from coldframe.loads.models import EurocodeLoads
from coldframe.loads.national import national_parameters
from coldframe.loads.site import Actions, Building, Opening, Wind
from coldframe.sections.calculation import properties
from coldframe.sections.en1993.crippling import end_two_flange_resistance
from coldframe.sections.en1993.stiffened_shear import stiffened_web_resistance
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import steel_for
from coldframe.sections.strips.signature_curve import signature

S390 = steel_for("eurocode", grade="S390GD")
# The sections below were calculated by the springs of 5.5.3 and the corners of 5.1(4), with no bounds.
CLAUSES_ALONE = replace(S390, whole_section=False)
RECOMMENDED = national_parameters()

# One column for each channel: deep and narrow, wide and thin, a standard one, and a fully effective one.
CHANNELS = [
    ((400, 43, 21, 3), 390),
    ((114, 73, 15, 1.4), 390),
    ((300, 95, 19, 3), 450),
    ((150, 60, 24, 3), 320),
]
PROPERTIES = {
    "area": (1504, 381.9, 1504, 882.8),
    "Iy": (28.01e6, 0.8515e6, 19.88e6, 2.970e6),
    "Iz_pair": (0.6644e6, 1.064e6, 4.890e6, 1.618e6),
    "Iw_pair": (24.43e9, 3.533e9, 104.5e9, 9.170e9),
    "Aeff": (687.5, 194.6, 746.4, 784.8),
    "Ieff": (25.29e6, 0.6698e6, 16.90e6, 2.970e6),
    "Weff": (117_500, 10_270, 102_400, 40_410),
    "W_reserve": (117_500, 10_270, 102_400, 42_920),
    "Weff_flanges": (45_440, 6042, 57_510, 23_550),
    "Wpl": (179_900, 16_750, 155_800, 46_600),
    "shear_resistance": (76_780, 23_220, 102_600, 80_760),
}


@pytest.mark.parametrize("column", range(len(CHANNELS)))
def test_plain_channels(column):
    sizes, f_y = CHANNELS[column]
    found = properties(Channel(*sizes), replace(CLAUSES_ALONE, yield_strength=f_y))
    expected = {name: row[column] for name, row in PROPERTIES.items()}
    assert {name: getattr(found, name) for name in PROPERTIES} == approx(expected, rel=0.005)


@pytest.mark.parametrize(
    ("channel", "Aeff", "Weff"),
    [
        (Channel(200, 70, 20, 1.5, lip_angle=50), 228.6, 21_030),
        (Channel(200, 70, 20, 1.5, lip_angle=135), 224.9, 20_660),
        (Channel(220, 100, 28, 1.4, return_lip=14), 242.3, 24_480),
    ],
)
def test_inclined_and_return_lips(channel, Aeff, Weff):
    found = properties(channel, CLAUSES_ALONE)
    assert (found.Aeff, found.Weff) == approx((Aeff, Weff), rel=0.005)


def grooved(sizes, grooves, leg, position):
    return Channel(*sizes, web_stiffeners=grooves, web_stiffener=leg, web_stiffener_position=position)


@pytest.mark.parametrize(
    ("channel", "by_the_clauses", "least"),
    [
        (grooved((250, 70, 20, 1.5), 1, 15, 0.25), (272.8, 36_800, 19_760), 0.9),
        (grooved((339, 45, 20, 3), 2, 29.5, 0.11), (946.5, 121_700, 111_000), 0.9),
        (grooved((350, 70, 22, 1.5), 2, 12, 0.2), (280.5, 48_120, 13_460), 0.9),
        (Channel(200, 85, 22, 1.5, flange_stiffener=10), (330.7, 29_930, 18_430), 0.8),
    ],
)
def test_grooves_get_no_more_than_the_clauses_read_literally(channel, by_the_clauses, least):
    """5.5.3.3, 5.5.3.4.3 with its own seff and σcr,sa, and Eq. 6.10b, each with a sharp groove's Is."""
    found = properties(channel, CLAUSES_ALONE)
    for value, literal in zip((found.Aeff, found.Weff, found.shear_resistance), by_the_clauses, strict=True):
        assert least < value / literal < 1.002


def test_a_return_lip_does_not_pass_local_buckling_off_as_distortional():
    """Distortion is several depths long, and its trough is a true one of the full curve."""
    found = signature(Channel(220, 100, 28, 1.4, return_lip=14), S390, "compression")
    assert found.distortional.is_minimum
    assert found.distortional.half_wavelength > 4 * 220


def test_crippling_and_the_stiffened_web_at_both_ends_of_their_range():
    assert end_two_flange_resistance(397, 2.96, 4.5, 50, 390) == approx(12_867, rel=1e-3)
    assert end_two_flange_resistance(200, 1, 6, 100, 280) == approx(915.3, rel=1e-3)
    assert stiffened_web_resistance(397, 2.96, 390) == approx(163_900, rel=1e-3)
    assert stiffened_web_resistance(112.6, 1.36, 220) == approx(23_035, rel=1e-3)


@pytest.mark.parametrize(
    ("span", "eaves", "pitch", "wind", "kN_m2"),
    [
        (6e3, 2.4e3, 35, Wind(basic_velocity=30, terrain="0", orography=1.2), 1.8961),
        (20e3, 6e3, 6, Wind(basic_velocity=22, terrain="IV"), 0.3558),
        (18e3, 7e3, 25, Wind(basic_velocity=27, terrain="II"), 1.1047),
    ],
)
def test_peak_pressure(span, eaves, pitch, wind, kN_m2):
    loads = EurocodeLoads(
        Building(span, eaves, 30e3), Actions(1e-4, ground_snow=1e-3, wind=wind), RECOMMENDED
    )
    assert loads.roof_loads(pitch, 6).peak_pressure * 1e3 == approx(kN_m2, rel=1e-3)


def wind_extremes(building, pitch, bays, opening=None, national=RECOMMENDED):
    """The least and greatest downward force, and the greatest sideways one, over qp and the spacing, in m."""
    actions = Actions(1e-4, ground_snow=1e-3, wind=Wind(peak_pressure=1e-3, dominant_opening=opening))
    roof = EurocodeLoads(building, actions, national).roof_loads(pitch, bays)
    front, eaves, windward, ridge, leeward, back, strip = roof.wind.T
    rest = building.span / 2 - roof.edge
    left, right = eaves * roof.edge + windward * rest, ridge * roof.edge + leeward * rest
    down = strip * (left + right)
    sideways = strip * ((front - back) * building.eaves_height + (left - right) * tan(radians(pitch)))
    return down.min(), down.max(), sideways.max()


@pytest.mark.parametrize(
    ("building", "pitch", "bays", "opening", "share"),
    [
        (Building(9e3, 3.5e3, 20e3), 20, 5, None, 0),
        (Building(18e3, 6e3, 24e3), 30, 8, Opening("gable", 4), 0.9),
        (Building(6e3, 2.4e3, 9e3), 40, 3, Opening("side", 2), 0.75),
        (Building(12e3, 4e3, 30e3), 15, 12, None, 0),
    ],
)
def test_the_wind_cases_reach_the_extremes_of_every_strip(building, pitch, bays, opening, share):
    """Spreading zone F or G over the whole span adds up to 4% to the uplift."""
    span, x = building.span / 1e3, (np.arange(2000) + 0.5) / 2000 * building.span
    strips = every_strip(building, pitch, bays, opening and opening.wall, x, share)
    left, right = (slope.mean(axis=1) * span / 2 for slope in np.split(strips[:, 1:-2], 2, axis=1))
    walls = (strips[:, 0] - strips[:, -2]) * building.eaves_height / 1e3
    down, sideways = (
        strips[:, -1] * (left + right),
        strips[:, -1] * (walls + (left - right) * tan(radians(pitch))),
    )
    found, expected = wind_extremes(building, pitch, bays, opening), (down.min(), down.max(), sideways.max())
    assert all(0.999 < value / sampled < 1.04 for value, sampled in zip(found, expected, strict=True))


def test_the_uk_set_has_the_annexes_greater_suction_behind_the_ridge():
    """At 15°, by Table NA.7a: +0.2 on the windward slope, J = -1.3 over e/10, then I = -0.5."""
    height = 4 + 6 * tan(radians(15))
    walls = 1.0 + 0.3 * (height / 12 - 0.25) / 0.75  # D less E
    roof = 0.2 * 6 + 1.3 * height / 5 + 0.5 * (6 - height / 5)
    *_, sideways = wind_extremes(Building(12e3, 4e3, 30e3), 15, 7, national=national_parameters("uk"))
    assert sideways == approx(4 * walls + roof * tan(radians(15)))


@pytest.mark.parametrize(
    ("member", "channel", "f_y", "building", "actions", "place", "expected"),
    [
        (
            "purlin",
            Channel(114, 73, 15, 1.4),
            390,
            Building(6e3, 2.4e3, 9e3),
            Actions(0.1e-3, 0.2e-3, 0.4e-3, 2e-3, wind=Wind(0.9e-3)),
            (30, 3000, 700),
            (0.592, 1.349, 0.1362, 0.595),
        ),
        (
            "purlin",
            Channel(300, 95, 19, 2),
            450,
            Building(20e3, 6e3, 42e3),
            Actions(0.3e-3, 0.2e-3, 0.4e-3, 1.5e-3, wind=Wind(1.1e-3, dominant_opening=Opening("side", 2.5))),
            (6, 7000, 1300),
            (1.053, 4.060, 0.5119, 0.984),
        ),
        (
            "rail",
            Channel(140, 62, 13, 1.4),
            350,
            Building(12e3, 4e3, 30e3),
            Actions(0.15e-3, 0, 0.4e-3, 0.6e-3, wind=Wind(0.7e-3, dominant_opening=Opening("gable", 3))),
            (10, 4500, 1300),
            (1.423, 2.920, 0.2702, 1.367),
        ),
    ],
)
def test_purlins_and_rails(member, channel, f_y, building, actions, place, expected):
    """The calculation took the free flange's corners as sharp, and Ific at the service stress."""
    loads, steel = EurocodeLoads(building, actions, RECOMMENDED), steel_for("eurocode", yield_strength=f_y)
    checks = secondary_checks(member, channel, loads, steel, RECOMMENDED, SecondarySettings(), *place)
    found = {check.name: check.utilisation for check in checks}
    bending, free_flange, shear, deflection = expected
    assert (found["bending"], found["shear"]) == approx((bending, shear), rel=0.003)
    assert 1 <= found["free flange buckling"] / free_flange < 1.03
    assert 1 <= found["deflection"] / deflection < 1.1
