"""What `optimise`, `check` and `compare` share: the case's options, and where the answer goes."""

import json
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import typer

from coldframe import status
from coldframe.commands.common.delivery import save_then_show
from coldframe.saving.files import check_writable, safe_name
from coldframe.saving.outputs import FinishedResultKept

CaseFile = Annotated[Path, typer.Argument(metavar="CASE", help="A YAML case, or a saved result.json.")]


def overrides(
    settings: list[str] | None, catalogue: str | None, seed: int | None, solver: str | None
) -> list[str]:
    """The options as `--set` values. They come last, so that they win."""
    options = {"sections.catalogue": catalogue, "optimiser.seed": seed, "optimiser.solver": solver}
    return [
        *(settings or ()),
        *(f"{key}={json.dumps(value)}" for key, value in options.items() if value is not None),
    ]


def output_folder(
    path: Path, suffix: str, out: Path | None, as_json: bool, names: Iterable[str]
) -> Path | None:
    """Where the files go, if anywhere. One that cannot be written is refused before the work starts."""
    stem = path.resolve().parent.name if path.stem == "result" else path.stem
    folder = out or (None if as_json else Path("results", safe_name(stem + suffix)))
    if folder is not None:
        check_writable(folder, names)
    return folder


def deliver(
    data: Mapping[str, Any],
    show: Callable[[], None],
    save: Callable[[Path], list[Path]],
    folder: Path | None,
    as_json: bool,
    passes: bool,
    stopped: bool = False,
) -> None:
    """Save, print, and end with the verdict's status. A stopped search has no verdict."""

    def answer() -> None:
        if as_json:
            print(json.dumps(data, indent=2, allow_nan=False))
        else:
            show()

    written: list[Path] = []
    with suppress(FinishedResultKept):
        written = save_then_show(folder, save, answer, stopped)
    if written and not as_json:
        print(f"\nSaved in {folder}: {', '.join(path.name for path in written)}")
    if stopped:
        fate = f"is saved in {folder}" if written else "is not saved"
        kept = f": the finished result in {folder} stays" if folder and not written else ""
        status.say(f"Stopped before the search ended. The best so far {fate}{kept}.")
        raise typer.Exit(status.STOPPED)
    raise typer.Exit(status.PASSES if passes else status.FAILS)


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)
