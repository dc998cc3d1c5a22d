"""A channel's midline: flat plates that meet at sharp folds.

y runs from the web's midline towards the lips, and z upwards from mid-depth. In bending the top flange
is the compressed one. Stiffeners are grooves with two equal legs at 60°, and point into the channel.
"""

from math import atan2, ceil, copysign, cos, hypot, radians, sin, sqrt, tan
from typing import NamedTuple

from coldframe.sections.formulas.formula import jitable
from coldframe.sections.steel import Material

GROOVE_DEPTH = sqrt(3) / 2  # over the length of a leg, which is also the groove's opening
CHORD_ANGLE = radians(16)  # such chords are 0.3% shorter than their arc

Point = tuple[float, float]


class Shape(NamedTuple):
    """A channel's numbers, in the order of a row of `property_table`. `Channel` describes them."""

    depth: float
    width: float
    lip: float
    thickness: float
    lip_angle: float = 90.0
    return_lip: float = 0.0
    web_stiffeners: float = 0.0
    web_stiffener: float = 0.0
    web_stiffener_position: float = 0.0
    flange_stiffener: float = 0.0
    bottom_lip: float = 0.0
    bottom_width: float = 0.0
    fold: float = 0.0
    fold_angle: float = 135.0


class Plate(NamedTuple):
    """A flat strip between two points of the midline."""

    y1: float
    z1: float
    y2: float
    z2: float
    thickness: float


class Flange(NamedTuple):
    """Midline sizes of one flange with its lip."""

    side: float  # +1 for the top flange, -1 for the bottom one
    z: float
    width: float
    lip: float
    return_lip: float
    lip_y: float  # the lip's direction
    lip_z: float
    groove: float  # leg of the stiffener at mid-width


class Web(NamedTuple):
    """Midline sizes of the web."""

    height: float
    grooves: int
    groove: float
    offset: float  # from the top flange to the first groove's centre, and from the second to the bottom


@jitable
def flange_of(shape: Shape, side: float) -> Flange:
    t = shape.thickness
    width = shape.bottom_width if side < 0 and shape.bottom_width > 0 else shape.width
    lip = shape.bottom_lip if side < 0 and shape.bottom_lip > 0 else shape.lip
    returned = shape.return_lip > 0
    lean = radians(shape.lip_angle - 90)
    return Flange(
        side,
        side * (shape.depth - t) / 2,
        width - t,
        lip - t if returned else lip - t / 2,
        shape.return_lip - t / 2 if returned else 0.0,
        sin(lean),
        -side * cos(lean),
        shape.flange_stiffener,
    )


@jitable
def web_of(shape: Shape) -> Web:
    height = shape.depth - shape.thickness
    if shape.web_stiffener <= 0:
        return Web(height, 0, 0.0, 0.0)
    grooves = 2 if shape.web_stiffeners > 1.5 else 1
    position = shape.web_stiffener_position if shape.web_stiffener_position > 0 else 1 / (grooves + 1)
    return Web(height, grooves, shape.web_stiffener, position * height)


@jitable
def lip_end(flange: Flange) -> Point:
    return flange.width + flange.lip * flange.lip_y, flange.z + flange.lip * flange.lip_z


@jitable
def lip_tip(flange: Flange) -> Point:
    """The free edge. A return lip is square to the lip and points at the web."""
    y, z = lip_end(flange)
    reach = flange.side * flange.return_lip
    return y + reach * flange.lip_z, z - reach * flange.lip_y


@jitable
def fold_extent(shape: Shape) -> Point:
    """How much of the flange's width, and of the web's height, a folded flange's sloping plate replaces."""
    angle = radians(shape.fold_angle)
    return shape.fold * sin(angle), -shape.fold * cos(angle)


@jitable
def _flange_points(shape: Shape, side: float) -> list[Point]:
    """From the web to the free edge."""
    flange = flange_of(shape, side)
    across, down = fold_extent(shape)
    points = [(0.0, flange.z - side * down)]
    if shape.fold > 0:
        points.append((across, flange.z))
    if flange.groove > 0:
        middle = (across + flange.width) / 2
        points.append((middle - flange.groove / 2, flange.z))
        points.append((middle, flange.z - side * GROOVE_DEPTH * flange.groove))
        points.append((middle + flange.groove / 2, flange.z))
    points.append((flange.width, flange.z))
    points.append(lip_end(flange))
    if shape.return_lip > 0:
        points.append(lip_tip(flange))
    return points


