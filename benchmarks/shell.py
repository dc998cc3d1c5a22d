"""The shell model against Ye et al. (2018) and the tests of Ye et al. (2019).

    python benchmarks/shell.py [PART ...]

Needs CalculiX. Every analysis is kept under results/benchmarks/shell, so a second run computes nothing.
"""

import sys
import time
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import shell_timing

from coldframe.optim.runner.runner import Failure, Runner
from coldframe.optim.sections.energy.search import optimise_energy
from coldframe.optim.sections.energy.settings import EnergySettings
from coldframe.optim.sections.energy.trial import Task, task_key
from coldframe.sections.shapes.channel import Channel, parse_channel
from coldframe.sections.shapes.families import family_named
from coldframe.sections.shapes.geometry import fold_extent
from coldframe.sections.shell.settings import ShellSettings
from coldframe.sections.shell.steels import PAPER_STEEL
from coldframe.sections.steel import Steel

STORE = "results/benchmarks/shell"

# Ye et al. (2018), Table 3: thickness -> (energy in J, peak moment in kNm) of the standard 231x75x17.
STANDARD = {1.5: (329, 16.6), 3.0: (963, 45.0), 5.0: (2189, 78.6)}
GROOVES = {"flange_stiffener": 15, "web_stiffener": 15, "web_stiffeners": 2, "web_stiffener_position": 0.2}
# The same table at 1.5 mm: web, flat flange, lip, features; energy and peak moment.
OPTIMA: list[tuple[float, float, float, dict[str, Any], float, float]] = [
    (255, 50, 30, {}, 407, 18.3),
    (255, 50, 30, {"lip_angle": 82}, 413, 18.3),
    (249, 50, 18, {"lip_angle": 89, "flange_stiffener": 15}, 441, 18.6),
    (205, 50, 25, {"lip_angle": 45, **GROOVES}, 512, 19.4),
    (183, 50, 25, {"lip_angle": 135, "fold": 41, "fold_angle": 126}, 508, 20.1),
]
# Ye et al. (2019), Tables 1, 2, 4 and 12: mean outer dimensions, the flat coupon, and the pair's moment.
TESTS = {
    "A230-1 and -2": ("230.45x75.24x17x1.559", Steel(416, 511, 196_000, 0.3, 0.04, 4.0), 23.755),
    "B270-2": ("270.49x50.61x23.16x1.551", Steel(424, 517, 199_000, 0.3, 0.04, 4.15), 28.34),
}


def by_midline(web: float, flange: float, lip: float, thickness: float, **features: Any) -> Channel:
    """Table 3's plates add up to the coil, so they are measured along the middle of the sheet."""
    channel = Channel(web + thickness, flange + thickness, lip + thickness / 2, thickness, **features)
    across, down = fold_extent(channel.as_row())
    return replace(channel, depth=channel.depth + 2 * down, width=channel.width + across)


def analysed(runner: Runner, tasks: Sequence[Task]) -> list[dict[str, Any]]:
    results = dict(runner.run(shell_timing.timed_analysis, {task_key(task): task for task in tasks}))
    for result in results.values():
        if isinstance(result, Failure) or not result["complete"]:
            sys.exit(
                f"An analysis failed: {result.reason if isinstance(result, Failure) else result['setbacks']}"
            )
    return [results[task_key(task)] for task in tasks]


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def beside(ours: float, theirs: float) -> str:
    return f"{ours:.4g} ({ours / theirs - 1:+.1%})"


def cost(result: dict[str, Any]) -> str:
    return f"{result['model']['elements']} elements, {result['route']}, {result['cpu_s']:.0f} s"


