"""What a failing frame is told: that it buckles, if it does, and changes that are followed here."""

import copy
import json
import re
from functools import cache

import pytest
from pytest import approx
from support.frames import REFERENCE, SIMPLE_WIND, TESTED, case, verified
from support.reported_frames import calculation, files

import coldframe
from coldframe.frame.engine.snapshot import frame_result
from coldframe.reading.case.overrides import parse_override
from coldframe.reading.reader import case_from_dict, with_values
from coldframe.reading.saved import result_for_check
from coldframe.results.summary import summary_row
from coldframe.results.verdict import BUCKLES, judged
from coldframe.services.advice_changes import changes_to_try
from coldframe.services.calculations import checked
from coldframe.terminal.frames import show_result

SOUND = {
    "limit_states": ["uls"],
    "frame": {
        "span_m": 12,
        "length_m": 30,
        "eaves_height_m": 4,
        "pitch_deg": 10,
        "spacing_m": 3,
        "knee": {"depth_m": 1.4, "angle_deg": 60},
    },
    "sections": {
        "column": "C30030",
        "rafter": "C24025",
        "knee": "C17020",
        "purlin": "C17020",
        "rail": "C17020",
    },
    "loads": {"permanent_kN_m2": 0.15, "ground_snow_kN_m2": 0.6, "wind": SIMPLE_WIND | {"internal": [0.2]}},
}
SLENDER = {f"sections.{member}": "C14014" for member in ("column", "rafter", "knee")}
# By words of the check that governs.
FAULTS = {
    "room for the brackets": {"frame.knee": {"depth_m": 1.4, "length_m": 6.1}, "sections.knee": "C24025"},
    "clear height": {"frame.clear_height_m": 2.6, "frame.knee.angle_deg": 64, "sections.knee": "C30030"},
    "(column)": {"sections.column": "C20020"},
    "buckling of the brace": {"sections.knee": "C14014"},
    "apex deflection": {"deflection_limits.span_over": 500, "limit_states": ["uls", "sls"]},
    "under a stay's force (rafter)": {
        "sections.purlin": "C14014",
        "frame.spacing_m": 5,
        "loads.permanent_kN_m2": 0.02,
    },
    "frame buckles": SLENDER
    | {"loads": {"permanent_kN_m2": 5, "imposed_kN_m2": 0, "ground_snow_kN_m2": 0, "wind": 0}},
}


@cache
def failing(fault):
    if fault == "eaves sway":
        fixed = case(REFERENCE, TESTED, {"frame.spacing_m": 2.5})
    else:
        fixed = with_values(case_from_dict(SOUND), FAULTS[fault])
    return fixed, coldframe.check(fixed).to_dict()


def changes_in(advice):
    for line in advice:
        if found := re.fullmatch(r"(?:Raise|Lower|Change|Relax) (.+?): (.+)", line):
            pairs = (part.replace(" to ", "=") for part in found[1].split(", and "))
            yield dict(map(parse_override, pairs)), found[2]


@pytest.mark.parametrize("fault", [*FAULTS, "eaves sway"])
def test_every_piece_of_advice_makes_its_check_better(fault):
    fixed, result = failing(fault)
    governing, changes = result["governing"], list(changes_in(result["advice"]))
    assert fault in summary_row(result)["governing"]
    assert len(changes) == len(result["advice"]) - 2 > 0
    for values, effect in changes:
        after = judged(frame_result(verified(with_values(fixed, values))))
        own = [c for c in after.checks if (c.name, c.member) == (governing["name"], governing["member"])]
        assert all(check.utilisation < governing["utilisation"] for check in own), values
        if promised := re.match(r"this check falls to about (\d+\.\d+)", effect):
            assert own[0].utilisation == approx(float(promised[1]), rel=0.03, abs=0.01), values
        else:
            assert not own, values


