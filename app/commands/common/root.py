"""`coldframe` itself: its own options, and the guard around each command."""

import functools
from collections.abc import Callable
from typing import Annotated, Any

import typer

from coldframe import status


def _print_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"coldframe {version('coldframe')}")
        raise typer.Exit


def command(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """The lightest cold-formed steel portal frame that passes the Eurocodes.

    Exit status: 0 the frame passes; 1 it fails, or no frame passes; 2 bad input, or another fault that you
    can mend; 3 any other failure; 130 stopped by Ctrl-C.
    """


def guarded(run: Callable[..., None]) -> Callable[..., None]:
    """Keeps errors from typer, which would end on some with status 1, as if they were a verdict."""

    @functools.wraps(run)
    def guarded_run(**options: Any) -> None:
        try:
            run(**options)
        except typer.Exit:
            raise
        except BaseException as error:
            if isinstance(error, SystemExit) and isinstance(error.code, int) and error.code > 128:
                raise  # for a signal
            raise typer.Exit(status.report(error)) from None

    return guarded_run
