"""A machine on which OpenSeesPy cannot be loaded, and one that spawns its processes."""

import builtins
import json
import subprocess
import sys
from contextlib import contextmanager

import pytest
import yaml
from pytest import approx
from support import independent_checks
from support.frames import CASES, QUICK, REFERENCE, TESTED, case, fixing
from support.independent_design import Design, calculated
from support.unlike_frames import FRAMES
from typer.testing import CliRunner

import coldframe
from coldframe.cli import application
from coldframe.frame.solvers import opensees
from coldframe.services.study_work import task_key

NO_BLAS = OSError("libblas.so.3: cannot open shared object file")
TINY = [f"--set=optimiser.{key}={value}" for key, value in QUICK["optimiser"].items()]
STOUT = ["--set=sections.column=C30030", "--set=sections.rafter=C30030", "--set=frame.spacing_m=2"]


@contextmanager
def unloadable(error=NO_BLAS):
    real = builtins.__import__

    def refusing(name, *rest, **keywords):
        if name.startswith("openseespy"):
            raise error
        return real(name, *rest, **keywords)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(builtins, "__import__", refusing)
        patch.setattr(opensees, "_library", opensees._library.__wrapped__)
        opensees.load_failure.cache_clear()
        try:
            yield
        finally:
            opensees.load_failure.cache_clear()


def run(command, *arguments):
    return CliRunner().invoke(application(command), [command, *map(str, arguments)])


def test_the_main_job_runs_and_every_output_says_which_solver_verified(tmp_path):
    with unloadable():
        done = run("optimise", REFERENCE, *TINY, *STOUT, "--out", tmp_path)
    result = json.loads((tmp_path / "result.json").read_text("utf-8"))
    assert (done.exit_code, result["verified_by"]) == (0, "built-in")
    assert "libblas.so.3" in done.stderr
    assert "pip install" in done.stderr
    assert "OpenSeesPy cannot be loaded" in result["warnings"][0]
    assert "by the built-in solver" in done.stdout
    assert "From the built-in solver" in (tmp_path / "report.html").read_text("utf-8")
    again = coldframe.check(tmp_path / "result.json")
    assert (again.verified_by, again.to_dict()["warnings"]) == ("opensees", [])
    assert again.utilisation == approx(result["utilisation"], rel=0.005)


@pytest.mark.parametrize("command", ["optimise", "compare", "tradeoff", "study"])
@pytest.mark.parametrize("error", [ModuleNotFoundError("no module"), NO_BLAS, RuntimeError("not x86-64")])
def test_asking_for_opensees_is_refused_before_the_search(command, error, tmp_path):
    path = REFERENCE
    if command == "study":
        path = tmp_path / "study.yaml"
        path.write_text(yaml.safe_dump({"case": str(REFERENCE), "vary": {"frame.span_m": [12, 13]}}))
    with unloadable(error):
        done = run(command, path, "--set", "optimiser.solver=opensees", "--json")
    assert f"warning: OpenSeesPy cannot be loaded ({error})" in done.stderr
    assert done.exit_code == 2
    assert "optimiser.solver: OpenSeesPy cannot be loaded" in done.stderr
    assert "set this to `compiled`" in done.stderr


def test_the_built_in_solver_agrees_with_the_independent_calculation():
    with unloadable():
        calculation = calculated(FRAMES["stiff bases"])
    result, design = calculation.data, Design(calculation)
    expected = independent_checks.envelope(design)
    for key in ("column", "rafter", "eaves_sway_mm", "apex_deflection_mm", "alpha_cr"):
        assert result["envelope"][key] == approx(expected[key], rel=0.008, abs=0.02), key
    wind = design.frame.solve(design.winds[-1], second_order=False).reactions
    for row in result["reactions"][-2:]:
        found = 1e3 * row["horizontal_kN"], 1e3 * row["vertical_kN"], 1e6 * row["moment_kNm"]
        assert found == approx(tuple(wind[row["base"]]), rel=0.001)


@pytest.mark.parametrize(
    "frame",
    [
        TESTED | {"frame.spacing_m": 0.5},
        fixing(10, 8, {"depth_m": 1.36, "angle_deg": 50}, "C14014", "C14014", "C14014"),
    ],
    ids=["far from buckling", "buckled"],
)
def test_the_built_in_solver_finds_a_critical_factor_of_any_size(frame):
    fixed = case(REFERENCE, frame, {"optimiser.solver": "opensees"})  # which `check` has no use for
    expected = coldframe.check(fixed).to_dict()
    with unloadable():
        found = coldframe.check(fixed).to_dict()
    assert not 1 < expected["envelope"]["alpha_cr"] < 50
    # It takes each segment's mean axial force, which shows where the frame's own weight is most of the load.
    assert found["envelope"]["alpha_cr"] == approx(expected["envelope"]["alpha_cr"], rel=0.02)
    assert found["governing"]["name"] == expected["governing"]["name"]


def test_a_study_keeps_the_two_solvers_cells_apart():
    cell = case(CASES / "store.yaml")
    with unloadable():
        built_in = task_key("optimise_cell", cell)
    assert task_key("optimise_cell", cell) != built_in


def test_a_script_with_no_main_guard_can_spawn_workers(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "from coldframe.optim.runner import processes\n"
        "processes.START_METHOD = 'spawn'\n"
        "with processes.Processes(2, int) as pool:\n"
        "    print(list(pool.map(abs, [-1, -2])))\n"
    )
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=60)
    assert (done.stdout, done.stderr) == ("[1, 2]\n", "")
