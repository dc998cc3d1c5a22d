"""Changing several files at once: all of them or, after a failure, none."""

import errno
import os
import re
import secrets
import shutil
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self

ABANDONED_AFTER = 600.0  # seconds
_TEMPORARY = re.compile(r"\.coldframe-[0-9a-f]{16}\.tmp")
_WINDOWS_PAUSES = (0.05, 0.2, 0.5)  # seconds; a virus scanner holds each new file for a moment


class OutputError(ValueError):
    """A file cannot be written, or must not be."""


@contextmanager
def explained(path: Path, doing: str = "written") -> Iterator[None]:
    """Turns a failure of the system into an error that names the path."""
    try:
        yield
    except OSError as error:
        advice = ""
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            advice = "; free some space on that disk, or choose another --out"
        elif error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY) and os.path.isfile(path):
            advice = "; close it if another program has it open"
        raise OutputError(f"{path}: cannot be {doing}: {error.strerror or error}{advice}") from error


def temporary_in(folder: Path) -> Path:
    return folder / f".coldframe-{secrets.token_hex(8)}.tmp"


def write_durably(path: Path, content: bytes, mode: str) -> None:
    with open(path, mode) as file:
        file.write(content)
        file.flush()
        try:
            os.fsync(file.fileno())
        except OSError as error:
            if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # some network drives cannot sync
                raise


class Swap:
    """Changes that are prepared one by one in a `with` block, and made together by `commit`."""

    def __init__(self) -> None:
        self._changes: dict[Path, Path | None] = {}  # a file, and its new content; None removes it
        self._temporaries: list[Path] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with signals_held():
            for temporary in self._temporaries:
                with suppress(OSError):
                    temporary.unlink()

    def put(self, path: Path, content: bytes) -> None:
        self._changes[path] = staged = self._temporary_beside(path)
        with explained(path):
            write_durably(staged, content, "xb")

    def remove(self, path: Path) -> None:
        self._changes[path] = None

    def commit(self) -> None:
        # The old files are copied, not moved aside, so that even a kill leaves none of them missing.
        copies = {path: self._temporary_beside(path) for path in self._changes if os.path.lexists(path)}
        for path, copy in copies.items():
            with explained(path, "replaced"):
                shutil.copyfile(path, copy)
            with suppress(OSError):
                shutil.copystat(path, copy)
        begun: list[Path] = []
        with signals_held():
            try:
                for path, staged in self._changes.items():
                    begun.append(path)
                    with explained(path, "replaced" if staged else "removed"):
                        _change(path, staged)
            except BaseException as error:
                changed = [path for path in begun if not os.path.lexists(self._changes[path] or path)]
                if lost := [str(path) for path in changed if not _put_back(path, copies.get(path))]:
                    mixed = f"{', '.join(lost)}: could not be put back, so the folder mixes two runs"
                    raise OutputError(f"{error}\n{mixed}; run the command again".lstrip()) from error
                raise

    def _temporary_beside(self, path: Path) -> Path:
        self._temporaries.append(temporary_in(path.parent))
        return self._temporaries[-1]


def _change(path: Path, staged: Path | None) -> None:
    def attempt() -> None:
        if staged is None:
            path.unlink(missing_ok=True)
        else:
            staged.replace(path)

    for pause in _WINDOWS_PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            return attempt()
        time.sleep(pause)
    return attempt()


def _put_back(path: Path, copy: Path | None) -> bool:
    with suppress(OSError):
        _change(path, copy)
        return True
    if copy is not None:
        with suppress(OSError):  # a file that cannot be replaced may still be written into
            shutil.copyfile(copy, path)
            return True
    return False


@contextmanager
def signals_held() -> Iterator[None]:
    """Ctrl-C, or a request to end, takes effect only after the block."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    numbers = [getattr(signal, name, None) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")]
    handlers = {number: signal.getsignal(number) for number in numbers if number}
    handlers = {number: handler for number, handler in handlers.items() if handler is not None}
    held: list[int] = []
    try:
        for number in handlers:
            signal.signal(number, lambda received, _: held.append(received))
        yield
    finally:
        for number, handler in reversed(handlers.items()):
            signal.signal(number, handler)
        for received in dict.fromkeys(held):
            signal.raise_signal(received)


@contextmanager
def locked(folder: Path) -> Iterator[bool]:
    """Whether other runs are kept out of the folder. They cannot be on Windows or some network drives."""
    if sys.platform == "win32":
        yield False
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        alone = False
        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            alone = True
        yield alone
    finally:
        os.close(descriptor)


def remove_abandoned(folder: Path, alone: bool) -> None:
    """Remove the temporary files of a run that was killed. Without a lock, only their age tells."""
    for name in filter(_TEMPORARY.fullmatch, os.listdir(folder)):
        with suppress(OSError):
            times = (folder / name).lstat()
            if alone or time.time() - max(times.st_mtime, times.st_ctime) > ABANDONED_AFTER:
                (folder / name).unlink()
