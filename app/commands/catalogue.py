"""`coldframe catalogue`: list a catalogue, or derive the optimised one from it."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from coldframe.commands.common import shape_options as mill
from coldframe.commands.common.delivery import save_then_show
from coldframe.commands.common.options import Json, Out, Seed
from coldframe.commands.common.section_options import Basis, Grade, Single, Tolerance, Yield, steel_text
from coldframe.optim.sections.derived import optimised_catalogue
from coldframe.optim.sections.element_settings import ElementSettings, Manufacturing
from coldframe.optim.sections.shape_objectives import require_choice
from coldframe.saving.files import check_writable, safe_name, write_files
from coldframe.sections.calculation import describe
from coldframe.sections.catalogue import standard_catalogue
from coldframe.sections.errors import SectionError
from coldframe.sections.limits import frame_breaches, limit_breaches
from coldframe.sections.shapes.channel import DIMENSION_KEYS, FEATURE_KEYS, Channel
from coldframe.sections.shapes.families import family_named
from coldframe.sections.steel import Steel, steel_for

FILES = ("catalogue.csv", "catalogue.json")
NAMES = ("standard", "optimised", "optimized")
MOST_VALUES = 12
SPANS = ",".join(f"{span / 1e3:g}" for span in ElementSettings.spans)
LOADS = ",".join(f"{load:g}" for load in ElementSettings.loads)
# Heading, key, and the key's unit in the heading's.
COLUMNS = (
    *((key.removesuffix("_mm").replace("thickness", "t"), key, 1) for key in DIMENSION_KEYS),
    ("kg/m", "mass_kg_m", 1),
    ("Aeff cm2", "Aeff_mm2", 1e2),
    ("Ieff cm4", "Ieff_mm4", 1e4),
    ("Mc kNm", "Mc_kNm", 1),
    ("Mb kNm", "Mb_kNm", 1),
)


def _deriving(name: str, metavar: str | None, meaning: str) -> Any:
    return typer.Option(name, metavar=metavar, help=meaning, rich_help_panel="For --optimise")


def command(
    name: Annotated[
        str, typer.Argument(metavar="NAME_OR_FILE", help="standard, optimised, or a CSV, XLSX or YAML file.")
    ] = "standard",
    optimise: Annotated[
        bool, typer.Option("--optimise", "--optimize", help="Add the best sections from the same coils.")
    ] = False,
    family: mill.Family = "plain",
    basis: Basis = "eurocode",
    grade: Grade = None,
    yield_strength: Yield = None,
    corner_radius: mill.CornerRadius = None,
    coating: mill.Coating = None,
    tolerance: Tolerance = None,
    single: Single = False,
    restraint_spacing: Annotated[
        str, typer.Option("--restraint-spacing", metavar="M", help="Between lateral restraints, in m.")
    ] = f"{ElementSettings.restraint_spacing / 1e3:g}",
    spans: Annotated[str, _deriving("--spans", "M,M", "Of the beams, in m.")] = SPANS,
    loads: Annotated[str, _deriving("--loads", "W,W", "On the beams, in kN/m.")] = LOADS,
    afresh: Annotated[bool, _deriving("--afresh", None, "Ignore what is shipped or cached.")] = False,
    min_depth: mill.MinDepth = Manufacturing.min_depth,
    max_depth: mill.MaxDepth = Manufacturing.max_depth,
    min_width: mill.MinWidth = Manufacturing.min_width,
    max_width: mill.MaxWidth = None,
    min_lip: mill.MinLip = Manufacturing.min_lip,
    max_lip: mill.MaxLip = None,
    step: mill.Step = Manufacturing.step,
    seed: Seed = None,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """List a catalogue of sections, or derive the optimised one from it."""
    steel = steel_for(
        basis,
        grade=grade,
        yield_strength=yield_strength,
        corner_radius=corner_radius,
        coating=coating,
        tolerance=tolerance,
    )
    settings = ElementSettings(
        spans=tuple(round(1e3 * span, 6) for span in _numbers("--spans", spans, 1, 30, "m")),
        loads=_numbers("--loads", loads, 0.1, 100, "kN/m"),
        restraint_spacing=round(1e3 * _number("--restraint-spacing", restraint_spacing, 0.1, 30, "m"), 6),
        limits=mill.chosen_limits(min_depth, max_depth, min_width, max_width, min_lip, max_lip, step),
        family=family_named(family).for_frame().name,
        seed=ElementSettings.seed if seed is None else seed,
    )
    derive = optimise or name.lower() in NAMES[1:]
    unread = settings != ElementSettings(restraint_spacing=settings.restraint_spacing, seed=settings.seed)
    if (unread or afresh) and not derive:
        raise SectionError("a family, spans, loads, manufacturing limits and --afresh need --optimise")
    channels, warnings = _listed(name, steel, frame_breaches if derive else limit_breaches)
    widest, needed = max(channel.coil_width for channel in channels), settings.limits.narrowest_coil
    if derive and widest < needed:
        raise SectionError(
            f"no section meets the limits: the least depth, widths and lips need {needed:g} mm of coil, "
            f"and the widest is {widest:g} mm"
        )

    default = Path("results", safe_name(f"catalogue-{settings.family}-{Path(name).stem}"))
    folder = out or (default if optimise and not as_json else None)
    if folder:
        check_writable(folder, FILES)
    if derive:
        with _progress() as progress:
            derived = optimised_catalogue(channels, steel, settings, progress, afresh=afresh)
        warnings += _barren(channels, derived, settings)
        channels = derived

    sections = [describe(channel, steel, not single, settings.restraint_spacing) for channel in channels]
    document = json.dumps({"sections": sections, "warnings": warnings}, indent=2)

    def save(into: Path) -> list[Path]:
        return write_files(into, dict(zip(FILES, [_csv(sections), document + "\n"], strict=True)))

    def show() -> None:
        for warning in warnings:
            print(f"warning: {warning}", file=sys.stderr)
        if as_json:
            print(document)
            return
        print("\n".join(_table(sections)))
        arranged = "single" if single else "in back-to-back pairs"
        print(f"\n{len(sections)} sections, {arranged}; {steel_text(steel)}.")
        print(f"Sizes are in mm. Mb is over {settings.restraint_spacing / 1e3:g} m, with no exemption.")

    save_then_show(folder, save, show)
    if folder and not as_json:
        print(f"Saved as {folder / FILES[0]}, which --catalogue reads.")


def _number(option: str, text: str, least: float, greatest: float, unit: str) -> float:
    try:
        if least <= float(text) <= greatest:
            return float(text)
    except ValueError:
        pass
    raise SectionError(f"{option}: {text.strip()!r} is not a number from {least:g} to {greatest:g} {unit}")


def _numbers(option: str, text: str, least: float, greatest: float, unit: str) -> tuple[float, ...]:
    parts = text.split(",")
    if len(parts) > MOST_VALUES:
        raise SectionError(f"{option}: give at most {MOST_VALUES} values, not {len(parts)}")
    return tuple(_number(option, part, least, greatest, unit) for part in parts)


def _listed(
    name: str, steel: Steel, breaches: Callable[[Channel, Steel], list[str]]
) -> tuple[tuple[Channel, ...], list[str]]:
    """The sections within the limits for this steel, and a warning for each of the others."""
    from coldframe.reading.catalogues.file import Listing, read_catalogue

    if name.lower() in NAMES:
        listed = tuple(("the standard catalogue", channel) for channel in standard_catalogue())
        return Listing("standard", "the standard catalogue", listed).usable(steel, breaches)
    if name.lower() == "tailored":
        raise SectionError(
            "tailored sections belong to one frame: use `coldframe optimise --catalogue tailored`"
        )
    if name.isalpha() and len(name) < 100 and not Path(name).exists():
        require_choice("catalogue", name, NAMES[:2])
    return read_catalogue(name, steel, breaches)


def _barren(
    parents: tuple[Channel, ...], derived: tuple[Channel, ...], settings: ElementSettings
) -> list[str]:
    """A warning for each coil that gave nothing, unless a like coil's optima stand for it."""
    fertile = {channel.parent for channel in derived}
    coils = {(parent.coil_width, parent.thickness) for parent in parents if parent.label in fertile}
    narrowest = settings.limits.narrowest_coil
    return [
        f"{parent.label}: no stronger section from its {parent.coil_width:g} mm coil meets the limits"
        + (
            f": the least depth, widths and lips need {narrowest:g} mm"
            if parent.coil_width < narrowest
            else ""
        )
        for parent in parents
        if (parent.coil_width, parent.thickness) not in coils and not parent.parent
    ]


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    from coldframe.terminal.frames import search_progress

    with search_progress() as show:

        def deriving(done: int, total: int) -> None:
            show(f"deriving sections: {done} of {total}", done / total, float("inf"))

        yield deriving


def _csv(sections: list[dict[str, Any]]) -> str:
    """What identifies a section comes first, in the same columns for every row."""
    from coldframe.exports.tables import csv_text

    first = [
        key for key in ("name", *DIMENSION_KEYS, *FEATURE_KEYS, "parent") if any(key in s for s in sections)
    ]
    return csv_text([dict.fromkeys(first) | section for section in sections])


def _table(sections: list[dict[str, Any]]) -> Iterator[str]:
    rows = [["name", *(heading for heading, _, _ in COLUMNS)]]
    for section in sections:
        cells = ("-" if section[key] is None else _figure(section[key] / unit) for _, key, unit in COLUMNS)
        rows.append([section["name"], *cells])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for name, *figures in rows:
        yield "  ".join([name.ljust(widths[0]), *map(str.rjust, figures, widths[1:])])


def _figure(value: float) -> str:
    return f"{value:.4g}" if value < 1000 else f"{value:.0f}"
