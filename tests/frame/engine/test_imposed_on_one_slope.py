"""The imposed load as a free action, on snow-free sites where no drift stands in for it."""

from functools import cache

import pytest
from pytest import approx
from support import independent_checks as checks
from support.frames import compiled_work, verified
from support.independent_design import Design
from support.unlike_frames import ACROSS, frame_case

import coldframe
from coldframe.reading.saved import result_for_check
from coldframe.services.calculations import checked

pytestmark = pytest.mark.usefixtures("no_advice")

RAFTER_BUCKLING = ("buckling, inner flange compressed", "rafter")
# Frames that one check passes under the load on the whole roof: size, knee, sections, wind, imposed, stays.
FRAMES = {
    "sheltered": (
        (12, 4, 9.2, 30 / 9), (1.4, 60.4), ("C24025", "C20014", "C14014"), 0.3, 0.6, [0, 3.492, 6.078]
    ),
    "calm and heavy": (
        (12, 4, 17.2, 30 / 7), (1.4, 48.8), ("C30030", "C20020", "C14016"), 0.15, 1.0, [0, 2.59, 3.82, 6.281]
    ),
}  # fmt: skip


@cache
def calculation(name):
    size, knee, sections, wind, imposed, stays = FRAMES[name]
    case = frame_case(size, knee, sections, 0.0, wind, [ACROSS])
    case["loads"]["imposed_kN_m2"] = imposed
    saved = coldframe.check(case).to_dict()
    saved["design"]["stays"] = {"column_m": [1.3, 2.6, 4], "rafter_m": stays}
    return checked(*result_for_check(saved))


def independent(design):
    return checks.utilisations(design, checks.envelope(design))


@pytest.mark.parametrize(
    ("name", "check"), [("sheltered", RAFTER_BUCKLING), ("calm and heavy", ("eaves sway", "frame"))]
)
def test_a_frame_that_passes_under_the_whole_roof_fails_under_one_slope(name, check):
    result = calculation(name).data
    free, whole_roof = Design(calculation(name)), Design(calculation(name))
    whole_roof.imposed = free.imposed[:1]
    (found,) = (one for one in result["checks"] if (one["name"], one["member"]) == check)
    assert independent(whole_roof)[check] < 1 < found["utilisation"]
    assert found["utilisation"] == approx(independent(free)[check], rel=0.005)
    assert not result["feasible"]
    assert found["combination"].endswith(("Q (left slope)", "Q (right slope)"))


@pytest.mark.parametrize("name", FRAMES)
def test_the_search_screens_in_the_load_on_one_slope(name):
    frame = verified(calculation(name).case)
    resized = coldframe.check(calculation(name).case)
    scores, _ = compiled_work(frame, screen=True)
    assert scores.utilisation[0] == approx(resized.utilisation, rel=0.002)


def test_the_load_cases_have_each_slope_after_the_whole_roof():
    """0.6 kN/m² on a 6 m by 3.334 m half of the plan is 12 kN, a quarter of it on the far base."""
    rows = calculation("sheltered").data["reactions"]
    upwards = {}
    for row in (row for row in rows if row["load_case"].startswith("Q")):
        upwards.setdefault(row["load_case"], []).append(row["vertical_kN"])
    assert upwards == {
        "Q: imposed": approx([12, 12], rel=0.001),
        "Q: imposed, left slope": approx([9, 3], rel=0.001),
        "Q: imposed, right slope": approx([3, 9], rel=0.001),
    }
