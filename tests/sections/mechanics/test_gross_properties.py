"""Gross properties against closed forms, and against cufsm-rs for shapes that have none."""

import math

import cufsm_rs
import numpy as np
import pytest
from pytest import approx

from coldframe.sections.calculation import properties
from coldframe.sections.en1993 import purlins
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel, steel_for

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


def test_a_narrow_thick_channel_has_its_published_minor_inertia():
    """SFIA's 1200S162-118 has 0.377 in⁴. The 1 − 2δ rule gives 8% more."""
    found = properties(Channel(304.8, 41.275, 12.7, 3.155), steel_for("eurocode", coating=0))
    assert found.Iz == approx(156_900, rel=0.005)


@pytest.mark.parametrize("radius", [3, 8])
def test_on_the_eurocode_basis_gross_properties_follow_the_true_arcs(radius):
    found = properties(CHANNEL, steel_for("eurocode", coating=0, corner_radius=radius))
    arcs = dict.fromkeys(("nr1", "nr2", "nr3", "nr4"), 24)
    model = cufsm_rs.template("C", 202, 72, d1=21, r1=radius, t=2, centerline=False, **arcs)
    exact = model.section_properties()
    assert (found.area, found.Iy, found.Iz, found.It) == approx(
        (exact.A, exact.Ixx, exact.Izz, exact.J), rel=2e-3
    )
    assert (found.Iw, found.shear_centre) == approx((exact.Cw, exact.xcg - exact.xs), rel=2e-3)
    assert found.mass == approx(exact.A * 7850e-9, rel=1e-3)


def test_the_free_flange_follows_the_true_arcs():
    h, b, c, t, r = 300, 38, 11, 3, 6
    turns = np.linspace(0, np.pi / 2, 400)
    y = np.concatenate([[0], r - r * np.cos(turns), b - r + r * np.sin(turns), [b]])
    z = np.concatenate([[h / 5], r - r * np.sin(turns), r - r * np.cos(turns), [c]])
    areas, middles = t * np.hypot(np.diff(y), np.diff(z)), (y[1:] + y[:-1]) / 2
    centroid = np.average(middles, weights=areas)
    inertia = areas @ ((middles - centroid) ** 2 + np.diff(y) ** 2 / 12)
    A = purlins.free_flange_area(h, b, c, t, r)
    y_fz = purlins.free_flange_centroid(b, c, t, r, A)
    found = A, y_fz, purlins.free_flange_inertia(h, b, c, t, r, A, y_fz)
    assert found == approx((areas.sum(), centroid, inertia), rel=1e-5)


@pytest.mark.parametrize(("tolerance", "share"), [(0, 1), (5, 1), (8, 92 / 95), (24, 0.8)])
def test_a_tolerance_beyond_five_percent_is_weighed_but_carries_nothing(tolerance, share):
    usual, thinner = (properties(CHANNEL, steel_for("eurocode", tolerance=x)) for x in (None, tolerance))
    assert thinner.core_thickness == approx(1.96 * share)
    assert (thinner.mass, thinner.area) == approx((usual.mass, usual.area * share))
