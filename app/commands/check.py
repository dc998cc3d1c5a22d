"""`coldframe check`."""

from coldframe.commands.frame_output import CaseFile, deliver, output_folder, overrides, warn
from coldframe.commands.options import Catalogue, Json, Out, Seed, Set, Solver
from coldframe.outputs import RESULT_FILES, save_result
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
    """Check one frame: a case with nothing left to search, or a saved result.json."""
    from coldframe.cases.saved import read_for_check, require_fixed

    case, saved = read_for_check(path, overrides(settings, catalogue, seed, solver))
    require_fixed(case)
    folder = output_folder(path, "-check", out, as_json, RESULT_FILES)
    warn([*case.warnings, *solver_warnings()])

    from coldframe.calculations import checked
    from coldframe.terminal import show_result

    found = checked(case, saved)
    deliver(
        found.data,
        lambda: show_result(found.data),
        lambda into: save_result(into, found),
        folder,
        as_json,
        found.data["feasible"],
    )
