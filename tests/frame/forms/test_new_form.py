"""A new form needs nothing but its own class."""

from functools import cache

import numpy as np
import pytest
from pytest import approx
from support.flat_portal import FlatPortal, flat_design, flat_problem
from support.frames import assert_alike, compiled_work, simple_store, verified

from coldframe.frame.engine.snapshot import frame_result
from coldframe.frame.engine.verification import verify
from coldframe.frame.solvers.banded import NARROW
from coldframe.optim.buildings.evaluator import Evaluator

pytestmark = pytest.mark.usefixtures("no_advice")

FORMS = [FlatPortal(), FlatPortal(rigid=True), FlatPortal(spans=2), FlatPortal(spans=2, rigid=True)]
SPAN, HEIGHT, IMPOSED = 12_000, 4000, 0.4e-3 * 3000


@cache
def checked(form):
    return verify(flat_problem(form), flat_design())


@cache
def result(form):
    return frame_result(checked(form))


def reactions(form, name):
    (case,) = (
        case for case in result(form).load_cases if case.name.startswith(name) and "slope" not in case.name
    )
    return np.array([forces for _, *forces in case.reactions])


@pytest.mark.parametrize("form", FORMS, ids=str)
def test_both_solvers_agree(form):
    assert_alike(checked(form), *compiled_work(checked(form)))


def test_two_spans_need_the_wide_band():
    assert checked(FlatPortal(spans=2)).work.frame.count.band > NARROW


def test_it_runs_in_the_knee_braced_frames_kernel():
    knee_braced = verified(simple_store())
    compiled_work(knee_braced)
    kernel = Evaluator(knee_braced.problem)._kernel
    before = list(kernel.signatures)
    compiled_work(checked(FORMS[2]))
    assert Evaluator(checked(FORMS[2]).problem)._kernel is kernel
    assert kernel.signatures == before


@pytest.mark.parametrize("form", FORMS[:2], ids=str)
def test_the_thrust_of_a_two_pinned_portal(form):
    """By virtual work, with the thrust as the redundant, under a uniform load on the rafter."""
    frame = checked(form).work.frame
    left, right, rafter = frame.elements
    spread = IMPOSED * SPAN**3 / 12 * HEIGHT / rafter.EI
    give = HEIGHT**3 / 3 * (1 / left.EI + 1 / right.EI) + HEIGHT**2 * SPAN / rafter.EI + SPAN / rafter.EA
    give += sum(HEIGHT**2 / spring.stiffness for spring in frame.springs)
    thrust, half = spread / give, IMPOSED * SPAN / 2
    assert left.EI > 1.5 * right.EI
    assert reactions(form, "Q") == approx(
        np.array([[thrust, half, 0], [-thrust, half, 0]]), rel=1e-6, abs=0.01
    )


@pytest.mark.parametrize("form", FORMS, ids=str)
def test_the_reactions_balance_the_wind(form):
    wall, _, left, _, right, far_wall, _ = np.multiply(
        next(iter(result(form).actions.wind_cases.values())), 3000
    )
    right = right if form.spans > 1 else left
    push, (x, y, moment) = (wall - far_wall) * HEIGHT, reactions(form, "W1:").T
    overturning = push * HEIGHT / 2 + (left + 3 * right) * SPAN**2 / 8
    assert (x.sum(), y.sum()) == approx((-push, (left + right) * SPAN / 2))
    assert y @ np.linspace(0, SPAN, form.spans + 1) + moment.sum() == approx(overturning)


@pytest.mark.parametrize("form", FORMS, ids=str)
def test_its_result_checks_every_member_and_joint_and_weighs_every_piece(form):
    found, frame = result(form), checked(form).work.frame
    made = {(check.name, check.member) for check in found.checks}
    assert {("shear", slot.name) for slot in frame.slots} <= made
    assert {("bolt bearing", f"joint: {group.name}") for group in frame.groups} <= made
    own = [check.utilisation for check in found.checks if check.member not in ("purlin", "rail")]
    assert max(own) == approx(checked(form).utilisation)
    assert sum(piece.mass for piece in found.pieces) == approx(found.objective * 12 * 30)
    assert found.headroom == HEIGHT
