"""The eurocode basis against a second calculation that shares no frame code with it."""

from functools import cache

import numpy as np
import pytest
from pytest import approx
from support import independent_checks as checks
from support.independent_design import Design, calculated
from support.independent_frame import MEMBERS, SIDES
from support.independent_weights import masses
from support.unlike_frames import ACROSS, ALONG, FRAMES, frame_case

pytestmark = pytest.mark.usefixtures("no_advice")

every_frame = pytest.mark.parametrize("name", FRAMES)

# The two meshes differ, and so does the slope on which the axial force adds to the shear.
CLOSE, CLOSE_IN_SHEAR = 0.005, 0.008
# The product is on the safe side here by design: it takes the rafter's greatest slip wherever the
# deflection is greatest, and the apex group's forces over more of the rafter than its bolts cover.
# To the sway between frames it adds the inner frame's second-order sway, but takes off none of the other's.
# For a cleat it adds the purlin's weight a second time, and under a stay it counts the purlin's deflection.
MAY_EXCEED = {
    "sway between frames": 0.06,
    "rafter deflection": 0.04,
    "joint: apex": 0.06,
    ("web shear in the bolt group", "joint: apex"): 0.15,
    "buckling of the knee bracket": 0.02,  # it magnifies any difference in the brace's force
    "stiffness of a stay": 0.01,
    "bolts of a cleat": 0.1,
    "plate of a cleat": 0.1,
    "its purlin or rail under a stay's force": 0.1,
}


@cache
def both(name):
    calculation = calculated(FRAMES[name])
    design = Design(calculation)
    return calculation.data, design, checks.envelope(design)


def frame_checks(result):
    rows = (check for check in result["checks"] if check["member"] not in ("purlin", "rail"))
    return {(check["name"], check["member"]): check["utilisation"] for check in rows}


@every_frame
def test_envelope_of_forces(name):
    result, _, expected = both(name)
    for member in ("column", "rafter", "knee"):
        for key, value in expected[member].items():
            tolerance = CLOSE_IN_SHEAR if key == "shear_kN" else CLOSE
            assert result["envelope"][member][key] == approx(value, rel=tolerance, abs=0.02), (member, key)


@every_frame
def test_deflections_with_ific_and_slip(name):
    result, _, expected = both(name)
    for key in ("eaves_sway_mm", "apex_deflection_mm"):
        assert result["envelope"][key] == approx(expected[key], rel=CLOSE), key


@every_frame
def test_sway_between_frames_against_two_whole_analyses(name):
    result, _, expected = both(name)
    found = result["envelope"]
    assert 1 - CLOSE < found["between_frames_mm"] / expected["between_frames_mm"] < 1.06
    assert found["beside_rigid_gable_mm"] == approx(expected["eaves_sway_mm"], rel=CLOSE)


@every_frame
def test_critical_factor_and_sway_imperfection(name):
    result, design, expected = both(name)
    assert result["envelope"]["alpha_cr"] == approx(expected["alpha_cr"], rel=CLOSE)
    assert result["actions"]["sway_imperfection"] == approx(design.imperfection, rel=0.001)


@every_frame
def test_reactions_of_each_load_case(name):
    result, design, _ = both(name)
    loads = [design.permanent, design.added, *design.imposed, *design.snows, *design.winds]
    solutions = [design.frame.solve(load, second_order=False) for load in loads]
    expected = [
        np.divide(solution.reactions[side], (1e3, 1e3, 1e6)) for solution in solutions for side in SIDES
    ]
    found = [
        [row[key] for key in ("horizontal_kN", "vertical_kN", "moment_kNm")] for row in result["reactions"]
    ]
    assert np.array(found) == approx(np.array(expected), rel=0.001, abs=0.002)


@every_frame
def test_weights(name):
    result, design, _ = both(name)
    bays, lengths = result["design"]["bays"], design.geometry.lengths
    members = {"columns": "column", "rafters": "rafter", "knee braces": "knee"}
    expected = {
        part: 4 * design.mass(member) * lengths[member] * (bays + 1) for part, member in members.items()
    }
    for part in ("purlins", "rails"):
        expected[part] = (
            2 * len(result["design"][part]["positions_m"]) * design.mass(part) * bays * design.spacing
        )
    found = {row["part"]: row["building_kg"] for row in result["weights"]}
    assert {part: found[part] for part in expected} == approx(expected, rel=1e-5)
    floor = design.geometry.span * bays * design.spacing / 1e6
    assert result["building_kg_m2"] == approx(sum(found.values()) / floor, rel=1e-5)
    for part, mass in masses(design).items():
        pieces = sum(piece.mass for piece in design.sized.pieces if piece.part == part)
        assert pieces == approx((bays + 1) * mass, rel=1e-5), part


@every_frame
def test_pieces_stop_clear_of_one_another(name):
    """Measured between the members' corners, as the result places them."""
    _, design, _ = both(name)
    column, rafter, brace = (design.sized.slots[slot][0] for slot in ("column", "rafter", "knee"))

    def corners(member, end):
        return np.array([member.at(member.cut[end], side * member.channel.depth / 2) for side in (-1, 1)])

    def clear_of(other, points):
        inwards = -design.geometry.outward("left", other.slot)
        return ((points - other.start) @ inwards).min() - other.channel.depth / 2

    gaps = [clear_of(column, corners(rafter, 0)), clear_of(column, corners(brace, 0))]
    assert [*gaps, clear_of(rafter, corners(brace, 1))] == approx([10, 10, 10])
    assert design.geometry.span / 2 - corners(rafter, 1)[:, 0].max() == approx(
        10 * np.cos(design.geometry.pitch)
    )
    assert column.cut[0] == 20
    for member in (column, rafter):
        half = member.cleat.width / 2
        assert member.cut[0] + half <= member.restraints[0] < member.restraints[-1] <= member.cut[1] - half
    assert [member.gap for member in (column, rafter, brace)] == [
        design.gap(m) for m in design.geometry.lengths
    ]


