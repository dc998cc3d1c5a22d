"""Files that only save time. One that is missing, damaged or cannot be written is never an error."""

import hashlib
import logging
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path


def user_cache() -> Path | None:
    """The folder that COLDFRAME_CACHE names, or else the user's own. None for a user without a home."""
    if asked := os.environ.get("COLDFRAME_CACHE"):
        return Path(asked)
    from platformdirs import user_cache_path

    with suppress(OSError, RuntimeError, KeyError):
        folder = user_cache_path("coldframe")
        if folder.is_absolute():  # else it starts with a "~" that stands for nothing
            return folder
    return None


def read_checked(path: Path) -> bytes | None:
    """What `write_checked` wrote under this name, or None unless every byte is as it was written."""
    try:
        checksum, _, content = path.read_bytes().partition(b"\n")
    except OSError:
        return None
    return content if checksum == _checksum(path, content) else None


def write_checked(path: Path, content: bytes) -> bool:
    return write_whole(path, _checksum(path, content) + b"\n" + content)


def write_whole(path: Path, content: bytes) -> bool:
    """Write aside and then move, so that another process reads all or nothing. Says whether it worked."""
    # Not `tempfile`, which on Windows retries almost for ever in a folder that it may not write to.
    aside = path.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with aside.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        aside.replace(path)
    except OSError:
        return False
    finally:
        with suppress(OSError):
            aside.unlink()
    return True


def remove_half_written(folder: Path) -> None:
    """Remove what a kill left of `write_whole`. A write that is under way fails, at a cost in time."""
    with suppress(OSError):
        for path in folder.glob(f".{'[0-9a-f]' * 16}.tmp"):
            path.unlink(missing_ok=True)


def _checksum(path: Path, content: bytes) -> bytes:
    return hashlib.sha256(os.fsencode(path.name) + content).hexdigest().encode()


@contextmanager
def unlogged(library: str) -> Iterator[None]:
    """Keep a library from printing its complaints about its own cache."""
    logger = logging.getLogger(library)
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        yield
    finally:
        logger.setLevel(level)
