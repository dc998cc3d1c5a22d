"""`coldframe section`: the properties and resistances of one section, with a second opinion."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from coldframe.commands.common.delivery import save_then_show
from coldframe.commands.common.options import Json, Out
from coldframe.commands.common.section_options import (
    Basis,
    Grade,
    Section,
    Single,
    Tolerance,
    Yield,
    chosen_section,
    steel_text,
)
from coldframe.report.figures.buckling_figure import buckling_png
from coldframe.report.figures.section_drawing import section_svg
from coldframe.saving.files import check_writable, write_files
from coldframe.sections.calculation import describe
from coldframe.sections.en1993.summary import DEFAULT_LENGTH
from coldframe.sections.errors import SectionError
from coldframe.sections.finite_strip import SecondOpinion, second_opinion

if TYPE_CHECKING:
    from rich.table import Table

Length = Annotated[float, typer.Option("--length", metavar="MM", help="Buckling length, for every mode.")]
LENGTHS = (50.0, 50_000.0)
FILES = ("section.json", "section.svg", "section-buckling.png")

# Key, label, unit, and what the value is divided by.
PROPERTIES = (
    ("mass_kg_m", "mass", "kg/m", 1),
    ("area_mm2", "A", "mm²", 1),
    ("Iy_mm4", "Iy", "10⁶ mm⁴", 1e6),
    ("Iz_mm4", "Iz", "10⁶ mm⁴", 1e6),
    ("It_mm4", "It", "mm⁴", 1),
    ("Iw_mm6", "Iw", "10⁹ mm⁶", 1e9),
    ("Wel_mm3", "Wel", "10³ mm³", 1e3),
    ("Aeff_mm2", "Aeff", "mm²", 1),
    ("Ieff_mm4", "Ieff", "10⁶ mm⁴", 1e6),
    ("Weff_mm3", "Weff", "10³ mm³", 1e3),
    ("centroid_shift_mm", "eN", "mm", 1),
)
RESISTANCES = (
    ("Mc_kNm", "Mc  bending", "kNm", 1),
    ("Mc_reserve_kNm", "Mc  with inelastic reserve", "kNm", 1),
    ("Mb_kNm", "Mb  lateral-torsional", "kNm", 1),
    ("Vb_kN", "Vb  shear", "kN", 1),
    ("Nt_kN", "Nt  tension, gross", "kN", 1),
    ("Nc_kN", "Nc  compression", "kN", 1),
    ("Nb_y_kN", "Nb  flexural about y", "kN", 1),
    ("Nb_z_kN", "Nb  flexural about z", "kN", 1),
    ("Nb_T_kN", "Nb  torsional", "kN", 1),
    ("Nb_TF_kN", "Nb  torsional-flexural", "kN", 1),
)


def command(
    section: Section,
    single: Single = False,
    yield_strength: Yield = None,
    grade: Grade = None,
    basis: Basis = "eurocode",
    tolerance: Tolerance = None,
    length: Length = DEFAULT_LENGTH,
    as_json: Json = False,
    out: Out = None,
) -> None:
    """Show a section's properties and resistances to EN 1993-1-3, checked by finite strips."""
    channel, steel = chosen_section(section, basis, grade, yield_strength, tolerance)
    if not LENGTHS[0] <= length <= LENGTHS[1]:
        raise SectionError(f"--length is in mm, from {LENGTHS[0]:g} to {LENGTHS[1]:g}, not {length:g}")
    if out is not None:
        check_writable(out, FILES)
    opinion = second_opinion(channel, steel)
    values = describe(channel, steel, not single, length) | {
        "basis": basis,
        "yield_MPa": steel.yield_strength,
        "thickness_tolerance_percent": steel.tolerance,
    }
    notes = _notes(values) + opinion.notes
    document = json.dumps(values | {"finite_strip": opinion.to_dict(curves=True), "notes": notes}, indent=2)

    def save(into: Path) -> list[Path]:
        pictures = section_svg(channel, steel, pair=not single), buckling_png(channel, steel, opinion)
        return write_files(into, dict(zip(FILES, (document + "\n", *pictures), strict=True)))

    def show() -> None:
        if as_json:
            print(document)
            return
        name = f"{channel.name} ({channel.dimensions})" if channel.name else channel.dimensions
        title = f"{name}, {'one channel' if single else 'two back to back'}"
        _show(title, steel_text(steel), values, opinion, notes)

    written = save_then_show(out, save, show)
    if written and not as_json:
        print(f"Wrote {', '.join(map(str, written))}")


def _notes(values: dict[str, Any]) -> list[str]:
    notes = []
    if values["Nb_kN"] is None:
        notes.append(
            "The section is not the same either way up. Bending is with its top flange compressed and held "
            "sideways; member buckling is not calculated."
        )
    else:
        notes.append(f"Mb and Nb are over {values['length_mm']:g} mm; Mb is for a uniform moment.")
    if values["channels"] == 2:
        notes.append(
            "The two channels are taken to act as one, which needs connectors close enough together."
        )
    elif abs(values["centroid_shift_mm"]) >= 0.05:
        notes.append(
            "A load at the gross centroid also bends the channel by N·eN, which Nc and Nb leave out."
        )
    return notes


def _show(title: str, steel: str, values: dict[str, Any], opinion: SecondOpinion, notes: list[str]) -> None:
    from rich.columns import Columns
    from rich.console import Console

    console = Console(markup=False, highlight=False, emoji=False)
    console.print(title, style="bold")
    console.print(steel, end="\n\n")
    tables = (
        _values_table("Properties", PROPERTIES, values),
        _values_table("Resistances, γM = 1", RESISTANCES, values),
    )
    console.print(Columns(tables, padding=(0, 4)))
    console.print()
    console.print(_opinion_table(opinion))
    console.print()
    for note in notes:
        console.print(note)
    for warning in opinion.warnings:
        console.print(f"warning: {warning}", style="yellow")


def _table(*headings: str) -> "Table":
    from rich import box
    from rich.table import Table

    return Table(*headings, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)


def _values_table(
    title: str, rows: tuple[tuple[str, str, str, float], ...], values: dict[str, Any]
) -> "Table":
    table = _table(title, "", "")
    table.columns[1].justify = "right"
    for key, label, unit, scale in rows:
        if values[key] and not (key == "Mc_reserve_kNm" and values[key] == values["Mc_kNm"]):
            table.add_row(label, _figure(values[key] / scale), unit)
    return table


def _opinion_table(opinion: SecondOpinion) -> "Table":
    table = _table("One channel", "", "finite strips", "EN 1993-1-3", "half-wave")
    for column in table.columns[2:]:
        column.justify = "right"
    read_off = False
    for comparison in (opinion.bending, opinion.compression):
        for row, (name, (mode, assumed)) in enumerate(comparison.modes.items()):
            length = f"{'' if mode.is_minimum else '* '}{mode.half_wavelength:.0f} mm"
            first = "" if row else comparison.load
            table.add_row(first, f"{name} σcr", f"{mode.stress:.0f} MPa", f"{assumed:.0f} MPa", length)
            read_off |= not mode.is_minimum
        direct, rules = (
            comparison.in_file_units(x) for x in (comparison.direct_strength, comparison.resistance)
        )
        table.add_row(
            "", "resistance", f"{_figure(direct)} {comparison.unit}", f"{_figure(rules)} {comparison.unit}"
        )
    table.caption = "The finite strips' resistance is by the Direct Strength Method."
    if read_off:
        table.caption += "\n* No minimum on the signature curve: read at the pure mode's length."
    table.caption_justify = "left"
    return table


def _figure(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 1000 else f"{value:#.4g}".rstrip(".")
