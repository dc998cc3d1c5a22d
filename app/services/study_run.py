"""Running a study: every cell optimised and saved, each then tried with its neighbours' designs."""

import json
import os
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from coldframe.reading.case.schema import Case
from coldframe.reading.errors import InputError, printable
from coldframe.reading.study import Study, read_study
from coldframe.results.study import CELLS, Entry, StockAdvice, cell_file
from coldframe.results.summary import Data, json_text, objective_of, summary_row
from coldframe.saving.files import OutputError, check_writable, write_files
from coldframe.services.verifier import require_solver
from coldframe.study_result import CELL_FILES, STOCK_FILES, STUDY_FILES, StudyResult, inputs_of

if TYPE_CHECKING:
    from coldframe.optim.runner.store import Store
    from coldframe.services.study_work import OnProgress, Work

SAVED = ".saved"  # in the output folder: what a later run goes on from
MOST_STOCKED = 18


class _SavedCells:
    """Fetches a cell's full result. A temporary store lasts as long as this does."""

    def __init__(self, store: "Store", scratch: object) -> None:
        self._store, self._scratch = store, scratch

    def __call__(self, case: Case) -> Data:
        from coldframe.services.study_tasks import optimise_cell
        from coldframe.services.study_work import task_key

        key = task_key(optimise_cell.__name__, case)
        try:
            return dict(self._store.load(key))
        except KeyError:  # deleted or damaged since; the search repeats exactly
            return dict(self._store.save(key, json.dumps(optimise_cell(case))))


def load_study(path: str | Path, overrides: Sequence[str] = ()) -> Study:
    """Read a study, and each of its cells as a case. Each override is `KEY=VALUE`, as after `--set`."""
    return read_study(path, [overrides] if isinstance(overrides, str) else list(overrides))


def study(
    study: Study | str | Path,
    *,
    out: str | Path | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    stock: int | None = None,
) -> StudyResult:
    """Optimise every cell. With `out`, the files go there, and a later call goes on from what is saved.

    `workers` is a number of local processes, `scheduler` the address of a Dask cluster, and `stock` the
    greatest number of sections for which to choose a stock.
    """
    read = study if isinstance(study, Study) else read_study(study)
    result = run_study(read, None if out is None else Path(out), workers, scheduler, stock)
    if out is not None:
        result.save(out)
    return result


def run_study(
    study: Study,
    out: Path | None,
    workers: int | None = None,
    scheduler: str | None = None,
    stock: int | None = None,
    progress: "OnProgress" = lambda *_: None,
) -> StudyResult:
    """The caller saves the result. Where no finished study is, cells are also written as they end."""
    if stock is not None and not 1 <= stock <= MOST_STOCKED:
        raise InputError(f"stock: {stock} is not a number of sections from 1 to {MOST_STOCKED}")
    if workers is not None and scheduler is not None:
        raise InputError("give workers or a scheduler, not both: a cluster has its own workers")
    if out is not None:
        check_writable(out, [*STUDY_FILES, *(STOCK_FILES if stock else ())])
        check_writable(out / CELLS, map(cell_file, study.cells))

    from coldframe.optim.runner.runner import Runner, RunnerError
    from coldframe.services.study_work import Work

    finished = out is not None and any(os.path.lexists(out / name) for name in STUDY_FILES)
    scratch, store = None, None if out is None else out / SAVED
    if out is None:
        with suppress(OSError):  # the cells then stay in memory
            scratch = tempfile.TemporaryDirectory(prefix="coldframe-", ignore_cleanup_errors=True)
            store = Path(scratch.name)
    try:
        with Runner(store=store, workers=workers, scheduler=scheduler) as runner:
            _prepare(study, compile_here=scheduler is None)
            work = Work(runner, scheduler is not None, progress)
            entries = _optimise_cells(study, work, None if finished else out)
            result = StudyResult(study, entries, _SavedCells(runner.store, scratch))
            _try_neighbours(study, work, result.entries)
            if stock:
                _choose_stock(result, work, stock)
    except RunnerError as error:
        raise InputError(str(error)) from None
    return result


