"""What was chosen for a building."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from coldframe.sections.shapes.channel import Channel


@dataclass(frozen=True)
class Details:
    """The joints and stays of a design that is already sized, by the names of its groups and slots."""

    bolts: Mapping[str, tuple[int, int, int]]  # rows, columns and length
    stays: Mapping[str, tuple[float, ...]]  # mm along the member
    gussets: Mapping[str, float]  # the thickness of the plates at a strut's ends


@dataclass(frozen=True)
class Design:
    layout: Any  # the form's named tuple
    members: tuple[Channel, ...]  # one for each of the form's sections
    details: Details | None = None  # None: size them
