"""A second, plain analysis of the knee-braced frame, written from the stated assumptions and not from frame/.

Cubic beam elements on a fine mesh, with geometric stiffness. Units are N and mm.
Members run from base to eaves and from eaves to apex. Tension is positive, and so is a moment that compresses
the outer flange.
"""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import eigsh, spsolve

E = 210_000.0
SIDES = ("left", "right")
MEMBERS = tuple((side, member) for side in SIDES for member in ("column", "rafter"))
ELEMENTS_IN_A_MEMBER = 10
SAMPLES = np.linspace(0.0, 1.0, 9)


@dataclass(frozen=True)
class Geometry:
    span: float
    height: float
    pitch: float  # radians
    knee_depth: float
    knee_angle: float  # radians, from the column
    restraints: dict  # member -> positions of its rails or purlins

    @property
    def lengths(self):
        brace = self.knee_depth * np.cos(self.pitch) / np.cos(self.knee_angle + self.pitch)
        return {"column": self.height, "rafter": self.span / 2 / np.cos(self.pitch), "knee": brace}

    @property
    def knees(self):
        """Where the brace meets each member."""
        reach = self.lengths["knee"] * np.sin(self.knee_angle) / np.cos(self.pitch)
        return {"column": self.height - self.knee_depth, "rafter": reach}

    def along(self, side, member):
        x, y = (0.0, 1.0) if member == "column" else (np.cos(self.pitch), np.sin(self.pitch))
        return np.array([x if side == "left" else -x, y])

    def outward(self, side, member):
        x, y = self.along(side, member)
        return np.array([-y, x] if side == "left" else [y, -x])

    def mesh(self, member):
        """Nodes at every restraint and at the knee, with more between them."""
        knee, length = self.knees[member], self.lengths[member]
        others = [at for at in self.restraints[member] if min(abs(at - knee), at, abs(length - at)) > 2]
        nodes = [0.0]
        for start, end in pairwise(sorted([0.0, knee, length, *others])):
            count = max(2, int(np.ceil(ELEMENTS_IN_A_MEMBER * (end - start) / length)))
            nodes += list(np.linspace(start, end, count + 1)[1:])
        return np.array(nodes)


@dataclass(frozen=True)
class Stiffness:
    axial: dict  # member -> EA
    bending: dict  # (side, member) -> EI
    brace: float  # N/mm, with its bolts
    apex: float  # Nmm/rad
    base: float


@dataclass
class Load:
    lines: dict = field(default_factory=dict)  # (side, member) -> (x, y) per mm of the member
    points: dict = field(default_factory=dict)  # (side, member, position) -> (x, y)

    def __add__(self, other):
        def merged(a, b):
            return {key: np.add(a.get(key, 0.0), b.get(key, 0.0)) for key in a | b}

        return Load(merged(self.lines, other.lines), merged(self.points, other.points))

    def __rmul__(self, factor):
        return Load(
            *({key: factor * np.array(v) for key, v in part.items()} for part in (self.lines, self.points))
        )


@dataclass(frozen=True)
class Diagram:
    """One member's results: a row for each element, a column for each of SAMPLES."""

    at: np.ndarray
    axial: np.ndarray
    shear: np.ndarray
    moment: np.ndarray
    deflection: np.ndarray  # outward


@dataclass(frozen=True)
class Solution:
    diagrams: dict
    brace: dict  # side -> axial force
    sway: dict  # side -> the eaves' movement to the right
    apex: float  # upward
    reactions: dict  # side -> (x, y, anticlockwise moment)
    geometric: np.ndarray


def beam_matrices(length, axial, bending):
    """Elastic and (for unit tension) geometric stiffness, on (along, outward, slope) at either end."""
    a, b = length, length**2
    elastic, geometric = np.zeros((6, 6)), np.zeros((6, 6))
    across = np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
    elastic[np.ix_([0, 3], [0, 3])] = axial / length * np.array([[1, -1], [-1, 1]])
    elastic[across] = (bending / length**3) * np.array(
        [
            [12, 6 * a, -12, 6 * a],
            [6 * a, 4 * b, -6 * a, 2 * b],
            [-12, -6 * a, 12, -6 * a],
            [6 * a, 2 * b, -6 * a, 4 * b],
        ]
    )
    geometric[across] = np.array(
        [
            [36, 3 * a, -36, 3 * a],
            [3 * a, 4 * b, -3 * a, -b],
            [-36, -3 * a, 36, -3 * a],
            [3 * a, -b, -3 * a, 4 * b],
        ]
    ) / (30 * length)
    return elastic, geometric


