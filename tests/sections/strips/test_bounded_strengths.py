"""The eurocode basis's strengths, against hand calculations on cufsm-rs's own model of the channel."""

import csv
import math
from dataclasses import replace

import cufsm_rs
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx
from support.published_sections import DATA

from coldframe.optim.sections.derived import optimised_catalogue
from coldframe.optim.sections.element_settings import ElementSettings
from coldframe.sections.calculation import effective_section, properties, property_table
from coldframe.sections.catalogue import find_section, standard_catalogue
from coldframe.sections.en1993.working import effective_working
from coldframe.sections.finite_strip import second_opinion
from coldframe.sections.limits import limit_breaches
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import steel_for
from coldframe.sections.strips import stresses

STEEL = steel_for("eurocode")
SPRINGS_ALONE = replace(STEEL, whole_section=False)
LONG_LIPS, NARROW = Channel(333, 61.5, 36, 3), Channel(398, 45, 20, 3)


def squashed(channel, radius=4.5):
    """The area, and the local and distortional stresses, of a 3 mm channel whose curve has one minimum."""
    h, b, c = channel.depth - 0.04, channel.width - 0.04, channel.lip - 0.02
    rounded = cufsm_rs.template("C", h, b, d1=c, r1=radius, t=2.96, nh=12, nr1=4, centerline=False)
    sharp, lengths = cufsm_rs.lipped_c(h, b, c, 2.96, E=210_000), np.geomspace(200, 900, 40)
    length = lengths[cufsm_rs.strip(sharp, lengths, neigs=1, spaces="D").curve.argmin()]
    model = cufsm_rs.lipped_c(h, b, c, 2.96, ri=radius, E=210_000)
    curve = cufsm_rs.strip(model, [*lengths, length], neigs=1).curve
    return rounded.section_properties().A, curve[:25].min(), curve[-1]


def test_the_lips_are_thinned_for_the_whole_sections_distortional_stress():
    # The flanges and lips are stocky, so only the web and distortion take anything away.
    area, _, distortional = squashed(LONG_LIPS)
    slenderness = 330 / 2.96 / math.sqrt(4 * math.pi**2 * 210_000 / 10.92 / 390)
    web, chi = (slenderness - 0.22) / slenderness**2 * 330, 0.66 / math.sqrt(390 / distortional)
    by_hand = (web + 58.5 + 2 * chi * (58.5 / 2 + 34.5)) / (330 + 2 * 58.5 + 2 * 34.5) * area
    assert properties(LONG_LIPS, STEEL).Aeff == approx(by_hand, rel=0.01)
    assert by_hand < 0.8 * properties(LONG_LIPS, SPRINGS_ALONE).Aeff


def test_a_narrow_channel_is_held_to_the_direct_strength_method():
    # Its flanges sway with the web: the one minimum is the distortional mode's too.
    area, least, _ = squashed(NARROW)
    share = (least / 390) ** 0.6
    assert properties(NARROW, STEEL).Aeff == approx(1.10 * (1 - 0.25 * share) * share * area, rel=0.01)


def test_the_spring_stands_where_it_is_the_lesser():
    edge, alone = (
        effective_section(find_section("C30030"), s, "bending").edge for s in (STEEL, SPRINGS_ALONE)
    )
    assert edge == alone


def test_grooves_get_no_more_than_the_direct_strength_method():
    slender = Channel(250, 70, 20, 1.5, web_stiffener=30, web_stiffener_position=0.12)
    found, one = second_opinion(slender, STEEL).bending.signature, properties(slender, STEEL)
    share = math.sqrt(found.distortional.stress / 390)
    assert one.Weff == one.W_reserve == approx((1 - 0.22 * share) * share * one.Wel, rel=1e-5)
    assert one.Weff < 0.9 * properties(slender, SPRINGS_ALONE).Weff


def test_a_beam_that_yields_as_it_distorts_gets_less_than_the_direct_strength_method():
    model = cufsm_rs.lipped_c(277.96, 54.96, 16.98, 2.96, ri=4.5, E=210_000)
    model.node[:, 7] = (model.node[:, 2] - model.node[:, 2].mean()) / 137.5
    slenderness = math.sqrt(390 / cufsm_rs.strip(model, np.arange(300, 500, 20), neigs=1).curve.min())
    share = (0.90 + 0.5 * (slenderness - 0.75)) * (1 - 0.22 / slenderness) / slenderness
    one = properties(Channel(278, 55, 17, 3), STEEL)
    assert 0.75 < slenderness < 0.85 and one.W_reserve / one.Wel == approx(share, rel=0.003)


