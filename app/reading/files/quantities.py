"""Numbers as people write them: `13,6`, `1e5`, `13600 mm`. If two readings make sense, neither is taken."""

import math
import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any, cast

from coldframe.reading.case.fields import Kind, described
from coldframe.reading.errors import printable
from coldframe.reading.files.text_file import half_width

# Units that convert into one another, by their size. A unit may measure more than one kind of thing.
_KINDS: tuple[dict[str, str], ...] = (
    {"mm": "1", "cm": "10", "m": "1000", "in": "25.4", "ft": "304.8", "µm": "0.001"},
    {"Pa": "1", "N/m2": "1", "kPa": "1e3", "kN/m2": "1e3", "MPa": "1e6", "N/mm2": "1e6", "MN/m2": "1e6"}
    | {"GPa": "1e9", "daN/m2": "10", "kg/m2": "9.80665", "psf": "47.880259", "ksi": "6894757.3"},
    {"m/s": "3600", "km/h": "1000", "mph": "1609.344", "knots": "1852"},
    {"deg": "1", "rad": repr(180 / math.pi)},
    {"kN/m": "1000", "N/mm": "1000", "N/m": "1"},
    {"kN": "1000", "N": "1"},
    {"kNm/rad": "1e6", "MNm/rad": "1e9", "Nm/rad": "1e3", "Nmm/rad": "1"},
    {"kg/m3": "1"},
    {"%": "1"},
    {"/m": "1"},
    {"/kg": "1000", "/t": "1"},
)
_SPELLINGS = {
    "millimetre": "mm",
    "millimeter": "mm",
    "centimetre": "cm",
    "centimeter": "cm",
    "metre": "m",
    "meter": "m",
    "inch": "in",
    "inches": "in",
    '"': "in",
    "′′": "in",  # a double prime, once it is normalised
    "feet": "ft",
    "um": "μm",
    "°": "deg",
    "o": "deg",  # the ordinal sign, often typed for degrees
    "degree": "deg",
    "percent": "%",
    "kph": "km/h",
    "/tonne": "/t",
}
_NUMBER = re.compile(r"([-+]?) ?([0-9.,]*[0-9](?:[ '’][0-9]{3}[0-9.,]*)*\.?)(e[-+]?[0-9]{1,3})? ?(.*)", re.I)
_TEXT_PATTERN = r"^\s*[-+−]?[0-9.,]+"


def unit_size(written: str, unit: str) -> Decimal | None:
    """How many of `unit` make one of the unit written, or None if it measures something else."""
    name = unicodedata.normalize("NFKC", written).lower().replace("per ", "/")
    name = re.sub(r"[\s^*·.]", "", name)
    name = _SPELLINGS.get(name) or _SPELLINGS.get(name.removesuffix("s")) or name
    for kind in _KINDS:
        sizes = {unicodedata.normalize("NFKC", known).lower(): size for known, size in kind.items()}
        if unit in kind and name in sizes:
            return Decimal(sizes[name]) / Decimal(kind[unit])
    return None


def _readings(digits: str) -> list[Decimal]:
    """`1,300` may be 1.3 or 1300, and so may `1.300`; `1,300.5` and `0,300` can be only one thing."""
    readings = []
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        readings.append(digits.replace(",", "."))
    grouped = re.fullmatch(r"([1-9]\d{0,2}([.,' ’])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", digits)
    if grouped:
        readings.append(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    return [Decimal(reading) for reading in readings]


@dataclass(frozen=True)
class Quantity(Kind):
    """A number in a unit, between limits."""

    unit: str
    least: float
    greatest: float
    whole: bool = False

    def read(self, value: object, written_in: str = "") -> float:
        """A bare number is in the unit `written_in`, if there is one."""
        if isinstance(value, bool):
            raise ValueError(f"expected a number, not {str(value).lower()}")
        if isinstance(value, str):
            readings = self._from_text(value, written_in)
        elif isinstance(value, Real):
            if not -1e300 < cast(float, value) < 1e300:
                raise ValueError("must be a finite number")
            readings = [float(Decimal(repr(float(value))) * self._size(written_in))]
        else:
            raise ValueError(f"expected a number, not {described(value)}")
        allowed = [number for number in readings if self.least <= number <= self.greatest]
        if not allowed:
            raise ValueError(self._out_of_range(value, readings[0]))
        if len(allowed) > 1:
            first, second = (self.shown(number) for number in allowed)
            raise ValueError(f"{printable(value)} is ambiguous: write {first} or {second}")
        if self.whole and not allowed[0].is_integer():
            raise ValueError(f"must be a whole number, not {printable(value)}")
        return int(allowed[0]) if self.whole else allowed[0] + 0.0  # the sum turns -0.0 into 0.0

    def shown(self, number: float) -> str:
        return f"{number:.10g} {self.unit}".strip()

    def _size(self, written: str) -> Decimal:
        size = unit_size(written, self.unit) if written else Decimal(1)
        if size is None:
            units = next((", ".join(kind) for kind in _KINDS if self.unit in kind), "")
            advice = f"use one of {units}" if units else "write a number alone"
            raise ValueError(f"`{printable(written)}` is not a unit for this; {advice}")
        return size

    def _from_text(self, written: str, written_in: str) -> list[float]:
        text = re.sub("[−–‑‒]", "-", " ".join(half_width(written[:200]).split()))
        if re.fullmatch(r"[-+]?\.?(nan|inf|infinity)", text, re.IGNORECASE):
            raise ValueError(f"must be a finite number, not {text}")
        match = _NUMBER.fullmatch(text)
        readings = _readings(match[2]) if match else []
        if match is None or not readings or len(written) > 200 or re.match(r"[-+:;,._\d]", match[4]):
            raise ValueError(f"expected a number, not {described(written)}")
        sign, digits, exponent, unit = match.groups()
        if re.fullmatch(r"0+[1-7][0-7]+", digits) and not (exponent or unit or written_in):
            raise ValueError(f"{text} is ambiguous, as YAML takes a leading 0 for octal: write {int(digits)}")
        scale = Decimal(f"{sign}1{exponent or ''}") * self._size(unit or written_in)
        return [float(reading * scale) for reading in readings]

    def _out_of_range(self, written: object, number: float) -> str:
        limits = f"{self.least:.10g} to {self.shown(self.greatest)}"
        if number < 0 <= self.least:
            return f"cannot be negative: {printable(written)} is outside {limits}"
        cause = f"{self.shown(number)} is outside the range {limits}"
        mistaken = {"m": "mm", "mm": "m", "kN/m2": "N/m2", "MPa": "Pa", "kN/m": "N/m"}.get(self.unit)
        if mistaken and not self.least / 10 <= number <= self.greatest:  # a little too small is just that
            meant = number * float(self._size(mistaken))
            if self.least <= meant <= self.greatest:
                return f"{cause}; if you meant {number:.10g} {mistaken}, write that or {meant:.10g}"
        return cause

    def json_schema(self) -> dict[str, Any]:
        return {
            "type": ["integer" if self.whole else "number", "string"],
            "minimum": self.least,
            "maximum": self.greatest,
            "pattern": _TEXT_PATTERN,
        }
