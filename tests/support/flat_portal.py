"""A form that the product does not have: a flat portal of one span or more, with no strut."""

from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

import numpy as np
from support.frames import simple_store

from coldframe.frame.model import topology as t
from coldframe.frame.results.design import Design
from coldframe.sections.catalogue import find_section, standard_catalogue
from coldframe.services.problem import problem_of


class Layout(NamedTuple):
    pitch_deg: float  # that the loads are taken for
    spacing: float
    bays: float


@dataclass(frozen=True)
class FlatPortal:
    spans: int = 1
    rigid: bool = False  # rather than as stiff as the eaves' bolts

    layout: ClassVar = Layout
    variables: ClassVar = {}
    sections: ClassVar = "left column", "other columns", "rafter"
    misfit: ClassVar = "the frame is too small", "span_m"

    def build(self, builder):
        lines = range(self.spans + 1)
        bases, eaves = [builder.node(supported=True) for _ in lines], [builder.node() for _ in lines]
        for line in lines:
            column, wall = f"column {line}", {0: ["left wall"], self.spans: ["right wall"]}.get(line, [])
            builder.slot(column, t.COLUMN, self.sections[line > 0], carries="rail" if wall else "")
            builder.member(f"line {line}", [bases[line], eaves[line]], -1 if line else 1, wind=wall)
            builder.bolts(f"base {line}", column, bases[line])
            builder.bolts(f"head {line}", column, eaves[line], centred=True, moment=True)
            builder.limit(t.SWAY, column)
        for span in range(self.spans):
            rafter, side = f"rafter {span}", "right" if span else "left"
            builder.slot(rafter, t.RAFTER, "rafter", carries="purlin")
            builder.member(side, eaves[span : span + 2], 1, f"{side} slope", [f"{side} roof"])
            builder.limit(t.SAG, rafter)
            for line in (span, span + 1):
                group, column = f"{rafter} at {line}", f"column {line}"
                builder.bolts(group, rafter, eaves[line], column, moment=True)
                groups = [] if self.rigid else [f"head {line}", group]
                builder.spring(eaves[line], groups, between=[column, rafter])

    def coordinates(self, rules, layouts):
        points = [(x, y) for y in (0, rules.height) for x in np.linspace(0, rules.span, self.spans + 1)]
        return np.tile(points, (len(layouts), 1, 1))

    def completed(self, layouts):
        return layouts

    def buildable(self, layouts, lower, upper):
        return layouts


def flat_problem(form):
    """The store's site and size, 12 m by 4 m, with this form."""
    return replace(problem_of(simple_store()), form=form)


def flat_design():
    channels = (find_section(name, standard_catalogue()) for name in ("C30030", "C24025", "C30025"))
    return Design(Layout(5.0, 3000.0, 10.0), tuple(channels))
