"""The eurocode basis's resistances beside shell analyses of standard and derived sections.

    python benchmarks/shell_strengths.py             prints the table from the recorded shell figures
    python benchmarks/shell_strengths.py --analyse   runs the analyses again first, which needs CalculiX

Each is `coldframe shell SECTION --load LOAD --basis eurocode --grade S390GD`, and takes one to five minutes.
"""

import argparse
import csv
from pathlib import Path

from shell import STORE, analysed, row

from coldframe.optim.runner.runner import Runner
from coldframe.sections.calculation import properties
from coldframe.sections.catalogue import find_section
from coldframe.sections.shell.settings import ShellSettings
from coldframe.sections.steel import steel_for

RECORDED = Path(__file__).parent.parent / "tests/data/shell_strengths.csv"
STEEL = steel_for("eurocode", grade="S390GD")
PEAKS = {"bending_kNm": "peak_moment_kNm", "compression_kN": "peak_load_kN"}


def analyse(sections: list[dict[str, str]], runner: Runner) -> None:
    for key, peak in PEAKS.items():
        settings = ShellSettings(key.partition("_")[0])
        results = analysed(runner, [(find_section(one["name"]), STEEL, settings) for one in sections])
        for one, result in zip(sections, results, strict=True):
            one[key] = f"{result[peak]:.2f}"
    with RECORDED.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(sections[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(sections)


def table(sections: list[dict[str, str]]) -> None:
    row("section", "from", "shell, kNm", "Mc", "ratio", "shell, kN", "Nc", "ratio")
    print("|---" * 8 + "|")
    for one in sections:
        found, fy, cells = properties(find_section(one["name"]), STEEL), STEEL.yield_strength, []
        for key, rule in zip(PEAKS, (found.W_reserve * fy / 1e6, found.Aeff * fy / 1e3), strict=True):
            shell = float(one[key] or 0)
            cells += [f"{shell:.4g}", f"{rule:.4g}", f"{rule / shell:.2f}"] if shell else [""] * 3
        row(one["name"], one["origin"], *cells)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--analyse", action="store_true")
    recorded = list(csv.DictReader(RECORDED.read_text(encoding="utf-8").splitlines()))
    if parser.parse_args().analyse:
        with Runner(store=STORE) as cores:
            analyse(recorded, cores)
    table(recorded)
