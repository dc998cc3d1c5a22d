"""`optimise`, `check` and `compare` as a user runs them."""

import json
import subprocess
import sys

import pandas
import pytest
from pytest import approx
from support.frames import QUICK, REFERENCE, STORE, TESTED, case, simple_store

import coldframe

SMALL_SPACE = {
    "sections.column": "C30030",
    "sections.rafter": "C30030",
    "frame.spacing_m": {"min": 2, "max": 4},
}


def settings(*changes):
    return [
        part
        for change in changes
        for key, value in change.items()
        for part in ("--set", f"{key}={json.dumps(value)}")
    ]


def test_optimise_prints_the_frame_and_saves_a_result_that_checks(run, tmp_path):
    status, out, err = run(
        "optimize", REFERENCE, *settings(SMALL_SPACE, QUICK, {"name": "[bold]shed[/bold]"})
    )
    saved = tmp_path / "results/reference/result.json"
    data = json.loads(saved.read_text())
    assert (status, err) == (0, "")
    for shown in (
        "[bold]shed[/bold]",
        f"{data['weight_kg_m2']:.2f} kg/m²",
        data["governing"]["name"],
        "not a design to build",
    ):
        assert shown in out
    assert len(pandas.read_csv(saved.with_name("checks.csv"))) == len(data["checks"])
    status, out, _ = run("check", saved, "--json")
    assert (status, json.loads(out)["checks"]) == (0, data["checks"])
    assert json.loads(run("optimise", saved, "--json")[1])["design"] == data["design"]
    assert coldframe.check(coldframe.load_case(saved)).to_dict()["checks"] == data["checks"]


def test_json_is_all_that_is_printed_and_no_file_is_written(tmp_path):
    command = [sys.executable, "-m", "coldframe", "check", str(REFERENCE), "--json", *settings(TESTED)]
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
    assert (done.returncode, done.stderr, list(tmp_path.iterdir())) == (1, "", [])
    assert json.loads(done.stdout)["envelope"]["eaves_sway_mm"] == approx(87, rel=0.005)


def test_a_failing_frame_says_what_fails_and_what_helps(run):
    status, out, _ = run("check", REFERENCE, *settings(TESTED))
    assert status == 1
    assert all(text in out for text in ("FAILS", "eaves sway (frame) fails by 61.0%", "frame.spacing_m"))


def test_check_names_what_is_left_to_search(run):
    status, out, err = run("check", STORE, "--set", "frame.pitch_deg=10")
    assert (status, out) == (2, "")
    assert all(text in err for text in ("store.yaml", "frame.spacing_m", "sections.rafter", "optimise"))


@pytest.fixture(scope="module")
def saved_store():
    return coldframe.check(simple_store()).to_dict()


def test_options_apply_on_top_of_a_saved_design(run, tmp_path, saved_store):
    (tmp_path / "saved.json").write_text(json.dumps(saved_store))
    status, out, _ = run("check", "saved.json", "--json", "--set", "sections.column=C20014")
    assert (status, json.loads(out)["design"]["sections"]["column"]["name"]) == (1, "C20014")


def test_a_papers_frame_can_be_checked_on_the_eurocode_basis(run, tmp_path):
    (tmp_path / "saved.json").write_text(json.dumps(coldframe.check(case(REFERENCE, TESTED)).to_dict()))
    status, out, _ = run("check", "saved.json", "--json", "--set", "basis=eurocode")
    assert (status, json.loads(out)["design"]["bays"]) == (1, 10)


@pytest.mark.parametrize(
    ("key", "value", "message"),
    [
        ("format", 2, "format"),
        ("design", None, "design: is missing"),
        ("design.spacing_m", "wide", "design.spacing_m"),
        ("design.pitch_deg", 80, "pitch_deg"),
        ("design.sections.column.thickness_mm", 0.3, "sections.column"),
        ("design.bolts.groups.apex.rows", 1, "design.bolts.groups.apex.rows"),
        ("design.bolts", None, "design.bolts"),
        ("design.stays.rafter_m", [None], "design.stays.rafter_m"),
    ],
)
def test_a_damaged_result_is_refused_by_key(run, tmp_path, saved_store, key, value, message):
    data = inner = json.loads(json.dumps(saved_store))
    *above, last = key.split(".")
    for part in above:
        inner = inner[part]
    inner[last] = value
    (tmp_path / "saved.json").write_text(json.dumps(data))
    status, out, err = run("check", "saved.json", "--json")
    assert (status, out) == (2, "")
    assert "saved.json" in err
    assert message in err


def test_an_edit_that_cannot_take_effect_is_pointed_out(saved_store):
    result = coldframe.check(saved_store | {"design": saved_store["design"] | {"bays": 12}})
    assert any("design.bays is 12" in warning for warning in result.to_dict()["warnings"])


def test_a_users_own_file_in_the_way_stops_the_run_before_it_starts(run, tmp_path):
    (tmp_path / "result.json").write_text("mine")
    status, out, err = run("optimise", REFERENCE, "--out", tmp_path)
    assert (status, out, (tmp_path / "result.json").read_text()) == (2, "", "mine")
    assert "result.json" in err


def test_compare_reports_every_catalogue_though_one_has_no_frame(run, tmp_path):
    (tmp_path / "coils.csv").write_text(
        "name,depth,width,lip,thickness\nbig,300,95,19,3\nsmall,140,62,13,1.4\n"
    )
    narrow = {"frame.spacing_m": 3, "frame.pitch_deg": 6, "frame.knee": {"depth_m": 1.8, "length_m": 2.68}}
    status, out, _ = run("compare", REFERENCE, "--catalogue", "coils.csv", *settings(narrow, QUICK))
    folder = tmp_path / "results/reference-compare"
    results, table = (
        json.loads((folder / "comparison.json").read_text())["results"],
        pandas.read_csv(folder / "comparison.csv"),
    )
    assert status == 0
    assert [result["feasible"] for result in results.values()] == [False, True, True]
    assert list(table.catalogue) == list(results)
    assert list(results)[1:] == ["optimised", "tailored"]
    assert "no frame passes" in out
    assert results["optimised"]["finite_strip"]["column"]["bending"]["ratio"] > 0


def test_the_api_gives_tables_and_copies():
    result = coldframe.check(case(REFERENCE, TESTED))
    result.to_dict()["design"].clear()
    assert result.design["spacing_m"] == 3.6
    assert result.checks.utilisation.max() == result.utilisation
    assert result.weights.frame_kg_m2.sum() == approx(result.weight_kg_m2, abs=1e-3)
    assert set(result.reactions.base) == {"left", "right"}