def _prepare(study: Study, compile_here: bool) -> None:
    """Derive each catalogue and compile each solver once, which finds what only they show to be wrong."""
    from coldframe.optim.buildings.evaluator import Evaluator
    from coldframe.optim.buildings.scoreboard import Scoreboard
    from coldframe.services.calculations import search_setting

    kinds = {}
    for cell in study.cells:
        try:
            if compile_here:
                require_solver(cell.case)
            problem, space = search_setting(cell.case)
        except InputError as fault:
            raise study.error(cell, fault) from None
        kinds[cell.case.basis, space.source.shaped] = problem, space
    for problem, space in kinds.values() if compile_here else ():
        Scoreboard(Evaluator(problem), space).score(space.lower[None], 1.0)


def _optimise_cells(study: Study, work: "Work", out: Path | None) -> list[Entry]:
    from coldframe.optim.runner.runner import Failure
    from coldframe.services.study_tasks import design_in, optimise_cell

    entries = [Entry(cell) for cell in study.cells]
    cases = {index: (cell.case,) for index, cell in enumerate(study.cells)}
    earlier_cells = CELL_FILES
    for index, data in work.run("optimising", optimise_cell, cases):
        entry = entries[index]
        if isinstance(data, Failure):
            entry.crash, entry.traceback = data.reason, data.details
            continue
        entry.row, entry.why = summary_row(data), " ".join(data["advice"])
        entry.warnings = [warning for warning in data["warnings"] if warning not in entry.cell.case.warnings]
        entry.verified_by = data["verified_by"]
        entry.limits = data["caveat"], tuple(data["not_checked"])
        if data["feasible"]:
            entry.design, entry.objective = design_in(entry.cell.case, data), objective_of(data)
        if out is not None:
            with suppress(OutputError):  # saving the whole study tries again, and reports it
                files = {cell_file(entry.cell): json_text(data)}
                write_files(out / CELLS, files, earlier_cells, inputs_of(study))
                earlier_cells = ""
    return entries


def _try_neighbours(study: Study, work: "Work", entries: list[Entry]) -> None:
    """This flags a cell and never replaces it, so that each stays what `optimise` gives for its case."""
    from coldframe.optim.runner.runner import Failure
    from coldframe.services.study_tasks import try_neighbours

    def choice(entry: Entry) -> object:
        return entry.cell.case.sections, entry.cell.case.steel, entry.cell.case.element

    others = {
        index: [entries[other] for other in study.neighbours(index) if entries[other].design]
        for index, entry in enumerate(entries)
        if not entry.crash
    }
    tasks = {
        index: (
            entries[index].cell.case,
            entries[index].objective,
            [(other.design, choice(other) == choice(entries[index])) for other in around],
        )
        for index, around in others.items()
        if around
    }
    for index, found in work.run("trying neighbours' designs", try_neighbours, tasks):
        entry = entries[index]
        if isinstance(found, Failure):
            entry.warnings.append(
                f"Its neighbours' designs could not be tried: {printable(found.reason, 200)}"
            )
        elif found is not None:
            entry.beaten = {
                "values": others[index][found["neighbour"]].cell.values,
                "percent": entry.objective and round(100 * (1 - found["objective"] / entry.objective), 2),
                "design": found["design"],
            }


def _choose_stock(result: StudyResult, work: "Work", most: int) -> None:
    from coldframe.services.study_stock import StockSearch

    free = {
        index: (entry.design, entry.objective, entry.row)
        for index, entry in enumerate(result.entries)
        if entry.design and entry.objective
    }
    nothing = StockAdvice("No cell has a frame, so there is nothing to stock.")
    result.advice = StockSearch(result.study, work, free).advice(most) if free else nothing
