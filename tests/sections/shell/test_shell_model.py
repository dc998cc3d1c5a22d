import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from pytest import approx

from coldframe.sections.errors import SectionError
from coldframe.sections.limits import shape_faults
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.families import FAMILIES
from coldframe.sections.shell.deck import buckling_deck, collapse_deck
from coldframe.sections.shell.material import hardening_curve
from coldframe.sections.shell.model import build_model, imperfection
from coldframe.sections.shell.settings import ShellSettings
from coldframe.sections.shell.steels import PAPER_STEEL, shell_steel
from coldframe.sections.shell.tables import read_tables
from coldframe.sections.steel import Steel

STANDARD = Channel(231, 75, 17, 3)


def strip_areas(wall):
    """Of each strip, and at each of its corners, signed so that one turned inside out is negative."""

    def slope(points, at):
        first, middle, last = points[:-2:2], points[1::2], points[2::2]
        return (last - first) / 2 + at * (first + last - 2 * middle)

    def jacobian(at, through):
        along = slope(wall.points + through * wall.offsets, at)
        across = wall.offsets[1 + at :: 2][: len(along)]
        return along[:, 0] * across[:, 1] - along[:, 1] * across[:, 0]

    simpson = 2 * (jacobian(-1, 0) + 4 * jacobian(0, 0) + jacobian(1, 0)) / 3
    return simpson, np.array([jacobian(at, through) for at in (-1, 1) for through in (-1, 1)])


@given(
    st.sampled_from(sorted(FAMILIES)),
    st.lists(st.floats(0, 1), min_size=6, max_size=6),
    st.sampled_from([1.0, 3.0, 5.0]),
    st.sampled_from([0.0, 2.0]),
)
def test_every_family_is_meshed_with_all_of_its_steel(name, shares, thickness, radius):
    family, steel = FAMILIES[name], shell_steel(corner_radius=radius)
    x = [low + share * (high - low) for (_, low, high), share in zip(family.variables, shares, strict=False)]
    x[1] = 0.11 + 0.08 * shares[1]  # flanges that leave a web
    channel = family.channel(x, 450, thickness)
    assume(not shape_faults(channel, steel))
    areas, corners = strip_areas(build_model(channel, steel, ShellSettings()).mesh.wall)
    sharp = thickness * np.linalg.norm(np.diff(channel.midline(steel), axis=0), axis=1).sum()
    assert corners.min() > 0
    assert areas.sum() == approx(sharp) if radius == 0 else 0.85 * sharp < areas.sum() < sharp


def test_round_corners_and_the_coating_take_their_share_of_the_area():
    steel = shell_steel(corner_radius=4.5, coating=0.04)
    areas, _ = strip_areas(build_model(STANDARD, steel, ShellSettings()).mesh.wall)
    midline = 228 + 2 * 72 + 2 * 15.5 - 4 * (2 - math.pi / 2) * (4.5 + 1.48)
    assert areas.sum() == approx(2.96 * midline, rel=0.002)


def test_the_imperfection_has_the_papers_amplitude_whichever_way_the_mode_came():
    model = build_model(STANDARD, PAPER_STEEL, ShellSettings())
    x, y, z = model.mesh.nodes.T
    mode = np.column_stack([0 * x, 0 * x, (z > 0) * y * np.sin(math.pi * x / 1400)])
    offsets, kind, _ = imperfection(model, mode, None)
    assert (kind, offsets[:, 2].min()) == ("distortional", approx(-0.94 * 3))
    assert imperfection(model, -7 * mode, None)[0] == approx(offsets)


def test_a_local_mode_of_a_restrained_length_is_a_third_of_a_thickness():
    model = build_model(STANDARD, PAPER_STEEL, ShellSettings("bending"))
    x, y, z = model.mesh.nodes.T
    bulge = np.column_stack([0 * x, (y < 2) * np.cos(math.pi * z / 228), 0 * x])
    offsets, kind, _ = imperfection(model, bulge, None)
    assert (kind, np.abs(offsets).max()) == ("local", approx(0.34 * 3))


@pytest.mark.parametrize(("load", "places"), [("cantilever", [600, 1200]), ("bending", [300])])
def test_third_points_hold_both_edges_of_the_web(load, places):
    model = build_model(STANDARD, PAPER_STEEL, ShellSettings(load, 1800, mesh=5, restraint="thirds"))
    held = np.array([(x, 0, z) for x in places for z in (-114, 114)])
    assert model.mesh.nodes[model.held] == approx(held, rel=0.04, abs=1e-9)


def test_no_text_of_the_users_reaches_a_deck():
    text = "mine\n*INCLUDE, INPUT=other.inp"
    channel = Channel(231, 75, 17, 3, name=text, parent=text)
    steel = Steel(427, 521, name=text)
    model = build_model(channel, steel, ShellSettings())
    decks = buckling_deck(model, steel) + collapse_deck(model, steel, 0 * model.mesh.nodes, dynamic=True)
    assert "mine" not in decks
    assert "INCLUDE" not in decks


def test_the_curve_passes_through_the_proof_stress_and_the_tensile_strength():
    stress, plastic = np.array(hardening_curve(400, 500, 200_000)).T
    assert np.interp(0.002, plastic, stress) == approx(400 * 1.004, rel=0.001)
    assert stress[-1] / math.exp(plastic[-1] + stress[-1] / 200_000) == approx(500, rel=0.001)


@given(st.floats(140, 700), st.floats(0, 300))
def test_the_curve_never_softens(fy, hardening):
    assert (np.diff(hardening_curve(fy, fy + hardening, 210_000), axis=0) > 0).all()


def test_tables_are_read_up_to_the_first_that_is_cut_off_or_not_a_number():
    head = "\n forces (fx,fy,fz) for set PLATE and time  0.1E+00\n\n"
    whole = head + "   7  1.5E+00 -2.0-101\n   8  0.0E+00  3.0E+00\n"
    assert read_tables(whole, "forces", "PLATE", 2)[0].tolist() == [[1.5, -2e-101], [0, 3]]
    for damaged in [whole[:-4], whole.replace("3.0E+00", "NaN"), whole.replace("3.0E+00", "******")]:
        assert len(read_tables(whole + damaged + "\n" * damaged.endswith("\n"), "forces", "PLATE", 2)) == 1


def test_a_mesh_that_would_take_days_is_refused():
    with pytest.raises(SectionError, match="elements"):
        build_model(Channel(400, 120, 30, 3), PAPER_STEEL, ShellSettings("compression", 10_000, mesh=2))
