"""Reading channels and steels, and refusing those that the rules do not cover."""

import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from coldframe.sections.calculation import properties
from coldframe.sections.catalogue import find_section, standard_catalogue
from coldframe.sections.errors import SectionError
from coldframe.sections.limits import frame_breaches, limit_breaches, shape_faults
from coldframe.sections.shapes.channel import Channel, parse_channel
from coldframe.sections.shapes.geometry import Shape
from coldframe.sections.steel import GRADES, steel_for

EUROCODE, SHARP = steel_for("eurocode"), steel_for("phan2020")


def test_each_basis_has_its_own_corners_and_coating():
    assert (EUROCODE.name, EUROCODE.yield_strength, EUROCODE.ultimate_strength) == ("S390GD", 390, 460)
    assert (EUROCODE.coating, EUROCODE.inner_radius(2), SHARP.coating, SHARP.inner_radius(2)) == (
        0.04,
        3,
        0,
        0,
    )
    assert steel_for("eurocode", corner_radius=0).inner_radius(2) == 0
    assert steel_for("eurocode", grade="s350gd+z275").ultimate_strength == 420


def test_a_guessed_ultimate_strength_is_below_that_of_every_grade():
    for basic, ultimate in GRADES.values():
        assert basic < steel_for("eurocode", yield_strength=basic).ultimate_strength <= ultimate


@pytest.mark.parametrize(
    ("given_values", "cause"),
    [
        ({"grade": "S350G"}, "did you mean S350GD"),
        ({"grade": "S350GD", "yield_strength": 350}, "not both"),
        ({"yield_strength": math.nan}, "between 140 and 700"),
        ({"yield_strength": 350, "ultimate_strength": 300}, "ultimate strength"),
        ({"coating": -0.04}, "coating"),
    ],
)
def test_bad_steels_are_refused(given_values, cause):
    with pytest.raises(SectionError, match=cause):
        steel_for("eurocode", **given_values)


def test_all_26_standard_sections_suit_a_frame():
    assert len(standard_catalogue()) == 26
    assert not [c for c in standard_catalogue() for steel in (EUROCODE, SHARP) if frame_breaches(c, steel)]


def test_sections_are_found_by_name_or_by_size():
    assert find_section("c-30030") == Channel(300, 95, 19, 3, name="C30030")
    assert find_section(" 300 X 95 × 19 x 3.0") == Channel(300, 95, 19, 3)
    assert find_section("C30030").coil_width == 528


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("C30031", "did you mean C30030"),
        ("300x95x19", "depth x width x lip x thickness"),
        ("300x95x19x0", "thickness_mm must be above zero"),
        ("-300x95x19x3", "depth_mm must be above zero"),
        ("300x95xnanx3", "lip_mm must be a finite number"),
        ("300x95x19x1,5,0", "thickness_mm must be a number"),
        ("300x95x19x3+return_lip=12", "did you mean return_lip_mm"),
        ("300x95x19x3+return_lip_mm", "write a feature as"),
        ("300x95x19x3+lip_mm=20", "given twice"),
        ("300x95x19x3+web_stiffeners=2", "needs web_stiffener_mm"),
        ("300x95x19x3+web_stiffeners=3+web_stiffener_mm=15", "0, 1 or 2"),
    ],
)
def test_badly_written_sections_are_refused(text, cause):
    with pytest.raises(SectionError, match=cause):
        find_section(text)


def test_features_survive_writing_and_reading():
    channel = Channel(250, 80.5, 25, 1.5, 100, 10, 2, 15, 0.25, 12, 20, 70, name="deep", parent="C24015")
    assert Channel.from_dict(channel.to_dict()) == channel
    assert Channel.from_row(channel.as_row(), "deep", "C24015") == channel
    unnamed = parse_channel(channel.dimensions)
    assert unnamed.as_row() == channel.as_row() and Channel.from_dict(unnamed.to_dict()) == unnamed


def test_coil_width_counts_every_fold():
    channel = Channel(250, 90, 25, 1e-9, 120, 10, 2, 15, 0.3, 12, 20, 85, fold=30, fold_angle=120)
    points = channel.midline()
    assert channel.coil_width == approx(sum(map(math.dist, points, points[1:])))
    assert min(y for y, _ in points) == 0  # nothing stands behind the web


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("100x20x8x0.4", "core thickness in mm is 0.4, below the limit of 0.45"),
        ("600x50x15x1", "depth/thickness is 600, above the limit of 500"),
        ("200x61x20x1", "width/thickness is 61, above the limit of 60"),
        ("200x91x30x1+return_lip_mm=12", "width/thickness is 91, above the limit of 90"),
        ("200x50x31x2", "lip/width is 0.62, above the limit of 0.6"),
        ("200x50x9.999x2", "lip/width is 0.19998, below the limit of 0.2"),
        ("200x50x20x2+bottom_lip_mm=8", "the bottom lip/width is 0.16"),
        ("200x50x20x2+return_lip_mm=4", "return lip/width is 0.08"),
        ("200x50x20x2+lip_angle_deg=140", "angle in degrees is 140"),
        ("200x50x20x2+web_stiffener_mm=6", "leg/thickness is 3, below the limit of 4"),
        ("230x83x25x1.5+fold_mm=41", "no rule for a folded flange"),
    ],
)
def test_each_limit_is_named(text, cause):
    (breach,) = limit_breaches(parse_channel(text), SHARP)
    assert cause in breach and not shape_faults(parse_channel(text), SHARP)


def test_a_large_radius_is_outside_the_rules():
    (breach,) = limit_breaches(Channel(200, 60, 35, 1), steel_for("phan2020", corner_radius=22))
    assert "above the limit of 21.5" in breach  # 0.04 t E / fy


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("60x60x35x2", "plates touch or cross"),
        (
            "100x40x24x1+lip_angle_deg=45+web_stiffener_mm=30+web_stiffener_position=0.2",
            "plates touch or cross",
        ),
        ("200x60x20x30", "too thick"),
        ("200x60x20x2+web_stiffener_mm=30+web_stiffener_position=0.05", "do not fit"),
        ("200x60x20x2+web_stiffeners=2+web_stiffener_mm=20+web_stiffener_position=0.49", "do not fit"),
        ("200x60x20x3+web_stiffener_mm=13", "too short for the radius"),
    ],
)
def test_impossible_shapes_are_refused_with_the_cause(text, cause):
    assert cause in limit_breaches(parse_channel(text), EUROCODE)[0]
    with pytest.raises(SectionError, match=f"{re.escape(text[:9])}.*{cause}"):
        properties(parse_channel(text), EUROCODE)


@pytest.mark.parametrize("feature", ["bottom_lip_mm=15", "web_stiffener_mm=15+web_stiffener_position=0.2"])
def test_a_frame_needs_sections_that_are_the_same_either_way_up(feature):
    channel = parse_channel(f"200x60x20x2+{feature}")
    assert not limit_breaches(channel, EUROCODE) and "either way up" in frame_breaches(channel, EUROCODE)[0]


@given(st.dictionaries(st.sampled_from(Shape._fields), st.floats() | st.floats(0, 200), max_size=3))
def test_any_numbers_give_a_breach_or_finite_properties(changes):
    channel = Channel(**({"depth": 200, "width": 60, "lip": 20, "thickness": 2} | changes))
    assert limit_breaches(channel, EUROCODE) or all(map(math.isfinite, properties(channel, EUROCODE)))
