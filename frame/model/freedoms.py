"""Numbering a frame's freedoms."""

from coldframe.frame.errors import FormError
from coldframe.frame.model.topology import HELD, MOST_FREEDOMS, WIDEST_BAND, Frame


def number_freedoms(frame: Frame) -> tuple[int, int]:
    """Number them node by node, and return how many there are and the half bandwidth.

    Each member has its own rotation at a node, so members are pinned to one another unless a spring joins
    them. The rotation of a member that comes from an earlier node goes first, which keeps the band narrow.
    """
    count = 0
    rotations: dict[tuple[int, int], int] = {}
    for index, node in enumerate(frame.nodes):
        beams = [e for e in frame.elements if index in (e.start, e.end) and not e.strut]
        earlier = dict.fromkeys(e.member for e in beams if min(e.start, e.end) < index)
        later = dict.fromkeys(e.member for e in beams if e.member not in earlier)
        for member in (*earlier, None, *later):
            if member is not None:
                rotations[member, index], count = count, count + 1
            elif not node.supported:
                node.freedom, count = count, count + 2
    band = 1
    for element in frame.elements:
        element.freedoms = []
        for end in (element.start, element.end):
            x = frame.nodes[end].freedom
            element.freedoms += [x, x + 1, rotations.get((element.member, end), HELD)]
        free = [freedom for freedom in element.freedoms if freedom < HELD]
        band = max(band, max(free) - min(free) + 1)
    if count > MOST_FREEDOMS or band > WIDEST_BAND:
        raise FormError(f"{count} freedoms in a band of {band} are more than the solver has room for")
    if sum(1 if element.strut else 3 for element in frame.elements) + len(frame.springs) < count:
        raise FormError("the frame is a mechanism: it needs more springs or struts")
    return count, band
