"""Sheets of steel joined at points, and their analysis in CalculiX. z is square to the frame's plane.

As in `coldframe shell`, each sheet is meshed with the bricks that CalculiX would make of S8R shells. Every
bolt, contact and support is a link: a spring on a weighted sum of the sheets' movements.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

from coldframe.sections.plotting import Figure, colormaps
from coldframe.sections.shell.mesh import Floats, Mesh, Wall, extrude
from coldframe.sections.shell.solver import solve
from coldframe.sections.shell.tables import buckling_factors, read_tables

Terms = dict[tuple[int, int], float]  # the weight of each (node, axis)
Curve = tuple[tuple[float, float], ...]  # stress and plastic strain
X, Y, Z = np.eye(3)
DRIVER: Terms = {(0, 0): 1.0}  # the one freedom that is loaded
SPARE: Terms = {(0, 1): 1.0}  # and one that is free to take any value
RIGID, CONTACT = 1e6, 5e4  # N/mm
TIME_LIMIT = 900.0


def _unit_brick() -> Floats:
    wall = Wall(np.array([[-1.0, 0], [0, 0], [1, 0]]), np.tile([0.0, 1], (3, 1)), ())
    mesh = extrude(wall, np.array([-1.0, 1]))
    return mesh.nodes[mesh.bricks[0]]


_POWERS = np.array([p for p in product(range(3), repeat=3) if p.count(2) <= 1])
_TO_WEIGHTS = np.linalg.inv(np.prod(_unit_brick()[:, None] ** _POWERS, axis=2))


def _locate(corners: Floats, point: Floats) -> tuple[float, Floats]:
    """How far a point is from a brick's middle, where 1 is its surface, and its nodes' weights there."""
    at = np.zeros(3)
    for _ in range(5):
        weights = np.prod((at + 1e-5 * np.eye(4, 3, -1))[:, None] ** _POWERS, axis=2) @ _TO_WEIGHTS
        found = weights @ corners
        step = np.linalg.lstsq((found[1:] - found[0]).T / 1e-5, point - found[0], rcond=None)[0]
        at = np.clip(at + step, -3, 3)
    return float(np.abs(at).max()), weights[0]


def combined(*parts: tuple[float, Terms]) -> Terms:
    total: Terms = defaultdict(float)
    for factor, terms in parts:
        for key, weight in terms.items():
            total[key] += factor * weight
    return {key: weight for key, weight in total.items() if abs(weight) > 1e-8}


@dataclass
class Sheet:
    nodes: Floats
    bricks: Floats
    first: int  # the model's number for its first node
    faces: tuple[float, float]  # z of the two faces of its web
    curve: Curve

    def weights(self, point: Floats) -> dict[int, float]:
        bricks = self.nodes[self.bricks]
        outside = np.maximum(bricks.min(axis=1) - point, point - bricks.max(axis=1)).max(axis=1)
        tried = {i: _locate(bricks[i], point) for i in np.flatnonzero(outside < 0.01)}
        best = min(tried, key=lambda i: tried[i][0])
        assert tried[best][0] < 1.05, f"{point} is not on the sheet"
        return dict(zip((self.bricks[best] + self.first).tolist(), tried[best][1], strict=True))

    def moves(self, points: list[Floats], z: float, direction: Floats) -> Terms:
        """The mean movement of points of its web, carried along the web's normal to the level z."""
        share, parts = (z - self.faces[0]) / (self.faces[1] - self.faces[0]), []
        for point, (face, factor) in product(points, zip(self.faces, (1 - share, share), strict=True)):
            weights = self.weights(np.array([*point[:2], face]))
            terms = {(node, axis): w * direction[axis] for node, w in weights.items() for axis in range(3)}
            parts.append((factor / len(points), terms))
        return combined(*parts)

    def sideways(self, *points: Floats) -> Terms:
        return self.moves(list(points), sum(self.faces) / 2, Z)


class Link(NamedTuple):
    terms: Terms
    stiffness: float
    contact: bool = False  # it only resists a negative sum
    closed: bool = True  # whether the linear analysis has it


