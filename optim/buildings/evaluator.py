"""Scoring many candidate frames in one call, on every core."""

import multiprocessing
import os
import signal
import threading
import warnings
from typing import Any, NamedTuple, Self

import numpy as np

from coldframe.frame.checks.workspace import Work, empty_work
from coldframe.frame.engine.kernel import Batch, population_kernel
from coldframe.frame.engine.load_table import LoadTable
from coldframe.frame.engine.problem import Problem
from coldframe.frame.model.rules import Effort
from coldframe.frame.model.topology import Candidate
from coldframe.optim.runner.processes import Processes
from coldframe.sections.formulas.compiler import compiled, on_every_core, usable_cores
from coldframe.sections.formulas.records import Floats, dtype_of
from coldframe.sections.mechanics.properties import Properties

USUAL_STATIONS = 96  # that a workspace starts with room for; it grows when a frame needs more
OPENSEES_FINENESS = 4.0  # in the search, where each element costs time; results take the full mesh
FEWEST_TO_SHARE = 8  # candidates; handing fewer to other cores costs more than it saves


class Scores(NamedTuple):
    objective: Floats  # kg/m², or cost
    utilisation: Floats
    violation: Floats  # the sum over the checks of max(0, utilisation - 1)
    sway: Floats  # the eaves' sway over its limit; negative where it was not checked
    headroom: Floats  # mm


class Frames(NamedTuple):
    """Candidates as the solver takes them."""

    layouts: Floats  # [candidate, the layout's fields]
    coordinates: Floats  # [candidate, node, (x, y)]
    sections: Floats  # [candidate, the form's sections, Properties' fields]

    def take(self, rows: Any) -> "Frames":
        return Frames(*(values[rows] for values in self))


class Evaluator:
    """With `opensees`, OpenSeesPy analyses every candidate, in processes that end with the `with` block."""

    def __init__(self, problem: Problem, opensees: bool = False) -> None:
        self.problem, self.opensees, self.topology = problem, opensees, problem.topology()
        self._kernel = compiled(population_kernel(problem.basis.assess), allocates=False)
        self._table = LoadTable(problem)
        self._work: dict[int, Work] = {}  # for each thread
        self._pool: Processes | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool is not None:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None

    def prepare(self) -> None:
        """Load the kernel, or compile it if this is its first use."""
        form = self.problem.form
        sections = np.zeros((0, len(form.sections), len(Properties._fields)))
        self.score(np.zeros((0, len(form.layout._fields))), sections, np.zeros(0), Effort())

    def coordinates(self, layouts: Floats) -> Floats:
        return self.problem.form.coordinates(self.problem.rules, layouts)

    def score(self, layouts: Floats, sections: Floats, ceilings: Floats, effort: Effort) -> Scores:
        """`score_frames`, for candidates whose nodes are still to be placed."""
        return self.score_frames(Frames(layouts, self.coordinates(layouts), sections), ceilings, effort)

    def score_frames(self, frames: Frames, ceilings: Floats, effort: Effort) -> Scores:
        """A candidate whose objective must be above its ceiling is not analysed."""
        fineness = OPENSEES_FINENESS if self.opensees else effort.fineness
        effort = effort._replace(opensees=self.opensees, fineness=fineness)
        share = len(ceilings) >= FEWEST_TO_SHARE and usable_cores() > 1
        if self.opensees and share:
            pool, pieces = self._processes(), np.array_split(np.arange(len(ceilings)), 4 * usable_cores())
            futures = [pool.submit(_score_in_worker, frames.take(at), ceilings[at], effort) for at in pieces]
            return Scores(*np.concatenate([future.result() for future in futures]).T)
        return Scores(*self._score_here(frames, ceilings, effort, share).T)

    def _score_here(self, frames: Frames, ceilings: Floats, effort: Effort, share: bool) -> Floats:
        batch = self._batch(frames, ceilings, effort)

        def run(first: int, step: int) -> None:
            work = self._workspace(first, USUAL_STATIONS)
            while needed := self._kernel(work, batch, first, step):
                work = self._workspace(first, 2 * needed)

        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # numba's, that the call to OpenSeesPy takes the GIL
            on_every_core(run) if share else run(0, 1)
        return batch.scores

    def _batch(self, frames: Frames, ceilings: Floats, effort: Effort) -> Batch:
        """The kernel's records. Every layout starts with the pitch, the spacing and the bays."""
        candidates: Any = np.empty(len(ceilings), dtype_of(Candidate))
        candidates["spacing"], candidates["bays"] = frames.layouts[:, 1:3].T
        candidates["entry"] = self._table.entries(frames.layouts[:, :3].tolist())
        candidates["ceiling"] = ceilings
        sections: Any = np.ascontiguousarray(frames.sections).view(dtype_of(Properties))[..., 0]
        record, scores = (
            np.array([effort], dtype_of(Effort))[0],
            np.zeros((len(ceilings), len(Scores._fields))),
        )
        return Batch(record, candidates, frames.coordinates, sections, self._table.sites, scores)

    def _workspace(self, thread: int, stations: int) -> Work:
        """The thread's own. It is made anew if it is too small, or if the load table has grown."""
        work, loading = self._work.get(thread), self._table.loading
        if work is None or work.loading is not loading or len(work.along) < stations:
            work = self._work[thread] = empty_work(self.topology, loading, stations, compiled=True)
        return work

    def _processes(self) -> Processes:
        if self._pool is None:
            self.prepare()
            self._pool = Processes(usable_cores(), _start_worker, self.problem)
        return self._pool


_worker: list[Evaluator] = []


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _start_worker(problem: Problem) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _worker.append(Evaluator(problem, opensees=True))


def _score_in_worker(frames: Frames, ceilings: Floats, effort: Effort) -> Floats:
    return _worker[0]._score_here(frames, ceilings, effort, share=False)
