"""The worst case of every check, with the demand that gave it and where that arose."""

from dataclasses import dataclass
from math import inf
from typing import Annotated, NamedTuple

from coldframe.frame.model.topology import MOST_PLACES, NONE
from coldframe.sections.formulas.formula import inlined, jitable
from coldframe.sections.formulas.records import Floats

MOST_KINDS, MOST_DEMANDS = 80, 8
NOT_MADE = -1.0  # the utilisation of a check that does not apply, or has not been made
IMPOSSIBLE = 100.0  # and of a candidate that is not analysed


class Location(NamedTuple):
    place: int  # the slot, bolt group or limit that is checked
    row: int = NONE  # of the response
    member: int = NONE
    position: float = -1.0  # along the member


@dataclass(slots=True)
class Ledger:
    """Its arrays are by place and then by kind of check."""

    places: int  # in use
    kinds: int
    worst: float
    utilisation: Annotated[Floats, (MOST_PLACES, MOST_KINDS)]
    location: Annotated[Floats, (MOST_PLACES, MOST_KINDS, len(Location._fields))]
    demand: Annotated[Floats, (MOST_PLACES, MOST_KINDS, MOST_DEMANDS)]


@jitable
def clear(ledger: Ledger) -> None:
    ledger.worst = 0.0
    for place in range(ledger.places):
        for kind in range(ledger.kinds):
            ledger.utilisation[place, kind] = NOT_MADE


@inlined
def record(
    ledger: Ledger, kind: int, utilisation: float, at: Location, demand: tuple[float, ...], always: bool
) -> None:
    """Unless `always`, it counts towards the worst only if it fails."""
    if utilisation <= ledger.utilisation[at.place, kind]:
        return
    if not utilisation < inf:  # a NaN must fail, never slip through a comparison
        utilisation = IMPOSSIBLE
    ledger.utilisation[at.place, kind] = utilisation
    if always or utilisation > 1:
        ledger.worst = max(ledger.worst, utilisation)
    ledger.location[at.place, kind, 1], ledger.location[at.place, kind, 2] = at.row, at.member
    ledger.location[at.place, kind, 3] = at.position
    for i in range(len(demand)):
        ledger.demand[at.place, kind, i] = demand[i]


@jitable
def require(ledger: Ledger, kind: int, place: int, needed: float, provided: float) -> None:
    """Record a condition. One that is just met says nothing of how near the frame is to its limit."""
    record(
        ledger,
        kind,
        needed / max(provided, 1e-3),
        Location(place, NONE, NONE, -1.0),
        (needed, provided),
        False,
    )


@jitable
def worst_of(ledger: Ledger, kind: int) -> float:
    worst = NOT_MADE
    for place in range(ledger.places):
        worst = max(worst, ledger.utilisation[place, kind])
    return worst


@jitable
def violation(ledger: Ledger) -> float:
    """The sum over the kinds of check of how far the worst exceeds 1: Σu of Phan et al., Eq. 20."""
    total = 0.0
    for kind in range(ledger.kinds if ledger.worst > 1 else 0):
        total += max(worst_of(ledger, kind) - 1, 0.0)
    return total
