"""Families of shapes that one coil can be rolled into, each by a few bounded variables.

The depth is never a variable: it is what the other plates leave of the coil.
"""

import difflib
import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import Shape

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


class Variable(NamedTuple):
    name: str
    lower: float
    upper: float


# A ratio is to the flange's flat width. Any other name is a field of Channel, in mm or degrees.
_PLAIN = (Variable("lip_ratio", 0.2, 0.6), Variable("width_share", 0.04, 0.36))  # c/b and b/coil
_LIP_ANGLE = Variable("lip_angle", 45.0, 135.0)
_WEB_LEG = Variable("web_stiffener", 8.0, 30.0)
_FEATURES: dict[str, tuple[Variable, ...]] = {
    "inclined-lip": (_LIP_ANGLE,),
    "return-lip": (Variable("return_lip_ratio", 0.1, 0.3),),
    "web-stiffener": (_WEB_LEG, Variable("web_stiffener_position", 0.1, 0.5)),
    "two-web-stiffeners": (_WEB_LEG, Variable("web_stiffener_position", 0.1, 0.4)),
    "flange-stiffener": (Variable("flange_stiffener", 8.0, 25.0),),
    "unequal-lips": (Variable("bottom_lip_ratio", 0.2, 0.6),),
    "folded-flange": (_LIP_ANGLE, Variable("fold", 10.0, 50.0), Variable("fold_angle", 105.0, 150.0)),
}
_WEB_STIFFENERS = {"web-stiffener": 1.0, "two-web-stiffeners": 2.0}
_RATIOS = {"lip_ratio": "lip", "return_lip_ratio": "return_lip", "bottom_lip_ratio": "bottom_lip"}


@dataclass(frozen=True)
class Family:
    name: str
    variables: tuple[Variable, ...]
    fixed: tuple[tuple[str, float], ...] = ()

    @property
    def lower(self) -> tuple[float, ...]:
        return tuple(variable.lower for variable in self.variables)

    @property
    def upper(self) -> tuple[float, ...]:
        return tuple(variable.upper for variable in self.variables)

    @property
    def has_design_rule(self) -> bool:
        """Whether EN 1993-1-3 covers it. If not, only a shell analysis can judge it."""
        return not self._has("fold")

    def _has(self, name: str) -> bool:
        return name in dict(self.fixed) or any(variable.name == name for variable in self.variables)

    def fixing(self, **values: float) -> "Family":
        """The same family with these variables no longer free."""
        free = tuple(variable for variable in self.variables if variable.name not in values)
        if len(free) + len(values) != len(self.variables):
            raise SectionError(f"the {self.name} family has not all of the variables {', '.join(values)}")
        return replace(self, variables=free, fixed=self.fixed + tuple(values.items()))

    def for_bending_either_way(self) -> "Family":
        """Its members that are the same either way up, as a frame or a column needs."""
        if self._has("bottom_lip_ratio"):
            raise SectionError(f"the {self.name} family is for bending one way only: its lips differ")
        if dict(self.fixed).get("web_stiffeners") == 1 and "web_stiffener_position" not in dict(self.fixed):
            return self.fixing(web_stiffener_position=0.5)
        return self

    def for_frame(self) -> "Family":
        """Its members that a frame may use."""
        if not self.has_design_rule:
            raise SectionError(
                f"EN 1993-1-3 has no rule for the {self.name} family, so a frame cannot use it"
            )
        return self.for_bending_either_way()

    def shapes(
        self, x: "ArrayLike", coil_width: "ArrayLike", thickness: "ArrayLike"
    ) -> "NDArray[np.float64]":
        """Rows for `property_table` from rows of variables. The coil may be one for all, or one a row."""
        import numpy as np

        given = np.atleast_2d(np.asarray(x, dtype=float))
        values = dict(self.fixed) | {v.name: x for v, x in zip(self.variables, given.T, strict=True)}
        flat = values.pop("width_share") * np.asarray(coil_width, dtype=float)
        for ratio, field in _RATIOS.items():
            if ratio in values:
                values[field] = values.pop(ratio) * flat
        rows = np.empty((len(given), len(Shape._fields)))
        columns = Shape(0.0, 0.0, 0.0, 0.0)._asdict() | values | {"thickness": thickness}
        columns["width"] = flat + columns["fold"] * np.sin(np.radians(columns["fold_angle"]))
        for index, column in enumerate(columns.values()):
            rows[:, index] = column
        rows[:, 0] = np.asarray(coil_width) - coil_widths(rows)
        return rows

    def channel(self, x: "ArrayLike", coil_width: float, thickness: float) -> Channel:
        """The member with these values of the variables."""
        return Channel.from_row(self.shapes(x, coil_width, thickness)[0])

    def variables_of(self, channel: Channel) -> tuple[float, ...]:
        """The values, within their bounds, that come nearest to this channel."""
        flat = channel.width - channel.fold * math.sin(math.radians(channel.fold_angle))
        values = channel.as_row()._asdict() | {
            "bottom_lip": channel.bottom_lip or channel.lip,
            "width_share": flat / channel.coil_width,
            "web_stiffener_position": channel.web_stiffener_position
            or 1 / max(2, channel.web_stiffeners + 1),
        }
        values |= {ratio: values[field] / flat for ratio, field in _RATIOS.items()}
        return tuple(min(upper, max(lower, values[name])) for name, lower, upper in self.variables)


