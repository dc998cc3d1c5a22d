"""Stiffeners, shear and the inelastic reserve, against calculations made step by step here."""

import math

import numpy as np
import pytest
from pytest import approx

from coldframe.sections.calculation import effective_parts, effective_section, properties
from coldframe.sections.en1993.edge_stiffener import distortional_reduction
from coldframe.sections.en1993.intermediate_stiffener import groove_spring
from coldframe.sections.en1993.local_buckling import effective_panel
from coldframe.sections.en1993.shear import shear_buckling_strength, shear_resistance
from coldframe.sections.en1993.working import effective_working
from coldframe.sections.formulas.formula import recording
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel

FY, E = 350.0, 210_000.0
STEEL = Steel(FY, 420)
EPSILON = math.sqrt(235 / FY)


def slenderness(width, t, factor=4.0):
    return width / t / (28.42 * EPSILON * math.sqrt(factor))


def winter(width, t):
    return (slenderness(width, t) - 0.22) / slenderness(width, t) ** 2


def fibres(parts):
    """The y, z and area of many small pieces."""
    steps = np.linspace(0, 1, 401)[1::2]
    y = np.concatenate([p.y1 + steps * (p.y2 - p.y1) for p in parts])
    z = np.concatenate([p.z1 + steps * (p.z2 - p.z1) for p in parts])
    return y, z, np.repeat([math.dist(p[:2], p[2:4]) * p.thickness / 200 for p in parts], 200)


@pytest.mark.parametrize(("psi", "factor", "share"), [(1, 4.0, 0.5), (0, 7.81, 0.4), (-1, 23.9, 0.4)])
def test_effective_widths_follow_table_4_1(psi, factor, share):
    slender, compressed = slenderness(300, 1.5, factor), 300 / (1 - min(psi, 0))
    effective = compressed * (slender - 0.055 * (3 + psi)) / slender**2
    expected = share * effective, (1 - share) * effective + 300 - compressed
    assert effective_panel(300, 1, psi, 1.5, STEEL.material)[:2] == approx(expected, rel=1e-3)
    assert effective_panel(300, psi, 1, 1.5, STEEL.material)[:2] == approx(expected[::-1], rel=1e-3)


def test_distortional_reduction_follows_eq_5_12_and_never_rises():
    assert [distortional_reduction(x) for x in (0.65, 1.0, 2.0)] == approx([1, 0.747, 0.33])
    assert (np.diff([distortional_reduction(x) for x in np.linspace(0, 3, 3001)]) <= 0).all()


@pytest.mark.parametrize("features", [{"lip_angle": 50}, {"lip_angle": 130, "return_lip": 18}], ids=str)
def test_inclined_and_return_lips_match_a_fibre_model(features):
    channel = Channel(200, 70, 40, 1.2, **features)
    thinned = [part for part in effective_parts(channel, STEEL, "bending") if part.thickness < 1.2]
    y, z, area = fibres([part._replace(thickness=1.2) for part in thinned])
    b1, inertia = np.average(y, weights=area), area @ (z - np.average(z, weights=area)) ** 2
    spring = E * 1.2**3 / (4 * 0.91) / (b1**2 * 198.8 + b1**3)
    found = effective_section(channel, STEEL, "bending").edge
    assert (found.edge.area, found.edge.b1) == approx((area.sum(), b1))
    assert found.sigma_cr == approx(2 * math.sqrt(spring * E * inertia) / area.sum(), rel=2e-3)


def test_a_return_lip_makes_the_lip_an_internal_plate():
    found = effective_section(Channel(200, 100, 60, 1, return_lip=30), STEEL, "bending").edge
    lip, tip = (math.sqrt(found.chi) * x for x in (slenderness(59, 1), slenderness(29.5, 1, 0.43)))
    assert found.edge.ceff == approx(59 * (lip - 0.22) / lip**2, rel=1e-3)
    assert found.edge.deff == approx(29.5 * (tip - 0.188) / tip**2, rel=1e-3)