@every_frame
def test_every_utilisation(name):
    result, design, envelope = both(name)
    found, expected = frame_checks(result), checks.utilisations(design, envelope)
    wrong = {}
    for key in found | expected:
        value, reference = found.get(key, 0.0), expected.get(key, 0.0)
        below = CLOSE_IN_SHEAR if key[0] == "shear" else CLOSE
        above = max(below, *(MAY_EXCEED.get(part, 0.0) for part in (key, *key)))
        if not reference * (1 - below) - 0.0005 <= value <= reference * (1 + above) + 0.0005:
            wrong[key] = (value, reference)
    assert not wrong


def test_the_frames_reach_the_rarer_rules():
    assert frame_checks(both("slender webs")[0])["shear with bending", "column"] > 1
    assert ("web shear in the bolt group", "joint: base") in frame_checks(both("stiff bases")[0])
    assert max(len(group.bolts) for group in both("shallow")[1].groups.values()) > 4
    designs = [both(name)[1] for name in FRAMES]
    assert {joint for one in designs for joint, (_, lip) in one.plates.items() if lip} == {"apex", "base"}
    assert any(
        one.bolt_shear((one.gap("column") - one.plates["base"][0]) / 2) < one.bolt_shear(0) for one in designs
    )
    brace, length = checks.Pair(both("fitted")[1], "knee"), both("fitted")[1].geometry.lengths["knee"]
    assert brace.sideways_inertia(length) > 1.03 * 2 * brace.one.Iz
    uplift = {(check["name"], check["member"]): check["combination"] for check in both("uplift")[0]["checks"]}
    assert "Ginf" in uplift["apex deflection", "frame"]
    assert "Ginf" in uplift["bolt bearing", "joint: apex"]


@every_frame
def test_layout_keeps_the_detailing_rules(name):
    """Table 8.4's spacings, three depths for a moment group, and stays at restraints and brace ends."""
    _, design, _ = both(name)
    for joint, group in design.groups.items():
        assert min(group.length / (group.columns - 1), group.gauge / (group.rows - 1)) >= 3 * design.hole
        assert design.channels[checks.JOINT_MEMBERS[joint]].bolt_flat - group.gauge >= 2 * 1.5 * design.hole
    for joint in checks.moment_groups(design):
        assert design.groups[joint].length >= 3 * design.channels[checks.JOINT_MEMBERS[joint]].depth
    for member, restraints in design.geometry.restraints.items():
        stays = design.stay_places[member]
        assert max(np.diff(restraints)) <= 1301
        assert all(min(abs(restraints - stay)) < 1 for stay in stays)
        assert min(abs(stays - design.geometry.knees[member])) < 1


def non_sway_margins(design):
    """The frame's non-sway factor over the least that the in-plane lengths give, under the heaviest loads.

    With it, what the frame's factor would add to that member's Eq. 6.36. Both take the gross section.
    """
    gross = design.frame_with({key: 2 * design.channels[key[1]].Iy for key in MEMBERS})
    heavy = 1.35 * (design.permanent + design.added)
    loads = [
        heavy + 1.5 * snow + factor * design.winds[1] for snow in design.snows[:2] for factor in (0, 0.9)
    ]
    for load in loads:
        solution, parts = design.frame.solve(load), []
        for side, member in MEMBERS:
            pair, diagram, knee = (
                checks.Pair(design, member),
                solution.diagrams[side, member],
                design.geometry.knees[member],
            )
            before = diagram.at.mean(axis=1) < knee
            for start, within in ((0.0, before), (knee, ~before)):
                if (force := -diagram.axial[within].min()) > 0:
                    critical = pair.in_plane_critical(checks.in_plane_length(design, member, start))
                    parts.append((critical / force, force, pair.compression))
        assumed, force, squash = min(parts)
        actual = gross.critical_factor(solution, sway=False)
        terms = [
            (force / checks.buckling_resistance(squash, f * force, checks.CURVE_A)) ** 0.8
            for f in (actual, assumed)
        ]
        yield actual / assumed, terms[0] - terms[1]


@every_frame
def test_in_plane_lengths_are_safe_against_the_non_sway_modes(name):
    assert min(margin for margin, _ in non_sway_margins(both(name)[1])) > 1


def test_where_the_eaves_spread_first_the_in_plane_lengths_lose_under_one_percent():
    """A stout, steep roof on light columns buckles by spreading sooner than the lengths imply.

    The sway mode comes so much earlier still that the axial forces it allows are small.
    """
    case = frame_case((10, 3.2, 30, 3), (0.39, 42), ("C20020", "C30030", "C14014"), 0.6, 0.8, [ACROSS])
    margins, losses = zip(*non_sway_margins(Design(calculated(case))), strict=True)
    assert min(margins) < 1
    assert max(losses) < 0.01


def test_added_weight_does_not_resist_uplift_in_service_when_there_are_no_services():
    case = frame_case(
        (10, 4, 12, 4), (1.2, 45), ("C30025", "C24025", "C14015"), 0.2, 3.0, [ALONG], bolt="M16"
    )
    calculation = calculated(case)
    expected = checks.deflections(Design(calculation))["apex_deflection_mm"]
    assert calculation.data["envelope"]["apex_deflection_mm"] == approx(expected, rel=CLOSE)
