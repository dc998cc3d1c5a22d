"""Serviceability: the difference in sway between neighbouring frames, which racks the cladding.

The frames are built alike, so to first order it is one frame's sway under the difference of their loads.
Their own weight cancels, and so does slip, since both are taken to slip alike.
"""

from typing import NamedTuple

from coldframe.frame.checks.ledger import Location
from coldframe.frame.checks.registry import Scope, number_of, whole_frame
from coldframe.frame.checks.workspace import Work
from coldframe.frame.model.loading import Factors, combine
from coldframe.frame.model.topology import MOVE_X, NONE, OWN_WEIGHT, SWAY, WIND, Frame
from coldframe.sections.formulas.formula import formula, jitable

# Rows of Work.influence, free after screening. The first is by pattern, the rest by set of factors.
LOADS, GRAVITY_SWAY, WIND_FACTOR, COMBINATION = range(4)
# Closer frames sway less, but are allowed less in the same proportion, so the spacing is no remedy.
STIFFER = "section", "dimensions", "pitch"
SECOND_ORDER_ALLOWANCE = 1.1  # in the search's estimate


class Difference(NamedTuple):
    first_order: float
    second_order: float  # the most that it adds to a frame's sway
    combination: float  # its place in the load table, but for the wind
    pair: float  # its place among the load model's neighbours, which gives the wind


class Bay(NamedTuple):
    length: float
    over: float


@formula("u", "Steel Buildings in Europe, SSB04 Table A.1")
def sway_difference_ratio(delta_1: float, delta_2: float, B: float, n: float) -> float:
    """The first-order difference in sway, and the most that second order adds, against a limit of B/n."""
    return (delta_1 + delta_2) / (B / n)


@jitable
def _bay(frame: Frame) -> Bay:
    return Bay(frame.candidate.spacing, frame.rules.between_frames_over)


NEIGHBOURS = Scope(whole_frame, Difference, lambda frame, *_: _bay(frame))
between_neighbours = NEIGHBOURS.run


@NEIGHBOURS.check("sway between frames", "EN 1993-1-1 7.2.2", STIFFER, "deflection")
def sway_between_frames(bay: Bay, demand: Difference) -> float:
    return sway_difference_ratio(demand.first_order, demand.second_order, bay.length, bay.over)


BETWEEN_FRAMES = number_of(sway_between_frames)


@jitable
def _second_order(work: Work, eaves: int) -> tuple[float, int]:
    """The most that second order changes the sway of this station in service, and the row."""
    frame, response = work.frame, work.response
    greatest, worst = 0.0, frame.first_service
    for row in range(frame.first_service, frame.last_row):
        change = response.stations[row, eaves, MOVE_X]
        for pattern in range(frame.count.action_patterns):
            change -= response.loads[row, pattern] * response.stations[pattern, eaves, MOVE_X]
        if abs(change) > greatest:
            greatest, worst = abs(change), row
    return greatest, worst


@jitable
def _list_gravity(work: Work, eaves: int) -> int:
    """The sway under one bay's gravity load for each distinct set of service factors. Returns how many."""
    frame, table, count = work.frame, work.influence, 0
    for index in range(len(work.loading.combinations)):
        f = work.loading.combinations[index]
        if f.wind_case > 0:  # every later wind case repeats the factors of the first
            break
        if not f.ultimate:
            still = Factors(
                False, f.permanent, f.services, f.imposed, f.snow, f.snow_case, 0.0, NONE, f.imposed_case
            )
            combine(frame, still, work.loading.wind[frame.candidate.entry], table[LOADS])
            sway = 0.0
            for pattern in range(OWN_WEIGHT + 1, frame.count.action_patterns):
                sway += table[LOADS, pattern] * work.response.stations[pattern, eaves, MOVE_X]
            table[GRAVITY_SWAY, count], table[WIND_FACTOR, count] = sway, f.wind
            table[COMBINATION, count] = index
            count += 1
    return count


@jitable
def _first_order(work: Work, eaves: int) -> tuple[float, float, int]:
    """The greatest difference in the sway of this station, with its combination and its pair."""
    frame, table, sets = work.frame, work.influence, _list_gravity(work, eaves)
    pairs, width = (
        work.loading.neighbours[frame.candidate.entry],
        frame.effort.margin * frame.candidate.spacing,
    )
    greatest, combination, worst = -1.0, 0.0, 0
    for pair in range(len(pairs)):
        wind, strip = 0.0, pairs[pair, -1]
        for pattern in range(frame.count.action_patterns):
            if frame.patterns[pattern].action == WIND:
                load = width * pairs[pair, frame.patterns[pattern].source]
                wind += load * work.response.stations[pattern, eaves, MOVE_X]
        for one in range(sets):
            difference = abs(strip * table[GRAVITY_SWAY, one] + table[WIND_FACTOR, one] * wind)
            if difference > greatest:
                greatest, combination, worst = difference, table[COMBINATION, one], pair
    return greatest, combination, worst


@jitable
def is_slack(work: Work) -> bool:
    """Whether the check is well met, and does not govern, even with the patterns as screening left them.

    Those have the ultimate stiffness, which is the lesser. It saves the search an analysis.
    """
    frame = work.frame
    allowed = min(1.0, work.ledger.worst) * frame.candidate.spacing / frame.rules.between_frames_over
    for place in range(frame.count.limits):
        slot = frame.slots[frame.limits[place].slot]
        for copy in range(slot.copies if frame.limits[place].measure == SWAY else 0):
            eaves = frame.members[slot.first_member + copy].last
            if not SECOND_ORDER_ALLOWANCE * _first_order(work, eaves)[0] < allowed:
                return False
    return True


@jitable
def check_between_frames(work: Work) -> None:
    """The response must hold the patterns to first order, and with the service stiffness."""
    frame = work.frame
    for place in range(frame.count.limits):
        slot = frame.slots[frame.limits[place].slot]
        for copy in range(slot.copies if frame.limits[place].measure == SWAY else 0):
            member = slot.first_member + copy
            first, combination, pair = _first_order(work, frame.members[member].last)
            second, row = _second_order(work, frame.members[member].last)
            found = Difference(first, second, combination, float(pair))
            between_neighbours(work.ledger, _bay(frame), found, Location(0, row, member, -1.0), True)
