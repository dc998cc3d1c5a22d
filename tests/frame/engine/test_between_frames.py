"""The limit on the difference in sway between neighbouring frames."""

import pytest
from pytest import approx
from support.frames import (
    QUICK,
    REFERENCE,
    SIMPLE_WIND,
    STORE,
    case,
    compiled_work,
    fixing,
    simple_store,
    verified,
)

import coldframe
from coldframe.frame.checks.between_frames import BETWEEN_FRAMES
from coldframe.frame.checks.ledger import worst_of
from coldframe.reading.errors import InputError

KEY, NAME = "deflection_limits.between_frames_over", "sway between frames"
FIRST_STORE = fixing(8.8, 3, {"depth_m": 1.4, "angle_deg": 62.2}, "C24025", "C20014", "C14014")


def the_check(result):
    return next(check for check in result["checks"] if check["name"] == NAME)


def warned(result):
    return any("rigid gable" in warning for warning in result["warnings"])


def test_the_store_beside_a_bare_end_frame_and_beside_a_rigid_gable():
    """A separate calculation gave about 15 mm and 39.7 mm, where the limit is 3000 / 150 = 20 mm."""
    result = coldframe.check(case(STORE, FIRST_STORE)).to_dict()
    envelope, check = result["envelope"], the_check(result)
    assert envelope["between_frames_mm"] == approx(15, rel=0.05)
    assert envelope["beside_rigid_gable_mm"] == approx(39.7, rel=0.02)
    assert check["utilisation"] == approx(envelope["between_frames_mm"] / 20, abs=1e-4)
    assert check["where"].endswith("eaves, frames 1 and 2")
    assert check["combination"].startswith("SLS G + 0.5 S (drifted left) + W (across")
    assert warned(result)


@pytest.mark.parametrize("change", [{KEY: 10}, {"limit_states": ["uls"]}])
def test_no_warning_where_a_rigid_gable_would_break_no_limit(change):
    assert not warned(coldframe.check(simple_store(change)).to_dict())


def test_the_two_frames_of_one_bay_sway_alike_under_one_wind():
    """All that is left is the allowance for second order."""
    envelope = coldframe.check(simple_store({"frame.length_m": 3.75})).to_dict()["envelope"]
    assert envelope["between_frames_mm"] < 0.05 * envelope["eaves_sway_mm"]


def test_the_papers_basis_refuses_the_limit():
    with pytest.raises(InputError, match="between_frames_over"):
        case(REFERENCE, {KEY: 150})


def test_the_search_sees_what_the_result_gives():
    found = verified(case(STORE, FIRST_STORE, {KEY: 200}))
    _, work = compiled_work(found, screen=True)
    assert worst_of(work.ledger, BETWEEN_FRAMES) == approx(
        worst_of(found.work.ledger, BETWEEN_FRAMES), rel=0.01
    )


def test_a_tighter_limit_makes_the_search_choose_a_stiffer_frame():
    free = {"loads.wind": SIMPLE_WIND, "frame.spacing_m": 3, "frame.pitch_deg": 10}
    usual, tight = (coldframe.optimise(case(STORE, free, QUICK, {KEY: n})).to_dict() for n in (150, 400))
    assert usual["feasible"] and tight["feasible"]
    assert tight["envelope"]["between_frames_mm"] <= 3000 / 400 < usual["envelope"]["between_frames_mm"]


def test_the_advice_mends_it():
    result = coldframe.check(simple_store({KEY: 400})).to_dict()
    assert result["governing"]["name"] == NAME
    line = next(line for line in result["advice"] if line.startswith("Change sections."))
    key, _, section = line.split(":")[0].split()[1:]
    after = coldframe.check(simple_store({KEY: 400, key: section})).to_dict()
    assert the_check(after)["utilisation"] < 0.9 * result["utilisation"]
    assert not any("spacing_m" in line for line in result["advice"])