@pytest.mark.parametrize(("position", "share"), [(60, 0.0), (150, 0.0), (60, 1.0), (100, 0.4)])
def test_groove_spring_matches_a_beam_by_virtual_work(position, share):
    x = np.linspace(0, 300, 3001)
    own, other = (np.minimum(x * (300 - at), at * (300 - x)) / 300 for at in (position, 300 - position))
    deflection = np.trapezoid(own * (own + share * other), x) / (E * 2**3 / (12 * 0.91))
    assert groove_spring(E, 0.3, 2, position, 300 - position, share) == approx(1 / deflection, rel=1e-4)


def test_one_web_stiffener_in_compression_follows_5_5_3_3():
    channel, t = Channel(241.5, 70, 20, 1.5, web_stiffener=20), 1.5
    strip = winter(110, t) * 110 / 2
    area, depth = (2 * strip + 40) * t, 20 * math.sin(math.pi / 3)
    centroid = 40 * depth / 2 / (40 + 30 * t)
    inertia = t * (40 * depth**2 / 12 + 40 * (depth / 2 - centroid) ** 2 + 30 * t * (centroid**2 + t**2 / 12))
    deflection = 130**2 * 130**2 / (3 * 260) * 12 * 0.91 / (E * t**3)
    critical = 2 * math.sqrt(E * inertia / deflection) / area
    chi = 0.66 / math.sqrt(FY / critical)
    assert chi < 0.47
    web = [part for part in effective_parts(channel, STEEL, "compression") if max(part.y1, part.y2) < 20]
    assert fibres(web)[2].sum() == approx(2 * strip * t + chi * area, rel=1e-3)


def test_a_web_stiffener_in_bending_is_relieved_by_its_lower_stress():
    channel = Channel(301.5, 70, 20, 1.5, web_stiffeners=2, web_stiffener=12, web_stiffener_position=0.15)
    bent = effective_section(channel, STEEL, "bending")
    stress = (105 - bent.areas.z) / (150 - bent.areas.z)
    upper, lower = (part for part in bent.parts if part.y2 == approx(12 * math.sin(math.pi / 3)))
    chi = distortional_reduction(math.sqrt(FY / (bent.web.groove_sigma_cr * stress)))
    assert chi / stress < 1
    assert (upper.thickness, lower.thickness) == approx((1.5 * chi / stress, 1.5))


def test_web_and_flange_stiffeners_weaken_each_other():
    def state(**features):
        return effective_section(Channel(150, 90, 30, 1.5, **features), STEEL, "compression")

    web, flange = (
        state(web_stiffener=20).web.groove_sigma_cr,
        state(flange_stiffener=9).flange.groove_sigma_cr,
    )
    both = state(web_stiffener=20, flange_stiffener=9)
    expected = flange / (1 + (flange / web) ** 4) ** 0.25
    assert (both.web.groove_sigma_cr, both.flange.groove_sigma_cr) == approx((expected, expected))


def test_unequal_lips_bend_as_the_compressed_one_decides():
    long, short = (effective_section(Channel(200, 70, lip, 1.5), STEEL, "bending").edge for lip in (30, 15))
    mixed = Channel(200, 70, 30, 1.5, bottom_lip=15)
    assert effective_section(mixed, STEEL, "bending").edge == long != short
    upside_down = properties(Channel(200, 70, 15, 1.5, bottom_lip=30), STEEL)
    assert properties(mixed, STEEL).Aeff == approx(upside_down.Aeff)


def test_working_of_a_stiffened_section_names_each_step_once():
    channel = Channel(
        250, 80, 25, 1.5, return_lip=10, web_stiffeners=2, web_stiffener=15, flange_stiffener=12
    )
    steps = effective_working(channel, STEEL)
    values = {step.symbol: step.value for step in steps}
    assert len(values) == len(steps)
    assert values["ρ, web flat 2, in compression"] == approx(winter(248.5 / 3 - 15, 1.5), rel=1e-3)
    groove = effective_section(channel, STEEL, "compression").parts[-3]
    assert values["χd, web groove 2, in compression"] == approx(groove.thickness / 1.5)


