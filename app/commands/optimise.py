"""`coldframe optimise`."""

from coldframe.commands.frame_output import CaseFile, deliver, output_folder, overrides, warn
from coldframe.commands.options import Catalogue, Json, Out, Seed, Set, Solver
from coldframe.outputs import RESULT_FILES, save_result, was_stopped
from coldframe.verifier import solver_warnings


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
    from coldframe.cases.reader import read_case

    case = read_case(path, overrides(settings, catalogue, seed, solver))
    folder = output_folder(path, "", out, as_json, RESULT_FILES)
    warn([*case.warnings, *solver_warnings()])

    from coldframe.calculations import optimised
    from coldframe.terminal import search_progress, show_result

    with search_progress() as progress:
        found = optimised(case, progress)
    deliver(
        found.data,
        lambda: show_result(found.data),
        lambda into: save_result(into, found),
        folder,
        as_json,
        found.data["feasible"],
        was_stopped(found.data),
    )
