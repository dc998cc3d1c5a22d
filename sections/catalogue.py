"""The standard catalogue: the 26 lipped channels of Phan et al. (2020), Table 2, by their sizes alone."""

import csv
import difflib
import functools
import re
from collections.abc import Iterable
from importlib import resources

from coldframe.sections.errors import OtherShapeError, SectionError
from coldframe.sections.shapes.channel import DIMENSION_KEYS, Channel, parse_channel, written_sizes
from coldframe.sections.shapes.designations import CHANNEL, shape_in_name, why_not_a_channel


@functools.cache
def standard_catalogue() -> tuple[Channel, ...]:
    text = resources.files("coldframe.sections").joinpath("standard.csv").read_text(encoding="utf-8")
    return tuple(
        Channel.from_dict({"name": row["name"], **{key: float(row[key]) for key in DIMENSION_KEYS}})
        for row in csv.DictReader(text.splitlines())
    )


def find_section(text: str, catalogue: Iterable[Channel] | None = None) -> Channel:
    """A section by its name, whatever the case, spaces and hyphens, or by its dimensions."""
    named = [c for c in (standard_catalogue() if catalogue is None else catalogue) if c.name]
    for channel in named:
        if channel.name == text:
            return channel
    by_name = {_spelling(channel.name): channel for channel in reversed(named)}
    if _spelling(text) in by_name:
        return by_name[_spelling(text)]
    if (shape := shape_in_name(re.split(r"\+\s*[a-zA-Z_]{4}", text)[0])) not in ("", CHANNEL):
        raise OtherShapeError(
            f"{text!r} cannot be used: {why_not_a_channel(shape)}, and other shapes are not yet calculated"
        )
    if written_sizes(text):
        return parse_channel(text)
    nearest = difflib.get_close_matches(_spelling(text), by_name, n=1)
    hint = f"did you mean {by_name[nearest[0]].name}? Or give" if nearest else "give a catalogue's name, or"
    raise SectionError(f"no section is called {text!r}: {hint} dimensions such as 300x95x19x3")


def _spelling(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).casefold()
