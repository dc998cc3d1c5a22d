"""Gross properties against closed forms, and against cufsm-rs for shapes that have none."""

import math

import cufsm_rs
import numpy as np
import pytest
from pytest import approx

from coldframe.sections.calculation import properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel

SHARP = Steel(350, 420)
CHANNEL = Channel(202, 72, 21, 2)
H, B, C, T = 200, 70, 20, 2  # its midline


def test_plain_channel_matches_the_closed_forms():
    found, area = properties(CHANNEL, SHARP), T * (H + 2 * B + 2 * C)
    Iy = T * (H**3 / 12 + B * H**2 / 2 + C**3 / 6 + C * (H - C) ** 2 / 2)
    centroid = T * B * (B + 2 * C) / area
    behind_web = B * T * (3 * H**2 * B + 6 * H**2 * C - 8 * C**3) / (12 * Iy)
    assert (found.area, found.mass) == approx((area, area * 7850e-9))
    assert (found.Iy, found.Wel) == approx((Iy, Iy / 100), rel=1e-4)
    assert found.Wpl == approx(T * (H**2 / 4 + B * H + C * (H - C)))
    assert found.centroid == approx(centroid + T / 2)
    assert found.shear_centre == approx(centroid + behind_web, rel=1e-4)
    assert (found.web_flat, found.bolt_flat) == approx((198, 198))


def test_pair_matches_a_lipped_i_section():
    found = properties(CHANNEL, SHARP)
    Iz = 2 * T * (H * (T / 2) ** 2 + 2 * (B**3 / 12 + B * (B + T) ** 2 / 4) + 2 * C * (B + T / 2) ** 2)
    Iw = T * B**2 / 3 * (H**2 * B + 3 * H**2 * C + 6 * H * C**2 + 4 * C**3)
    assert (found.Iz_pair, found.Iw_pair) == approx((Iz, Iw), rel=2e-4)


@pytest.mark.parametrize(
    "features",
    [
        {"lip_angle": 130, "return_lip": 12},
        {"web_stiffeners": 2, "web_stiffener": 15, "flange_stiffener": 12},
        {"web_stiffener": 20, "web_stiffener_position": 0.2, "bottom_lip": 15, "bottom_width": 50},
    ],
    ids=str,
)
def test_folded_shapes_match_cufsm(features):
    channel = Channel(202, 72, 21, 2, **features)
    points, found = channel.midline(), properties(channel, SHARP)
    strips = [{"i": i, "j": i + 1, "t": 2} for i in range(len(points) - 1)]
    model = cufsm_rs.Model.from_dicts([{"x": y, "z": z} for y, z in points], strips, E=210_000)
    other = model.section_properties()
    assert (found.area, found.Iy, found.Iz, found.It) == approx(
        (other.A, other.Ixx, other.Izz, other.J), rel=1e-3
    )
    assert (found.Iw, found.shear_centre) == approx((other.Cw, other.xcg - other.xs), rel=2e-3)


def test_plastic_modulus_of_unequal_flanges_matches_a_fibre_model():
    channel = Channel(202, 72, 30, 2, bottom_width=45, bottom_lip=12, web_stiffener=15)
    heights, areas = [], []
    for plate in channel.plates(SHARP):
        heights += list(np.linspace(plate.z1, plate.z2, 801)[1::2])
        areas += [math.dist(plate[:2], plate[2:4]) * 2 / 400] * 400
    least = min(np.abs(np.array(heights) - axis) @ areas for axis in np.linspace(-50, 50, 201))
    assert properties(channel, SHARP).Wpl == approx(least, rel=1e-4)


def test_rounded_corners_come_close_to_the_true_arcs():
    found = properties(CHANNEL, Steel(350, 420, corner_radius=3))
    exact = cufsm_rs.template("C", 202, 72, d1=21, r1=3, t=2, nr1=12, centerline=False).section_properties()
    assert (found.area, found.Iy) == approx((exact.A, exact.Ixx), rel=0.007)
    assert (found.Iz, found.Iw) == approx((exact.Izz, exact.Cw), rel=0.025)
    assert found.web_flat == approx(202 - 2 * (2 + 3))


def test_corners_reduce_the_effective_properties_by_eq_5_1():
    sharp, rounded = properties(CHANNEL, SHARP), properties(CHANNEL, Steel(350, 420, corner_ratio=1.5))
    delta = 0.43 * 4 * 3 / (H + 2 * B + 2 * C)
    assert (rounded.Aeff / sharp.Aeff, rounded.Weff / sharp.Weff) == approx((1 - delta, 1 - 2 * delta))


def test_coating_is_weighed_but_carries_nothing():
    bare, coated = properties(CHANNEL, SHARP), properties(CHANNEL, Steel(350, 420, coating=0.04))
    assert (coated.mass, coated.area, coated.It) == approx((bare.mass, bare.area * 0.98, bare.It * 0.98**3))


def test_bolts_have_only_the_flat_beside_a_groove():
    grooved = Channel(202, 72, 21, 2, web_stiffeners=2, web_stiffener=20, web_stiffener_position=0.25)
    assert properties(grooved, SHARP).bolt_flat == approx(50 - 10 - 1 - math.tan(math.pi / 6))
