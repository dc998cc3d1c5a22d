"""The steel of a section: its grade, its coating and how tightly it is folded."""

import difflib
import math
from dataclasses import dataclass
from typing import NamedTuple

from coldframe.sections.errors import SectionError

DENSITY = 7850e-9  # kg/mm3

# Basic yield and ultimate strength, MPa. EN 1993-1-3 Table 3.1, and EN 10346 for S390GD to S450GD.
GRADES: dict[str, tuple[float, float]] = {
    "S220GD": (220.0, 300.0),
    "S250GD": (250.0, 330.0),
    "S280GD": (280.0, 360.0),
    "S320GD": (320.0, 390.0),
    "S350GD": (350.0, 420.0),
    "S390GD": (390.0, 460.0),
    "S420GD": (420.0, 480.0),
    "S450GD": (450.0, 510.0),
    "S315MC": (315.0, 390.0),
    "S355MC": (355.0, 430.0),
    "S420MC": (420.0, 480.0),
    "S460MC": (460.0, 520.0),
    "S500MC": (500.0, 550.0),
    "S550MC": (550.0, 600.0),
    "S600MC": (600.0, 650.0),
    "S650MC": (650.0, 700.0),
    "S700MC": (700.0, 750.0),
    "S260NC": (260.0, 370.0),
    "S315NC": (315.0, 430.0),
    "S355NC": (355.0, 470.0),
    "S420NC": (420.0, 530.0),
}
DEFAULT_GRADE = "S390GD"
YIELD_RANGE = (140.0, 700.0)  # that of Table 3.1
FREE_TOLERANCE = 5.0  # percent of the thickness, which the partial factors cover
TOLERANCE_RANGE = (0.0, 25.0)
# No grade has less between its two strengths, so this is the safe guess when only fy is known.
LEAST_HARDENING = min(ultimate - basic for basic, ultimate in GRADES.values())


class Finish(NamedTuple):
    """What a basis assumes of the coating and the corners unless it is told, and which rules it takes."""

    coating: float
    corner_ratio: float
    whole_section: bool


FINISHES = {
    "eurocode": Finish(coating=0.04, corner_ratio=1.5, whole_section=True),
    "phan2020": Finish(coating=0.0, corner_ratio=0.0, whole_section=False),
}


class Material(NamedTuple):
    """A steel's numbers, in the form that compiled code reads."""

    fy: float
    E: float
    nu: float
    coating: float
    corner_radius: float
    corner_ratio: float
    thickness_share: float  # the design thickness over the core's
    whole_section: bool


@dataclass(frozen=True)
class Steel:
    """Strengths in MPa. `coating` is that of both faces together, in mm."""

    yield_strength: float
    ultimate_strength: float
    elastic_modulus: float = 210_000.0
    poisson: float = 0.3
    coating: float = 0.0
    corner_radius: float = 0.0
    corner_ratio: float = 0.0
    name: str = ""
    tolerance: float = FREE_TOLERANCE  # by which the sheet may be thinner, in percent
    # Whether gross properties follow the real corners, and finite strips bound the resistances.
    whole_section: bool = False

    @property
    def shear_modulus(self) -> float:
        return self.elastic_modulus / (2 * (1 + self.poisson))

    def inner_radius(self, thickness: float) -> float:
        """Of every fold, for a nominal thickness. Zero means sharp corners."""
        return self.corner_radius + self.corner_ratio * thickness

    @property
    def thickness_share(self) -> float:
        """EN 1993-1-3 3.2.4(3)."""
        return min(1.0, (100 - self.tolerance) / (100 - FREE_TOLERANCE))

    def design_thickness(self, thickness: float) -> float:
        """What carries load, of a nominal thickness."""
        return (thickness - self.coating) * self.thickness_share

    @property
    def material(self) -> Material:
        numbers = (self.yield_strength, self.elastic_modulus, self.poisson, self.coating)
        fy, E, nu, coating = map(float, numbers)
        corners = float(self.corner_radius), float(self.corner_ratio)
        return Material(fy, E, nu, coating, *corners, self.thickness_share, self.whole_section)


def steel_for(
    basis: str,
    *,
    grade: str | None = None,
    yield_strength: float | None = None,
    ultimate_strength: float | None = None,
    coating: float | None = None,
    corner_radius: float | None = None,
    tolerance: float | None = None,
) -> Steel:
    """The steel of a grade or of a yield strength, with the basis's defaults for whatever is not given."""
    if basis not in FINISHES:
        raise SectionError(f"unknown basis {basis!r}: choose {' or '.join(FINISHES)}")
    if yield_strength is None:
        name = grade_name(DEFAULT_GRADE if grade is None else grade)
        fy, fu = GRADES[name]
    elif grade is None:
        name, fy, fu = "", float(yield_strength), yield_strength + LEAST_HARDENING
    else:
        raise SectionError("give a grade or a yield strength, not both")
    fu = fu if ultimate_strength is None else float(ultimate_strength)
    finish = FINISHES[basis]
    _require("the yield strength", fy, *YIELD_RANGE, "MPa")
    _require("the ultimate strength", fu, fy, 1000.0, "MPa")
    _require("the coating", coating, 0.0, 0.2, "mm")
    _require("the corner radius", corner_radius, 0.0, 50.0, "mm")
    _require("the thickness tolerance", tolerance, *TOLERANCE_RANGE, "percent")
    return Steel(
        fy,
        fu,
        coating=finish.coating if coating is None else float(coating),
        corner_radius=0.0 if corner_radius is None else float(corner_radius),
        corner_ratio=finish.corner_ratio if corner_radius is None else 0.0,
        name=name,
        tolerance=FREE_TOLERANCE if tolerance is None else float(tolerance),
        whole_section=finish.whole_section,
    )


def grade_name(text: str) -> str:
    """The key in GRADES for a grade written in any case, with or without its coating (S350GD+Z275)."""
    name = text.partition("+")[0].replace(" ", "").upper()
    if name in GRADES:
        return name
    nearest = difflib.get_close_matches(name, GRADES, n=1)
    hint = f"did you mean {nearest[0]}?" if nearest else f"choose from {', '.join(GRADES)}"
    raise SectionError(f"unknown steel grade {text!r}: {hint}")


def _require(what: str, value: float | None, least: float, greatest: float, unit: str) -> None:
    if value is not None and not (math.isfinite(value) and least <= value <= greatest):
        raise SectionError(f"{what} must lie between {least:g} and {greatest:g} {unit}, not {value:g}")