# By the key that the advice must name: the check that fails, and the changes to a saved frame that fail it.
REMEDIES = {
    "sections.rail": ("its purlin or rail", "column", {"sections.rail": "C14014"}),
    "joints.plate_grade": ("net section of the bracket", "joint: apex", {"joints.plate_grade": "S235"}),
    "joints.connectors": ("buckling, inner flange", "rafter", {}),
    "frame.connector_spacing_m": ("buckling, inner flange", "column", {"joints.connectors": "fitted"}),
}


@cache
def sound():
    return coldframe.check(SOUND).to_dict()


@pytest.mark.parametrize("key", REMEDIES)
def test_a_remedy_for_a_joint_or_a_restraint_makes_its_check_better(key, monkeypatch):
    (words, member, values), (fixed, saved) = REMEDIES[key], result_for_check(sound())
    monkeypatch.setattr("coldframe.services.calculations.failure_advice", lambda *_, **__: [])

    def own(changed):
        return next(c for c in checked(changed, saved).checks if words in c.name and c.member == member)

    check = own(fixed := with_values(fixed, values))
    steps = next(s for s in changes_to_try(fixed, sound()["design"], check) if s and key in s[0].values)
    assert own(with_values(fixed, steps[0].values)).utilisation < 0.995 * check.utilisation


def test_fitted_connectors_are_advised_for_a_pair_that_buckles():
    advised = [values for values, _ in changes_in(failing("buckling of the brace")[1]["advice"])]
    assert {"joints.connectors": "fitted"} in advised


def test_a_brace_that_crowds_the_apex_is_to_be_shortened():
    lengths = [
        v.get("frame.knee.length_m") for v, _ in changes_in(failing("room for the brackets")[1]["advice"])
    ]
    assert lengths[0] < 6.1
    assert not any(lengths[1:])


def test_advice_on_a_saved_frames_joints_is_followed_with_those_joints(monkeypatch):
    saved = copy.deepcopy(sound())
    saved["design"]["brackets"]["apex"] |= {"thickness_mm": 5, "lip_mm": 0}
    result = coldframe.check(saved).to_dict()
    governing, changes = result["governing"], list(changes_in(result["advice"]))
    assert governing["member"].startswith("joint")
    assert "sizes its bolts, brackets and stays afresh" in result["advice"][2]
    assert changes
    monkeypatch.setattr(
        "coldframe.services.calculations.failure_advice", lambda *_, **__: []
    )  # only the checks are wanted
    fixed, design = result_for_check(saved)
    for values in [{}, *(values for values, _ in changes)]:
        afresh = not values or any(key.startswith("frame.knee") for key in values)  # as the advice says
        after = checked(with_values(fixed, values), None if afresh else design).checks
        own = next(c for c in after if (c.name, c.member) == (governing["name"], governing["member"]))
        assert own.utilisation < governing["utilisation"], values


@pytest.mark.parametrize("basis", ["eurocode", "phan2020"])
def test_buckling_leads_and_nothing_that_needs_equilibrium_has_a_figure(basis, capsys):
    result = failing("frame buckles")[1] if basis == "eurocode" else calculation("buckled").data
    envelope, least = result["envelope"], 3 if basis == "eurocode" else 1
    assert result["governing"]["name"] == result["checks"][0]["name"] == BUCKLES
    assert result["utilisation"] == approx(least / envelope["alpha_cr"], rel=0.001)
    assert result["advice"][0].startswith("The frame buckles")
    assert not [
        check for check in result["checks"] if check["combination"] != "any" and check["member"] == "column"
    ]
    assert any("buckles" in line for line in result["not_checked"])
    assert {*envelope["column"].values(), envelope["eaves_sway_mm"]} == {None}
    show_result(result)
    printed = capsys.readouterr().out
    assert f"Governed by {BUCKLES}" in printed
    assert "6.1.9" not in printed


def test_the_files_of_a_buckled_frame_show_no_first_order_forces():
    saved = files("buckled")
    assert "Moment envelope" not in saved["report.html"]
    assert "6.1.9" not in saved["report.html"]
    assert "6.1.9" not in saved["checks.csv"]
    assert coldframe.check(json.loads(saved["result.json"])).to_dict()["governing"]["name"] == BUCKLES
