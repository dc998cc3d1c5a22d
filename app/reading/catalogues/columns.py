"""Which column of a supplier's table is which, from headings such as `h`, `D` or `Depth (mm)`."""

import difflib
import functools
import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from coldframe.reading.errors import printable
from coldframe.reading.files.quantities import Quantity, unit_size
from coldframe.sections.shapes.channel import DIMENSION_KEYS, FEATURE_KEYS

_FEATURE_QUANTITIES = {
    "mm": Quantity("mm", 0, 900),
    "deg": Quantity("deg", 0, 180),
    "stiffeners": Quantity("", 0, 2, whole=True),
    "position": Quantity("", 0, 1),
}
QUANTITIES = {
    "depth_mm": Quantity("mm", 20, 2000),
    "width_mm": Quantity("mm", 5, 900),
    "lip_mm": Quantity("mm", 0, 500),
    "thickness_mm": Quantity("mm", 0.1, 50),
} | {key: _FEATURE_QUANTITIES[key.rpartition("_")[2]] for key in FEATURE_KEYS}

_WORDS = {
    "depth_mm": "depth, height, web, web depth, web height",
    "width_mm": "width, breadth, flange, flange width, flange breadth",
    "lip_mm": "lip, lips, lip length, lip depth, lip height, lip width, lip size",
    "thickness_mm": "thickness, thick, thk, sheet thickness, steel thickness, material thickness",
}
_FILLERS = {"section", "overall", "outer", "outside", "nominal", "nom", "of", "the"}
_SYMBOLS = {"h": "depth_mm", "b": "width_mm", "bf": "width_mm", "c": "lip_mm", "t": "thickness_mm"}
_NAMES = [
    "name",
    "designation",
    "section",
    "profile",
    "reference",
    "ref",
    "code",
    "label",
    "product",
    "id",
    "no",
]
_SHAPES = {"shape", "type", "family", "form", "kind", "typ", "tipo", "forma", "forme", "profil", "perfil"}
_SHAPE_OF = {"profile", "product", "member", "cross", "purlin", "code", "name", "c", "z", "or"}
_DESCRIPTIONS = {"description", "desc", "item", "size", "series", "category", "group", "range", "model"}
# The words that tell one flange or lip from the other, each with what it says of it.
_SIDES = (
    dict.fromkeys(("top", "upper"), "top")
    | dict.fromkeys(("bottom", "bot", "btm", "lower"), "bottom")
    | dict.fromkeys(("1", "left", "wide", "broad"), "first")
    | dict.fromkeys(("2", "right", "narrow"), "second")
    | {"a": "a"}
)
_STEEL_WORDS = {"grade", "steel", "steel grade", "fy", "fyb", "yield", "radius", "corner radius", "r", "ri"}


class Column(NamedTuple):
    position: int
    heading: str
    unit: str = ""
    word: str = ""  # which kind of name or shape it holds, or which of the two flanges or lips


class Header(NamedTuple):
    columns: dict[str, Column]  # by the key of `Channel.to_dict`
    faults: list[str]
    warnings: list[str]
    seconds: dict[str, Column]  # the other flange and lip, where each has its own heading
    names: list[Column]  # the likeliest first
    shapes: list[Column]
    descriptions: list[Column]

    @property
    def dimensions_found(self) -> int:
        return sum(key in self.columns for key in DIMENSION_KEYS)


@functools.lru_cache(maxsize=64)  # every entry of a YAML list has its own, and they are mostly alike
def read_header(headings: tuple[str, ...]) -> Header:
    found: dict[str, list[Column]] = {}
    header = Header({}, [], [], {}, [], [], [])
    for index, heading in enumerate(headings):
        key, unit, word = _sided_meaning(heading[:100])
        if key == "steel":
            header.warnings.append(f"`{printable(heading)}` is not read: all sections have the case's steel")
        elif key.startswith("like "):
            cause = f"`{printable(heading)}` is not understood; did you mean {key.removeprefix('like ')}?"
            header.faults.append(f"{cause} If not, remove it")
        elif key:
            found.setdefault(key, []).append(Column(index, heading, unit, word))
    if "l" in found and "lip_mm" not in found:  # beside a lip, L is a length
        found["lip_mm"] = found["l"]
    for key in ("width_mm", "lip_mm"):
        _pair_up(key, found, header)
    if "d" in found and "depth_mm" in found and "lip_mm" not in found:
        doubtful = found["lip_mm"] = found["d"][:1]
        header.faults.append(f"{listed(doubtful)} may be the depth or the lip; call the lip's column lip_mm")
    elif "d" in found:
        found["depth_mm"] = sorted(found.get("depth_mm", []) + found["d"])
    header.names.extend(column for word in _NAMES for column in found.get(word, ()))
    header.shapes.extend(found.get("shape", ()))
    header.descriptions.extend(found.get("description", ()))
    found["name"] = next((found[word] for word in _NAMES if word in found), [])
    for key in (*QUANTITIES, "name", "parent"):
        if columns := found.get(key):
            header.columns[key] = columns[0]
            if len(columns) > 1:
                header.faults.append(f"{listed(columns)} could each be {key}; rename or remove all but one")
        elif key in DIMENSION_KEYS:
            header.faults.append(f"{key} is missing: nothing is headed {_spellings(key)}")
    return header


