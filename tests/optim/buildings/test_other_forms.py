"""The search takes its genes from a form's tables, so it searches forms that it has never met."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pytest
from pytest import approx
from support.frames import REFERENCE, case

from coldframe.frame.forms.form import Variable
from coldframe.frame.model import topology as t
from coldframe.optim.algorithms.ga_settings import GASettings
from coldframe.optim.buildings.bounds import Bounds, Interval
from coldframe.optim.buildings.evaluator import Evaluator
from coldframe.optim.buildings.frame_search import SearchSettings, search
from coldframe.optim.buildings.frame_space import FrameSpace
from coldframe.optim.studies.stock_search import survey
from coldframe.sections.calculation import properties
from coldframe.services.calculations import search_setting


class Layout(NamedTuple):
    pitch_deg: float
    spacing: float
    bays: float
    reach: float  # of a brace, both down the column and across from it


class SquareBraced:
    """With two sections, the columns and rafters share one. With four, a collar joins the braces' heads."""

    layout, misfit = Layout, ("the brace does not fit", "reach_m")

    def __init__(self, sections):
        self.sections, self.variables = sections, {"reach": Variable("reach_m", 1e3, 0)}

    def build(self, builder):
        nodes = [builder.node(supported=index in (0, 8)) for index in range(9)]
        left, right, collar = nodes[:5], nodes[:3:-1], "collar" in self.sections
        builder.slot("brace", t.STRUT, "brace")
        builder.member("left", left[1:4:2], 1)
        builder.member("right", right[1:4:2], -1)
        builder.slot("column", t.COLUMN, "post" if collar else "main")
        builder.member("left", left[:3], 1, wind=["left wall"])
        builder.member("right", right[:3], -1, wind=["right wall"])
        builder.slot("rafter", t.RAFTER, "main")
        builder.member("left", left[2:], 1, "left slope", ["left roof, near the eaves", "left roof"])
        builder.member(
            "right", right[2:], -1, "right slope", ["right roof", "right roof, near the ridge"], True
        )
        if collar:
            builder.slot("collar", t.STRUT, "collar")
            builder.member("middle", [left[3], right[3]], 1)
        builder.limit(t.SWAY, "column")
        builder.spring(left[-1])

    def coordinates(self, rules, layouts):
        points, slope = np.zeros((len(layouts), 9, 2)), np.tan(np.radians(layouts[:, :1]))
        points[:, 3, 0], points[:, 4, 0] = layouts[:, 3], rules.span / 2
        points[:, 1, 1] = rules.height - layouts[:, 3]
        points[:, 2:5, 1] = rules.height + points[:, 2:5, 0] * slope
        points[:, 5:, 0], points[:, 5:, 1] = rules.span - points[:, 3::-1, 0], points[:, 3::-1, 1]
        return points

    def completed(self, layouts):
        return layouts

    def buildable(self, layouts, lower, upper):
        return layouts


@pytest.mark.parametrize("sections", [("brace", "main"), ("collar", "main", "brace", "post")])
def test_a_form_with_other_variables_and_sections_is_searched(sections):
    problem, usual = search_setting(case(REFERENCE, {"limit_states": ["uls"]}))
    problem = replace(problem, form=SquareBraced(sections))
    intervals = Interval(10, 10, 1), Interval(2000, 5000, 0), Interval(0, 0, 0), Interval(800, 2000, 0)
    bounds = Bounds(
        problem.form, dict(zip(Layout._fields, intervals, strict=True)), 0.0, (None,) * len(sections)
    )
    space = FrameSpace(bounds, usual.source, problem.steel)
    outcome = search(problem, space, SearchSettings(GASettings(population=24, generations=6, runs=1)))
    found, rules = outcome.verified, problem.rules
    assert found.passes
    assert found.objective < (outcome.runs[0] or np.inf)

    # The weight by hand shows that each choice of section went to its own members.
    layout, pitch = found.design.layout, np.radians(10)
    mass = {n: properties(c, problem.steel).mass for n, c in zip(sections, found.design.members, strict=True)}
    channel = (
        2 * mass.get("post", mass["main"]) * rules.height
        + mass["main"] * rules.span / np.cos(pitch)
        + 2 * mass["brace"] * layout.reach * np.hypot(1, 1 + np.tan(pitch))
        + mass.get("collar", 0) * (rules.span - 2 * layout.reach)
    )
    assert found.objective == approx(2e6 * channel / (rules.span * layout.spacing))

    stocked = list(dict.fromkeys(found.design.members))
    designs = survey(Evaluator(problem), space, stocked, found.design, seed=1)
    assert min(weight for weight, _ in designs.values()) == approx(found.objective, rel=0.02)