def standard(runner: Runner) -> None:
    row("t, mm", "model", "energy, J", "paper", "peak, kNm", "paper", "energy over work", "cost")
    usual = {
        "default": (PAPER_STEEL, ShellSettings()),
        "28 mm": (PAPER_STEEL, ShellSettings(mesh=28)),
        "14 mm": (PAPER_STEEL, ShellSettings(mesh=14)),
    }
    extras = {
        1.5: {"two layers": (PAPER_STEEL, ShellSettings(layers=2))},
        3.0: {
            "two layers": (PAPER_STEEL, ShellSettings(layers=2)),
            "imperfection reversed": (PAPER_STEEL, ShellSettings(imperfection=-0.94)),
            "held at third points": (PAPER_STEEL, ShellSettings(restraint="thirds")),
        },
        5.0: {
            "593 MPa as the tensile strength": (replace(PAPER_STEEL, ultimate_strength=593), ShellSettings())
        },
    }
    for t, (energy, peak) in STANDARD.items():
        variants = usual | extras.get(t, {})
        tasks = [(by_midline(231, 75, 17, t), *variant) for variant in variants.values()]
        for name, r in zip(variants, analysed(runner, tasks), strict=True):
            balance = f"{(r['energy_J'] + r['stored_energy_J']) / r['work_J']:.3f}"
            row(
                t,
                name,
                beside(r["energy_J"], energy),
                energy,
                beside(r["peak_moment_kNm"], peak),
                peak,
                balance,
                cost(r),
            )


def optima(runner: Runner) -> None:
    row("prototype", "energy, J", "paper", "peak, kNm", "paper", "gain", "paper", "ductility", "cost")
    channels = [by_midline(231, 75, 17, 1.5), *(by_midline(*o[:3], 1.5, **o[3]) for o in OPTIMA)]
    start, *results = analysed(runner, [(channel, PAPER_STEEL, ShellSettings()) for channel in channels])
    for number, ((*_, energy, peak), r) in enumerate(zip(OPTIMA, results, strict=True), 1):
        gains = f"{r['energy_J'] / start['energy_J']:.2f}", f"{energy / STANDARD[1.5][0]:.2f}"
        figures = beside(r["energy_J"], energy), energy, beside(r["peak_moment_kNm"], peak), peak
        row(number, *figures, *gains, f"{r['ductility']:.2f}", cost(r))


def tests(runner: Runner) -> None:
    row("beam", "model", "two channels, kNm", "test", "cost")
    span = ShellSettings("bending", length=1200)
    variants = {
        "default": span,
        "held all along": replace(span, restraint="continuous"),
    }
    for beam, (section, steel, moment) in TESTS.items():
        tasks = [(parse_channel(section), steel, settings) for settings in variants.values()]
        for name, r in zip(variants, analysed(runner, tasks), strict=True):
            row(beam, name, beside(2 * r["peak_moment_kNm"], moment), moment, cost(r))


def search(runner: Runner) -> None:
    """As `coldframe shape 231x75x17x3 --objective energy`, in outer dimensions throughout."""
    start, began = parse_channel("231x75x17x3"), time.process_time()
    found = optimise_energy(
        start,
        family_named("plain"),
        PAPER_STEEL,
        EnergySettings(),
        runner,
        analyse=shell_timing.timed_analysis,
    )
    swarm = time.process_time() - began
    channels = [parse_channel("255x50x30x3"), *(trial.channel for trial in found.trials if not trial.failure)]
    papers, *results = analysed(runner, [(channel, PAPER_STEEL, ShellSettings()) for channel in channels])
    row("section", "energy, J", "peak, kNm", "cost")
    for channel, r in zip(channels[1:], results, strict=True):
        row(channel.label, f"{r['energy_J']:.0f}", f"{r['peak_moment_kNm']:.1f}", cost(r))
    assert found.best
    print(f"\nBest: {found.best.channel.label}, {found.best.energy:.0f} J, a gain of {found.gain:.3f}.")
    print(f"The paper's 255x50x30x3: {papers['energy_J']:.0f} J.")
    solver = sum(r["cpu_s"] for r in results)
    failed = len(found.trials) - len(results)
    print(f"{len(found.trials)} analyses, {failed} failed.")
    print(f"Processor time: {solver:.0f} s in the solver, and {swarm:.0f} s in the search.")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (standard, optima, tests, search)}
    if unknown := set(sys.argv[1:]) - set(parts):
        sys.exit(f"No part is called {', '.join(unknown)}: choose from {', '.join(parts)}")
    with Runner(store=STORE) as runner:
        for name in sys.argv[1:] or parts:
            print(f"\n## {name}\n")
            parts[name](runner)
