"""A group of keys in a case: how it is read, written back, and blamed when it is wrong."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import ErrorDetails

from coldframe.reading.case.fields import InnerError, Range, described
from coldframe.reading.errors import MOST_FAULTS_SHOWN, InputError, all_of, nearest
from coldframe.reading.files.document import Document, folded
from coldframe.sections.shapes.channel import Channel


def note(description: str) -> Any:
    """What an editor shows for the key."""
    return Field(description=description)


class Keys(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _in_any_letter_case(cls, data: object) -> object:
        """A known key that is left blank takes its default."""
        if not isinstance(data, Mapping):
            return data
        names = {folded(name): name for name in cls.model_fields}
        return {
            names.get(key, key): value for key, value in data.items() if value is not None or key not in names
        }


def inner_group(group: type[Keys], name: str) -> type[Keys] | None:
    """The group of keys under this one, or in each item of its list."""
    annotation = group.model_fields[name].annotation
    kinds = (kind for kind in (annotation, *get_args(annotation)) if isinstance(kind, type))
    return next((kind for kind in kinds if issubclass(kind, Keys)), None)


def dotted_keys(group: type[Keys], prefix: str = "") -> Iterator[str]:
    for name in group.model_fields:
        yield prefix + name
        if inner := inner_group(group, name):
            yield from dotted_keys(inner, f"{prefix}{name}.")


def leaves(group: Keys, prefix: str = "") -> Iterator[tuple[str, Any, bool]]:
    """Each dotted key that has a value, with that value and whether it was set."""
    for name, value in group:
        if isinstance(value, Keys):
            yield from leaves(value, f"{prefix}{name}.")
        elif value is not None:
            yield prefix + name, value, name in group.model_fields_set


def plain(value: Any) -> Any:
    """As mappings, lists, numbers and text, for YAML and JSON."""
    if isinstance(value, Channel):
        return value.to_dict()
    if isinstance(value, Range):
        return value._asdict()
    if isinstance(value, Keys | Mapping):
        return {key: plain(inner) for key, inner in dict(value).items() if inner is not None}
    return [plain(item) for item in value] if isinstance(value, list | tuple) else value


def explained(error: ValidationError, group: type[Keys], document: Document) -> InputError:
    """Pydantic's faults in the user's terms, in the order of the file."""
    details = error.errors()
    faults = [_fault(detail, group) for detail in details[: 10 * MOST_FAULTS_SHOWN]]
    # A misspelt key is one fault, not an unknown key and a missing one; so is a list with a bad item.
    meant = {suggested for _, _, suggested in faults}
    faults = [
        fault
        for fault, detail in zip(faults, details, strict=False)
        if not (detail["type"] == "missing" and fault[0] in meant)
        and not (detail["type"] == "too_short" and detail["input"])
    ]
    faults.sort(key=lambda fault: document.lines.get(folded(fault[0]), 10**9))
    return all_of([document.error(key, cause) for key, cause, _ in faults])


def _fault(detail: ErrorDetails, root: type[Keys]) -> tuple[str, str, str | None]:
    """The key, the cause, and the key that was probably meant."""
    path = [str(part) for part in detail["loc"]]
    key, found = ".".join(path), described(detail["input"])
    match detail["type"]:
        case "extra_forbidden":
            return key, *_unknown_key(path, root)
        case "missing":
            is_load = key.startswith("loads.") and len(path) == 2
            cause = "is required" + ("; write 0 if there is none" if is_load else "")
        case "value_error":
            error = detail["ctx"]["error"]
            key, cause = f"{key}.{error.part}" if isinstance(error, InnerError) else key, str(error)
        case "model_type":
            cause = f"expected keys under it ({', '.join(_group_at(path, root).model_fields)}), not {found}"
        case "tuple_type":
            cause = f"expected a list, not {found}"
        case _:
            cause = detail["msg"].replace("Tuple should", "must").replace(" after validation", "")
    return key, cause, None


def _group_at(path: list[str], group: type[Keys]) -> type[Keys]:
    for name in path:
        if name in group.model_fields:
            group = inner_group(group, name) or group
    return group


def _unknown_key(path: list[str], root: type[Keys]) -> tuple[str, str | None]:
    *above, word = path
    siblings = _group_at(above, root).model_fields
    elsewhere = [key for key in dotted_keys(root) if f".{folded(key)}".endswith(f".{word}")]
    if elsewhere and "." in word:
        return f"unknown key; in a file, write {elsewhere[0]} as keys indented one under another", None
    if elsewhere:
        return (
            f"unknown key here; did you mean {' or '.join(elsewhere[:3])}? Check the indentation",
            elsewhere[0],
        )
    if near := nearest(word, siblings):
        return f"unknown key; did you mean {near}?", ".".join([*above, near])
    return f"unknown key; the keys here are {', '.join(siblings)}", None
