"""`coldframe tradeoff`."""

from typing import Annotated

import typer

from coldframe.commands.common.frame_output import CaseFile, deliver, output_folder, overrides, warn
from coldframe.commands.common.options import Catalogue, Json, Out, Seed, Set
from coldframe.results.summary import SOLVER_NAMES
from coldframe.results.tradeoffs import FRONTS, OBJECTIVES, point_file
from coldframe.services.verifier import solver_warnings
from coldframe.tradeoff_result import TRADEOFF_FILES, Tradeoffs

Points = Annotated[int | None, typer.Option("--points", min=2, max=50, help="At most, on each front.")]


def command(
    path: CaseFile,
    points: Points = None,
    catalogue: Catalogue = None,
    settings: Set = None,
    seed: Seed = None,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Show what less sway, or more clear height, costs in steel."""
    from coldframe.reading.reader import read_case
    from coldframe.services.tradeoff_run import POINTS, find_tradeoffs
    from coldframe.terminal.frames import search_progress

    case, count = read_case(path, overrides(settings, catalogue, seed, None)), points or POINTS
    names = [*TRADEOFF_FILES, *(point_file(front, n + 1) for front in FRONTS for n in range(count))]
    folder = output_folder(path, "-tradeoff", out, as_json, names)
    warn([*case.warnings, *solver_warnings()])
    with search_progress() as progress:
        found = find_tradeoffs(case, count, progress)
    deliver(found.to_dict(), lambda: _show(found), found.save, folder, as_json, found.feasible)


def _show(found: Tradeoffs) -> None:
    from coldframe.terminal.frames import console, show_result, table

    if not found.feasible:
        show_result(found.optimum)
        return
    out, members = console(), list(found.optimum["design"]["sections"])
    for front, title in FRONTS.items():
        headings = [
            "",
            title,
            OBJECTIVES[found.objective],
            "extra",
            "spacing (m)",
            *members,
        ]
        rows = [
            [
                row["point"],
                f"{row[front]:.{3 if front.endswith('_m') else 1}f}",
                f"{row[found.objective]:.2f}",
                f"{row['extra_percent']:+.1f}%",
                f"{row['spacing_m']:.3f}",
                *(row[member] for member in members),
            ]
            for row in found.rows()
            if row["front"] == front
        ]
        out.print(table("", headings, rows, range(5)))
        out.print()
    solver = SOLVER_NAMES[found.optimum["verified_by"]]
    out.print(f"Every frame shown is verified by {solver}. {found.optimum['caveat']}")
