"""From combinations of actions to the loads on one frame."""

from collections.abc import Sequence
from typing import NamedTuple

from coldframe.frame.model.fittings import line_of
from coldframe.frame.model.response import Response
from coldframe.frame.model.rules import GRAVITY
from coldframe.frame.model.topology import LEAN, NONE, OWN_WEIGHT, ROOF, WALL, WIND, Element, Frame
from coldframe.sections.formulas.formula import inlined, jitable
from coldframe.sections.formulas.records import Floats

NO_PUSH = 1e-6  # N; a wind that is the same on both sides leaves only rounding


class Factors(NamedTuple):
    """A combination's factor on each action, and which of its arrangements acts."""

    ultimate: bool
    permanent: float
    services: float
    imposed: float
    snow: float
    snow_case: int
    wind: float
    wind_case: int
    imposed_case: int


class Loading(NamedTuple):
    combinations: Sequence[Factors]
    wind: Floats  # [entry, case, surface]: net pressures, and last the strip's width over the spacing
    neighbours: Floats  # [entry, pair, surface]: how two frames differ in pressure times width, then in width


class LineLoad(NamedTuple):
    """On one element, along it and to its left: `near` up to `change` mm from its start, then `far`."""

    along: float
    near: float
    far: float
    change: float


@inlined
def line_load(frame: Frame, element: Element, loads: Floats) -> LineLoad:
    """Under a row of the patterns' intensities. A strut's own weight is in the point loads."""
    down = 0.0 if element.strut else loads[OWN_WEIGHT] * element.weight + loads[element.down]
    hand, across, probe = frame.members[element.member].hand, down * element.cos, loads[element.probe]
    near, far = hand * (loads[element.near] + probe), hand * (loads[element.far] + probe)
    return LineLoad(-down * element.sin, -near - across, -far - across, element.change)


@jitable
def _add_resultant(frame: Frame, pattern: int, right: float, down: float) -> None:
    if pattern != NONE:
        frame.patterns[pattern].right += right
        frame.patterns[pattern].down += down


@jitable
def place_loads(frame: Frame) -> None:
    """Find what the patterns owe to the candidate's dimensions: edge strips, weights and resultants."""
    for index in range(frame.count.action_patterns):
        frame.patterns[index].right = frame.patterns[index].down = 0.0
    for index in range(frame.count.elements):
        element = frame.elements[index]
        member = frame.members[element.member]
        slot, length = frame.slots[member.slot], element.length
        strip = frame.site.edge / abs(element.cos) if element.near != element.far else 0.0
        change = (slot.length - strip if element.strip_at_end else strip) - element.offset
        element.change = near = min(max(change, 0.0), length)
        right, down = member.hand * element.sin, member.hand * element.cos
        _add_resultant(frame, element.near, right * near, down * near)
        _add_resultant(frame, element.far, right * (length - near), down * (length - near))
        _add_resultant(frame, element.down, 0.0, length)
        _add_resultant(frame, OWN_WEIGHT, 0.0, element.weight * length)
        if slot.part != NONE:
            mass = slot.lines * line_of(frame, slot).mass
            frame.patterns[element.down].added = GRAVITY * mass / slot.length
    for index in range(frame.count.point_loads):
        load = frame.point_loads[index]
        element = frame.elements[load.element]
        member = frame.members[element.member]
        if load.pattern == OWN_WEIGHT:
            load.y = -element.weight * element.length / 2
        elif load.pattern == element.probe:
            held = member.hand * frame.slots[member.slot].length / 2
            load.x, load.y = -held * element.sin, held * element.cos


@inlined
def combine(frame: Frame, factors: Factors, wind: Floats, loads: Floats) -> None:
    """Write the intensity of each pattern under one combination. Estimated weights never resist uplift.

    Walls are taken to be clad as heavily as the roof. The sway imperfection's force is φ times the vertical
    load on a column, signed as the wind pushes (EN 1993-1-1 5.3.2(7)). Suction on the roof is given no
    credit in it, unless it lifts more than all the rest weighs.
    """
    rules, site, case = frame.rules, frame.site, factors.wind_case
    width = frame.effort.margin * frame.candidate.spacing * (wind[case, -1] if case >= 0 else 1.0)
    gravity, pressed, push = 0.0, 0.0, 0.0
    for index in range(frame.count.action_patterns):
        pattern, load = frame.patterns[index], 0.0
        if pattern.action == WIND:
            load = factors.wind * wind[case, pattern.source] * width if case >= 0 else 0.0
            pressed, push = pressed + load * pattern.down, push + load * pattern.right
        elif pattern.action != LEAN:
            if pattern.action == ROOF:
                on_slope = factors.permanent * rules.permanent + factors.services * (
                    rules.services + pattern.added
                )
                on_plan = factors.imposed * site.imposed[factors.imposed_case, pattern.source]
                on_plan += factors.snow * site.snow[factors.snow_case, pattern.source]
                load = (on_slope + on_plan * abs(frame.elements[pattern.element].cos)) * width
            elif pattern.action == WALL:
                load = factors.services * (rules.permanent + pattern.added) * width
            else:
                load = frame.effort.margin * (factors.permanent + factors.services * frame.fittings)
            gravity += load * pattern.down
        elif factors.ultimate:  # the last of the patterns
            load = frame.lean * max(gravity, abs(gravity + pressed)) / frame.count.columns
            load = load if push > -NO_PUSH else -load
        loads[index] = load


@jitable
def list_rows(
    frame: Frame, loading: Loading, response: Response, ultimate: bool, first: int, most: int
) -> int:
    """Write up to `most` combinations of one limit state from row `first`, and return the row after them."""
    row, wind = first, loading.wind[frame.candidate.entry]
    for index in range(len(loading.combinations)):
        factors = loading.combinations[index]
        if row - first == most:
            break
        if factors.wind_case < frame.site.wind_cases and factors.ultimate == ultimate:
            combine(frame, factors, wind, response.loads[row])
            response.combination[row] = index
            row += 1
    return row
