"""What the first release (commit cf50572) saved still opens whole, and what it offered still works.

That release wrote everything in data/format1 but the three YAML files, which were its input. Never write
those files again, and only ever add to the lists here.
"""

import csv
import inspect
import json
import shutil
from pathlib import Path

import pytest
import typer
from pytest import approx
from typer.testing import CliRunner

import coldframe
from coldframe.cli import application
from coldframe.optim.studies import pareto

SAMPLES = Path(__file__).parent / "data/format1"
RESULTS = ("eurocode", "phan2020", "tailored", "sprung_with_rates", "own_catalogue")
REAL_CORNERS = 0.015  # on `eurocode`, that release took the corners' effect on the area from a formula
ESTIMATED = ("brackets", "bolts", "stays")  # by that release, which designed none of them

# Each function's parameters: those that may be given by position, and those given by keyword.
FUNCTIONS = {
    "check": ("case", ""),
    "compare": ("case", ""),
    "load_case": ("path overrides", ""),
    "load_study": ("path overrides", ""),
    "optimise": ("case", ""),
    "study": ("study", "out workers scheduler stock"),
    "tradeoff": ("case points", ""),
}
CLASSES = ("Comparison", "InputError", "OutputError", "Result")
ATTRIBUTES = {
    "case": "basis catalogue_name defaults_taken deflection_limits element error format frame joints "
    "limit_states loads name national_annex optimiser rates sections sheeting source steel to_dict warnings",
    "study": "cells document error name neighbours vary warnings",
    "cell": "case label place values",
    "result": "building_kg_m2 checks design feasible reactions save to_dict utilisation weight_kg_m2 weights",
    "comparison": "feasible results save table to_dict",
    "span table": "advice entries feasible files full_rows heading result rows save stock stock_design_rows "
    "stock_rows study table to_dict",
    "entry": "beaten cell crash design limits note objective row status traceback warnings why",
    "stock advice": "choices designs failures method",
    "tradeoffs": "feasible files fronts objective optimum rows save table to_dict",
}
SUMMARY = (
    "feasible weight_kg_m2 pitch_deg spacing_m knee_depth_m knee_angle_deg knee_length_m column rafter knee "
    "utilisation governing"
)
COLUMNS = {
    ("result", "checks"): "name clause member combination utilisation where",
    ("result", "weights"): "part section frame_kg frame_kg_m2",
    ("result", "reactions"): "load_case base horizontal_kN vertical_kN moment_kNm",
    ("comparison", "table"): f"catalogue {SUMMARY} saving_percent",
    ("span table", "table"): f"frame.span_m status {SUMMARY} beaten_by_percent note warnings file",
    ("span table", "stock"): "stock_size feasible exact sections penalty_percent worst_cell_percent",
    ("tradeoffs", "table"): f"front point eaves_sway_mm clear_height_m extra_percent {SUMMARY} file",
}
SAVED_FILES = {
    "result": "result.json report.html checks.csv weights.csv reactions.csv cutting_list.csv tables.xlsx "
    "frame.dxf frame_opensees.py",
    "comparison": "comparison.json comparison.csv report.html result-standard.json result-optimised.json "
    "result-tailored.json",
    "span table": "study.csv study.xlsx study.html stock.csv stock_designs.csv",
    "tradeoffs": "tradeoff.csv tradeoff.svg tradeoff.html eaves_sway_1.json clear_height_1.json",
}

# A flag that ends in "=" takes a value.
CASE_FLAGS = "--catalogue= --set= --seed= --out= --json"
STEEL_FLAGS = "--basis= --grade= --yield= --out= --json"
MILL_FLAGS = (
    "--family= --corner-radius= --coating= --single --min-depth= --max-depth= --min-width= --max-width= "
    "--min-lip= --max-lip= --step= --seed="
)
CATALOGUE_FLAGS = (
    f"{STEEL_FLAGS} {MILL_FLAGS} --optimise --optimize --restraint-spacing= --spans= --loads= --afresh"
)
FLAGS = {
    "optimise": f"{CASE_FLAGS} --solver=",
    "optimize": f"{CASE_FLAGS} --solver=",
    "check": f"{CASE_FLAGS} --solver=",
    "compare": f"{CASE_FLAGS} --solver=",
    "study": f"{CASE_FLAGS} --solver= --stock= --workers= --scheduler=",
    "tradeoff": f"{CASE_FLAGS} --points=",
    "section": f"{STEEL_FLAGS} --single --length=",
    "catalogue": CATALOGUE_FLAGS,
    "catalog": CATALOGUE_FLAGS,
    "shape": f"{STEEL_FLAGS} {MILL_FLAGS} --objective= --algorithm= --length= --centroid-shift "
    "--no-centroid-shift --reduced-stress --bearing= --stiffener= --budget= --plain-swarm --scheduler=",
    "shell": f"{STEEL_FLAGS} --load= --length= --drift= --mesh= --layers= --imperfection= --restraint= "
    "--time-limit= --ultimate= --modulus= --coating= --corner-radius=",
    "init": "--example= --schema --out=",
}

