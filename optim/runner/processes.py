"""A pool of processes that a script may use without `if __name__ == "__main__"`, on every platform."""

import multiprocessing
import sys
import types
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from typing import Any, TypeVar

T = TypeVar("T")
START_METHOD = "fork" if sys.platform == "linux" else "spawn"
MOST_WORKERS = 61  # that Windows can wait for


class Processes(ProcessPoolExecutor):
    """Its tasks must come from modules that can be imported, not from the script."""

    def __init__(self, count: int, start: Callable[..., object], *arguments: Any) -> None:
        count = min(count, MOST_WORKERS) if sys.platform == "win32" else count
        super().__init__(count, multiprocessing.get_context(START_METHOD), start, arguments)

    def submit(self, task: Callable[..., T], /, *arguments: Any, **keywords: Any) -> Future[T]:
        # Workers start here. A spawned one runs the main script again, unless there seems to be none.
        script = sys.modules["__main__"]
        sys.modules["__main__"] = types.ModuleType("__main__")
        try:
            return super().submit(task, *arguments, **keywords)
        finally:
            sys.modules["__main__"] = script
