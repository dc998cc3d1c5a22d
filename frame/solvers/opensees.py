"""The only module that talks to OpenSeesPy, which has one global model for each process."""

import atexit
import contextlib
import ctypes
import functools
import importlib.util
import os
import sys
import threading
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from coldframe.frame.errors import SolverError
from coldframe.sections.formulas.records import Floats

Command = tuple[Any, ...]  # an OpenSeesPy function's name, then its arguments

TOLERANCE = 1e-3  # mm, on the norm of a Newton step
_model_in_use = threading.Lock()


@functools.cache
def _library() -> Any:
    # Some wheels carry a BLAS that they do not find by themselves.
    wheel = importlib.util.find_spec("openseespylinux")
    for folder in (wheel and wheel.submodule_search_locations) or ():
        for name in ("libquadmath.so.0", "libgfortran.so.4", "libblas.so.3"):
            with contextlib.suppress(OSError):
                ctypes.CDLL(str(Path(folder, "lib", name)))
    try:
        import openseespy.opensees as ops
    except (ImportError, OSError, RuntimeError) as error:
        raise SolverError(f"OpenSeesPy cannot be loaded: {error}") from error
    ops.logFile(os.devnull, "-noEcho")  # its warnings come from C++
    atexit.register(_mute_farewell)
    return ops


@functools.cache
def load_failure() -> str | None:
    """Why OpenSeesPy cannot be loaded, or None if it can."""
    try:
        _library()
    except SolverError as error:
        cause: BaseException = error
        while cause.__context__ is not None:  # its packages wrap the loader's own message twice
            cause = cause.__context__
        return str(cause) or type(cause).__name__
    return None


def _mute_farewell() -> None:
    """OpenSees writes "Process 0 Terminating" to descriptor 2 at exit. Python's stream gets another."""
    with contextlib.suppress(OSError, ValueError, AttributeError):
        sys.stderr.flush()
        encoding = sys.stderr.encoding
        if sys.stderr is sys.__stderr__:
            sys.stderr = os.fdopen(os.dup(2), "w", buffering=1, encoding=encoding, errors="replace")
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)


class Chain(NamedTuple):
    nodes: list[int]
    elements: list[int]


@dataclass
class Structure:
    """A plane frame, held as the commands that build it and that load it with each pattern."""

    commands: list[Command] = field(default_factory=list)
    patterns: dict[int, list[Command]] = field(default_factory=dict)
    points: list[tuple[float, float]] = field(default_factory=list)
    beams: list[tuple[int, int]] = field(default_factory=list)  # the nodes of elements 1, 2 and so on
    springs: int = 0

    def node(self, x: float, y: float) -> int:
        self.points.append((x, y))
        self.commands.append(("node", len(self.points), x, y))
        return len(self.points)

    def twin(self, node: int, *shared: int) -> int:
        """A second node in the same place, which shares these freedoms with the first."""
        twin = self.node(*self.points[node - 1])
        self.commands.append(("equalDOF", node, twin, *shared))
        return twin

    def support(self, node: int, *held: int) -> None:
        self.commands.append(("fix", node, *held))

    def spring(self, first: int, second: int, stiffness: float) -> None:
        """A rotational spring between two nodes in one place."""
        self.springs += 1
        tag = 100_000 + self.springs
        self.commands.append(("uniaxialMaterial", "Elastic", tag, stiffness))
        self.commands.append(("element", "zeroLength", tag, first, second, "-mat", tag, "-dir", 3))

    def beam(self, start: int, end: int, EA: float, EI: float, *options: Any) -> int:
        self.beams.append((start, end))
        self.commands.append(
            ("element", "elasticBeamColumn", len(self.beams), start, end, EA, 1.0, EI, 1, *options)
        )
        return len(self.beams)

    def member(self, start: int, end: int, EA: float, EI: float, pieces: int) -> Chain:
        """A straight member in several elements, whose P-Δ together make its P-δ."""
        (x0, y0), (x1, y1) = self.points[start - 1], self.points[end - 1]
        inner = [
            self.node(x0 + (x1 - x0) * i / pieces, y0 + (y1 - y0) * i / pieces) for i in range(1, pieces)
        ]
        nodes = [start, *inner, end]
        return Chain(nodes, [self.beam(nodes[i], nodes[i + 1], EA, EI) for i in range(pieces)])

    def line_load(self, pattern: int, elements: list[int], across: float, along: float, *part: float) -> None:
        """In the elements' own axes; `part` is where it starts and ends, as shares of one element."""
        if elements and (across or along):
            command = ("eleLoad", "-ele", *elements, "-type", "-beamUniform", across, along, *part)
            self.patterns.setdefault(pattern, []).append(command)

    def node_load(self, pattern: int, node: int, x: float, y: float) -> None:
        if x or y:
            self.patterns.setdefault(pattern, []).append(("load", node, x, y, 0.0))


