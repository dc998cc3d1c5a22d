"""`coldframe shell`: nonlinear shell analysis of one channel."""

import json
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from coldframe import status
from coldframe.commands.common.delivery import save_then_show
from coldframe.commands.common.options import Json, Out
from coldframe.commands.common.section_options import Section, steel_text
from coldframe.saving.files import check_writable, safe_name, write_files
from coldframe.sections.catalogue import find_section
from coldframe.sections.errors import SectionError
from coldframe.sections.shell.settings import ShellSettings, require_possible
from coldframe.sections.shell.solver import find_solver
from coldframe.sections.shell.steels import shell_steel

if TYPE_CHECKING:
    from coldframe.sections.shell.result import ShellResult

FILES = ("shell.json", "curve.csv", "shell.png", "buckling.inp", "collapse.inp")


def _option(name: str, metavar: str, text: str, panel: str = "Model") -> Any:
    return typer.Option(name, metavar=metavar, help=text, rich_help_panel=panel)


def _steel(name: str, metavar: str, text: str) -> Any:
    return _option(name, metavar, text, "Steel: that of Ye et al. (2018) unless given")


def command(
    section: Section,
    load: Annotated[
        str, _option("--load", "NAME", "cantilever, bending (a restrained length) or compression (a stub).")
    ] = "cantilever",
    length: Annotated[
        float | None,
        _option("--length", "MM", "1400 for the cantilever, else three distortional half-waves."),
    ] = None,
    drift: Annotated[
        float | None, _option("--drift", "RAD", "How far the cantilever is pushed: 0.04.")
    ] = None,
    mesh: Annotated[
        float | None, _option("--mesh", "MM", "An element's side where buckles form: 20.")
    ] = None,
    layers: Annotated[int, _option("--layers", "N", "Elements through the thickness.")] = 1,
    imperfection: Annotated[
        float | None, _option("--imperfection", "N", "Its amplitude in thicknesses; negative reverses it.")
    ] = None,
    restraint: Annotated[
        str | None,
        _option("--restraint", "NAME", "Sideways: continuous (the cantilever's) or thirds (the rest)."),
    ] = None,
    time_limit: Annotated[
        float, _option("--time-limit", "S", "For each run of the solver.")
    ] = ShellSettings.time_limit,
    grade: Annotated[str | None, _steel("--grade", "NAME", "Steel grade.")] = None,
    yield_strength: Annotated[float | None, _steel("--yield", "MPA", "Yield strength.")] = None,
    ultimate: Annotated[float | None, _steel("--ultimate", "MPA", "Tensile strength.")] = None,
    modulus: Annotated[float | None, _steel("--modulus", "MPA", "Elastic modulus.")] = None,
    basis: Annotated[
        str | None,
        _steel("--basis", "NAME", "eurocode or phan2020: the steel and corners that `section` takes."),
    ] = None,
    coating: Annotated[float | None, _steel("--coating", "MM", "Of both faces together.")] = None,
    tolerance: Annotated[
        float | None, _steel("--thickness-tolerance", "PERCENT", "Above 5, the sheet is taken thinner.")
    ] = None,
    corner_radius: Annotated[
        float | None, _steel("--corner-radius", "MM", "Inner radius of the folds.")
    ] = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Nonlinear shell analysis of one channel: peak moment, ductility and energy. Needs CalculiX."""
    channel = find_section(section)
    steel = shell_steel(
        basis=basis,
        grade=grade,
        yield_strength=yield_strength,
        ultimate_strength=ultimate,
        elastic_modulus=modulus,
        coating=coating,
        tolerance=tolerance,
        corner_radius=corner_radius,
    )
    pushed = ShellSettings.drift if drift is None else drift
    settings = ShellSettings(load, length, pushed, mesh, layers, imperfection, time_limit, restraint)
    if drift is not None and load != "cantilever":
        raise SectionError(
            f"--drift is for the cantilever: --load {load} is pushed until it is past its peak"
        )
    require_possible(channel, steel)
    find_solver()
    folder = out or (None if as_json else Path("results", safe_name(f"shell-{load}-{channel.label}")))
    if folder:
        check_writable(folder, FILES)

    from rich.console import Console

    from coldframe.sections.shell.analysis import analyse

    with tidy_on_termination(), Console(stderr=True).status("Meshing") as spinner:
        result = analyse(
            channel, steel, settings, lambda stage: spinner.update(f"CalculiX: {stage} analysis")
        )
    figures = result.to_dict()
    document = json.dumps(figures, indent=2)
    save_then_show(
        folder,
        lambda into: _write(into, result, document, figures["curve"]),
        lambda: print(document if as_json else "\n".join(_summary(result, figures))),
    )
    if folder and not as_json:
        print(f"\nThe curve, the picture and the input decks are in {folder}")
    if result.collapse is None:
        status.say(f"error: the analysis did not finish: {result.setbacks[-1]}")
        out_of_time = any("ran out of its" in setback for setback in result.setbacks)
        raise typer.Exit(status.MENDABLE if out_of_time else status.BROKEN)


@contextmanager
def tidy_on_termination() -> Iterator[None]:
    """Makes SIGTERM unwind as Ctrl-C does, so that the solver's working folder is removed."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _write(folder: Path, result: "ShellResult", document: str, curve: list[dict[str, float]]) -> list[Path]:
    """Every file is written even after a failure, so that none is left over from an earlier analysis."""
    from coldframe.exports.tables import csv_text
    from coldframe.sections.shell.picture import picture

    decks = result.decks
    collapse = decks.get("dynamic") or decks.get("static") or "** The buckling analysis failed.\n"
    contents: list[str | bytes] = [
        document + "\n",
        csv_text(curve),
        picture(result),
        decks["buckling"],
        collapse,
    ]
    return write_files(folder, dict(zip(FILES, contents, strict=True)))


def _summary(result: "ShellResult", figures: dict[str, Any]) -> Iterator[str]:
    model, steel = result.model, result.steel
    held = "all along" if model.restraint == "continuous" else "at its third points"
    yield f"{result.channel.label}, one channel: {model.load}, {model.length:g} mm long, held sideways {held}"
    yield f"{steel_text(steel)}; fu {steel.ultimate_strength:g} MPa, E {steel.elastic_modulus:g} MPa"
    yield f"{len(model.mesh.bricks)} elements, of {model.mesh_size:g} mm where it buckles\n"
    yield from (f"Gave up on {setback}" for setback in result.setbacks)
    if result.collapse is None or result.buckling is None:
        yield "The analysis FAILED and gives no figures. Try another --mesh, or a longer --time-limit."
        return
    name, unit = ("load", "kN") if model.load == "compression" else ("moment", "kNm")
    peak, code, critical = (figures[f"{kind}_{name}_{unit}"] for kind in ("peak", "en1993", "buckling"))
    rising = ", and still rising" if result.collapse.loads.argmax() == len(result.collapse.loads) - 1 else ""
    rows = {
        f"Peak {name}": f"{peak:.4g} {unit}{rising}",
        "EN 1993-1-3": f"{code:.4g} {unit}: the peak is {peak / code:.2f} of it"
        if code
        else "outside its limits",
        "Elastic buckling": f"{critical:.4g} {unit}, {result.buckling.kind}",
        "Imperfection": f"{abs(result.buckling.amplitude):.2f} mm",
    }
    if result.collapse.energy:
        rows["Energy dissipated"] = f"{figures['energy_J']:.1f} J at {result.settings.drift:g} rad"
        rows["Work done"] = (
            f"{figures['work_J']:.1f} J, with {figures['stored_energy_J']:.1f} J still elastic"
        )
        rows["Ductility (EEEP)"] = ductility_text(figures)
        for drift, kept in figures["keeps_80_percent"].items():
            answer = {True: "remains", False: "is lost", None: "not pushed so far"}[kept]
            rows[f"80% at {drift.replace('_', ' ')}"] = answer
    yield from (f"{label:<19}{value}" for label, value in rows.items())
    if result.collapse.energy:
        yield "\nA fixed end and a falling moment hold buckling back: for the resistance, use --load bending."


def ductility_text(figures: dict[str, Any]) -> str:
    bound = " or more: the moment never fell by 20%" if figures["ductility_is_lower_bound"] else ""
    return f"{figures['ductility']:.2f}{bound}"
