"""Reading a case, from a file or a mapping, and making another from it."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from coldframe.reading.case.completion import as_written, completed
from coldframe.reading.case.fields import described
from coldframe.reading.case.keys import leaves, plain
from coldframe.reading.case.overrides import (
    overridden,
    parse_override,
    with_files_placed,
    with_files_read,
    with_folded_keys,
    with_value,
)
from coldframe.reading.case.schema import Case
from coldframe.reading.convert import fixed_sections_of
from coldframe.reading.errors import InputError, printable
from coldframe.reading.files.document import Document, folded
from coldframe.reading.files.text_file import read_text, shown_path
from coldframe.reading.files.yaml_file import parse_yaml, read_yaml

__all__ = ["case_from_dict", "read_case", "read_text", "read_yaml", "with_catalogue", "with_values"]


def read_case(path: str | Path, overrides: Sequence[str] = (), *, keep_other_shapes: bool = False) -> Case:
    """A case file, or the case in a saved result. Each override is `KEY=VALUE`, as after `--set`."""
    text, source = read_text(path), shown_path(path)
    document = _saved_result(text, source) or parse_yaml(text, source)
    return _read(replace(document, keeps_other_shapes=keep_other_shapes), Path(path).parent, overrides)


def case_from_dict(
    data: Mapping[str, Any],
    source: str = "case",
    overrides: Sequence[str] = (),
    *,
    keep_other_shapes: bool = False,
) -> Case:
    """The files that it names are relative to the working folder."""
    return _read(Document(data, source, keeps_other_shapes=keep_other_shapes), Path(), overrides)


def with_values(
    case: Case, values: Mapping[str, Any], option: str = "override", folder: Path = Path()
) -> Case:
    """The case with each dotted key replaced whole, and its defaults taken anew. None restores a default.

    Messages blame `option` for these keys, and the files that they name are relative to `folder`.
    """
    return _changed(case._provenance.given, values.items(), option, folder)


def with_catalogue(case: Case, name_or_path: str | Path) -> Case:
    """Optimised and tailored start from the case's own catalogue. Its fixed members stay as they are."""
    values = {f"sections.{member}": section for member, section in fixed_sections_of(case).items()}
    return with_values(case, {**values, "sections.catalogue": name_or_path}, "--catalogue")


def _read(document: Document, folder: Path, overrides: Sequence[str]) -> Case:
    if not isinstance(document.data, Mapping):
        cause = f"is not a case: it holds {described(document.data)}, not keys such as frame and loads"
        raise InputError(f"{document.source}: {cause}; `coldframe init` writes one")
    data = with_folded_keys(document.data, document.source)
    data.pop("version", None)
    defaults = data.pop("defaults_taken", None)
    document = with_files_placed(replace(document, data=data), folder)
    if isinstance(defaults, list):
        document = _without_defaults(document, {key for key in defaults if isinstance(key, str)})
    return _changed(document, [parse_override(text) for text in overrides], "--set", Path())


def _changed(document: Document, values: Iterable[tuple[str, Any]], option: str, folder: Path) -> Case:
    for key, value in values:
        document = overridden(document, key, value, option, folder)
    return completed(with_files_read(document))


def _without_defaults(document: Document, defaults: set[str]) -> Document:
    """A saved case as it was first given, so that an override moves the defaults that depend on it.

    A listed value that is not the default, having been edited or saved by another version, stays as given.
    """
    try:
        saved = {key: plain(value) for key, value, was_set in leaves(as_written(document)) if was_set}
        defaults = defaults & saved.keys()
        while defaults:
            thinned = document
            for key in defaults:
                thinned = with_value(thinned, key, None)
            groups = {key: group for key, group in _pruned(thinned.data).items() if group != {}}
            thinned = replace(thinned, data=groups)
            taken = {key: plain(value) for key, value, _ in leaves(completed(with_files_read(thinned)))}
            edited = {key for key in defaults if taken.get(key, saved[key]) != saved[key]}
            if not edited:
                return thinned
            defaults -= edited
    except InputError:
        pass  # reported, if the overrides do not mend it, when the whole case is read
    return document


def _pruned(data: Any) -> Any:
    if not isinstance(data, dict):
        return data
    return {key: _pruned(value) for key, value in data.items() if value is not None}


def _saved_result(text: str, source: str) -> Document | None:
    """A result is read as JSON, since it may be far larger than a case."""

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for key, value in pairs:
            if key in mapping:
                repeated.append(key)
            mapping[key] = value
        return mapping

    repeated: list[str] = []
    try:
        data = json.loads(text, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        if source.lower().endswith(".json"):
            raise InputError(f"{source}, line {error.lineno}: is not valid JSON: {error.msg}") from None
        return None
    except (ValueError, RecursionError):
        return None
    if not isinstance(data, dict) or not any(folded(key) in ("case", "results") for key in data):
        return None
    if repeated:
        raise InputError(f"{source}: {printable(repeated[0])}: is repeated; keep one")
    if not isinstance(data.get("case"), dict):
        raise InputError(f"{source}: is neither a case nor the result of one")
    return Document(data["case"], source)
