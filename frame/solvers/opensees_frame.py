"""A frame in OpenSeesPy, with a node at every station."""

from collections.abc import Iterable
from math import isinf

import numpy as np

from coldframe.frame.model.loading import line_load
from coldframe.frame.model.response import Response
from coldframe.frame.model.topology import AXIAL, MOVE_X, NONE, Frame
from coldframe.frame.solvers import opensees
from coldframe.frame.solvers.opensees import Chain, Structure
from coldframe.sections.formulas.records import Floats


def build(frame: Frame, patterns: Iterable[int]) -> tuple[Structure, list[Chain]]:
    """The structure, loaded by these patterns, and the chain of OpenSees elements for each of ours."""
    structure = Structure()
    nodes = [structure.node(node.x, node.y) for node in frame.nodes]
    for node, tag in zip(frame.nodes, nodes, strict=True):
        if node.supported:
            structure.support(tag, 1, 1, 0)
    turning = _turning_nodes(frame, structure, nodes)
    chains = []
    for element in frame.elements:
        if element.strut:  # a beam with both ends released, since a truss has no geometric stiffness
            ends = [nodes[element.start], nodes[element.end]]
            chains.append(Chain(ends, [structure.beam(*ends, element.EA, element.EI, "-release", 3)]))
        else:
            start, end = turning[element.freedoms[2]], turning[element.freedoms[5]]
            chains.append(structure.member(start, end, element.EA, element.EI, element.last - element.first))
    for pattern in patterns:
        _add_pattern(frame, structure, chains, pattern)
        for load in frame.point_loads:
            if load.pattern == pattern:
                structure.node_load(pattern, nodes[load.node], load.x, load.y)
    return structure, chains


def _turning_nodes(frame: Frame, structure: Structure, nodes: list[int]) -> dict[int, int]:
    """The node for each rotation. A second rotation in one place gets a twin, unless the joint is rigid."""
    ties = [
        (
            frame.elements[spring.element].freedoms[2 + 3 * spring.at_end],
            NONE
            if spring.other == NONE
            else frame.elements[spring.other].freedoms[2 + 3 * spring.other_at_end],
            spring.stiffness,
        )
        for spring in frame.springs
    ]
    rigid = {other: one for one, other, stiffness in ties if isinf(stiffness)}
    turning: dict[int, int] = {}
    for element in frame.elements:
        for node, rotation in zip((element.start, element.end), element.freedoms[2::3], strict=True):
            if rotation in rigid:
                turning[rotation] = turning[rigid[rotation]]
            elif not (element.strut or rotation in turning):
                tag = nodes[node]
                turning[rotation] = structure.twin(tag, 1, 2) if tag in turning.values() else tag
    for one, other, stiffness in ties:
        if other == NONE:
            turning[NONE] = structure.node(*structure.points[turning[one] - 1])
            structure.support(turning[NONE], 1, 1, 1)
        if not isinf(stiffness):
            structure.spring(turning[other], turning[one], stiffness)
    return turning


def _add_pattern(frame: Frame, structure: Structure, chains: list[Chain], pattern: int) -> None:
    unit = np.eye(len(frame.patterns) + 1)[pattern]
    for element, (_, tags) in zip(frame.elements, chains, strict=True):
        along, near, far, change = map(float, line_load(frame, element, unit))
        whole, part = divmod(change / element.length * len(tags), 1)
        split = int(whole) if near != far else len(tags)
        structure.line_load(pattern, tags[:split], near, along)
        structure.line_load(pattern, tags[split:], far, along)
        if part > 1e-9:
            structure.line_load(pattern, tags[split : split + 1], near - far, 0.0, 0.0, part)


def solve(frame: Frame, response: Response, first: int, last: int, second_order: bool) -> None:
    """Analyse these rows. One with no stable equilibrium is marked, and given its first-order forces."""
    loads = response.loads[first:last]
    structure, chains = build(frame, np.flatnonzero(loads.any(axis=0)).tolist())
    tags, nodes = list(range(1, len(structure.beams) + 1)), [node for chain in chains for node in chain.nodes]

    def read(rows: Floats, second_order: bool) -> list[tuple[list[list[float]], ...] | None]:
        found = opensees.solutions(structure, rows, second_order)
        return [(s.end_forces(tags), s.displacements(nodes)) if s else None for s in found]

    states = read(loads, second_order)
    unsolved = [row for row, state in enumerate(states) if state is None]
    response.solved[first:last] = [state is not None for state in states]
    for row, state in zip(unsolved, read(loads[unsolved], False) if unsolved else (), strict=True):
        states[row] = state
    forces, stations = np.array([state[0] for state in states if state]), response.stations[first:last]
    stations[:, : len(nodes), MOVE_X:] = np.array([state[1] for state in states if state])[:, :, :2]
    for index, (element, chain) in enumerate(zip(frame.elements, chains, strict=True)):
        hand = 0.0 if element.strut else frame.members[element.member].hand
        own, signs = forces[:, chain.elements[0] - 1 : chain.elements[-1]], np.array([-1.0, hand, -hand])
        stations[:, element.first : element.last, :MOVE_X] = own[:, :, :3] * signs
        stations[:, element.last, :MOVE_X] = -own[:, -1, 3:] * signs
        response.thrust[first:last, index] = stations[:, element.first : element.last + 1, AXIAL].mean(axis=1)


def critical_factors(frame: Frame, loads: Floats) -> Floats:
    """αcr for each row, from its first-order axial forces. A strut's own buckling is a member check."""
    patterns = frame.count.action_patterns
    structure = build(frame, range(patterns))[0]
    tags = list(range(1, len(structure.beams) + 1))
    unit = np.array([s.end_forces(tags) for s in opensees.solutions(structure, np.eye(patterns), False) if s])
    return opensees.critical_factors(structure, loads[:, :patterns] @ ((unit[:, :, 3] - unit[:, :, 0]) / 2))
