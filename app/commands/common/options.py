"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

Json = Annotated[
    bool, typer.Option("--json", help="Print one JSON document, and write no file unless --out is given.")
]
Out = Annotated[Path | None, typer.Option("--out", metavar="DIR", help="Where the files go.")]
Seed = Annotated[
    int | None, typer.Option("--seed", min=0, max=2**32 - 1, help="The same seed gives the same result.")
]
Set = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Override a key, such as frame.span_m=12. Repeatable."),
]
Catalogue = Annotated[
    str | None,
    typer.Option("--catalogue", metavar="NAME_OR_FILE", help="standard, optimised, tailored or a file."),
]
Solver = Annotated[
    str | None, typer.Option("--solver", metavar="NAME", help="opensees: it analyses every candidate.")
]
