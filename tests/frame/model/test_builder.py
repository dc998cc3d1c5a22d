"""Numbering freedoms, and refusing a form that the checks would treat unsafely."""

from dataclasses import replace
from math import inf, nan

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.flat_portal import FlatPortal, flat_design, flat_problem
from support.frames import simple_store, verified

from coldframe.frame.engine.verification import verify
from coldframe.frame.errors import FormError
from coldframe.frame.model import topology as t
from coldframe.frame.model.builder import Builder
from coldframe.frame.model.rules import Effort
from coldframe.optim.buildings.evaluator import Evaluator
from coldframe.sections.calculation import properties
from coldframe.sections.formulas.records import from_record, to_record


@pytest.fixture(scope="module")
def store():
    return verified(simple_store())


def test_the_knee_braced_frames_freedoms(store):
    """Seven nodes move, and four members turn at three nodes each. A brace spans 3 + 4 + 2 freedoms."""
    count = store.problem.topology().count
    assert (count.freedoms, count.band) == (7 * 2 + 4 * 3, 9)


def portal_of(problem, order, spans):
    """A frame studied alone, whose nodes are added in this order."""
    builder = Builder(problem.rules, ["any"], [], ["slope"], [])
    nodes = {name: builder.node(supported=name <= spans) for name in order}
    for line in range(spans + 1):
        builder.slot(f"column {line}", t.COLUMN, "any")
        builder.member("", [nodes[line], nodes[spans + 1 + line]], 1)
    builder.slot("rafter", t.RAFTER, "any")
    builder.member("", [nodes[spans + 1 + line] for line in range(spans + 1)], 1, "slope")
    for line in range(spans + 1):
        builder.spring(nodes[line], ground=1e9)
    builder.limit(t.SWAY, "column 0")
    return builder.finish()


@given(st.integers(1, 3).flatmap(lambda spans: st.permutations(range(2 * spans + 2))))
def test_any_order_of_nodes_numbers_each_freedom_once_and_within_the_band(store, order):
    spans = len(order) // 2 - 1
    frame = portal_of(store.problem, order, spans)
    free = [[freedom for freedom in e.freedoms if freedom < t.HELD] for e in frame.elements]
    assert {freedom for own in free for freedom in own} == set(range(5 * (spans + 1)))
    assert frame.count.freedoms == 5 * (spans + 1)
    assert frame.count.band == max(max(own) - min(own) + 1 for own in free)


@pytest.mark.parametrize(
    ("spans", "fault"), [(6, "35 freedoms in a band of 29"), (24, "26 slots are more than the 24")]
)
def test_a_frame_beyond_the_tables_is_refused(store, spans, fault):
    with pytest.raises(FormError, match=fault):
        portal_of(store.problem, range(2 * spans + 2), spans)


def test_a_whole_frame_survives_the_trip_through_a_record(store):
    frame = store.work.frame
    back = from_record(t.Frame, to_record(frame))
    assert to_record(back).tobytes() == to_record(frame).tobytes()
    assert (back.elements, back.seats, back.count) == (frame.elements, frame.seats, frame.count)


class Altered:
    """A builder that changes a form's calls of one method that start with these arguments."""

    def __init__(self, builder, method, start, change):
        self._builder, self._method, self._start, self._change = builder, method, start, change

    def __getattr__(self, name):
        real = getattr(self._builder, name)

        def call(*arguments, **options):
            if arguments[: len(self._start)] == self._start:
                return self._change(self._builder)
            return real(*arguments, **options)

        return call if name == self._method else real


def left_out(_):
    return None