def test_the_inelastic_reserve_is_bounded_too():
    stocky = Channel(200, 40, 20, 4.5)
    one = properties(stocky, steel_for("eurocode", grade="S220GD"))
    assert one.Wpl > 1.2 * one.Wel and one.W_reserve == approx(1.10 * one.Wel)


@given(
    st.floats(100, 400),
    st.floats(40, 100),
    st.floats(0.2, 0.6),
    st.sampled_from([1.4, 2, 3]),
    st.sampled_from([{}, {}, {"web_stiffener": 15}, {"flange_stiffener": 12}, {"return_lip": 11}]),
)
def test_no_resistance_passes_its_bound_and_the_estimate_is_near(depth, width, ratio, t, features):
    channel = Channel(depth, width, ratio * width, t, **features)
    assume(not limit_breaches(channel, STEEL))
    one, opinion = properties(channel, STEEL), second_opinion(channel, STEEL)
    most = 1.00001 * (1.0 if channel.web_stiffener or channel.flange_stiffener else 1.10)
    assert one.Weff <= one.W_reserve <= most * opinion.bending.direct_strength / 390
    assert one.Aeff <= most * opinion.compression.direct_strength / 390
    assert not opinion.warnings
    if channel.is_plain:
        estimate = Properties(*property_table([channel.as_row()], STEEL)[0])
        assert estimate.Weff == approx(one.Weff, rel=0.02) and estimate.Aeff == approx(one.Aeff, rel=0.05)


def test_no_resistance_is_above_a_shell_analysis():
    rows = list(csv.DictReader((DATA / "shell_strengths.csv").read_text("utf-8").splitlines()))
    assert sum(all(row.values()) for row in rows) >= 12
    for row in rows:
        one = properties(find_section(row["name"]), STEEL)
        assert one.W_reserve * 390 <= 1e6 * float(row["bending_kNm"] or math.inf), row
        assert one.Aeff * 390 <= 1e3 * float(row["compression_kN"] or math.inf), row


def test_the_working_says_what_governs():
    def clauses(channel):
        return {step.symbol: step for step in effective_working(channel, STEEL)}

    narrow, standard = clauses(NARROW), clauses(find_section("C14014"))
    assert narrow["Aeff"].governs == "direct strength"
    assert narrow["Aeff"].value == narrow["Aeff, at most"].value < narrow["Aeff, by effective widths"].value
    assert narrow["σcr,used, edge stiffener, in bending"].governs == "whole section"
    assert standard["Weff"].governs == "effective widths"
    assert standard["σcr,used, edge stiffener, in bending"].governs == "spring"


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("COLDFRAME_CACHE", str(tmp_path))
    return tmp_path


def test_the_shipped_sections_need_no_analysis_in_any_grade_and_are_not_stale(cache):
    catalogue = optimised_catalogue(standard_catalogue(), STEEL, ElementSettings())
    other = steel_for("eurocode", grade="S350GD")
    shipped = [stresses.critical_stresses.__wrapped__(channel, other) for channel in catalogue]
    assert not list(cache.glob("strips/*"))
    for channel, found in list(zip(catalogue, shipped, strict=True))[::20]:
        afresh = [stresses.strip_stresses(channel, STEEL, load) for load in found._fields]
        assert np.array(found) == approx(np.array(afresh), rel=1e-4), "run benchmarks/element.py --rebuild"


def test_other_sections_are_analysed_once_unless_their_entry_is_damaged(cache, monkeypatch):
    analysed, calculate = [], stresses.strip_stresses
    monkeypatch.setattr(stresses, "strip_stresses", lambda *given: analysed.append(1) or calculate(*given))
    find = stresses.critical_stresses.__wrapped__
    first = find(NARROW, STEEL)
    assert find(NARROW, STEEL) == first and len(analysed) == 2
    (entry,) = cache.glob("strips/*")
    entry.write_bytes(entry.read_bytes().replace(b"[[", b"[[9"))
    assert find(NARROW, STEEL) == first and len(analysed) == 4
    thinner = find(NARROW, replace(STEEL, tolerance=10))
    assert thinner.compression.local == approx(first.compression.local * (90 / 95) ** 2, rel=0.02)
