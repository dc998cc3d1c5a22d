"""The member that is analysed: its mesh, its restraints and how far it is pushed."""

from dataclasses import dataclass

import numpy as np

from coldframe.sections.errors import SectionError
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.shell.mesh import Floats, Integers, Mesh, cut_wall, divide, extrude
from coldframe.sections.shell.settings import CANTILEVER_LENGTH, ShellSettings
from coldframe.sections.steel import Steel

MOST_ELEMENTS = 30_000
DRIFT_STEP = 0.0016
# Median amplitudes in thicknesses, from Schafer and Peköz (1998).
AMPLITUDES = {"local": 0.34, "distortional": 0.94}


@dataclass(frozen=True)
class Model:
    """A cantilever fixed at x = 0, or the half of a restrained length whose plane of symmetry is there.

    The far end is a rigid plate. One freedom of that plate is driven through the values of `path`.
    """

    load: str
    length: float  # of the whole member
    mesh_size: float
    thickness: float
    mesh: Mesh
    web_edges: tuple[int, int]  # strip edges
    restraint: str  # where those are held sideways
    path: Floats  # mm or rad, at the end of each increment
    trial_load: float  # N or Nmm, well below buckling: CalculiX finds the factors nearest 1

    @property
    def held(self) -> Integers:
        edges = self.mesh.mid_surface[:-1, [edge // 2 for edge in self.web_edges]]
        if self.restraint == "thirds":
            # Between three distortional half-waves. A narrow flange sways in that mode, and must be free to.
            shares = (1 / 3, 2 / 3) if self.load == "cantilever" else (1 / 6,)
            x = self.mesh.nodes[edges[:, 0], 0]
            edges = edges[[np.abs(x - share * self.length).argmin() for share in shares]]
        return edges.ravel()


def build_model(channel: Channel, steel: Steel, settings: ShellSettings) -> Model:
    load, thickness = settings.load, steel.design_thickness(channel.thickness)
    midline = np.array(channel.midline(steel))
    if midline[0, 1] > midline[-1, 1]:
        midline = midline[::-1]
    midline = midline - [midline[:, 0].min(), (midline[:, 1].max() + midline[:, 1].min()) / 2]
    depth = float(np.ptp(midline[:, 1]))
    on_web = np.flatnonzero(midline[:, 0] < 1e-6)
    size = settings.mesh or min(20.0, channel.depth / 10)

    def size_across(z: float) -> float:
        if load == "compression":
            return size * (1.5 - abs(z) / depth)
        return size * (1 + 1.5 * (0.5 - z / depth))  # the top is in compression

    radius = steel.inner_radius(channel.thickness)
    wall = cut_wall([(y, z) for y, z in midline], thickness, radius, size_across)
    yield_strain = steel.yield_strength / steel.elastic_modulus
    if load == "cantilever":
        length = settings.length or CANTILEVER_LENGTH
        hinge = 0.8 * depth
        cuts = divide(length, lambda x: size * (1 + 3.5 * max(x - hinge, 0) / depth))
        path = length * _drifts(settings.drift, first_yield=2 * yield_strain * length / (3 * depth))
        lever = depth / length
    else:
        half_wave = distortional_half_wave(midline[on_web[-1] :], depth, thickness, load)
        length = settings.length or round(3 * max(half_wave, 0.8 * depth), -1)
        cuts = divide(length / 2, lambda x: size * (1 + 2 * x / length))
        # In multiples of the gross section's first yield; a run ends as soon as it is past the peak.
        multiples = np.concatenate([[0.1, 0.2, 0.3], np.arange(0.4, 1, 0.06), 1.06 ** np.arange(64)])
        path = -multiples * yield_strain * length / 2 / (1 if load == "compression" else depth / 2)
        lever = -1.0 if load == "compression" else -depth
    elements = (len(cuts) - 1) * (len(wall.points) // 2) * settings.layers
    if elements > MOST_ELEMENTS:
        raise SectionError(f"mesh: {size:g} mm makes {elements} elements, and the most is {MOST_ELEMENTS}")
    plate_stress = steel.elastic_modulus * (thickness / depth) ** 2
    trial_load = 0.05 * min(plate_stress, steel.yield_strength) * depth * thickness * lever
    edges = wall.folds[on_web[0]], wall.folds[on_web[-1]]
    restraint = settings.restraint or ("continuous" if load == "cantilever" else "thirds")
    mesh = extrude(wall, cuts, settings.layers)
    return Model(load, length, size, thickness, mesh, edges, restraint, path, trial_load)


def _drifts(last: float, first_yield: float) -> Floats:
    """In shorter steps about the drift of first yield, where a slender section has a sharp peak."""
    step = min(DRIFT_STEP, last / 10)
    fine = min(step, first_yield / 12)
    return divide(last, lambda drift: fine if 0.6 < drift / first_yield < 1.6 else step)[1:]


def distortional_half_wave(flange: Floats, depth: float, thickness: float, load: str) -> float:
    """After Lau and Hancock (1987) and, in bending, Hancock (1997), for a flange given with its lip."""
    lengths = np.linalg.norm(np.diff(flange, axis=0), axis=1)
    rises, heights = np.diff(flange[:, 1]), (flange[1:, 1] + flange[:-1, 1]) / 2
    centroid = np.average(heights, weights=lengths)
    inertia = thickness * np.sum(lengths * ((heights - centroid) ** 2 + rises**2 / 12))
    web = depth if load == "compression" else depth / 2
    return float(4.8 * (inertia * np.ptp(flange[:, 0]) ** 2 * web / thickness**3) ** 0.25)


def imperfection(model: Model, mode: Floats, amplitude: float | None) -> tuple[Floats, str, float]:
    """The mode scaled as an imperfection, the kind of mode, and the amplitude in thicknesses."""
    mesh = model.mesh
    movement = np.linalg.norm(mode[:, 1:], axis=1)
    at_folds = movement[mesh.face[:, list(mesh.wall.folds[1:-1])]].max()
    kind = "distortional" if at_folds > 0.5 * movement.max() else "local"
    if amplitude is None:
        amplitude = AMPLITUDES["distortional" if model.load == "cantilever" else kind]  # as each paper does
    # A mode's sign is arbitrary. So that like shapes fare alike, the top flange's deepest wave is inward.
    flange = mode[mesh.mid_surface[:, model.web_edges[1] // 2 :], 2].ravel()
    sign = -1.0 if flange[np.argmax(np.abs(flange))] > 0 else 1.0
    return sign * amplitude * model.thickness * mode / movement.max(), kind, amplitude
