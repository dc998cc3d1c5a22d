"""Details that once passed and should not have, each with its figure worked by hand."""

from functools import cache
from math import inf, pi, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from support.frames import details_of, fixing, given_back, simple_store, verified
from support.independent_frame import E
from support.independent_joints import stepped_column
from support.independent_rules import CURVE_B, buckling_resistance, interaction

from coldframe.frame.engine.snapshot import frame_result
from coldframe.sections.calculation import properties
from coldframe.sections.en1993 import pairs
from coldframe.sections.en1993.joints import plates, restraints

LONG_BRACE = fixing(8.8, 3, {"depth_m": 1.4, "angle_deg": 62.2}, "C24025", "C20014", "C14014")
SYSTEM = "buckling of the brace with its brackets", "joint: brace end"


def check_of(result, name, member):
    (found,) = (check for check in result.checks if (check.name, check.member) == (name, member))
    return found


def with_bracket(fixed_case, sized, bracket, thickness):
    return given_back(fixed_case, sized, brackets=details_of(sized).brackets | {bracket: (thickness, 0.0)})


@cache
def long_brace():
    return frame_result(verified(simple_store(LONG_BRACE)))


def test_a_plate_3_6_by_240_is_overloaded_by_21_6_knm():
    """W = 3.6 x 240²/6 = 34 560 mm³, so σ = 625 + 17 000/864 = 644.7 MPa in S390, before any holes."""
    modulus, area = plates.net_modulus(240, 3.6, 0, 13, 0, 0), plates.net_area(240, 3.6, 0, 13)
    assert plates.yield_criterion(17e3, 0, 21.6e6, area, 0, modulus, 390) == approx(1.653, abs=0.001)


@pytest.mark.parametrize(("joint", "thickness"), [("base", 3.6), ("apex", 3.0)])
def test_a_thin_moment_bracket_fails_and_the_one_that_is_chosen_passes(joint, thickness):
    sprung = simple_store({"joints.base_stiffness_kNm_rad": 5000})
    sized, key = frame_result(verified(sprung)), ("net section of the bracket", f"joint: {joint}")
    thin = check_of(with_bracket(sprung, sized, joint, thickness), *key)
    before_holes = thin.demand.M / (thickness * 240**2 / 6) / 355
    assert thin.utilisation > 1.2 * before_holes  # two holes near the edges take a fifth of W
    assert thin.utilisation > 1 >= check_of(sized, *key).utilisation


@pytest.mark.parametrize(
    ("brace", "grade", "resistance"),
    [
        # λ = (109.5/1.46)/(28.4 x 0.7226 x 2) = 1.827, ρ = 0.4814; 2 x 0.4814 x 109.5 x 1.46 x 450
        ("111x71.5x33x1.5", "S450GD", 92e3 / 1.328),
        # λ = (138.5/1.46)/(28.4 x 0.7762 x 2) = 2.152, ρ = 0.4172; 2 x 0.4172 x 138.5 x 1.46 x 390
        ("C14015", "S390GD", 65.80e3),
    ],
)
def test_a_braces_end_is_only_as_strong_as_its_webs_effective_widths(brace, grade, resistance):
    result = frame_result(verified(simple_store({"sections.knee": brace, "steel.grade": grade})))
    check = check_of(result, "local buckling of the webs at a bracket", "joint: brace end")
    assert -check.demand.N / check.utilisation == approx(resistance, rel=0.002)


# The store's members as they were first chosen, with their properties then: area, Iy, Iz, It, Iw, the pair's
# Iz and Iw, Aeff and Weff. Then N, M, the two lengths, and Eq. 6.36 with rigid connectors and with slip.
# The rafter's and the column's M are worked back from the first of those.
FIELDS = "area", "Iy", "Iz", "It", "Iw", "Iz_pair", "Iw_pair", "Aeff", "Weff"
FIRST_STORE = {
    "knee": (
        (381.9, 1.196e6, 192.2e3, 235.4, 710.9e6, 652.4e3, 3.170e9, 188.9, 12_225),
        (45.27e3, 0.204e6, 4250, 4250, 0.955, 1.34),
    ),
    "rafter": (
        (490.7, 2.998e6, 303.7e3, 302.5, 2.266e9, 958.1e3, 9.533e9, 194.3, 17_835),
        (9.5e3, 9.52e6, 7071, 2268, 0.998, 1.10),
    ),
    "column": (
        (997.7, 8.390e6, 651.1e3, 2012, 6.847e9, 2020e3, 27.77e9, 563.0, 61_657),
        (25.5e3, 37.0e6, 4000, 1300, 0.999, 1.02),
    ),
}


