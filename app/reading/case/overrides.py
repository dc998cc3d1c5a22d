"""Changing what a user gave, one dotted key at a time, and reading the files that it names."""

from collections.abc import Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from coldframe.reading.case.completion import value_at
from coldframe.reading.case.fields import Range
from coldframe.reading.case.keys import Keys, plain
from coldframe.reading.case.national_file import ANNEX
from coldframe.reading.case.schema import CATALOGUES, DERIVED_CATALOGUES
from coldframe.reading.catalogues.file import Listing, read_listing
from coldframe.reading.errors import InputError, nearest, printable
from coldframe.reading.files.document import Document, folded
from coldframe.reading.files.text_file import plain_spaces
from coldframe.reading.files.yaml_file import DEEPEST_NESTING, MOST_VALUES, parse_yaml, read_yaml
from coldframe.sections.shapes.channel import Channel

# The keys that may name a file, with the words that do not.
FILE_KEYS = {"sections.catalogue": CATALOGUES, "sections.parents": CATALOGUES, "national_annex": ANNEX}


def parse_override(text: str) -> tuple[str, Any]:
    """The key and value of one `--set KEY=VALUE`."""
    key, equals, written = (part.strip() for part in text.partition("="))
    if not equals or not key:
        raise InputError(f"--set {printable(text)}: write KEY=VALUE, such as frame.span_m=12")
    if not written:
        raise InputError(f"--set {printable(text)}: has no value; write null to restore the default")
    if folded(key) in ("name", *FILE_KEYS) and written[0] not in "[{'\"" and written not in ("null", "~"):
        return key, written  # a name or a path, in which `#` and `:` mean nothing
    return key, parse_yaml(plain_spaces(written), f"--set {printable(key)}", numbered=False).data


def with_folded_keys(data: Any, source: str) -> Any:
    """A copy with every key as it is compared. Data from a script has the limits that a file has."""
    count = 0

    def copy(value: Any, key: str, depth: int) -> Any:
        nonlocal count
        count += 1
        if depth > DEEPEST_NESTING or count > MOST_VALUES:
            raise InputError(
                f"{source}: is past the limit of {DEEPEST_NESTING} levels or {MOST_VALUES} values"
            )
        if isinstance(value, Channel | Keys | Range):
            value = plain(value)
        elif hasattr(value, "tolist"):  # numpy's numbers and arrays
            value = value.tolist()
        if isinstance(value, list | tuple):
            return [copy(item, f"{key}{index}.", depth + 1) for index, item in enumerate(value)]
        if not isinstance(value, Mapping):
            return str(value) if isinstance(value, PathLike) else value
        copied: dict[str, Any] = {}
        for name, inner in value.items():
            if folded(name) in copied:
                raise InputError(f"{source}: {printable(key + str(name))}: is repeated; keep one")
            copied[folded(name)] = copy(inner, f"{key}{name}.", depth + 1)
        return copied

    return copy(data, "", 0)


def with_value(document: Document, key: str, value: Any, option: str | None = None) -> Document:
    """The key replaced whole. `option` is what a message blames for it, if not the file."""
    path = [folded(part) for part in key.split(".")]
    if not all(path) or len(path) > DEEPEST_NESTING:
        raise InputError(f"{document.source}, {option}: `{printable(key)}` is not a key such as frame.span_m")
    # A misspelt group is not in the file, so the blame starts at the first key that the file lacks.
    known = next((n for n in range(1, len(path)) if ".".join(path[:n]) not in _groups(document)), len(path))
    blame = {} if option is None else {".".join(path[:known]): option}
    document = replace(document, overridden={**document.overridden, **blame})
    try:
        return replace(document, data=_replaced(document.data, path, value))
    except IndexError as error:
        raise document.error(key, str(error)) from None


def _groups(document: Document) -> set[str]:
    found, waiting = set(), [("", document.data)]
    while waiting:
        prefix, data = waiting.pop()
        for name, inner in data.items() if isinstance(data, dict) else enumerate(data):
            if isinstance(inner, dict | list):
                found.add(f"{prefix}{name}")
                waiting.append((f"{prefix}{name}.", inner))
    return found


def _replaced(data: Any, path: list[str], value: Any) -> Any:
    if not path:
        return value
    first, *rest = path
    if isinstance(data, list):
        if first not in map(str, range(len(data))):
            raise IndexError(f"this list's items are numbered from 0 to {len(data) - 1}")
        return [_replaced(item, rest, value) if str(n) == first else item for n, item in enumerate(data)]
    mapping = data if isinstance(data, dict) else {}
    return {**mapping, first: _replaced(mapping.get(first), rest, value)}


def overridden(document: Document, key: str, value: Any, option: str, folder: Path) -> Document:
    """`with_value` for a user's override, whose files are named from the folder."""
    key, value = folded(key), with_folded_keys(value, f"{document.source}, {option}")
    own = value_at(document.data, "sections.catalogue")
    is_derived = key == "sections.catalogue" and CATALOGUES.find(value) in DERIVED_CATALOGUES
    if is_derived and isinstance(own, Path | Listing | list):
        document = with_value(document, "sections.parents", own)
    if key.startswith("national_annex."):  # one parameter, over the annex that the case names
        annex = value_at(with_files_read(document, ["national_annex"]).data, "national_annex")
        if isinstance(annex, Document):
            document = with_value(document, "national_annex", with_folded_keys(annex.data, annex.source))
        elif isinstance(annex, str):
            document = with_value(document, "national_annex", {"base": annex})
    return with_files_placed(with_value(document, key, value, option), folder)


def with_files_placed(document: Document, folder: Path) -> Document:
    """File names become paths from the folder. None is read yet: an override may replace it."""
    for key, words in FILE_KEYS.items():
        written = value_at(document.data, key)
        if isinstance(written, str) and written.strip() and words.find(written) is None:
            path = folder / written.strip()
            document = with_value(
                document, key, path if _exists(path) else folder / _portable(written.strip())
            )
    return document


def _portable(name: str) -> Path:
    """A path as typed on Windows or in a shell."""
    path = Path(name.replace("\\", "/"))
    return path.expanduser() if path.parts[:1] == ("~",) else path


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:
        return False


def with_files_read(document: Document, keys: list[str] | None = None) -> Document:
    for key in keys or FILE_KEYS:
        if isinstance(path := value_at(document.data, key), Path):
            if not _exists(path):
                words = FILE_KEYS[key].words[: 1 if key == "sections.parents" else None]
                near = None if path.suffix else nearest(path.name, words)
                cause = f"{printable(path, 300)}: no such file, and not one of {', '.join(words)}"
                raise document.error(key, cause + (f"; did you mean {near}?" if near else ""))
            document = with_value(
                document, key, read_yaml(path) if key == "national_annex" else read_listing(path)
            )
    return document
