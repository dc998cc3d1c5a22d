"""The families, and the compiled table that the searches read them through."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from coldframe.sections.calculation import properties, property_table, screened_table, shape_properties
from coldframe.sections.errors import SectionError
from coldframe.sections.limits import frame_breaches, limit_breaches, shape_faults
from coldframe.sections.mechanics.properties import Properties
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.families import FAMILIES, YE_PROTOTYPES, family_named
from coldframe.sections.steel import steel_for
from coldframe.sections.strips.estimate import estimated_stresses, plain_channels

STEEL = steel_for("eurocode")
EVERYTHING = "inclined-lip+return-lip+two-web-stiffeners+flange-stiffener+unequal-lips"
NAMES = [*(name for name in FAMILIES if not name.startswith("ye")), EVERYTHING]
WITH_RULES = [name for name in NAMES if family_named(name).has_design_rule]


def uncompiled(channel):
    shape, material = channel.as_row(), STEEL.material
    return list(shape_properties(shape, material, estimated_stresses(shape, material, plain_channels())))


def sample(family, count, seed=0):
    return np.random.default_rng(seed).uniform(family.lower, family.upper, (count, len(family.variables)))


@pytest.mark.parametrize("name", NAMES)
def test_every_member_uses_the_whole_coil(name):
    family = family_named(name)
    for x in sample(family, 10):
        channel = family.channel(x, 415, 1.5)
        assert channel.coil_width == approx(415) and family.variables_of(channel) == approx(tuple(x))


@pytest.mark.parametrize("name", NAMES)
def test_with_its_features_at_zero_a_family_is_the_plain_channel(name):
    family, plain = family_named(name), Channel(231, 75, 17, 1.5)
    ratio = 17 / 75
    absent = {
        "width_share": 75 / 415,
        "lip_ratio": ratio,
        "bottom_lip_ratio": ratio,
        "lip_angle": 90,
        "fold_angle": 120,
    }
    rows = family.shapes([absent.get(variable.name, 0) for variable in family.variables], 415, 1.5)
    assert property_table(rows, STEEL)[0] == approx(uncompiled(plain))
    assert Channel.from_row(rows[0]).is_plain


@pytest.mark.parametrize("name", NAMES)
def test_the_compiled_table_agrees_with_plain_python(name):
    family = family_named(name)
    rows = family.shapes(sample(family, 40), 415, 2)
    for row, found, violation in zip(rows, *screened_table(rows, STEEL), strict=True):
        channel = Channel.from_row(row)
        if limit_breaches(channel, STEEL):
            assert np.isnan(found).all() and violation > 0
        else:
            assert found == approx(uncompiled(channel), rel=1e-7) and violation == 0


def test_rows_of_nonsense_are_nan_and_four_columns_are_plain():
    rows = [[200, 60, 20, 2], [np.nan, 60, 20, 2], [200, -60, 20, 2], [200, 60, 20, 0], [np.inf, 60, 20, 2]]
    table = property_table(rows, STEEL)
    assert table[0] == approx(uncompiled(Channel(200, 60, 20, 2))) and np.isnan(table[1:]).all()
    with pytest.raises(SectionError, match="columns"):
        property_table([200, 60, 20, 2], STEEL)


@given(st.sampled_from(WITH_RULES), st.integers(0, 10**6), st.floats(220, 700), st.floats(1, 3))
def test_a_search_finds_no_step_and_no_more_than_the_gross_section(name, seed, fy, thickness):
    family, steel = family_named(name), steel_for("eurocode", yield_strength=fy)
    rows = family.shapes(np.linspace(*sample(family, 2, seed), 1500), 415, thickness)
    found = Properties(*property_table(rows, steel).T)
    for values in (found.Aeff, found.Weff, found.W_reserve):
        assert not (np.abs(np.diff(np.log(values), 2)) > 0.003).any()
    for less, more in ((found.Aeff, found.area), (found.Weff, found.Wel), (found.W_reserve, found.Wpl)):
        assert not (less > more * (1 + 1e-6)).any()
    for row in rows[np.isnan(found.area)][::200]:  # never for want of convergence
        assert limit_breaches(Channel.from_row(row), steel)


@given(st.floats(100, 400), st.floats(40, 85), st.floats(0.2, 0.5), st.floats(1.5, 3), st.floats(0.5, 3))
def test_similar_sections_scale_exactly(depth, width, lip_ratio, thickness, scale):
    sizes, steel = np.array([depth, width, lip_ratio * width, thickness]), steel_for("phan2020")
    small, large = (properties(Channel.from_row(k * sizes), steel) for k in (1, scale))
    assert (large.Aeff, large.Weff, large.Iw) == approx(
        (small.Aeff * scale**2, small.Weff * scale**3, small.Iw * scale**6)
    )


def test_prototypes_rebuild_the_optima_of_ye_2018_table_3():
    assert YE_PROTOTYPES[3].channel([18 / 50, 50 / 415, 89], 415, 1.5).depth == approx(249)
    assert YE_PROTOTYPES[4].channel([25 / 50, 50 / 415, 45, 0.2], 415, 1.5).depth == approx(205)
    folded = YE_PROTOTYPES[5].channel([25 / 50, 50 / 415, 135, 41, 126], 415, 1.5)
    widths = [np.hypot(plate.y2 - plate.y1, plate.z2 - plate.z1) for plate in folded.plates(STEEL)]
    assert widths == approx([25, 50, 41, 183, 41, 50, 25], abs=1.51)  # midline against outer sizes
    assert not shape_faults(folded, STEEL)


def test_a_frame_gets_only_symmetric_members():
    family = family_named("web-stiffener").for_frame()
    assert not frame_breaches(family.channel([0.3, 0.15, 15], 415, 2), STEEL)
    for name in ("unequal-lips", "folded-flange"):
        with pytest.raises(SectionError, match=name):
            family_named(name).for_frame()


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("return-lips", "did you mean return-lip"),
        ("web-stiffener+two-web-stiffeners", "twice"),
        ("", "choose from"),
    ],
)
def test_unknown_families_are_refused(name, cause):
    with pytest.raises(SectionError, match=cause):
        family_named(name)
