"""The compiled solver against OpenSeesPy, and how the search's time grows. About five minutes."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import coldframe
from coldframe.frame.model.rules import Effort
from coldframe.optim.buildings.evaluator import Evaluator
from coldframe.optim.buildings.frame_space import FrameSpace, Listed
from coldframe.optim.buildings.scoreboard import NEVER_HOPELESS, Scoreboard
from coldframe.sections.catalogue import standard_catalogue
from coldframe.services.problem import bounds_of, catalogue_of, problem_of

CASES = Path(__file__).parents[1] / "cases"


def designs_per_second(name: str) -> None:
    """The same designs, checks and combinations for both, on one core, with no candidate dropped early."""
    os.environ["COLDFRAME_THREADS"] = "1"
    case = coldframe.load_case(CASES / f"{name}.yaml")
    problem = problem_of(case)
    space = FrameSpace(bounds_of(case), Listed(catalogue_of(case), problem.steel), problem.steel)
    genes = np.random.default_rng(1).uniform(space.lower, space.upper, (20_000, len(space.lower)))
    genes = genes[Scoreboard(Evaluator(problem), space).score(genes, 3.0).utilisation < 3][
        :200
    ]  # frames that stand
    effort, rates = Effort(screen=problem.basis.whole_building, abort_above=NEVER_HOPELESS), []
    for opensees, repeats in ((False, 50), (True, 1)):
        evaluator, batch = Evaluator(problem, opensees), (space.layouts(genes), space.sections(genes))
        evaluator.score(*batch, np.zeros(len(genes)), effort)  # works out the loads, and analyses nothing
        start = time.process_time()
        for _ in range(repeats):
            evaluator.score(*batch, np.full(len(genes), np.inf), effort)
        rates.append(repeats * len(genes) / (time.process_time() - start))
    print(
        f"{name}: {rates[0]:.0f} designs/s compiled, {rates[1]:.0f} in OpenSeesPy: "
        f"{rates[0] / rates[1]:.0f} times",
        flush=True,
    )
    del os.environ["COLDFRAME_THREADS"]


def command(name: str, *options: str) -> tuple[float, float]:
    """Seconds, and the MB of its largest process, for the whole command with its files written."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        arguments = [sys.executable, "-m", "coldframe", "optimise", str(CASES / f"{name}.yaml"), *options]
        process = subprocess.Popen([*arguments, "--out", folder], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
        assert os.waitstatus_to_exitcode(status) == 0
        return time.perf_counter() - start, usage.ru_maxrss / 1024


def whole_command() -> None:
    (fast, memory), (store, store_memory) = command("reference"), command("store")
    print(
        f"optimise: reference {fast:.1f} s and {memory:.0f} MB; "
        f"store {store:.1f} s and {store_memory:.0f} MB",
        flush=True,
    )
    plain = "--set", "optimiser.method=rcga", "--set"
    few, many = (command("reference", *plain, f"optimiser.population={size}")[0] for size in (80, 320))
    print(f"4 times the candidates: {many / few:.2f} times as long", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "large.csv")
        rows = [
            f"{c.name}-{i},{c.depth - 2 * i},{c.width + i // 2},{c.lip + i - i // 2},{c.thickness}"
            for c in standard_catalogue()
            for i in range(10)
        ]
        path.write_text("\n".join(["name,depth,width,lip,thickness", *rows]))
        ratios = (
            command(name, "--catalogue", str(path))[0] / alone
            for name, alone in (("reference", fast), ("store", store))
        )
        print(
            "10 times the catalogue: {:.2f} times as long (reference), {:.2f} (store)".format(*ratios),
            flush=True,
        )
    slow = command("reference", "--solver", "opensees")[0]
    print(f"optimise --solver opensees: reference {slow:.0f} s, {slow / fast:.0f} times as long")


if __name__ == "__main__":
    designs_per_second("reference")
    designs_per_second("store")
    whole_command()
