"""Elastic buckling of one channel by the finite strip method, on cufsm-rs.

A signature curve often lacks a minimum. So the curves of the pure local and pure distortional modes, from
the constrained method on sharp corners, say at which half-wavelength to look; the stress is then read
from the full curve of the section with its real corners. This is the rule of Li and Schafer (2010).
"""

import contextlib
import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from coldframe.sections.errors import SectionError
from coldframe.sections.mechanics.critical import Load
from coldframe.sections.mechanics.gross import areas_of
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shapes.geometry import Plate, Point, fold_arc, fold_radius, plate_width
from coldframe.sections.steel import Steel

CURVE_POINTS = 36
PURE_POINTS = 12
STRIPS_IN_A_FLAT = 4  # and twice as many in one that takes most of the depth
ARC_STEP = math.radians(61)
NEARBY = 1.5  # a true minimum within this factor of the pure mode's half-wavelength belongs to that mode


@dataclass(frozen=True)
class Mode:
    """A buckling mode, by the stress in the compressed flange's midline."""

    stress: float
    half_wavelength: float
    is_minimum: bool  # False if the curve has none here, and was read at the pure mode's half-wavelength
    shape: tuple[Point, ...]  # how each node moves; the largest movement is 1


@dataclass(frozen=True)
class Signature:
    nodes: tuple[Point, ...]
    half_wavelengths: tuple[float, ...]
    stresses: tuple[float, ...]
    local: Mode
    distortional: Mode


def signature(channel: Channel, steel: Steel, load: Load) -> Signature:
    """The whole curve, for drawing, with its modes."""
    import cufsm_rs
    import numpy as np

    nodes, lengths = _rounded_nodes(channel, steel), _half_wavelengths(channel, steel)
    curve = cufsm_rs.signature(_model(nodes, channel.plates(steel), steel, load), np.array(lengths)).curve
    modes = critical_modes(channel, steel, load)
    return Signature(tuple(nodes), tuple(lengths), tuple(curve.tolist()), *modes)


def _rounded_nodes(channel: Channel, steel: Steel) -> list[Point]:
    radius = fold_radius(channel.as_row(), steel.material)
    return _nodes(channel.plates(steel), radius, channel.depth, STRIPS_IN_A_FLAT)


def _half_wavelengths(channel: Channel, steel: Steel) -> list[float]:
    import numpy as np

    widest, size = max(map(plate_width, channel.plates(steel))), max(channel.depth, channel.width)
    # Distortional half-wavelengths grow with the root of the slenderness.
    longest = max(8 * size, 4 * math.sqrt(size / channel.thickness) * (channel.width + channel.lip))
    return list(map(float, np.geomspace(widest / 6, longest, CURVE_POINTS)))


def critical_modes(channel: Channel, steel: Steel, load: Load) -> tuple[Mode, Mode]:
    """The local and the distortional one, with simply supported ends. Bending compresses the top flange."""
    import cufsm_rs
    import numpy as np

    plates, lengths = channel.plates(steel), _half_wavelengths(channel, steel)
    model = _model(_rounded_nodes(channel, steel), plates, steel, load)
    widest, longest = max(map(plate_width, plates)), lengths[-1]
    reach = NEARBY * (lengths[1] / lengths[0]) ** 1.5  # a minimum needs a point on either side

    def mode_near(length: float) -> Mode:
        curve = cufsm_rs.signature(model, np.array([at for at in lengths if 1 / reach < at / length < reach]))
        near = [(stress, at) for at, stress in curve.minima if 1 / NEARBY < at / length < NEARBY]
        found = cufsm_rs.strip(model, np.array([min(near)[1] if near else length]), neigs=1).mode_shape(0)
        moves = np.column_stack([found.u[0], found.w[0]])
        moves /= np.hypot(*moves.T).max()
        return Mode(found.load_factor, found.length, bool(near), tuple(map(tuple, moves.tolist())))

    def mode(space: str, least: float, greatest: float) -> Mode:
        trial = np.geomspace(least, greatest, PURE_POINTS).tolist()
        troughs = _troughs(trial, _pure_curve(channel, steel, load, space, trial))
        if space == "D" and channel.return_lip and not (channel.web_stiffener or channel.flange_stiffener):
            # A shorter trough is the return lip's own buckling; there the full curve is still a local mode's.
            troughs = troughs[-1:]
        return min(map(mode_near, troughs), key=lambda found: found.stress)

    local = mode("L", widest / 6, 1.5 * widest)
    # Beside a groove the distortional space also holds a mode that is local in all but name.
    distortional = mode("D", (1.0 if channel.is_plain else NEARBY) * local.half_wavelength, longest)
    return local, distortional


def _pure_curve(channel: Channel, steel: Steel, load: Load, space: str, lengths: list[float]) -> list[float]:
    """The constrained method's basis is now and then singular for one mesh, so others are tried."""
    import cufsm_rs
    import numpy as np

    plates = channel.plates(steel)
    for strips in (2, 3, 1, 4):
        model = _model(_nodes(plates, 0.0, channel.depth, strips), plates, steel, load)
        with contextlib.suppress(cufsm_rs.MechanismError):
            found = cufsm_rs.strip(model, np.array(lengths), neigs=1, spaces=space).load_factors
            # At some lengths, or all, the load may not drive this mode.
            return [row[0] if row and row[0] > 0 else math.inf for row in found.tolist()]
    raise SectionError(f"section {channel.label}: the finite strip method cannot separate its modes")


def _troughs(lengths: list[float], stresses: list[float]) -> list[float]:
    """The lengths at a curve's minima, by a parabola on logarithmic axes; with none, at its lowest point."""
    logs, found = [math.log(stress) for stress in stresses], []
    for length, before, at, after in zip(lengths[1:], logs, logs[1:], logs[2:], strict=False):
        if math.inf > before > at < after < math.inf:
            steps = (before - after) / (2 * (before - 2 * at + after))
            found.append(length * math.pow(lengths[1] / lengths[0], steps))
    return found or [lengths[logs.index(min(logs))]]


def _model(nodes: list[Point], plates: list[Plate], steel: Steel, load: Load) -> Any:
    import cufsm_rs

    axis, top = areas_of(plates).z, max(z for _, z in nodes)
    return cufsm_rs.Model.from_dicts(
        [
            {"x": y, "z": z, "stress": (z - axis) / (top - axis) if load == "bending" else 1.0}
            for y, z in nodes
        ],
        [{"i": i, "j": i + 1, "t": plates[0].thickness} for i in range(len(nodes) - 1)],
        E=steel.elastic_modulus,
        nu=steel.poisson,
    )


def _nodes(plates: list[Plate], radius: float, depth: float, strips: int) -> list[Point]:
    """The midline cut into strips, with each fold as an arc of this radius."""
    arcs = [fold_arc(first, second, radius, ARC_STEP) for first, second in pairwise(plates)]
    nodes, t, widest = [(plates[0].y1, plates[0].z1)], plates[0].thickness, max(map(plate_width, plates))
    for arc in [*arcs, [(plates[-1].y2, plates[-1].z2)]]:
        start, end = nodes[-1], arc[0]
        width = math.dist(start, end)
        count = 2 * strips if width > 0.7 * depth else min(strips, math.ceil(1.5 * strips * width / widest))
        if width > t / 20:  # a sliver between two folds would only spoil the matrices
            nodes += [
                (start[0] + (end[0] - start[0]) * i / count, start[1] + (end[1] - start[1]) * i / count)
                for i in range(1, count + 1)
            ]
        nodes += arc[1:]
    return nodes
