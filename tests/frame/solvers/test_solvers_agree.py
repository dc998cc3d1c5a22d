"""The compiled solver against OpenSeesPy, on random frames, joints and loads."""

from math import cos

import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from pytest import approx
from support.frames import (
    REFERENCE,
    SIMPLE_WIND,
    STORE,
    STORE_FRAME,
    TESTED,
    alpha_cr,
    assert_alike,
    case,
    compiled_work,
    fixing,
    simple_store,
    verified,
)

from coldframe.frame.checks.deflections import EAVES_SWAY
from coldframe.frame.checks.ledger import worst_of
from coldframe.frame.checks.stability import EQUILIBRIUM, STABILITY
from coldframe.frame.forms.knee import knee_of
from coldframe.frame.model.rules import SHORTEST_ELEMENT
from coldframe.frame.solvers.direct import least_critical_factor
from coldframe.optim.buildings.evaluator import USUAL_STATIONS

MAIN = st.sampled_from(["C20020", "C24020", "C24030", "C30025", "C30030", "369x60.5x19x3"])


def hundredths(low, high):
    return st.integers(round(100 * low), round(100 * high)).map(lambda n: n / 100)


@st.composite
def frames(draw):
    span, height, pitch = draw(hundredths(6, 18)), draw(hundredths(3, 6)), draw(hundredths(5, 30))
    depth, angle, spacing = draw(hundredths(0.6, 1.8)), draw(hundredths(30, 58)), draw(hundredths(2, 5))
    brace = knee_of(pitch, 1e3 * depth, angle, 0)
    assume(brace.reach <= 500 * span / cos(brace.pitch) - SHORTEST_ELEMENT)
    knee = {"depth_m": depth, "angle_deg": angle}
    return fixing(
        pitch, spacing, knee, draw(MAIN), draw(MAIN), draw(st.sampled_from(["C14014", "C17020"]))
    ) | {
        "frame.span_m": span,
        "frame.eaves_height_m": height,
        "loads.permanent_kN_m2": draw(hundredths(0.05, 0.5)),
    }


def sizes(work):
    """A check at its limit can tip these either way, and the two frames are then not the same."""
    bolts = [(group.rows, group.columns, group.length) for group in work.frame.groups]
    return bolts, [slot.stay_thickness for slot in work.frame.slots], work.stayed.sum()


def assert_agree(frame):
    assume(alpha_cr(frame) > 3)
    scores, work = compiled_work(frame)
    assume(sizes(work) == sizes(frame.work))
    assert_alike(frame, scores, work)


def direct_factor(frame):
    _, work = compiled_work(frame)
    rows = work.frame.count.patterns, work.frame.first_service
    return least_critical_factor(work.frame, frame.work.equations, work.response.thrust, *rows, 100)[0]


# Shrinking a failure would take minutes of OpenSeesPy.
@settings(phases=[Phase.generate])
@given(frames(), hundredths(0, 1.2), hundredths(0.2, 1.2))
def test_on_the_papers_basis(frame, snow, wind):
    assert_agree(
        verified(case(REFERENCE, frame, {"loads.snow_kN_m2": snow, "loads.wind.peak_pressure_kN_m2": wind}))
    )


@settings(max_examples=20, phases=[Phase.generate])
@given(
    frames(),
    hundredths(0, 1.5),
    hundredths(0.2, 1.2),
    st.sampled_from([0, 300, 5000]),
    st.sampled_from(["M12", "M16"]),
    hundredths(0, 1),
)
def test_on_the_eurocode_basis(frame, snow, wind, base, bolt, slip):
    site = {
        "frame.length_m": round(6 * frame["frame.spacing_m"], 2),
        "frame.clear_height_m": 1.0,
        "loads.ground_snow_kN_m2": snow,
        "loads.wind": SIMPLE_WIND | {"peak_pressure_kN_m2": wind},
        "joints": {"base_stiffness_kNm_rad": base, "bolt": bolt, "slip_mm": slip},
    }
    assert_agree(verified(case(STORE, frame, site)))


@pytest.fixture(scope="module")
def store():
    return verified(case(STORE, STORE_FRAME))


def test_with_the_winds_zones(store):
    given(st.just(store))(assert_agree)()


def test_screening_finds_the_combinations_that_govern(store):
    scores, work = compiled_work(store, screen=True)
    assert work.frame.last_row < store.work.frame.last_row / 10
    assert scores.utilisation[0] == approx(store.utilisation, rel=0.002)


def test_both_find_the_same_critical_factor():
    assert direct_factor(verified(case(REFERENCE, TESTED))) == approx(17.7, rel=0.005)


def test_the_compiled_solver_fails_a_frame_that_has_buckled():
    slender = fixing(10, 8, {"depth_m": 1.36, "angle_deg": 50}, "C14014", "C14014", "C14014")
    frame = verified(case(REFERENCE, slender))
    found, expected = compiled_work(frame)[1].ledger.utilisation, frame.work.ledger.utilisation
    assert found[0, STABILITY] == approx(expected[0, STABILITY], rel=0.01)
    assert min(found[0, STABILITY], found[0, EQUILIBRIUM]) > 1


def test_a_hopeless_candidate_is_dropped_but_still_fails():
    frame = verified(case(REFERENCE, TESTED, {"frame.spacing_m": 12}))
    scores, work = compiled_work(frame, abort_above=1.5)
    assert 1.5 < scores.utilisation[0] < frame.utilisation
    assert worst_of(work.ledger, EAVES_SWAY) < 0


def test_a_steep_slender_rafters_critical_factor_agrees_within_2_percent():
    """The compiled solver takes each element's mean axial force, which varies most in a steep rafter."""
    slender = fixing(17.04, 4.89, {"depth_m": 0.95, "angle_deg": 43.76}, "369x60.5x19x3", "C20020", "C17020")
    site = {"frame.span_m": 8.92, "frame.eaves_height_m": 3, "loads.permanent_kN_m2": 0.5}
    frame = verified(case(REFERENCE, slender, site))
    assert alpha_cr(frame) == approx(direct_factor(frame), rel=0.02)


def test_a_frame_with_more_stations_than_the_workspace_has_gets_a_larger_one():
    frame = verified(
        simple_store({"frame.restraint_spacing_m": 0.3, "frame.span_m": 18, "frame.eaves_height_m": 6})
    )
    scores, work = compiled_work(frame)
    assert len(work.along) >= work.frame.count.stations > USUAL_STATIONS
    assert_alike(frame, scores, work)
