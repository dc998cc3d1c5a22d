"""The order of imports, the layout of the folders, and what the package offers."""

import ast
import subprocess
import sys
import tomllib
from collections import Counter
from fnmatch import fnmatch
from graphlib import TopologicalSorter

import pytest
from support.imports import FOLDERS, ROOT, SOURCES, graph, names_imported, place, within

import coldframe

GRAPH = graph()
IMPORTS = sorted((module, used) for module, all_used in GRAPH.items() for used in all_used)
# From the lowest layer up. Folders in one layer do not import each other, but for the writers.
WRITERS = "app/terminal", "app/report", "app/exports"
LAYERS = {
    "": ["sections loads cases", "frame", "optim", "app"],
    "frame/": ["__init__ errors results", "model", "forms solvers", "checks", "parts", "engine"],
    "app/": [
        "reading streams",
        "results",
        "terminal report exports",
        "saving",
        "result study_result tradeoff_result",
        "services",
        "api status",
        "__init__",
        "commands",
        "cli",
        "__main__",
    ],
}
FRAME_SEARCHES = "optim/buildings", "optim/studies"


@pytest.mark.parametrize("root", LAYERS)
def test_each_layer_imports_only_those_below_it(root):
    height = {name: index for index, layer in enumerate(LAYERS[root]) for name in layer.split()}
    folder = {path: path.removeprefix(root).split("/")[0] for path in GRAPH if path.startswith(root)}
    assert set(folder.values()) == set(height)
    assert not [
        (module, used)
        for module, used in IMPORTS
        if module in folder and used in folder and folder[module] != folder[used]
        if height[folder[used]] >= height[folder[module]]
        if not (within(module, *WRITERS) and within(used, *WRITERS))
    ]


def test_no_import_leads_back_to_its_module():
    """Those inside functions and under TYPE_CHECKING count too. A CycleError names the circle."""
    assert len(list(TopologicalSorter(GRAPH).static_order())) == len(SOURCES)


def reached_from(*folders):
    reached = [module for module in GRAPH if within(module, *folders)]
    for module in reached:  # which grows
        reached += GRAPH[module].difference(reached)
    return reached


def test_writers_import_only_results_and_shapes():
    allowed = *WRITERS, "app/results", "frame/results", "sections", "loads"
    assert not [(a, b) for a, b in IMPORTS if within(a, *WRITERS) and not within(b, *allowed)]


def test_no_search_or_solver_can_be_reached_from_a_writer():
    searches = *FRAME_SEARCHES, "app/services", "frame/engine", "frame/solvers"
    assert not [module for module in reached_from(*WRITERS, "app/saving") if within(module, *searches)]


def test_only_services_start_a_frame_search():
    assert not [
        (module, used)
        for module, used in IMPORTS
        if within(used, *FRAME_SEARCHES) and not within(module, "optim", "app/services")
    ]


def test_the_examples_hold_no_logic():
    (source,) = (ROOT / "cases").rglob("*.py")
    assert [type(node) for node in ast.parse(source.read_text(encoding="utf-8")).body] == [ast.Expr]


def test_no_folder_has_more_than_15_source_files():
    counts = Counter(path.parent for path in SOURCES.values() if path.stem != "__init__")
    assert not {folder: count for folder, count in counts.items() if count > 15}


def test_every_package_and_data_file_is_shipped():
    shipped = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]
    packages = {path.parent: module for module, path in SOURCES.items() if path.stem == "__init__"}
    assert sorted(shipped["packages"]) == sorted(packages.values())
    assert {path.parent for path in SOURCES.values()} == set(packages)
    for path in (path for folder in FOLDERS for path in (ROOT / folder).rglob("[!.]*.*")):
        if path.suffix != ".py" and "__pycache__" not in path.parts:
            name = path.relative_to(next(folder for folder in path.parents if folder in packages)).as_posix()
            patterns = [one for one in shipped["package-data"]["*"] if one.count("/") == name.count("/")]
            assert any(fnmatch(name, pattern) for pattern in patterns), path


def test_one_module_talks_to_opensees():
    found = {place(m) for m in SOURCES for name in names_imported(m) if name.startswith("openseespy")}
    assert found == {"frame/solvers/opensees"}


def test_no_frame_check_can_reach_the_stiffened_shear_rule():
    assert not [module for module, used in IMPORTS if within(module, "frame") and "stiffened_shear" in used]


def test_every_public_name_exists():
    assert all(callable(getattr(coldframe, name)) for name in coldframe.__all__)
    assert {"load_case", "optimise", "check", "compare"} <= set(coldframe.__all__)


def test_bad_input_is_refused_before_any_heavy_library_loads(tmp_path):
    heavy = ("numpy", "numba", "scipy", "pandas", "matplotlib", "pymoo", "openseespy")
    script = f"import sys; sys.modules.update(dict.fromkeys({heavy})); from coldframe.cli import main; main()"
    arguments = ["optimise", str(ROOT / "cases/store.yaml"), "--set", "frame.span_m=12000"]
    run = subprocess.run(
        [sys.executable, "-c", script, *arguments], capture_output=True, text=True, cwd=tmp_path
    )
    assert (run.returncode, run.stdout) == (2, "")
    assert "frame.span_m" in run.stderr
    assert "Traceback" not in run.stderr
