"""Picking the few combinations that can govern, by first-order superposition of the load patterns.

It only steers the search: a design is a result once every combination has been analysed.
"""

from math import inf

from coldframe.frame.checks.workspace import Work
from coldframe.frame.model.joints import copy_of
from coldframe.frame.model.mesh import slot_of
from coldframe.frame.model.response import off_chord
from coldframe.frame.model.topology import AXIAL, MOST_PATTERNS, MOVE_X, OFF_CHORD
from coldframe.sections.formulas.formula import jitable

# In buckling, an axial force counts for about this many times its share of the stress.
AXIAL_WEIGHT = 2.5
# The rows of Work.influence after the patterns'.
GREATEST, GREATEST_ROW, LEAST, LEAST_ROW = range(MOST_PATTERNS, MOST_PATTERNS + 4)


@jitable
def _set_influence(work: Work, ultimate: bool) -> int:
    """A column for each watched effect on each member of its slot. Returns how many there are."""
    frame, column = work.frame, 0
    for index in range(frame.count.watches):
        watch = frame.watches[index]
        slot = slot_of(frame, frame.elements[watch.element])
        axial = watch.axial * AXIAL_WEIGHT * slot.section.Weff / slot.section.Aeff
        for copy in range(slot.copies if watch.ultimate == ultimate else 0):
            number = copy_of(frame, watch.element, copy)
            element = frame.elements[number]
            station = element.first + int(watch.share * (element.last - element.first))
            hand = frame.members[element.member].hand if watch.effect == MOVE_X else 1.0
            for pattern in range(frame.count.action_patterns):
                at = work.response.stations[pattern]
                value = (
                    off_chord(frame, at, number, station)
                    if watch.effect == OFF_CHORD
                    else at[station, watch.effect]
                )
                work.influence[pattern, column] = hand * value + axial * at[station, AXIAL]
            column += 1
    return column


@jitable
def _find_extremes(work: Work, columns: int, first: int, last: int) -> None:
    table, loads = work.influence, work.response.loads
    for column in range(columns):
        table[GREATEST, column], table[LEAST, column] = -inf, inf
        table[GREATEST_ROW, column] = table[LEAST_ROW, column] = first
    for row in range(first, last):
        for column in range(0, columns, 4):  # four sums at once, which a processor overlaps
            a = b = c = d = 0.0
            for pattern in range(work.frame.count.action_patterns):
                load, of = loads[row, pattern], table[pattern]
                a, b = a + load * of[column], b + load * of[column + 1]
                c, d = c + load * of[column + 2], d + load * of[column + 3]
            for place, value in enumerate((a, b, c, d), column):
                if value > table[GREATEST, place]:
                    table[GREATEST, place], table[GREATEST_ROW, place] = value, row
                if value < table[LEAST, place]:
                    table[LEAST, place], table[LEAST_ROW, place] = value, row


@jitable
def screen(work: Work, ultimate: bool, first: int, last: int) -> int:
    """Keep, from row `first`, those with the greatest or least of some effect; return the row after them."""
    frame, table, response, column = work.frame, work.influence, work.response, 0
    _find_extremes(work, _set_influence(work, ultimate), first, last)
    chosen = response.solved  # free until these rows are analysed
    for row in range(first, last):
        chosen[row] = False
    for index in range(frame.count.watches):
        if frame.watches[index].ultimate == ultimate:  # a slot's members are alike, so only the worst matters
            high = low = column
            for _ in range(slot_of(frame, frame.elements[frame.watches[index].element]).copies):
                high = column if table[GREATEST, column] > table[GREATEST, high] else high
                low = column if table[LEAST, column] < table[LEAST, low] else low
                column += 1
            chosen[int(table[GREATEST_ROW, high])] = chosen[int(table[LEAST_ROW, low])] = True
    kept = first
    for row in range(first, last):
        if chosen[row] or column == 0:
            response.combination[kept] = response.combination[row]
            for pattern in range(frame.count.action_patterns):
                response.loads[kept, pattern] = response.loads[row, pattern]
            kept += 1
    return kept
