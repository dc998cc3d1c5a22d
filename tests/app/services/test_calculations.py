"""What is worked out for a report, and which saved bays can be checked."""

import pytest
from support.frames import QUICK, REFERENCE, case, simple_store
from typer.testing import CliRunner

import coldframe
from coldframe.cli import application
from coldframe.reading.saved import fixed_case, result_for_check
from coldframe.services import calculations, study_tasks

STOUT = {"sections.column": "C30030", "sections.rafter": "C30030", "limit_states": ["uls"]}


def test_only_a_finished_search_that_may_be_reported_has_curves(monkeypatch):
    asked, small = [], case(REFERENCE, QUICK, STOUT)
    monkeypatch.setattr(calculations, "sensitivity", lambda outcome, _: asked.append(outcome) or {})

    def stop(doing, share, best):
        if "verifying" in doing:
            raise KeyboardInterrupt

    study_tasks.optimise_cell(small)
    assert calculations.optimised(small, stop, for_report=True).search.interrupted
    tiny = [f"--set=optimiser.{key}={value}" for key, value in QUICK["optimiser"].items()]
    done = CliRunner().invoke(application("optimise"), ["optimise", str(REFERENCE), *tiny, "--json"])
    assert (done.exit_code in (0, 1), "search" in done.stdout, asked) == (True, True, [])
    coldframe.optimise(small)
    assert len(asked) == 1
    results = coldframe.compare(small).results.values()
    assert [outcome.verified.objective for outcome in asked[1:]] == [
        pytest.approx(min(result.weight_kg_m2 for result in results), abs=1e-3)
    ]


@pytest.fixture(scope="module")
def saved():
    return coldframe.check(simple_store()).to_dict()


@pytest.mark.parametrize(
    ("bays", "cause"),
    [
        ([3.5, 4.0, *[3.75] * 6], "is not the 8 equal bays of 3.750 m"),
        ([5.0] * 6, "is not the 8 equal bays"),
        ([], "is not the 8 equal bays"),
        (["3.75"] * 8, "must be a list of distances"),
        (3.75, "is not of the kind"),
    ],
)
def test_saved_bays_other_than_those_checked_are_refused(saved, bays, cause):
    with pytest.raises(coldframe.InputError, match=f"result: design.bays_m: {cause}"):
        coldframe.check(saved | {"design": saved["design"] | {"bays_m": bays}})


@pytest.mark.parametrize(("override", "bays"), [("frame.spacing_m=3", 10), ("frame.length_m=33.75", 9)])
def test_a_saved_frame_can_be_checked_with_another_spacing_or_length(saved, override, bays):
    fixed, design = result_for_check(saved | {"design": saved["design"] | {"bays_m": [3.75] * 8}})
    data = calculations.checked(fixed_case(fixed, design, [override]), design).data
    assert f"result: design.bays is 8, but the frame checked has {bays}" in data["warnings"]
