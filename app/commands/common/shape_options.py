"""The options that `shape` and `catalogue` share: the shape family, the mill's limits and the finish."""

import math
from typing import Annotated, Any

import typer

from coldframe.optim.sections.element_settings import Manufacturing
from coldframe.sections.shapes.families import FAMILIES

_LIMITS = "Manufacturing limits"


def _size(name: str, meaning: str, panel: str | None = _LIMITS) -> Any:
    return typer.Option(name, metavar="MM", help=meaning, rich_help_panel=panel)


_FAMILIES = ", ".join(
    name for name, family in FAMILIES.items() if family.has_design_rule and "2018" not in name
)
Family = Annotated[
    str, typer.Option("--family", metavar="NAME", help=f"{_FAMILIES}; or several, joined by +.")
]
MinDepth = Annotated[float, _size("--min-depth", "The least depth.")]
MaxDepth = Annotated[float, _size("--max-depth", "The greatest depth.")]
MinWidth = Annotated[float, _size("--min-width", "The narrowest flange.")]
MaxWidth = Annotated[float | None, _size("--max-width", "The widest flange.")]
MinLip = Annotated[float, _size("--min-lip", "The shortest lip.")]
MaxLip = Annotated[float | None, _size("--max-lip", "The longest lip.")]
Step = Annotated[float, _size("--step", "Sizes are multiples of it.")]
CornerRadius = Annotated[
    float | None, _size("--corner-radius", "Inner radius, in place of the basis's.", None)
]
Coating = Annotated[float | None, _size("--coating", "Of both faces, in place of the basis's.", None)]


def chosen_limits(
    min_depth: float,
    max_depth: float,
    min_width: float,
    max_width: float | None,
    min_lip: float,
    max_lip: float | None,
    step: float,
) -> Manufacturing:
    widest, longest = (math.inf if size is None else size for size in (max_width, max_lip))
    return Manufacturing(min_depth, max_depth, min_width, min_lip, step, widest, longest)
