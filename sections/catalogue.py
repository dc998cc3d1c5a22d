"""The standard catalogue: the 26 lipped channels of Phan et al. (2020), Table 2, by their sizes alone."""

import csv
import difflib
import functools
import re
from collections.abc import Iterable
from dataclasses import replace
from importlib import resources

from coldframe.sections.errors import OtherShapeError, SectionError
from coldframe.sections.shapes.channel import DIMENSION_KEYS, Channel, parse_channel, written_sizes
from coldframe.sections.shapes.designations import CHANNEL, shape_in_name, why_not_a_channel

# What stands before a feature's value in a derived section's name.
FEATURE_MARKS = {
    "lip_angle_deg": "-a",
    "return_lip_mm": "-r",
    "web_stiffeners": "-w",
    "web_stiffener_mm": "x",
    "web_stiffener_position": "p",
    "flange_stiffener_mm": "-f",
}
MOST_OFFCUT = 10.0  # mm of coil that a derived section leaves unused, at the coarsest step
_SIZE = r"\d{1,5}(?:\.\d{1,9})?"
_DERIVED = re.compile(
    rf"(?P<depth_mm>{_SIZE})x(?P<width_mm>{_SIZE})x(?P<lip_mm>{_SIZE})"
    + "".join(rf"(?:{mark[-1]}(?P<{key}>{_SIZE}))?" for key, mark in FEATURE_MARKS.items())
    + r"(?P<count>\(\d+\))?"
)


@functools.cache
def standard_catalogue() -> tuple[Channel, ...]:
    text = resources.files("coldframe.sections").joinpath("standard.csv").read_text(encoding="utf-8")
    return tuple(
        Channel.from_dict({"name": row["name"], **{key: float(row[key]) for key in DIMENSION_KEYS}})
        for row in csv.DictReader(text.splitlines())
    )


def find_section(text: str, catalogue: Iterable[Channel] | None = None) -> Channel:
    """A section by its name, whatever the case, spaces and hyphens, or by its dimensions.

    A derived section's name gives its coil and its sizes, so the catalogue need hold only its parent.
    """
    named = [c for c in (standard_catalogue() if catalogue is None else catalogue) if c.name]
    for channel in named:
        if channel.name == text:
            return channel
    by_name = {_spelling(channel.name): channel for channel in reversed(named)}
    if _spelling(text) in by_name:
        return by_name[_spelling(text)]
    if derived := _derived(_spelling(text), named):
        return derived
    if (shape := shape_in_name(re.split(r"\+\s*[a-zA-Z_]{4}", text)[0])) not in ("", CHANNEL):
        raise OtherShapeError(
            f"{text!r} cannot be used: {why_not_a_channel(shape)}, and other shapes are not yet calculated"
        )
    if written_sizes(text):
        return parse_channel(text)
    nearest = difflib.get_close_matches(_spelling(text), by_name, n=1)
    hint = f"did you mean {by_name[nearest[0]].name}? Or give" if nearest else "give a catalogue's name, or"
    raise SectionError(f"no section is called {text!r}: {hint} dimensions such as 300x95x19x3")


def derived_name(channel: Channel, parent: Channel) -> str:
    """The coil's name with the new sizes, as C30030-343x59x34."""
    features = "".join(f"{FEATURE_MARKS[key]}{value:g}" for key, value in channel.features.items())
    return f"{parent.parent or parent.name}-{channel.depth:g}x{channel.width:g}x{channel.lip:g}{features}"


def _derived(spelling: str, parents: list[Channel]) -> Channel | None:
    """The one section that such a name describes, whether or not a search chooses it."""
    found: dict[str, Channel] = {}
    for parent in sorted(parents, key=lambda channel: bool(channel.parent)):
        coil = _spelling(parent.parent or parent.name)
        if not (spelling.startswith(coil) and (match := _DERIVED.fullmatch(spelling.removeprefix(coil)))):
            continue
        sizes = {key: float(size) for key, size in match.groupdict().items() if size and key != "count"}
        try:
            channel = Channel.from_dict(sizes | {"thickness_mm": parent.thickness})
        except SectionError:
            continue
        if -1e-3 < parent.coil_width - channel.coil_width < MOST_OFFCUT:
            name = derived_name(channel, parent) + (match["count"] or "")
            found.setdefault(
                channel.dimensions,
                replace(channel, name=name, parent=parent.label, listed_as=parent.listed_as),
            )
    return found.popitem()[1] if len(found) == 1 else None


def _spelling(name: str) -> str:
    return re.sub(r"[\s_-]", "", name).casefold()
