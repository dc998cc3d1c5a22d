"""The choice of a stock, and the sifting of a front, against brute force."""

import itertools
import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from coldframe.optim.studies.pareto import non_dominated, spread_out
from coldframe.optim.studies.stock import (
    MOST_CANDIDATES,
    best_stocks,
    candidates,
    places_in,
    stock_of,
    totals,
)
from coldframe.sections.calculation import properties
from coldframe.sections.catalogue import standard_catalogue
from coldframe.sections.steel import steel_for

DESIGNS = st.dictionaries(
    st.frozensets(st.integers(0, 5), min_size=1, max_size=3), st.integers(1, 99), min_size=1, max_size=8
)


@given(st.lists(DESIGNS, min_size=1, max_size=5), st.integers(1, 6))
def test_the_best_stock_is_that_of_trying_every_one(cells, size):
    def steel(stock):
        return sum(
            min((kg for used, kg in cell.items() if used <= set(stock)), default=math.inf) for cell in cells
        )

    least = min(map(steel, itertools.combinations(range(6), size)))
    found = best_stocks(
        totals([{stock_of(used): kg for used, kg in cell.items()} for cell in cells], 6), size
    )
    assert [(len(places_in(s)), steel(places_in(s))) for s in found] == (
        [(size, least)] if least < math.inf else []
    )


def test_the_candidates_hold_the_fixed_the_strongest_and_the_most_used():
    steel = steel_for("phan2020")
    sections = sorted(standard_catalogue(), key=lambda section: properties(section, steel).Weff)
    chosen = candidates([*sections, *[sections[7]] * 9], [sections[0]], sections, steel)
    assert len(set(chosen)) == MOST_CANDIDATES and {sections[0], sections[7], sections[-1]} <= set(chosen)


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 9)), min_size=1, max_size=20))
def test_a_front_is_the_points_that_no_other_dominates(points):
    best = {p for p in points if not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in points)}
    assert [points[row] for row in non_dominated(np.array(points))] == sorted(best)


def test_a_thinned_front_keeps_its_ends_and_fills_its_widest_gap():
    along = np.array([0.0, 0.1, 0.2, 5.0, 9.9, 10.0])
    assert spread_out(np.column_stack([along, 10 - along]), 3) == [0, 3, 5]
