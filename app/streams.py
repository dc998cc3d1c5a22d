"""Standard output and error that cannot end a command, whether they are closed, full or no longer read."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

# Nobody is reading, which is the user's choice. Windows reports a broken pipe as EINVAL.
_UNREAD = (errno.EPIPE, errno.EINVAL, errno.EBADF, errno.ECONNRESET)


class Forgiving:
    """A stream that, after its first failure, discards what it is given."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._failure: OSError | None = None

    @property
    def lost(self) -> OSError | None:
        """Why output that somebody wanted did not reach them, as on a full disk."""
        return self._failure if self._failure and self._failure.errno not in _UNREAD else None

    def write(self, text: str) -> int:
        if self._failure is None:
            with self._forgiven():
                self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._forgiven():
            self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    @contextmanager
    def _forgiven(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self._failure = self._failure or error
            # Python flushes the stream again at exit, and would change the status if that failed.
            with suppress(OSError, ValueError):
                _send_nowhere(self._stream.fileno())


def _send_nowhere(descriptor: int) -> None:
    nowhere = os.open(os.devnull, os.O_RDWR)
    if nowhere != descriptor:
        os.dup2(nowhere, descriptor)
        os.close(nowhere)
    os.set_inheritable(descriptor, True)


def _usable(stream: TextIO | None) -> TextIO:
    if stream is None:
        return io.StringIO()
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="replace")  # a terminal that cannot show m² still gets the result
    return stream


@contextmanager
def forgiving_streams() -> Iterator[Forgiving]:
    """Gives standard output."""
    for descriptor in range(3):
        try:
            os.fstat(descriptor)
        except OSError:  # the next file opened would take its number, and a library's messages with it
            _send_nowhere(descriptor)
    streams = _usable(sys.stdout), _usable(sys.stderr)
    out, err = map(Forgiving, streams)
    sys.stdout, sys.stderr = out, err
    try:
        yield out
    finally:
        out.flush()
        err.flush()
        sys.stdout, sys.stderr = streams