class Frame:
    def __init__(self, geometry, stiffness):
        self.geometry, self.stiffness = geometry, stiffness
        self.mesh = {member: geometry.mesh(member) for member in ("column", "rafter")}
        self._number_the_nodes()
        self.elastic = np.zeros((self.size, self.size))
        self.elements = {key: self._add_member(*key) for key in MEMBERS}
        self.braces = {side: self._add_brace(side) for side in SIDES}
        hinge = [self.nodes[side, "rafter"][-1, 2] for side in SIDES]
        self.elastic[np.ix_(hinge, hinge)] += stiffness.apex * np.array([[1, -1], [-1, 1]])
        self.bases = {side: self.nodes[side, "column"][0] for side in SIDES}
        for base in self.bases.values():
            self.elastic[base[2], base[2]] += stiffness.base
        self.free = np.setdiff1d(np.arange(self.size), [base[:2] for base in self.bases.values()])

    def _number_the_nodes(self):
        """Members share their translations at the eaves and the apex, and keep their own rotations."""
        nodes, count = {}, 0
        for side, member in MEMBERS:
            nodes[side, member] = count + np.arange(3 * len(self.mesh[member])).reshape(-1, 3)
            count += nodes[side, member].size
        for side in SIDES:
            nodes[side, "rafter"][0, :2] = nodes[side, "column"][-1, :2]
        nodes["right", "rafter"][-1, :2] = nodes["left", "rafter"][-1, :2]
        used = np.unique(np.concatenate(list(nodes.values())))
        self.nodes = {key: np.searchsorted(used, numbers) for key, numbers in nodes.items()}
        self.size = len(used)

    def node(self, side, member, position):
        return self.nodes[side, member][np.argmin(abs(self.mesh[member] - position))]

    def _add_member(self, side, member):
        turn = np.zeros((3, 3))
        turn[:2, :2] = self.geometry.along(side, member), self.geometry.outward(side, member)
        turn[2, 2] = 1 if side == "left" else -1
        turn = np.kron(np.eye(2), turn)
        nodes = self.nodes[side, member]
        numbers = np.hstack([nodes[:-1], nodes[1:]])
        rigidity = self.stiffness.axial[member], self.stiffness.bending[side, member]
        matrices = np.array([beam_matrices(length, *rigidity) for length in np.diff(self.mesh[member])])
        np.add.at(self.elastic, (numbers[:, :, None], numbers[:, None, :]), turn.T @ matrices[:, 0] @ turn)
        return numbers, turn, matrices[:, 0], matrices[:, 1]

    def _add_brace(self, side):
        angle = self.geometry.knee_angle
        x, y = np.sin(angle) * (1 if side == "left" else -1), np.cos(angle)
        numbers = np.concatenate(
            [self.node(side, member, at)[:2] for member, at in self.geometry.knees.items()]
        )
        stretch, swing = np.array([-x, -y, x, y]), np.array([y, -x, -y, x])
        self.elastic[np.ix_(numbers, numbers)] += self.stiffness.brace * np.outer(stretch, stretch)
        return numbers, stretch, np.outer(swing, swing) / self.geometry.lengths["knee"]

    def _line_load(self, load, key):
        """The load along and across a member, and its share at the ends of each element."""
        along, across = self.elements[key][1][:2, :2] @ load.lines.get(key, (0.0, 0.0))
        length = np.diff(self.mesh[key[1]])
        p, q, m = along * length / 2, across * length / 2, across * length**2 / 12
        return along, across, np.column_stack([p, q, m, p, q, -m])

    def _tensions(self, moved):
        members = {}
        for key, (numbers, turn, elastic, _) in self.elements.items():
            local = moved[numbers] @ turn.T
            members[key] = elastic[:, 0, 0] * (local[:, 3] - local[:, 0])
        braces = {side: self.stiffness.brace * bar[1] @ moved[bar[0]] for side, bar in self.braces.items()}
        return members, braces

    def _geometric(self, moved):
        members, braces = self._tensions(moved)
        matrix = np.zeros_like(self.elastic)
        for key, (numbers, turn, _, unit) in self.elements.items():
            blocks = members[key][:, None, None] * (turn.T @ unit @ turn)
            np.add.at(matrix, (numbers[:, :, None], numbers[:, None, :]), blocks)
        for side, (numbers, _, unit) in self.braces.items():
            matrix[np.ix_(numbers, numbers)] += braces[side] * unit
        return matrix

    def solve(self, load, second_order=True):
        forces = np.zeros(self.size)
        for key, (numbers, turn, _, _) in self.elements.items():
            np.add.at(forces, numbers, self._line_load(load, key)[2] @ turn)
        for place, force in load.points.items():
            forces[self.node(*place)[:2]] += force
        moved, free = np.zeros(self.size), np.ix_(self.free, self.free)
        for _ in range(4 if second_order else 1):
            matrix = self.elastic + self._geometric(moved)
            # Sparse, because a threaded dense solver crawls on a busy machine.
            moved[self.free] = spsolve(csc_array(matrix[free]), forces[self.free])
        members, braces = self._tensions(moved)
        held = (matrix * moved).sum(axis=1) - forces
        return Solution(
            {key: self._diagram(key, load, moved, members[key], second_order) for key in MEMBERS},
            braces,
            {side: moved[self.nodes[side, "column"][-1, 0]] for side in SIDES},
            moved[self.nodes["left", "rafter"][-1, 1]],
            {
                side: (*held[base[:2]], -self.stiffness.base * moved[base[2]])
                for side, base in self.bases.items()
            },
            self._geometric(moved),
        )

    def _diagram(self, key, load, moved, tension, second_order):
        """Statics from the start of each element, on its deflected shape."""
        numbers, turn, elastic, unit = self.elements[key]
        along, across, shares = self._line_load(load, key)
        local = moved[numbers] @ turn.T
        stiffening = tension[:, None] * second_order
        ends = np.einsum("eij,ej->ei", elastic + stiffening[:, :, None] * unit, local) - shares
        length, s = np.diff(self.mesh[key[1]])[:, None], SAMPLES
        x = length * s
        v0, slope0, v1, slope1 = (local[:, [i]] for i in (1, 2, 4, 5))
        shape = v0 + (v1 - v0) * s**2 * (3 - 2 * s) + x * (1 - s) * (slope0 * (1 - s) - slope1 * s)
        slope = (
            6 * (v1 - v0) * s * (1 - s) / length + slope0 * (1 - s) * (1 - 3 * s) + slope1 * s * (3 * s - 2)
        )
        moment = -ends[:, [2]] + ends[:, [1]] * x + across * x**2 / 2 + stiffening * (shape - v0)
        return Diagram(
            at=self.mesh[key[1]][:-1, None] + x,
            axial=tension[:, None] + along * (length / 2 - x),
            shear=ends[:, [1]] + across * x + stiffening * slope,
            moment=moment,
            deflection=shape,
        )

    def critical_factor(self, solution, sway=True):
        """The least factor on a solution's axial forces that buckles the frame.

        Without `sway` the eaves' mean movement is held: they may still spread, and the apex may still drop.
        """
        elastic = self.elastic.copy()
        if not sway:
            eaves = [self.nodes[side, "column"][-1, 0] for side in SIDES]
            elastic[np.ix_(eaves, eaves)] += 1e9
        block = np.ix_(self.free, self.free)
        # Shifted by one, so that a frame wholly in tension converges too.
        shifted, stiffness = csc_array((elastic - solution.geometric)[block]), csc_array(elastic[block])
        start = np.random.default_rng(1).random(len(self.free))
        (greatest,) = eigsh(shifted, 1, stiffness, which="LA", v0=start, tol=1e-4, return_eigenvectors=False)
        return 1 / (greatest - 1) if greatest > 1 else np.inf
