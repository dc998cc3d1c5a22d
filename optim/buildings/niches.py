"""The best design met for each arrangement of purlins and rails.

The steel jumps wherever an element needs one more of them, so the lightest geometry lies in a narrow window
that one set of sections may fail in and another pass. Keeping a design in each window lets every set try it.
"""

from math import hypot

import numpy as np

from coldframe.frame.model.mesh import element_of, space_count
from coldframe.frame.model.topology import STRUT, Frame
from coldframe.sections.formulas.compiler import compiled
from coldframe.sections.formulas.records import Floats, Integers

# A better geometry takes far more off a design's utilisation than off its weight, so the one counts for less.
UTILISATION_WEIGHT = 0.15
WORTH_KEEPING = 1.1  # in merit


def merit(objective: Floats, utilisation: Floats, best: float) -> Floats:
    """How far a design is from passing or from the best objective, if further. Under 1, it is a new best."""
    passing = 1 + UTILISATION_WEIGHT * (utilisation - 1)
    return np.maximum(passing, objective / best) if np.isfinite(best) else passing


def _arrangements(points: Floats, elements: Integers, widest: float, codes: Integers) -> None:
    """A length is measured along its member, so that it is negative where a node overshoots the next."""
    for i in range(len(points)):
        codes[i] = 0
        for k in range(len(elements)):
            start, end = points[i, elements[k, 0]], points[i, elements[k, 1]]
            first, last = points[i, elements[k, 2]], points[i, elements[k, 3]]
            x, y = last[0] - first[0], last[1] - first[1]
            along = ((end[0] - start[0]) * x + (end[1] - start[1]) * y) / hypot(x, y)
            codes[i] = 1009 * codes[i] + space_count(along, widest)  # it may wrap, as a hash does


def _restrained_elements(frame: Frame) -> Integers:
    """For the elements of each slot's first column or rafter: their end nodes, and then their member's."""
    rows = []
    for slot in frame.slots:
        member = frame.members[slot.first_member]
        for number in range(0 if slot.role == STRUT else slot.elements):
            element = element_of(frame, slot.first_member, number)
            rows.append((element.start, element.end, member.start, member.end))
    return np.array(rows, dtype=np.int64)


class Niches:
    def __init__(self, topology: Frame, genes: int) -> None:
        self._elements, self._widest = _restrained_elements(topology), topology.rules.restraint_spacing
        self._kept = np.zeros(0, dtype=np.int64), np.zeros((0, genes)), np.zeros(0), np.zeros(0)

    def of(self, coordinates: Floats) -> Integers:
        codes = np.zeros(len(coordinates), dtype=np.int64)
        compiled(_arrangements)(coordinates, self._elements, self._widest, codes)
        return codes

    def offer(
        self, coordinates: Floats, genes: Floats, objective: Floats, utilisation: Floats, best: float
    ) -> None:
        worth = merit(objective, utilisation, best) < WORTH_KEEPING
        offered = self.of(coordinates[worth]), genes[worth], objective[worth], utilisation[worth]
        codes, genes, objective, utilisation = (
            np.concatenate(pair) for pair in zip(self._kept, offered, strict=True)
        )
        order = np.argsort(merit(objective, utilisation, best), kind="stable")
        kept = order[np.sort(np.unique(codes[order], return_index=True)[1])]
        self._kept = codes[kept], genes[kept], objective[kept], utilisation[kept]

    def best(self, count: int) -> Floats:
        """The genes of the leading niches' designs."""
        return self._kept[1][:count]
