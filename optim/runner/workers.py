"""Single-threaded worker processes, which are replaced when they die and which die with their parent.

They are plain subprocesses: a multiprocessing pool would run the user's main script again in each worker,
and would give up all its tasks when one worker dies.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from queue import Empty, SimpleQueue

from coldframe.optim.runner.task import GRACE, Failure, Outcome, RunnerError

ATTEMPTS = 3
_ONE_THREAD = dict.fromkeys(
    ["COLDFRAME_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS"],
    "1",
)
_SERVE = "import sys; sys.path[:] = sys.argv[1:]; from coldframe.optim.runner.task import serve; serve()"


class Worker:
    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-c", _SERVE, *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | _ONE_THREAD,
            start_new_session=True,  # Ctrl-C is for the parent, which must not take it for a dead worker
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),  # the same, on Windows
        )
        assert self._process.stdin and self._process.stdout
        self._requests, self._answers = self._process.stdin, self._process.stdout
        self._replies: SimpleQueue[Outcome | None] = SimpleQueue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        with self._answers, contextlib.suppress(EOFError, pickle.UnpicklingError):
            while True:
                self._replies.put(pickle.load(self._answers))
        self._replies.put(None)

    def call(self, task: bytes, cancelled: Callable[[], bool]) -> Outcome | None:
        """None if the process died or the task was cancelled."""
        with contextlib.suppress(OSError):
            pickle.dump(task, self._requests)
            self._requests.flush()
            while not cancelled():
                with contextlib.suppress(Empty):
                    return self._replies.get(timeout=0.2)
        return None

    def stop(self) -> int:
        with contextlib.suppress(OSError):
            self._requests.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(GRACE)
        self._process.kill()
        return self._process.wait()


class Workers:
    """Gives each calling thread an idle worker, or a new one."""

    def __init__(self) -> None:
        self._idle: list[Worker] = []

    def compute(self, task: bytes, cancelled: Callable[[], bool]) -> Outcome:
        for _ in range(ATTEMPTS):
            try:
                worker = self._idle.pop()
            except IndexError:
                worker = Worker()
            outcome = worker.call(task, cancelled)
            if outcome is not None:
                self._idle.append(worker)
                return outcome
            status = worker.stop()
            if cancelled():
                return Failure("cancelled")
        return Failure(f"its worker died {ATTEMPTS} times, the last with status {status}")

    def stop(self) -> None:
        while self._idle:
            self._idle.pop().stop()


class LocalCores:
    def __init__(self, count: int) -> None:
        self._count = count
        self._workers = Workers()
        self._running: dict[threading.Thread, threading.Event] = {}

    def capacity(self) -> int:
        return self._count

    def submit(self, task: bytes, report: Callable[[Outcome | RunnerError], None]) -> Callable[[], None]:
        cancelled = threading.Event()

        def compute() -> None:
            try:
                report(self._workers.compute(task, cancelled.is_set))
            except OSError as error:
                report(RunnerError(f"cannot start a worker: {error}"))

        thread = threading.Thread(target=compute, daemon=True)
        self._running = {other: event for other, event in self._running.items() if other.is_alive()}
        self._running[thread] = cancelled
        thread.start()
        return cancelled.set

    def close(self) -> None:
        for cancelled in self._running.values():
            cancelled.set()
        for thread in self._running:
            if thread.is_alive():
                thread.join()
        self._workers.stop()
