"""Scoring many candidate frames in one call, on every core."""

import multiprocessing
import os
import signal
import threading
import warnings
from typing import NamedTuple, Self

import numpy as np

from coldframe.frame.inputs import Effort, Layout
from coldframe.frame.load_table import LoadTable
from coldframe.frame.model import Floats
from coldframe.frame.problem import Problem
from coldframe.frame.processes import Processes
from coldframe.frame.workspace import Work, empty_work, has_room, station_capacity
from coldframe.sections.compiler import compiled, on_every_core, usable_cores
from coldframe.sections.properties import Properties

LAYOUT = np.dtype([(name, float) for name in Layout._fields])
SECTION = np.dtype([(name, float) for name in Properties._fields])
OPENSEES_FINENESS = 4.0  # in the search, where each element costs time; results take the full mesh
FEWEST_TO_SHARE = 8  # candidates; handing fewer to other cores costs more than it saves


class Scores(NamedTuple):
    objective: Floats  # kg/m², or cost
    utilisation: Floats
    violation: Floats  # the sum over the checks of max(0, utilisation - 1)
    sway: Floats  # the eaves' sway over its limit; negative where it was not checked


class Evaluator:
    """With `opensees`, OpenSeesPy analyses every candidate, in processes that end with the `with` block."""

    def __init__(self, problem: Problem, opensees: bool = False) -> None:
        from coldframe.frame.kernels import KERNELS

        self.problem, self.opensees = problem, opensees
        self._kernel = compiled(KERNELS[problem.basis.assess], allocates=False)
        self._table = LoadTable(problem)
        self._work: dict[int, Work] = {}
        self._pool: Processes | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool is not None:
            self._pool.shutdown(cancel_futures=True)
            self._pool = None

    def prepare(self) -> None:
        """Load the kernel, or compile it if this is its first use."""
        self._score(
            np.zeros((0, len(Layout._fields))),
            np.zeros((0, 3, len(Properties._fields))),
            np.zeros(0),
            Effort(),
            share=False,
        )

    def score(self, layouts: Floats, sections: Floats, ceilings: Floats, effort: Effort) -> Scores:
        """`layouts` is [candidate, Layout's fields], and `sections` [candidate, member, Properties' fields].

        A candidate whose objective must be above its ceiling is not analysed.
        """
        fineness = OPENSEES_FINENESS if self.opensees else effort.fineness
        effort = effort._replace(opensees=self.opensees, fineness=fineness)
        share = len(layouts) >= FEWEST_TO_SHARE and usable_cores() > 1
        if self.opensees and share:
            pieces = zip(
                *(np.array_split(rows, 4 * usable_cores()) for rows in (layouts, sections, ceilings)),
                strict=True,
            )
            futures = [self._processes().submit(_score_in_worker, a, b, c, effort) for a, b, c in pieces]
            return Scores(*np.concatenate([future.result() for future in futures]).T)
        return Scores(*self._score(layouts, sections, ceilings, effort, share).T)

    def _score(
        self, layouts: Floats, sections: Floats, ceilings: Floats, effort: Effort, share: bool
    ) -> Floats:
        rules, scores = self.problem.rules, np.zeros((len(layouts), len(Scores._fields)))
        entries = self._table.entries(layouts[:, :3].tolist())
        records = (
            np.ascontiguousarray(layouts).view(LAYOUT).reshape(-1),
            np.ascontiguousarray(sections).view(SECTION).reshape(-1, 3),
        )
        batch, loading = (*records, entries, np.array(ceilings, dtype=float), scores), self._table.loading
        stations = station_capacity(rules, layouts[:, 0].max(initial=0), effort.fineness)

        def run(first: int, step: int) -> None:
            work = self._work.get(first)
            if work is None or not has_room(work, len(loading.combinations), stations):
                work = self._work[first] = empty_work(len(loading.combinations), stations)
            self._kernel(rules, effort, loading, work, batch, first, step)

        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # numba's, that the call to OpenSeesPy takes the GIL
            on_every_core(run) if share else run(0, 1)
        return scores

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


def _score_in_worker(layouts: Floats, sections: Floats, ceilings: Floats, effort: Effort) -> Floats:
    return _worker[0]._score(layouts, sections, ceilings, effort, share=False)
