"""The order in which every command ends: its files, then its answer."""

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
    before = _times_in(folder)
    try:
        try:
            written = [] if folder is None else save(folder)
        finally:
            show()
    except KeyboardInterrupt:
        if folder is not None:
            saved = _times_in(folder) != before
            status.say(f"The files are saved in {folder}." if saved else f"Nothing was saved in {folder}.")
        raise
    if gone := sorted(before.keys() - _times_in(folder).keys()):
        status.say(f"Removed from {folder}, as they were of an earlier run: {', '.join(gone)}")
    return written


def _times_in(folder: Path | None) -> dict[str, int]:
    """When each of the folder's visible files was last changed."""
    with suppress(OSError):
        files = folder.glob("[!.]*") if folder else ()
        return {path.name: path.stat().st_mtime_ns for path in files if path.is_file()}
    return {}
