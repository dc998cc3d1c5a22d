"""`coldframe study`."""

from pathlib import Path
from typing import Annotated

import typer

from coldframe import status
from coldframe.commands.common.delivery import save_then_show
from coldframe.commands.common.frame_output import output_folder, overrides, warn
from coldframe.commands.common.options import Catalogue, Json, Out, Seed, Set, Solver
from coldframe.reading.errors import printable
from coldframe.services.verifier import solver_warnings

StudyFile = Annotated[Path, typer.Argument(metavar="STUDY", help="A YAML study: a case, and keys to vary.")]
Workers = Annotated[
    int | None,
    typer.Option("--workers", min=1, max=1024, help="Local processes. One for each core if not given."),
]
Scheduler = Annotated[
    str | None, typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster instead.")
]
Stock = Annotated[
    int | None,
    typer.Option("--stock", metavar="N", help="Also choose the best 1, 2, ... N sections to stock."),
]


def command(
    path: StudyFile,
    stock: Stock = None,
    workers: Workers = None,
    scheduler: Scheduler = None,
    catalogue: Catalogue = None,
    settings: Set = None,
    seed: Seed = None,
    solver: Solver = None,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Optimise every cell of a span table. Run it again to go on where it stopped."""
    from coldframe.reading.study import read_study

    study = read_study(path, overrides(settings, catalogue, seed, solver))
    folder = output_folder(path, "", out, as_json, ())
    warn([*study.warnings, *solver_warnings()])

    from coldframe.results.study import CELLS
    from coldframe.services.study_run import run_study
    from coldframe.terminal.study import print_json, show_study, study_progress

    try:
        with study_progress() as progress:
            result = run_study(study, folder, workers, scheduler, stock, progress)
    except KeyboardInterrupt:
        kept = f"To go on from the cells that were saved in {folder}, run the same command."
        status.say(f"Stopped. {kept if folder else 'Give --out to keep finished cells.'}")
        raise typer.Exit(status.STOPPED) from None
    written = save_then_show(folder, result.save, lambda: (print_json if as_json else show_study)(result))
    if written and not as_json:
        tables = ", ".join(file.name for file in written if file.parent == folder)
        print(f"\nSaved in {folder}: {tables}, {CELLS}/")
    if crashed := [entry for entry in result.entries if entry.crash]:
        for entry in crashed:
            status.say(printable(f"error: {entry.cell.label}: crashed: {entry.crash}", 600))
        status.say("The same command tries those cells again, and --json gives their tracebacks.")
        raise typer.Exit(status.BROKEN)
    raise typer.Exit(status.PASSES if result.feasible else status.FAILS)
