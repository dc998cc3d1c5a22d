"""The arrays that both solvers fill, and what is read from them.

Along a member, tension is positive, and a positive moment compresses the outer flange.
"""

from typing import NamedTuple

import numpy as np

from coldframe.frame.model.mesh import element_of, position_of
from coldframe.frame.model.topology import AXIAL, MOMENT, MOVE_X, MOVE_Y, SHEAR, Frame
from coldframe.sections.formulas.formula import jitable
from coldframe.sections.formulas.records import Flags, Floats, Integers


class Response(NamedTuple):
    """Loads, and what a solver finds under them, a row for each."""

    loads: Floats  # [row, pattern]; the last column stays 0, and is what the pattern NONE reads
    combination: Integers  # [row]: its place in the load table
    stations: Floats  # [row, station, AXIAL to MOVE_Y]
    thrust: Floats  # [row, element]: the first-order axial force, which stability is judged by
    solved: Flags  # [row]: whether a stable equilibrium was found


def empty_response(frame: Frame, combinations: int, stations: int) -> Response:
    """Its first rows are the patterns, one each."""
    patterns = len(frame.patterns)
    rows = patterns + combinations
    loads = np.zeros((rows, patterns + 1))
    loads[:patterns, :patterns] = np.eye(patterns)
    forces, thrust = np.zeros((rows, stations, MOVE_Y + 1)), np.zeros((rows, len(frame.elements)))
    return Response(loads, np.zeros(rows, dtype=np.int64), forces, thrust, np.ones(rows, dtype=np.bool_))


@jitable
def moment_between(at: Floats, station: int, step: float) -> tuple[float, float]:
    """The moment where the shear passes zero before the next station, and how far on; else this station's."""
    before, after = at[station, SHEAR], at[station + 1, SHEAR]
    offset = step * before / (before - after) if before * after < 0 else 0.0
    return at[station, MOMENT] + before * offset / 2, offset


@jitable
def peak_moment(frame: Frame, at: Floats, member: int) -> tuple[float, float]:
    """The greatest moment of either sign in a member, and how far along it that lies."""
    greatest, position = 0.0, 0.0
    for number in range(frame.slots[frame.members[member].slot].elements):
        element = element_of(frame, member, number)
        for station in range(element.first, element.last + 1):
            moment, offset = abs(at[station, MOMENT]), 0.0
            if station < element.last:
                between, beyond = moment_between(at, station, element.step)
                if abs(between) > moment:
                    moment, offset = abs(between), beyond
            if moment > greatest:
                greatest, position = moment, position_of(element, station) + offset
    return greatest, position


@jitable
def off_chord(frame: Frame, at: Floats, index: int, station: int) -> float:
    """How far a station of an element moves outwards from the line between its member's ends."""
    element = frame.elements[index]
    member = frame.members[element.member]
    share = position_of(element, station) / frame.slots[member.slot].length
    x = at[station, MOVE_X] - (1 - share) * at[member.first, MOVE_X] - share * at[member.last, MOVE_X]
    y = at[station, MOVE_Y] - (1 - share) * at[member.first, MOVE_Y] - share * at[member.last, MOVE_Y]
    return float(member.hand * (y * element.cos - x * element.sin))


def reaction(frame: Frame, at: Floats, member: int) -> tuple[float, float, float]:
    """On a member's start, from a first-order analysis: to the right, up, and anticlockwise."""
    element, hand = element_of(frame, member, 0), frame.members[member].hand
    N, V, M = (float(at[element.first, force]) for force in (AXIAL, SHEAR, MOMENT))
    return -N * element.cos - hand * V * element.sin, hand * V * element.cos - N * element.sin, -hand * M
