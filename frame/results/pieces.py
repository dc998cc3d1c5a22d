"""The things to order, each in its place. x runs across from the left columns, y along, and z up, in mm."""

from typing import NamedTuple

Point = tuple[float, float, float]


class Piece(NamedTuple):
    mark: str  # like pieces share one
    part: str
    section: str
    start: Point  # a member runs from node to node, as it is weighed
    end: Point
    mass: float
    cut_length: float | None = None
    bolts: int = 0  # in a set of fasteners, or that a set of packers is for
    of: str = ""  # the slot that it is, or that it is fixed to; none for a joint's pieces
    dimensions: str = ""  # of a channel
    use: str = ""  # a bracket's or a base plate's joint, or what fasteners or packers are for
