"""`coldframe check`."""

from coldframe.commands.common.frame_output import CaseFile, deliver, output_folder, overrides, warn
from coldframe.commands.common.options import Catalogue, Json, Out, Seed, Set, Solver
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
    """Check one frame: a case with nothing left to search, or a saved result.json."""
    from coldframe.reading.saved import read_for_check, require_fixed

    case, saved = read_for_check(path, overrides(settings, catalogue, seed, solver))
    require_fixed(case)
    folder = output_folder(path, "-check", out, as_json, RESULT_FILES)
    warn([*case.warnings, *solver_warnings()])

    from coldframe.services.calculations import checked
    from coldframe.terminal.frames import show_result

    found = checked(case, saved)
    data = found.data
    deliver(
        data,
        lambda: show_result(data),
        lambda into: save_result(into, found),
        folder,
        as_json,
        data["feasible"],
    )
