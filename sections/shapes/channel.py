"""A lipped channel by its outer dimensions, with the folds that a roll-former can add."""

import math
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

from coldframe.sections.errors import SectionError
from coldframe.sections.shapes import geometry
from coldframe.sections.shapes.designations import CHANNEL, shape_called, shape_in_name
from coldframe.sections.shapes.geometry import Plate, Point, Shape
from coldframe.sections.steel import Steel

# A key in a file, or after a "+" in a written section, and its field.
DIMENSION_KEYS = {"depth_mm": "depth", "width_mm": "width", "lip_mm": "lip", "thickness_mm": "thickness"}
FEATURE_KEYS = {
    "lip_angle_deg": "lip_angle",
    "return_lip_mm": "return_lip",
    "web_stiffeners": "web_stiffeners",
    "web_stiffener_mm": "web_stiffener",
    "web_stiffener_position": "web_stiffener_position",
    "flange_stiffener_mm": "flange_stiffener",
    "bottom_lip_mm": "bottom_lip",
    "bottom_width_mm": "bottom_width",
    "fold_mm": "fold",
    "fold_angle_deg": "fold_angle",
}
_ABSENT = Shape._field_defaults
# Features that only qualify another, which gives the size.
_SIZED_BY = {
    "web_stiffeners": "web_stiffener_mm",
    "web_stiffener_position": "web_stiffener_mm",
    "fold_angle_deg": "fold_mm",
}


@dataclass(frozen=True)
class Channel:
    """Outer dimensions in mm, angles in degrees. In bending the top flange is the compressed one."""

    depth: float
    width: float
    lip: float
    thickness: float  # nominal, with the coating
    lip_angle: float = 90.0  # between flange and lip: above 90 the lip leans away from the web
    return_lip: float = 0.0  # a second fold, square to the lip, towards the web
    web_stiffeners: int = 0  # 0, 1 or 2
    web_stiffener: float = 0.0  # each leg of the V, which adds this much to the coil
    web_stiffener_position: float = 0.0  # from the top (two: from each) flange over the depth; 0: evenly
    flange_stiffener: float = 0.0  # each leg of a V in the middle of both flanges
    bottom_lip: float = 0.0  # 0: as the top one
    bottom_width: float = 0.0  # 0: as the top one
    fold: float = 0.0  # a sloping plate that cuts the corner between the web and each flange
    fold_angle: float = 135.0  # between the web and that plate
    name: str = ""
    parent: str = ""
    listed_as: str = ""  # the shape that a catalogue gives it, if that is not a lipped channel

    def __post_init__(self) -> None:
        """One shape has one spelling, so that equal channels compare equal."""
        values = {field: float(getattr(self, field)) for field in Shape._fields}
        if values["web_stiffener"] == 0:
            values.update(web_stiffeners=0, web_stiffener_position=0.0)
        elif values["web_stiffeners"] in (0, 1, 2):
            values["web_stiffeners"] = max(1, int(values["web_stiffeners"]))
        if values["fold"] == 0:
            values["fold_angle"] = _ABSENT["fold_angle"]
        for bottom, top in (("bottom_lip", "lip"), ("bottom_width", "width")):
            if values[bottom] == values[top]:
                values[bottom] = 0.0
        for field, value in values.items():
            object.__setattr__(self, field, value)

    @property
    def features(self) -> dict[str, float]:
        """What sets it apart from a plain channel, by file key."""
        values = ((key, getattr(self, field), _ABSENT[field]) for key, field in FEATURE_KEYS.items())
        return {key: value for key, value, absent in values if value != absent}

    @property
    def is_plain(self) -> bool:
        return not self.features

    @property
    def is_symmetric(self) -> bool:
        """Whether it is the same either way up."""
        offset = self.web_stiffeners == 1 and self.web_stiffener_position not in (0.0, 0.5)
        return not (self.bottom_lip or self.bottom_width or offset)

    @property
    def dimensions(self) -> str:
        """The written form, which `parse_channel` reads back."""
        sizes = "x".join(f"{getattr(self, field):.10g}" for field in DIMENSION_KEYS.values())
        return sizes + "".join(f"+{key}={value:.10g}" for key, value in self.features.items())

    @property
    def label(self) -> str:
        return self.name or self.dimensions

    @property
    def other_shape(self) -> str:
        """What it really is, if its name or its catalogue says that it is not a lipped channel."""
        shape = self.listed_as or shape_in_name(self.name)
        return "" if shape == CHANNEL else shape

    @property
    def coil_width(self) -> float:
        """The sum of the outer dimensions, with what each stiffener or fold adds."""
        flanges = self.width + (self.bottom_width or self.width)
        lips = self.lip + (self.bottom_lip or self.lip) + 2 * self.return_lip
        stiffeners = self.web_stiffeners * self.web_stiffener + 2 * self.flange_stiffener
        shortcut = sum(geometry.fold_extent(self.as_row())) - self.fold
        return self.depth + flanges + lips + stiffeners - 2 * shortcut

    def as_row(self) -> Shape:
        """A tuple of floats: one row of `property_table`."""
        return Shape(*(float(getattr(self, field)) for field in Shape._fields))

    @classmethod
    def from_row(cls, row: Iterable[float], name: str = "", parent: str = "") -> "Channel":
        """From the four dimensions and as many features as the row has."""
        values: dict[str, Any] = Shape(*row)._asdict()
        return cls(**values, name=name, parent=parent)

    def midline(self, steel: Steel | None = None) -> list[Point]:
        """The folds (y, z) from the top lip's tip to the bottom one's, as sharp corners in any steel.

        y runs from the web's midline towards the lips, and z upwards from mid-depth.
        """
        return geometry.midline(self.as_row())

    def plates(self, steel: Steel) -> list[Plate]:
        """The flat plates between those folds, at the design thickness."""
        return geometry.plates_between(self.midline(), steel.design_thickness(self.thickness))

    def to_dict(self) -> dict[str, Any]:
        sizes = {key: getattr(self, field) for key, field in DIMENSION_KEYS.items()}
        return {
            "name": self.label,
            **sizes,
            **self.features,
            **({"parent": self.parent} if self.parent else {}),
            **({"shape": self.listed_as} if self.listed_as else {}),
        }

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Channel":
        """The reverse of `to_dict`. It checks each value by itself; `limit_breaches` checks the shape."""
        fields = DIMENSION_KEYS | FEATURE_KEYS
        known = [*fields, "name", "parent", "shape"]
        for key in data:
            if key not in known:
                nearest = get_close_matches(str(key), known, n=1)
                hint = f"did you mean {nearest[0]}?" if nearest else f"choose from {', '.join(known)}"
                raise SectionError(f"unknown key {key!r}: {hint}")
        for key in DIMENSION_KEYS:
            if data.get(key) is None:
                raise SectionError(f"{key} is missing")
        values: dict[str, Any] = {
            field: _size(key, data[key]) for key, field in fields.items() if data.get(key) is not None
        }
        for key, size in _SIZED_BY.items():
            if values.get(fields[key]) not in (None, 0, _ABSENT[fields[key]]) and not data.get(size):
                raise SectionError(f"{key} needs {size} as well")
        if values.get("web_stiffeners", 0) not in (0, 1, 2):
            raise SectionError(f"web_stiffeners must be 0, 1 or 2, not {values['web_stiffeners']:g}")
        name = str(data.get("name") or "")
        unnamed = name == cls(**values).dimensions
        parent, shape = (str(data.get(key) or "") for key in ("parent", "shape"))
        return cls(**values, name="" if unnamed else name, parent=parent, listed_as=shape)


