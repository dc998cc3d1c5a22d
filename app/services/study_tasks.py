"""What a worker does for one cell of a study. Each task takes its whole case, and returns plain data."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import getitem
from typing import NamedTuple

import numpy as np

from coldframe.frame.engine.verification import verify
from coldframe.frame.model.rules import Effort
from coldframe.frame.results.design import Design
from coldframe.optim.buildings.evaluator import Evaluator
from coldframe.optim.buildings.frame_space import FrameSpace
from coldframe.optim.studies.stock import Stock, places_in, stock_of
from coldframe.optim.studies.stock_search import Found, search_within, survey
from coldframe.reading.case.schema import Case
from coldframe.results.summary import Data, objective_of, summary_row
from coldframe.sections.limits import frame_breaches
from coldframe.sections.shapes.channel import Channel
from coldframe.services.assembly import plain_data
from coldframe.services.calculations import optimised, search_setting
from coldframe.services.problem import catalogue_of, form_of, problem_of, variables_of

LEAST_GAIN = 1e-4  # below this, a neighbour's design is as good as the cell's own


class Option(NamedTuple):
    """A design from the candidates for stock."""

    objective: float
    layout: Sequence[float]
    members: Sequence[int]  # places among the candidates

    @property
    def stock(self) -> Stock:
        return stock_of(self.members)

    def design(self, case: Case, sections: Sequence[Channel]) -> Design:
        return Design(form_of(case).layout(*self.layout), tuple(sections[place] for place in self.members))


def design_in(case: Case, data: Data) -> Design:
    """Of a result, with the dimensions that follow from others too: a space's `genes` takes those it uses."""
    design, form = data["design"], form_of(case)
    sizes = {
        name: variable.scale * reduce(getitem, variable.key.split("."), design)
        for name, variable in variables_of(form).items()
    }
    members = tuple(Channel.from_dict(design["sections"][member]) for member in form.sections)
    return Design(form.layout(bays=design.get("bays", 0), **sizes), members)


def optimise_cell(case: Case) -> Data:
    found = optimised(case)
    if found.search is not None and found.search.interrupted:
        raise KeyboardInterrupt  # the best so far is not the cell's answer, and must not be saved as it
    return found.data


def verified_row(case: Case, design: Design) -> Data:
    data = plain_data(case, verify(problem_of(case), design))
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
        members = tuple(a or b for a, b in zip(bounds.members, design.members, strict=True))
        offered = all(alike or channel in (*listed, *bounds.members) for channel in members)
        if offered and len({members[place] for place in bounds.shared}) <= 1:
            held, design = _adapted(space, Design(design.layout, members))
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
