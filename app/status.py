"""How a command ends: its exit status, and what it says when that is not a verdict.

This is loaded before anything that may be slow or broken, so it imports only small standard modules.
"""

import _thread
import atexit
import errno
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

PASSES, FAILS, MENDABLE, BROKEN, STOPPED = 0, 1, 2, 3, 130
TRACEBACK = "COLDFRAME_TRACEBACK"

_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NOT_ALLOWED = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EMFILE)
_ctrl_c = threading.Event()


def say(line: str) -> None:
    """On standard error, after whatever has been printed."""
    sys.stdout.flush()
    print(line, file=sys.stderr)


def report(error: BaseException) -> int:
    """Say what ended the command, and give the status for it."""
    status, message = _explanation(error)
    if os.environ.get(TRACEBACK, "0") not in ("", "0"):
        import traceback

        say("".join(traceback.format_exception(error)).rstrip())
    elif status == BROKEN:
        message += f"\nThis says nothing of the design. Set {TRACEBACK}=1 for the traceback."
    say(message)
    return status


def _explanation(error: BaseException) -> tuple[int, str]:
    # Libraries turn a Ctrl-C that reaches them into ImportError, SystemError and more.
    if isinstance(error, KeyboardInterrupt) or _ctrl_c.is_set():
        return STOPPED, "Stopped by Ctrl-C."
    if isinstance(error, _refusals()):
        return MENDABLE, f"error: {error}"
    if isinstance(error, OSError) and (remedy := _remedy(error)):
        return MENDABLE, f"error: {remedy}"
    if isinstance(error, MemoryError):
        return BROKEN, "error: the machine ran out of memory"
    cause = f"{type(error).__name__}: {next(iter(str(error).strip().splitlines()), '')[:300]}".rstrip(": ")
    if isinstance(error, ImportError):
        return (
            BROKEN,
            f"error: a library cannot be loaded, and installing coldframe again may mend it: {cause}",
        )
    return BROKEN, f"error: coldframe failed unexpectedly: {cause}"


def _refusals() -> tuple[type[Exception], ...]:
    """The errors whose message is written for the user."""
    with suppress(Exception):
        from coldframe.frame.errors import SolverError
        from coldframe.loads.errors import LoadError
        from coldframe.reading.errors import InputError
        from coldframe.saving.files import OutputError
        from coldframe.sections.errors import SectionError

        return InputError, LoadError, OutputError, SectionError, SolverError
    return ()


def _remedy(error: OSError) -> str | None:
    import tempfile

    variable = "TEMP" if sys.platform == "win32" else "TMPDIR"
    if "No usable temporary directory" in str(error):
        return f"no temporary folder can be written to; free some space, or set {variable} to another folder"
    cause = f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    if error.errno in _NO_ROOM:
        # Outputs name their own faults, so a nameless one is from a library's scratch file.
        place = "on that disk" if error.filename else f"in {tempfile.tempdir or 'the temporary folder'}"
        return f"{cause}; free some space {place}, or set {variable} to use another temporary folder"
    return cause if error.errno in _NOT_ALLOWED else None


def stop_if_asked() -> None:
    """Raise a Ctrl-C that a library swallowed. What was calculated since then cannot be trusted."""
    if _ctrl_c.is_set():
        raise KeyboardInterrupt


@contextmanager
def watching_ctrl_c() -> Iterator[None]:
    """Remembers Ctrl-C, and raises it again if it lands where Python can only ignore it."""
    in_main = threading.current_thread() is threading.main_thread()
    if not in_main or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    earlier_hook, earlier_printer, timers = sys.unraisablehook, sys.excepthook, []

    def pressed(*_: object) -> None:
        _ctrl_c.set()
        sys.excepthook = lambda *_: None  # compiled libraries print the errors of their own imports
        raise KeyboardInterrupt

    def ignored(fault: "sys.UnraisableHookArgs") -> None:
        if issubclass(fault.exc_type, KeyboardInterrupt):  # in a finaliser, or a callback from C
            timers.append(threading.Timer(0.05, _thread.interrupt_main))
            timers[-1].start()
        elif not _ctrl_c.is_set():  # a Ctrl-C leaves half-built objects, whose finalisers complain
            earlier_hook(fault)

    try:
        signal.signal(signal.SIGINT, pressed)
        sys.unraisablehook = ignored
        yield
    finally:
        for timer in timers:
            timer.cancel()
        # Once Python is shutting down there is nothing left to stop, and Ctrl-C would only print a traceback.
        atexit.register(signal.signal, signal.SIGINT, signal.SIG_IGN)
        sys.unraisablehook, sys.excepthook = earlier_hook, earlier_printer
        signal.signal(signal.SIGINT, signal.default_int_handler)
        _ctrl_c.clear()
