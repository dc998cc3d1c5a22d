"""Shell models of a verified frame's knee brace and moment brackets, from its result."""

from collections.abc import Callable
from itertools import pairwise, product
from math import ceil, pi
from typing import NamedTuple

import numpy as np
from joints_shell import DRIVER, RIGID, SPARE, Curve, Model, Sheet, X, Y, Z, combined

from coldframe.frame.checks.restraints import _cleat_stiffness, stay_stiffness
from coldframe.frame.engine.snapshot import frame_result
from coldframe.frame.engine.verification import Verified
from coldframe.frame.model.joints import bolt_stiffness
from coldframe.frame.results.frame import Bolting, Member
from coldframe.sections.en1993.joints.plates import plate_yield
from coldframe.sections.shell.material import hardening_curve
from coldframe.sections.shell.mesh import Floats, Mesh, Wall, cut_wall, divide, extrude

BOW = 0.34 / 150  # of the brace's length: curve b's imperfection factor over 150
WAVES = 1 / 200  # of a web's depth, EN 1993-1-5 Table C.2


def axes_of(member: Member) -> Floats:
    """Along it, towards its outer flange, and z."""
    origin = np.array([*member.start, 0.0])
    return np.array([[*member.at(1), 0] - origin, [*member.at(0, 1), 0] - origin, Z])


def point(member: Member, along: float, outwards: float = 0.0) -> Floats:
    return np.array([*member.at(along, outwards), 0.0])


def cuts(low: float, high: float, size_at: Callable[[float], float]) -> Floats:
    return low + divide(high - low, lambda s: size_at(low + s))


def columns(group: Bolting) -> Floats:
    return group.centre + np.linspace(-0.5, 0.5, group.columns) * group.length


def bolts(group: Bolting) -> list[Floats]:
    rows = np.linspace(-0.5, 0.5, group.rows) * group.gauge
    return [point(group.member, along, out) for along, out in product(columns(group), rows)]


def patch(corners: list[Floats], along: Floats, across: Floats, t: float) -> tuple[Mesh, Floats]:
    """A flat quadrilateral, cut at these shares of its sides. Two layers give the true plastic moment."""
    edges = np.interp(np.arange(2 * len(across) - 1) / 2, np.arange(len(across)), across)
    wall = Wall(np.outer(edges, [1, 0]), np.tile([0, t / 2], (len(edges), 1)), ())
    mesh, (a, b, c, d) = extrude(wall, along, layers=2), corners
    u, v, z = mesh.nodes.T[..., None]
    return mesh, (1 - v) * ((1 - u) * a + u * b) + v * ((1 - u) * d + u * c) + z * Z


class Built(NamedTuple):
    model: Model
    imperfection: Floats  # all but that from a buckling mode
    amplitude: Floats | float  # of the mode, at each node
    watched: list[int]  # nodes that move in the mode that is wanted, and hardly in any other
    lever: float = 1.0  # the moment for a unit force on the driver


