"""The tables that describe a frame. A form fills in what is fixed, and each candidate the rest.

x runs to the right and y up. Tables refer to one another by index, and NONE stands for no row.
"""

from dataclasses import dataclass, field
from typing import Annotated, NamedTuple

from coldframe.frame.model.rules import DesignParameters, Effort
from coldframe.sections.formulas.records import Floats, empty
from coldframe.sections.mechanics.properties import Properties

NONE = -1
# The tables' capacities are the same for every form, so that one compiled kernel serves them all.
MOST_PLACES = 24  # slots, bolt groups or limits
MOST_MEMBERS, MOST_ELEMENTS, MOST_FREEDOMS, MOST_PATTERNS, MOST_EFFECTS = 32, 64, 160, 48, 64
MOST_PARTS, MOST_SLOPES, MOST_ARRANGEMENTS = 2, 8, 4
RUNGS = 8  # the lightest purlin or rail that passes, and ever stronger ones in case the stays need them
WIDEST_BAND = 24
HELD = MOST_FREEDOMS + WIDEST_BAND  # this spare freedom and the next stand for those that are held
# Purlins and rails are sized for these shares of the restraint spacing; a spacing is rounded up to one.
WIDTH_SHARES = (0.4, 0.5, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1.0)

COLUMN, RAFTER, STRUT = range(3)  # a slot's role. A strut is pinned at both ends, and loaded only there
SQUARE, BUTT, MITRE = range(3)  # how a member ends: at its node, clear of another, or meeting its like
OWN_WEIGHT, ROOF, WALL, WIND, LEAN, PROBE = range(6)  # the actions, in the order of their patterns
SWAY, DROP, SAG = range(3)  # what a limit measures: a member's end in x, in y, or its middle from its chord
AXIAL, SHEAR, MOMENT, MOVE_X, MOVE_Y, OFF_CHORD = range(6)  # at a station; the last is worked out


@dataclass(slots=True)
class Node:
    supported: bool
    freedom: int = HELD  # in x; the next is in y
    x: float = 0.0
    y: float = 0.0


@dataclass(slots=True)
class Slot:
    """Members that are built alike: the same, or mirror images. They share every size and every check."""

    role: int
    choice: int  # which of the design's sections they have
    part: int  # the purlins or rails that they carry
    first_member: int
    copies: int = 0
    elements: int = 0  # in each member
    section: Properties = field(default_factory=lambda: empty(Properties))  # of one channel
    length: float = 0.0
    mass: float = 0.0  # of all its members
    service_EI: float = 0.0
    gap: float = 0.0  # between the webs of a pair
    cleat: float = 0.0  # the thickness of each of a pair of cleats
    stay_thickness: float = 0.0
    stay_bolts: int = 0  # at each end of a leg
    lines: int = 0  # of purlins or rails on one member
    width: int = 0  # the place in WIDTH_SHARES that they are sized for
    rung: int = 0
    name: str = ""


@dataclass(slots=True)
class Member:
    slot: int
    start: int
    end: int
    first_element: int
    hand: float  # 1 if its outer flange is on the left, looking from its start; otherwise -1
    first: int = 0  # its first station
    last: int = 0
    side: str = ""


@dataclass(slots=True)
class Element:
    """A member from one node to the next. Its pattern numbers say which loads it takes."""

    member: int
    start: int
    end: int
    strut: bool
    down: int = NONE
    near: int = NONE  # wind onto the outer flange, up to `change`
    far: int = NONE
    probe: int = NONE
    strip_at_end: bool = False  # the wind's edge strip is `far`, not `near`
    start_seat: int = NONE
    end_seat: int = NONE
    foot: int = NONE  # the elements that a strut starts and ends on
    head: int = NONE
    freedoms: Annotated[list[int], 6] = field(default_factory=lambda: [HELD] * 6)  # x, y, rotation, twice
    offset: float = 0.0  # of its start along the member
    length: float = 0.0
    cos: float = 0.0
    sin: float = 0.0
    EA: float = 0.0
    EI: float = 0.0
    weight: float = 0.0  # N/mm
    change: float = 0.0
    spaces: int = 0  # between purlins or rails
    steps: int = 0  # between stations, in each space
    step: float = 0.0
    first: int = 0  # its first station
    last: int = 0


@dataclass(slots=True)
class Group:
    """A rectangle of bolts through the two webs of a pair and the bracket between them."""

    seat: int  # its first; any other carries the same forces
    rows: int = 0  # across the web
    columns: int = 0  # along the member
    length: float = 0.0  # between the outer columns
    gauge: float = 0.0  # between the outer rows
    pattern: int = 0  # its place among the patterns that are tried
    push: float = 0.0  # the greatest forces that it passes to its bracket
    pull: float = 0.0
    V: float = 0.0
    M: float = 0.0
    bolt: float = 0.0  # on one bolt
    row: int = 0  # in which that is greatest
    name: str = ""


@dataclass(slots=True)
class Seat:
    """Where a bolt group stands: at one end of an element of a slot's first member, and so on its copies."""

    group: int
    slot: int
    element: int
    at_end: bool
    cut: int
    partner: int  # the element that it meets there
    centred: bool  # the bolts stand round the node
    through: bool  # the member runs on, and the bolts take the partner's force
    moment: bool
    strut: int  # the slot whose stiffness its give is put in series with
    gusset: int  # the slot whose plate it is bolted to, if that is not an ordinary bracket
    bracket: int = NONE
    host: int = NONE  # the group in the member that it butts on
    cos: float = 0.0  # of the angle to the partner
    sin: float = 0.0
    setback: float = 0.0  # from the node to the member's square end