@jitable
def midline(shape: Shape) -> list[Point]:
    """The folds, from the top lip's tip to the bottom lip's."""
    points = _flange_points(shape, 1.0)
    points.reverse()
    web = web_of(shape)
    for index in range(web.grooves):
        z = (web.height / 2 - web.offset) * (1 - 2 * index)
        points.append((0.0, z + web.groove / 2))
        points.append((GROOVE_DEPTH * web.groove, z))
        points.append((0.0, z - web.groove / 2))
    for point in _flange_points(shape, -1.0):
        points.append(point)
    return points


@jitable
def plates_between(points: list[Point], thickness: float) -> list[Plate]:
    return [
        Plate(points[i][0], points[i][1], points[i + 1][0], points[i + 1][1], thickness)
        for i in range(len(points) - 1)
    ]


@jitable
def plate_width(plate: Plate) -> float:
    return sqrt((plate.y2 - plate.y1) ** 2 + (plate.z2 - plate.z1) ** 2)


@jitable
def turn(first: Plate, second: Plate) -> float:
    """The angle through which the sheet is bent between two plates, in radians."""
    ay, az = first.y2 - first.y1, first.z2 - first.z1
    by, bz = second.y2 - second.y1, second.z2 - second.z1
    return abs(atan2(ay * bz - az * by, ay * by + az * bz))


@jitable
def design_thickness(nominal: float, material: Material) -> float:
    """`Steel.design_thickness`, for compiled code."""
    return (nominal - material.coating) * material.thickness_share


@jitable
def inner_radius(shape: Shape, material: Material) -> float:
    return material.corner_radius + material.corner_ratio * shape.thickness


@jitable
def fold_radius(shape: Shape, material: Material) -> float:
    """Of the folds' midline; zero if they are taken as sharp."""
    inner = inner_radius(shape, material)
    return inner + shape.thickness / 2 if inner > 0 else 0.0


@jitable
def fold_arc(first: Plate, second: Plate, radius: float, step: float) -> list[Point]:
    """The arc that joins two plates, as the ends of chords that each turn through at most `step`."""
    if radius == 0:
        return [(first.y2, first.z2)]
    angle, heading = turn(first, second), atan2(first.z2 - first.z1, first.y2 - first.y1)
    side = copysign(1.0, cos(heading) * (second.z2 - second.z1) - sin(heading) * (second.y2 - second.y1))
    back = radius * tan(angle / 2)
    y = first.y2 - back * cos(heading) - side * radius * sin(heading)
    z = first.z2 - back * sin(heading) + side * radius * cos(heading)
    steps = ceil(angle / step)
    headings = [heading + side * angle * i / steps for i in range(steps + 1)]
    return [(y + side * radius * sin(a), z - side * radius * cos(a)) for a in headings]


@jitable
def rounded_plates(plates: list[Plate], radius: float) -> list[Plate]:
    """The same sheet with its real corners."""
    points = [(plates[0].y1, plates[0].z1)]
    for i in range(1, len(plates)):
        points.extend(fold_arc(plates[i - 1], plates[i], radius, CHORD_ANGLE))
    points.append((plates[-1].y2, plates[-1].z2))
    return plates_between(points, plates[0].thickness)


@jitable
def fold_length(shape: Shape, material: Material, angle: float) -> float:
    """The part of a plate's midline width that a fold through `angle` takes up, to the inner face's flat."""
    return (inner_radius(shape, material) + shape.thickness / 2) * tan(angle / 2)


@jitable
def gap_between(first: Plate, second: Plate) -> float:
    """The least distance between two plates' midlines: zero if they cross."""
    if _separates(first, second) and _separates(second, first):
        return 0.0
    return min(
        min(_distance(first, second.y1, second.z1), _distance(first, second.y2, second.z2)),
        min(_distance(second, first.y1, first.z1), _distance(second, first.y2, first.z2)),
    )


@jitable
def _separates(line: Plate, other: Plate) -> bool:
    dy, dz = line.y2 - line.y1, line.z2 - line.z1
    start = dy * (other.z1 - line.z1) - dz * (other.y1 - line.y1)
    end = dy * (other.z2 - line.z1) - dz * (other.y2 - line.y1)
    return start * end < -1e-9


@jitable
def _distance(plate: Plate, y: float, z: float) -> float:
    dy, dz = plate.y2 - plate.y1, plate.z2 - plate.z1
    along = min(1.0, max(0.0, ((y - plate.y1) * dy + (z - plate.z1) * dz) / (dy * dy + dz * dz)))
    return hypot(y - plate.y1 - along * dy, z - plate.z1 - along * dz)