class Builder:
    def __init__(self, verified: Verified) -> None:
        self.frame, self.result = verified.work.frame, frame_result(verified)
        self.rules, self.model = self.result.rules, Model(self.result.rules.E)
        self.waves: dict[int, Floats] = {}
        self.perfect: list[Sheet] = []

    def slot(self, member: Member) -> int:
        return [slot.name for slot in self.frame.slots].index(member.slot)

    def flat(self, member: Member) -> float:
        """From the middle of the web to where its corner starts."""
        return self.frame.slots[self.slot(member)].section.web_flat / 2

    def plate_curve(self, t: float) -> Curve:
        f_y = plate_yield(self.rules.plate_f_y, t)
        return (f_y, 0.0), (f_y + self.rules.E / 1e4, 1.0)

    def channel(
        self, member: Member, side: int, stations: Floats, strips: int, perfect: bool = False
    ) -> Sheet:
        t, h = self.frame.slots[self.slot(member)].section.core_thickness, member.channel.depth
        wall = cut_wall(member.channel.midline(), t, 0.0, lambda z: h / (strips if abs(z) < 0.49 * h else 2))
        mesh, faces = extrude(wall, stations), (side * member.gap / 2, side * (member.gap / 2 + t))
        x, y, z = mesh.nodes.T
        nodes = point(member, 0) + np.column_stack([x, z, side * (y + (member.gap + t) / 2)]) @ axes_of(
            member
        )
        curve = tuple(hardening_curve(self.rules.f_y, self.rules.f_u, self.rules.E))
        sheet = self.model.add([(mesh, nodes)], faces, curve)
        if perfect:
            self.perfect.append(sheet)
        else:
            self.waves[sheet.first] = side * WAVES * h * np.sin(pi * x / h) * np.cos(pi * z / h) * (y < t)
        return sheet

    def imperfection(self) -> Floats:
        moved = np.zeros_like(self.model.nodes)
        for first, waves in self.waves.items():
            moved[first : first + len(waves), 2] = waves
        return moved

    def washer(self, at: Floats) -> list[Floats]:
        return [at + 0.8 * self.rules.bolt_diameter * towards for towards in (X, Y, -X, -Y)]

    def bolt(self, group: Bolting, one: Sheet, other: Sheet, level: float) -> None:
        """The sheets are joined at the level z, by bolts that bear and that clamp nothing."""
        t = min(abs(sheet.faces[1] - sheet.faces[0]) for sheet in (one, other))
        bearing = bolt_stiffness(self.rules.bolt_diameter, t, group.thickness / 2)
        for at, (direction, k) in product(bolts(group), ((X, bearing), (Y, bearing), (Z, RIGID / 10))):
            self.model.join(*(s.moves(self.washer(at), level, direction) for s in (one, other)), k)

    def sandwich(self, pair: dict[int, Sheet], plates: dict[int, Sheet], at: Floats, pressed: int) -> None:
        """A plate may bear on either web at this point. In the linear analysis it is tied to one, or none."""
        self.model.touch(pair[1].sideways(at), plates[1].sideways(at), pressed == 1)
        self.model.touch(plates[-1].sideways(at), pair[-1].sideways(at), pressed == -1)

    def connect(self, member: Member, pair: dict[int, Sheet], along: float) -> None:
        for out in (-0.5, 0.5):
            at = self.washer(point(member, along, out * self.flat(member)))
            self.model.join(pair[1].sideways(*at), pair[-1].sideways(*at), RIGID / 10)

    def restrain(self, member: Member, pair: dict[int, Sheet], along: float, cleated: Sheet | None) -> None:
        """One span of purlin or rail, with its cleat and any stay, at half of their stiffness.

        The other half is left to the member's own flanges. A cleat at a bracket is welded to it.
        """
        place, flat = self.slot(member), self.flat(member)
        springs = {flat: (_cleat_stiffness(self.frame, place), [cleated] if cleated else list(pair.values()))}
        if any(abs(along - at) < 1 for at in member.stays):
            springs[-flat] = stay_stiffness(self.frame, place), list(pair.values())
        for out, (k, sheets) in springs.items():
            mean = combined(*((1 / len(sheets), one.sideways(point(member, along, out))) for one in sheets))
            self.model.join(mean, {}, k / 2)

    def gusset(self, leg: Bolting, host: Bolting) -> Sheet:
        """The leg on the brace, and that in the other member, with one row of nodes along the face."""
        own, other = ([np.array([*p, 0.0]) for p in one.outline] for one in (leg, host))
        length, thirds = np.linalg.norm(other[1] - other[0]), np.linspace(0, 1, 4)
        low, high = sorted((own[i] - other[0]) @ (other[1] - other[0]) / length**2 for i in (0, 3))
        before, after = (np.linspace(0, 1, ceil(share * length / 90 - 1e-4) + 1) for share in (low, 1 - high))
        along = np.concatenate(
            [low * before[:-1], low + (high - low) * thirds, high + (1 - high) * after[1:]]
        )
        t = leg.thickness
        meshes = [patch(other, along, thirds, t), patch(own, np.linspace(0, 1, 7), thirds, t)]
        return self.model.add(meshes, (-t / 2, t / 2), self.plate_curve(t))

    def host(self, group: Bolting, plate: Sheet, brace: Member) -> None:
        """From the stay before the knee to the stay after it. It only holds the plate sideways."""
        member, node, flat = group.member, group.centre, self.flat(group.member)
        low = max((at for at in member.stays if at < node - 1), default=0.0)
        high = min((at for at in member.stays if at > node + 1), default=member.length)
        stations = cuts(low, high, lambda x: 60 + 0.5 * abs(x - node))
        pair = {side: self.channel(member, side, stations, 3, perfect=True) for side in (1, -1)}
        along, out, _ = axes_of(member)
        for sheet in pair.values():
            for end, flange, direction in product((low + 1, high - 1), (-flat, flat), (out, Z)):
                self.model.join(
                    sheet.moves([point(member, end, flange)], sheet.faces[0], direction), {}, RIGID
                )
            self.model.join(sheet.moves([point(member, node)], sheet.faces[0], along), {}, RIGID)
            for at in map(self.washer, bolts(group)):
                self.model.join(sheet.sideways(*at), plate.sideways(*at), RIGID / 10)
        for x in member.restraints:
            if low + 1 < x < high - 1:
                self.restrain(member, pair, x, plate if abs(x - node) < 1 else None)
        for x in np.arange(low + member.connector_spacing, high - 50, member.connector_spacing):
            if not group.reach[0] - 100 < x < group.reach[1] + 100:
                self.connect(member, pair, x)
        line = axes_of(brace)[0]
        face = point(member, node) - line * flat / (line @ out)
        for at, pressed in (face, 1), (point(member, node, flat), -1):
            self.sandwich(pair, {1: plate, -1: plate}, at, pressed)


