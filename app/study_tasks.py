"""What a worker does for one cell of a study. Each task takes its whole case, and returns plain data."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from coldframe.calculations import optimised, search_setting
from coldframe.cases.problem import catalogue_of, problem_of
from coldframe.cases.schema import Case
from coldframe.equilibrium import judged
from coldframe.frame.evaluator import Evaluator
from coldframe.frame.geometry import MEMBERS
from coldframe.frame.inputs import Effort, Layout
from coldframe.frame.problem import Design
from coldframe.frame.verification import verify
from coldframe.optim.frame_space import FrameSpace
from coldframe.optim.stock import Stock, places_in, stock_of
from coldframe.optim.stock_search import Found, search_within, survey
from coldframe.result import objective_of, summary_row
from coldframe.result_data import Data, result_data
from coldframe.sections.channel import Channel
from coldframe.sections.limits import frame_breaches

LEAST_GAIN = 1e-4  # below this, a neighbour's design is as good as the cell's own


class Option(NamedTuple):
    """A design from the candidates for stock."""

    objective: float
    layout: Sequence[float]
    members: Sequence[int]  # places among the candidates

    @property
    def stock(self) -> Stock:
        return stock_of(self.members)

    def design(self, sections: Sequence[Channel]) -> Design:
        column, rafter, knee = (sections[place] for place in self.members)
        return Design(Layout(*self.layout), (column, rafter, knee))


def design_in(data: Data) -> Design:
    """Of a result, with all three of the knee's dimensions: a space's `genes` takes the two that it uses."""
    design = data["design"]
    knee = design["knee"]
    column, rafter, brace = (Channel.from_dict(design["sections"][member]) for member in MEMBERS)
    sizes = 1e3 * design["spacing_m"], design.get("bays", 0), 1e3 * knee["depth_m"]
    layout = Layout(design["pitch_deg"], *sizes, knee["angle_deg"], 1e3 * knee["length_m"])
    return Design(layout, (column, rafter, brace))


def optimise_cell(case: Case) -> Data:
    found = optimised(case)
    if found.outcome is not None and found.outcome.interrupted:
        raise KeyboardInterrupt  # the best so far is not the cell's answer, and must not be saved as it
    return found.data


def verified_row(case: Case, design: Design) -> Data:
    verified = verify(problem_of(case), design)
    data = result_data(case, verified, judged(verified))
    return {"objective": objective_of(data), "row": summary_row(data), "design": data["design"]}


def _adapted(space: FrameSpace, design: Design) -> tuple[FrameSpace, Design]:
    """The same sections, and the nearest geometry and number of bays that the space allows."""
    bounds, layout = space.bounds, design.layout
    held = space.with_bounds(replace(bounds, members=design.members))
    layout = layout._replace(bays=round(bounds.length / layout.spacing))
    return held, held.design(held.genes(Design(layout, design.members)))


def try_neighbours(case: Case, own: float | None, neighbours: Sequence[tuple[Design, bool]]) -> Data | None:
    """The best of their designs that passes here and that beats `own`, if there is one.

    With each design comes whether its cell has the same choice of sections. If not, it is tried only where
    this cell could have chosen them.
    """
    problem, space = search_setting(case)
    evaluator, listed, bounds = Evaluator(problem), catalogue_of(case), space.bounds
    ceiling = np.inf if own is None else own * (1 - LEAST_GAIN)
    rivals = []
    for index, (design, alike) in enumerate(neighbours):
        column, rafter, knee = (a or b for a, b in zip(bounds.members, design.members, strict=True))
        offered = all(alike or channel in (*listed, *bounds.members) for channel in (column, rafter, knee))
        if offered and (column == rafter or not bounds.shared_profile):
            held, design = _adapted(space, Design(design.layout, (column, rafter, knee)))
            sections = held.sections(held.lower[None])
            scores = evaluator.score(np.array([design.layout]), sections, np.array([ceiling]), Effort())
            if scores.utilisation[0] <= 1 and scores.objective[0] < ceiling:
                rivals.append((scores.objective[0], index, design))
    for _, index, design in sorted(rivals):
        found = verified_row(case, design)
        if found["row"]["feasible"] and found["objective"] < ceiling:
            return found | {"neighbour": index}
    return None


def _options(found: Found, sections: Sequence[Channel]) -> list[Option]:
    return [
        Option(objective, design.layout, [sections.index(member) for member in design.members])
        for objective, design in found.values()
        if set(design.members) <= set(sections)
    ]


def survey_stock(case: Case, sections: Sequence[Channel], own: Design) -> list[Option]:
    """A survey of all the sections, from the cell's own design."""
    problem, space = search_setting(case)
    evaluator, seed = Evaluator(problem), case.optimiser.seed
    usable = [section for section in sections if not frame_breaches(section, problem.steel)]
    found = [survey(evaluator, space, usable, own, seed)] if usable else []
    # One section must do for every member of every cell, which is likeliest of the strongest.
    found += [search_within(evaluator, space, [section], [own], seed) for section in usable[-3:]]
    return [option for designs in found for option in _options(designs, sections)]


def search_stocks(
    case: Case, sections: Sequence[Channel], stocks: Sequence[tuple[Stock, Sequence[Design]]]
) -> list[Option]:
    """For each stock, starting from the designs given with it."""
    problem, space = search_setting(case)
    evaluator, options = Evaluator(problem), []
    for stock, starts in stocks:
        usable = [sections[at] for at in places_in(stock) if not frame_breaches(sections[at], problem.steel)]
        if usable:
            options += _options(
                search_within(evaluator, space, usable, starts, case.optimiser.seed), sections
            )
    return options
