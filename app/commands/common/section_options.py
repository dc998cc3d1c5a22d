"""The argument and options of the commands that take a section and no case."""

from typing import Annotated

import typer

from coldframe.sections.catalogue import find_section
from coldframe.sections.limits import require_within_limits
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import DEFAULT_GRADE, Steel, steel_for

Section = Annotated[
    str,
    typer.Argument(
        metavar="SECTION",
        help="A standard name (C30030), or depth x width x lip x thickness in mm (300x95x19x3 or "
        "C300x95x19x3), then any features (300x95x19x3+web_stiffeners=2+web_stiffener_mm=15).",
    ),
]
Yield = Annotated[
    float | None, typer.Option("--yield", metavar="MPA", help="Yield strength, in place of a grade.")
]
Grade = Annotated[
    str | None, typer.Option("--grade", metavar="NAME", help=f"Steel grade: {DEFAULT_GRADE} unless given.")
]
Basis = Annotated[
    str,
    typer.Option(
        "--basis", metavar="NAME", help="eurocode, or phan2020 for sharp corners and the full thickness."
    ),
]
Tolerance = Annotated[
    float | None,
    typer.Option(
        "--thickness-tolerance",
        metavar="PERCENT",
        help="By which the sheet may be thinner. Above 5, less of it carries load.",
    ),
]
Single = Annotated[bool, typer.Option("--single", help="One channel, not a back-to-back pair.")]


def chosen_section(
    section: str, basis: str, grade: str | None, yield_strength: float | None, tolerance: float | None
) -> tuple[Channel, Steel]:
    """The channel and its steel, or SectionError if EN 1993-1-3 does not cover them."""
    steel = steel_for(basis, grade=grade, yield_strength=yield_strength, tolerance=tolerance)
    channel = find_section(section)
    require_within_limits(channel, steel)
    return channel, steel


def steel_text(steel: Steel) -> str:
    """One line that says what was assumed."""
    radius = f"{steel.corner_ratio:g} t" if steel.corner_ratio else f"{steel.corner_radius:g} mm"
    corners = f"inner radius {radius}" if steel.corner_ratio or steel.corner_radius else "sharp corners"
    coating = f"coating {steel.coating:g} mm" if steel.coating else "no coating"
    tolerance = f"thickness tolerance {steel.tolerance:g}%" if steel.thickness_share < 1 else ""
    parts = steel.name, f"fy {steel.yield_strength:g} MPa", coating, tolerance, corners
    return ", ".join(filter(None, parts))