def coil_widths(rows: "NDArray[np.float64]") -> "NDArray[np.float64]":
    """`Channel.coil_width` of each full row: after rounding a shape, the depth can take up the difference."""
    import numpy as np

    s = dict(zip(Shape._fields, rows.T, strict=True))
    bottom = sum(np.where(s[f"bottom_{top}"] > 0, s[f"bottom_{top}"], s[top]) for top in ("width", "lip"))
    angle = np.radians(s["fold_angle"])
    folds = s["return_lip"] + s["flange_stiffener"] + s["fold"] * (1 - np.sin(angle) + np.cos(angle))
    web = s["depth"] + s["web_stiffeners"] * s["web_stiffener"]
    return np.asarray(web + s["width"] + s["lip"] + bottom + 2 * folds, dtype=float)


def _combined(name: str) -> Family:
    parts = [] if name == "plain" else name.split("+")
    counts = [_WEB_STIFFENERS[part] for part in parts if part in _WEB_STIFFENERS]
    if len(counts) > 1:
        raise SectionError(f"the family {name!r} names the web's stiffeners twice")
    variables = dict.fromkeys([*_PLAIN, *(variable for part in parts for variable in _FEATURES[part])])
    return Family(name, tuple(variables), tuple(("web_stiffeners", count) for count in counts))


# Ye et al. (2018), Table 2. Their Table 3 allows 15 mm of coil for each stiffener.
YE_PROTOTYPES = {
    1: _combined("plain"),
    2: _combined("inclined-lip"),
    3: _combined("inclined-lip+flange-stiffener").fixing(flange_stiffener=15.0),
    4: _combined("inclined-lip+flange-stiffener+two-web-stiffeners").fixing(
        flange_stiffener=15.0, web_stiffener=15.0
    ),
    5: _combined("folded-flange"),
}
FAMILIES = {name: _combined(name) for name in ("plain", *_FEATURES)} | {
    f"ye2018-{number}": replace(family, name=f"ye2018-{number}") for number, family in YE_PROTOTYPES.items()
}


def family_named(name: str) -> Family:
    """One of FAMILIES, or features joined by "+", as in unequal-lips+web-stiffener+flange-stiffener."""
    spelt = "".join(name.split()).lower().replace("_", "-")
    if spelt in FAMILIES:
        return FAMILIES[spelt]
    for part in spelt.split("+"):
        if part not in _FEATURES:
            nearest = difflib.get_close_matches(part, _FEATURES if "+" in spelt else FAMILIES, n=1)
            hint = f"did you mean {nearest[0]}?" if nearest else f"choose from {', '.join(FAMILIES)}"
            raise SectionError(f"unknown shape family {name!r}: {hint}")
    return _combined(spelt)