SECTIONS_EXAMPLE = """
from coldframe.sections.calculation import properties, property_table
from coldframe.sections.catalogue import find_section
from coldframe.sections.finite_strip import second_opinion
from coldframe.sections.limits import limit_breaches
from coldframe.sections.steel import steel_for

steel, channel = steel_for("eurocode", grade="S350GD"), find_section("C20020")
print(limit_breaches(channel, steel), properties(channel, steel).Weff)  # one channel; N and mm
print(second_opinion(channel, steel).warnings)
table = property_table([[200, 70, 15, 2], [220, 58, 17, 2]], steel)  # compiled; NaN outside the limits
"""


def saved(name):
    return json.loads((SAMPLES / name).read_text(encoding="utf-8"))


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def command(*arguments):
    return CliRunner().invoke(application(arguments[0]), list(map(str, arguments)))


def leaves(data, path=()):
    """Each value with the keys and places that lead to it."""
    if not isinstance(data, dict | list) or (path and not data):
        return {path: data}
    parts = data.items() if isinstance(data, dict) else enumerate(data)
    return {key: leaf for step, part in parts for key, leaf in leaves(part, (*path, step)).items()}


def keys(data):
    """Every key at every depth, whichever row of a list has it."""
    paths = {tuple(step for step in path if isinstance(step, str)) for path in leaves(data)}
    return {path[:depth] for path in paths for depth in range(1, len(path) + 1)}


def assert_holds(new, old, rel=1e-6):
    """All of `old` is in `new`, which may have more."""
    old, new = leaves(old), leaves(new)
    close = {path: approx(leaf, rel=rel) if isinstance(leaf, float) else leaf for path, leaf in old.items()}
    assert {path: new.get(path, "missing") for path in old} == close


def assert_opens_whole(old, new):
    searched = ("search", "case")  # a check has no search, and its case is fixed at the design
    assert keys({key: old[key] for key in old if key not in searched}) <= keys(new)
    assert old.keys() <= new.keys()
    assert_holds(new["design"], old["design"])
    rel = 1e-6 if old["case"]["basis"] == "phan2020" else REAL_CORNERS
    assert new["weight_kg_m2"] == approx(old["weight_kg_m2"], rel=rel)
    weights = [{"part": row["part"]} if row["part"] in ESTIMATED else row for row in old["weights"]]
    assert_holds(new["weights"], weights, rel)
    assert_holds(new["case"], {key: old["case"][key] for key in ("name", "basis", "steel", "loads")})
    now = {(check["name"], check["member"]): check["utilisation"] for check in new["checks"]}
    for check in old["checks"]:
        if old["case"]["basis"] == "phan2020":
            assert now[check["name"], check["member"]] == approx(check["utilisation"], abs=2e-6), check
        elif check["member"] in ("column", "rafter") and check["name"] == "compression with bending":
            assert now[check["name"], check["member"]] >= 0.98 * check["utilisation"], check
    assert {check["member"] for check in old["checks"]} <= {member for _, member in now}
    if old["feasible"] and not new["feasible"]:
        told = "".join(line for line in new["warnings"] if "passed when it was saved" in line)
        assert all(name in told for (name, _), utilisation in now.items() if utilisation > 1)


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_opens_whole(name):
    old, path = saved(f"results/{name}.json"), SAMPLES / f"results/{name}.json"
    assert_opens_whole(old, coldframe.check(path).to_dict())
    del old["case"]["defaults_taken"], old["case"]["version"]  # notes on the run, not input
    assert_holds(coldframe.load_case(path).to_dict(), old["case"])


def test_each_result_of_a_comparison_opens_whole():
    results = saved("comparison.json")["results"]
    assert list(results) == ["standard", "optimised", "tailored"]
    for old in results.values():
        assert_opens_whole(old, coldframe.check(old).to_dict())


def test_a_derived_catalogue_lists_the_same_sections():
    listed = command("catalogue", SAMPLES / "catalogue.csv", "--json")
    for old, new in zip(rows(SAMPLES / "catalogue.csv"), json.loads(listed.stdout)["sections"], strict=True):
        assert (new["name"], new.get("parent", "")) == (old.pop("name"), old.pop("parent"))
        old = {key: float(value) for key, value in old.items() if value}
        assert old.keys() <= new.keys()
        assert_holds(new, {key: old[key] for key in ("depth_mm", "width_mm", "lip_mm", "thickness_mm")})
        assert new["mass_kg_m"] == approx(old["mass_kg_m"], rel=REAL_CORNERS)
        assert new["Mc_kNm"] <= old["Mc_kNm"] * (1 + REAL_CORNERS)


def test_a_study_runs_again_in_its_old_folder(tmp_path):
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    ran = command("study", tmp_path / "study.yaml", "--workers", 1, "--out", tmp_path / "study")
    assert ran.exit_code == 0, ran.output
    for old, new in zip(rows(SAMPLES / "study/study.csv"), rows(tmp_path / "study/study.csv"), strict=True):
        assert old.keys() <= new.keys()
        assert (new["frame.span_m"], new["status"]) == (old["frame.span_m"], "passes")
        cell = f"study/{old['file']}"
        assert_opens_whole(saved(cell), coldframe.check(SAMPLES / cell).to_dict())


