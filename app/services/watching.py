"""Following a search from Python, and stopping it without a signal."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Protocol

# What is going on, the share of that step that is done, and the best objective so far. None is unknown.
OnProgress = Callable[[str, float | None, float | None], object]


class Cancel(Protocol):
    """A `threading.Event`, or the like."""

    def is_set(self) -> bool: ...


class Cancelled(Exception):
    """The search was cancelled before it had anything to return."""


@contextmanager
def watched(
    progress: OnProgress | None, cancel: Cancel | None
) -> Iterator[Callable[[str, float | None, float], None]]:
    """A search's progress callback. It cancels as Ctrl-C does, which every search knows how to end on."""

    def cancelled() -> bool:
        return cancel is not None and cancel.is_set()

    def report(what: str, share: float | None, best: float) -> None:
        if progress is not None:
            progress(what, share, best if math.isfinite(best) else None)
        if cancelled():
            raise KeyboardInterrupt

    try:
        if cancelled():
            raise KeyboardInterrupt
        yield report
    except KeyboardInterrupt:
        if not cancelled():
            raise
        raise Cancelled("the search was cancelled before it had anything to return") from None
