"""The command and its handling of failures, on a stand-in for CalculiX."""

import json
import signal
import subprocess
import sys

import pytest
import typer
from pytest import approx
from support import fake_ccx
from support.processes import is_running, numbers_in, wait_until
from typer.testing import CliRunner

from coldframe.commands import shell
from coldframe.commands.energy import run_energy
from coldframe.saving.files import OutputError, write_files
from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shell.solver import solve

app = typer.Typer()
app.command()(shell.command)
SMALL = ["231x75x17x3", "--mesh", "100"]


@pytest.fixture
def solver(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda **behaviours: fake_ccx.install(tmp_path, monkeypatch, **behaviours)


def run(*arguments):
    return CliRunner().invoke(app, list(arguments), catch_exceptions=False)


def test_json_is_one_document_and_writes_no_file(solver, tmp_path):
    solver()
    before = set(tmp_path.iterdir())
    outcome = run(*SMALL, "--json")
    figures = json.loads(outcome.stdout)
    assert (outcome.exit_code, figures["route"], figures["setbacks"]) == (0, "static", [])
    assert figures["peak_moment_kNm"] == approx(fake_ccx.STIFFNESS * 0.04 * 1400**2 / 1e6)
    assert figures["work_J"] == approx(fake_ccx.STIFFNESS * 56**2 / 2e3)
    assert (figures["energy_J"], figures["ductility"]) == (0, approx(1, abs=0.01))
    assert figures["ductility_is_lower_bound"]
    assert figures["keeps_80_percent"] == {"0.02_rad": True, "0.04_rad": True}
    assert set(tmp_path.iterdir()) == before


@pytest.mark.parametrize("failure", ["stall", "torn", "leak", "crash", "silent"])
def test_a_static_analysis_that_fails_is_retried_dynamically(solver, failure):
    solver(static=failure)
    figures = json.loads(run(*SMALL, "--json").stdout)
    assert (figures["complete"], figures["route"], len(figures["setbacks"])) == (True, "dynamic", 1)


@pytest.mark.parametrize(
    ("behaviours", "load", "cause"),
    [
        ({"static": "stall", "dynamic": "stall"}, "cantilever", "increment size smaller than minimum"),
        ({"buckling": "crash"}, "cantilever", "status 139"),
        ({"buckling": "torn"}, "cantilever", "no mode"),
        ({}, "bending", "before it was past the peak"),
    ],
)
def test_a_partial_curve_gives_no_figures(solver, behaviours, load, cause):
    solver(**behaviours)
    outcome = run(*SMALL, "--load", load, "--json")
    figures = json.loads(outcome.stdout)
    assert (outcome.exit_code, figures["complete"], figures["curve"]) == (3, False, [])
    assert figures["peak_moment_kNm"] is figures["energy_J"] is figures["ductility"] is None
    assert cause in figures["setbacks"][-1]


def test_the_files_are_kept_and_a_failure_leaves_none_of_the_last_run(solver, tmp_path):
    solver()
    assert "or more: the moment never fell by 20%" in run(*SMALL, "--out", "kept").stdout
    first = {name: (tmp_path / "kept" / name).read_bytes() for name in shell.FILES}
    assert first["shell.png"].startswith(b"\x89PNG")
    assert first["curve.csv"].startswith(b"rotation_rad,moment_kNm")
    assert b"*STATIC" in first["collapse.inp"]
    solver(static="stall", dynamic="stall")
    assert "FAILED" in run(*SMALL, "--out", "kept").stdout
    same = [name for name in shell.FILES if (tmp_path / "kept" / name).read_bytes() == first[name]]
    assert same == ["buckling.inp"]


def test_the_users_own_file_stops_the_command_before_the_analysis(solver, tmp_path):
    solver(buckling="hang")
    (tmp_path / "collapse.inp").write_text("mine")
    with pytest.raises(OutputError, match=r"collapse\.inp"):
        run(*SMALL, "--out", ".")


def test_running_out_of_time_is_for_the_user_to_mend(solver):
    solver(buckling="hang")
    outcome = run(*SMALL, "--time-limit", "1", "--json")
    assert outcome.exit_code == 2 and "ran out of its 1 s" in outcome.stderr


def test_the_time_limit_ends_the_solver_and_its_children(solver, tmp_path):
    solver(slow="hang")
    assert solve(tmp_path, "slow", "", 1.5) == ("", "it ran out of its 1.5 s")
    if (tmp_path / "mark").exists():  # on a very busy machine it may not have come so far
        wait_until(lambda: not any(map(is_running, numbers_in(tmp_path / "mark"))))


@pytest.mark.parametrize("ending", [signal.SIGTERM, signal.SIGKILL])
def test_no_solver_outlives_the_command(solver, tmp_path, monkeypatch, ending):
    solver(buckling="hang")
    (tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "scratch"))
    script = "import typer; from coldframe.commands.shell import command; typer.run(command)"
    with subprocess.Popen([sys.executable, "-c", script, *SMALL, "--json"]) as parent:
        try:
            processes = numbers_in(tmp_path / "mark")
            assert all(map(is_running, processes))
        finally:
            parent.send_signal(ending)
    wait_until(lambda: not any(map(is_running, processes)))
    assert ending == signal.SIGKILL or not list((tmp_path / "scratch").iterdir())


def test_without_calculix_both_commands_say_how_to_install_it(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("COLDFRAME_CCX", raising=False)
    with pytest.raises(SectionError, match="apt install calculix-ccx"):
        run(*SMALL)
    with pytest.raises(SectionError, match="apt install calculix-ccx"):
        run_energy(Channel(231, 75, 17, 3))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["231x75x17x3", "--drift", "4"], "0.04 is 4%"),
        (["231x75x17x3", "--length", "1.4"], "length"),
        (["231x75x17x3", "--mesh", "nan"], "mesh"),
        (["231x75x17x3", "--load", "torsion"], "cantilever, bending, compression"),
        (["231x75x17x3", "--load", "bending", "--drift", "0.02"], "for the cantilever"),
        (["231x75x17x3", "--ultimate", "400"], "ultimate"),
        (["231x75x17x3", "--modulus", "210"], "modulus"),
        (["231x75x17x3", "--imperfection", "0"], "imperfection"),
        (["231x75x130x3"], "impossible"),
    ],
)
def test_bad_input_is_named(solver, arguments, cause):
    solver(buckling="crash")
    with pytest.raises(SectionError, match=cause):
        run(*arguments)


def test_the_energy_command_lists_its_analyses_and_goes_on_from_them(solver, tmp_path, monkeypatch, capsys):
    solver(static="stall", dynamic="stall")
    monkeypatch.setenv("COLDFRAME_THREADS", "1")
    write_files(tmp_path / "search", {"shape.json": "{}", "shape.svg": "of a search by the rules"})
    documents = []
    for _ in range(2):
        with pytest.raises(typer.Exit) as ending:
            run_energy(Channel(231, 75, 17, 3), budget=2, as_json=True, out=tmp_path / "search")
        assert ending.value.exit_code == 3 and not (tmp_path / "search" / "shape.svg").exists()
        documents.append(json.loads(capsys.readouterr().out))
        solver(buckling="crash")  # the second run must not need the solver
    assert documents[0] == documents[1]
    assert (documents[0]["best"], documents[0]["gain"], len(documents[0]["analyses"])) == (None, None, 2)
    assert "increment size" in (tmp_path / "search" / "analyses.csv").read_text()