@dataclass
class Model:
    E: float
    sheets: list[Sheet] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)

    @property
    def nodes(self) -> Floats:
        """Node 0 is the driver, and is on no sheet."""
        return np.concatenate([np.zeros((1, 3)), *(sheet.nodes for sheet in self.sheets)])

    def add(self, meshes: list[tuple[Mesh, Floats]], faces: tuple[float, float], curve: Curve) -> Sheet:
        """One sheet from meshes and their nodes' places. Nodes that coincide become one."""
        places, bricks = np.zeros((0, 3)), []
        for mesh, nodes in meshes:
            near = np.linalg.norm(nodes[:, None] - places, axis=2) < 0.01
            new = ~near.any(axis=1)
            numbers = len(places) + np.cumsum(new) - 1
            numbers[~new] = np.nonzero(near)[1]
            places, own = np.concatenate([places, nodes[new]]), numbers[mesh.bricks]
            if np.linalg.det(places[own[0, [1, 3, 4]]] - places[own[0, 0]]) < 0:  # it was mirrored
                own = own[:, np.r_[4:8, 0:4, 12:16, 8:12, 16:20]]
            bricks.append(own)
        self.sheets.append(Sheet(places, np.concatenate(bricks), len(self.nodes), faces, curve))
        return self.sheets[-1]

    def join(self, one: Terms, other: Terms, stiffness: float) -> None:
        self.links.append(Link(combined((1, one), (-1, other)), stiffness))

    def touch(self, upper: Terms, lower: Terms, closed: bool) -> None:
        self.links.append(Link(combined((1, upper), (-1, lower)), CONTACT, True, closed))


def _deck(model: Model, nodes: Floats, links: list[Link], nonlinear: bool) -> list[str]:
    ground, base, count = len(nodes) + 1, len(nodes) + 2, len(links)
    lines = [
        "*NODE, NSET=SHEETS",
        *(f"{i}, {x:.5f}, {y:.5f}, {z:.5f}" for i, (x, y, z) in enumerate(nodes, 1)),
        *("*NODE", f"{ground}, -1000, 0, 0", "*NODE, NSET=LINKS"),
        *(f"{base + i}, 0, 0, 0" for i in range(count)),
    ]
    for number, link in enumerate(links):
        lines += ["*EQUATION", str(len(link.terms) + 1), f"{base + number}, 1, -1."]
        lines += [f"{node + 1}, {axis + 1}, {w:.10e}" for (node, axis), w in link.terms.items()]
    for index, (stiffness, contact) in enumerate(sorted({link[1:3] for link in links})):
        one_way = contact and nonlinear  # only a spring between two nodes may be nonlinear
        lines.append(f"*ELEMENT, TYPE={'SPRINGA' if one_way else 'SPRING1'}, ELSET=K{index}")
        members = (i for i, link in enumerate(links) if link[1:3] == (stiffness, contact))
        lines += [f"{i + 1}, {base + i}" + one_way * f", {ground}" for i in members]
        if one_way:
            lines += [f"*SPRING, ELSET=K{index}, NONLINEAR", "", f"{-99 * stiffness:.6e}, -99."]
            lines += ["0., 0.", "0.01, 99."]
        else:
            lines += [f"*SPRING, ELSET=K{index}", "1", f"{stiffness:.6e}"]
    for index, sheet in enumerate(model.sheets):
        lines.append(f"*ELEMENT, TYPE=C3D20R, ELSET=S{index}")
        for brick in (sheet.bricks + sheet.first + 1).tolist():
            count += 1
            lines += [", ".join(map(str, [count, *brick[:15]])) + ",", ", ".join(map(str, brick[15:]))]
        lines += [f"*MATERIAL, NAME=M{index}", "*ELASTIC", f"{model.E:.1f}, 0.3"]
        if nonlinear:
            lines += ["*PLASTIC", *(f"{stress:.3f}, {strain:.8f}" for stress, strain in sheet.curve)]
        lines.append(f"*SOLID SECTION, ELSET=S{index}, MATERIAL=M{index}")
    spare = any(SPARE.keys() <= link.terms.keys() for link in links)
    return [*lines, "*BOUNDARY", "LINKS, 2, 3", f"{ground}, 1, 3", f"1, {3 if spare else 2}, 3"]


class Buckling(NamedTuple):
    loads: list[float]
    modes: list[Floats]  # each with a greatest movement of 1
    flexibility: float  # the driver's movement under a unit load


