"""What was chosen for a building."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from coldframe.sections.shapes.channel import Channel


@dataclass(frozen=True)
class Fittings:
    bases: Mapping[str, tuple[float, float]]  # the base plate's thickness, and the anchors' diameter
    stays: Mapping[str, tuple[float, int]]  # the angle's thickness, and the bolts at each of its ends
    cleats: Mapping[str, float]  # their thickness


@dataclass(frozen=True)
class Details:
    """A design's joints and stays as they were sized, by the names of its groups, brackets and slots."""

    bolts: Mapping[str, tuple[int, int, int]]  # rows, columns and length
    stays: Mapping[str, tuple[float, ...]]  # mm along the member
    brackets: Mapping[str, tuple[float, float]]  # thickness and lip
    fittings: Fittings | None = None  # None: size them
    lines_at_nodes: bool = False  # the end purlins and rails stand at the nodes, beyond the members' ends


@dataclass(frozen=True)
class Design:
    layout: Any  # the form's named tuple
    members: tuple[Channel, ...]  # one for each of the form's sections
    details: Details | None = None  # None: size them
