"""What must hold of any frame on the `eurocode` basis. test_against_independent_calculation has figures."""

import math
from copy import deepcopy

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from support.frames import (
    PAPER_OPTIMUM,
    REFERENCE,
    SIMPLE_WIND,
    STORE,
    STORE_FRAME,
    case,
    simple_store,
    verified,
)

import coldframe
from coldframe.frame.engine.snapshot import frame_result
from coldframe.frame.model.loading import place_loads
from coldframe.frame.model.response import empty_response, reaction
from coldframe.frame.model.topology import MOVE_X
from coldframe.frame.solvers import opensees_frame

# The frame's patterns: own weight, two slopes, the walls' weight, six surfaces under wind, and the lean.
ROOF_DOWN, WIND, SWAY, ACTION_PATTERNS = 1, 4, 10, 11


@pytest.fixture(scope="module")
def store():
    return verified(case(STORE, STORE_FRAME))


@pytest.fixture(scope="module")
def saved():
    return coldframe.check(simple_store()).to_dict()


def utilisation(result, name, member):
    return max(
        c["utilisation"] for c in result["checks"] if c["name"].startswith(name) and c["member"] == member
    )


def test_the_papers_lightest_frame_fails_here_and_says_why():
    result = coldframe.check(
        case(REFERENCE, PAPER_OPTIMUM, {"basis": "eurocode", "limit_states": ["uls"]})
    ).to_dict()
    assert not result["feasible"]
    assert max(c["utilisation"] for c in result["checks"] if c["member"] in ("column", "rafter")) > 1
    # Uplift alone takes it to 1.10 in a separate calculation on the paper's basis.
    assert max(c["utilisation"] for c in result["checks"] if "Ginf" in c["combination"]) > 1.1
    assert result["governing"]["name"] in result["advice"][0]


def test_each_checks_working_ends_in_its_utilisation(store):
    slender = verified(
        simple_store({"sections.column": "400x60x20x1.5", "joints.base_stiffness_kNm_rad": 900})
    )
    found = [check for frame in (store, slender) for check in frame_result(frame).checks]
    assert {"shear with bending", "web shear in the bolt group", "net section"} <= {
        check.name for check in found
    }
    for check in found:
        assert check.calls[-1].result == approx(check.utilisation, rel=1e-9, abs=1e-12), check


@settings(max_examples=6)
@given(st.floats(0.3, 1.5), st.floats(1.02, 1.6), st.floats(0, 1.5), st.floats(0, 1))
def test_scaling_every_load_up_never_lowers_the_utilisation(saved, scale, more, wind, snow):
    def scaled(factor):
        loads = {
            "permanent_kN_m2": 0.15 * factor,
            "imposed_kN_m2": 0.4 * factor,
            "ground_snow_kN_m2": round(snow, 2) * factor,
            "wind": SIMPLE_WIND | {"peak_pressure_kN_m2": round(wind, 2) * factor},
        }
        return coldframe.check(saved | {"case": saved["case"] | {"loads": loads}}).utilisation

    assert scaled(scale * more) >= scaled(scale)


intensities = st.lists(st.floats(-3, 3), min_size=ACTION_PATTERNS, max_size=ACTION_PATTERNS).map(
    lambda row: np.array([row]).round(3)
)


def stations_under(frame, loads, second_order):
    response, first = empty_response(frame, len(loads), frame.count.stations), frame.count.patterns
    response.loads[first:, :ACTION_PATTERNS] = loads
    opensees_frame.solve(frame, response, first, first + len(loads), second_order)
    return response.stations[first:]


@given(intensities)
def test_mirrored_loads_mirror_the_forces(store, loads):
    # The two strips lie at the left eaves and right of the ridge: they mirror when each is half a slope.
    frame = deepcopy(store.work.frame)
    frame.site.edge = frame.rules.span / 4
    place_loads(frame)
    mirrored = loads.copy()
    mirrored[0, WIND : WIND + 6], mirrored[0, ROOF_DOWN : ROOF_DOWN + 2] = (
        loads[0, WIND : WIND + 6][::-1],
        loads[0, [ROOF_DOWN + 1, ROOF_DOWN]],
    )
    mirrored[0, SWAY] *= -1
    one, other = stations_under(frame, np.vstack([loads, mirrored]), True)
    other[:, MOVE_X] *= -1
    scale = np.abs(one).max(axis=0) + 1e-3
    for index, member in enumerate(frame.members):
        image = frame.members[index ^ 1]
        expected = other[image.first : image.last + 1] / scale
        assert one[member.first : member.last + 1] / scale == approx(expected, abs=1e-3)
    braces = [brace.first for brace in frame.members[-2:]]
    assert one[braces, 0] == approx(other[braces[::-1], 0], rel=1e-3, abs=1)