def buckle(model: Model, folder: Path, trial: float, modes: int) -> Buckling:
    """The trial load must be below the lowest critical one."""
    nodes, load = model.nodes, ["*CLOAD", f"1, 1, {trial:.6e}", "*NODE PRINT, NSET=SHEETS", "U", "*END STEP"]
    lines = _deck(model, nodes, [link for link in model.links if link.closed], False)
    lines += ["*STEP", "*STATIC", *load, "*STEP", "*BUCKLE", f"{modes}, 1e-4", *load]
    text, complaint = solve(folder, "buckle", "\n".join(lines) + "\n", TIME_LIMIT)
    assert not complaint, complaint
    tables = read_tables(text, "displacements", "SHEETS", len(nodes))
    found = zip(buckling_factors(text), tables[-modes:], strict=True)
    loads, shapes = zip(*((factor * trial, shape) for factor, shape in found if factor > 0), strict=True)
    scaled = [shape / np.linalg.norm(shape[1:], axis=1).max() for shape in shapes]
    return Buckling(list(loads), scaled, tables[0][0, 0] / trial)


class Collapse(NamedTuple):
    loads: list[float]
    shape: Floats  # the last

    @property
    def fell(self) -> bool:
        """If not, the solver stopped first, and the greatest load is only a lower bound."""
        return self.loads[-1] < max(self.loads)


def collapse(model: Model, folder: Path, imperfection: Floats, path: Floats) -> Collapse:
    """The driver is moved along a path until the load falls."""
    nodes, links = model.nodes + imperfection, model.links
    pulls = np.array([link.stiffness * link.terms.get((0, 0), 0.0) for link in links])

    def loads(text: str) -> list[float]:
        return [float(pulls @ one[:, 0]) for one in read_tables(text, "displacements", "LINKS", len(links))]

    def enough(text: str) -> bool:
        so_far = loads(text)
        return bool(so_far) and so_far[-1] < max(so_far)

    lines = [
        *_deck(model, nodes, links, True),
        "*AMPLITUDE, NAME=PATH",
        *(f"{i}., {value:.8e}" for i, value in enumerate([0.0, *path])),
        *("*STEP, NLGEOM, INC=200", "*CONTROLS, PARAMETERS=FIELD", "0.02, 0.05"),
        *("*CONTROLS, PARAMETERS=TIME INCREMENTATION", "8, 10, 9, 14, 10, 6"),
        *("*STATIC", f"1., {len(path)}., 0.1, 1.", "*BOUNDARY, AMPLITUDE=PATH", "1, 1, 1, 1."),
        *("*NODE PRINT, NSET=SHEETS", "U", "*NODE PRINT, NSET=LINKS", "U", "*END STEP"),
    ]
    text, complaint = solve(folder, "collapse", "\n".join(lines) + "\n", TIME_LIMIT, enough)
    assert loads(text), complaint
    return Collapse(loads(text), read_tables(text, "displacements", "SHEETS", len(nodes))[-1])


def draw(model: Model, shapes: dict[str, Floats], path: Path) -> None:
    """Each shape from two sides, exaggerated, and coloured by its movement out of the frame's plane."""
    figure = Figure(figsize=(7 * len(shapes), 10), dpi=80, layout="constrained")
    rims = np.concatenate([one.bricks[:, [0, 8, 1, 9, 2, 10, 3, 11]] + one.first for one in model.sheets])
    views = product(((90, -90), (25, -75)), shapes.items())
    for place, ((elevation, azimuth), (title, shape)) in enumerate(views, 1):
        shape = shape / np.abs(shape[1:]).max()
        nodes = model.nodes + 0.04 * np.ptp(model.nodes[1:], axis=0).max() * shape
        colours = colormaps["coolwarm"](0.5 + shape[rims, 2].mean(axis=1) / np.abs(shape[1:, 2]).max() / 2)
        axes = figure.add_subplot(2, len(shapes), place, projection="3d", title=title)
        axes.add_collection(Poly3DCollection(nodes[rims], fc=colours, ec="#00000060", lw=0.3, clip_on=False))
        axes.auto_scale_xyz(*nodes[1:].T)
        axes.set_box_aspect(np.ptp(nodes[1:], axis=0), zoom=1.2)
        axes.view_init(elevation, azimuth)
        axes.set_axis_off()
    figure.savefig(path)