def test_inelastic_reserve_follows_ye_2019_eq_12():
    # The web's λp/λe0 governs this one, and its lips are stiff enough to be fully effective.
    found = properties(Channel(300, 50, 28, 3.2), STEEL)
    ratio = slenderness(296.8, 3.2, 23.88) / (0.5 + math.sqrt(0.25 - 0.055 * 2))
    assert found.Weff == approx(found.Wel) and 0.75 < ratio < 1
    assert found.W_reserve == approx(found.Wel + 4 * (found.Wpl - found.Wel) * (1 - ratio), rel=1e-3)
    stocky, slender = properties(Channel(100, 45, 25, 5), STEEL), properties(Channel(200, 70, 15, 1.5), STEEL)
    assert (stocky.W_reserve, slender.W_reserve) == (stocky.Wpl, slender.Weff)


def test_minor_axis_moduli_match_a_fibre_model():
    channel = Channel(200, 60, 18, 1.5)
    found, whole = properties(channel, STEEL), channel.plates(STEEL)
    reduced = effective_parts(channel, STEEL, "compression")
    for modulus, web, flanges in ((found.Weff_z_web, reduced, whole), (found.Weff_z_lips, whole, reduced)):
        y, _, area = fibres([p for p in web if p.y1 == p.y2 == 0] + [p for p in flanges if p.y1 or p.y2])
        axis = np.average(y, weights=area)
        assert modulus == approx(area @ (y - axis) ** 2 / max(axis, 58.5 - axis), rel=1e-3)


def test_centroid_shifts_away_from_a_slender_web():
    channel = Channel(250, 50, 20, 2)
    y, _, area = fibres(effective_parts(channel, STEEL, "compression"))
    gross = 2 * (48 * 24 + 19 * 48) / (248 + 2 * 48 + 2 * 19)
    assert properties(channel, STEEL).centroid_shift == approx(np.average(y, weights=area) - gross)
    assert properties(channel, STEEL).centroid_shift > 0


def test_effective_flanges_alone_give_mf():
    found = properties(Channel(100, 45, 25, 5), STEEL)
    assert found.Weff_flanges == approx(40 * 5 * 95)


def test_shear_strength_follows_table_6_1():
    # As Ye et al. (2019) print it in their Table 9, for a web with no stiffening at the support.
    assert [shear_buckling_strength(x, 100) for x in (0.5, 1.2, 2.0)] == approx([58, 40, 16.75])


def test_shear_resistance_of_a_flat_web_shows_its_working():
    slender = 0.346 * 198.5 / 1.46 * math.sqrt(FY / E)
    with recording() as calls:
        found = shear_resistance(Channel(200, 70, 15, 1.5).as_row(), Steel(FY, 420, coating=0.04).material)
    assert found == approx(198.5 * 1.46 * 0.67 * FY / slender**2)
    assert [call.symbol for call in calls] == ["lambda_w", "f_bv", "V_b_Rk"]


def test_shear_resistance_of_a_stiffened_web_follows_eq_6_10b():
    inertia = 1.5 * (40 * 300 / 3 - (20 * math.sqrt(300)) ** 2 / 85) + 45 * 1.5**3 / 12
    factor = 5.34 + 2.10 / 1.5 * (inertia / 320) ** (1 / 3)
    whole, flat = (0.346 * s / 1.5 * math.sqrt(FY / E) for s in (320 * math.sqrt(5.34 / factor), 260))
    for position, slender in ((0.5, whole), (0.1, max(whole, flat))):
        channel = Channel(301.5, 70, 20, 1.5, web_stiffener=20, web_stiffener_position=position)
        expected = 300 * 1.5 * 0.67 * FY / slender**2
        assert properties(channel, STEEL).shear_resistance == approx(expected, rel=0.01)
