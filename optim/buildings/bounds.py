"""What a case leaves free in a frame, and between which limits."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from coldframe.frame.forms.form import Form
from coldframe.frame.results.design import Design
from coldframe.sections.shapes.channel import Channel


class Interval(NamedTuple):
    low: float
    high: float
    decimals: int  # to which a buildable value is rounded

    @property
    def free(self) -> bool:
        return self.low < self.high


@dataclass(frozen=True)
class Bounds:
    """A variable that follows from the others is fixed at 0, and so are the bays of a frame studied alone."""

    form: Form
    intervals: Mapping[str, Interval]  # for each field of the form's layout, in its order
    length: float  # of the building, or 0
    members: tuple[Channel | None, ...]  # for each of the form's sections, if it is fixed
    shared: tuple[int, ...] = ()  # the sections that must be one and the same

    @property
    def width_variable(self) -> str:
        """What sets the width that a frame carries."""
        return "bays" if self.length else "spacing"

    @property
    def variables(self) -> dict[str, Interval]:
        """Those that have a gene, by their names in the layout."""
        return {
            name: self.intervals[name] for name in ("pitch_deg", self.width_variable, *self.form.variables)
        }

    def chooser(self, member: int) -> int:
        """The section whose choice this one takes: its own, unless it shares another's."""
        return self.shared[0] if member in self.shared else member

    def with_intervals(self, **intervals: Interval) -> "Bounds":
        return replace(self, intervals={**self.intervals, **intervals})

    def only_design(self) -> Design:
        """When nothing is free."""
        members = tuple(member for member in self.members if member)
        assert len(members) == len(self.members)
        values = {name: float(ends.low) for name, ends in self.intervals.items()}
        if self.length:
            values["spacing"] = float(math.ceil(self.length / values["bays"] - 1e-6))
        return Design(self.form.layout(**values), members)
