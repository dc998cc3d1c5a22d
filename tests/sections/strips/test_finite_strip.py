"""The finite-strip second opinion."""

import json
import math

import cufsm_rs
import numpy as np
import pytest
from pytest import approx
from support.published_sections import AISI, AISI_STEEL, INCH

from coldframe.sections.calculation import properties
from coldframe.sections.finite_strip import compare, second_opinion
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import steel_for
from coldframe.sections.strips import direct_strength
from coldframe.sections.strips.signature_curve import signature

STEEL, SHARP = steel_for("eurocode"), steel_for("phan2020")


def test_critical_stresses_match_aisi_9cs25x059():
    opinion, fy = second_opinion(AISI, AISI_STEEL), AISI_STEEL.yield_strength
    bent, squashed = opinion.bending.signature, opinion.compression.signature
    assert (bent.local.stress / fy, bent.distortional.stress / fy) == approx((0.67, 0.85), abs=0.01)
    assert squashed.local.stress / fy == approx(0.12, abs=0.006)
    assert bent.local.is_minimum and bent.distortional.is_minimum
    assert bent.local.half_wavelength < 9 * INCH < bent.distortional.half_wavelength


def test_direct_strength_follows_its_three_curves():
    assert direct_strength.local_strength(0.67) == approx(0.7431, abs=1e-4)
    assert direct_strength.distortional_beam_strength(0.85) == approx(0.7350, abs=1e-4)
    assert direct_strength.distortional_column_strength(1.0) == approx(0.75)
    assert direct_strength.local_strength(1000) == direct_strength.distortional_column_strength(3.2) == 1
    opinion, fy = second_opinion(AISI, AISI_STEEL).bending, AISI_STEEL.yield_strength
    assert opinion.direct_strength / (opinion.per_stress * fy) == approx(0.735, abs=0.005)


def test_a_square_channel_buckles_locally_as_a_hinged_plate():
    found = compare(Channel(101, 101, 31, 1, return_lip=11), SHARP, "compression")
    hinged = 4 * math.pi**2 * 210_000 / (12 * 0.91) / 100**2
    assert found.assumed_local == approx(hinged)
    assert hinged < found.signature.local.stress < 1.2 * hinged  # the lips add a little restraint
    assert found.signature.local.half_wavelength == approx(100, rel=0.1)


def test_a_missing_minimum_is_read_at_the_pure_modes_length():
    found = signature(Channel(300, 60, 19, 2), SHARP, "compression")
    model = cufsm_rs.lipped_c(300, 60, 19, 2, E=210_000)
    lengths = np.geomspace(400, 1200, 25)
    length = lengths[cufsm_rs.strip(model, lengths, neigs=1, spaces="D").curve.argmin()]
    assert not found.distortional.is_minimum
    assert found.distortional.half_wavelength == approx(length, rel=0.05)
    assert found.distortional.stress == approx(cufsm_rs.strip(model, [length], neigs=1).curve[0], rel=0.04)


@pytest.mark.parametrize("features", [{}, {"flange_stiffener": 10}, {"web_stiffener": 15}], ids=str)
def test_the_lip_moves_in_the_distortional_mode_only(features):
    found = signature(Channel(186, 50, 15, 1.2, **features), STEEL, "compression")
    corner = max(range(len(found.nodes)), key=lambda i: sum(found.nodes[i]))
    assert abs(found.local.shape[corner][1]) < 0.1 < 0.3 < abs(found.distortional.shape[corner][1])
    assert found.distortional.half_wavelength > 2 * found.local.half_wavelength


def test_the_groove_spring_agrees_with_finite_strips():
    # Stiff flanges and a slight groove, so that the web buckles alone, between hinged and clamped edges.
    found = compare(Channel(300, 90, 45, 1.5, web_stiffener=10), SHARP, "compression")
    assert 0.4 < found.assumed_distortional / found.signature.distortional.stress < 1.2


def test_the_papers_basis_warns_of_a_deep_narrow_optimum_but_not_of_an_ordinary_channel():
    assert not second_opinion(Channel(140, 62, 13, 1.5), SHARP).warnings
    bending, compression = second_opinion(Channel(400, 43, 21, 3), SHARP).warnings
    assert bending.startswith("in bending") and compression.startswith("in compression")
    assert "distortional buckling" in bending


def test_a_singular_constrained_basis_is_worked_around(monkeypatch):
    expected, strip, failed = signature(AISI, AISI_STEEL, "bending"), cufsm_rs.strip, []

    def failing_once(model, lengths, **options):
        if options.get("spaces") == "D" and not failed:
            failed.append(model)
            raise cufsm_rs.MechanismError("not positive definite")
        return strip(model, lengths, **options)

    monkeypatch.setattr(cufsm_rs, "strip", failing_once)
    assert signature(AISI, AISI_STEEL, "bending").distortional == expected.distortional and failed


def test_the_opinion_is_json_with_or_without_its_curves():
    opinion = second_opinion(AISI, AISI_STEEL)
    brief, full = (
        json.loads(json.dumps(opinion.to_dict(curves), allow_nan=False)) for curves in (False, True)
    )
    yield_moment = properties(AISI, AISI_STEEL).Wel * AISI_STEEL.yield_strength
    assert "curve" not in brief["bending"]
    assert len(full["bending"]["local"]["shape"]) == len(full["bending"]["nodes_mm"])
    assert brief["bending"]["local"]["critical_kNm"] == approx(0.67 * yield_moment / 1e6, rel=0.01)


def test_a_lip_that_reaches_the_tension_zone_has_no_distortional_mode_to_find():
    channel = Channel(62.9, 69, 39.4, 3.8, lip_angle=83, bottom_lip=13.3, bottom_width=44)
    found = signature(channel, SHARP, "bending")
    assert found.local.stress <= found.distortional.stress < math.inf
