"""The order in which every command ends: its files, then its answer."""

import os
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from coldframe import status


def save_then_show(
    folder: Path | None, save: Callable[[Path], list[Path]], show: Callable[[], None], stopped: bool = False
) -> list[Path]:
    """Gives the files that were written. If saving fails, the answer is still shown before the error."""
    if not stopped:
        status.stop_if_asked()
    before = _names_in(folder)
    try:
        written = [] if folder is None else save(folder)
    finally:
        show()
    if gone := sorted(before - _names_in(folder)):
        status.say(f"Removed from {folder}, as they were of an earlier run: {', '.join(gone)}")
    return written


def _names_in(folder: Path | None) -> set[str]:
    with suppress(OSError):
        return {name for name in (os.listdir(folder) if folder else ()) if not name.startswith(".")}
    return set()