def brace_model(verified: Verified) -> Built:
    """The brace is pushed through the bolts of one plate, and bows towards +z."""
    build = Builder(verified)
    model, brace = build.model, next(one for one in build.result.members if one.role == "strut")
    (low, high), h, flat = brace.cut, brace.channel.depth, build.flat(brace)
    stations = cuts(low, high, lambda x: h * min(0.62, 0.3 + 0.15 * min(x - low, high - x) / h))
    pair = {side: build.channel(brace, side, stations, 3) for side in (1, -1)}
    along, across, _ = axes_of(brace)
    legs = sorted((one for one in build.result.boltings if one.member is brace), key=lambda one: one.centre)
    for leg, cut, tip in zip(
        legs, (low + 1, high - 1), (legs[0].reach[1] - 1, legs[1].reach[0] + 1), strict=True
    ):
        host = next(one for one in build.result.boltings if one.node == leg.node and one is not leg)
        plate = build.gusset(leg, host)
        build.host(host, plate, brace)
        for at in map(build.washer, bolts(host)):
            model.join(plate.moves(at, 0, along), DRIVER if leg is legs[0] else {}, RIGID / 10)
            model.join(plate.moves(at, 0, across), {}, RIGID / 10)
        for side in pair:
            build.bolt(leg, pair[side], plate, side * leg.thickness / 2)
        for (x, pressed), out in product(((cut, -1), (tip, 1)), (-flat, flat)):
            build.sandwich(pair, {1: plate, -1: plate}, point(brace, x, out), pressed)
    for x in np.arange(1, round(brace.length / brace.connector_spacing)) * brace.connector_spacing:
        if legs[0].reach[1] < x < legs[1].reach[0]:
            build.connect(brace, pair, x)
    middle = [point(brace, brace.length / 2, out) for out in (-flat, flat)]
    watched = [node for side in pair for (node, _), w in pair[side].sideways(*middle).items() if w > 0]
    amplitude = np.full((len(model.nodes), 1), BOW * brace.length)
    for sheet in build.perfect:  # a dished web would hold the plate more stiffly than a flat one
        amplitude[sheet.first : sheet.first + len(sheet.nodes)] = 0
    return Built(model, build.imperfection(), amplitude, watched)


