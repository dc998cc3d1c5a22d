"""Tasks on an existing dask.distributed cluster, whose machines have coldframe but no disk in common."""

import logging
import time
import warnings
from collections.abc import Callable
from importlib.metadata import version
from typing import Any

from coldframe.optim.runner.task import Failure, Outcome, RunnerError
from coldframe.optim.runner.workers import Workers

CONNECT_WITHIN = 10.0  # seconds
WORKERS_WITHIN = 120.0

# On a Dask worker, each thread hands its task to a process. OpenSeesPy has one model to a process, and a
# process can be stopped when the client has gone, which a thread cannot.
_workers = Workers()


def _compute(task: bytes, expected: str) -> Outcome | RunnerError:
    from distributed import get_worker

    if version("coldframe") != expected:
        return RunnerError(f"a worker has coldframe {version('coldframe')}, and this machine {expected}")
    worker = get_worker()
    state = worker.state.tasks[worker.get_current_task()]
    return _workers.compute(task, lambda: bool(state.state == "cancelled"))


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise RunnerError("--scheduler needs Dask: pip install 'coldframe[cluster]'") from None
        self._address = address
        if not address.strip():  # Dask would start a cluster of its own, with open ports
            raise RunnerError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
        logging.getLogger("distributed").setLevel(
            logging.CRITICAL
        )  # its tracebacks; the cause is ours to tell
        try:
            with warnings.catch_warnings(action="ignore"):
                self._client: Any = Client(address, timeout=CONNECT_WITHIN, set_as_default=False)
        except Exception as error:
            raise RunnerError(f"no Dask scheduler answers at {address}: {error}") from error
        self._last_worker = time.monotonic()
        self._version = version("coldframe")

    def capacity(self) -> int:
        try:
            threads = sum(self._client.nthreads().values())
        except Exception as error:
            raise self._lost() from error
        if threads:
            self._last_worker = time.monotonic()
        elif time.monotonic() - self._last_worker > WORKERS_WITHIN:
            raise RunnerError(f"the scheduler at {self._address} has had no workers for {WORKERS_WITHIN:g} s")
        return int(threads)

    def submit(self, task: bytes, report: Callable[[Outcome | RunnerError], None]) -> Callable[[], None]:
        from distributed import KilledWorker

        def ended(future: Any) -> None:
            try:
                report(future.result())
            except KilledWorker:  # Dask has tried it on several
                report(Failure("every worker that took it died"))
            except BaseException as error:
                report(self._lost() if future.cancelled() else self._unfit(error))

        try:
            future = self._client.submit(_compute, task, self._version, pure=False)
        except Exception as error:
            raise self._lost() from error
        future.add_done_callback(ended)
        return lambda: future.release()

    def close(self) -> None:
        self._client.close()

    def _lost(self) -> RunnerError:
        return RunnerError(f"lost the scheduler at {self._address}; the same command will go on from here")

    def _unfit(self, error: BaseException) -> RunnerError:
        return RunnerError(
            f"the cluster at {self._address} cannot run the task: is coldframe installed on its scheduler "
            f"and workers? {type(error).__name__}: {error}"
        )