@pytest.fixture(scope="module")
def sprung():
    return verified(simple_store({"joints.base_stiffness_kNm_rad": 500}))


@given(intensities, st.booleans())
def test_reactions_balance_any_loads(store, sprung, loads, pinned):
    frame = (store if pinned else sprung).work.frame
    own, left, right, walls, wall_l, strip_l, rest_l, strip_r, rest_r, wall_r, sway = loads[0]
    h, span, c, s = 4000, 12_000, math.cos(math.radians(10)), math.sin(math.radians(10))
    slope, edge = span / 2 / c, frame.site.edge / c
    members = sum(element.weight * element.length for element in frame.elements) / 2
    forces = [  # to the right, up, and where
        (0, -2 * (own * members + walls * h), span / 2, 0),
        (0, -left * slope, span / 4, 0),
        (0, -right * slope, 3 * span / 4, 0),
        ((wall_l - wall_r) * h, 0, 0, h / 2),
        (2 * sway, 0, 0, h),
    ]
    for q, start, end in ((strip_l, 0, edge), (rest_l, edge, slope)):
        forces.append(
            (q * (end - start) * s, -q * (end - start) * c, (start + end) / 2 * c, h + (start + end) / 2 * s)
        )
    for q, start, end in ((rest_r, 0, slope - edge), (strip_r, slope - edge, slope)):
        forces.append(
            (
                -q * (end - start) * s,
                -q * (end - start) * c,
                span - (start + end) / 2 * c,
                h + (start + end) / 2 * s,
            )
        )
    (at,) = stations_under(frame, loads, False)
    bases = np.array([reaction(frame, at, column) for column in (0, 1)])
    forces += [(*bases[0, :2], 0, 0), (*bases[1, :2], span, 0)]
    fx, fy, x, y = np.array(forces).T
    assert (fx.sum(), fy.sum(), ((x * fy - y * fx).sum() + bases[:, 2].sum()) / span) == approx(
        (0, 0, 0), abs=0.01
    )


def test_stays_stand_at_purlins_and_rails_and_at_both_ends_of_the_brace(saved):
    design = saved["design"]
    knee, pitch = design["knee"], math.radians(design["pitch_deg"])
    ends = {
        "column_m": 4 - knee["depth_m"],
        "rafter_m": knee["length_m"] * math.sin(math.radians(knee["angle_deg"])) / math.cos(pitch),
    }
    for member, kind in (("column_m", "rails"), ("rafter_m", "purlins")):
        positions = design[kind]["positions_m"]
        assert set(design["stays"][member]) <= set(positions)
        assert any(at == approx(ends[member], abs=0.002) for at in design["stays"][member])
        assert np.diff(positions).max() <= 1.301
        assert design[kind]["lines"] == 2 * len(positions)


def test_a_saved_design_is_checked_as_it_stands(saved):
    heavier = coldframe.check(
        saved | {"case": saved["case"] | {"loads": saved["case"]["loads"] | {"ground_snow_kN_m2": 3.0}}}
    )
    assert coldframe.check(saved).to_dict()["checks"] == saved["checks"]
    sizes = deepcopy([heavier.design, saved["design"]])
    for anchors in (design["brackets"]["base"]["anchors"] for design in sizes):
        del anchors["tension_kN"], anchors["shear_kN"]
    assert sizes[0] == sizes[1]
    assert utilisation(heavier.to_dict(), "bolt bearing", "joint: brace end") > 1
    resized = coldframe.check(simple_store({"loads.ground_snow_kN_m2": 3.0})).to_dict()
    assert utilisation(resized, "bolt bearing", "joint: brace end") <= 1


def edited(saved, **design):
    return saved | {"design": saved["design"] | design}


def test_a_stay_taken_out_lengthens_the_buckling_length(saved):
    stays = saved["design"]["stays"]
    assert len(stays["column_m"]) > 2
    without = coldframe.check(edited(saved, stays=stays | {"column_m": stays["column_m"][-2:]})).to_dict()
    assert (
        utilisation(saved, "buckling, inner", "column")
        <= 1
        < utilisation(without, "buckling, inner", "column")
    )


