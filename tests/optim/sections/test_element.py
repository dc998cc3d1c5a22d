"""The element level, against Phan et al. (2020) and against trying every section."""

import csv
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.sections.derived import optimised_catalogue
from coldframe.optim.sections.element import beam_resistance, element_optima, greatest_moment
from coldframe.optim.sections.element_settings import ElementSettings, Manufacturing
from coldframe.optim.sections.element_store import SHIPPED, shipped_optima
from coldframe.optim.sections.shape_space import ShapeSpace
from coldframe.sections.calculation import properties, property_table
from coldframe.sections.catalogue import find_section, standard_catalogue
from coldframe.sections.errors import SectionError
from coldframe.sections.limits import frame_breaches
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import DIMENSION_KEYS, Channel
from coldframe.sections.shapes.families import family_named
from coldframe.sections.steel import steel_for

PAPER = steel_for("phan2020", yield_strength=390)
DEFAULTS = ElementSettings()
QUICK = ElementSettings(ga=GASettings(population=20, generations=10, runs=1))
STALE = "the shipped optima are stale: run python benchmarks/element.py --rebuild"


def resistance(channel, moment, steel=PAPER):
    return beam_resistance(properties(channel, steel), steel, 1300, moment)


def test_eq_16_by_hand_on_either_side_of_the_exemption():
    one = properties(find_section("C30030"), PAPER)._replace(Weff=1e5, Iz_pair=1.5e6, It=4e3, Iw_pair=3e10)
    # Mc = 78 kNm. Mcr = (pi/1300) sqrt(210e3 x 1.5e6 (80769 x 8e3 + pi² 210e3 x 3e10/1300²)) = 262.4 kNm,
    # so 0.16 Mcr = 41.99 kNm, lambda = 0.5452, Phi = 0.7073 and chi = 0.8636.
    assert beam_resistance(one, PAPER, 1300, 41.9e6) == approx(78e6)
    assert beam_resistance(one, PAPER, 1300, 42.1e6) == approx(0.8636 * 78e6, rel=2e-4)
    assert greatest_moment(one, PAPER, 1300) == approx(0.8636 * 78e6, rel=2e-4)
    # Over 950 mm, Mcr = 489.4 kNm: the whole of Mc is within 0.16 Mcr.
    assert greatest_moment(one, PAPER, 950) == approx(78e6)


def test_no_section_of_appendix_1_is_stronger_than_ours():
    catalogue = optimised_catalogue(standard_catalogue(), PAPER, DEFAULTS)
    lines = (Path(__file__).parents[2] / "data/phan2020_appendix_1.csv").read_text("utf-8").splitlines()
    rows = list(csv.DictReader(lines[1:]))
    assert len(rows) == 118
    for row in rows:
        moment = float(row["udl_kN_m"]) * (1e3 * float(row["span_m"])) ** 2 / 8
        ours = max(resistance(channel, moment) for channel in catalogue if channel.parent == row["parent"])
        assert ours >= 0.995 * resistance(Channel(*(float(row[key]) for key in DIMENSION_KEYS)), moment), row


def test_each_load_case_has_the_best_of_every_section_on_the_grid():
    parent = find_section("C20025")
    sizes = [(b / 2, c / 2) for b in range(80, 200) for c in range(20, 100) if 0.2 <= c / b <= 0.6]
    rows = [(370 - 2 * (b + c), b, c, 2.5) for b, c in sizes if 370 - 2 * (b + c) >= 100]
    rated = [
        (row[2], Properties(*one))
        for row, one in zip(rows, property_table(rows, PAPER).tolist(), strict=True)
    ]
    optima = shipped_optima(parent, PAPER, DEFAULTS)
    for moment in DEFAULTS.moments:
        for fixed in (False, True):
            best = max(
                beam_resistance(one, PAPER, 1300, moment) for lip, one in rated if lip == 15 or not fixed
            )
            ours = max(
                resistance(optimum.channel, moment) for optimum in optima if optimum.fixed_lip == fixed
            )
            assert best < moment or ours == approx(best, rel=1e-9)
    assert all(optimum.resistance >= optimum.moment for optimum in optima)  # Eq. 17