def _bracket(build: Builder, leg: Bolting, inwards: int) -> dict[int, Sheet]:
    """The plate that each channel is bolted to. Its root is welded, or lies in the ridge's mirror plane."""
    member, model, t = leg.member, build.model, leg.thickness
    a, b, c, d = corners = [np.array([*p, 0.0]) for p in leg.outline]
    length, depth = leg.reach[1] - leg.reach[0], float(np.linalg.norm(c - b))
    shares = cuts(0, length, lambda x: depth * min(0.4, 0.12 + 0.25 * x / depth)) / length
    if leg.lip:
        plates, edge = {}, depth / 2 - t / 4
        lipped = [(leg.lip - t / 4, edge), (0, edge), (0, -edge), (leg.lip - t / 4, -edge)]
        mesh = extrude(cut_wall(lipped, t / 2, 0.0, lambda _: depth / 4), shares)
        u, y, z = mesh.nodes.T[..., None]
        v = z / depth + 0.5
        for side in (1, -1):
            nodes = (1 - v) * ((1 - u) * a + u * b) + v * ((1 - u) * d + u * c) + side * (y + t / 4) * Z
            plates[side] = model.add([(mesh, nodes)], (0.0, side * t / 2), build.plate_curve(t / 2))
    else:
        meshes = [patch(corners, shares, np.linspace(0, 1, 5), t)]
        plates = dict.fromkeys((1, -1), model.add(meshes, (-t / 2, t / 2), build.plate_curve(t)))
    root = (d - a) / np.linalg.norm(d - a)
    normal, welded = np.cross(root, Z), inwards == 1 and member.support != "none"
    for plate in plates.values() if leg.lip else [plates[1]]:
        for node in np.flatnonzero(np.abs((plate.nodes - a) @ normal) < 0.01).tolist():
            for direction in (X, Y, Z) if welded else (normal,):
                model.join(
                    {(plate.first + node, axis): direction[axis] for axis in range(3)}, {}, 100 * RIGID
                )
        if not welded:
            model.join(plate.moves([(a + d) / 2], 0, root), {}, RIGID)
    return plates


def moment_model(verified: Verified, group: str) -> Built:
    """Pure bending that compresses the outer flange, which at the ridge is the bracket's longer edge.

    The channels end 1.5 depths beyond the bracket, where they stay plane and are held sideways.
    """
    build = Builder(verified)
    model, leg = build.model, next(one for one in build.result.boltings if one.group == group)
    member, h, flat = leg.member, leg.member.channel.depth, build.flat(leg.member)
    inwards = 1 if leg.centre < member.length / 2 else -1
    cut, tip = member.cut[::inwards][0], leg.reach[::inwards][1]
    far, (along, _, _), lines = tip + inwards * 1.5 * h, axes_of(member), columns(leg)[::inwards]
    stations = cuts(*sorted((cut, far)), lambda x: h * min(0.45, 0.22 + 0.2 * abs(x - lines[-1]) / h))
    pair = {side: build.channel(member, side, stations, 4) for side in (1, -1)}
    plates = _bracket(build, leg, inwards)
    for side, sheet in pair.items():
        build.bolt(leg, sheet, plates[side], side * leg.thickness / 2)
        local = (sheet.nodes - point(member, far)) @ axes_of(member).T
        for node in np.flatnonzero(np.abs(local[:, 0]) < 0.01).tolist():
            moves = {(sheet.first + node, axis): along[axis] for axis in range(3)}
            model.join(moves, combined((-inwards * local[node, 1] / h, DRIVER), (1, SPARE)), RIGID)
        for edge in (-flat, flat):
            model.join(sheet.sideways(point(member, far - inwards, edge)), {}, RIGID)
    between = [x for ends in pairwise(lines) for x in np.linspace(*ends, 5)[1:-1]]
    for x in cut + inwards, *between, tip - inwards:
        build.sandwich(pair, plates, point(member, x, flat), 0 if leg.lip else 1)
    if leg.lip:
        for at in map(build.washer, bolts(leg)):
            for direction in X, Y, Z:
                model.join(*(plates[side].moves(at, 0, direction) for side in pair), RIGID / 10)
    for x in member.restraints:
        if min(cut, far) < x < max(cut, far):
            build.restrain(member, pair, x, None)
    # The compressed edge leans over the plate's free length by 1/150 of twice that length.
    free = abs((point(member, lines[0]) - [*leg.outline[3], 0]) @ along)
    x, y, _ = ((model.nodes - point(member, lines[0])) @ axes_of(member).T).T
    imperfection = build.imperfection()
    imperfection[:, 2] += free / 75 * np.cos(pi / 2 * np.clip(-inwards * x / free, 0, 1)) * (0.5 + y / h)
    return Built(model, imperfection, WAVES * h, [], h)
