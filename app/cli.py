"""The `coldframe` command. It imports next to nothing until Ctrl-C and failures are being handled."""

import importlib
import os
import sys
from typing import TYPE_CHECKING

from coldframe import status
from coldframe.streams import forgiving_streams

if TYPE_CHECKING:
    import typer

COMMANDS = (
    "optimise",
    "check",
    "compare",
    "study",
    "tradeoff",
    "section",
    "catalogue",
    "shape",
    "shell",
    "init",
)
SPELLINGS = {"optimize": "optimise", "catalog": "catalogue"}


def application(asked: str = "") -> "typer.Typer":
    """With the command that was asked for, if there is one of that name: importing the rest takes time."""
    import typer

    from coldframe.commands.common import root

    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    app.callback()(root.command)
    for name in [asked] if asked in (*COMMANDS, *SPELLINGS) else (*COMMANDS, *SPELLINGS):
        module = importlib.import_module(f"coldframe.commands.{SPELLINGS.get(name, name)}")
        app.command(name, hidden=name in SPELLINGS)(root.guarded(module.command))
    return app


def main() -> None:
    # The matrices are small, and the search keeps every core busy: more BLAS threads would only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        with status.watching_ctrl_c(), forgiving_streams() as out:
            ending = _run()
            out.flush()
            if out.lost:
                status.say(f"error: standard output cannot be written: {out.lost.strerror or out.lost}")
                ending = max(ending, status.MENDABLE)
    except KeyboardInterrupt:  # a second one, while the first is being reported
        ending = status.STOPPED
    sys.exit(ending)


def _run() -> int:
    ending = status.PASSES
    try:
        app = application(sys.argv[1] if len(sys.argv) > 1 else "")
        try:
            app(prog_name="coldframe")
        except SystemExit as end:
            ending = int(end.code or 0)
            if end.__context__ and isinstance(end.__context__.__cause__, KeyboardInterrupt):
                raise KeyboardInterrupt from None  # typer took it while reading the options, and said nothing
        if ending != status.STOPPED:
            status.stop_if_asked()
    except BaseException as error:
        return status.report(error)
    return ending
