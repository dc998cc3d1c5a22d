"""Stand-ins for what goes wrong on a user's machine."""

import errno
import signal
from contextlib import contextmanager
from pathlib import Path


def hold_open(monkeypatch, name):
    """No file of that name can be replaced, as on Windows while another program has it open."""
    replace = Path.replace

    def refusing(self, target):
        if Path(target).name == name:
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", refusing)


@contextmanager
def ctrl_c_enabled():
    """Tests that were started in the background inherit an ignored SIGINT."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
