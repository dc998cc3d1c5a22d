"""This installation's speed as a ratio to another's: python benchmarks/against_release.py OTHER_PYTHON

Both score the same designs on one core, taking turns, and each compiles its kernels once into an empty
cache. Times are processor seconds. It takes about three minutes, on a machine that is otherwise idle.
"""

import argparse
import importlib
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

CASES = Path(__file__).parents[1] / "cases"
DESIGNS = 200
# Where each name has lived, the latest first.
HOMES = {
    "Evaluator": ("optim.buildings.evaluator", "frame.evaluator"),
    "Effort": ("frame.model.rules", "frame.inputs"),
    "problem_of": ("services.problem", "reading.problem", "cases.problem"),
    "properties": ("sections.calculation",),
    "standard_catalogue": ("sections.catalogue",),
}


def found(name: str) -> Any:
    for home in HOMES[name]:
        try:
            return getattr(importlib.import_module(f"coldframe.{home}"), name)
        except (ModuleNotFoundError, AttributeError):
            continue
    raise SystemExit(f"{sys.executable}: its coldframe has no {name} in any place that is known here")


def standing_designs(name: str) -> dict[str, Any]:
    """Random frames that come within three times of passing: layouts, and places in the catalogue."""
    import coldframe
    from coldframe.optim.buildings.scoreboard import Scoreboard
    from coldframe.services.calculations import search_setting

    problem, space = search_setting(coldframe.load_case(CASES / f"{name}.yaml"))
    genes = np.random.default_rng(1).uniform(space.lower, space.upper, (20_000, space.size))
    genes = genes[Scoreboard(found("Evaluator")(problem), space).score(genes, 3.0).utilisation < 3][:DESIGNS]
    places = {channel: place for place, channel in enumerate(found("standard_catalogue")())}
    members = [[places[channel] for channel in space.members(row)] for row in genes]
    return {"layouts": space.layouts(genes).tolist(), "members": members}


def measure(task: dict[str, Any]) -> dict[str, float]:
    """This runs in either installation, and so uses only what both have."""
    import coldframe

    problem = found("problem_of")(coldframe.load_case(CASES / f"{task['case']}.yaml"))
    table = np.array([found("properties")(one, problem.steel) for one in found("standard_catalogue")()])
    batch, count = (np.array(task["layouts"]), table[task["members"]]), len(task["layouts"])
    start, evaluator = time.process_time(), found("Evaluator")(problem)
    evaluator.prepare()
    figures = {"compile": time.process_time() - start}
    evaluator.score(*batch, np.zeros(count), found("Effort")())  # works out the loads, and analyses nothing
    figures["combinations"] = len(evaluator._table.loading.combinations)
    for way, screen in (("search", problem.basis.whole_building), ("full", False)):
        # Its third field is the utilisation to stop at, and a search's drops no candidate.
        effort, scored, start = found("Effort")(True, screen, 1e9), 0, time.process_time()
        while not scored or time.process_time() - start < task["seconds"]:
            scored += len(evaluator.score(*batch, np.full(count, np.inf), effort).objective)
        figures[way] = scored / (time.process_time() - start)
    return figures


def measured_by(python: str, task: dict[str, Any], cache: Path) -> dict[str, float]:
    environment = os.environ | {"COLDFRAME_THREADS": "1", "NUMBA_CACHE_DIR": str(cache)}
    command = [python, "-P", __file__, "--measure"]
    done = subprocess.run(command, input=json.dumps(task), env=environment, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)
    return dict(json.loads(done.stdout))


def compare(name: str, other: str, rounds: int, seconds: float) -> None:
    task = {"case": name, "seconds": seconds, **standing_designs(name)}
    with tempfile.TemporaryDirectory() as caches:
        turns = [
            [
                measured_by(python, task, Path(caches, str(n)))
                for n, python in enumerate((sys.executable, other))
            ]
            for _ in range(rounds)
        ]
    here, there = turns[0]
    print(f"{name}: {here['combinations']} combinations here, and {there['combinations']} there")

    def show(what: str, key: str, pairs: list[list[dict[str, float]]], scale: float = 1.0) -> None:
        ratio = scale * statistics.median(ours[key] / theirs[key] for ours, theirs in pairs)
        print(f"  {what}: {ratio:.2f} times the other's", flush=True)

    show("designs a second, as a search scores them", "search", turns)
    show("designs a second, under every combination", "full", turns)
    show("the same, for each combination", "full", turns, here["combinations"] / there["combinations"])
    show(f"time to compile, {here['compile']:.1f} s against {there['compile']:.1f} s", "compile", turns[:1])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("python", help="the Python of the other installation")
    parser.add_argument("cases", nargs="*", default=["reference", "store"], help="names of example cases")
    parser.add_argument("--rounds", type=int, default=5, help="turns that each takes; the median is shown")
    parser.add_argument("--seconds", type=float, default=1.0, help="for each rate, in each turn")
    options = parser.parse_args()
    for name in options.cases:
        compare(name, options.python, max(1, options.rounds), options.seconds)


if __name__ == "__main__":
    print(json.dumps(measure(json.load(sys.stdin)))) if sys.argv[1:] == ["--measure"] else main()