def model_commands(structure: Structure, second_order: bool) -> list[Command]:
    transformation = "PDelta" if second_order else "Linear"
    start = [("wipe",), ("model", "basic", "-ndm", 2, "-ndf", 3), ("geomTransf", transformation, 1)]
    return [*start, *structure.commands]


def analysis_commands(second_order: bool) -> list[Command]:
    """A Cholesky solver, which unlike the general one refuses a frame that has buckled."""
    return [
        ("constraints", "Plain"),
        ("numberer", "RCM"),
        ("system", "BandSPD"),
        ("test", "NormDispIncr", TOLERANCE, 60),
        ("algorithm", "Newton") if second_order else ("algorithm", "Linear", "-factorOnce"),
        ("integrator", "LoadControl", 1.0),
        ("analysis", "Static"),
    ]


class Solution:
    """Reads the state that one load row left."""

    def __init__(self, ops: Any) -> None:
        self._ops = ops

    def end_forces(self, elements: list[int]) -> list[list[float]]:
        """Along, across and moment, at the start and at the end of each element."""
        response = self._ops.eleResponse
        return [response(element, "localForce") for element in elements]

    def displacements(self, nodes: list[int]) -> list[list[float]]:
        displacement = self._ops.nodeDisp
        return [displacement(node) for node in nodes]


def solutions(structure: Structure, loads: Floats, second_order: bool) -> Iterator[Solution | None]:
    """Analyse each row of pattern intensities in turn; None where no stable equilibrium was found.

    Each row is a step in time, which spares OpenSees renumbering the model. It is elastic, so the
    state that a step starts from does not matter.
    """
    ops = _library()
    commands = model_commands(structure, second_order)
    for pattern, pattern_loads in structure.patterns.items():
        if loads[:, pattern].any():
            commands.append(
                (
                    "timeSeries",
                    "Path",
                    pattern + 1,
                    "-dt",
                    1.0,
                    "-values",
                    0.0,
                    *loads[:, pattern].tolist(),
                    0.0,
                )
            )
            commands += [("pattern", "Plain", pattern + 1, pattern + 1), *pattern_loads]
    with _model_in_use:
        for name, *arguments in commands + analysis_commands(second_order):
            getattr(ops, name)(*arguments)
        solution = Solution(ops)
        for row in range(len(loads)):
            if ops.analyze(1) == 0:
                yield solution
            else:
                ops.reset()
                ops.setTime(row + 1.0)
                yield None


def critical_factors(structure: Structure, axial: Floats) -> Floats:
    """αcr for each row of axial forces in the elements; infinity where nothing can buckle.

    An element's geometric stiffness is N/L on its drift, so the eigenproblem needs only the drifts
    under a couple on each element.
    """
    points, ends = np.array(structure.points), np.array(structure.beams) - 1
    chords = points[ends[:, 1]] - points[ends[:, 0]]
    lengths = np.hypot(chords[:, 0], chords[:, 1])
    normals = np.column_stack([-chords[:, 1], chords[:, 0]]) / lengths[:, None]
    couples = Structure(structure.commands)
    for element, ((start, end), (x, y)) in enumerate(zip(structure.beams, normals.tolist(), strict=True)):
        couples.node_load(element, start, -x, -y)
        couples.node_load(element, end, x, y)
    nodes = list(range(1, len(points) + 1))
    moved = np.array([s.displacements(nodes) for s in solutions(couples, np.eye(len(ends)), False) if s])[
        :, :, :2
    ]
    flexibility = ((moved[:, ends[:, 1]] - moved[:, ends[:, 0]]) * normals).sum(axis=2)
    values, vectors = np.linalg.eigh((flexibility + flexibility.T) / 2)
    root = vectors * np.sqrt(np.maximum(values, 0))
    softening = np.linalg.eigvalsh((root.T * (-axial / lengths)[:, None, :]) @ root)[:, -1]
    return np.where(softening > 1e-9, 1 / np.maximum(softening, 1e-9), np.inf)
