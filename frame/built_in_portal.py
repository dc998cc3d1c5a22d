"""The search's own solver, run as plain Python, for a result on a machine that cannot load OpenSeesPy."""

import numpy as np

from coldframe.frame import stiffness_solver
from coldframe.frame.model import (
    AXIAL,
    MOMENT,
    SHEAR,
    Floats,
    Model,
    Response,
    empty_response,
    last_station,
)

GREATEST_FACTOR = 1e9  # a frame that stands this many times its loads has nothing that can buckle


def solve(model: Model, response: Response, first: int, last: int, second_order: bool) -> None:
    stiffness_solver.solve(model, response, first, last, second_order, stiffness_solver.empty_scratch())


def least_critical_factor(model: Model, response: Response, first: int, last: int) -> tuple[float, int]:
    """αcr of these analysed rows, however great, and its row."""
    scratch, enough = stiffness_solver.empty_scratch(), 1.0
    while enough < GREATEST_FACTOR:
        enough *= 4  # in steps, since the solver's series hold only for moderate axial forces
        factor, row = stiffness_solver.least_critical_factor(model, response, first, last, enough, scratch)
        if factor < np.inf:
            return float(factor), row
    return np.inf, first


def reactions(model: Model, loads: Floats) -> Floats:
    """First-order, as [row, side, (to the right, up, anticlockwise)], acting on the frame."""
    response = empty_response(len(loads), last_station(model.segments[-1]) + 1)
    response.loads[:] = loads
    solve(model, response, 0, len(loads), False)
    signs = np.array([[-1.0, -1.0, -1.0], [1.0, -1.0, 1.0]])  # each side's axes mirror the other's
    found: Floats = response.stations[:, :, 0][..., [SHEAR, AXIAL, MOMENT]] * signs
    if not model.base_spring:
        found[..., 2] = 0.0
    return found
