"""`coldframe compare`."""

from coldframe.commands.common.frame_output import CaseFile, deliver, output_folder, overrides, warn
from coldframe.commands.common.options import Catalogue, Json, Out, Seed, Set, Solver
from coldframe.saving.files import check_writable
from coldframe.saving.outputs import COMPARISON_FILES, result_names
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
    """Optimise with the case's own sections, the optimised ones and tailored ones, side by side."""
    from coldframe.reading.reader import read_case

    case = read_case(path, overrides(settings, catalogue, seed, solver))
    folder = output_folder(path, "-compare", out, as_json, COMPARISON_FILES)
    warn([*case.warnings, *solver_warnings()])

    from coldframe.result import Comparison
    from coldframe.services.calculations import compared, compared_catalogues
    from coldframe.terminal.frames import search_progress, show_comparison

    if folder is not None:
        check_writable(folder, result_names(compared_catalogues(case)).values())
    with search_progress() as progress:
        found = compared(case, progress, for_report=folder is not None)
    comparison = Comparison(found)
    data = comparison.to_dict()
    deliver(
        data,
        lambda: show_comparison(data),
        comparison.save,
        folder,
        as_json,
        comparison.feasible,
        comparison.interrupted,
    )
