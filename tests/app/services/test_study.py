"""Span tables: each cell is what `optimise` gives, nothing is lost or stale, and the files are right."""

import csv
import functools
import json
import os
import shutil
import signal
import subprocess
import sys

import pytest
from openpyxl import load_workbook
from support.dask_cluster import running_cluster
from support.faults import hold_open
from support.processes import wait_until
from support.studies import study_file
from typer.testing import CliRunner

import coldframe
from coldframe.cli import application
from coldframe.services import calculations, study_tasks, study_work
from coldframe.services.study_run import run_study

SPANS = "frame.span_m: [8, 10, 60]"
HOSTILE = "=1+1 <script>[red]/.."


@pytest.fixture(scope="module")
def done(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    return coldframe.study(study_file(folder, SPANS), out=folder / "out", workers=1, stock=3), folder


@pytest.fixture
def searched(monkeypatch):
    """The spans that are optimised. Each is really searched once for all these tests."""
    spans = []

    def optimised(case):
        spans.append(case.frame.span_m)
        return _optimised_once(case)

    monkeypatch.setattr(study_tasks, "optimised", optimised)
    return spans


_optimised_once = functools.cache(calculations.optimised)


def command(path, *options):
    return CliRunner().invoke(
        application("study"), ["study", str(path), "--workers", "1", *map(str, options)]
    )


def test_a_cell_is_what_optimise_gives_and_check_accepts_its_file(done):
    result, folder = done
    alone = coldframe.optimise(coldframe.load_case(folder / "case.yaml", ["frame.span_m=10"]))
    assert result.to_dict()["rows"][1]["result"] == json.loads(json.dumps(alone.to_dict()))
    checked = coldframe.check(folder / "out" / result.table["file"][1])
    assert checked.feasible and checked.weight_kg_m2 == result.table["weight_kg_m2"][1]


def test_a_cell_with_no_frame_says_why_and_shows_no_weight(done):
    result, folder = done
    with open(folder / "out" / "study.csv", encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["status"] for row in rows] == ["passes", "passes", "no frame"] and not result.feasible
    assert "fails by" in rows[2]["note"] and rows[2]["weight_kg_m2"] == rows[2]["column"] == ""
    sheet = load_workbook(folder / "out" / "study.xlsx")["Span table"]
    assert [sheet.cell(row, 2).value for row in (5, 6, 7)] == [*result.table["weight_kg_m2"][:2], "no frame"]
    assert [rule.type for scale in sheet.conditional_formatting for rule in scale.rules] == ["colorScale"]


def test_a_stock_has_designs_of_its_own_sections_and_a_larger_one_is_no_worse(done):
    result, _ = done
    own = dict(zip(result.table["frame.span_m"], result.table["weight_kg_m2"], strict=True))
    penalties = list(result.stock["penalty_percent"])
    # The whole catalogue allows the table's own designs, which a search this short leaves room to beat.
    assert penalties[0] > penalties[1] >= penalties[2] <= 0
    for choice in result.advice.choices:
        designs = [row for row in result.advice.designs if row["stock_size"] == choice["stock_size"]]
        used = {row[member] for row in designs for member in ("column", "rafter", "knee")}
        assert (
            used == {section["name"] for section in choice["sections"]} and len(used) <= choice["stock_size"]
        )
        steel = sum(row["weight_kg_m2"] * row["values"]["frame.span_m"] for row in designs)
        assert choice["penalty_percent"] == pytest.approx(
            100 * (steel / (8 * own[8] + 10 * own[10]) - 1), abs=0.01
        )
    row = result.advice.designs[0]
    fixed = [f"sections.{member}={row[member]}" for member in ("column", "rafter", "knee")]
    fixed += [f"frame.{key}={row[key]}" for key in ("pitch_deg", "spacing_m")]
    fixed += ["frame.span_m=8", f"frame.knee.depth_m={row['knee_depth_m']}"]
    checked = coldframe.check(coldframe.load_case(done[1] / "case.yaml", fixed))
    assert checked.feasible and checked.weight_kg_m2 == row["weight_kg_m2"]


def test_a_new_row_reuses_the_rest_but_a_changed_input_or_program_does_not(tmp_path, searched, monkeypatch):
    def run(spans, *settings):
        searched.clear()
        study = coldframe.load_study(study_file(tmp_path, f"frame.span_m: {spans}"), settings)
        run_study(study, tmp_path / "out", workers=1)
        return searched

    assert run([8]) == [8]
    assert run([8, 10]) == [10]
    assert run([8], "loads.snow_kN_m2=0.41") == [8]
    monkeypatch.setattr(study_work, "source_digest", lambda *_, **__: "edited")
    assert run([8]) == [8]


def test_saved_cells_that_cannot_be_written_or_are_damaged_later_cost_only_time(tmp_path, searched):
    study, out = coldframe.load_study(study_file(tmp_path, "frame.span_m: [8]")), tmp_path / "out"
    out.mkdir()
    (out / ".saved").write_text("a file in the folder's place")
    whole = run_study(study, out, workers=1).to_dict()
    assert whole["rows"][0]["result"]["feasible"] and searched == [8]
    (out / ".saved").unlink()
    result = run_study(study, out, workers=1)
    for saved in (out / ".saved").iterdir():
        saved.write_bytes(b"\xff")
    assert result.to_dict() == whole and searched == [8, 8, 8]


def test_a_crash_is_reported_the_rest_finish_and_the_next_run_tries_it_again(tmp_path, searched, monkeypatch):
    path, working = study_file(tmp_path, "frame.span_m: [8, 10]"), study_tasks.optimised
    with monkeypatch.context() as patch:
        patch.setattr(
            study_tasks, "optimised", lambda case: working(case) if case.frame.span_m > 8 else 1 / 0
        )
        first = command(path, "--json", "--out", tmp_path / "out")
    rows = json.loads(first.stdout)["rows"]
    assert first.exit_code == 3 and rows[0]["result"] is None and "ZeroDivisionError" in rows[0]["error"]
    assert rows[1]["values"] == {"frame.span_m": 10} and rows[1]["result"]["feasible"]
    assert command(path, "--out", tmp_path / "out").exit_code == 0 and searched == [10, 8]


def test_an_interrupted_search_is_not_saved_as_a_cell(tmp_path, monkeypatch):
    def interrupt_while_verifying(doing, *_):
        if "verifying" in doing:
            raise KeyboardInterrupt

    monkeypatch.setattr(
        study_tasks, "optimised", lambda case: calculations.optimised(case, interrupt_while_verifying)
    )
    stopped = command(study_file(tmp_path, "frame.span_m: [8]"), "--out", tmp_path / "out")
    assert stopped.exit_code == 130 and "run the same command" in stopped.stderr
    assert not list((tmp_path / "out").rglob("*.json"))


def visible(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in [*folder.glob("[!.]*.*"), *folder.glob("cells/[!.]*")]
    }


def test_a_later_study_leaves_no_stock_or_cell_of_an_earlier_one(done, tmp_path, searched):
    out = shutil.copytree(done[1] / "out", tmp_path / "out")
    edited, source = (f"cells/{next(out.glob(f'cells/{span}-*')).name}" for span in (60, 10))
    (out / edited).write_text("my notes")
    (out / "cells" / ".coldframe-0123456789abcdef.tmp").write_text("left by a kill")
    (out / ".saved" / ".0123456789abcdef.tmp").write_text("left by a kill")
    (tmp_path / "again.yaml").write_text(f"case: out/{source}\nvary:\n  frame.span_m: [9]\n")
    assert "stock.csv" in command(tmp_path / "again.yaml", "--out", out).stderr
    (new,) = set(visible(out)) - {"study.csv", "study.xlsx", "study.html", edited, source}
    assert new.startswith("cells/9-") and len(visible(out)) == 6
    assert not list(out.rglob("*.tmp"))


def test_a_stopped_study_leaves_a_finished_one_as_it_was(done, tmp_path, searched, monkeypatch):
    out, working = shutil.copytree(done[1] / "out", tmp_path / "out"), study_tasks.optimised

    def stop_at_the_second(case):
        if searched:
            raise KeyboardInterrupt
        return working(case)

    monkeypatch.setattr(study_tasks, "optimised", stop_at_the_second)
    stopped = command(study_file(tmp_path, SPANS), "--set", "loads.snow_kN_m2=0.41", "--out", out)
    assert (stopped.exit_code, searched) == (130, [8])
    assert visible(out) == visible(done[1] / "out")


def test_a_cell_that_cannot_be_replaced_brings_the_tables_back(done, tmp_path, searched, monkeypatch):
    out = shutil.copytree(done[1] / "out", tmp_path / "out")
    cell = next(out.glob("cells/8-*")).name
    hold_open(monkeypatch, cell)
    ran = command(study_file(tmp_path, "frame.span_m: [8]"), "--set", "loads.snow_kN_m2=0.41", "--out", out)
    assert ran.exit_code == 2 and cell in ran.stderr and "1 of 1 cells" in ran.stdout
    assert visible(out) == visible(done[1] / "out")


def test_json_writes_no_file(tmp_path, searched, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert command(study_file(tmp_path, "frame.span_m: [8]"), "--json").exit_code == 0
    assert sorted(os.listdir()) == ["case.yaml", "study.yaml"]


def test_a_neighbours_better_design_is_flagged_and_does_not_replace_the_cell(tmp_path, searched):
    search = "{method: rcga, runs: 1, generations: %d, population: %d}"
    path = study_file(tmp_path, f"optimiser: [{search % (1, 20)}, {search % (40, 40)}]")
    table = coldframe.study(path, workers=1).table
    poor, good = table["weight_kg_m2"]
    assert good < poor and table["beaten_by_percent"].isna().tolist() == [False, True]
    assert table["beaten_by_percent"][0] == pytest.approx(100 * (1 - good / poor), abs=0.01)


def test_a_users_text_stays_text(tmp_path, searched):
    path = study_file(tmp_path, f"name: ['{HOSTILE}']", "frame.span_m: [8]", "limit_states: [[uls, sls]]")
    shown = command(path, "--set", "loads.snow_kN_m2=0.4", "--out", out := tmp_path / "out")
    page = (out / "study.html").read_text("utf-8")
    assert HOSTILE in shown.stdout and "&lt;script&gt;" in page and "<script" not in page
    cells = [cell for sheet in load_workbook(out / "study.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == HOSTILE} == {"s"}
    assert len(list((out / "cells").glob("*.json"))) == 1


def test_a_file_of_the_users_stops_the_study_before_any_work(tmp_path, searched):
    (tmp_path / "study.csv").write_text("mine")
    with pytest.raises(coldframe.OutputError, match="was not written by coldframe"):
        coldframe.study(study_file(tmp_path, SPANS), out=tmp_path, workers=1)
    assert not searched


def test_a_run_on_two_workers_that_is_killed_goes_on_to_the_same_table(done, tmp_path):
    options = ["study", study_file(tmp_path, SPANS), "--workers", "2", "--out", tmp_path / "out"]
    with subprocess.Popen([sys.executable, "-m", "coldframe", *options], stdout=subprocess.DEVNULL) as run:
        wait_until(lambda: any((tmp_path / "out" / "cells").glob("*.json")), 600)
        run.kill()
    saved = {file: file.stat().st_ino for file in (tmp_path / "out" / ".saved").glob("*.json")}
    assert saved and not (tmp_path / "out" / "study.csv").exists()
    coldframe.study(tmp_path / "study.yaml", out=tmp_path / "out", workers=1)
    assert (tmp_path / "out" / "study.csv").read_bytes() == (done[1] / "out" / "study.csv").read_bytes()
    assert saved == {file: file.stat().st_ino for file in saved}


def test_a_cluster_that_loses_a_worker_gives_the_same_results(done, tmp_path):
    with running_cluster(tmp_path) as (address, _, workers):

        def kill_one(doing, progress):
            if (doing, progress.done) == ("optimising", 1):
                os.kill(workers[0], signal.SIGKILL)

        study = coldframe.load_study(study_file(tmp_path, SPANS))
        result = run_study(study, None, scheduler=address, progress=kill_one)
    assert result.to_dict()["rows"] == done[0].to_dict()["rows"]


def test_a_worker_with_other_source_refuses_the_task():
    with pytest.raises(RuntimeError, match="differs"):
        study_work._perform(("another program", "optimise_cell", ()))
