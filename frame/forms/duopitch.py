"""A symmetric duopitch portal on two columns, with pinned eaves and a knee brace under each."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from coldframe.frame.forms.form import Variable
from coldframe.frame.forms.knee import Knee, knee_of
from coldframe.frame.model import topology as t
from coldframe.frame.model.builder import Builder
from coldframe.frame.model.rules import DesignParameters
from coldframe.sections.formulas.records import Floats


class Layout(NamedTuple):
    """One candidate's dimensions. Of the knee's three, the one that follows from the others is 0."""

    pitch_deg: float
    spacing: float
    bays: float
    knee_depth: float  # down the column from the eaves
    knee_angle_deg: float  # from the column
    knee_length: float


PITCH, DEPTH, ANGLE, LENGTH = 0, 3, 4, 5


def _knee(layouts: Floats) -> Knee:
    return knee_of(layouts[:, PITCH], layouts[:, DEPTH], layouts[:, ANGLE], layouts[:, LENGTH], np)


class KneeBracedDuopitch:
    layout = Layout
    variables: Mapping[str, Variable] = {
        "knee_depth": Variable("knee.depth_m", 1e3, 0),
        "knee_angle_deg": Variable("knee.angle_deg", 1.0, 1),
        "knee_length": Variable("knee.length_m", 1e3, 0),
    }
    sections: tuple[str, ...] = "column", "rafter", "knee"
    misfit = "the knee brace does not fit between the column and the rafter", "knee"

    def build(self, builder: Builder) -> None:
        nodes = [builder.node(supported=index in (0, 8)) for index in range(9)]
        left, right = nodes[:5], nodes[:3:-1]  # base, knee, eaves, knee, apex
        builder.slot("column", t.COLUMN, "column", carries="rail")
        builder.member("left", left[:3], 1, wind=["left wall"])
        builder.member("right", right[:3], -1, wind=["right wall"])
        builder.slot("rafter", t.RAFTER, "rafter", carries="purlin")
        builder.member("left", left[2:], 1, "left slope", ["left roof, near the eaves", "left roof"])
        builder.member(
            "right", right[2:], -1, "right slope", ["right roof", "right roof, near the ridge"], True
        )
        builder.slot("knee", t.STRUT, "knee")
        builder.member("left", left[1:4:2], 1)
        builder.member("right", right[1:4:2], -1)
        builder.limit(t.SWAY, "column")
        builder.limit(t.DROP, "rafter")
        if not builder.whole_building:
            builder.spring(left[-1])
            return
        builder.limit(t.SAG, "rafter")
        self._join(builder, left, right[0])
        self._watch(builder)

    def _join(self, builder: Builder, left: list[int], right_base: int) -> None:
        """The eaves' two groups carry much the same force as the brace, and soften it as its own four do."""
        (base, low_knee, eaves, high_knee, apex), ground = left, builder.rules.base_stiffness
        builder.bolts("base", "column", base, moment=ground > 0)
        builder.bolts("eaves in column", "column", eaves, centred=True, softens="knee")
        builder.bolts("eaves in rafter", "rafter", eaves, "column", softens="knee")
        builder.bolts("knee in column", "column", low_knee, "knee", softens="knee", gusset="knee")
        builder.bolts("knee in rafter", "rafter", high_knee, "knee", softens="knee", gusset="knee")
        builder.bolts("brace end", "knee", low_knee, "column", softens="knee", gusset="knee")
        builder.bolts("brace end", "knee", high_knee, "rafter", softens="knee", gusset="knee")
        builder.bolts("apex", "rafter", apex, "rafter", moment=True)
        builder.spring(apex, ["apex", "apex"])
        for node in (base, right_base) if ground else ():
            builder.spring(node, ["base"], ground)

    def _watch(self, builder: Builder) -> None:
        for slot, element, share, axial in (
            *(("column", 0, 1.0, 1), ("column", 0, 1.0, -1), ("column", 0, 0.5, -1)),
            *(("rafter", 1, 0.0, 1), ("rafter", 1, 0.5, -1), ("rafter", 1, 1.0, -1)),
        ):
            builder.watch(True, slot, element, share, t.MOMENT, axial)
        builder.watch(True, "knee", 0, 0.0, t.AXIAL)
        builder.watch(True, "column", 0, 0.0, t.SHEAR)
        if builder.rules.base_stiffness:
            builder.watch(True, "column", 0, 0.0, t.MOMENT)
        builder.watch(False, "column", 1, 1.0, t.MOVE_X)
        builder.watch(False, "rafter", 1, 1.0, t.MOVE_Y)
        builder.watch(False, "rafter", 1, 0.25, t.OFF_CHORD)
        builder.watch(False, "column", 0, 1.0, t.MOMENT)
        builder.watch(False, "rafter", 1, 0.0, t.MOMENT)

    def coordinates(self, rules: DesignParameters, layouts: Floats) -> Floats:
        pitch, depth, angle, length, _ = _knee(layouts)
        points, slope = np.zeros((len(layouts), 9, 2)), np.tan(pitch)
        points[:, 3, 0], points[:, 4, 0] = length * np.sin(angle), rules.span / 2
        points[:, 1, 1] = rules.height - depth
        points[:, 2:5, 1] = rules.height + points[:, 2:5, 0] * slope[:, None]
        points[:, 5:, 0], points[:, 5:, 1] = rules.span - points[:, 3::-1, 0], points[:, 3::-1, 1]
        return points

    def completed(self, layouts: Floats) -> Floats:
        _, depth, angle, length, _ = _knee(layouts)
        degrees = np.where(layouts[:, ANGLE], layouts[:, ANGLE], np.degrees(angle))
        return np.column_stack([layouts[:, :DEPTH], depth, degrees, length])

    def buildable(self, layouts: Floats, lower: Floats, upper: Floats) -> Floats:
        """A brace whose length is given is moved to the nearest depth at which it stands at a whole 0.1°."""
        if lower[DEPTH] == upper[DEPTH] or not lower[LENGTH]:
            return layouts
        turned, moved = layouts.copy(), layouts.copy()
        turned[:, DEPTH], turned[:, ANGLE] = 0.0, np.degrees(_knee(layouts).angle).round(1)
        depth = np.where(turned[:, ANGLE] > 0, _knee(turned).depth.round(), layouts[:, DEPTH])
        moved[:, DEPTH] = np.clip(depth, lower[DEPTH], upper[DEPTH])
        return moved
