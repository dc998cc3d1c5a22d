"""`coldframe init`: a case to start from."""

import os
import re
import shlex
import subprocess
import sys
from importlib import resources
from pathlib import Path
from typing import Annotated

import typer

from coldframe.commands.common.options import Out
from coldframe.reading.errors import InputError, nearest, printable
from coldframe.saving.files import write_new_files

_SCHEMA = "case.schema.json"


def example_cases() -> dict[str, str]:
    """The text of each shipped case, by name. Studies lie beside them, and have no frame of their own."""
    shipped = sorted(resources.files("coldframe.cases").iterdir(), key=lambda file: file.name)
    texts = {file.name[:-5]: file.read_text("utf-8") for file in shipped if file.name.endswith(".yaml")}
    return {name: text for name, text in texts.items() if re.search("^frame:", text, re.MULTILINE)}


def command(
    file: Annotated[Path, typer.Argument(help="The file to write. It must not exist yet.")] = Path(
        "case.yaml"
    ),
    example: Annotated[
        str, typer.Option(metavar="NAME", help="A shipped case, such as shed, store, snowy or reference.")
    ] = "starter",
    schema: Annotated[
        bool, typer.Option("--schema", help="Put the JSON Schema beside it, for completion in an editor.")
    ] = False,
    out: Out = None,
) -> None:
    """Write a commented case to start from."""
    examples = example_cases()
    text = examples.get(example.lower().removesuffix(".yaml"))
    if text is None:
        near = nearest(example, examples)
        hint = f"did you mean {near}?" if near else f"choose from {', '.join(examples)}"
        raise InputError(f"--example: no example is called `{printable(example)}`; {hint}")
    path = (out or Path()) / file
    if os.path.isdir(path):
        path /= "case.yaml"
    files: dict[Path, str | bytes] = {
        path: f"# yaml-language-server: $schema={_SCHEMA}\n{text}" if schema else text
    }
    if schema and not os.path.lexists(path.parent / _SCHEMA):
        files.setdefault(path.parent / _SCHEMA, (resources.files("coldframe.cases") / _SCHEMA).read_bytes())
    write_new_files(files)
    shown = printable(path, 4096)
    quoted = subprocess.list2cmdline([shown]) if sys.platform == "win32" else shlex.quote(shown)
    print(f"Wrote {shown}. Put your building and site in it, then run:")
    print(f"  coldframe optimise {quoted}")
