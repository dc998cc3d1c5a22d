"""`coldframe optimise`."""

from coldframe.commands.common.frame_output import CaseFile, deliver, output_folder, overrides, warn
from coldframe.commands.common.options import Catalogue, Json, Out, Seed, Set, Solver
from coldframe.results.summary import was_stopped
from coldframe.saving.outputs import RESULT_FILES, save_result
from coldframe.services.verifier import solver_warnings


def command(
    path: CaseFile,
    catalogue: Catalogue = None,
    settings: Set = None,
    seed: Seed = None,
    solver: Solver = None,
    out: Out = None,
    as_json: Json = False,
) -> None:
    """Find the lightest frame that passes."""
    from coldframe.reading.reader import read_case

    case = read_case(path, overrides(settings, catalogue, seed, solver))
    folder = output_folder(path, "", out, as_json, RESULT_FILES)
    warn([*case.warnings, *solver_warnings()])

    from coldframe.services.calculations import optimised
    from coldframe.terminal.frames import search_progress, show_result

    with search_progress() as progress:
        found = optimised(case, progress, for_report=folder is not None)
    data = found.data
    deliver(
        data,
        lambda: show_result(data),
        lambda into: save_result(into, found),
        folder,
        as_json,
        data["feasible"],
        was_stopped(data),
    )