@pytest.fixture(scope="module")
def returned():
    """What a script gets from each function."""
    case = coldframe.load_case(SAMPLES / "paper.yaml", ["optimiser.generations=10"])
    one = "sections.catalogue=[{name: C300, depth_mm: 300, width_mm: 95, lip_mm: 19, thickness_mm: 3}]"
    study = coldframe.load_study(SAMPLES / "study.yaml", ["optimiser.generations=3", one])
    with pytest.MonkeyPatch.context() as brief:
        brief.setattr(pareto, "LEVELS", ())
        brief.setattr(pareto, "GENERATIONS", 1)
        tradeoffs = coldframe.tradeoff(case, 2)
    table = coldframe.study(study, out=None, workers=1, scheduler=None, stock=1)
    return {
        "case": case,
        "study": study,
        "cell": study.cells[0],
        "result": coldframe.optimise(case),
        "comparison": coldframe.compare(case),
        "span table": table,
        "entry": table.entries[0],
        "stock advice": table.advice,
        "tradeoffs": tradeoffs,
    }


def test_every_name_is_offered_with_its_parameters():
    assert {*FUNCTIONS, *CLASSES} <= set(coldframe.__all__)
    for name, (by_position, by_keyword) in FUNCTIONS.items():
        signature = inspect.signature(getattr(coldframe, name))
        assert list(signature.parameters)[: len(by_position.split())] == by_position.split()
        signature.bind(*by_position.split(), **dict.fromkeys(by_keyword.split()))
        signature.bind("the first alone")
    assert issubclass(coldframe.InputError, ValueError) and issubclass(coldframe.OutputError, ValueError)


def test_what_is_returned_has_its_attributes_and_columns(returned):
    for kind, names in ATTRIBUTES.items():
        assert [name for name in names.split() if not hasattr(returned[kind], name)] == [], kind
    for (kind, name), columns in COLUMNS.items():
        assert set(columns.split()) <= set(getattr(returned[kind], name).columns), (kind, name)


def test_the_methods_of_what_is_returned_work(returned):
    case, study, result, table = (returned[kind] for kind in ("case", "study", "result", "span table"))
    comparison, tradeoffs = returned["comparison"], returned["tradeoffs"]
    assert isinstance(result, coldframe.Result) and isinstance(comparison, coldframe.Comparison)
    assert keys(saved("results/phan2020.json")["search"]) <= keys(result.to_dict()["search"])
    assert coldframe.check(result).design == coldframe.optimise(case.to_dict()).design == result.design
    assert keys(saved("comparison.json")["table"]) <= keys(comparison.to_dict()["table"])
    assert comparison.results["standard"].weight_kg_m2 == result.weight_kg_m2

    assert isinstance(study.error(study.cells[0], case.error("frame", "a cause")), coldframe.InputError)
    assert list(study.neighbours(0)) == [1]
    assert table.to_dict() == table.heading() | {"rows": list(table.full_rows())}
    assert table.result(1)["weight_kg_m2"] == table.rows()[1]["weight_kg_m2"]
    assert rows(SAMPLES / "study/stock.csv")[0].keys() <= table.stock_rows()[0].keys()
    assert len(table.stock_design_rows()) == len(table.advice.designs) and "study.csv" in table.files()

    assert {"format", "feasible", "optimum", "fronts"} <= tradeoffs.to_dict().keys()
    assert {row["front"] for row in tradeoffs.rows()} == {"eaves_sway_mm", "clear_height_m"}
    assert "tradeoff.csv" in tradeoffs.files()


@pytest.mark.parametrize("kind", SAVED_FILES)
def test_saving_writes_the_same_files(returned, tmp_path, kind):
    written = returned[kind].save(tmp_path)
    assert set(SAVED_FILES[kind].split()) <= {path.name for path in written if path.stat().st_size}


@pytest.mark.parametrize("name", FLAGS)
def test_a_command_has_its_flags(name):
    parameters = typer.main.get_command(application(name)).commands[name].params
    options = [each for each in parameters if each.param_type_name == "option"]
    offered = {
        flag + "=" * (not each.is_flag) for each in options for flag in each.opts + each.secondary_opts
    }
    assert set(FLAGS[name].split()) <= offered
    assert len(parameters) > len(options) and not any(each.required for each in options)


def test_the_version_is_printed():
    assert command("--version").stdout.startswith("coldframe ")


def test_the_example_that_the_manual_gave_for_sections(capsys):
    names = {}
    exec(SECTIONS_EXAMPLE, names)
    breaches, modulus = capsys.readouterr().out.splitlines()[0].split()
    assert breaches == "[]"
    assert 0.9 < float(modulus) / 35961.15 <= 1  # that release's, which finite strips did not bound
    assert names["table"].shape[0] == 2 and (names["table"][:, 0] > 0).all()