@pytest.mark.parametrize(
    ("column", "cause"),
    [([4.0], "there must be a stay at 2.640"), ([0.5, 2.64, 4.0], "no purlin or rail stands at 0.5")],
)
def test_stays_that_cannot_stand_are_refused(saved, column, cause):
    with pytest.raises(coldframe.InputError, match=f"design.stays.column_m: {cause}"):
        coldframe.check(edited(saved, stays=saved["design"]["stays"] | {"column_m": column}))


def test_an_apex_group_under_three_depths_long_fails(saved):
    bolts = saved["design"]["bolts"]
    assert bolts["groups"]["apex"]["length_mm"] >= 3 * 240
    groups = bolts["groups"] | {"apex": bolts["groups"]["apex"] | {"length_mm": 600}}
    result = coldframe.check(edited(saved, bolts=bolts | {"groups": groups})).to_dict()
    assert utilisation(result, "length of a group", "joint: apex") == approx(720 / 600, abs=1e-5)
    assert not result["feasible"]


@pytest.mark.parametrize(
    ("change", "name"),
    [
        ({"frame.clear_height_m": 3.0}, "clear height"),
        ({"frame.knee": {"depth_m": 0.35, "angle_deg": 45}}, "room for the brackets"),
        ({"sections.knee": "100x50x12x1.5", "joints.bolt": "M20"}, "room for the bolts"),
        ({"sections.knee": "100x35x10x0.7"}, "thickness of a bolted web"),
    ],
)
def test_a_frame_that_cannot_be_built_fails(change, name):
    result = coldframe.check(simple_store(change)).to_dict()
    assert any(check["name"].startswith(name) and check["utilisation"] > 1 for check in result["checks"])
    assert not result["feasible"]


def test_services_add_to_gravity_and_never_resist_uplift():
    windy = {"loads.wind": SIMPLE_WIND | {"peak_pressure_kN_m2": 1.5}}
    bare, laden = (
        coldframe.check(simple_store(windy, {"loads.services_kN_m2": q})).to_dict()["envelope"]
        for q in (0, 0.3)
    )
    assert laden["column"]["compression_kN"] > bare["column"]["compression_kN"] + 1.35 * 0.3 * 3.75 * 5
    assert laden["column"]["tension_kN"] == approx(bare["column"]["tension_kN"], rel=1e-3)


def test_slip_and_pinned_bases_add_to_the_sway(saved):
    sway = [
        coldframe.check(simple_store(change)).to_dict()["envelope"]["eaves_sway_mm"]
        for change in ({"joints.base_stiffness_kNm_rad": 2000}, {"joints.slip_mm": 0}, {"joints.slip_mm": 1})
    ]
    assert max(sway[:2]) < saved["envelope"]["eaves_sway_mm"] == approx((sway[1] + sway[2]) / 2, rel=1e-3)


def test_the_building_weighs_its_frames_purlins_and_rails(saved):
    design, parts = saved["design"], {row["part"]: row for row in saved["weights"]}
    # C24030 is 422 mm of 3 mm coil by its outer sizes, less what the four bends save.
    assert parts["columns"]["frame_kg"] == approx(4 * 4 * 0.422 * 3 * 7.85, rel=0.06)
    assert parts["columns"]["building_kg"] == approx((design["bays"] + 1) * parts["columns"]["frame_kg"])
    assert saved["building_kg_m2"] == approx(sum(row["building_kg"] for row in parts.values()) / (12 * 30))
    assert min(row["building_kg"] for row in parts.values()) > 0


def test_rates_price_each_kind_of_steel(saved):
    rates = {"frame_per_kg": 2, "secondary_per_kg": 3, "fittings_per_kg": 5, "per_frame": 100}
    price = dict.fromkeys(("columns", "rafters", "knee braces"), 2) | {"purlins": 3, "rails": 3}
    expected = (
        sum(price.get(row["part"], 5) * row["building_kg"] for row in saved["weights"]) + 100 * 9
    ) / 360
    assert coldframe.check(simple_store({"rates": rates})).to_dict()["cost_per_m2"] == approx(
        expected, rel=1e-5
    )


def test_wider_fitted_connectors_weaken_the_brace():
    cases = [
        simple_store({"frame.connector_spacing_m": a, "joints.connectors": "fitted"}) for a in (0.2, 1.0)
    ]
    found = [utilisation(coldframe.check(one).to_dict(), "buckling", "knee") for one in cases]
    assert found[0] < found[1]