# The knee-braced frame's nodes run from 0 at the left base, through 4 at the apex, to 8 at the right base.
RIGHT_COLUMN, RIGHT_KNEE = ("member", ("right", [8, 7, 6])), ("member", ("right", [7, 5]))
APEX, KNEE_BOLTS = ("bolts", ("apex",)), ("bolts", ("knee in column",))
FAULTS = [
    (*RIGHT_COLUMN, lambda b: b.member("right", [8, 6], -1), "as many nodes"),
    (*RIGHT_COLUMN, lambda b: b.member("right", [6, 7, 8], 1), "starts on a support"),
    (*RIGHT_COLUMN, lambda b: b.member("right", [8, 7, 6], -1, "right slope"), "nothing else has one"),
    (*RIGHT_COLUMN, left_out, "every node must lie"),
    (*RIGHT_KNEE, lambda b: b.member("right", [8, 5], -1), "nothing else may touch"),
    (*RIGHT_KNEE, lambda b: b.member("right", [7, 5], -1, wind=["right wall"]), "takes no wind"),
    (*RIGHT_KNEE, lambda b: b.member("right", [7, 4], -1), "each rafter must meet the next knee"),
    (*RIGHT_KNEE, left_out, "each column must meet the next knee"),
    ("member", ("right", [6, 5, 4]), lambda b: b.member("right", [6, 5, 4], -1), "a rafter needs a slope"),
    (
        "slot",
        ("rafter",),
        lambda b: b.slot("rafter", t.RAFTER, "rafter", "purlins"),
        "cannot carry a purlins",
    ),
    ("bolts", ("base",), left_out, "bolts at each of its nodes"),
    ("bolts", ("base",), lambda b: b.bolts("base", "column", 8), "not on the first column"),
    ("bolts", ("base",), lambda b: b.bolts("base", "column", 0, "rafter"), "meets no rafter"),
    ("bolts", ("eaves in column",), lambda b: b.bolts("base", "column", 2), "may share a bolt group"),
    ("bolts", ("brace end", "knee", 3), lambda b: b.bolts("top", "knee", 3, "rafter"), "share one group"),
    (*KNEE_BOLTS, lambda b: b.bolts("knee in column", "column", 1), "must meet a strut"),
    (*APEX, lambda b: b.bolts("apex", "rafter", 4, "rafter"), "must carry moment"),
    (*APEX, lambda b: b.bolts("apex", "rafter", 4, moment=True), "at its mirror image"),
    ("spring", (4,), lambda b: b.spring(1), "may join only its ends"),
    ("spring", (4,), lambda b: b.spring(0), "must join two members"),
    ("spring", (4,), lambda b: b.spring(0, ground=inf), "a finite stiffness"),
    ("limit", (t.SWAY,), left_out, "a limit on its sway"),
    ("watch", (True, "knee"), lambda b: b.watch(True, "knee", 1, 0.0, t.AXIAL), "one of its elements"),
    ("watch", (True,), lambda b: [b.watch(True, "knee", 0, 0.0, t.AXIAL) for _ in range(4)], "room to watch"),
]


def topology_with(problem, *alteration):
    class Faulty(type(problem.form)):
        def build(self, builder):
            super().build(Altered(builder, *alteration))

    return replace(problem, form=Faulty()).topology()


@pytest.mark.parametrize(("method", "start", "change", "fault"), FAULTS, ids=[row[-1] for row in FAULTS])
def test_an_unsafe_form_is_refused(store, method, start, change, fault):
    with pytest.raises(FormError, match=fault):
        topology_with(store.problem, method, start, change)


def test_a_mechanism_is_refused():
    with pytest.raises(FormError, match="mechanism"):
        topology_with(flat_problem(FlatPortal()), "spring", (), left_out)


def with_points(problem, change):
    class Moved(type(problem.form)):
        def coordinates(self, rules, layouts):
            return change(super().coordinates(rules, layouts))

    return replace(problem, form=Moved())


def moving(node, by):
    def change(points):
        points[:, node] += by
        return points

    return change


@pytest.mark.parametrize(("node", "by"), [(7, (0, 50)), (1, (5, 0)), (8, (0, -200))])
def test_members_that_are_bent_or_unlike_their_slots_first_get_no_verdict(store, node, by):
    with pytest.raises(FormError, match="straight, and alike or mirror images"):
        verify(with_points(store.problem, moving(node, by)), store.design)


def test_a_rafter_whose_outer_flange_is_underneath_gets_no_verdict():
    with pytest.raises(FormError, match="outer flange on top"):
        verify(with_points(flat_problem(FlatPortal()), lambda points: points * (-1, 1)), flat_design())


def scored(problem, design):
    sections = np.array([[properties(channel, problem.steel) for channel in design.members]])
    return Evaluator(problem).score(np.array([design.layout]), sections, np.array([inf]), Effort())


@pytest.mark.parametrize("node", [1, 3])
def test_a_node_that_is_not_a_number_fails_in_the_kernel(store, node):
    assert scored(with_points(store.problem, moving(node, nan)), store.design).utilisation[0] == 100


def test_a_kernel_refuses_too_few_coordinates(store):
    with pytest.raises(ValueError, match="coordinates for each of its nodes"):
        scored(with_points(store.problem, lambda points: points[:, :5].copy()), store.design)