def _size(key: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise SectionError(f"{key} must be a number, not {value!r}")
    if not abs(value) < 1e6 or math.isnan(value):
        raise SectionError(f"{key} must be a finite number below a million")
    if value < 0 or (value == 0 and key in DIMENSION_KEYS):
        raise SectionError(f"{key} must be above zero, not {value:g}")
    return float(value)


def written_sizes(text: str) -> list[str]:
    """The sizes in `300x95x19x3`, `C 160×60×20×2,5 mm` or `C160/60/20/2.5`; none if it is only a name."""
    sizes = "".join(unicodedata.normalize("NFKC", text).split()).partition("+")[0]
    prefix = re.split(r"[-.,]?\d", sizes, maxsplit=1)[0]
    if prefix and shape_called(prefix) != CHANNEL:
        return []
    sizes = sizes.removeprefix(prefix).lstrip("-" if prefix else "")
    numbers = re.split("[xX×хХ✕*]", sizes)
    if len(numbers) == 1 and len(parted := re.split("[/-]" if prefix else "/", sizes)) == len(DIMENSION_KEYS):
        numbers = parted
    numbers = [re.sub("(?i)mm$", "", number) for number in numbers]
    return numbers if len(numbers) > 1 and re.fullmatch(r"-?[\d.,]+", numbers[0]) else []


def parse_channel(text: str) -> Channel:
    """Read depth x width x lip x thickness, then any features: 300x95x19x3+return_lip_mm=12."""
    numbers, features = written_sizes(text), "".join(text.split()).split("+")[1:]
    if len(numbers) != len(DIMENSION_KEYS):
        raise SectionError(f"{text!r} is not depth x width x lip x thickness in mm, such as 300x95x19x3")
    written = dict(zip(DIMENSION_KEYS, numbers, strict=True))
    try:
        for feature in features:
            key, equals, value = feature.partition("=")
            if not equals or key in ("name", "parent", "shape"):
                raise SectionError(f"write a feature as +return_lip_mm=12, not +{feature}")
            if key in written:
                raise SectionError(f"{key} is given twice")
            written[key] = value
        return Channel.from_dict({key: _number(value) for key, value in written.items()})
    except SectionError as error:
        raise SectionError(f"{text!r}: {error}") from None


def _number(text: str) -> float | str:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return text
