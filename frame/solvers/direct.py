"""The search's solver: direct stiffness, with one exact beam-column to an element."""

from dataclasses import dataclass
from math import inf
from typing import Annotated

from coldframe.frame.model.loading import line_load
from coldframe.frame.model.response import Response
from coldframe.frame.model.topology import (
    AXIAL,
    HELD,
    MOMENT,
    MOST_ELEMENTS,
    MOVE_X,
    MOVE_Y,
    NONE,
    SHEAR,
    WIDEST_BAND,
    Element,
    Frame,
)
from coldframe.frame.solvers import beam_column
from coldframe.frame.solvers.banded import NARROW, factorise, substitute
from coldframe.frame.solvers.beam_column import load_shape, shape, start_forces
from coldframe.sections.formulas.formula import inlined, jitable
from coldframe.sections.formulas.records import Floats

RIGID = 1e7  # times an element's own EI/L
MOST_ITERATIONS = 40
SETTLED = 1e-3  # the change in any element's NL²/EI at which the iteration stops


@dataclass(slots=True)
class Equations:
    linear: Annotated[Floats, (HELD, WIDEST_BAND)]  # the factorised stiffness with no axial force
    band: Annotated[Floats, (HELD, WIDEST_BAND)]
    vector: Annotated[Floats, HELD + 2]
    axial: Annotated[Floats, MOST_ELEMENTS]  # the forces that the stiffness takes
    found: Annotated[Floats, MOST_ELEMENTS]  # and those that its solution gives


@inlined
def _add(band: Floats, i: int, j: int, value: float) -> None:
    if max(i, j) < HELD:
        band[min(i, j), abs(i - j)] += value


@inlined
def _add_end(
    band: Floats, x: int, y: int, element: Element, direct: tuple[float, ...], coupling: float
) -> None:
    _add(band, x, x, direct[0])
    _add(band, x, y, direct[1])
    _add(band, y, y, direct[2])
    for end in range(2):
        _add(band, x, element.freedoms[2 + 3 * end], -coupling * element.sin)
        _add(band, y, element.freedoms[2 + 3 * end], coupling * element.cos)


@jitable
def _add_element(band: Floats, element: Element, bending: tuple[float, float, float, float]) -> None:
    shear, coupling, near, far = bending
    c, s, axial, at = element.cos, element.sin, element.EA / element.length, element.freedoms
    xx, xy, yy = axial * c * c + shear * s * s, (axial - shear) * c * s, axial * s * s + shear * c * c
    _add_end(band, at[0], at[1], element, (xx, xy, yy), coupling)
    _add_end(band, at[3], at[4], element, (xx, xy, yy), -coupling)
    _add(band, at[0], at[3], -xx)
    _add(band, at[0], at[4], -xy)
    _add(band, at[1], at[3], -xy)
    _add(band, at[1], at[4], -yy)
    _add(band, at[2], at[2], near)
    _add(band, at[5], at[5], near)
    _add(band, at[2], at[5], far)


@jitable
def stiffen(frame: Frame, axial: Floats, band: Floats) -> bool:
    """Assemble and factorise the stiffness under these axial forces. False if the frame has buckled."""
    width = max(frame.count.band, NARROW)
    for row in range(frame.count.freedoms + width):
        for column in range(width):
            band[row, column] = 0.0
    for index in range(frame.count.elements):
        element = frame.elements[index]
        kappa, length = axial[index] / element.EI, element.length
        if element.strut:  # its own buckling is a member check
            _add_element(band, element, (axial[index] / length, 0.0, 0.0, 0.0))
        elif kappa * length**2 < beam_column.GREATEST_COMPRESSION:
            return False
        else:
            _add_element(
                band, element, beam_column.bending_stiffness(element.EI, length, shape(kappa, length))
            )
    for index in range(frame.count.springs):
        spring = frame.springs[index]
        element = frame.elements[spring.element]
        stiffness, one = (
            min(spring.stiffness, RIGID * element.EI / element.length),
            element.freedoms[2 + 3 * spring.at_end],
        )
        other = (
            HELD
            if spring.other == NONE
            else frame.elements[spring.other].freedoms[2 + 3 * spring.other_at_end]
        )
        _add(band, one, one, stiffness)
        _add(band, other, other, stiffness)
        _add(band, one, other, -stiffness)
    return factorise(band, frame.count.freedoms, width)


@jitable
def _load(frame: Frame, loads: Floats, axial: Floats, vector: Floats) -> None:
    for i in range(frame.count.freedoms + max(frame.count.band, NARROW)):
        vector[i] = 0.0
    for index in range(frame.count.elements):
        element = frame.elements[index]
        if element.strut:
            continue
        load, at = line_load(frame, element, loads), element.freedoms
        c, s, length, kappa = element.cos, element.sin, element.length, axial[index] / element.EI
        f = shape(kappa, length)
        q = load_shape(kappa, length, f, load)
        moment, shear = start_forces(element.EI, 0.0, 0.0, f, q)
        along, far = (
            load.along * length / 2,
            shear + load.near * load.change + load.far * (length - load.change),
        )
        vector[at[0]] += along * c + shear * s
        vector[at[1]] += along * s - shear * c
        vector[at[2]] += moment
        vector[at[3]] += along * c - far * s
        vector[at[4]] += along * s + far * c
        vector[at[5]] -= moment * f.f0 + shear * f.f1 + q.f2
    for index in range(frame.count.point_loads):
        point = frame.point_loads[index]
        vector[frame.nodes[point.node].freedom] += loads[point.pattern] * point.x
        vector[frame.nodes[point.node].freedom + 1] += loads[point.pattern] * point.y
    vector[HELD] = vector[HELD + 1] = 0.0


