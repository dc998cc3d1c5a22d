"""What a form of frame must offer."""

from collections.abc import Mapping
from typing import Any, NamedTuple, Protocol

from coldframe.frame.model.builder import Builder
from coldframe.frame.model.rules import DesignParameters
from coldframe.sections.formulas.records import Floats


class Variable(NamedTuple):
    """A dimension that the search may choose."""

    key: str  # in a case, under `frame`; and in a result's design
    scale: float  # the program's units in one of the case's
    decimals: int  # to which a buildable value is rounded, in the program's units


PITCH, SPACING = Variable("pitch_deg", 1.0, 1), Variable("spacing_m", 1e3, 0)


class Form(Protocol):
    """It runs once for a search, as plain Python, and so a new one compiles nothing.

    A layout is a named tuple of `pitch_deg`, `spacing`, `bays` and then the form's own variables.
    """

    layout: Any  # its class
    variables: Mapping[str, Variable]  # the form's own, in the layout's order
    sections: tuple[str, ...]  # the keys of the sections that are chosen for it
    misfit: tuple[str, str]  # why a layout cannot be built, and the key to blame

    def build(self, builder: Builder) -> None:
        """Add the nodes, members, joints and limits."""

    def coordinates(self, rules: DesignParameters, layouts: Floats) -> Floats:
        """[candidate, node, (x, y)] for rows of layouts."""

    def completed(self, layouts: Floats) -> Floats:
        """The layouts with each variable that follows from the others, and is given as 0, filled in."""

    def buildable(self, layouts: Floats, lower: Floats, upper: Floats) -> Floats:
        """The layouts, moved within these bounds so that what follows from them is a round figure too."""
