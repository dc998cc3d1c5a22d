"""The fronts of weight against sway and against clear height."""

import json

import pytest
from support.studies import quick_case
from typer.testing import CliRunner

import coldframe
from coldframe.cli import application
from coldframe.optim.studies import pareto
from coldframe.saving.files import write_files


@pytest.fixture(autouse=True)
def brief(monkeypatch):
    monkeypatch.setattr(pareto, "LEVELS", (0.6,))
    monkeypatch.setattr(pareto, "GENERATIONS", 10)


def command(*words):
    return CliRunner().invoke(application("tradeoff"), ["tradeoff", *map(str, words)])


def test_each_front_runs_from_the_optimum_through_frames_that_check_passes(tmp_path):
    ran = command(quick_case(tmp_path), "--points", 3, "--json", "--out", tmp_path / "out")
    data = json.loads(ran.stdout)
    assert ran.exit_code == 0
    for name, better in (("eaves_sway_mm", -1), ("clear_height_m", 1)):
        points = data["fronts"][name]
        weights, gains = [p["result"]["weight_kg_m2"] for p in points], [better * p[name] for p in points]
        assert 2 <= len(points) <= 3 and weights[0] <= data["optimum"]["weight_kg_m2"]
        assert weights == sorted(set(weights)) and gains == sorted(set(gains))
        checked = coldframe.check(tmp_path / "out" / f"{name.rpartition('_')[0]}_2.json").to_dict()
        assert checked["feasible"] and checked["weight_kg_m2"] == weights[1]
        assert points[1]["eaves_sway_mm"] == pytest.approx(checked["envelope"]["eaves_sway_mm"], abs=0.01)
        # The brace's corner hangs below its node by at most half the deepest section.
        assert -0.151 <= points[1]["clear_height_m"] - (4 - checked["design"]["knee"]["depth_m"]) <= 1e-9
    assert "data:image/svg+xml" in (tmp_path / "out" / "tradeoff.html").read_text("utf-8")


def test_sway_is_traded_even_where_the_case_does_not_limit_it(tmp_path):
    table = coldframe.tradeoff(coldframe.load_case(quick_case(tmp_path), ["limit_states=[uls]"]), 2).table
    lightest, stiffest = table[table["front"] == "eaves_sway_mm"]["eaves_sway_mm"]
    assert 0 < stiffest < 0.7 * lightest


def test_with_no_frame_the_fronts_are_empty_and_the_nearest_miss_says_why(tmp_path):
    write_files(tmp_path / "out", {"eaves_sway_12.json": "earlier", "clear_height_1.json": "earlier"})
    ran = command(quick_case(tmp_path), "--set", "frame.span_m=60", "--out", tmp_path / "out")
    assert ran.exit_code == 1 and "fails by" in ran.stdout
    assert not list((tmp_path / "out").glob("*.json"))
    assert "No frame passes" in (tmp_path / "out" / "tradeoff.html").read_text("utf-8")