@inlined
def _movement(vector: Floats, element: Element, end: int) -> tuple[float, float, float]:
    """Of one end of an element: along it, across it, and its rotation."""
    x, y = vector[element.freedoms[3 * end]], vector[element.freedoms[3 * end + 1]]
    return (
        x * element.cos + y * element.sin,
        y * element.cos - x * element.sin,
        vector[element.freedoms[3 * end + 2]],
    )


@jitable
def _find_axial(frame: Frame, equations: Equations) -> float:
    """Fill `found`, and return how far it lies from `axial`, in NL²/EI."""
    change = 0.0
    for index in range(frame.count.elements):
        element = frame.elements[index]
        stretch = _movement(equations.vector, element, 1)[0] - _movement(equations.vector, element, 0)[0]
        equations.found[index] = element.EA * stretch / element.length
        # A strut acts on the frame through the bending of what it props, not through its own.
        EI = frame.elements[element.head].EI if element.strut else element.EI
        change = max(change, abs(equations.found[index] - equations.axial[index]) * element.length**2 / EI)
    return change


@jitable
def _recover(frame: Frame, equations: Equations, loads: Floats, at: Floats) -> None:
    for index in range(frame.count.elements):
        element = frame.elements[index]
        load, hand, N = (
            line_load(frame, element, loads),
            frame.members[element.member].hand,
            equations.found[index],
        )
        EI, length, kappa = element.EI, element.length, equations.axial[index] / element.EI
        u0, v0, turn0 = _movement(equations.vector, element, 0)
        u1, v1, turn1 = _movement(equations.vector, element, 1)
        if element.strut:  # it stays straight
            turn0 = turn1 = (v1 - v0) / length
            kappa = 0.0
        f = shape(kappa, length)
        q = load_shape(kappa, length, f, load)
        drift = 0.0 if element.strut else v1 - v0 - turn0 * length
        moment, shear = start_forces(EI, drift, turn1 - turn0, f, q)
        first, step, c, s = element.first, element.step, element.cos, element.sin
        strain, flexibility = (u1 - u0) / length, 1 / EI
        for station in range(first, element.last + 1):
            x = (station - first) * step
            f = shape(kappa, x)
            q = load_shape(kappa, x, f, load)
            u, v = u0 + strain * x, v0 + turn0 * x + (moment * f.f2 + shear * f.f3 + q.f4) * flexibility
            at[station, AXIAL] = N + load.along * (length / 2 - x)
            at[station, SHEAR] = hand * (moment * kappa * f.f1 + shear * f.f0 + q.f1)
            at[station, MOMENT] = hand * (moment * f.f0 + shear * f.f1 + q.f2)
            at[station, MOVE_X], at[station, MOVE_Y] = u * c - v * s, u * s + v * c


@jitable
def _scale(frame: Frame, target: Floats, source: Floats, factor: float) -> None:
    for index in range(frame.count.elements):
        target[index] = factor * source[index]


@jitable
def _solve_row(frame: Frame, equations: Equations, response: Response, row: int, second_order: bool) -> bool:
    loads, axial, found = response.loads[row], equations.axial, equations.found
    for index in range(frame.count.elements):
        axial[index] = 0.0
    for iteration in range(MOST_ITERATIONS):
        _load(frame, loads, axial, equations.vector)
        band = equations.band if iteration else equations.linear
        substitute(band, equations.vector, frame.count.freedoms, frame.count.band)
        change = _find_axial(frame, equations)
        if iteration == 0:
            _scale(frame, response.thrust[row], found, 1.0)
        if change < SETTLED or not second_order:
            _recover(frame, equations, loads, response.stations[row])
            return True
        _scale(frame, axial, found, 1.0)
        if not stiffen(frame, axial, equations.band):
            break
    return False


@jitable
def solve(
    frame: Frame, equations: Equations, response: Response, first: int, last: int, second_order: bool
) -> None:
    """Analyse these rows. One with no stable equilibrium is marked, and given its first-order forces."""
    for index in range(frame.count.elements):
        equations.axial[index] = 0.0
    stiffen(frame, equations.axial, equations.linear)
    for row in range(first, last):
        response.solved[row] = _solve_row(frame, equations, response, row, second_order)
        if not response.solved[row]:
            _solve_row(frame, equations, response, row, not second_order)


@jitable
def _stable(frame: Frame, equations: Equations, thrust: Floats, factor: float) -> bool:
    _scale(frame, equations.axial, thrust, factor)
    return stiffen(frame, equations.axial, equations.band)


@jitable
def least_critical_factor(
    frame: Frame, equations: Equations, thrust: Floats, first: int, last: int, enough: float
) -> tuple[float, int]:
    """αcr and its row, or infinity if it is above `enough`, which one factorisation usually shows."""
    worst = equations.found
    for index in range(frame.count.elements):
        worst[index] = thrust[first, index]
        for row in range(first + 1, last):
            worst[index] = min(worst[index], thrust[row, index])
    least, governing = inf, first
    if _stable(frame, equations, worst, enough):
        return least, governing
    for row in range(first, last):
        low, high = 0.0, min(least, enough)
        if not _stable(frame, equations, thrust[row], high):
            while high - low > 1e-3 * high:
                middle = (low + high) / 2
                if _stable(frame, equations, thrust[row], middle):
                    low = middle
                else:
                    high = middle
            least, governing = (low + high) / 2, row
    return least, governing