@pytest.mark.parametrize("steel", SHIPPED.values(), ids=SHIPPED)
def test_the_shipped_optima_are_not_stale(steel):
    for parent in standard_catalogue():
        optima = shipped_optima(parent, steel, DEFAULTS)
        assert optima, STALE
        for optimum in optima:
            assert resistance(optimum.channel, optimum.moment, steel) == approx(
                optimum.resistance, rel=1e-6
            ), STALE
            assert not frame_breaches(optimum.channel, steel) + DEFAULTS.limits.breaches(optimum.channel), (
                STALE
            )
            assert (optimum.channel.coil_width, optimum.channel.thickness) == (
                parent.coil_width,
                parent.thickness,
            )
    for parent in map(find_section, ("C14014", "C30030")):
        derived, shipped = element_optima(parent, steel, DEFAULTS), shipped_optima(parent, steel, DEFAULTS)
        assert [optimum.channel for optimum in derived] == [optimum.channel for optimum in shipped], STALE


def test_a_coil_too_light_for_every_beam_is_shaped_for_the_moment_it_can_carry():
    parent = find_section("C14014")
    optima = element_optima(parent, PAPER, replace(QUICK, spans=(8000,)))
    assert [optimum.fixed_lip for optimum in optima] == [False, True]
    for optimum in optima:
        assert resistance(optimum.channel, optimum.moment * (1 - 1e-9)) >= optimum.moment * (1 - 1e-9)
        assert resistance(parent, optimum.moment) < optimum.moment < 32e6


def test_a_coil_that_no_shape_fits_has_no_optimum():
    assert element_optima(Channel(80, 35, 10, 1.5), PAPER, QUICK) == ()


@pytest.mark.parametrize("family", ["web-stiffener", "two-web-stiffeners+flange-stiffener"])
def test_stiffened_optima_suit_a_frame(family):
    optima = element_optima(
        find_section("C30020"), PAPER, replace(QUICK, spans=(4000,), loads=(4,), family=family)
    )
    assert optima
    for channel in (optimum.channel for optimum in optima):
        assert channel.web_stiffener and not frame_breaches(channel, PAPER)
        web = [z for y, z in channel.midline() if y == 0]
        assert min(web[0] - web[1], web[-2] - web[-1]) >= 45
        assert min(y for y, _ in channel.midline()) == 0  # nothing stands behind the web


@given(
    st.floats(260, 600),
    st.sampled_from([0.1, 0.5, 1, 2.5]),
    st.sampled_from(["plain", "return-lip+inclined-lip", "unequal-lips+web-stiffener+flange-stiffener"]),
    st.integers(0, 999),
)
def test_candidates_lie_on_the_grid_and_use_the_coil_without_exceeding_it(coil, step, family, seed):
    space = ShapeSpace(Channel(coil - 150, 60, 15, 2), PAPER, family_named(family), Manufacturing(step=step))
    rows = space.rows(np.random.default_rng(seed).uniform(*space.bounds, (5, len(space.bounds[0]))))
    for channel in map(Channel.from_row, [*rows, *space.around(rows[0])[::40]]):
        assert coil - step - 1e-6 < channel.coil_width < coil + 1e-6
        assert 0.2 - 1e-9 <= channel.lip / channel.width <= 0.6 + 1e-9 and channel.width >= 40
        for size in (channel.depth, channel.width, channel.lip, channel.return_lip, channel.web_stiffener):
            assert size / step == approx(round(size / step), abs=1e-6)


@pytest.mark.parametrize(
    ("limits", "cause"),
    [
        ({"min_depth": 500}, "least depth, 500 mm, is above the greatest, 400"),
        ({"max_lip": 5}, "least lip"),
        ({"min_width": math.nan}, "limits on the width"),
        ({"max_depth": -1}, "limits on the depth"),
        ({"step": 0}, "step"),
    ],
)
def test_limits_that_contradict_themselves_are_refused(limits, cause):
    with pytest.raises(SectionError, match=cause):
        Manufacturing(**limits)
