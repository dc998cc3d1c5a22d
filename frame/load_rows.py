"""From combinations of actions to rows of loads on one frame."""

from typing import NamedTuple

from coldframe.frame.geometry import MAIN_RAFTER
from coldframe.frame.inputs import (
    IMPOSED,
    IMPOSED_CASE,
    PERMANENT,
    SERVICES,
    SNOW,
    SNOW_CASE,
    STRIP,
    ULTIMATE,
    WIND_CASE,
    WIND_FACTOR,
    Loading,
    Rules,
)
from coldframe.frame.model import (
    OWN_WEIGHT,
    ROOF_DOWN,
    SWAY,
    WALLS_DOWN,
    WIND,
    Floats,
    Model,
    rafter_length,
)
from coldframe.frame.workspace import Work
from coldframe.sections.formula import jitable


class Strip(NamedTuple):
    """What one candidate adds to the actions. Weights that are estimates never resist uplift."""

    entry: int  # of the Loading
    spacing: float
    margin: float
    purlins: float = 0.0  # MPa on the slope
    walls: float = 0.0  # MPa, rails and cladding
    fittings: float = 0.0  # over the members' own weight
    lean: float = 0.0  # the sway imperfection


@jitable
def combine(
    rules: Rules, model: Model, loading: Loading, strip: Strip, factors: Floats, loads: Floats, row: int
) -> None:
    """Write the loads of one combination, a row of Loading.combinations, into a row of `loads`."""
    entry, case, width = strip.entry, int(factors[WIND_CASE]), strip.margin * strip.spacing
    if case >= 0:
        width *= loading.wind[entry, case, STRIP]
    for surface in range(6):
        pressure = loading.wind[entry, case, surface] if case >= 0 else 0.0
        loads[row, WIND + surface] = factors[WIND_FACTOR] * pressure * width
    on_slope = factors[PERMANENT] * rules.permanent + factors[SERVICES] * (rules.services + strip.purlins)
    for side in range(2):
        snow = loading.snow[entry, int(factors[SNOW_CASE]), side]
        imposed = rules.imposed if factors[IMPOSED_CASE] == 0 or factors[IMPOSED_CASE] == side + 1 else 0.0
        on_plan = factors[IMPOSED] * imposed + factors[SNOW] * snow
        loads[row, ROOF_DOWN + side] = (on_slope + on_plan * model.segments[MAIN_RAFTER].cos) * width
    loads[row, OWN_WEIGHT] = strip.margin * (factors[PERMANENT] + factors[SERVICES] * strip.fittings)
    loads[row, WALLS_DOWN] = factors[SERVICES] * strip.walls * width
    leans = strip.lean > 0 and factors[ULTIMATE] > 0
    loads[row, SWAY] = strip.lean * _signed_column_load(rules, model, loads, row) if leans else 0.0


@jitable
def _signed_column_load(rules: Rules, model: Model, loads: Floats, row: int) -> float:
    """The vertical load on a column, signed as the wind pushes: times φ it is EN 1993-1-1 5.3.2(7)'s force.

    Suction on the roof is given no credit, unless it lifts more than all the rest weighs.
    """
    rafter, slope, edge = model.segments[MAIN_RAFTER], rafter_length(model), model.edge
    own = (
        model.segments[0].weight * rules.height
        + rafter.weight * slope
        + model.brace.weight * model.brace.length
    )
    roof = (loads[row, ROOF_DOWN] + loads[row, ROOF_DOWN + 1]) * slope / 2
    gravity = loads[row, OWN_WEIGHT] * own + roof + loads[row, WALLS_DOWN] * rules.height
    left = loads[row, WIND + 1] * edge + loads[row, WIND + 2] * (slope - edge)
    right = loads[row, WIND + 3] * edge + loads[row, WIND + 4] * (slope - edge)
    vertical = max(gravity, abs(gravity + (left + right) * rafter.cos / 2))
    push = (loads[row, WIND] - loads[row, WIND + 5]) * rules.height + (left - right) * rafter.sin
    return float(vertical if push >= 0 else -vertical)


@jitable
def list_rows(
    rules: Rules,
    model: Model,
    loading: Loading,
    strip: Strip,
    work: Work,
    ultimate: bool,
    first: int,
    most: int,
) -> int:
    """Write up to `most` combinations of one limit state from row `first`, and return the row after them."""
    row, combinations = first, loading.combinations
    for index in range(len(combinations)):
        if row - first == most:
            break
        applies = combinations[index, WIND_CASE] < loading.wind_cases[strip.entry]
        if applies and (combinations[index, ULTIMATE] > 0) == ultimate:
            combine(rules, model, loading, strip, combinations[index], work.response.loads, row)
            work.combination[row] = index
            row += 1
    return row
