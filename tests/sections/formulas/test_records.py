"""A dataclass and its NumPy record hold the same values."""

from dataclasses import dataclass, replace
from typing import Annotated, NamedTuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coldframe.sections.formulas.records import Floats, empty, from_record, to_record


class Count(NamedTuple):
    rows: int


@dataclass
class Row:
    flag: bool
    number: int
    size: float
    pair: Annotated[list[int], 2]
    name: str = ""


@dataclass
class Table:
    count: Count
    rows: Annotated[list[Row], 3]
    grid: Annotated[Floats, (2, 2)]


numbers = st.integers(-(2**63), 2**63 - 1)
pairs = st.lists(numbers, min_size=2, max_size=2)
rows = st.builds(Row, st.booleans(), numbers, st.floats(allow_nan=False), pairs, st.text(max_size=3))


@given(st.lists(rows, max_size=3))
def test_all_but_text_comes_back(rows):
    record = to_record(Table(Count(len(rows)), rows, np.eye(2)))
    back = from_record(Table, record)
    record["grid"] = 7  # what came back is a copy
    assert back.rows == [replace(row, name="") for row in rows]
    assert (back.count, back.grid.tolist()) == ((len(rows),), [[1, 0], [0, 1]])


def test_an_empty_one_has_no_rows_and_zeros():
    table = empty(Table)
    assert (table.rows, table.grid.tolist(), empty(Row)) == ([], [[0, 0], [0, 0]], Row(False, 0, 0.0, [0, 0]))


def test_more_rows_than_its_capacity_never_reach_a_kernel():
    with pytest.raises(IndexError):
        to_record(Table(Count(4), [empty(Row)] * 4, np.eye(2)))
