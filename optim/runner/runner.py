"""Runs many long tasks in this process, on the local cores or on a Dask cluster, and loses none of them."""

import contextlib
import pickle
import time
from collections import deque
from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any, Protocol, Self

from coldframe.optim.runner.cluster import Cluster
from coldframe.optim.runner.store import Store, content_key, source_digest
from coldframe.optim.runner.task import Failure, Outcome, RunnerError, attempt
from coldframe.optim.runner.workers import LocalCores
from coldframe.sections.formulas.compiler import usable_cores

__all__ = ["Failure", "Progress", "Runner", "RunnerError", "content_key", "run_tasks", "source_digest"]


@dataclass(frozen=True)
class Progress:
    done: int  # including the reused and the failed
    total: int
    reused: int
    failed: int
    seconds_left: float | None  # unknown until a task has been computed


class Machines(Protocol):
    def capacity(self) -> int:
        """How many tasks to keep under way."""

    def submit(self, task: bytes, report: Callable[[Outcome | RunnerError], None]) -> Callable[[], None]:
        """Starts a pickled (function, argument), and returns what cancels it."""

    def close(self) -> None: ...


class Runner:
    """Keeps its workers from one batch to the next; use it in a `with` block.

    `workers` is the number of local processes, one for each core unless given; 1 means this process.
    With a `scheduler`, the cluster's workers are used instead.
    """

    def __init__(
        self, *, store: str | Path | None = None, workers: int | None = None, scheduler: str | None = None
    ) -> None:
        if workers is not None and workers < 1:
            raise RunnerError(f"workers: {workers} is not 1 or more")
        self.store = Store(store)
        self._machines: Machines | None = None
        if scheduler is not None:
            self._machines = Cluster(scheduler)
        elif (count := workers or usable_cores()) > 1:
            self._machines = LocalCores(count)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._machines:
            self._machines.close()

    def run(
        self,
        function: Callable[[Any], Any],
        tasks: Mapping[str, Any],
        on_progress: Callable[[Progress], None] | None = None,
    ) -> Generator[tuple[str, Any], None, None]:
        """(key, `function(tasks[key])` or a Failure): first the saved results, then the rest as they end.

        A key stands for everything that the result depends on: see `content_key`. The function must be
        importable, its argument picklable and its result fit for JSON, through which it always passes, so
        that a new result and a saved one are alike. Failures are not saved.
        """
        tell = on_progress or (lambda _: None)
        total, reused, failed = len(tasks), 0, 0
        waiting: deque[str] = deque()
        tell(Progress(0, total, 0, 0, None))
        for key in tasks:
            try:
                saved = self.store.load(key)
            except KeyError:
                waiting.append(key)
                continue
            reused += 1
            tell(Progress(reused, total, reused, 0, None))
            yield key, saved
        start = time.monotonic()
        with contextlib.closing(self._outcomes(function, tasks, waiting)) as outcomes:
            for computed, (key, outcome) in enumerate(outcomes, 1):
                failed += isinstance(outcome, Failure)
                result = outcome if isinstance(outcome, Failure) else self.store.save(key, outcome)
                left = (time.monotonic() - start) / computed * (total - reused - computed)
                tell(Progress(reused + computed, total, reused, failed, left))
                yield key, result

    def _outcomes(
        self, function: Callable[[Any], Any], tasks: Mapping[str, Any], waiting: deque[str]
    ) -> Generator[tuple[str, Outcome], None, None]:
        machines = self._machines
        if machines is None:
            yield from ((key, attempt(function, tasks[key])) for key in waiting)
            return
        if getattr(function, "__module__", None) == "__main__":
            raise TypeError("workers import the task's function, so it cannot be defined in the main script")
        ended: SimpleQueue[tuple[str, Outcome | RunnerError]] = SimpleQueue()
        running: dict[str, Callable[[], None]] = {}

        def start(key: str) -> None:
            task = pickle.dumps((function, tasks[key]))
            running[key] = machines.submit(task, lambda outcome: ended.put((key, outcome)))

        try:
            while waiting or running:
                capacity = machines.capacity() if ended.empty() else 0  # first save what has ended
                while waiting and len(running) < capacity:
                    start(waiting.popleft())
                try:
                    key, outcome = ended.get(timeout=1)
                except Empty:
                    continue
                del running[key]
                if isinstance(outcome, RunnerError):
                    raise outcome
                yield key, outcome
        finally:
            for cancel in running.values():
                cancel()


def run_tasks(
    function: Callable[[Any], Any],
    tasks: Mapping[str, Any],
    *,
    store: str | Path | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> Generator[tuple[str, Any], None, None]:
    """One batch on a Runner of its own."""
    with Runner(store=store, workers=workers, scheduler=scheduler) as runner:
        yield from runner.run(function, tasks, on_progress)