@dataclass(slots=True)
class Bracket:
    """The plate between the webs at a joint. A strut's two gussets are alike, and count as one."""

    may_have_lips: bool  # it passes through no member's face
    least: float = 0.0  # its thinnest: that of the two thickest webs that it joins
    depth: float = 0.0  # of its deepest leg
    thickness: float = 0.0  # of one flat plate, or of two lipped ones together
    lip: float = 0.0
    foot: float = 0.0  # at a support: the base plate's thickness, and the anchors' diameter
    anchor: float = 0.0
    name: str = ""


@dataclass(slots=True)
class Spring:
    """It ties the rotation of an element's end to that of another's, or to the ground."""

    element: int
    at_end: bool
    other: int
    other_at_end: bool
    flexibility: float  # of what lies beyond its bolt groups
    groups: Annotated[list[int], 2]
    stiffness: float = 0.0  # Nmm/rad; infinity is rigid


@dataclass(slots=True)
class Pattern:
    """A load of unit intensity: N/mm of a member's own length, N at a node, or a factor on own weight."""

    action: int
    source: int  # the slope or the wind surface of the load model, or a probe's limit
    element: int  # one that it acts on
    right: float = 0.0  # its resultant
    down: float = 0.0
    added: float = 0.0  # MPa of purlins or rails
    name: str = ""


@dataclass(slots=True)
class PointLoad:
    pattern: int
    node: int
    element: int  # the one that it belongs to
    x: float = 0.0
    y: float = 0.0


@dataclass(slots=True)
class Limit:
    """A deflection that is checked. Its probe is a virtual load that finds what slip in the joints adds."""

    measure: int
    slot: int
    probe: int = NONE
    slip: float = 0.0


@dataclass(slots=True)
class Watch:
    """An effect at a share of an element's length, whose extremes pick the combinations worth analysing."""

    ultimate: bool
    element: int  # of a slot's first member; its copies are watched too
    share: float
    effect: int
    axial: float  # with a moment: the sign with which the axial force is added to it


@dataclass(slots=True)
class Count:
    """How many rows of each table are in use."""

    nodes: int
    slots: int
    members: int
    elements: int
    groups: int
    seats: int
    brackets: int
    springs: int
    patterns: int
    point_loads: int
    limits: int
    watches: int
    freedoms: int
    band: int  # the stiffness matrix's half bandwidth, with its diagonal
    columns: int  # that stand on supports
    action_patterns: int  # those before the probes
    stations: int


class Line(NamedTuple):
    """What a frame needs to know of one purlin or rail."""

    mass: float  # kg/mm
    utilisation: float  # under its own loads
    M_Rd: float  # the lesser, with either flange compressed
    reaction: float  # the greatest at one end, square to the sheeting
    along: float  # and down its slope
    depth: float
    thickness: float
    EI: float
    kern: float  # Weff / Aeff
    eccentricity: float  # of the sheeting's screws from the shear centre


@dataclass(slots=True)
class Site:
    """What one pitch and one number of bays fix: loads in MPa, and the purlins and rails that they need."""

    edge: float  # the width on plan of the wind's edge strips
    wind_cases: int
    imposed: Annotated[Floats, (MOST_ARRANGEMENTS, MOST_SLOPES)]
    snow: Annotated[Floats, (MOST_ARRANGEMENTS, MOST_SLOPES)]
    lines: Annotated[Floats, (MOST_PARTS, len(WIDTH_SHARES), RUNGS, len(Line._fields))]


@dataclass(slots=True)
class Candidate:
    spacing: float  # the greatest bay, whose loads the frame carries
    bays: float
    entry: int  # its place in the load table
    ceiling: float  # it is not analysed if its objective must be above this


@dataclass(slots=True)
class Frame:
    rules: DesignParameters
    count: Count
    nodes: Annotated[list[Node], MOST_ELEMENTS]
    slots: Annotated[list[Slot], MOST_PLACES]
    members: Annotated[list[Member], MOST_MEMBERS]
    elements: Annotated[list[Element], MOST_ELEMENTS]
    groups: Annotated[list[Group], MOST_PLACES]
    seats: Annotated[list[Seat], MOST_ELEMENTS]
    brackets: Annotated[list[Bracket], MOST_PLACES]
    springs: Annotated[list[Spring], MOST_MEMBERS]
    patterns: Annotated[list[Pattern], MOST_PATTERNS]
    point_loads: Annotated[list[PointLoad], 2 * MOST_MEMBERS + 2 * MOST_PLACES]
    limits: Annotated[list[Limit], MOST_PLACES]
    watches: Annotated[list[Watch], MOST_EFFECTS]
    effort: Effort = field(default_factory=Effort)
    candidate: Candidate = field(default_factory=lambda: empty(Candidate))
    site: Site = field(default_factory=lambda: empty(Site))
    lean: float = 0.0  # the sway imperfection, with slip
    fittings: float = 0.0  # as a load, over the members' own weight
    weight_factor: float = 0.0  # the greatest on the members' own weight
    # The response has a row for each pattern, then the ultimate combinations, then those in service.
    first_service: int = 0
    last_row: int = 0  # the one after them all
