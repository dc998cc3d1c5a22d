"""What the report and the exports add to a search: python benchmarks/report.py [CASE]

Each is timed once, with its imports, as a command meets it. Times are wall-clock seconds, then this
process's processor seconds, which other work on the machine hardly changes.
"""

import importlib
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from coldframe.reading.reader import read_case
from coldframe.services.calculations import optimised

WRITERS = {
    "report.html": ("coldframe.report.pages", "result_report"),
    "frame.dxf": ("coldframe.exports.dxf", "frame_dxf"),
    "frame_opensees.py": ("coldframe.exports.opensees_script", "opensees_script"),
}


def timed(work: Callable[..., Any], *arguments: Any) -> tuple[Any, float, float]:
    wall, processor = time.perf_counter(), time.process_time()
    result = work(*arguments)
    return result, time.perf_counter() - wall, time.process_time() - processor


def write(module: str, function: str, content: Any) -> Any:
    return getattr(importlib.import_module(module), function)(content)


def main() -> None:
    case = read_case(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parents[1] / "cases" / "store.yaml")
    calculation, *search = timed(lambda: optimised(case, for_report=True))
    times = {name: timed(write, *writer, calculation)[1:] for name, writer in WRITERS.items()}
    tables = {key: calculation.data[key] for key in ("checks", "weights", "reactions")}
    times["tables.xlsx"] = timed(write, "coldframe.exports.tables", "xlsx_bytes", tables)[1:]
    times["all of them"] = sum(wall for wall, _ in times.values()), sum(cpu for _, cpu in times.values())
    print(f"{'':<20}{'wall, s':>9}{'processor, s':>14}{'over the search':>17}")
    for name, (wall, processor) in {"the search": search, **times}.items():
        print(f"{name:<20}{wall:9.2f}{processor:14.2f}{wall / search[0]:17.2f}")


if __name__ == "__main__":
    main()
