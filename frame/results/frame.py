"""A verified frame, with all that a writer shows of it. Units are N and mm, and no array can be changed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from coldframe.frame.results.checks import Check, Requirement
from coldframe.frame.results.design import Design
from coldframe.frame.results.pieces import Piece
from coldframe.loads.combinations import Combination
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import Point
from coldframe.sections.steel import Steel

Floats = NDArray[np.float64]
Command = tuple[Any, ...]  # an OpenSeesPy function's name, then its arguments


class Stay(NamedTuple):
    """One of its two legs: an equal angle at 45°, from the inner flange to the axis of a purlin or rail."""

    width: float
    thickness: float
    bolts: int  # at each end
    reach: float  # outwards, and as far along the building
    length: float
    mass: float


class Cleat(NamedTuple):
    """One of a pair of angles, whose tongues are bolted between the member's webs."""

    thickness: float
    width: float  # of the tongue
    height: float  # above the flange
    mass: float


@dataclass(frozen=True, eq=False)
class Member:
    """Positions are measured along it from its start."""

    slot: str  # members of one slot are built alike
    side: str
    role: str  # column, rafter or strut
    channel: Channel
    start: Point
    end: Point
    length: float
    hand: float  # 1 if its outer flange is on the left, looking from its start; otherwise -1
    support: str  # at its start: pinned, sprung, or none
    nodes: tuple[float, ...]
    cut: tuple[float, float]  # its square ends
    restraints: tuple[float, ...]  # its purlins or rails
    stays: tuple[float, ...]
    connectors: int
    connector_spacing: float
    gap: float  # between the webs
    stay: Stay | None
    cleat: Cleat | None
    stations: Floats
    forces: Floats  # [combination, station, (N, V, M)]; a positive moment compresses the outer flange
    moves: Floats  # [combination, station, (x, y)]
    peak_moment: float  # ultimate, between the stations too
    utilisation: Floats  # [station, (cross-section, buckling)], the worst of its slot
    stiffness: Mapping[str, float]  # EI in each limit state

    def at(self, along: float, outwards: float = 0.0) -> Point:
        (x, y), out = self.start, self.hand * outwards
        cos, sin = (self.end[0] - x) / self.length, (self.end[1] - y) / self.length
        return x + along * cos - out * sin, y + along * sin + out * cos


class Bolting(NamedTuple):
    """A bolt group on one member, with the leg of bracket that it holds."""

    group: str
    member: Member
    node: Point
    reach: tuple[float, float]  # of the bracket along the member
    centre: float
    thickness: float
    gusset: str  # the strut whose plate it is bolted to, if that is not an ordinary bracket
    mass: float
    rows: int
    columns: int
    length: float
    gauge: float
    bracket: str  # joints of one name are alike
    lip: float
    outline: tuple[Point, ...]  # of the leg. Those at one node together make the bracket's


class Base(NamedTuple):
    """A base plate, centred under its column, and the design forces at it."""

    bracket: str
    node: Point
    width: float
    length: float  # in the frame's plane
    thickness: float
    weld: float  # the throat of the fillet on each side of the upstand
    anchors: int
    anchor: float  # their diameter
    gauge: float  # between them, across the frame's plane
    spacing: float  # and in it
    tension: float  # on one anchor, with prying
    shear: float  # on one anchor
    compression: float  # on one zone of the concrete
    mass: float
    anchors_mass: float


class Lines(NamedTuple):
    """The purlins or the rails."""

    name: str
    channel: Channel
    slot: str  # that carries them
    total: int  # in the building
    width: float  # of the sheeting that they are checked for


class Load(NamedTuple):
    """A pattern of load of unit intensity."""

    name: str
    action: str  # own weight, roof, wall, wind or lean
    stretches: tuple[tuple[Member, float, float], ...]  # that it acts on


class LoadRow(NamedTuple):
    """A combination, or one action alone and unfactored."""

    name: str
    factors: Combination
    intensities: tuple[float, ...]  # of the loads
    stable: bool = True
    reactions: tuple[tuple[str, float, float, float], ...] = ()  # on each side: right, up, anticlockwise


class Actions(NamedTuple):
    imposed: float
    snow: float  # undrifted, on the roof
    peak_pressure: float
    surfaces: tuple[str, ...]
    wind_cases: Mapping[str, tuple[float, ...]]  # the net pressure on each surface, then the bays carried
    edge: float  # the width on plan of the wind's edge strips
    national: Mapping[str, float]  # the parameters that are single numbers
    notes: tuple[str, ...]


class Deflection(NamedTuple):
    name: str
    measure: str  # sway, drop or sag
    slot: str
    elastic: float
    slip: float
    row: int


class OpenSeesModel(NamedTuple):
    """The commands that OpenSeesPy is given. The first two are for a second-order analysis, then a first."""

    start: tuple[tuple[Command, ...], ...]
    analysis: tuple[tuple[Command, ...], ...]
    structure: tuple[Command, ...]
    loads: tuple[tuple[Command, ...], ...]  # for each pattern
    nodes: tuple[tuple[int, ...], ...]  # of each member
    elements: tuple[tuple[int, ...], ...]


@dataclass(frozen=True, eq=False)
class FrameResult:
    design: Design
    variables: Mapping[str, float]  # by their keys in a case, and in its units
    sections: Mapping[str, Channel]  # likewise
    bays: tuple[float, ...]  # each one's length; none where a frame is studied alone
    rules: Any  # the design parameters
    steel: Steel
    objective: float  # kg/m², or cost
    passes: bool
    members: tuple[Member, ...]
    boltings: tuple[Bolting, ...]
    bases: tuple[Base, ...]
    lines: tuple[Lines, ...]
    pieces: tuple[Piece, ...]
    checks: tuple[Check, ...]
    requirements: tuple[Requirement, ...]
    deflections: tuple[Deflection, ...]
    alpha_cr: float
    headroom: float
    lean: float
    fittings: float  # as a load, over the members' weight
    loads: tuple[Load, ...]
    combinations: tuple[LoadRow, ...]  # the ultimate ones first
    load_cases: tuple[LoadRow, ...]
    actions: Actions
    opensees: OpenSeesModel
    between_frames: float | None  # the greatest difference in sway; None where a frame is studied alone

    @property
    def slots(self) -> dict[str, list[Member]]:
        return {one.slot: [m for m in self.members if m.slot == one.slot] for one in self.members}

    @property
    def channels(self) -> dict[str, Channel]:
        """Of each slot, and of the purlins and rails. Any that differ from the first are named by slot."""
        found = {member.slot: member.channel for member in self.members}
        for name, channel, slot, *_ in self.lines:
            found[name if found.get(name, channel) == channel else f"{name} on {slot}"] = channel
        return found

    def rows(self, limit_state: str) -> list[int]:
        return [row for row, one in enumerate(self.combinations) if one.factors.limit_state == limit_state]
