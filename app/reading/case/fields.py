"""The kinds of value that a key can take. Each reads what the user wrote, and gives its JSON Schema."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pydantic_core import core_schema

from coldframe.reading.errors import nearest, printable
from coldframe.reading.files.document import folded

LONGEST_TEXT = 200


class Range(NamedTuple):
    """A quantity that is searched for between two values."""

    min: float
    max: float


def ends(value: float | Range) -> Range:
    """The least and greatest value of a quantity, whether it is searched or fixed."""
    return value if isinstance(value, Range) else Range(value, value)


class InnerError(ValueError):
    """A fault in one part of a value: `part` continues the dotted key."""

    def __init__(self, part: object, cause: object) -> None:
        super().__init__(str(cause))
        self.part: str = f"{part}.{cause.part}" if isinstance(cause, InnerError) else str(part)


class Kind(ABC):
    """Metadata for a pydantic field."""

    @abstractmethod
    def read(self, value: object) -> Any:
        """The value as the program holds it. Raises ValueError with the cause."""

    @abstractmethod
    def json_schema(self) -> dict[str, Any]: ...

    def read_part(self, part: object, value: object) -> Any:
        try:
            return self.read(value)
        except ValueError as error:
            raise InnerError(part, error) from None

    def __get_pydantic_core_schema__(self, *_: object) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, *_: object) -> dict[str, Any]:
        return self.json_schema()


def described(value: object) -> str:
    """A value of the wrong kind, for a message."""
    if isinstance(value, Mapping):
        return "a mapping of keys"
    if isinstance(value, list | tuple):
        return "a list"
    return "nothing" if value is None or value == "" else f"`{printable(value)}`"


class Text(Kind):
    def read(self, value: object) -> str:
        if not isinstance(value, str | int | float):
            raise ValueError(f"expected text, not {described(value)}; put it in quotes")
        text = " ".join((str(value).lower() if isinstance(value, bool) else str(value)).split())
        if len(text) > LONGEST_TEXT:
            raise ValueError(f"is longer than the limit of {LONGEST_TEXT} characters")
        if any(unicodedata.category(letter) in ("Cc", "Cs") or letter in "\ufffe\uffff" for letter in text):
            raise ValueError(f"{described(text)} has a control character")
        return unicodedata.normalize("NFC", text)

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "maxLength": LONGEST_TEXT}


class Switch(Kind):
    def read(self, value: object) -> bool:
        word = str(value).strip().lower() if isinstance(value, str | bool) else ""
        if word not in ("true", "yes", "on", "false", "no", "off"):
            raise ValueError(f"expected true or false, not {described(value)}")
        return word in ("true", "yes", "on")

    def json_schema(self) -> dict[str, Any]:
        return {"type": "boolean"}


@dataclass(frozen=True)
class Choice(Kind):
    words: tuple[str, ...]
    spellings: Mapping[str, str] = field(default_factory=dict, hash=False)  # others that mean one of them

    def find(self, value: object) -> str | None:
        known = {word: word for word in self.words} | dict(self.spellings)
        bare = {_bare(spelling): word for spelling, word in known.items()}
        return bare.get(_bare(value)) if isinstance(value, str | int | float) else None

    def read(self, value: object) -> str:
        if (word := self.find(value)) is not None:
            return word
        near = nearest(str(value), self.words)
        hint = f"; did you mean {near}?" if near and isinstance(value, str) else ""
        raise ValueError(f"{described(value)} is not one of {', '.join(self.words)}{hint}")

    def json_schema(self) -> dict[str, Any]:
        numbers = [float(word) for word in self.words if re.fullmatch(r"[\d.]+", word)]
        return {"enum": [*self.words, *numbers]}


def _bare(word: object) -> str:
    return folded(word).replace("_", "").replace(",", ".")


@dataclass(frozen=True)
class Several(Kind):
    """A list, or one item standing for a list of one."""

    item: Kind
    most: int

    def read(self, value: object) -> tuple[Any, ...]:
        if not isinstance(value, list | tuple):
            return (self.item.read(value),)
        if not 1 <= len(value) <= self.most:
            raise ValueError(f"has {len(value)} items, where 1 to {self.most} are allowed")
        return tuple(self.item.read_part(index, item) for index, item in enumerate(value))

    def json_schema(self) -> dict[str, Any]:
        item = self.item.json_schema()
        return {"anyOf": [{"type": "array", "items": item, "minItems": 1, "maxItems": self.most}, item]}


@dataclass(frozen=True)
class Searched(Kind):
    """A number, which is fixed, or `{min, max}`."""

    number: Kind

    def read(self, value: object) -> float | Range:
        if isinstance(value, Range):
            value = value._asdict()
        if isinstance(value, list | tuple):
            raise ValueError("expected a number, or a range written as {min: ..., max: ...}, not a list")
        if not isinstance(value, Mapping):
            return float(self.number.read(value))
        for key in value:
            if key not in Range._fields:
                hint = "write `min: 2`, with a space" if ":" in key else "a range has min and max"
                raise InnerError(key, f"unknown key; {hint}")
        for key in Range._fields:
            if value.get(key) is None:
                raise InnerError(key, "is required: a range has both min and max")
        least, greatest = (self.number.read_part(key, value[key]) for key in Range._fields)
        if least > greatest:
            raise ValueError(f"min ({least:g}) is above max ({greatest:g})")
        return float(least) if least == greatest else Range(least, greatest)

    def json_schema(self) -> dict[str, Any]:
        number = self.number.json_schema()
        both = {"properties": dict.fromkeys(Range._fields, number), "required": list(Range._fields)}
        return {"anyOf": [number, {"type": "object", **both, "additionalProperties": False}]}


@dataclass(frozen=True)
class ReadLater(Kind):
    """A value that can be read only once the steel or another key is known."""

    examples: tuple[str, ...]
    other_type: str

    def read(self, value: object) -> object:
        return value

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", self.other_type], "examples": list(self.examples)}
