"""One task's outcome, and the loop of the worker process that computes them."""

import _thread
import json
import os
import pickle
import signal
import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from queue import SimpleQueue
from typing import Any

GRACE = 2.0  # seconds in which an interrupted task may tidy up


class RunnerError(ValueError):
    """The tasks cannot be run, or their results cannot be saved."""


@dataclass(frozen=True)
class Failure:
    """A task that raised, or that kept killing its worker."""

    reason: str
    details: str = ""  # the traceback


Outcome = str | Failure  # a result is carried as JSON


def attempt(function: Callable[[Any], Any], argument: Any) -> Outcome:
    try:
        return json.dumps(function(argument))
    except Exception as error:
        return Failure(f"{type(error).__name__}: {error}", traceback.format_exc())


def serve() -> None:
    """Answers tasks from standard input. That closes however the parent ends, and so ends this process."""
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)  # whatever a task prints must not get among the replies
    signal.signal(signal.SIGINT, signal.default_int_handler)
    tasks: SimpleQueue[bytes | None] = SimpleQueue()

    def listen() -> None:
        try:
            while True:
                tasks.put(pickle.load(requests))
        finally:
            _thread.interrupt_main()
            tasks.put(None)
            time.sleep(GRACE)
            os._exit(1)

    threading.Thread(target=listen, daemon=True).start()
    while task := tasks.get():
        pickle.dump(attempt(_unpack_and_call, task), replies)
        replies.flush()


def _unpack_and_call(task: bytes) -> Any:
    function, argument = pickle.loads(task)
    return function(argument)