def _pair_up(key: str, found: dict[str, list[Column]], header: Header) -> None:
    """Of two headings such as B1 and B2, leave the first as the key's, and make the other its second."""
    columns, bottoms = found.get(key, []), found.get(f"bottom_{key}", [])
    plain, sided = [c for c in columns if not c.word], [c for c in columns if c.word]
    if not plain and len(sided) + len(bottoms) == 1:  # the other one has a heading that is not known
        found.pop(key, None)
        return
    if len(plain) == 1 and len(sided) + len(bottoms) > 1 and sided:
        header.warnings.append(f"{listed(sided)}: not read, since {listed(plain)} is taken for {key}")
        found[key] = plain
        return
    if sided and bottoms:
        sided.append(found.pop(f"bottom_{key}")[0]._replace(word="bottom"))
    both = sorted(
        plain + sided, key=lambda column: ("top", "a", "", "first", "second", "bottom").index(column.word)
    )
    if len(both) == 2 and both[0].word != both[1].word:
        found[key], header.seconds[key] = both[:1], both[1]


def listed(columns: Sequence[Column]) -> str:
    return " and ".join(f"`{printable(column.heading)}`" for column in columns[:4])


def _spellings(key: str) -> str:
    symbol = next(symbol for symbol, meant in _SYMBOLS.items() if meant == key)
    return f"{key}, {DIMENSION_KEYS[key]} or {symbol}"


@functools.lru_cache(maxsize=1024)
def _sided_meaning(heading: str) -> tuple[str, str, str]:
    """`_meaning`, and the word for `Column`: a heading may be of one flange or lip, or of the shape."""
    text = re.sub('"|′′', " in ", unicodedata.normalize("NFKC", heading).lower())
    words = re.findall(r"[^\W_]+|°", text)
    key, unit = _meaning(words)
    if key and not key.startswith("like "):
        return key, unit, key if key in _NAMES else ""
    bare = [word for word in words if word not in _FILLERS]
    if _SHAPES.intersection(bare) and all(word in _SHAPES | _SHAPE_OF for word in bare):
        return "shape", "", "type" if bare in (["type"], ["typ"], ["profil"], ["perfil"]) else ""
    if bare and bare[-1] in _DESCRIPTIONS and len(bare) < 3:
        return "description", "", ""
    parts = re.findall(r"[^\W\d_]+|\d+", text)
    sides = [at for at, part in enumerate(parts) if part in _SIDES and (at or part != "a")]
    for dropped in (sides[:1], sides) if sides else ():
        sided, its_unit = _meaning([part for at, part in enumerate(parts) if at not in dropped])
        if sided in ("width_mm", "lip_mm", "l"):
            return sided, its_unit, _SIDES[parts[sides[0]]]
    return key, unit, ""


def _meaning(words: list[str]) -> tuple[str, str]:
    """What the heading names, or "" for a column that is not read; and the unit that it gives."""
    words = list(words)
    unit = ""
    if len(words) > 6 or not any(word[0].isalpha() for word in words):
        return "", ""
    if len(words) > 1 and any(unit_size(words[-1], kind) for kind in ("mm", "deg", "MPa")):
        unit = words.pop()
        if len(words) > 1 and words[-1] == "in":  # depth in mm
            words.pop()
    words = [word for word in words if word not in _FILLERS] or words[:1]
    symbols = [word for word in words if word in _SYMBOLS or word in ("d", "l")]
    if len(words) == len(symbols) == 1:
        return _SYMBOLS.get(words[0], words[0]), unit
    phrase = " ".join(word for word in words if len(symbols) != 1 or word not in symbols)  # depth h
    for key, spellings in _WORDS.items():
        if phrase in spellings.split(", ") and ("t" not in symbols or key == "thickness_mm"):  # not "web t"
            return key, unit
    features = {re.sub("_(mm|deg)$", "", key).replace("_", " "): key for key in FEATURE_KEYS}
    if phrase in features:
        return features[phrase], unit
    # A misspelt feature must not be dropped as an extra column: the section would be taken for a plain one.
    if near := difflib.get_close_matches(phrase, features, n=1, cutoff=0.85):
        return f"like {features[near[0]]}", unit
    if phrase in _STEEL_WORDS:
        return "steel", ""
    is_name = 0 < len(words) < 3 and all(word in _NAMES for word in words)
    return (words[-1] if is_name else "parent" if phrase == "parent" else ""), ""
