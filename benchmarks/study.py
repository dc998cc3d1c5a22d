"""A span table's time, scaling, memory and repeatability, as ratios. It needs the extra `cluster`.

python benchmarks/study.py                        the 100 cells of cases/span_table.yaml, and a subset of 10
python benchmarks/study.py --cells 4 --subset 2   a trial

The whole table runs once, on the local cores. The subset runs in one single-threaded process, on two workers,
on a Dask cluster on 127.0.0.1, and killed and resumed. As many cells, spread over the table, run alone.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

import psutil
import yaml
from distributed import LocalCluster

from coldframe.sections.formulas.compiler import usable_cores

TABLE = Path(__file__).resolve().parent.parent / "cases" / "span_table.yaml"
STUDY = yaml.safe_load(TABLE.read_text("utf-8"))
CASE = TABLE.parent / STUDY["case"]


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float  # which other work on the machine does not lengthen
    megabytes: float  # the peak, of the command and its workers together
    data: Any


def coldframe(*words: object, threads: str = "", kill_when: Callable[[], bool] = lambda: False) -> Run:
    command = [sys.executable, "-m", "coldframe", *map(str, words), "--json"]
    with tempfile.TemporaryFile() as output:
        start, used, peak = time.perf_counter(), sum(os.times()[2:4]), 0
        process = psutil.Popen(command, stdout=output, env=os.environ | {"COLDFRAME_THREADS": threads})
        while process.poll() is None:
            if kill_when():
                process.kill()
                process.wait()
                return Run(time.perf_counter() - start, 0.0, peak / 1e6, None)
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children()]))
            with suppress(psutil.TimeoutExpired, subprocess.TimeoutExpired):
                process.wait(0.25)
        seconds = time.perf_counter() - start
        output.seek(0)
        return Run(seconds, sum(os.times()[2:4]) - used, peak / 1e6, json.load(output))


def part_of_the_table(cells: int, path: Path) -> Path:
    """The first values of each key, as many as make up so many cells."""
    vary, left = {}, cells
    for key, values in STUDY["vary"].items():
        count = max(n for n in range(1, len(values) + 1) if left % n == 0)
        vary[key], left = values[:count], left // count
    if left > 1:
        sys.exit(f"{cells} cells are not a part of the table: try 2, 4, 10, 20, 50 or 100")
    path.write_text(yaml.safe_dump({"case": str(CASE), "vary": vary}, sort_keys=False))
    return path


def measure(cells: int, subset: int, settings: list[str], folder: Path) -> list[tuple[str, str, str]]:
    whole, part = (part_of_the_table(n, folder / f"{n}.yaml") for n in (cells, subset))

    def study(path: Path, out: str, *options: object, **how: Any) -> Run:
        run = coldframe("study", path, *settings, "--out", folder / out, *options, **how)
        print(
            f"{out}: {run.seconds:.0f} s, {run.cpu_seconds:.0f} CPU-s",
            file=sys.stderr,
        )
        return run

    def alone(values: dict[str, Any]) -> Run:
        return coldframe("optimise", CASE, *settings, *(f"--set={key}={v}" for key, v in values.items()))

    coldframe("optimise", CASE, *settings, "--set=optimiser={method: rcga, generations: 2}")  # compiles
    table = study(whole, "table")
    rows = table.data["rows"]
    sample = [
        rows[(2 * n + 1) * cells // (2 * subset) - n % max(1, cells // subset // 2)] for n in range(subset)
    ]
    singles = [alone(row["values"]) for row in sample]
    one, two = study(part, "one", "--workers=1", threads="1"), study(part, "two", "--workers=2")
    local = "127.0.0.1:0"
    with LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=local,
        worker_dashboard_address=local,
    ) as cluster:
        remote = study(part, "cluster", "--scheduler", cluster.scheduler_address)
    study(part, "killed", kill_when=lambda: 2 * len(list(folder.glob("killed/cells/*.json"))) >= subset)
    resumed = study(part, "killed")
    again = study(whole, "table")

    single = sum(run.seconds for run in singles) / subset
    single_cpu = sum(run.cpu_seconds for run in singles) / subset
    tables = {(folder / out / "study.csv").read_bytes() for out in ("one", "two", "cluster", "killed")}
    same = len(tables) == 1 and one.data == two.data == remote.data == resumed.data
    equal = sum(run.data == row["result"] for run, row in zip(singles, sample, strict=True))
    beaten = [row["beaten_by"]["percent"] or float("inf") for row in rows if row["beaten_by"]]
    passing = sum(bool(row["result"] and row["result"]["feasible"]) for row in rows)
    return [
        (f"{cells} cells on {usable_cores()} cores", f"{table.seconds / 60:.1f} min", "20 min for 100 on 2"),
        ("cells with a frame", f"{passing} of {cells}", ""),
        (
            f"their time over {cells} single runs (from {subset})",
            f"{table.seconds / cells / single:.2f}",
            "≤ 1",
        ),
        ("the same in CPU time", f"{table.cpu_seconds / cells / single_cpu:.2f}", ""),
        ("the table's CPU time", f"{table.cpu_seconds / 60:.1f} min", ""),
        (
            f"two single-threaded workers over one ({subset} cells)",
            f"{one.seconds / two.seconds:.2f}",
            "≥ 1.7",
        ),
        (f"the cluster's time over two local workers' ({subset})", f"{remote.seconds / two.seconds:.2f}", ""),
        (f"peak memory, {cells} cells over {subset}", f"{table.megabytes / two.megabytes:.2f}", "about 1"),
        ("peak memory of the table, all processes", f"{table.megabytes:.0f} MB", ""),
        (
            f"one process, cores, cluster, killed and resumed ({subset})",
            "same" if same else "DIFFERENT",
            "same",
        ),
        ("cells equal to `optimise` by itself", f"{equal} of {subset}", "all"),
        ("a second run's time over the first's", f"{again.seconds / table.seconds:.3f}", ""),
        ("cells that a neighbour's design beats", f"{len(beaten)} of {cells}", ""),
        ("by at most", f"{max(beaten, default=0):.2f}%", "≤ 0.5%"),
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--cells", type=int, default=100)
    parser.add_argument("--subset", type=int, default=10)
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE", help="for every cell")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="a new folder in which to leave the files")
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if asked.keep:
            asked.keep.mkdir(parents=True)  # saved cells in an old one would flatter the times
        settings = [f"--set={setting}" for setting in asked.set]
        rows = measure(asked.cells, min(asked.subset, asked.cells), settings, asked.keep or Path(scratch))
    print("| measure | found | target |\n|---|---|---|")
    for row in rows:
        print(f"| {' | '.join(row)} |")


if __name__ == "__main__":
    main()