@pytest.mark.parametrize("slot", FIRST_STORE)
def test_slip_in_the_connectors_alone_overloads_the_first_store(slot):
    sizes, (N, M, in_plane, L, rigid, slipping) = FIRST_STORE[slot]
    result = long_brace()
    section = properties(result.channels[slot], result.steel)._replace(
        **dict(zip(FIELDS, sizes, strict=True))
    )

    def utilisation(stiffness):
        joined = pairs.Connection(600.0, stiffness)
        axial = pairs.strut_resistance(result.rules, section, in_plane, L, joined)
        return pairs.buckling_interaction(
            N, axial, M, pairs.beam_resistance(result.rules, section, L, joined)
        )

    euler = pi**2 * E * section.Iz / L**2  # with slip, each channel carries its half alone
    lateral = sqrt(euler * (E / 2.6 * section.It + pi**2 * E * section.Iw / L**2))
    by_hand = interaction(
        N / 2,
        buckling_resistance(390 * section.Aeff, euler, CURVE_B),
        M / 2,
        buckling_resistance(390 * section.Weff, lateral, CURVE_B),
    )
    assert (utilisation(inf), by_hand) == approx((rigid, slipping), abs=0.012)
    assert utilisation(0.0) == approx(by_hand, rel=0.002)


def test_ordinary_connectors_slip_and_fitted_ones_help_a_long_brace():
    fitted = given_back(simple_store(LONG_BRACE, {"joints.connectors": "fitted"}), long_brace())
    key = "buckling under compression with bending", "knee"
    assert check_of(long_brace(), *key).utilisation > 1.1 * check_of(fitted, *key).utilisation


@pytest.mark.parametrize("thickness", [6.0, 8.0])
def test_the_stores_brace_buckles_with_its_thin_plates(thickness):
    """At 19° to the rafter the first bolts are 70/tan 19° + 10/sin 19° + 39 = 273 mm from its face.

    At the column they are 87 mm from it. The faces are 307 and 136 mm from nodes that are 4250 mm apart.
    """
    result = with_bracket(simple_store(LONG_BRACE), long_brace(), "knee", thickness)
    check, section = check_of(result, *SYSTEM), properties(result.channels["knee"], result.steel)
    exact = stepped_column((273, 87), 140 * thickness**3 / 12, 4250 - 307 - 136 - 360, 2 * section.Iz)
    (found,) = (call.result for call in check.calls if call.function.__name__ == "stepped_critical_force")
    assert 0.65 * exact < found < exact  # which has rigid holds
    on_curve_b = buckling_resistance(2 * 390 * section.Aeff, exact, CURVE_B)
    assert check.utilisation > (check.demand.push / on_curve_b) ** 0.8
    assert check.utilisation > max(1, check_of(long_brace(), *SYSTEM).utilisation)


@given(st.floats(40, 500), st.floats(0.2, 1), st.floats(3, 25), st.floats(300, 5000), st.floats(1e5, 1e7))
def test_the_stepped_columns_closed_form_is_below_its_exact_solution(longer, share, t, between, inertia):
    ends, brace = plates.gusset_critical_force(E, 140.0, t, longer), pi**2 * E * inertia / between**2
    found = plates.stepped_critical_force(brace, ends, longer, between, inf)
    equal, unequal = (
        stepped_column((longer, other), 140 * t**3 / 12, between, inertia)
        for other in (longer, share * longer)
    )
    assert 0.8 * equal < found < 1.0001 * min(equal, unequal)


@pytest.mark.parametrize(
    ("below", "above", "depth"), [(2600, 1400, 240), (1500, 1500, 300), (3000, 800, 200)]
)
def test_one_stay_at_a_knee_has_twice_the_stiffness_that_rigid_links_need(below, above, depth):
    """A column is pushed by P on its inner flange, and hinged there. The outer flange is held.

    The flange's force is a triangle, whose mean turns each link, and P tips the section as well.
    """
    push = 40e3
    flange = push * below * above / (below + above) / depth
    ideal = flange / 2 * (1 / below + 1 / above) + push / depth
    assert restraints.needed_stiffness(flange, 1, above, 0, inf, push, depth) >= 2 * ideal * (1 - 1e-9)
